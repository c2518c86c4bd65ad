"""Whatever stands for a file, as the paths and the CSV that the tool reads."""

import csv
import io
import itertools
import os
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ._columns import Column, columns_of
from ._errors import refuse
from ._words import is_a

_MOST_BYTES = 2_000_000_000

# Numbers from here on are moments since 1970, whose size tells the tool their unit.
_FIRST_EPOCH = 631_152_000

_SECONDS = "time (s)"
_FORECASTERS = ("plan", "schedule")
_CLOCK_NAME = re.compile("t|time|timestamp|start|offset|arriv.*", re.IGNORECASE)
_ENDING = re.compile(r"\.[A-Za-z]\w*$|^\D*$")


@dataclass(frozen=True)
class Table:
    """A file that exists only in memory."""

    name: str
    content: bytes

    # Its times are plain numbers that came with no unit; or they are seconds, under a name that does not say so.
    assumes_seconds: bool = False
    needs_time_unit: bool = False

    # Of a data frame or a series.
    index: Any = None

    def positions(self, rows: list[list[str]]) -> list[int] | None:
        """Where the rows that the tool kept stand in this table. None if they are not its own rows, as after adding up."""
        own = enumerate(itertools.islice(csv.reader(io.StringIO(self.content.decode(), newline="")), 1, None))
        found = [next((at for at, cells in own if _trimmed(cells) == _trimmed(row)), -1) for row in rows]
        return None if -1 in found else found


def path_of(value: Any, keyword: str) -> str:
    """A worker has a folder of its own, so it gets whole paths."""
    if not isinstance(value, str | os.PathLike):
        raise refuse(keyword, f"Give a path, not a value of type {type(value).__name__}.")
    path = os.fsdecode(value)
    path = path if path in ("", "-") else os.path.abspath(os.path.expanduser(path))
    if path.encode(errors="replace").decode() != path:
        raise refuse(keyword, f"The path {path!a} is not valid Unicode. Rename it.")
    return path


def sources(value: Any, command: str, keyword: str, keywords: Mapping[str, Any]) -> list[str | Table]:
    """A path or a table for each of the files that a value stands for."""
    if isinstance(value, Iterator | tuple) and not _is_open_file(value):
        value = list(value)
    several = value if isinstance(value, list) and value and _are_files(value) else [value]
    found: list[str | Table] = []
    for number, one in enumerate(several, 1):
        if isinstance(one, str | os.PathLike):
            found.append(path_of(one, keyword))
            continue
        name = f"the {'data' if keyword == 'file' else keyword}" + (f" ({number})" if len(several) > 1 else "")
        table = _table(one, name, command, keyword, keywords)
        if len(table.content) > _MOST_BYTES:
            raise refuse(keyword, "The table is over 2,000 MB. Leave out some columns, or write it to a file and give the path.")
        found.append(table)
    return found


def _is_open_file(value: object) -> bool:
    # A data frame may have a column named read.
    return callable(getattr(value, "read", None))


def _are_files(items: list[Any]) -> bool:
    """Strings may be paths or stamps. A path exists, or has an ending or no digit."""
    first = items[0]
    if isinstance(first, str):
        return os.path.exists(os.path.expanduser(first)) or bool(_ENDING.search(first))
    return isinstance(first, os.PathLike | bytes) or _is_open_file(first) or hasattr(first, "to_csv") or hasattr(first, "to_pandas")


def _table(value: Any, name: str, command: str, keyword: str, keywords: Mapping[str, Any]) -> Table:
    if is_a(value, "kendall", "Result"):
        return Table(name, value.to_csv().encode())
    if isinstance(value, bytes) or _is_open_file(value):
        content = value if isinstance(value, bytes) else value.read()
        return Table(name, content.encode() if isinstance(content, str) else content)
    if hasattr(type(value), "to_pandas"):
        value = value.to_pandas()

    columns = columns_of(value, keyword)
    if not columns or not columns[0].cells:
        raise refuse(keyword, "The table is empty.")
    is_forecast = keyword == "file" and (command in _FORECASTERS or keywords.get("as_") == "forecast")
    clock = None if keyword == "shifts" else _clock(columns, is_forecast, keywords.get("time_column"))
    assumes_seconds = clock is not None and _settle_clock(clock, keyword, keywords)
    for column in columns:
        if column.kind == "lengths" and column is not clock:
            column.cells = [cell and f"{cell}s" for cell in column.cells]
    counts = "volume" if is_forecast else "servers" if keyword == "roster" else "value"
    header = [column.name or ("name" if column.is_index else counts) for column in columns]
    needs_time_unit = clock is not None and clock.kind == "lengths" and clock.name != _SECONDS
    is_pandas = is_a(value, "pandas", "DataFrame") or is_a(value, "pandas", "Series")
    return Table(name, _csv(header, columns), assumes_seconds, needs_time_unit, value.index if is_pandas else None)


def _clock(columns: list[Column], is_forecast: bool, chosen: object) -> Column | None:
    """The column that is known to hold the times. Otherwise the tool looks for it."""
    first, *others = columns
    if chosen is not None:
        named = (own for at, own in enumerate(columns, 1) if str(chosen).casefold() in (str(own.name).casefold(), str(at)))
        return next(named, first if first.name is None else None)
    if not others:
        return None if is_forecast else first
    if any(column.kind == "stamps" for column in others):
        return None
    if first.kind == "lengths" and not first.is_index:
        return first if _CLOCK_NAME.fullmatch(first.name or "") else None
    return first if first.is_index and first.kind != "numbers" else None


def _settle_clock(clock: Column, keyword: str, keywords: Mapping[str, Any]) -> bool:
    """Names the column of times. Returns whether it has plain numbers that are taken as seconds."""
    unit = keywords.get("time_unit")
    if clock.kind == "lengths":
        if keyword == "roster":
            raise refuse(
                keyword, "Its times are timedeltas, which may count from midnight or from the log's start. Give datetimes or times."
            )
        if unit not in (None, "s"):
            raise refuse("time_unit", "The times are timedeltas, which have their own unit. Leave it out.")

        # A keyword may refer to the column by its own name.
        if clock.name is None:
            clock.name = _SECONDS
        return False
    if clock.name is not None:
        return False
    assumes_seconds = clock.kind == "numbers" and unit is None and not any(float(cell) >= _FIRST_EPOCH for cell in clock.cells if cell)
    clock.name = _SECONDS if assumes_seconds else "time"
    return assumes_seconds


def _csv(header: list[str], columns: list[Column]) -> bytes:
    if len(columns) == 1 and columns[0].kind in ("numbers", "lengths") and any("." in cell for cell in columns[0].cells):
        # Only a comma between cells shows the tool that the point in 1.234 is decimal.
        header, columns = [*header, ""], [*columns, Column(None, "other", [""] * len(columns[0].cells))]
    text = io.StringIO(newline="")
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)

    # The tool passes over an empty row. A missing arrival or interval must not vanish so.
    rows = zip(*(column.cells for column in columns), strict=True)
    writer.writerows(row if any(row) else ["NaN"] * len(row) for row in rows)
    return text.getvalue().encode(errors="replace")


def _trimmed(cells: list[str]) -> list[str]:
    return [cell.strip() for cell in cells]
