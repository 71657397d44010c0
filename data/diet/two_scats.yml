title: The worked example of two scats
origin: printed
study: laake2002
where: Discussion
columns:
  scat: The scat's number.
  prey: The prey.
  count: Fish in the scat.
  each_g: Mass of one fish, in g.
  biomass: Proportion of the diet by eq. 1.
  per_scat: Proportion of the diet by eq. 2.
  ssfo: Proportion of the diet by eq. 3.
mended: []
notes: The study prints percentages.
