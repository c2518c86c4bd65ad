"""The objects of a result's JSON, with their fields as attributes."""

import difflib
import functools
import keyword
import re
from collections.abc import Iterator, Mapping
from typing import Any

_MOST_PLACES = 4


@functools.cache
def snake(name: str) -> str:
    """`waitProbability` is `wait_probability`, and `try` is `try_`."""
    lower = re.sub("[A-Z]", lambda capital: f"_{capital[0].lower()}", name).replace(".", "_")
    return f"{lower}_" if keyword.iskeyword(lower) else lower


def is_named_by_user(field: str) -> bool:
    """The names inside such a field are data, and stay as they are."""
    return field == "classes" or field.endswith("Percentiles")


def _wrapped(value: Any, field: str = "") -> Any:
    if isinstance(value, dict):
        return value if field == "keywords" else Named(value) if is_named_by_user(field) else Record(value)
    return [_wrapped(item) for item in value] if isinstance(value, list) and value and isinstance(value[0], dict) else value


class Record:
    """A part of a result. Its fields are attributes in snake case. One that does not apply is absent, and `get` then gives None."""

    def __init__(self, fields: dict[str, Any]) -> None:
        vars(self).update({snake(name): _wrapped(value, name) for name, value in fields.items()})

    def get(self, name: str, default: Any = None) -> Any:
        """A field, by its name here or in the JSON."""
        return vars(self).get(snake(name), default)

    def to_dict(self) -> dict[str, Any]:
        """The fields as plain dicts and lists, with the names that they have here."""
        return {name: _plain(value) for name, value in self._fields().items()}

    def __getitem__(self, name: str) -> Any:
        return self._fields()[snake(name)]

    def __contains__(self, name: str) -> bool:
        return snake(name) in self._fields()

    # Without this, Python would try to iterate by [0], [1] and so on.
    __iter__ = None

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(f"There is no field {name!r} here.")
        if name not in self and (places := list(_places(self, snake(name)))):
            # A size's own figures are those of the model that it recommends.
            places.sort(key=lambda place: (f".{self.get('recommended')}." not in place, place.count(".")))
            more = f" and {len(places) - _MOST_PLACES} more places" if len(places) > _MOST_PLACES else ""
            raise AttributeError(f"There is no field {name!r} at this level. It is at {', '.join(places[:_MOST_PLACES])}{more}.")
        close = difflib.get_close_matches(snake(name), self._fields(), 1)
        hint = f" Did you mean {close[0]!r}?" if close else ""
        raise AttributeError(f"There is no field {name!r} here.{hint} A field that does not apply is left out; dir() lists the others.")

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError("A result cannot be changed.")

    def __eq__(self, other: object) -> bool:
        return self._fields() == other._fields() if isinstance(other, Record) else NotImplemented

    def __repr__(self) -> str:
        return f"Record({', '.join(f'{name}={value!r}' for name, value in self._fields().items())})"

    def _fields(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if not name.startswith("_")}


class Named(Mapping[str, Any]):
    """Classes by their names, or percentiles by their numbers: `classes["urgent"]`, `classes.urgent`, `wait_percentiles[95]`."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = {name: _wrapped(value) for name, value in values.items()}

    def __getitem__(self, name: object) -> Any:
        return self._values[name if isinstance(name, str) else str(name).removesuffix(".0")]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __getattr__(self, name: str) -> Any:
        known = vars(self).get("_values", {})
        if name in known:
            return known[name]
        raise AttributeError(f"There is no {name!r} among {list(known)}.")

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *filter(str.isidentifier, self._values)]

    def __repr__(self) -> str:
        return repr(self._values)


def _places(value: Any, wanted: str, path: str = "") -> Iterator[str]:
    """The ways to a field further in, such as `.models.replay.service_level`. A list stands for the first of its rows that has it."""
    if isinstance(value, Record):
        for name, inner in value._fields().items():
            yield from [f"{path}.{name}"] if name == wanted else _places(inner, wanted, f"{path}.{name}")
    elif isinstance(value, Named):
        for name, inner in value.items():
            yield from _places(inner, wanted, f"{path}[{name!r}]")
    elif isinstance(value, list) and value and isinstance(value[0], Record):
        yield from next(filter(None, (list(_places(row, wanted, f"{path}[{at}]")) for at, row in enumerate(value))), [])


def _plain(value: Any) -> Any:
    if isinstance(value, Record):
        return value.to_dict()
    if isinstance(value, Mapping):
        return {name: _plain(inner) for name, inner in value.items()}
    return [_plain(item) for item in value] if isinstance(value, list) else value
