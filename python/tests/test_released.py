"""The interface of the first release, which may only grow.

`released.json` is what `interface()` gave for that release. Never write it again.
"""

import inspect
import json
from pathlib import Path

import minrank


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return [[p.name, p.kind.name, None if p.default is p.empty else repr(p.default)] for p in found]


def interface():
    """Each public name, with its parameters if it is a function and its bases if it is a class."""
    found = {}
    for name in minrank.__all__:
        value = getattr(minrank, name)
        found[name] = parameters(value) if inspect.isfunction(value) else None
        if not inspect.isclass(value):
            continue
        found |= {f"{name} is a {base.__name__}": None for base in value.__mro__[1:]}
        found |= {f"{name}.{key}": None for key in inspect.get_annotations(value) if key[0] != "_"}
        for key, member in inspect.getmembers(value):
            ours = getattr(member, "__module__", None) or ""
            if inspect.isfunction(member) and ours.startswith("minrank"):
                if key[0] != "_" or key[-1] == "_":
                    found[f"{name}.{key}"] = parameters(member)
            elif key[0] != "_" and key in vars(value):
                found[f"{name}.{key}"] = None
    return found


def accepts_every_call_of(old, new):
    def positional(signature):
        return [p[:2] for p in signature if p[1].startswith("POSITIONAL")]

    old_names = {p[0] for p in old}
    return (
        positional(new)[: len(positional(old))] == positional(old)
        and all(any(q[:2] == p[:2] and p[2] in (None, q[2]) for q in new) for p in old)
        and all(p[0] in old_names or p[2] is not None or p[1].startswith("VAR") for p in new)
    )


def test_every_name_and_every_call_still_works():
    released, now = json.loads(Path(__file__).with_name("released.json").read_text()), interface()
    assert set(released) - set(now) == set()
    functions = {name: old for name, old in released.items() if old is not None}
    assert [n for n, old in functions.items() if not accepts_every_call_of(old, now[n])] == []


def test_a_break_is_noticed():
    old = parameters(lambda a, b=1, *, c=2: None)
    assert accepts_every_call_of(old, parameters(lambda a, b=1, d=0, *, c=2, e=3: None))
    for broken in [
        lambda a, *, c=2: None,
        lambda a, d=0, b=1, *, c=2: None,
        lambda a, b=5, *, c=2: None,
        lambda a, b=1, *, c=2, e: None,
    ]:
        assert not accepts_every_call_of(old, parameters(broken))
