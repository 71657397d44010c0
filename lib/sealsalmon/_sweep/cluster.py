"""Workers on an existing Dask cluster. They share no disk with the user."""

from __future__ import annotations

import itertools
import logging
import threading
import time
import uuid
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from typing import Any

from sealsalmon import _results
from sealsalmon._errors import InputError
from sealsalmon._publish import fingerprint
from sealsalmon._sweep.job import Job, Outcome
from sealsalmon._sweep.parcels import Parcel
from sealsalmon._sweep.runner import Runners
from sealsalmon._sweep.workers import Outcomes, Task, WorkersLostError, failure

try:
    import dask
    import distributed
except ImportError:
    raise InputError(
        "--scheduler needs Dask, which is an optional extra. Install it from the book's folder "
        'with: pip install ".[cluster]"'
    ) from None

CONNECT_WITHIN_S = 10

_POLL_S = 1
_IDLE_S = 60
_FETCH_WITHIN_S = 300
_NUMERICAL_PACKAGES = ("numpy", "scipy", "pandas", "arviz-stats")
_SAME_EVERYWHERE = "Install the same copy of sealsalmon, with the same pinned packages, everywhere."


@dataclass(frozen=True)
class ClusterWorkers:
    """The workers of the scheduler at `address`, running at most `jobs` points at a time."""

    address: str
    jobs: int | None
    patience_s: float
    """How long to wait while the cluster has no worker."""

    def run(self, tasks: Sequence[Task], say: Callable[[str], None]) -> Outcomes:
        """Yield each outcome as it arrives. Dask reruns the points of a worker that dies."""
        chapter = tasks[0][0].chapter
        expected, sweep_id = installation(chapter), uuid.uuid4().hex
        with self._connected(sweep_id) as client:
            _check_workers(client, chapter, expected)
            submit = _submitter(client, sweep_id, expected)
            waiting = iter(tasks)
            running = dict(map(submit, itertools.islice(waiting, self.jobs)))
            while running:
                for future in self._next_finished(client, list(running), say):
                    if (outcome := self._outcome(future)) is None:
                        continue
                    future.release()  # or Dask would run it again if its worker died
                    yield running.pop(future), outcome
                    running.update(map(submit, itertools.islice(waiting, 1)))

    @contextmanager
    def _connected(self, sweep_id: str) -> Iterator[distributed.Client]:
        # Dask logs tracebacks of faults that we report in a sentence.
        logging.getLogger("distributed").setLevel(logging.CRITICAL)
        logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
        with dask.config.set({"distributed.admin.large-graph-warning-threshold": "2GB"}):
            try:
                client = distributed.Client(self.address, timeout=CONNECT_WITHIN_S)
            except (OSError, ValueError, TypeError, RuntimeError) as error:
                raise InputError(
                    f"Cannot connect to a Dask scheduler at {self.address} "
                    f"({str(error).rstrip('.')}). Check that it is running, and give the address "
                    "that it printed, as in tcp://HOST:8786."
                ) from None
            try:
                yield client
            except (OSError, distributed.CancelledError) as error:
                raise self._lost() from error
            finally:
                if client.status == "running":
                    with suppress(OSError, distributed.CancelledError):
                        client.run(_end_on_worker, sweep_id, on_error="ignore")
                client.close()

    def _next_finished(
        self, client: distributed.Client, futures: list[Any], say: Callable[[str], None]
    ) -> set[Any]:
        staffed_at = time.monotonic()
        while True:
            try:
                return distributed.wait(futures, _POLL_S, return_when="FIRST_COMPLETED").done
            except TimeoutError:
                pass
            if client.status != "running":
                raise self._lost()
            if client.nthreads():
                staffed_at = time.monotonic()
            elif time.monotonic() - staffed_at < self.patience_s:
                say("waiting for a worker to join")
            else:
                raise WorkersLostError(
                    f"The scheduler at {self.address} has had no worker for "
                    f"{self.patience_s:g} seconds. Start one, or allow longer with --wait."
                )

    def _outcome(self, future: Any) -> Outcome | None:
        """Bring a finished point back, or give None if it has to be waited for again."""
        if future.status in ("lost", "pending"):  # its worker died before we could fetch it
            return None
        try:
            return future.result(_FETCH_WITHIN_S)
        except distributed.KilledWorker:
            return Outcome(error="Every worker that tried this point died, perhaps out of memory.")
        except Exception as error:
            if future.status == "error":
                return failure(error)
            if isinstance(error, TimeoutError):
                return None
            raise self._lost() from error

    def _lost(self) -> WorkersLostError:
        return WorkersLostError(f"The connection to the scheduler at {self.address} was lost.")


def installation(chapter: str) -> dict[str, str]:
    """Describe what must be alike on two machines for them to give the same results."""
    versions = _results.versions()
    numerical = {name: versions[name] for name in _NUMERICAL_PACKAGES}
    return {"sealsalmon code": fingerprint.of_code(chapter), **numerical}


def _differences(theirs: dict[str, str], ours: dict[str, str]) -> str:
    return ", ".join(
        f"{name} {theirs.get(name)} (yours is {value})"
        for name, value in ours.items()
        if theirs.get(name) != value
    )


def _check_workers(client: distributed.Client, chapter: str, expected: dict[str, str]) -> None:
    for address, theirs in client.run(installation, chapter, on_error="return").items():
        if isinstance(theirs, OSError):
            continue  # it has just left, and will get no work
        if isinstance(theirs, BaseException):
            raise InputError(
                f"The worker at {address} cannot load sealsalmon ({theirs}). {_SAME_EVERYWHERE}"
            )
        if differences := _differences(theirs, expected):
            raise InputError(f"The worker at {address} has {differences}. {_SAME_EVERYWHERE}")


def _submitter(
    client: distributed.Client, sweep_id: str, expected: dict[str, str]
) -> Callable[[Task], tuple[Any, Job]]:
    """Make a function that submits a task, sending each parcel only once."""
    sent: dict[str, Any] = {}

    def submit(task: Task) -> tuple[Any, Job]:
        job, parcels = task
        for parcel in parcels:
            if parcel.checksum not in sent:
                # As a task, a parcel can be made again. Scattered, it would die with its worker.
                key = f"files-{sweep_id}-{parcel.checksum}"
                sent[parcel.checksum] = client.submit(
                    Parcel, parcel.archive, parcel.checksum, key=key
                )
        files = [sent[parcel.checksum] for parcel in parcels]
        key = f"point-{sweep_id}-{job.name}"
        return client.submit(_run_on_worker, sweep_id, expected, job, *files, key=key), job

    return submit


@dataclass
class _Visit:
    """What a worker keeps between the points of one sweep."""

    runners: Runners
    differences: str
    running: int = 0
    expiry: threading.Timer | None = None


_visits: dict[str, _Visit] = {}
_visits_lock = threading.Lock()


def _run_on_worker(sweep_id: str, expected: dict[str, str], job: Job, *parcels: Parcel) -> Outcome:
    worker = distributed.get_worker()
    with _visits_lock:
        if sweep_id not in _visits:  # it may have joined since the sweep began
            differences = _differences(installation(job.chapter), expected)
            _visits[sweep_id] = _Visit(Runners(worker.local_directory), differences)
        visit = _visits[sweep_id]
        visit.running += 1
    try:
        if visit.differences:
            return Outcome(
                error=f"The worker at {worker.address} has {visit.differences}. {_SAME_EVERYWHERE}"
            )
        return visit.runners.run(job, *parcels)
    finally:
        with _visits_lock:
            visit.running -= 1
            if visit.expiry:
                visit.expiry.cancel()
            # A sweep that is killed never says goodbye.
            visit.expiry = threading.Timer(_IDLE_S, _end_on_worker, [sweep_id, True])
            visit.expiry.daemon = True
            visit.expiry.start()


def _end_on_worker(sweep_id: str, only_if_idle: bool = False) -> None:
    with _visits_lock:
        if sweep_id in _visits and not (only_if_idle and _visits[sweep_id].running):
            # In a thread of its own, since the worker's event loop must not wait.
            threading.Thread(target=_visits.pop(sweep_id).runners.close).start()
