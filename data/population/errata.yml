- study: nelson2023
  where: Table 2
  kind: misprint
  printed: Females first have pups at age 4.
  used: Age 3, as in Table C1 of the thesis.
  why: With age 4 the printed parameters fall far below Table 1 during the recovery. With age 3 they stay within 4% of it. The two tables agree if Table 2 numbers the pups as age 1.
- study: nelson2023
  where: Table 2 and the text after equation 11
  kind: misprint
  printed: The prior on q has a standard deviation of 0.05 in the table and 0.15 in the text.
  used: 0.05, which the parameter observability_sd changes.
  why: Table 1's recent estimates have standard errors near 5%, which is closer to the narrower prior.
- study: nelson2023
  where: Equation 7
  kind: convention
  printed: Births depend on last year's abundance, without saying whether that includes pups.
  used: Last year's non-pups.
  why: It is what the surveys are compared with, and we chose it because it gives Table 1.
- study: nelson2023
  where: Equation 7, the Results and the Discussion
  kind: convention
  printed: K is called the carrying capacity, and the 2018 population is put at 83% of it.
  used: We report K, and beside it the equilibrium at which births balance deaths.
  why: Equation 7 stops all births at K, so the population settles below it. The printed 2018 population is within 1% of that level, and the study agrees that growth has levelled off.
- study: nelson2023
  where: Equation 5
  kind: convention
  printed: The harvest rate is kills over abundance, without saying whether that includes pups.
  used: Kills over non-pups, applied to pups as well. Setting accounting to exact divides by all vulnerable seals.
  why: This reading gives the study's projections. Under it the seals that die are not exactly the kills listed.
- study: nelson2023
  where: Methods and Table 3
  kind: misprint
  printed: The Methods change survival by 25% for the alternative models, and Table 3 changes natural mortality.
  used: The instantaneous mortality of non-pups is multiplied by 0.75 or 1.25.
  why: Survival of 0.90 cannot rise by 25%, and this reading gives the printed abundance for 2018.
- study: nelson2023
  where: Equations 1 to 3
  kind: convention
  printed: The population starts in 1879 with the ages of one that is not growing.
  used: By default, the ages that the starting birth rate would sustain. Setting start_ages to stationary gives the printed start.
  why: We start in 1973, when the population was young and growing fast. The printed start would overshoot Table 1 by more than a tenth.
- study: nelson2023
  where: Equation 9 and the objective function
  kind: misprint
  printed: The log likelihood, minus n log sigma, is added to the quantity that is minimised.
  used: We minimise plus n log sigma.
  why: Minimising it with the printed sign would reward the worst fit.
- study: nelson2023
  where: Figure 1 and the age sample of 1965
  kind: gap
  printed: The kills of 1879 to 1972 and the ages of 324 seals are plotted, not tabulated.
  used: We fit British Columbia from 1973, and show the fit from 1879 on simulated records.
  why: The text we worked from holds neither series, and we found no public copy.
- study: nelson2023
  where: Table 3 and Figure S4
  kind: gap
  printed: The recruitment deviates are only plotted, and no correlations between parameters are given.
  used: The replay sets the deviates to zero. Draws of the printed parameters are independent.
  why: A fit of our own keeps its deviates and its full covariance.
- study: nelson2023
  where: Results and Discussion
  kind: misprint
  printed: The Discussion puts the population of about 1880 at 55,000 to 60,000, and its low point at about 5% of today's.
  used: The figures in the Results, 49,825 and 8,149, the second of which is 8% of the 2018 estimate.
  why: The Results agree with Table 3. The Discussion may draw on an earlier reconstruction.
- study: nelson2023
  where: Results
  kind: convention
  printed: Mean ages are given for non-pups in one sentence, and for adults in the next.
  used: Seals aged 4 and over.
  why: That gives the females' 11.5 years in 2018, where all non-pups give 8.9. No cut-off gives the males' figure with it.
- study: nelson2020
  where: Equation C9
  kind: gap
  printed: The steepness that sets recruits per kilogram of female is not given.
  used: We set recruits per kilogram so that an untreated population grows at the logistic model's rate.
  why: With the printed rate of 0.087 this gives the last two columns of Table C2.
- study: nelson2020
  where: Equation C1
  kind: convention
  printed: The theta-logistic has yearly deviates with a standard deviation of 0.05.
  used: The chapter fits it without deviates. The library's default keeps them.
  why: On the surveys alone, deviates of that size pass through every count and leave no survey error to estimate.
