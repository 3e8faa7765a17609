34 constant width
width width * constant area
create world area allot
create future area allot
variable births
: at width * + world + ;
: three dup 1- c@ over c@ + swap 1+ c@ + ;
: sides dup 1- c@ swap 1+ c@ + ;
: around dup width - three over width + three + swap sides + ;
: fate dup 3 = if 2drop 1 exit then 2 = if c@ else drop 0 then ;
: shadow world - future + ;
: note 2dup c@ > if 1 births +! then ;
: evolve dup dup around fate swap note shadow c! ;
: row 33 1 do i over at evolve loop drop ;
: commit area 0 do i future + c@ i world + c! loop ;
: tick 33 1 do i row loop commit ;
: sow area 0 do i i * 37 mod 13 < 1 and i world + c! 0 i future + c! loop ;
: run 1200 0 do i 15 and 0= if sow then tick loop ;
run births ? cr bye
