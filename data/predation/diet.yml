title: Juvenile salmon in the diet of harbour seals, by month, 2012-2014
origin: printed
study: nelson2024
where: Table 2; the Chinook column is from Table 3.3 of the thesis
columns:
  month: Calendar month, 4 (April) to 12 (December)
  scats: Scats collected in that month, over three years and four haul-outs
  coho: Juvenile coho as a proportion of the diet by mass
  chinook: Juvenile Chinook as a proportion of the diet by mass
mended: []
notes: No scats were collected from January to March, and the model counts no predation then.
