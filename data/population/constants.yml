title: Single numbers that the population study prints
origin: printed
study: nelson2023
where: Results, Discussion and Table 3, and Table C5 of the thesis
columns:
  name: What the number is
  value: The number; percentages are given as proportions
  unit: Its unit
  where: The part of the paper that prints it
mended: []
