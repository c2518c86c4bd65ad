"""Times calls of the installed Python package. Run it as: python bench/python_calls.py"""

import itertools
import statistics
import time
from collections.abc import Callable

import kendall

SERVERS = itertools.cycle(range(11, 31))


def small_solve() -> object:
    return kendall.solve(servers=next(SERVERS), arrival_rate="100/30min", service_time=180, within=20).service_level


def small_staff() -> object:
    return kendall.staff(arrival_rate="100/30min", service_time=180, service_level=0.8, within=20).servers


def report(name: str, call: Callable[[], object], count: int) -> None:
    times = []
    for _ in range(count):
        start = time.perf_counter()
        call()
        times.append(1000 * (time.perf_counter() - start))
    times.sort()
    print(f"{name:<32} median {statistics.median(times):9.3f} ms   99% within {times[count * 99 // 100]:9.3f} ms")


def main() -> None:
    report("the first call", small_solve, 1)
    report("a small solve", small_solve, 10_000)
    report("a small staff", small_staff, 10_000)
    try:
        import pandas
    except ImportError:
        return

    rows = 1_000_000
    log = pandas.DataFrame(
        {"took": pandas.Timedelta("1.5s")}, pandas.date_range("2025-03-14", periods=rows, freq="37ms", tz="Europe/Berlin")
    )
    report("inspect, of a million rows", lambda: kendall.inspect(log, as_="log", duration_column="took"), 3)


if __name__ == "__main__":
    main()
