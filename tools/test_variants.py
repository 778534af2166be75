"""Formulas and the variants, against a table and against CaDiCaL."""

import random

import pytest
from bench_variants import reaches, solve_row
from tables import geng, minrank, run
from test_reference import data, ranks


@pytest.mark.parametrize("group", ["signs", "codes", "random", "named"])
def test_small_cases_of_the_variants(group):
    """A row that should be decided has time to spare. The others get little, and must agree."""
    for row in (row for row in data("middle") if row["group"] == group):
        is_known = row["lower"] == row["upper"] or (row["known"] != "?" and group == "named")
        record, _ = solve_row(row, 120 if is_known else 1)
        least = int(row["known"].replace("?", row["lower"]))
        assert record["upper"] is None or record["upper"] >= least, row["name"]
        assert row["upper"] == "?" or record["lower"] <= int(row["upper"]), row["name"]
        assert not is_known or (reaches(record, row) and record["lower"] == record["upper"])


@pytest.mark.parametrize(
    "problem",
    ["--field GF(2)", "--field GF(3) --matrices skew", "--field GF(4) --parameter haemers"],
)
def test_an_exported_formula_decides_its_rank(problem):
    graphs = random.Random(1).sample(geng("-c 6"), 15)
    for graph, rank in zip(graphs, ranks(graphs, problem), strict=True):
        for asked, status in [(rank - 1, 20), (rank, 10)]:
            formula = minrank(f"system --to dimacs --rank {asked} {problem}", [graph])
            assert run(["cadical", "-q"], [formula.out]).status == status, (graph, asked)


def test_cadical_gives_refutations_that_the_checker_follows():
    problem = "--parameter haemers --field GF(2) --solver cadical"
    solved = minrank(f"solve --format jsonl {problem} johnson:7,2 paley:17")
    assert (solved.status, solved.err) == (0, "")
    assert [(r["lower"], *r["proof"]) for r in solved.records()] == [(5, "sat"), (6, "sat")]
    assert minrank("verify --strict", solved.out.splitlines()).status == 0
