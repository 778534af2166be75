//! Bounds μ by 2 for an outerplanar graph, by 3 for a planar one and by 6 for a toroidal one, and by
//! one more for each vertex that must be deleted to make it so.

use itertools::Itertools;
use minrank_proof::{Entry, Induced, Pattern, Proof, inherits_strong, is_colin_de_verdiere};
use minrank_work::Counted;

use super::enhanced::climb;
use crate::pattern::planar::embedding;
use crate::pattern::toroidal;
use crate::search::{Next, Task};
use crate::tuning;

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
    // It waits for the rules that every format has.
    let is_due = task.turn >= tuning::TOROIDAL_TURNS;
    let share = task.budget.work_left() / 4;
    let is_over = is_due && task.budget.attempt(share, |_| toroidal(task))?.is_some();
    if !inherits_strong(pattern, &task.problem) {
        return Ok(Next::done_if(is_over));
    }
    let by_degree = (0..order).sorted_by_key(|&v| pattern.row(v).len()).collect_vec();
    climb(task, |task, nullity| match nullity {
        ..4 => Ok(None),
        _ => extend(task, &mut Vec::new(), 0, &by_degree, (order + 3).saturating_sub(nullity)),
    })?;
    Ok(Next::done_if(is_over))
}

/// Tries the torus for the graph, and for the graph less a few vertices.
fn toroidal(task: &mut Task) -> Counted<Next> {
    let order = task.order();
    let most =
        if inherits_strong(task.pattern, &task.problem) { tuning::TOROIDAL_DELETIONS } else { 0 };
    climb(task, |task, nullity| {
        let fits = |&count: &usize| count <= most && order <= tuning::TOROIDAL_ORDER;
        let Some(count) = nullity.checked_sub(6).filter(fits) else { return Ok(None) };
        for vertices in (0..order).combinations(order - count) {
            task.budget.spend((order * order / 4) as u64)?;
            if let Some(around) =
                toroidal::embedding(&task.pattern.induced(&vertices), task.budget)?
            {
                let proof = Proof::Toroidal(around);
                return Ok(Some(if count == 0 {
                    proof
                } else {
                    Proof::Induced(Box::new(Induced { vertices, proof }))
                }));
            }
        }
        Ok(None)
    })
}

/// The proof for `kept`, which has so many edges, and `count` more of the `candidates`, if those can
/// be planar together.
fn extend(
    task: &Task,
    kept: &mut Vec<usize>,
    edges: usize,
    candidates: &[usize],
    count: usize,
) -> Counted<Option<Proof>> {
    // With fewer edges it is seldom worth a drawing to find out early.
    let is_in_doubt = edges >= 9 && edges >= kept.len() + 3;
    if count == 0 || is_in_doubt {
        task.budget.spend((kept.len() * kept.len() / 4) as u64)?;
        let vertices = kept.iter().copied().sorted_unstable().collect_vec();
        let Some(around) = embedding(&task.pattern.induced(&vertices), task.budget)? else {
            return Ok(None);
        };
        if count == 0 {
            return Ok(Some(Proof::Induced(Box::new(Induced {
                vertices,
                proof: Proof::Planar(around),
            }))));
        }
    }
    task.budget.spend((1 + candidates.len() * kept.len() / 4) as u64)?;
    let degree =
        |v: usize| kept.iter().filter(|&&u| task.pattern.entry(u, v) != Entry::Zero).count();
    let sorted =
        candidates.iter().map(|&v| (degree(v), v)).sorted_by_key(|pair| pair.0).collect_vec();
    let candidates = sorted.iter().map(|pair| pair.1).collect_vec();
    for (k, next) in sorted.windows(count).enumerate() {
        if edges + next.iter().map(|pair| pair.0).sum::<usize>() + 6 > 3 * (kept.len() + count) {
            break;
        }
        kept.push(next[0].1);
        let proof = extend(task, kept, edges + next[0].0, &candidates[k + 1..], count - 1)?;
        kept.pop();
        if proof.is_some() {
            return Ok(proof);
        }
    }
    Ok(None)
}
