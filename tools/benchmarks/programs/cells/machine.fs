variable pc variable acc variable running
create registers 0 , 0 , 0 , 0 ,
create rom
  1 c, 0 c, 8 c, 1 c, 6 c, 30 c, 9 c, 1 c, 1 c, 0 c, 7 c, 18 c, 5 c, 1 c, 2 c, 0 c,
  10 c, 0 c, 4 c, 3 c, 3 c, 1 c, 2 c, 0 c, 10 c, 0 c, 0 c, 0 c, 0 c, 0 c, 0 c, 0 c,
: reg cells registers + ;
: fetch pc @ rom + c@ 1 pc +! ;
: op-halt drop running off ;
: op-load reg @ acc ! ;
: op-save reg acc @ swap ! ;
: op-add acc +! ;
: op-mul acc @ * acc ! ;
: op-shr acc @ swap rshift acc ! ;
: op-jump pc ! ;
: op-zero acc @ 0= if op-jump else drop then ;
: op-odd acc @ 1 and if op-jump else drop then ;
: op-sub negate acc +! ;
: op-inc reg 1 swap +! ;
create opcodes
  ' op-halt , ' op-load , ' op-save , ' op-add , ' op-mul , ' op-shr ,
  ' op-zero , ' op-odd , ' op-sub , ' op-inc , ' op-jump ,
: cycle fetch fetch swap cells opcodes + @ execute ;
: start 0 reg ! pc off running on begin running @ while cycle repeat ;
: run 4500 1 do i start loop ;
run 1 reg ? cr bye
