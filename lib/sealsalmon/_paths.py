"""Where the book's sources are: inside an installed wheel, or at the top of a checkout."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
ROOT = PACKAGE / "_project" if (PACKAGE / "_project").is_dir() else PACKAGE.parents[1]
BOOK = ROOT / "book"
CHAPTERS = ROOT / "chapters"
DATA = ROOT / "data"
