"""The engine against a plain loop, a closed form and the laws that it must keep."""

import math
from collections import defaultdict
from itertools import product

import numpy as np
import pandas as pd
import pytest

from sealsalmon import InputError, coastwide, printed
from sealsalmon.coastwide import Corrections, Factors, energetics, lifecycle, summaries
from sealsalmon.coastwide.inputs import TABLES

DAYS = dict(enumerate([31, 28.25, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31], start=1))


def plain_loop(tables, corrected):
    """Follow the calendar one month at a time, straight from the tidy tables."""
    keys = {table.name: list(table.key) for table in TABLES}

    def look(name, column):
        return tables[name].set_index(keys[name])[column].to_dict()

    areas, years = list(tables["areas"]["area"]), sorted(set(tables["abundance"]["year"]))
    stocks = sorted({key[:3] for key in look("smolts", "smolts")})
    smolts, dying = look("smolts", "smolts"), look("mortality", "rate")
    entry, leaving = look("timing", "entry_share"), look("timing", "escapement_rate")
    maturing, length = look("maturation", "rate"), look("lengths", "length_mm")
    spread, oldest = look("distribution", "share"), max(age for age, _ in dying)

    animals, moving = look("abundance", "animals"), look("movement", "share")
    efficiency, follows = look("predators", "efficiency"), look("predators", "diet_follows")
    diets = look("diet", "chinook_share_for_smolts"), look("diet", "chinook_share")
    chosen, demand = look("selectivity", "share"), defaultdict(float)
    for c in tables["classes"].itertuples():
        p = c.predator
        need = animals[p, c.home, c.year] * c.share * c.alpha * c.mass_kg**0.75 / efficiency[p]
        for month, area, age in product(DAYS, areas, range(oldest + 1)):
            diet = diets[age > 0][p, c.home if follows[p] == "home" else area, month]
            here = moving[p, c.home, c.sex, month, area]
            demand[p, c.year, month, area, age] += (
                DAYS[month] * need * here * diet * chosen[p, area, month, age]
            )

    eaten = defaultdict(lambda: np.zeros(2))

    def hunt(fish, label, year, month, area, age):
        if not any(fish.values()):
            return fish
        left = {}
        for (stock, state), number in fish.items():
            mm = length[*stock, state, age, month]
            kg = math.exp((math.log(0.000011 * mm ** (3.122 if corrected else 3.12)) - 7.54) / 0.94)
            share = number / sum(fish.values())
            wanted = {
                p: demand[p, year, month, area, age] * share / (0.000011 * mm**3.122)
                for p in efficiency
            }
            removed = min(sum(wanted.values()), 0.95 * number)
            for p, count in wanted.items():
                count *= removed / sum(wanted.values()) if corrected and number else 1
                eaten[label, month, p, area, age, *stock] += count * kg / 1000, count
            left[stock, state] = number - removed
        return left

    carried = defaultdict(float)
    for label, year in [(None, years[0])] * oldest + [(year, year) for year in years]:
        sea = {}
        for stock, age in product(stocks, range(1, oldest + 1)):
            sea[stock, "maturing", age] = carried[stock, age - 1] * maturing[*stock, age]
            sea[stock, "immature", age] = carried[stock, age - 1] * (1 - maturing[*stock, age])
        pool, uneaten = dict.fromkeys(stocks, 0), dict.fromkeys(stocks, 0)
        for month in DAYS:
            for stock in stocks:
                pool[stock] = (pool[stock] + uneaten[stock]) * (1 - dying[0, month])
            for area in areas:
                new = {
                    (s, "immature"): smolts[*s, year] * entry[*s, month]
                    for s in stocks
                    if s[0] == area
                }
                uneaten |= {s: n for (s, _), n in hunt(new, label, year, month, area, 0).items()}
            before, sea = sea, dict.fromkeys(sea, 0)
            for age, area in product(range(1, oldest + 1), areas):
                here = {}
                for stock, state in product(stocks, ("immature", "maturing")):
                    spared = month == 1 and state == "immature" and not corrected
                    alive = before[stock, state, age] * (1 if spared else 1 - dying[age, month])
                    here[stock, state] = alive * spread[*stock, month, area]
                for (stock, state), n in hunt(here, label, year, month, area, age).items():
                    staying = 1 - leaving[*stock, month] if state == "maturing" else 1
                    sea[stock, state, age] += n * staying
        carried = {(s, age): n for (s, state, age), n in sea.items() if state == "immature"}
        carried |= {(s, 0): pool[s] + uneaten[s] * (1 - dying[0, 12]) for s in stocks}
    return eaten


@pytest.mark.parametrize("variant", ["published", "corrected"])
def test_the_arrays_equal_a_plain_loop(tiny, variant):
    axes = ["year", "month", "predator", "area", "ocean_age", "origin", "run", "rearing"]
    ours = coastwide.consume(coastwide.read_coast(tiny), variant).table(*axes).set_index(axes)
    looped = plain_loop(tiny, corrected=variant == "corrected")
    np.testing.assert_allclose(ours, [looped[cell] for cell in ours.index], rtol=1e-9)


def test_the_tiny_coast_has_months_on_both_sides_of_the_cap(tiny):
    eaten = coastwide.consume(coastwide.read_coast(tiny))
    cells = ("year", "month", "area", "ocean_age")
    assert 0.05 < (eaten.table(*cells)["fish"] > eaten.present(*cells)["fish"]).mean() < 0.95


def test_one_predator_matches_the_closed_form(smallest):
    kcal = 1000 * 3000 * 0.1 * 365.25
    expected = [0.25 * kcal / (0.000011 * 100**3.122), 0.75 * kcal / (0.000011 * 500**3.122)]
    eaten = coastwide.consume(coastwide.read_coast(smallest))
    np.testing.assert_allclose(eaten.table("ocean_age")["fish"], expected)
    assert eaten.demand().iloc[0].tolist() == pytest.approx([kcal, 0])


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("variant", ["published", "corrected"])
def test_fish_are_conserved(make_tiny, seed, variant):
    tables = make_tiny(seed)
    tables["distribution"]["share"] *= 0.99  # rounded shares must not lose fish either
    tables["timing"]["entry_share"] *= 1.01
    ledger = coastwide.consume(coastwide.read_coast(tables), variant).ledger()
    came = ledger["at_sea_before"] + ledger["entered"]
    went = ledger[["removed", "died", "escaped", "at_sea"]].sum(axis=1)
    np.testing.assert_allclose(came, went, rtol=1e-12)
    np.testing.assert_allclose(ledger["entered"], tables["smolts"].groupby("year")["smolts"].sum())


@pytest.mark.parametrize("pinnipeds", [1, 30, 10_000])
def test_corrected_never_eats_more_than_is_there(tiny, pinnipeds):
    eaten = coastwide.consume(coastwide.read_coast(tiny), "corrected", Factors(pinnipeds=pinnipeds))
    cells = ("year", "month", "area", "ocean_age", "origin", "run")
    assert (eaten.table(*cells)["fish"] <= 0.95 * eaten.present(*cells)["fish"] * (1 + 1e-12)).all()
    np.testing.assert_allclose(eaten.table("year")["fish"], eaten.ledger()["removed"])


def test_with_no_predators_nothing_is_eaten(tiny):
    tiny["abundance"]["animals"] = 0
    eaten = coastwide.consume(coastwide.read_coast(tiny))
    assert eaten.total() == (0, 0)
    assert not eaten.ledger()["removed"].any()


def test_with_no_salmon_all_demand_is_unmet(tiny):
    eaten = coastwide.consume(coastwide.read_coast(tiny), factors=Factors(smolts=0))
    wanted, unmet = eaten.demand().iloc[0]
    assert eaten.total() == (0, 0)
    assert unmet == wanted > 0


def test_seal_scale_touches_only_seals(tiny):
    coast = coastwide.read_coast(tiny)
    usual, halved = (
        coastwide.consume(coast, factors=Factors(seals=scale)).demand("predator")["kcal"]
        for scale in (1, 0.5)
    )
    assert (halved / usual).tolist() == pytest.approx([1, 0.5])


@pytest.mark.parametrize(("factor", "share"), [(0, 0), (2, 0.5), (50, 1)])
def test_moving_the_diet_to_smolts_keeps_its_energy(smallest, factor, share):
    coast = coastwide.read_coast(smallest)
    kcal = coastwide.consume(coast, factors=Factors(smolt_share=factor)).demand("ocean_age")["kcal"]
    assert (kcal / (3e5 * 365.25)).tolist() == pytest.approx([share, 1 - share])


def test_chinook_cannot_be_more_than_the_whole_diet(smallest):
    eaten = coastwide.consume(coastwide.read_coast(smallest), factors=Factors(diet=50))
    assert eaten.demand()["kcal"].item() == pytest.approx(3e6 * 365.25)


@pytest.mark.parametrize("year", [1970, 1972, 2015])
def test_a_year_needs_only_its_own_salmon_lifetime(year):
    coast = coastwide.simulated_coast()
    whole, part = (coastwide.consume(c, "corrected") for c in (coast, coast.ending_in(year)))
    assert part.total(year=year) == pytest.approx(whole.total(year=year), rel=1e-12)


def test_choosing_values_equals_filtering_the_full_table(tiny):
    eaten = coastwide.consume(coastwide.read_coast(tiny))
    full = eaten.table("origin", "run", "month", "predator")
    kept = full[(full["run"] == "late") & (full["origin"] == "East") & (full["month"] < 4)]
    chosen = eaten.table("predator", run="late", origin="East", month=range(1, 4))
    pd.testing.assert_frame_equal(
        chosen, kept.groupby("predator", as_index=False)[["tonnes", "fish"]].sum()
    )
    assert eaten.total(predator=[]) == (0, 0)
    assert eaten.table().iloc[0].tolist() == pytest.approx(eaten.total())


def test_salmon_per_whale_counts_the_whales_in_each_area():
    eaten = coastwide.consume(coastwide.simulated_coast())
    ours = coastwide.salmon_per_whale(eaten).set_index(["year", "area"]).loc[2015, "Cape Nowhere"]
    whales = eaten.coast.abundance.query("year == 2015 and predator == 'whales'")
    in_area = whales.set_index("home")["animals"] @ pd.Series(
        {"Teacup Sound": 0.3, "Farbanks": 0.2}
    )
    adults = eaten.present(year=2015, month=6, area="Cape Nowhere", ocean_age=[2, 3, 4])
    assert ours["per_whale"] == pytest.approx(adults["fish"].item() / in_area)


def test_harvest_that_is_not_given_is_missing_rather_than_zero(tiny):
    tiny["harvest"] = pd.DataFrame({"area": "east", "year": [1950, 2001], "fish": [5, 7]})
    eaten = coastwide.consume(coastwide.read_coast(tiny))
    frame = summaries.against_harvest(eaten)
    assert frame.set_index(["year", "area"])["harvest_fish"].dropna().to_dict() == {
        (2001, "East"): 7
    }
    assert frame["eaten_fish"].sum() == pytest.approx(eaten.total(ocean_age=2).fish)


def test_the_constants_are_the_printed_ones():
    constants = printed.constants("coastwide/constants")
    assert constants["kleiber_exponent"] == energetics.KLEIBER_EXPONENT
    assert constants["condition_kcal"] == energetics.CONDITION_KCAL
    assert constants["most_taken"] == lifecycle.MOST_TAKEN


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        (lambda e: e.table("species"), 'no axis "species"'),
        (lambda e: e.present("predator"), 'no axis "predator"'),
        (lambda e: e.total(area="North"), "Choose from West, East"),
        (lambda e: e.coast.ending_in(1999), "from 2000 to 2003"),
        (lambda e: coastwide.consume(e.coast, "fixed"), 'no variant "fixed"'),
        (lambda e: coastwide.salmon_per_whale(e, month=0), 'no month "0"'),
        (lambda e: Corrections.of("published", ["cap"]), "cap_consumption"),
        (lambda e: Factors(seals=-1), "seals is -1"),
        (lambda e: Factors(smolt_length=0), "above zero"),
        (lambda e: Factors(diet=math.nan), "diet is nan"),
    ],
)
def test_mistakes_are_named(tiny, mistake, message):
    with pytest.raises(InputError, match=message):
        mistake(coastwide.consume(coastwide.read_coast(tiny)))
