"""The problems other than the real symmetric one: how far they reach, and beside two peers."""

import itertools
import os
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from tables import MINRANK, Record, Row, Run, decode, geng, minrank, report, run, table

SOLVE = "solve --threads 1 --format jsonl"
SECONDS = 10
SMALL_SECONDS = 2
FIELDS = ["R", "C", "GF(2)", "GF(3)", "GF(4)", "GF(7)", "GF(101)", "GF(65521)"]
CLASSES = ["symmetric", "psd", "hermitian", "hermitian-psd", "skew", "general"]
COUNTS = [None, 0, 1, 2, 3]


def solve_row(row: Row, seconds: float = SECONDS) -> tuple[Record, Run]:
    """The record for a row of the table, once `verify --strict` has accepted it."""
    flags = f"{SOLVE} --time-limit {seconds} {row['options']}"
    done = run([MINRANK, *flags.split(), "--", row["input"]])
    assert minrank("verify --strict --quiet", done.out.splitlines()).status == 0, row["name"]
    [record] = done.records()
    ends = f"{record['lower']}..{record['upper']}"
    print(f"{row['name']} {row['options']}: {ends} in {done.cpu:.2f} s", file=sys.stderr)
    return record, done


def reaches(record: Record, row: Row) -> bool:
    """Whether the bounds are as good as those of the row."""
    return bool(record["lower"] >= int(row["lower"]) and record["upper"] <= int(row["upper"]))


def variant_rows(data: Path) -> None:
    groups: dict[str, list[tuple[Row, Record]]] = defaultdict(list)
    for row in table(data / "middle.tsv"):
        groups[row["group"]].append((row, solve_row(row)[0]))
    for group, pairs in groups.items():
        gaps = [(record["upper"] or record["lower"]) - record["lower"] for _, record in pairs]
        figure = f"{gaps.count(0)} of {len(pairs)} decided, and {gaps.count(1)} more within 1"
        if group in ("signs", "codes"):
            figure += f"; {sum(reaches(r, row) for row, r in pairs)} reach the known bounds"
        report(f"`{group}`, at {SECONDS} s a row", figure)


def index_pattern(text: str) -> str:
    """The pattern of Haemers' bound, for a graph."""
    if ";" in text:
        return text
    graph = decode(text)
    rows = (("*" if i == j else "0?"[graph.has_edge(i, j)] for j in graph) for i in graph)
    return ";".join(map("".join, rows))


def time_to_reach(row: Row) -> float:
    """Our time, checks included. Where the row's bounds differ, the limit is doubled until ours
    are as good, since the search would go on."""
    seconds = SECONDS if row["lower"] == row["upper"] else 1 / 8
    while True:
        record, done = solve_row(row, seconds)
        if reaches(record, row):
            return done.cpu
        assert seconds < SECONDS, row["name"]
        seconds *= 2


def variant_peers(data: Path) -> None:
    """The peer for index codes is told the two ranks to try, and we are not."""
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    folder, rows = data.parent / "yardsticks", table(data / "middle.tsv")

    def peer(name: str, *arguments: str) -> float:
        return run(["timeout", "60", sys.executable, str(folder / name), *arguments]).cpu

    for group, title in [("signs", "sign patterns"), ("codes", "index codes")]:
        ours = theirs = 0.0
        for row in (row for row in rows if row["group"] == group):
            ours += time_to_reach(row)
            if group == "signs":
                theirs += peer("sign_rank.py", row["input"])
            else:
                ranks = (int(row["lower"]) - 1, int(row["upper"]))
                pattern = index_pattern(row["input"])
                theirs += sum(peer("index_code.py", pattern, str(rank)) for rank in ranks)
        report(title, f"{ours:.1f} s; Python with CaDiCaL {theirs:.1f} s: {ours / theirs:.2f}x")


def combinations() -> Iterator[str]:
    """All options that have a meaning together. Of a problem and its negative, one is taken."""
    diagonals, edges = ["free", "zero", "nonzero"], ["nonzero", "free", "negative", "positive"]
    for values in itertools.product(FIELDS, CLASSES, diagonals, edges, ["", "--strong"]):
        base = "--field {} --matrices {} --diagonal {} --edges {} {}".format(*values)
        if minrank(f"solve {base} path:1").status != 0:
            continue
        yield base
        if values[:2] in [("R", "symmetric"), ("C", "hermitian")] and values[3] != "positive":
            for (j, p), (k, q) in itertools.product(enumerate(COUNTS), repeat=2):
                if (j or k) and (values[3] == "negative" or j >= k):
                    bounds = {"--positive": p, "--negative": q}.items()
                    yield base + "".join(f" {flag} {x}" for flag, x in bounds if x is not None)


def small_cases() -> None:
    graphs = [graph for order in range(1, 6) for graph in geng(f"-c {order}")]
    problems, left = list(combinations()), 0
    for problem in problems:
        done = minrank(f"{SOLVE} --time-limit {SMALL_SECONDS} {problem}", graphs)
        checked = minrank("verify --strict --quiet", done.out.splitlines())
        if done.status or checked.status:
            undecided = [
                r["graph"] for r in done.records() if r["lower"] not in (r["upper"], r["n"] + 1)
            ]
            print(problem, undecided, checked.err, file=sys.stderr)
            left += 1
    figure = f"{len(problems) - left} of {len(problems)} decide all {len(graphs)}"
    report(f"combinations of options, connected graphs up to order 5, at {SMALL_SECONDS} s", figure)
