from sealsalmon import surveys


def bench_british_columbia():
    """State-space fit with intervals, 19 surveys"""
    counts = surveys.british_columbia()
    return lambda: surveys.fit_surveys(counts)


def bench_five_sites():
    """State-space fit with intervals, 5 sites x 40 years"""
    return _sites(5)


def bench_fifty_sites():
    """State-space fit with intervals, 50 sites x 40 years"""
    return _sites(50)


def bench_three_hundred_sites():
    """State-space fit with intervals, 300 sites x 40 years"""
    return _sites(300)


def _sites(number):
    counts, _ = surveys.simulate_counts(sites={f"Site {n}": 1.0 + n for n in range(number)})
    return lambda: surveys.fit_surveys(counts)
