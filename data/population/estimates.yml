title: The base model's estimates of British Columbia's harbour seals in survey years
origin: printed
study: nelson2023
where: Table 1
columns:
  year: Calendar year
  abundance: Estimated seals aged one or more
  low: Lower end of the 95% interval, seals
  high: Upper end of the 95% interval, seals
mended: []
notes: The surveys in the table's last column are in surveys/british_columbia.
