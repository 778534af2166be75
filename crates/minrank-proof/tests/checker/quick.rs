//! The quick route, against the plain checker.

use fastrand::Rng;
use minrank_core::{Graph, SmallGraph};
use minrank_exact::FiniteField;
use minrank_proof::quick::{COORDINATE_BOUND, Gram, LANES, Route};
use minrank_proof::{Force, Problem, Proof, Record, Rejection, Witness, WitnessError};
use serde_json::json;

use crate::{graph, problem};

fn problems() -> [(Route, Problem); 3] {
    [
        (Route::Symmetric, problem(json!({}))),
        (Route::Semidefinite, problem(json!({"matrices": "psd"}))),
        (Route::Binary, problem(json!({"field": "GF(2)"}))),
    ]
}

/// The nonzero entries of UᵀDU on and above the diagonal.
fn entries(route: Route, order: usize, matrix: &Gram) -> Vec<(usize, usize, i64)> {
    let [rank, planes, negative] = [matrix.rank, matrix.planes, matrix.negative].map(usize::from);
    let u = |k: usize, v: usize| i64::from(matrix.coordinates[k][v]);
    let entry = |i, j| {
        let plane = |p: usize| u(2 * p, i) * u(2 * p + 1, j) + u(2 * p + 1, i) * u(2 * p, j);
        let square = |k| u(k, i) * u(k, j);
        let sum = (0..planes).map(plane).chain((2 * planes..rank - negative).map(square));
        let value = sum.sum::<i64>() - (rank - negative..rank).map(square).sum::<i64>();
        if route == Route::Binary { value.rem_euclid(2) } else { value }
    };
    let places = (0..order).flat_map(|i| (i..order).map(move |j| (i, j)));
    places.map(|(i, j)| (i, j, entry(i, j))).filter(|entry| entry.2 != 0).collect()
}

/// The forces that follow from a set, one at a time.
fn forces(route: Route, graph: &Graph, set: u16) -> Vec<(usize, usize)> {
    let edges = graph.edges().iter().map(|&(i, j)| (i as usize, j as usize));
    let arcs: Vec<_> = edges.flat_map(|(i, j)| [(i, j), (j, i)]).collect();
    let mut white: Vec<bool> = (0..graph.order()).map(|v| set >> v & 1 == 0).collect();
    let is_force = |white: &[bool], (u, v): (usize, usize)| {
        let mut part = white.to_vec();
        if route == Route::Semidefinite {
            part = (0..white.len()).map(|w| w == v).collect();
            while let Some(arc) = arcs.iter().find(|&&(a, b)| part[a] && white[b] && !part[b]) {
                part[arc.1] = true;
            }
        }
        !arcs.iter().any(|&(a, b)| a == u && b != v && part[b])
    };
    let mut forces = Vec::new();
    while let Some(&(u, v)) =
        arcs.iter().find(|&&(u, v)| !white[u] && white[v] && is_force(&white, (u, v)))
    {
        white[v] = false;
        forces.push((u, v));
    }
    forces
}

/// Whether the plain checker accepts the record that says the same.
fn is_true((route, problem): (Route, Problem), graph: &Graph, matrix: &Gram, set: u16) -> bool {
    let (rank, forces) = (usize::from(matrix.rank), forces(route, graph, set));
    let white = (0..graph.order()).filter(|v| set >> v & 1 == 0).count();
    let entries = entries(route, graph.order(), matrix).into_iter();
    let witness = match route {
        Route::Binary => Witness::Finite(
            FiniteField::new(2).unwrap(),
            entries.map(|(i, j, _)| (i, j, 1)).collect(),
        ),
        _ => Witness::Rational(entries.map(|(i, j, value)| (i, j, value.into())).collect()),
    };
    let proof = match route {
        Route::Semidefinite => Proof::Semidefinite(forces),
        _ => Proof::Forcing(forces.into_iter().map(|(u, v)| Force::Single(u, v)).collect()),
    };
    let record = Record::new(graph.clone(), problem, (rank, proof), Some((rank, witness)));
    white == rank && record.check(None).is_ok()
}

/// A matrix, its graph, and a set of the right size that forces if a few tries find one.
fn planted(route: Route, rng: &mut Rng) -> (Graph, Gram, u16) {
    let (order, largest) =
        (rng.usize(2..=LANES), [1, 2, COORDINATE_BOUND as i8 - 1][rng.usize(..3)]);
    let rank = rng.usize(1..order);
    let planes = if route == Route::Semidefinite { 0 } else { rng.usize(..=rank / 2) };
    let negative = if route == Route::Semidefinite { 0 } else { rng.usize(..=rank - 2 * planes) };
    let [rank, planes, negative] = [rank, planes, negative].map(|count| count as u8);
    let mut matrix = Gram { coordinates: [[0; LANES]; LANES], rank, planes, negative };
    // What lies beyond the order and the rank is filled too, and must not count.
    let density = (0.8 + 2.0 * rng.f64()) / f64::from(rank);
    for value in matrix.coordinates.as_flattened_mut() {
        *value = if rng.f64() < density { rng.i8(-largest..=largest) } else { 0 };
    }
    let edges = entries(route, order, &matrix).into_iter().map(|(i, j, _)| (i, j));
    let graph = Graph::new(order, edges.filter(|(i, j)| i != j)).unwrap();
    let (mut vertices, mut set): (Vec<usize>, _) = ((0..order).collect(), 0);
    for _ in 0..30 {
        rng.shuffle(&mut vertices);
        set = vertices[rank.into()..].iter().map(|v| 1 << v).sum();
        if forces(route, &graph, set).len() == usize::from(rank) {
            break;
        }
    }
    (graph, matrix, set)
}

#[test]
fn it_accepts_just_what_the_plain_checker_does() {
    let rng = &mut Rng::with_seed(1);
    for (route, problem) in problems() {
        assert_eq!(Route::of(&problem), Some(route));
        let (mut accepted, mut spoilt) = (0, 0);
        for _ in 0..1_500 {
            let (graph, matrix, set) = planted(route, rng);
            let agreed = |graph: &Graph, matrix: &Gram, set| {
                let verdict = route.check(&SmallGraph::of(graph).unwrap(), matrix, set).ok();
                let expected = is_true((route, problem), graph, matrix, set);
                assert_eq!(verdict, expected.then_some(matrix.rank.into()), "{matrix:?} {set:b}");
                expected
            };
            if !agreed(&graph, &matrix, set) {
                continue;
            }
            accepted += 1;
            let (u, v) = (rng.usize(..graph.order()), rng.usize(..graph.order()));
            let mut changed = matrix;
            changed.coordinates[rng.usize(..usize::from(matrix.rank))][v] = rng.i8(-2..=2);
            spoilt += usize::from(!agreed(&graph, &changed, set));
            spoilt += usize::from(!agreed(&graph, &matrix, set ^ 1 << u ^ 1 << v));
            assert!(!agreed(&graph, &matrix, set ^ 1 << v));
            assert!(!agreed(&graph, &Gram { rank: matrix.rank + 1, ..matrix }, set));
            if u < v {
                let edges = graph.edges().iter().map(|&(i, j)| (i as usize, j as usize));
                let mut edges: Vec<_> = edges.filter(|&edge| edge != (u, v)).collect();
                edges.extend((edges.len() == graph.size()).then_some((u, v)));
                assert!(!agreed(&Graph::new(graph.order(), edges).unwrap(), &matrix, set));
            }
        }
        assert!(accepted > 200 && spoilt > 100, "{route:?}: {accepted}, {spoilt}");
    }
}

#[test]
fn each_forgery_is_rejected_for_its_reason() {
    let path = SmallGraph::of(&graph("path:3")).unwrap();
    let gram = |rows: [[i8; 3]; 2], planes, negative| {
        let mut coordinates = [[0; LANES]; LANES];
        (0..2).for_each(|k| coordinates[k][..3].copy_from_slice(&rows[k]));
        Gram { coordinates, rank: 2, planes, negative }
    };
    let (edges, star) = ([[1, 1, 0], [0, 1, 1]], [[0, 1, 0], [1, 0, 1]]);
    let check = |route: Route, matrix: Gram, set| route.check(&path, &matrix, set);
    assert_eq!(check(Route::Symmetric, gram(star, 1, 0), 0b001), Ok(2));
    assert_eq!(check(Route::Semidefinite, gram(edges, 0, 0), 0b010), Ok(2));
    for (set, proved) in [(0b010, 0), (0b011, 1), (0, 0)] {
        let error = Rejection::Lower { claimed: 2, proved };
        assert_eq!(check(Route::Symmetric, gram(edges, 0, 0), set), Err(error));
    }
    let (form, size) = ("the order of a form", "the size of a coordinate");
    let indefinite = WitnessError::Signs { positive: 1, negative: 1 };
    for (route, matrix, cause) in [
        (Route::Semidefinite, gram(star, 1, 0), indefinite.clone()),
        (Route::Semidefinite, gram(edges, 0, 1), indefinite),
        (Route::Symmetric, gram(star, 1, 1), WitnessError::Limit(form)),
        (Route::Symmetric, Gram { rank: 17, ..gram(star, 1, 0) }, WitnessError::Limit(form)),
        (Route::Symmetric, gram([[1, 1, 0], [0, 1, 32]], 0, 0), WitnessError::Limit(size)),
        (Route::Symmetric, gram([[32, 1, 0], [0, 1, 32]], 0, 0), WitnessError::Limit(size)),
        (Route::Symmetric, gram([[1, 1, 0], [0, 1, -128]], 0, 0), WitnessError::Limit(size)),
        (Route::Symmetric, gram([[1, 1, 1], [0, 1, 1]], 0, 0), WitnessError::NotZero(0, 2)),
        (Route::Binary, gram([[1, 1, 0], [0, 1, 2]], 0, 0), WitnessError::Zero(1, 2)),
    ] {
        assert_eq!(check(route, matrix, 0b001), Err(cause.into()));
    }
    // Two wrong entries in each row do not cancel.
    let triangle = SmallGraph::of(&graph("cycle:3")).unwrap();
    let zero = Route::Symmetric.check(&triangle, &gram([[0; 3]; 2], 0, 0), 0b001);
    assert_eq!(zero, Err(WitnessError::Zero(0, 1).into()));
}

#[test]
fn the_largest_entries_do_not_overflow() {
    let complete = SmallGraph::of(&graph("complete:16")).unwrap();
    let coordinates = [[COORDINATE_BOUND as i8 - 1; LANES]; LANES];
    for negative in [0, 16] {
        let matrix = Gram { coordinates, rank: 16, planes: 0, negative };
        let only_the_rank = Rejection::Lower { claimed: 16, proved: 1 };
        assert_eq!(Route::Symmetric.check(&complete, &matrix, !1), Err(only_the_rank));
    }
}

#[test]
fn any_other_problem_has_no_route() {
    for keys in [
        json!({"diagonal": "zero"}),
        json!({"diagonal": "nonzero"}),
        json!({"diagonal": "loops"}),
        json!({"negative": 1}),
        json!({"matrices": "psd", "positive": 3}),
        json!({"matrices": "psd", "field": "C"}),
        json!({"matrices": "skew"}),
        json!({"field": "GF(4)"}),
    ] {
        assert_eq!(Route::of(&problem(keys.clone())), None, "{keys}");
    }
}
