"""Speed of the population models."""

from sealsalmon import population, printed


def _fit(*tables, method=population.fit, **options):
    def run():
        result = method(*tables, **options)
        return f"{len(result.abundance)} years, {len(result.warnings)} warnings"

    return run


def _replay(runs):
    model = population.printed_model("base", runs=runs, seed=1)
    return lambda: f"{population.replay(model).abundance[:, -1].mean():,.0f} seals in 2018"


def bench_fit_from_1973():
    """Fit from 1973 to 19 surveys, with its checks"""
    return _fit(printed.table("surveys/british_columbia"), last_year=2018)


def bench_fit_from_1879():
    """Fit from 1879 to simulated kills, ages and surveys, with its checks"""
    hunt = population.simulate_hunt(seed=1)
    return _fit(hunt.surveys, hunt.removals, hunt.ages, last_year=2018)


def bench_longest_fit():
    """The same fit over 400 years, the most allowed"""
    hunt = population.simulate_hunt(seed=1)
    return _fit(hunt.surveys, hunt.removals, hunt.ages, last_year=2278)


def bench_own_fit():
    """The cautious fit from 1879, with its profiles"""
    hunt = population.simulate_hunt(seed=1)
    return _fit(hunt.surveys, hunt.removals, hunt.ages, method=population.fit_own)


def bench_replay():
    """Replay of 46 years x 1,000 runs"""
    return _replay(1_000)


def bench_replay_tenfold():
    """Replay of 46 years x 10,000 runs"""
    return _replay(10_000)
