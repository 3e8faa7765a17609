create text 32 allot
variable tail variable letters variable correct
: put tail @ c! 1 tail +! ;
: one >r begin dup r@ >= while r@ - over put repeat rdrop nip ;
: thousands 77 swap 1000 one ;
: pair swap put put ;
: hundreds dup 900 >= if 67 77 pair 900 - then 68 swap 500 one dup 400 >= if 67 68 pair 400 - then 67 swap 100 one ;
: tens dup 90 >= if 88 67 pair 90 - then 76 swap 50 one dup 40 >= if 88 76 pair 40 - then 88 swap 10 one ;
: units dup 9 = if 73 88 pair 9 - then 86 swap 5 one dup 4 = if 73 86 pair 4 - then 73 swap 1 one ;
: >roman text tail ! thousands hundreds tens units put ;
: worth
  dup 73 = if drop 1 exit then dup 86 = if drop 5 exit then
  dup 88 = if drop 10 exit then dup 76 = if drop 50 exit then
  dup 67 = if drop 100 exit then dup 68 = if drop 500 exit then
  77 = if 1000 else 0 then ;
: term dup c@ worth swap 1+ c@ worth over > if negate then ;
: roman> 0 text begin dup c@ while tuck term + swap 1+ repeat text - letters +! ;
: check dup >roman roman> = if 1 correct +! then ;
: all 4000 1 do i check loop ;
: run 33 0 do all loop ;
run correct ? letters ? cr bye
