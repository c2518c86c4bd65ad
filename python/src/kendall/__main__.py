"""The `kendall` command, which hands over to the native executable."""

import os
import signal
import subprocess
import sys

from ._worker import EXECUTABLE


def main() -> None:
    words = [EXECUTABLE, *sys.argv[1:]]
    if sys.platform != "win32":
        os.execv(EXECUTABLE, words)

    # Windows cannot replace a process. The tool gets Ctrl-C from the console too, and ends by itself.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(words))


if __name__ == "__main__":
    main()
