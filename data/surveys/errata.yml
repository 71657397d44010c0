- study: nelson2020
  where: Table 2.2
  kind: convention
  printed: Puget Sound and Juan de Fuca are listed as separate regions.
  used: Puget Sound is all five inland Washington sites, Juan de Fuca among them.
  why: >-
    The series of Kendall et al. (2025) has the same four values for 2008. In the years when all five
    sites were counted, its Puget Sound figure is 1.53 times their sum.
- study: nelson2020
  where: Appendix A.1 and Table 2.2
  kind: gap
  printed: The appendix describes three regional models, and the table has four regions.
  used: We fit Juan de Fuca as a fourth region of its own.
  why: >-
    The text does not say how the Juan de Fuca series was made. In Kendall et al. (2025) it is a
    fixed share of Puget Sound in years without a survey, so it was probably one site of that model.
- study: nelson2020
  where: Eq. A2
  kind: convention
  printed: The offsets a link the counts to the whole population; no scale for them is given.
  used: The sites' shares add up to one, so the estimate is the total over the sites counted.
  why: Counts alone cannot fix the overall level of the offsets.
- study: nelson2020
  where: Appendix A.1
  kind: gap
  printed: The text we worked from gives no fitted parameters, starting state or intervals.
  used: >-
    We estimate the first year's expected level, keep b between 0 and 1, and give intervals that
    allow for the error in every parameter.
  why: >-
    Intervals that take the fitted parameters as known have no width when the process variance is
    estimated at zero, as it is in all three Washington regions.
