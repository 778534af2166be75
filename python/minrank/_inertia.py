"""The inertia set: which counts of positive and negative eigenvalues a graph's matrices have."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, TypeAlias

from . import _display, _native, _options
from ._answer import Answer
from ._errors import RequestError
from ._graph import Graph, GraphLike, for_problem
from ._options import Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

Pair: TypeAlias = tuple[int, int]


@dataclass(frozen=True, repr=False)
class InertiaSet:
    """The pairs (positive, negative). The set is closed upward."""

    graph: Graph
    corners: Mapping[Pair, Answer]
    """The least pairs found inside, each with a matrix."""
    outside: Mapping[Pair, Answer]
    """The greatest pairs proved to lie outside, each with a proof."""
    is_decided: bool
    """Whether every pair is known to be inside or outside."""
    _text: str = field(compare=False)
    is_symmetric: bool = True
    """Whether it is closed under swapping the two counts, as it is unless entries have signs.
    Mirror images are then left out of ``corners`` and ``outside``."""

    def contains(self, positive: int, negative: int) -> bool | None:
        """Whether some matrix has exactly these counts; ``None`` if that stayed open."""
        both = [(positive, negative), (negative, positive)][: 1 + self.is_symmetric]
        if min(positive, negative) < 0 or positive + negative > self.graph.order:
            return False
        if any(a <= p and b <= q for p, q in self.outside for a, b in both):
            return False
        return any(a >= p and b >= q for p, q in self.corners for a, b in both) or None

    def __contains__(self, pair: Pair) -> bool:
        inside = self.contains(*pair)
        if inside is None:
            raise RequestError(f"whether {pair} is in the inertia set stayed open")
        return inside

    def __iter__(self) -> Iterator[Pair]:
        """The pairs of the set. One that stayed open is an error, as it is for ``in``."""
        order = self.graph.order
        return ((p, q) for p in range(order + 1) for q in range(order + 1 - p) if (p, q) in self)

    def __str__(self) -> str:
        return self._text

    def __repr__(self) -> str:
        undecided = "" if self.is_decided else ", undecided"
        return f"<InertiaSet with corners {sorted(self.corners)}{undecided}>"

    def _staircase(self, marks: Mapping[bool | None, str], corner: str) -> list[list[str]]:
        counts = range(self.graph.order + 1)
        rows = (
            [str(q), *(marks[self.contains(p, q)] if p + q in counts else "" for p in counts)]
            for q in reversed(counts)
        )
        return [[corner, *map(str, counts)], *rows]

    def _repr_html_(self) -> str:
        drawing = ""
        if self.graph.order <= _display.MAX_DRAWN:
            marks = {True: "&#9679;", False: "&middot;", None: "?"}
            drawing = _display.table(self._staircase(marks, "negative \\ positive"), "center")
        corners = ", ".join(map(str, sorted(self.corners)))
        undecided = "" if self.is_decided else " Some pairs stayed open."
        mirror = ", up to swapping the two counts" if self.is_symmetric else ""
        return (
            f"<div>{_display.heading(self.graph)}{drawing}"
            f"<p>Corners{mirror}: {corners}.{undecided}</p></div>"
        )

    def _repr_latex_(self) -> str | None:
        if self.graph.order > _display.MAX_DRAWN:
            return None
        axis, *rows = self._staircase({True: r"\bullet", False: r"\cdot", None: "?"}, "")
        body = r" \\ ".join(" & ".join(row) for row in rows) + r" \\ \hline " + " & ".join(axis)
        columns = "r|" + "c" * len(rows)
        return _display.displayed(rf"\begin{{array}}{{{columns}}}{body}\end{{array}}")


def inertia(graph: GraphLike, **options: Unpack[Options]) -> InertiaSet:
    """The inertia set of a graph. The time limit is for the whole of it."""
    settings = _options.native(options)
    given = for_problem(graph, settings)
    corners, outside, is_decided, is_symmetric, text = _native.inertia(given._native, settings)
    inside, beyond = (
        {pair: Answer(native, given._vertices) for pair, native in evidence}
        for evidence in (corners, outside)
    )
    return InertiaSet(given, inside, beyond, is_decided, text, is_symmetric)
