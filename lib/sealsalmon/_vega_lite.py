"""Rules that hold for every chart, applied to its finished Vega-Lite."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

_DASHES_PX = ([1, 0], [8, 3], [2, 2], [8, 3, 2, 3], [4, 5], [14, 3], [2, 2, 2, 2, 8, 2], [1, 5])
_LINE_KEY = {"symbolType": "stroke", "symbolSize": 700, "symbolStrokeWidth": 2}


@dataclass(frozen=True)
class _Layer:
    spec: dict[str, Any]
    channels: Mapping[str, Any]  # with those that it inherits

    @property
    def mark(self) -> dict[str, Any]:
        mark = self.spec["mark"]
        return {"type": mark} if isinstance(mark, str) else mark

    def encode(self, **channels: Any) -> None:
        self.spec["encoding"] = self.spec.get("encoding", {}) | channels


def apply_rules(spec: dict[str, Any]) -> None:
    """Change a chart in place, so that it stacks alike everywhere and can be read without colour."""
    for panel in _panels(spec):
        for layer in panel:
            _state_stacking(layer)
        _add_second_cue(panel)


def _panels(spec: dict[str, Any]) -> Iterator[list[_Layer]]:
    yield list(_layers(spec, {}))
    parts = [part for key in ("concat", "hconcat", "vconcat") for part in spec.get(key, ())]
    for part in [*parts, *filter(None, [spec.get("spec")])]:
        yield from _panels(part)


def _layers(spec: dict[str, Any], inherited: Mapping[str, Any]) -> Iterator[_Layer]:
    channels = {**inherited, **spec.get("encoding", {})}
    if "mark" in spec:
        yield _Layer(spec, channels)
    for part in spec.get("layer", ()):
        yield from _layers(part, channels)


def _state_stacking(layer: _Layer) -> None:
    """Stack coloured areas and bars explicitly: JupyterLab's older Vega-Lite would overlap some."""
    channels = layer.channels
    is_coloured = any("field" in channels.get(name, ()) for name in ("color", "fill"))
    has_two_ends = {"x2", "y2"} <= channels.keys()
    if layer.mark["type"] not in ("area", "bar") or not is_coloured or has_two_ends:
        return
    if any("stack" in channels.get(name, ()) for name in "xy"):
        return
    for name in "xy" if layer.mark.get("orient") == "horizontal" else "yx":
        channel = channels.get(name, {})
        if channel.get("type") == "quantitative" and not channel.get("bin"):
            is_linear = (channel.get("scale") or {}).get("type", "linear") == "linear"
            stack = "zero" if is_linear and f"{name}2" not in channels else None
            layer.encode(**{name: channel | {"stack": stack}})
            return


def _add_second_cue(panel: list[_Layer]) -> None:
    """Give dashes to lines, and shapes to dots, that a legend tells apart by colour alone.

    Lines beside dots or fills differ already, and the parts of a stack keep their order.
    """
    keyed = [layer for layer in panel if _has_colour_key(layer.channels.get("color", {}))]
    if any({"strokeDash", "shape"} & layer.channels.keys() for layer in panel):
        return
    kinds = {layer.mark["type"] for layer in keyed if not _is_band(layer)} - {"rule", "text"}
    as_lines = "line" in kinds and kinds <= {"line", "point"}
    for layer in keyed:
        colour, kind = layer.channels["color"], layer.mark["type"]
        scale = {"domain": domain} if (domain := colour.get("scale", {}).get("domain")) else {}
        if as_lines:
            colour = colour | {"legend": colour.get("legend", {}) | _LINE_KEY}
            layer.encode(color=colour)
            if kind == "line" or "strokeDash" in layer.mark:
                layer.encode(strokeDash=colour | {"scale": scale | {"range": list(_DASHES_PX)}})
        elif kinds == {kind} and kind in ("circle", "point") and "shape" not in layer.mark:
            layer.spec["mark"] = {"filled": kind == "circle"} | layer.mark | {"type": "point"}
            layer.encode(shape=colour | {"scale": scale})


def _has_colour_key(colour: Mapping[str, Any]) -> bool:
    switched_off = any(colour.get(part, {}) is None for part in ("legend", "scale"))
    return colour.get("type") == "nominal" and "field" in colour and not switched_off


def _is_band(layer: _Layer) -> bool:
    return layer.mark["type"] == "area" and "y2" in layer.channels
