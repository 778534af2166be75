//! Numbers in fixed point.

use minrank_exact::Integer;
use minrank_proof::Part;

use crate::tuning;

/// Integers in units of 2^-PLACES, for fewer than 1,024 places.
pub(super) struct Fixed<const PLACES: usize>;

/// The numbers of an enclosure.
pub(super) type Enclosed = Fixed<{ Part::BITS }>;

impl<const PLACES: usize> Fixed<PLACES> {
    const ONE: f64 = f64::from_bits((1023 + PLACES as u64) << 52);

    /// The nearest whole number of units, or 0 if there is none.
    pub fn of(x: f64) -> Integer {
        Integer::try_from((x * Self::ONE).round()).unwrap_or_default()
    }

    pub fn float(x: &Integer) -> f64 {
        x.to_f64().value() / Self::ONE
    }

    /// A sum of products of two such numbers. Only those below 2^(1024 - 2·PLACES) are finite.
    pub fn float_product(x: &Integer) -> f64 {
        Self::float(x) / Self::ONE
    }
}

/// The exponent t of the largest 2^-t that a least eigenvalue, known roughly, safely exceeds.
pub(super) fn margin(eigenvalue: f64) -> usize {
    (1..=Part::MAX_MARGIN)
        .find(|&t| eigenvalue * (1_u64 << t) as f64 >= tuning::REFINE_SAFETY)
        .unwrap_or(usize::MAX)
}
