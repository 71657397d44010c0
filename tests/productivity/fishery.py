"""A plain simulator of fished salmon, which shares no code or convention with the fit."""

import numpy as np
import pandas as pd
from scipy.optimize import brentq
from scipy.special import lambertw


def brood_table(
    seed=0, *, alpha=1.6, beta=5e-5, sigma=0.2, rho=0.0, broods=25, step=1, name="Sedge"
):
    """Fish each return at a rate of its own. What escapes spawns the brood four steps on."""
    rng = np.random.default_rng(seed)
    escaped, luck, rows = list(rng.uniform(0.2, 1, 4) * alpha / beta), 0.0, []
    for brood in range(-20, broods):
        spawners = escaped.pop(0)
        luck = rho * luck + rng.normal(0, sigma)
        recruits = spawners * np.exp(alpha - beta * spawners + luck)
        escaped.append(max(recruits * rng.uniform(0.15, 0.9), 0.01 / beta))
        rows.append((name, 1981 + step * brood, round(spawners), round(recruits)))
    return pd.DataFrame(rows[20:], columns=["stock", "brood_year", "spawners", "recruits"])


def textbook(alpha, beta):
    """Give UMSY, MSY, SMSY and Sgen by Lambert's W, the last by bisection."""
    umsy = 1 - lambertw(np.exp(1 - alpha)).real
    smsy = umsy / beta
    sgen = brentq(lambda fish: fish * np.exp(alpha - beta * fish) - smsy, 0, smsy)
    return {"umsy": umsy, "msy": smsy * np.expm1(alpha - umsy), "smsy": smsy, "sgen": sgen}
