title: Stock-recruit models ranked by DIC
origin: printed
study: nelson2020
where: Table 2.3
columns:
  rank: The model's place among the 48 with AR(1) errors. Only 1 to 30, 37 and 48 are printed.
  alpha: The prior on productivity (independent, exchangeable or spatial).
  seals: The prior on the seal effect, or none if the model has no seals.
  hatchery: The prior on the hatchery effect, or none.
  effective_parameters: The effective number of parameters, pD.
  parameters: The number of parameters, Np.
  mean_deviance: Posterior mean deviance.
  dic: The deviance information criterion.
  delta_dic: DIC less that of the best model.
  r_squared: The proportion of variance explained.
mended:
  - Model 1's mean deviance is printed as 773, which is its DIC. Taking away its pD gives 673.
