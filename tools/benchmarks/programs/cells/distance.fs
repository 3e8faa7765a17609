40 constant symbols
symbols 1+ constant stride
create table-cells stride stride * cells allot
create source-dna symbols allot
create target-dna symbols allot
variable row variable col variable total
: entry stride * + cells table-cells + ;
: borders stride 0 do i i 0 entry ! i 0 i entry ! loop ;
: cost source-dna row @ + 1- c@ target-dna col @ + 1- c@ = if 0 else 1 then ;
: delete col @ row @ 1- entry @ 1+ ;
: add-one col @ 1- row @ entry @ 1+ ;
: change col @ 1- row @ 1- entry @ cost + ;
: best delete add-one min change min col @ row @ entry ! ;
: across 1 col ! begin col @ symbols <= while best 1 col +! repeat ;
: measure 1 row ! begin row @ symbols <= while across 1 row +! repeat symbols symbols entry @ ;
: strand symbols bounds do 75 * 74 + 65537 mod dup 3 and i c! loop ;
: run borders 1 830 begin >r source-dna strand target-dna strand measure total +! r> 1- dup 0= until 2drop ;
run total ? cr bye
