//! The algebraic methods, the limits, and what is built on an answer.

use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use minrank::{Event, Method, Observer, Options, Search, Strategy, Witness};
use minrank_exact::Rational;
use minrank_proof::{Pattern, Proof};

use crate::{atlas, decided, graph, problem, rank};

#[test]
fn the_methods_agree() {
    for (words, order) in [
        ("R", 5),
        ("R psd", 4),
        ("C", 4),
        ("R skew", 5),
        ("R symmetric zero", 4),
        ("C hermitian", 3),
    ] {
        for graph in atlas(order) {
            let expected = rank(&graph, words);
            for (method, search) in [
                (Method::Paper, None),
                (Method::Paper, Some(Search::Binary)),
                (Method::Algebraic, None),
            ] {
                let mut options = Options::new(problem(words));
                (options.method, options.search) = (method, search);
                assert_eq!(
                    minrank::solve(&graph, &options).unwrap().rank(),
                    Some(expected),
                    "{} {words} {method}",
                    graph.encode()
                );
            }
        }
    }
}

#[test]
fn the_papers_method_goes_through_example_1() {
    let iterations = Arc::new(Mutex::new(Vec::new()));
    let (mut options, seen) = (Options::default(), iterations.clone());
    options.method = Method::Paper;
    options.observer = Some(Observer::new(move |event| {
        if let Event::Iteration { order, variables, solvable, .. } = *event {
            seen.lock().unwrap().push((order, variables, solvable));
        }
    }));
    assert_eq!(decided(&graph("path:4"), &options).rank(), Some(3));
    assert_eq!(
        *iterations.lock().unwrap(),
        [(1, 10, false), (2, 10, false), (3, 10, false), (4, 10, true)]
    );
}

#[test]
fn descent_and_pinning_find_integer_matrices_on_their_own() {
    let mut options = Options::default();
    options.without = Strategy::all()
        .filter(|strategy| ![Strategy::Forcing, Strategy::Descent].contains(strategy))
        .collect();
    for (name, rank) in
        [("petersen", 5), ("atlas:679", 4), ("wheel:9", 6), ("I?b@aVoN?", 5), ("ICQf@pS]?", 5)]
    {
        let answer = decided(&graph(name), &options);
        assert_eq!(answer.rank(), Some(rank));
        assert!(
            matches!(answer.witness(), Some(Witness::Rational(entries)) if entries.iter().all(|entry| entry.2.is_int()))
        );
    }
}

#[test]
fn automorphisms_prune_the_cases_on_the_diagonal() {
    let mut options = Options::default();
    options.without = vec![Strategy::Peel, Strategy::Pendant];
    let answer = decided(&graph("sun:7"), &options);
    assert_eq!(answer.rank(), Some(11));
    assert!(matches!(answer.proof(), Proof::Branch(branch) if !branch.symmetries.is_empty()));
}

#[test]
fn a_limit_gives_an_interval_that_verifies() {
    let hard = graph("paley:61");
    let (mut timed, mut interrupted, mut cramped) =
        (Options::default(), Options::default(), Options::default());
    timed.time_limit = Some(Duration::ZERO);
    interrupted.interrupt = Some(Arc::new(AtomicBool::new(true)));
    (cramped.method, cramped.memory_limit) = (Method::Algebraic, Some(1_000));
    for (options, words) in
        [(timed, "time limit"), (interrupted, "interrupted"), (cramped, "memory limit")]
    {
        let answer = minrank::solve(&hard, &options).unwrap();
        assert!(answer.note().unwrap().contains(words), "{answer}");
        assert!(Some(answer.lower()) < answer.upper());
        assert_eq!(minrank::verify_strictly(answer.record().to_json().as_bytes()), Ok(answer));
    }
}

#[test]
fn a_chosen_eigenvalue_has_the_maximum_multiplicity() {
    let answer = decided(&graph("petersen"), &Options::default());
    let value = Rational::from(-7) / Rational::from(3);
    let Ok(Witness::Rational(mut entries)) = answer.with_eigenvalue(&value) else {
        panic!("not rational")
    };
    entries.iter_mut().filter(|(i, j, _)| i == j).for_each(|entry| entry.2 -= &value);
    entries.retain(|entry| !entry.2.is_zero());
    let inertia = Witness::Rational(entries)
        .check(&Pattern::of(answer.graph(), answer.problem()), answer.problem());
    assert_eq!(inertia.unwrap().rank, 5);
    assert!(
        decided(&graph("petersen"), &Options::new(problem("R psd")))
            .with_eigenvalue(&value)
            .is_err()
    );
}
