title: Settings of the control projections
origin: printed
study: nelson2023
where: Methods, Table 2, Figure 5 and Discussion
columns:
  name: The constant's name in the library.
  value: Its printed value.
  unit: Its unit.
  where: Where the study prints it.
mended: []
notes: The cost of a treatment is borrowed by the study from work on white-tailed deer.
