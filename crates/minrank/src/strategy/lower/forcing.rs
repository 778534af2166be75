//! The strategies that raise the lower bound by forcing.

use minrank_algebra::Stop;
use minrank_proof::Proof;

use crate::pattern::forcing::{self, Limits, Semidefinite, Triangular, wavefront};
use crate::search::{Next, Task};
use crate::tuning;

/// The beam for this turn, which looks for anything better than the present bound.
fn limits(task: &Task) -> Limits {
    let order = task.order();
    Limits {
        width: tuning::BEAM_WIDTH.saturating_mul(4_usize.saturating_pow(task.turn as u32)),
        below: order - task.bounds.lower,
        enough: order - task.bounds.rank().unwrap_or(order),
    }
}

pub(crate) fn forcing(task: &mut Task) -> Result<Next, Stop> {
    let Some(dense) = &task.dense else {
        let forces = forcing::greedy(task.pattern, &mut task.rng, task.budget);
        task.raise(forces.len(), Proof::Forcing(forces));
        return Ok(Next::done_if(task.turn >= tuning::GREEDY_TURNS));
    };
    let rule = Triangular::new(dense);
    let outcome = wavefront(&rule, 0, limits(task), task.budget)?;
    if let Some(set) = outcome.set {
        let forces = rule.forces(set);
        task.raise(forces.len(), Proof::Forcing(forces));
    }
    Ok(Next::done_if(outcome.complete))
}

pub(crate) fn semidefinite(task: &mut Task) -> Result<Next, Stop> {
    let Some(dense) = task.dense.as_ref().filter(|_| task.problem.is_psd()) else {
        return Ok(Next::Done);
    };
    let rule = Semidefinite(dense);
    let outcome = wavefront(&rule, 0, limits(task), task.budget)?;
    if let Some(set) = outcome.set {
        let forces = rule.forces(set);
        task.raise(forces.len(), Proof::Semidefinite(forces));
    }
    Ok(Next::done_if(outcome.complete))
}
