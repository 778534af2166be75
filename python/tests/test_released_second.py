"""A program written against the second release, for all that the first one lacked.

`released_second.json` is the part of that release's `interface()` which is new or has grown.
Never write it again.
"""

import json
import pickle
import shutil
from pathlib import Path

import minrank
import networkx as nx
import pytest
from test_released import accepts_every_call_of, interface

STORED = Path(__file__).parents[2] / "crates/minrank-cli/tests"
GAP = "G?B@l["


def test_every_name_and_every_call_still_works():
    released = json.loads(Path(__file__).with_name("released_second.json").read_text())
    now = interface()
    assert set(released) - set(now) == set()
    functions = {name: old for name, old in released.items() if old is not None}
    assert [n for n, old in functions.items() if not accepts_every_call_of(old, now[n])] == []


@pytest.mark.parametrize(("name", "value"), [("xi", 2), ("nu", 1), ("mu", 2), ("haemers", 4)])
def test_a_parameter_has_its_value(name, value):
    assert minrank.solve("star:4", parameter=name, threads=2).value == value


def test_the_new_keywords_make_the_problem():
    answer = minrank.solve("C4", matrices="psd", edges="negative", strong=True)
    assert (answer.rank, answer.value) == (3, None)
    assert answer.problem == minrank.Problem("R", "psd", "free", None, None, "negative", True)
    assert minrank.solve("K2", parameter="mu").problem.has_negative


def test_digraphs(tmp_path):
    arcs = [("a", "b"), ("b", "c"), ("c", "a")]
    cycle = minrank.Graph.from_arcs(arcs)
    assert (sorted(cycle.arcs), cycle.graph6, minrank.Graph("C5").arcs) == (arcs, "&BP_", None)
    assert sorted(cycle.to_networkx().edges) == arcs
    for given in [cycle, "&BP_", nx.DiGraph(arcs)]:
        assert minrank.solve(given, matrices="general").rank == 2
    (tmp_path / "list").write_text("a b\nb c\nc a\n")
    assert list(minrank.read(tmp_path / "list", kind="arcs")) == [cycle]


def test_patterns():
    pattern = minrank.Graph.from_pattern(["++0", "+-0"])
    assert (pattern.rows, pattern.order, pattern.graph6) == (2, 3, "++0;+-0")
    answer = minrank.solve("++0;+-0", pattern=True)
    assert (answer.rank, answer.graph, answer.problem.matrices) == (2, pattern, "general")
    signs = [[(x > 0) - (x < 0) for x in row] for row in answer.witness.to_fractions()]
    assert signs == [[1, 1, 0], [1, -1, 0]]
    assert pickle.loads(pickle.dumps(answer)) == answer


def test_the_floors_are_among_the_bounds():
    found = minrank.bounds("star:4", only=["Zfloor", "Z+floor", "Zsap"])
    assert [found[name].value for name in ["Zfloor", "Z+floor"]] == [2, 1]
    assert found["Zsap"].value > 0


def test_a_finding_has_its_claims_and_their_evidence():
    (match,) = minrank.find("M < Z", ["petersen", GAP], threads=1, read_ahead=1)
    assert (match.graph.graph6, match.holds, match.note) == (GAP, True, None)
    assert [str(claim) for claim in match.claims] == ["M <= 2", "Z >= 3"]
    assert match.claims[0] == minrank.Claim("M", "<=", 2, "certified")
    assert match.basis == match.claims[1].basis
    assert (match.answers["M"].lower, match.parameters["Z"].value) == (6, 3)
    assert minrank.verify(match.records[0]).lower == 6
    assert str(match) == match.text


def test_an_open_graph_is_handed_over_or_named():
    question, undecided = ("mr(field=C) < mr", ["ICzvbp}xo"]), []
    assert list(minrank.find(*question, time_limit=0, undecided=undecided.append)) == []
    assert [finding.holds for finding in undecided] == [None]
    with pytest.warns(minrank.UndecidedWarning):
        list(minrank.find(*question, time_limit=0))
    with pytest.raises(minrank.RequestError, match="Zhat"):
        minrank.find("M < Zhta", [])


def test_a_rejection_has_its_place():
    record = json.loads(minrank.solve("path:3").to_json())
    record["proof"] = {"induced": {"vertices": [0, 1], "proof": {"forcing": [[0, 7]]}}}
    with pytest.raises(minrank.VerificationError, match=r"\.proof\.induced\.proof"):
        minrank.verify(record)


def test_the_stored_records_are_read():
    lines = (STORED / "released/second/records.jsonl").read_text().splitlines()
    bounds = [(answer.lower, answer.upper) for answer in map(minrank.verify, lines)]
    assert bounds == [(record["lower"], record["upper"]) for record in map(json.loads, lines)]


def test_a_stored_census_with_a_condition_resumes(tmp_path):
    stored, out = STORED / "census/second", tmp_path / "stream"
    shutil.copytree(stored / "unfinished/stream", out)
    summary = minrank.census(stored / "graphs.g6", out=out, where="M < Z")
    assert [graph.graph6 for graph in summary.matches()] == [GAP, "G?bvUs", "G?zTa["]


def test_a_census_keeps_the_unusual(tmp_path):
    summary = minrank.census(["ICzvbp}xo", "Bg"], out=tmp_path, field="C", keep="unusual")
    assert (summary.graphs, summary.data["records"]) == (2, 1)
