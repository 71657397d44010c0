"""The rules that every chart gets on its way to a page."""

import altair as alt
import pandas as pd

from sealsalmon import theme

BASE = alt.Chart(
    pd.DataFrame({"year": [1, 1], "low": [1, 2], "high": [3, 4], "prey": ["a", "b"]})
).encode(x="year:Q", y="low:Q", color="prey:N")


def cues(chart):
    layers = theme.specification(alt.layer(chart) if isinstance(chart, alt.Chart) else chart)[
        "layer"
    ]
    return [
        {
            cue: layer["encoding"][cue]["field"]
            for cue in ("strokeDash", "shape")
            if cue in layer["encoding"]
        }
        for layer in layers
    ]


def test_coloured_areas_and_bars_state_their_stacking():
    bars = BASE.mark_bar().encode(x="low:Q", y="prey:N")
    chart = BASE.mark_area() + BASE.mark_area().encode(y2="high") + BASE.mark_line() | bars
    layers, sideways = theme.specification(chart)["hconcat"]
    stacks = [layer["encoding"]["y"].get("stack", "unsaid") for layer in layers["layer"]]
    assert stacks == ["zero", None, "unsaid"]
    assert sideways["encoding"]["x"]["stack"] == "zero"


def test_series_that_differ_only_in_colour_gain_dashes_or_shapes():
    band = BASE.mark_area().encode(y2="high")
    assert cues(band + BASE.mark_line()) == [{}, {"strokeDash": "prey"}]
    assert cues(BASE.mark_rule() + BASE.mark_circle()) == [{}, {"shape": "prey"}]


def test_series_that_differ_already_are_left_alone():
    assert cues(BASE.mark_line() + BASE.mark_circle()) == [{}, {}]
    assert cues(BASE.mark_line() + BASE.mark_area()) == [{}, {}]
    assert cues(BASE.mark_line().encode(strokeDash="year:N")) == [{"strokeDash": "year"}]
    assert cues(BASE.mark_line().encode(color=alt.Color("prey:N", legend=None))) == [{}]
