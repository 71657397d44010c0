title: Constants and results of the stock-recruit study
origin: printed
study: nelson2020
where: Chapter 2, appendix A and the results and discussion of chapter 3
columns:
  name: Our name for the number.
  value: The printed value.
  unit: Its unit.
  where: Its place in the thesis.
mended:
  - Percentages are written as proportions.
notes: The mortality at age 5 never applies, since all fish have matured by then. The regressions' mortality is printed as "around 2.0".
