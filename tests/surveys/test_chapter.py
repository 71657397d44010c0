import re

import numpy as np
import pandas as pd
import pytest

from sealsalmon.surveys import inputs, simulate_counts
from support import assert_every_parameter_matters, execute


def rerun(counts, folder, **values):
    counts.to_csv(folder / "counts.csv", index=False)
    return execute("surveys", counts_file=str(folder / "counts.csv"), **values)


def test_the_default_run_fills_every_year_and_keeps_simulated_regions_apart():
    run = execute("surveys", source="simulated")
    table = run.tables["abundance"]
    assert list(table)[:5] == ["region", "year", "abundance", "low", "high"]
    assert table["year"].tolist() == list(range(1973, 2015))
    assert "Example Sound" in set(run.tables["simulated_abundance"]["region"])
    assert "For British Columbia, the best fit finds no counting error" in run.text
    assert "estimated at zero" in run.details["cautions"][0]


@pytest.mark.public("seal-surveys", "kendall2025")
def test_with_public_data_the_four_regions_are_fitted():
    run = execute("surveys")
    assert run.tables["abundance"]["region"].nunique() == 5
    assert not run.warnings


def test_every_parameter_matters(tmp_path):
    changes = {
        "counts_file": inputs.examples()["counts_file"],
        "correction": 1.53,
        "correction_cv": 0.1,
        "mean_reversion": False,
        "shoreline_km": 1000,
        "last_year": 2020,
        "interval": 0.8,
    }
    quick = {"counts_file": simulate_counts(years=range(2000, 2008), surveyed=1)[0]}
    assert_every_parameter_matters("surveys", tmp_path, quick=quick, changes=changes)


def test_a_users_regions_get_their_own_answer_and_their_names_stay_text(tmp_path):
    counts = inputs.examples()["counts_file"].replace({"region": {"Example Sound": "<b>*Bay*"}})
    counts.loc[3, "count"] = np.nan
    run = rerun(counts, tmp_path)
    assert set(run.tables["abundance"]["region"]) == {"<b>*Bay*", "Sample Coast"}
    assert "1 row with a blank count" in run.text
    assert "No haul-out correction was applied" in run.text
    assert "<b>" not in "".join(part for part in run._prose if part not in run.warnings)
    assert "British Columbia" not in run.text


def test_the_shortest_falling_series_gets_true_sentences(tmp_path):
    counts = pd.DataFrame({"year": range(2001, 2006), "count": [900, 700, 650, 420, 400]})
    run = rerun(counts, tmp_path, mean_reversion=False, last_year=2008)
    assert "is forecast to have" in run.text
    assert re.search(r"to a forecast \d+ in 2008", run.text)
    assert "too few surveys to fit the model in which growth can level off" in run.text
    assert "nan" not in run.text.lower().split()


def test_a_few_erratic_counts_give_whole_seals_and_no_absurd_numbers(tmp_path):
    years, seals = [1900, 1901, 1950, 1951, 2019, 2020], [9000, 20, 70000, 3, 8000, 1]
    counts = pd.DataFrame({"year": years, "count": seals})
    run = rerun(counts, tmp_path, last_year=2070, interval=0.999, source="public")
    assert "interval 0 to over 10 billion" in run.text
    assert not re.search(r"\de[+-]\d", run.text)
    assert any("has no effect" in warning for warning in run.warnings)


@pytest.mark.parametrize("header", ["Location", "Haul-out", "haul_out_site"])
def test_the_headers_of_a_field_sheet_are_understood(header):
    sheet = pd.DataFrame({"Area": ["North"], header: ["Rock"], "Year": [2001], "Seals": [40]})
    assert inputs.COUNTS.read(sheet).iloc[0][["region", "site"]].tolist() == ["North", "Rock"]
