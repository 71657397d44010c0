"""HTML for the studies' claims and the scorecard's rows."""

from collections import Counter
from collections.abc import Iterable, Sequence

from sealsalmon import _citations
from sealsalmon._html import BLANK, as_printed, badge, number, table, text
from sealsalmon._words import count, counted, percent
from sealsalmon.scorecard import VERDICTS, Basis, Claim, Row, count_verdicts

BASIS_NAMES: dict[Basis, str] = {"model": "run our models", "arithmetic": "only redo arithmetic"}
HOLDS = {True: "holds", False: "does not hold", None: "untested"}


def chapter(claims: Sequence[Claim], rows: Sequence[Row]) -> str:
    """Show the claims and a tally, with the rows a click away. A row that has drifted stays in view."""
    drifted = [row for row in rows if row.unexpected]
    markup = claim_cards(claims) + (row_table(drifted) if drifted else "") + verdict_counts(rows)
    return markup + folded_rows(rows)


def folded_rows(rows: Sequence[Row], summary: str = "Every printed result") -> str:
    """Fold rows away, the main ones first."""
    if not rows:
        return ""
    shown = row_table(sorted(rows, key=lambda row: not row.headline))
    return f'<details class="ss-fold"><summary>{summary} ({len(rows):,})</summary>{shown}</details>'


def claim_cards(claims: Iterable[Claim]) -> str:
    """Show each claim with the printed value, ours, and how it stands up."""
    return "".join(map(_card, claims))


def claim_tally(claims: Sequence[Claim]) -> str:
    """Say in plain text how many claims earned each verdict, and how many hold on other data."""
    verdicts = Counter(claim.verdict for claim in claims)
    holds = Counter(claim.holds for claim in claims)
    earned = ", ".join(f"{verdicts[name]} {name}" for name in VERDICTS if verdicts[name])
    earned = earned if verdicts["differs"] == 1 else earned.replace("differs", "differ")
    return (
        f"{counted(len(claims), 'claim')}. From the studies' own inputs: {earned or 'none'}. "
        f"On other data: {holds[True]} held, {holds[False]} did not, and {holds[None]} could not "
        "be tried."
    )


def claim_value(value: float | str | None, unit: str, printed: bool = False) -> str:
    """Write one of a claim's values with its unit. A printed one is not rounded again."""
    if value is None or isinstance(value, str):
        return value or "not computed"
    if unit == "proportion":
        written = f"{100 * value:,.6g}%" if printed else percent(value)
    else:
        is_year = unit == "year"
        written = f"{value:.0f}" if is_year else f"{count(value, 10 if printed else 3)} {unit}"
    return written.strip().replace("-", "−", value < 0)


def hangs_on(claim: Claim) -> str:
    """Say what moves a claim's value most, and how far."""
    moved = "" if claim.moved_to is None else f"{claim_value(claim.moved_to, claim.unit)} "
    change = f"{moved}{claim.how}".strip().rstrip(".")
    return claim.assumption.rstrip(".") + (f": {change}." if change else ".")


def row_table(rows: Iterable[Row]) -> str:
    """Show scorecard rows, each with its place and its note beneath it."""
    headers = ("Result", "Printed", "Ours", "Tolerance", "Verdict", "Place and note")
    return table(headers, map(_row, rows), (False, True, True, True, False, False), "ss-scorecard")


def verdict_counts(rows: Sequence[Row]) -> str:
    """Say how many rows of each basis earned each verdict."""
    sentences = []
    for basis, name in BASIS_NAMES.items():
        counts = count_verdicts(rows, basis)
        parts = [f"{total:,}&nbsp;{badge(verdict)}" for verdict, total in counts.items() if total]
        if parts:
            total = counted(sum(counts.values()), "row")
            sentences.append(f"Checks that {name} ({total}): {', '.join(parts)}.")
    return f'<p class="ss-counts">{"<br>".join(sentences)}</p>'


def _card(claim: Claim) -> str:
    printed = text(claim_value(claim.printed, claim.unit, printed=True))
    ours = text(claim_value(claim.ours, claim.unit))
    parts = {
        "Printed": f"<b>{printed}</b> <small>{text(_place(claim))}</small>",
        "Ours": f"<b>{ours}</b> {badge(claim.verdict)}",
        "On other data": f"{badge(HOLDS[claim.holds])} {text(claim.other_data)}",
        "Hangs most on": text(hangs_on(claim)),
    }
    facts = "".join(f"<dt>{label}</dt><dd>{markup}</dd>" for label, markup in parts.items())
    return f'<div class="ss-claim"><p>{text(claim.claim)}</p><dl>{facts}</dl></div>'


def _place(result: Claim | Row) -> str:
    return f"{_citations.short(result.study)}, {result.where}"


def _row(row: Row) -> str:
    place = f"{_place(row)}. {'Arithmetic only. ' * (row.basis == 'arithmetic')}{row.note}"
    values = {
        "Printed": as_printed(row.printed),
        "Ours": number(row.ours),
        "Tolerance": BLANK if row.tolerance is None else f"±{number(row.tolerance, 2)}",
    }
    kind = "ss-number ss-words" if isinstance(row.printed, str) else "ss-number"
    cells = "".join(
        f'<td class="{kind}" data-label="{label}">{text(value)}</td>'
        for label, value in values.items()
    )
    return (
        f'<tr data-chapter="{row.chapter}" data-verdict="{row.verdict}" data-basis="{row.basis}">'
        f"<td>{text(row.quantity)}</td>{cells}<td>{badge(row.verdict)}</td>"
        f'<td class="ss-why"><small>{text(place)}</small></td></tr>'
    )
