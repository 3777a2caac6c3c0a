\ echelon level 1 "regulator"
\ echelon level 2 "company"
Minimize
  obj: 50 co2_cap + 40 coal + 5 gas + 60 wood + 0 wind
Subject To
  demand: coal + gas + wood + wind = 1000
  emissions: -co2_cap + coal + 0.4 gas <= 0
Bounds
  co2_cap <= 1000
  coal <= 800
  wood <= 400
  wind <= 400
End
