//! The strong Arnold property: its rules, the rules that lose it, and its matrices.

use minrank_proof::RuleError::*;
use minrank_proof::{IMPOSSIBLE, Rejection, RuleError, WitnessError};
use serde_json::{Value, json};

use crate::witnesses::{check, fails};
use crate::{bound, corpus, graph, proving, real};

fn xi() -> Value {
    json!({"strong": true})
}

fn nu() -> Value {
    json!({"strong": true, "matrices": "psd"})
}

fn mu() -> Value {
    json!({"strong": true, "edges": "negative", "negative": 1, "has_negative": true})
}

fn with(mut keys: Value, key: &str, value: Value) -> Value {
    keys[key] = value;
    keys
}

fn out_of_scope(result: Result<usize, RuleError>) -> bool {
    matches!(result, Err(Scope(_)))
}

/// For the star with the centre 0 and four leaves, whose M is 3 and whose ξ is 2.
fn hop() -> Value {
    json!({"supergraph": {"edges": [[1, 2], [2, 3]], "proof": {"forcing": [[1, 2], [2, 3], [0, 4]]}}})
}

#[test]
fn edges_can_be_added() {
    assert_eq!(bound("star:4", xi(), hop()), Ok(3));
    assert!(out_of_scope(bound("star:4", real(), hop())));
    assert!(out_of_scope(bound("star:4", with(xi(), "diagonal", json!("zero")), hop())));
    let adding =
        |edges: Value| bound("star:4", xi(), json!({"supergraph": {"edges": edges, "proof": {}}}));
    assert_eq!(adding(json!([[0, 1]])), Err(MayBeNonzero(0, 1)));
    assert_eq!(adding(json!([[1, 5]])), Err(NoVertex(5)));
    for edges in [json!([[1, 1]]), json!([[2, 1]]), json!([[1, 2], [1, 2]])] {
        assert!(matches!(adding(edges), Err(Fails(_))));
    }
    // The new edges have no sign, and a zero on the diagonal need not stay.
    let planar = json!({"supergraph": {"edges": [[0, 1]], "proof": {"planar": [[1], [0]]}}});
    assert!(out_of_scope(bound("empty:2", mu(), planar)));
    let branch =
        |zero, nonzero| json!({"branch": {"entry": [1, 1], "zero": zero, "nonzero": nonzero}});
    assert_eq!(bound("star:4", xi(), branch(json!({"dimension": 2}), hop())), Ok(3));
    assert!(out_of_scope(bound("star:4", xi(), branch(hop(), hop()))));
}

#[test]
fn a_part_of_a_matrix_loses_the_property() {
    let count = json!({"dimension": 9});
    let induced = json!({"induced": {"vertices": [0, 1, 2], "proof": count}});
    let mut terms = json!(vec![[json!({}), json!({})]; 6]);
    terms[0][0] = count.clone();
    for proof in [
        induced.clone(),
        json!({"peel": {"steps": [], "rest": count}}),
        json!({"peel": {"steps": [{"vertices": [1], "cut": 0, "with": count}], "rest": {}}}),
        json!({"separation": {"pair": [0, 1], "side": [2], "terms": terms}}),
    ] {
        assert!(out_of_scope(bound("star:4", xi(), proof)));
    }
    for keys in [nu(), mu()] {
        assert_eq!(bound("star:4", keys, induced.clone()), Ok(0));
    }
    for (key, value) in [
        ("negative", json!(2)),
        ("edges", json!("positive")),
        ("positive", json!(3)),
        ("diagonal", json!("nonzero")),
    ] {
        assert!(out_of_scope(bound("star:4", with(mu(), key, value), induced.clone())), "{key}");
    }
    assert!(out_of_scope(bound("star:4", json!({"matrices": "psd"}), induced)));
}

#[test]
fn an_even_rank_keeps_the_property() {
    let hollow = with(xi(), "diagonal", json!("zero"));
    assert_eq!(bound("star:4", hollow, json!({"even": {"dimension": 2}})), Ok(4));
}

#[test]
fn one_component_is_singular() {
    let proof = json!({"components": [{"forcing": [[0, 1]]}, {"forcing": [[0, 1], [1, 2]]}]});
    assert_eq!(bound("K3 ∪ P3", xi(), proof.clone()), Ok(4));
    assert!(out_of_scope(bound("K3 ∪ P3", real(), proof.clone())));
    assert!(matches!(bound("3P3", xi(), proof), Err(Fails(_))));
    assert!(matches!(bound("empty:0", xi(), json!({"components": []})), Err(Fails(_))));
}

#[test]
fn the_edges_bound_the_nullity() {
    // K33 and the Heawood graph need the 1 that being bipartite adds, and the Petersen graph has none to spare.
    for (name, nullity) in [
        ("K3,3", 4),
        ("petersen", 5),
        ("heawood", 6),
        ("empty:1", 1),
        // Each isolated vertex is a bipartite component.
        ("empty:3", 2),
        ("K3", 2),
        ("path:2", 1),
        ("prism:3", 3),
    ] {
        let order = graph(name).order();
        assert_eq!(bound(name, xi(), json!({"dimension": nullity})), Ok(order - nullity), "{name}");
        assert!(
            matches!(bound(name, xi(), json!({"dimension": nullity - 1})), Err(Fails(_))),
            "{name}"
        );
    }
    assert!(out_of_scope(bound("petersen", real(), json!({"dimension": 5}))));
}

#[test]
fn drawings_in_the_plane() {
    let check = |name, around: Value| bound(name, mu(), json!({"planar": around}));
    let tetrahedron = json!([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]]);
    assert_eq!(check("K4", tetrahedron.clone()), Ok(1));
    assert_eq!(check("K3", tetrahedron.clone()), Ok(1));
    assert_eq!(check("K4 ∪ K1", json!([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1], []])), Ok(2));
    for (name, around) in [
        ("K4", json!([[1, 2, 3], [0, 2, 3], [0, 1, 3], [0, 1, 2]])),
        ("K5", tetrahedron.clone()),
        ("K4", json!([[1, 2], [0, 2], [0, 1], []])),
        ("K4", json!([[1, 2, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1], []])),
        ("K4", json!([[1, 2, 3, 3], [0, 3, 2], [0, 1, 3], [0, 2, 1]])),
    ] {
        assert!(matches!(check(name, around), Err(Fails(_))), "{name}");
    }
    for keys in [
        xi(),
        nu(),
        with(mu(), "strong", json!(false)),
        with(mu(), "negative", json!(2)),
        with(mu(), "edges", json!("positive")),
    ] {
        assert!(out_of_scope(bound("K4", keys, json!({"planar": tetrahedron}))));
    }
}

#[test]
fn no_order_of_the_neighbours_draws_k33() {
    for turns in 0..64 {
        let list = |v: usize| {
            let first = if v < 3 { 3 } else { 0 };
            [0, 1 + (turns >> v & 1), 2 - (turns >> v & 1)].map(|k| first + k)
        };
        let around: Vec<_> = (0..6).map(list).collect();
        let record = proving(graph("K3,3"), mu(), 0, json!({"planar": around}));
        let cause = Fails("the drawing does not fit Euler's formula");
        assert_eq!(record.check(None), Err(Rejection::Rule { rule: "planar", cause }));
    }
}

#[test]
fn a_system_holds_the_property_only_where_the_matrices_have_it() {
    // For two isolated vertices and rank 0, the lines are x0 = 0, x1 = 0 and x0·x2 + x1·x3 - 1 = 0.
    let steps = json!([{"sum": [["x2", 0], ["x3", 1], ["-1", 2]]}, {"absurd": 3}]);
    let encoding = json!({"reduced": {"ones": [], "forces": []}});
    let proof = |strong| json!({"algebra": {"rank": 0, "encoding": encoding, "strong": strong, "steps": steps}});
    assert_eq!(bound("empty:2", xi(), proof(true)), Ok(1));
    assert!(out_of_scope(bound("empty:2", real(), proof(true))));
    assert!(matches!(bound("empty:2", xi(), proof(false)), Err(Refutation(_))));
    assert_ne!(bound("empty:2", xi(), proof(true)), Ok(IMPOSSIBLE));
}

#[test]
fn a_matrix_must_have_the_property_and_the_signs() {
    let star = |diagonal: &[usize], edge: &str| {
        let entries =
            (1..5).map(|v| json!([0, v, edge])).chain(diagonal.iter().map(|v| json!([v, v, "1"])));
        json!({"kind": "rational", "entries": entries.collect::<Vec<_>>()})
    };
    assert_eq!(check("star:4", real(), 2, &star(&[], "1")), Ok(()));
    assert_eq!(check("star:4", xi(), 2, &star(&[], "1")), fails(WitnessError::NotStrong));
    assert_eq!(check("star:4", xi(), 3, &star(&[1], "1")), Ok(()));
    let zero = json!({"kind": "rational", "entries": []});
    assert_eq!(check("empty:1", xi(), 0, &zero), Ok(()));
    assert_eq!(check("empty:2", xi(), 0, &zero), fails(WitnessError::NotStrong));
    assert_eq!(check("star:4", mu(), 3, &star(&[1], "-1")), Ok(()));
    assert_eq!(check("star:4", mu(), 3, &star(&[1], "1")), fails(WitnessError::Sign(0, 1)));
    let laplacian =
        json!({"kind": "rational", "entries": [[0, 0, "1"], [0, 1, "-1"], [1, 1, "1"]]});
    assert_eq!(
        check("K2", mu(), 1, &laplacian),
        fails(WitnessError::Signs { positive: 1, negative: 0 })
    );
    assert_eq!(bound("K1", mu(), json!({})), Ok(1));

    // √2 and its conjugate are two matrices, with opposite signs.
    let root = |interval| json!({"kind": "algebraic", "minpoly": ["-2", "0", "1"], "interval": interval, "entries": [[0, 1, ["0", "1"]]]});
    assert_eq!(check("K2", mu(), 2, &root(json!(["-2", "-1"]))), Ok(()));
    assert_eq!(check("K2", mu(), 2, &root(json!(["1", "2"]))), fails(WitnessError::Sign(0, 1)));

    // The rank of an exact summand says nothing of the property.
    let mut disguised = star(&[], "1");
    (disguised["kind"], disguised["parts"]) = (json!("enclosure"), json!([]));
    disguised["exact"] = disguised["entries"].clone();
    assert_eq!(check("star:4", real(), 2, &disguised), Ok(()));
    assert!(matches!(
        check("star:4", xi(), 2, &disguised),
        Err(Rejection::Witness(WitnessError::Enclosure(_)))
    ));
    assert_eq!(
        check("star:4", json!({"edges": "negative"}), 2, &disguised),
        fails(WitnessError::Sign(0, 1))
    );
}

#[test]
fn the_property_needs_real_symmetric_matrices_and_known_edges() {
    for (key, value) in [
        ("field", "C"),
        ("field", "GF(3)"),
        ("matrices", "skew"),
        ("matrices", "general"),
        ("edges", "free"),
    ] {
        let record = proving(graph("K2"), with(xi(), key, json!(value)), 0, json!({}));
        assert!(matches!(corpus::check(&record.to_json()), Err(Rejection::Problem(_))), "{value}");
    }
}

#[test]
fn a_drawing_on_the_torus_bounds_mu_by_six() {
    let around: Vec<Vec<usize>> =
        (0..7).map(|v| [1, 3, 2, 6, 4, 5].map(|k| (v + k) % 7).into()).collect();
    assert_eq!(bound("K7", mu(), json!({"toroidal": around})), Ok(1));
    assert!(matches!(bound("K7", mu(), json!({"planar": around})), Err(Fails(_))));
    assert!(out_of_scope(bound("K7", xi(), json!({"toroidal": around}))));
    // The last list is not for a further vertex, and an order that takes more handles will not do.
    assert!(matches!(bound("K6", mu(), json!({"toroidal": around})), Err(Fails(_))));
    let sorted: Vec<Vec<usize>> = (0..7).map(|v| (0..7).filter(|&u| u != v).collect()).collect();
    assert!(matches!(bound("K7", mu(), json!({"toroidal": sorted})), Err(Fails(_))));
}
