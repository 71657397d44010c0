title: Changes in sustainable yield and harvest rate since 1970
origin: printed
study: nelson2020
where: Table 2.5
columns:
  stock: The stock, as in Table 2.1.
  msy_seals: Change in maximum sustainable yield that goes with the change in seals, in percent.
  msy_hatchery: The same for the change in hatchery releases, in percent.
  umsy_seals: Change in the harvest rate at that yield that goes with the change in seals, in percent.
  umsy_hatchery: The same for the change in hatchery releases, in percent.
mended:
  - Qualicum is written Big Qualicum, as in Table 2.1.
