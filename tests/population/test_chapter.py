import functools
import json
import re
from unittest import mock

import numpy as np
import pandas as pd
import pytest

from sealsalmon import InputError, population, printed
from sealsalmon.notebook import Run
from sealsalmon.population import alternatives, wording
from sealsalmon.population.parameters import Parameters
from support import assert_every_parameter_matters, execute

SURVEYS = printed.table("surveys/british_columbia")


@pytest.fixture
def only_the_main_fit(monkeypatch):
    """Draw no charts, and compute only once the slow results that no saved table needs afresh."""

    def once(module, name):
        function, results = getattr(module, name), []

        def first_result(*arguments, **options):
            results.append(results[0] if results else function(*arguments, **options))
            return results[0]

        monkeypatch.setattr(module, name, first_result)

    for name in ("sensitivity", "rival_models", "explorer_curves"):
        once(alternatives, name)
    once(population, "fit")  # the chapter calls it directly only for its second example
    monkeypatch.setattr(Run, "figure", mock.Mock())
    monkeypatch.setattr(population, "charts", mock.Mock(), raising=False)


@pytest.fixture(scope="module", autouse=True)
def usual_hunt_fitted_once():
    simulate_hunt, fit = functools.cache(population.simulate_hunt), alternatives.Case.fit
    surveys, fit_once = simulate_hunt(Parameters().seed).surveys, []

    def remembering(case):
        if case.surveys is not surveys:
            return fit(case)
        fit_once.append(fit_once[0] if fit_once else fit(case))
        return fit_once[0]

    with (
        mock.patch.object(population, "simulate_hunt", simulate_hunt),
        mock.patch.object(alternatives.Case, "fit", remembering),
    ):
        yield


@pytest.fixture(autouse=True)
def small_vulnerability_grid(monkeypatch):
    columns = ["early_vulnerability", "late_vulnerability", "delta", "weight", "start"]
    monkeypatch.setattr(
        alternatives, "vulnerability_grid", lambda _: pd.DataFrame(1.0, [0], columns)
    )


def write(folder, name, frame):
    frame.to_csv(folder / name, index=False)
    return str(folder / name)


def test_the_default_run_answers_for_british_columbia():
    run = execute("population", source="simulated")
    table = run.tables["abundance"]
    assert list(table) == ["year", "abundance", "low", "high"]
    assert table["year"].tolist() == list(range(1973, 2019))
    assert ((table["low"] < table["abundance"]) & (table["abundance"] < table["high"])).all()
    assert run.headlines["equilibrium"] < run.headlines["capacity"]
    assert "Numbers have levelled off" in run.text
    assert "The study also finds" in run.text
    assert "The surveys end in 2014" in run.text
    assert "The misses come in runs" in run.text
    assert "Skua Bank" in run.text


def test_counts_that_never_level_off_are_said_to_identify_no_capacity(tmp_path):
    years = np.arange(2000, 2020)
    seals = 900 * 1.05 ** (years - 2000) * np.random.default_rng(1).lognormal(0, 0.04, 20)
    surveys = pd.DataFrame({"year": years, "abundance": np.where(years % 4 == 1, np.nan, seals)})
    removals = pd.DataFrame({"year": [1998, 2003, 2010], "removals": [30, 25, 60]})
    run = execute(
        "population",
        surveys_file=write(tmp_path, "surveys.csv", surveys),
        removals_file=write(tmp_path, "removals.csv", removals),
    )
    run.write(tmp_path / "out")
    results = json.loads((tmp_path / "out" / "results.json").read_text(encoding="utf-8"))
    assert "cannot identify the carrying capacity" in results["warnings"][0]
    assert results["headlines"]["capacity"] is None
    assert "**The data cannot identify the carrying capacity.**" in run.text
    assert "Numbers have levelled off" not in run.text
    assert "The study also finds" not in run.text
    assert not re.search(r"\b(nan|inf)\b", run.text)


def test_a_fit_that_did_not_converge_gives_no_answer():
    run = execute("population", max_iterations=1)
    assert "did not converge" in run.warnings[0]
    assert "no answer to quote" in run.text
    assert run.headlines["converged"] is False


def test_a_rival_that_fits_no_closer_is_not_called_decisive():
    level = pd.DataFrame({"year": range(2005, 2021, 3), "abundance": [41, 44, 39, 42, 40, 43]})
    case = alternatives.Case(level, None, None, population.read_life_table())
    ranked = population.rank(alternatives.rival_models(case))
    assert "only because it has fewer parameters" in wording.ranking(ranked)


def test_too_few_surveys_is_a_clear_error(tmp_path):
    with pytest.raises(InputError, match=r"Too few surveys: few\.csv has 4"):
        execute("population", surveys_file=write(tmp_path, "few.csv", SURVEYS[:4]))


def test_every_parameter_matters(tmp_path, only_the_main_fit):
    ages = pd.DataFrame({"year": 1990, "sex": "female", "age": [1, 4, 30], "count": [40, 30, 5]})
    kills = {"removals_file": pd.DataFrame({"year": [1980, 1981], "removals": 900})}
    early = {"surveys_file": SURVEYS.assign(year=SURVEYS["year"] - 80)}
    assert_every_parameter_matters(
        "population",
        tmp_path,
        quick={"max_iterations": 2, "source": "simulated"},
        changes={
            "surveys_file": SURVEYS[1:],
            **kills,
            "ages_file": ages,
            "life_table_file": printed.table("population/life_table").replace(0.73, 0.8),
            "mortality_scale": 0.8,
            "theta": 2,
            "birth_rate_at_capacity": 0.3,
            "recruitment_sd": 0,
            "observability": 0.9,
            "observability_sd": 0.15,
            "age_sample_size": 5,
            "early_vulnerability": 0.1,
            "late_vulnerability": 0.1,
            "accounting": "exact",
            "start_ages": "stationary",
            "last_year": 2025,
            "max_iterations": 1,
            "seed": 1,
        },
        given={
            "age_sample_size": {"ages_file": ages},
            "early_vulnerability": early,
            "late_vulnerability": kills,
            "accounting": kills,
        },
    )
