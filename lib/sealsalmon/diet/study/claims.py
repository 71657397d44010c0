"""The main claims of Laake et al. (2002), and how they stand."""

import pandas as pd

from sealsalmon import printed, public
from sealsalmon._words import count, percent, significant
from sealsalmon.diet.study import experiments, marion
from sealsalmon.diet.study.comparison import scorecard
from sealsalmon.diet.study.worked_example import variations
from sealsalmon.scorecard import Claim, Row

_STUDY = "laake2002"
_ABSENT = f"It needs the public data set {marion.DATASET}."
_SPRINGS = 50
#: "About tenfold" is taken to hold from here up.
_FOLD = 5


def claims() -> list[Claim]:
    """List the claims, at the study's settings."""
    rows = {row.quantity: row for row in scorecard()}
    island = marion.shares()[0] if public.available(marion.DATASET) else None
    return [
        *_size_bias(rows["Split-sample frequency against biomass reconstruction"], island),
        _two_scats(rows["Two scats: proportion of salmon by biomass reconstruction"], island),
        _food(rows["Food required, 1 March to 15 October (tonnes)"]),
    ]


def _size_bias(row: Row, island: pd.DataFrame | None) -> list[Claim]:
    worlds = [experiments.bias(_SPRINGS, large_prey_scats=times) for times in (1, 3)]
    means = [world.pivot(index="mass_g", columns="estimator", values="ratio") for world in worlds]
    fair, spread = (world["ssfo"] / world["biomass"] for world in means)
    found = []
    for end, size, value, words in (
        (0, "lightest", 10, "ten times"),
        (-1, "heaviest", 0.1, "a tenth of"),
    ):
        holds, other_data = None, _ABSENT
        if island is not None:
            common = island[island["scats_with_prey"] >= 10].sort_values("mean_mass_g")
            prey = common.iloc[end]
            holds = bool(prey.ratio >= _FOLD if value > 1 else prey.ratio <= 1 / _FOLD)
            other_data = (
                f"In fur seal scats from Marion Island, the ratio is {count(prey.ratio, 2)} for the "
                f"{size} prey found in ten scats or more, a fish of {count(prey.mean_mass_g, 2)} g."
            )
        found.append(
            Claim(
                study=_STUDY,
                where="Abstract",
                claim=f"For the {size} prey, frequency gives {words} the share that biomass does.",
                printed=value,
                ours=row.ours,
                unit="times",
                verdict=row.verdict,
                holds=holds,
                other_data=other_data,
                assumption="How often a large fish is found",
                moved_to=significant(spread.iloc[end], 2),
                how="in simulated scats if it is found three times as often, against "
                f"{count(fair.iloc[end], 2)} if not",
            )
        )
    return found


def _two_scats(row: Row, island: pd.DataFrame | None) -> Claim:
    holds, other_data = None, _ABSENT
    if island is not None:
        main = island.loc[island["biomass"].idxmax()]
        holds = bool(main.biomass - main.ssfo > 0.15)
        other_data = (
            f"The main prey at Marion Island is {percent(main.biomass)} of the diet by biomass and "
            f"{percent(main.ssfo)} by frequency."
        )
    lighter = variations(range(1000, 1001), range(10, 11)).set_index("prey")
    return Claim(
        study=_STUDY,
        where=row.where,
        claim="The method can move even the main prey by tens of points. In two scats, a salmon that "
        "is half the diet by frequency is far more by biomass.",
        printed=printed.table("diet/two_scats").set_index("prey").at["salmon", "biomass"],
        ours=row.ours,
        unit="proportion",
        verdict=row.verdict,
        holds=holds,
        other_data=other_data,
        assumption="The mass of the one salmon",
        moved_to=float(lighter.at["salmon", "biomass"]),
        how="if it weighs half as much",
    )


def _food(row: Row) -> Claim:
    constants = printed.constants("diet/constants")
    return Claim(
        study=_STUDY,
        where=row.where,
        claim="The Columbia River's seals need about 700 tonnes of food from March to mid-October.",
        printed=constants["required_t"],
        ours=row.ours,
        unit="tonnes",
        verdict=row.verdict,
        holds=None,
        other_data="We have no other count of these seals.",
        assumption="The seals missed in the water",
        moved_to=(row.ours or 0) * (1 + 1.96 * constants["correction_cv"]),
        how="at the top of that correction's 95% interval",
    )
