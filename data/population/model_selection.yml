title: The study's candidate population models, compared by AICc
origin: printed
study: nelson2020
where: Tables C3 and C4
columns:
  table: The table of the thesis that prints the row
  model: age (age- and sex-structured), logistic (theta fixed at 1) or theta-logistic
  early_vulnerability: Vulnerability of non-pups before 1915, relative to pups; blank for the logistic models
  late_vulnerability: The same from 1915
  parameters: Estimated parameters counted in the AICc
  negative_log_likelihood: As printed
  aicc: Akaike's information criterion for small samples
  weight: Akaike weight within the table, as a proportion
mended:
  - Table C3 gives no count of parameters. We enter 3 (K, the start and theta), which gives its AICc values.
