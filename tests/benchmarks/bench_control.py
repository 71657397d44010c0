from sealsalmon import control
from sealsalmon.control import scenarios


def bench_tables():
    """75 scenarios x 1,000 runs"""
    return _tables(1_000)


def bench_tables_tenfold():
    """75 scenarios x 10,000 runs"""
    return _tables(10_000)


def bench_least_effort():
    """Least quota for a 15-year deadline, 1,000 runs"""
    futures = control.draw_futures()
    return lambda: control.least_effort(control.Policy(), futures)


def _tables(runs):
    policies = scenarios.policies(control.Policy(), scenarios.GRID)
    return lambda: [
        control.compare_policies(policies, futures)
        for futures in scenarios.futures_by_model({}, runs=runs).values()
    ]
