variable total
: gcd begin dup while tuck mod repeat drop ;
: digits 0 swap begin dup while 10 /mod >r + r> repeat drop ;
: power dup if 2dup 1 rshift recurse dup * 10007 mod swap 1 and if * 10007 mod else nip then else 2drop 1 then ;
: pair 2dup gcd total +! power digits total +! ;
: row 500 1 do dup i pair loop drop ;
: run 700 1 do i row loop ;
run total ? cr bye
