10 REM Count down from three.
20 LET N = 3
30 PRINT N; "..."
40 LET N = N - 1
50 IF N > 0 THEN 30
60 PRINT "Lift-off"
70 END
