"""The model against the printed tables, and the public data against both."""

from collections import Counter

import numpy as np
import pandas as pd
import pytest

from sealsalmon import predation, printed
from sealsalmon.predation import comparison, history, public_data, scenarios
from sealsalmon.predation.study import printed_results

COHO = predation.study_assumptions("coho")
YEARS = predation.study_abundance("coho")


@pytest.mark.parametrize(("species", "relative"), [("coho", 0.02), ("chinook", 0.03)])
def test_every_year_matches_the_printed_table(species, relative):
    cohorts = predation.run_years(
        predation.study_assumptions(species), predation.study_abundance(species)
    )
    table = printed_results(species).query("year >= 2004")
    assert cohorts.proportion_eaten == pytest.approx(table["proportion_eaten"].to_numpy(), abs=0.01)
    assert cohorts.seal_mortality == pytest.approx(table["seal_mortality"].to_numpy(), rel=relative)


def test_the_printed_divisor_or_freshwater_deaths_counted_twice_miss_the_results():
    heavy = COHO.replace(mass_coefficient=COHO.mass_coefficient * 10)
    assert scenarios.mean_eaten(heavy, YEARS) == pytest.approx(0.052, abs=0.001)
    assert scenarios.mean_eaten(COHO.replace(wild_scale=0.7), YEARS) > 0.6


def test_the_scorecard_holds_every_cell_and_never_calls_chinook_reproduced():
    rows = comparison.scorecard()
    for table, verdict in {"Table A.4": "reproduced", "Table B4": "calibrated"}.items():
        cells = [row for row in rows if row.where == table and row.ours is not None]
        per_year = Counter(row.quantity.split(", ")[1] for row in cells)
        assert all(per_year[str(year)] >= 5 for year in range(1970, 2004))
        assert all(per_year[str(year)] == 6 for year in range(2004, 2017))
        medians = [row for row in cells if row.quantity[-4:] in map(str, range(2004, 2017))]
        assert Counter(row.verdict for row in medians) == {verdict: 26}
    # The chapter says that the bounds of mortality are most of the misses.
    misses = [row.quantity for row in rows if row.verdict == "differs"]
    bounds = [text for text in misses if text.startswith("Seal mortality") and "bound" in text]
    assert len(bounds) > len(misses) / 2


def test_the_trawls_cv_explains_the_intervals_of_coho_and_part_of_those_of_chinook():
    def gaps(species):
        study, years = predation.study_assumptions(species), predation.study_abundance(species)
        return [
            history.typical_bound_gap(
                predation.estimate_predation(a, years, 4000, 1).annual, species
            )
            for a in (study, history.with_trawl_spread(study))
        ]

    (coho_before, coho_after), (chinook_before, chinook_after) = gaps("coho"), gaps("chinook")
    assert coho_after < 0.05 < coho_before
    assert 0.05 < chinook_after < chinook_before


def test_the_implied_seals_give_back_the_printed_proportions():
    cohorts = predation.run_years(COHO, history.implied_abundance("coho"))
    assert cohorts.proportion_eaten == pytest.approx(printed_results("coho")["proportion_eaten"])


def test_the_explorer_agrees_with_direct_runs():
    grid = scenarios.explorer_grid(COHO, YEARS).set_index(["pressure", "cm"])
    direct = predation.run_years(
        COHO.replace(seal_scale=0.5, diet_scale=1.3, entry_length_cm=12), YEARS
    )
    shown = grid.loc[50 * 130, 12]
    assert (shown.alive[0], shown.eaten[0]) == (1000, 0)
    assert shown.eaten[-1] == round(1000 * direct.proportion_eaten.mean())
    assert shown.alive[-1] == round(1000 * direct.survival.mean())


def test_the_later_scats_give_far_less_beyond_sampling_error():
    table = scenarios.by_scat_set(COHO, YEARS, "coho", seed=1).set_index("samples")
    earlier, later = table.loc["2012–14, all ages"], table.loc["2015–19, all ages"]
    assert later.low < later.proportion_eaten < later.high < earlier.low
    later_diet = predation.study_assumptions("coho", "2015-19")
    assert later.proportion_eaten == scenarios.mean_eaten(later_diet, YEARS)


@pytest.mark.public("georgia-strait-scats")
def test_the_stored_scat_means_are_those_of_the_public_files():
    stored = printed.table("predation/scat_means")
    pd.testing.assert_frame_equal(stored, public_data.scat_means(), check_dtype=False)


@pytest.mark.public("kendall2025")
def test_the_public_seals_are_the_printed_ones():
    both = public_data.public_abundance("coho").merge(YEARS, on="year")
    assert both["seals_x"].to_numpy() == pytest.approx(both["seals_y"].to_numpy(), abs=1)


@pytest.mark.public("kendall2025")
def test_observed_coho_mortality_rises_with_the_models():
    years = public_data.public_abundance("coho")
    years["modelled"] = predation.run_years(COHO, years).seal_mortality
    both = years.merge(public_data.observed_mortality("coho"))
    assert len(both) == 43
    assert np.corrcoef(both["modelled"], both["observed"])[0, 1] == pytest.approx(0.87, abs=0.01)
