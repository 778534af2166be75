//! Over a finite field, a vector for each vertex in turn, from the space that is orthogonal to its
//! earlier non-neighbours.
//!
//! The vertices with the fewest conditions go last. In a large field that reaches the rank just
//! above the degeneracy of the complement with no backtracking. A general matrix has vectors for its
//! rows and for its columns, and no condition within a side.

mod arithmetic;
mod search;
mod space;

use fastrand::Rng;
use minrank_exact::{Field as _, FiniteField};
use minrank_proof::{Entry, Witness};
use minrank_work::Counted;

use self::arithmetic::{Arithmetic, TABLED};
use self::search::Search;
use crate::construct::scalars::{finite_field, nonsquare};
use crate::pattern::sides::Sides;
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn points(task: &mut Task) -> Counted<Next> {
    let (order, pattern, budget) = (task.order(), task.pattern, task.budget);
    let Some(field) = finite_field(&task.problem).filter(|_| order <= tuning::POINT_ORDER) else {
        return Ok(Next::Done);
    };
    let sides = Sides::of(pattern, &task.problem);
    let is_inner = |i, j| sides.as_ref().is_some_and(|sides| sides.is_row(i) == sides.is_row(j));
    let entry = |i, j| if is_inner(i, j) { Entry::Free } else { pattern.entry(i, j) };
    budget.spend((order * order + field.order().min(TABLED).pow(2) as usize) as u64)?;
    let entries: Vec<Vec<Entry>> =
        (0..order).map(|i| (0..order).map(|j| entry(i, j)).collect()).collect();
    let (arithmetic, copies, mut failures) =
        (Arithmetic::new(field), 1 + usize::from(sides.is_some()), 0_u32);
    loop {
        budget.spend((order * order / 8) as u64)?;
        let (vertices, easy) = ordered(&entries, arithmetic.field.order(), &mut task.rng);
        let ranks: Vec<usize> =
            task.open_ranks().filter(|&rank| rank > 0).map(|rank| rank / copies).collect();
        let Some(last) = ranks.len().checked_sub(1) else { return Ok(Next::Done) };
        // The first aim is the rank at which no vertex should run out, and the next one below the best.
        let above = (1 << task.rng.u32(..).trailing_zeros().min(8)) - 1;
        let index = (ranks.partition_point(|&rank| rank < easy) + above).min(last);
        let rank = ranks[if task.rng.usize(..tuning::POINT_LEAP) == 0 { 0 } else { index }];
        let form = form(task, &arithmetic.field, rank, sides.is_some());
        failures += 1;
        let work =
            (tuning::POINT_WORK << failures.trailing_zeros()) + (order * rank).pow(2) as u64 / 32;
        let search = Search::new(&arithmetic, &entries, &form, task.rng.fork());
        let found =
            budget.overdraw(|| budget.attempt(work, |budget| search.run(&vertices, budget)))?;
        if let Some(mut products) = found.flatten() {
            products.retain(|&(i, j, _)| !is_inner(i, j));
            task.offer(Witness::Finite(arithmetic.field.clone(), products));
        }
    }
}

/// The vertices that cannot be zero, each the one with the fewest conditions among those up to it,
/// and the least rank at which each is expected to have a vector.
fn ordered(entries: &[Vec<Entry>], field: u32, rng: &mut Rng) -> (Vec<usize>, usize) {
    // In 256ths of a dimension: a zero takes one, and a nonzero entry log(q / (q - 1)) / log q.
    let weight = |entry: Entry| match entry {
        Entry::Zero => 256,
        Entry::Nonzero => tuning::POINT_NONZERO.get(field as usize - 2).map_or(1, |&weight| weight),
        Entry::Free => 0,
    };
    let mut left: Vec<usize> =
        (0..entries.len()).filter(|&v| entries[v].contains(&Entry::Nonzero)).collect();
    let total = |row: &Vec<Entry>| left.iter().map(|&v| weight(row[v])).sum();
    let (mut weights, mut order, mut most): (Vec<usize>, _, _) =
        (entries.iter().map(total).collect(), Vec::new(), 0);
    while let Some(k) =
        (0..left.len()).min_by_key(|&k| weights[left[k]] + rng.usize(..tuning::POINT_NOISE))
    {
        let v = left.swap_remove(k);
        left.iter().for_each(|&w| weights[w] -= weight(entries[v][w]));
        most = most.max(weights[v]);
        order.push(v);
    }
    order.reverse();
    (order, most / 256 + 1)
}

/// A form of this rank at random, from every class of those that the matrices may have.
fn form(task: &mut Task, field: &FiniteField, rank: usize, is_general: bool) -> Vec<(usize, u32)> {
    let is_hollow = !task.pattern.entries().any(|(i, j, _)| i == j);
    let may_alternate = field.prime() == 2 && rank.is_multiple_of(2) && !is_general;
    let is_twisted = task.rng.bool() && !is_general;
    if task.problem.is_skew() || may_alternate && (is_hollow || is_twisted) {
        (0..rank).map(|k| (k ^ 1, if k % 2 == 0 { field.neg(&1) } else { 1 })).collect()
    } else {
        (0..rank).map(|k| (k, if k == 0 && is_twisted { nonsquare(field) } else { 1 })).collect()
    }
}
