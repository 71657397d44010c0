title: Single numbers printed in the diet study
origin: printed
study: laake2002
where: Results
columns:
  name: Our name for the number.
  value: The number as printed.
  unit: Its unit.
  where: Its place in the study.
mended: []
