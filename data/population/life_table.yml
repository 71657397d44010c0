title: Life table of British Columbia's harbour seals
origin: printed
study: nelson2020
where: Tables C1 and C2
columns:
  age: Age in years; 0 is the pups. Age 25 stands for all older females and 15 for all older males.
  fecundity: Pups per female per year
  female_survival: Proportion of females that survive the year
  male_survival: Proportion of males that survive the year; blank past the oldest age
  female_maturity: Proportion of females that are mature
  female_mass_kg: Body mass of a female, kg
  male_mass_kg: Body mass of a male, kg; blank past the oldest age
mended: []
notes: The thesis adapts these rates from Olesiuk (1993). Table 2 of the 2023 paper starts the same fecundities a year later.
