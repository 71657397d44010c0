# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # How did the seals recover?
#
# British Columbia's harbour seals were hunted for nearly a century, then protected. How far have
# they come back, and have they stopped growing? This chapter builds a model of their births, ages
# and deaths, and fits it to the surveys. The {doc}`next chapter <control>` uses the same model to
# ask what a cull or contraception would do.

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% [markdown]
# ## The study
#
# {cite:t}`nelson2023` set out to compare two ways of having fewer seals: killing them, and
# sterilising females. A trend line cannot do that, because it has no females in it. So they built
# a model that follows each sex and age from 1879 to 2018. They fitted it to the recorded kills,
# to the ages of 324 seals shot in the 1960s, and to 19 aerial surveys. The same work is chapter 4
# of {cite:t}`nelson2020`, whose appendix C adds the life table and a simpler model.
#
# The study finds that hunting took the population from about 50,000 in 1879 to about 8,000 in
# 1967, and that it had grown to nearly 98,000 by 2018. It compares the surveys with *non-pups*,
# the seals aged one or more, and so do we: *abundance* in this chapter leaves out the year's pups.
#
# The study only plots the kills and the ages, so we cannot repeat the fit from 1879. We do three
# things instead. We fit the model afresh from 1973, after the hunting had ended. We try the whole
# method on a simulated hunt and on a second population. And we replay the study's own parameters
# against its results.

# %% [markdown]
# ## Parameters
#
# To fit your own population, give at least six surveys (columns `year` and `abundance`) and any
# kills (`year` and `removals`):
#
# ```
# sealsalmon run population -p surveys_file surveys.csv -p removals_file kills.csv -o my-seals
# ```
#
# For an example of each table, run `sealsalmon data template population -o examples`.

# %% tags=["parameters"]
surveys_file = None  # your surveys, in place of British Columbia's
removals_file = None  # seals killed each year
ages_file = None  # samples of aged seals
life_table_file = None  # your survival and fecundity by age
mortality_scale = 1.0  # multiplies the natural mortality of non-pups
theta = None  # how abruptly births fall with crowding; None estimates it
birth_rate_at_capacity = 0.0  # 0 is the study's equation 7; more is its equation 8
recruitment_sd = 0.075  # how much births vary from year to year
observability = 1.0  # seals that a survey should show for each one alive
observability_sd = 0.05  # the doubt about that
age_sample_size = 25.0  # the most seals that one age sample counts as
early_vulnerability = 0.5  # of non-pups to hunting before 1915
late_vulnerability = 1.0  # and from 1915
accounting = "published"  # or "exact": the listed kills are just what dies
start_ages = "stable"  # or "stationary", as in a population that is not growing
last_year = None  # None is 2018, or the last year in your tables
max_iterations = 100  # steps that the search may take
seed = 2023  # for the simulated examples
source = "auto"  # for the second population: "auto", "public" or "simulated"

# %%
import numpy as np
import pandas as pd

from sealsalmon import population, printed
from sealsalmon.notebook import count, percent
from sealsalmon.population import alternatives, baltic, charts, inputs, wording
from sealsalmon.population.comparison import replay_table
from sealsalmon.population.simulate import simulate_rising

run = notebook.start("population", globals())

# %% [markdown]
# ## The data

# %%
british_columbia = printed.table("surveys/british_columbia")
surveys = run.read(inputs.SURVEYS, surveys_file) if surveys_file else british_columbia
removals = run.read(inputs.REMOVALS, removals_file) if removals_file else None
ages = run.read(inputs.AGES, ages_file) if ages_file else None
rates = run.read(inputs.LIFE_TABLE, life_table_file) if life_table_file else None
life = population.read_life_table(rates).with_mortality(mortality_scale)

# %% tags=["remove-input"]
sources = [surveys_file, life_table_file, *filter(None, [removals_file, ages_file])]
origin = tuple("yours" if file else "printed" for file in sources)
as_studied = not set(run.changed) - {"seed", "source"}
subject = "your population" if surveys_file else "British Columbia's harbour seals"
run.say(
    wording.records(surveys, removals, ages)
    + (
        " We take your surveys to leave out pups, and to include seals in the water."
        if surveys_file
        else """ The surveys are those of the study's Table 1, which we met in the
        {doc}`first chapter <surveys>`. The study has divided them by 1.08, its estimate of how far
        they overstate the population, so our totals inherit that estimate."""
    )
)
whose = "We use the study's, for British Columbia's harbour seals."
if life_table_file:
    whose = "You gave your own."
elif surveys_file:
    whose += " If your seals differ, set `life_table_file`."
if mortality_scale != 1:
    whose += f" From here on, its mortality of non-pups is multiplied by {mortality_scale:g}."
run.say(f"""
    The other input is a *life table*: the chance of surviving each year of age, and *fecundity*,
    the pups that a female of that age bears in a year.
    {whose}
    The oldest class, {life.oldest[0]} for females and {life.oldest[1]} for males, also holds all
    older seals.
""")
run.figure(
    charts.life_table(life),
    f"""The life table. When seals are uncrowded, a newborn female can expect
    {life.lifetime_daughters:.1f} daughters in her life, and one would be enough to replace her.""",
    alt="The shares of female and male pups still alive, and of females breeding, at each age.",
    origin="yours" if life_table_file else "printed",
)

# %% [markdown]
# ```{admonition} When do females first breed?
# :class: misprint
# The paper's Table 2 says at age 4, and the thesis's Table C1 says at age 3. Only age 3 gives
# the paper's results, so that is our default. The paper may simply number the pups as age 1. The
# first exercise tries the later age.
# ```

# %% [markdown]
# ## The model
#
# ### Deaths
#
# Let $N^s_{t,a}$ be the seals of sex $s$ and age $a$ in year $t$, and $N_t$ all the non-pups. If
# hunters kill $C_t$ seals, the *harvest rate* is $U_t = C_t / N_t$ (equation 5), which the study
# keeps between 0.001 and 0.9. Seals that escape both hunters and natural death grow a year older
# (equation 4):
#
# $$N^s_{t+1,\,a+1} = N^s_{t,a}\; s_a\,(1 - v_a U_t)$$
#
# Here $s_a$ is survival, and $v_a$ is *vulnerability*, the share of the harvest rate that falls on
# that age. It is 1 for all, except that non-pups are taken to be half as vulnerable before 1915.
# Because the rate is worked out on non-pups but falls on pups too, the seals that die are not
# exactly those listed. Setting `accounting` to `"exact"` makes them so.
#
# ### Births
#
# Each female bears pups at her age's fecundity $f_a$, scaled by the year's birth rate $F_t$. Half
# the pups are of each sex (equation 6):
#
# $$N^s_{t,0} = \tfrac{1}{2}\,F_t \sum_a f_a\,N^{\text{female}}_{t,a}$$
#
# Crowding acts on births alone (equation 7):
#
# $$F_t = \left[1 - \left(\frac{N_{t-1}}{K}\right)^{\theta}\right] e^{\varepsilon_t}$$
#
# The study calls $K$ the *carrying capacity*. With a large $\theta$, births stay high until the
# population nears $K$ and then fall abruptly. The *recruitment deviate* $\varepsilon_t$ is the
# year's luck, which the study lets move births by about 7.5% either way.
#
# ### One year by hand
#
# Take the study's fitted model in 1990. The array `seals` has a row for each sex and a column for
# each age. We kill 2,000 seals, let the rest survive and age, and add the pups.

# %%
study = population.printed_model("base")
seals = population.replay(study, last_year=1990).seals[-1]
non_pups = seals[:, 1:].sum()

survivors = seals * study.life.survival * (1 - 2_000 / non_pups)
older = np.zeros_like(seals)
for sex, oldest in enumerate(study.life.oldest):
    older[sex, 1 : oldest + 1] = survivors[sex, :oldest]
    older[sex, oldest] += survivors[sex, oldest]  # the oldest class keeps its own

birth_rate = 1 - (non_pups / study.capacity) ** study.theta
pups = birth_rate * (study.life.fecundity * older[0]).sum()

# %% tags=["remove-input"]
run.say(f"""
    We began with {count(non_pups)} non-pups and {count(seals[:, 0].sum())} pups. Of them all,
    {count(older.sum())} live to be next year's non-pups. Crowding holds births to
    {percent(birth_rate)} of what they could be, which gives {count(pups)} new pups. The library
    repeats this step for every year.
""")

# %% [markdown]
# The first year needs a mix of ages. The study starts with that of a population that is not
# growing (equations 1 to 3). That will not do for 1973, when seals were multiplying and most were
# young. Our default is the *stable* ages, those that the first year's birth rate would sustain.
#
# ### The capacity is not where the population settles
#
# At $K$, equation 7 gives no pups at all, while seals go on dying. So the population stops growing
# sooner, when each female just replaces herself. If an uncrowded female leaves $R_0$ daughters,
# that takes a birth rate of $1/R_0$, and happens at the *equilibrium*
#
# $$N^* = K\,(1 - 1/R_0)^{1/\theta}$$

# %% tags=["remove-input"]
text = printed.constants("population/constants")
run.figure(
    charts.birth_curve(study),
    "Births against abundance in the study's fitted model. Growth stops where the lines cross.",
    alt="A curve falls from 100% to zero at K, and crosses the replacement rate well before K.",
    origin="printed",
)
run.say(f"""
    The study's $K$ is {study.capacity:,.0f}, and it reports that the {text["abundance_2018"]:,.0f}
    seals of 2018 are {percent(text["share_of_capacity_2018"])} of carrying capacity. It is easy to
    read that as room to grow. But the same parameters give an equilibrium of
    {count(study.equilibrium)}, which is what most people mean by a capacity. We report both.

    The study agrees that growth has levelled off. What it leaves open is why its simpler model
    has a lower capacity, {population.printed_model("logistic").capacity:,.0f}. That model's
    capacity is an equilibrium, so like for like the two are close.
""")

# %% [markdown]
# The study also tries a second birth curve, equation 8, in which births fall only to a rate $F_K$
# at $K$. With the right $F_K$, its $K$ is the equilibrium. That changes the meaning of $K$ but
# allows no new curves, as the second exercise shows.
#
# ### Fitting
#
# We look for the starting abundance, $K$, $\theta$ and deviates that best explain the surveys
# $x_i$. Surveys may run high or low by a constant factor, the *observability* $q$, and scatter
# about that with a standard deviation $\sigma$. For any trial population, the best values of both
# follow directly from the $n$ surveys (equations 11 and 10):
#
# $$\log q = \frac{1}{n}\sum_i \log\frac{x_i}{N_i}$$
#
# $$\sigma^2 = \frac{1}{n}\sum_i \left(\log\frac{x_i}{q\,N_i}\right)^2$$
#
# The search then makes the *misfit*, a negative log probability, as small as it can. With the
# study's settings it is
#
# $$n\log\sigma + \frac{(q-1)^2}{2\,(0.05)^2} + \sum_t \frac{\varepsilon_t^2}{2\,(0.075)^2} + L$$
#
# The first term rewards passing close to the surveys (equation 9). The next two are *priors*,
# beliefs held before the fit: that the surveys' overall level is right to about 5% (the study's
# Table 2; its text says 15%), and that luck is modest. The last term, $L$, scores any
# sample of ages against the model's ages (equation 12). Seals that get shot are no random sample,
# so each sex's sample counts as only 25 animals.
#
# Intervals come from how sharply the misfit rises around its lowest point. We add two things to
# the study's method. Very wide priors on the main parameters keep the search finite when the data
# are silent. And the intervals allow for $\sigma$ being estimated from few surveys. On
# simulated data they cover the truth about as often as they claim, except that the interval for
# $\theta$ covers it nearer 90% of the time than 95%.

# %% [markdown]
# ## Results
#
# ### The fitted population

# %%
assumptions = run.parameters.assumptions()
end = last_year or (None if surveys_file or removals_file else 2018)
case = alternatives.Case(surveys, removals, ages, life, assumptions, end, max_iterations)
fit = case.fit()  # population.fit, with its arguments kept for the refits below

# %% tags=["remove-input"]
for doubt in fit.warnings:
    run.warn(doubt)
run.figure(
    charts.history(fit),
    """The fitted population with its 95% interval, and the surveys divided by $q$. The band
    includes the doubt about $q$, which moves all years up or down together.""",
    alt="The fitted number of seals in each year, with a band around it and the surveys as dots.",
    origin=origin,
)
run.table(wording.parameter_table(fit), "The fitted parameters.", origin=origin)
run.say(wording.checks(fit))
if ages is not None:
    run.figure(
        charts.age_samples(fit),
        "Your age samples (the latest, if there are many) against the fitted population's ages.",
        alt="Bars of the share of sampled seals at each age, with the model's shares as a line.",
        origin=origin,
    )

# %% [markdown]
# ### Who the seals are
#
# A model with ages and sexes also says what the population is made of. That matters for how much
# it eats, and for how many females contraception would have to reach.

# %% tags=["remove-input"]
history = fit.trajectory
crowded = fit.model.birth_rate(history.abundance)
run.say(f"""
    In {history.years[-1]}, {percent(history.female_share[-1])} of the non-pups are female, and they
    bear {count(history.pups[-1])} pups. Crowding holds births to {percent(crowded[-1])} of what
    they could be, against {percent(crowded[0])} in {history.years[0]}. These figures
    follow from the life table and the fitted curve. The surveys do not measure them.
""")
run.figure(
    charts.mean_age(history),
    """The mean age of non-pups, counting everyone in the oldest class as that age. A population is
    young while it grows or is hunted, and ages as it fills up.""",
    alt="Lines of the mean age of females and of males over the years.",
    origin=origin,
)

# %% [markdown]
# ### Rival models
#
# The study tries natural mortality a quarter lower and a quarter higher, and gets no stable fit
# with the higher. It also asks whether ages are needed at all, by fitting the *theta-logistic*
# model (equation C1 of the thesis). This has one
# number for the whole population, and a growth rate $r$ that is estimated freely:
#
# $$N_{t+1} = N_t + r N_t\left[1 - \left(\frac{N_t}{K}\right)^{\theta}\right] - C_t$$
#
# Here $K$ really is the equilibrium, and $\theta = 1$ gives the ordinary logistic curve. We rank
# all the rivals by *AICc*: twice the misfit, plus a charge for each parameter. Lower
# is better. A gap under 2 means little, and one over 10 is decisive. Deviates and age samples enter
# the two kinds of model differently, so we leave both out of this contest.

# %%
rivals = alternatives.rival_models(case)
ranked = population.rank(rivals)

# %% tags=["remove-input"]
headers = {"model": "Model", "survey_error": "σ", "delta": "AICc above best"}
contest = ranked[list(headers)].rename(columns=headers)
if fit.capacity_identified:
    contest["Equilibrium"] = ranked["equilibrium"].map(count)
run.table(
    contest,
    "Rival models, best first. A smaller $\\sigma$ means a closer fit to the surveys.",
    formats={"σ": ".3f", "AICc above best": ".1f"},
    origin=origin,
)
run.say(
    wording.ranking(ranked)
    + (
        ""
        if not as_studied
        else """ The study keeps the life table as given for its base model, and carries the one
        with less mortality as its alternative. It also has the kills and ages from before 1973 to
        satisfy, which may pull the other way. On the surveys alone, the alternative deserves at
        least as much attention as the base."""
    )
)

# %% [markdown]
# ### Where the model misses
#
# If a model has the right shape, the surveys fall above and below it at random.

# %% tags=["remove-input"]
run.figure(
    charts.residuals({"Our fit": fit, "Theta-logistic": rivals[alternatives.THETA_LOGISTIC]}),
    "How far each survey lies above or below two of the models. Look for runs on one side of zero.",
    alt="The percentage gap between each survey and each of two models, against year.",
    origin=origin,
)
run.say(wording.misses(fit, life, rivals))
run.figure(
    charts.explorer(alternatives.explorer_curves(case, fit), fit),
    """Move the sliders to steer the curve through the surveys. It starts at the first survey and
    heads for the fitted equilibrium. Mortality sets how fast it can climb, and $\\theta$ how late
    it bends.""",
    alt="A model curve over the surveys, with sliders for natural mortality and theta.",
    origin=origin,
)

# %% [markdown]
# ### The whole method, on a simulated hunt
#
# With a record of kills, the model can reach back before the first survey: the population must
# have been large enough to supply every seal killed and still leave those that were counted later.
# To test that, we make up a place called Tern Sound, where we know the truth. Its records have the
# same form as the study's, and say nothing about real seals. This example and the next keep their
# own settings when you rerun the chapter.

# %%
hunt = population.simulate_hunt(seed)
hunt_case = alternatives.Case(hunt.surveys, hunt.removals, hunt.ages, hunt.life, last_year=2018)
hunt_fit = hunt_case.fit()

# %% tags=["remove-input"]
run.figure(
    charts.history(hunt_fit, hunt.truth),
    "Tern Sound from 1879. No survey comes before 1973, so the earlier years rest on the kills.",
    alt="A simulated population falls under hunting and recovers, with the fit and its band over it.",
    origin="simulated",
)
planted = {
    "start": hunt.truth.abundance[0],
    "equilibrium": float(hunt.model.equilibrium),
    "capacity": hunt.model.capacity,
    "theta": hunt.model.theta,
}
recovered = hunt_fit.estimates.loc[list(planted)].assign(truth=planted)
covered = recovered["truth"].between(recovered["low"], recovered["high"]).sum()
run.table(
    wording.parameter_table(hunt_fit).assign(Truth=[count(value) for value in planted.values()]),
    f"""The fit against the values that we planted. The intervals cover {covered} of the 4.
    {"" if hunt_fit.converged else "The search did not converge."}""",
    origin="simulated",
)
run.figure(
    charts.age_samples(hunt_fit),
    "The simulated sample of ages against the fit. The last bar of each sex holds all older seals.",
    alt="Bars of sampled ages for females and males, with the fitted shares as lines.",
    origin="simulated",
)

# %% [markdown]
# The study does not know how vulnerable non-pups were, so it tries nine pairs of values, for before
# and after 1915, and picks one by AICc (Table C3 of the thesis). We hold the same contest in Tern
# Sound, where the true pair is 0.5 and 1.

# %%
grid = alternatives.vulnerability_grid(hunt_case)

# %% tags=["remove-input"]
headers = {
    "early_vulnerability": "Before 1915",
    "late_vulnerability": "From 1915",
    "delta": "AICc above best",
    "weight": "Weight",
    "start": "Non-pups in 1879",
}
run.table(
    grid.round({"start": -2})[list(headers)].rename(columns=headers),
    """Nine assumptions about the vulnerability of non-pups in Tern Sound, best first. The weight is
    each one's share of the evidence.""",
    formats=dict(zip(headers.values(), [".1f", ".1f", ".2f", ".2f", ",.0f"], strict=True)),
    origin="simulated",
)
spread = grid["delta"].max()
choices = printed.table("population/model_selection").query("table == 'C3'")
run.say(f"""
    The nine span {spread:.2f} points of AICc, so these records
    {"cannot tell them apart" if spread < 2 else "favour some over others"}. Across them, the
    estimate for 1879 runs from {count(grid["start"].min())} to {count(grid["start"].max())}.
    Each fit takes its vulnerability as known, so this doubt comes on top of its interval.

    The study's nine span {np.ptp(choices["aicc"])}
    points, and its winner takes {percent(choices["weight"].max())} of the weight. Without its kills
    we cannot say why its records are so decisive.
""")

# %% [markdown]
# ### A population that is still growing
#
# A hunt that ended long ago is one test. Another is a population that is hunted now, and whose
# counts have never levelled off.

# %%
stand_in = "a simulated population in place of the Baltic grey seal example"
real = run.use_public(baltic.DATASET, instead=stand_in)
other = baltic.records() if real else simulate_rising(seed)
other_fit = population.fit(other.surveys, other.removals, other.ages, life=other.life)

# %% tags=["remove-input"]
if real:
    run.say(f"""
        Grey seals in the Baltic are hunted today, and their counts, kills and ages are public,
        thanks to the Swedish Museum of Natural History and the Natural Resources Institute Finland.
        We build a rough life table from the same files. Fecundity is the share of examined females
        that had bred. Survival, {other.life.survival[0, 1]:.2f} a year, comes from how the
        {other.ages["count"].sum():,} aged females thin out with age, after allowing for growth and
        hunting. Males get the females' rate, and pups the harbour seal's. The counts miss seals in
        the water and the kills omit those drowned in nets, so this is a trial of the method and not
        an assessment.
    """)
else:
    run.say("""
        With the public data, this section fits the hunted grey seals of the Baltic. In their place
        we simulate Skua Bank, a made-up population that is lightly hunted and far from full.
    """)
run.figure(
    charts.history(other_fit),
    f"{'Baltic grey seals' if real else 'Skua Bank'}: the fit with its 95% interval, the surveys and the kills.",
    alt="Survey counts rise for two decades with the fit through them, above small bars of kills.",
    origin="public" if real else "simulated",
)
run.say(wording.second_example(other_fit))

# %% [markdown]
# ### Growth when females are sterile
#
# The theta-logistic has no females to sterilise, so the thesis lowers its growth rate instead
# (appendix C.2). Let $z_a$ be the share of female pups that reach age $a$, and $b_a$ the daughters
# that a female then bears, taken in proportion to her maturity and mass. If a share $\phi$ of females
# is sterile, a small population grows at the rate $r^*$ that solves equation C12 (where the thesis
# writes $l$ and $p$ for our $z$ and $\phi$):
#
# $$(1-\phi)\sum_a z_a\,b_a\,e^{-r^* a} = 1$$

# %%
r = population.printed_model("logistic").growth_rate
sterile = np.linspace(0, 0.9, 91)
slowed = population.sterilized_growth_rate(sterile, study.life, r)

# %% tags=["remove-input"]
run.figure(
    charts.sterilization(study.life, r),
    f"""The study's theta-logistic lets an uncrowded population grow by {percent(r)} a year. It keeps
    growing until about {percent(sterile[np.argmin(abs(slowed))])} of the females are sterile.""",
    alt="Growth falls slowly, then faster, as the sterile share rises, and crosses zero past one half.",
    origin="printed",
)

# %% [markdown]
# ## Ours against the study's
#
# Is our model the study's model? To find out we fit nothing. We take its printed $K$ and $\theta$,
# start from its estimate for 1973, and run forward with no deviates. This *replay* always uses the
# study's settings.

# %%
replayed = replay_table()

# %% tags=["remove-input"]
worst = replayed.loc[replayed["gap"].abs().idxmax()]
latest = replayed["replay"].iloc[-1]
study_ages = population.replay(study).mean_age[-1]
run.figure(
    charts.replay(replayed),
    "The replay against the study's estimates and their 95% intervals.",
    alt="An S-shaped line from 1973 to 2018 passes just under the study's 19 estimates.",
    origin="printed",
)
run.say(f"""
    The replay stays within {percent(abs(worst["gap"]))} of the study's Table 1. For 2018 it gives
    {latest:,.0f} against the printed {text["abundance_2018"]:,.0f}, a gap of
    {percent(abs(latest / text["abundance_2018"] - 1), 1)}. It runs a little low during the climb,
    just when the study says that its deviates were highest. The paper does not say whether crowding
    counts pups. We count non-pups only. We chose that, the starting ages and the age of first
    breeding because they give this match, so the scorecard calls it *calibrated*.

    One result we cannot explain. The study puts the mean age of females in 2018 at
    {text["female_mean_age_2018"]} years and of males at {text["male_mean_age_2018"]}. The replay
    gives {study_ages[0]:.1f} and {study_ages[1]:.1f}, although it matches the printed sex ratio.
    The study calls these seals both non-pups and adults, so it may have left out the youngest.
""")
run.scorecard()

# %% [markdown]
# ## What the result hangs on
#
# We refit with one assumption changed at a time.

# %%
changes = alternatives.sensitivity(case, fit)

# %% tags=["remove-input"]
shown = pd.DataFrame(
    {
        "Change": changes["change"],
        f"In {history.years[-1]}": changes["abundance"].map(count),
        "95% interval": changes.apply(wording.interval, axis=1),
        "K": changes["capacity"].map(count),
    }
)
run.table(
    shown if fit.capacity_identified else shown.drop(columns="K"),
    "Non-pups under other assumptions.",
    origin=origin,
)
run.say(wording.sensitivity(changes, fit.converged and fit.capacity_identified))

# %% [markdown]
# Three limits do not show in that table.
#
# - **The surveys set the scale.** Twice as many seals, surveyed half as well, would give the same
#   counts. Only a record of heavy kills can tell the two apart. Without one, the totals are as good
#   as the haul-out correction and no better.
# - **Crowding is assumed to act on births.** Counts that level off do not say why. If more seals
#   now die, say because more killer whales hunt them, the same curve would hide a younger
#   population that answers a cull differently.
# - **Nothing else changes.** Survival and the capacity are the same in every year, and no seals
#   move in or out. The equilibrium describes the sea of the survey years, and is no forecast.

# %% tags=["remove-input"]
last = fit.abundance.iloc[-1]
known = fit.estimates["estimate"] if fit.converged and fit.capacity_identified else {}
run.save("abundance", fit.abundance)
run.save("estimates", fit.estimates.reset_index())
run.save("covariance", fit.covariance.rename_axis("parameter").reset_index())
run.save("residuals", fit.residuals)
run.save("deviates", fit.deviates)
run.save("models", ranked)
run.save("sensitivity", changes)
run.save("replay", replayed)
run.save("simulated_hunt", hunt_fit.abundance)
run.headline(
    last_year=int(last["year"]),
    abundance=last["abundance"],
    abundance_low=last["low"],
    abundance_high=last["high"],
    equilibrium=known.get("equilibrium"),
    capacity=known.get("capacity"),
    theta=known.get("theta", theta),
    observability=fit.observability,
    survey_error=fit.survey_error,
    converged=fit.converged,
    capacity_identified=fit.capacity_identified,
)
run.finish(wording.answer(fit, subject, ranked, as_studied), summary=wording.summary(fit, subject))

# %% [markdown]
# ## Exercises
#
# The exercises use the study's settings, whatever you changed above.
#
# ```{exercise} Easy: a year's delay
# :label: population-later-breeding
# Table 2 of the paper has females reach each fecundity a year later than our life table does.
# Replay the printed parameters that way. How much does one year change the growth rate, and how
# far does the replay fall from the study's estimates?
# ```

# %% [markdown]
# ```{solution-start} population-later-breeding
# :class: dropdown
# ```

# %%
from dataclasses import replace

late_life = replace(study.life, fecundity=np.r_[0, study.life.fecundity[:-1]])
late = population.replay(replace(study, life=late_life))
late_gaps = late.abundance / replayed["printed"] - 1

# %% tags=["remove-input"]
run.say(f"""
    The fastest growth drops from {percent(np.expm1(study.life.growth_rate))} a year to
    {percent(np.expm1(late_life.growth_rate))}. That looks small, but it compounds: by
    {replayed["year"][late_gaps.idxmin()]} the replay is {percent(-late_gaps.min())} below the study.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Medium: the other birth curve
# :label: population-equation-8
# The study's equation 8 is $F_t = 1 - (1 - F_K)(N_{t-1}/K)^\theta$, before luck. Set $F_K$ to the
# replacement rate $1/R_0$, and find the $K$ that gives the same history as the printed model. What
# does that mean for estimating $K$ and $F_K$ together?
# ```

# %% [markdown]
# ```{solution-start} population-equation-8
# :class: dropdown
# ```
#
# The two curves are equal if the new capacity is the old one times $(1 - F_K)^{1/\theta}$.

# %%
replacement = 1 / study.life.lifetime_daughters
new_capacity = study.capacity * (1 - replacement) ** (1 / study.theta)
twin = replace(study, capacity=new_capacity, birth_rate_at_capacity=replacement)
largest_gap = abs(population.replay(twin).abundance - replayed["replay"]).max()

# %% tags=["remove-input"]
run.say(f"""
    With $F_K$ = {replacement:.2f} the capacity is {count(new_capacity)}, which is the equilibrium,
    and the two histories differ by {largest_gap:.3f} seals at most. Every $F_K$ has such a twin, so
    counts cannot settle both numbers. The study found equation 8 unstable. It does not say
    whether it estimated $F_K$, so we cannot tell whether this was the cause.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Medium: when could we have known?
# :label: population-hindsight
# Fit only the British Columbia surveys that existed in 1988, in 1994, in 1998 and in 2003. When
# does the fit first claim to know the equilibrium, and is it right?
# ```

# %% [markdown]
# ```{solution-start} population-hindsight
# :class: dropdown
# ```

# %%
so_far = {
    year: population.fit(british_columbia[british_columbia["year"] <= year])
    for year in (1988, 1994, 1998, 2003, 2014)
}

# %% tags=["remove-input"]
hindsight = pd.DataFrame(
    {
        "Surveys up to": str(year),
        "Equilibrium": count(then.model.equilibrium)
        if then.capacity_identified
        else "not identified",
        "95% interval": wording.interval(then.estimates.loc["equilibrium"])
        if then.capacity_identified
        else "",
    }
    for year, then in so_far.items()
)
run.table(hindsight, "The equilibrium as it looked at the time.", origin="printed")
first_year, first_fit = next(item for item in so_far.items() if item[1].capacity_identified)
early, final = first_fit.estimates.loc["equilibrium"], so_far[2014].model.equilibrium
run.say(f"""
    While the counts climb, any ceiling well above them fits. The first of these fits to claim an
    equilibrium is that of {first_year}. It says {count(early["estimate"])}, and its interval
    {"covers" if early["low"] < final < early["high"] else "misses"} the {count(final)} that all
    the surveys give. One low count at the end of a series can look like a plateau, above all to a
    model of the wrong shape. Wait for several level surveys before you trust a capacity.
""")

# %% [markdown]
# ```{solution-end}
# ```

# %% [markdown]
# ```{exercise} Hard: the seals that sank
# :label: population-lost-kills
# Shot seals often sink. The study's kill record assumes that pelts and bounties account for only
# 62% of the seals that hunters killed. Suppose that nobody had made that correction in Tern Sound.
# Refit with 62% of the kills. Which estimates go wrong, and would AICc warn you?
# ```

# %% [markdown]
# ```{solution-start} population-lost-kills
# :class: dropdown
# ```

# %%
recorded = hunt.removals.assign(removals=0.62 * hunt.removals["removals"])
naive = population.fit(hunt.surveys, recorded, hunt.ages)
ratio = naive.estimates["estimate"] / hunt_fit.estimates["estimate"]

# %% tags=["remove-input"]
penalty = naive.aicc - hunt_fit.aicc
run.say(f"""
    The estimate for 1879 is {percent(ratio["start"])} of what it was with all the kills, and the
    equilibrium is {percent(ratio["equilibrium"])}. AICc changes by {penalty:+.1f}, which
    {"would not warn you" if penalty < 2 else "is a warning, but only if you had the true kills to compare"}.
    The surveys hold the recent years in place. The distant past is little more than the kills
    added back, so it inherits any error in them.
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
