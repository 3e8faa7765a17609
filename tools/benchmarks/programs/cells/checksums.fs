1024 constant length
40961 constant polynomial
65521 constant modulus
create packet length allot
variable low variable high variable result
: shift dup 1 and if 1 rshift polynomial xor else 1 rshift then ;
: octet xor 8 begin swap shift swap 1- dup 0= until drop ;
: crc 65535 packet length bounds do i c@ octet loop ;
: absorb low @ + modulus mod dup low ! high @ + modulus mod high ! ;
: adler 1 low ! high off packet length bounds do i c@ absorb loop high @ 8 lshift low @ xor ;
: parity dup 4 rshift xor dup 2 rshift xor dup 1 rshift xor 1 and ;
: odds 0 length 0 do i packet + c@ parity + loop ;
: load-packet length 0 do dup i * 3 rshift i packet + c! loop drop ;
: mix result @ 5 * + 16777215 and result ! ;
: run 490 0 do i load-packet crc mix adler mix odds mix loop ;
run result ? cr bye
