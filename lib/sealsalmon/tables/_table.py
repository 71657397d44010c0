"""The declaration of a table."""

from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from sealsalmon.tables._column import Column, bounds
from sealsalmon.tables._faults import Fault, refuse
from sealsalmon.tables._names import match_names, name_key

Source = str | Path | pd.DataFrame


@dataclass(frozen=True)
class Table:
    """An input table: its columns, and the key that identifies a row."""

    name: str
    description: str = ""
    columns: tuple[Column, ...] = ()
    key: tuple[str, ...] = ()
    others: Column | None = None

    def read(self, source: Source) -> pd.DataFrame:
        """Read and check a file or a frame."""
        given = (
            source
            if isinstance(source, pd.DataFrame)
            else pd.read_csv(source, float_precision="round_trip")
        )
        rows = (
            given.index
            if given is source and given.index.is_unique
            else pd.RangeIndex(2, len(given) + 2)
        )
        given = given.set_axis(rows)
        spare = {name_key(header): header for header in given}
        found, faults = [], []
        for column in self.columns:
            keys = [k for k in map(name_key, (column.name, *column.synonyms)) if k in spare]
            if keys:
                found.append((column.name, spare.pop(keys[0]), column))
            elif column.required:
                faults.append(Fault(None, column.name, None, "the column is missing", "Add it."))
        if self.others:
            found += [(header, header, self.others) for header in spare.values()]
        frame = pd.DataFrame(index=rows)
        for name, header, column in found:
            values = given[header]
            bad = values.isna() & (not column.blank_ok)
            if column.kind == "date":
                values = pd.to_datetime(values)
            elif column.kind in ("name", "text"):
                values = values.map(lambda v: str(v).strip(), na_action="ignore")
                if column.kind == "name":
                    values = match_names(values, values.dropna().unique()[::-1])
            elif column.kind != "boolean":
                values = pd.to_numeric(values, errors="coerce").astype(float)
                low, high = bounds(column)
                bad |= values.isna() & given[header].notna()
                bad |= (values < low if low is not None else False) | (
                    values > high if high is not None else False
                )
                bad |= (values <= 0) & column.positive
                bad |= (values > 0) & (values < (column.plausible_minimum or 0))
                if column.kind in ("year", "month", "integer") and values.notna().all():
                    values = values.astype("int64")
            faults += [
                Fault(r, name, v, "not allowed here", "Correct it.")
                for r, v in given[header][bad].items()
            ]
            frame[name] = values
        label = (
            given.attrs.get("source", self.name)
            if isinstance(source, pd.DataFrame)
            else Path(source).name
        )
        frame.attrs = {"source": label, "notes": []}
        key = [name for name in self.key if name in frame]
        if key:
            faults += [
                Fault(r, None, None, "repeats an earlier row", "Keep one.")
                for r in rows[frame.duplicated(key)]
            ]
        refuse(frame, faults)
        return frame.sort_values(key, kind="stable") if key else frame

    def describe(self) -> pd.DataFrame:
        """Return one row of reference text for each column."""
        return pd.DataFrame(
            [
                (
                    c.name,
                    c.description,
                    c.unit,
                    "",
                    "yes" if c.required else "no",
                    ", ".join(c.synonyms),
                )
                for c in self.columns
            ],
            columns=["column", "meaning", "unit", "range", "required", "synonyms"],
        )


def headers(source: Source) -> list[str]:
    """Return the header cells of a file or a frame."""
    return [
        str(h)
        for h in (source if isinstance(source, pd.DataFrame) else pd.read_csv(source, nrows=0))
    ]
