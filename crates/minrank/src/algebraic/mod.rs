//! The complete strategy: write "rank at most r" as a polynomial system, and decide it.
//!
//! The time that a system takes varies over orders of magnitude with the forcing process, the
//! forest and the order of elimination, and its size predicts little of that. So a portfolio makes
//! many short attempts, each with new choices and a little more work than the last.

mod encoding;
pub(crate) mod formulas;
pub(crate) mod matrix;
mod pivots;
mod plan;
mod portfolio;
#[cfg(test)]
mod tests;
mod tuning;

use std::cell::Cell;

use fastrand::Rng;
use minrank_algebra::Settings;
use minrank_proof::limits::MAX_SYSTEM_ORDER;
use minrank_proof::model::{Encoding, Model};
use minrank_proof::{Pattern, Problem, Proof, Witness};
use minrank_work::{Budget, Counted, Stop};

use crate::pattern::bits::Words;
use crate::pattern::dense::Dense;
use encoding::{Form, Supply};

/// Bit sets that hold every pattern whose system the checker reads.
type Wide = Dense<Words<2>>;

/// About how many bytes are held for each pair of terms in a product, while a model is built. The
/// factors and the sum that it goes into are of a like size.
const BYTES_PER_PAIR: usize = 1_000;

/// Whether a pattern has a matrix of at most some rank.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Decision {
    /// It has none: the proof is of the next rank.
    Refuted(Proof),
    /// It has this one.
    Found(Witness),
    /// The question stays open, whatever the budget. Either the field is Q or Z, and the matrices
    /// found are real but not rational; or the field is finite, or the pattern is too large.
    Declined,
}

/// Decides whether a matrix of `problem` with `pattern` has rank at most `rank`.
///
/// Where only a trusted step would do and the settings forbid it, this looks for another proof
/// until the budget ends.
pub(crate) fn decide(
    pattern: &Pattern,
    problem: &Problem,
    rank: usize,
    settings: &Settings,
    budget: &Budget,
) -> Counted<Decision> {
    if pattern.order() > MAX_SYSTEM_ORDER || problem.domain().is_none() {
        return Ok(Decision::Declined);
    }
    match (Dense::new(pattern), Wide::fitting(pattern)) {
        (Some(dense), _) => portfolio::run(pattern, &dense, problem, rank, settings, budget),
        (_, Some(dense)) => portfolio::run(pattern, &dense, problem, rank, settings, budget),
        _ => Ok(Decision::Declined),
    }
}

/// The encoding with the smallest system found whose solutions are exactly the matrices of rank at
/// most `rank`. It is `None` if the pattern is too large for the checker.
pub(crate) fn encoding(
    pattern: &Pattern,
    problem: &Problem,
    rank: usize,
    seed: u64,
    budget: &Budget,
) -> Counted<Option<Encoding>> {
    let Some(dense) = Wide::fitting(pattern).filter(|dense| dense.order <= MAX_SYSTEM_ORDER) else {
        return Ok(None);
    };
    let (form, mut rng) = (Form::exact(problem), Rng::with_seed(seed));
    let mut supply = Supply::new(form, rank, Vec::new());
    let process = supply.next(&dense, tuning::SHOWN_TRIES, &mut rng, budget)?;
    Ok(Some(form.encode((pattern, problem, rank), &dense, process, &mut rng)))
}

/// The model for an encoding. One that is past the checker's limits counts as out of memory.
pub(crate) fn model(
    pattern: &Pattern,
    problem: &Problem,
    rank: usize,
    encoding: &Encoding,
    budget: &Budget,
) -> Counted<Model> {
    let stop = Cell::new(Stop::Memory);
    let spend = |pairs: usize| {
        let held = budget.hold(pairs.saturating_mul(BYTES_PER_PAIR));
        held.and_then(|()| budget.spend(pairs.max(1) as u64))
            .map_err(|cause| stop.set(cause))
            .is_ok()
    };
    Model::new(pattern, problem, rank, encoding, &spend).map_err(|_| stop.get())
}
