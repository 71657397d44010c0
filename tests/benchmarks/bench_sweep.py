"""What a second job gains, and what reuse saves."""

import tempfile

from support import command

GRID = ("predation", "--vary", "seal_scale", "0.5,1", "--vary", "species", "coho,chinook")


def bench_one_job():
    """4 points of predation, one job"""
    return _sweep(jobs=1)


def bench_two_jobs():
    """4 points of predation, two jobs"""
    return _sweep(jobs=2)


def bench_repeated():
    """The same sweep repeated, with every point reused"""
    repeat = _sweep(jobs=2)
    repeat()
    return repeat


def _sweep(jobs):
    scratch = tempfile.TemporaryDirectory()

    def work():
        done = command("sweep", *GRID, "-o", "out", "--jobs", jobs, cwd=scratch.name, check=True)
        return done.stdout.splitlines()[0]

    return work
