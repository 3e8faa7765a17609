variable year variable month variable day variable weekday
variable unlucky variable workdays
: divides? year @ swap mod 0= ;
: leap? 400 divides? if true exit then 100 divides? if false exit then 4 divides? ;
: short? dup 4 = over 6 = or over 9 = or swap 11 = or ;
: days
  month @ 2 = if leap? if 29 else 28 then exit then
  month @ short? if 30 else 31 then ;
: new-year 1 month ! 1 year +! ;
: new-month 1 day ! month @ 12 < if 1 month +! else new-year then ;
: tomorrow
  weekday @ 1+ 7 mod weekday !
  day @ days >= if new-month else 1 day +! then ;
: holiday? month @ 12 = day @ 24 > and ;
: tally
  weekday @ 5 = day @ 13 = and if 1 unlucky +! then
  weekday @ 1 6 within if holiday? 0= if 1 workdays +! then then ;
: run 1 year ! 1 month ! 1 day ! 1 weekday ! begin tally tomorrow year @ 4300 > until ;
run unlucky ? workdays ? cr bye
