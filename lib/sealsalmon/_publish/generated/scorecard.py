"""The scorecard page: one picture, the headline rows, and every row behind a filter."""

from collections.abc import Iterable
from typing import Any

import altair as alt
import pandas as pd

from sealsalmon import _html, theme
from sealsalmon._publish.generated._markup import blocks, fold, heading, link
from sealsalmon._publish.pages import chart_html, raw
from sealsalmon.scorecard import VERDICTS, Row, count_verdicts

_COLOURS = dict(
    zip(VERDICTS, (theme.SEAL, theme.SKY, theme.CHINOOK, theme.SALMON, theme.MUTED), strict=True)
)


def rows_of(results: dict[str, dict[str, Any]]) -> dict[str, list[Row]]:
    """Gather the rows of each chapter that has any."""
    return {
        chapter: [Row(**row) for row in result["scorecard"]]
        for chapter, result in results.items()
        if result["scorecard"]
    }


def counts(rows: dict[str, list[Row]]) -> str:
    """Count the whole book's verdicts."""
    return raw(_html.verdict_counts([row for part in rows.values() for row in part]))


def page(rows: dict[str, list[Row]]) -> str:
    """Write the body of the scorecard page."""
    caption = (
        "Each bar is one chapter's rows, split by verdict, with the number of rows beside its name. "
        "A row is one printed number, or a whole table that cannot be checked, so long tables weigh "
        f"heavily. {_html.badge('printed')}"
    )
    parts = [
        raw(chart_html(_picture(rows))),
        f"```{{div}} ss-caption\n{caption}\n```",
        counts(rows),
        "\n".join(f"- {_html.badge(verdict)} {meaning}" for verdict, meaning in VERDICTS.items()),
        "## Search every row",
        raw(_filter(rows)),
    ]
    for chapter, part in rows.items():
        summary = f'{chapter.capitalize()} (<span class="ss-shown">{len(part):,}</span> rows)'
        parts.append(fold(summary, _html.scorecard_table(part), "ss-rows"))
    parts.append("## The headline results")
    for chapter, part in rows.items():
        leading = _html.scorecard_table(row for row in part if row.headline or row.unexpected)
        parts += [heading(chapter, 3), link(chapter), raw(leading)]
    return blocks(parts)


def _picture(rows: dict[str, list[Row]]) -> dict[str, Any]:
    tally = pd.DataFrame(
        {"chapter": f"{chapter} ({len(part):,})", "verdict": verdict, "rank": rank, "rows": total}
        for chapter, part in rows.items()
        for rank, (verdict, total) in enumerate(count_verdicts(part).items())
    )
    chart = (
        alt.Chart(tally, height=34 * len(rows))
        .mark_bar()
        .encode(
            alt.X("rows:Q", stack="normalize", title="Share of the chapter's rows"),
            alt.Y("chapter:N", sort=None, title=None),
            alt.Color("verdict:N", scale=theme.colours(_COLOURS), title=None),
            order="rank:Q",
            tooltip=["verdict", "rows"],
        )
    )
    return theme.specification(chart) | {
        "description": "Stacked bars of the five verdicts, one bar for each chapter."
    }


def _filter(chapters: Iterable[str]) -> str:
    def menu(name: str, choices: Iterable[str]) -> str:
        listed = "".join(f"<option>{choice}</option>" for choice in choices)
        return f'<label>{name.capitalize()}<select name="{name}"><option value="">all</option>{listed}</select></label>'

    words = '<label>Words<input type="search" name="words" placeholder="such as Table A.4 2016"></label>'
    menus = menu("chapter", chapters) + menu("verdict", VERDICTS)
    return f'<form class="ss-filter">{menus}{words}<output></output></form>'
