//! A symmetric matrix is a general one, and there are more ways to find it.

use minrank_proof::{Matrices, folded};
use minrank_work::Counted;

use super::improves;
use crate::construct::image::placed;
use crate::search::{Goal, Next, Task};
use crate::tuning;

pub(crate) fn symmetric(task: &mut Task) -> Counted<Next> {
    let square = task.is_doubled().then(|| folded(task.pattern)).flatten();
    let (Some(square), Some(least)) = (square, task.target()) else { return Ok(Next::Done) };
    let (order, mut problem) = (square.order(), task.problem);
    problem.matrices = Matrices::Symmetric;
    let round = task.bounds.rounds.max(tuning::QUICK_ROUNDS);
    let bounds = task.context.bounds(square, problem, Goal::Among(least / 2, order), round)?;
    if let Some((rank, witness)) = &bounds.upper
        && improves(task, 2 * rank)
    {
        let both =
            |i, j| [(i, j + order), (j, i + order)].into_iter().take(1 + usize::from(i != j));
        task.offer(placed(witness.clone(), both));
    }
    Ok(Next::done_if(!improves(task, bounds.lower.saturating_mul(2)) || bounds.is_decided()))
}
