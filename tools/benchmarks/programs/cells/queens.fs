9 constant size
create 'taken size cells allot  : taken cells 'taken + ;
create 'rising size 2 * cells allot  : rising cells 'rising + ;
create 'falling size 2 * cells allot  : falling cells 'falling + ;
variable solutions
: safe?
  dup taken @ if false exit then
  2dup + rising @ if false exit then
  2dup - size + falling @ 0= ;
: toggle dup @ invert swap ! ;  : flip dup taken toggle 2dup + rising toggle 2dup - size + falling toggle ;
: solve
  dup size = if drop 1 solutions +! exit then
  size 0 do i safe? if flip over 1+ recurse flip then drop loop drop ;
: wipe size 0 do i taken off loop size 2 * 0 do i rising off i falling off loop ;
: run wipe 39 0 do 0 solve loop ;
run solutions ? cr bye
