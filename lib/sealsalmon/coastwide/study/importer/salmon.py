"""The salmon's tables from the authors' files, still in the authors' codes."""

import numpy as np
import pandas as pd

from sealsalmon.coastwide import energetics
from sealsalmon.coastwide.coast import MONTHS
from sealsalmon.coastwide.corrections import Corrections
from sealsalmon.coastwide.study.importer.codes import AREAS, REARINGS, RUNS, YEARS, grid, read

_CODES = {"areaID": "origin", "runID": "run"}
_RUN = ["origin", "run"]
_SPRING, _SUMMER, _FALL, _WINTER, _OTHER = RUNS
SMOLT_GROWTH_MM = 40
_UNMEASURED_LENGTH_MM = {4: 860.0, 5: 900.0}
_EITHER_REARING = 3
# The area of each tag-recovery region, in the order of the file's columns.
_RECOVERY_AREAS = [8, 8, 8, 7, 7, 6, 6, 6, 6, 6, 5, 5, 4, 3, 2, 2, 2, 2, 1, 1, 1]
# The authors' program weighs every catch as one mix of ocean ages 2 to 5: (share, length in mm).
_HARVESTED = ((0.34894, 570.31), (0.50406, 715.77), (0.13864, 817.87), (0.00836, 900.0))
_HARVEST_MASS_INTERCEPT = 7.56


def _releases() -> pd.DataFrame:
    """Return the sample of hatchery releases that gives runs, timing and length."""
    given = read("Smolt_AllData.csv")[["areaID", "run2", "year", "mon", "total", "avg_length"]]
    return given.set_axis([*_RUN, "year", "month", "fish", "length_mm"], axis=1)


def smolts(smolts_per_female: float) -> pd.DataFrame:
    """Return hatchery and wild smolts.

    The authors' list of releases is not available. We take their totals by area and year, and
    split them among runs as the whole sample of releases is split.
    """
    totals = read("appendixTables.xlsx").set_axis(["year", *AREAS], axis=1)
    hatchery = totals.melt("year", var_name="origin", value_name="smolts").astype({"origin": int})
    sampled = _releases().groupby(_RUN)["fish"].sum()
    run_share = sampled / sampled.groupby("origin").transform("sum")
    hatchery = hatchery.merge(run_share.reset_index(name="share"))
    hatchery["smolts"] *= hatchery.pop("share")

    rivers = read("WildProduction.csv").drop(columns="run")
    rivers = rivers.rename(columns=_CODES | {"Year": "year"})
    spawners = rivers.pivot_table("escapement", "year", [*_RUN, "rivID"], aggfunc="sum")
    spawners = spawners.reindex(pd.Index(YEARS, name="year")).replace(0, np.nan)
    spawners = spawners.fillna(spawners.mean()).T.groupby(_RUN).sum()
    wild = (spawners / 2 * smolts_per_female).stack().reset_index(name="smolts")
    both = pd.concat([hatchery.assign(rearing=1), wild.assign(rearing=2)])
    return both[[*_RUN, "rearing", "year", "smolts"]]


def timing() -> pd.DataFrame:
    """Return the months of entry and escapement. A run without releases borrows other areas'."""
    fish = _releases().pivot_table("fish", _RUN, "month", aggfunc="sum", fill_value=0)
    entry = fish.div(fish.sum(axis=1), axis=0).stack().reset_index(name="entry_share")
    frame = grid(origin=AREAS, run=RUNS, month=MONTHS).merge(entry, how="left")
    borrowed = frame.groupby(["run", "month"])["entry_share"].transform("mean")
    frame["entry_share"] = frame["entry_share"].fillna(borrowed)
    wide = read("EscTiming.csv").rename(columns=_CODES)
    escapement = wide.melt(_RUN, var_name="month", value_name="escapement_rate")
    return frame.merge(escapement.astype({"month": int}))


def maturation() -> pd.DataFrame:
    """Return maturation rates. Gaps take the area's mean; Alaska takes that of spring runs."""
    given = read("MaturationRatesFromFRAMwithLookup.csv").rename(columns=_CODES)
    given["ocean_age"] = given["Age"] - 1
    means = given.groupby([*_RUN, "ocean_age"])["MaturationRate"].mean().reset_index(name="rate")
    frame = grid(origin=AREAS, run=RUNS, ocean_age=range(1, 6)).merge(means, how="left")
    in_area = frame.groupby(["origin", "ocean_age"])["rate"].transform("mean")
    frame["rate"] = frame["rate"].fillna(in_area).mask(frame["ocean_age"] == 5, 1.0)
    spring = frame[frame["run"] == _SPRING].groupby("ocean_age")["rate"].mean()
    return frame.assign(rate=frame["rate"].fillna(frame["ocean_age"].map(spring)))


def mortality() -> pd.DataFrame:
    """Return monthly death rates, which the file's name calls survival."""
    wide = read("FRAM_survivalRates.csv").assign(month=MONTHS)
    long = wide.melt("month", var_name="ocean_age", value_name="rate")
    return long.astype({"ocean_age": int})[["ocean_age", "month", "rate"]]


def lengths(corrections: Corrections) -> pd.DataFrame:
    """Return lengths at every age. A stock without its own takes the coast's mean."""
    names = _CODES | {"originID": "rearing", "Mat": "state", "oceanAge": "ocean_age"}
    given = read("ChinookLengthAtAge.csv").rename(columns=names)
    coastwide = given.groupby(["ocean_age", "month"])["length"].mean().reset_index(name="mean")
    if corrections.match_lengths:
        either = given[given["rearing"] == _EITHER_REARING]
        given = pd.concat([given, *(either.assign(rearing=code) for code in REARINGS)])
    frame = grid(
        origin=AREAS, run=RUNS, rearing=REARINGS, state=(1, 2), ocean_age=range(6), month=MONTHS
    )
    labels = list(frame)
    frame = frame.merge(given.groupby(labels, as_index=False)["length"].mean(), how="left")
    frame = frame.merge(coastwide, how="left").merge(_smolt_lengths(), how="left")
    unmeasured = frame["ocean_age"].map(_UNMEASURED_LENGTH_MM)
    older = frame["length"].fillna(frame["mean"]).fillna(unmeasured)
    frame["length_mm"] = frame["smolt_mm"].where(frame["ocean_age"] == 0, older)
    return frame.loc[(frame["ocean_age"] > 0) | (frame["state"] == 1), [*labels, "length_mm"]]


def _smolt_lengths() -> pd.DataFrame:
    measured = _releases().dropna(subset="length_mm")
    measured["total_mm"] = measured["length_mm"] * measured["fish"]
    sums = measured.groupby([*_RUN, "year", "month"])[["total_mm", "fish"]].sum()
    # The added fish is the authors' guard against an empty month.
    mean = sums["total_mm"] / (sums["fish"] + 1)
    frame = grid(origin=AREAS, run=RUNS, year=YEARS, month=MONTHS)
    frame = frame.merge(mean[mean > 0].reset_index(name="mm"), how="left")
    in_area = frame.groupby(["origin", "month"])["mm"].transform("mean")
    anywhere = frame.groupby("month")["mm"].transform("mean")
    frame["smolt_mm"] = frame["mm"].fillna(in_area).fillna(anywhere) + SMOLT_GROWTH_MM
    return frame.groupby([*_RUN, "month"], as_index=False)["smolt_mm"].mean()


def distribution() -> pd.DataFrame:
    """Return where each run lives at sea, from recoveries of tagged hatchery fish."""
    given = read("WeitkampDistribution.csv").rename(columns=_CODES).set_index(_RUN)
    percent = given.loc[:, "CISS":"MOB"].T.groupby(np.array(_RECOVERY_AREAS)).sum().T
    recovered = percent.groupby(_RUN).sum()
    shares = {(origin, run): np.zeros(len(AREAS)) for origin in AREAS for run in RUNS}
    shares |= {key: row.to_numpy() / row.sum() for key, row in recovered.iterrows()}
    # A gap borrows from the next area north and from its own area's other runs. Order matters:
    # later gaps borrow from earlier ones before any is rescaled.
    for origin in AREAS:
        neighbour = origin + 1 if origin + 1 in AREAS else origin - 1
        for run in (_SPRING, _SUMMER, _FALL):
            if (origin, run) not in recovered.index:
                own = sum(shares[origin, other] for other in (_SPRING, _SUMMER, _FALL))
                shares[origin, run] = shares[neighbour, run] + own
    for origin in AREAS:
        shares[origin, _WINTER] = shares[origin, _FALL]
        shares[origin, _OTHER] = np.sum([shares[origin, run] for run in RUNS], axis=0)
    frame = grid(origin=AREAS, run=RUNS, area=AREAS)
    return frame.assign(share=np.concatenate([share / share.sum() for share in shares.values()]))


def harvest(corrections: Corrections) -> pd.DataFrame:
    """Return the catch, weighed at one mean mass for every area and year."""
    share, length_mm = np.transpose(_HARVESTED)
    mass_kg = share @ energetics.fish_mass_kg(
        length_mm,
        energetics.mass_exponent(corrections),
        energetics.MASS_INTERCEPT if corrections.one_mass_formula else _HARVEST_MASS_INTERCEPT,
    )
    given = read("HarvestFromPMFC.csv").rename(columns={"Year": "year", "catch": "fish"})
    frame = given[given["year"].isin(YEARS)].groupby(["area", "year"], as_index=False)["fish"].sum()
    return frame.assign(tonnes=frame["fish"] * mass_kg / 1000)
