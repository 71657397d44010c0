title: Year-to-year variation in the marine survival of monitored stocks, 1995-2014
origin: public
study: kendall2025
where: Our summary of the survival files in the authors' public repository
columns:
  species: coho or chinook
  stocks: Strait of Georgia stocks with a record in these years
  control_stocks: Puget Sound stocks with a record in these years
  survival_sd: Standard deviation of the Strait's yearly index (natural logs)
  control_sd: Standard deviation of Puget Sound's yearly index (natural logs)
  control_correlation: Correlation between the two indices in the same year
  autocorrelation: Correlation of the Strait's index with that of the year before
mended: []
notes: >-
  A region's index is the mean over its stocks of log survival less that stock's own mean. Records of
  zero are left out, and so is Carnation Creek, which drains to the open Pacific. With twenty years,
  a correlation is known only to about 0.2 either way. A test recomputes the table when the files
  are present.
