0 field: >x field: >y field: >dx field: >dy constant /ball
100 constant #balls
10000 constant wall
create balls #balls /ball * allot
variable bounces
: ball /ball * balls + ;
: reflect dup @ negate swap ! 1 bounces +! ;
: out? 0 wall 1+ within 0= ;
: drift >r r@ >dx @ r@ >x +! r@ >dy @ r> >y +! ;
: pull >dy dup @ 1- -90 max swap ! ;
: walls dup >x @ out? if >dx reflect else drop then ;
: ground dup >y @ 0< if 0 over >y ! >dy reflect else drop then ;
: travel dup pull dup drift dup walls ground ;
: launch dup ball >r dup 97 * r@ >x ! dup 31 * 500 + r@ >y ! 50 - r@ >dx ! 0 r> >dy ! ;
: setup #balls 0 do i launch loop ;
: frame #balls ball balls do i travel /ball +loop ;
: run setup 22000 0 do frame loop ;
run bounces ? 7 ball >x ? cr bye
