"""Keeps the first line of `help()` short. The keywords are listed under it, each with its meaning."""

import inspect
from collections.abc import Callable
from typing import Any


class _Short(inspect.Signature):
    """It has every parameter, for completion and for other tools, and only prints fewer."""

    def __str__(self) -> str:
        shown = [name for name, parameter in self.parameters.items() if parameter.kind != parameter.KEYWORD_ONLY]
        return f"({', '.join([*shown, '**keywords'])}) -> Result"

    # From Python 3.13, help() calls this instead.
    def format(self, **_: Any) -> str:
        return str(self)


def shorten(function: Callable[..., Any]) -> None:
    vars(function)["__signature__"] = _Short.from_callable(function)
