title: Constants and results of the stock-recruit study
origin: printed
study: nelson2020
where: Chapter 2, appendix A and the discussion of chapter 3
columns:
  name: Our name for the number.
  value: The printed value.
  unit: Its unit.
  where: Its place in the thesis.
mended:
  - Percentages are written as proportions.
notes: The study also gives 10% mortality at age 5, which never applies since all fish have matured by then.
