title: Seals and their food in the lower Columbia River, by season, 1995-97
origin: printed
study: laake2002
where: Table 2, the last row of Table 1, and Results
columns:
  season: Spring is 1 March to 14 May, summer 15 May to 15 July, and fall 16 July to 15 October.
  days: Length of the season in days, counted from those dates with both ends included.
  count: Mean count of seals hauled out, without pups.
  count_cv: Its coefficient of variation.
  seals: Estimated seals, without pups.
  seals_cv: Its coefficient of variation.
  required_t: Food required in the season, in tonnes.
  required_cv: Its coefficient of variation.
  reconstructed_percent: Mass reconstructed from the scats, as a percentage of the food required.
  unidentified_salmon: Salmonids known only from bone, in fish.
  years: Years in which the season was sampled.
mended: []
