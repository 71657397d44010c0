"""The study's inputs as files to edit."""

import pandas as pd

from sealsalmon.coastwide.study.importer.tables import study_tables


def public_templates() -> dict[str, pd.DataFrame]:
    """Return the study's own coast, as the files of an ``inputs_dir``. This needs public data."""
    return {f"inputs_dir/{name}": frame for name, frame in study_tables().items()}
