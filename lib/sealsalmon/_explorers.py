"""Tell a page which ``sealsalmon run`` line repeats each position of an explorer's controls."""

import shlex
from collections.abc import Callable, Mapping
from typing import Any

from sealsalmon import _chapters

Reruns = Mapping[str, str | Callable[[Any], Mapping[str, Any]]]
"""For each control, the parameter that it sets, or a function from its value to parameters."""


def with_commands(
    spec: dict[str, Any], chapter: str, reruns: Reruns, base: str = ""
) -> dict[str, Any]:
    """Add to a Vega-Lite chart the command's words for every value of each control, in order."""
    controls = {control["name"]: control.get("bind") for control in spec.get("params", ())}
    declared = _chapters.parameters(chapter).model_fields
    words: dict[str, list[str]] = {}
    for name, setter in reruns.items():
        words[name] = []
        for value in _grid(controls[name]):
            values = {setter: value} if isinstance(setter, str) else setter(value)
            if unknown := set(values) - set(declared):
                raise ValueError(f"The chapter '{chapter}' has no parameter {unknown}")
            words[name].append(" ".join(f"-p {key} {_typed(item)}" for key, item in values.items()))
    command = f"sealsalmon run {chapter} {base}".strip()
    return spec | {"usermeta": {"command": command, "words": words}}


def _grid(control: Mapping[str, Any]) -> list[Any]:
    if control["input"] == "range":
        steps = round((control["max"] - control["min"]) / control["step"])
        return [control["min"] + step * control["step"] for step in range(steps + 1)]
    return control.get("options", [False, True])


def _typed(value: Any) -> str:
    if isinstance(value, bool) or value is None:
        return str(value).lower()
    return f"{value:.12g}" if isinstance(value, float) else shlex.quote(str(value))
