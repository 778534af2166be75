//! Bounds μ by 2 for an outerplanar graph, by 3 for a planar one, and by one more for each vertex
//! that must be deleted to make it so.

use itertools::Itertools;
use minrank_proof::{Entry, Induced, Pattern, Proof, inherits_strong, is_colin_de_verdiere};
use minrank_work::Counted;

use super::enhanced::climb;
use crate::pattern::planar::embedding;
use crate::search::{Next, Task};

pub(crate) fn planar(task: &mut Task) -> Counted<Next> {
    if !task.problem.strong || !is_colin_de_verdiere(task.pattern, &task.problem) {
        return Ok(Next::Done);
    }
    let (pattern, order) = (task.pattern, task.order());
    let spokes = (0..order).map(|v| (v, order, Entry::Nonzero));
    let cone = Pattern::new(order + 1, pattern.entries().chain(spokes));
    for graph in [pattern, &cone] {
        let Some(around) = embedding(graph, task.budget)? else { break };
        task.prove(Proof::Planar(around));
    }
    if !inherits_strong(pattern, &task.problem) {
        return Ok(Next::Done);
    }
    let by_degree =
        (0..order).sorted_by_key(|&v| std::cmp::Reverse(pattern.row(v).len())).collect_vec();
    climb(task, |task, nullity| match nullity {
        ..4 => Ok(None),
        _ => without(task, (0..order).collect(), &by_degree, nullity - 3),
    })
}

/// The proof for `vertices`, less so many of the `candidates`, if that can be planar.
fn without(
    task: &Task,
    vertices: Vec<usize>,
    candidates: &[usize],
    count: usize,
) -> Counted<Option<Proof>> {
    if count == 0 {
        let around = embedding(&task.pattern.induced(&vertices), task.budget)?;
        return Ok(around.map(|around| {
            Proof::Induced(Box::new(Induced { vertices, proof: Proof::Planar(around) }))
        }));
    }
    for (k, &v) in candidates.iter().enumerate().take((candidates.len() + 1).saturating_sub(count))
    {
        task.budget.spend(vertices.len() as u64)?;
        let fewer = vertices.iter().copied().filter(|&w| w != v).collect();
        if let Some(proof) = without(task, fewer, &candidates[k + 1..], count - 1)? {
            return Ok(Some(proof));
        }
    }
    Ok(None)
}
