- study: nelson2020
  where: Table C6
  kind: convention
  printed: Years to achieve the target of 50,000 adult animals.
  used: >-
    The target counts seals older than pups, and the starting year is year 1, so year 8 comes after
    seven years of action.
  why: The text defines neither. We chose the reading that matches the table.
- study: nelson2023
  where: Eq. 5 and Methods
  kind: convention
  printed: The harvest rate is kills over abundance, and pups are as vulnerable as older seals.
  used: >-
    We divide the quota by the seals older than pups, and apply that rate to every age. The pups
    killed therefore come on top of the quota. Exact accounting makes the quota the number that die.
  why: This reading matches Table C6; exact accounting takes longer to reach the target.
- study: nelson2020
  where: Eq. 4.14
  kind: convention
  printed: Treated females are one number, which only natural deaths reduce.
  used: >-
    The same, but only untreated females can be treated, and the total never exceeds the females
    alive. Exact accounting follows treated females by age and lets the cull take them.
  why: >-
    The text says that no female is treated twice, and without a limit the treated share passes 100%
    at high effort.
- study: nelson2023
  where: Methods
  kind: gap
  printed: The text does not say what managers do once the target has been reached.
  used: >-
    They act only in years above the target. They then treat the full number of females, but kill
    only the seals in excess of the target, up to the quota.
  why: >-
    Tables C7 and C8 of the thesis show even the largest culls holding steady just above the target.
    Killing the whole quota fits them a little less well, and is offered as an option. Neither rule
    matches half of their values without a ceiling on treatment.
- study: nelson2023
  where: Figure 4 and Methods
  kind: gap
  printed: Runs use parameters drawn from their posterior estimates.
  used: >-
    Each run draws its parameters independently with the printed standard deviations, and is
    replayed from 1973 to get its starting population.
  why: >-
    The correlations and the age structure of 2018 are not printed. Our starting populations are
    more spread out than the study's interval for 2018. Scaling the standard deviations by 0.6
    matches it, which the scorecard does as a calibration.
- study: nelson2020
  where: Tables C7 and C8
  kind: gap
  printed: The text sets no limit on the share of females that can be treated.
  used: No limit, unless max_treated_share sets one. The scorecard compares these two tables at 95%.
  why: >-
    That ceiling gives the printed lows under contraception alone, and is a calibration. One of 90%
    matches a few more values, but misses those lows.
- study: nelson2020
  where: Appendix C.2
  kind: convention
  printed: The logistic growth rate falls with the proportion of females sterilised in a year.
  used: Only that year's treatments count, out of half of all seals.
  why: >-
    This matches the logistic rows of Tables C6 and C7. Carrying treated females forward makes
    contraception far stronger than the tables show.
- study: nelson2020
  where: Tables C7 and C8
  kind: convention
  printed: >-
    The median of the lowest and highest deviations from the target, and the CV of abundance, once
    the target is reached.
  used: We measure all three on the median path of the runs, and not run by run.
  why: >-
    The thesis's Figure 4.7 gives these numbers beside the median path, and every printed deviation
    is a multiple of 1,000 seals, as if read from one rounded path. Taking the median of each run's
    own values matches only about half as many.
- study: nelson2020
  where: Section 4.4.2
  kind: misprint
  printed: The two age-structured models differ by one year in 13 of 22 scenarios.
  used: 15 of 22.
  why: >-
    That is the count in the thesis's Table C6. Nelson et al. (2023) repeat the 13, but we lack their
    own table.
- study: nelson2020
  where: Eq. 4.15 and Figure C1
  kind: gap
  printed: Daily prey requirements by age are only plotted.
  used: The three averages printed by Laake et al. (2002), with pups left out.
  why: Both come from the same source, Olesiuk (1993).
- study: nelson2023
  where: Figure 4
  kind: gap
  printed: Nine scenarios, three each of culling, contraception and both.
  used: Nine efforts from Table C6 of the thesis, most of them quoted in the Results.
  why: The text we worked from has the figure's caption but not its panels.
