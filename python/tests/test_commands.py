import itertools
import json
import pickle
import runpy
import subprocess
import sys

import minrank
import networkx as nx
import numpy as np
import pytest
import sympy
from sage.graphs.graph_generators import graphs
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

K333 = "complete-multipartite:3,3,3"
ORDER_FIVE = [g for g in nx.graph_atlas_g()[19:53] if nx.is_connected(g)]


@pytest.mark.parametrize(
    ("graph", "options", "rank"),
    [
        (K333, {}, 3),
        (K333, {"field": "gf2"}, 2),
        (K333, {"matrices": "hermitian"}, 2),
        (K333, {"field": QQ, "seed": ZZ(3), "time_limit": ZZ(100), "memory_limit": "1G"}, 3),
        ("star:4", {"negative": 0}, 4),
        ("complete:4", {"diagonal": "zero"}, 3),
        ("cycle:4", {"method": "algebraic", "search": "linear"}, 2),
        ("cycle:5", {"without": "vectors, peel", "time_limit": None}, 3),
    ],
)
def test_options(graph, options, rank):
    assert minrank.solve(graph, **options).rank == rank


@pytest.mark.parametrize(
    ("options", "error", "cause"),
    [
        ({"timelimit": 1}, TypeError, "did you mean 'time_limit'"),
        ({"negative": 1.5}, TypeError, "negative"),
        ({"field": "GF(6)"}, minrank.RequestError, "field"),
        ({"field": "R", "matrices": "hermitian"}, minrank.RequestError, "over C"),
        ({"time_limit": -1}, minrank.RequestError, "time_limit"),
        ({"memory_limit": "much"}, minrank.RequestError, "memory_limit"),
        ({"seed": -1}, minrank.RequestError, "seed"),
        ({"without": ["luck"]}, minrank.RequestError, "luck"),
    ],
)
def test_bad_options_fail_before_any_work(options, error, cause):
    with pytest.raises(error, match=cause):
        minrank.solve_many([], **options)


def test_an_interval_and_no_matrix(hard):
    answer = minrank.solve(hard, time_limit=0.05)
    assert answer.lower < answer.upper and "time limit" in answer.note
    assert (answer.rank, answer.nullity, answer.is_decided) == (None, None, False)
    none = minrank.solve("path:2", diagonal="zero", matrices="psd")
    assert none.is_impossible and none.is_decided and none.witness is None


def test_minrank_bounds():
    assert minrank.minrank_bounds(graphs.PetersenGraph()) == (5, 5)
    lower, upper = minrank.minrank_bounds(graphs.PathGraph(4), True)
    assert max(lower.values()) == min(upper.values()) == 3
    with pytest.warns(minrank.InputWarning, match="tests is ignored"):
        assert minrank.minrank_bounds(graphs.CompleteGraph(3), tests=["order"]) == (1, 1)


def test_verify(tmp_path):
    answer = minrank.solve("petersen")
    record = json.loads(answer.to_json())
    assert minrank.verify(record, strict=True) == answer
    with pytest.raises(minrank.VerificationError):
        minrank.verify({**record, "lower": 6})
    with pytest.raises(minrank.InputError):
        minrank.verify("{")
    path = tmp_path / "records.jsonl"
    path.write_text(f"{answer.to_json()}\n\n{json.dumps({**record, 'upper': 4})}\n")
    checked = minrank.verify_many(path)
    assert next(checked) == answer
    with pytest.raises(minrank.VerificationError, match="line 3"):
        next(checked)


def test_a_rejection_names_its_place_in_the_proof():
    record = json.loads(minrank.solve("path:3").to_json())
    record["proof"] = {"induced": {"vertices": [0, 1], "proof": {"forcing": [[0, 2]]}}}
    place = r"no vertex 2 \(at \.proof\.induced\.proof\)"
    with pytest.raises(minrank.VerificationError, match=place):
        minrank.verify(record)
    with pytest.raises(minrank.VerificationError, match=place):
        list(minrank.verify_many([record], strict=True))


def trusting():
    record = json.loads(minrank.solve("path:3").to_json())
    steps = [{"trusted": {"method": "cad", "lines": list(range(8))}}]
    record.update(
        trusted=["cad"], proof={"algebra": {"rank": 1, "encoding": "paper", "steps": steps}}
    )
    return record


def test_a_solver_that_fails_after_its_trial_gives_a_warning(tmp_path, monkeypatch):
    script = tmp_path / "z3"
    script.write_text('#!/bin/sh\n[ -e "$0.tried" ] && echo rubbish\n: >"$0.tried"; echo unsat\n')
    script.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.warns(RuntimeWarning, match="z3 gave no verdict.*rubbish"):
        assert minrank.verify(trusting(), solver="z3").rank == 2


def test_a_trusted_step_is_recomputed():
    record = trusting()
    answer = minrank.verify(record)
    assert pickle.loads(pickle.dumps(answer)).trusted == ["cad"]
    assert "Trusted" in answer._repr_html_()
    with pytest.raises(minrank.VerificationError, match="cad"):
        minrank.verify(record, strict=True)


def test_results_pickle(tmp_path):
    grid = nx.grid_2d_graph(2, 2)
    answer = minrank.solve(grid)
    for result in (
        answer,
        answer.witness,
        minrank.bounds(grid),
        minrank.inertia(grid),
        minrank.families(grid, samples=1),
        minrank.optimize(grid, "entries"),
        minrank.explain(answer),
        minrank.census([grid], out=tmp_path),
    ):
        assert pickle.loads(pickle.dumps(result)) == result
    assert pickle.loads(pickle.dumps(answer)).vertices == tuple(grid)
    with pytest.raises(minrank.VerificationError):
        pickle.loads(pickle.dumps(answer).replace(b'"lower":2', b'"lower":3'))


def test_bounds():
    graph = nx.relabel_nodes(nx.petersen_graph(), dict(enumerate("abcdefghij")))
    found = minrank.bounds(graph, negative=2)
    assert (found["Z"].value, found["Z+"].value, "Z2" in found) == (5, 4, True)
    assert found["kappa"].value == nx.node_connectivity(graph)
    assert not nx.is_connected(nx.restricted_view(graph, found["kappa"].sets[0], []))
    assert list(minrank.bounds(graph, "cc,diam")) == ["cc", "diam"]
    cut_short = minrank.bounds("Q7", "Z", time_limit=0.05)["Z"]
    assert (found["Z"].lower, 7 <= cut_short.lower <= 64 <= cut_short.value) == (None, True)


def test_inertia():
    found = minrank.inertia(nx.star_graph(3))
    assert set(found) == {
        (p, q) for p in range(5) for q in range(5 - p) if min(p, q) >= 1 or max(p, q) >= 3
    }
    for (positive, negative), answer in found.corners.items():
        values = np.linalg.eigvalsh(answer.witness.to_numpy())
        assert (sum(values > 1e-9), sum(values < -1e-9)) == (positive, negative)
    signed = minrank.inertia("K3", edges="negative")
    assert (signed.is_symmetric, signed.contains(0, 1), signed.contains(1, 0)) == (
        False,
        True,
        False,
    )


def test_system():
    assert "p cnf" in minrank.system("path:4", 2, "dimacs", field="GF(2)")
    assert "(check-sat)" in minrank.system("path:4", 2, "smtlib", method="paper")
    with pytest.raises(minrank.RequestError, match="to: "):
        minrank.system("path:4", 2, "abacus")


def test_families():
    (family,) = minrank.families("path:3", samples=2).families
    assert family.dimension == len(family.free) == 4
    assert sympy.simplify(family.to_sympy().det()) == 0
    assert [sample.to_sympy().rank() for sample in family.samples] == [2, 2]
    (hermitian,) = minrank.families("path:2", matrices="hermitian").families
    assert hermitian.to_sympy().has(sympy.I) and sympy.simplify(hermitian.to_sympy().det()) == 0
    singular = sum(
        (a * c - b * b) % 3 == 0 for a, b, c in itertools.product(range(3), (1, 2), range(3))
    )
    finite = minrank.families("path:2", field="GF(3)")
    assert (finite.matrices, finite.classes) == (singular, len(finite.representatives))


def test_optimize():
    best = minrank.optimize([("u", "v")], "entries", fix={("v", "u"): 6})
    assert (best.value, best.is_proved) == (6, True)
    assert best.witness.to_sympy()[0, 1] == 6 and best.witness.to_sympy().rank() == 1
    assert minrank.optimize("path:2", "diagonal", fix={(0, 0): 0}).witness is None
    with pytest.raises(minrank.RequestError, match="'w' is not a vertex"):
        minrank.optimize([("u", "v")], "entries", fix={("u", "w"): 1})


def test_explain_and_export(tmp_path):
    answer = minrank.solve("petersen")
    explanation = minrank.explain(answer)
    assert "mr(G) = 5" in explanation.text and r"\end{document}" in explanation.latex
    assert "inertia" in minrank.explain("star:3", inertia=True).text
    with pytest.raises(minrank.RequestError, match="leave out field"):
        minrank.explain(answer, field="C")
    (tmp_path / "matrix.py").write_text(answer.export("numpy"))
    names = runpy.run_path(tmp_path / "matrix.py")
    assert np.array_equal(names["A"], answer.witness.to_numpy())


def test_census(tmp_path):
    ranks = [minrank.solve(graph).rank for graph in ORDER_FIVE]
    whole = minrank.census(order=5, out=tmp_path / "geng", keep="all")
    assert whole.by_rank == {rank: ranks.count(rank) for rank in ranks}
    assert sorted(answer.rank for answer in whole.records()) == sorted(ranks)
    for part in range(2):
        minrank.census(iter(ORDER_FIVE), out=tmp_path / f"shards/{part}", shard=f"{part}/2")
    assert minrank.census_merge(tmp_path / "shards", out=tmp_path / "all").by_rank == whole.by_rank
    with pytest.raises(minrank.CensusError):
        minrank.census(order=4, out=tmp_path / "geng")


def test_a_failing_stream_leaves_a_census_that_resumes(tmp_path):
    def failing():
        yield from ORDER_FIVE[:10]
        raise OSError("the source failed")

    with pytest.raises(OSError, match="the source failed"):
        minrank.census(failing(), out=tmp_path)
    assert not json.loads((tmp_path / "summary.json").read_text())["complete"]
    assert minrank.census(ORDER_FIVE, out=tmp_path).graphs == 21


def test_retry(tmp_path):
    without = "algebra,descent,vectors,cliques,product,spectrum,flow,invariant,border"
    assert minrank.census(["petersen"], out=tmp_path, without=without, time_limit=0).undecided == 1
    assert minrank.census_retry(tmp_path).by_rank == {5: 1}


def test_nothing_else_is_imported():
    script = "import sys, minrank; minrank.solve([(0, 1)])._repr_html_(); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"networkx", "numpy", "sage", "scipy", "sympy", "typing_extensions"} & set(loaded)
