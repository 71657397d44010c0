"""What a second job gains, what reuse saves, and what a brief point costs."""

import tempfile
import time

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


def bench_brief_surveys():
    """24 brief points of surveys, two jobs"""
    return _brief("surveys", "correction", 24)


def bench_brief_diet():
    """24 brief points of diet, two jobs"""
    return _brief("diet", "seed", 24)


def bench_brief_predation():
    """40 brief points of predation, two jobs"""
    return _brief("predation", "seed", 40)


def bench_brief_coastwide():
    """8 brief points of coastwide, two jobs"""
    return _brief("coastwide", "seal_scale", 8)


def bench_brief_productivity():
    """4 brief points of productivity, two jobs"""
    return _brief("productivity", "seed", 4)


def bench_brief_population():
    """12 brief points of population, two jobs"""
    return _brief("population", "seed", 12)


def bench_brief_control():
    """12 brief points of control, two jobs"""
    return _brief("control", "seed", 12)


def bench_brief_synthesis():
    """12 brief points of synthesis, two jobs"""
    return _brief("synthesis", "seed", 12)


def bench_brief_returns():
    """12 brief points of returns, two jobs"""
    return _brief("returns", "seed", 12)


def _brief(chapter, name, points):
    """Time the whole command, start-up included, and set a point against one of a full sweep."""
    scratch = tempfile.TemporaryDirectory()

    def seconds_a_point(points, *words):
        values = ",".join(str(1 + at if name == "seed" else 1 + at / 10) for at in range(points))
        words = (
            "--vary",
            name,
            values,
            "--jobs",
            2,
            "-o",
            tempfile.mkdtemp(dir=scratch.name),
            *words,
        )
        start = time.perf_counter()
        command("sweep", chapter, *words, check=True)
        return (time.perf_counter() - start) / points

    full = seconds_a_point(2)

    def work():
        brief = seconds_a_point(points, "--brief")
        return f"{brief:.2g} s a point, against {full:.3g} s in a full sweep of two: {full / brief:.1f} times as fast."

    return work


def _sweep(jobs):
    scratch = tempfile.TemporaryDirectory()

    def work():
        done = command("sweep", *GRID, "-o", "out", "--jobs", jobs, cwd=scratch.name, check=True)
        return done.stdout.splitlines()[0]

    return work
