title: Constants of the weekly predation model
origin: printed
study: nelson2024
where: Table 3 and the text; for Chinook, chapter 3 of the thesis
columns:
  name: The constant, prefixed with the species where it differs between them
  value: Its value
  unit: Its unit
  where: Where it is printed, or that we calibrated it
mended:
  - The text gives the ration as 1.9 to 2.0 kg and Table 3 as 1.9 to 2.1 kg. We follow the table.
  - >-
    Three Chinook values are not printed ones. The text we worked from lacks Table 3.1 of the thesis,
    so entry length, growth and reference length are calibrated to the results in its Table B4.
notes: >-
  The calibration is not unique: an entry length of 7.5 cm, growth of 2.1 cm a month and a reference
  length of 80 cm fit about as well. Chinook use the length-to-mass constants printed for coho.
