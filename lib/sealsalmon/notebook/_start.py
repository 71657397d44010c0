"""Collect a notebook's parameters and check them before anything is computed."""

import ast
from collections.abc import Mapping
from typing import Any

from sealsalmon import _chapters, _provenance
from sealsalmon._errors import InputError
from sealsalmon._templates import unedited_examples
from sealsalmon._words import listing
from sealsalmon.notebook._run import Run

_INJECTED_HEADING = "# Parameters\n"  # how papermill opens the cell that it adds


def start(chapter: str, namespace: dict[str, Any]) -> Run:
    """Check the notebook's parameters, and begin its run.

    Parameters
    ----------
    chapter
        The chapter's name.
    namespace
        The notebook's ``globals()``. Checked values are written back to it, so that ``1e3``
        draws become the whole number 1000.

    Raises
    ------
    InputError
        If a name is misspelt, a value is impossible or a file is absent.
    """
    declared = _chapters.parameters(chapter)
    names = dict.fromkeys([*declared.model_fields, *_injected_names(namespace)])
    parameters = declared.check({name: namespace[name] for name in names if name in namespace})
    if missing := [name for name in declared.model_fields if name not in namespace]:
        raise InputError(
            f"The parameters cell does not set {', '.join(missing)}. "
            "Check the spelling there, and run that cell first."
        )
    namespace.update(parameters)
    run = Run(chapter, parameters)
    if examples := unedited_examples(chapter, parameters.paths()):
        run.warn(
            f"This run reads the unedited example of {listing(examples)}. The page calls it your "
            "data, but the examples hold printed or simulated numbers."
        )
    _provenance.clear()
    return run


def _injected_names(namespace: Mapping[str, Any]) -> list[str]:
    """Find what papermill assigned. It only warns of a name that the notebook lacks."""
    cells = [cell for cell in namespace.get("In", ()) if cell.startswith(_INJECTED_HEADING)]
    if not cells:
        return []
    assignments = [node for node in ast.parse(cells[-1]).body if isinstance(node, ast.Assign)]
    return [ast.unparse(target) for node in assignments for target in node.targets]
