//! The search again for -A, where it is the positive eigenvalues that are few.
//!
//! The rules and the constructions for semidefinite matrices, and those for μ, ask for few negative ones.

use minrank_proof::Proof;
use minrank_work::Counted;

use crate::construct::image::negative;
use crate::search::{Next, Task};

pub(super) fn negated(task: &mut Task) -> Counted<Next> {
    let [positive, most] =
        [task.problem.positive, task.problem.max_negative()].map(|most| most.unwrap_or(usize::MAX));
    if positive >= most || positive > 1 {
        return Ok(Next::Done);
    }
    let (pattern, problem) = minrank_proof::negated(task.pattern, &task.problem);
    let bounds = task.context.bounds(pattern, problem, task.goal, task.bounds.rounds)?;
    task.raise(bounds.lower, Proof::Negated(Box::new(bounds.proof.clone())));
    if let Some((_, witness)) = bounds.upper.as_ref().filter(|_| task.is_bettered_by(&bounds)) {
        task.offer(negative(witness.clone()));
    }
    Ok(Next::done_if(bounds.is_decided() || !bounds.spent.contains(&false)))
}
