"""What every function does."""

import warnings
from collections.abc import Collection, Mapping
from typing import Any

from ._errors import CheckFailed, KendallWarning
from ._request import Request
from ._result import Result


def call(command: str, keywords: Mapping[str, Any], files: Collection[str], paths: Collection[str]) -> Result:
    request = Request.of(command, keywords, files, paths)
    head, (document, printed) = request.send()
    result = Result(request, head, document, printed.decode())
    doubts = [notice for notice in result.notices if notice.level == "warning"]
    if not head["passes"] and not head["missesTarget"]:
        raise CheckFailed(" ".join(notice.text for notice in doubts), result)
    for notice in doubts:
        warnings.warn(KendallWarning(notice.text, notice), stacklevel=3)
    if not head["passes"]:
        raise CheckFailed(f"A target is missed.\n{result}", result)
    return result
