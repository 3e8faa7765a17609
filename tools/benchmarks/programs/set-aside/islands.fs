64 constant side
create map side side * allot  map side side * erase
variable seed  1 seed !
: random seed @ 75 * 74 + 65537 mod dup seed ! ;
: land random 100 mod 48 < 1 and ;
: draw-row side * map + 1+ side 2 - bounds do land i c! loop ;
: draw side 1- 1 do i draw-row loop ;
: sink dup c@ 0= if drop exit then
  0 over c! dup 1+ recurse dup 1- recurse dup side + recurse side - recurse ;
: islands 0 map side side * bounds do i c@ if i sink 1+ then loop ;
: run 0 800 0 do draw islands + loop ;
run . cr bye
