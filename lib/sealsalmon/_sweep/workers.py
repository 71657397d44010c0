"""What a sweep needs from its workers, and the workers on this machine."""

import os
from collections.abc import Callable, Generator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass
from typing import Protocol

from sealsalmon._sweep.job import Job, Outcome
from sealsalmon._sweep.parcels import Parcel

Task = tuple[Job, list[Parcel]]
"""A job and its files: the public data, then its inputs."""

Outcomes = Generator[tuple[Job, Outcome], None, None]

_MOST_DEFAULT_JOBS = 8  # each takes a few hundred megabytes


class WorkersLostError(RuntimeError):
    """No more points can run, through no fault of theirs."""


class Workers(Protocol):
    """Somewhere to run jobs."""

    def run(self, tasks: Sequence[Task], say: Callable[[str], None]) -> Outcomes:
        """Yield each outcome as it arrives. Closing the generator gives up the rest."""


@dataclass(frozen=True)
class LocalWorkers:
    """Processes on this machine, `jobs` at a time."""

    jobs: int | None = None

    def run(self, tasks: Sequence[Task], say: Callable[[str], None]) -> Outcomes:
        """Yield each outcome as it arrives. Closing the generator stops the running points."""
        from sealsalmon._sweep.runner import Runners  # papermill is slow to import

        runners = Runners()
        pool = ThreadPoolExecutor(self.jobs or _default_jobs())  # a thread only minds a kernel
        try:
            pending = {pool.submit(runners.run, job, *files): job for job, files in tasks}
            for future in as_completed(pending):
                error = future.exception()
                yield pending.pop(future), failure(error) if error else future.result()
        finally:
            pool.shutdown(wait=False, cancel_futures=True)
            runners.close()
            pool.shutdown()


def failure(error: BaseException) -> Outcome:
    """Turn a fault outside the chapter, such as a full disk, into one point's failure."""
    return Outcome(error=f"The worker failed. {type(error).__name__}: {error}")


def _default_jobs() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, _MOST_DEFAULT_JOBS)
