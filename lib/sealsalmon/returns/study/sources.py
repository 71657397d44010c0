"""Today's salmon, from the studies' printed numbers and our summaries of public data."""

from collections.abc import Collection
from dataclasses import fields, replace
from typing import Any

import numpy as np

from sealsalmon import InputError, printed
from sealsalmon._types import Floats
from sealsalmon._words import listing, percent
from sealsalmon.predation.study import DietPeriod, Species, species_rows
from sealsalmon.returns.chain import Lives
from sealsalmon.returns.life_cycle import ORIGINS, LifeCycle
from sealsalmon.synthesis import Region
from sealsalmon.synthesis.region import STRAIT
from sealsalmon.synthesis.study.reruns import Loan

# Our assumption. The thesis says only that the rate has fallen to well under this.
_COHO_HARVEST_RATE = 0.1


def life_cycles(region: Region = STRAIT, **changes: Any) -> dict[Species, LifeCycle]:
    """Return a life cycle for each of a region's species.

    The smolts are the means of the region's weekly model. Survival is that of the Strait of
    Georgia's tagged stocks in 2004-2016 (Kendall et al. 2025), and needs no download. The tags
    include no wild Chinook, so we give those the survival of hatchery fish that reach the sea.

    Parameters
    ----------
    region : synthesis.Region, optional
    **changes
        New values for any fields of `LifeCycle`, for every species. None keeps the default. A
        survival that is given has no error. The harvest rate stays at today's unless it is given,
        and a region with salmon of its own takes today's from it.

    Returns
    -------
    dict of species to LifeCycle

    Examples
    --------
    >>> life_cycles(harvest_rate=0.3)["coho"].wild_survival
    0.0151
    """
    names = [field.name for field in fields(LifeCycle)]
    if unknown := sorted(changes.keys() - set(names)):
        raise InputError(f"LifeCycle has no field {unknown[0]}. Use {', '.join(names)}.")
    given = {name: value for name, value in changes.items() if value is not None}
    given = {f"{origin}_log_se": 0 for origin in ORIGINS if f"{origin}_survival" in given} | given
    if "harvest_rate_today" in given:
        given.setdefault("harvest_rate", given["harvest_rate_today"])
    elif region.salmon and "harvest_rate" in given:
        given["harvest_rate_today"] = given["harvest_rate"]
    return {species: replace(_usual(species, region), **given) for species in region.species}


def alternatives(lives: Lives) -> dict[str, Lives]:
    """Give other readings of the sources, each named for a sentence."""
    others: dict[str, Lives] = {
        name: {s: replace(lives[s], habitat_filled=filled, smolts_per_female=None) for s in lives}
        for name, filled in {"rivers already full": 1, "rivers half full": 0.5}.items()
    }
    if "coho" in lives:
        slope = printed.constants("returns/freshwater")["coho_smolts_per_female"]
        coho = replace(lives["coho"], smolts_per_female=slope)
        others[f"{slope:g} smolts a female coho"] = {**lives, "coho": coho}
    tagged = [o for o in ORIGINS if getattr(lives.get("chinook"), f"{o}_log_se", 0)]
    if tagged:
        life, names = lives["chinook"], [f"{origin}_survival" for origin in tagged]
        less: dict[str, Any] = {n: getattr(life, n) * chinook_maturing().sum() for n in names}
        others["Chinook tags that run only to age 2"] = {**lives, "chinook": replace(life, **less)}
    return others


def chinook_maturing() -> Floats:
    """Return the fish that mature at ages 3, 4 and 5 for each of age 2 (thesis appendix A.2)."""
    rates, alive, maturing = printed.constants("productivity/constants"), 1.0, []
    for age in (3, 4, 5):
        alive *= 1 - rates[f"mortality_age_{age - 1}"]
        maturing.append(alive * rates[f"maturing_age_{age}"])
        alive -= maturing[-1]
    return np.array(maturing)


def hake_in_scats(diet_period: DietPeriod) -> float:
    """Return hake as a proportion of the prey DNA in the Strait of Georgia's scats."""
    return float(printed.table("returns/hake").set_index("period")["hake"][diet_period])


def borrowed(life: LifeCycle, changed: Collection[str]) -> list[Loan]:
    """List what a region's life cycle takes from the Strait, or from our own assumptions."""
    given = {*changed, *["harvest_rate_today"] * ("harvest_rate" in changed)}
    shares = (n for n, p in enumerate(life.return_shares, 1) if p)
    loans = [
        ("Survival of hatchery fish", percent(life.hatchery_survival), "hatchery_survival"),
        ("Survival of wild fish", percent(life.wild_survival), "wild_survival"),
        ("Today's harvest rate", percent(life.harvest_rate_today), "harvest_rate_today"),
        ("How full the rivers are", percent(life.habitat_filled), "habitat_filled"),
        ("Hake in the diet", percent(hake_in_scats("2012-14")), "hake_share"),
        ("Years at sea", listing(shares, "or"), ""),
        ("Yearly swings in survival", "The Strait of Georgia's", ""),
    ]
    return [loan for loan in loans if loan[2] not in given]


def _usual(species: Species, region: Region) -> LifeCycle:
    tags = species_rows("returns/tagged_survival", species).set_index("origin")
    years, model = region.years(species), region.model(species)
    if species == "coho":
        shares, smolt_age, harvest_rate = [1.0], 2, _COHO_HARVEST_RATE
    else:
        maturing, smolt_age = chinook_maturing(), 1
        shares = [0.0, *(maturing / maturing.sum()).tolist()]
        harvest_rate = round(printed.table("returns/chinook_harvest")["harvest_rate"].mean(), 2)
        tags.loc["wild"] = tags.loc["hatchery"]
        tags.loc["wild", "survival"] /= STRAIT.model(species).freshwater_survival
    survival, log_se = tags["survival"].to_dict(), tags["log_se"].to_dict()
    return LifeCycle(
        wild_smolts=float(years["wild"].mean() * model.wild_scale),
        hatchery_releases=float(years["hatchery"].mean()),
        wild_survival=survival["wild"],
        hatchery_survival=survival["hatchery"],
        return_shares=tuple(shares),
        smolt_age=smolt_age,
        harvest_rate_today=float(harvest_rate),
        harvest_rate=float(harvest_rate),
        wild_log_se=log_se["wild"],
        hatchery_log_se=log_se["hatchery"],
    )
