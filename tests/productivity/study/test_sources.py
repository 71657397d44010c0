import numpy as np
import pytest

from sealsalmon import printed, productivity
from sealsalmon.productivity import prepare_stocks
from sealsalmon.productivity.study import sources


@pytest.mark.public(*sources.DATASETS)
def test_public_series_are_as_the_chapter_describes():
    stocks, covariates = productivity.public_tables()
    data = prepare_stocks(stocks, covariates)
    lacking = set(printed.table("productivity/stocks")["stock"]) - set(data.names)
    assert lacking == {"Puntledge", "Quinsam", "Big Qualicum", "Chilliwack"}
    assert data.broods["log_ratio"].abs().max() < 5
    assert data.distances_km.max() < 250
    in_2008 = covariates[covariates["year"] == 2008].set_index("region")["seal_density"].round(1)
    assert (
        in_2008.to_dict()
        == printed.table("surveys/regions").set_index("region")["density_2008"].to_dict()
    )

    every_tag = prepare_stocks(*productivity.public_tables(fewest_tags=1))
    assert len(every_tag.broods) > len(data.broods)
    assert every_tag.broods["log_ratio"].max() > data.broods["log_ratio"].max()

    compiled = productivity.public_tables("compiled")[0]
    assert compiled["stock"].nunique() == 15
    harrison = stocks.merge(compiled, on=["stock", "brood_year"]).query("stock == 'Harrison'")
    assert np.log(harrison[["recruits_x", "recruits_y"]]).corr().iloc[0, 1] > 0.6


@pytest.mark.public(*sources.DATASETS)
def test_the_placebo_stocks_are_alaskan_and_take_the_straits_seals():
    local, covariates = productivity.public_tables("compiled")
    distant = prepare_stocks(sources.distant_stocks(), covariates)
    assert len(distant.names) == 46
    assert not set(distant.names) & set(local["stock"])
    assert {"Karluk", "Nushagak"} <= {name.split()[0] for name in distant.names}
    assert distant.broods.query("brood_year == 2007")["seal_density"].round(1).eq(12.7).all()
