//! Enclosures of a general matrix B, which stands in its pattern as [0 B; Bᵀ 0].
//!
//! Either B is symmetric, and is enclosed as such. Or it is a sum of parts that have vectors for rows
//! and for columns. Only the products of a row with a column count, and with r coordinates they
//! make a matrix of rank at most r.

use minrank_exact::{Inertia, Meter, Rationals, Symmetry};

use super::{Enclosure, Kernel, fits, support};
use crate::{Pattern, WitnessError};

/// Whether a vertex is a row of B. `None` if it is zero in the pattern, or is not there.
pub(super) fn is_row(pattern: &Pattern, v: usize) -> Option<bool> {
    (v < pattern.order()).then(|| pattern.row(v).next())?.map(|(other, _)| v < other)
}

/// The pattern of B, if B is square and has a symmetric pattern, signs included.
pub fn folded(pattern: &Pattern) -> Option<Pattern> {
    let order = pattern.order() / 2;
    let is_mirrored = |(i, j, entry): (usize, usize, _)| {
        (i < order && (order..2 * order).contains(&j))
            && pattern.entry(j - order, i + order) == entry
            && pattern.sign(j - order, i + order) == pattern.sign(i, j)
    };
    (pattern.order().is_multiple_of(2) && pattern.entries().all(is_mirrored)).then(|| {
        let entries = pattern.entries().map(|(i, j, entry)| (i, j - order, entry));
        let square = Pattern::new(order, entries.filter(|(i, j, _)| i <= j));
        square.signed(|i, j| pattern.sign(i, j + order))
    })
}

impl Enclosure {
    /// Gives a bound on the rank of [0 B; Bᵀ 0], half of whose nonzero eigenvalues are negative.
    pub(super) fn check_general(
        &self,
        kernels: &[Kernel],
        pattern: &Pattern,
        meter: &Meter,
    ) -> Result<Inertia, WitnessError> {
        let order = pattern.order() / 2;
        let mut vertices = self.parts.iter().flat_map(|part| &part.vertices);
        let rank = match folded(pattern).filter(|_| vertices.clone().all(|&v| v < order)) {
            Some(square) => {
                fits(pattern, support(&Rationals, pattern.order(), &self.entries)?)?;
                let half = |is_upper: bool| {
                    let cells = self.entries.iter().map(|(i, j, x)| (*i, j - order, x));
                    let own = cells.filter(|&(i, j, _)| if is_upper { i <= j } else { j <= i });
                    let mut own: Vec<_> =
                        own.map(|(i, j, x)| (i.min(j), i.max(j), x.clone())).collect();
                    own.sort_unstable();
                    own
                };
                let upper = Enclosure { entries: half(true), ..self.clone() };
                if upper.entries != half(false) {
                    return Err(WitnessError::Enclosure("the entries are not symmetric"));
                }
                upper.check(kernels, &square, (Symmetry::Symmetric, false), meter)?.rank
            }
            None if self.exact.is_empty()
                && kernels.is_empty()
                && vertices.all(|&v| is_row(pattern, v).is_some()) =>
            {
                self.check(&[], pattern, (Symmetry::Symmetric, true), meter)?.rank
            }
            None => {
                return Err(WitnessError::Enclosure(
                    "a general matrix is symmetric, or has only parts, on rows and columns that may be nonzero",
                ));
            }
        };
        let count =
            |side| (0..pattern.order()).filter(|&v| is_row(pattern, v) == Some(side)).count();
        if rank > count(true).min(count(false)) {
            return Err(WitnessError::Enclosure("the ranks add up to more than the order"));
        }
        Ok(Inertia { rank: 2 * rank, negative: rank })
    }
}
