//! Deciding ranks by polynomial systems.

use minrank_algebra::Settings;
use minrank_proof::Field;
use minrank_proof::limits::MAX_SYSTEM_ORDER;
use minrank_work::Counted;

use crate::algebraic::{self, Decision};
use crate::search::{Next, Task, fallback};

pub(crate) type Decide<'a> = &'a dyn Fn(&mut Task, usize) -> Counted<Decision>;

/// The strategy: decides the least open rank, again and again.
pub(crate) fn algebra(task: &mut Task) -> Counted<Next> {
    while let Some(rank) = task.target() {
        if !settle(task, rank, &reduced)? {
            break;
        }
    }
    Ok(Next::Done)
}

/// Decides one rank, and says whether that narrowed the interval.
pub(crate) fn settle(task: &mut Task, rank: usize, decide: Decide) -> Counted<bool> {
    match decide(task, rank)? {
        Decision::Refuted(proof) => task.raise(rank + 1, proof),
        Decision::Found(matrix) => return Ok(task.offer(matrix)),
        Decision::Declined => {
            let rational =
                task.problem.field == Field::Rational && task.order() <= MAX_SYSTEM_ORDER;
            task.bounds.attained_over_reals |= rational && rank == task.bounds.lower;
            fallback(task);
        }
    }
    Ok(task.bounds.lower > rank)
}

pub(crate) fn settings(task: &mut Task) -> Settings {
    let external = task.context.caller.consultant();
    Settings { trusted: true, seed: task.rng.u64(..), external, ..Settings::default() }
}

pub(crate) fn reduced(task: &mut Task, rank: usize) -> Counted<Decision> {
    let settings = settings(task);
    algebraic::decide(task.pattern, &task.problem, rank, &settings, task.budget)
}
