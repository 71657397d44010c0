import numpy as np
import pandas as pd
import pytest
from scipy import stats

from sealsalmon import InputError, diet, printed
from sealsalmon.diet.parameters import Parameters
from sealsalmon.diet.study import experiments, study_ration_kg
from sealsalmon.diet.variance import between_occasions

SEALS = pd.DataFrame({"season": ["Spring"], "count": [100], "days": [50], "count_cv": [0.3]})


def one_prey_each(prey, dates):
    return pd.DataFrame(
        {"scat": range(len(prey)), "date": dates, "prey": prey, "count": 1, "mass_g": 100}
    )


def test_on_one_occasion_the_bootstrap_is_binomial_and_the_appendix_is_silent():
    result = diet.estimate_diet(one_prey_each(["a"] * 60 + ["b"] * 140, "2020-04-01"), draws=4000)
    bounds = result.composition.loc[0, ["ssfo_low", "ssfo_high"]]
    assert list(bounds) == pytest.approx(stats.binom.ppf([0.025, 0.975], 200, 0.3) / 200, abs=0.006)
    assert result.variance["standard_error"].isna().all()
    assert "single occasion" in result.warnings[0]


def test_a_single_scat_has_no_interval():
    result = diet.estimate_diet(one_prey_each(["a"], "2020-04-01"), draws=20)
    assert result.composition.filter(regex="low|high").isna().all(axis=None)


def test_the_bootstrap_draws_dates_within_fixed_years():
    days = np.repeat(pd.date_range("2020-04-01", periods=10), 30)
    by_date = diet.estimate_diet(one_prey_each(["a"] * 150 + ["b"] * 150, days), draws=4000)
    assert by_date.variance.loc[0, "bootstrap_error"] == pytest.approx(np.sqrt(0.25 / 10), rel=0.05)
    two_years = days.where(days.day <= 5, days + pd.Timedelta(days=365))
    by_year = diet.estimate_diet(one_prey_each(["a"] * 150 + ["b"] * 150, two_years), draws=50)
    assert list(by_year.variance.loc[0, ["bootstrap_error", "standard_error"]]) == [0, 0]


def test_one_date_a_year_still_has_a_spread():
    dates = [f"{year}-04-01" for year in range(2010, 2020)]
    variance = diet.estimate_diet(one_prey_each(["a", "b"] * 5, dates), draws=4000).variance
    assert variance.loc[0, "standard_error"] == pytest.approx(stats.sem([0, 1] * 5))
    assert variance.loc[0, "bootstrap_error"] == pytest.approx(np.sqrt(0.25 / 10), rel=0.05)


@pytest.mark.parametrize("years", [2, 3])
def test_two_stage_variance_matches_the_scatter_of_repeated_studies(years):
    generator = np.random.default_rng(0)
    annual = generator.permuted(np.tile([[0.0], [1.0], [3.0]], 20_000), axis=0)[:years]
    year = np.repeat(np.arange(years), 4)
    shares = annual[year] + generator.normal(0, 2, (len(year), 20_000))
    from_years, from_dates = between_occasions(shares, year, study_years=3)
    assert (from_years + from_dates).mean() == pytest.approx(shares.mean(axis=0).var(), rel=0.03)


def test_the_delta_method_matches_numerical_derivatives():
    masses_g = {"coho": [20, 35, 50], "chinook": [900, 1500], "hake": [200, 260, 410, 300]}
    rows = [(name, mass) for name, masses in masses_g.items() for mass in masses] + [
        ("salmon", None)
    ] * 6
    day = pd.DataFrame(rows, columns=["prey", "mass_g"]).rename_axis("scat").reset_index()
    table = pd.concat(
        [day.assign(date=date) for date in ("2020-04-01", "2020-04-02")], ignore_index=True
    )
    prey = pd.DataFrame({"prey": ["coho", "chinook"], "group": "salmon"})
    result = diet.estimate_diet(
        diet.read_scats(table, prey=prey, rows="items"), masses="mean", draws=0
    )

    def share_and_rate(point):
        *mean_g, gamma = point
        number = np.array([3 + 6 * gamma, 2 + 6 * (1 - gamma), 4])
        return np.concatenate([number * mean_g, number]) / (number @ mean_g)

    point = np.array([*map(np.mean, masses_g.values()), 0.6])
    variances = [*(stats.sem(masses * 2) ** 2 for masses in masses_g.values()), 0.6 * 0.4 / 10]
    slopes = np.array([share_and_rate(point + 1e-9j * step).imag / 1e-9 for step in np.eye(4)])
    expected = variances @ slopes**2
    order = list(masses_g)
    np.testing.assert_allclose(
        result.variance.set_index("prey").loc[order, "from_biomass"], expected[:3]
    )

    split = (
        diet.estimate_consumption(result, SEALS, correction_cv=0.4)
        .variance.set_index("prey")
        .loc[order]
    )
    rate_cv2 = expected[3:] / share_and_rate(point)[3:] ** 2
    np.testing.assert_allclose(split["cv"] ** 2, rate_cv2 + 0.5**2)
    np.testing.assert_allclose(split["biomass"], rate_cv2 / (rate_cv2 + 0.5**2))


def test_with_one_prey_the_interval_is_that_of_the_seals():
    result = diet.estimate_diet(one_prey_each(["a"] * 4, "2020-04-01"), draws=20_000)
    eaten = diet.estimate_consumption(
        result, SEALS, ration_kg=2, haul_out_correction=1.5, correction_cv=0
    ).eaten
    sigma = np.sqrt(np.log(1.09))
    bounds = stats.lognorm.ppf([0.025, 0.975], sigma, scale=150_000 * np.exp(-(sigma**2) / 2))
    assert list(eaten.loc[0, ["tonnes", "fish"]]) == pytest.approx([15, 150_000])
    assert list(eaten.loc[0, ["fish_low", "fish_high"]]) == pytest.approx(bounds, rel=0.02)


def test_numbers_eaten_need_counts_and_matching_seasons():
    result = diet.estimate_diet(
        one_prey_each(["a", "b"], "2020-04-01").drop(columns="count"), draws=0
    )
    eaten = diet.estimate_consumption(result, SEALS).eaten
    assert eaten["fish"].isna().all()
    assert eaten["tonnes"].notna().all()
    with pytest.raises(InputError, match="Name the seasons alike"):
        diet.estimate_consumption(result, SEALS.assign(season="dry"))


def test_the_defaults_are_the_studys():
    constants = printed.constants("diet/constants") | {"ration_kg": study_ration_kg()}
    for name in ("ration_kg", "haul_out_correction", "correction_cv"):
        assert diet.estimate_consumption.__kwdefaults__[name] == pytest.approx(constants[name])
        assert getattr(Parameters(), name) == pytest.approx(constants[name])


def test_biomass_reconstruction_recovers_a_planted_diet_and_frequency_does_not():
    ratios = experiments.bias(40, scats_each=1000).pivot(
        index="mass_g", columns="estimator", values="ratio"
    )
    np.testing.assert_allclose(ratios["biomass"], 1, atol=0.15)
    assert ratios["ssfo"].iloc[0] > 5
    assert ratios["ssfo"].iloc[-1] < 0.1


def test_intervals_cover_common_prey_and_fall_short_for_salmon_as_the_chapter_says():
    held = experiments.coverage(200).set_index("prey")
    salmon = held.index.str.contains("salmon")
    assert held.loc[~salmon, "bootstrap"].mean() == pytest.approx(0.95, abs=0.02)
    assert 0.85 < held.loc[salmon, "bootstrap"].mean() < 0.94
    assert (held["appendix"] < held["bootstrap"]).all()
    assert (held["appendix"] < held["appendix_literal"]).all()


def test_the_scats_said_to_be_needed_give_the_target():
    planned = experiments.scats_needed(experiments.precision(300, [(6, 45)]), 0.08)
    occasions = round(planned["Flatfish"] / 45)
    achieved = experiments.precision(200, [(occasions, 45)], seed=1).set_index("prey")
    assert achieved.loc["Flatfish", "cv"] == pytest.approx(0.08, rel=0.15)


@pytest.mark.parametrize(
    ("months", "misses_a_year"),
    [
        (["2001-04", "2002-04", "2002-09", "2003-09"], True),  # no season has all three years
        (["2001-09", "2002-04", "2002-09", "2003-04"], False),  # two years' work, from September
    ],
)
def test_years_vary_only_in_a_season_that_missed_one(months, misses_a_year):
    dates = [f"{month}-{day}" for month in months for day in (10, 20)]
    prey = list("aabbaabb" if misses_a_year else "aaaabbbb")
    variance = diet.estimate_diet(one_prey_each(prey, dates), draws=0).variance
    two_of_three = (1 - 2 / 3) * np.var([0, 1], ddof=1) / 2
    if misses_a_year:
        np.testing.assert_allclose(variance["from_year"], two_of_three)
    else:
        assert (variance["from_year"] == 0).all()
