"""Every combination of the varied values, checked before any of them runs."""

import hashlib
import itertools
import json
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from sealsalmon import _chapters
from sealsalmon._errors import InputError

MOST_POINTS = 2_000

_MOST_FAULTS_SHOWN = 10
# A value ends at a comma, unless it is a [list] or is "quoted".
_VALUE = re.compile(r"""\s*(?:"(?P<quoted>[^"]*)"|(?P<bare>\[[^\]]*\]|[^,]*?))\s*,""")
_THOUSANDS = re.compile(r"(?:^|,)\d{1,3},0\d\d(?:,|$)")


@dataclass(frozen=True)
class Point:
    """One run of the chapter."""

    settings: dict[str, Any]
    """The varied parameters, as tables and charts show them."""
    values: dict[str, Any]
    """Every parameter, checked."""

    @cached_property
    def name(self) -> str:
        """A name that depends on the values alone, so any grid that holds the point finds it."""
        return hashlib.sha256(json.dumps(self.values, sort_keys=True).encode()).hexdigest()[:12]

    @property
    def label(self) -> str:
        """The settings in words."""
        return label(self.settings)


@dataclass(frozen=True)
class Grid:
    """A chapter and the points at which to run it. The last varied parameter changes fastest."""

    chapter: str
    fixed: dict[str, Any]
    points: tuple[Point, ...]

    @cached_property
    def varied(self) -> dict[str, list[Any]]:
        """Each varied parameter's values, in the user's order."""
        return {
            name: list(dict.fromkeys(point.settings[name] for point in self.points))
            for name in self.points[0].settings
        }


def label(settings: Mapping[str, Any]) -> str:
    """Put settings into words, as in ``species=coho, seal_scale=0.5``."""
    return ", ".join(f"{name}={in_words(value)}" for name, value in settings.items())


def in_words(value: Any) -> str:
    """Write one value as a user would type it."""
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def split_values(name: str, text: str) -> list[str]:
    """Split the ``V1,V2...`` of ``--vary``."""
    if _THOUSANDS.search(text):
        raise InputError(
            f"--vary {name} {text}: commas separate the values, so write 1000 and not 1,000."
        )
    matches = list(_VALUE.finditer(text + ","))
    if any(match["bare"] == "" for match in matches):
        raise InputError(
            f"--vary {name} has an empty value. Separate the values with single commas and no "
            "spaces, as in 0.5,1,2, and write none to leave a parameter unset."
        )
    return [match["bare"] or match["quoted"] for match in matches]


def build(chapter: str, varied: Mapping[str, Sequence[Any]], fixed: Mapping[str, Any]) -> Grid:
    """Cross the varied values, and refuse the grid if any point or input table is at fault."""
    declared = _chapters.parameters(chapter)
    _refuse_absurd_size(varied)
    fixed = {name: value for name, value in fixed.items() if name not in varied}
    points: list[Point] = []
    faults: dict[str, list[dict[str, Any]]] = {}
    input_checks: list[tuple[Any, ...]] = []
    for combination in itertools.product(*varied.values()):
        typed = dict(zip(varied, combination, strict=True))
        try:
            parameters = declared.check(fixed | typed)
        except InputError as error:
            for fault in str(error).splitlines():
                faults.setdefault(fault, []).append(typed)
            continue
        values = parameters.values()
        input_checks += parameters._input_checks()
        # A path is shown as typed: in full it would crowd every table and legend.
        shown = values | {name: typed.get(name) for name in declared.path_names() if values[name]}
        points.append(Point({name: _as_setting(shown[name]) for name in varied}, values))
    _refuse_faults(faults)
    _refuse_repeats(points, varied)
    for check, *arguments in dict.fromkeys(input_checks):
        check(*arguments)
    return Grid(chapter, {name: points[0].values[name] for name in fixed}, tuple(points))


def _as_setting(value: Any) -> Any:
    if isinstance(value, list):
        return f"[{','.join(map(in_words, value))}]"
    return "none" if value is None else value


def _refuse_absurd_size(varied: Mapping[str, Sequence[Any]]) -> None:
    size = math.prod(len(values) for values in varied.values())
    if size > MOST_POINTS:
        shape = " x ".join(f"{len(values):,} {name}" for name, values in varied.items())
        raise InputError(
            f"The grid has {size:,} points ({shape}), and the limit is {MOST_POINTS:,}. Each point "
            "runs the whole chapter. Vary fewer values, or call the library in a loop."
        )


def _refuse_faults(faults: Mapping[str, list[dict[str, Any]]]) -> None:
    if not faults:
        return
    lines = [
        # A fault in one value names it. A fault in a combination needs an example.
        fault if re.match("(Unknown p|P)arameter '", fault) else f"At {label(where[0])}: {fault}"
        for fault, where in itertools.islice(faults.items(), _MOST_FAULTS_SHOWN)
    ]
    if len(faults) > len(lines):
        lines.append(f"There are {len(faults) - len(lines):,} more faults.")
    raise InputError("\n".join(["The grid is not valid, so nothing was run.", *lines]))


def _refuse_repeats(points: Sequence[Point], varied: Mapping[str, Sequence[Any]]) -> None:
    for name, typed in varied.items():
        if len({json.dumps(point.values[name]) for point in points}) < len(typed):
            raise InputError(
                f"--vary {name} gives the same value twice in {','.join(map(str, typed))}. Keep "
                "one. Commas separate the values, so write decimals with a point."
            )
