"""Three estimates of what seals do to young Chinook, put on one scale."""

import numpy as np
import pandas as pd

from sealsalmon import predation, printed
from sealsalmon._types import Seed
from sealsalmon.predation.uncertainty import INTERVAL
from sealsalmon.synthesis.assumptions import Assumptions, weekly_model
from sealsalmon.synthesis.region import STRAIT
from sealsalmon.synthesis.survival import survival_and_baseline

WEEKLY, STOCK_RECRUIT, COASTWIDE = LINES = ("Weekly predation", "Stock-recruit", "Coastwide energy")

_DRAWS = 2000
_SEALS_PER_KM_IN_EFFECT = 10
_Row = dict[str, str | float]


def lines_of_evidence(public: bool = False, seed: Seed = 0) -> pd.DataFrame:
    """Express each study's result for Chinook as a seal mortality, and as a gain in survival.

    The weekly model gives the mortality itself. A stock-recruit effect ``q``, for 10 seals per km,
    implies ``-q d / 10`` at the Strait of Georgia's density ``d``. The coastwide model's share
    ``u`` of the Salish Sea's smolts implies ``-ln(1 - u)`` if they are eaten on arrival, and more
    if they are eaten at the weekly model's pace, while other causes thin them.

    Parameters
    ----------
    public : bool
        Add our fits to the public stock-recruit series, which need ``sealsalmon data fetch``.
        Simulated stocks are never used.
    seed : int or Generator

    Returns
    -------
    DataFrame
        Columns line, version and origin; seal_mortality (an instantaneous rate); and gain, the
        proportional rise in survival with half the seals if the whole effect is additive. Each has
        a 95% interval (``_low``, ``_high``), blank for the coastwide model. label is the
        version as the chapter shows it: every mortality is our conversion, and none is printed.

    Examples
    --------
    >>> lines_of_evidence().groupby("line", sort=False)["seal_mortality"].first().round(1).tolist()
    [1.3, 1.3, 0.3]
    """
    rng = np.random.default_rng(seed)
    rows = [
        _weekly("Diet of 2012–14", "printed", Assumptions(), rng),
        _weekly("Diet of 2015–19", "public", Assumptions(diet_period="2015-19"), rng),
        *_stock_recruit(public, rng),
        *_coastwide(),
    ]
    rows.insert(1, _weekly("Type I response", "printed", Assumptions(saturation=0), rng))
    lines = pd.DataFrame(rows)
    return lines.assign(label=lines["version"].replace({"As printed": "Printed effect, converted"}))


def _weekly(version: str, origin: str, assumptions: Assumptions, rng: np.random.Generator) -> _Row:
    model, years = weekly_model("chinook", assumptions), predation.study_abundance("chinook")
    mean = predation.estimate_predation(model, years, _DRAWS, rng).mean
    central, drawn = (
        np.divide(*survival_and_baseline("chinook", inputs, 0.5, 1)) - 1
        for inputs in (model, predation.draw_assumptions(model, _DRAWS, rng))
    )
    mortality = mean[["seal_mortality", "seal_mortality_low", "seal_mortality_high"]].tolist()
    return _row(WEEKLY, version, origin, mortality, [float(central), *np.quantile(drawn, INTERVAL)])


def _stock_recruit(public: bool, rng: np.random.Generator) -> list[_Row]:
    thesis = printed.constants("productivity/constants")
    effects = {"As printed": [thesis[f"seal_effect{end}"] for end in ("", "_low", "_high")]}
    if public:
        from sealsalmon import productivity

        stocks = productivity.prepare_stocks(*productivity.public_tables())
        models = {
            "Public series": productivity.Model(),
            "Public, with a trend": productivity.Model(trend="exchangeable"),
        }
        for version, model in models.items():
            effect = productivity.fit_ricker(stocks, model, seed=rng).mean_effect("seals")
            effects[version] = [effect.mean, effect.low, effect.high]

    shoreline_km = printed.table("surveys/regions").set_index("region")["shoreline_km"]
    density = STRAIT.seals / shoreline_km["Strait of Georgia"]
    rows = []
    for version, (mean, low, high) in effects.items():
        mortality = -np.array([mean, high, low]) * density / _SEALS_PER_KM_IN_EFFECT
        origin = "printed" if version == "As printed" else "public"
        rows.append(_row(STOCK_RECRUIT, version, origin, [*mortality], [*np.expm1(mortality / 2)]))
    return rows


def _coastwide() -> list[_Row]:
    from sealsalmon import coastwide

    published = coastwide.salish_smolt_take("published", full_model=False).proportion
    corrected = coastwide.salish_smolt_take("corrected", full_model=False).proportion
    rows = [
        _row(COASTWIDE, version, "public", [-np.log1p(-share)], [share / 2 / (1 - share)])
        for version, share in {
            "Published, on arrival": published,
            "Corrected, on arrival": corrected,
        }.items()
    ]
    # The weekly model's catch is in proportion to its seals, so this scale gives the same share.
    model, years = predation.study_assumptions("chinook"), predation.study_abundance("chinook")
    scale = published / predation.run_years(model, years).proportion_eaten.mean()
    model = model.replace(seal_scale=scale)
    mortality = predation.run_years(model, years).seal_mortality.mean()
    gain = np.divide(*survival_and_baseline("chinook", model, 0.5, 1)) - 1
    return [*rows, _row(COASTWIDE, "Published, all summer", "public", [mortality], [float(gain)])]


def _row(line: str, version: str, origin: str, mortality: list[float], gain: list[float]) -> _Row:
    """Each list holds a value and then, if there is one, its interval."""
    row: _Row = {"line": line, "version": version, "origin": origin}
    for name, values in {"seal_mortality": mortality, "gain": gain}.items():
        row |= dict(zip((name, f"{name}_low", f"{name}_high"), map(float, values), strict=False))
    return row
