"""How long customers wait and how many servers they need, exactly, when arrivals are not Poisson.

Each command of the `kendall` tool is a function, and each option a keyword:

    kendall.staff(arrival_rate="100/30min", service_time=180, service_level=0.8, within=20).servers

A plain number is in seconds, per second, or a fraction. A string may have a unit, such as "3min", "57/h" or "80%".
"""

from typing import TYPE_CHECKING

from . import _commands
from ._commands import inspect, matrix, plan, profile, schedule, simulate, size, solve, staff, sweep
from ._errors import CheckFailed, KendallWarning, Refusal
from ._record import Named, Record
from ._result import Result
from ._signature import shorten as _shorten

__all__ = [
    "CheckFailed",
    "KendallWarning",
    "Named",
    "Record",
    "Refusal",
    "Result",
    "inspect",
    "matrix",
    "plan",
    "profile",
    "schedule",
    "simulate",
    "size",
    "solve",
    "staff",
    "sweep",
]

# Tracebacks and pickles then show the public names.
for _public in (CheckFailed, KendallWarning, Named, Record, Refusal, Result):
    _public.__module__ = __name__

for _name in _commands.__all__:
    _shorten(getattr(_commands, _name))

if TYPE_CHECKING:
    __version__: str
else:

    def __getattr__(name):
        # Reading the metadata takes longer than importing all the rest.
        if name == "__version__":
            from importlib.metadata import version

            return version(__name__)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
