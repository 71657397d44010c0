"""Stop promptly on Ctrl-C or SIGTERM, and leave no kernel or temporary folder behind."""

import signal
import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor, wait
from typing import TypeVar

Result = TypeVar("Result")

_POLL_S = 0.2


def interrupt_on_termination() -> None:
    """Make SIGTERM, and the closing of the terminal, unwind the stack as Ctrl-C does."""

    def interrupt(number: int, frame: object) -> None:
        signal.signal(number, lambda *_: None)  # a repeat would cut the tidying short
        raise KeyboardInterrupt

    if threading.current_thread() is threading.main_thread():
        for name in ("SIGTERM", "SIGHUP"):
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) == signal.SIG_DFL:
                signal.signal(number, interrupt)


def run_all(tasks: Iterable[Callable[[], Result]], jobs: int | None = 1) -> list[Future[Result]]:
    """Run tasks that execute chapters, and wait for them all. An interrupt kills their kernels.

    Even one task gets a thread, since in the main thread nbclient takes over the signals.
    """
    from sealsalmon._publish.kernel import kill_all  # slow to import

    futures: list[Future[Result]] = []
    with ThreadPoolExecutor(jobs) as pool:
        try:
            futures += map(pool.submit, tasks)
            while wait(futures, _POLL_S).not_done:  # Windows cannot interrupt an endless wait
                pass
        except BaseException:
            pool.shutdown(wait=False, cancel_futures=True)
            while running := [future for future in futures if not future.done()]:
                kill_all()
                wait(running, _POLL_S)
            raise
    return futures
