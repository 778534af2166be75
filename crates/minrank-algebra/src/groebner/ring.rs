//! The two kinds of coefficients: residues for the search, and integers for the proof.

use dashu_base::BitTest;
use minrank_exact::Integer;
use minrank_work::{Budget, Counted, SCANS_PER_WORK};

use crate::metered::{cancelling, content, cost};
use crate::modular::Prime;

/// What row reduction needs of its coefficients.
pub(crate) trait Ring: Copy {
    /// A coefficient, whose default is zero.
    type Value: Clone + Default;
    /// What is remembered of one cancellation.
    type Note;

    fn value(self, integer: &Integer) -> Self::Value;
    /// Brings an entry of a row into normal form, and says whether it is nonzero.
    fn settle(self, entry: &mut Self::Value) -> bool;
    /// Scales a nonzero polynomial to the form in which it is stored.
    fn normalize(self, values: &mut [Self::Value], budget: &Budget) -> Counted<()>;
    /// Clears the entry of `row` in the first of a stored polynomial's columns.
    fn cancel(
        self,
        row: &mut [Self::Value],
        columns: &[u32],
        values: &[Self::Value],
        budget: &Budget,
    ) -> Counted<Self::Note>;
    /// About how much memory a value takes.
    fn bytes(value: &Self::Value) -> usize;
}

/// Polynomials are monic. The inner loop takes no remainder: entries of a row stay below the square
/// of the prime, which must therefore not be [`Prime::WIDE`].
impl Ring for Prime {
    type Value = u64;
    type Note = ();

    fn value(self, integer: &Integer) -> u64 {
        self.residue(integer)
    }

    fn settle(self, entry: &mut u64) -> bool {
        *entry != 0 && {
            *entry %= self.0;
            *entry != 0
        }
    }

    fn normalize(self, values: &mut [u64], _: &Budget) -> Counted<()> {
        let inverse = self.inverse(values[0]);
        values.iter_mut().for_each(|value| *value = self.times(*value, inverse));
        Ok(())
    }

    fn cancel(
        self,
        row: &mut [u64],
        columns: &[u32],
        values: &[u64],
        budget: &Budget,
    ) -> Counted<()> {
        budget.spend((1 + columns.len() / SCANS_PER_WORK) as u64)?;
        let factor = self.0 - std::mem::take(&mut row[columns[0] as usize]);
        let square = self.0 * self.0;
        for (&column, value) in columns.iter().zip(values).skip(1) {
            let sum = row[column as usize] + factor * value;
            row[column as usize] = sum.min(sum.wrapping_sub(square));
        }
        Ok(())
    }

    fn bytes(_: &u64) -> usize {
        size_of::<u64>()
    }
}

/// The integers. Rows are only ever scaled by positive numbers, as the checker's lines are.
#[derive(Clone, Copy)]
pub(crate) struct Integers;

/// The row became `scale` times itself plus `factor` times the pivot.
pub(crate) struct Cancellation {
    pub scale: Integer,
    pub factor: Integer,
}

impl Ring for Integers {
    type Value = Integer;
    type Note = Cancellation;

    fn value(self, integer: &Integer) -> Integer {
        integer.clone()
    }

    fn settle(self, entry: &mut Integer) -> bool {
        !entry.is_zero()
    }

    fn normalize(self, values: &mut [Integer], budget: &Budget) -> Counted<()> {
        let content = content(Integer::ZERO, values, budget)?;
        if content.is_one() {
            return Ok(());
        }
        values.iter_mut().try_for_each(|value| {
            *value /= &content;
            budget.spend(cost(1, value.bit_len(), content.bit_len()))
        })
    }

    fn cancel(
        self,
        row: &mut [Integer],
        columns: &[u32],
        values: &[Integer],
        budget: &Budget,
    ) -> Counted<Cancellation> {
        let entry = std::mem::take(&mut row[columns[0] as usize]);
        budget.spend(cost(4, entry.bit_len(), values[0].bit_len()))?;
        let (scale, factor) = cancelling(&entry, &values[0]);
        if !scale.is_one() {
            budget.spend((row.len() / SCANS_PER_WORK) as u64)?;
            for entry in row.iter_mut().filter(|entry| !entry.is_zero()) {
                budget.spend(cost(1, entry.bit_len(), scale.bit_len()))?;
                *entry *= &scale;
            }
        }
        for (&column, value) in columns.iter().zip(values).skip(1) {
            budget.spend(cost(1, value.bit_len(), factor.bit_len()))?;
            row[column as usize] += &factor * value;
        }
        Ok(Cancellation { scale, factor })
    }

    fn bytes(value: &Integer) -> usize {
        size_of::<Integer>() + value.bit_len() / 8
    }
}
