//! Shortens an equation by a multiple of another.
//!
//! Minors that share rows share long runs of terms up to a monomial. Cancelling such a run costs
//! one pass, where elimination would first multiply it out.

use minrank_exact::{Integer, Monomial, Poly, gcd};

use super::ledger::{Derived, Ledger};
use super::line::Line;

/// An equation that can take the place of `long`, given `short`, and has fewer terms.
pub(super) fn shorten(long: &Line, short: &Line, ledger: &Ledger) -> Derived<Option<Line>> {
    let (terms, others) = (long.poly().terms(), short.poly().terms());
    if others.len() > terms.len() || others.len() < 2 {
        return Ok(None);
    }
    // Over half of `short` has to cancel, so its first or its last term nearly always does.
    ledger.budget.spend(1 + terms.len() as u64 / 2)?;
    let misses = (others.len() - 1) / 2;
    for (anchor, anchor_value) in [&others[0], &others[others.len() - 1]] {
        for (monomial, value) in terms {
            let Some(shift) = monomial.divide(anchor) else { continue };
            let cancels = |(other, other_value): &&(Monomial, Integer)| {
                let target = other.times(&shift);
                let found = terms.binary_search_by(|term| target.cmp(&term.0));
                found.is_ok_and(|index| &terms[index].1 * anchor_value == other_value * value)
            };
            ledger.budget.spend(1 + misses as u64)?;
            if others.iter().filter(|term| !cancels(term)).nth(misses).is_none() {
                let common = gcd(value, anchor_value);
                let multiplier = Poly::from_terms(vec![(shift, -value / &common)]);
                let scale = Poly::constant(anchor_value / &common);
                return ledger
                    .sum(vec![(scale, long.clone()), (multiplier, short.clone())])
                    .map(Some);
            }
        }
    }
    Ok(None)
}
