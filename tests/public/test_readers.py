import pandas as pd
import pytest

from sealsalmon import InputError, public
from sealsalmon.public import georgia_scats, kendall

needs_kendall = pytest.mark.public("kendall2025")
needs_scats = pytest.mark.public("georgia-strait-scats")


@needs_kendall
def test_seals_in_2008_are_those_of_thesis_table_2_2():
    seals = kendall.seals().query("year == 2008").set_index("region")["seals"]
    assert seals.round().to_dict() == {
        "Strait of Georgia": 37_552,
        "Puget Sound": 15_032,
        "Juan de Fuca": 2_704,
        "Washington coast": 7_019,
    }


@needs_kendall
def test_the_years_marked_as_carried_forward_are_those_that_repeat():
    seals = kendall.seals()
    repeats = seals.groupby("region")["seals"].diff() == 0
    assert repeats.equals(seals["carried_forward"])


@needs_kendall
@pytest.mark.parametrize("species", ["Chinook", "coho"])
def test_releases_of_both_species_are_in_fish(species):
    releases = kendall.releases(species)
    assert not releases.isna().any(axis=None)
    assert not releases.duplicated(["region", "year"]).any()
    assert releases.query("year == 2000")["releases"].between(1e6, 2e8).all()


@needs_kendall
@pytest.mark.parametrize(("species", "stocks"), [("chinook", 38), ("coho", 44)])
def test_survival_has_each_stock_once_a_year(species, stocks):
    survival = kendall.survival(species)
    assert not survival.isna().any(axis=None)
    assert survival["stock"].nunique() == stocks
    assert not survival.duplicated(["stock", "year"]).any()
    assert survival["survival"].between(0, 0.5).all()


@needs_kendall
def test_yearling_chinook_enter_the_sea_a_year_later():
    survival = kendall.survival("chinook")
    ages = (survival["year"] - survival["brood_year"]).groupby(survival["stock"]).unique()
    assert list(ages["Big Qualicum"]) == [1]
    assert list(ages["Skagit Spring Yearling"]) == [2]


@needs_scats
def test_scat_shares_are_the_files_percentages_as_proportions():
    samples = georgia_scats.samples()
    assert not samples.isna().any(axis=None)
    assert samples["scat"].is_unique
    assert samples["period"].value_counts().to_dict() == {"2012-14": 1435, "2015-19": 2703}
    assert samples[list(georgia_scats.PREY)].sum(axis="columns").max() == pytest.approx(1)

    raw = pd.read_csv(public.path("georgia-strait-scats", "salmon_seal diet_post2015.csv"))
    raw = raw.query("Month == 'May' and Estuary == 'Estuary'")
    ours = samples.query("period == '2015-19' and month == 5 and estuary")
    assert 100 * ours["coho"].mean() == pytest.approx(raw["Coho"].mean())


@needs_scats
def test_hard_parts_join_to_the_samples():
    parts = georgia_scats.hard_parts()
    assert set(parts["prey"]) == {"hake", "herring", "salmon"}
    assert {"XSM", "SM.MED", "UNDET"} <= set(parts["size_class"])
    assert parts["scat"].nunique() == 2366
    assert georgia_scats.samples()["scat"].isin(parts["scat"]).sum() == 2032


def test_an_unknown_species_is_refused():
    with pytest.raises(InputError, match="chinook or coho"):
        kendall.releases("sockeye")


@pytest.mark.parametrize("read", [kendall.seals, georgia_scats.samples, georgia_scats.hard_parts])
def test_without_the_data_a_reader_gives_the_command(read, tmp_path, monkeypatch):
    monkeypatch.setenv("SEALSALMON_DATA", str(tmp_path))
    with pytest.raises(InputError, match="sealsalmon data fetch"):
        read()
