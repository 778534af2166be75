"""Prints minrank's CPU time beside that of a peer or a floor, measured in the same run.

Usage: bench.py [DATA] [SECTION...]. DATA, the folder of reference tables, adds the sections
yardstick, strong_named, patterns, variant_rows and variant_peers.
"""

import json
import random
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

from bench_family import patterns, strong, strong_named
from bench_inputs import hard_graphs, paper_graphs, random_graphs, stored
from bench_larger import classes, cores, fresh, larger, structured, trees, yardstick
from bench_limits import deadlines, refusals, scaling
from bench_shapes import shapes
from bench_variants import small_cases, variant_peers, variant_rows
from tables import (
    Run,
    decode,
    geng,
    median,
    middle,
    minrank,
    report,
    run,
    with_random_vertex,
)

SOLVE = "solve --threads 1 --format tsv"


def decided(done: Run) -> int:
    return sum(row["mr"] != "?" for row in done.rows())


def geng_time(arguments: str) -> float:
    return median(lambda: run(["nauty-geng", "-q", *arguments.split(), "/dev/null"])).cpu


def paper() -> None:
    """Singular gets the paper's system for each k up to the first that is solvable."""
    graphs = paper_graphs()
    peer, runs = 0.0, []
    for row in minrank(SOLVE, graphs).rows():
        # The machine's speed drifts, so our short runs are spread among Singular's long ones.
        runs.append(minrank(f"{SOLVE} - path:11 path:12", graphs))
        for rank in range(int(row["mr"]) + 1):
            script = minrank(f"system --method paper --to singular --rank {rank}", [row["graph"]])
            done = run(["Singular", "-q"], [script.out])
            assert ("no solution" in done.out) == (rank < int(row["mr"])), done.out
            peer += done.cpu
    ours = middle(runs)
    assert ours.status == 0
    figure = f"{ours.cpu * 1e3:.0f} ms; Singular {peer:.1f} s: 1/{peer / ours.cpu:.0f}"
    report("the paper's 22 graphs, P11 and P12", figure)


def stream() -> None:
    floor, done = geng_time("-c 9"), minrank("solve --threads 1 --format jsonl", geng("-c 9"))
    assert done.status == 0
    figure = f"{done.cpu:.2f} s; geng {floor:.2f} s: {done.cpu / floor:.0f}x"
    report("order 9, `solve` with certificates", f"{figure}; {done.megabytes:.0f} MB")
    checked = minrank("verify --threads 1 --strict --quiet", done.out.splitlines())
    assert checked.status == 0
    report("order 9, `verify`", f"{checked.cpu:.2f} s: {checked.cpu / floor:.0f}x geng")
    cpu = median(partial(minrank, SOLVE, geng("-c 9"))).cpu
    report("order 9, `solve --format tsv`", f"{cpu:.2f} s: {cpu / floor:.1f}x geng")


def take_census(arguments: str) -> tuple[Run, dict[str, int]]:
    """The run, whose CPU time includes geng's, and its summary."""
    with tempfile.TemporaryDirectory() as folder:
        done = minrank(f"census -q {arguments} --out {folder}/census")
        return done, json.loads(Path(folder, "census/summary.json").read_text())


def census_of(order: int, options: str = "") -> None:
    floor, (done, summary) = geng_time(f"-c {order}"), take_census(f"--order {order} {options}")
    figure = (
        f"{done.cpu:.1f} s; geng {floor:.2f} s: {done.cpu / floor:.1f}x; "
        f"{done.megabytes:.0f} MB; {summary['undecided']} undecided"
    )
    report(f"census of order {order}" + (options and f", `{options}`"), figure)


def census() -> None:
    census_of(9)
    with tempfile.NamedTemporaryFile("w", suffix=".g6") as shard:
        # From a file, since one thread would leave geng a core of its own.
        print(*geng("-c 10 2/5"), sep="\n", file=shard, flush=True)
        walls = [take_census(f"{shard.name} --threads {n}")[0].wall for n in (1, 2) * 3]
    figure = f"{min(walls[::2]) / min(walls[1::2]):.2f}x in wall time, best of three each"
    report("two threads against one, a fifth of order 10", figure)


def order10() -> None:
    census_of(10)


def order11() -> None:
    """Shards at even steps through geng's range, each beside geng's run for the same shard."""
    floor, ours, peak, total, undecided = 0.0, 0.0, 0.0, 0, 0
    for res in range(25, 1_000, 50):
        floor += run(["nauty-geng", "-qc", "11", f"{res}/1000", "/dev/null"]).cpu
        done, summary = take_census(f"--order 11 --shard {res}/1000")
        ours, peak = ours + done.cpu, max(peak, done.megabytes)
        total, undecided = total + summary["graphs"], undecided + summary["undecided"]
    figure = (
        f"{total:,} graphs in {ours:.1f} s; geng {floor:.2f} s: {ours / floor:.1f}x; "
        f"{peak:.0f} MB; {undecided} undecided"
    )
    report("census of a sample of order 11", figure)


def other_censuses() -> None:
    census_of(10, "--matrices psd")
    census_of(9, "--field GF(2)")


def hard() -> None:
    rows = hard_graphs()
    done = minrank(SOLVE, rows)
    report("the hard graphs of order 10", f"{decided(done)} of {len(rows)} in {done.cpu:.1f} s")
    done = minrank(f"{SOLVE} --time-limit 5", with_random_vertex(rows, 500, random.Random(0)))
    report(
        "those with a vertex more, at 5 s a graph", f"{decided(done)} of 500 in {done.cpu:.1f} s"
    )


def variants() -> None:
    order8, solve = geng("-c 8"), "solve --threads 1 --format jsonl"
    real = median(lambda: minrank(solve, order8)).cpu
    for options in ("--matrices psd", "--field GF(2)"):
        cpu = median(partial(minrank, f"{solve} {options}", order8)).cpu
        report(f"order 8, `{options}`", f"{cpu:.2f} s; real {real:.2f} s: {cpu / real:.1f}x")


def ladder() -> None:
    for order, seconds in [(12, 2), (14, 2), (16, 2), (20, 10)]:
        graphs = random_graphs(order)
        done = minrank(f"solve --format tsv --time-limit {seconds}", graphs)
        figure = f"{decided(done)} of {len(graphs)}"
        report(f"random graphs of order {order}, at {seconds} s a graph", figure)


def forcing() -> None:
    import sage.all__sagemath_graphs  # noqa: F401
    from sage.graphs.graph import Graph
    from zftools import zero_forcing_set

    for row in stored("forcing"):
        graph, start = Graph(decode(row["graph6"])), time.process_time()
        assert len(zero_forcing_set(graph)) == int(row["Z"])
        peer = time.process_time() - start
        if peer > 0.02:
            # Several copies in one process spread the cost of starting it.
            copies = max(1, min(50, int(5 / peer)))
            done = minrank("bounds --only Z --threads 1 --format tsv", [row["graph6"]] * copies)
            assert {found["Z"] for found in done.rows()} == {row["Z"]}
            ours = done.cpu / copies
            figure = f"{ours * 1e3:.1f} ms; zftools {peer * 1e3:.0f} ms: {peer / ours:.0f}x faster"
            report(f"Z of {row['name']}", figure)


SECTIONS = [
    paper,
    stream,
    census,
    order10,
    order11,
    other_censuses,
    hard,
    variants,
    ladder,
    classes,
    larger,
    fresh,
    structured,
    cores,
    forcing,
    trees,
    strong,
    small_cases,
    deadlines,
    shapes,
    refusals,
    scaling,
]
WITH_DATA = [yardstick, strong_named, patterns, variant_rows, variant_peers]


def main() -> None:
    by_name: dict[str, Callable[[], None]] = {section.__name__: section for section in SECTIONS}
    names = sys.argv[1:]
    if names and names[0] not in by_name and Path(names[0]).is_dir():
        data = Path(names.pop(0))
        by_name |= {section.__name__: partial(section, data) for section in WITH_DATA}
    if not set(names) <= set(by_name):
        sys.exit(f"{__doc__}The sections are: {' '.join(by_name)}")
    print("| what | measured |\n|---|---|")
    for name in names or by_name:
        by_name[name]()


if __name__ == "__main__":
    main()
