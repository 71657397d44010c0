"""The computed parts of the front and back matter. Pages in ``book/`` include them by name."""

from pathlib import Path
from typing import Any

from nbformat import NotebookNode

from sealsalmon import public
from sealsalmon._publish.generated import findings, front, reference, scorecard


def write(
    folder: Path, results: dict[str, dict[str, Any]], executed: dict[str, NotebookNode]
) -> None:
    """Write each part as MyST, from the chapters' results and the library's declarations."""
    claims, rows = scorecard.claims_of(results), scorecard.rows_of(results)
    parts = {
        "answer": front.answer(results),
        "chain": front.explorer(executed),
        "map": front.study_area(),
        "answers": findings.answers(results),
        "build-record": findings.build_record(results),
        "claims": scorecard.claim_list(claims),
        "scorecard": scorecard.page(claims, rows),
        "errata": reference.errata(),
        "exercises": reference.exercises(),
        "parameters": reference.parameters(),
        "input-tables": reference.input_tables(),
        "printed-tables": reference.printed_tables(),
        "public-data": public.describe_markdown(),
        "symbols": reference.symbols(),
        "api": reference.api(),
    }
    folder.mkdir()
    for name, myst in parts.items():
        (folder / f"{name}.md").write_text(myst + "\n", encoding="utf-8")
