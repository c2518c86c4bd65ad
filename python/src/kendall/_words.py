"""Python's values, as the words that would be typed for them. The tool alone decides what those mean."""

import datetime
import decimal
import numbers
import re
import sys
from collections.abc import Iterable, Mapping, Set
from typing import Any

from ._errors import refuse

SECOND = 10**9
_MIDNIGHT = re.compile(r"T00:00(:00(\.0+)?)?([+-]\d\d:\d\d)?$")
_UNITS = (("h", 3600 * SECOND), ("min", 60 * SECOND))
_NUMPY_UNITS = {
    "W": 604_800 * SECOND,
    "D": 86_400 * SECOND,
    "h": 3600 * SECOND,
    "m": 60 * SECOND,
    "s": SECOND,
    "ms": 10**6,
    "us": 1000,
    "ns": 1,
}


def is_a(value: object, module: str, name: str) -> bool:
    """Whether a value is of an optional library's type, which it cannot be unless that has been imported."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def is_missing(value: object) -> bool:
    if value is None or type(value).__name__ in ("NAType", "NaTType"):
        return True
    return (isinstance(value, float | decimal.Decimal) or is_a(value, "numpy", "generic")) and bool(value != value)


def is_length(value: object) -> bool:
    return isinstance(value, datetime.timedelta) or is_a(value, "numpy", "timedelta64")


def is_number(value: object) -> bool:
    # numpy's timedelta64 passes for an integer.
    return isinstance(value, numbers.Real | decimal.Decimal) and not isinstance(value, bool) and not is_length(value)


def is_list(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | Set) and getattr(value, "ndim", 1) == 1


def nanoseconds(length: Any, keyword: str) -> int:
    if isinstance(length, datetime.timedelta):
        whole = (length.days * 86_400 + length.seconds) * SECOND
        return whole + length.microseconds * 1000 + int(getattr(length, "nanoseconds", 0))
    unit, step = sys.modules["numpy"].datetime_data(length.dtype)
    if unit not in _NUMPY_UNITS:
        raise refuse(keyword, f"{length!r} has no fixed length. Give it a unit from nanoseconds to weeks.")
    return int(length.astype("int64")) * int(step) * _NUMPY_UNITS[unit]


def in_seconds(count: int) -> str:
    """So many nanoseconds, with every digit."""
    return f"{'-' if count < 0 else ''}{abs(count) // SECOND}.{abs(count) % SECOND:09}".rstrip("0").rstrip(".")


def with_unit(count: int) -> str:
    """So many nanoseconds, in the largest unit that makes them whole: a shift is called 8h, not 28800s."""
    return next((f"{count // size}{unit}" for unit, size in _UNITS if count and count % size == 0), f"{in_seconds(count)}s")


def word(value: Any, keyword: str) -> str:
    if isinstance(value, str):
        return str.__str__(value)
    if type(value) is int:
        return str(value)
    if is_missing(value):
        raise refuse(keyword, f"The value is missing: it is {value}. To leave a keyword out, give None.")
    if isinstance(value, float):
        return float.__repr__(value).removesuffix(".0")
    if isinstance(value, bool) or is_a(value, "numpy", "bool_"):
        return "true" if value else "false"
    if is_length(value):
        return with_unit(nanoseconds(value, keyword))
    if is_number(value):
        return str(int(value)) if isinstance(value, numbers.Integral) else str(value).removesuffix(".0")
    if isinstance(value, datetime.date | datetime.time):
        return value.isoformat()
    if is_a(value, "numpy", "datetime64"):
        return str(value.astype("datetime64[s]") if "T" in str(value) and ":" not in str(value) else value)

    # An array's subclass may carry a unit, which would be lost.
    if is_a(value, "numpy", "ndarray") and type(value).__name__ == "ndarray" and value.ndim == 0:
        return word(value[()], keyword)
    raise refuse(keyword, f"A value of type {type(value).__name__} is not understood. Give a number, a string or a timedelta.")


def words(value: object, keyword: str) -> list[str]:
    return [word(item, keyword) for item in _items(value)]


def option(value: Any, keyword: str) -> str | list[str]:
    if keyword == "classes":
        return _classes(value)
    if keyword == "skip_day":
        # pandas and numpy have no type for a date alone.
        return [_MIDNIGHT.sub("", day) for day in words(value, keyword)]
    if keyword == "vary" and isinstance(value, Mapping):
        return [f"{_dashed(name)}={','.join(words(values, keyword))}" for name, values in value.items()]
    return words(value, keyword) if not isinstance(value, str | int | float) and is_list(value) else word(value, keyword)


def _items(value: Any) -> list[Any]:
    return list(value) if is_list(value) else [value]


def _dashed(keyword: object) -> str:
    return str(keyword).replace("_", "-")


def _classes(given: Any) -> list[str]:
    if isinstance(given, Mapping):
        return [_class(name, keys) for name, keys in given.items()]
    return [
        _class(own.get("name"), {key: own[key] for key in own if key != "name"}) if isinstance(own, Mapping) else word(own, "classes")
        for own in _items(given)
    ]


def _class(name: object, keys: object) -> str:
    if name is None or not isinstance(keys, Mapping | None):
        raise refuse("classes", 'Give each a name and keywords: {"urgent": {"share": 0.2}}, or [{"name": "urgent", "share": 0.2}].')
    parts = [word(name, "classes")]
    if ":" in parts[0]:
        raise refuse("classes", f"The name {parts[0]!r} has a colon, which would end it. Give a name without one.")
    for key, value in (keys or {}).items():
        if value is not None:
            parts += [f"{_dashed(key)}={each}" for each in words(value, "classes")]
    return ":".join(parts)
