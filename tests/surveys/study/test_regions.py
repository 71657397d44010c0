import pytest

from sealsalmon import printed
from sealsalmon.surveys import fit_surveys, regional_counts
from sealsalmon.surveys.study import regions

pytestmark = pytest.mark.public("seal-surveys", "kendall2025")


@pytest.fixture(scope="module")
def others():
    return regions.other_estimates()


def test_the_later_published_series_is_the_one_behind_the_printed_table(others):
    series = others.query("series == @regions.THESIS_SERIES and year == 2008").set_index("region")
    table = printed.table("surveys/regions").set_index("region")
    assert series["abundance"].round().to_dict() == table["abundance_2008"].to_dict()


def test_corrected_counts_add_up_to_that_series_when_every_site_was_counted(others):
    counts = regional_counts().query("region == 'Puget Sound' and year == 1996")
    published = others.query("region == 'Puget Sound' and year == 1996").iloc[0]
    assert (counts["count"] * counts["correction"]).sum() == pytest.approx(published["abundance"])


def test_our_fit_follows_that_series_while_the_surveys_last(others):
    gaps = regions.gaps_from(fit_surveys(regional_counts()), others, regions.THESIS_SERIES)
    # That series keeps the raw count in survey years, so only the average gap should be small.
    assert gaps.groupby("region")["gap"].mean().abs().max() < 0.05
    assert gaps["region"].nunique() == 4


def test_the_later_surveys_are_kept_apart_and_reach_2019():
    assert regional_counts()["year"].max() == 2000
    assert regional_counts(later=True)["year"].max() == 2019


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_years_without_a_survey_are_left_out_without_a_warning():
    assert regional_counts()["count"].notna().all()


def test_the_thesis_regions_keep_the_thesis_model():
    assert set(regions.study_fit().estimates["fitted_to"]) == {"counts"}
