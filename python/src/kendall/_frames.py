"""Results as data frames. Only this needs pandas."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from ._errors import refuse
from ._record import Named, Record

try:
    import pandas
except ImportError as error:
    raise ImportError("to_pandas() needs pandas. Install it, or use to_dict() or to_csv().") from error

_MAIN = ("shifts", "rows", "windows", "transitions", "states", "summary")
_ISO = re.compile(r"\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(?P<zone>Z|[+-]\d\d:\d\d)?)?")
_TIMES = ["time", "start", "end", "break_start"]


def frame_of(result: Record, table: str | None, origins: tuple[list[int], Any] | None) -> pandas.DataFrame:
    tables = _tables(result)
    table = table or next(name for name in _MAIN if name in tables)
    if table not in tables:
        raise refuse("table", f"This result has no table {table!r}. It has {', '.join(map(repr, tables))}.")
    content = tables[table]
    if table == "transitions":
        return pandas.DataFrame(content).rename_axis(index="from", columns="to")
    if table == "states":
        return pandas.DataFrame({name: pandas.Series(chances) for name, chances in content.items()}).rename_axis("customers")
    if isinstance(content, dict):
        return pandas.DataFrame([dict(_flat(row)) for row in content.values()], index=pandas.Index(list(content), name="name"))

    frame = pandas.DataFrame([dict(_flat(row)) for row in content])
    for name in frame.columns.intersection(_TIMES):
        frame[name] = _as_datetimes(frame[name])
    if table != "rows" or origins is None:
        return frame
    places, index = origins
    return frame.take(places).set_axis(index).drop(columns=frame.columns.intersection(index.names))


def _tables(result: Record) -> dict[str, Any]:
    tables: dict[str, Any] = {"summary": [{name: value for name, value in result._fields().items() if name != "model"}]}
    for name, value in result._fields().items():
        if name == "transitions" or (isinstance(value, list) and all(isinstance(row, Record) for row in value)):
            tables[name] = value
        elif name in ("classes", "models", "compare"):
            tables[name] = dict(value) if isinstance(value, Named) else value._fields()
    if states := {name: result[name] for name in ("at_arrival", "time_average") if name in result}:
        tables["states"] = states
    return tables


def _flat(value: Any, path: str = "") -> Iterator[tuple[str, Any]]:
    """Nested fields get names such as `classes.urgent.mean_wait`, and an interval's ends `.low` and `.high`."""
    if isinstance(value, Record | Mapping):
        for name, inner in (value._fields() if isinstance(value, Record) else value).items():
            yield from _flat(inner, f"{path}.{name}" if path else name)
    elif not isinstance(value, list) or (all(isinstance(item, str) for item in value) and path != "notices"):
        yield path, value
    elif "intervals." in path and len(value) == 2 and not isinstance(value[0], list):
        yield from ((f"{path}.low", value[0]), (f"{path}.high", value[1]))


def _as_datetimes(column: "pandas.Series[Any]") -> "pandas.Series[Any]":
    """Labels such as "Mon 09:00" stay text. Stamps whose offsets differ are put in UTC, since a column has one zone."""
    stamps = [_ISO.fullmatch(label) if isinstance(label, str) else None for label in column.dropna()]
    if not stamps or not all(stamps):
        return column
    return pandas.to_datetime(column, format="ISO8601", utc=len({stamp["zone"] for stamp in stamps if stamp}) > 1)
