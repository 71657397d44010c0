"""The one way a chapter is executed: through papermill, for builds, reruns and sweeps alike."""

import io
import logging
import os
import re
import sys
import tempfile
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import jupytext
import nbformat
import papermill
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from nbclient.exceptions import DeadKernelError
from nbformat import NotebookNode

from sealsalmon import _chapters, _results
from sealsalmon._errors import InputError
from sealsalmon._publish.errors import PublishError

Progress = Callable[[float, str], None]
"""Told the share of cells that have run, and what is running now."""

KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}

# Chapters run side by side, and their results must not depend on the number of cores.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")


def read_source(chapter: str) -> NotebookNode:
    """Read a chapter as a notebook that has not been run."""
    notebook = jupytext.read(_chapters.source(chapter), fmt="py:percent")
    notebook.metadata = nbformat.from_dict({"kernelspec": KERNEL})
    for position, cell in enumerate(notebook.cells):
        cell.id = f"{chapter}-{position}"
    return notebook


def execute(
    chapter: str, values: Mapping[str, Any], folder: Path, progress: Progress | None = None
) -> NotebookNode:
    """Run a chapter with these checked values. The chapter writes its results into `folder`."""
    notebook = read_source(chapter)
    relay = _Relay(progress)
    logging.getLogger("papermill").setLevel(logging.ERROR)
    with tempfile.TemporaryDirectory(prefix="seals-", ignore_cleanup_errors=True) as scratch:
        try:
            executed = papermill.execute_notebook(
                notebook,
                None,
                parameters=dict(values),
                progress_bar=False,
                request_save_on_cell_execute=False,
                start_timeout=300,
                stderr_file=relay,
                kernel_manager_class=_kernel_manager(Path(scratch), folder.resolve()),
                on_cell_start=relay.cell_started(len(notebook.cells) + bool(values)),
            )
        except papermill.PapermillExecutionError as error:
            if error.ename == InputError.__name__:
                raise InputError(error.evalue) from None
            trace = "\n".join(error.traceback)
            raise PublishError(f"Chapter '{chapter}' failed.\n{trace}") from None
        except DeadKernelError:
            raise PublishError(
                f"Chapter '{chapter}' failed: its Python process died, perhaps out of memory."
            ) from None
    if not (folder / "results.json").exists():
        raise PublishError(f"Chapter '{chapter}' failed: it ended without calling run.finish().")
    return executed


def _kernel_manager(scratch: Path, results: Path) -> type[AsyncKernelManager]:
    """Make a manager that starts this very Python, whatever kernels are registered."""
    environment = (
        os.environ
        | _ONE_THREAD
        | {_results.FOLDER_VARIABLE: str(results), "IPYTHONDIR": str(scratch)}
    )
    # -P keeps a user's own numpy.py, in the working folder, from standing in for NumPy.
    command = [sys.executable, "-P", "-m", "ipykernel_launcher", "-f", "{connection_file}"]
    command += ["--IPKernelApp.log_level=CRITICAL", "--InteractiveShellApp.ignore_cwd=True"]

    class ThisPython(AsyncKernelManager):
        @property
        def kernel_spec(self) -> KernelSpec:
            return KernelSpec(argv=command, language="python")

        async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
            self.connection_file = str(scratch / "kernel.json")
            socket = scratch / "socket"
            if os.name == "posix" and len(bytes(socket)) < 100:  # the limit on a socket's path
                self.transport, self.ip = "ipc", str(socket)
            await super().start_kernel(**options | {"env": environment})

    return ThisPython


class _Relay(io.StringIO):
    """Pass on the section that is running, and what a long cell says through ``run.progress``."""

    def __init__(self, progress: Progress | None) -> None:
        super().__init__()
        self._progress = progress or (lambda share, activity: None)
        self._share = 0.0
        self._section = "Starting"

    def cell_started(self, cells: int) -> Callable[..., None]:
        def report(cell: NotebookNode, cell_index: int) -> None:
            if cell.cell_type == "markdown" and (
                headings := re.findall(r"^## (.+)", cell.source, re.MULTILINE)
            ):
                self._section = headings[-1]
            self._share = cell_index / cells
            self._progress(self._share, self._section)

        return report

    def write(self, text: str) -> int:
        if text.startswith("\r"):
            self._progress(self._share, text.rpartition("\r")[2].strip())
        return len(text)
