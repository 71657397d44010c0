# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # How many young salmon do seals eat?
#
# Young salmon are a few percent of what a harbour seal eats. But the Strait of Georgia holds
# some 40,000 seals, and a salmon that has just reached the sea weighs only about ten grams.
# What share of each year's young salmon does that small part of the diet add up to?

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% [markdown]
# ## The study
#
# Coho and Chinook salmon leave their rivers in spring as *smolts*, fish about the length of a
# finger. In the Strait of Georgia, between Vancouver Island and the mainland, far fewer survive
# at sea than did in the 1970s. Seals multiplied over the same years, but two trends side by side
# do not show that one caused the other.
#
# {cite:t}`nelson2024` therefore count the fish that seals eat. They take the diet from 1,484
# *scats*, or droppings, and follow each year's smolts, a *cohort*, week by week through their first
# year at sea. They report that seals ate 46–59% of the coho in each year from 2004 to 2016. The
# thesis behind the paper {cite:p}`nelson2020` runs the same model for Chinook and reports 37–44%.
#
# Both figures are disputed. {cite:t}`tucker2025` publish later scats with far less salmon in them,
# under a title that calls earlier sampling biased. The study itself warns that a fish eaten by a
# seal might have died anyway. We rebuild the model first, and then weigh both points.
#
# ## Parameters
#
# The defaults are the study's settings for coho, and `None` means the study's value for the
# species. A rerun rewrites every computed number and sentence on this page:
#
# ```
# sealsalmon run predation -p seal_scale 0.5 -o half-the-seals
# ```
#
# For your own numbers, `sealsalmon data template predation -o inputs` writes the three tables to
# fill in.

# %% tags=["parameters"]
species = "coho"  # or "chinook"
seal_scale = 1.0  # multiplies the number of seals
diet_scale = 1.0  # multiplies the salmon's share of their diet
diet_period = "2012-14"  # or "2015-19", the later scats
ration_kg = 2.0  # all the food of one seal in a day
entry_length_cm = None  # a smolt's length on reaching the sea
growth_cm_per_month = None
freshwater_survival = None  # of hatchery fish, from release to the sea
wild_scale = 1.0  # multiplies the number of wild smolts
reference_mortality = None  # yearly, from other causes, for a fish of 75 cm
size_exponent = 1.0  # how steeply that mortality falls with length
accounting = "published"  # or "exact" or "shortcut"
draws = 10_000
seed = 2024
abundance_file = None  # your table of year, seals, hatchery, wild
diet_file = None  # your table of month, proportion
trawl_file = None  # your table of year, abundance
source = "auto"  # use public data for 1970-2016 if you have them

# %%
import numpy as np
import pandas as pd

from sealsalmon import predation
from sealsalmon.notebook import count, listing, percent, whole
from sealsalmon.predation import cautions, charts, inputs, scenarios, study

run = notebook.start("predation", globals())

# %% [markdown]
# ## The data
#
# The model needs three things: how many seals there are, how many smolts reach the sea, and how
# much of the seals' food is young salmon. We read the study's tables, or yours, and gather
# everything else into one set of assumptions.

# %%
abundance = predation.study_abundance(species)
diet = predation.study_diet(species, diet_period)
if abundance_file:
    abundance = run.read(inputs.ABUNDANCE, abundance_file)
if diet_file:
    diet = run.read(inputs.DIET, diet_file)
years = inputs.read_abundance(abundance)  # without any year that has a blank

assumptions = predation.study_assumptions(
    species,
    diet=diet,
    seal_scale=seal_scale,
    diet_scale=diet_scale,
    ration_kg=ration_kg,
    entry_length_cm=entry_length_cm,
    growth_cm_per_month=growth_cm_per_month,
    freshwater_survival=freshwater_survival,
    wild_scale=wild_scale,
    reference_mortality=reference_mortality,
    size_exponent=size_exponent,
    accounting=accounting,
)

# %% tags=["remove-input"]
name = study.SPECIES_NAMES[species]
period = cautions.year_spans(years["year"])
one_year = len(years) == 1
changes = run.changed.keys() - {"species", "draws", "seed", "source"}
as_printed = not changes
abundance_origin = "yours" if abundance_file else "printed"
diet_origin = "yours" if diet_file else "printed" if diet_period == "2012-14" else "public"
origin = ("printed", abundance_origin, diet_origin, *(["yours"] if trawl_file else []))

if trawl_file:
    # The trawls sampled a sea with the seals that were counted, whatever seal_scale imagines.
    trawls = run.read(inputs.TRAWLS, trawl_file)
    fit = predation.fit_trawls(assumptions.replace(seal_scale=1), years, trawls)
    assumptions = fit.assumptions.replace(seal_scale=seal_scale)
    for caution in cautions.about_trawls(trawls, fit, years):
        run.warn(caution)
for caution in cautions.about_abundance(abundance):
    run.warn(caution)
for caution in cautions.about_diet(diet, assumptions, years, species):
    run.warn(caution)
if diet_period == "2015-19":
    run.warn(
        "The scats of 2015–19 pool salmon of all ages. This run counts them all as young fish."
    )

provenance = (
    "The seals, hatchery releases and wild smolts are from your table."
    if abundance_file
    else "The study takes its seals from a model of aerial surveys, and its hatchery fish from "
    "release records. Nobody counts all the wild smolts, so one estimate, "
    f"{count(years['wild'].iloc[0])} {name}, stands for every year."
    + (
        " The study's Table A.3 adds up 2016 wrongly; we use the parts."
        if species == "coho"
        else ""
    )
)
scaled = [
    f"the {what} by {scale:g}"
    for what, scale in {"seals": seal_scale, "wild smolts": wild_scale}.items()
    if scale != 1
]
run.say(f"""
    {provenance} {f"This run multiplies {listing(scaled)}." if scaled else ""}
    Of the hatchery fish, {percent(assumptions.freshwater_survival)} are taken to survive the trip
    downstream.
""")
run.figure(
    charts.abundance(years, assumptions),
    f"""Seals and {name} smolts in {period}. In the model, only the ratio of seals to smolts
    makes one year differ from another.""",
    alt="Two panels by year: dots for the seals, and stacked bars for wild and hatchery smolts.",
    origin=abundance_origin,
)

# %% tags=["remove-input"]
provenance = {
    "printed": "The scats were collected from April to December of 2012–14 at four resting places, "
    "three of them at estuaries. DNA gives each species' share of a scat, and bones and the season "
    "tell young salmon from adults. The monthly means stand for every year.",
    "public": "The diet comes from the scats of 2015–19 published by {cite:t}`tucker2025`. Their DNA "
    "does not tell young salmon from adults, so the shares are too high for young fish alone.",
    "yours": "The diet is from your table. A month without a value counts as one with no predation.",
}[diet_origin]
arrival = "on 1 April" if assumptions.entry_week == 0 else "in the fourth week of April"
run.say(f"""
    {provenance} {f"This run multiplies the shares by {diet_scale:g}." if diet_scale != 1 else ""}
    The {name} reach the sea {arrival}, and a four-week moving average turns months into weeks. The
    study does not say how that average is aligned. We take the week itself, the two before and the
    one after, because that gives its results.
""")
largest_share = min(assumptions.diet.max() * diet_scale, 1)
run.figure(
    charts.diet(assumptions),
    f"Young {name} as a share of the seals' diet by mass. "
    + (
        f"No month exceeds {percent(largest_share)}."
        if largest_share
        else "In this run it is zero."
    ),
    alt="Bars for the monthly diet shares from April to March, under a smoothed weekly line.",
    origin=diet_origin,
)

# %% [markdown]
# ## The model
#
# ### From diet to fish eaten
#
# The cohort starts as the wild smolts plus the share $\gamma$ of hatchery fish that reach the sea.
# The study's equation 2 applies $\gamma$ to both, but its wild estimate already allows for the trip
# downstream:
#
# $$S_0 = S^{\text{Wild}} + \gamma S^{\text{Hatchery}}.$$
#
# This book writes $S$ for salmon and $N$ for seals. The study has them the other way round.
#
# The fish grow by the same length each week. Their mass in kilograms, $w_t$, rises with about the
# cube of their length in centimetres, $l_t$ (equation 7):
#
# $$w_t = 9.61\, l_t^{3.07} / 10^6.$$
#
# Each of $N$ seals eats $Q$ kilograms a day, and in week $t$ a share $p_t$ of that is young salmon.
# Dividing by the mass of one fish gives the number eaten (equations 6 and 8):
#
# $$E_t = \frac{7\, N\, Q\, p_t}{w_t}.$$
#
# ```{admonition} A misprint that changes the answer
# :class: misprint
# The study's equation 7 divides by $10^5$, which would make a 10 cm smolt weigh 113 g and cut the
# number eaten tenfold. Its results need $10^6$.
# ```
#
# Here is the first week at sea in the latest year, by hand.

# %%
latest = years.iloc[-1]
seals = latest.seals * seal_scale
smolts = wild_scale * latest.wild + assumptions.freshwater_survival * latest.hatchery

length_cm = assumptions.entry_length_cm
mass_kg = 9.61 * length_cm**3.07 / 1e6
share = assumptions.diet_share(assumptions.entry_week)
eaten = 7 * seals * ration_kg * share / mass_kg

# %% tags=["remove-input"]
if eaten > 0:
    run.say(f"""
        In {latest.year:.0f}, {count(seals)} seals need {count(7 * seals * ration_kg / 1000)} tonnes of
        food a week. In this week {percent(share)} of it is young {name} of
        {count(mass_kg * 1000, 2)} g each. That is {count(ration_kg * share / mass_kg, 2)} fish a day
        for each seal, or {count(eaten)} in all:
        {f"{percent(eaten / smolts)} of" if eaten < smolts else "more than"} the {count(smolts)} that
        reach the sea.
    """)
else:
    run.say(f"""
        In {latest.year:.0f}, {count(smolts)} {name} of {count(mass_kg * 1000, 2)} g each reach the sea.
        None is eaten in this week, as {"none is in the diet" if seals else "there are no seals"}.
    """)
weight_gain = assumptions.mass_kg(assumptions.length_cm(24)) / mass_kg
run.figure(
    charts.growth(assumptions),
    f"The size of a young {name} in the model. "
    + (
        f"""By mid-September it is {count(weight_gain, 2)} times as heavy as at entry, so a
        kilogram of food then costs the cohort fewer fish."""
        if weight_gain > 1.05
        else "In this run it barely grows, if at all."
    )
    + ("" if species == "coho" else " The default size and growth are our calibration."),
    alt="Two panels: length and mass over the twelve months from April.",
    origin="printed",
)

# %% [markdown]
# ### From fish eaten to mortality
#
# Causes of death compete, because a fish can die only once. The model handles this with
# *instantaneous mortality* rates, which add up: under a total rate $M$, a share $e^{-M}$ survives.
# A rate of 0.1 kills about 10% of the fish, 0.7 kills half, and 2.3 kills 90%.
#
# Mortality from all other causes falls as the fish grow. It is $M^{\text{Ref}}$ a year at a
# reference length $l_{\text{Ref}}$ of 75 cm, and higher in smaller fish (equation 4):
#
# $$M^{\text{Other}}_t = \frac{M^{\text{Ref}}}{52} \left(\frac{l_{\text{Ref}}}{l_t}\right)^c.$$
#
# Seal mortality starts from the share $u_t = E_t / S_t$ of the living fish that seals eat. It must
# be a little higher than that, because the fish dwindle during the week (equation 5):
#
# $$M^{\text{Seal}}_t = \frac{u_t\, Z_t}{1 - e^{-Z_t}}, \quad Z_t = M^{\text{Other}}_t + u_t.$$
#
# The survivors start the next week (equation 3, without a stray factor $t$ in its printed exponent):
#
# $$S_{t+1} = S_t\, e^{-M^{\text{Other}}_t - M^{\text{Seal}}_t}.$$

# %%
other = assumptions.reference_mortality / 52 * (75 / length_cm) ** size_exponent
u = eaten / smolts
seal = u * (other + u) / (1 - np.exp(-other - u)) if u > 0 else 0.0
survivors = smolts * np.exp(-other - seal)

# %% tags=["remove-input"]
rates = {
    method: predation.run_years(assumptions.replace(accounting=method), years).seal_mortality.mean()
    for method in ("published", "exact", "shortcut")
}
outcome = (
    f"seal mortality is {seal:.3f}, which leaves {whole(survivors)} fish"
    if u < 1
    else "the seals want more fish than there are"
)
rate_format = ".2f" if rates["published"] >= 0.1 else ".2g"  # a small rate must not print as zero
run.say(f"""
    In our week, other mortality is {other:.3f} and {outcome}.

    Equation 5 approximates the *Baranov equation*, the standard link between catch and mortality.
    Over a year it gives a seal mortality of {rates["published"]:{rate_format}}, against {rates["exact"]:{rate_format}}
    from the exact solution. The study also offers $u_t$ alone as a shortcut, which gives
    {rates["shortcut"]:{rate_format}}. The `accounting` parameter chooses among the three.
""")

# %% [markdown]
# Notice that $E_t$ does not depend on $S_t$: the model's seals take their share however few fish
# are left. They can therefore run out, and the study does not say what happens then. We never let
# them eat more fish than die, and we stop a year's seal mortality at 10, which means "all eaten".
#
# ## Results
#
# The library repeats that week to the end of March, for every year. For intervals it does so
# many times, drawing the three inputs for which the study prints a spread: the number of seals (a
# standard deviation of 7%), $M^{\text{Ref}}$ (its standard error), and the ration (give or take
# 0.1 kg).

# %%
estimate = predation.estimate_predation(assumptions, years, draws, seed)
annual, mean = estimate.annual, estimate.mean

# %% tags=["remove-input"]
run.save("annual", annual)
run.save("abundance", years)
run.detail("assumptions", vars(assumptions))
run.detail("diet_cv", None if diet_file else predation.study_diet_cv(species, diet_period))
for caution in cautions.about_exhaustion(annual):
    run.warn(caution)

any_eaten = mean.eaten > 0
when = f"in {period}" if one_year else f"on average over {period}"
opening = f"In our model, {when}" if as_printed else f"With this run's settings, {when}"
lowest, highest = percent(mean.proportion_eaten_low), percent(mean.proportion_eaten_high)
interval = f" (95% interval {lowest} to {highest})" if lowest != highest else ""
headline = (
    f"{opening}, seals eat **{percent(mean.proportion_eaten)}** of the young {name} that reach the "
    f"sea{interval}, or {count(mean.eaten, 2)} fish{'' if one_year else ' a year'}."
    if any_eaten
    else f"With this run's settings, seals eat **none** of the young {name} in {period}."
)
least, most = (annual.loc[annual["proportion_eaten"].agg(end)] for end in ("idxmin", "idxmax"))
spread = (
    f"The share runs from {percent(least.proportion_eaten)} in {least.year:.0f} to "
    f"{percent(most.proportion_eaten)} in {most.year:.0f}."
    if percent(least.proportion_eaten) != percent(most.proportion_eaten)
    else ""
)
run.say(f"""
    {headline} {spread} Seals account for {percent(mean.seal_share)} of the first year's
    mortality, and {percent(mean.survival)} of the fish are alive at its end.
""")
run.figure(
    charts.eaten_by_year(annual),
    f"""The share of each year's {name} smolts that seals eat, with 95% intervals. The intervals
    treat the diet, the size of the fish and their number as known.""",
    alt="One dot and one vertical bar for each year, on an axis that starts at zero.",
    origin=origin,
)

# %% tags=["remove-input"]
worst = annual.loc[annual["share_exhausted"].idxmax()]
run.table(
    pd.DataFrame(
        {
            "Year": annual["year"],
            "Smolts (millions)": annual["smolts"] / 1e6,
            "Eaten (millions)": annual["eaten"] / 1e6,
            "Share eaten": annual["proportion_eaten"],
            "Seal mortality": annual["seal_mortality"],
            "Its 95% interval": [
                f"{row.seal_mortality_low:{rate_format}}–{row.seal_mortality_high:{rate_format}}"
                for row in annual.itertuples()
            ],
            "Draws that run out": annual["share_exhausted"],
        }
    ),
    "Predation year by year. "
    + (
        f"""Seals run out of fish most often in {worst.year:.0f}, in {percent(worst.share_exhausted)}
        of the {draws:,} draws."""
        if worst.share_exhausted
        else f"Seals do not run out of fish in any of the {draws:,} draws."
    ),
    origin=origin,
    formats={
        "Year": "d",
        "Smolts (millions)": ",.2f",
        "Eaten (millions)": ",.2f",
        "Share eaten": ".0%" if annual["proportion_eaten"].min() >= 0.1 else ".2%",
        "Seal mortality": rate_format,
        "Draws that run out": ".1%",
    },
)

# %% [markdown]
# ### Through the year

# %% tags=["remove-input"]
from sealsalmon.notebook import MONTH_NAMES
from sealsalmon.predation.season import MONTH_OF_WEEK
from sealsalmon.predation.uncertainty import weekly_estimate

weeks = weekly_estimate(assumptions, years, min(draws, 2000), seed)
shown = years["year"].tail(16)
typical_year = annual.sort_values("proportion_eaten", kind="stable")["year"].iloc[len(annual) // 2]
typical = weeks[weeks["year"] == typical_year]
run.save("weekly", weeks)

by_month = typical.groupby(MONTH_OF_WEEK[typical["week"]])["eaten"].sum()
if by_month.sum() > 0:
    by_july = by_month.reindex(range(4, 8)).sum() / by_month.sum()
    ahead = int((typical["seal_mortality"] > typical["other_mortality"]).sum())
    race = (
        f"In {ahead} of the cohort's {len(typical)} weeks at sea they kill more than all other causes."
        if ahead
        else "Other causes kill more than they do in every week."
    )
    run.say(f"""
        Take {typical_year}{"" if one_year else ", a middling year"}. Seals eat the most fish in
        {MONTH_NAMES[by_month.idxmax() - 1]}, and by the end of July they have taken {percent(by_july)}
        of their total for the year. {race}
    """)
run.figure(
    charts.weekly_mortality(typical),
    f"""Weekly mortality of {name} in {typical_year}, with 95% intervals. Other mortality depends only
    on size. Seal mortality follows the diet, and is higher when fish are small or few are left.""",
    alt="Two lines with bands from April to March, one for seals and one for other causes.",
    origin=origin,
)
run.figure(
    charts.cohort_decline(weeks[weeks["year"].isin(shown)], annual),
    f"""The decline of {"the cohort" if one_year else "each cohort"}, with 95% intervals. The dashed
    line marks September, when trawl surveys estimate how many are left.
    {f"Only the last {len(shown)} years are shown." if len(shown) < len(years) else ""}""",
    alt="A small panel for each year, showing the fish alive from April to March.",
    origin=origin,
)

# %% [markdown]
# ### Where other mortality comes from
#
# $M^{\text{Ref}}$ is poorly known. The study chooses the value that best matches the September
# trawls, by maximum likelihood with lognormal errors (equation 1). Other mortality is thus whatever
# the seals leave unexplained, so matching the trawls on average does not show that the seals' part
# is right.
#
# The study plots its 13 trawls (once miscounted as 14) but does not print them. Unless you give your
# own, we simulate trawls at the study's settings and see whether the fit recovers
# $M^{\text{Ref}}$.

# %%
if not trawl_file:
    truth = predation.study_assumptions(species)
    trawl_years = predation.study_abundance(species)
    trawls = predation.simulate_trawls(truth, trawl_years, seed)
    fit = predation.fit_trawls(truth, trawl_years, trawls)

# %% tags=["remove-input"]
from sealsalmon.predation.trawls import likelihood_ridge

ridge = likelihood_ridge(fit.assumptions, years if trawl_file else trawl_years, trawls)
trawl_origin = "yours" if trawl_file else "simulated"
run.save("trawl_fit", fit.table.assign(origin=trawl_origin))
run.save("size_exponents", ridge.assign(origin=trawl_origin))
fitted = f"{fit.reference_mortality:.2f} a year, with a standard error of {fit.standard_error:.2g}"
if trawl_file:
    run.say(f"""
        Your {len(fit.table)} trawls give {fitted}, and this run's results and intervals use them.
        {"The fit takes the seals as counted, before `seal_scale`." if seal_scale != 1 else ""}
    """)
else:
    run.say(f"""
        We plant the study's {truth.reference_mortality:g} and add its sampling error of
        {percent(truth.trawl_cv)}. The fit returns {fitted}. The study prints a standard error of
        {truth.reference_mortality_se:g} from as many trawls, and we cannot say why it is so much
        larger. Simulated trawls only show the method, and do not enter the answer.
    """)
run.figure(
    charts.trawl_fit(
        fit.table, assumptions.trawl_cv, f"{'Your' if trawl_file else 'Simulated'} trawls"
    ),
    f"""{"Your" if trawl_file else "Simulated"} September trawls, with 95% intervals, and the fitted
    model. One value of $M^{{\\text{{Ref}}}}$ sets the overall level. The model's ups and downs
    come from the seals and smolts alone.""",
    alt="For each year, a dot with a vertical bar for the trawl and a dash for the model.",
    origin=trawl_origin,
)

# %% tags=["remove-input"]
widest = ridge["delta_aicc"].max()
run.say(f"""
    One count a year fixes the summer's total mortality, but seldom shows how it changes with
    size. We refit with the exponent $c$ from 0.5 to 1.5, and compare the fits by AICc, a score on
    which gaps under 2 mean little. The best $M^{{\\text{{Ref}}}}$ goes from
    {ridge["reference_mortality"].iloc[0]:.2f} to {ridge["reference_mortality"].iloc[-1]:.2f}, and the
    widest gap is {widest:.1f}{", so these trawls cannot choose among them" if widest < 2 else ""}.
    The study could not separate the two parameters, and fixed $c$ at 1.
""")
run.figure(
    charts.likelihood_ridge(ridge),
    """The best reference mortality at each size exponent, with its 95% interval. The number by each
    point is its AICc above the best fit. Where those are under 2, one parameter makes up for the other.""",
    alt="A narrow band of reference mortality against the size exponent, with a number at each point.",
    origin=trawl_origin,
)

# %% [markdown]
# ## Ours against the study's
#
# This whole section uses the study's own settings for the species, whatever else a rerun changes.

# %%
theirs = predation.study_assumptions(species)
their_years = predation.study_abundance(species)
ours = predation.estimate_predation(theirs, their_years, seed=seed).annual
printed = study.printed_results(species)

# %% tags=["remove-input"]
from sealsalmon.predation import history, public_data

pairs = ours.merge(printed, on="year", suffixes=("", "_printed"))
eaten_gap = (pairs["proportion_eaten"] - pairs["proportion_eaten_printed"]).abs().max()
mortality_gap = (pairs["seal_mortality"] / pairs["seal_mortality_printed"] - 1).abs().max()
calibration = (
    "We tuned no number, but chose the weekly calendar, which the study leaves open, to fit."
    if species == "coho"
    else "This is no independent check. The text we worked from lacks the thesis's table of Chinook "
    "size and growth, so we *calibrated* them to these very results: 8 cm at entry, 1.8 cm a month "
    "and a reference length of 75 cm."
)
in_2012 = pairs.set_index("year").loc[2012]
wider = predation.estimate_predation(history.with_trawl_spread(theirs), their_years, seed=seed)
gap_before, gap_after = (history.typical_bound_gap(t, species) for t in (ours, wider.annual))
run.say(f"""
    In all 13 years, our share of {name} eaten is within {100 * eaten_gap:.1f} percentage points of
    the printed one, and our seal mortality is within {percent(mortality_gap)}. {calibration}

    The intervals agree for the share eaten but not for mortality, and those bounds are most of the
    scorecard's misses. For 2012 we get
    {in_2012.seal_mortality_low:.2f}–{in_2012.seal_mortality_high:.2f}, where the study prints
    {in_2012.seal_mortality_low_printed:.2f}–{in_2012.seal_mortality_high_printed:.2f}. That points to
    $M^{{\\text{{Ref}}}}$, which moves mortality but not the number eaten. If we draw it with the trawls'
    error of {percent(theirs.trawl_cv)} instead of its own
    {percent(theirs.reference_mortality_se / theirs.reference_mortality)}, the typical gap in a bound
    falls from {percent(gap_before, 0)} to {percent(gap_after, 0)}. But the study does not describe its
    draws, we found this by trial, and it does not fit both species well, so we keep the printed error.
""")
run.figure(
    charts.against_printed(ours, printed),
    f"""Our estimates for {name} beside the printed ones, with 95% intervals. The dots agree in both
    panels. The printed intervals for mortality are wider in nearly every year.""",
    alt="Two panels of paired dots and bars by year, for the share eaten and for seal mortality.",
    origin="printed",
)

# %% [markdown]
# ### Back to 1970
#
# The study runs its model back to 1970, with the same diet and the same number of wild smolts in
# every year. It prints the results, but only plots the seals and releases behind them. Each printed
# share eaten still implies a ratio of seals to smolts, and from that ratio we can check the printed
# mortality.

# %% tags=["remove-input"]
implied = predation.run_years(theirs, history.implied_abundance(species))
implied_gap = np.abs(implied.seal_mortality - printed["seal_mortality"]).max()
first, last = printed.iloc[0], printed.iloc[-1]
run.say(f"""
    The printed share of {name} eaten rises from {percent(first.proportion_eaten, 0)} in 1970 to
    {percent(last.proportion_eaten)} in 2016. The mortality that we get from it is within
    {implied_gap:.2f} of the printed value in all {len(printed)} years.
""")
has_public = run.use_public(
    "kendall2025", instead="only printed results before 2004, which does not affect the answer"
)
if has_public:
    long_years = public_data.public_abundance(species)
    cohorts = predation.run_years(theirs, long_years)
    rebuilt = long_years.assign(
        proportion_eaten=cohorts.proportion_eaten, seal_mortality=cohorts.seal_mortality
    )
    gaps = (rebuilt.set_index("year") - printed.set_index("year"))["proportion_eaten"].dropna()
    run.say(f"""
        {{cite:t}}`kendall2025` publish seals and releases for {cautions.year_spans(rebuilt["year"])},
        so we can also run those years afresh. The share eaten is then within
        {100 * gaps.abs().max():.0f} percentage points of the printed one. The seals appear to be the
        study's series, but the releases differ.
    """)
else:
    rebuilt = printed[["year"]].assign(seal_mortality=implied.seal_mortality)
    run.say("""
        With the public data of {cite:t}`kendall2025`, this section also runs those years afresh and
        sets the result beside the survival observed at sea.
    """)
run.figure(
    charts.history(
        printed, rebuilt, "Ours, from public data" if has_public else "Ours, from the printed share"
    ),
    f"""Seal predation on {name} since 1970. It climbs with the seals until the 1990s. The bands are the
    printed 95% intervals, cut off at the top of the mortality panel.""",
    alt="Two panels of rising lines with bands from 1970 to 2016, and our values as dots.",
    origin=("printed", "public") if has_public else "printed",
)

# %% tags=["remove-input"]
if has_public:
    rebuilt = rebuilt.merge(public_data.observed_mortality(species), on="year", how="left")
    run.save("history", rebuilt.rename(columns={"observed": "observed_mortality"}))
    both = rebuilt.dropna()
    slope = np.polyfit(both["seal_mortality"], both["observed"], 1)[0]
    correlation = both.corr()["observed"]
    run.say(f"""
        The same source gives the marine survival of monitored stocks, which the model has never seen.
        Over {len(both)} years, their mortality rises by {slope:.2f} for each unit of modelled seal
        mortality, with a correlation of {correlation["seal_mortality"]:.2f}. If seals were the only
        thing that had changed, and their toll simply added to the rest, the slope would be 1. But
        the calendar year alone has a correlation of {correlation["year"]:.2f}, so any other steady
        change in the Strait would fit about as well.
    """)
    run.figure(
        charts.against_observed(both),
        f"""Observed marine mortality of Strait of Georgia {name}, as the mean of $-\\ln$(survival) over
        stocks, against modelled seal mortality. The colours show that both rise with time.""",
        alt="A rising scatter of points, coloured from early years at lower left to late ones at upper right.",
        origin="public",
    )

# %% [markdown]
# ### A check without the weekly model
#
# The study also asks what seal mortality is plausible on broad grounds (equations 9 to 13). It takes
# the first year's total mortality and subtracts the freshwater and winter parts, which leaves the
# summer's, $M^{\text{Summer}}$. If seals eat $E'$ of the $S$ smolts that leave their streams, the
# Baranov equation gives their part of it:
#
# $$M^{\text{Seal}} = \frac{E'}{S e^{-M^{\text{Fresh}}}} \cdot
# \frac{M^{\text{Summer}}}{1 - e^{-M^{\text{Summer}}}}.$$
#
# Every input is drawn from a wide range. The study prints none for hatchery fish, so we add the mean
# release of 2004–2016.

# %%
stanzas = predation.stanza_check(species, seed=seed)
low, median, high = stanzas["seal_mortality"].quantile([0.025, 0.5, 0.975])

# %% tags=["remove-input"]
inside = ours["seal_mortality"].between(low, high).sum()
run.say(f"""
    The median is {median:.2f} (95% interval {low:.2f}–{high:.2f}), where the study prints
    {"{} ({}–{})".format(*study.printed_in_text(species)["stanza_seal_mortality"])}. The unprinted
    hatchery term may explain the gap. Our interval holds {"all" if inside == 13 else f"{inside} of the"}
    13 years of the weekly model. That
    supports the step from fish eaten to mortality, but not the number eaten, because the range given
    to $E'$ brackets the weekly model's own result.
""")
run.figure(
    charts.stanza_draws(stanzas, ours),
    f"""Seal mortality of {name} in {len(stanzas):,} draws of the seasonal check. The weekly model's
    years fall in the body of the distribution.""",
    alt="A humped histogram with a long right tail, and short marks along its base near the middle.",
    origin="printed",
)

# %% [markdown]
# ### The scorecard

# %% tags=["remove-input"]
run.scorecard()

# %% [markdown]
# ## What the result hangs on
#
# ### One input at a time
#
# We return to this run's settings, and move each input by a fifth while the others stay put.

# %% tags=["remove-input"]
swings = scenarios.one_at_a_time(assumptions, years)
run.save("sensitivity", swings)
length = swings.set_index("input").loc["Length at entry"]
central = percent(mean.proportion_eaten)
if percent(length.lower) != percent(length.higher):
    run.say(f"""
        The input that moves the result most is the {swings["input"][0].lower()}. Smolts a fifth longer
        at entry turn {central} eaten into {percent(length.higher)}, and a fifth shorter into
        {percent(length.lower)}, because mass goes with the cube of length. The study assumes that
        seals eat fish of average size. It notes that they may pick larger ones, though ear bones in
        the scats agree with its sizes. Other mortality changes the number eaten only when the fish
        run out.
    """)
elif any_eaten:
    run.say(
        f"Seals eat {central} of the fish in this run, and a change in length barely moves that."
    )
else:
    run.say("Seals eat no young salmon in this run, so none of these changes has any effect.")
run.figure(
    charts.sensitivity(swings, mean.proportion_eaten),
    """The mean share eaten with each input lowered or raised by a fifth. The vertical line is this
    run's result. The steps are equal for comparison, and are not estimates of error.""",
    alt="For each of eight inputs, two dots joined to a central line, with the widest pair on top.",
    origin=origin,
)

# %% [markdown]
# ### Which scats
#
# Estimates of the diet differ by far more than a fifth. The study grants that its sites lean towards
# estuaries, where smolts are easy to meet, but argues that they represent the Strait.
# {cite:t}`tucker2025` publish 2,703 scats from 2015–19, most from away from estuaries, along with
# what appear to be the study's own. Both sets pool salmon of all ages, so they overstate the young
# fish, above all when adults return in autumn. We run the model on each set's monthly means from
# April to October.

# %%
by_scats = scenarios.by_scat_set(assumptions, years, species, seed)

# %% tags=["remove-input"]
run.save("diet_samples", by_scats)
juvenile, earlier, later, estuary, elsewhere = by_scats.itertuples()
results = (
    f"Seals eat {percent(juvenile.proportion_eaten)} of the smolts with the study's diet, "
    f"{percent(earlier.proportion_eaten)} with all ages in the same years, and "
    f"**{percent(later.proportion_eaten)}** with the later scats."
    + (f" This run multiplies each of those diets by {diet_scale:g}." if diet_scale != 1 else "")
    if later.proportion_eaten > 0
    else "With this run's settings, no fish are eaten under any of these diets."
)
sampling = (
    "Sampling error alone puts the result for all ages in 2012–14 anywhere from "
    f"{percent(earlier.low)} to {percent(earlier.high)}."
    if percent(earlier.low) != percent(earlier.high)
    else ""
)
run.say(f"""
    {results} From April to July, {name} of all ages are {percent(earlier.april_to_july_share)} of
    the diet in the earlier scats and {percent(later.april_to_july_share)} in the later ones:
    {percent(estuary.april_to_july_share)} at estuaries and {percent(elsewhere.april_to_july_share)}
    elsewhere. So the drop is found at estuaries too. These means cannot tell us whether the seals'
    diet changed or the sampling did.

    The early weeks count most, because the fish are smallest then. April has 74 of the study's
    1,484 scats, and at its settings they account for
    {percent(scenarios.april_share(theirs, their_years))} of the {name} eaten. {sampling}
""")
run.figure(
    charts.scat_sets(by_scats),
    f"""The mean share of {name} smolts eaten, with the diet from each set of scats and all else as
    in this run. The top bar uses the study's diet; the others count salmon of all ages as young.
    Lines are 95% intervals for the sampling of scats alone, treating scats as independent.""",
    alt="Five horizontal bars: two for the scats of 2012–14 and three for those of 2015–19.",
    origin=("printed", "public", abundance_origin),
)

# %% [markdown]
# ### Whether the fish would have died anyway
#
# A fish eaten is not always a fish lost. The model treats seal mortality as *additive*: take the
# seals away, and the other causes go on at the same rate. If seals mostly catch sick or starving
# fish, or other predators would take their place, removing them gains less.

# %%
fewer = assumptions.replace(seal_scale=seal_scale * np.array([[1], [0.5], [0]]))
with_all, with_half, with_none = predation.run_years(fewer, years).survival.mean(axis=-1)

# %% tags=["remove-input"]
gains = (
    f"In the model, {percent(with_all)} of the smolts survive their first year. With half this run's "
    f"seals {percent(with_half)} would, and with none {percent(with_none)}, if every death is additive."
    if any_eaten
    else f"In this run {percent(with_all)} of the smolts survive their first year, and none is eaten."
)
if any_eaten and changes - {"seal_scale"} and not trawl_file and reference_mortality is None:
    gains += " Other mortality is still the study's: we have not refitted it to this run's changes."
run.say(f"""
    {gains} The study calls additivity the greatest unknown, and says that no diet study can settle
    it: only reducing the seals and watching for a decade or two would. The
    {{doc}}`synthesis chapter <synthesis>` makes it a parameter.
""")

# %% [markdown]
# ### Try it yourself

# %% tags=["remove-input"]
run.figure(
    charts.explorer(scenarios.explorer_grid(assumptions, years), assumptions.entry_length_cm),
    f"""What becomes of the {name} smolts in an average year. Seals and diet share are percentages of
    this run's. """
    + (
        "Lower the seals, and see how many of the spared fish then die of other causes."
        if any_eaten
        else "With nothing eaten in this run, those two sliders have nothing to scale."
    ),
    alt="Stacked areas for fish eaten, otherwise dead and alive from April to March, with three sliders.",
    origin=origin,
)

# %% tags=["remove-input"]
run.headline(
    proportion_eaten=mean.proportion_eaten,
    proportion_eaten_low=mean.proportion_eaten_low,
    proportion_eaten_high=mean.proportion_eaten_high,
    eaten=mean.eaten,
    seal_mortality=mean.seal_mortality,
    survival=mean.survival,
    survival_without_seals=with_none,
    share_exhausted=mean.share_exhausted,
    reference_mortality=assumptions.reference_mortality,
    proportion_eaten_2012_14_diet=juvenile.proportion_eaten,
    proportion_eaten_2015_19_diet=later.proportion_eaten,
)
other_diet = (
    f"swapping in the study's diet samples gives {percent(juvenile.proportion_eaten)}"
    if diet_origin != "printed"
    else f"diet samples from 2015–19 give {percent(later.proportion_eaten)}, "
    "even with salmon of all ages counted"
)
if not as_printed:
    agreement = f"At the study's own settings it is {percent(ours['proportion_eaten'].mean())}."
elif species == "coho":
    agreement = "That matches the study."
else:
    agreement = "That matches the thesis, to which we calibrated the size of the fish."
without_seals = (
    f"Without seals, first-year survival would be {percent(with_none)} instead of {percent(with_all)}, "
    "but only if nothing else took the seals' place. These data cannot test that."
    if percent(with_none) != percent(with_all)
    else f"First-year survival is {percent(with_all)}, with or without seals."
)
run.finish(
    f"""
    {headline} {agreement} But the result hangs on the diet and on the size of the fish:
    {other_diet}, and fish a fifth longer give {percent(length.higher)}. {without_seals}
    """
    if any_eaten
    else f"{headline} Other causes alone leave {percent(with_all)} of the smolts alive after a year.",
    summary=f"In the weekly model, seals eat {central} of the young {name} that reach the sea"
    + (f"; {other_diet}." if any_eaten else "."),
)

# %% [markdown]
# ## Exercises
#
# The exercises start from the study's coho, whatever this run's settings.

# %%
coho = predation.study_assumptions("coho")
coho_years = predation.study_abundance("coho")

# %% [markdown]
# ```{exercise} Easy: bigger smolts
# :label: predation-bigger-smolts
# Suppose that the coho reach the sea at 12.5 cm, a quarter longer than the study assumes. Use the
# length-to-mass equation to guess how the number eaten changes. Then run the model, and explain the
# difference.
# ```

# %% [markdown]
# ```{solution-start} predation-bigger-smolts
# :class: dropdown
# ```

# %%
guess = 1.25**-3.07
usual = predation.run_years(coho, coho_years).eaten.mean()
bigger = predation.run_years(coho.replace(entry_length_cm=12.5), coho_years).eaten.mean()

# %% tags=["remove-input"]
run.say(f"""
    The equation suggests {percent(guess)} as many fish, and the model gives {percent(bigger / usual)}.
    The guess holds only in the first week. The fish keep their lead of 2.5 cm as they grow, but it
    becomes a smaller part of their length.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Easy: a late spring
# :label: predation-late-spring
# The study lets the coho reach the sea in week 3, counting from 0 on 1 April, and sets their share of
# the diet to zero until then. What share is eaten if they arrive in week 2, 4 or 5 instead?
# ```

# %% [markdown]
# ```{solution-start} predation-late-spring
# :class: dropdown
# ```

# %%
by_week = {}
for week in (2, 3, 4, 5):
    cohort = predation.run_years(coho.replace(entry_week=week), coho_years)
    by_week[week] = cohort.proportion_eaten.mean()

# %% tags=["remove-input"]
run.say(f"""
    Seals eat {listing(f"{percent(part)} with week {week}" for week, part in by_week.items())}. The
    model's April runs to week 4 and its diet share is ten times May's, so each week of delay removes
    one week of heavy predation on the smallest fish. This date appears in a footnote of the study,
    yet moving it by a week takes the result to about the edge of the 95% interval.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Medium: a wider interval
# :label: predation-wider-interval
# The study's intervals treat the diet and the length at entry as known. Give the diet a lognormal
# error with a standard deviation of 0.3 on the log scale, and the length a normal error of 1 cm. Both
# spreads are made up for this exercise. What is the 95% interval for the mean share eaten now?
# ```

# %% [markdown]
# ```{solution-start} predation-wider-interval
# :class: dropdown
# ```

# %%
rng = np.random.default_rng(1)
size = (4000, 1)  # the last axis broadcasts against the years
narrow = predation.draw_assumptions(coho, size, rng)
wide = narrow.replace(
    diet_scale=rng.lognormal(0, 0.3, size), entry_length_cm=rng.normal(10, 1, size)
)
intervals = []
for drawn in (narrow, wide):
    cohorts = predation.run_years(drawn, coho_years)
    intervals.append(np.quantile(cohorts.proportion_eaten.mean(axis=-1), [0.025, 0.975]))

# %% tags=["remove-input"]
before, after = (f"{100 * low:.0f}–{100 * high:.0f}%" for low, high in intervals)
run.say(f"""
    The interval grows from {before} to {after}. Its upper end is held down by the supply of fish, for the
    seals now run out in {percent(cohorts.exhausted.mean())} of the cohorts. An interval describes
    only the inputs that were allowed to vary.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Hard: could the trawls tell?
# :label: predation-could-trawls-tell
# Simulate trawls from the study's model. Fit $M^{\text{Ref}}$ to them twice, once with the study's diet
# and once with that of 2015–19. Can the trawls tell the two apart? What does each fit predict for
# survival without seals?
# ```

# %% [markdown]
# ```{solution-start} predation-could-trawls-tell
# :class: dropdown
# ```

# %%
later_coho = predation.study_assumptions("coho", diet_period="2015-19")
rows = []
for trial in range(20):
    survey = predation.simulate_trawls(coho, coho_years, seed=trial)
    for label, rival in {"2012–14": coho, "2015–19": later_coho}.items():
        refit = predation.fit_trawls(rival, coho_years, survey)
        scales = refit.assumptions.replace(seal_scale=[[1], [0]])
        now, sealless = predation.run_years(scales, coho_years).survival.mean(axis=-1)
        rows.append((label, refit.reference_mortality, refit.aicc, sealless / now))

trials = pd.DataFrame(rows, columns=["diet", "reference", "aicc", "gain"])
true_diet, wrong_diet = (fits.reset_index() for _, fits in trials.groupby("diet"))

# %% tags=["remove-input"]
run.say(f"""
    With the later diet, the fitted $M^{{\\text{{Ref}}}}$ rises from about
    {true_diet["reference"].median():.2f} to {wrong_diet["reference"].median():.2f} and absorbs the
    deaths that seals no longer cause. Both fits match the trawls on average, yet removing the seals
    multiplies survival by {true_diet["gain"].median():.1f} in one and
    {wrong_diet["gain"].median():.1f} in the other.

    The true diet still wins by more than 2 AICc units in
    {(wrong_diet["aicc"] - true_diet["aicc"] > 2).sum()} of 20 surveys. Taking a fixed number of fish
    widens the gap between strong and weak years, and the trawls can see that. Real trawls would
    probably tell less, since wild smolts and other mortality also vary from year to year.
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
