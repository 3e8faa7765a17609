: array create cells allot does> swap cells + ;
4000 array limb
variable used  variable factor
: add-limb used @ limb ! 1 used +! ;
: scale tuck @ factor @ * + 10000 /mod >r swap ! r> ;
: multiply factor ! 0 used @ 0 do i limb scale loop
  begin dup while 10000 /mod swap add-limb repeat drop ;
: factorial used off 1 add-limb 1+ 2 do i multiply loop ;
: +digits begin dup while 10 /mod >r + r> repeat drop ;
: digit-sum 0 used @ 0 do i limb @ +digits loop ;
: run 0 12 0 do i 1500 + factorial digit-sum + loop ;
run . cr bye
