"""The joined models, at their usual size and at ten times that."""

from sealsalmon import control, synthesis


def _cull(runs):
    return control.project(control.Policy(kills=10_000), control.draw_futures(runs=runs))


def _salmon(runs):
    cull = _cull(runs)
    return lambda: f"coho gain {synthesis.project_salmon(cull).mean.loc['coho', 'gain']:.0%}"


def _sobol(samples):
    cull = _cull(1_000)

    def split():
        indices = synthesis.sobol_indices(cull, samples=samples)
        return f"largest standard error {indices['total_se'].max():.3f}"

    return split


def _alarms(simulations):
    noise = synthesis.observed_monitoring("coho")

    def simulate():
        rates = synthesis.simulate_alarms([0.5] * 25, noise, true_share=0, simulations=simulations)
        return f"{rates['with_control']:.1%} false alarms"

    return simulate


def bench_salmon():
    """Two species x 25 years x 1,000 runs"""
    return _salmon(1_000)


def bench_salmon_tenfold():
    """Two species x 25 years x 10,000 runs"""
    return _salmon(10_000)


def bench_sobol():
    """Sobol indices from 4,096 samples"""
    return _sobol(4_096)


def bench_sobol_large():
    """Sobol indices from 32,768 samples"""
    return _sobol(32_768)


def bench_alarms():
    """20,000 simulated monitoring records"""
    return _alarms(20_000)


def bench_alarms_tenfold():
    """200,000 simulated monitoring records"""
    return _alarms(200_000)
