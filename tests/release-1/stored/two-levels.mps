* echelon level 1 "regulator"
* echelon level 2 "company"
NAME
ROWS
 N  OBJ
 E  demand
 L  emissions
COLUMNS
    co2_cap   OBJ       50
    co2_cap   emissions  -1
    coal      OBJ       40
    coal      demand    1
    coal      emissions  1
    gas       OBJ       5
    gas       demand    1
    gas       emissions  0.4
    wood      OBJ       60
    wood      demand    1
    wind      demand    1
RHS
    RHS1      demand    1000
BOUNDS
 UP BND1      co2_cap   1000
 UP BND1      coal      800
 UP BND1      wood      400
 UP BND1      wind      400
ENDATA
