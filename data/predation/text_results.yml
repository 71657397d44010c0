title: Results given in the text of the predation study
origin: printed
study: nelson2024
where: Results; the Chinook rows and the rises in seal mortality are from sections 3.4 and 3.5 of the thesis
columns:
  species: coho or chinook
  result: >-
    The proportion eaten, millions eaten or seals' share of mortality in 2004-2016; the proportion
    eaten in 1970 or 2016; the rise in seal or in total marine mortality since then; yearly survival at the
    reference length; or a mortality from the seasonal check
  value: The estimate, or blank where the result is a range over years
  low: Lower end of its 95% interval, or the lowest year
  high: Upper end of its 95% interval, or the highest year
mended: []
