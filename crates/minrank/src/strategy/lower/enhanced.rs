//! Forcing in each case of the diagonal.

use minrank_proof::Proof;
use minrank_proof::limits::MAX_GAME_ORDER;
use minrank_work::{Budget, Counted};

use crate::pattern::dense::{Bits, Dense, with_dense};
use crate::pattern::forcing::{self, Game, Leaf};
use crate::search::{Next, Task};
use crate::tuning;

/// A proof by enhanced forcing that the nullity is at most `nullity`, if there is one.
pub(crate) fn enhanced_proof<S: Bits>(
    dense: &Dense<S>,
    nullity: usize,
    odd_cycles: bool,
    budget: &Budget,
) -> Counted<Option<Proof>> {
    forcing::branch(dense, budget, &mut |case| Leaf::within(case, nullity, odd_cycles, budget))
}

/// Refutes one rank after another with `refute`, which is given the nullity to stay within.
pub(super) fn climb(
    task: &mut Task,
    refute: impl Fn(&Task, usize) -> Counted<Option<Proof>>,
) -> Counted<Next> {
    while let Some(rank) = task.target() {
        let Some(nullity) = task.order().checked_sub(rank + 1) else { break };
        let Some(proof) = refute(task, nullity)? else { break };
        task.raise(rank + 1, proof);
        if task.bounds.lower <= rank {
            break;
        }
    }
    Ok(Next::Done)
}

pub(crate) fn enhanced(task: &mut Task) -> Counted<Next> {
    let (problem, budget) = (task.problem, task.budget);
    // Semidefinite forcing is at least as strong, and so is the usual kind with no diagonal to choose.
    if problem.is_psd() || task.is_doubled() {
        return Ok(Next::Done);
    }
    let odd_cycles =
        !(problem.is_hermitian() || problem.is_skew() || problem.has_characteristic_two());
    climb(task, |task, nullity| {
        with_dense!(task.pattern, task.dense.as_deref(), |dense| enhanced_proof(
            dense, nullity, odd_cycles, budget
        ))
        .unwrap_or(Ok(None))
    })
}

pub(crate) fn game(task: &mut Task) -> Counted<Next> {
    let applies = !task.problem.is_psd() && task.order() <= MAX_GAME_ORDER;
    let index = task.problem.max_index().filter(|&index| applies && index < tuning::GAME_INDEX);
    let (Some(index), budget) = (index, task.budget) else { return Ok(Next::Done) };
    climb(task, |task, nullity| {
        with_dense!(task.pattern, task.dense.as_deref(), |dense| game_proof(
            dense, nullity, index, budget
        ))
        .unwrap_or(Ok(None))
    })
}

fn game_proof<S: Bits>(
    dense: &Dense<S>,
    nullity: usize,
    index: usize,
    budget: &Budget,
) -> Counted<Option<Proof>> {
    forcing::branch(dense, budget, &mut |case| {
        let mut game = Game::new(case, index, budget);
        if game.value()? > nullity {
            return Ok(None);
        }
        Ok(Some(Leaf { proof: Proof::Game(game.strategy()?), uses: case.all() }))
    })
}
