"""The predators' tables from the authors' files, still in the authors' codes."""

import numpy as np
import pandas as pd

from sealsalmon.coastwide.corrections import Corrections
from sealsalmon.coastwide.study.importer import codes
from sealsalmon.coastwide.study.importer.codes import SALISH_SEA, WHALES, grid, read

_OFF_THE_MAP = 9
# From frequency of occurrence in scats to a share of the diet, for smolts and for older fish.
OCCURRENCE_TO_SHARE = {"chinook_share": 0.16, "chinook_share_for_smolts": 0.25}
_SHARE_AT_BONNEVILLE_DAM = 0.07
_DIET_AT_BONNEVILLE_DAM = {codes.CALIFORNIA_SEA_LIONS: 0.72, codes.STELLER_SEA_LIONS: 0.39}


def predators(corrections: Corrections) -> pd.DataFrame:
    """Return the four predators."""
    whale_diet = "location" if corrections.whale_diet_by_location else "home"
    return pd.DataFrame(
        {
            "predator": list(codes.PREDATORS),
            "kind": ["whale", "seal", "sea lion", "sea lion"],
            "efficiency": [0.847 if corrections.whale_efficiency else 0.845, 0.825, 0.875, 0.875],
            "diet_follows": [whale_diet, "location", "location", "location"],
        }
    )


def abundance() -> pd.DataFrame:
    """Return each population's size, which is zero before its series starts."""
    animals = read("predAnnualTotals.csv").pivot_table(
        "UpdatedCSLForCenCA", index=["Predator", "HomeArea"], columns="Year", fill_value=0
    )
    # The row for California sea lions of central California counts the whole coast.
    elsewhere = animals.loc[codes.CALIFORNIA_SEA_LIONS].drop(index=1).sum()
    animals.loc[(codes.CALIFORNIA_SEA_LIONS, 1)] -= elsewhere
    return animals.stack().rename_axis(["predator", "home", "year"]).reset_index(name="animals")


def classes(corrections: Corrections) -> pd.DataFrame:
    """Return each population's make-up, with the mass and metabolism of each sex and age."""
    ages = _by_age("predatorAgeRatios.csv", "share")
    if corrections.rescale_whale_ages:
        total = ages.groupby(["predator", "home", "year"])["share"].transform("sum")
        ages["share"] /= total.where(ages["predator"] == WHALES, 1)
    females = _by_age("predatorFemaleRatio.csv", "female")
    frame = ages.merge(females, how="left").sort_values(["predator", "home", "year", "age"])
    frame["female"] = frame.groupby(["predator", "home", "age"])["female"].ffill()
    frame = frame.merge(grid(sex=codes.SEXES), how="cross")
    frame["share"] *= frame["female"].where(frame["sex"] == 2, 1 - frame["female"])

    mass = read("PredatorWeightAtAge.csv").melt(
        ["predator", "sex"], var_name="age", value_name="mass_kg"
    )
    alpha = read("kleiberAlpha.csv").rename(columns={"Predator": "predator", "age": "looked_up"})
    frame["looked_up"] = frame["age" if corrections.alpha_by_age else "home"]
    frame = frame.merge(mass.astype({"age": int})).merge(alpha)
    columns = ["predator", "home", "year", "sex", "age", "share", "mass_kg", "alpha"]
    return frame.loc[frame["share"] > 0, columns]


def _by_age(name: str, value: str) -> pd.DataFrame:
    wide = read(name).drop(columns="species")
    wide = wide.rename(columns={"speciesID": "predator", "area": "home"})
    wide["year"] += codes.YEARS[0] - 1
    long = wide.melt(["predator", "home", "year"], var_name="age", value_name=value)
    return long.astype({"age": int})


def movement() -> pd.DataFrame:
    """Return where each population is in each month."""
    wide = read("predatorTemporalSpatialDistribution.csv")
    wide = wide.rename(columns={"homeArea": "home", "mon": "month"})
    labels = ["predator", "home", "sex", "month"]
    nowhere = wide.drop(columns=labels).sum(axis=1) == 0
    wide.loc[nowhere, str(_OFF_THE_MAP)] = 1
    long = wide.melt(labels, var_name="area", value_name="share").astype({"area": int})
    return long[long["share"] > 0]


def diet(corrections: Corrections, bonneville: bool, conversion_scale: float = 1.0) -> pd.DataFrame:
    """Return Chinook salmon's share of each diet."""
    given = read("predatorDietFraction.csv").rename(columns={"pred": "predator"})
    chinook_among_salmon = given.iloc[:, 6].where(given["Aggregate"] == 1, 1)
    frame = given[["predator", "area", "month"]].copy()
    at_dam = frame["predator"].map(_DIET_AT_BONNEVILLE_DAM)
    at_dam = at_dam.where((frame["area"] == codes.COLUMBIA_RIVER) & bonneville)
    for column, conversion in OCCURRENCE_TO_SHARE.items():
        share = given["DietFraction"] * chinook_among_salmon
        share = (share * np.where(given["Type"] == "FO", conversion * conversion_scale, 1)).clip(
            upper=1
        )
        frame[column] = share + _SHARE_AT_BONNEVILLE_DAM * (at_dam - share).fillna(0)
    if corrections.whale_diet_by_location:
        # The only whales south of the Salish Sea come from it, so its diet stands in there.
        southern = frame[(frame["predator"] == WHALES) & (frame["area"] == SALISH_SEA)]
        frame = pd.concat([frame, *(southern.assign(area=area) for area in range(1, SALISH_SEA))])
    return frame


def selectivity(maturation: pd.DataFrame) -> pd.DataFrame:
    """Return the ages eaten. Pinnipeds take older fish in the proportions in which they mature."""
    given = read("selectivity.csv").rename(columns={"pred": "predator", "time": "month"})
    ages = [f"age{age}" for age in range(6)]
    whales = given[given["predator"] == WHALES].drop(columns="area")
    whales = whales.merge(grid(area=codes.AREAS), how="cross")

    rate = maturation.pivot_table("rate", index="origin", columns="ocean_age")
    maturing = rate * (1 - rate).cumprod(axis=1).shift(axis=1, fill_value=1)
    pinnipeds = given[given["predator"] != WHALES].astype(dict.fromkeys(ages, float))
    older = pinnipeds[ages[1:]].sum(axis=1).to_numpy()[:, np.newaxis]
    pinnipeds[ages[1:]] = older * maturing.loc[pinnipeds["area"]].to_numpy()

    wide = pd.concat([whales, pinnipeds]).rename(columns={name: int(name[-1]) for name in ages})
    long = wide.melt(["predator", "area", "month"], var_name="ocean_age", value_name="share")
    return long.astype({"ocean_age": int})
