"""Monte Carlo intervals and the seasonal check."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sealsalmon import InputError, predation

COHO = predation.study_assumptions("coho")
YEARS = predation.study_abundance("coho")


def test_with_only_the_seals_uncertain_the_interval_is_the_normal_one():
    seals_only = COHO.replace(ration_half_range_kg=0, reference_mortality_se=0, seal_scale=0.5)
    mean = predation.estimate_predation(seals_only, YEARS, draws=20_000, seed=1).mean
    expected = stats.norm.interval(0.95, mean.eaten, 0.07 * mean.eaten)
    assert (mean.eaten_low, mean.eaten_high) == pytest.approx(expected, rel=0.005)


def test_a_few_draws_of_2016_run_out_of_fish_and_stay_finite():
    annual = predation.estimate_predation(COHO, YEARS, seed=1).annual.set_index("year")
    assert annual.at[2016, "share_exhausted"] == pytest.approx(0.035, abs=0.006)
    assert annual.at[2012, "share_exhausted"] < 0.001
    assert np.isfinite(annual).all(axis=None)
    assert (annual["eaten_high"] < annual["smolts"]).all()


def test_a_year_depends_on_the_seed_but_not_on_the_other_years():
    def year_2010(years, seed):
        return (
            predation.estimate_predation(COHO, years, 200, seed).annual.set_index("year").loc[2010]
        )

    pd.testing.assert_series_equal(year_2010(YEARS, 1), year_2010(YEARS.query("year == 2010"), 1))
    assert year_2010(YEARS, 1).eaten_low != year_2010(YEARS, 2).eaten_low


def test_an_error_in_one_months_diet_gives_the_gamma_interval():
    diet = pd.DataFrame({"month": [5, 6], "proportion": [0, 0.01], "proportion_se": [None, 0.005]})
    exact = COHO.replace(diet=diet, seal_cv=0, ration_half_range_kg=0)
    diet_cv = predation.monthly_cv(diet)
    mean = predation.estimate_predation(exact, YEARS.tail(1), 20_000, 1, diet_cv=diet_cv).mean
    expected = stats.gamma.interval(0.95, 4, scale=mean.proportion_eaten / 4)
    bounds = (mean.proportion_eaten_scats_low, mean.proportion_eaten_scats_high)
    assert bounds == pytest.approx(expected, rel=0.03)
    assert predation.monthly_cv(diet[["month", "proportion"]]) is None


def test_impossible_requests_are_refused():
    with pytest.raises(InputError, match="draws x years"):
        predation.estimate_predation(COHO, YEARS, draws=10**9)
    with pytest.raises(InputError, match="at least one"):
        predation.estimate_predation(COHO, YEARS, draws=0)
    with pytest.raises(InputError, match="seal_scale holds several"):
        predation.estimate_predation(COHO.replace(seal_scale=[[1], [2]]), YEARS)


@pytest.mark.parametrize("species", ["coho", "chinook"])
def test_the_seasonal_check_satisfies_the_catch_equation(species):
    d = predation.stanza_check(species, draws=500, seed=1)
    entering = d.smolts * np.exp(-d.freshwater_mortality)
    catch = d.seal_mortality / d.summer_mortality * entering * (1 - np.exp(-d.summer_mortality))
    assert catch.to_numpy() == pytest.approx(d.eaten.to_numpy())  # equation 12
    seasons = d.freshwater_mortality + d.summer_mortality + d.winter_mortality
    assert seasons.to_numpy() == pytest.approx(d.total_mortality.to_numpy())


def test_without_hatchery_fish_the_seasonal_check_often_eats_more_than_die():
    assert predation.stanza_check(hatchery=0, seed=1)["impossible"].mean() > 0.2
    assert predation.stanza_check(seed=1)["impossible"].mean() < 0.01
