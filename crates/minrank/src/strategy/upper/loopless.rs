//! Looks among the matrices with a zero diagonal.
//!
//! A search with a free diagonal seldom comes near one. Yet on a bipartite graph, or one with
//! symmetry, they may be the only matrices of least rank, and the searches have less to choose.

use minrank_proof::{Pattern, has_even_rank};
use minrank_work::Counted;

use crate::pattern::automorphism::Automorphisms;
use crate::pattern::dense::has_bit_sets;
use crate::search::{Goal, Next, Task};
use crate::tuning;

pub(crate) fn loopless(task: &mut Task) -> Counted<Next> {
    let (pattern, order) = (task.pattern, task.order());
    let applies = task.has_free_diagonal()
        && task.problem.max_index() != Some(0)
        && order > tuning::SEARCHED_ORDER
        && has_bit_sets(pattern);
    let Some(rank) = task.target().filter(|_| applies) else { return Ok(Next::Done) };
    let edges = Pattern::new(order, pattern.entries().filter(|(i, j, _)| i != j));
    if !has_even_rank(&edges, &task.problem) && Automorphisms::new(pattern, task.budget)?.is_none()
    {
        return Ok(Next::Done);
    }
    let bounds = task.smaller(edges, Goal::AtMost(rank))?;
    if let Some((found, witness)) = &bounds.upper
        && super::improves(task, *found)
    {
        task.offer(witness.clone());
    }
    Ok(Next::Again)
}
