"""Data frames and sequences, as columns of text. Each cell says its own unit and time zone, so nothing is left to a guess."""

import datetime
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

from ._errors import refuse
from ._words import in_seconds, is_a, is_length, is_list, is_missing, is_number, nanoseconds, word

Kind = Literal["stamps", "lengths", "numbers", "other"]


@dataclass
class Column:
    name: str | None
    kind: Kind

    # A length is in seconds, and does not yet say so. What is missing is empty.
    cells: list[str]
    is_index: bool = False


def columns_of(table: Any, keyword: str) -> list[Column]:
    if is_a(table, "pandas", "DataFrame"):
        own = [_of_pandas(_name(label, table.shape[1], keyword), table.iloc[:, at], keyword) for at, label in enumerate(table.columns)]
        return _with_index(table.index, own, keyword)
    if is_a(table, "pandas", "Series"):
        return _with_index(table.index, [_of_pandas(_name(table.name, 1, keyword), table, keyword)], keyword)
    if is_a(table, "pandas", "Index"):
        return _levels(table, keyword)
    if isinstance(table, Mapping):
        if not all(map(is_list, table.values())):
            raise refuse(keyword, "A dict must have a list for each column. For one row, put the dict in a list.")
        columns = [_of_values(_name(label, len(table), keyword), values, keyword) for label, values in table.items()]
        if len({len(column.cells) for column in columns}) > 1:
            raise refuse(keyword, "The columns differ in length.")
        return columns
    if not is_list(table):
        raise refuse(keyword, f"This {type(table).__name__} is no table. Give a path, a data frame, or a flat sequence of times.")
    if isinstance(table, list) and table and all(isinstance(row, Mapping) for row in table):
        names = dict.fromkeys(name for row in table for name in row)
        return columns_of({name: [row.get(name) for row in table] for name in names}, keyword)
    return [_of_values(None, table, keyword)]


def _name(label: object, among: int, keyword: str) -> str | None:
    if isinstance(label, tuple):
        return " ".join(str(part) for part in label).strip()
    if is_number(label) and among > 1:
        # The tool would take such a header for a row, and a column's number counts from 1.
        raise refuse(keyword, f"A column is labelled {label}, which could be its name or its place. Give the columns names.")
    if isinstance(label, datetime.datetime) and label.time() == datetime.time():
        return label.date().isoformat()
    return None if label is None or is_number(label) else str(label)


def _with_index(index: Any, own: list[Column], keyword: str) -> list[Column]:
    """An index is data too, unless it only numbers the rows or repeats a column."""
    if index.nlevels == 1 and index.name is None and index.dtype.kind in "iu":
        return own
    names = {column.name for column in own} - {None}
    levels = [level for level in _levels(index, keyword) if level.name not in names]
    return [level for level in levels if level.name is not None or all(level.cells != column.cells for column in own)] + own


def _levels(index: Any, keyword: str) -> list[Column]:
    levels = [_of_pandas(_name(name, 1, keyword), index.get_level_values(at).to_series(), keyword) for at, name in enumerate(index.names)]
    for level in levels:
        level.is_index = True
    return levels


def _of_pandas(name: str | None, series: Any, keyword: str) -> Column:
    if is_a(series.dtype, "pandas", "CategoricalDtype"):
        series = series.astype(object)
    if is_a(series.dtype, "pandas", "PeriodDtype"):
        series = series.dt.start_time
    if not is_a(series.dtype, "pandas", "DatetimeTZDtype"):
        return _of_values(name, series.to_numpy() if is_a(series.dtype, "numpy", "dtype") else series.astype(object), keyword)

    local = series.dt.tz_localize(None).to_numpy()
    offsets = (local - series.dt.tz_convert(None).to_numpy()).astype("timedelta64[m]").tolist()
    zones = {offset: str(datetime.timezone(offset))[3:] or "+00:00" for offset in set(offsets) - {None}}
    return Column(name, "stamps", [stamp + zones.get(offset, "") for stamp, offset in zip(_stamps(local), offsets, strict=True)])


def _of_values(name: str | None, values: Iterable[Any], keyword: str) -> Column:
    if type(values).__name__ == "ndarray" and (column := _of_array(name, values)):
        return column
    given = [None if is_missing(value) or is_a(value, "numpy.ma.core", "MaskedConstant") else value for value in values]
    present = [value for value in given if value is not None]
    if present and all(map(is_length, present)):
        return Column(name, "lengths", ["" if value is None else in_seconds(nanoseconds(value, keyword)) for value in given])
    if name is None and any(map(is_list, present)):
        raise refuse(keyword, "Its items are sequences. For several columns, give a data frame, or a dict with a list for each.")
    kind: Kind = "numbers" if all(map(is_number, present)) else "stamps" if all(map(_is_stamp, present)) else "other"
    return Column(name, kind, ["" if value is None else _cell(value, keyword, is_needed=name is None) for value in given])


def _of_array(name: str | None, array: Any) -> Column | None:
    """The usual types, in a fraction of the time that their items would take one by one."""
    if array.dtype.kind == "M":
        return Column(name, "stamps", _stamps(array))
    if array.dtype.kind in "iu" or array.dtype == "float64":
        return Column(name, "numbers", ["" if value != value else repr(value).removesuffix(".0") for value in array.tolist()])
    if array.dtype.kind == "m" and array.dtype.name[len("timedelta64") :] in ("[s]", "[ms]", "[us]", "[ns]"):
        tick = nanoseconds(sys.modules["numpy"].ones(1, array.dtype)[0], "")
        counts = zip(array.astype("int64").tolist(), (array != array).tolist(), strict=True)
        return Column(name, "lengths", ["" if is_absent else in_seconds(count * tick) for count, is_absent in counts])
    return None


def _stamps(array: Any) -> list[str]:
    """With no more digits than they have, so that the tool sees what they were rounded to."""
    numpy = sys.modules["numpy"]
    known = array[~numpy.isnat(array)]
    unit = next((unit for unit in ("s", "ms", "us") if (known.astype(f"datetime64[{unit}]") == known).all()), "ns")
    return ["" if stamp == "NaT" else stamp for stamp in numpy.datetime_as_string(array, unit=unit).tolist()]


def _is_stamp(value: object) -> bool:
    return isinstance(value, datetime.date | datetime.time) or is_a(value, "numpy", "datetime64")


def _cell(value: Any, keyword: str, is_needed: bool) -> str:
    """A column that no question reads may hold anything."""
    is_known = isinstance(value, str | bool) or is_number(value) or is_length(value) or _is_stamp(value)
    return word(value, keyword) if is_known or is_needed else str(value)
