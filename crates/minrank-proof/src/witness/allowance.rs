//! The work that a witness is allowed.
//!
//! A dense matrix of order n takes n³ operations on numbers that grow with n. Each entry is granted
//! its share of that, by how dense the matrix is around it, so a sparse matrix that fills in is
//! refused early. The shorter of its row and column counts, or one hub would pay for any matrix.

use minrank_exact::{Meter, Rational, is_readable, rational_bits};

use super::Entries;
use crate::WitnessError;
use crate::limits::{BIT_WORK, DENSE_ROW, ENTRY_WORK};

/// Grants the work for entries whose places have been checked, and whose values hold `numbers`.
pub(super) fn grant<T>(
    meter: &Meter,
    order: usize,
    entries: &Entries<T>,
    numbers: impl Fn(&T) -> &[Rational],
) -> Result<(), WitnessError> {
    let mut lengths = vec![0_usize; order];
    for (i, j, value) in entries {
        lengths[*i] += 1;
        lengths[*j] += usize::from(i != j);
        readable(numbers(value))?;
        meter.grant(numbers(value).iter().map(rational_bits).sum(), BIT_WORK);
    }
    for &(i, j, _) in entries {
        meter.grant(lengths[i].min(lengths[j]).min(DENSE_ROW).pow(2), ENTRY_WORK);
    }
    Ok(())
}

/// Checks that a record with these numbers can be read back.
pub(super) fn readable<'a>(
    numbers: impl IntoIterator<Item = &'a Rational>,
) -> Result<(), WitnessError> {
    let fits = numbers.into_iter().all(is_readable);
    if fits { Ok(()) } else { Err(WitnessError::Limit("the digits of a number")) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_entry_earns_by_its_bits_and_by_the_shorter_of_its_row_and_column() {
        // The rows have 3, 2, 4 and 1 entries, and each entry has 4 bits.
        let places = [(0, 0), (0, 1), (0, 2), (1, 2), (2, 2), (2, 3)];
        let entries = places.map(|(i, j)| (i, j, Rational::from(5))).into();
        let meter = Meter::new(0);
        grant(&meter, 4, &entries, std::slice::from_ref).unwrap();
        assert_eq!(meter.charge(1, 24 * BIT_WORK + (9 + 4 + 9 + 4 + 16 + 1) * ENTRY_WORK), Ok(()));
        assert!(meter.charge(1, 1).is_err());
    }
}
