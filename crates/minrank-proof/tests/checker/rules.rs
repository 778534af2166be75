//! The combinatorial rules.

use minrank_proof::RuleError::*;
use minrank_proof::limits::{MAX_GAME_ORDER, MAX_OFFER};
use minrank_proof::{
    Entry, Force, IMPOSSIBLE, Pattern, Problem, Rejection, RuleError, separation_terms,
};
use serde_json::{Value, json};

use crate::{bound, corpus, graph, proving, real};

fn out_of_scope(result: Result<usize, RuleError>) -> bool {
    matches!(result, Err(Scope(_)))
}

#[test]
fn the_trivial_proof_needs_a_nonzero_entry() {
    assert_eq!(bound("path:3", real(), json!({})), Ok(1));
    assert_eq!(bound("empty:3", real(), json!({})), Ok(0));
    assert_eq!(bound("empty:3", json!({"diagonal": "nonzero"}), json!({})), Ok(1));
}

#[test]
fn forcing() {
    let check = |name, forces: Value| bound(name, real(), json!({"forcing": forces}));
    assert_eq!(check("path:4", json!([[0, 1], [1, 2], [2, 3]])), Ok(3));
    assert_eq!(
        check("cycle:4", json!([[0, 1], [1, 2], [2, 3]])),
        Err(Blocked { forcer: 0, forced: 1, other: 3 })
    );
    assert_eq!(
        check("path:4", json!([[1, 2], [0, 1]])),
        Err(Blocked { forcer: 1, forced: 2, other: 1 })
    );
    assert_eq!(check("path:4", json!([[0, 2]])), Err(MayBeZero(0, 2)));
    assert_eq!(check("path:4", json!([[0, 0]])), Err(MayBeZero(0, 0)));
    assert_eq!(check("path:4", json!([[0, 1], [0, 1]])), Err(Repeated(1)));
    assert_eq!(check("path:4", json!([[4, 3]])), Err(NoVertex(4)));
    assert_eq!(check("path:4", json!([[3, 4]])), Err(NoVertex(4)));
}

#[test]
fn a_force_names_the_vertices_that_it_colours() {
    let forces: Vec<Force> = serde_json::from_value(json!([[4, 5], [1, 2, 3]])).unwrap();
    assert_eq!([forces[0].forced(), forces[1].forced()], [&[5][..], &[1, 2, 3]]);
}

#[test]
fn a_white_vertex_forces_only_if_its_diagonal_is_known() {
    let both = json!({"forcing": [[0, 1], [1, 0]]});
    assert_eq!(bound("path:2", json!({"diagonal": "zero"}), both.clone()), Ok(2));
    assert_eq!(bound("path:2", json!({"matrices": "skew"}), both.clone()), Ok(2));
    for diagonal in ["free", "nonzero"] {
        let result = bound("path:2", json!({"diagonal": diagonal}), both.clone());
        assert_eq!(result, Err(Blocked { forcer: 0, forced: 1, other: 0 }));
    }
    assert_eq!(
        bound("empty:2", json!({"diagonal": "nonzero"}), json!({"forcing": [[0, 0], [1, 1]]})),
        Ok(2)
    );
}

#[test]
fn odd_cycles() {
    let (zero, triangle) = (json!({"diagonal": "zero"}), json!({"forcing": [[0, 1, 2]]}));
    assert_eq!(bound("cycle:3", zero.clone(), triangle.clone()), Ok(3));
    assert_eq!(
        bound("cycle:3", json!({"diagonal": "zero", "field": "GF(9)"}), triangle.clone()),
        Ok(3)
    );
    assert!(matches!(bound("cycle:3", real(), triangle.clone()), Err(Blocked { .. })));
    assert_eq!(bound("path:3", zero.clone(), triangle.clone()), Err(MayBeZero(0, 2)));
    assert_eq!(
        bound("cycle:4", zero.clone(), json!({"forcing": [[0, 1, 2, 3]]})),
        Err(NotOddCycle(0))
    );
    assert_eq!(bound("cycle:4", zero.clone(), json!({"forcing": [[2]]})), Err(NotOddCycle(2)));
    assert!(matches!(
        bound("complete:5", zero, json!({"forcing": [[0, 1, 2, 3, 4]]})),
        Err(Blocked { .. })
    ));
    for keys in [
        json!({"diagonal": "zero", "field": "GF(2)"}),
        json!({"diagonal": "zero", "field": "GF(4)"}),
        json!({"diagonal": "zero", "field": "C", "matrices": "hermitian"}),
        json!({"matrices": "skew"}),
    ] {
        assert!(out_of_scope(bound("cycle:3", keys, triangle.clone())));
    }
}

#[test]
fn semidefinite_forcing() {
    let (psd, spokes) =
        (json!({"matrices": "psd"}), json!({"semidefinite": [[0, 1], [0, 2], [0, 3]]}));
    assert_eq!(bound("star:3", psd.clone(), spokes.clone()), Ok(3));
    assert_eq!(bound("star:3", json!({"negative": 0}), spokes.clone()), Ok(3));
    assert!(out_of_scope(bound("star:3", real(), spokes.clone())));
    assert!(out_of_scope(bound("star:3", json!({"negative": 1}), spokes.clone())));
    assert_eq!(
        bound("complete:4", psd.clone(), spokes.clone()),
        Err(Blocked { forcer: 0, forced: 2, other: 3 })
    );
    assert_eq!(bound("path:4", psd.clone(), spokes), Err(MayBeZero(0, 3)));
    assert_eq!(
        bound("path:2", psd, json!({"semidefinite": [[1, 0], [0, 1]]})),
        Err(Blocked { forcer: 1, forced: 0, other: 1 })
    );
}

#[test]
fn the_game() {
    let check = |negative: usize, moves: Value| {
        bound("star:3", json!({"negative": negative}), json!({"game": moves}))
    };
    let (spend, force) = (|v| json!({"spend": v}), |v| json!({"force": [0, v]}));
    let offer = |vertices: &[usize]| json!({"offer": vertices});
    let one_by_one = json!([spend(0), offer(&[1]), force(1), offer(&[2]), force(2), force(3)]);
    assert_eq!(check(0, one_by_one.clone()), Ok(3));
    assert!(matches!(check(1, one_by_one.clone()), Err(Step(1, _))));
    assert!(out_of_scope(bound("star:3", real(), json!({"game": one_by_one}))));
    assert_eq!(
        check(0, json!([spend(0), force(1)])),
        Err(Blocked { forcer: 0, forced: 1, other: 2 })
    );
    assert_eq!(check(0, json!([spend(0), spend(0)])), Err(Repeated(0)));
    assert_eq!(check(0, json!([spend(0), offer(&[0])])), Err(Repeated(0)));
    assert_eq!(check(1, json!([offer(&[1, 2])])), Err(Repeated(2)));
    // A token ends what the last reply allowed.
    assert!(matches!(
        check(0, json!([spend(0), offer(&[1]), spend(2), force(1)])),
        Err(Blocked { .. })
    ));

    let replies =
        [spend(0), offer(&[1, 2]), force(1), spend(2), force(3), force(2), spend(1), force(3)];
    assert_eq!(check(1, json!(replies)), Err(Open));
    let with = |last: &[Value]| json!([&replies[..], last].concat());
    assert_eq!(check(1, with(&[force(1)])), Err(Blocked { forcer: 0, forced: 1, other: 2 }));
    assert_eq!(check(1, with(&[spend(1), spend(2), force(3)])), Ok(1));
    assert!(matches!(check(1, with(&[spend(1), spend(2), force(3), force(3)])), Err(Step(11, _))));
    assert_eq!(bound("empty:0", json!({"negative": 0}), json!({"game": []})), Ok(0));
}

#[test]
fn a_game_is_limited_in_its_order_and_its_offers() {
    let play = |order: usize, moves: Value| {
        bound(&format!("empty:{order}"), json!({"negative": 0}), json!({"game": moves}))
    };
    assert_eq!(play(MAX_GAME_ORDER, json!([])), Err(Open));
    assert!(matches!(play(MAX_GAME_ORDER + 1, json!([])), Err(Limit(_))));
    let offers = |size: usize, count| json!(vec![json!({"offer": Vec::from_iter(0..size)}); count]);
    assert_eq!([play(20, offers(MAX_OFFER, 1)), play(20, offers(2, 21))], [Err(Open), Err(Open)]);
    for (moves, step) in [(offers(MAX_OFFER + 1, 1), 0), (offers(2, 22), 21)] {
        let record = proving(graph("empty:20"), json!({"negative": 0}), 0, json!({"game": moves}));
        let cause = Step(step, "too few or too many components are offered");
        let refused = corpus::past_limit(&record.to_json());
        assert_eq!(refused, Err(Rejection::Rule { rule: "game", cause }));
    }
}

#[test]
fn branching_takes_the_weaker_case() {
    let both = json!({"forcing": [[0, 1], [1, 0]]});
    let branch = |entry: [usize; 2], zero: &Value, nonzero: &Value| json!({"branch": {"entry": entry, "zero": zero, "nonzero": nonzero}});
    assert_eq!(bound("path:2", real(), branch([0, 0], &both, &json!({}))), Ok(1));
    assert!(matches!(bound("path:2", real(), branch([0, 0], &both, &both)), Err(Blocked { .. })));
    assert_eq!(bound("path:2", real(), branch([0, 1], &json!({}), &json!({}))), Err(NotFree(0, 1)));
    assert_eq!(bound("path:2", real(), branch([2, 2], &json!({}), &json!({}))), Err(NoVertex(2)));
}

#[test]
fn branching_by_symmetry() {
    // The last proof needs the diagonal to be nonzero at both ends of the path.
    let check = |keys: Value, symmetries: Value| {
        let (zero, nonzero) = (
            json!({"forcing": [[0, 1], [1, 2]]}),
            json!({"induced": {"vertices": [0, 2], "proof": {"forcing": [[0, 0], [1, 1]]}}}),
        );
        bound(
            "path:3",
            keys,
            json!({"branch": {"entry": [0, 0], "symmetries": symmetries, "zero": zero, "nonzero": nonzero}}),
        )
    };
    assert_eq!(check(real(), json!([[2, 1, 0]])), Ok(2));
    assert_eq!(check(real(), json!([[0, 1, 2]])), Err(MayBeZero(1, 1)));
    for forged in
        [json!([1, 0, 2]), json!([2, 1, 2]), json!([2, 1]), json!([2, 1, 0, 3]), json!([2, 1, 9])]
    {
        assert_eq!(check(real(), json!([[2, 1, 0], forged])), Err(NotAutomorphism(1)));
    }
    // Once one end is known to be nonzero, the two are no longer alike.
    let inner =
        json!({"branch": {"entry": [0, 0], "symmetries": [[2, 1, 0]], "zero": {}, "nonzero": {}}});
    assert_eq!(
        bound("path:3", real(), json!({"branch": {"entry": [2, 2], "zero": {}, "nonzero": inner}})),
        Err(NotAutomorphism(0))
    );
}

#[test]
fn induced_subgraphs() {
    let check = |vertices: Value| {
        bound(
            "cycle:4",
            real(),
            json!({"induced": {"vertices": vertices, "proof": {"forcing": [[0, 1], [1, 2]]}}}),
        )
    };
    assert_eq!(check(json!([1, 2, 3])), Ok(2));
    assert_eq!(check(json!([0, 1, 1])), Err(Repeated(1)));
    assert_eq!(check(json!([0, 1, 4])), Err(NoVertex(4)));
    assert_eq!(check(json!([0, 1, 3])), Err(MayBeZero(1, 2)));
}

#[test]
fn peeling() {
    let peel = |steps: Value, rest: Value| json!({"peel": {"steps": steps, "rest": rest}});
    let (edge, path) = (json!({"forcing": [[0, 1]]}), json!({"forcing": [[0, 1], [1, 2]]}));
    let leaf = |leaf: usize| json!([{"vertices": [0, 1], "cut": 2, "without": edge, "with": path, "leaf": leaf}]);
    assert_eq!(bound("path:4", real(), peel(leaf(1), path.clone())), Ok(3));
    assert!(matches!(bound("path:4", real(), peel(leaf(0), json!({}))), Err(Step(0, _))));
    assert!(matches!(bound("path:4", real(), peel(leaf(3), json!({}))), Err(Step(0, _))));
    assert!(matches!(
        bound("path:4", json!({"matrices": "psd"}), peel(leaf(1), json!({}))),
        Err(Step(0, _))
    ));
    assert_eq!(bound("cycle:4", real(), peel(leaf(1), json!({}))), Err(NotSeparated(0, 3)));
    assert_eq!(
        bound("path:4", json!({"diagonal": "zero"}), peel(leaf(1), json!({}))),
        Err(NotFree(2, 2))
    );

    // Two triangles at vertex 2: a leaf gains only one less than the piece with its cut vertex.
    let bowtie = json!([{"vertices": [0, 1], "cut": 2, "without": edge, "with": edge, "leaf": 1}]);
    assert_eq!(bound("DxK", real(), peel(bowtie, path.clone())), Ok(2));

    // Only a semidefinite matrix keeps the cut vertex when the piece has counted it.
    let spokes = json!([1, 2, 3].map(|v| json!({"vertices": [v], "cut": 0, "with": edge})));
    assert_eq!(bound("star:3", json!({"matrices": "psd"}), peel(spokes.clone(), json!({}))), Ok(3));
    assert_eq!(bound("star:3", real(), peel(spokes, json!({}))), Err(Repeated(0)));

    let half = json!({"vertices": [0, 1], "without": edge});
    assert_eq!(bound("C`", real(), peel(json!([half]), edge.clone())), Ok(2));
    assert_eq!(bound("C`", real(), peel(json!([half, half]), json!({}))), Err(Repeated(0)));
    assert_eq!(bound("path:4", real(), peel(json!([half]), edge.clone())), Err(NotSeparated(1, 2)));
    assert_eq!(
        bound(
            "C`",
            real(),
            peel(json!([{"vertices": [0, 1], "cut": 1, "without": {}}]), json!({}))
        ),
        Err(Repeated(1))
    );
    assert!(matches!(
        bound("C`", real(), peel(json!([{"vertices": [0, 1], "with": {}}]), json!({}))),
        Err(Step(0, _))
    ));

    // The field and the class are passed on at a cut vertex, and the bound on the inertia is not.
    let gram = json!({"algebra": {"rank": 0, "encoding": {"gram": {"ones": []}}, "steps": []}});
    let piece = peel(json!([{"vertices": [0], "cut": 1, "without": gram}]), json!({}));
    assert!(out_of_scope(bound("path:2", json!({"field": "C"}), piece)));
    let game = json!([{"vertices": [0], "cut": 1, "without": {"game": [{"spend": 0}]}}]);
    assert!(out_of_scope(bound("path:2", json!({"negative": 1}), peel(game, json!({})))));
}

#[test]
fn separations() {
    let terms =
        |first: Value| json!([[first, first], [{}, {}], [{}, {}], [{}, {}], [{}, {}], [{}, {}]]);
    let split = |pair: [usize; 2], side: &[usize], first: Value| json!({"separation": {"pair": pair, "side": side, "terms": terms(first)}});
    assert_eq!(bound("cycle:6", real(), split([0, 3], &[1, 2], json!({}))), Ok(2));
    // One strong term does not make the least of them strong.
    assert_eq!(
        bound("cycle:6", real(), split([0, 3], &[1, 2], json!({"forcing": [[1, 2], [2, 3]]}))),
        Ok(2)
    );
    assert_eq!(bound("cycle:6", real(), split([0, 3], &[1], json!({}))), Err(NotSeparated(1, 2)));
    assert_eq!(bound("cycle:6", real(), split([0, 0], &[], json!({}))), Err(Repeated(0)));
    assert_eq!(bound("cycle:6", real(), split([0, 3], &[1, 2, 3], json!({}))), Err(Repeated(3)));
    assert_eq!(bound("cycle:6", real(), split([0, 3], &[0, 1, 2], json!({}))), Err(Repeated(0)));
    assert_eq!(
        bound("cycle:6", json!({"diagonal": "nonzero"}), split([0, 3], &[1, 2], json!({}))),
        Err(NotFree(0, 0))
    );
    assert!(out_of_scope(bound(
        "cycle:6",
        json!({"matrices": "hermitian", "field": "C"}),
        split([0, 3], &[1, 2], json!({}))
    )));
}

#[test]
fn a_separation_drops_the_inertia_and_the_signs() {
    let check = |keys: Value, first: Value| {
        let mut terms = json!(vec![[json!({}), json!({})]; 6]);
        terms[0][0] = first;
        bound("cycle:4", keys, json!({"separation": {"pair": [0, 2], "side": [1], "terms": terms}}))
    };
    assert!(out_of_scope(check(json!({"matrices": "psd"}), json!({"semidefinite": []}))));
    let signed = json!({"edges": "negative"});
    // Only with its sign is the entry (0, 1) still nonzero when it is added to itself.
    let steps = json!([{"sum": [["1", 0], ["1", 0]]}, {"meet": [7, 3]}, {"absurd": 8}]);
    let encoding = json!({"reduced": {"ones": [], "forces": []}});
    let proof =
        json!({"algebra": {"rank": 0, "encoding": encoding, "signs": true, "steps": steps}});
    assert_eq!(bound("path:3", signed.clone(), proof.clone()), Ok(1));
    assert!(matches!(check(signed, proof), Err(Refutation(_))));
}

#[test]
fn the_terms_of_a_separation_free_what_may_cancel() {
    let problem = Problem::default();
    // K4 without the edge 2-3, separated by the edge 0-1.
    let terms =
        separation_terms(&Pattern::of(&graph("C}"), &problem), &problem, (0, 1), &[2]).unwrap();
    let shape = |term: usize| {
        (
            terms[term]
                .0
                .each_ref()
                .map(|side| (side.order(), side.entry(0, side.order().min(2) - 1))),
            terms[term].1,
        )
    };
    assert_eq!(shape(0), ([(3, Entry::Nonzero), (3, Entry::Zero)], 0));
    assert_eq!(shape(1), ([(3, Entry::Free), (3, Entry::Nonzero)], 0));
    assert_eq!(shape(2), ([(2, Entry::Free); 2], 2));
    assert_eq!([shape(3), shape(4)], [([(2, Entry::Nonzero); 2], 2); 2]);
    assert_eq!(shape(5), ([(1, Entry::Free); 2], 4));
}

#[test]
fn even_rank() {
    let even = json!({"even": {}});
    assert_eq!(bound("cycle:4", json!({"diagonal": "zero"}), even.clone()), Ok(2));
    assert_eq!(bound("cycle:3", json!({"matrices": "skew"}), even.clone()), Ok(2));
    assert_eq!(
        bound("cycle:3", json!({"diagonal": "zero", "field": "GF(4)"}), even.clone()),
        Ok(2)
    );
    assert!(out_of_scope(bound("cycle:3", json!({"diagonal": "zero"}), even.clone())));
    assert!(out_of_scope(bound("cycle:4", real(), even.clone())));
    assert!(out_of_scope(bound("cycle:4", json!({"field": "GF(2)"}), even)));
}

#[test]
fn exhaustion() {
    let tree = |ones: Value, nodes: Value| json!({"exhaust": {"ones": ones, "nodes": nodes}});
    let (two, three) = (
        json!({"field": "GF(2)", "diagonal": "nonzero"}),
        json!({"field": "GF(3)", "diagonal": "nonzero"}),
    );
    let full = json!([{"pivots": [[0, 0], [1, 2], [2, 1]]}]);
    assert_eq!(bound("path:3", two.clone(), tree(json!([]), full.clone())), Ok(3));
    assert!(out_of_scope(bound("path:3", real(), tree(json!([]), full))));
    assert_eq!(
        bound("path:2", two.clone(), tree(json!([]), json!([{"pivots": [[0, 0], [1, 1]]}]))),
        Err(MayBeZero(1, 1))
    );
    assert_eq!(
        bound("path:2", two.clone(), tree(json!([]), json!([{"pivots": [[0, 0], [0, 1]]}]))),
        Err(MayBeZero(0, 1))
    );
    assert!(matches!(
        bound("path:2", two, tree(json!([]), json!([{"values": [0, 1]}]))),
        Err(Step(0, _))
    ));

    // [a 1; 1 d] over GF(3) is singular exactly when a = d.
    let (one, both) = (json!({"pivots": [[0, 0]]}), json!({"pivots": [[0, 0], [1, 1]]}));
    let (a, d) = (json!({"values": [0, 0]}), json!({"values": [1, 1]}));
    let check = |nodes: Value| bound("path:2", three.clone(), tree(json!([[0, 1]]), nodes));
    assert_eq!(check(json!([a, d, one, both, d, both, one])), Ok(1));
    assert_eq!(check(json!([a, d, both])), Err(MayBeZero(1, 1)));
    assert_eq!(check(json!([a, d, one, both, both])), Err(MayBeZero(1, 1)));
    assert_eq!(check(json!([a, d, one, both])), Err(Open));
    assert!(matches!(check(json!([one, one])), Err(Step(1, _))));
    assert_eq!(
        bound("cycle:3", three.clone(), tree(json!([[0, 1], [1, 2], [0, 2]]), json!([one]))),
        Err(NotForest(0, 2))
    );
    assert_eq!(
        bound("path:3", three.clone(), tree(json!([[0, 2]]), json!([one]))),
        Err(MayBeZero(0, 2))
    );
    assert_eq!(bound("path:3", three, tree(json!([[0, 0]]), json!([one]))), Err(NotForest(0, 0)));
}

#[test]
fn a_bound_above_the_inertia_leaves_no_matrix() {
    let path = json!({"forcing": [[0, 1], [1, 2], [2, 3]]});
    assert_eq!(bound("path:4", json!({"positive": 2, "negative": 1}), path.clone()), Ok(3));
    assert_eq!(
        bound("path:4", json!({"positive": 1, "negative": 1}), path.clone()),
        Ok(IMPOSSIBLE)
    );
    assert_eq!(bound("path:4", json!({"negative": 1}), path), Ok(3));
}

#[test]
fn the_symmetries_of_a_branch_are_not_multiplied() {
    // The turn takes 0 to 1, and only its square would take 0 to 2.
    let nonzero_at = |v: usize| {
        let nonzero = json!({"forcing": [[v, v]]});
        let branch =
            json!({"entry": [0, 0], "symmetries": [[1, 2, 0]], "zero": {}, "nonzero": nonzero});
        bound("cycle:3", real(), json!({"branch": branch}))
    };
    assert_eq!([1, 2].map(nonzero_at), [Ok(1), Err(MayBeZero(2, 2))]);
}

#[test]
fn a_leaf_has_a_free_diagonal() {
    let step = json!({"vertices": [0], "cut": 1, "without": {}, "with": {}, "leaf": 0});
    let proof = json!({"peel": {"steps": [step], "rest": {}}});
    let check = |pattern| bound(pattern, json!({"pattern": true}), proof.clone());
    assert_eq!(["?*;*?", "0*;*?"].map(check), [Ok(1), Err(NotFree(0, 0))]);
}

#[test]
fn trees_and_systems_are_limited_in_their_order() {
    let tree = json!({"exhaust": {"ones": [], "nodes": [{"pivots": []}]}});
    let check = |name| bound(name, json!({"field": "GF(2)"}), tree.clone());
    assert_eq!(
        ["empty:64", "empty:65"].map(check),
        [Ok(0), Err(Limit("the order of an exhausted pattern"))]
    );
    let system = json!({"algebra": {"rank": 0, "encoding": "paper", "steps": []}});
    assert!(matches!(bound("empty:101", real(), system), Err(Limit(_))));
}
