"""One process of the native executable, which answers one call at a time.

It is a process because .NET's runtime does not survive a fork, and because any work in a process can be stopped at once.
"""

import io
import os
import struct
import subprocess
import sys
import threading
from collections.abc import Sequence

EXECUTABLE = os.path.join(os.path.dirname(os.path.abspath(__file__)), "_native", "kendall.exe" if sys.platform == "win32" else "kendall")

# Ctrl-C does not end a read from a pipe on Windows.
_READS_IGNORE_SIGNALS = sys.platform == "win32"
_BLOCK = 1 << 16
_SECONDS_TO_END = 2


class Worker:
    def __init__(self) -> None:
        # Nothing is sent on the lifeline. The process ends when that closes, so it cannot outlive this one.
        requests, replies, lifeline = _pipe(), _pipe(), _pipe()
        self._requests, self._replies, self._lifeline = requests[1], replies[0], lifeline[1]
        with requests[0], replies[1], lifeline[0]:
            self._process = _start([requests[0].fileno(), replies[1].fileno(), lifeline[0].fileno()])

    @property
    def pid(self) -> int:
        return self._process.pid

    def is_running(self) -> bool:
        return self._process.poll() is None

    def ask(self, parts: Sequence[bytes]) -> list[bytes]:
        """Sends a message, and waits for the reply. After any exception, the worker must be stopped."""
        try:
            return self._exchange_aside(parts) if _READS_IGNORE_SIGNALS else self._exchange(parts)
        except (EOFError, BrokenPipeError):
            self.stop()
            raise RuntimeError(
                f"Kendall's process ended with code {self._process.returncode} before it answered. It may have run out of memory. "
                "If `kendall --version` fails too, the wheel does not fit this machine."
            ) from None

    def stop(self) -> None:
        """The process removes its half-written files before it ends."""
        self._lifeline.close()
        try:
            self._process.wait(_SECONDS_TO_END)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        finally:
            self.disown()

    def disown(self) -> None:
        """Closes the pipes and no more. After a fork, the process is still the parent's."""
        for pipe in (self._lifeline, self._requests, self._replies):
            pipe.close()
        self._process.poll()

    def _exchange(self, parts: Sequence[bytes]) -> list[bytes]:
        """A message is the number of its parts, the length of each, and then their bytes."""
        unsent = memoryview(b"".join([struct.pack(f"<{len(parts) + 1}i", len(parts), *map(len, parts)), *parts]))
        while unsent:
            unsent = unsent[self._requests.write(unsent) :]

        received = bytearray()

        def take(size: int) -> bytes:
            while len(received) < size:
                block = self._replies.read(_BLOCK)
                if not block:
                    raise EOFError
                received.extend(block)
            taken = bytes(memoryview(received)[:size])
            del received[:size]
            return taken

        (count,) = struct.unpack("<i", take(4))
        return [take(size) for size in struct.unpack(f"<{count}i", take(4 * count))]

    def _exchange_aside(self, parts: Sequence[bytes]) -> list[bytes]:
        outcome: list[list[bytes] | Exception] = []

        def exchange() -> None:
            try:
                outcome.append(self._exchange(parts))
            except Exception as error:
                outcome.append(error)

        thread = threading.Thread(target=exchange, daemon=True)
        thread.start()
        while not outcome:
            thread.join(0.05)
        if isinstance(outcome[0], Exception):
            raise outcome[0]
        return outcome[0]


def _pipe() -> tuple[io.FileIO, io.FileIO]:
    # A buffered file has a lock, which another thread might hold at the moment of a fork.
    reading, writing = os.pipe()
    return io.FileIO(reading, "r"), io.FileIO(writing, "w")


def _start(descriptors: list[int]) -> "subprocess.Popen[bytes]":
    """The process stands outside the terminal's group, so that Ctrl-C stops only the call that it interrupts."""
    folder = os.path.dirname(EXECUTABLE)
    if sys.platform == "win32":
        import msvcrt

        handles = [msvcrt.get_osfhandle(descriptor) for descriptor in descriptors]
        for handle in handles:
            os.set_handle_inheritable(handle, True)
        return subprocess.Popen(
            [EXECUTABLE, "[python]", *map(str, handles)],
            cwd=folder,
            startupinfo=subprocess.STARTUPINFO(lpAttributeList={"handle_list": handles}),
            creationflags=subprocess.CREATE_NO_WINDOW,
        )
    return subprocess.Popen([EXECUTABLE, "[python]", *map(str, descriptors)], cwd=folder, pass_fds=descriptors, start_new_session=True)
