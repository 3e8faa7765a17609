10000 constant radix
create limbs 1000 cells allot
variable #limbs variable total
: limb cells limbs + ;
: top #limbs @ limb ;
: unity 1 limbs ! 1 #limbs ! ;
: extend ?dup if top ! 1 #limbs +! then ;
: product dup >r @ * + radix /mod swap r> ! ;
: scale 0 top limbs do over i product cell +loop extend drop ;
: factorial unity begin dup 1 > while dup scale 1- repeat drop ;
: figures dup 0= if exit then 10 /mod recurse + ;
: digit-sum
  0 top
  begin dup limbs > while
    cell - tuck @ figures + swap
  repeat drop ;
: run 25 0 do i 900 + factorial digit-sum total +! loop ;
run total ? cr bye
