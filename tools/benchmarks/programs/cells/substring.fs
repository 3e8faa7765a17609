20000 constant size
6 constant width
create text size allot
variable seed  1 seed !
variable pattern  variable wanted  variable found
: random seed @ 75 * 74 + 65537 mod dup seed ! ;
: compose size 0 do random 3 and 97 + i text + c! loop ;
: mix swap 4 lshift + 1048575 and ;
: digest 0 swap width bounds do i c@ mix loop ;
: same? true width 0 do over i + c@ pattern @ i + c@ = and loop nip ;
: check wanted @ = if same? if 1 found +! then else drop then ;
: seek dup pattern ! digest wanted ! text digest text size width - bounds do i over check i width + c@ mix loop drop ;
: run 400 0 do i text + seek loop ;
compose run found ? cr bye
