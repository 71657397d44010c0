"""A tiny coast in which every input varies along every axis, and the smallest coast allowed."""

from itertools import product

import numpy as np
import pandas as pd
import pytest

AREAS, YEARS, MONTHS, AGES = ["West", "East"], [2000, 2001, 2002, 2003], range(1, 13), range(3)


def random_tables(seed=0):
    rng = np.random.default_rng(seed)

    def table(labels, shares=None, **ranges):
        frame = pd.DataFrame(product(*labels.values()), columns=list(labels))
        for name, (low, high) in ranges.items():
            frame[name] = rng.uniform(low, high, len(frame))
        if shares:
            column, over = shares
            frame[column] = rng.uniform(0.1, 1, len(frame))
            others = list(labels)[:-over]
            frame[column] /= frame.groupby(others)[column].transform("sum")
        return frame

    who = {"predator": ["orca", "seal"]}
    population = who | {"home": AREAS}
    stock = {"origin": AREAS, "run": ["early", "late"], "rearing": ["wild"]}
    sex, month, area = {"sex": ["f", "m"]}, {"month": MONTHS}, {"area": AREAS}
    maturation = table(stock | {"ocean_age": AGES[1:]}, rate=(0.1, 0.6))
    maturation.loc[maturation["ocean_age"] == AGES[-1], "rate"] = 1
    return {
        "areas": table(area),
        "predators": table(who, efficiency=(0.7, 0.9)).assign(
            kind=["whale", "seal"], diet_follows=["home", "location"]
        ),
        "abundance": table(population | {"year": YEARS}, animals=(10, 200)),
        "classes": table(
            population | {"year": YEARS} | sex | {"age": ["pup", "adult"]},
            ("share", 2),
            mass_kg=(30, 300),
            alpha=(90, 200),
        ),
        "movement": table(population | sex | month | {"area": [*AREAS, "elsewhere"]}, ("share", 1)),
        "diet": table(
            who | area | month, chinook_share=(0, 0.3), chinook_share_for_smolts=(0, 0.3)
        ),
        "selectivity": table(who | area | month | {"ocean_age": AGES}, ("share", 1)),
        "smolts": table(stock | {"year": YEARS}, smolts=(1e5, 1e6)),
        "timing": table(stock | month, ("entry_share", 1), escapement_rate=(0, 0.3)),
        "maturation": maturation,
        "mortality": table({"ocean_age": AGES} | month, rate=(0, 0.1)),
        "lengths": table(
            stock | {"state": ["immature", "maturing"], "ocean_age": AGES} | month,
            length_mm=(90, 400),
        ),
        "distribution": table(stock | month | area, ("share", 1)),
    }


@pytest.fixture
def tiny():
    return random_tables()


@pytest.fixture
def make_tiny():
    return random_tables


@pytest.fixture
def smallest():
    """One predator, one area, one stock and one year, with every optional column left out."""
    rows = {
        "areas": {"area": ["Bay"]},
        "predators": {"predator": ["seals"], "kind": "seal", "efficiency": 0.9},
        "abundance": {"predator": ["seals"], "home": "Bay", "year": 2020, "animals": 1000},
        "classes": {"predator": ["seals"], "share": 1, "mass_kg": 81, "alpha": 100},
        "movement": {"predator": ["seals"], "home": "Bay", "area": "Bay", "share": 1},
        "diet": {"predator": ["seals"], "chinook_share": 0.1},
        "selectivity": {"predator": "seals", "ocean_age": [0, 1], "share": [0.25, 0.75]},
        "smolts": {"origin": ["Bay"], "year": 2020, "smolts": 50_000_000},
        "timing": {"month": MONTHS, "entry_share": 1 / 12, "escapement_rate": 0},
        "maturation": {"ocean_age": [1], "rate": 1},
        "mortality": {"ocean_age": [0, 1], "rate": 0.05},
        "lengths": {"ocean_age": [0, 1], "length_mm": [100, 500]},
        "distribution": {"origin": ["Bay"], "area": "Bay", "share": 1},
    }
    return {name: pd.DataFrame(columns) for name, columns in rows.items()}
