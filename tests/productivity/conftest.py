import pytest

from sealsalmon import productivity


@pytest.fixture(scope="session")
def simulated():
    return productivity.simulate_stocks()


@pytest.fixture(scope="session")
def data(simulated):
    return productivity.prepare_stocks(simulated.stocks, simulated.covariates)


@pytest.fixture(scope="session")
def fit(data):
    return productivity.fit_ricker(data)


@pytest.fixture(scope="session")
def few(simulated):
    """Five stocks from three regions, four of them with gaps."""
    names = simulated.truth["stock"].iloc[[1, 2, 4, 8, 17]]
    stocks = simulated.stocks[simulated.stocks["stock"].isin(names)]
    return productivity.prepare_stocks(stocks, simulated.covariates)
