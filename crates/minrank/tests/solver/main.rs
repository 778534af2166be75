//! The solver against brute force, planted answers and itself. Every answer that these tests see
//! has passed the checker, so they are about deciding, and about the checker and solver not being
//! wrong together. `MINRANK_TEST_EFFORT` multiplies the number of random cases.

mod brute;
mod descent;
mod family;
mod find;
mod formulas;
mod large;
mod methods;
mod parameters;
mod products;
mod threads;
mod variants;

use fastrand::Rng;
use minrank::graph::named;
use minrank::{Answer, Graph, Options, Problem};

/// A name, or graph6.
fn graph(text: &str) -> Graph {
    named(text).map_or_else(|| Graph::decode(text.as_bytes()).unwrap(), Result::unwrap)
}

/// Every graph on at most this many vertices, up to 7.
fn atlas(order: usize) -> impl Iterator<Item = Graph> {
    (0..=1252).map(|k| graph(&format!("atlas:{k}"))).take_while(move |graph| graph.order() <= order)
}

/// The problem for words such as `GF(3) skew` or `R symmetric zero`.
fn problem(words: &str) -> Problem {
    let mut words = words.split(' ');
    let (field, matrices, diagonal) = (
        words.next().unwrap(),
        words.next().unwrap_or("symmetric"),
        words.next().unwrap_or("free"),
    );
    Problem::new(field.parse().unwrap(), matrices.parse().unwrap(), diagonal.parse().unwrap())
}

/// A decided answer, which has also been written, read back and checked with no trusted step.
fn decided(graph: &Graph, options: &Options) -> Answer {
    let answer = minrank::solve(graph, options).unwrap();
    assert!(answer.is_decided(), "{answer}");
    assert_eq!(
        minrank::verify_strictly(answer.record().to_json().as_bytes()).as_ref(),
        Ok(&answer)
    );
    answer
}

fn rank(graph: &Graph, words: &str) -> usize {
    decided(graph, &Options::new(problem(words))).lower()
}

fn cases(count: usize) -> std::ops::Range<usize> {
    0..count * std::env::var("MINRANK_TEST_EFFORT").map_or(1, |effort| effort.parse().unwrap())
}

fn random_graph(order: usize, rng: &mut Rng) -> Graph {
    let density = 0.15 + 0.75 * rng.f64();
    let pairs = (0..order).flat_map(|j| (0..j).map(move |i| (i, j)));
    Graph::new(order, pairs.filter(|_| rng.f64() < density)).unwrap()
}

fn shuffled(graph: &Graph, rng: &mut Rng) -> Graph {
    let mut image: Vec<usize> = (0..graph.order()).collect();
    rng.shuffle(&mut image);
    graph.relabelled(&image).unwrap()
}

fn edges(graph: &Graph) -> impl Iterator<Item = (usize, usize)> + '_ {
    graph.edges().iter().map(|&(i, j)| (i as usize, j as usize))
}

fn adjacent(graph: &Graph, u: usize, v: usize) -> bool {
    edges(graph).any(|edge| edge == (u, v) || edge == (v, u))
}
