"""A call in the form in which it is sent. A result keeps its request, to ask for its chart or its report later."""

import json
import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._errors import CheckFailed, Refusal
from ._mistakes import check
from ._pool import POOL
from ._tables import Table, path_of, sources
from ._words import option


@dataclass
class Request:
    command: str
    options: dict[str, str | list[str]] = field(default_factory=dict)
    files: dict[str, list[str | Table]] = field(default_factory=dict)
    key: str = field(default_factory=lambda: os.urandom(16).hex())
    worker: int | None = None

    @classmethod
    def of(cls, command: str, keywords: Mapping[str, Any], files: Collection[str], paths: Collection[str]) -> "Request":
        request = cls(command)
        given = {keyword: value for keyword, value in keywords.items() if value is not None}
        for keyword, value in given.items():
            check(command, keyword, value)
            if keyword in files:
                request.files[keyword] = sources(value, command, keyword, given)
            elif keyword == "options":
                request.files[keyword] = [path_of(one, keyword) for one in (value if isinstance(value, list | tuple) else [value])]
            else:
                request.options[keyword] = path_of(value, keyword) if keyword in paths else option(value, keyword)
        if any(table.needs_time_unit for table in request.tables):
            request.options["time_unit"] = "s"
        return request

    @property
    def tables(self) -> list[Table]:
        return [one for several in self.files.values() for one in several if isinstance(one, Table)]

    @property
    def frame(self) -> Table | None:
        """The data frame that the command is about, if it was given just one."""
        match self.files.get("file"):
            case [Table() as table] if table.index is not None:
                return table
        return None

    def send(self, form: str | None = None) -> tuple[dict[str, Any], list[bytes]]:
        """Gives the head of the reply, and its other parts."""
        tables = self.tables
        head = {
            "command": self.command,
            "key": self.key,
            "form": form,
            "files": {
                keyword: [{"name": one.name} if isinstance(one, Table) else {"path": one} for one in several]
                for keyword, several in self.files.items()
            },
            "assumesSeconds": any(table.assumes_seconds for table in tables),
            "hasIndex": self.frame is not None,
        }
        parts = [json.dumps(head).encode(), json.dumps(self.options).encode(), *(table.content for table in tables)]
        reply, self.worker = POOL.ask(parts, self.worker)
        said = json.loads(reply[0])
        if "fault" in said:
            raise RuntimeError(f"This is a fault in Kendall, and not in your input.\n{said['fault']}")
        if "refusal" in said:
            raise Refusal(said["refusal"], said.get("keyword")) if said["passes"] else CheckFailed(said["refusal"])
        return said, reply[1:]
