import pytest

from sealsalmon import InputError, coastwide
from sealsalmon.coastwide.study import diets


@pytest.fixture(scope="module")
def effects():
    return diets.diet_effects(coastwide.Corrections())


@pytest.mark.public("chasco2017")
def test_the_conversion_scales_every_pinniped_diet_but_the_salish_seals(effects):
    study, doubled, halved = (
        effects.loc[name] for name in (diets.STUDY, diets.DOUBLED, diets.HALVED)
    )
    assert (doubled / study).tolist() == pytest.approx([1.13, 1.16, 1], abs=0.005)
    assert (doubled - study).tolist()[:2] == pytest.approx(
        (2 * (study - halved)).tolist()[:2], 1e-3
    )


@pytest.mark.public("chasco2017")
@pytest.mark.parametrize("source", [diets.EARLIER, diets.LATER])
def test_scats_scale_each_months_smolts_by_their_share_of_the_diet(effects, source):
    eaten = coastwide.consume(coastwide.study_coast().ending_in(2015))
    smolts = eaten.table("month", year=2015, ocean_age=0, **diets.SALISH_SEALS).set_index("month")
    shares = diets.salish_shares().pivot(index="month", columns="source", values="share")
    assert shares[diets.STUDY].tolist()[:8] == [0.071] * 8  # as the chapter says
    by_hand = smolts["fish"] @ (shares[source] / shares[diets.STUDY]).fillna(1)
    assert effects.loc[source, "salish_seal_smolts"] == pytest.approx(by_hand)


def test_a_negative_conversion_is_refused():
    with pytest.raises(InputError, match="conversion_scale is -1"):
        coastwide.study_tables(conversion_scale=-1)
