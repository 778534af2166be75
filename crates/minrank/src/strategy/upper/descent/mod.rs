//! Finds a real matrix of low rank numerically, and makes it exact or encloses it.
//!
//! This file chooses the ranks. `way` descends to one, and `certify` turns what it finds into a
//! witness.

mod certify;
mod way;

use minrank_proof::Field;
use minrank_work::Counted;

use self::certify::{Certify, Corner};
use self::way::Found;
use crate::numeric::entries::Matrix;
use crate::numeric::frame::Constraints;
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn descent(task: &mut Task) -> Counted<Next> {
    search(task, None, None)
}

/// The same for the Gram matrix of so many rows and then the columns of a general matrix, which is
/// a corner of it. `corner` is offered each witness, and says whether it took it.
pub(super) fn corner(task: &mut Task, rows: usize, corner: Corner) -> Counted<Next> {
    search(task, Some(rows), Some(corner))
}

fn search(task: &mut Task, rows: Option<usize>, corner: Option<Corner>) -> Counted<Next> {
    // A semidefinite matrix is zero in each row whose diagonal entry is.
    let degenerate = task.problem.max_index() == Some(0) && !task.has_diagonal();
    if matches!(task.problem.field, Field::Finite(_))
        || degenerate
        || task.is_doubled()
        || task.order() > tuning::DESCENT_ORDER
    {
        return Ok(Next::Done);
    }
    let constraints = Constraints { rows, ..Constraints::of(task.pattern) };
    let Some(mut certify) = Certify::new(task, &constraints, corner) else { return Ok(Next::Done) };
    let (budget, mut failures) = (task.budget, 0);
    for start in 0_usize.. {
        let possible = |&rank: &usize| {
            rank > 0 && way::negatives(task, rank).is_some() && certify.work(task, rank) < u64::MAX
        };
        let mut ranks: Vec<usize> = task.open_ranks().filter(possible).collect();
        if ranks.is_empty() {
            break;
        }
        ranks.retain(|&rank| certify.affords(task, rank));
        if ranks.is_empty() || budget.work_left() == 0 {
            return Ok(Next::Again);
        }
        // A descent that has begun is finished, and so is the certificate for what it finds.
        let found = budget.overdraw(|| {
            let index = aim(task, &ranks, start, failures);
            let found = way::fresh(task, &constraints, ranks[index])?;
            found.map_or(Ok(false), |found| chain(task, &mut certify, found))
        })?;
        failures = if found { 0 } else { failures + 1 };
    }
    Ok(Next::Done)
}

/// Goes on from a solution that another search has found. One with symmetry seldom has an enclosure,
/// but those near it do.
pub(super) fn follow(task: &mut Task, matrix: Matrix) -> Counted<()> {
    let constraints = Constraints::of(task.pattern);
    let Some(mut certify) = Certify::new(task, &constraints, None) else { return Ok(()) };
    let rank = matrix.order - matrix.kernel.len();
    let Some(allowed) = way::negatives(task, rank).filter(|_| certify.affords(task, rank)) else {
        return Ok(());
    };
    let near =
        matrix.shaken(&mut task.rng).descend(task.pattern, allowed, &mut task.rng, task.budget)?;
    near.map_or(Ok(()), |near| chain(task, &mut certify, Found::Matrix(near)).map(drop))
}

/// The place in `ranks` at which to start.
fn aim(task: &mut Task, ranks: &[usize], start: usize, failures: usize) -> usize {
    let last = ranks.len() - 1;
    if task.order() <= tuning::SMALL_DESCENT_ORDER {
        // Half the starts go to the lower bound. Of the rest, half go just under the best rank
        // so far, and half to a rank near the lower bound.
        return match start % 4 {
            1 if task.bounds.upper.is_some() || task.problem.is_general() => last,
            3 if task.turn > 0 => (1 + (start / 4 + 1).trailing_zeros() as usize).min(last),
            _ => 0,
        };
    }
    let least = counted(task);
    let counted = ranks.partition_point(|&rank| rank < least);
    if failures > 0 && task.rng.usize(..tuning::DESCENT_LEAP) == 0 {
        // A matrix with structure may be easier to find than any of the next higher rank.
        return if task.rng.bool() { 0 } else { task.rng.usize(counted.min(last)..=last) };
    }
    // A start is seldom lucky within two ranks of the count. Each failure aims further above it.
    let tries = failures + task.slice.trailing_ones() as usize;
    last.min(counted + 2 + task.order() / 40 + (1 << tries.min(10)) - 1)
}

/// The least rank that a count of dimensions allows a matrix with no structure. Scaling the
/// vertices changes no rank, so it takes n - 1 of the unknowns away.
fn counted(task: &Task) -> usize {
    let (order, skew) = (task.order(), task.problem.is_skew());
    if task.problem.is_general() {
        let zeros = order * (order + 1) / 2 - task.pattern.entries().count();
        return (0..order / 2)
            .find(|rank| rank * (order - rank) + 1 >= zeros + order)
            .unwrap_or(order / 2);
    }
    let unknowns = (task.pattern.entries().count() + 1).saturating_sub(order);
    let equations = |nullity: usize| nullity * (nullity + 1) / 2 - if skew { nullity } else { 0 };
    order - (0..=order).take_while(|&nullity| equations(nullity) <= unknowns).last().unwrap_or(0)
}

/// Descends from each solution to the next lower rank, and certifies the last. Says whether that
/// has improved the upper bound.
fn chain(task: &mut Task, certify: &mut Certify, first: Found) -> Counted<bool> {
    let mut chain = vec![first];
    while let Some(above) = chain.last() {
        let lower = task.open_ranks().take_while(|&rank| rank < above.rank()).last();
        let Some(rank) = lower.filter(|&rank| rank > 0 && certify.affords(task, rank)) else {
            break;
        };
        let Some(found) = way::onward(task, certify.constraints, above, rank)? else { break };
        chain.push(found);
    }
    for found in chain.into_iter().rev().take(tuning::CHAIN_FALLBACKS) {
        if certify.offer(task, found)? {
            return Ok(true);
        }
    }
    Ok(false)
}
