"""Rebuild each brood's recruits from the fish that came back to spawn."""

import numpy as np
import pandas as pd

from sealsalmon import InputError


def reconstruct_cohorts(
    escapement: pd.Series, age_shares: pd.DataFrame, exploitation: pd.Series
) -> pd.DataFrame:
    r"""Assign spawners to the broods that they came from, and add back the catch (eqs. 2.1, 2.2).

    .. math:: N_t = \sum_a S_{t+a}\, p_{a,t+a}, \qquad R_t = N_t / (1 - U_t)

    As in the study, a year without ages takes the mean of the years that have them. Nothing else
    is filled in: a brood that lacks a year of returns or an exploitation rate has blank recruits.

    Parameters
    ----------
    escapement
        Spawners (fish), indexed by calendar year.
    age_shares
        The proportion of spawners at each age: calendar years down, ages across. A row adds up to
        1 or is wholly blank.
    exploitation
        The proportion of each brood that was caught, from 0 to below 1, indexed by brood year.

    Returns
    -------
    pandas.DataFrame
        ``brood_year``, ``spawners``, ``returns`` (N), ``exploitation`` and ``recruits``.

    Examples
    --------
    >>> escapement = pd.Series({2000: 500, 2003: 1000, 2004: 2000})
    >>> ages = pd.DataFrame({3: [0.25], 4: [0.75]}, index=[2003])
    >>> float(reconstruct_cohorts(escapement, ages, pd.Series({2000: 0.5}))["recruits"][0])
    3500.0
    """
    counts = _by_year(escapement, "escapement", np.inf, "numbers of fish, zero or more")
    caught = _by_year(exploitation, "exploitation", 1, "proportions from 0 to below 1")
    shares = _by_year(age_shares, "age_shares", 1.02, "proportions from 0 to 1").dropna(how="all")
    if not all(isinstance(age, int | np.integer) and age > 0 for age in shares.columns):
        raise InputError(
            "The columns of age_shares must be ages in whole years, such as 3, 4 and 5."
        )
    wrong = shares.index[~np.isclose(shares.sum(axis=1, skipna=False), 1, atol=0.02)]
    if wrong.size or shares.empty:
        where = f"Those of {wrong[0]} do not" if wrong.size else "There are none"
        raise InputError(
            f"A year's age_shares must add up to 1. {where}. Write 0 for an age that was not seen."
        )

    shares = shares.div(shares.sum(axis=1), axis=0)
    by_age = shares.reindex(counts.index).fillna(shares.mean()).mul(counts, axis=0)
    broods = counts.index.to_numpy()
    returns = sum(by_age[age].reindex(broods + age).to_numpy() for age in by_age)
    rate = caught.reindex(broods).to_numpy()
    return pd.DataFrame(
        {
            "brood_year": broods,
            "spawners": counts.to_numpy(),
            "returns": returns,
            "exploitation": rate,
            "recruits": returns / (1 - rate),
        }
    )


def _by_year(
    values: pd.Series | pd.DataFrame, name: str, below: float, wanted: str
) -> pd.DataFrame:
    indexed = isinstance(values, pd.Series | pd.DataFrame) and values.index.is_unique
    if not (indexed and pd.api.types.is_integer_dtype(values.index)):
        raise InputError(f"{name} must be a pandas object indexed by year, with each year once.")
    try:
        numbers = values.astype(float).sort_index()
    except (TypeError, ValueError):
        raise InputError(f"{name} holds text. Give {wanted}.") from None
    outside = pd.DataFrame((numbers < 0) | (numbers >= below)).any(axis=1)
    if outside.any():
        raise InputError(f"{name} is impossible in {outside.idxmax()}. Give {wanted}.")
    return numbers
