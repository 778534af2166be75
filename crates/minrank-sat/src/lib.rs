//! Decides formulas in conjunctive normal form, with a solution or a refutation in LRAT.
//!
//! A solver lists the clauses that it learns and forgets. Going through that list backward finds
//! which of them the refutation needs, and the hints for each. Nothing here is trusted.
//!
//! This crate is internal to minrank.

mod builtin;
mod dimacs;
mod formula;
mod propagation;
mod trace;
mod trim;

use minrank_work::{Budget, Counted};

pub use dimacs::{read_verdict, write_formula};
pub use formula::{Formula, Literal, Verdict};
use trace::Trace;

/// Decides a formula with the built-in solver.
pub fn solve(formula: Formula, budget: &Budget) -> Counted<Option<Verdict>> {
    let mut trace = Trace::new(formula, budget)?;
    Ok(match builtin::solve(formula, &mut trace, budget)? {
        Some(values) => Some(Verdict::Solved(values)),
        None => trim::lrat(trace, budget)?.map(Verdict::Refuted),
    })
}
