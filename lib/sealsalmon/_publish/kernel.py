"""The Python process in which a chapter's cells run."""

import os
import re
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any
from weakref import WeakSet

from jupyter_client.asynchronous.client import AsyncKernelClient
from jupyter_client.kernelspec import KernelSpec
from jupyter_client.manager import AsyncKernelManager
from jupyter_core.utils import run_sync

from sealsalmon import _results

# Chapters run side by side, and their results must not depend on the number of cores.
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# -P keeps a user's own numpy.py, in the working folder, from standing in for NumPy.
_COMMAND = [
    *(sys.executable, "-P", str(Path(__file__).with_name("kernel_launcher.py"))),
    *("-f", "{connection_file}", "--IPKernelApp.log_level=CRITICAL"),
    *("--InteractiveShellApp.ignore_cwd=True", "--HistoryManager.enabled=False"),
]
_LAST_LINES_KEPT = 20
_KERNELS: "WeakSet[Kernel]" = WeakSet()


def kill_all() -> None:
    """End every kernel that this process has made."""
    for kernel in _KERNELS.copy():
        kernel.kill()


class Kernel:
    """This very Python, whatever kernels are registered. It starts when papermill first needs it.

    It keeps its own files in `scratch`, and its chapters write their results into `results`.
    """

    def __init__(
        self, scratch: Path, results: Path, environment: Mapping[str, str] | None = None
    ) -> None:
        own = {
            _results.FOLDER_VARIABLE: results.resolve(),
            "IPYTHONDIR": scratch,
            "TMPDIR": scratch,
        }
        self.environment = os.environ | _ONE_THREAD | {name: str(at) for name, at in own.items()}
        self.environment |= environment or {}
        self.scratch = scratch
        self.log = scratch / "kernel.log"
        self.manager = _Manager(self)
        self.killed = False
        _KERNELS.add(self)

    def kill(self) -> None:
        """End the process for good. Unlike :meth:`close`, this may be called from any thread."""
        self.killed = True
        if process := getattr(self.manager.provisioner, "process", None):
            process.kill()

    def close(self) -> None:
        """End the process. The next notebook starts another."""
        spent, self.manager = self.manager, _Manager(self)
        if spent.connection:
            spent.connection.stop_channels()
        if spent.has_kernel:
            with suppress(RuntimeError, OSError):  # it had ended already
                run_sync(spent.shutdown_kernel)(now=True)

    def last_output(self) -> str:
        """Quote the end of what the process printed, to follow an error message. May be empty."""
        text = self.log.read_text("utf-8", errors="replace").strip() if self.log.exists() else ""
        lines = text.splitlines()[-_LAST_LINES_KEPT:]
        return "\n".join(["", "Its last output:", *lines]) if lines else ""

    def lost_its_port(self) -> bool:
        """Tell whether the process ended because another program had taken one of its ports.

        Without Unix sockets Jupyter uses TCP, and picks the ports before the process opens them.
        """
        return bool(re.search("Address (already )?in use", self.last_output()))


class _Connection(AsyncKernelClient):
    """One connection for every notebook: papermill would open one each, and wait for it to settle."""

    settled = False

    def start_channels(self, *channels: Any, **options: Any) -> None:
        if not self.settled:
            super().start_channels(*channels, **options)

    async def wait_for_ready(self, timeout: float | None = None) -> None:
        if not self.settled:
            await super().wait_for_ready(timeout)
            self.settled = True


class _Manager(AsyncKernelManager):
    def __init__(self, owner: Kernel) -> None:
        super().__init__(client_factory=_Connection)
        self.owner = owner
        self.connection: Any = None

    @property
    def kernel_spec(self) -> KernelSpec:
        return KernelSpec(argv=_COMMAND, language="python")

    def client(self, **options: Any) -> Any:
        self.connection = self.connection or super().client(**options)
        return self.connection

    async def start_kernel(self, **options: Any) -> None:  # type: ignore[override]
        self.connection_file = str(self.owner.scratch / "kernel.json")
        socket = self.owner.scratch / "socket"
        if os.name == "posix" and len(bytes(socket)) < 100:  # the limit on a socket's path
            self.transport, self.ip = "ipc", str(socket)
        # ipykernel's threads race as it closes, and the loser prints a harmless traceback.
        # What cells print reaches us as messages, so the process needs no terminal.
        with self.owner.log.open("wb") as log:
            ours = {"env": self.owner.environment, "stdout": log, "stderr": log}
            await super().start_kernel(**options | ours)
        if self.owner.killed:  # while there was no process to end
            self.owner.kill()
