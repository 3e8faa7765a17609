: turn >r swap r> swap ;
: mix >r >r 3 * r@ + r> xor r> + 65535 and ;
: step >r 2dup r> mix turn drop ;
: run 1 2 10000000 0 do i step loop + ;
run . cr bye
