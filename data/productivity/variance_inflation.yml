title: Variance inflation factors by stock
origin: printed
study: nelson2020
where: Table A1
columns:
  stock: The stock, as in Table 2.1.
  seals: The factor for seal density.
  spawners: The factor in the column headed Spawners.
  hatchery: The factor in the column headed Hatchery.
  broods: Brood years with data.
mended:
  - Stocks are named rather than numbered.
notes: Section 2.4.2 quotes the means of the spawner and hatchery columns the other way round.
