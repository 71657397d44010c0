"""The chain to adults: one policy with its intervals, and a grid at the central values."""

import itertools

from sealsalmon import control, returns, synthesis


def bench_adults():
    """Two species x 25 years x 1,000 runs"""
    cull = control.project(control.Policy(kills=10_000), control.draw_futures())
    lives = returns.life_cycles()

    def project():
        mean = returns.project_adults(cull, lives).mean.loc["all", "all"]
        return f"{mean['extra_adults']:,.0f} extra adults a year"

    return project


def bench_grid():
    """45 policies x 110 sets of assumptions"""
    efforts = itertools.product(range(0, 20_001, 2_500), range(0, 10_001, 2_500))
    policies = {str(effort): control.Policy(*effort) for effort in efforts}
    cases = {
        f"{a} {s} {diet}": synthesis.Assumptions(
            additive_share=a / 10, saturation=s / 4, diet_period=diet
        )
        for a, s, diet in itertools.product(range(11), range(5), ("2012-14", "2015-19"))
    }
    futures, lives = control.draw_futures(), returns.life_cycles()
    return lambda: f"{len(returns.decision_table(policies, cases, futures, lives)):,} rows"
