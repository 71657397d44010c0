title: The summary rows beneath two tables
origin: printed
study: nelson2020
where: Tables 2.5 and A1
columns:
  table: Our name for the table.
  column: Our name for its column.
  statistic: What the row gives. Low and high are the ends of the 95% interval of the mean.
  value: The printed value, in the column's unit.
mended: []
