title: The fall in the Strait of Georgia's tagged survival from 1972-79 to 2004-16
origin: public
study: kendall2025
where: Our summary of the survival and seal files in the authors' public repository
columns:
  species: coho or chinook
  early_stocks: Stocks with a record in 1972-79
  early_survival: Geometric mean over stocks and years in 1972-79 (proportion)
  recent_survival: The same in 2004-16
  fall: The natural log of the first over the second
  fall_within_stocks: The fall in the mean year effect, by least squares with a level for each stock and each year
  seal_scale: The Strait's mean seals in 1972-79 over those in 2004-16
mended: []
notes: >-
  Hatchery and wild stocks are pooled, and the first tags are from 1974.
  A test recomputes the table when the files are present.
