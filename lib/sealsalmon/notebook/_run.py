"""One run of a chapter: what it shows, and what it keeps."""

import os
import sys
import textwrap
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import Any, Literal, get_args

import altair as alt
import pandas as pd

from sealsalmon import (
    _folders,
    _html,
    _provenance,
    _results,
    _scorecard_html,
    public,
    scorecard,
    theme,
)
from sealsalmon._errors import InputError
from sealsalmon._explorers import Reruns, with_commands
from sealsalmon._types import TableSource
from sealsalmon._words import listing, plain
from sealsalmon.notebook import _display, _live
from sealsalmon.notebook._exercises import Expected, solve
from sealsalmon.notebook._panel import Panel
from sealsalmon.notebook._prose import fill
from sealsalmon.parameters import ChapterParameters
from sealsalmon.tables import Table, write_csv

Origin = Literal["printed", "public", "simulated", "yours"]


class Run:
    """A chapter's run, as :func:`start` returns it.

    Attributes
    ----------
    parameters
        The checked parameters.
    changed : dict
        Those that are not at their defaults.
    tables, headlines, details : dict
        What :meth:`save`, :meth:`headline` and :meth:`detail` were given.
    warnings : list of str
        What :meth:`warn` was given.
    answered : bool
        False once :meth:`decline` has been called.
    brief : bool
        Whether only the cells tagged ``brief`` are running.
    """

    def __init__(self, chapter: str, parameters: ChapterParameters, brief: bool = False) -> None:
        self.chapter = chapter
        self.brief = brief
        self.answered = True
        self.parameters: Any = parameters
        self.changed = parameters.changed()
        self.tables: dict[str, pd.DataFrame] = {}
        self.headlines: dict[str, Any] = {}
        self.details: dict[str, Any] = {}
        self.warnings: list[str] = []
        self._prose: list[str] = []
        self._cells = _live.Cells()
        self._caption_words: dict[str, str] = {}
        self._panels: list[Panel] = []
        self._expected: dict[str, Expected] = {}
        self._names: dict[str, Any] = {}
        self._names_at_finish: dict[str, Any] = {}
        self._origins: set[str] = set()
        self._rows: list[scorecard.Row] = []
        self._claims: list[scorecard.Claim] = []
        self._awaiting_words: tuple[str, str] | None = None
        self._answer = ""
        self._summary = ""

    @property
    def text(self) -> str:
        """All the prose and captions shown so far."""
        return "\n\n".join(self._prose)

    def say(self, markdown: str) -> None:
        """Show computed prose. Pass users' text through :func:`plain` first."""
        self._say(textwrap.dedent(markdown).strip(), "prose")

    def prose(self, template: str, *values: object) -> None:
        """Show a paragraph that holds ``{eval}`` expressions. Notebooks that we write call this."""
        self._say(fill(template, values), "prose")

    def caption(self, template: str, *values: object) -> None:
        """Give the last figure or table its words. A Markdown cell tagged ``caption`` calls this."""
        if self._awaiting_words:
            self._show_caption(*self._awaiting_words, fill(template, values), update=True)
            self._awaiting_words = None

    def omit_last_cell(self) -> None:
        """Keep the cell above off the page. A code cell whose ``when`` is false is followed by this."""
        _display.instruct("omit")

    def omit_sections(self, *headings: str) -> None:
        """Keep the sections with these headings off the page, wherever they stand."""
        for heading in headings:
            _display.instruct("section", heading)

    def retitle(self, title: str) -> None:
        """Give the page another title, in plain text."""
        _display.instruct("title", plain(title))

    def warn(self, message: str = "", *more: str) -> None:
        """Put warnings, in plain text, at the page's top, in the terminal and in the results."""
        for warning in (message, *more):
            # A model may repeat a reader's question, which is here already after its file's name.
            if warning and not any(
                f": {given}".endswith(f": {warning}") for given in self.warnings
            ):
                self.warnings.append(warning)
                self._prose.append(warning)
                _display.answer(self._opening())

    def decline(self, reason: str) -> None:
        """Give no answer and no headline, as when a fit has failed. `reason` is plain text."""
        self.answered = False
        self.headlines.clear()
        self._answer = self._summary = plain(reason)
        self._prose.append(reason)
        _display.answer(self._opening())

    def figure(
        self,
        chart: alt.TopLevelMixin,
        caption: str = "",
        *,
        alt: str,
        origin: Origin | tuple[Origin, ...],
        reruns: Reruns | None = None,
    ) -> None:
        """Show a numbered chart, with `alt` for readers who cannot see it and its data's origin.

        For an explorer, `reruns` maps each control to the parameter that it sets, or to a function
        from its value to a dictionary of parameters. The page then offers the command to copy.
        """
        spec = theme.specification(chart) | {"description": " ".join(alt.split())}
        if reruns and "params" in spec:
            spec = with_commands(
                spec, self.chapter, reruns, "-f parameters.yml" * bool(self.changed)
            )
        _display.chart(spec)
        self._caption("Figure", caption, origin)

    def table(
        self,
        frame: pd.DataFrame,
        caption: str = "",
        *,
        origin: Origin | tuple[Origin, ...],
        formats: Mapping[str, str] | None = None,
        most_rows: int = 60,
    ) -> None:
        """Show a numbered table. `formats` maps columns to format specifications such as ``.1%``."""
        self._caption("Table", caption, origin)
        _display.html(_html.frame_table(frame, formats or {}, most_rows))

    def panel(self, draw: Callable[..., Any], **ranges: Any) -> None:
        """Give `draw` live controls, where a person has the notebook open. Elsewhere do nothing.

        Each range is (lowest, highest, step) or a list of choices, and starts at the default of
        that argument. `draw` returns a chart, a sentence, or a tuple of them.
        """
        self._panels.append(Panel(draw, ranges))
        if _live.is_attended():
            self._panels[-1].show()

    def expect(
        self,
        label: str,
        value: Any,
        asked: str,
        slips: Mapping[str, Any] | None = None,
        within: float = 0.02,
    ) -> None:
        """End an exercise's solution with its answer: a number, or a list of numbers.

        `asked` names the quantity and its unit, `slips` maps a hint to the wrong value that earns
        it, and `within` is the gap allowed, as a proportion.
        """
        self._expected[label] = Expected(value, asked, slips or {}, within)

    def check(self, label: str, answer: Any) -> str:
        """Say whether `answer` solves an exercise. The right value is computed, and not shown."""
        if label not in self._expected:
            unseen = Run(self.chapter, self.parameters)
            solve(self.chapter, label, (self._names_at_finish or self._names) | {"run": unseen})
            self._expected |= unseen._expected
        return self._expected[label].verdict(answer)

    def progress(self, label: str) -> Callable[[int, int], None]:
        """Make a function of (done, total) that reports on a long cell in the terminal or Jupyter."""

        def report(done: int, total: int) -> None:
            print(f"\r{label}: {done:,} of {total:,}", end="", file=sys.stderr, flush=True)

        return report

    def read(self, table: Table, source: TableSource) -> pd.DataFrame:
        """Read a user's table, and say what the reader made of it."""
        frame = table.read(source)
        for question in frame.attrs.get("questions", ()):
            self.warn(f"{frame.attrs['source']}: {question}")
        if notes := list(frame.attrs.get("notes", ())):
            self.details.setdefault("reading_notes", {})[table.name] = notes
            label = table.name.replace("_", " ").removesuffix(" table")
            self._say(plain(f"Reading your {label} table: {' '.join(notes)}"), "note")
        return frame

    def use_public(self, *datasets: str, instead: str = "simulated data") -> bool:
        """Say whether to use these public data sets, as the ``source`` parameter asks.

        Without them the page says that it shows `instead`, and how to get the real data.
        """
        source = getattr(self.parameters, "source", "auto")
        if source == "simulated":
            self.warn(f"As asked, this run leaves out the public data and shows {instead}.")
            return False
        if source == "public":
            for name in datasets:
                public.require(name)
        if absent := [name for name in datasets if not public.available(name)]:
            self.warn(
                f"The public data ({listing(absent)}) are absent or altered, so this run shows "
                f"{instead}. Run 'sealsalmon data fetch' to get them."
            )
        return not absent

    def save(self, name: str, frame: pd.DataFrame) -> None:
        """Keep a tidy table, to be written as ``tables/NAME.csv``."""
        self.tables[name] = frame.copy()

    def headline(self, **numbers: Any) -> None:
        """Keep headline results: single values, which a sweep gathers into columns."""
        if self.answered:
            self.headlines |= _results.jsonable(numbers)

    def detail(self, name: str, value: Any) -> None:
        """Keep a further result for ``results.json``, such as a fit's diagnostics."""
        self.details[name] = _results.jsonable(value)

    def scorecard(self) -> None:
        """Show the chapter's scorecard, which is always computed at the study's own settings."""
        self._rows, self._claims = scorecard.score(self.chapter), scorecard.claims(self.chapter)
        if self.changed:
            self._say(
                "This run changed the settings. The scorecard below does not use your changes: "
                "it compares the study with our run at the study's own settings.",
                "note",
            )
        _display.html(_scorecard_html.chapter(self._claims, self._rows))

    def show_settings(self) -> None:
        """Show every parameter's value, and the users' files that were read."""
        files = self.parameters.path_names()
        settings = pd.DataFrame(
            {
                "Setting": row["name"],
                "Value": _short(self.parameters.values()[row["name"]], row["name"] in files),
                "Changed": "yes" if row["name"] in self.changed else "",
                "Meaning": row["meaning"],
            }
            for row in self.parameters.describe()
        )
        _display.html(_html.frame_table(settings, {}))
        read = [
            f"{plain(Path(entry['name']).name)} (SHA-256 {entry['sha256'][:12]})"
            for entry in _provenance.entries()
            if entry["origin"] == "yours"
        ]
        if read:
            self._say(f"Read from {listing(read)}.", "prose")

    def finish(self, answer: str, *, summary: str) -> None:
        """Put the answer at the top of the chapter. `summary` is the same in brief."""
        if self.answered:
            self._answer = textwrap.dedent(answer).strip()
            self._summary = " ".join(summary.split())
            self._prose.append(self._answer)
        self._names_at_finish = dict(self._names)  # a student's own cells may reuse these names
        self._cells.is_complete = True
        _display.answer(self._opening())
        if folder := os.environ.get(_results.FOLDER_VARIABLE):
            self.write(folder)

    def write(self, folder: str | Path) -> None:
        """Write ``results.json``, ``parameters.yml`` and ``tables/`` into a folder.

        A file there that someone has changed, or another chapter's, is moved to a ``kept`` folder.
        """
        folder = Path(folder)
        with _folders.scratch_in(folder) as staged:
            self._write(staged)
            ours, other = _folders.listing(staged), None
            with suppress(InputError):
                if (earlier := _results.read(folder)).get("chapter") != self.chapter:
                    ours, other = [*ours, *earlier.get("tables", ())], earlier.get("chapter")
            _folders.deliver(staged, folder, set(ours), earlier_chapter=other)

    def _write(self, folder: Path) -> None:
        (folder / "tables").mkdir()
        for name, frame in self.tables.items():
            write_csv(frame, folder / "tables" / f"{name}.csv")
        _results.write(
            folder,
            chapter=self.chapter,
            summary=self._summary,
            answered=self.answered,
            brief=self.brief,
            headlines=self.headlines,
            warnings=self.warnings,
            parameters=self.parameters.values(),
            changed=list(self.changed),
            origins=sorted(self._origins),
            data=_provenance.entries(),
            tables=[f"tables/{name}.csv" for name in self.tables],
            details=self.details,
            claims=[asdict(claim) for claim in self._claims],
            scorecard=[asdict(row) for row in self._rows],
        )

    def _follow(self, names: dict[str, Any], settings_changed: Callable[[str], bool]) -> None:
        self._names = names
        self._cells.follow(settings_changed, lambda: _display.answer(self._opening()))

    def _say(self, myst: str, role: str) -> None:
        self._prose.append(myst)
        self._cells.show(myst, role)

    def _caption(self, kind: str, caption: str, origin: Origin | tuple[Origin, ...]) -> None:
        origins = (origin,) if isinstance(origin, str) else tuple(dict.fromkeys(origin))
        if not origins or not set(origins) <= set(get_args(Origin)):
            raise ValueError(f"origin must be among {get_args(Origin)}, not {origin!r}")
        self._origins.update(origins)
        name, labels = f"{kind} {self._cells.number(kind)}", " ".join(map(_html.badge, origins))
        self._awaiting_words = None if caption else (name, labels)
        self._show_caption(name, labels, caption or self._caption_words.get(name, ""))

    def _show_caption(self, name: str, labels: str, words: str, update: bool = False) -> None:
        myst = " ".join([f"**{name}.**", *words.split(), labels])
        if words:
            self._caption_words[name] = words
            self._prose.append(myst)
        _display.prose(myst, "caption", display_id=f"sealsalmon-{name}", update=update)

    def _opening(self) -> str:
        title = "The answer" if self.answered else "These data give no answer"
        boxes = [(title, "answer", self._cells.warning + self._answer)] if self._answer else []
        if self.changed:
            files = self.parameters.path_names()
            settings = listing(
                f"`{name}` = {plain(_short(value, name in files))}"
                for name, value in self.changed.items()
            )
            boxes.insert(
                0,
                (
                    "This is a rerun",
                    "note",
                    f"It sets {settings}. The results below follow from these settings, and are not the study's.",
                ),
            )
        if self.warnings:
            bullet = "- " if len(self.warnings) > 1 else ""
            lines = "\n".join(bullet + plain(warning) for warning in self.warnings)
            boxes.append(("Read this with care", "warning", lines))
        return "\n\n".join(
            f"````{{admonition}} {title}\n:class: {kind}\n\n{body}\n````"
            for title, kind, body in boxes
        )


def _short(value: Any, is_path: bool) -> str:
    if value is None:
        return "none"
    return Path(value).name if is_path else str(value)
