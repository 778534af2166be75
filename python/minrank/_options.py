"""The keyword options, which are those of the command line with ``_`` for ``-``."""

from __future__ import annotations

import difflib
import math
import operator
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, SupportsFloat, SupportsIndex, TypedDict

from . import _native
from ._errors import RequestError


class Limits(TypedDict, total=False):
    """How much the work on one graph may take. ``None`` lifts a limit."""

    time_limit: SupportsFloat | None
    """In seconds; 60 by default."""
    memory_limit: str | float | None
    """Such as ``"500M"`` or ``"4G"``; a bare number is in M. ``"2G"`` by default."""


class Options(Limits, total=False):
    """Which matrices count, and how they are searched."""

    field: object
    """``"R"``, ``"C"``, ``"Q"``, ``"Z"``, ``"GF(q)"``, or such a ring of Sage."""
    matrices: Literal["symmetric", "psd", "hermitian", "hermitian-psd", "skew", "general"]
    diagonal: Literal["free", "zero", "nonzero", "loops"]
    negative: SupportsIndex | None
    """At most so many negative eigenvalues."""
    positive: SupportsIndex | None
    """At most so many positive eigenvalues."""
    edges: Literal["nonzero", "free", "negative", "positive"]
    strong: bool
    """Only matrices with the strong Arnold property."""
    parameter: Literal["xi", "nu", "mu", "haemers"]
    """Short for the whole problem of that parameter."""
    pattern: bool
    """Whether the inputs are patterns, as :meth:`Graph.from_pattern` takes them."""
    method: Literal["auto", "algebraic", "paper"]
    search: Literal["linear", "binary"] | None
    solver: Literal["z3", "cvc5", "cadical"] | None
    seed: SupportsIndex
    without: str | Iterable[str]
    """Strategies to switch off."""


@dataclass(frozen=True)
class Problem:
    """The matrices over which a rank is minimised."""

    field: str
    matrices: str
    diagonal: str
    negative: int | None = None
    positive: int | None = None
    edges: str = "nonzero"
    strong: bool = False
    has_negative: bool = False
    pattern: bool = False


_SAGE_RINGS = {
    "Integer Ring": "Z",
    "Rational Field": "Q",
    "Real ": "R",
    "Algebraic Real Field": "R",
    "Complex ": "C",
    "Algebraic Field": "C",
}
_WORD_BITS = 64


def check_names(given: Iterable[str], allowed: type[Any]) -> None:
    """Checks the keywords that a function was given against those that it takes."""
    for name in given:
        if name not in allowed.__annotations__:
            near = difflib.get_close_matches(name, allowed.__annotations__, n=1)
            hint = f"; did you mean {near[0]!r}?" if near else ""
            raise TypeError(f"unexpected keyword argument {name!r}{hint}")


def native(given: Mapping[str, object], threads: SupportsIndex | None = None) -> _native.Options:
    """The solver's options, once they are known to have a meaning together."""
    check_names(given, Options)
    converted: list[tuple[str, object]] = []
    if threads is not None:
        converted.append(("threads", thread_count(threads)))
    for name, value in given.items():
        if name in ("strong", "pattern") and not value:
            continue
        if value is not None:
            converted.append((name, _convert(name, value)))
        elif name in Limits.__annotations__:
            converted.append((name, None))
    return _native.Options(converted)


def _convert(name: str, value: Any) -> object:
    if name in ("negative", "positive", "seed"):
        return count(name, value)
    if name == "without":
        return names(value)
    if name in Limits.__annotations__ and str(value).lower() == "none":
        return None
    if name == "time_limit":
        try:
            return None if float(value) == math.inf else float(value)
        except (TypeError, ValueError):
            raise RequestError(f"time_limit: {value!r} is not a number of seconds") from None
    if name == "memory_limit":
        return _size(value)
    return _field(value) if name == "field" else str(value)


def count(name: str, value: SupportsIndex, least: int = 0) -> int:
    """A whole number that fits a machine word."""
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name}: {value!r} is not a whole number") from None
    if not least <= number < 1 << _WORD_BITS:
        raise RequestError(f"{name}: {number} is not from {least} to 2^{_WORD_BITS} - 1")
    return number


def rational(name: str, value: object) -> str:
    """Any rational, as a fraction. A float stands for the decimal that it prints as."""
    try:
        return str(Fraction(str(value)))
    except (ValueError, ZeroDivisionError):
        raise RequestError(f"{name}: {value!r} is not a rational number") from None


def thread_count(threads: SupportsIndex | None) -> int | None:
    return None if threads is None else count("threads", threads, least=1)


def names(value: str | Iterable[str]) -> list[str]:
    """A list of names, which may be one string with commas."""
    listed = value.split(",") if isinstance(value, str) else value
    return [name.strip() for name in listed if name]


def _size(value: object) -> int:
    match = re.fullmatch(r"(\d+\.?\d*) ?(?:([KMGT])I?B?|(B))?", str(value).upper())
    size = match and float(match[1]) * 1024 ** "BKMGT".index(match[2] or match[3] or "M")
    if not size or size < 1:
        raise RequestError(f"memory_limit: {value!r} is not a size such as '500M' or '4G'")
    return min(int(size), (1 << _WORD_BITS) - 1)


def _field(value: Any) -> str:
    if not type(value).__module__.startswith("sage.") or not hasattr(value, "is_field"):
        return str(value)
    if value.is_field() and value.characteristic() > 0 and value.is_finite():
        return f"GF({value.order()})"
    text = str(value)
    return next((word for start, word in _SAGE_RINGS.items() if text.startswith(start)), text)
