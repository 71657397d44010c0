title: The study's 20 Chinook stocks
origin: printed
study: nelson2020
where: Table 2.1
columns:
  number: The stock's number in the study's tables.
  stock: The stock, named for its river or lake.
  region: Where its young enter the sea.
  broods: Brood years with data.
  first_brood: The first brood year.
  last_brood: The last brood year.
mended:
  - Regions are written out, and the word River is dropped from names.
notes: The study does not say which years are missing where there are fewer broods than years.
