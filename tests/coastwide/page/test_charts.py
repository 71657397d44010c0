import json

import numpy as np
import pytest

from sealsalmon import coastwide, theme
from sealsalmon.coastwide import summaries
from sealsalmon.coastwide.page import charts
from sealsalmon.coastwide.study import diets


@pytest.mark.parametrize(("table", "column"), [("smolts", "smolts"), ("abundance", "animals")])
def test_no_trend_is_drawn_from_a_year_without_salmon_or_whales(table, column):
    tables = coastwide.simulated_tables()
    tables[table].loc[tables[table]["year"] < 1980, column] = 0
    eaten = coastwide.consume(coastwide.read_coast(tables))
    drawn = charts.salmon_for_whales(coastwide.salmon_per_whale(eaten).query("year >= 1975")).data
    assert np.isfinite(drawn["value"]).all()
    assert drawn["year"].min() >= 1980


def test_charts_of_the_inputs_embed_only_what_they_draw():
    coast, years = coastwide.simulated_coast(), range(1975, 2016)
    eaten, colours = coastwide.consume(coast), charts.predator_colours(coast)
    drawn = [
        charts.abundance(coast.abundance, colours),
        charts.production(summaries.production(coast, years)),
        charts.against_harvest(coastwide.against_harvest(eaten)),
        charts.salmon_for_whales(coastwide.salmon_per_whale(eaten)),
        charts.consumption(summaries.by_stage(eaten, "year", "area", "predator"), colours),
        charts.smolts_by_month(summaries.smolts_eaten_and_present(eaten, 2015)),
        charts.salish_diet(diets.scat_shares()),
    ]
    for spec in map(theme.specification, drawn):
        (rows,) = spec.pop("datasets").values()
        assert not [name for name in rows[0] if f'"field": "{name}"' not in json.dumps(spec)]
