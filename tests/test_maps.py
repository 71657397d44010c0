import json

import numpy as np
import pandas as pd
import pytest

from sealsalmon import _paths, maps, printed, public, theme
from sealsalmon.public import georgia_scats

PLACES = printed.table("map/places")


def km_to_coast(latitude, longitude):
    land = json.loads((_paths.DATA / "map/land.json").read_text())
    km_a_degree = 111.2 * np.array([np.cos(np.radians(latitude)), 1])
    distances = []
    for (ring,) in (part for f in land["features"] for part in f["geometry"]["coordinates"]):
        corners = (np.array(ring) - [longitude, latitude]) * km_a_degree
        start, step = corners[:-1], np.diff(corners, axis=0)
        along = -(start * step).sum(1) / np.maximum((step**2).sum(1), 1e-12)
        distances += [*np.hypot(*(start + along.clip(0, 1)[:, None] * step).T)]
    return min(distances)


def test_every_unconfirmed_river_mouth_is_on_the_coast():
    guessed = PLACES[PLACES["source"] == "model-supplied"]
    far = {row.name: km_to_coast(row.latitude, row.longitude) for row in guessed.itertuples()}
    assert max(far.values()) < 3, far
    assert km_to_coast(47.8, -123.7) > 30  # Mount Olympus


@pytest.mark.public("dfo-spawner-recruit", "georgia-strait-scats")
def test_the_other_places_are_where_the_public_data_put_them():
    path = public.path("dfo-spawner-recruit", "stock_info2026-08-10.csv")
    stocks = pd.read_csv(path, encoding="cp1252").groupby("stock.name")[["lat", "lon"]].first()
    scats = georgia_scats.samples().query("period == '2012-14'")
    sites = scats.groupby("site")[["latitude", "longitude"]].median()
    for row in PLACES.dropna().itertuples():
        filed = (stocks if row.kind == "river" else sites).loc[row.filed_as]
        assert [row.latitude, row.longitude] == pytest.approx(list(filed), abs=0.0051)


@pytest.mark.parametrize(
    ("show", "labels"), [(["rivers"], {"1", "6-8", "20"}), (["scats"], {"Comox"}), ([], set())]
)
def test_a_map_labels_what_it_is_asked_to_show(show, labels):
    tables = theme.specification(maps.study_area(show))["datasets"].values()
    drawn = {row["label"] for rows in tables for row in rows if "label" in row}
    assert labels <= drawn and bool(labels) == bool(drawn)
