create slots 512 cells allot  : slot cells slots + ;
variable used variable seed
: random seed @ 1103 * 12345 + 65535 and dup seed ! 6 rshift ;
: earlier? slot @ swap slot @ > ;
: exchange slot swap slot dup @ >r over @ swap ! r> swap ! ;
: parent 1 rshift ;
: rise
  begin dup 1 > while
    dup dup parent earlier? 0= if drop exit then
    dup dup parent exchange parent
  repeat drop ;
: child 1 lshift dup used @ < if dup 1+ over earlier? if 1+ then then ;
: sink
  begin dup 2 * used @ <= while
    dup child 2dup swap earlier? 0= if 2drop exit then
    tuck exchange
  repeat drop ;
: schedule 1 used +! used @ slot ! used @ rise ;
: earliest 1 slot @ used @ slot @ 1 slot ! -1 used +! 1 sink ;
: prime 500 0 do random schedule loop ;
: run prime 150000 0 do earliest random + schedule loop ;
run earliest . cr bye
