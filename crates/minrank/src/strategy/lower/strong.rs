//! The bounds on the nullity of every matrix with the strong Arnold property.

use minrank_proof::Proof;
use minrank_work::Counted;

use super::enhanced::climb;
use crate::pattern::dense::with_dense;
use crate::pattern::edges;
use crate::pattern::forcing::hops::hops;
use crate::search::{Next, Task};

pub(crate) fn dimension(task: &mut Task) -> Counted<Next> {
    if task.problem.strong {
        // The greatest k with k(k + 1)/2 ≤ m. One bipartite component may add 1 to it.
        let least = ((8 * edges(task.pattern).len() + 1).isqrt() - 1) / 2;
        _ = task.prove(Proof::Dimension(least)) || task.prove(Proof::Dimension(least + 1));
    }
    Ok(Next::Done)
}

pub(crate) fn floor(task: &mut Task) -> Counted<Next> {
    if !task.problem.strong || !task.has_diagonal() {
        return Ok(Next::Done);
    }
    climb(task, |task, nullity| {
        let found = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
            hops(dense, nullity, task.problem.is_psd(), task.budget)?
        });
        Ok(found.flatten().map(|hops| hops.proof))
    })
}
