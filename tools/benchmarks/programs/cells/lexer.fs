create line s\" let area = (width + 12) * height_2 - 345 / rate; if area > 9000 then halt(7);\0" here swap dup allot move align
variable cursor variable names variable numbers variable signs
: peek cursor @ c@ ;
: advance 1 cursor +! ;
: letter? dup 97 123 within if drop true exit then 95 = ;
: figure? 48 58 within ;
: inner? dup letter? swap figure? or ;
: ident begin advance peek inner? 0= until 1 names +! ;
: numeral 0 begin peek figure? while 10 * peek 48 - + advance repeat numbers +! ;
: token
  peek bl = if advance exit then
  peek letter? if ident exit then
  peek figure? if numeral exit then
  peek 59 <> if 1 signs +! then advance ;
: split line cursor ! begin peek while token repeat ;
: run 35000 begin split 1- dup 0= until drop ;
run names ? numbers ? signs ? cr bye
