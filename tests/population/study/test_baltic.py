import numpy as np
import pandas as pd
import pytest

from sealsalmon import population
from sealsalmon.population.study import baltic


def test_survival_is_recovered_from_a_sample_of_ages():
    ages = pd.Series(np.random.default_rng(1).geometric(1 - 0.93 * 0.98 / 1.05, 50_000))
    assert baltic.adult_survival(ages, 1.05, 0.02) == pytest.approx(0.93, abs=0.003)


@pytest.mark.public("baltic-grey-seals")
def test_baltic_grey_seals_grow_as_their_compilers_found_and_show_no_capacity():
    records = baltic.records()
    fit = population.fit(records.surveys, records.removals, records.ages, life=records.life)
    seals = fit.abundance.set_index("year")["abundance"]
    assert np.log(seals[2020] / seals[2003]) / 17 == pytest.approx(0.0508, abs=0.005)
    assert fit.converged
    assert not fit.capacity_identified
