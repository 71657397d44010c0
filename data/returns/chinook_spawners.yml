title: Chinook spawners in the Strait of Georgia, a recent five-year mean
origin: printed
study: nelson2020
where: Section 3.3.2.1
columns:
  name: The quantity
  value: Its value
  unit: Its unit
  where: Where it is printed
mended: []
notes: The thesis derives its 25.4 million wild smolts from this number.
