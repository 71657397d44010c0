"""Extra adults for many policies and assumptions at once, at the central values."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from sealsalmon import control
from sealsalmon.predation.study import Species
from sealsalmon.returns.adults import per_adult
from sealsalmon.returns.chain import ALL, Lives, central_fish, with_fates
from sealsalmon.synthesis import Assumptions, Monitoring, detection_power
from sealsalmon.synthesis.decisions import one_change, project_all, total_effort
from sealsalmon.synthesis.detection import years_to_detect
from sealsalmon.synthesis.outcomes import central_gains

TOGETHER = "those doubts together"
_QUANTITIES = ("baseline_adults", "extra_adults", "extra_catch", "extra_spawners")


def decision_table(
    policies: Mapping[str, control.Policy],
    cases: Mapping[str, Assumptions],
    futures: control.Futures,
    lives: Lives,
) -> pd.DataFrame:
    """Give the extra adults of each policy under each set of assumptions.

    The weekly model runs once for all the policies, and once for all cases that differ only in
    their additive share, so a grid of thousands takes about as long as projecting its policies.

    Parameters
    ----------
    policies : mapping of str to control.Policy
    cases : mapping of str to synthesis.Assumptions
    futures : control.Futures
    lives : mapping of species to LifeCycle

    Returns
    -------
    DataFrame
        A row for each policy and case. baseline_adults, extra_adults, extra_catch and
        extra_spawners are fish a year, as in `Adults.mean`, and each species' extra adults have a
        column of its name. killed and treated are median totals, and killed_per_adult and
        treated_per_adult share them among all the extra adults.

    Examples
    --------
    >>> from sealsalmon import control, returns
    >>> policies = {"cull": control.Policy(kills=10_000)}
    >>> cases = {"all": Assumptions(), "none": Assumptions(additive_share=0)}
    >>> table = decision_table(policies, cases, control.draw_futures(runs=50), returns.life_cycles())
    >>> table["coho"].round(-5).tolist()
    [200000.0, 0.0]
    """
    projections = project_all(policies, cases, futures)
    done = pd.DataFrame(map(total_effort, projections))
    frames = []
    for case, fish in zip(cases, central_fish(projections, [*cases.values()], lives), strict=True):
        everyone = with_fates(fish, lives)[ALL, ALL]
        yearly = {name: everyone[name] for name in _QUANTITIES}
        yearly |= {s: fish[s, ALL]["extra_adults"] for s in cases[case].region.species}
        means = {name: path[:, 1:].mean(axis=1) for name, path in yearly.items()}
        total = np.sum(yearly["extra_adults"], axis=1)
        shares = {f"{name}_per_adult": per_adult(done[name].to_numpy(), total) for name in done}
        names = {"policy": list(policies), "case": case}
        frames.append(pd.DataFrame(names | means | done.to_dict("list") | shares))
    return pd.concat(frames, ignore_index=True).replace(np.inf, np.nan)


def doubts(
    projection: control.Projection, own: Assumptions, lives: Lives, others: Mapping[str, Lives]
) -> pd.Series:
    """Give the mean extra adults a year with each assumption changed, then with each of `others`."""
    doubtful = replace(
        own,
        additive_share=min(own.additive_share, 0.5),
        saturation=0,
        prey_length_scale=max(own.prey_length_scale, 1.2),
        diet_period=own.region.diet_periods[-1],
    )
    cases = one_change(own) | {TOGETHER: doubtful}
    cases["prey a tenth shorter"] = replace(own, prey_length_scale=0.9)
    found = dict(zip(cases, central_fish([projection], [*cases.values()], lives), strict=True))
    found |= {
        name: next(central_fish([projection], [own], other)) for name, other in others.items()
    }
    return pd.Series(
        {name: fish[ALL, ALL]["extra_adults"][0, 1:].mean() for name, fish in found.items()}
    )


def years_to_see(
    species: Species,
    projection: control.Projection,
    assumptions: Assumptions,
    lives: Lives,
    monitoring: Monitoring,
) -> int | None:
    """Return the years until enough tags are back for an 80% chance of detecting the gain.

    The test is that of `synthesis.detection_power`, with a control region. The result is None if
    the smolts of the whole projection are not enough.
    """
    effect = np.log1p(central_gains(species, projection, assumptions))
    cohorts = years_to_detect(detection_power(effect, monitoring), "with_control")
    return cohorts and cohorts + len(lives[species].return_shares)
