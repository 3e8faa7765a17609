64 constant side
4096 constant squares
-1 constant unseen
-2 constant blocked
create steps squares cells allot
create queue squares cells allot
variable front variable rear variable total
: square cells steps + ;
: enqueue rear @ ! cell rear +! ;
: dequeue front @ @ cell front +! ;
: empty? front @ rear @ = ;
: edge? dup 63 and 1 63 within swap 6 rshift 1 63 within and 0= ;
: rock? dup 7 rshift xor 13 * 31 and 5 < ;
: terrain dup edge? swap rock? or if blocked else unseen then ;
: survey squares 0 do i terrain i square ! loop ;
: visit dup square @ unseen <> if drop exit then 2dup square ! enqueue ;
: spread >r r@ square @ 1+ r@ 1+ visit r@ 1- visit r@ side + visit r> side - visit total +! ;
: explore queue dup front ! rear ! 0 over square ! enqueue begin dequeue spread empty? until ;
: run 500 0 do survey i 31 and 2060 + explore loop ;
run total ? cr bye
