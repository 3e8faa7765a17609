: formula s" 12 x + 70 * 345 x 3 / + - 1000 x * + 97 % 58 2 * +" ;
: array create cells allot does> swap cells + ;
128 array action
16 array slot
variable height  variable x  variable in-number
: push height @ slot ! 1 height +! ;
: pop -1 height +! height @ slot @ ;
: operands pop pop swap ;
: figure 48 - in-number @ if pop 10 * + then push in-number on ;
: gap drop in-number off ;
: unknown drop x @ push ;
: plus drop operands + push ;
: minus drop operands - push ;
: product drop operands * push ;
: quotient drop operands / push ;
: modulo drop operands mod push ;
: figures 58 48 do dup i action ! loop drop ;
' figure figures  ' gap 32 action !  ' unknown 120 action !  ' plus 43 action !  ' minus 45 action !
' product 42 action !  ' quotient 47 action !  ' modulo 37 action !
: calculate in-number off bounds do i c@ dup action @ execute loop pop ;
: run 0 200000 0 do i 1023 and x ! formula calculate + loop ;
run . cr bye
