"""Reference pages, written from the same declarations that the library runs on."""

import re
from importlib import import_module

import pandas as pd
import yaml

from sealsalmon import _chapters, _citations, _html, _paths, printed
from sealsalmon._publish.generated._markup import blocks, fold, heading, link
from sealsalmon._publish.pages import raw
from sealsalmon.notebook import listing, plain
from sealsalmon.tables import Table

_SHARED_MODULES = ("tables", "printed", "public", "scorecard", "notebook", "parameters")


def errata() -> str:
    """List each chapter's misprints, gaps and conventions."""
    parts = []
    for chapter in _chapters.NAMES:
        path = _paths.DATA / chapter / "errata.yml"
        if path.exists():
            rows = map(_erratum_row, yaml.safe_load(path.read_text(encoding="utf-8")))
            listed = _html.table(
                ("Where", "In the study", "What we use, and why"), rows, kind="ss-prose"
            )
            parts += [heading(chapter), link(chapter), raw(listed)]
    return blocks(parts)


def exercises() -> str:
    """List every exercise, with its grade."""
    parts = []
    for chapter in _chapters.NAMES:
        source = _chapters.source(chapter).read_text(encoding="utf-8")
        found = re.findall(r"\{exercise\} (.+)\n# :label: (\S+)", source)
        parts.append(f"- **{chapter.capitalize()}**")
        parts += [f"  - {{ref}}`{title} <{label}>`" for title, label in found]
    return "\n".join(parts)


def parameters() -> str:
    """List each chapter's parameters."""
    parts = []
    for chapter in _chapters.NAMES:
        rows = [
            f"<tr><td><code>{row['name']}</code></td><td>{_html.text(row['default'])}</td>"
            f"<td>{_html.text(row['meaning'])}<br><small>Takes {_html.text(row['allowed'])}."
            + (f" Unit: {_html.text(row['unit'])}." if row["unit"] else "")
            + "</small></td></tr>"
            for row in _chapters.parameters(chapter).describe()
        ]
        listed = _html.table(("Parameter", "Default", "Meaning"), rows, kind="ss-prose")
        parts += [heading(chapter), raw(listed)]
    return blocks(parts)


def input_tables() -> str:
    """Describe every table that a user can bring."""
    parts = []
    for chapter in _chapters.NAMES:
        declared = _chapters.module(chapter, "inputs").TABLES
        takers = {
            id(each): name for name, each in _chapters.parameters(chapter).input_tables().items()
        }
        parts.append(heading(chapter) if declared else "")
        for each in declared:
            given = f" Give it as `{takers[id(each)]}`." if id(each) in takers else ""
            key = (
                f" Rows are told apart by {listing(f'`{name}`' for name in each.key)}."
                if each.key
                else ""
            )
            parts += [
                f"### {plain(each.name)}",
                plain(each.description) + given + key,
                _columns(each),
            ]
    return blocks(parts)


def printed_tables() -> str:
    """Show the card of every table in ``data/``."""
    parts = []
    for chapter in (*_chapters.NAMES, "map"):
        cards = [_card(name) for name in printed.names() if name.startswith(f"{chapter}/")]
        parts += [heading(chapter, 3), *cards] if cards else []
    return blocks(parts)


def symbols() -> str:
    """List each chapter's symbols, with their names in the library."""
    parts = []
    for chapter in _chapters.NAMES:
        listed = pd.read_csv(
            _paths.DATA / chapter / "symbols.csv", dtype=str, keep_default_na=False
        )
        rows = [
            f"| ${row.symbol.strip('$')}$ | {plain(row.meaning)} | {plain(row.unit)} | {row.code and f'`{row.code}`'} |"
            for row in listed.itertuples()
        ]
        parts += [
            heading(chapter, 3),
            "\n".join(["| Symbol | Meaning | Unit | In code |", "|---|---|---|---|", *rows]),
        ]
    return blocks(parts)


def api() -> str:
    """Document each module's public names."""
    parts = []
    for name in (*_chapters.NAMES, *_SHARED_MODULES):
        members = ", ".join(import_module(f"sealsalmon.{name}").__all__)
        directive = (
            f".. automodule:: sealsalmon.{name}\n   :members: {members}\n   :imported-members:"
        )
        parts += [f"## sealsalmon.{name}", f"```{{eval-rst}}\n{directive}\n```"]
    return blocks(parts)


def _columns(declared: Table) -> str:
    rows = []
    for _, column in declared.describe().rename(columns=str.lower).map(_html.text).iterrows():
        facts = {
            "Unit": column["unit"],
            "Takes": column["range"],
            "Also read as": column["synonyms"],
        }
        aside = " ".join(f"{label}: {fact}." for label, fact in facts.items() if fact)
        rows.append(
            f"<tr><td><code>{column['column']}</code></td><td>{column['required']}</td>"
            f"<td>{column['meaning']}<br><small>{aside}</small></td></tr>"
        )
    return raw(_html.table(("Column", "Required", "Meaning"), rows, kind="ss-prose"))


def _erratum_row(entry: dict[str, str]) -> str:
    said = {key: _html.text(value) for key, value in entry.items()}
    place = f"{said['where']}<br><small>{_citations.short(entry['study'])}</small><br>{_html.badge(entry['kind'])}"
    return f"<tr><td>{place}</td><td>{said['printed']}</td><td>{said['used']}<br><small>{said['why']}</small></td></tr>"


def _card(name: str) -> str:
    card = printed.card(name)
    notes = card.get("notes") or []
    sentences = [
        f"data/{name}.csv. From {_citations.short(card['study'])}: {card['where']}.",
        *([notes] if isinstance(notes, str) else notes),
        *(f"Mended: {change}" for change in card["mended"]),
    ]
    columns = pd.DataFrame(card["columns"].items(), columns=["Column", "Meaning"])
    body = "".join(f"<p>{_html.text(sentence)}</p>" for sentence in sentences) + _html.frame_table(
        columns, {}
    )
    return fold(f"{_html.text(card['title'])} {_html.badge(card['origin'])}", body)
