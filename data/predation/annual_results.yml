title: The study's estimates of seal predation, 1970-2016
origin: printed
study: nelson2024
where: Table A.4; the Chinook rows are from Table B4 of the thesis, whose coho columns equal Table A.4
columns:
  species: coho or chinook
  year: Year in which the young salmon go to sea
  seal_mortality: Median instantaneous mortality from seals over the first year at sea
  seal_mortality_low: Lower end of its 95% interval
  seal_mortality_high: Upper end of its 95% interval
  proportion_eaten: Median proportion of the fish entering the sea that seals eat
  proportion_eaten_low: Lower end of its 95% interval
  proportion_eaten_high: Upper end of its 95% interval
mended: []
