title: Daily food of harbour seals by age and sex
origin: printed
study: laake2002
where: Data collection and analysis, after eq. 10
columns:
  seals: The group. Subadults are 1 to 4 years old, and adults older.
  proportion: Its proportion of the seals other than pups.
  ration_kg: Food required by one seal, in kg a day.
mended: []
