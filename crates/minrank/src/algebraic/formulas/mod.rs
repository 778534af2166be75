//! The formulas for a rank: how one is chosen, and what is made of its verdict.

pub(crate) mod block;
pub(crate) mod choice;

use minrank_algebra::external::Consultant;
use minrank_exact::Meter;
use minrank_proof::limits::{MAX_RECORD_BYTES, RESERVE};
use minrank_proof::sat::{Encoding, Formula};
use minrank_proof::{Pattern, Problem, RuleError, Sat};
use minrank_sat::Verdict;
use minrank_work::{Budget, Counted};

/// Has the checker write a formula. `None` if it is past the checker's limits.
pub(crate) fn written<T>(
    budget: &Budget,
    write: impl FnOnce(&Meter) -> Result<T, RuleError>,
) -> Counted<Option<T>> {
    // A unit of the checker's work pays for less than a byte, and the solver holds several copies.
    let most = budget.memory().map_or(RESERVE, |bytes| RESERVE.min(bytes as u64 / 2));
    budget.watch(|watcher| write(&Meter::watched(most, Some(watcher))).ok())
}

/// The formula for an encoding, likewise.
pub(crate) fn formula(
    subject: (&Pattern, &Problem),
    encoding: &Encoding,
    rank: usize,
    budget: &Budget,
) -> Counted<Option<Formula>> {
    written(budget, |meter| encoding.formula(subject, rank, meter))
}

pub(crate) fn clauses(formula: &Formula) -> minrank_sat::Formula<'_> {
    minrank_sat::Formula { variables: formula.variables(), clauses: formula.clauses() }
}

/// Decides a formula, with the caller's program if that is a SAT solver and gives a verdict.
pub(crate) fn decide(
    formula: &Formula,
    outside: Option<Consultant>,
    budget: &Budget,
) -> Counted<Option<Verdict>> {
    let formula = clauses(formula);
    if let Some(outside) = outside.filter(|outside| outside.solver.takes_formulas())
        && let Some(output) = outside.hear(minrank_sat::write_formula(formula, ""), budget)?
    {
        match minrank_sat::read_verdict(formula, &output, budget)? {
            Some(verdict) => return Ok(Some(verdict)),
            None => outside.distrust(),
        }
    }
    minrank_sat::solve(formula, budget)
}

/// The rule for a refutation, unless that would crowd all else out of a record.
pub(crate) fn rule(rank: usize, encoding: Encoding, lrat: String) -> Option<Box<Sat>> {
    (lrat.len() < MAX_RECORD_BYTES / 4 * 3)
        .then(|| Box::new(Sat { rank, encoding, lrat: lrat.into() }))
}
