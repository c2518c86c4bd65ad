"""Values that are natural in Python, but belong in a table or under another keyword. The tool sees only their words, and cannot tell."""

import os
import re
from typing import Any

from ._errors import refuse
from ._words import is_a, is_length, is_list, is_number

_CONDITIONS = ("abandoned", "where", "drop", "prefer")
_LENGTH = re.compile(r"\d[\d.: ]*(h|hours?|m|min)?( ?\d+ ?(m|min))?")

# The keyword that names a column of what another keyword gives for all the rows.
_OF_FORECAST = {name: f"{name}_column" for name in ("service_time", "servers", "service_level", "within")}
_OF_LOG = {"service_time": "duration_column"}
_COLUMNS = {"plan": _OF_FORECAST, "schedule": {"service_time": "service_time_column"}, "size": _OF_LOG}


def check(command: str, keyword: str, value: Any) -> None:
    if isinstance(value, int | float) and keyword != "shifts":
        return

    # An iterator must be left as it is.
    is_sequence = is_list(value) and hasattr(value, "__len__") and len(value) > 0
    first = next(iter(value)) if is_sequence else value
    if keyword == "shifts" and _is_length(first) and getattr(value, "name", None) is None:
        raise refuse(keyword, 'This takes a table with a row for each kind of shift. For lengths alone, give `shift=["8h", "4h"]`.')
    if not is_sequence:
        return
    if keyword in _CONDITIONS and (isinstance(first, bool) or is_a(first, "numpy", "bool_")):
        name = getattr(value, "name", None) or keyword
        raise refuse(keyword, f'Give a condition on a column of the table. For a column of True and False, that is `"{name}=True"`.')
    column = _COLUMNS.get(command, {}).get(keyword) if len(value) > 1 else None
    if column or (keyword.endswith("_column") and len(value) > 2 and not isinstance(first, str)):
        raise refuse(keyword, f"For a value in each row, give a table with a column of them, and its name as `{column or keyword}`.")


def _is_length(value: Any) -> bool:
    if isinstance(value, str):
        return bool(_LENGTH.fullmatch(value)) and not os.path.exists(value)
    return is_length(value) or is_number(value)
