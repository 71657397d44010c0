"""How a sweep went, in plain text for the terminal and the page alike."""

from collections import Counter
from collections.abc import Sequence

from sealsalmon._myst import to_plain_text
from sealsalmon._sweep.store import Entry
from sealsalmon._words import listing


def tally(entries: Sequence[Entry]) -> str:
    """Count the points, as in "6 points: 3 run, 2 reused, 1 failed."."""
    kinds = Counter(
        "reused" if entry.reused else "run" if entry.status == "done" else entry.status
        for entry in entries
    )
    order = ("run", "reused", "failed", "not run")
    counts = ", ".join(f"{kinds[kind]:,} {kind}" for kind in order if kinds[kind])
    return f"{len(entries):,} point{'s' * (len(entries) != 1)}: {counts}."


def warnings(entries: Sequence[Entry]) -> list[str]:
    """Give each of the chapter's warnings once, with the points that it concerns."""
    done = [entry for entry in entries if entry.status == "done"]
    labels: dict[str, list[str]] = {}
    for entry in done:
        for warning in entry_warnings(entry):
            labels.setdefault(warning, []).append(entry.point.label)
    return [
        warning if len(where) == len(done) else f"At {listing(where, most=1)}: {warning}"
        for warning, where in labels.items()
    ]


def entry_warnings(entry: Entry) -> list[str]:
    """Give a point's warnings, led by its reason if it declined to answer."""
    results = entry.results
    declined = [] if results.get("answered", True) else [to_plain_text(results["summary"])]
    return [*(f"No answer. {reason}" for reason in declined), *results.get("warnings", ())]


def failures(entries: Sequence[Entry]) -> dict[str, list[str]]:
    """Group the failed points by their message."""
    labels: dict[str, list[str]] = {}
    for entry in entries:
        if entry.status == "failed":
            labels.setdefault(entry.error, []).append(entry.point.label)
    return labels


def short_error(entry: Entry) -> str:
    """Put a point's error on one line. Of a traceback, that is the last."""
    lines = [line.strip() for line in entry.error.splitlines()]
    return lines[-1] if "Traceback (most recent call last)" in entry.error else " ".join(lines)
