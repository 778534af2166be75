//! The strategies that raise the lower bound by forcing.

use minrank_proof::{Force, Proof};
use minrank_work::Counted;

use crate::pattern::dense::{Bits, has_bit_sets, size, with_dense};
use crate::pattern::forcing::{self, Limits, Rule, Semidefinite, Triangular, wavefront};
use crate::pattern::sides::Sides;
use crate::search::{Next, Task};
use crate::tuning;

/// The width at which a beam for sets smaller than `below` does about `work`.
pub(super) fn width<S: Bits>(rule: &impl Rule<S>, below: usize, work: u64) -> usize {
    let dense = rule.dense();
    // No position is cheaper than the first move.
    let shortest = (0..dense.order).map(|v| size(dense.maybe[v])).min();
    let waves = (below + 1).saturating_sub(shortest.unwrap_or(0)).max(1) as u64;
    usize::try_from(work / (waves * rule.work()).max(1)).unwrap_or(usize::MAX)
}

/// Runs this turn's beam, which looks for anything better than the present bound. With `sides`, only
/// the columns are forced, and give half of the bound.
fn beam<S: Bits, R: Rule<S>>(
    task: &Task,
    (rule, sides): (R, Option<&Sides>),
    proof: impl Fn(&R, S) -> (usize, Proof),
) -> Counted<(Option<(usize, Proof)>, Next)> {
    let (order, growth) = (task.order(), 4_usize.saturating_pow(task.turn as u32));
    let (given, halves) =
        (S::of(sides.into_iter().flat_map(Sides::rows)), u8::from(sides.is_some()));
    let below = order - (task.bounds.lower >> halves);
    let mut most = tuning::BEAM_WIDTH.saturating_mul(growth);
    if order > tuning::EXHAUSTIVE_ORDER {
        most = most.min(width(
            &rule,
            below - size(given),
            tuning::BEAM_WORK.saturating_mul(growth as u64),
        ));
    }
    if most == 0 && task.dense.is_none() {
        return Ok((None, Next::Again));
    }
    let enough = order - (task.bounds.rank().unwrap_or(order) >> halves);
    let limits = Limits { width: most.max(1), below, enough };
    let outcome = wavefront(&rule, given, limits, task.budget)?;
    Ok((outcome.set.map(|set| proof(&rule, set)), Next::done_if(outcome.complete)))
}

pub(crate) fn forcing(task: &mut Task) -> Counted<Next> {
    if task.turn == 1 && !has_bit_sets(task.pattern) {
        // A huge pattern is likelier to come apart in this round than to yield to a second try.
        return Ok(Next::Again);
    } else if task.dense.is_none() && task.turn <= tuning::GREEDY_TURNS {
        let forces = forcing::greedy(task.pattern, &mut task.rng, task.budget);
        task.raise(forces.len(), Proof::Forcing(forces));
        if task.target().is_none() || !has_bit_sets(task.pattern) {
            return Ok(Next::done_if(task.turn == tuning::GREEDY_TURNS));
        }
    }
    let sides = Sides::of(task.pattern, &task.problem);
    let outcome = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
        beam(task, (Triangular::new(dense), sides.as_ref()), |rule, set| {
            let mut forces = rule.forces(set);
            if sides.is_some() {
                let mirrored = rule.pairs(set).into_iter().rev().map(|(u, v)| Force::Single(v, u));
                forces.extend(mirrored);
            }
            (forces.len(), Proof::Forcing(forces))
        })?
    });
    Ok(take(task, outcome))
}

pub(crate) fn semidefinite(task: &mut Task) -> Counted<Next> {
    if !task.problem.is_psd() {
        return Ok(Next::Done);
    }
    let outcome = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
        beam(task, (Semidefinite(dense), None), |rule, set| {
            let forces = rule.forces(set);
            (forces.len(), Proof::Semidefinite(forces))
        })?
    });
    Ok(take(task, outcome))
}

fn take(task: &mut Task, outcome: Option<(Option<(usize, Proof)>, Next)>) -> Next {
    let Some((found, next)) = outcome else { return Next::Done };
    if let Some((bound, proof)) = found {
        task.raise(bound, proof);
    }
    next
}
