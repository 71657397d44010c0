title: Seals and young salmon in the Strait of Georgia, 2004-2016
origin: printed
study: nelson2024
where: Table A.3; the Chinook rows are from Table B3 of the thesis
columns:
  species: coho or chinook
  year: Year in which the young salmon go to sea
  seals: Harbour seals, from a model fitted to aerial surveys
  hatchery_millions: Fish released by hatcheries, before deaths in fresh water, in millions
  wild_millions: Wild fish reaching the sea, after deaths in fresh water, in millions
mended:
  - We leave out the column of totals, which the model does not use. Its 2016 entry is 13.9, where 5.5 and 7.4 make 12.9.
notes: The seal figure for 2014 is repeated for 2015 and 2016, and the wild figure is one estimate used for every year.
