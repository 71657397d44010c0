title: Single numbers in the population study's text
origin: printed
study: nelson2023
where: Results, Discussion and Table 3
columns:
  name: What the number is
  value: The number; percentages are given as proportions
  unit: Its unit
  where: The part of the paper that prints it
mended: []
