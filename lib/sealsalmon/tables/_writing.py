"""Writing tables."""

from pathlib import Path

import pandas as pd


def write_csv(frame: pd.DataFrame, path: str | Path) -> None:
    """Write a frame as CSV, without its index."""
    frame.to_csv(path, index=False, lineterminator="\n")
