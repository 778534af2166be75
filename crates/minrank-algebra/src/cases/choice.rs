//! The choice of the next move. Floating point only ranks the moves.

use minrank_exact::Poly;

use super::case::Case;
use super::ledger::{Derived, Ledger, remainder_work};
use super::line::Line;
use super::tuning::*;
use crate::factor::factors;

pub(super) enum Move {
    /// Solves an equation for a variable; or, if it is not linear in it, divides the other
    /// equations by it. The lines multiply to the leading coefficient.
    Pivot { equation: usize, variable: usize, leading: Vec<Line> },
    /// Splits on a factor of an equation, or of its derivative.
    Factor { equation: usize, factor: Poly },
    /// Splits on a factor of an equation's leading coefficient in a variable.
    Coefficient { equation: usize, variable: usize, factor: Poly },
}

impl Move {
    pub fn equation(&self) -> usize {
        let (Move::Pivot { equation, .. }
        | Move::Factor { equation, .. }
        | Move::Coefficient { equation, .. }) = self;
        *equation
    }
}

/// The cheapest move on the equations that are up to date.
pub(super) fn choose(
    case: &mut Case,
    rng: &mut fastrand::Rng,
    ledger: &Ledger,
) -> Derived<Option<Move>> {
    let mut candidates = candidates(case, ledger)?;
    for candidate in &mut candidates {
        candidate.0 *= 1.0 + NOISE * rng.f64();
    }
    candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut best: Option<(f64, Move)> = None;
    for &(cost, equation, variable) in candidates.iter().take(CANDIDATES) {
        if best.as_ref().is_some_and(|(least, _)| *least <= cost) {
            break;
        }
        let (splits, next) = match variable {
            Some(variable) => pivot(case, equation, variable, ledger)?,
            None => {
                let factor = case.equations[equation].factors[0].0.clone();
                (0, Move::Factor { equation, factor })
            }
        };
        let cost = cost * (1.0 + SPLIT_COST * splits as f64);
        if best.as_ref().is_none_or(|(least, _)| cost < *least) {
            best = Some((cost, next));
        }
    }
    Ok(best.map(|(_, next)| next))
}

/// Each equation to factor and each pivot, with its cost before any split on the coefficient.
fn candidates(case: &Case, ledger: &Ledger) -> Derived<Vec<(f64, usize, Option<usize>)>> {
    let equations = case.equations.iter().enumerate();
    let current: Vec<_> =
        equations.filter(|(_, equation)| case.is_current(&equation.line)).collect();
    let mut candidates = Vec::new();
    for &(index, equation) in &current {
        let pivots = if equation.is_product() { 1 } else { equation.profiles.len() };
        ledger.budget.spend((pivots * (4 + current.len()) / 4) as u64)?;
        let size = equation.line.size() as f64;
        if equation.is_product() {
            let terms: usize = equation.factors.iter().map(|(f, _)| f.terms().len()).sum();
            let splits = equation.factors.len() - 1;
            candidates.push((PRODUCT_COST * (terms * splits) as f64, index, None));
            continue;
        }
        for (&variable, profile) in equation.line.variables.iter().zip(&equation.profiles) {
            let (mut growth, mut reduces) = (0.0, false);
            for (_, other) in current.iter().filter(|other| other.0 != index) {
                if let Some(counts) = other.profile(variable).filter(|p| p.len() >= profile.len()) {
                    let (before, after) = (other.line.size(), remainder_work(counts, profile));
                    growth += (after as f64 - before as f64) / before as f64;
                    reduces = true;
                }
            }
            let cost =
                size + GROWTH_COST * growth + profile[profile.len() - 1] as f64 * LEADING_COST;
            if profile.len() == 2 {
                // A root of an equation in one variable is best kept as a coefficient.
                let is_root = current
                    .iter()
                    .any(|(other, e)| *other != index && e.line.variables == [variable]);
                let cost = if is_root { cost * ROOT_COST } else { cost };
                candidates.push((cost, index, Some(variable)));
            } else if reduces && equation.line.variables.len() == 1 {
                candidates.push((0.0, index, Some(variable)));
            } else if reduces && case.reductions > 0 {
                let cost = cost * NONLINEAR_COST * (profile.len() - 2) as f64;
                candidates.push((cost, index, Some(variable)));
            }
        }
    }
    Ok(candidates)
}

/// The move toward one pivot, and the number of splits that it takes to get there.
pub(super) fn pivot(
    case: &mut Case,
    equation: usize,
    variable: usize,
    ledger: &Ledger,
) -> Derived<(usize, Move)> {
    let line = &case.equations[equation].line;
    ledger.charge(line.size())?;
    let head = line.poly().coefficients_in(variable).pop().unwrap_or_default();
    let (mut leading, mut unknown) = (Vec::new(), Vec::new());
    for (factor, power) in factors(&head, ledger.budget)? {
        match case.chain.nonzero(&factor, ledger)? {
            Some(known) => leading.extend(std::iter::repeat_n(known, power)),
            None => unknown.push(factor),
        }
    }
    let splits = unknown.len();
    Ok(match unknown.into_iter().next() {
        Some(factor) => (splits, Move::Coefficient { equation, variable, factor }),
        None => (0, Move::Pivot { equation, variable, leading }),
    })
}
