"""The fit of other mortality, against planted truths and a closed form."""

import numpy as np
import pytest
from scipy import stats

from sealsalmon import InputError, predation
from sealsalmon.predation.study.cautions import about_trawls
from sealsalmon.predation.trawls import compare_exponents

COHO = predation.study_assumptions("coho")
YEARS = predation.study_abundance("coho")


@pytest.mark.parametrize("accounting", ["published", "exact"])
@pytest.mark.parametrize("planted", [0.05, 0.47, 0.6])
def test_exact_trawls_return_the_planted_value(planted, accounting):
    model = COHO.replace(accounting=accounting)
    truth = model.replace(reference_mortality=planted, trawl_cv=1e-9)
    fit = predation.fit_trawls(model, YEARS, predation.simulate_trawls(truth, YEARS, seed=1))
    assert fit.reference_mortality == pytest.approx(planted, abs=1e-6)
    assert fit.assumptions.reference_mortality == fit.reference_mortality


def test_the_standard_error_matches_the_scatter_of_repeated_fits():
    fits = [
        predation.fit_trawls(COHO, YEARS, predation.simulate_trawls(COHO, YEARS, seed))
        for seed in range(60)
    ]
    scores = np.array([(fit.reference_mortality - 0.47) / fit.standard_error for fit in fits])
    assert abs(scores.mean()) < 3 / np.sqrt(60)
    assert scores.std() == pytest.approx(1, abs=3 / np.sqrt(120))


def test_without_seals_the_fit_is_a_mean_of_logs():
    sealless = COHO.replace(seal_scale=0, growth_cm_per_month=0)
    trawls = predation.simulate_trawls(sealless, YEARS, seed=3)
    fit = predation.fit_trawls(sealless, YEARS, trawls)

    exposure = 21 * 7.5 / 52  # weeks 3 to 23, at 10 cm against 75
    losses = np.log((0.7 * YEARS["hatchery"] + YEARS["wild"]) / trawls["abundance"])
    sd = np.sqrt(np.log(1.09))
    log_likelihood = stats.norm.logpdf(losses, losses.mean(), sd).sum()
    assert fit.reference_mortality == pytest.approx(losses.mean() / exposure, abs=1e-6)
    assert fit.standard_error == pytest.approx(sd / exposure / np.sqrt(13), rel=1e-4)
    assert fit.aicc == pytest.approx(-2 * log_likelihood + 2 + 4 / 11)


@pytest.mark.parametrize("species", ["coho", "chinook"])
def test_the_exponent_is_confounded_with_the_reference_mortality(species):
    truth, years = predation.study_assumptions(species), predation.study_abundance(species)
    table = compare_exponents(truth, years, predation.simulate_trawls(truth, years, seed=1))
    assert table["delta_aicc"].max() < 2
    assert table["reference_mortality"].iloc[0] > 1.8 * table["reference_mortality"].iloc[-1]


def test_trawls_are_matched_by_year():
    trawls = predation.simulate_trawls(COHO, YEARS, seed=1).iloc[[9, 2, 5, 12]]
    stray = trawls.reset_index(drop=True)
    stray.loc[4] = [1999, 5e6]
    fit = predation.fit_trawls(COHO, YEARS, stray)
    same = predation.fit_trawls(COHO, YEARS[YEARS["year"].isin(trawls["year"])], trawls)
    assert fit.table["year"].tolist() == [2006, 2009, 2013, 2016]
    assert fit.reference_mortality == same.reference_mortality


def test_more_fish_than_the_seals_leave_puts_the_fit_at_its_bound():
    fit = predation.fit_trawls(COHO, YEARS, YEARS[["year"]].assign(abundance=2e7))
    assert fit.at_bound
    assert 0 < fit.standard_error < 1
    assert "even with no other mortality" in " ".join(about_trawls(YEARS, fit, YEARS))


def test_only_trawls_noisier_than_their_cv_draw_a_warning():
    def cautions(cv):
        trawls = predation.simulate_trawls(COHO.replace(trawl_cv=cv), YEARS, seed=1)
        return about_trawls(trawls, predation.fit_trawls(COHO, YEARS, trawls), YEARS)

    assert cautions(0.3) == []
    assert "standard error is too small" in cautions(2)[0]


def test_trawls_typed_in_thousands_draw_a_warning():
    trawls = predation.simulate_trawls(COHO, YEARS, seed=1).eval("abundance = abundance / 1000")
    fit = predation.fit_trawls(COHO, YEARS, trawls)
    assert "written in full" in about_trawls(trawls, fit, YEARS)[0]


def test_too_few_years_in_common_are_refused():
    trawls = predation.simulate_trawls(COHO, YEARS, seed=1).assign(year=YEARS["year"] + 11)
    with pytest.raises(InputError, match="only 2 of its years"):
        predation.fit_trawls(COHO, YEARS, trawls)
