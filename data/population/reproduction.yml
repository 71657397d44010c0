title: Survivorship and recruitment by age, derived from the life table
origin: printed
study: nelson2020
where: Table C2
columns:
  age: Age in years
  female_survivorship: Proportion of female pups that reach this age
  male_survivorship: Proportion of male pups that reach this age; blank past the oldest age
  relative_size: Maturity times survivorship times mass of females, kg (eq. C8)
  recruits_per_female: Most recruits per female per year (eq. C11)
  production: This age's share of recruits in a growing population (eq. C12)
mended: []
