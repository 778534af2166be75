//! The strategies that lower the upper bound, by finding matrices.

pub(super) mod cliques;
pub(super) mod descent;
pub(super) mod exterior;
pub(super) mod factors;
pub(super) mod invariant;
pub(super) mod kronecker;
pub(super) mod laplacian;
pub(super) mod loopless;
pub(super) mod obvious;
pub(super) mod orthogonal;
pub(super) mod partition;
pub(super) mod points;
pub(super) mod product;
pub(super) mod prune;
pub(super) mod spectrum;
pub(super) mod symmetric;
pub(super) mod vectors;

use minrank_proof::{Invariances, Problem};

use crate::search::Task;
use crate::tuning;

/// Whether the pattern is so small that the searches, which nearly always settle it, go first.
fn waits(task: &Task) -> bool {
    task.order() <= tuning::SEARCHED_ORDER && task.bounds.rounds <= tuning::QUICK_ROUNDS
}

/// Whether a matrix of this rank would bring the task nearer to its goal.
fn improves(task: &Task, rank: usize) -> bool {
    task.open_ranks().any(|open| rank <= open)
}

/// The pairs (positive, negative) of this rank that are worth a search, the most balanced first.
fn signatures(
    problem: Problem,
    is_signed: bool,
    rank: usize,
) -> impl Iterator<Item = (usize, usize)> + use<> {
    // Negation swaps the counts, so one order of each pair is enough where it is allowed.
    let orders = 2 - usize::from(problem.invariances(is_signed).has(Invariances::NEGATION));
    (0..=rank / 2).rev().flat_map(move |fewer| {
        let pairs = [(rank - fewer, fewer), (fewer, rank - fewer)].into_iter();
        pairs.filter(move |&(p, q)| problem.allows_signs(p, q)).take(orders)
    })
}
