"""The commands that work on one chapter: ``params``, ``run`` and ``check``."""

import json
import sys
from dataclasses import asdict
from functools import partial
from typing import TYPE_CHECKING, Annotated

import typer

from sealsalmon import _chapters
from sealsalmon._cli import options

if TYPE_CHECKING:
    from sealsalmon.scorecard import Row

AnyChapter = Annotated[
    str | None, typer.Argument(metavar="[CHAPTER]", help="One chapter.", show_default=False)
]


def params(chapter: AnyChapter = None) -> None:
    """Show what can be set in a chapter. With no chapter, list them."""
    if chapter is None:
        for name in _chapters.NAMES:
            print(f"{name:<14}{_chapters.title(name)}")
        return
    for row in _chapters.parameters(chapter).describe():
        unit = f" [{row['unit']}]" if row["unit"] else ""
        print(
            f"{row['name']} = {row['default']}{unit}\n    {row['meaning']}\n    Takes {row['allowed']}."
        )


def run(
    chapter: options.Chapter,
    output: options.Output,
    parameter: options.Pairs = None,
    file: options.ParameterFile = None,
    report: Annotated[bool, typer.Option(help="Write report.html as well as the results.")] = True,
) -> None:
    """Rerun a chapter with your parameters or your data."""
    from sealsalmon._cli import terminal, values

    given = values.gather(_chapters.require(chapter), file, options.split_pairs(parameter))
    _chapters.parameters(chapter).check(given)  # before the slow imports below

    from sealsalmon._myst import to_plain_text
    from sealsalmon._publish.rerun import rerun

    with terminal.progress() as progress:
        results = rerun(
            chapter, given, output, with_report=report, progress=partial(progress, chapter)
        )
        progress(chapter, 1, "Done")
    terminal.warn(chapter, results["warnings"])
    print(to_plain_text(results["summary"]))
    print(f"Wrote {output / ('report.html' if report else 'results.json')}")


def check(
    chapter: AnyChapter = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print every row as JSON.")] = False,
    everything: Annotated[
        bool, typer.Option("--all", help="Print every row, not the headlines alone.")
    ] = False,
) -> None:
    """Print the scorecard. Exits with 1 if a result has left its tolerance."""
    from sealsalmon.scorecard import score

    rows = []
    for name in _chapters.NAMES if chapter is None else [chapter]:
        scored = score(name)
        rows += scored
        if not as_json:
            _print_rows(name, scored, everything)
    if as_json:
        print(json.dumps([asdict(row) for row in rows], indent=1, allow_nan=False))
    elif chapter is None:
        print(f"In all: {_counts(rows)}")
    if failed := [row for row in rows if row.unexpected]:
        for row in failed:
            print(f"Out of tolerance: {row.chapter}, {row.where}, {row.quantity}", file=sys.stderr)
        raise typer.Exit(1)


def _counts(rows: "list[Row]") -> str:
    from sealsalmon.scorecard import count_verdicts

    return ", ".join(f"{total:,} {verdict}" for verdict, total in count_verdicts(rows).items())


def _print_rows(chapter: str, rows: "list[Row]", everything: bool) -> None:
    from sealsalmon._html import as_printed, number

    print(f"{chapter}: {_counts(rows)}")
    for row in rows:
        if everything or row.headline or row.unexpected:
            values = (
                ""
                if row.ours is None
                else f": printed {as_printed(row.printed)}, ours {number(row.ours)}"
            )
            print(f"  {row.verdict:<14}{row.quantity} ({row.where}){values}")
    print(flush=True)
