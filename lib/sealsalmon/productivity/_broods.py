"""Brood tables as agencies keep them: by age, with flags, and under headers of their own."""

import copy
import re
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from sealsalmon._errors import InputError
from sealsalmon._types import TableSource
from sealsalmon.productivity import _ages
from sealsalmon.tables import Column, Fault, Table
from sealsalmon.tables._body import Body
from sealsalmon.tables._cells import is_blank
from sealsalmon.tables._faults import Report, listed, quoted
from sealsalmon.tables._header import header_key, match_columns
from sealsalmon.tables._names import TRUTH, name_key
from sealsalmon.tables._reading import read_body
from sealsalmon.tables._sheet import Cells, as_text

_FLAG = "(?:is|brood|broodyear|by|data|return)?(?:{})(?:flag|brood|return|data|inmodel|infit|yn)?"
_YES_MEANS_USE = re.compile(_FLAG.format("use|used|use?able|included?|completed?|valid|keep"))
_YES_MEANS_OMIT = re.compile(
    _FLAG.format("unuse?able|incomplete|excluded?|omit|drop|partial|donotuse")
)
_EITHER_WAY = re.compile(_FLAG.format("flag(ged)?|status|qc|quality|completeness"))
_REMARKS = re.compile("notes?|comments?|remarks?|")
_OMIT = re.compile(
    r"((brood|returns?|recruits?|data) (year )?(is |are )?)?"
    r"(incomplete|partial|unusable|excluded?|omit(ted)?|not (yet )?complete|do not use)"
    r"( (brood|returns?|recruit\w*|data)( year)?)?\W*([-,;:(].*)?"
)
_SUMMARY = re.compile(
    r"\b(?:totals?|sum|(?:geo)?mean|average|avg|median|min(?:imum)?|max(?:imum)?)\b", re.I
)
_AGE_LABEL = re.compile("(total|fw|sw|o|ocean|sea|freshwater)?age(class|group)?|ret(urn)?(year|yr)")
_USE = ("complete", "full", "final", "ok", "good", "usable", "use", "include", "included")

# Recruits for each spawner. No stock lasts at the first, and only fry reach the second.
_LOWEST_RATIO, _HIGHEST_RATIO = 0.02, 200


@dataclass(frozen=True)
class BroodTable(Table):
    """A table of spawners and recruits, whose reading also sums ages and honours flags."""

    def read(self, source: TableSource) -> pd.DataFrame:
        """Read and check a brood table, as :meth:`sealsalmon.tables.Table.read` does any table."""
        body, report = self._open(source)
        body = self._without_summaries(body, report)
        body = self._with_species(self._with_spawners(body, report), report)
        body = _with_flags(body, self._spare(body), self._found(body).get("stock"), report)
        as_typed = body
        body, ages = _ages.name_ages(
            body, self._spare(body, "recruits"), self._found(body).get("recruits"), report
        )
        has_total = "recruits" in self._found(body)
        if not has_total and len(ages) == 1:
            _ages.refuse_one_age(ages, report)
        self._refuse_return_years(body, report)
        self._refuse_rows_by_age(body, report)
        if len(ages) > 1 and not {"brood_year", "spawners"} <= self._found(body).keys():
            read_body(as_typed, self._recruits_optional(), self.key, None, report)  # names the lack

        # Beside a total the ages only show which broods are complete, so their faults are no bar.
        if has_total and ages:
            trial = copy.deepcopy(report)
            try:
                frame, report = self._read(body, ages, trial), trial
            except InputError:
                frame, ages = self._read(body, [], report), []
        else:
            frame = self._read(body, ages, report)
        stock = frame["stock"] if "stock" in frame else pd.Series("", index=frame.index)
        if ages:
            frame = _ages.sum_ages(frame, ages, stock, report)
        if "usable" in frame:
            frame["usable"] = frame["usable"] != 0
        _check_units(frame, stock, report)
        _ask_about_runs(frame, report)
        frame.attrs |= {"notes": report.notes, "questions": report.questions}
        if isinstance(source, pd.DataFrame):
            frame.attrs["headers"] |= source.attrs.get("headers", {})
        return frame[[column.name for column in self.columns if column.name in frame]]

    def _open(self, source: TableSource, most_rows: int | None = None) -> tuple[Body, Report]:
        # A sheet with recruits by age alone is as good as one with their total.
        return Table(self.name, columns=self._recruits_optional(), key=self.key)._open(
            source, most_rows
        )

    def _recruits_optional(self) -> tuple[Column, ...]:
        return tuple(
            replace(c, required=False) if c.name == "recruits" else c for c in self.columns
        )

    def _read(self, body: Body, ages: list[_ages.Age], report: Report) -> pd.DataFrame:
        columns = (
            (*self._recruits_optional(), *(age.column for age in ages)) if ages else self.columns
        )
        return read_body(body, columns, self.key, None, report)

    def _found(self, body: Body) -> dict[str, int]:
        return {c.name: at[0] for c, at in match_columns(body.headers, self.columns).items()}

    def _spare(self, body: Body, also: str = "usable") -> list[int]:
        taken = [at for name, at in self._found(body).items() if name != also]
        return [i for i in range(len(body.headers)) if i not in taken]

    def _without_summaries(self, body: Body, report: Report) -> Body:
        """Pass over the means and totals that often close a brood table, in place of a year."""
        if (at := self._found(body).get("brood_year")) is None:
            return body
        labels = _texts(body, at)
        summary = labels.str.contains(_SUMMARY).to_numpy()
        if not summary.any():
            return body
        report.note(
            f"Passed over rows that are no broods: {listed(labels[summary].unique().tolist())}."
        )

        def cells(position: int) -> Cells:
            whole = body.cells(position)
            return Cells.of(whole.distinct[whole.codes[~summary]])

        return replace(body, row_numbers=body.row_numbers[~summary], cells=cells)

    def _with_spawners(self, body: Body, report: Report) -> Body:
        """Take "stock" for the spawners, as textbooks do, if it holds numbers and nothing else is."""
        found = self._found(body)
        at = found.get("stock")
        if at is None or "spawners" in found or "stock" in report.marks:
            return body
        varies = len(body.cells(at).distinct) > len(body.row_numbers) / 2
        if not (varies and body.holds_numbers(at)):
            return body
        report.note(f"Column {quoted(body.headers[at])} holds numbers, and was read as spawners.")
        return body.renamed({at: "spawners"})

    def _with_species(self, body: Body, report: Report) -> Body:
        """Make a stock of each species, where a river has several."""
        at = next((i for i in self._spare(body) if header_key(body.headers[i]) == "species"), None)
        if at is None or len(set(map(name_key, body.sample(at)))) < 2:
            return body
        found = self._found(body)
        if (stock_at := found.get("stock")) is None:
            broods = pd.DataFrame(
                {i: body.cells(i).codes for i in (at, found.get("brood_year", at))}
            )
            if broods.duplicated().any():
                return body  # another column names the rivers, and the message will ask for it
            report.note("Each species was read as a stock.")
            return body.renamed({at: "stock"})
        rivers, species = _texts(body, stock_at), _texts(body, at)
        kinds = species.map(name_key).replace("", np.nan).groupby(rivers).transform("nunique")
        mixed = (kinds > 1) & (rivers != "")
        if not mixed.any():
            return body
        report.note("Where a stock has several species, each was read as a stock of its own.")
        names = Cells.of(rivers.mask(mixed, rivers + " " + species).to_numpy())
        return body.without([stock_at, at]).with_column("stock", names)

    def _refuse_return_years(self, body: Body, report: Report) -> None:
        by_return = [
            h for h in body.headers if re.fullmatch("(return|run)(year|yr)", header_key(h))
        ]
        if by_return and "brood_year" not in self._found(body):
            problem = "these are years of return, and there is no brood year"
            remedy = "Use the ages to credit each return to the year in which its parents spawned."
            report.add(Fault(None, by_return[0], None, problem, remedy))
            report.raise_faults()

    def _refuse_rows_by_age(self, body: Body, report: Report) -> None:
        """Refuse by name, since the usual advice to delete repeats would leave one age."""
        found = self._found(body)
        ages = [i for i in self._spare(body) if _AGE_LABEL.fullmatch(header_key(body.headers[i]))]
        key = [found[name] for name in self.key if name in found]
        rows = pd.DataFrame({i: body.cells(i).codes for i in (*key, *ages)})
        if (
            ages
            and "brood_year" in found
            and rows.duplicated(key).any()
            and not rows.duplicated().any()
        ):
            problem = "each brood has a row for each age"
            remedy = "Give each brood one row: its spawners once, and the sum of its recruits."
            report.add(Fault(None, body.headers[ages[0]], None, problem, remedy))
            report.raise_faults()


def _texts(body: Body, position: int) -> pd.Series:
    cells = body.cells(position)
    texts = ["" if is_blank(cell) else as_text(cell) for cell in cells.distinct.tolist()]
    return pd.Series(np.array(texts, dtype=object)[cells.codes])


def _with_flags(body: Body, spare: list[int], stock_at: int | None, report: Report) -> Body:
    """Gather every column that flags broods into one, `usable`: yes, no or blank."""
    verdicts, used = [], []
    stocks = np.zeros(len(body.row_numbers)) if stock_at is None else body.cells(stock_at).codes
    for i in spare:
        header, key = body.headers[i], header_key(body.headers[i])
        use, omit = _YES_MEANS_USE.fullmatch(key), _YES_MEANS_OMIT.fullmatch(key)
        if not (use or omit or _EITHER_WAY.fullmatch(key) or _REMARKS.fullmatch(key)):
            continue
        texts = _texts(body, i).map(name_key)
        verdict = texts.map(lambda t: 0.0 if _OMIT.fullmatch(t) else 1.0 if t in _USE else np.nan)
        if use or omit:
            said = texts.replace("*", "yes").map(TRUTH).astype(float)
            verdict = verdict.fillna(said if use else 1 - said)
        unknown = texts[verdict.isna() & (texts != "")]
        if _REMARKS.fullmatch(key):
            verdict = verdict.where(verdict == 0)
        elif len(unknown) and (use or omit):
            report.ask(
                f"Column {quoted(header)} seems to flag broods, but {quoted(unknown.iloc[0])} is "
                "neither yes nor no, so those broods were kept. Write yes or no."
            )
        elif len(unknown) and texts.nunique() > 1 and not (verdict == 0).any():
            report.ask(
                f"Column {quoted(header)} may flag broods, but does not say which to use, so all "
                f"were kept. If yes or 1 means a good brood, {report.naming({'usable': header})}. "
                f"If it means a bad one, {report.naming({'unusable': header})}."
            )
        if verdict.notna().any():
            if use and (key != "usable" or "usable" in report.marks):
                # Where a stock's broods are either ticked or blank, a blank means no.
                only_ticks = verdict.groupby(stocks).transform("min") == 1
                verdict = verdict.mask(only_ticks & (texts == ""), 0)
            verdicts.append(verdict)
            used.append(i)
            if key != "usable":
                report.note(
                    f"Column {quoted(header)} flags {(verdict == 0).sum():,} of the broods as not to be used."
                )
    body = body.without([i for i in spare if i in used or header_key(body.headers[i]) == "usable"])
    if not verdicts:
        return body
    usable = pd.concat(verdicts, axis=1).min(axis=1).map({0: "no", 1: "yes"}).fillna("")
    return body.with_column("usable", Cells.of(usable.to_numpy()))


def _check_units(frame: pd.DataFrame, stock: pd.Series, report: Report) -> None:
    """Refuse, or ask about, spawners and recruits that seem not to be both in fish."""
    if {"spawners_in", "recruits_in"} & set(report.marks):
        return
    counts = frame[["spawners", "recruits"]].astype(float).where(lambda fish: fish > 0).dropna()
    ratio = (counts["recruits"] / counts["spawners"]).groupby(stock).median()
    fractions = (counts % 1 > 0).mean() > 0.5
    for small, odd in (("recruits", ratio < _LOWEST_RATIO), ("spawners", ratio > _HIGHEST_RATIO)):
        if not odd.any():
            continue
        name = odd.idxmax()
        whose = f"of {quoted(name)} " if name else ""
        problem = f"a typical brood {whose}has {ratio[name]:,.4g} recruits for each spawner"
        remedy = f"Are the {small} in thousands? Give both as adult fish, in full."
        if odd.all():
            remedy += report.offer("Or, with thousands or ones for UNIT,", {f"{small}_in": "UNIT"})
        if odd.all() and len(counts) > 2 and (small == "recruits" or fractions[small]):
            report.add(Fault(None, frame.attrs["headers"].get(small, small), None, problem, remedy))
        else:
            report.ask(f"{problem[0].upper()}{problem[1:]}. {remedy}")
    report.raise_faults()
    slight = ((counts % 1 > 0).all(axis=1) & (counts["spawners"] < 200)).groupby(stock).mean() > 0.7
    if slight.any():
        whose = f" of {quoted(slight.idxmax())}" if slight.idxmax() else ""
        marks = {"spawners_in": "UNIT", "recruits_in": "UNIT"}
        advice = report.offer("With thousands, millions or ones for UNIT,", marks) * int(
            slight.all()
        )
        report.ask(
            f"The spawners and recruits{whose} are small fractions. Are they in thousands? They "
            f"were read as fish.{advice}"
        )


def _ask_about_runs(frame: pd.DataFrame, report: Report) -> None:
    """Ask about a "return" that always includes the same year's spawners, as a run does."""
    typed = {name: header_key(header) for name, header in frame.attrs["headers"].items()}
    if typed.get("brood_year") not in ("year", "yr") or "return" not in typed.get("recruits", ""):
        return
    both = frame[["spawners", "recruits"]].dropna()
    if len(both) > 5 and (both["recruits"] >= both["spawners"]).all():
        report.ask(
            "Are the returns those of each brood? They are never below the same row's spawners, "
            "as if they were that year's run. A run says nothing of those spawners' offspring."
        )
