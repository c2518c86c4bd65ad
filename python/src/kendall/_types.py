"""What the keywords take."""

import datetime
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, SupportsFloat, SupportsIndex, TypeAlias, TypeVar, Union

if TYPE_CHECKING:
    from ._result import Result

_T = TypeVar("_T")

Number: TypeAlias = SupportsFloat | str
Whole: TypeAlias = SupportsIndex | str

# Per second, or such as "100/30min".
Rate: TypeAlias = Number

# A fraction, or such as "80%".
Share: TypeAlias = Number

# In seconds, or such as "3min".
Time: TypeAlias = Number | datetime.timedelta

Moment: TypeAlias = Time | datetime.date | datetime.time
OneOrMore: TypeAlias = _T | Iterable[_T]
Path: TypeAlias = str | os.PathLike[str]

# Data frames, arrays, open files and dicts of columns are all iterable.
Table: TypeAlias = Union[Path, Iterable[Any], "Result"]
Classes: TypeAlias = str | Mapping[Any, Mapping[str, Any] | None] | Iterable[str | Mapping[str, Any]]
Variations: TypeAlias = str | Mapping[str, Any] | Iterable[str]
