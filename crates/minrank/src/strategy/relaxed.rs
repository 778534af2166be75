//! The search again, without the signs and the strong Arnold property.
//!
//! Its lower bounds hold as they are. Its matrices may happen to serve.

use minrank_work::Counted;

use crate::construct::image::negative;
use crate::search::{Goal, Next, Task};

pub(super) fn relaxed(task: &mut Task) -> Counted<Next> {
    while let Some(rank) = task.target() {
        let (pattern, problem) = (task.pattern.unsigned(), task.problem.relaxed());
        let bounds =
            task.context.bounds(pattern, problem, Goal::AtMost(rank), task.bounds.rounds)?;
        task.raise(bounds.lower, bounds.proof.clone());
        if let Some(witness) = bounds.witness().filter(|_| task.is_bettered_by(&bounds)) {
            _ = task.offer(witness.clone()) || task.offer(negative(witness.clone()));
        }
        if task.bounds.lower <= rank {
            // Once the rank is attained there, no higher one can be refuted.
            return Ok(Next::done_if(bounds.rank().is_some_and(|attained| attained <= rank)));
        }
    }
    Ok(Next::Done)
}
