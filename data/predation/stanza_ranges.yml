title: Ranges of the inputs to the seasonal check
origin: printed
study: nelson2024
where: Table A.1; the Chinook rows are from Table B1 of the thesis
columns:
  species: coho or chinook
  quantity: Wild smolts leaving their streams or fish eaten, in millions, or an instantaneous mortality
  minimum: Lower end of a uniform distribution
  maximum: Upper end
mended: []
notes: The tables give no range for hatchery fish.
