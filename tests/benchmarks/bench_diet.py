from sealsalmon import diet


def _bootstrap(scats):
    study = diet.simulate_scats(scats=scats)
    return lambda: diet.estimate_diet(diet.read_scats(study.scats, prey=study.prey), draws=2000)


def bench_study():
    """1,400 scats x 2,000 bootstrap samples"""
    return _bootstrap(1400)


def bench_ten_times():
    """14,000 scats x 2,000 bootstrap samples"""
    return _bootstrap(14_000)


def bench_many_prey():
    """1,400 scats of about 500 prey x 2,000 bootstrap samples"""
    table = diet.simulate_scats(scats=1400).scats
    table["prey"] += " " + (table.index % 50).astype(str)
    return lambda: diet.estimate_diet(table, draws=2000)
