"""The combinatorial parameters that bound the minimum rank."""

from __future__ import annotations

import json
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from html import escape
from typing import TYPE_CHECKING, Any, SupportsIndex

from . import _display, _native, _options
from ._graph import Graph, GraphLike
from ._options import Limits

if TYPE_CHECKING:
    from typing_extensions import Unpack


@dataclass(frozen=True)
class Parameter:
    """One parameter, with what attains it."""

    name: str
    title: str
    """What the literature calls it."""
    value: int | None
    """Its value, or the best found; ``None`` if nothing was found within the limits."""
    exact: bool
    """Whether the value is proved optimal. If not, it still gives the bound."""
    sets: tuple[tuple[Hashable, ...], ...]
    """A forcing set, a cut, a path, or the cliques of a cover."""
    loops: tuple[Hashable, ...] | None
    """For the enhanced numbers, the loops of a loop graph for which that forcing set is least."""
    bound: str
    """The bound that it gives, and the problems for which that holds."""
    lower: int | None = None
    """For a forcing number that is not exact, a value that it is known to reach."""

    def __str__(self) -> str:
        if self.value is None:
            return f"{self.name} = ?"
        relation = "=" if self.exact else ">=" if self.name == "diam" else "<="
        reached = "" if self.lower is None else f"{self.lower} <= "
        return f"{reached}{self.name} {relation} {self.value}"


class Parameters(Mapping[str, Parameter]):
    """Parameters by name."""

    def __init__(self, parameters: Iterable[Parameter]) -> None:
        self._by_name = {parameter.name: parameter for parameter in parameters}

    def __getitem__(self, name: str) -> Parameter:
        return self._by_name[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._by_name)

    def __len__(self) -> int:
        return len(self._by_name)

    def __repr__(self) -> str:
        return f"<Parameters {', '.join(map(str, self.values()))}>"

    def _repr_html_(self) -> str:
        def braced(vertices: Iterable[Hashable]) -> str:
            return f"{{{', '.join(map(_display.code, vertices))}}}"

        def row(parameter: Parameter) -> list[str]:
            sets = " ".join(map(braced, parameter.sets))
            if parameter.loops is not None:
                sets += f" with loops at {braced(parameter.loops)}"
            return [escape(str(parameter)), parameter.title, sets, escape(parameter.bound)]

        return _display.table([["", "name", "set", "bound"], *map(row, self.values())], "left")


def bounds(
    graph: GraphLike,
    only: str | Iterable[str] = (),
    *,
    negative: SupportsIndex = 1,
    **limits: Unpack[Limits],
) -> Parameters:
    """Z, Z+, Zq, Zhat, Zoc, Zloop, Zskew, cc, kappa, diam, Zfloor, Z+floor and Zsap, or ``only`` some.

    ``negative`` is the q of Zq, which is listed with that number in its name, as in ``"Z1"``. The
    time limit is for all of them together.
    """
    _options.check_names(limits, Limits)
    settings, given = _options.native({**limits, "negative": negative}), Graph(graph)
    listed = json.loads(_native.bounds(given._native, _options.names(only), settings))
    return Parameters(parameter(found, given) for found in listed)


def parameter(found: Mapping[str, Any], graph: Graph) -> Parameter:
    """A parameter of a graph, from its JSON."""

    def named(places: list[int]) -> tuple[Hashable, ...]:
        return tuple(graph.vertices[v] for v in places)

    return Parameter(
        name=found["name"],
        title=found["title"],
        value=found["value"],
        exact=found["exact"],
        sets=tuple(map(named, found["sets"])),
        loops=named(found["loops"]) if "loops" in found else None,
        bound=found["bound"],
        lower=found.get("lower"),
    )
