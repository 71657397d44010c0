"""Progress and warnings on the terminal. Both go to standard error."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskID, TextColumn, TimeElapsedColumn

Report = Callable[[str, float, str], None]
"""Told a task's name, the share of it that is done, and what it is doing now."""

_SECONDS_BETWEEN_LINES = 5


@contextmanager
def progress() -> Iterator[Report]:
    """Show a bar for each task, or in a log a line every few seconds."""
    console = Console(stderr=True)
    if not console.is_terminal:
        yield _log_lines()
        return
    columns = [
        TextColumn("{task.description}", markup=False),
        BarColumn(bar_width=24),
        TimeElapsedColumn(),
        TextColumn("{task.fields[activity]}", markup=False),
    ]
    tasks: dict[str, TaskID] = {}
    with Progress(*columns, console=console) as bars:

        def report(name: str, share: float, activity: str) -> None:
            if name not in tasks:
                tasks[name] = bars.add_task(name, total=1, activity=activity)
            bars.update(tasks[name], completed=share, activity=activity)

        yield report


def warn(chapter: str, warnings: Iterable[str]) -> None:
    """Repeat a run's warnings."""
    for warning in warnings:
        print(f"Warning ({chapter}): {warning}", file=sys.stderr)


def _log_lines() -> Report:
    last_line: dict[str, float] = {}

    def report(name: str, share: float, activity: str) -> None:
        now = time.monotonic()
        if share == 1 or name not in last_line or now - last_line[name] > _SECONDS_BETWEEN_LINES:
            last_line[name] = now
            print(f"{name}: {share:4.0%} {activity}", file=sys.stderr, flush=True)

    return report
