title: Posterior correlations between coefficients in the best model
origin: printed
study: nelson2020
where: Table A2
columns:
  stock: The stock, as in Table 2.1.
  seals_beta: Correlation of the seal effect with density dependence.
  seals_hatchery: Correlation of the seal effect with the hatchery effect.
  hatchery_beta: Correlation of the hatchery effect with density dependence.
mended:
  - Stocks are named rather than numbered.
