//! The strategies that raise the lower bound by forcing.

use minrank_algebra::{Budget, Stop};
use minrank_proof::Proof;

use crate::dense::Dense;
use crate::forcing::{self, Game, Leaf, Limits, Semidefinite, Triangular, wavefront};
use crate::task::{Next, Task};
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

/// A proof by enhanced forcing that the nullity is at most `nullity`, if there is one.
pub(crate) fn enhanced_proof(
    dense: &Dense,
    nullity: usize,
    odd_cycles: bool,
    budget: &Budget,
) -> Result<Option<Proof>, Stop> {
    forcing::branch(dense, budget, &mut |case| Leaf::within(case, nullity, odd_cycles, budget))
}

/// Refutes one rank after another with `refute`, which is given the nullity to stay within.
fn climb(
    task: &mut Task,
    refute: impl Fn(&Dense, usize) -> Result<Option<Proof>, Stop>,
) -> Result<Next, Stop> {
    while let (Some(rank), Some(dense)) = (task.target(), &task.dense) {
        let Some(nullity) = dense.order.checked_sub(rank + 1) else { break };
        let Some(proof) = refute(dense, nullity)? else { break };
        task.raise(rank + 1, proof);
        if task.bounds.lower <= rank {
            break;
        }
    }
    Ok(Next::Done)
}

pub(crate) fn enhanced(task: &mut Task) -> Result<Next, Stop> {
    let (problem, budget) = (task.problem, task.budget);
    // Semidefinite forcing is at least as strong.
    if problem.is_psd() {
        return Ok(Next::Done);
    }
    let odd_cycles =
        !(problem.is_hermitian() || problem.is_skew() || problem.has_characteristic_two());
    climb(task, |dense, nullity| enhanced_proof(dense, nullity, odd_cycles, budget))
}

pub(crate) fn game(task: &mut Task) -> Result<Next, Stop> {
    let index = task
        .problem
        .max_index()
        .filter(|&index| !task.problem.is_psd() && index < tuning::GAME_INDEX);
    let (Some(index), budget) = (index, task.budget) else { return Ok(Next::Done) };
    climb(task, |dense, nullity| {
        forcing::branch(dense, budget, &mut |case| {
            let mut game = Game::new(case, index, budget);
            if game.value()? > nullity {
                return Ok(None);
            }
            Ok(Some(Leaf { proof: Proof::Game(game.strategy()?), uses: case.all() }))
        })
    })
}
