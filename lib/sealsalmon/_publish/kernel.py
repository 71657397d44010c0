"""The Python process in which a chapter's cells run."""

import os
import re
import sys
from pathlib import Path
from typing import Any

from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager

from sealsalmon import _results

# Chapters run side by side, and their results must not depend on the number of cores.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_LAUNCHER = Path(__file__).with_name("kernel_launcher.py")
_LOG_NAME = "kernel.log"
_LAST_LINES_KEPT = 20


def manager(scratch: Path, results: Path) -> type[AsyncKernelManager]:
    """Make a manager that starts this very Python, whatever kernels are registered."""
    environment = (
        os.environ
        | _ONE_THREAD
        | {_results.FOLDER_VARIABLE: str(results), "IPYTHONDIR": str(scratch)}
    )
    # -P keeps a user's own numpy.py, in the working folder, from standing in for NumPy.
    command = [sys.executable, "-P", str(_LAUNCHER), "-f", "{connection_file}"]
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
            # ipykernel's threads race as it closes, and the loser prints a harmless traceback.
            # What cells print reaches us as messages, so the process needs no terminal.
            with (scratch / _LOG_NAME).open("wb") as log:
                ours = {"env": environment, "stdout": log, "stderr": log}
                await super().start_kernel(**options | ours)

    return ThisPython


def last_output(scratch: Path) -> str:
    """Quote the end of what the process printed, to follow an error message. May be empty."""
    log = scratch / _LOG_NAME
    text = log.read_text("utf-8", errors="replace").strip() if log.exists() else ""
    lines = text.splitlines()[-_LAST_LINES_KEPT:]
    return "\n".join(["", "Its last output:", *lines]) if lines else ""


def lost_its_port(scratch: Path) -> bool:
    """Tell whether the process ended because another program had taken one of its ports.

    Without Unix sockets Jupyter uses TCP, and picks the ports before the process opens them.
    """
    return bool(re.search("Address (already )?in use", last_output(scratch)))
