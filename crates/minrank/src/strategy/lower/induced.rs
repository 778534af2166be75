//! Looks for a small induced subgraph that already needs a higher rank.
//!
//! Vertices are dropped one at a time for as long as a quick search finds no matrix of the rank in
//! question. What is left is the likeliest obstruction, and the cheapest place to prove one.

use minrank_proof::inherits_strong;
use minrank_work::Counted;

use crate::pattern::dense::has_bit_sets;
use crate::search::{Goal, Next, Task};
use crate::tuning;

pub(crate) fn induced(task: &mut Task) -> Counted<Next> {
    let inherits = !task.problem.strong || inherits_strong(task.pattern, &task.problem);
    let Some(rank) = task.target().filter(|_| inherits && has_bit_sets(task.pattern)) else {
        return Ok(Next::Done);
    };
    let (goal, round) = (Goal::AtMost(rank), task.bounds.rounds);
    // The quick search trails the rounds, so a subgraph that only looked hard is found out in time.
    let quick = (round - 2).max(tuning::QUICK_ROUNDS);
    let mut vertices: Vec<usize> = (0..task.order()).collect();
    for v in 0..task.order() {
        let fewer: Vec<usize> = vertices.iter().copied().filter(|&w| w != v).collect();
        let bounds =
            task.context.bounds(task.pattern.induced(&fewer), task.inherited(), goal, quick)?;
        if bounds.rank().is_none_or(|attained| attained > rank) {
            vertices = fewer;
        }
    }
    if vertices.len() == task.order() {
        // Every smaller subgraph attains this rank, and so any higher one.
        return Ok(Next::Done);
    }
    let bounds = task.smaller(task.pattern.induced(&vertices), goal)?;
    task.inherit(vertices, &bounds);
    Ok(Next::Again)
}
