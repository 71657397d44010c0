import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from sealsalmon import InputError, diet
from sealsalmon.diet.study import worked_example

SHARES = ["biomass", "per_scat", "ssfo"]


def scats(*rows, date="2020-04-01"):
    return pd.DataFrame(rows, columns=["scat", "prey", "count", "mass_g"]).assign(date=date)


def shares(table, prey=None, **options):
    result = diet.estimate_diet(diet.read_scats(table, prey=prey), draws=0, **options)
    return result.composition.set_index("prey")[SHARES]


def test_the_worked_example():
    result = shares(worked_example.two_scats()).loc[["salmon", "anchovy", "herring"]]
    expected = [[0.80, 0.50, 0.50], [0.04, 0.10, 0.25], [0.16, 0.40, 0.25]]
    np.testing.assert_allclose(result, expected)


def test_the_sliders_follow_the_closed_form():
    grid = worked_example.variations(range(500, 1501, 500), range(10, 31, 10))
    anchovy = grid[grid["prey"] == "anchovy"]
    anchovy_g = 10 * anchovy["anchovies"]
    np.testing.assert_allclose(
        anchovy["biomass"], anchovy_g / (anchovy_g + 400 + anchovy["salmon_g"])
    )
    np.testing.assert_allclose(anchovy["per_scat"], anchovy_g / (anchovy_g + 400) / 2)


def test_a_whole_study_agrees_with_the_equations_written_out():
    study = diet.simulate_scats(scats=900, seed=3)
    table = study.scats
    salmon = list(study.prey.dropna(subset="group")["prey"])
    weighed = table.dropna(subset="mass_g")
    everywhere = weighed.groupby("prey")[["mass_g", "count"]].sum()
    result = diet.estimate_diet(diet.read_scats(table, prey=study.prey), masses="mean", draws=0)
    for season, rows in table.groupby("season"):
        totals = weighed[weighed["season"] == season].groupby("prey")[["mass_g", "count"]].sum()
        totals = totals[totals["count"] > 10].combine_first(everywhere)
        counts = rows.pivot(index=["date", "scat"], columns="prey", values="count")
        counts = counts.reindex(columns=[*study.prey["prey"], "Unidentified salmon"]).fillna(0)
        split = (counts > 0).div((counts > 0).sum(axis=1), axis=0)
        gamma = counts[salmon].sum() / counts[salmon].sum().sum()
        for frame in (counts, split):
            frame[salmon] += np.outer(frame.pop("Unidentified salmon"), gamma)
        mass = counts * (totals["mass_g"] / totals["count"])
        by_date = {
            "biomass": mass.groupby("date").sum().pipe(lambda m: m.div(m.sum(axis=1), axis=0)),
            "per_scat": mass.div(mass.sum(axis=1), axis=0).groupby("date").mean(),
            "ssfo": split.groupby("date").mean(),
        }
        ours = result.composition[result.composition["season"] == season].set_index("prey")
        for name, dates in by_date.items():
            expected = dates.groupby(dates.index.str[:4]).mean().mean()
            np.testing.assert_allclose(ours[name], expected[ours.index], atol=1e-12)


def test_dates_count_alike_within_a_year_and_years_count_alike():
    table = pd.concat(
        [
            scats(("a", "hake", 1, 900), ("b", "hake", 1, 900), date="2020-04-01"),
            scats(("c", "herring", 1, 100), date="2020-04-02"),
            scats(("d", "herring", 1, 100), date="2021-04-01"),
        ],
        ignore_index=True,
    )
    assert list(shares(table).loc["hake"]) == pytest.approx([0.25] * 3)
    assert list(shares(table, averaging="pooled").loc["hake"]) == pytest.approx([0.9, 0.5, 0.5])


@pytest.mark.parametrize(
    ("measured", "mean_g", "basis"), [(10, 40, "all seasons"), (11, 10, "season")]
)
def test_mean_mass_is_pooled_at_ten_or_fewer(measured, mean_g, basis):
    spring = scats(("a", "hake", measured, 10 * measured))
    fall = scats(("b", "hake", 30, 1500), date="2020-09-01")
    masses = diet.estimate_diet(pd.concat([spring, fall], ignore_index=True), draws=0).masses
    assert list(masses.loc[0, ["mean_mass_g", "basis"]]) == [mean_g, basis]


def test_a_literature_mass_serves_only_where_nothing_was_measured():
    table = scats(("a", "hake", 1, 300), ("a", "lamprey", 2, None))
    prey = pd.DataFrame({"prey": ["Hake", "LAMPREY"], "mass_g": [9999, 50]})
    assert shares(table, prey).loc["lamprey", "biomass"] == pytest.approx(0.25)


def test_a_prey_with_no_mass_counts_only_by_frequency():
    table = pd.concat(
        [
            scats(("a", "hake", 1, 300), ("a", "herring", 1, 100), ("b", "squid", 1, None)),
            scats(("c", "squid", 1, None), date="2020-04-02"),
        ],
        ignore_index=True,
    )
    result = diet.estimate_diet(table, draws=50)
    by_prey = result.composition.set_index("prey")
    assert list(by_prey.loc["hake", SHARES]) == pytest.approx([0.75, 0.75, 0.125])
    assert by_prey.loc["squid", ["biomass", "per_scat", "biomass_high"]].isna().all()
    assert "no mass: squid" in result.warnings[0]


def test_presence_alone_gives_frequency_alone_and_says_why():
    table = worked_example.two_scats()[["scat", "date", "prey"]]
    prey = pd.DataFrame({"prey": ["salmon"], "mass_g": [2000]})
    result = diet.estimate_diet(diet.read_scats(table, prey=prey), draws=20)
    assert result.estimators == ("ssfo",)
    assert list(result.composition["ssfo"]) == [0.25, 0.25, 0.5]
    assert result.composition[["biomass", "per_scat"]].isna().all(axis=None)
    assert result.variance.empty
    assert "needs presence alone" in result.warnings[0]


def test_a_narrow_group_is_apportioned_before_a_wide_one():
    table = scats(
        ("a", "young coho", 3, 3),
        ("b", "adult coho", 1, 1),
        ("c", "coho", 4, None),
        ("d", "chinook", 2, 2),
        ("e", "salmon", 10, None),
    )
    prey = pd.DataFrame(
        {
            "prey": ["young coho", "adult coho", "coho", "chinook"],
            "group": ["coho", "coho", "salmon", "salmon"],
        }
    )
    expected = {"adult coho": 0.2, "chinook": 0.2, "young coho": 0.6}
    assert shares(table, prey)["biomass"].to_dict() == pytest.approx(expected)


def test_a_season_with_none_identified_borrows_the_ratio_of_the_others():
    spring = scats(("a", "coho", 3, 30), ("b", "chum", 1, 10))
    fall = scats(("c", "salmon", 5, None), date="2020-09-01")
    prey = pd.DataFrame({"prey": ["coho", "chum"], "group": "salmon"})
    result = shares(pd.concat([spring, fall], ignore_index=True), prey)
    np.testing.assert_allclose(result.loc["coho"].iloc[1], 0.75)


def test_a_groups_own_mass_is_split_as_the_identified_mass_is():
    wide = pd.DataFrame(
        {
            "scat": ["a", "b"],
            "date": "2020-04-01",
            "coho": [30, 0],
            "chum": [90, 0],
            "salmon": [0, 80],
            "hake": [0, 200],
        }
    )
    prey = pd.DataFrame({"prey": ["coho", "chum"], "group": "salmon"})
    assert shares(wide, prey).loc["coho", "biomass"] == pytest.approx((30 + 20) / 400)


def test_each_month_is_estimated_by_itself():
    table = pd.concat(
        [worked_example.two_scats(), scats((3, "herring", 1, 100), date="2000-06-30")],
        ignore_index=True,
    )
    months = diet.monthly_share(diet.read_scats(table), ["Salmon", "anchovy"], draws=50)
    assert list(months["month"]) == [4, 6]
    assert list(months["proportion"]) == pytest.approx([0.84, 0])
    assert list(months["low"].isna()) == [False, True]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda table: diet.estimate_diet(table, averaging="pool"), "occasions, pooled"),
        (lambda table: diet.estimate_diet(table, draws=-1), "0 or more"),
        (lambda table: diet.estimate_diet(table, draws=10**8), "Lower draws"),
        (lambda table: diet.estimate_diet(table, draws=0).share_of("Samon"), "mean 'salmon'"),
        (lambda table: diet.apportion([0, 0], 5), "at least one identified"),
    ],
)
def test_mistakes_are_named(call, words):
    with pytest.raises(InputError, match=words):
        call(worked_example.two_scats())


finds = st.lists(
    st.tuples(
        st.integers(0, 9),
        st.sampled_from("ABCG"),
        st.integers(1, 9),
        st.none() | st.integers(1, 5000),
    ),
    min_size=1,
    max_size=25,
)


@settings(max_examples=15, deadline=None, derandomize=True, database=None)
@given(finds, st.sampled_from([1e-3, 28.35]), st.sampled_from(["own", "mean"]))
def test_shares_sum_to_one_whatever_the_order_or_the_unit(rows, unit, masses):
    table = scats(*rows).astype({"mass_g": float})
    table["date"] = pd.Timestamp("2020-03-01") + pd.to_timedelta(table["scat"] // 2 * 115, "D")
    prey = pd.DataFrame({"prey": ["A", "B"], "group": "G"})
    changed = table.assign(mass_g=table["mass_g"] * unit).iloc[::-1, ::-1].reset_index(drop=True)
    first, second = (
        diet.estimate_diet(diet.read_scats(each, prey=prey), masses=masses, draws=20).composition
        for each in (table, changed)
    )
    pd.testing.assert_frame_equal(first, second, atol=1e-6)
    totals = first.groupby("season")[SHARES].sum(min_count=1)
    assert totals["ssfo"].notna().all()
    np.testing.assert_allclose(totals.fillna(1), 1)
