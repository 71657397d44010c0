"""Shorten the start of the processes that are ours alone: the command, its kernels and Sphinx."""

import sys

# JupyterLab installs these. Then jsonschema and jupytext load them if they can, which costs each
# process about two seconds, for checks of web addresses and a file browser that we never use.
_OPTIONAL = ("rfc3987_syntax", "jupyter_server")


def skip_optional_imports() -> None:
    """Make the costly optional packages look absent."""
    for name in _OPTIONAL:
        sys.modules.setdefault(name, None)  # type: ignore[arg-type]
