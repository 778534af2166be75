//! Graphs that are too large for the exact searches, with a planted matrix or a known rank.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use fastrand::Rng;
use minrank::{Answer, Event, Graph, Observer, Options};

use crate::{adjacent, cases, decided, edges, graph, problem, shuffled};

/// The answer of a search that is stopped once it has this rank. It has been read back.
fn reached(graph: &Graph, mut options: Options, rank: usize) -> Answer {
    let stop = Arc::new(AtomicBool::new(false));
    options.interrupt = Some(stop.clone());
    options.observer = Some(Observer::new(move |event| {
        if let Event::Trying { upper: Some(upper), .. } = event {
            stop.store(*upper <= rank, Ordering::Relaxed);
        }
    }));
    let answer = minrank::solve(graph, &options).unwrap();
    assert!(answer.upper().is_some_and(|upper| upper <= rank), "{answer}");
    assert_eq!(
        minrank::verify_strictly(answer.record().to_json().as_bytes()).as_ref(),
        Ok(&answer)
    );
    answer
}

fn with_density(order: usize, density: f64, rng: &mut Rng) -> Graph {
    let pairs = (0..order).flat_map(|j| (0..j).map(move |i| (i, j)));
    Graph::new(order, pairs.filter(|_| rng.f64() < density)).unwrap()
}

/// A random tree, and some more edges.
pub fn sparse(order: usize, more: usize, rng: &mut Rng) -> Graph {
    let mut all: std::collections::BTreeSet<_> = (1..order).map(|v| (rng.usize(..v), v)).collect();
    while all.len() < order - 1 + more {
        let v = rng.usize(1..order);
        all.insert((rng.usize(..v), v));
    }
    Graph::new(order, all).unwrap()
}

/// The rank at which the equations of a null space are as many as the edges.
fn counted(graph: &Graph) -> usize {
    graph.order() - (0..).take_while(|k| k * (k + 1) / 2 <= graph.size() + 1).last().unwrap()
}

#[test]
fn descent_comes_near_the_count_of_dimensions_in_every_class() {
    let graph = with_density(28, 0.5, &mut Rng::with_seed(1));
    for (words, above) in
        [("R", 3), ("R psd", 3), ("C hermitian", 3), ("R symmetric zero", 7), ("R skew", 7)]
    {
        let answer = reached(&graph, Options::new(problem(words)), counted(&graph) + above);
        assert_eq!(answer.witness().unwrap().kind(), "enclosure", "{words}");
    }
}

#[test]
fn a_small_nullity_has_a_small_enclosure_beyond_one_word() {
    let (cycle, mut rng) = (graph("cycle:80"), Rng::with_seed(2));
    let mut ends: Vec<usize> = (0..80).collect();
    rng.shuffle(&mut ends);
    let chords =
        ends.chunks(2).map(|pair| (pair[0], pair[1])).filter(|&(u, v)| !adjacent(&cycle, u, v));
    let cubic = Graph::new(80, edges(&cycle).chain(chords)).unwrap();
    let answer = reached(&cubic, Options::default(), 71);
    let (_, kernels) = answer.witness().unwrap().as_enclosure().unwrap();
    assert_eq!((kernels.len(), answer.record().format()), (1, 2));
}

#[test]
fn a_planar_graph_is_enclosed_with_its_local_null_vectors() {
    let answer =
        decided(&graph("WyS?WkC?G@_eEoCOK?AO??ERO@??QGS?`??p?AQ_IiO?oCK"), &Options::default());
    assert_eq!(answer.rank(), Some(18));
    assert!(!answer.witness().unwrap().as_enclosure().unwrap().1[0].locals.is_empty());
}

#[test]
fn very_sparse_graphs_are_decided() {
    let mut rng = Rng::with_seed(3);
    for _ in cases(4) {
        let graph = sparse(rng.usize(66..90), 14, &mut rng);
        let [first, second] = [shuffled(&graph, &mut rng), graph]
            .map(|graph| decided(&graph, &Options::default()).rank());
        assert_eq!(first, second);
    }
}
