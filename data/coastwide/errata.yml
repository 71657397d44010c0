- study: chasco2017
  where: Equations 4 and 5
  kind: convention
  printed: Predators take at most 95% of the fish present.
  used: The limit protects the stock, but the totals count all the fish wanted. The corrected variant counts the fish removed.
  why: Only the unlimited count gives the printed 31.5 million. From midsummer, the Salish Sea has fewer smolts than its predators want.
- study: chasco2017
  where: Results, first and third paragraphs
  kind: misprint
  printed: Smolt production rose from 225 to 406 million, and also from 236.8 to 423.4 million.
  used: 236.8 and 423.4 million.
  why: They follow from the stated 220 smolts a female. The smaller pair follows from 200.
- study: chasco2017
  where: Methods, sensitivity analysis
  kind: convention
  printed: Smolt length varies with a log standard deviation of 0.5, and diet with 0.1.
  used: 0.1 for smolt length and no variation in diet, as in the authors' program. The parameter spread selects the printed settings.
  why: The printed settings give a far wider interval for fish than the printed one. The public version of the program dates from July 2017, before the study was finished.
- study: chasco2017
  where: Results, third paragraph
  kind: convention
  printed: Seals ate 1.5% and 6.5% of smolt production, and Salish Sea seals 86.4% of the smolts eaten.
  used: Seals' take of fish of all ages in the first two, as the study's own brackets have it. The third as it is worded, which gives 84.2%.
  why: The printed 86.4% is what we get for the Salish Sea's share of the fish of all ages that seals ate.
- study: chasco2017
  where: Equation 1
  kind: convention
  printed: The metabolic multiplier depends on a predator's age, and diet on the area that it is in.
  used: The multiplier of the age class with the home area's number, and a killer whale's diet at home. The corrected variant follows the equation.
  why: The authors' program does this, and it gives the printed totals. The first affects only Steller sea lions.
- study: chasco2017
  where: Methods, digestive efficiency
  kind: convention
  printed: 0.847 for killer whales.
  used: 0.845, and 0.847 in the corrected variant.
  why: The authors' program has 0.845.
- study: chasco2017
  where: Methods, energy and mass of a salmon
  kind: gap
  printed: Only the intercept of the formula for energy, 0.000011.
  used: Length to the power 3.122 for energy and 3.12 for mass. The formula for mass has an intercept of 7.54 for eaten fish and 7.56 for caught fish. The corrected variant uses 3.122 and 7.54 throughout.
  why: These are the values in the authors' program. We have not read the source of the formulas, so we cannot say which of each pair is right.
- study: chasco2017
  where: Methods, predators' diets
  kind: gap
  printed: Frequencies of occurrence were turned into shares of the diet. The main text gives no factor.
  used: 0.25 for smolts and 0.16 for older fish. The parameter conversion_scale multiplies both.
  why: These are the values in the authors' program. The Salish Sea's seals have a diet that needs no conversion.
- study: chasco2017
  where: Methods, predators' diets
  kind: gap
  printed: The main text does not mention Bonneville Dam.
  used: 7% of the Columbia River's sea lions eat the diet seen at the dam, which is 72% Chinook for California sea lions and 39% for Steller sea lions.
  why: The authors' program does this, and the printed totals for the river need it.
- study: chasco2017
  where: The authors' input files
  kind: gap
  printed: Hatchery releases by area, run and year.
  used: The authors' totals by area and year, split among runs as their sample of releases is split.
  why: Our copy of their repository lacks the full list of releases.
- study: chasco2017
  where: The authors' input files
  kind: convention
  printed: The text does not go into these details.
  used: Salmon lengths coded neither hatchery nor wild match no stock, Alaskan killer whales' age shares add up to 1.022, and immature fish skip January's natural mortality. The corrected variant mends all three.
  why: The authors' files and program do this, and it gives the printed totals.
- study: chasco2017
  where: Equation 2
  kind: convention
  printed: The salmon's distribution among areas has an index for month.
  used: One distribution for the whole year. Your own tables may give one for each month.
  why: The authors' inputs have no months.
- study: chasco2017
  where: Figure 5a
  kind: convention
  printed: The ratio of the adult salmon available to those that killer whales eat.
  used: June's adults over those that all four predators eat in June. The chapter also gives adults for each whale.
  why: The authors' program divides by all four predators' take.
