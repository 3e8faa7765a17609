0 field: link field: amount drop
variable head  variable total
: node here head @ , head ! , ;
: build 1000 0 do i node loop ;
: reverse 0 head @ begin dup while dup link @ >r tuck link ! r> repeat drop head ! ;
: each head @ begin dup while 2dup amount swap execute link @ repeat 2drop ;
: stir dup @ 5 * 1+ 4095 and swap ! ;
: add @ total @ 3 * + 16777215 and total ! ;
: odd @ 1 and if 1 total +! then ;
: round ['] stir each reverse ['] add each ['] odd each ;
: run 3000 0 do round loop ;
build run total ? cr bye
