# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # Would fewer seals mean more salmon?
#
# One study estimates how many young salmon seals eat, and another what it would take to halve the
# seals. Neither says what salmon would gain, which is what people argue about. Here we join the
# models, and see how much of the answer comes from data and how much from assumption.

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% [markdown]
# ## The studies
#
# **This chapter is our own extension.** It rebuilds no study, it has not been peer reviewed, and
# its numbers should not be credited to the studies' authors. It feeds the seal projections of
# {cite:t}`nelson2023` into the weekly predation model of {cite:t}`nelson2024`, and checks the
# result against two other lines of evidence.
#
# The authors read their results as evidence that seals are a cause of poor survival, and that fewer
# seals might help. But they stop short of a forecast. The last chapter of the thesis
# {cite:p}`nelson2020` warns that other causes of death may take the seals' place, and the 2024 paper
# sees any control of seals as an experiment, ten or twenty years long, whose result nobody knows. We
# cannot remove that doubt. We can make it a parameter, and do the same for three others:
#
# - **Additivity.** Predation is *additive* if a fish spared by seals then has the same chances as any
#   other. It is not if seals take sick or starving fish, or if other predators step in. The thesis
#   cites signs of that where birds eat young salmon, and knows of none for marine mammals.
# - **The diet.** The *scats*, or droppings, of {cite:t}`tucker2025` hold far less salmon than the
#   predation study's. They are later, but also mostly from other places, and either set may mislead.
# - **Prey length.** If seals pick the larger fish, the same meal is fewer fish. That study raises this
#   itself, and answers that coho ear bones from scats agree with the sizes that it assumed.
# - **Which seals are removed.** A cull helps these salmon only as far as it falls on seals that eat
#   them.
#
# ## Parameters
#
# The default policy is the one in the {doc}`control chapter <control>`. The default assumptions take
# the studies at face value, full additivity included. They are a starting point, and not our best
# guess. To try others:
#
# ```
# sealsalmon run synthesis -p additive_share 0.5 -p diet_period 2015-19 -o doubts
# ```

# %% tags=["parameters"]
kills = 10_000  # the yearly quota in British Columbia
sterilizations = 0  # females given the contraceptive each year
target = 50_000  # managers act while the province has more seals than this
years = 25
model = "base"  # of the seals; or "alternative" or "logistic"
additive_share = 1.0  # 0 if every fish eaten would have died anyway
diet_period = "2012-14"  # or "2015-19", the later scats
prey_length_scale = 1.0  # length of the fish eaten over the average; 0.9 to 3
smolt_eater_share = None  # of the removal; None is in proportion to numbers
refit_other_mortality = True  # after a change of diet or prey length
baseline_years = 20  # survival records from before the policy
survival_sd = None  # this and the next three: None is as observed
control_sd = None
control_correlation = None
autocorrelation = None
runs = 1_000
sobol_samples = 4096
seed = 0
source = "auto"  # add our fits to public stock-recruit series if you have them

# %%
import numpy as np
import pandas as pd

from sealsalmon import control, predation, synthesis
from sealsalmon.notebook import count, counted, listing, percent
from sealsalmon.synthesis import charts, decisions, grids, layouts, seals, wording

run = notebook.start("synthesis", globals())

# %% [markdown]
# ## The data
#
# No experiment lies behind this chapter. Apart from the section on monitoring, it runs on the
# inputs of earlier ones. The seals are those of all British Columbia, projected from 2019 as in the
# study. The salmon are the coho and Chinook *smolts*, the young fish that reach the sea in the
# Strait of Georgia. We suppose that the future there is like 2004–2016 in everything but the
# policy. So read the calendar years as years from the start, and not as a forecast.

# %%
policy = control.Policy(kills, sterilizations, target)
futures = control.draw_futures(model, runs=runs, years=years, seed=seed)
projection = control.project(policy, futures)

assumptions = synthesis.Assumptions(
    additive_share=additive_share,
    diet_period=diet_period,
    prey_length_scale=prey_length_scale,
    smolt_eater_share=smolt_eater_share,
    refit_other_mortality=refit_other_mortality,
)

# %% tags=["remove-input"]
origin = ("printed", "public") if diet_period == "2015-19" else "printed"
both_diets = ("printed", "public")
even_share = seals.proportional_share(futures)
run.say(f"""
    The policy in this run is {wording.policy(policy)}. The province starts with
    {count(np.median(futures.abundance))} seals, and the Strait holds {count(seals.strait_seals())}
    of them, or {percent(even_share)}. The Chinook results are the less secure, because the
    {{doc}}`predation chapter <predation>` had to calibrate their size and growth.
""")

# %% [markdown]
# ## The model
#
# ### From a policy to the Strait's seals
#
# Each future is run twice, with the policy and with no action, and meets the same luck both times.
# By year $t$ the policy has removed a share $d_t$ of the province's seals. Only some of them would
# have eaten the Strait's smolts. The weekly model counts every seal in the Strait as such a *smolt
# eater*, which makes them a share $f_0$ of all seals. If a share $f$ of the removal falls on them,
# they drop to a fraction
#
# $$x_t = \max\left(0,\ 1 - \frac{f}{f_0}\, d_t\right)$$
#
# of their number. By default $f = f_0$, so the Strait loses the same share as everywhere else. A
# larger $f$ stands for a cull aimed at the Strait, or at seals with a taste for smolts. A smaller one
# stands for a cull that misses them, or whose gaps are filled by seals from outside. Aiming may be
# hard: the predation study expects little from a cull at river mouths alone, because its seals go on
# eating smolts offshore through the summer.
#
# ### From seals to survival
#
# Write $s(x)$ for the share of smolts alive after a year in the weekly model, with $x$ times the
# seals. That model is fully additive. We count only a share $a$ of its extra survivors as real, so
# survival becomes
#
# $$s(1) + a\,\bigl[s(x_t) - s(1)\bigr].$$
#
# The *gain* is the proportion by which that exceeds survival with no action. A gain of 100% means
# twice as many survivors:
#
# $$G_t = a \left(\frac{s(x_t)}{s(1)} - 1\right).$$
#
# Here it is by hand, for the study's coho with half the seals and $a = 0.5$.

# %%
coho = predation.study_assumptions("coho", seal_scale=[[1], [0.5]])
cohorts = predation.run_years(coho, predation.study_abundance("coho"))
today, with_half = cohorts.survival.mean(axis=-1)
gain = 0.5 * (with_half / today - 1)

# %% tags=["remove-input"]
run.say(f"""
    Of 1,000 smolts, {1000 * today:.0f} survive the year with all the seals and
    {1000 * with_half:.0f} with half of them. If half of that difference is real,
    {1000 * today * (1 + gain):.0f} survive, a gain of {percent(gain)}.
""")

# %% [markdown]
# ### Changing the diet or the prey
#
# Prey that are $k$ times as long weigh $k^{3.07}$ times as much, so seals need that many times fewer.
# We change only the fish that are eaten, and leave the size of the rest alone. We allow no $k$ under
# 0.9, because with prey much shorter seals alone would leave fewer coho than were found alive.
#
# If seals eat fewer fish than the study thought, something else must have killed the others,
# because the study fitted its model to the fish that trawls found in September. So after a change of
# diet or prey length we refit mortality from other causes, until September's numbers are the study's
# again. With fewer survivors to start from, each fish spared counts for more, so this refit raises the
# gain. The predation chapter does not refit, and `refit_other_mortality = False` gives its numbers.

# %% tags=["remove-input"]
curves = grids.survival_curves(assumptions)
run.save("survival_curves", curves)
run.figure(
    charts.survival_by_seals(curves),
    f"""First-year survival against the number of seals, with {percent(additive_share)} of predation
    additive. Each of the model's seals eats a fixed ration, so the lines are straight unless the
    fish run out. """
    + (
        """The diets differ even with today's seals, because the refit matches September, and its
        higher mortality then runs on through the winter."""
        if refit_other_mortality
        else "Other mortality is not refitted, so the later diet leaves more fish than the trawls found."
    ),
    alt="Two panels, for coho and Chinook, each with a line for each diet.",
    origin=both_diets,
)

# %% [markdown]
# ## Results
#
# For intervals, we pair each future of the seals with one of the predation study's draws of the seal
# count, the ration and other mortality. A draw is kept with and without the policy.

# %%
outcomes = synthesis.project_salmon(projection, assumptions, seed)

# %% tags=["remove-input"]
run.save("outcomes", outcomes.annual)
for caution in wording.cautions(outcomes, assumptions):
    run.warn(caution)
mean = outcomes.mean
any_gain = mean["gain"].abs().max() >= wording.NO_GAIN
run.say(wording.seal_path(outcomes, projection))
run.figure(
    charts.seals(outcomes.annual, seals.strait_seals()),
    """Smolt-eating seals in the Strait of Georgia. The band holds 95% of the runs, and includes
    the error in today's count. The `seals` column of the saved `outcomes.csv` is this line, and not the
    province's total.""",
    alt="A line with a band for the seals under the policy, and a level line for no action.",
    origin="printed",
)

result = wording.result(outcomes, assumptions, years)
run.say(result)
run.figure(
    charts.gains(outcomes.annual),
    "The gain over no action in each year, with 95% intervals that take this run's assumptions as true. "
    + (
        """The intervals reach far upwards because in some draws seals leave very few fish, and
        any relief then multiplies the survivors."""
        if (mean["gain_high"] > 2 * mean["gain"]).all() and any_gain
        else ""
    ),
    alt="Two panels, for coho and Chinook, each with a line and a band by year.",
    origin=origin,
)
run.table(
    layouts.means(outcomes),
    f"""The share of smolts alive after a year at sea, averaged over {counted(years, "year")}, with
    95% intervals. The two survivals rise and fall together from draw to draw, so judge their
    difference by the gain, and not by the overlap of their intervals.""",
    origin=origin,
)

# %% [markdown]
# ```{admonition} First-year survival is not adult returns
# :class: note
# These fish still face months or years at sea, the fisheries and the journey upriver. A gain carries
# through to adults only if crowding and later predators take no more than their usual share. We model
# none of that, so no number here is a forecast of returns, catches or recovery.
# ```
#
# The intervals are also narrower than our ignorance, because the largest doubts are not in them. Two
# of those can be drawn on one figure.

# %% tags=["remove-input"]
from dataclasses import replace

by_diet = grids.gain_by_diet(projection, assumptions)
alternatives = wording.alternatives(by_diet, assumptions)
run.say(alternatives)
if refit_other_mortality and any_gain:
    unfitted = replace(assumptions, refit_other_mortality=False)
    later = additive_share * grids.gain_by_diet(projection, unfitted)["2015-19"]
    run.say(f"""
        The later diet's figures rest on our refit of other mortality. Without it they are
        {wording.by_species(later)}.
    """)
run.figure(
    charts.gain_by_additivity(by_diet, additive_share, diet_period),
    """The mean gain for every additive share, under each diet. The dot is this run. The studies do not
    say where on the horizontal axis the Strait lies. We count all the salmon in the later scats as
    young fish, which overstates the gain that those scats imply.""",
    alt="Two panels, for coho and Chinook, each with two straight lines that start from zero.",
    origin=both_diets,
)

# %% [markdown]
# ## Three lines of evidence
#
# So far everything rests on the weekly model. Two other chapters also say what seals do to Chinook,
# each in its own units. We convert all three to *seal mortality*, the rate $M$ under which a share
# $e^{-M}$ of the young fish escape the seals. This section keeps the studies' own settings on a rerun.
#
# - The {doc}`weekly model <predation>` gives $M$ directly.
# - The {doc}`stock-recruit model <productivity>` gives the change $q$ in log offspring per spawner for
#   every 10 seals per km of shore. We take its mean over all stocks, and multiply $-q/10$ by the
#   Strait's seals per km.
# - The {doc}`coastwide model <coastwide>` of {cite:t}`chasco2017` gives the share $u$ of the Salish
#   Sea's smolts eaten in 2015. If they are eaten on arrival, $M = -\ln(1 - u)$. That is a floor: the
#   same number eaten over the summer, at the weekly model's pace, comes out of a dwindling stock.
#   We show that model as published and with that chapter's corrections.

# %%
needed = ("ctc2018", "dfo-spawner-recruit", "kendall2025")
has_public = run.use_public(*needed, instead="the stock-recruit effect only as printed")
evidence = synthesis.lines_of_evidence(public=has_public, seed=seed)

# %% tags=["remove-input"]
run.save("evidence", evidence)
rate = evidence.set_index("version")["seal_mortality"]
refits = ""
if has_public:
    trend = evidence.set_index("version").loc["Public, with a trend"]
    refits = f"""Our own fit to public stock-recruit series gives {rate["Public series"]:.1f}, but
    {trend.seal_mortality:.1f} once a steady trend may share the blame, with an interval that
    {"includes" if trend.seal_mortality_low < 0 else "excludes"} zero."""
run.say(f"""
    The weekly model gives {rate["Diet of 2012–14"]:.1f} and the printed stock-recruit effect gives
    {rate["As printed"]:.1f}. The coastwide model gives less, from
    {rate["Corrected, on arrival"]:.1f} to {rate["Published, all summer"]:.1f}, for an area that
    also takes in Puget Sound. The later diet, with other mortality refitted, brings the weekly model
    down to {rate["Diet of 2015–19"]:.1f}. {refits}
""")
run.figure(
    charts.evidence(evidence),
    """Three lines of evidence on one scale, with 95% intervals. We have none for the coastwide rows,
    which does not make them surer: their count of smolts swings with the cube of an assumed length.""",
    alt="A dot for each estimate, most with a horizontal bar, in three groups by colour.",
    origin=both_diets,
)
run.table(
    layouts.halving(evidence),
    """What each estimate implies for Chinook survival with half the seals, if the whole effect is
    caused by seals and is additive. The stock-recruit rows cover the whole life cycle.""",
    origin=both_diets,
)

# %% [markdown]
# Agreement among the three would mean most if they were independent. They are not.

# %% tags=["remove-input"]
run.table(
    layouts.shared_inputs(),
    "What each line of evidence for Chinook is built from, and what it cannot see.",
    origin="printed",
)

# %% [markdown]
# The weekly and coastwide models are the same sum at heart: seals, times appetite, times share of
# the diet, over the size of a fish. A bias in scats or in prey size moves both. The stock-recruit model
# uses no diet, and would in principle see only additive deaths, so its agreement counts for more. But
# it is a correlation with one long rise in seals, and any other steady decline would look the same. It
# also comes from the same thesis as the weekly model. We therefore do not average the three, or narrow
# any interval because they overlap.
#
# ## What the result hangs on
#
# ### Policies against assumptions
#
# A *decision table* sets what managers can choose against what they cannot. Read along a row to compare
# policies, and down a column to see how little a policy settles.

# %%
policies, cases = decisions.usual_policies(policy), decisions.usual_cases(assumptions)
table = synthesis.decision_table(policies, cases, futures)

# %% tags=["remove-input"]
run.save("decisions", table)
run.table(
    layouts.policies(table),
    f"""What each policy means for seals over {counted(years, "year")}, with a target of
    {target:,}. The totals are for British Columbia in the median future. They can pass the quota,
    because the study's age-structured models kill pups on top of it.""",
    origin="printed",
    formats=dict.fromkeys(layouts.policies(table), ",.0f"),
)
for species, name in predation.study.SPECIES_NAMES.items():
    gains = layouts.gains(table, species)
    run.table(
        gains,
        f"The mean gain in first-year survival of {name}. "
        + (
            """The first row takes the studies as they are, and each other row changes only what it
            names. The values that we try are illustrations, and the
            rows are not equally likely."""
            if species == "coho"
            else "The rows are as for coho."
        ),
        origin=both_diets,
        formats=dict.fromkeys(gains, ",.0%"),
    )

# %% [markdown]
# The doubts multiply, and some cut both ways. They change the size of the gain and hardly the order
# of the policies, because in these models a policy acts only through the number of seals. Whether a
# gain is worth its price, in seals, money or risk, is not a question that a model can answer.
#
# ### Which unknown matters most
#
# Now let all the unknowns vary at once. A *Sobol index* is the share of the variance in the result
# that is due to one of them. The first-order index is what we could expect to remove by learning
# that unknown alone, and the total index adds its joint effects with the others. The result here is
# the share of survivors that owe their lives to the policy, $G/(1+G)$. We use it because a few
# enormous gains would swamp the variance of $G$ itself.
#
# **The indices depend on the ranges, and four of the ranges are our own choice.** We let the additive
# share lie anywhere from 0 to 1, give the two diets even odds, let prey be 0.9 to 1.3 times the average
# length, and put 20% to 60% of the removal on smolt eaters. No data stand behind those limits. The other
# four unknowns have the errors that the studies give them.

# %%
indices = synthesis.sobol_indices(
    projection,
    synthesis.Ranges(),  # ours; an exercise tries others
    refit_other_mortality=refit_other_mortality,
    samples=sobol_samples,
    seed=seed,
)

# %% tags=["remove-input"]
run.save("sobol", indices)
run.say(wording.ranking(indices))
if indices["total"].any() and not wording.too_noisy(indices):
    run.figure(
        charts.sobol(indices),
        f"""Sobol indices under our ranges, which replace this run's four assumptions. Joint effects
        count for each unknown in them, so the totals can add up to more than 100%. The largest Monte Carlo
        standard error is {100 * indices.filter(like="_se").max(axis=None):.1f} percentage points.""",
        alt="Two panels of horizontal bars, one bar for each of eight unknowns, longest on top.",
        origin=both_diets,
    )

# %% [markdown]
# ### Try it yourself

# %% tags=["remove-input"]
run.figure(
    charts.explorer(
        grids.explorer_paths(policy, futures),
        grids.explorer_gains(refit_other_mortality),
        even_share,
    ),
    f"""Seals and salmon against no action, at the central values and with a target of {target:,}. The
    controls start at the book's defaults. Find two settings that you could defend, and see how far
    apart their gains are.""",
    alt="Lines by year for the seals left and for the gains of coho and Chinook, with six controls.",
    origin=both_diets,
)

# %% [markdown]
# ### Would anyone be able to tell?
#
# If seals were reduced, the test would be whether survival rose. But survival swings from year to
# year by itself. We measure those swings in the monitored stocks of {cite:t}`kendall2025` for
# 1995–2014, with Puget Sound as a *control region* where nothing is done. Twenty years fix these
# figures only roughly, so each is a parameter.
#
# Our test regresses log survival on the predicted effect, over the years before and after the start.
# With a control it uses the difference between the regions. It is one-sided, allows one false alarm in
# twenty, and is made once, after a number of years fixed in advance. Its *power* is its chance of
# finding an effect that is there.

# %%
monitoring, power = {}, {}
for species in ("coho", "chinook"):
    monitoring[species] = synthesis.observed_monitoring(
        species,
        baseline_years=baseline_years,
        survival_sd=survival_sd,
        control_sd=control_sd,
        control_correlation=control_correlation,
        autocorrelation=autocorrelation,
    )
    effect = outcomes.effect(species)
    power[species] = synthesis.detection_power(effect, monitoring[species])

# %% tags=["remove-input"]
chances = pd.concat(power, names=["species"]).reset_index("species").reset_index(drop=True)
waits = decisions.waiting_times(projection, cases, monitoring)
run.save("power", chances)
run.save("years_to_detect", waits)
run.say(f"""
    {wording.noise(monitoring, autocorrelation is None)}

    We allow {baseline_years} years of records from before the start.
    {wording.waiting(chances, any_gain)}
""")
run.figure(
    charts.power(chances),
    """The power of the test under this run's assumptions. The dashed line is 80%. A control cancels the
    swings that the regions share but adds its own, so it helps only if the two move closely together.""",
    alt="Two panels, for coho and Chinook, each with two curves against the years of monitoring.",
    origin=both_diets,
)
run.table(
    layouts.waits(waits, years),
    """Years of smolts that must be followed for an 80% chance of detecting this policy's gain. Add the
    years that the last of them take to return and be counted.""",
    origin=both_diets,
)

# %% [markdown]
# These are best cases. The test knows the shape of the effect and how long a run of luck lasts, the gain
# lasts until the fish are counted, and no seal moves between the regions. Above all, the ocean has no
# trend. To see why that matters, we simulate records in which the policy does nothing for coho.

# %%
expected = outcomes.effect("coho")
alarms = {
    trend: synthesis.simulate_alarms(
        expected, monitoring["coho"], true_share=0, shared_trend=trend, seed=seed
    )
    for trend in (0, 0.01)
}

# %% tags=["remove-input"]
steady, improving = alarms.values()
false_alarms = pd.DataFrame(alarms).T.rename_axis("shared_trend").reset_index()
run.save("false_alarms", false_alarms.assign(origin="simulated"))
run.say(f"""
    In a steady ocean, the test after {counted(years, "year")} raises a false alarm in
    {percent(steady.without_control)} of 20,000 simulated records without the control and in
    {percent(steady.with_control)} with it, against the 5% intended. If survival improves by 1% a year
    in both regions for other reasons, the rates are **{percent(improving.without_control)}** and
    {percent(improving.with_control)}. That is the main use of a control: without one, a kinder ocean
    is credited to the cull, and a harsher one can hide a real gain.
""")

# %% [markdown]
# ### What all the models leave out
#
# - **The rest of the food web.** Seals mostly eat other fish, such as hake and herring. If those
#   multiply and eat young salmon, or compete with them, the gain could be *below* zero, which our
#   additive share cannot express. More herring might also help salmon.
# - **Killer whales.** Bigg's, or transient, killer whales eat harbour seals by preference
#   {cite:p}`nelson2023`, while the endangered southern residents depend on Chinook. One could lose and
#   the other gain.
# - **Behaviour.** Seals may move, grow wary, or eat more smolts each when there are more to catch.
#   Here each eats a fixed share, whatever its age, sex or company.
# - **Other salmon.** Seals also eat returning adults, young sockeye, and salmon outside the Strait. We
#   count the kills in the whole province, but none of those gains.
# - **The number of smolts.** We hold it fixed. The predation study thinks that fewer coho may reach
#   the sea than it assumed, which would make the seals' share, and the gain, larger.
# - **Differences among stocks.** Wild and hatchery fish from every river are one pool, and more
#   survivors never become more smolts in the next generation.
# - **A changing sea.** Warming, disease and food supply may decide which fish seals catch. Seals would
#   then be the means of death more than its cause.
# - **People.** Animal welfare, Indigenous rights and harvests, the law, and whether so many seals could
#   be reached at all lie outside every model in this book.
#
# We recommend no policy, and that includes the policy of doing nothing.

# %% tags=["remove-input"]
from sealsalmon.synthesis.detection import DESIGNS, years_to_detect

for species, row in mean.iterrows():
    names = [f"{name}{end}" for name in ("gain", "survival") for end in ("", "_low", "_high")]
    run.headline(**{f"{species}_{name}": row[name] for name in [*names, "baseline_survival"]})
run.headline(
    **mean.iloc[0][["seals", "seals_low", "seals_high"]],
    seals_killed=np.median(projection.killed.sum(axis=1)),
    **{
        f"{species}_years_to_detect_{design}": years_to_detect(power[species], design)
        for species in power
        for design in DESIGNS
    },
)
run.finish(
    f"""
    **It could, but these studies cannot say by how much.** We joined their models ourselves, so
    these figures are ours and not the authors'. {wording.trial(outcomes, projection)}

    {result}

    {alternatives} None of this is a forecast of adult returns or catches, and it leaves out the rest
    of the food web, which could add to a gain or reverse it.
    """,
    summary=wording.summary(by_diet, outcomes),
)

# %% [markdown]
# ## Exercises
#
# The exercises start from the default policy and the studies' assumptions, whatever this run's settings.

# %%
some_futures = control.draw_futures("base", runs=200, seed=1)
cull = control.project(control.Policy(kills=10_000), some_futures)

# %% [markdown]
# ```{exercise} Easy: what would you have to believe?
# :label: synthesis-what-to-believe
# Someone claims that halving the seals would raise the first-year survival of coho by at least a
# half. What additive share does that need, with each of the two diets?
# ```

# %% [markdown]
# ```{solution-start} synthesis-what-to-believe
# :class: dropdown
# ```

# %%
full_gain = {}
for period in ("2012-14", "2015-19"):
    case = synthesis.Assumptions(diet_period=period)
    now, halved = synthesis.first_year_survival("coho", [1, 0.5], case)
    full_gain[period] = halved / now - 1

# %% tags=["remove-input"]
run.say(f"""
    The gain is in proportion to the additive share, so divide 50% by the gain at full additivity. With
    the earlier diet that gain is {percent(full_gain["2012-14"])}, and the claim needs a share of
    {percent(0.5 / full_gain["2012-14"])}. With the later diet it is {percent(full_gain["2015-19"])},
    and no share is enough.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Easy: five years and stop
# :label: synthesis-five-years
# Managers cull 10,000 seals a year for five years and then stop. When is the gain for coho largest, and
# how much of it is left after 25 years? Use `action_years` in `control.Policy`.
# ```

# %% [markdown]
# ```{solution-start} synthesis-five-years
# :class: dropdown
# ```

# %%
brief = control.project(control.Policy(kills=10_000, action_years=5), some_futures)
annual = synthesis.project_salmon(brief).annual
path = annual[annual["species"] == "coho"].set_index("year")["gain"]

# %% tags=["remove-input"]
faded = path[(path.index > path.idxmax()) & (path < path.max() / 2)].index[0]
run.say(f"""
    The gain peaks at {percent(path.max())} in {path.idxmax()}. It is under half of that by {faded}, and
    {percent(path.iloc[-1])} in {path.index[-1]}. The seals grow back, so in these models a lasting gain
    needs a lasting cull.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Medium: another meaning of "half additive"
# :label: synthesis-another-half
# We count a share $a$ of the extra *survivors* as real. One could instead remove a share $a$ of the
# seals' *mortality rate*, so that survival is $s(1)^{1-a}\, s(x)^a$. Compare the two for coho with half
# the seals, at $a$ = 0, 0.5 and 1.
# ```

# %% [markdown]
# ```{solution-start} synthesis-another-half
# :class: dropdown
# ```

# %%
now, halved = synthesis.first_year_survival("coho", [1, 0.5])
a = np.array([0, 0.5, 1])
by_survivors = a * (halved / now - 1)
by_rate = (halved / now) ** a - 1

# %% tags=["remove-input"]
run.say(f"""
    Counting survivors gives gains of {listing(map(percent, by_survivors))}. Counting the rate gives
    {listing(map(percent, by_rate))}. The two agree at the ends, and ours is the more generous between
    them. Anyone who quotes an additive share must say which they mean.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Medium: choose your own ranges
# :label: synthesis-own-ranges
# One expert is sure that at least 70% of predation is additive. Another is sure of the later diet. Find
# the unknown with the largest total Sobol index for coho under each view.
# ```

# %% [markdown]
# ```{solution-start} synthesis-own-ranges
# :class: dropdown
# ```

# %%
views = [
    synthesis.Ranges(additive_share=(0.7, 1)),
    synthesis.Ranges(later_diet_chance=1),
]
totals = []
for ranges in views:
    found = synthesis.sobol_indices(cull, ranges, samples=1024)
    totals.append(found[found["species"] == "coho"].set_index("unknown")["total"])

# %% tags=["remove-input"]
from sealsalmon.synthesis.sensitivity import UNKNOWNS

first, second = (f"{UNKNOWNS[t.idxmax()].lower()} ({percent(t.max())})" for t in totals)
run.say(f"""
    For the first expert it is the {first}, and the additive share falls to
    {percent(totals[0]["additive_share"])}. For the second it is the {second}. They would fund different
    research, and both would be reading the same model correctly. Sobol indices rank the doubts that you
    bring to them.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Hard: could the experiment measure additivity?
# :label: synthesis-measure-additivity
# After ten years of the cull, with a control region, the test finds no rise in coho survival. Before it,
# you gave equal odds to additive shares of 0, 0.25, 0.5, 0.75 and 1. Use Bayes' rule to find what you
# should believe now, first if the earlier diet is right and then if the later one is.
# ```

# %% [markdown]
# ```{solution-start} synthesis-measure-additivity
# :class: dropdown
# ```

# %%
noise = synthesis.observed_monitoring("coho")
beliefs = {}
for period in ("2012-14", "2015-19"):
    case = synthesis.Assumptions(diet_period=period)
    full = np.expm1(synthesis.project_salmon(cull, case).effect("coho")[:10])
    misses = {}
    for share in (0, 0.25, 0.5, 0.75, 1):
        chance = synthesis.detection_power(np.log1p(share * full), noise)
        misses[share] = 1 - chance["with_control"].iloc[-1]
    beliefs[period] = pd.Series(misses) / sum(misses.values())

# %% tags=["remove-input"]
earlier, later = (percent(belief.loc[0.5:].sum()) for belief in beliefs.values())
run.say(f"""
    With equal odds at the start, each share's new probability is in proportion to its chance of giving no
    alarm. You began with 60% on a share of a half or more. Under the earlier diet that falls to
    {earlier}, but under the later one only to {later}. An experiment sees the product of predation and
    additivity, so it can measure additivity only if the diet is measured alongside it.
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
