"""The workers of this process: one for each call that runs at the same moment, started when it is first needed."""

import atexit
import os
import sys
import threading
import weakref
from collections.abc import Sequence

from ._worker import Worker

MOST_WORKERS = max(8, os.cpu_count() or 1)


class Pool:
    def __init__(self) -> None:
        self._begin()

    def ask(self, parts: Sequence[bytes], prefer: int | None = None) -> tuple[list[bytes], int]:
        """Gives the reply, and the id of the process that gave it, which a later question may prefer."""
        worker = self._take(prefer)
        try:
            reply = worker.ask(parts)
        except BaseException:
            self._drop(worker)
            raise
        with self._lock:
            self._idle.append(worker)
            self._freed.notify()
        return reply, worker.pid

    def close(self) -> None:
        with self._lock:
            workers = list(self._all)
            self._idle.clear()
        for worker in workers:
            self._drop(worker)

    def before_fork(self) -> None:
        """No worker is half started at the fork, so the child knows every pipe that it has to close."""
        self._lock.acquire()

    def after_fork_in_parent(self) -> None:
        self._lock.release()

    def after_fork_in_child(self) -> None:
        for worker in self._all:
            worker.disown()
        self._begin()

    def _begin(self) -> None:
        self._lock = threading.RLock()
        self._freed = threading.Condition(self._lock)
        self._idle: list[Worker] = []

        # Should Ctrl-C strike between two lines here and lose a worker, its pipes close and its place comes free.
        self._all: weakref.WeakSet[Worker] = weakref.WeakSet()

    def _take(self, prefer: int | None) -> Worker:
        with self._lock:
            while True:
                if self._idle:
                    if prefer is not None:
                        self._idle.sort(key=lambda worker: worker.pid == prefer)
                    worker = self._idle.pop()
                    if worker.is_running():
                        return worker
                    self._drop(worker)
                elif len(self._all) < MOST_WORKERS:
                    worker = Worker()
                    self._all.add(worker)
                    return worker
                else:
                    self._freed.wait(0.1)

    def _drop(self, worker: Worker) -> None:
        try:
            worker.stop()
        finally:
            with self._lock:
                self._all.discard(worker)
                self._freed.notify()


POOL = Pool()
atexit.register(POOL.close)
if sys.platform != "win32":
    os.register_at_fork(before=POOL.before_fork, after_in_parent=POOL.after_fork_in_parent, after_in_child=POOL.after_fork_in_child)
