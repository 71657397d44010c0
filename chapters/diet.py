# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # What do seals eat?
#
# Nearly every estimate of the salmon that seals eat starts from a share of the diet. Few meals are
# ever seen, so that share is worked out from bones in the seals' droppings, or *scats*. There are
# several accepted ways to do the sum. How far do they disagree, and how many scats are enough?

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% [markdown]
# ## The study
#
# {cite:t}`laake2002` wanted to know how many salmon the harbour seals of the lower Columbia River
# were eating. From 1995 to 1997 they made 31 collections at one place where the seals rest, and
# identified the prey in 1,385 scats. The best evidence in a scat is an *otolith*, a fish's ear
# stone, which shows both its species and its size. Other bones often show only the family.
#
# They put the same scats through two methods, which came out about ten times apart for the smallest
# and the largest prey. Adult salmon are among the largest. The authors found no clear reason to
# prefer either method, and so left open what the seals do to adult salmon.
#
# The scats themselves are not printed. So we test the methods on simulated scats, whose true diet
# we know, and on public scats from two other places.

# %% [markdown]
# ## Parameters
#
# This chapter is also a tool for your own scats. The first command writes example tables. The
# second writes this page from yours, with more tables and a note of how your file was read.
#
# ```
# sealsalmon data template diet -o examples
# sealsalmon run diet -p scats_file scats.csv -o my-diet
# ```
#
# A table of scats covers one kind of predator at one place. It may have a `season` column, and any
# of three layouts:
#
# - **A row for each scat and prey:** `scat`, `date`, `prey`, and if you have them `count` and
#   `mass_g`, the total mass of that prey in that scat.
# - **A row for each item:** the same without `count`. An `otolith_mm` can stand in for a mass.
# - **A column for each prey:** `scat`, `date`, and the prey's names. The cells are grams, unless
#   `cells` says that they are counts or presence.

# %% tags=["parameters"]
scats_file = None  # your scats, in place of the simulated ones
prey_file = None  # groups, literature masses and otolith regressions
seals_file = None  # seal counts by season, to get tonnes and fish
rows = "auto"  # a row with no count is a scat's "prey", or one of its "items"
cells = "mass"  # with a column for each prey: "mass", "count" or "presence"
seasons = "auto"  # "study", "months", "year", or "wet: 1 Oct; dry: 15 Apr"
parts_per_prey = 1  # 2 if you list otoliths, since a fish has two
drop_outliers = False  # treat a mass that dwarfs the rest as not measured
masses = "own"  # "mean" gives every prey the mean mass, as in the study
pool_up_to = 10  # with so few measured, use the mean mass of all seasons
averaging = "occasions"  # or "pooled"
focal_prey = None  # the prey to follow; join several with ";"
estimator = "biomass"  # behind diet_file.csv; or "per_scat" or "ssfo"
ration_kg = 2.3688  # food for one seal each day
haul_out_correction = 1.64  # seals in all for each one counted
correction_cv = 0.067  # its standard error over its value
draws = 2000  # bootstrap samples
simulated_scats = 1385  # when you give none
large_prey_scats = 3.0  # scats that share a large fish, in one experiment
target_cv = 0.2  # the precision to plan for
repeats = 200  # simulated springs in each experiment
seed = 0
source = "auto"  # "public" always shows the public scats, "simulated" never

# %%
import numpy as np
import pandas as pd

from sealsalmon import diet, printed
from sealsalmon.diet import charts, example, experiments, inputs, summaries, wording
from sealsalmon.diet.estimators import ESTIMATORS
from sealsalmon.diet.messages import idle
from sealsalmon.notebook import count, listing, percent, plain

run = notebook.start("diet", globals())

# %% [markdown]
# ## The data
#
# ### Two scats, three answers
#
# The study's own example shows the whole problem. One scat holds a 2 kg salmon. Another holds ten
# anchovies of 10 g and four herring of 100 g. How much of this diet is salmon?
#
# - **Biomass reconstruction** adds up the mass of each prey over both scats.
# - **Per-scat biomass** finds the shares of mass within each scat, and averages them.
# - **Split-sample frequency of occurrence** ignores mass. It divides each scat equally among the
#   kinds of prey in it, and averages that.

# %%
mass_g = np.array([[2000, 0, 0], [0, 100, 400]])  # salmon, anchovy, herring
present = mass_g > 0

biomass = mass_g.sum(axis=0) / mass_g.sum()
per_scat = (mass_g / mass_g.sum(axis=1, keepdims=True)).mean(axis=0)
frequency = (present / present.sum(axis=1, keepdims=True)).mean(axis=0)

# %% tags=["remove-input"]
run.say(f"""
    Salmon is {percent(biomass[0])} of the diet by the first method and {percent(per_scat[0])} by
    the other two. Anchovy is {percent(biomass[1], 0)}, {percent(per_scat[1])} or
    {percent(frequency[1])}. Nothing has been miscounted. The methods make different assumptions
    about what a scat stands for.
""")
run.figure(
    charts.two_scats(example.variations(range(250, 6001, 250), range(5, 101, 5)), 2000, 10),
    """Three diets from the same two scats. The sliders start at the study's example. A heavier
    salmon moves only biomass reconstruction, and nothing moves split-sample frequency.""",
    alt="Bars of the shares of salmon, herring and anchovy under each of three estimators.",
    origin="printed",
)

# %% [markdown]
# ### A whole collection

# %%
simulated = diet.simulate_scats(scats=simulated_scats, seed=seed)
prey = None if scats_file else simulated.prey

scats = diet.read_scats(
    scats_file or simulated.scats,
    prey=run.read(inputs.PREY, prey_file) if prey_file else prey,
    seasons=seasons,
    rows=rows,
    cells=cells,
    parts_per_prey=parts_per_prey,
    drop_outliers=drop_outliers,
)

# %% tags=["remove-input"]
yours = scats_file is not None
origin = ("yours",) if yours else ("simulated", "yours") if prey_file else ("simulated",)
if yours:
    notes = "".join(f"\n- {plain(note)}" for note in scats.notes)
    run.say(f"Your table has {wording.collection(scats)}. This is how we read it:\n{notes}")
    run.detail("scats_notes", scats.notes)
else:
    run.say(f"""
        We simulate a study like the Columbia River one: {wording.collection(scats)}. The
        {len(simulated.prey)} prey are made up, and run from {simulated.prey["mass_g"].min()} g to
        {simulated.prey["mass_g"].max() / 1000:g} kg. The diet changes with the season, and by
        chance from date to date. Many finds cannot be measured, and about half of the salmon are
        known only as "salmon". **Nothing in these scats is evidence about real salmon.**
    """)
for warning in scats.warnings:
    run.warn(warning)
headers = {"scat": "Scat", "date": "Date", "season": "Season", "prey": "Prey", "count": "Count"}
headers |= {"mass_g": "Mass (g)", "row": "Row", "times_usual": "Times the usual mass"}
first = scats.records.head(6 if yours else 3).assign(
    scat=lambda t: t["label"], date=lambda t: t["date"].dt.date
)
first = first[["scat", "date", "season", "prey", *["count"] * scats.counted, "mass_g"]]
run.table(
    first.rename(columns=headers),
    "The first finds, as read. A mass is the total for its row, and is missing if not measured.",
    origin=origin,
    formats={"Count": ",.6g", "Mass (g)": ",.1f"},
)
if len(scats.outliers):
    run.save("outliers", scats.outliers)
    run.table(
        scats.outliers.assign(date=scats.outliers["date"].dt.date).rename(columns=headers),
        "Masses that dwarf the rest, often from a lost decimal point. "
        + ("They are treated as not measured." if drop_outliers else "They are kept as given."),
        origin=origin,
        formats={"Row": "d", "Mass (g)": ",.0f", "Times the usual mass": ",.0f"},
        most_rows=10,
    )

# %% [markdown]
# ## The model
#
# ### Three estimators
#
# Let $b_{ik}$ be the mass of prey $i$ in scat $k$, one of $s$ scats collected together. We want
# $p_i$, that prey's share of the mass eaten (the study's $\pi_i$).
# Biomass reconstruction is the study's equation 1:
#
# $$\hat p_i = \frac{\sum_k b_{ik}}{\sum_k \sum_j b_{jk}}$$
#
# Here $j$ runs over all prey. This is right if a scat with twice the remains stands for twice the
# eating. But a scat is not a meal. It may hold parts of several, and the collector may find only
# part of the scat. If every scat stands for about the same amount of eating, each should have one
# vote. That is per-scat biomass, equation 2:
#
# $$\hat p_i = \frac{1}{s} \sum_k \frac{b_{ik}}{\sum_j b_{jk}}$$
#
# Split-sample frequency, equation 3, also assumes that the prey in a scat were eaten in equal
# amounts. It replaces each mass by $I_{ik}$, which is 1 if the prey is present and 0 if not:
#
# $$\hat p_i = \frac{1}{s} \sum_k \frac{I_{ik}}{\sum_j I_{jk}}$$
#
# It is the only choice if nothing was measured. An empty scat has no shares, so all three
# estimators leave it out.
#
# ### Dates, years and seasons
#
# Each date of collection is an *occasion*. How many scats turn up on one can depend on the tide or
# the weather. So the study estimates a diet for each of the $T$ occasions in a season, and gives
# them equal weight (equation 8). It then averages the years in the same way.
#
# $$\hat p_i = \frac{1}{T} \sum_t \hat p_{it}$$

# %%
options = {"averaging": averaging, "masses": masses, "pool_up_to": pool_up_to}
result = diet.estimate_diet(scats, **options, draws=draws, seed=seed)

# %% tags=["remove-input"]
for warning in result.warnings:
    run.warn(warning)
focus = summaries.focus(result, focal_prey, estimator)
overall = summaries.overall(result)
main = summaries.by_size(overall, charts.MOST_PREY)
if averaging == "pooled":
    run.say("This run pools each season's scats instead, without equation 8.")
if yours:
    run.table(
        result.effort.rename(columns=str.capitalize),
        """The sampling behind each season's diet. A season that runs over New Year belongs to the
        year in which it began.""",
        origin=origin,
    )

# %% [markdown]
# ### Bones without a name
#
# Say that $u$ fish are known only as salmon, and $o_i$ were identified as kind $i$ from otoliths.
# Equations 4 and 5 *apportion* the unknown fish in the ratio of the known ones, season by season:
#
# $$\hat n_i = o_i + u\,\hat\gamma_i, \qquad \hat\gamma_i = \frac{o_i}{\sum_j o_j}$$
#
# If none was identified in a season, we use the ratio from all seasons. Split-sample frequency
# treats "salmon" as one kind of prey in a scat, and divides its share afterwards.

# %% tags=["remove-input"]
run.say(wording.apportioning(result))

# %% [markdown]
# ### Fish without a mass
#
# An otolith's length predicts its fish's length, and length predicts mass. Digestion wears otoliths
# down, so their length is scaled up first. A fish that cannot be measured takes the mean mass of
# its kind, $\bar w_i$. Equation 6 gives that mean to every fish:
#
# $$\hat b_i = \hat n_i \, \bar w_i$$
#
# We let a measured fish keep its own mass, unless `masses` is `"mean"`. As in the study, the mean
# is the season's, or that of all seasons if too few were measured, or else a value from the
# literature. A prey with no mass at all counts only in split-sample frequency.

# %% tags=["remove-input"]
if yours:
    run.say(wording.masses(result, scats.counted))

# %% [markdown]
# ### From shares to fish
#
# An aerial survey counts $\bar c$ seals ashore. Radio tags show that this is a fraction $f$ of them
# all, so there are $N = \bar c / f$ (equation 10). Each needs $Q$ kg a day, averaged over ages and
# sexes, for a season of $D$ days. Equations 9 and 7 give the food required, $\xi$, and the number
# of each prey eaten, $E_i$ (the study writes $C$ for $Q$, and $P$ for $E$):
#
# $$\xi = N\,Q\,D, \qquad \hat E_i = \xi \, \frac{\hat p_i}{\bar w_i}$$
#
# ### How sure?
#
# The study's appendix adds up the variance from four sources: the years sampled, the dates sampled,
# the masses and apportioning, and the number of seals. It reports the *coefficient of variation*,
# or CV: the standard error as a fraction of the estimate. Beside it we run a *bootstrap*, which
# repeats the whole calculation on data drawn at random from our own: occasions within each year,
# then scats within each occasion. It also draws years, if a season missed one or had a lone
# occasion in one. Our intervals hold the central 95% of the results. A prey that was never found
# gets an interval of zero width, which is no proof that none was eaten.
#
# ```{admonition} A factor in the appendix
# :class: note
# The text we worked from multiplies the variance due to dates by the number of years sampled, and
# may have lost a divisor. We use the *fraction* of years sampled, as is usual in two-stage sampling.
# In a three-year study, the literal reading is three times as large.
# ```
#
# ## Results
#
# ### The diet

# %% tags=["remove-input"]
for name in ("composition", "masses", "apportioned", "variance", "effort"):
    run.save(name, getattr(result, name))
study_seasons = not yours and seasons.strip().lower() in ("auto", "study")
truth = simulated.truth if study_seasons else None
run.say(f"{wording.main_prey(result)} {wording.widest_gap(result)}")
has_mass = len(result.estimators) > 1
brief = {"biomass": "Biomass", "per_scat": "Per scat", "ssfo": "Frequency"}
headers = {"prey": "Prey", "scats_with_prey": "Scats"}
headers |= {"mean_mass_g": "Mean mass (g)"} if has_mass and scats.counted else {}
headers |= {name: brief[name] for name in result.estimators}
if yours:
    run.table(
        overall[list(headers)].rename(columns=headers),
        "The scats in which each prey was identified, and its share with seasons weighted equally.",
        origin=origin,
        formats={"Mean mass (g)": ",.1f"} | dict.fromkeys(brief.values(), ".1%"),
        most_rows=30,
    )
run.figure(
    charts.composition(result.composition, main["prey"], truth),
    "Each prey's share of the diet, with 95% intervals where they can be had."
    + (" Prey run from lightest to heaviest." * (has_mass and scats.counted))
    + (" Upright strokes mark the true shares." if truth is not None else "")
    + (" Where one prey's marks lie far apart, the method decides its share." * has_mass)
    + wording.cut_short(result.composition),
    alt="Estimated shares of the diet for each prey, in a panel for each season.",
    origin=origin,
)
comparable = wording.comparable(result)
if scats.counted and len(comparable) > 1:
    run.figure(
        charts.disagreement(comparable),
        """The comparison in the study's Figure 3, with a dot for each prey. Above the dashed line,
        split-sample frequency gives a larger share than biomass reconstruction. The study reports
        ten times as large for prey of 10–20 g, and under a tenth from 1 kg up.""",
        alt="The ratio of two estimates against prey mass, both on logarithmic scales.",
        origin=origin,
    )

run.say(f"""
    From here on we follow the prey that `focal_prey` chooses. {wording.focal_share(result, focus)}
""")

# %% [markdown]
# ### Tonnes and fish eaten

# %%
seals = inputs.columbia_seals() if study_seasons else None  # the study's Table 2
if seals_file:
    seals = run.read(inputs.SEALS, seals_file)

if seals is not None:
    consumption = diet.estimate_consumption(
        result,
        seals,
        ration_kg=ration_kg,
        haul_out_correction=haul_out_correction,
        correction_cv=correction_cv,
        seed=seed,
    )

# %% tags=["remove-input"]
if seals is None:
    run.say("""
        Shares become tonnes and fish only with a number of seals. To get them, give a `seals_file`
        with the columns `season`, `count` and `days`, and optionally `count_cv`.
    """)
else:
    for warning in consumption.warnings:
        run.warn(warning)
    run.save("food_required", consumption.required)
    run.save("consumption", consumption.eaten)
    run.save("consumption_variance", consumption.variance)
    run.headline(food_required_tonnes=consumption.required["tonnes"].sum())
    both = (*origin, "yours" if seals_file else "printed")
    run.say(f"""
        We take {"your" if seals_file else "the study's"} seal counts, times {haul_out_correction:g}
        for the seals in the water, and a ration of {ration_kg:.3g} kg a day.
        {wording.eaten(consumption, focus)}
        {"" if scats.counted else "Numbers of fish need counts, which these scats lack."}
    """)
    headers = {"season": "Season", "days": "Days", "count": "Counted", "seals": "Seals"}
    if seals_file:
        run.table(
            consumption.required.rename(columns=headers | {"tonnes": "Food (tonnes)", "cv": "CV"}),
            "Seals and the food that they need. The CV takes the ration as exact.",
            origin="yours",
            formats={"Days": ".0f", "Food (tonnes)": ",.1f", "CV": ".2f"}
            | dict.fromkeys(["Counted", "Seals"], ",.0f"),
        )
    focal = summaries.focal_consumption(consumption, focus)
    unit = "fish" if "fish" in focal else "tonnes"
    headers = {"prey": "Prey"} if len(focus.prey) > 1 else {}
    headers |= {"estimator": "Estimator", "season": "Season", unit: unit.capitalize()}
    headers |= {f"{unit}_low": "Low", f"{unit}_high": "High", "cv": "CV"}
    if len(focal):
        run.table(
            summaries.rounded(focal.filter(items=list(headers))).rename(columns=headers),
            f"""{wording.names(focus.prey)} eaten, with the bootstrap's 95% interval.
            {"The CV is the appendix's, as in the study's Table 3." * ("cv" in focal)}
            Every prey is in `tables/consumption.csv`.""",
            origin=both,
            formats={"CV": ".2f"} | dict.fromkeys([unit.capitalize(), "Low", "High"], ",.12g"),
            most_rows=18,
        )
    if len(consumption.variance):
        run.figure(
            charts.variance_sources(consumption.variance, main["prey"]),
            """Why the number eaten is uncertain, under biomass reconstruction. The study's Table 4
            makes this split for adult Chinook. The longest part shows where more work would help.
            Years count only in a season that was not sampled every year."""
            + wording.cut_short(consumption.variance),
            alt="Stacked bars that divide each prey's variance among four sources, by season.",
            origin=both,
        )

# %% [markdown]
# ### A diet for the predation model
#
# The {doc}`predation chapter <predation>` needs the share of young salmon, of one species, in each
# month. We estimate it by treating each month as a season.

# %%
months = diet.monthly_share(
    scats, focus.prey, estimator=focus.estimator, **options, draws=draws, seed=seed
)
run.save("diet_file", months[["month", "proportion"]].dropna())

# %% tags=["remove-input"]
run.save("monthly", months)
if yours and not focus.chosen:
    run.warn(
        f"focal_prey is not set, so diet_file.csv follows {focus.prey[0]}. The predation chapter "
        "needs the young of one salmon species."
    )
if focus.estimator != estimator and has_mass:
    run.warn("The focal prey has no mass, so diet_file.csv uses split-sample frequency.")
run.say(wording.handover(months, focus, yours))
if yours:
    typical = notebook.counted(round(months["occasions"].median()), "occasion")
    run.figure(
        charts.monthly(months),
        f"""The share of {wording.names(focus.prey)} by month, with 95% intervals where they can be
        had. A typical month here rests on {typical}. The fewer there are, the less its interval
        can be trusted.""",
        alt="One prey's share of the diet in each month.",
        origin=origin,
    )
unused = {
    "the scats are yours": ["simulated_scats"] * yours,
    "no prey has a mass": ["masses", "pool_up_to"] * (not has_mass),
    "split-sample frequency is the only estimator": ["estimator"] * (not has_mass),
    "there is no seals_file": ["ration_kg", "haul_out_correction", "correction_cv"]
    * (seals is None),
}
for reason, settings in unused.items():
    if changed := [name for name in settings if name in run.changed]:
        run.warn(idle(changed, reason))

# %% [markdown]
# That chapter reads the file as it is:
#
# ```
# sealsalmon run predation -p diet_file my-diet/tables/diet_file.csv -o my-predation
# ```
#
# ### Real scats from two other places

# %% tags=["remove-input"]
from sealsalmon.diet import georgia, marion
from sealsalmon.public import georgia_scats

if yours and source != "public":
    with_public = False
else:
    instead = "your scats alone" if yours else "simulated scats alone"
    with_public = run.use_public(marion.DATASET, georgia.DATASET, instead=instead)
if not with_public:
    run.say("""
        This run leaves out the public scats of fur seals at Marion Island
        {cite:p}`reisinger2018` and of harbour seals in the Strait of Georgia {cite:p}`tucker2025`.
        To see them, run `sealsalmon data fetch` and set `source` to `public`.
    """)

# %% tags=["remove-input"]
if with_public:
    items = marion.table()
    weighed = items.dropna(subset="mass_g")
    as_filed = diet.read_scats(weighed, seasons="year")
    cleaned = diet.read_scats(weighed.drop(as_filed.outliers["row"]), seasons="year")
    swamped, island = (
        summaries.overall(diet.estimate_diet(these, averaging="pooled", draws=0)).set_index("prey")
        for these in (as_filed, cleaned)
    )
    slip, leader = as_filed.outliers["prey"].iloc[0], island["biomass"].idxmax()
    run.save("marion_island", island.reset_index())
    run.say(f"""
        **Marion Island.** {{cite:t}}`reisinger2018` list {len(items):,} otoliths and other items
        from {items["scat"].nunique():,} scats of fur seals in the Southern Ocean. These seals eat
        mostly lanternfish, so their scats test the methods and say nothing about salmon. We keep
        the {percent(len(weighed) / len(items))} of items that have a mass, read it as grams, count
        each otolith once, and pool all the scats.

        The authors' main analysis does not use these masses, and our check flags rows
        {listing(f"{row:,}" for row in as_filed.outliers["row"])}. Each gives over
        {count(as_filed.outliers["mass_g"].min() // 1e5 * 100)} kg to a fish that usually weighs
        {count((as_filed.outliers["mass_g"] / as_filed.outliers["times_usual"]).mean(), 2)} g,
        apparently through a lost decimal point. Left in, they lift *{slip}* from
        {percent(island.loc[slip, "biomass"])} to {percent(swamped.loc[slip, "biomass"])} of the
        diet by biomass. Without them the main prey, *{leader}*, is
        {percent(island.loc[leader, "biomass"])} by biomass and
        {percent(island.loc[leader, "ssfo"])} by frequency.
    """)
    run.figure(
        charts.disagreement(island.reset_index()),
        f"""The two estimators on {cleaned.records["scat"].nunique():,} fur seal scats, with a dot
        for each prey. The smaller the prey, the more split-sample frequency tends to favour it, as
        in the study.""",
        alt="The ratio of the two estimates falls as prey mass rises.",
        origin="public",
    )

# %% tags=["remove-input"]
if with_public:
    samples = georgia_scats.samples()
    smolt_months = georgia.smolt_season(samples)
    early, late = georgia_scats.PERIODS
    by_month = georgia.mean_shares(samples, ["period", "month"], seed=seed)
    by_site = georgia.mean_shares(smolt_months, ["period", "site", "estuary"], seed=seed)
    by_period = georgia.mean_shares(smolt_months, ["period"], seed=seed)
    run.save("georgia_by_month", by_month)
    run.save("georgia_by_site", by_site)
    run.save("georgia_by_period", by_period)
    period = by_period.set_index(["species", "period"])["proportion"]
    coho = by_site[by_site["species"] == "coho"].set_index(["site", "period"])["proportion"]
    young, sized = georgia.young_salmon_share(georgia_scats.hard_parts(), smolt_months)
    run.say(f"""
        **The Strait of Georgia.** Prey also leave DNA, which names the species of a salmon but not
        its age. {{cite:t}}`tucker2025` give seven prey's shares of the DNA in {len(samples):,} harbour
        seal scats. Averaging those shares is equation 2, with DNA in place of mass. From April to
        July, when young salmon reach the sea, coho fall from {percent(period["coho", early])} in
        {early.replace("-", "–")} to {percent(period["coho", late])} in {late.replace("-", "–")}.
        Chinook fall from {percent(period["Chinook", early])} to {percent(period["Chinook", late])}.
    """)
    run.figure(
        charts.georgia_by_month(by_month),
        """Salmon of all ages in the DNA of harbour seal scats. The later scats hold far less in
        most months. Lines are 95% intervals, where there are three collections or more. A
        collection is one site in one month of one year.""",
        alt="Monthly shares of Chinook and coho in two periods. The later shares are mostly lower.",
        origin="public",
    )
    run.say(f"""
        The later scats add many sites away from river mouths, and only two sites are well sampled
        in both periods. At the Cowichan estuary coho fall from {percent(coho["Cowichan", early])}
        to {percent(coho["Cowichan", late])}, but at Belle Chain they stay near
        {percent(coho["Belle Chain", late])}. These files
        cannot tell a change in the diet from a change in the sampling or the laboratory. Nor
        is all of this DNA from young fish: of the {sized} later April–July scats with salmon bones
        of known size, {percent(young)} hold a fish under 30 cm. The
        {{doc}}`predation chapter <predation>` shows what the later scats do to its answer.
    """)
    run.figure(
        charts.georgia_by_site(by_site[by_site["scats"] >= 20]),
        """April to July by site, where there are 20 scats or more. The files mark Belle Chain as
        an estuary, though their authors class it separately.""",
        alt="Shares of Chinook and coho at each site. Later estuary scats resemble other sites.",
        origin="public",
    )

# %% [markdown]
# ## Ours against the study's
#
# The study's worked example, the apportioning in its Table 1 and the seals in its Table 2 can be
# recomputed from printed inputs. Its Tables 3 and 4 need the scats, except for a few cells that
# follow from the other tables.

# %% tags=["remove-input"]
run.scorecard()

# %% [markdown]
# ```{admonition} Where the printed numbers disagree
# :class: misprint
# The study's food for the summer is a little less than its seals would need between the dates
# given. In its Table 4, the fall share of variance due to seals is far less than its Tables 2 and 3
# imply. We cannot tell which numbers are at fault, and neither affects its comparison of methods.
# ```
#
# ## What the result hangs on
#
# ### The analyst's choices
#
# Besides an estimator, someone must choose how to average and which masses to use. A result can
# also rest on one scat, or on the date when the prey was found most often.

# %% tags=["remove-input"]
choices = summaries.alternatives(scats, focus.prey, options)
run.save("choices", choices.reset_index())
run.table(
    choices.reset_index().rename(columns=brief | {"choice": "Choice"}),
    f"The share of {wording.names(focus.prey)}, averaged over seasons, with one choice changed at a time.",
    origin=origin,
    formats=dict.fromkeys(brief.values(), ".2%"),
)
run.say(wording.choices(choices, focus))

# %% [markdown]
# ### What a scat stands for
#
# Real scats cannot say which estimator is right, because nobody knows the true diet. So from here
# on we always use our made-up prey, and repeat their spring many times in two worlds. In the first,
# every fish eaten is equally likely to be found. In the second, a fish of 1 kg or more is
# `large_prey_scats` times as likely. The study warns that one big fish may end up in several scats,
# if its bones pass slowly or seals share it.

# %%
fair = experiments.bias(repeats, seed=seed)
spread = experiments.bias(repeats, large_prey_scats=large_prey_scats, seed=seed)

# %% tags=["remove-input"]
worlds = {
    "All fish equally likely to be found": fair,
    f"Large fish {large_prey_scats:g}× as likely": spread,
}
bias = pd.concat(worlds, names=["world"]).reset_index("world")
run.save("simulated_bias", bias)
fair_ratio, spread_ratio = (t.set_index(["estimator", "prey"])["ratio"] for t in (fair, spread))
smolt, adult, staple = "Juvenile salmon A", "Adult salmon A", "Schooling fish"
size_g = simulated.prey.set_index("prey")["mass_g"]
run.figure(
    charts.bias(bias),
    f"""Each estimator's bias against the size of the prey, over {repeats} simulated springs. On
    the dashed line an estimator is right on average. Those that give each scat one vote lean
    towards small prey.""",
    alt="Estimate over truth against prey mass, for three estimators in two simulated worlds.",
    origin="simulated",
)
nearest = np.log(spread_ratio.xs(adult, level="prey")).abs().idxmin()
run.say(f"""
    In the first world, biomass reconstruction is on average within
    {percent((fair_ratio["biomass"] - 1).abs().max(), 0)} of the truth for every prey. Split-sample
    frequency is {wording.error(fair_ratio["ssfo", smolt])} for a {size_g[smolt]} g salmon, and
    {wording.error(fair_ratio["ssfo", adult])} for one of {size_g[adult] / 1000:g} kg. But we built
    that world on the assumptions of biomass reconstruction. In the second, that method is
    {wording.error(spread_ratio["biomass", adult])} for the large salmon, and the nearest is
    {ESTIMATORS[nearest].lower()}. To choose between them, the study suggests trials with captive seals.
""")

# %% [markdown]
# ### Whether the intervals can be trusted
#
# A 95% interval should hold the truth in 95 studies out of 100. We test that for biomass
# reconstruction in the first world, its best case, with 200 bootstrap draws each time.

# %%
held = experiments.coverage(repeats, seed=seed)
held_with_three = experiments.coverage(repeats, occasions=3, seed=seed)

# %% tags=["remove-input"]
run.save("simulated_coverage", held)
noise = 2 * np.sqrt(0.95 * 0.05 / repeats)
run.figure(
    charts.coverage(held, 0.95),
    f"""How often an interval held the true share, in {repeats} simulated springs of
    {experiments.OCCASIONS} occasions, each with {experiments.SCATS_EACH} scats. The dashed line is
    the 95% claimed. Chance alone moves a point by up to about {100 * noise:.0f} percentage points.""",
    alt="Coverage of two kinds of interval for each simulated prey, against a line at 95%.",
    origin="simulated",
)
run.say(wording.coverage(held, held_with_three, noise))

# %% [markdown]
# ### How many scats it takes
#
# There are two ways to get more scats: go out on more dates, or pick up more on each.

# %%
plans = {  # (dates, scats on each)
    "More dates, 45 scats on each": ((3, 45), (6, 45), (12, 45), (24, 45), (48, 45)),
    "More scats on each of 3 dates": ((3, 45), (3, 90), (3, 180), (3, 360), (3, 720)),
}
spreads = {plan: experiments.precision(repeats, plans[plan], seed=seed) for plan in plans}

# %% tags=["remove-input"]
precision = pd.concat(spreads, names=["plan"]).reset_index("plan")
needed = experiments.scats_needed(precision, target_cv)
run.save("simulated_precision", precision)
shown = precision.set_index("prey").loc[[staple, smolt, adult]].reset_index()
spring = simulated.truth[simulated.truth["season"] == "spring"].set_index("prey")["proportion"]
run.figure(
    charts.precision(shown, target_cv),
    f"""The CV of biomass reconstruction over simulated springs, against a dashed target of
    {target_cv:g}. More scats from the same few dates help with a rare, large fish. They do little
    for a prey whose share swings from date to date.""",
    alt="Coefficient of variation against number of scats for three prey, under two plans.",
    origin="simulated",
)
run.say(f"""
    At {experiments.SCATS_EACH} scats a date, a CV of {target_cv:g} takes about
    {count(needed[staple], 2)} scats for the schooling fish, which is {percent(spring[staple])} of
    the diet. The small salmon, at {percent(spring[smolt])}, takes {count(needed[smolt], 2)}. The
    large salmon is {percent(spring[adult])} of the diet, but comes in so few fish that it takes
    {count(needed[adult], 2)}. These figures follow from how patchy we made the diet. For your own
    scats, start from the standard errors in `tables/variance.csv`: halving one takes about four
    times the dates.

    No number of scats removes a bias. Small otoliths may dissolve altogether, and a seal that eats
    only the flesh of a large fish leaves no bones to find.
""")

# %% tags=["remove-input"]
shares = summaries.mean_share(result, focus.prey)
run.headline(
    scats=result.effort["scats"].sum(),
    focal_prey="; ".join(focus.prey),
    **{f"focal_share_{name}": shares.get(name) for name in ESTIMATORS},
    simulated_scats_needed=needed[adult],
)
if yours:
    flagged = len(scats.outliers) and not drop_outliers
    summary = wording.main_prey(result)
    answer = " ".join(
        [
            f"Your table has {wording.collection(scats)}.",
            "**Some masses look like slips, and may swamp what follows.**" if flagged else "",
            summary,
            wording.widest_gap(result),
            wording.focal_share(result, focus),
            "No interval allows for the choice of estimator, or for prey that leave no trace.",
        ]
    )
else:
    summary = f"""
        In our simulated scats, noting only which prey are present makes a small salmon's share
        {wording.error(fair_ratio["ssfo", smolt])}, and a large salmon's
        {wording.error(fair_ratio["ssfo", adult])}.
    """
    answer = " ".join(
        f"""
        In the study, two accepted methods were **about ten times apart** for the smallest and the
        largest prey. One rebuilds the mass of each fish, and the other only lists the prey in each
        scat. {summary}
        But the simulation suits the first method, and real scats cannot show which is right. Large
        fish are also rare finds: their share takes about {count(needed[adult], 2)} simulated scats
        in a season to reach a standard error of {percent(target_cv)} of its value.
        """.split()
    )
run.finish(answer, summary=summary)

# %% [markdown]
# ## Exercises
#
# ```{exercise} Easy: a sharper eye
# :label: diet-sharper-eye
# A new technician finds that the four herring of the two-scat example are really two herring and
# two sardines of the same mass. What happens to the share of anchovy under each estimator?
# ```

# %% [markdown]
# ```{solution-start} diet-sharper-eye
# :class: dropdown
# ```

# %%
table = example.two_scats()
table.loc[table["prey"] == "herring", ["count", "mass_g"]] = [2, 200]
sardines = table[table["prey"] == "herring"].assign(prey="sardine")

finer = diet.estimate_diet(pd.concat([table, sardines], ignore_index=True), draws=0)
anchovy = finer.composition.set_index("prey").loc["anchovy"]

# %% tags=["remove-input"]
run.say(f"""
    Anchovy stays at {percent(anchovy["biomass"], 0)} and {percent(anchovy["per_scat"])} by the two
    biomass estimators. By split-sample frequency it drops from {percent(frequency[1])} to
    {percent(anchovy["ssfo"])}, though nothing about the anchovies has changed. Two laboratories can
    compare such shares only if they name their prey equally finely.
""")

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Easy: a worn otolith
# :label: diet-worn-otolith
# A made-up fish is 4 cm long for each mm of otolith, and its mass in grams is 0.01 times the cube
# of its length in cm. A 4 mm otolith turns up in a scat, having lost a fifth of its length. How much
# of the fish's mass do you miss if you ignore digestion?
# ```

# %% [markdown]
# ```{solution-start} diet-worn-otolith
# :class: dropdown
# ```

# %%
fish = {"length_slope": 4, "mass_coefficient": 0.01, "mass_exponent": 3}
as_found_g = diet.mass_from_otolith(4, **fish)
corrected_g = diet.mass_from_otolith(4, **fish, digestion_factor=1 / 0.8)

# %% tags=["remove-input"]
run.say(f"""
    The fish weighed {corrected_g:.0f} g, and the worn otolith suggests {as_found_g:.0f} g. We miss
    {percent(1 - as_found_g / corrected_g)} of its mass, because the error in length is cubed. If
    every prey wore alike the shares would not change, but the numbers eaten would be
    {corrected_g / as_found_g:.1f} times too high. A `prey_file` takes these same terms as columns.
""")

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Medium: how many otoliths?
# :label: diet-how-many-otoliths
# The study's Table 1, `printed.table("diet/salmonids")`, gives the shares of identified salmon and
# trout to three decimals. Find the fewest otoliths that could give the fall shares. If that was the
# true number, how well do we know how many of the 67 unidentified fall fish were adult Chinook?
# ```

# %% [markdown]
# ```{solution-start} diet-how-many-otoliths
# :class: dropdown
# ```

# %%
from scipy.stats import binomtest

fall = printed.table("diet/salmonids").query("season == 'fall'").set_index("prey")
gamma = fall["proportion"]
misfit = {n: ((gamma * n).round() / n - gamma).abs().max() for n in range(1, 500)}
otoliths = min(n for n in misfit if misfit[n] <= 0.0005)
chinook = round(gamma["adult Chinook"] * otoliths)
low, high = 67 * np.array(binomtest(chinook, otoliths).proportion_ci())

# %% tags=["remove-input"]
run.say(f"""
    Every fall share is a multiple of 1/{otoliths}. If there were {otoliths} otoliths, {chinook} came
    from adult Chinook. The study assigns {fall.loc["adult Chinook", "apportioned"]} of the
    unidentified fish to them, and an exact 95% interval runs from {low:.0f} to {high:.0f}. The study
    does not print the count, but it does say that identifying bones by their DNA would sharpen its
    estimates a good deal.
""")

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Medium: from scats to smolts
# :label: diet-scats-to-smolts
# Pretend that the simulated *Juvenile salmon B* is young coho in the Strait of Georgia. Give its
# monthly share by each estimator to the predation model. What proportion of the young fish is eaten?
# ```

# %% [markdown]
# ```{solution-start} diet-scats-to-smolts
# :class: dropdown
# ```

# %%
from sealsalmon import predation

study = diet.simulate_scats()
pretend = diet.read_scats(study.scats, prey=study.prey)
eaten = {}
for name in ESTIMATORS:
    shares = diet.monthly_share(pretend, "Juvenile salmon B", estimator=name, draws=0)
    assumptions = predation.study_assumptions("coho", diet=shares[["month", "proportion"]])
    cohorts = predation.run_years(assumptions, predation.study_abundance("coho"))
    eaten[name] = cohorts.proportion_eaten.mean()

# %% tags=["remove-input"]
run.say(f"""
    The seals eat {listing(f"{percent(eaten[name])} by {ESTIMATORS[name].lower()}" for name in eaten)}.
    The scats are simulated, so none of these is a finding about coho. The point is that one set of
    scats gives all three.
""")

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Hard: when averaging misleads
# :label: diet-small-collections
# Equation 8 gives every occasion the same weight. Use `experiments.bias` to see what that does to
# the largest salmon when an occasion yields 2, 5, 15 or 45 scats. Compare pooling, and explain.
# ```

# %% [markdown]
# ```{solution-start} diet-small-collections
# :class: dropdown
# ```


# %%
def adult_ratio(scats_each: int, averaging: str) -> float:
    springs = 10_000 // scats_each
    table = experiments.bias(springs, scats_each=scats_each, averaging=averaging)
    return table.set_index(["estimator", "prey"]).loc[("biomass", "Adult salmon A"), "ratio"]


ratios = pd.DataFrame({"Scats on each occasion": [2, 5, 15, 45]})
for rule in ("occasions", "pooled"):
    ratios[rule] = [adult_ratio(each, rule) for each in ratios.iloc[:, 0]]

# %% tags=["remove-input"]
run.table(
    ratios.rename(columns={"occasions": "Averaged", "pooled": "Pooled"}),
    """Biomass reconstruction's mean estimate for the largest salmon, over its true share. Chance
    moves each figure by a few hundredths.""",
    origin="simulated",
    formats={"Averaged": ".2f", "Pooled": ".2f"},
)
run.say("""
    A share cannot pass 100%, so in a small collection a huge fish counts for less than its mass.
    With a single scat on each occasion, equation 8 would turn biomass reconstruction into per-scat biomass.
    Pooling suffers less, but lets a date with many scats speak for the whole season. If your
    collections are small, try `averaging` both ways.
""")

# %% [markdown]
# ```{solution-end}
# ```
#
# ## References
#
# ```{bibliography}
# :filter: docname in docnames
# ```
