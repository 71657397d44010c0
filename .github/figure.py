"""Draw the README's figure, from the predation chapter."""

from pathlib import Path

import vl_convert

from sealsalmon import predation, theme
from sealsalmon.predation.page import charts
from sealsalmon.predation.study import scats

coho, years = predation.study_assumptions("coho"), predation.study_abundance("coho")
chart = charts.scat_sets(scats.by_scat_set(coho, years, "coho", seed=2024))
picture = vl_convert.vegalite_to_png(theme.specification(chart), scale=2)
Path(__file__).with_suffix(".png").write_bytes(picture)
