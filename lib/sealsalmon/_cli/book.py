"""The commands that work on the whole book: ``build`` and ``notebooks``."""

from pathlib import Path
from typing import Annotated

import typer

from sealsalmon._cli import options


def build(
    output: options.Output = Path("_build/html"),
    pdf: Annotated[
        bool, typer.Option("--pdf", help="Also print the book to PDF, with Chromium.")
    ] = False,
    cache: Annotated[
        Path, typer.Option(metavar="DIR", help="Where executed chapters are kept.")
    ] = Path("_build/cache"),
    jobs: Annotated[
        int | None,
        typer.Option(min=1, help="Chapters to run at once.", show_default="one for each core"),
    ] = None,
) -> None:
    """Execute the chapters and write the book as a static site."""
    from sealsalmon._cli import terminal
    from sealsalmon._publish import site
    from sealsalmon._publish.pdf import FILE_NAME

    with terminal.progress() as progress:
        results = site.build(output, cache=cache, jobs=jobs, with_pdf=pdf, progress=progress)
    for chapter, result in results.items():
        terminal.warn(chapter, result["warnings"])
    print(f"Wrote {output / 'index.html'}" + (f" and {output / FILE_NAME}" if pdf else ""))


def notebooks(
    output: options.Output,
    solutions: Annotated[bool, typer.Option(help="Include the exercises' solutions.")] = True,
) -> None:
    """Write the chapters as .ipynb notebooks for a class."""
    from sealsalmon._publish.teaching import write_handouts

    print(f"Wrote {len(write_handouts(output, solutions))} notebooks to {output}")
