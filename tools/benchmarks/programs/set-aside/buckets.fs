begin-structure /node  field: >next  field: >key  field: >hits  end-structure
: array create cells allot does> swap cells + ;
1021 array row
create pool 8000 /node * allot
variable used  variable seed  1 seed !
: random seed @ 75 * 74 + 65537 mod dup seed ! ;
: chain 1021 mod row ;
: reset used off 1021 0 do i row off loop ;
: new-node used @ /node * pool + 1 used +! ;
: add-key new-node >r dup r@ >key ! r@ >hits off chain dup @ r@ >next ! r@ swap ! r> ;
: node-of dup chain @ begin dup while 2dup >key @ = if nip exit then >next @ repeat drop add-key ;
: tally 50000 0 do 1 random 8000 mod node-of >hits +! loop ;
: repeats 0 used @ 0 do i /node * pool + >hits @ 6 > if 1+ then loop ;
: run 0 76 0 do reset tally repeats + loop ;
run . cr bye
