"""What a call raises, and what it warns of."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._record import Record
    from ._result import Result


class Refusal(ValueError):
    """A question that Kendall will not answer. `keyword` names the input at fault, if there is one."""

    def __init__(self, message: str, keyword: str | None = None) -> None:
        super().__init__(message)
        self.keyword = keyword


class CheckFailed(Exception):
    """A missed target under `check=True`, or a warning under `strict=True`. `result` is the answer, unless an overload left none."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


class KendallWarning(UserWarning):
    """A reason why an answer may be wrong. `notice` is the same as in the result's `notices`."""

    def __init__(self, message: str, notice: Record | None = None) -> None:
        super().__init__(message)
        self.notice = notice


def refuse(keyword: str, reason: str) -> Refusal:
    return Refusal(f"`{keyword}`: {reason}", keyword)
