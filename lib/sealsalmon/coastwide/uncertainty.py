"""How far the results move when the inputs do: all at once, or one at a time."""

from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass, fields, replace
from itertools import product

import numpy as np
import pandas as pd

from sealsalmon import InputError
from sealsalmon.coastwide.coast import UNCHANGED, Coast, Factors
from sealsalmon.coastwide.corrections import Corrections, Variant
from sealsalmon.coastwide.lifecycle import consume
from sealsalmon.coastwide.parameters import Spread
from sealsalmon.parameters import check_workload

# The standard deviation of each factor's logarithm, in the authors' program and in their text.
SPREADS = {
    "program": {
        "pinnipeds": 0.1,
        "alpha": 0.05,
        "diet": 0.0,
        "energy_content": 0.1,
        "smolt_share": 0.5,
        "smolt_length": 0.1,
    },
    "paper": {
        "pinnipeds": 0.1,
        "alpha": 0.05,
        "diet": 0.1,
        "energy_content": 0.1,
        "smolt_share": 0.5,
        "smolt_length": 0.5,
    },
}
# The program gives these factors a mean of one. Every other factor has a median of one.
_MEAN_OF_ONE = {"program": ("pinnipeds", "smolt_share", "smolt_length"), "paper": ()}
_AXES = ("year", "predator", "area")
_MOST_VALUES = 50_000_000  # 800 MB of tonnes and fish


@dataclass(frozen=True, eq=False, repr=False)
class Draws:
    """The runs of :func:`monte_carlo`.

    Attributes
    ----------
    coast
        The inputs.
    factors
        One row for each draw, with a column for each field of :class:`Factors`.
    tonnes, fish : (draw, year, predator, area)
        What was eaten.
    """

    coast: Coast
    factors: pd.DataFrame
    tonnes: np.ndarray
    fish: np.ndarray

    def __repr__(self) -> str:
        return f"Draws({len(self.factors)} of {self.coast!r})"

    def intervals(self, *by: str, level: float = 0.95) -> pd.DataFrame:
        """Return ``tonnes_low``, ``tonnes_high``, ``fish_low`` and ``fish_high`` for each year.

        `by` may hold ``"predator"`` and ``"area"``. The ends enclose `level` of the draws.
        """
        if unknown := [name for name in by if name not in _AXES]:
            raise InputError(f'The draws have no axis "{unknown[0]}". Use {", ".join(_AXES)}.')
        if not 0 < level < 1:
            raise InputError(f"The level is {level}. Give a proportion such as 0.95.")
        labels = (self.coast.years, self.coast.predators["predator"], self.coast.areas)
        kept = {name: labels[i] for i, name in enumerate(_AXES) if name in ("year", *by)}
        summed = tuple(i for i, name in enumerate(_AXES, start=1) if name not in kept)
        frame = pd.MultiIndex.from_product(list(kept.values()), names=kept).to_frame(index=False)
        for name, values in (("tonnes", self.tonnes), ("fish", self.fish)):
            ends = np.quantile(values.sum(axis=summed), [0.5 - level / 2, 0.5 + level / 2], axis=0)
            frame[f"{name}_low"], frame[f"{name}_high"] = ends.reshape(2, -1)
        return frame


def draw_factors(draws: int, spread: Spread, seed: int | np.random.Generator) -> list[Factors]:
    """Draw log-normal factors, in a Latin hypercube so that few draws cover each one's range."""
    from scipy.special import ndtri

    if spread not in SPREADS:
        raise InputError(f'There is no spread "{spread}". Use "program" or "paper".')
    if draws < 1:
        raise InputError(f"There cannot be {draws} draws. Ask for one or more.")
    rng = np.random.default_rng(seed)
    columns = {}
    for name, sd in SPREADS[spread].items():
        normal = ndtri((rng.permutation(draws) + rng.random(draws)) / draws)
        columns[name] = np.exp(sd * normal - sd**2 / 2 * (name in _MEAN_OF_ONE[spread]))
    return [Factors(**row) for row in pd.DataFrame(columns).to_dict("records")]


def monte_carlo(
    coast: Coast,
    variant: Variant | Corrections = "published",
    factors: Factors = UNCHANGED,
    *,
    draws: int = 500,
    spread: Spread = "program",
    seed: int | np.random.Generator = 0,
    progress: Callable[[int, int], None] | None = None,
) -> Draws:
    """Rerun the model with uncertain inputs, each scaled by one random factor for the whole run.

    Parameters
    ----------
    coast, variant, factors
        As for :func:`consume`. The random factors multiply `factors`.
    draws
        The number of runs.
    spread
        ``"program"`` uses the spreads behind the study's printed intervals. ``"paper"`` uses
        those that its methods state, which vary diet too and make smolt length far less sure.
    seed
        A seed or a generator.
    progress
        Called after each run, with the number done and the total.

    Returns
    -------
    Draws
        The tonnes and fish of every run. The factors form a Latin hypercube, so that few runs
        cover each one's range.

    Examples
    --------
    >>> from sealsalmon.coastwide import simulated_coast
    >>> list(monte_carlo(simulated_coast(), draws=5).intervals("predator"))
    ['year', 'predator', 'tonnes_low', 'tonnes_high', 'fish_low', 'fish_high']
    """
    shape = (len(coast.years), len(coast.predators), len(coast.areas))
    what = "draws x years x predators x areas"
    check_workload(draws * int(np.prod(shape)), _MOST_VALUES, what, "Lower draws.")
    drawn = [factors * random for random in draw_factors(draws, spread, seed)]
    eaten = np.empty((2, draws, *shape))
    for done, draw in enumerate(drawn):
        eaten[:, done] = consume(coast, variant, draw)._by_year_predator_area()
        if progress:
            progress(done + 1, draws)
    return Draws(coast, pd.DataFrame(map(asdict, drawn)), tonnes=eaten[0], fish=eaten[1])


def one_at_a_time(
    coast: Coast,
    variant: Variant | Corrections = "published",
    factors: Factors = UNCHANGED,
    *,
    multipliers: Iterable[float] = (0.9, 1.1),
    names: Iterable[str] | None = None,
    year: int | None = None,
) -> pd.DataFrame:
    """Scale each input in turn, and return one year's total consumption.

    Parameters
    ----------
    coast, variant, factors
        As for :func:`consume`.
    multipliers
        The values that each factor takes, on top of `factors`.
    names
        Fields of :class:`Factors`. By default, all.
    year
        By default, the last.

    Returns
    -------
    pandas.DataFrame
        ``factor``, ``multiplier``, ``tonnes`` and ``fish``, with ``tonnes_change`` and
        ``fish_change`` as proportions of the unscaled result.

    Examples
    --------
    >>> from sealsalmon.coastwide import simulated_coast
    >>> moved = one_at_a_time(simulated_coast(), names=["alpha"], multipliers=[1.1])
    >>> print(moved["tonnes_change"].round(3).item())
    0.1
    """
    year = int(coast.years[-1]) if year is None else year
    coast = coast.ending_in(year)
    known = [field.name for field in fields(Factors)]
    rows, multipliers = [], list(multipliers)
    for name in known if names is None else names:
        if name not in known:
            raise InputError(f'There is no factor "{name}". Use {", ".join(known)}.')
        for multiplier in multipliers:
            eaten = consume(coast, variant, factors * Factors(**{name: multiplier}))
            rows.append((name, multiplier, *eaten.total(year=year)))
    frame = pd.DataFrame(rows, columns=["factor", "multiplier", "tonnes", "fish"])
    for name, base in consume(coast, variant, factors).total(year=year)._asdict().items():
        frame[f"{name}_change"] = frame[name] / base - 1 if base else 0.0
    return frame


def what_if_grid(coast: Coast, corrections: Corrections, factors: Factors) -> pd.DataFrame:
    """Return each predator's take in the last year, over a grid of seals, smolt length and cap."""
    year, parts = int(coast.years[-1]), []
    coast = coast.ending_in(year)
    for seals, length, capped in product(range(0, 151, 25), range(70, 151, 10), (False, True)):
        scaled = factors * Factors(seals=seals / 100, smolt_length=length / 100)
        eaten = consume(coast, replace(corrections, cap_consumption=capped), scaled)
        table = eaten.table("predator", year=year)
        parts.append(table.assign(seals_percent=seals, length_percent=length, capped=capped))
    return pd.concat(parts, ignore_index=True)
