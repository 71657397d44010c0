title: Outcomes of 25 control policies under three population models
origin: printed
study: nelson2020
where: Tables C6, C7 and C8
columns:
  model: The base or alternative age-structured model, or the logistic model.
  kills: Seals killed a year.
  sterilizations: Females given the contraceptive a year.
  years: Median years to reach 50,000 seals (Table C6). Blank if the target was not reached.
  lowest_percent: Lowest deviation from the target after it was reached (Table C7; percent).
  highest_percent: Highest deviation from the target after it was reached (Table C7; percent).
  cv: Coefficient of variation of abundance after the target was reached (Table C8).
mended: []
notes: >-
  Nelson et al. (2023) cite these as Tables S6 to S8 of their supporting information, which the text
  we worked from lacks. We take the values from the thesis.
