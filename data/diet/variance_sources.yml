title: Sources of the variance in the number of adult Chinook eaten
origin: printed
study: laake2002
where: Table 4
columns:
  season: The season.
  year: Proportion of the variance from the sampling of years.
  date: Proportion from the sampling of dates.
  biomass: Proportion from estimating biomass, which includes apportioning.
  seals: Proportion from the number of seals.
mended: []
