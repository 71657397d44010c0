title: Marine survival of the Strait of Georgia's tagged stocks, 2004-2016
origin: public
study: kendall2025
where: Our summary of the survival files in the authors' public repository
columns:
  species: coho or chinook
  origin: hatchery or wild
  stocks: Stocks with a record in these years
  log_se: Standard error of the mean log survival, from the spread among stocks
  survival: Geometric mean over all stocks and years (proportion)
  year_earlier: The same for 2003-2015
  year_later: The same for 2005-2017
mended: []
notes: >-
  Carnation Creek, which drains to the open Pacific, is left out. Stocks are not weighted by size, and
  a geometric mean lies below the ordinary one. The files do not say to what age Chinook survival
  runs. A test recomputes the table when the files are present.
