title: Constants of the coastwide model, and an outside estimate that the study quotes
origin: printed
study: chasco2017
where: Methods and Discussion
columns:
  name: Our name for the number.
  value: The printed value.
  unit: Its unit.
  where: Where it is printed.
mended: []
notes: >-
  The tagging estimate is of spring and summer Chinook salmon lost to sea lions in the Columbia
  River. The study quotes it as a personal communication.
