begin-structure /sprite  field: >move  field: >place  field: >speed  end-structure
: array create cells allot does> swap cells + ;
200 constant crowd
create sprites crowd /sprite * allot
3 array kind
: sprite /sprite * sprites + ;
: advance dup >speed @ swap >place +! ;
: turn >speed dup @ negate swap ! ;
: drift dup advance >place dup @ 4095 and swap ! ;
: bounce dup advance dup >place @ 0 4096 within if drop else turn then ;
: fall 1 over >speed +! dup advance dup >place @ 4095 > if dup >place off >speed off else drop then ;
' drift 0 kind !  ' bounce 1 kind !  ' fall 2 kind !
: launch dup sprite >r dup 7 mod 3 mod kind @ r@ >move ! dup 19 * r@ >place ! 23 mod 1+ r> >speed ! ;
: populate crowd 0 do i launch loop ;
: update-sprite dup dup >move @ execute >place @ 1000 3000 within ;
: frame crowd 0 do i sprite update-sprite if 1+ then loop ;
: run populate 0 17000 0 do frame loop ;
run . cr bye
