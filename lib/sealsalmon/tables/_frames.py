"""A DataFrame as a table's body, so that it gets the same checks as a file."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from sealsalmon.tables import _limits
from sealsalmon.tables._body import Body
from sealsalmon.tables._column import Column
from sealsalmon.tables._header import match_columns
from sealsalmon.tables._sheet import Cells, as_cell, as_text


def frame_body(frame: pd.DataFrame, columns: Sequence[Column], source: str) -> Body:
    """Take a frame's columns, and any level of its index that is named as a missing column."""
    _limits.check_shape(source, *frame.shape)
    typed = (" ".join(as_text(header).split()) for header in frame.columns)
    headers = ["" if header.startswith("Unnamed: ") else header for header in typed]
    series = [frame.iloc[:, i] for i in range(frame.shape[1])]
    numbered = frame.index.is_unique and pd.api.types.is_integer_dtype(frame.index)
    absent = [column for column in columns if column not in match_columns(headers, columns)]
    for level, name in enumerate(frame.index.names):
        if isinstance(name, str) and match_columns([name], absent):
            headers.append(name)
            series.append(frame.index.get_level_values(level).to_series())
            numbered = False
    rows = frame.index.to_numpy(dtype=np.int64) if numbered else np.arange(len(frame))
    return Body(headers, rows, lambda i: _cells(series[i]))


def _cells(series: pd.Series) -> Cells:
    if series.dtype.kind == "f":
        codes, distinct = pd.factorize(
            series.to_numpy(float, na_value=np.nan), use_na_sentinel=False
        )
        return Cells(distinct, codes)
    try:
        codes, distinct = pd.factorize(series, use_na_sentinel=False)
    except TypeError:  # lists and the like, which the column's own checks then refuse
        codes, distinct = pd.factorize(series.map(str))
    return Cells(np.array([as_cell(value) for value in distinct.tolist()], dtype=object), codes)
