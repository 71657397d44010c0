"""The coastwide model, on the study's coast if its inputs are here or else on one of its size."""

from dataclasses import replace

import numpy as np
import pandas as pd

from sealsalmon import coastwide, public


def bench_one_run():
    """One run, 46 years x 8 areas x about 40 stocks"""
    coast, remark = _coast()
    return lambda: coastwide.consume(coast).total() and remark


def bench_ten_times_the_stocks():
    """One run, 46 years x 8 areas x about 400 stocks"""
    coast, remark = _coast()
    coast = _more_stocks(coast, 10)
    return lambda: coastwide.consume(coast).total() and remark


def bench_monte_carlo():
    """Monte Carlo, 500 draws of 46 years x 8 areas x about 40 stocks"""
    coast, remark = _coast()
    return lambda: coastwide.monte_carlo(coast, draws=500) and remark


def bench_read_tables():
    """Check and assemble the tables of a made-up coast with 8 areas"""
    tables = _two_made_up_coasts()
    return lambda: coastwide.read_coast(tables)


def _coast():
    if public.available("chasco2017"):
        return coastwide.study_coast(), "the study's inputs"
    return _more_stocks(coastwide.read_coast(_two_made_up_coasts()), 3), "a simulated coast"


def _two_made_up_coasts():
    tables = coastwide.simulated_tables()
    second = {area: f"{area} 2" for area in tables["areas"]["area"]}
    return {
        name: pd.concat([frame, frame.replace(second)]).drop_duplicates(ignore_index=True)
        for name, frame in tables.items()
    }


def _more_stocks(coast, times):
    axes = {
        **dict.fromkeys(["smolts", "entry", "escapement", "maturation"], 0),
        **{"distribution": 1, "length_mm": 3},
    }
    arrays = {name: np.repeat(getattr(coast, name), times, axis) for name, axis in axes.items()}
    return replace(coast, stocks=coast.stocks.loc[coast.stocks.index.repeat(times)], **arrays)
