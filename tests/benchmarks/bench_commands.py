"""Whole commands, as a user waits for them."""

import tempfile
from pathlib import Path

from sealsalmon import public
from support import command


def _data_present():
    return "With the public data." if public.available("chasco2017") else "Without the public data."


def _timed(*arguments, first=False):
    scratch = tempfile.TemporaryDirectory()

    def work():
        command(*arguments, cwd=Path(scratch.name), check=True)
        return "" if arguments == ("--help",) else _data_present()

    if first:
        work()
    return work


def bench_help():
    """`sealsalmon --help`"""
    return _timed("--help")


def bench_rerun():
    """A whole rerun of predation, with its report"""
    return _timed("run", "predation", "-p", "seal_scale", "0.5", "-o", "out")


def bench_check():
    """The whole scorecard"""
    return _timed("check")


def bench_cold_build():
    """A build from nothing"""
    return _timed("build")


def bench_unchanged_build():
    """A build when nothing has changed"""
    return _timed("build", first=True)
