"""Keep a notebook truthful while someone edits it and runs its cells in any order."""

import uuid
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from IPython import get_ipython

from sealsalmon.notebook import _display

_OUT_OF_DATE = "**Out of date:** a cell above has changed. Run the cells from there down.\n\n"


def is_attended() -> bool:
    """Tell whether a person is running the cells. Papermill, for one, refuses keyboard input."""
    kernel = getattr(get_ipython(), "kernel", None)
    return bool(kernel and kernel.get_parent().get("content", {}).get("allow_stdin"))


class Cells:
    """The cells of one run in the order that they first ran, and the text that each has shown.

    Only a front end that names its cells, as JupyterLab does, can be followed.
    """

    def __init__(self) -> None:
        self._sources: dict[str, str] = {}
        self._texts: dict[str, list[tuple[str, str, str]]] = {}
        self._numbers: dict[str, list[tuple[str, int]]] = {}
        self._current = ""
        self._in_this_cell: list[str] = []
        self._stale: list[str] = []
        self._settings_changed: Callable[[str], bool] = lambda source: False
        self._has_new_settings = False
        self._when_stale: Callable[[], None] = lambda: None
        self.is_complete = False

    @property
    def warning(self) -> str:
        """What to put before text that may no longer follow from the cells above it."""
        return _OUT_OF_DATE * bool(self._stale or self._has_new_settings)

    def follow(
        self, settings_changed: Callable[[str], bool], when_stale: Callable[[], None]
    ) -> None:
        """Watch the cells from now on, in place of any earlier run's watch."""
        if not is_attended():
            return
        self._settings_changed, self._when_stale = settings_changed, when_stale
        events = get_ipython().events
        for event, hook in (("pre_run_cell", self._before), ("post_run_cell", self._after)):
            for earlier in list(events.callbacks[event]):
                if isinstance(getattr(earlier, "__self__", None), Cells):
                    with suppress(ValueError):
                        events.unregister(event, earlier)
            events.register(event, hook)

    def number(self, kind: str) -> int:
        """Number a figure or a table. A cell that runs again keeps its numbers."""
        self._in_this_cell.append(kind)
        place = (self._current, self._in_this_cell.count(kind))
        places = self._numbers.setdefault(kind, [])
        if place not in places:
            places.append(place)
        return places.index(place) + 1

    def show(self, myst: str, role: str) -> None:
        """Show text, so that it can later be marked as out of date."""
        if self._current not in self._sources:
            _display.prose(myst, role)
            return
        display_id = uuid.uuid4().hex
        self._texts[self._current].append((display_id, myst, role))
        is_stale = self._has_new_settings or self._current in self._stale
        _display.prose(_OUT_OF_DATE * is_stale + myst, role, display_id=display_id)

    def _before(self, cell: Any) -> None:
        if not cell.cell_id:
            return
        self._current, self._in_this_cell = cell.cell_id, []
        if self._current not in self._sources and self.is_complete:
            return  # an exercise or a scratch cell, on which no result rests
        if self._stale[:1] == [self._current]:
            del self._stale[0]
        if self._sources.get(self._current, cell.raw_cell) != cell.raw_cell:
            order = list(self._sources)
            later = order[order.index(self._current) + 1 :]
            self._stale = max(self._stale, later, key=len)
            self._mark(later)
        self._sources[self._current], self._texts[self._current] = cell.raw_cell, []

    def _after(self, result: Any) -> None:
        if not self._has_new_settings and self._settings_changed(result.info.raw_cell):
            self._has_new_settings = True
            self._mark(list(self._sources))

    def _mark(self, cells: list[str]) -> None:
        for display_id, myst, role in (text for cell in cells for text in self._texts[cell]):
            _display.prose(_OUT_OF_DATE + myst, role, display_id=display_id, update=True)
        self._when_stale()
