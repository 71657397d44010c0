# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # How many seals are there?
#
# Every argument about seals and salmon starts from a number of seals. Nobody has counted them all.
# Surveys fly only in some years, cover only part of the coast, and miss the seals that are in the
# water. This chapter turns such counts into an estimate for every year, and says how sure it is.

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% [markdown]
# ## The study
#
# Harbour seals rest on rocks, sandbars and beaches, which is called *hauling out*. That is when
# they can be counted from an aircraft. Hunting and culling had left few of them in British Columbia
# by the time they were protected in the early 1970s, and surveys have followed their recovery since.
#
# {cite:t}`nelson2020` needed the number of seals in every year, to set beside yearly records of
# Chinook salmon. The surveys were typically two or three years apart. Appendix A.1 of that thesis
# fills the gaps with a *state-space model*: a model with one part for how the true population
# changes, and another for how the counts stray from the truth. It gives yearly numbers for
# four regions: the Strait of Georgia, Puget Sound, the Strait of Juan de Fuca and the outer coast of
# Washington. The {doc}`productivity chapter <productivity>` sets them against the salmon.
#
# The thesis does not print its counts. So we first fit the model to a series that is printed, the
# 19 surveys of all British Columbia in {cite:t}`nelson2023`, and turn to the four regions afterwards.
#
# The model knows nothing about births, ages or hunting, which come in the
# {doc}`population chapter <population>`. To follow it you need only logarithms and the idea of a
# weighted average. If you want only the findings, you can skip the equations and the code, and go on
# to the results.

# %% [markdown]
# ## Parameters
#
# Each chapter has one cell of settings, and can be rerun with others. This command fits your own
# counts of seals on shore, and writes a copy of this page with your results in it:
#
# ```
# sealsalmon run surveys -p counts_file counts.csv -p correction 1.53 -o my-seals
# ```
#
# The table needs a `count` and its `year` or `date`, or else years across the top. It may also have
# `region`, `site`, and each count's `se` or `cv`. Add `--brief` for a report without the lesson.

# %% tags=["parameters"]
counts_file = None  # your counts, in place of the printed surveys
correction = 1.0  # seals alive for each one counted; the printed surveys need none
correction_cv = 0.0  # the correction's own uncertainty, as a proportion of it
mean_reversion = True  # whether growth can level off
shoreline_km = None  # length of shore, for the density of a single region
last_year = None  # estimate up to this year; None ends at the last survey
interval = 0.95  # the probability that an interval covers
source = "auto"  # for the regions: "auto", "public" or "simulated"
site_trends = "auto"  # whether a region's sites have "shared" or "separate" trends
process_share = None  # the share of the scatter that is real change; None fits it

# %% tags=["brief"]
import numpy as np
import pandas as pd
from scipy import stats

from sealsalmon import printed, surveys
from sealsalmon.notebook import count, counted, listing, percent, signed, span, whole
from sealsalmon.surveys import examples, inputs, sensitivity
from sealsalmon.surveys.page import charts, layouts, sentences
from sealsalmon.surveys.study import regions

run = notebook.start("surveys", globals())

# %% [markdown] tags=["brief"]
# ## The data

# %% tags=["brief"]
origin = "yours" if counts_file else "printed"
counts = run.read(inputs.COUNTS, counts_file) if counts_file else surveys.british_columbia()
surveyed = counts.dropna(subset="count")["year"]
run.figure(charts.counts(counts), alt="Counts of seals plotted against year.", origin=origin)

# %% [markdown] tags=["caption"]
# The {eval}`counted(len(surveyed), "count")` as given, from {eval}`surveyed.nunique()` of the
# {eval}`surveyed.max() - surveyed.min() + 1` years between {eval}`surveyed.min()` and
# {eval}`surveyed.max()`.

# %% [markdown] tags=["brief"] when="len(surveyed) > charts.MOST_DOTS"
# A panel with more than {eval}`charts.MOST_DOTS` counts draws a random sample of them.

# %% [markdown]
# A count of seals on shore is not yet a population. The usual remedy is to fit some seals with
# radio tags and see what share of them is ashore during a flight. For Washington, the thesis
# multiplies counts by 1.53, which means that about two seals in three are ashore. This is the
# *haul-out correction*.

# %% [markdown] when="not counts_file"
# The printed surveys, from Table 1 of {cite:t}`nelson2023`, are of seals older than pups and are
# already corrected. That paper has also divided them by 1.08, because its own model finds that the
# surveys run a little high.

# %% [markdown] tags=["brief"] when="correction != 1"
# This run multiplies every count by {eval}`f"{correction:g}"`.

# %% [markdown] tags=["brief"] when="'correction' in counts"
# Each count is multiplied by the `correction` in its row, or by 1 where that is blank.

# %% [markdown]
# ## The model
#
# ### How the population changes
#
# Populations grow by multiplying, so we work with logarithms. A change of 0.05 in the natural log
# is a change of about 5%. Let $x_t$ be the log of the true number of seals in year $t$. Equation A1
# of the thesis says that this year follows from last year:
#
# $$x_t = b\,x_{t-1} + u + \varepsilon_t$$
#
# With $b = 1$ the population grows at the average rate $u$ for ever. With $b$ below 1, growth slows
# as seals become more numerous, and $x_t$ drifts towards the level $u / (1 - b)$. That pull towards
# a level is called *mean reversion*. The last term, $\varepsilon_t$, is the luck of the year: more pups, less
# food. It follows a bell curve around zero. Its typical size is $\sigma_{\text{pro}}$, whose
# square is called the *process variance*.
#
# ### How the counts stray
#
# A region may be counted in several parts, which we call sites. Let $y_{i,t}$ be the log of the
# corrected count at site $i$. Equation A2 says that every site follows the one regional population:
#
# $$y_{i,t} = x_t + a_i + v_{i,t}$$
#
# The *offset* $a_i$ is the log of the site's share of the region. The shares add up to one, so our
# estimate is the total for the sites counted, and leaves out any coast never surveyed. The term
# $v_{i,t}$ is the error of the count, from tide, weather or a passing boat. Its typical size is
# $\sigma_{\text{obs}}$, whose square is the *observation variance*. (The thesis writes $w_t$ for
# the luck and $q$ for its variance. We need those letters for other things.)
#
# The two kinds of noise differ in one way that matters. A good year for seals carries over into
# the next. A good day for counting does not.
#
# ### One year by hand
#
# The *Kalman filter* walks through the years, keeping a best guess of $x_t$ and a measure of
# its doubt, the variance. Suppose that we put last year's population at 50,000, give or take 10%,
# and that it grows by 5% a year. First we step forward a year. The guess grows, and so does our
# doubt.

# %%
b, u = 1.0, 0.05  # steady growth of 5% a year
sigma_pro, sigma_obs = 0.05, 0.10  # luck of about 5%; counts off by about 10%
guess, variance = np.log(50_000), 0.10**2

predicted = b * guess + u
predicted_variance = b**2 * variance + sigma_pro**2

# %% [markdown]
# In a year without a survey, that is all. If a survey finds 60,000 seals, we move the guess part of
# the way towards it. The part, called the *gain*, is large when the prediction is vague and the
# count is precise.

# %%
gain = predicted_variance / (predicted_variance + sigma_obs**2)
guess = predicted + gain * (np.log(60_000) - predicted)
variance = (1 - gain) * predicted_variance

# %% [markdown]
# The prediction is {eval}`count(np.exp(predicted))` seals, give or take
# {eval}`percent(np.sqrt(predicted_variance))`. The gain is {eval}`f"{gain:.2f}"`, so the new guess of
# {eval}`count(np.exp(guess))` lies a little over halfway to the count. It is good to about
# {eval}`percent(np.sqrt(variance))`, which is better than either the prediction or the count alone.
#
# ### All the years
#
# The filter uses only the past. But a high count in 2000 also tells us something about 1999, so a
# second pass, the *smoother*, walks backwards and shares each survey with the years before it.
#
# We do not know $b$, $u$, the variances or the offsets. The library tries many values and keeps
# those under which the filter is least surprised by the counts. This is *maximum likelihood*.

# %% tags=["brief"]
settings = {"mean_reversion": mean_reversion, "interval": interval, "site_trends": site_trends}
fit = surveys.fit_surveys(
    counts,
    correction=correction,
    correction_cv=correction_cv,
    shoreline_km=shoreline_km,
    last_year=last_year,
    process_share=process_share,
    **settings,
)
run.warn(*fit.warnings)
if not fit.estimates["identified"].any():
    run.decline("Not identified: these counts cannot tell how many seals there are.")

# %% tags=["hide-input", "brief"]
fit = sensitivity.identified(fit)
outline = surveys.outline(fit)
main, level = outline.iloc[0], sentences.level(interval)  # the largest region
check = fit.surveys[fit.surveys["region"] == main.region].iloc[-1]
totals = sensitivity.yearly_counts(fit, main.region)

# %% [markdown]
# ```{admonition} What an interval means
# :class: note
# Each estimate comes with an *interval*, a range that should hold the true number. A 95% interval
# should do so 19 times in 20. The textbook interval for this model treats the fitted values as
# known, which with so few surveys they are not. Ours allows for error in them too.
#
# We tested it on simulated colonies of whole seals that breed, die and haul out by rules that the
# model does not know. In 100 colonies of each kind, our 95% intervals held the truth in 96% of
# years for growing colonies, 93% for hunted, 92% for collapsing and 98% for those surveyed only six
# times. With repeat flights, given errors, or up to 40 gappy sites, they held it in 94% to 99%.
# ```
#
# ```{admonition} Counts that the thesis's model cannot take
# :class: dropdown
# Real field sheets have zeros, which have no logarithm, and sites that empty while others fill.
# For these the library first makes one total for each surveyed year, and then fits the totals.
#
# - **Repeats** at a site in one year are averaged, by their precision if that is given.
# - **A given `se` or `cv`** is that count's own error. The fit may find more error, but never less.
# - **Sites that were counted** enter the total as counted, zeros included.
# - **Sites that were missed** are filled in from their counts in other years and from the other
#   sites in that year. With `site_trends` set to `separate`, each site also drifts along a trend of
#   its own, which fades over about 20 years. The error of the filling goes into the interval.
# - **`auto`** chooses `separate` if drift raises the log-likelihood by more than 3.5. Otherwise it
#   keeps the thesis's model, unless that model's interval misses the trend of the totals in more
#   than a tenth of the surveyed years.
#
# A site that is the sum of others is left out. So is a region with fewer than six surveyed years,
# or five without mean reversion. If an interval spans more than a factor of 100, we give no number.
# ```

# %% [markdown] tags=["brief"] when="run.answered"
# ## Results

# %% tags=["brief"] when="run.answered"
run.figure(charts.abundance(fit), alt="Seals by year, as a line in a band.", origin=origin)

# %% [markdown] tags=["caption"]
# Seals in every year. The band is the {eval}`level` interval, up to twice the highest value.
# The dots are the surveys, after any correction and any filling in of sites that were missed.

# %% [markdown] when="not counts_file and correction == 1"
# The band comes from the scatter among the surveys, so it misses any error that they all share.
# {cite:t}`nelson2023` allow for such an error, and their 95% interval for 2014 runs from
# {eval}`span(*printed.table("population/estimates").set_index("year").loc[2014, ["low", "high"]])`.

# %% [markdown] tags=["brief"] when="run.answered and len(outline) > charts.MOST_PANELS"
# The figures have room for only the largest {eval}`charts.MOST_PANELS` regions.

# %% tags=["brief"] when="run.answered and len(outline) > 1"
if len(outline) > 1:
    run.table(layouts.seals(outline, "region"), origin=origin)

# %% [markdown] tags=["caption"]
# Each region's last year, with its {eval}`level` interval, and its peak.

# %% tags=["brief"] when="run.answered"
fitted = fit.estimates.merge(outline, on="region")
a_zero = fitted.eval("process_sd == 0 or observation_sd == 0 and fitted_to == 'counts'").any()
far_level = (fitted["level"] > 1.2 * fitted["peak"]).any()
run.table(layouts.estimates(fit), origin=origin)

# %% [markdown] tags=["caption"]
# The fitted model. Growth, $u$, slows as seals increase if $b$ is below 1, and would end at the
# level. Real change is the typical size of a year's luck, and counting error that of a survey's miss.

# %% [markdown] tags=["brief"] when="run.answered"
# As a check, the last survey ({eval}`main.region`, {eval}`main.last_survey_year`) points by itself to
# {eval}`whole(check.survey_abundance)` seals, and the fit gives {eval}`whole(check.abundance)`.

# %% [markdown] tags=["brief"] when="run.answered and a_zero"
# A zero in the table means that the best fit gives all the scatter to the other cause. That is
# common with few surveys, and should not be taken at its word. The intervals allow for both.

# %% [markdown] tags=["brief"] when="run.answered and far_level"
# Do not read a level well above any survey as the number that the coast can support. This model
# can only slow down gradually. The {doc}`population chapter <population>` fits one that can stop
# abruptly.

# %% [markdown]
# ### Regions, sites and density
#
# Offsets let the model use a year in which only some sites were flown: the sites that were counted
# speak for those that were not. And since regions differ in size, the thesis compares them by
# *density*, the number of seals for each kilometre of shore. That needs `shoreline_km`, as a
# setting or as a column.

# %% tags=["brief"]
regional, regional_origin = fit, origin
if not counts_file:
    instead = "the printed surveys for its answer, and two simulated regions"
    real = run.use_public("seal-surveys", "kendall2025", instead=instead)
    regional_counts = surveys.regional_counts() if real else examples.example_counts()[0]
    regional_origin = "public" if real else "simulated"
    regional = surveys.fit_surveys(regional_counts, **settings)
richest = regional.estimates.loc[regional.estimates["sites"].idxmax()]  # in sites

# %% [markdown] when="regional_origin == 'public'"
# We now fit the thesis's four regions, using public counts from the R package MARSS. Those for
# Washington are by Jeffries and colleagues, and we multiply them by 1.53. Those for the Strait of
# Georgia are by Fisheries and Oceans Canada, and are already corrected. The last is from 2000.

# %% [markdown] when="regional_origin == 'simulated'"
# With the public surveys, this section fits the thesis's four regions. This run uses two simulated
# regions with made-up names instead. They show the method, and say nothing about real seals.

# %% tags=["brief"] when="run.answered and (counts_file or not run.brief)"
if richest.sites > 1:
    chart = charts.sites(regional, richest.region)
    run.figure(chart, alt="A panel for each site, with dots and a curve.", origin=regional_origin)

# %% [markdown] tags=["caption"]
# {eval}`richest.region`, site by site ({eval}`min(richest.sites, charts.MOST_PANELS)` of
# {eval}`richest.sites`, by size), fitted with {eval}`richest.site_trends` trends. Dots that run above a
# curve and then below it mark a drift that the fit takes for counting error.

# %% [markdown] tags=["brief"] when="run.answered and counts_file and site_trends == 'auto' and richest.sites > 1"
# We let the counts decide whether the sites share a trend. They drift clearly apart, and so have
# `separate` trends, in {eval}`(fit.estimates["site_trends"] == "separate").sum()` of
# {eval}`counted((fit.estimates["sites"] > 1).sum(), "region")` with several sites.

# %% when="not counts_file"
if not counts_file:
    run.table(layouts.seals(surveys.outline(regional), "region"), origin=regional_origin)

# %% [markdown] tags=["caption"]
# Seals and their density in each region's last surveyed year, with the {eval}`level` interval.

# %% [markdown]
# ## Ours against the study's
#
# The thesis prints one year of its results: the number and density of seals in each region in 2008
# (its Table 2.2). The data of {cite:t}`kendall2025` include a yearly series that has the
# same four numbers for 2008, to the seal. We take it to be the thesis's series.
#
# ```{admonition} Do not add the thesis's regions together
# :class: misprint
# Its Puget Sound appears to include Juan de Fuca: in years when all five inland sites of Washington
# were counted, the series is their sum. We define Puget Sound in the same way, so a total of the
# four regions would count some seals twice.
# ```

# %% when="regional_origin == 'public'"
if regional_origin == "public":
    study, others = regions.study_fit(), regions.other_estimates()
    thesis = regions.gaps_from(study, others, regions.THESIS_SERIES)
    later = regions.gaps_from(study, others, regions.LATER_SURVEYS).groupby("region").last()
    in_2008 = thesis[thesis["year"] == 2008]
    run.save("other_estimates", others)
    alt = "Four panels, each with three lines that rise together until about 2000 and then part."
    run.figure(charts.against_others(study, others), alt=alt, origin="public")

# %% [markdown] tags=["caption"]
# Our fit, at the study's settings, against the thesis's series and later surveys. After 2000 our
# line is a forecast, and its 95% band grows so wide that we cut off its top. The later line for
# Washington is our fit to counts recomputed by Jeff Laake in 2020, which differ from the older ones
# even in the same years. For the Strait of Georgia it is the 2022 curve of Fisheries and Oceans
# Canada.

# %% [markdown] when="regional_origin == 'public'"
# While our counts last, we are typically within
# {eval}`percent(thesis.query("not forecast")["gap"].abs().median())` of the thesis's series. That
# series is more jagged than ours in Washington, because it keeps each survey as it was counted.
#
# Our counts end long before 2008, so for that year we can only forecast, and miss by
# {eval}`span(in_2008["gap"].min(), in_2008["gap"].max(), signed)`. Our intervals hold
# {eval}`in_2008["inside"].sum()` of the {eval}`len(in_2008)` printed numbers, but are too wide for that to mean
# much. The thesis's series seems to use later surveys of the inland waters, which we lack.
#
# Later surveys also test the forecast itself. At their last year, ours is off by
# {eval}`listing(f"{signed(gap)} ({name})" for name, gap in later["gap"].items())`. So this model is
# for filling the gaps between surveys, and is a poor guide after the last one.

# %% when="regional_origin == 'simulated'"
if regional_origin == "simulated":
    truth = examples.example_counts()[1].rename(columns={"truth": "abundance"})
    truth["series"] = "Simulated truth"
    held = regions.gaps_from(regional, truth, "Simulated truth")["inside"].mean()
    alt = "Two panels, each with an estimated and a true line of seal numbers, and a band."
    run.figure(charts.against_others(regional, truth), alt=alt, origin="simulated")

# %% [markdown] tags=["caption"] when="regional_origin == 'simulated'"
# Without the public surveys we cannot draw that comparison. Simulated regions allow another, since
# their truth is known: the {eval}`level` band holds it in {eval}`percent(held)` of years.

# %% [markdown]
# Each chapter keeps a *scorecard*: first what its study claims, then every result that it prints.

# %% tags=["remove-input"]
run.scorecard()

# %% [markdown] when="run.answered"
# ## What the result hangs on
#
# ### Real change, or counting error?
#
# When one survey is higher than the last, either the seals increased or the count was lucky. Sparse
# surveys can hardly tell which, and the best fit often gives all the scatter to one cause. Here you
# can set the split yourself.

# %% when="run.answered"
curves = sensitivity.by_process_share(totals, correction_cv=correction_cv, **settings)
spread = curves.groupby("year")["abundance"].agg(lambda seals: seals.max() / seals.min() - 1)
chart = charts.explorer(curves, fit, main.region)
alt = "Seals by year, with a slider that changes the fit."
run.figure(chart, alt=alt, origin=origin, reruns=None if counts_file else charts.RERUNS)

# %% [markdown] tags=["caption"]
# {eval}`main.region`, refitted for the split that you choose. At 0% all the scatter is counting
# error, and the line is a smooth curve. From one end of the slider to the other, a typical year
# moves by {eval}`percent(spread.median())`, and {eval}`spread.idxmax()` moves most, by
# {eval}`percent(spread.max())`.

# %% [markdown] when="run.answered"
# ### Whether growth levels off
#
# Between two surveys the counts hold the estimate in place. Beyond the last one only the model
# does, and the choice of $b$ takes over.

# %% when="run.answered"
forecasts = sensitivity.by_mean_reversion(totals, years_ahead=10, interval=interval)
forecasts["growth"] = forecasts["mean_reversion"].map({True: "Levels off", False: "Never slows"})
table = layouts.seals(forecasts, "growth").assign(AICc=forecasts["aicc"])
run.table(table, origin=origin, formats={"AICc": ".1f"})

# %% [markdown] tags=["caption"]
# {eval}`main.region`, ten years after its last survey, under each model that there are surveys
# enough to fit. AICc scores a model's fit, with a penalty for each parameter. Lower is better, and a
# gap under about 2 means little.

# %% [markdown]
# ### The haul-out correction
#
# The correction multiplies every estimate, so an error of 10% in it is an error of 10% in every
# year. More surveys do not shrink that error, and the counts cannot reveal it. It leaves growth
# rates untouched, but only if it is constant. If seals spend more time at sea as food gets scarce,
# the counts will level off sooner than the population does.
#
# The correction also varies from place to place. {cite:t}`laake2002` measured 1.64 on the Columbia
# River, give or take 6.7%. Setting `correction_cv` to 0.067 adds that much doubt to the intervals,
# as we do here by hand. The answer at the top names the largest of three doubts: this one, the
# scatter among the counts, or the shift under another of the models above that fits nearly as well.

# %% tags=["brief"]
added = stats.norm.ppf(0.5 + interval / 2) * (correction_cv or 0.067)
margin = np.hypot(np.log(main.high / main.abundance), added)  # independent errors add in squares
wider = main.abundance * np.exp([-margin, margin])
shifts = sensitivity.shifts(totals, main.year, mean_reversion, process_share)

# %% tags=["remove-input", "brief"]
if counts_file and np.allclose(fit.counts["count"], fit.counts["corrected"]):
    hangs_on = """No haul-out correction was applied, so seals in the water are missing unless your
    counts already allow for them. In Washington they add about half."""
elif shifts.abs().max() > added:
    rival = shifts.abs().idxmax()
    hangs_on = f"""The number hangs most on the model: if {rival}, which the counts allow, it is
    {whole(main.abundance * (1 + shifts[rival]))}."""
elif np.log(main.high / main.abundance) > added * (np.sqrt(2) if correction_cv else 1):
    exact = "" if correction_cv else " The interval takes the haul-out correction as exact."
    hangs_on = f"The number hangs most on the scatter among the counts.{exact}"
elif correction_cv:
    hangs_on = f"""The number hangs most on the correction for seals in the water, whose error of
    {percent(correction_cv)} is in the interval."""
else:
    hangs_on = f"""The number hangs most on the correction for seals in the water, which the interval
    takes as exact. If that is only as precise as one measured on the Columbia River, the range is
    {span(*wider, whole)}."""
if main.year > main.last_survey_year:
    hangs_on += " This model is a poor guide to the years after the last survey."
if counts_file and source != "auto":
    run.warn(f"source is {source!r}, but has no effect: this run uses only your counts.")

yearly = [fit.abundance.assign(origin=origin)]
if regional_origin == "public":
    yearly.append(regional.abundance.assign(origin="public"))
elif regional_origin == "simulated":
    run.save("simulated_abundance", regional.abundance)
if run.answered:
    run.save("abundance", pd.concat(yearly, ignore_index=True))
    run.save("estimates", fit.estimates)
    run.save("counts", fit.counts)
run.detail("cautions", fit.cautions)
run.detail("left_out", fit.left_out)
run.headline(**main[["region", "year", "abundance", "density_per_km", "peak_year"]])
run.headline(abundance_low=main.low, abundance_high=main.high)
run.headline(peak_abundance=main.peak, fall_since_peak=main.fall)

told = [f"{sentences.size(one, interval)} {sentences.course(one)}" for one in outline.itertuples()]
more = f"These are the largest of {len(told)} regions. " * (len(told) > 4)
answer = "\n\n".join([*told[:4], more + " ".join(hangs_on.split())])
run.finish(answer, summary=told[0].replace("**", ""))


# %% tags=["remove-cell"]
# A live panel: it fits the printed surveys up to any year, and forecasts from there.
def what_if(surveys_until: int = 2014, levels_off: bool = True) -> tuple:
    known = surveys.british_columbia().query("year <= @surveys_until")
    refit = surveys.fit_surveys(known, mean_reversion=levels_off, last_year=2020)
    return charts.abundance(refit), sentences.size(surveys.outline(refit).iloc[0], 0.95)


run.panel(what_if, surveys_until=(1984, 2014, 1), levels_off=[True, False])

# %% [markdown]
# ## Exercises
#
# The exercises use the printed British Columbia surveys or simulated ones, whatever this run's
# settings.
#
# ```{exercise} Easy: from a count to a density
# :label: surveys-density
# A flight counts 1,800 seals on the 225 km of shore of the Strait of Juan de Fuca. What is the
# density with the thesis's correction of 1.53? What is it if only half of the seals were ashore?
# ```

# %% [markdown]
# ```{solution-start} surveys-density
# :class: dropdown
# ```

# %%
usual, half_ashore = 1_800 * np.array([1.53, 1 / 0.5]) / 225

# %% tags=["remove-cell"]
slips = {"Multiply by the correction: seals were missed.": 1_800 / np.array([1.53, 2]) / 225}
run.expect("surveys-density", [usual, half_ashore], "the two densities, in seals per km", slips)

# %% [markdown]
# The density is {eval}`f"{usual:.1f}"` seals per km, or {eval}`f"{half_ashore:.1f}"` if half were
# ashore. The same count gives {eval}`percent(half_ashore / usual - 1)` more seals.

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Easy: half the flights
# :label: surveys-half-the-flights
# Keep only every second British Columbia survey, and fit again. How far do the estimates move, and
# how much wider do the intervals get?
# ```

# %% [markdown]
# ```{solution-start} surveys-half-the-flights
# :class: dropdown
# ```

# %%
province = surveys.british_columbia()
every = surveys.fit_surveys(province).abundance
half = surveys.fit_surveys(province[::2]).abundance

moved = (half["abundance"] / every["abundance"] - 1).abs()
margins = [(years["high"] / years["abundance"] - 1).mean() for years in (every, half)]

# %% tags=["remove-cell"]
slips = {"That is the largest move, not the average.": moved.max()}
run.expect(
    "surveys-half-the-flights",
    moved.mean(),
    "the average move, as a proportion",
    slips,
    within=0.05,
)

# %% [markdown]
# The estimates move by {eval}`percent(moved.mean())` on average, and by {eval}`percent(moved.max())`
# at most. The top of the interval goes from {eval}`percent(margins[0])` above the estimate to
# {eval}`percent(margins[1])` above it. The outline of the recovery survives; the precision does not.

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Medium: a forecast from 1990
# :label: surveys-forecast
# Pretend that it is 1990. Fit the surveys up to that year and forecast 2014. Does the interval hold
# the survey of 2014? What could the model not have known?
# ```

# %% [markdown]
# ```{solution-start} surveys-forecast
# :class: dropdown
# ```

# %%
province = surveys.british_columbia()
early = surveys.fit_surveys(province[province["year"] <= 1990], last_year=2014)
forecast = early.abundance.iloc[-1]
found = province["count"].iloc[-1]

# %% tags=["remove-cell"]
slips = {"That is the estimate for 1990: set last_year.": early.surveys["abundance"].iloc[-1]}
run.expect("surveys-forecast", forecast.abundance, "the forecast for 2014, in seals", slips)

# %% [markdown]
# The forecast is {eval}`count(forecast.abundance, 2)` seals, with an interval of
# {eval}`count(forecast.low, 2)` to {eval}`count(forecast.high, 2)`. The survey found
# {eval}`count(found)`, {eval}`"inside" if forecast.low <= found <= forecast.high else "outside"` it.
# Up to 1990 the counts show almost no slowing, and the fitted $b$ is
# {eval}`f"{early.estimates.reversion[0]:.3f}"`. An interval allows for chance and for error in the
# parameters. It does not allow for a limit to growth that has not yet shown itself.

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Hard: are the intervals honest?
# :label: surveys-coverage
# A 90% interval should hold the truth in about nine years out of ten. Simulate 30 populations with
# `surveys.simulate_counts`, fit each, and check. How often is a variance estimated at zero, although
# neither is zero in the simulation?
# ```

# %% [markdown]
# ```{solution-start} surveys-coverage
# :class: dropdown
# ```

# %%
covered, at_zero = [], []
for trial in range(30):
    simulated, true_seals = surveys.simulate_counts(seed=trial)
    refit = surveys.fit_surveys(simulated, interval=0.9)
    years = refit.abundance.set_index("year")
    covered.append(true_seals.between(years["low"], years["high"]).mean())
    at_zero.append((refit.estimates[["process_sd", "observation_sd"]] == 0).any(axis=None))

# %% [markdown]
# In these simulated populations the interval holds the truth in {eval}`percent(np.mean(covered))` of
# years. A variance is estimated at zero in {eval}`sum(at_zero)` of the {eval}`len(at_zero)` fits. So a
# zero is a sign that the surveys are too few to split the scatter. It is no evidence that counts
# are perfect, or that seals have no bad years.

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ## References
#
# ```{bibliography}
# :filter: docname in docnames
# ```
