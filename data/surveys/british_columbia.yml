title: Harbour seals in British Columbia, 19 aerial surveys from 1973 to 2014
origin: printed
study: nelson2023
where: Table 1, last column
columns:
  year: Year of the survey. A year that is absent had no survey.
  abundance: >-
    Seals older than pups in the whole province, already corrected for those in the water and
    already divided by the study's observability coefficient, q = 1.08 (seals).
mended: []
notes: >-
  The study takes these estimates from Olesiuk (2010) and Majewski and Ellis (2022), which we have
  not read. Multiply by 1.08 to get back to the scale on which the surveys were reported.
