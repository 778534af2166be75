//! Closes a real case whose lines in one variable have no solution.

use minrank_proof::algebra::{Condition, Domain, Step, System, refute};

use super::ledger::{Derived, Halt, Ledger};
use super::line::Line;
use super::tree::Tree;
use super::tuning::STURM_DEGREE;
use crate::univariate::separating_points;

/// Halts if these lines, in which only `variable` occurs, hold nowhere on the real line.
pub(super) fn check(lines: &[Line], variable: usize, ledger: &Ledger) -> Derived<()> {
    let degree: usize = lines.iter().map(|line| line.poly().degree()).sum();
    let bits: usize = lines.iter().map(|line| line.poly().bits()).sum();
    // Elimination and projection are quicker with lines that are all linear.
    if ledger.domain != Domain::Real || degree == lines.len() || degree > STURM_DEGREE {
        return Ok(());
    }
    match ledger.charge(degree.pow(3) * (8 + degree * bits / 64)) {
        Err(Halt::TooLarge) => return Ok(()),
        charged => charged?,
    }
    let conditions: Vec<&Condition> = lines.iter().map(|line| &line.condition).collect();
    let points = separating_points(&conditions, ledger.budget)?;
    let points = points.iter().map(ToString::to_string).collect();
    let steps = vec![Step::Sturm { lines: (0..lines.len()).collect(), points }];
    let conditions = conditions.into_iter().cloned().collect();
    let system = System { domain: Domain::Real, variables: variable + 1, conditions };
    match refute(&system, &steps, None) {
        Ok(()) => Err(Halt::Refuted(Tree::closed(lines, steps))),
        Err(_) => Ok(()),
    }
}
