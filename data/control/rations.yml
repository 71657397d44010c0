title: Daily prey requirement of harbour seals by sex and age
origin: printed
study: laake2002
where: Methods
columns:
  sex: Female or male.
  youngest_age: The ration holds from this age until that of the next row (years).
  ration_kg: Prey needed by one seal (kg a day).
mended: []
notes: >-
  These averages of Olesiuk's (1993) values stand in for the rations by age that Nelson (2020) only
  plots, in Figure C1. No ration is printed for pups, so they are left out.
