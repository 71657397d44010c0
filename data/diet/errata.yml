- study: laake2002
  where: Table 2, summer
  kind: misprint
  printed: 193.65 tonnes of food for 1,349 seals from 15 May to 15 July.
  used: Eq. 9 with the 62 days between those dates, which gives about 198 tonnes.
  why: The printed figure needs 60.6 days at the printed rations. We do not know which number is at fault.
- study: laake2002
  where: Table 4, fall
  kind: misprint
  printed: The number of seals gives 0.05 of the variance in adult Chinook eaten.
  used: Nothing rests on it.
  why: The CVs in Tables 2 and 3, 0.16 and 0.30, make that proportion nearly 0.3. We do not know which number is at fault.
- study: laake2002
  where: Appendix, variance from the sampling of dates
  kind: gap
  printed: In the text we worked from, the term is multiplied by the number of years sampled.
  used: The fraction of the years that was sampled.
  why: That is the usual two-stage estimator, and it matches the scatter of simulated studies. Our copy may have lost a divisor. The chapter gives the coverage of intervals under both readings.
- study: laake2002
  where: Appendix, variance from apportioning
  kind: convention
  printed: The binomial variance is divided by a count of otoliths that carries the subscript of one prey.
  used: All of the season's identified members of the group.
  why: That is the size of the binomial sample, and the covariances need one divisor for every member.
- study: laake2002
  where: Eq. 6
  kind: convention
  printed: Every prey takes its season's mean mass.
  used: A measured prey keeps its own mass, and the rest take the mean. The setting masses = mean gives the study's rule.
  why: Users' tables give the mass found in each scat, which eqs. 1 and 2 can use as it is.
- study: laake2002
  where: Data collection and analysis
  kind: convention
  printed: Masses are pooled over seasons if ten or fewer were measured in each season.
  used: The pooled mean in any season in which ten or fewer of that prey were measured.
  why: The study does not say what happens when only some seasons fall short.
- study: laake2002
  where: Eqs. 3 to 5
  kind: convention
  printed: Apportioning is described for numbers of prey only.
  used: In split-sample frequency a group is one kind of prey in its scat, and its share is then divided by eq. 5.
  why: This keeps each scat's shares summing to one.
- study: laake2002
  where: Tables 3 and 4, Figures 1 to 3
  kind: gap
  printed: Results from 1,385 scats, which are not printed. The text we worked from lacks the figures.
  used: Simulated scats of made-up prey, and public scats from elsewhere.
  why: Only the relations between the printed tables can be checked.
