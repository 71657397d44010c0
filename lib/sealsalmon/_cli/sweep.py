"""``sealsalmon sweep``: rerun a chapter over a grid."""

from __future__ import annotations

import sys
import textwrap
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from sealsalmon import _chapters
from sealsalmon._cli import options
from sealsalmon._errors import InputError

if TYPE_CHECKING:
    from sealsalmon._sweep.run import Summary
    from sealsalmon._sweep.workers import Workers

_INTERRUPTED = 130
_MOST_LISTED = 20


def sweep(
    chapter: options.Chapter,
    vary: Annotated[
        list[str],
        typer.Option(
            "--vary",
            metavar="NAME V1,V2...",
            help="A parameter and its values. Repeat for more: every combination runs.",
        ),
    ],
    output: options.Output,
    parameter: options.Pairs = None,
    file: options.ParameterFile = None,
    jobs: Annotated[
        int | None,
        typer.Option(
            "--jobs",
            "-j",
            metavar="N",
            min=1,
            help="Points to run at once. By default one a core up to 8, or all that a cluster can.",
        ),
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
    ] = None,
    wait: Annotated[
        int,
        typer.Option(metavar="SECONDS", min=0, help="How long a cluster may be without workers."),
    ] = 60,
    brief: options.Brief = False,
) -> None:
    """Rerun a chapter over a grid of values, and gather the results into a table and a chart.

    Repeat the command to resume: points whose inputs and code are unchanged are not run again.
    """
    from sealsalmon._cli import terminal, values
    from sealsalmon._sweep import grid

    varied, pairs = options.split_pairs(vary), options.split_pairs(parameter)
    fixed = values.gather(_chapters.require(chapter), file, pairs)
    names = [name for name, _ in varied + pairs]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise InputError(
            f"Parameter '{repeated[0]}' is given twice. Give it one --vary with all its values, "
            "or one -p."
        )
    checked = grid.build(
        chapter, {name: grid.split_values(name, text) for name, text in varied}, fixed
    )
    workers = _workers(jobs, scheduler, wait)

    from sealsalmon._sweep.run import run_sweep

    with terminal.progress() as progress:
        summary = run_sweep(checked, output, workers, partial(progress, chapter), brief)
    _report(chapter, summary, output)
    if isinstance(summary.stopped_by, KeyboardInterrupt):
        raise typer.Exit(_INTERRUPTED)
    if any(entry.status != "done" for entry in summary.entries):
        raise typer.Exit(1)


def _workers(jobs: int | None, scheduler: str | None, wait_s: int) -> Workers:
    if scheduler is None:
        from sealsalmon._sweep.workers import LocalWorkers

        return LocalWorkers(jobs)
    if not scheduler.strip():  # an unset shell variable, say; Dask would pick an address itself
        raise InputError("--scheduler is empty. Give an address, as in tcp://HOST:8786.")
    from sealsalmon._sweep.cluster import ClusterWorkers

    return ClusterWorkers(scheduler, jobs, wait_s)


def _report(chapter: str, summary: Summary, output: Path) -> None:
    from sealsalmon._cli import terminal
    from sealsalmon._sweep import wording

    entries = summary.entries
    terminal.warn(chapter, wording.warnings(entries)[:_MOST_LISTED])
    for error, labels in wording.failures(entries).items():
        for label in labels:
            print(f"Failed: {label}", file=sys.stderr)
        print(textwrap.indent(error, "    "), file=sys.stderr)
    if summary.stopped_by:
        cause = str(summary.stopped_by) or "Interrupted."
        print(f"{cause} Repeat the command to run the remaining points.", file=sys.stderr)
    print(wording.tally(entries))
    if summary.gathered:
        print(f"Wrote {output / 'sweep.csv'} and {output / 'sweep.html'}")
    else:
        print(f"The earlier sweep in {output} is left as it was.")
