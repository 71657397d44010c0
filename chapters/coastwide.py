# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---

# %% [markdown]
# # How many Chinook salmon do marine mammals eat?
#
# One figure is quoted again and again in this debate: marine mammals ate 31.5 million Chinook
# salmon in 2015, up from 5 million in 1975. Nobody saw those fish eaten, and most were *smolts*,
# young salmon just out of their rivers. This chapter rebuilds the model behind the figure, and shows
# what it counts, how sure it is and what it cannot tell us.

# %% tags=["remove-input"]
from sealsalmon import notebook

notebook.reserve_answer()

# %% [markdown]
# ## The study
#
# {cite:t}`chasco2017` follow four predators through eight areas, from central California to the
# Gulf of Alaska, month by month for forty years. The predators are the fish-eating killer whales
# and three *pinnipeds*: harbour seals, California sea lions and Steller sea lions.
#
# The method is *bioenergetics*, which is accounting in calories. Work out the energy that the
# predators need, take the share that comes from Chinook, and divide by the energy in one fish.
#
# The study finds that the mass eaten rose from 6,100 to 15,200 tonnes while the fisheries' catch
# fell from 16,400 to 9,600. It suggests that predators may be masking the gains from restoring
# rivers and fishing less, and that pinnipeds compete with the endangered Southern Resident killer
# whales.
#
# It also names its limits: diets, salmon sizes and salmon movements are the same in every year, and
# a fish that is eaten has no effect on the next generation. {cite:t}`nelson2020` reports concerns
# about its data on seals' diet, and adds that any such count is sensitive to the size of the prey.
# The {doc}`predation chapter <predation>` follows that work.
#
# The authors made their inputs public, so we can check almost every number that they print. We
# wrote our model without reading their program. What we say of it comes from a description of its
# version of July 2017, and is tested only by how well our numbers match theirs.

# %% [markdown]
# ## Parameters
#
# The `published` variant gives the study's numbers. The `corrected` one mends nine oddities that we
# describe below, and `corrections` switches them on singly. This command reruns the corrected
# model with half the seals:
#
# ```
# sealsalmon run coastwide -p variant corrected -p seal_scale 0.5 -o fewer-seals
# ```
#
# The model reads a folder of tidy tables, for any number of predators, areas and years. These
# commands write the study's inputs in that form and, once you have edited them, run them. Leave
# out `--public` to start from a small made-up coast. The authors' files state no licence, so do not
# pass on tables made from them.
#
# ```
# sealsalmon data template coastwide --public -o my-coast
# sealsalmon run coastwide -f my-coast/parameters.yml -o my-results
# ```

# %% tags=["parameters"]
variant = "published"  # or "corrected"
corrections = []  # single corrections, such as ["cap_consumption"]
seal_scale = 1.0  # multiplies the seals of every area and year
diet_scale = 1.0  # multiplies Chinook's share of every diet
smolt_length_scale = 1.0  # multiplies the length of the smolts eaten
first_year = 1975  # earlier years only stock the sea
draws = 300  # Monte Carlo runs
spread = "program"  # the inputs' uncertainty: "program" or "paper"
seed = 2017
inputs_dir = None  # a folder of your own tables
source = "auto"  # without inputs_dir: "auto", "public" or "simulated"

# %%
import numpy as np
import pandas as pd

from sealsalmon import coastwide, printed
from sealsalmon.coastwide import budget, charts, oddities, summaries, uncertainty, wording
from sealsalmon.coastwide.wording import moves, signed
from sealsalmon.notebook import count, listing, percent, plain, whole

run = notebook.start("coastwide", globals())
fixes = coastwide.Corrections.of(variant, also=corrections)
factors = coastwide.Factors(seals=seal_scale, diet=diet_scale, smolt_length=smolt_length_scale)

# %% [markdown]
# ## The data
#
# The predators' side needs their numbers, ages, masses, movements and diets. The salmon's side
# needs the number of smolts that go to sea, and how they then grow, move, die and mature.
# A salmon's *ocean age* is 0 in the year that it enters the sea, and rises by one
# each January. A *stock* is the fish of one area of origin, one run (such as spring or fall) and
# one rearing (hatchery or wild).

# %%
if inputs_dir:
    origin, coast = "yours", coastwide.read_coast(inputs_dir, read=run.read)
elif run.use_public("chasco2017", instead="a small made-up coast"):
    origin, coast = "public", coastwide.study_coast(fixes)
else:
    origin, coast = "simulated", coastwide.simulated_coast()

years = wording.reported_years(coast, first_year)
last = years[-1]
coast

# %% tags=["remove-input"]
run.say(
    {
        "public": """
            These are the authors' inputs, with one exception. Our copy lacks their list of hatchery
            releases, so we take their totals for each area and year and split them among runs
            ourselves. Wild smolts are not counted in the field: the study assumes 220 for each
            female spawner. Predators' numbers between surveys come from fitted curves.
            """,
        "simulated": """
            **This coast is made up.** Its areas, predators and salmon show how the model works,
            and say nothing about the real ones. Only the sections on one seal's day and on the
            study's printed figures describe real animals.
            """,
        "yours": """
            These are your tables. The model stocks the sea by repeating your first year for one
            salmon lifetime. The sections on one seal's day and on the study's printed figures
            do not use your tables.
            """,
    }[origin]
)
if origin == "yours" and years[0] > coast.years[0]:
    run.say(
        f"Results start in {years[0]}. Lower `first_year` to see the years from {coast.years[0]}."
    )
if len(coast.areas) > charts.MOST_AREAS or len(coast.predators) > charts.MOST_PREDATORS:
    run.say(
        f"Charts show only the first {charts.MOST_AREAS} areas and {charts.MOST_PREDATORS} "
        "predators in your tables. The text and the saved tables cover them all."
    )
if origin == "yours" and variant == "corrected":
    run.say("""
        Only three of the corrections act on your tables, because the rest concern the authors' files.
        To start from the study's inputs with those mended, write them from Python with
        `coastwide.write_tables(coastwide.study_tables("corrected"), "my-coast")`.
        """)
if origin != "public" and set(corrections) - set(oddities.IN_THE_ENGINE):
    run.warn(
        "Corrections that concern the authors' files do nothing to other inputs. "
        f"Only {listing(oddities.IN_THE_ENGINE)} can act here."
    )

colours = charts.predator_colours(coast)
animals = coast.abundance[coast.abundance["year"].isin(years)].copy()
animals["animals"] *= np.where(animals["predator"].isin(coast.named("seal")), seal_scale, 1)
run.figure(
    charts.abundance(animals, colours),
    "The predators, summed over the coast. Each panel has its own scale. On these axes k means "
    "thousand, and M million."
    + " California sea lions are those aged six and over."
    * (origin == "public"),
    alt="One line for each predator shows its numbers through the years.",
    origin=origin,
)
run.figure(
    charts.production(summaries.production(coast, years)),
    "Smolts that go to sea from each area, after the study's Figure 2. Each panel has its own scale.",
    alt="Stacked areas of smolts through the years, one panel for each area of origin.",
    origin=origin,
)

# %% [markdown]
# ## The model
#
# ### One seal's day
#
# Large animals burn more energy than small ones, but less for each kilogram. *Kleiber's law* says
# that the need grows as mass $W$ to the power 0.75. A multiplier $\alpha$ allows for how active the
# species is, and dividing by the digestive efficiency $Ef$ allows for food that passes through:
#
# $$\text{kcal a day} = \frac{\alpha\,W^{0.75}}{Ef}$$
#
# A salmon's energy $EC$, in kcal, grows a little faster than the cube of its length $l$ in mm:
#
# $$EC = 0.000011\,l^{3.122}$$
#
# Suppose that a typical harbour seal gets 5% of one day's energy from Chinook. How many fish is that?

# %%
need_kcal = 103 * 51**0.75 / 0.825  # a seal of 51 kg
from_chinook_kcal = 0.05 * need_kcal

smolt_kcal = 0.000011 * 120**3.122  # a smolt of 120 mm
adult_kcal = 0.000011 * 750**3.122  # an adult of 750 mm

# %% tags=["remove-input"]
run.say(f"""
    The seal needs {count(need_kcal)} kcal a day, so Chinook supply {count(from_chinook_kcal)}. A
    smolt holds {count(smolt_kcal, 2)} kcal and an adult {count(adult_kcal)}. The same small share
    of the diet is therefore **{count(from_chinook_kcal / smolt_kcal, 2)} smolts a day, or one adult
    every {count(adult_kcal / from_chinook_kcal, 2)} days**. Most of this chapter follows from that
    contrast.
    """)

# %% [markdown]
# ### A budget from the printed figures
#
# Multiply one animal's need by the population and by the days in a year, and we have the food of
# the whole coast. The study's text prints the populations but none of the diets, so we cannot derive
# its totals from the text. We can work backwards, and ask what diets the printed totals imply. This
# is a *calibration*: it returns those totals by construction, and tests nothing.

# %%
simple = coastwide.printed_budget()

# %% tags=["remove-input"]
budget_2015 = simple[simple["year"] == 2015].set_index("predator")
run.table(
    pd.DataFrame(
        {
            "Animals": budget_2015["animals"],
            "kcal a day each": budget_2015["need_kcal_per_day"].round(-2),
            "All food (tonnes)": budget_2015["food_tonnes"].round(-3),
            "Chinook (tonnes)": budget_2015["tonnes"],
            "Chinook share": budget_2015["chinook_share"],
            "kg a fish": budget_2015["kg_per_fish"],
        }
    ).reset_index(names="Predator"),
    f"""A **calibrated** budget for 2015. The last two columns are solved from the printed totals.
    We use one typical mass for each predator, and food of {budget.SALMON_KCAL_PER_KG:,} kcal a kg.""",
    origin=("printed", "public"),
    formats=dict.fromkeys(
        ["Animals", "kcal a day each", "All food (tonnes)", "Chinook (tonnes)"], ",.0f"
    )
    | {"Chinook share": ".1%", "kg a fish": ".2f"},
)
whale, seal = budget_2015.loc["killer whales"], budget_2015.loc["harbour seals"]
hindcast = budget.carry_budget(simple, calibrated_on=2015, year=1975).sum()
run.say(f"""
    Harbour seals eat {count(seal.food_tonnes / whale.food_tonnes, 2)} times as much food as killer
    whales. But Chinook are {percent(whale.chinook_share)} of a whale's food and only
    {percent(seal.chinook_share)} of a seal's, so the whales take most of the tonnes. A whale's
    salmon is {count(whale.kg_per_fish / seal.kg_per_fish, 2)} times as heavy as a seal's, so the
    seals take most of the fish.

    The budget fails as history. Applied to the predators of 1975, these diets give
    {count(hindcast.fish, 2)} fish, where the study has 5 million. It misses *where* the seals
    multiplied: from 8,600 to 77,800 in the Salish Sea, where they eat the most smolts, while their
    total for the coast did not even double. So we need a model with places in it.
    """)

# %% [markdown]
# ### The full model
#
# Equation 1 of the study gives the energy $ED$ that one group of predators wants each day, in one
# area, from Chinook of one age:
#
# $$ED = N\,\Phi \times \frac{\alpha\,W^{0.75}}{Ef} \times FEC \times SEL$$
#
# Here $N$ is the number of animals of one sex and age, and $\Phi$ is the share of them in the area
# that month. $FEC$ is Chinook's share of their energy. $SEL$, the *selectivity*, is the part of that
# which comes from salmon of this age.
#
# Each month the salmon spread over the areas, and some die of other causes. The predators' demand is
# then shared among stocks by $FS$, each stock's share of the fish of that age in the area. Equations
# 5 and 6 of the study turn the demand, summed over the month's days, into the number eaten $E$
# (its $NC$):
#
# $$E = \frac{ED \times FS}{EC}$$
#
# Its equation 4 takes those fish out of the $S$ that are there, but always leaves a twentieth:
#
# $$S' = S - \min(E,\ 0.95\,S)$$
#
# Last, some of the maturing fish leave to spawn. Smolts meet predators only in their first month,
# in their home area.
#
# Notice what is missing from $E$. The shares $FS$ add up to one, so the total wanted does not depend
# on how many salmon there are. The salmon's side decides *whose* fish are wanted, and hardly at all
# *how many*.

# %%
eaten = coastwide.consume(coast, fixes, factors)

# %% [markdown]
# ## Results
#
# ### Tonnes and numbers

# %% tags=["remove-input"]
story = wording.Story(eaten, fixes, factors, years, origin)
for caution in story.cautions():
    run.warn(caution)
run.say(f"{story.trend()} {story.leaders()} {story.fish_sizes()}")
stages = summaries.by_stage(eaten, "year", "area", "predator", year=years)
run.figure(
    charts.consumption(stages, colours),
    """Chinook eaten each year, by mass and by number, after the study's Figure 3.
    Smolts and older salmon share a scale: see which makes up the tonnes, and which the number.""",
    alt="Four panels of stacked areas, with one colour for each predator.",
    origin=origin,
)

# %% [markdown]
# ### Where they are eaten

# %% tags=["remove-input"]
consumption = eaten.table("year", "predator", "area", year=years)
run.say(story.hotspot())
if len(coast.areas) > 1:
    run.figure(
        charts.tonnes_by_area(consumption, colours),
        """Tonnes eaten in each area, after the study's Figures 5b and 7. The panels share a scale:
        see which areas lose the most, and to which predator.""",
        alt="Areas stacked by predator through the years, one panel for each area.",
        origin=origin,
    )
run.figure(
    charts.by_place_and_year(stages, colours),
    """Explorer: where the salmon are eaten, and by whom. Switch between tonnes and fish to see which
    area leads, and slide the year to see when that came about.""",
    alt="Bars for each area, stacked by predator, with controls for year, measure and salmon age.",
    origin=origin,
)

# %% tags=["remove-input"]
if origin == "public":
    river = {"year": last, "area": "Columbia River"}
    in_river = summaries.by_stage(
        eaten, "predator", predator=coast.named("seal", "sea lion"), **river
    )
    by_age = in_river.pivot(index="predator", columns="stage", values="fish")
    by_age = by_age.loc[in_river["predator"].unique(), list(summaries.STAGES)]
    by_age = by_age.rename(columns=str.capitalize).round(-2)
    by_age["Tonnes"] = in_river.groupby("predator")["tonnes"].sum()
    sea_lions = {"predator": coast.named("sea lion"), "month": range(1, 9)}
    spring = eaten.total(ocean_age=summaries.adult_ages(eaten), **sea_lions, **river)
    quoted = printed.constants("coastwide/constants")
    run.say(f"""
        The Columbia River offers a rare outside check. From January to August of {last}, this run's
        sea lions there eat {whole(spring.fish)} salmon of ocean age 2 and over. The study quotes a
        personal communication that puts the loss of spring and summer Chinook, from tagged fish, at
        {whole(quoted["tagging_adults"])} ({whole(quoted["tagging_adults_low"])} to
        {whole(quoted["tagging_adults_high"])}).
        """)
    run.table(
        by_age.reset_index(names="Predator"),
        f"Chinook eaten in the Columbia River in all of {last}: fish of each age, and their mass.",
        origin=origin,
        formats=dict.fromkeys(by_age, ",.0f"),
    )

# %% [markdown]
# ### Against the fisheries
#
# Fisheries do not keep smolts or fish of ocean age 1, so the study compares the catch with predation
# on older fish only. We call those *adults*. Setting the full count beside the catch would equate a
# smolt with a fish hundreds of times its mass, when few smolts live long enough to be caught.

# %%
removals = coastwide.against_harvest(eaten).query("year in @years")

# %% tags=["remove-input"]
if removals["harvest_fish"].notna().any():
    run.say(story.harvest(removals))
    run.figure(
        charts.against_harvest(removals),
        """Adults eaten and caught, after the study's Figure 4. An area's panel is only a rough
        guide: it sets the fish that *came from* the area, wherever they were eaten, against the fish
        *caught in* it, wherever they came from. Each panel has its own scale.""",
        alt="For each area, a filled area of salmon eaten and a line of salmon caught.",
        origin=origin,
    )
else:
    run.say("These inputs give no harvest for these years, so there is nothing to compare.")

# %% [markdown]
# ### What is left for the whales?
#
# The study divides the adults present by the adults eaten, and takes a falling ratio to mean that
# killer whales have less prey. Its text divides by the whales' take, but its program uses June's
# take by *all four* predators. That ratio can fall because seals eat more, even if the whales have
# as many salmon around them as before. So we also give the salmon for each whale.

# %%
for_whales = coastwide.salmon_per_whale(eaten).query("year in @years")

# %% tags=["remove-input"]
meals = eaten.table("area", "origin", year=last, predator=coast.named("whale"))
if for_whales["per_whale"].gt(0).any():
    run.say(story.whales(for_whales))
    run.figure(
        charts.salmon_for_whales(for_whales),
        """Adult salmon present in June, for each one eaten (the ratio of the study's Figure 5a) and
        for each whale. Both start at 1. Where they part, the take has not kept in step with
        the number of whales.""",
        alt="Two lines through the years for each area that has whales.",
        origin=origin,
    )
else:
    run.say("On this coast no whales share an area with adult salmon in June.")
if len(coast.areas) > 1 and meals["tonnes"].any():
    run.figure(
        charts.whale_sources(meals),
        f"""Where the whales' salmon came from in {last}, as % of the mass, after the study's Figure 5c to f.
        Read along a row: the more it is spread out, the less those whales rely on one source.""",
        alt="A grid of percentages, with a row for each feeding area and a column for each origin.",
        origin=origin,
    )

# %% [markdown]
# ### How sure?
#
# The study reruns its model many times, each time scaling a few inputs by random factors: the number
# of pinnipeds, the predators' metabolism, the energy in a salmon, the smolts' share of the Chinook
# eaten, and the smolts' length. This is a *Monte Carlo* analysis. The sizes of those factors are
# assumed rather than measured, and the intervals are only as good as that assumption.

# %%
progress = run.progress("Monte Carlo")
runs = coastwide.monte_carlo(
    coast, fixes, factors, draws=draws, spread=spread, seed=seed, progress=progress
)

# %% tags=["remove-input"]
annual = eaten.table("year", year=years).merge(runs.intervals())
by_predator = eaten.table("year", "predator", year=years).merge(runs.intervals("predator"))
by_area = eaten.table("year", "area", year=years).merge(runs.intervals("area"))
ends = annual.iloc[-1]
run.say(
    f"Our {draws:,} runs give 95% intervals for {last} of {story.interval(ends)}."
    + " With so few runs, the ends are rough." * (draws < 100)
)
if origin == "public" and not run.changed:
    run.say("""
        The study prints 12,400 to 18,700 tonnes, and 12.5 to 59.8 million fish. Its program makes
        100 runs. So few tend to give slightly narrow intervals, whose ends shift from one set to the next.
        """)
run.figure(
    charts.predator_intervals(by_predator, colours),
    """Each predator's take with its 95% interval, after the study's Figure 6. Compare the bands in
    tonnes and in fish: smolts make a count less sure. Each panel has its own scale.""",
    alt="Lines with shaded bands through the years, in tonnes and in fish for each predator.",
    origin=origin,
)
run.figure(
    charts.area_intervals(by_area[by_area["year"] == last]),
    f"""The take in each area in {last}, with 95% intervals, after the study's Figure 7. See whether
    the area that leads in tonnes also leads in fish, and which has the least certain count.""",
    alt="Points with intervals for each area, in tonnes and in fish.",
    origin=origin,
)

# %% [markdown]
# ## Ours against the study's

# %% tags=["remove-input"]
run.scorecard()

# %% [markdown]
# ### Fish that are not there
#
# To get the printed numbers, our `published` variant has to do a few things that the study's text
# would not lead you to expect. The chief one concerns equation 4. Its 95% limit protects the salmon
# in the model's sea, but the totals report $E$, the fish that predators *want*, with no limit.

# %% tags=["remove-input"]
run.say(story.excess())
if origin != "public":
    wanted, there = (
        coastwide.salish_smolt_take(name, full_model=False) for name in ("published", "corrected")
    )
    run.say(f"""
        On the study's own coast the shortfall is in the Salish Sea. Our stored summary of that run
        has its seals eating {whole(wanted.eaten)} smolts in 2015, or {whole(there.eaten)} once the
        model is corrected.
        """)
run.figure(
    charts.smolts_by_month(story.shortfall),
    f"""Smolts in the {plain(story.shortfall["area"].iloc[0])} area in {last}, counted in the
    study's way. Look for months in which more are eaten than are present.""",
    alt="Pairs of bars for each month: smolts present, and smolts counted as eaten.",
    origin=origin,
)

# %% [markdown]
# Counting only the fish removed makes the model agree with itself. It need not make it right. Real
# smolts can stay near shore for months, while the model's move on after one. A shortfall may mean
# that the predators' diet is overstated, or that the model offers them too few smolts.
#
# ### Each oddity and its size
#
# Each oddity has a switch for the `corrections` parameter. Where two values disagree, we cannot
# always tell which is right, and the switch only makes them agree.

# %%
effects = coastwide.correction_effects(None if origin == "public" else coast, factors)

# %% tags=["remove-input"]
single, together = effects.reindex(list(oddities.UNCORRECTED)), effects.loc["corrected"]
run.table(
    pd.DataFrame(
        {
            "Oddity (and its switch)": [
                f"{oddity} ({name})" for name, oddity in oddities.UNCORRECTED.items()
            ],
            "Tonnes": single["tonnes_change"].map(signed, na_action="ignore").fillna("–"),
            "Fish": single["fish_change"].map(signed, na_action="ignore").fillna("–"),
        }
    ),
    f"What mending each oddity alone does to the total eaten in {last}."
    + " The last six concern the authors' files, and cannot act here." * (origin != "public"),
    origin=origin,
)
run.say(
    f"With every switch on, the total is {count(together.tonnes)} tonnes "
    f"({signed(together.tonnes_change)}) and {whole(together.fish)} fish "
    f"({signed(together.fish_change)})."
    + (
        f" The last switch acts on the catch alone, and changes its mass by "
        f"{signed(effects.loc['one_mass_formula', 'harvest_tonnes_change'])}."
        if origin == "public"
        else ""
    )
)
if origin == "public":
    choices = oddities.choice_effects().iloc[1:]
    wanted, unmet = eaten.demand(year=last).iloc[0]
    mended = coastwide.consume(coastwide.study_coast("corrected"), "corrected")
    then, now = mended.total(year=1975), mended.total(year=2015)
    run.say(f"""
        Such oddities come to light only because the authors shared their work, and they leave
        the study's main finding standing. At its own settings
        the corrected model goes from {count(then.tonnes)} to {count(now.tonnes)} tonnes over the
        forty years, and from {whole(then.fish)} to {whole(now.fish)} fish.

        Some of the study's choices are matters of judgement, and both variants keep them.
        One is absent from its main text: that 7% of the Columbia's sea lions eat the salmon-rich
        diet seen below Bonneville Dam. Another is that predators go without when an area has no
        salmon of the age that they want. That drops {percent(unmet / wanted if wanted else 0)} of
        this run's demand in {last}.
        """)
    run.table(
        pd.DataFrame(
            {
                "Suppose instead that": choices.index,
                "Tonnes": choices["tonnes_change"].map(signed),
                "Fish": choices["fish_change"].map(signed),
            }
        ),
        "What other choices would do to the total eaten in 2015, at the study's own settings.",
        origin=origin,
    )

# %% [markdown]
# ## What the result hangs on
#
# ### The length of a smolt
#
# We raise each input by 10% in turn, and leave the others alone.

# %%
moved = coastwide.one_at_a_time(coast, fixes, factors, multipliers=[1.1])

# %% tags=["remove-input"]
run.say(story.strongest(moved))
run.figure(
    charts.sensitivity(moved),
    f"""The change in {last}'s total when one input rises by 10%. An input whose two bars differ
    changes the size of the fish eaten, or matters more to some predators than to others.""",
    alt="Pairs of horizontal bars, for tonnes and for fish, for each of eight inputs.",
    origin=origin,
)

# %% [markdown]
# The count of smolts falls fast with their length, because a longer fish is also deeper and wider.
# The study uses no measurements of the smolts that were eaten. It takes their length when hatcheries
# release them, and adds 40 mm for forty days of growth. If predators take larger smolts than that,
# the same calories are far fewer fish of much the same total mass.

# %% tags=["remove-input"]
run.figure(
    charts.what_if(uncertainty.what_if_grid(coast, fixes, factors), colours),
    f"""Explorer: the take in {last} for shorter and longer smolts. Switch to tonnes to compare
    the mass with the count. Tick the box to leave out fish that were not there to be eaten.""",
    alt="Bars stacked by predator for nine smolt lengths, with controls for seals, measure and cap.",
    origin=origin,
)

# %% [markdown]
# The intervals hang on length too. The study's methods state that it is uncertain by a factor of
# about 1.65 (a log standard deviation of 0.5), and that diets vary as well. The authors' program
# uses a factor of about 1.1 (0.1) and holds diets fixed. Only the program's settings give intervals
# like the printed ones, so they are our default.

# %% tags=["remove-input"]
other = "paper" if spread == "program" else "program"
other_runs = coastwide.monte_carlo(
    coast.ending_in(last), fixes, factors, draws=min(draws, 300), spread=other, seed=seed
)
intervals = {spread: ends, other: other_runs.intervals().iloc[-1]}
run.say(f"""
    With the program's settings, this run's 95% intervals are {story.interval(intervals["program"])}.
    With the settings that the study states, they are {story.interval(intervals["paper"])}.
    """)

# %% [markdown]
# ### Demand, not supply
#
# What if there were twice as many salmon, or half as many?

# %%
supply = coastwide.one_at_a_time(coast, fixes, factors, names=["smolts"], multipliers=[2, 0.5])

# %% tags=["remove-input"]
doubled, halved = supply["fish_change"]
ledger = eaten.ledger().set_index("year").loc[last]
run.say(
    f"Doubling every stock {moves(doubled, 'the number eaten')}. Halving every stock "
    f"{moves(halved, 'it')}."
    + " Supply matters only where predators run out of fish."
    * fixes.cap_consumption
)
if origin == "public":
    per_spawner = printed.constants("coastwide/constants")["smolts_per_female"] / 2
    run.say(f"""
        Nor is the salmon's side meant to match real returns. It has no fisheries, and in {last} it
        sends {whole(ledger["escaped"])} fish back to spawn, or
        {percent(ledger["escaped"] / ledger["entered"])} of that year's smolts. At the study's
        {per_spawner:.0f} smolts for each spawner, a steady wild stock would get back only
        {percent(1 / per_spawner)}.
        """)

# %% [markdown]
# So the model ranks the predators' demands, as its authors say. It **cannot say how many more salmon
# there would be with fewer predators**. Its predators never switch to other prey when Chinook are
# scarce, or take up what a rival leaves. A smolt that it saves is as likely to live as any other,
# though predators may pick those that would have died anyway. The
# {doc}`synthesis <synthesis>` takes up that question.

# %% tags=["remove-input"]
run.save("consumption", consumption)
run.save("annual", annual)
run.save("by_predator", by_predator)
run.save("by_area", by_area)
run.save("by_origin", eaten.table("year", "predator", "origin", "ocean_age", year=years))
run.save("by_month", eaten.table("year", "month", "predator", year=years))
run.save("against_harvest", removals)
run.save("salmon_per_whale", for_whales)
run.save("corrections", effects.reset_index(names="correction"))
run.save("sensitivity", pd.concat([moved, supply]))
seals = eaten.total(year=last, predator=coast.named("seal"))
run.headline(
    year=last,
    **ends.drop("year"),
    smolts_eaten=eaten.total(year=last, ocean_age=0).fish,
    seal_tonnes=seals.tonnes,
    seal_fish=seals.fish,
)
run.finish(story.answer(ends, moved), summary=story.summary())

# %% [markdown]
# ## Exercises
#
# ```{exercise} Easy: bigger smolts
# :label: coastwide-bigger-smolts
# Suppose that the smolts eaten are 25% longer than assumed. By how much does the number of smolts
# eaten fall? Work it out from the formula for $EC$, then check with the published variant.
# ```

# %% [markdown]
# ```{solution-start} coastwide-bigger-smolts
# :class: dropdown
# ```

# %%
by_hand = 1.25**-3.122

smolts = {"year": last, "ocean_age": 0}
usual = coastwide.consume(coast).total(**smolts).fish
stretched = coastwide.Factors(smolt_length=1.25)
longer = coastwide.consume(coast, "published", stretched).total(**smolts).fish

# %% tags=["remove-input"]
run.say(f"""
    Each smolt holds {1 / by_hand:.2f} times the energy, so the count falls to {percent(by_hand)} of
    what it was. With no other input scaled, the model's count of smolts
    goes from {whole(usual)} to {whole(longer)}.
    """)

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Easy: a check that is not a calibration
# :label: coastwide-whale-check
# The budget solved for the whales' diet. Assume instead, as a round guess, that Chinook are half of
# it. How close do you come to the printed 5,400 and 10,900 tonnes? Would a round guess do for seals?
# ```

# %% [markdown]
# ```{solution-start} coastwide-whale-check
# :class: dropdown
# ```

# %%
rows = simple.set_index(["predator", "year"])
guess_tonnes = 0.5 * rows.loc["killer whales", "food_tonnes"]
one_point_tonnes = 0.01 * rows.loc[("harbour seals", 2015), "food_tonnes"]

# %% tags=["remove-input"]
run.say(f"""
    We get {count(guess_tonnes[1975])} and {count(guess_tonnes[2015])} tonnes, so a rough idea of
    the whales' diet gives a rough total. Seals are different. One percentage point of their diet is
    {count(one_point_tonnes)} tonnes, against a printed total of 2,500. Their total rests on
    measuring a very small share very well, which is the subject of the {{doc}}`diet chapter <diet>`.
    """)

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Medium: a tempting wrong answer
# :label: coastwide-no-seals
# Remove every seal, and use `ledger()` to find how many more fish leave to spawn in the last year.
# Give two reasons not to report this as the gain from a cull.
# ```

# %% [markdown]
# ```{solution-start} coastwide-no-seals
# :class: dropdown
# ```

# %%
with_seals, without = (
    coastwide.consume(coast, fixes, coastwide.Factors(seals=scale)).ledger().iloc[-1]
    for scale in (1, 0)
)
extra = without["escaped"] - with_seals["escaped"]

# %% tags=["remove-input"]
run.say(f"""
    With no other input scaled,
    predators remove {whole(with_seals["removed"])} fish with seals and {whole(without["removed"])}
    without, and {whole(extra)} more leave to spawn. First, that number is set by the table of other
    mortality, which this model does not fit to real returns, and by a sea with no fisheries in it. Second,
    the model *assumes* that nothing else eats more when seals eat less. That is the very point in
    dispute.
    """)

# %% [markdown]
# ```{solution-end}
# ```
#
# ```{exercise} Hard: let the diet change
# :label: coastwide-changing-diet
# The study holds diets fixed for forty years. Suppose instead that a seal's diet is proportional to
# the smolts on offer for each seal in its home area, and is right as given for the last year. Edit
# the tables of the made-up coast to try this. What happens to the rise in the seals' take? (Hint:
# the model multiplies diet by abundance, so you may change either.)
# ```

# %% [markdown]
# ```{solution-start} coastwide-changing-diet
# :class: dropdown
# ```

# %%
tables = coastwide.simulated_tables()
fixed_diet = coastwide.consume(coastwide.read_coast(tables))

# Seals x (smolts / seals) is just smolts, so scale the last year's seals by smolts.
smolts = tables["smolts"].groupby(["origin", "year"])["smolts"].sum().unstack()
relative = smolts.div(smolts[2015], axis=0)
table = tables["abundance"].astype({"animals": float})
for home, seal_rows in table[table["predator"] == "seals"].groupby("home"):
    in_2015 = seal_rows["animals"].iloc[-1]
    table.loc[seal_rows.index, "animals"] = in_2015 * relative.loc[home].to_numpy()

changing_diet = coastwide.consume(coastwide.read_coast(tables | {"abundance": table}))

# %% tags=["remove-input"]
fixed_rise, changing_rise = (
    result.total(predator="seals", year=2015).fish / result.total(predator="seals", year=1975).fish
    for result in (fixed_diet, changing_diet)
)
run.say(f"""
    On this simulated coast, the seals' take grows {fixed_rise:.1f}-fold from 1975 to 2015 with a
    fixed diet, and {changing_rise:.1f}-fold with the changing one. The new assumption is an extreme:
    it has a few seals eat as large a share of the smolts as many do. But both fit the last year
    equally well. The *trend* in this kind of model comes from the count of predators and an
    assumption, and is not a separate observation.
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
