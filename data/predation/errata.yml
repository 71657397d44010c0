- study: nelson2024
  where: Equation 7
  kind: misprint
  printed: Mass is divided by 100,000.
  used: We divide by 1,000,000 to get kilograms.
  why: The printed divisor makes an 11 g smolt weigh 113 g, and seals would then eat a tenth as many fish as reported.
- study: nelson2024
  where: Equation 2 and Table A.3
  kind: convention
  printed: Equation 2 multiplies both wild and hatchery fish by freshwater survival.
  used: We apply it to the table's hatchery column only, and take the wild column as fish reaching the sea.
  why: The text says that the wild estimate already allows for the journey downstream, and only this reading gives Table A.4.
- study: nelson2024
  where: Equation 3
  kind: misprint
  printed: The weekly mortality in the exponent is multiplied by the week number t.
  used: We leave the factor out.
  why: The rates are already per week. With the factor, mortality in week 20 would count twenty times.
- study: nelson2024
  where: Equation 4
  kind: gap
  printed: The layout of the equation is garbled in the text we worked from.
  used: Other mortality in a week is the reference mortality, times (reference length / length) to the power c, divided by 52.
  why: It is the form that the text describes. At the printed c = 1 the place of the exponent makes no difference.
- study: nelson2024
  where: Text after equation 6
  kind: convention
  printed: Setting weekly seal mortality to fish eaten over fish alive is said to give basically the result of equation 5.
  used: We use equation 5, and offer the shortcut and the exact solution as options.
  why: Over a year the shortcut gives seal mortality 10 to 15% lower, and only equation 5 gives Table A.4.
- study: nelson2024
  where: Table A.3, 2016
  kind: misprint
  printed: The total is 13.9 million.
  used: We use its parts, 5.5 and 7.4 million, which make 12.9.
  why: The total repeats the year before, and the parts give the printed result for 2016.
- study: nelson2024
  where: Text after equation 8
  kind: convention
  printed: A seal needs 1.9 to 2.0 kg a day.
  used: We draw from 1.9 to 2.1 kg, as in Table 3.
  why: The table describes the simulation, and its midpoint of 2 kg gives the printed medians.
- study: nelson2024
  where: Results, model fit
  kind: misprint
  printed: The trawl estimate lies within the model's interval in 13 of 14 years.
  used: We count 13 years.
  why: 2004 to 2016 is 13 years, and the Methods speak of 13 trawl estimates. The thesis says 12 of 14.
- study: nelson2024
  where: Results, seal diet
  kind: convention
  printed: The largest monthly share of coho is 3.8%, in July.
  used: We use Table 2, where April is larger, at 4.8%.
  why: The model sets the first three weeks of April to zero, which may be why the text passes over it.
- study: nelson2024
  where: Methods, intervals
  kind: gap
  printed: The draws behind the weekly model's intervals are not described.
  used: We draw the seals and the ration as in Table 3, and the reference mortality from a normal with its printed standard error.
  why: >-
    This gives the printed intervals for the share eaten, but narrower ones for mortality. Most of those follow, for
    both species, if the reference mortality has a further error of 22%. We tuned that figure and know no cause for it,
    so only the comparison with the printed bounds uses it.
- study: nelson2024
  where: Methods, diet data
  kind: convention
  printed: Monthly diet shares become weekly by a moving average of period 4, with no word on alignment.
  used: >-
    Week k, counted from 0 on 1 April, lies in month floor(k / 4.35). Shares before the fish enter the sea
    are zero. Each week then takes the mean of weeks k - 2 to k + 1. Growth and mortality start at entry.
  why: >-
    We chose these conventions because they give the printed results, so every result of the weekly model counts as
    calibrated. The three other alignments of the average give none of the 26 annual values for coho.
- study: nelson2024
  where: Methods, predation model
  kind: gap
  printed: Nothing is said of draws in which seals need more fish than are alive.
  used: Seals eat no more fish than die in that week, and a year's seal mortality stops at 10. We report the share of such draws.
  why: Without a limit the rate runs to infinity. Printed upper bounds of 8.00 and 9.00 suggest that the study had a limit too.
- study: nelson2024
  where: Figures 2, 3 and A.2
  kind: gap
  printed: The trawl estimates, and the seals and releases of 1970 to 2003, are plotted but not tabulated.
  used: We take the reference mortality as printed, and show its fit on simulated trawls. The early years use public data if present.
  why: We do not read numbers off figures.
- study: nelson2024
  where: Table A.1 and equation 13
  kind: gap
  printed: The seasonal check has a range for wild smolts and none for hatchery fish.
  used: We add the mean hatchery release of 2004 to 2016.
  why: The fish eaten include hatchery fish. This choice does not give the printed medians.
- study: nelson2020
  where: Table 3.1
  kind: gap
  printed: The text we worked from lacks this table, which holds the size and growth of Chinook.
  used: Chinook enter at 8.0 cm, grow 1.8 cm a month and have a reference length of 75 cm.
  why: We calibrated these three values to Table B4, so agreement with that table is not an independent check.
