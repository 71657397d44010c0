title: Salmonids in the scats, and the numbers eaten, 1995-97
origin: printed
study: laake2002
where: Tables 1 and 3
columns:
  season: The season.
  prey: Age class and species.
  proportion: Proportion of the season's identified salmonids (Table 1).
  apportioned: Unidentified salmonids assigned to this prey, in fish (Table 1).
  eaten_thousands: Number eaten in an average year by biomass reconstruction, in thousands (Table 3).
  eaten_cv: Its coefficient of variation (Table 3).
mended: []
