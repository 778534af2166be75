//! The fixed-point numbers of an enclosure, and the Newton steps that make them precise.

use minrank_exact::Integer;
use minrank_proof::Part;

use crate::tuning;

/// 2^BITS.
pub(super) const UNIT: f64 =
    (1_u128 << (Part::BITS / 2)) as f64 * (1_u128 << (Part::BITS / 2)) as f64;

/// The nearest whole number of units, or 0 if there is none.
pub(super) fn fixed(x: f64) -> Integer {
    Integer::try_from((x * UNIT).round()).unwrap_or_default()
}

pub(super) fn float(x: &Integer) -> f64 {
    x.to_f64().value() / UNIT
}

/// What Newton's method does next.
#[derive(PartialEq, Eq)]
pub(super) enum Move {
    /// It takes a step with the derivative that it has.
    Step,
    /// It takes the derivative again first.
    Derive,
    Fail,
}

/// Follows the residuals of Newton's method, to keep each derivative for as long as it serves.
pub(super) struct Convergence {
    last: f64,
    steps: usize,
    derivatives: usize,
}

impl Convergence {
    pub fn new() -> Convergence {
        Convergence { last: f64::INFINITY, steps: 0, derivatives: 0 }
    }

    pub fn next(&mut self, residual: f64) -> Move {
        let fast = residual < tuning::REFINE_RATE * self.last;
        (self.last, self.steps) = (residual, self.steps + 1);
        self.derivatives += usize::from(!fast);
        if self.steps > tuning::REFINE_STEPS
            || self.derivatives > tuning::REFINE_DERIVATIVES
            || !residual.is_finite()
        {
            Move::Fail
        } else if fast {
            Move::Step
        } else {
            Move::Derive
        }
    }
}

/// The exponent t of the largest 2^-t that a least eigenvalue, known roughly, safely exceeds.
pub(super) fn margin(eigenvalue: f64) -> usize {
    (1..=Part::MAX_MARGIN)
        .find(|&t| eigenvalue * (1_u64 << t) as f64 >= tuning::REFINE_SAFETY)
        .unwrap_or(usize::MAX)
}
