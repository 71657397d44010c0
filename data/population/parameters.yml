title: Estimated parameters of the three population models
origin: printed
study: nelson2023
where: Table 3, and Table C5 of the thesis
columns:
  model: base, alternative (a quarter less natural mortality of non-pups) or logistic
  parameter: capacity (K, seals), theta (shape), start (seals in 1879, or 1939 for the logistic), observability (q) or growth_rate (r, per year)
  value: The estimate, in the parameter's unit
  sd: Its standard deviation; blank where none is printed
  where: The table that prints it
mended: []
