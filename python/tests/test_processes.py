"""Workers are shared safely, and leave nothing behind. These tests look at the processes through Linux's /proc."""

import os
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest

import kendall
from kendall._pool import MOST_WORKERS

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc")

PRELUDE = """
import os, sys, threading, time, kendall
def small(load=0.5):
    return kendall.solve(servers=1, load=load, service_time=1).wait_probability
def long(**more):
    return kendall.simulate(servers=30, load=0.9, service_time=1, customers=1_000_000_000, **more)
def say(*words):
    print(*words, flush=True)
"""


def status(pid):
    """The fields after the name: state, parent, and so on. None for a process that is gone."""
    try:
        return Path(f"/proc/{pid}/stat").read_text().rsplit(")", 1)[1].split()
    except OSError:
        return None


def is_running(pid):
    return (status(pid) or "Z")[0] != "Z"


def workers_of(parent):
    children = [int(pid) for pid in os.listdir("/proc") if pid.isdigit() and (status(pid) or "  ")[1] == str(parent)]
    return [pid for pid in children if b"[python]" in Path(f"/proc/{pid}/cmdline").read_bytes()]


def wait_until(holds):
    deadline = time.monotonic() + 60
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def wait_until_busy(pid):
    ticks = int(status(pid)[11])
    wait_until(lambda: int(status(pid)[11]) > ticks + 20)


@contextmanager
def running(script):
    """A Python of its own, in a group of its own, as in a terminal."""
    command = [sys.executable, "-W", "error::ResourceWarning", "-c", PRELUDE + script]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen(command, **pipes, text=True, start_new_session=True) as process:
        watchdog = threading.Timer(120, process.kill)
        watchdog.start()
        try:
            yield process
        finally:
            watchdog.cancel()
            process.kill()


def small(load):
    return kendall.solve(servers=1, load=load, service_time=1).wait_probability


def test_calls_share_a_process_which_has_no_socket():
    small(0.5)
    before = workers_of(os.getpid())
    with pytest.raises(kendall.Refusal):
        small(2)
    small(0.6)
    assert workers_of(os.getpid()) == before != []
    opened = [os.readlink(link) for link in Path(f"/proc/{before[0]}/fd").iterdir() if int(link.name) > 2]
    ports = "".join(table.read_text() for table in Path("/proc/net").glob("[tu][cd]p*"))
    assert not [name for name in opened if name.startswith("socket:") and f" {name[8:-1]} " in ports]


def test_each_thread_gets_its_own_answers():
    loads = [step / 1000 for step in range(1, 1000)]
    with ThreadPoolExecutor(3 * MOST_WORKERS) as threads:
        assert list(threads.map(small, loads)) == pytest.approx(loads, rel=1e-12)
    assert 1 < len(workers_of(os.getpid())) <= MOST_WORKERS


def test_a_worker_that_was_killed_is_replaced():
    small(0.5)
    for pid in workers_of(os.getpid()):
        os.kill(pid, signal.SIGKILL)
        wait_until(lambda pid=pid: not is_running(pid) and len(os.listdir(f"/proc/{pid}/task")) == 1)
    assert small(0.25) == pytest.approx(0.25)


def test_a_worker_that_dies_in_a_call_is_an_error():
    with running("say(small())\ntry: long()\nexcept RuntimeError as error: say(error)\nsay(small())") as process:
        process.stdout.readline()
        (worker,) = workers_of(process.pid)
        wait_until_busy(worker)
        os.kill(worker, signal.SIGKILL)
        error, answer = process.stdout.read().splitlines()
    assert "ended with code -9" in error
    assert answer == "0.5"


@pytest.mark.parametrize("as_on_windows", [False, True])
def test_ctrl_c_stops_the_work_and_leaves_the_package_usable(as_on_windows):
    script = f"""
import signal
signal.signal(signal.SIGINT, signal.default_int_handler)
kendall._worker._READS_IGNORE_SIGNALS = {as_on_windows}
say(small())
try: long(output="never.json")
except KeyboardInterrupt: say(small(0.25))
input()
"""
    with running(script) as process:
        process.stdout.readline()
        (worker,) = workers_of(process.pid)
        wait_until_busy(worker)
        os.killpg(process.pid, signal.SIGINT)
        assert process.stdout.readline() == "0.25\n"
        assert status(worker) is None
    assert os.listdir() == ["examples"]


def test_a_half_written_file_is_removed():
    # The result is drafted first, and the chart then waits for a reader that never comes.
    os.mkfifo("chart.svg")
    with running("kendall.solve(servers=1, load=0.5, service_time=1, output='answer.json', plot='chart.svg')") as process:
        wait_until(lambda: list(Path().glob(".kendall-*")))
        (worker,) = workers_of(process.pid)
    wait_until(lambda: not is_running(worker))
    assert sorted(os.listdir()) == ["chart.svg", "examples"]


def test_nothing_is_left_at_exit():
    with running("say(small())\ninput()") as process:
        process.stdout.readline()
        (worker,) = workers_of(process.pid)
        assert process.communicate("\n")[0] == ""
    assert status(worker) is None


def test_nothing_is_left_when_the_parent_is_killed_in_a_call_though_its_fork_lives():
    script = """
small()
if os.fork() == 0:
    say("forked")
    sys.stdin.read()
    os._exit(0)
long()
"""
    with running(script) as process:
        process.stdout.readline()
        (worker,) = workers_of(process.pid)
        wait_until_busy(worker)
        process.kill()
        wait_until(lambda: not is_running(worker))


def test_forks_have_workers_of_their_own_even_while_a_thread_is_in_a_call():
    script = """
import multiprocessing, warnings
warnings.filterwarnings("ignore", ".*fork", DeprecationWarning)
loads = [step / 64 for step in range(1, 64)]
wrong, done = [], threading.Event()
def agree():
    return all(abs(small(load) - load) < 1e-12 for load in loads)
def keep_calling():
    while not done.is_set():
        wrong.extend([] if agree() else [1])
thread = threading.Thread(target=keep_calling)
thread.start()
for _ in range(3):
    if (child := os.fork()) == 0:
        sys.exit(0 if agree() else 1)
    wrong.extend([] if os.waitpid(child, 0)[1] == 0 else [2])
def whole(load):
    return kendall.solve(servers=1, load=load, service_time=1)
with multiprocessing.get_context("fork").Pool(2) as pool:
    results = pool.map(whole, loads)
done.set()
thread.join()
say(wrong, agree(), all(abs(result.wait_probability - load) < 1e-12 for result, load in zip(results, loads)))
"""
    with running(script) as process:
        assert process.stdout.read() == "[] True True\n"
