"""What a user says of a table after its path, as in ``scats.xlsx#sheet=2019#prey=FoodCode``.

Marks are part of the path so that they go wherever it goes: to the command line, a parameter file,
a sweep or a function of the library.
"""

import os
import re
from collections.abc import Mapping

_MARK = re.compile(r"#(\w+)=")
# Headers are matched by their letters and digits, so signs that would upset a path or a shell can go.
_AWKWARD = re.compile(r"""[\s/\\#,"$`!]+""")


def split(source: str | os.PathLike[str]) -> tuple[str, dict[str, str]]:
    """Part a path from its marks. A file that really has such a name has none."""
    text = os.fspath(source)
    if not _MARK.search(text) or os.path.exists(os.path.expanduser(text)):  # noqa: PTH110, PTH111
        return text, {}
    path, *parts = _MARK.split(text)
    names, values = map(str.lower, parts[::2]), map(str.strip, parts[1::2])
    return path, dict(zip(names, values, strict=True))


def join(path: str, marks: Mapping[str, str]) -> str:
    """Write marks after a path."""
    return path + "".join(f"#{k}={_AWKWARD.sub(' ', v).strip()}" for k, v in marks.items())
