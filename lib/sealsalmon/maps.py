"""The map of the Strait of Georgia, Puget Sound and the Washington coast."""

import json
from collections.abc import Collection

import altair as alt
import pandas as pd

from sealsalmon import _paths, printed, theme

__all__ = ["river_key", "study_area"]

_CONFIRMED, _UNCONFIRMED, _SCATS = "River mouth", "River mouth, unconfirmed", "Scats of 2012-14"
# Where each name is written: latitude, longitude and the angle of the text.
_REGIONS = {
    "Strait of Georgia": (49.30, -123.86, 35),
    "Juan de Fuca": (48.34, -124.05, 20),
    "Puget Sound": (47.66, -121.92, 270),
    "Washington coast": (47.50, -125.05, 68),
}
_LANDS = {
    "BRITISH COLUMBIA": (49.95, -122.70, 0),
    "Vancouver Island": (49.22, -124.95, 32),
    "WASHINGTON": (46.95, -123.05, 0),
}


def study_area(show: Collection[str] = ("regions", "rivers", "scats")) -> theme.Chart:
    """Draw the coast, from Natural Earth.

    Parameters
    ----------
    show
        Any of ``"regions"`` (the four regions of seal surveys), ``"rivers"`` (the 20 Chinook
        stocks, numbered as in Nelson 2020, Figure 2.1) and ``"scats"`` (the sites of 2012-14).
    """
    land = json.loads((_paths.DATA / "map" / "land.json").read_text(encoding="utf-8"))
    coast = alt.Chart(alt.Data(values=land["features"])).mark_geoshape(
        fill=theme.MUTED, fillOpacity=0.25, stroke=theme.MUTED, strokeWidth=0.5, aria=False
    )
    layers = [coast, _names(_LANDS).mark_text(fontSize=11, opacity=0.75)]
    if "regions" in show:
        layers.append(_names(_REGIONS).mark_text(fontStyle="italic", color=theme.SEAL))
    if not (places := _places(show)).empty:
        kinds = [kind for kind in (_CONFIRMED, _UNCONFIRMED, _SCATS) if kind in set(places["kind"])]
        looks = {
            _CONFIRMED: ("circle", theme.SALMON),
            _UNCONFIRMED: ("diamond", theme.PRINTED),
            _SCATS: ("triangle-up", theme.SEAL),
        }
        shapes = alt.Scale(domain=kinds, range=[looks[kind][0] for kind in kinds])
        at = alt.Chart(places).encode(latitude="latitude:Q", longitude="longitude:Q")
        layers.append(
            at.mark_point(filled=True, opacity=0.9).encode(
                alt.Shape("kind:N", title=None, scale=shapes),
                theme.colour_by("kind", {kind: looks[kind][1] for kind in kinds}),
                size=alt.condition(alt.datum.kind == _SCATS, alt.value(260), alt.value(60)),
                tooltip=["name:N", "kind:N"],
            )
        )
        for side, step_px in (("left", 9), ("right", -9)):
            labels = at.transform_filter(alt.datum.align == side).encode(text="label:N")
            layers.append(labels.mark_text(align=side, dx=step_px, fontSize=11))  # type: ignore[arg-type]
    return alt.layer(*layers, width=460, height=550).project("mercator")


def river_key() -> str:
    """Name the river behind each number on the map."""
    stocks = printed.table("productivity/stocks")
    return ", ".join(f"{row.number} {row.stock}" for row in stocks.itertuples())


def _places(show: Collection[str]) -> pd.DataFrame:
    places = printed.table("map/places")
    numbers = printed.table("productivity/stocks").set_index("stock")["number"]
    rivers = (
        places[(places["kind"] == "river") & ("rivers" in show)]
        .assign(number=lambda rows: rows["name"].map(numbers))
        .groupby(["latitude", "longitude", "source"], as_index=False)
        .agg(name=("name", ", ".join), first=("number", "min"), last=("number", "max"))
    )
    rivers = rivers.assign(
        kind=rivers["source"].map(
            lambda by: _UNCONFIRMED if by == "model-supplied" else _CONFIRMED
        ),
        label=[
            "-".join(map(str, dict.fromkeys(ends)))
            for ends in zip(rivers["first"], rivers["last"], strict=True)
        ],
    )
    scats = places[(places["kind"] == "scats") & ("scats" in show)].assign(kind=_SCATS)
    scats = scats.assign(label="" if "rivers" in show else scats["name"])
    columns = ["latitude", "longitude", "kind", "name", "label"]
    # The Cowichan's scats were collected at its mouth, so sites are drawn first and do not hide it.
    shown = pd.concat([scats[columns], rivers[columns]], ignore_index=True)
    # Labels lie inland, clear of the Strait.
    return shown.assign(align=["left" if east > -123.3 else "right" for east in shown["longitude"]])


def _names(places: dict[str, tuple[float, float, int]]) -> alt.Chart:
    rows = pd.DataFrame(places, index=["latitude", "longitude", "angle"]).T.reset_index(
        names="name"
    )
    return alt.Chart(rows).encode(
        latitude="latitude:Q",
        longitude="longitude:Q",
        text="name:N",
        angle=alt.Angle("angle:Q", scale=None),
    )
