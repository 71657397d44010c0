title: The scats behind April's diet, and the sizes of salmon among the bones
origin: public
study: tucker2025
where: Our counts from the authors' public repository (MIT licence, copyright 2025 Tucker)
columns:
  name: The figure's name in the code
  value: Its value
  meaning: What was counted
mended: []
notes: The bones are not identified to species, and there are none from the study's years.
