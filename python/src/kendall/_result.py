"""What a function returns."""

from __future__ import annotations

import decimal
import html
import json
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from ._errors import Refusal
from ._record import Record
from ._request import Request

if TYPE_CHECKING:
    import pandas


@dataclass
class _Reply:
    request: Request
    document: bytes
    printed: str
    remarks: str
    has_chart: bool

    # The places of the result's rows, in the order of the data frame that they came from, and their positions in it.
    origins: tuple[list[int], list[int]] | None
    forms: dict[str, str] = field(default_factory=dict)


class Result(Record):
    """An answer. The fields of the tool's JSON are its attributes, in snake case. Times are in seconds, and shares are fractions."""

    _reply: _Reply
    notices: list[Record]

    def __init__(self, request: Request, head: dict[str, Any], document: bytes, printed: str) -> None:
        fields = json.loads(document, parse_float=decimal.Decimal) if head["precise"] else json.loads(document)
        for notice, remedy in zip(fields["notices"], head["remedies"], strict=True):
            notice["keywords"] = remedy
        super().__init__(fields)
        read = head.get("readFrom")
        positions = request.frame.positions(read["cells"]) if read and request.frame else None
        origins = (read["places"], positions) if read and positions else None
        vars(self)["_reply"] = _Reply(request, document, printed, head["remarks"], head["hasChart"], origins)

    def to_pandas(self, table: str | None = None) -> pandas.DataFrame:
        """The main table as a data frame, or the one that is named, such as "days", "timeline" or "classes".

        The rows of a plan for a data frame have its order and its index.
        """
        from ._frames import frame_of

        frame, origins = self._reply.request.frame, self._reply.origins
        return frame_of(self, table, (origins[0], frame.index.take(origins[1])) if frame and origins else None)

    def to_json(self) -> str:
        """The JSON, with the tool's own names for the fields."""
        return self._reply.document.decode()

    def to_csv(self) -> str:
        """What the tool writes as CSV."""
        return self._form("csv")

    def to_html(self) -> str:
        """The report: one page with charts, to hand on."""
        return self._form("html")

    def to_svg(self) -> str:
        """The chart."""
        if not self._reply.has_chart:
            raise Refusal(f"`kendall.{self._reply.request.command}` has no chart.")
        return self._form("svg")

    def __str__(self) -> str:
        return self._reply.printed.rstrip("\n")

    def __repr__(self) -> str:
        """As in a terminal, the notes follow the answer."""
        return (self._reply.printed + self._reply.remarks).rstrip()

    def _repr_svg_(self) -> str | None:
        try:
            svg = self.to_svg()
        except Refusal:
            return None

        # The pictures of a notebook share one page, and so one set of ids.
        own = f"k{self._reply.request.key[:8]}"
        return svg[svg.index("<svg") :].replace('<clipPath id="', f'<clipPath id="{own}').replace('"url(#', f'"url(#{own}')

    def _repr_html_(self) -> str:
        return f'<pre>{html.escape(repr(self))}</pre><div style="overflow-x: auto">{self._repr_svg_() or ""}</div>'

    def _form(self, form: str) -> str:
        """A form is made when it is first wanted, since a chart may take longer than the answer."""
        reply = self._reply
        if form not in reply.forms:
            _, (content, *again) = reply.request.send(form)
            if again and again != [reply.document]:
                raise Refusal("The same call now has another answer, so a file may have changed. Call it again.")
            reply.forms[form] = content.decode()
        return reply.forms[form]
