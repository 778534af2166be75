"""Solving and verifying, one at a time or many at once."""

from __future__ import annotations

import json
import os
from collections import deque
from collections.abc import Callable, Generator, Hashable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, Literal, SupportsIndex, TypeAlias, TypeVar, overload

from . import _native, _options
from ._answer import Answer
from ._errors import Error, warn
from ._graph import Graph, GraphLike, Path, for_problem, stream
from ._options import Limits, Options

if TYPE_CHECKING:
    from typing_extensions import Unpack

RecordLike: TypeAlias = str | bytes | Mapping[str, object] | Answer
_Vertices: TypeAlias = tuple[Hashable, ...] | None
_Result = TypeVar("_Result")

READ_AHEAD = 4096
"""How many items may be taken from an iterable while an earlier one is unfinished."""


def solve(
    graph: GraphLike, *, threads: SupportsIndex | None = None, **options: Unpack[Options]
) -> Answer:
    """The minimum rank of a graph, or the best interval for it that the limits allow.

    The keywords are those of :class:`Options`. On Ctrl-C, the ``KeyboardInterrupt`` has the best
    certified interval as its ``answer``, if the search hands one in within half a second.
    A long search takes ``threads`` threads, by default all cores, and its answer is the same.
    """
    settings = _options.native(options, threads)
    given = for_problem(graph, settings)

    def salvage(error: BaseException, native: _native.Answer) -> None:
        answer = Answer(native, given._vertices)
        vars(error).update(answer=answer, __notes__=[f"certified so far: {answer!r}"])

    return Answer(_native.solve(given._native, settings, salvage), given._vertices)


def solve_many(
    graphs: Path | Iterable[GraphLike],
    *,
    threads: SupportsIndex | None = None,
    read_ahead: SupportsIndex = READ_AHEAD,
    **options: Unpack[Options],
) -> Generator[Answer, None, None]:
    """An answer for each graph of a file or an iterable, in order, computed on all cores.

    The iterable may be endless: it is read on the calling thread, at most ``read_ahead`` graphs
    ahead. A bad graph raises its error after the answers before it have been yielded.
    """
    settings = _options.native(options, threads)
    source = stream(graphs, settings)

    def submit(pool: _native.Pool) -> Iterator[tuple[str, _Vertices]]:
        for place, graph in enumerate(source):
            pool.solve(graph._native)
            yield f"graph {place}", graph._vertices

    return pooled(submit, Answer, settings, threads, read_ahead)


def verify(
    record: RecordLike,
    *,
    strict: bool = False,
    solver: Literal["z3", "cvc5"] | None = None,
    **limits: Unpack[Limits],
) -> Answer:
    """Checks one record with the checker, or raises :class:`VerificationError`.

    A trusted step is recomputed, with ``solver`` first if given; ``strict`` rejects it.
    """
    line, vertices = _line(record)
    return Answer(_native.verify(line, strict, _checking(solver, limits)), vertices)


def verify_many(
    records: Path | Iterable[RecordLike],
    *,
    strict: bool = False,
    solver: Literal["z3", "cvc5"] | None = None,
    threads: SupportsIndex | None = None,
    read_ahead: SupportsIndex = READ_AHEAD,
    **limits: Unpack[Limits],
) -> Generator[Answer, None, None]:
    """Checks the records of a ``jsonl`` file or an iterable as :func:`solve_many` solves graphs.

    It is lazy: a record is not known to be good until its answer has been yielded.
    """

    def placed() -> Iterator[tuple[str, RecordLike]]:
        if not isinstance(records, str | os.PathLike):
            yield from ((f"record {place}", record) for place, record in enumerate(records))
            return
        with open(records, "rb") as file:
            for number, line in enumerate(file, 1):
                if line.strip():
                    yield f"{os.fspath(records)}: line {number}", line

    def submit(pool: _native.Pool) -> Iterator[tuple[str, _Vertices]]:
        for origin, record in placed():
            line, vertices = _line(record)
            pool.verify(line, strict)
            yield origin, vertices

    return pooled(submit, Answer, _checking(solver, limits), threads, read_ahead)


def _checking(solver: str | None, limits: Limits) -> _native.Options:
    _options.check_names(limits, Limits)
    return _options.native({**limits, "solver": solver})


def _line(record: RecordLike) -> tuple[bytes, _Vertices]:
    if isinstance(record, Answer):
        return record.to_json().encode(), record._vertices
    if isinstance(record, Mapping):
        record = json.dumps(record)
    if not isinstance(record, str | bytes):
        raise TypeError(f"{record!r:.80} is not a record; for a file or a list use verify_many")
    line = record.encode() if isinstance(record, str) else record
    return line.removeprefix("\ufeff".encode()).strip(), None


def pooled(
    submit: Callable[[_native.Pool], Iterator[tuple[str, _Vertices]]],
    convert: Callable[[Any, _Vertices], _Result],
    settings: _native.Options,
    threads: SupportsIndex | None,
    read_ahead: SupportsIndex,
) -> Generator[_Result, None, None]:
    """``submit`` gives the pool one task for each item that it yields. Each result is converted."""
    count, window = _options.thread_count(threads), _options.count("read_ahead", read_ahead, 1)
    pending: deque[tuple[str, _Vertices]] = deque()

    def finished(pool: _native.Pool, most_left: int) -> Iterator[_Result]:
        while pending:
            try:
                native = pool.take(len(pending) > most_left)
            except Error as error:
                raise type(error)(f"{pending[0][0]}: {error}") from None
            if native is None:
                return
            yield convert(native, pending.popleft()[1])

    def answers() -> Generator[_Result, None, None]:
        pool = _native.Pool(settings, count)
        try:
            tasks = submit(pool)
            while True:
                try:
                    pending.append(next(tasks))
                except StopIteration:
                    break
                except Exception:
                    yield from finished(pool, 0)
                    raise
                yield from finished(pool, window - 1)
            yield from finished(pool, 0)
        finally:
            pool.close()

    return answers()


def system(
    graph: GraphLike,
    rank: SupportsIndex,
    to: Literal["singular", "macaulay2", "sage", "mathematica", "msolve", "smtlib", "dimacs"],
    **options: Unpack[Options],
) -> str:
    """A script for another program, whose system is solvable just if a matrix has at most ``rank``.

    ``method="paper"`` gives all the minors, and any other method the reduced system.
    """
    settings = _options.native(options)
    given = for_problem(graph, settings)
    return _native.system(given._native, _options.count("rank", rank), to, settings)


_Bounds: TypeAlias = dict[str, int]


@overload
def minrank_bounds(
    graph: GraphLike,
    all_bounds: Literal[False] = False,
    tests: str | Iterable[str] | None = None,
    **limits: Unpack[Limits],
) -> tuple[int, int]: ...
@overload
def minrank_bounds(
    graph: GraphLike,
    all_bounds: Literal[True],
    tests: str | Iterable[str] | None = None,
    **limits: Unpack[Limits],
) -> tuple[_Bounds, _Bounds]: ...
def minrank_bounds(
    graph: GraphLike,
    all_bounds: bool = False,
    tests: str | Iterable[str] | None = None,
    **limits: Unpack[Limits],
) -> tuple[int, int] | tuple[_Bounds, _Bounds]:
    """``(lower, upper)`` for real symmetric matrices, called as in the Sage minimum rank library.

    The two are equal unless a limit strikes. With ``all_bounds`` they are dictionaries, in which
    ``"minrank"`` is that bound and ``"rank"`` the trivial one. ``tests`` is ignored.
    """
    _options.check_names(limits, Limits)
    if tests is not None:
        warn("tests is ignored: these are the best bounds; minrank.bounds gives single parameters")
    given = Graph(graph)
    answer = solve(given, **limits)
    lower, upper = answer.lower, given.order if answer.upper is None else answer.upper
    if all_bounds:
        return {"rank": 0, "minrank": lower}, {"rank": given.order, "minrank": upper}
    return lower, upper
