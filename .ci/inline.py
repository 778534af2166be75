"""Gives the rustdoc JSON of a crate the items that it re-exports from our other crates.

Usage: inline.py CRATE FOLDER > WHOLE.json

rustdoc leaves such items out, so cargo-semver-checks would not check them, and would take an item
that has moved to another crate for one that is gone. FOLDER holds the JSON of all our crates.
"""

import json
import sys
from collections.abc import Callable
from itertools import count
from pathlib import Path
from typing import Any

ID_KEYS = {"id", "fields", "implementations", "impls", "items", "tuple", "variants"}


def renumbered(value: Any, new: Callable[[int], int], is_id: bool = False) -> Any:
    if isinstance(value, dict):
        return {
            key: renumbered(inner, new, key in ID_KEYS) if key != "links" else {}
            for key, inner in value.items()
        }
    if isinstance(value, list):
        return [renumbered(inner, new, is_id) for inner in value]
    return new(value) if is_id and isinstance(value, int) else value


def place(summary: Any) -> tuple[str, ...]:
    return (summary["kind"], *summary["path"])


def inlined(name: str, crates: dict[str, Any]) -> Any:
    """All the crates as one, whose root is that of the crate with this name."""
    fresh = count()
    numbers: dict[tuple[str, int], int] = {}
    defined = {
        place(summary): (crate, int(old))
        for crate, doc in crates.items()
        for old, summary in doc["paths"].items()
        if summary["crate_id"] == 0
    }
    index, paths = {}, {}
    outside: dict[str, int] = {}
    for crate, doc in crates.items():

        def new(old: int, crate: str = crate, summaries: Any = doc["paths"]) -> int:
            key, summary = (crate, old), summaries.get(str(old))
            if summary and summary["crate_id"] != 0:
                key = defined.get(place(summary), key)
            if key not in numbers:
                numbers[key] = next(fresh)
            return numbers[key]

        owners = {0: 0}
        for old, other in doc["external_crates"].items():
            is_ours = other["name"] in crates
            owners[int(old)] = 0 if is_ours else outside.setdefault(other["name"], len(outside) + 1)
        for old, summary in doc["paths"].items():
            paths[str(new(int(old)))] = summary | {"crate_id": owners[summary["crate_id"]]}
        for old, item in doc["index"].items():
            key = str(new(int(old)))
            if item["crate_id"] == 0 or key not in index:
                index[key] = renumbered(item, new) | {"crate_id": owners[item["crate_id"]]}

    for item in index.values():
        if (use := item["inner"].get("use")) and item["visibility"] == "public":
            summary = paths.get(str(use["id"]))
            if summary and summary["crate_id"] == 0 and str(use["id"]) not in index:
                sys.exit(f"inline.py: no crate defines {use['source']}")
    externals = {
        str(outside[other["name"]]): other
        for doc in crates.values()
        for other in doc["external_crates"].values()
        if other["name"] in outside
    }
    root = numbers[name, crates[name]["root"]]
    return crates[name] | {
        "root": root,
        "index": index,
        "paths": paths,
        "external_crates": externals,
    }


if __name__ == "__main__":
    name, folder = sys.argv[1:]
    crates = {
        path.stem: json.loads(path.read_text()) for path in sorted(Path(folder).glob("*.json"))
    }
    print(json.dumps(inlined(name, crates)))
