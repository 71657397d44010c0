"""Gather parameter values from ``-p NAME VALUE`` and ``-f FILE.yml``.

Values stay text here, since the parameter's declared type decides what they mean. YAML's own
guesses are often wrong: it reads ``1e3`` as text and ``010`` as eight.
"""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import yaml

from sealsalmon import _chapters, _marks
from sealsalmon._errors import InputError

_LARGEST_FILE_BYTES = 1_000_000


def gather(chapter: str, file: Path | None, pairs: Sequence[tuple[str, str]]) -> dict[str, Any]:
    """Combine a parameter file with pairs from the command line, which override it."""
    values = read_file(chapter, file) if file else {}
    _refuse_repeats([name for name, _ in pairs], "on the command line")
    return values | dict(pairs)


def read_file(chapter: str, path: Path) -> dict[str, Any]:
    """Read a parameter file. A relative path in it is looked for beside the file first."""
    try:
        if path.stat().st_size > _LARGEST_FILE_BYTES:
            raise InputError(f"{path} is too large to be a parameter file. Name a table with -p.")
        tree = yaml.compose(path.read_bytes(), Loader=yaml.BaseLoader)
    except OSError as error:
        raise InputError(
            f"Cannot read the parameter file {path}: {error.strerror}. Check its path."
        ) from None
    except (yaml.YAMLError, RecursionError) as error:
        reason = " ".join(str(error).replace('in "<byte string>",', "at").split())
        raise InputError(
            f"{path} is not valid YAML: {reason}. Write one 'name: value' on each line."
        ) from None
    if tree is None:
        return {}
    if not isinstance(tree, yaml.MappingNode):
        raise InputError(f"{path} does not hold parameters. Write one 'name: value' on each line.")
    pairs = [(_text(name, path), _value(value, path)) for name, value in tree.value]
    _refuse_repeats([name for name, _ in pairs], f"in {path}")
    values = dict(pairs)
    for name in _chapters.parameters(chapter).path_names():
        value = values.get(name)
        if value and isinstance(value, str):
            beside = os.path.join(path.parent, value)  # noqa: PTH118 (a Path would tidy its marks)
            values[name] = beside if Path(_marks.split(beside)[0]).exists() else value
    return values


def _value(node: yaml.Node, path: Path) -> Any:
    if isinstance(node, yaml.SequenceNode):
        return [_text(item, path) for item in node.value]
    return _text(node, path)


def _text(node: yaml.Node, path: Path) -> str:
    if not isinstance(node, yaml.ScalarNode):
        raise InputError(
            f"{path}, line {node.start_mark.line + 1}: a parameter is one value or a list of values. "
            "Write one 'name: value' on each line, without indentation."
        )
    return node.value


def _refuse_repeats(names: list[str], where: str) -> None:
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"Parameter '{name}' is given twice {where}. Keep one.")
