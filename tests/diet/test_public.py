import pytest

from sealsalmon import diet, public
from sealsalmon.diet import georgia, marion
from sealsalmon.public import georgia_scats


@pytest.mark.public("marion-fur-seal-scats")
def test_marion_check_values():
    weighed = marion.table().dropna(subset="mass_g")
    outliers = diet.read_scats(weighed).outliers
    assert list(outliers["scat"]) == ["trop 531", "trop 543"]
    scats = diet.read_scats(weighed.drop(outliers["row"]), seasons="year")
    result = diet.estimate_diet(scats, averaging="pooled", draws=0)
    shares = result.composition.set_index("prey")[["biomass", "ssfo"]]
    assert result.effort["scats"].item() == 1227
    assert list(shares.loc["Gymnoscopelus piabilis"]) == pytest.approx([0.614, 0.284], abs=5e-4)
    assert list(shares.loc["Gymnoscopelus nicholsi"]) == pytest.approx([0.087, 0.220], abs=5e-4)


@pytest.mark.public("marion-fur-seal-scats")
def test_the_marion_file_is_read_as_it_is():
    scats = diet.read_scats(public.path(marion.DATASET, "AbundanceDat. 21-06_RR_01.csv"))
    assert scats.records["scat"].nunique() == 1411
    assert list(scats.outliers["row"]) == [2531, 2704]
    assert set(scats.records["season"]) == {"Early summer", "Late summer", "Winter"}


@pytest.mark.public("georgia-strait-scats")
def test_georgia_means_are_the_plain_means_of_the_files():
    table = georgia.mean_shares(georgia_scats.samples(), ["period"])
    assert list(table["scats"]) == [1435, 1435, 2703, 2703]
    assert list(table["proportion"]) == pytest.approx([0.0671, 0.0196, 0.0100, 0.0053], abs=5e-5)
    assert table["proportion"].between(table["low"], table["high"]).all()
