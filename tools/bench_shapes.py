"""The time and memory limits, for problems and shapes of graph that are drawn at random."""

import random
import sys
from collections.abc import Iterator

import networkx as nx
from bench_limits import sparse6
from tables import minrank, report

SECONDS = 1
MEGABYTES = 512
CASES = 160
ORDERS = [24, 60, 200, 500, 1_000]
SHAPES = {
    "complete": nx.complete_graph,
    "empty": nx.empty_graph,
    "path": nx.path_graph,
    "dense": lambda order: nx.gnp_random_graph(order, 0.5, seed=order),
    "nearly-complete": lambda order: nx.gnp_random_graph(order, 1 - 4 / order, seed=order),
    "sparse": lambda order: nx.gnp_random_graph(order, 4 / order, seed=order),
}
CLASSES = ["symmetric", "psd", "hermitian", "hermitian-psd", "skew", "general"]
FIELDS = ["R", "R", "R", "C", "Q", "GF(2)", "GF(3)", "GF(4)", "GF(7)", "GF(65521)"]
OPTIONS = {
    "--diagonal": ["zero", "nonzero"],
    "--edges": ["free", "negative", "positive"],
    "--negative": ["0", "1", "3"],
    "--positive": ["0", "1", "3"],
    "--strong": [""],
}
PARAMETERS = ["xi", "nu", "mu", "haemers"]


def problems(rng: random.Random) -> Iterator[str]:
    """Options that have a meaning together, each class as often as any other."""
    while True:
        yield f"--parameter {rng.choice(PARAMETERS)}"
        for matrices in CLASSES:
            while True:
                chosen = (f"{flag} {rng.choice(values)}" for flag, values in OPTIONS.items())
                options = " ".join(option for option in chosen if rng.random() < 0.35)
                problem = f"--matrices {matrices} --field {rng.choice(FIELDS)} {options}"
                if minrank(f"solve {problem} path:1").status == 0:
                    yield problem
                    break


def shapes() -> None:
    """Wall time and peak memory of the whole process, on one thread. Every record is verified."""
    rng, times, peaks = random.Random(0), [], []
    limits = f"--threads 1 --time-limit {SECONDS} --memory-limit {MEGABYTES}M"
    for _, problem in zip(range(CASES), problems(rng), strict=False):
        shape, order = rng.choice(list(SHAPES)), rng.choice(ORDERS)
        done = minrank(f"solve --format jsonl {limits} {problem}", [sparse6(SHAPES[shape](order))])
        case = f"`{shape}:{order} {' '.join(problem.split())}`"
        assert done.status in (0, 3), (case, done.err)
        assert minrank("verify --quiet", done.out.splitlines()).status == 0, case
        [record] = done.records()
        ends = f"{record['lower']}..{record['upper']}"
        print(f"{done.wall:.2f} s {done.megabytes:.0f} MB {ends} {case}", file=sys.stderr)
        times.append((done.wall, case))
        peaks.append((done.megabytes, case))
    in_time = sum(wall <= 1.1 * SECONDS + 0.5 for wall, _ in times)
    in_memory = sum(peak <= MEGABYTES for peak, _ in peaks)
    figure = (
        f"time kept in {in_time} of {CASES}, at worst {max(times)[0]:.2f} s; "
        f"memory kept in {in_memory}, at worst {max(peaks)[0]:.0f} MB"
    )
    report(f"random problems and shapes, at {SECONDS} s and {MEGABYTES} MB", figure)
