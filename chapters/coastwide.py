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
# The `published` variant gives the study's numbers, and the `corrected` one mends nine oddities that
# we describe below. The model reads a folder of tables, for any number of predators, areas and
# years. These commands write the study's inputs in that form and, once you have edited them, run them:
#
# ```
# sealsalmon data template coastwide --public -o my-coast
# sealsalmon run coastwide -f my-coast/parameters.yml -o my-results
# ```
#
# Leave out `--public` to start from a small made-up coast. The authors' files state no licence, so
# do not pass on tables made from them.

# %% tags=["parameters"]
variant = "published"  # or "corrected"
corrections = []  # single corrections, such as ["cap_consumption"]
seal_scale = 1.0  # multiplies the seals of every area and year
diet_scale = 1.0  # multiplies Chinook's share of every diet
smolt_length_scale = 1.0  # multiplies the length of the smolts eaten
conversion_scale = 1.0  # multiplies the conversion from scats to diets
first_year = 1975  # earlier years only stock the sea
draws = 300  # Monte Carlo runs
spread = "program"  # the inputs' uncertainty: "program" or "paper"
seed = 2017
inputs_dir = None  # a folder of your own tables
source = "auto"  # without inputs_dir: "auto", "public" or "simulated"

# %% tags=["brief"]
from dataclasses import replace

import pandas as pd

from sealsalmon import coastwide, printed
from sealsalmon.coastwide import summaries, uncertainty
from sealsalmon.coastwide.coast import FACTOR_LABELS
from sealsalmon.coastwide.page import charts
from sealsalmon.coastwide.study import budget, diets, oddities
from sealsalmon.notebook import count, counted, listing, percent, plain, signed, span, whole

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

# %% tags=["brief"]
if inputs_dir:
    origin, coast = "yours", coastwide.read_coast(inputs_dir, read=run.read)
elif run.use_public("chasco2017", instead="a small made-up coast"):
    origin, coast = "public", coastwide.study_coast(fixes, conversion_scale=conversion_scale)
else:
    origin, coast = "simulated", coastwide.simulated_coast()

years = summaries.reported_years(coast, first_year)
first, last = years[0], years[-1]
colours = charts.predator_colours(coast)

# %% [markdown] tags=["brief"] when="origin == 'public'"
# These are the authors' inputs, with one exception. Our copy lacks their list of hatchery releases,
# so we split their totals for each area and year among runs ourselves. Wild smolts are not counted
# in the field: the study assumes 220 for each female spawner. Predators' numbers between surveys
# come from fitted curves, and California sea lions are those aged six and over.

# %% [markdown] tags=["brief"] when="origin == 'simulated'"
# **This coast is made up.** Its areas, predators and salmon show how the model works, and say
# nothing about the real ones. Only what is credited to the study or to real scats describes real animals.

# %% [markdown] tags=["brief"] when="origin == 'yours'"
# Your tables hold {eval}`counted(len(coast.predators), "predator")`,
# {eval}`counted(len(coast.areas), "area")` and {eval}`counted(len(coast.stocks), "stock")`. They begin
# in {eval}`coast.years[0]`, and results in {eval}`first` (see `first_year`). The model stocks the sea
# by repeating your first year for one salmon lifetime.

# %% [markdown] tags=["brief"] when="len(coast.areas) > charts.MOST_AREAS or len(coast.predators) > len(colours)"
# Charts show only the first {eval}`charts.MOST_AREAS` areas and {eval}`charts.MOST_PREDATORS`
# predators. The text and the saved tables cover them all.

# %% [markdown] when="origin == 'yours' and variant == 'corrected'"
# Only three of the corrections act on your tables. To start from the study's inputs with the other six
# made, write them with `coastwide.write_tables(coastwide.study_tables("corrected"), "my-coast")`.

# %% tags=["brief"]
animals = coast.abundance.query("year in @years").astype({"animals": float})
animals.loc[animals["predator"].isin(coast.named("seal")), "animals"] *= seal_scale
run.figure(
    charts.abundance(animals, colours),
    alt="A line of numbers by year for each predator.",
    origin=origin,
)

# %% [markdown] tags=["caption"]
# The predators, summed over the coast. Each panel has its own scale; k means thousand, and M million.

# %%
produced = summaries.production(coast, years)
run.figure(charts.production(produced), alt="Smolts by year, for each area.", origin=origin)

# %% [markdown] tags=["caption"]
# Smolts that go to sea from each area, after the study's Figure 2. Each panel has its own scale.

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

# %% [markdown]
# The seal needs {eval}`count(need_kcal)` kcal a day, so Chinook supply {eval}`count(from_chinook_kcal)`.
# A smolt holds {eval}`count(smolt_kcal, 2)` kcal and an adult {eval}`count(adult_kcal)`. The same small
# share of the diet is therefore **{eval}`count(from_chinook_kcal / smolt_kcal, 2)` smolts a day, or one
# adult every {eval}`count(adult_kcal / from_chinook_kcal, 2)` days**. Most of this chapter follows from
# that contrast.
#
# ### A budget from the printed figures
#
# Multiply one animal's need by the population and by the days in a year, and we have the food of
# the whole coast. The study's text prints the populations but none of the diets, so we work
# backwards, and ask what diets its totals imply. This is a *calibration*, and tests nothing.

# %%
simple = coastwide.printed_budget()
in_2015 = simple.query("year == 2015").set_index("predator")
whale, seal = in_2015.loc["killer whales"], in_2015.loc["harbour seals"]
hindcast = budget.carry_budget(simple, calibrated_on=2015, year=1975).sum()

# %% [markdown]
# With one typical mass for each predator, and food of {eval}`count(budget.SALMON_KCAL_PER_KG)` kcal a
# kg, harbour seals eat {eval}`count(seal.food_tonnes / whale.food_tonnes, 2)` times as much as killer
# whales. But Chinook are {eval}`percent(whale.chinook_share)` of a whale's food and only
# {eval}`percent(seal.chinook_share)` of a seal's, so the whales take most of the tonnes. A whale's
# salmon is {eval}`count(whale.kg_per_fish / seal.kg_per_fish, 2)` times as heavy, so the seals take most
# of the fish.
#
# The budget fails as history. Applied to the predators of 1975, these diets give
# {eval}`count(hindcast.fish, 2)` fish, where the study has 5 million. It misses *where* the seals
# multiplied: from 8,600 to 77,800 in the Salish Sea, where they eat the most smolts, while their
# total for the coast did not even double. So we need a model with places in it.
#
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

# %% tags=["brief"]
eaten = coastwide.consume(coast, fixes, factors)
run.warn(*summaries.cautions(eaten, factors, years))

# %% tags=["remove-input", "brief"]
if origin != "public" and (conversion_scale != 1 or set(corrections) - {*oddities.IN_THE_ENGINE}):
    run.warn(
        "conversion_scale and most corrections concern the authors' files, and do nothing to other "
        f"inputs. Only {listing(oddities.IN_THE_ENGINE)} can act here."
    )

# %% [markdown]
# ## Results
#
# ### Who eats them, and where

# %% tags=["brief"]
then, total = eaten.total(year=first), eaten.total(year=last)
takes = eaten.table("predator", year=last).set_index("predator")
most_tonnes, most_fish = takes.idxmax()
tonnes_share, fish_share = takes.max() / takes.sum()

smolt_takes = eaten.table("predator", "area", year=last, ocean_age=0)
hotspot = smolt_takes.loc[smolt_takes["fish"].idxmax()]
on_offer = eaten.present(year=last, area=hotspot.area, ocean_age=0)["fish"].item()

# %% [markdown] tags=["brief"] when="total.fish > 0"
# In {eval}`last` the model's predators ate {eval}`count(total.tonnes)` tonnes of Chinook, or
# {eval}`whole(total.fish)` fish. The largest share of the tonnes, {eval}`percent(tonnes_share)`, went to
# {eval}`most_tonnes`, and the largest share of the fish, {eval}`percent(fish_share)`, to {eval}`most_fish`.

# %% [markdown] tags=["brief"] when="hotspot.fish > 0"
# The largest take of smolts was by {eval}`hotspot.predator` in the {eval}`hotspot.area` area:
# {eval}`whole(hotspot.fish)`, or {eval}`percent(hotspot.fish / total.fish)` of all the salmon eaten. That
# is {eval}`percent(hotspot.fish / on_offer)` of the smolts that entered the sea there.

# %% tags=["brief"]
stages = summaries.by_stage(eaten, "year", "area", "predator", year=years)
chart = charts.consumption(stages, colours)
run.figure(chart, alt="Four panels of areas stacked by predator.", origin=origin)

# %% [markdown] tags=["caption"]
# Chinook eaten each year, by mass and by number, after the study's Figure 3. Smolts and older salmon
# share a scale: see which makes up the tonnes, and which the number.

# %%
chart = charts.by_place_and_year(stages, colours)
run.figure(chart, alt="Bars for each area, stacked by predator, with controls.", origin=origin)

# %% [markdown] tags=["caption"]
# Explorer: where the salmon are eaten, and by whom. Switch between tonnes and fish to see which area
# leads, and slide the year to see when that came about.

# %% tags=["remove-input"]
if origin == "public":
    lions = {"predator": coast.named("sea lion"), "area": "Columbia River", "month": range(1, 9)}
    in_river = eaten.total(year=last, ocean_age=summaries.adult_ages(eaten), **lions)
quoted = printed.constants("coastwide/constants")

# %% [markdown] when="origin == 'public'"
# The Columbia River offers a rare outside check. From January to August of {eval}`last`, this run's sea
# lions there eat {eval}`whole(in_river.fish)` salmon of ocean age 2 and over. The study quotes a personal
# communication that puts the loss of spring and summer Chinook, from tagged fish, at
# {eval}`whole(quoted["tagging_adults"])`
# ({eval}`span(quoted["tagging_adults_low"], quoted["tagging_adults_high"])`).

# %% [markdown]
# ### Against the fisheries
#
# Fisheries do not keep smolts or fish of ocean age 1, so the study compares the catch with predation
# on older fish only. We call those *adults*. Setting the full count beside the catch would equate a
# smolt with a fish hundreds of times its mass, when few smolts live long enough to be caught.

# %% tags=["brief"]
removals = coastwide.against_harvest(eaten).query("year in @years")
has_catch = removals["harvest_fish"].notna().any()
latest = removals[removals["year"] == last].dropna(subset="harvest_fish")

# %% [markdown] tags=["brief"] when="len(latest)"
# A catch for {eval}`last` is given in {eval}`counted(len(latest), "area")`. Fisheries there caught
# {eval}`whole(latest.harvest_fish.sum())` fish, and predators took {eval}`whole(latest.eaten_fish.sum())`
# of the adults that came from there. Predation exceeded the catch for
# {eval}`counted((latest.eaten_fish > latest.harvest_fish).sum(), "area")`.

# %% [markdown] when="not has_catch"
# These inputs give no harvest for these years, so there is nothing to compare.

# %% tags=["brief"]
if has_catch:
    chart = charts.against_harvest(removals)
    run.figure(chart, alt="For each area, salmon eaten and salmon caught.", origin=origin)

# %% [markdown] tags=["caption"]
# Adults eaten and caught, after the study's Figure 4. An area's panel is only a rough guide: it sets
# the fish that *came from* the area, wherever they were eaten, against the fish *caught in* it,
# wherever they came from. Each panel has its own scale.

# %% [markdown]
# ### What is left for the whales?
#
# The study divides the adults present by the adults eaten, and takes a falling ratio to mean that
# killer whales have less prey. Its text divides by the whales' take, but its program uses June's
# take by *all four* predators. That ratio can fall because seals eat more, even if the whales have
# as many salmon around them as before. So we also give the salmon for each whale.

# %%
for_whales = coastwide.salmon_per_whale(eaten).query("year in @years")
has_whales = for_whales["per_whale"].gt(0).any()
if has_whales:
    chart = charts.salmon_for_whales(for_whales)
    run.figure(chart, alt="Two lines by year for each area that has whales.", origin=origin)

# %% [markdown] tags=["caption"]
# Adult salmon present in June, for each one eaten (the ratio of the study's Figure 5a) and for each
# whale. Both start at 1. Where they part, the take has not kept in step with the number of whales.

# %% [markdown] when="not has_whales"
# On this coast no whales share an area with adult salmon in June.

# %% [markdown]
# ### How sure?
#
# The study reruns its model many times, each time scaling a few inputs by random factors: the number
# of pinnipeds, the predators' metabolism, the energy in a salmon, the smolts' share of the Chinook
# eaten, and the smolts' length. This is a *Monte Carlo* analysis. The sizes of those factors are
# assumed rather than measured, and the intervals are only as good as that assumption.

# %% tags=["brief"]
progress = run.progress("Monte Carlo")
runs = coastwide.monte_carlo(
    coast, fixes, factors, draws=draws, spread=spread, seed=seed, progress=progress
)
annual = eaten.table("year", year=years).merge(runs.intervals())
by_predator = eaten.table("year", "predator", year=years).merge(runs.intervals("predator"))
ends = annual.iloc[-1]

# %% [markdown] tags=["brief"]
# Our {eval}`count(draws, 5)` runs give 95% intervals for {eval}`last` of
# {eval}`span(ends.tonnes_low, ends.tonnes_high)` tonnes, and
# {eval}`span(ends.fish_low, ends.fish_high, whole)` fish. The fewer the runs, the rougher those ends.

# %% [markdown] when="origin == 'public' and not run.changed"
# The study prints 12,400 to 18,700 tonnes, and 12.5 to 59.8 million fish. Its program makes only 100
# runs, which tend to give slightly narrow intervals.

# %%
chart = charts.predator_intervals(by_predator, colours)
run.figure(chart, alt="Tonnes and fish by year for each predator, with bands.", origin=origin)

# %% [markdown] tags=["caption"]
# Each predator's take with its 95% interval, after the study's Figure 6. Compare the bands in tonnes
# and in fish: smolts make a count less sure. Each panel has its own scale.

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

# %% tags=["brief"]
wanted, removed = (
    coastwide.consume(coast.ending_in(last), replace(fixes, cap_consumption=cap), factors)
    for cap in (False, True)
)
fish_wanted, fish_removed = wanted.total(year=last).fish, removed.total(year=last).fish

# %%
by_month = summaries.smolts_eaten_and_present(wanted, last).query("area == @hotspot.area")
chart = charts.smolts_by_month(by_month)
run.figure(chart, alt="Bars by month: smolts present, and counted as eaten.", origin=origin)

# %% [markdown] tags=["caption"]
# Smolts in the {eval}`hotspot.area` area in {eval}`last`, counted in the study's way. Look for months
# in which more are eaten than are present.

# %% [markdown]
# Over the whole coast, predators want {eval}`whole(fish_wanted)` fish in {eval}`last` and remove
# {eval}`whole(fish_removed)`. Counting only those removed makes the model agree with itself, but need not
# make it right. Real smolts can stay near shore for months, while the model's move on after one. A
# shortfall may mean that the diet is overstated, or that the model offers too few smolts.
#
# ### Each oddity and its size
#
# Each oddity has a switch for the `corrections` parameter. Where two values disagree, we cannot
# always tell which is right, and the switch only makes them agree.

# %%
own = None if origin == "public" else coast
effects = coastwide.correction_effects(own, factors, conversion_scale=conversion_scale)

# %% tags=["remove-input"]
names = {name: f"{oddity} ({name})" for name, oddity in oddities.UNCORRECTED.items()}
changes = {"tonnes_change": "Tonnes", "fish_change": "Fish"}
shown = effects.iloc[1:][list(changes)].map(signed, decimals=1).rename(columns=changes)
shown = shown.rename(names | {"corrected": "All of them"})
run.table(shown.reset_index(names="Oddity (and its switch)"), origin=origin)
if origin == "public":
    _, no_growth, no_dam, fewer_smolts, running_totals = oddities.choice_effects().itertuples()

# %% [markdown] tags=["caption"]
# What mending each oddity does to the total eaten in {eval}`last`. Six of the nine concern the authors'
# files, and are listed only for their inputs.

# %% [markdown] when="origin == 'public'"
# Such oddities come to light only because the authors shared their work, and they leave the study's
# main finding standing. With all of them mended, this run gives
# {eval}`count(effects.tonnes["corrected"])` tonnes and {eval}`whole(effects.fish["corrected"])` fish.
#
# ```{admonition} Choices that both variants keep
# :class: dropdown
# Each figure is the change in 2015's total, at the study's own settings.
#
# - The main text does not say that 7% of the Columbia's sea lions eat the salmon-rich diet seen below
#   Bonneville Dam. Without them the tonnes change by {eval}`signed(no_dam.tonnes_change)`.
# - A wild female yields 220 smolts. With 200, the count changes by {eval}`signed(fewer_smolts.fish_change, 2)`.
# - The shares that leave to spawn look like running totals, but act as monthly rates. The other reading
#   changes the count by {eval}`signed(running_totals.fish_change, 2)`.
# - Predators go without when an area has no salmon of the age that they want. The chapter warns if that
#   drops more than 2% of their demand.
# ```

# %% [markdown]
# ## What the result hangs on
#
# ### One diet in one sea
#
# About three quarters of the study's count is smolts eaten by harbour seals in the Salish Sea. That
# part is proportional to one input: Chinook's share of those seals' diet. The authors take it to be
# 7.1% in every month from January to August, in every year, over the whole sea. We can set it beside
# the DNA in scats from the Strait of Georgia, which is part of that sea {cite:p}`tucker2025`.

# %%
shares = diets.salish_shares() if origin == "public" else diets.scat_shares()
spring = diets.scat_shares().query("month <= 7").groupby("source")["share"].mean()
run.figure(charts.salish_diet(shares), alt="Lines of the diet share by month.", origin="public")

# %% [markdown] tags=["caption"]
# Chinook of all ages in the diet of Salish Sea seals. The scats' bars reach two standard errors either
# way, as if the scats were independent.

# %% [markdown]
# From April to July, Chinook are {eval}`percent(spring[diets.EARLIER])` of the scats of 2012-14. That is
# not far below the study's share, and in autumn those scats exceed it. In the scats of 2015-19 the same
# months give {eval}`percent(spring[diets.LATER])`. The earlier scats come mostly from estuaries, where
# salmon gather, and the later ones from many more places. The years differ too, so we cannot say which
# set is the truer.
#
# Elsewhere on the coast, the pinnipeds' diets rest on how *often* scats hold salmon. To turn that
# frequency into a share of the diet, the authors' program multiplies it by 0.25 for smolts and by 0.16
# for older fish. The study's text prints neither number. The parameter `conversion_scale` multiplies
# both, and does not touch the Salish Sea's seals.

# %% tags=["brief"] when="origin == 'public'"
if origin == "public":
    by_diet = diets.diet_effects(fixes, factors, conversion_scale)
    run.save("diets", by_diet.reset_index())
    shown = by_diet.map(whole).set_axis(["Tonnes", "Fish", "Smolts to Salish Sea seals"], axis=1)
    run.table(shown.reset_index(names="Diets"), origin=origin)

# %% [markdown] tags=["caption"]
# The coast's take in {eval}`last` with other diets. The scats replace only the diet of the Salish Sea's
# seals, from April to October. See how much further the count moves than the tonnes.

# %% [markdown]
# ### The length of a smolt
#
# Next we raise each input by 10% in turn, and leave the others alone.

# %% tags=["brief"]
moved = coastwide.one_at_a_time(coast, fixes, factors, multipliers=[1.1])
strongest = moved.loc[moved["fish_change"].abs().round(6).idxmax()]
run.figure(charts.sensitivity(moved), alt="Bars of change for eight inputs.", origin=origin)

# %% [markdown] tags=["caption"]
# The change in the total for {eval}`last` when one input rises by 10%. An input whose two bars differ
# changes the size of the fish eaten, or matters more to some predators than to others.

# %% [markdown]
# The count of smolts falls fast with their length, because a longer fish is also deeper and wider.
# The study uses no measurements of the smolts that were eaten. It takes their length when hatcheries
# release them, and adds 40 mm for forty days of growth.

# %% [markdown] when="origin == 'public'"
# Without that growth, its 31.5 million fish would be {eval}`count(no_growth.fish, 2)`.

# %%
chart = charts.what_if(uncertainty.what_if_grid(coast, fixes, factors), colours)
reruns = charts.what_if_reruns(seal_scale)
run.figure(chart, alt="Bars for nine smolt lengths, with controls.", origin=origin, reruns=reruns)

# %% [markdown] tags=["caption"]
# Explorer: the take in {eval}`last` for shorter and longer smolts. Switch to tonnes to compare the mass
# with the count. Tick the box to leave out fish that were not there to be eaten.

# %% [markdown]
# The intervals hang on length too. The study's methods state that it is uncertain by a factor of
# about 1.65 (a log standard deviation of 0.5), and that diets vary as well. The authors' program
# uses a factor of about 1.1 (0.1) and holds diets fixed. Only the program's settings give intervals
# like the printed ones, so they are our default.

# %%
stated = coastwide.monte_carlo(
    coast.ending_in(last), fixes, factors, draws=min(draws, 300), spread="paper", seed=seed
)
wide = stated.intervals().iloc[-1]

# %% [markdown]
# With the settings that the study states, this run's 95% intervals are
# {eval}`span(wide.tonnes_low, wide.tonnes_high)` tonnes, and
# {eval}`span(wide.fish_low, wide.fish_high, whole)` fish.
#
# ### Demand, not supply
#
# What if there were twice as many salmon, or half as many?

# %% tags=["brief"]
supply = coastwide.one_at_a_time(coast, fixes, factors, names=["smolts"], multipliers=[2, 0.5])
doubled, halved = supply["fish_change"]
ledger = eaten.ledger().iloc[-1]

# %% [markdown]
# Doubling every stock changes the number eaten by {eval}`signed(doubled, 1)`, and halving every stock by
# {eval}`signed(halved, 1)`. Supply matters only if we count the fish removed, and then only where
# predators run out.

# %% [markdown] when="origin == 'public'"
# Nor is the salmon's side meant to match real returns. It has no fisheries, and sends
# {eval}`percent(ledger.escaped / ledger.entered)` of a year's smolts back to spawn. A steady wild stock
# would get back only {eval}`percent(2 / quoted["smolts_per_female"])`.

# %% [markdown]
# So the model ranks the predators' demands, as its authors say. It **cannot say how many more salmon
# there would be with fewer predators**. Its predators never switch to other prey when Chinook are
# scarce, or take up what a rival leaves. A smolt that it saves is as likely to live as any other,
# though predators may pick those that would have died anyway. The
# {doc}`synthesis <synthesis>` takes up that question.

# %% tags=["remove-input", "brief"]
run.save("consumption", eaten.table("year", "predator", "area", year=years))
run.save("annual", annual)
run.save("by_predator", by_predator)
run.save("by_area", eaten.table("year", "area", year=years).merge(runs.intervals("area")))
run.save("by_origin", eaten.table("year", "predator", "origin", "ocean_age", year=years))
run.save("by_month", eaten.table("year", "month", "predator", year=years))
run.save("against_harvest", removals)
run.save("sensitivity", pd.concat([moved, supply]))
if not run.brief:
    run.save("salmon_per_whale", for_whales)
    run.save("corrections", effects.reset_index(names="correction"))
seals = eaten.total(year=last, predator=coast.named("seal"))
smolts_eaten = eaten.total(year=last, ocean_age=0).fish
run.headline(year=last, **ends.drop("year"), smolts_eaten=smolts_eaten)
run.headline(seal_tonnes=seals.tonnes, seal_fish=seals.fish)

place = {"public": "", "simulated": " on the made-up coast", "yours": " on your coast"}[origin]
summary = (
    f"By an energy budget, predators{place} ate **{count(total.tonnes)} tonnes of Chinook salmon in "
    f"{last}, or {whole(total.fish)} fish**, of which {whole(smolts_eaten)} were smolts."
)
size, doubt = [summary], []
if first < last:
    size.append(f"In {first} they ate {count(then.tonnes)} tonnes, or {whole(then.fish)} fish.")
if total.fish and len(takes) > 1:
    size.append(
        f"The most tonnes went to {plain(most_tonnes)}, and the most fish to {plain(most_fish)}."
    )
if total.fish:
    fish, tonnes = (
        span(ends.fish_low, ends.fish_high, whole),
        span(ends.tonnes_low, ends.tonnes_high),
    )
    doubt.append(f"The 95% intervals are {fish} fish, and {tonnes} tonnes.")
if origin == "public" and hotspot.fish and seal_scale:
    earlier, later = by_diet.loc[diets.EARLIER], by_diet.loc[diets.LATER]
    doubt.append(
        f"But {percent(by_diet.salish_seal_smolts[diets.STUDY] / total.fish)} of the count rests on "
        "one input, the diet of the Salish Sea's seals. Taking that diet from scats of 2012-14 gives "
        f"{whole(earlier.fish)} fish in all, and from scats of 2015-19 **{whole(later.fish)}**, while "
        f"the mass stays at {span(later.tonnes, earlier.tonnes)} tonnes."
    )
elif total.fish:
    doubt.append(
        f"The count hangs most on the {FACTOR_LABELS[strongest.factor]}: a rise of 10% changes it by "
        f"{signed(strongest.fish_change)}."
    )
if fish_removed < 0.995 * total.fish:
    doubt.append(f"Counting only fish that were there to be eaten gives {whole(fish_removed)}.")
doubt.append("The model cannot say how many more salmon there would be with fewer predators.")
paragraphs = [" ".join(size), " ".join(doubt)]
if origin == "simulated":
    summary = (
        "As printed in the study, marine mammals ate **15,200 tonnes of Chinook salmon in 2015, or 31.5 "
        "million fish** (95% interval 12.5 to 59.8 million), up from 6,100 tonnes and 5 million in 1975."
    )
    paragraphs = [
        f"{summary} Killer whales took the most tonnes. Three quarters of the fish were smolts eaten "
        "by seals in the Salish Sea, so the count hangs on those seals' diet.",
        f"This run's own numbers are simulated. {size[0].replace('**', '')} {doubt[-1]}",
    ]
run.finish("\n\n".join(paragraphs), summary=summary.replace("**", ""))


# %% tags=["remove-cell"]
# A live panel: it runs the model itself, at any values.
def what_if(seals: float = 1.0, diet: float = 1.0, smolt_length: float = 1.0) -> tuple:
    scaled = factors * coastwide.Factors(seals=seals, diet=diet, smolt_length=smolt_length)
    trial = coastwide.consume(coast, fixes, scaled)
    tonnes, fish = trial.total(year=last)
    chart = charts.consumption(summaries.by_stage(trial, "year", "predator", year=years), colours)
    return chart, f"In {last} predators eat {count(tonnes)} tonnes, or {whole(fish)} fish."


run.panel(what_if, seals=(0.0, 2.0, 0.01), diet=(0.1, 2.0, 0.01), smolt_length=(0.7, 2.0, 0.01))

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

# %% tags=["remove-cell"]
run.expect(
    "coastwide-bigger-smolts",
    by_hand,
    "the number of smolts eaten, as a share of the usual number",
    {"Energy grows much faster than length.": 1 / 1.25, "The power is a little over 3.": 1.25**-3},
)

# %% [markdown]
# Each smolt holds {eval}`count(1 / by_hand)` times the energy, so the count falls to
# {eval}`percent(by_hand)` of what it was. With no other input scaled, the model's count of smolts goes
# from {eval}`whole(usual)` to {eval}`whole(longer)`.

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

# %% tags=["remove-cell"]
run.expect(
    "coastwide-whale-check",
    guess_tonnes[2015],
    "the tonnes of Chinook that whales ate in 2015",
    {"That is all of their food.": 2 * guess_tonnes[2015]},
)

# %% [markdown]
# We get {eval}`count(guess_tonnes[1975])` and {eval}`count(guess_tonnes[2015])` tonnes, so a rough idea
# of the whales' diet gives a rough total. Seals are different. One percentage point of their diet is
# {eval}`count(one_point_tonnes)` tonnes, against a printed total of 2,500. Their total rests on
# measuring a very small share very well, which is the subject of the {doc}`diet chapter <diet>`.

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

# %% tags=["remove-cell"]
spared = with_seals["removed"] - without["removed"]
slips = {"That many escape predators, but most then die of other causes.": spared}
run.expect("coastwide-no-seals", extra, "the further fish that leave to spawn", slips)

# %% [markdown]
# With no other input scaled, predators remove {eval}`whole(with_seals["removed"])` fish with seals and
# {eval}`whole(without["removed"])` without, and {eval}`whole(extra)` more leave to spawn. First, that
# number is set by the table of other mortality, which this model does not fit to real returns, and by a
# sea with no fisheries in it. Second, the model *assumes* that nothing else eats more when seals eat
# less. That is the very point in dispute.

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
fixed_rise, changing_rise = (
    result.total(predator="seals", year=2015).fish / result.total(predator="seals", year=1975).fish
    for result in (fixed_diet, changing_diet)
)

# %% tags=["remove-cell"]
run.expect(
    "coastwide-changing-diet",
    changing_rise,
    "the fish that seals eat in 2015, over those in 1975",
    {"That is the rise with a fixed diet.": fixed_rise},
)

# %% [markdown]
# On this simulated coast, the seals' take grows {eval}`count(fixed_rise, 2)`-fold from 1975 to 2015 with
# a fixed diet, and {eval}`count(changing_rise, 2)`-fold with the changing one. The new assumption is an
# extreme: it has a few seals eat as large a share of the smolts as many do. But both fit the last year
# equally well. The *trend* in this kind of model comes from the count of predators and an assumption,
# and is not a separate observation.

# %% [markdown]
# ```{solution-end}
# ```
#
# ## References
#
# ```{bibliography}
# :filter: docname in docnames
# ```
