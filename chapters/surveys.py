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
# The table needs the columns `year` and `count`. It may also have `region`, `site`, `correction`
# and `shoreline_km`. For an example, run `sealsalmon data template surveys -o examples`.

# %% tags=["parameters"]
counts_file = None  # your counts, in place of the printed surveys
correction = 1.0  # seals alive for each one counted; the printed surveys need none
correction_cv = 0.0  # the correction's own uncertainty, as a proportion of it
mean_reversion = True  # whether growth can level off
shoreline_km = None  # length of shore, for the density of a single region
last_year = None  # estimate up to this year; None ends at the last survey
interval = 0.95  # the probability that an interval covers
source = "auto"  # for the regions: "auto", "public" or "simulated"

# %%
import numpy as np

from sealsalmon import surveys
from sealsalmon.surveys import charts, inputs

run = notebook.start("surveys", globals())

# %% [markdown]
# ## The data

# %%
counts = run.read(inputs.COUNTS, counts_file) if counts_file else surveys.british_columbia()

# %% tags=["remove-input"]
import pandas as pd

from sealsalmon.notebook import count, percent, plain
from sealsalmon.surveys import answer, layouts, regions, sensitivity, simulate, wording

origin = "yours" if counts_file else "printed"
run.say(wording.data(counts, yours=bool(counts_file)))
run.figure(
    charts.counts(counts),
    "The surveys as given, one dot for each count. A year without a dot had no survey."
    + wording.panels_shown(counts.get("region", [])),
    alt="Survey counts of seals plotted against year.",
    origin=origin,
)

# %% [markdown]
# A count of seals on shore is not yet a population. The usual remedy is to fit some seals with
# radio tags and see what share of them is ashore during a flight. For Washington, the thesis
# multiplies counts by 1.53, which means that about two seals in three are ashore. This is the
# *haul-out correction*.

# %% tags=["remove-input"]
run.say(wording.correction(counts, correction, yours=bool(counts_file)))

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

# %% tags=["remove-input"]
run.say(f"""
    The prediction is {count(np.exp(predicted))} seals, give or take
    {percent(np.sqrt(predicted_variance))}. The gain is {gain:.2f}, so the new guess of
    {count(np.exp(guess))} lies a little over halfway to the count. It is good to about
    {percent(np.sqrt(variance))}, which is better than either the prediction or the count alone.
""")

# %% [markdown]
# ### All the years
#
# The filter uses only the past. But a high count in 2000 also tells us something about 1999, so a
# second pass, the *smoother*, walks backwards and shares each survey with the years before it.
#
# We do not know $b$, $u$, the variances or the offsets. The library tries many values and keeps
# those under which the filter is least surprised by the counts. This is *maximum likelihood*.

# %%
fit = surveys.fit_surveys(
    counts,
    correction=correction,
    correction_cv=correction_cv,
    mean_reversion=mean_reversion,
    shoreline_km=shoreline_km,
    last_year=last_year,
    interval=interval,
)

# %% [markdown]
# ```{admonition} What an interval means
# :class: note
# Each estimate comes with an *interval*, a range that should hold the true number. A 95% interval
# should do so 19 times in 20. The textbook interval for this model treats the fitted values as
# known, which with so few surveys they are not. Ours allows for error in them too, and the last
# exercise checks that it keeps its promise.
# ```
#
# ## Results

# %% tags=["remove-input"]
main = sensitivity.largest_regions(fit)[0]
level = percent(interval, 1 if round(100 * interval, 6) % 1 else 0)
several_sites = fit.estimates["sites"].max() > 1
run.say(wording.trends(fit))
run.figure(
    charts.abundance(fit),
    f"Seals in every year, with the {level} interval as a band. "
    + (
        "Each dot is one site's corrected count, scaled up by that site's share of its region."
        if several_sites
        else "The dots are the surveys, after any correction."
    )
    + wording.panels_shown(fit.estimates["region"]),
    alt="A line of estimated seal numbers by year inside a shaded band, with surveys as dots.",
    origin=origin,
)
if not counts_file and correction == 1:
    run.say(wording.study_interval())
run.table(
    layouts.estimates_table(fit),
    "The fitted model. Real change is the typical size of a year's luck, and counting error that of "
    "a count's miss. The level is the number at which the fitted growth would end.",
    origin=origin,
    formats=layouts.ESTIMATE_FORMATS,
)
run.say(wording.fit_notes(fit))
if counts_file:
    for caution in fit.cautions[:6]:
        run.warn(caution)
run.detail("cautions", list(fit.cautions))

# %% [markdown]
# ### Regions, sites and density
#
# Offsets let the model use a year in which only some sites were flown: the sites that were counted
# speak for those that were not. And since regions differ in size, the thesis compares them by
# *density*, the number of seals for each kilometre of shore.

# %% tags=["remove-input"]
if counts_file:
    regional, regional_origin = fit, "yours"
    if source != "auto":
        run.warn(f"source is {source!r}, but has no effect: this run uses only your counts.")
else:
    real = run.use_public(
        "seal-surveys",
        "kendall2025",
        instead="the printed surveys for its answer, and simulated regions in place of the real four",
    )
    regional_counts = surveys.regional_counts() if real else simulate.example_counts()[0]
    regional_origin = "public" if real else "simulated"
    regional = surveys.fit_surveys(
        regional_counts, mean_reversion=mean_reversion, interval=interval
    )

# %% tags=["remove-input"]
if regional_origin == "public":
    run.say("""
        We now fit the thesis's four regions, using public counts from the R package MARSS. Those
        for Washington are by Jeffries and colleagues, and we multiply them by 1.53. Those for the
        Strait of Georgia are by Fisheries and Oceans Canada, and are already corrected. The last
        of them is from 2000.
    """)
elif regional_origin == "simulated":
    run.say("""
        With the public surveys, this section fits the thesis's four regions. This run uses two
        simulated regions with made-up names instead. They show the method, and say nothing about
        real seals.
    """)
most_sites = regional.estimates.loc[regional.estimates["sites"].idxmax()]
if most_sites["sites"] > 1:
    counted = regional.counts[regional.counts["region"] == most_sites["region"]]
    run.figure(
        charts.sites(regional, most_sites["region"]),
        f"The sites of {plain(most_sites['region'])}. The curve is the same "
        "in every panel, scaled by the site's share. Dots that run above it and then below it mark "
        "a site with a trend of its own." + wording.panels_shown(counted["site"]),
        alt="One small panel for each site, with its counts as dots around a shared curve.",
        origin=regional_origin,
    )
    run.say(wording.site_fit(regional, most_sites["region"]))
else:
    run.say("Your table has one site for each region, so no offsets are needed.")
if regional.abundance["density_per_km"].notna().any():
    run.table(
        layouts.density_table(regional, level),
        "Seals and their density in each region's last year.",
        origin=regional_origin,
        formats={"Year": "d", "Seals": ",.0f", "Shore (km)": ",.0f", "Seals per km": ",.1f"},
    )
else:
    run.say("To get densities, set `shoreline_km` or add a column of that name to your table.")
if not counts_file:
    run.say(wording.zero_variances(regional, explain=False))

# %% tags=["remove-input"]
yearly = [fit.abundance.assign(origin=origin)]
if regional_origin == "public":
    yearly.append(regional.abundance.assign(origin="public"))
elif regional_origin == "simulated":
    run.save("simulated_abundance", regional.abundance)
run.save("abundance", pd.concat(yearly, ignore_index=True))
run.save("estimates", fit.estimates)
run.save("counts", fit.counts)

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

# %% tags=["remove-input"]
if regional_origin == "public":
    at_study_settings = surveys.fit_surveys(regional_counts, last_year=regions.LAST_YEAR)
    others = regions.other_estimates()
    run.save("other_estimates", others)
    run.figure(
        charts.against_others(at_study_settings, others),
        "Our fit against the thesis's series and later surveys. After 2000 our line is a forecast, "
        "and its 95% band grows so wide that we cut off its top. The later line for Washington is "
        "our fit to counts recomputed by Jeff Laake in 2020, which differ from the older ones even "
        "in the same years. For the Strait of Georgia it is the 2022 curve of Fisheries and Oceans "
        "Canada. This comparison keeps the study's settings, even on a rerun.",
        alt="Four panels, one for each region, each with three lines that rise together until "
        "about 2000 and then part, inside a band that widens fast.",
        origin="public",
    )
    run.say(wording.against_others(at_study_settings, others))
elif regional_origin == "simulated":
    truth = simulate.example_counts()[1].rename(columns={"truth": "abundance"})
    truth["series"] = "Simulated truth"
    held = regions.gaps_from(regional, truth, "Simulated truth")["inside"].mean()
    run.figure(
        charts.against_others(regional, truth),
        "Without the public surveys we cannot draw that comparison. Simulated regions allow "
        f"another, since their truth is known: the {level} band holds it in {percent(held)} of years.",
        alt="Two panels, each with an estimated and a true line of seal numbers and a shaded band.",
        origin="simulated",
    )
else:
    run.say("The thesis has no result for your counts.")
run.say(
    "Each chapter keeps a *scorecard*, which sets every result that its study prints beside ours."
)
run.scorecard()

# %% [markdown]
# ## What the result hangs on
#
# ### Real change, or counting error?
#
# When one survey is higher than the last, either the seals increased or the count was lucky. Sparse
# surveys can hardly tell which, and the best fit often gives all the scatter to one cause. Here you
# can set the split yourself.

# %% tags=["remove-input"]
main_counts = sensitivity.corrected_counts(fit, main)
curves = sensitivity.by_process_share(main_counts, mean_reversion=mean_reversion, interval=interval)
run.figure(
    charts.explorer(curves, fit, main),
    f"{plain(main)}, refitted for the split that you choose. At 0% all the "
    "scatter is counting error, and the line is a smooth curve. Further right it follows the "
    "surveys more closely.",
    alt="Estimated seals by year with a band and the surveys, and a slider that changes the fit.",
    origin=origin,
)
run.say(wording.split_effect(curves))

# %% [markdown]
# ### Whether growth levels off
#
# Between two surveys the counts hold the estimate in place. Beyond the last one only the model
# does, and the choice of $b$ takes over. AICc is a score of how well a model fits, with a penalty
# for each parameter. Lower is better, and a gap under about 2 means little.

# %% tags=["remove-input"]
forecasts = sensitivity.by_mean_reversion(main_counts, years_ahead=10, interval=interval)
run.table(
    layouts.forecast_table(forecasts, level),
    f"{plain(main)}, ten years after its last survey, under each model.",
    origin=origin,
    formats={"Year": "d", "AICc": ".1f"},
)
run.say(wording.reversion_effect(forecasts))

# %% [markdown]
# ### The haul-out correction
#
# The correction multiplies every estimate, so an error of 10% in it is an error of 10% in every
# year. More surveys do not shrink that error, and the counts cannot reveal it. It leaves growth
# rates untouched, but only if it is constant. If seals spend more time at sea as food gets scarce,
# the counts will level off sooner than the population does.
#
# The correction also varies from place to place. {cite:t}`laake2002` measured 1.64 on the Columbia
# River, give or take 6.7%. Setting `correction_cv` to 0.067 adds that much doubt to the intervals.

# %% tags=["remove-input"]
latest = fit.abundance[fit.abundance["region"] == main].iloc[-1]
run.headline(
    region=main,
    year=latest["year"],
    abundance=latest["abundance"],
    abundance_low=latest["low"],
    abundance_high=latest["high"],
    density_per_km=latest["density_per_km"],
)
run.finish(answer.in_full(fit, level, run.parameters), summary=answer.in_a_sentence(fit))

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

# %% tags=["remove-input"]
run.say(f"""
    The density is {usual:.1f} seals per km, or {half_ashore:.1f} if half were ashore. The same
    count gives {percent(half_ashore / usual - 1)} more seals.
""")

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

# %% tags=["remove-input"]
run.say(f"""
    The estimates move by {percent(moved.mean())} on average, and by {percent(moved.max())} at most.
    The top of the interval goes from {percent(margins[0])} above the estimate to
    {percent(margins[1])} above it. The outline of the recovery survives; the precision does not.
""")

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
early = surveys.fit_surveys(province[province["year"] <= 1990], last_year=2014)
forecast = early.abundance.iloc[-1]
found = province["count"].iloc[-1]

# %% tags=["remove-input"]
run.say(f"""
    The forecast is {count(forecast["abundance"], 2)} seals, with an interval of
    {count(forecast["low"], 2)} to {count(forecast["high"], 2)}. The survey found {count(found)},
    {"inside" if forecast["low"] <= found <= forecast["high"] else "far outside"} it. Up to 1990 the
    counts show almost no slowing, and the fitted $b$ is {early.estimates["reversion"][0]:.3f}. An
    interval allows for chance and for error in the parameters. It does not allow for a limit to
    growth that has not yet shown itself.
""")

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

# %% tags=["remove-input"]
run.say(f"""
    In these simulated populations the interval holds the truth in {percent(np.mean(covered))} of
    years. A variance is estimated at zero in {sum(at_zero)} of the {len(at_zero)} fits. So a zero
    is a sign that the surveys are too few to split the scatter. It is no evidence that counts are
    perfect, or that seals have no bad years.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ## References
#
# ```{bibliography}
# :filter: docname in docnames
# ```
