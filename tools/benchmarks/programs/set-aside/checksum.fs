50000 constant size
create bytes size allot
variable low  variable high
: prepare size 0 do i 31 * i 7 rshift xor i bytes + c! loop ;
: crc-bit dup 1 and if 1 rshift 40961 xor else 1 rshift then ;
: crc-byte xor 8 0 do crc-bit loop ;
: crc bytes size bounds do i c@ crc-byte loop ;
: add-byte low @ + 255 mod dup low ! high @ + 255 mod high ! ;
: fletcher low off high off bytes size bounds do i c@ add-byte loop high @ 8 lshift low @ or ;
: run prepare 0 50 0 do crc fletcher xor loop ;
run . cr bye
