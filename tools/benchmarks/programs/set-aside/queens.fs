10 constant size
: array create here over cells erase cells allot does> swap cells + ;
size array file   size 2 * array rising   size 2 * array falling
variable solutions
: toggle dup @ invert swap ! ;
: free? 2dup + rising @ >r tuck - size + falling @ swap file @ or r> or 0= ;
: flip 2dup + rising toggle tuck - size + falling toggle file toggle ;
: queen dup size = if drop 1 solutions +! exit then
  size 0 do dup i free? if dup i flip dup 1+ recurse dup i flip then loop drop ;
: run 32 0 do 0 queen loop ;
run solutions ? cr bye
