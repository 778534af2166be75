//! Writes an enclosure down, with the rounded entries that a reader is shown.

use minrank_exact::{Integer, Rational};
use minrank_proof::{Enclosure, Entries, Kernel, Part, Witness};

/// The significant digits of each entry that is shown.
const DIGITS: i32 = 15;

/// The witness for an exact matrix plus some parts and kernels, which may be nonzero only where `shown`.
pub(crate) fn enclosure(
    exact: Entries<Rational>,
    parts: Vec<Part>,
    kernels: Vec<Kernel>,
    shown: impl Fn(usize, usize) -> bool,
) -> Witness {
    let mut sums = std::collections::BTreeMap::<_, Rational>::new();
    let centres =
        parts.iter().flat_map(Part::centres).chain(kernels.iter().flat_map(Kernel::centres));
    for (i, j, value) in exact.iter().cloned().chain(centres) {
        *sums.entry((i, j)).or_default() += value;
    }
    let rounded = |((i, j), value): ((usize, usize), Rational)| {
        let size = value.to_f64().value().abs();
        let places = (DIGITS - size.log10().ceil().max(-20.0) as i32).max(0) as usize;
        let scale = Integer::from(10).pow(places);
        (shown(i, j) && size > 1e-16)
            .then(|| (i, j, Rational::from_parts_signed((value * &scale).round(), scale)))
    };
    let entries = sums.into_iter().filter_map(rounded).collect();
    Witness::enclosing(Enclosure { entries, exact, parts }, kernels)
}
