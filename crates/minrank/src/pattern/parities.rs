//! Linear equations over GF(2).

use minrank_work::{Budget, Counted};

/// A sum of unknowns, with a bit for each.
#[derive(Clone, Default)]
pub(crate) struct Sum(Vec<u64>);

impl Sum {
    pub fn flip(&mut self, unknown: usize) {
        self.0[unknown / 64] ^= 1 << (unknown % 64);
    }

    pub fn plus(mut self, other: &Sum) -> Sum {
        self.0.iter_mut().zip(&other.0).for_each(|(x, y)| *x ^= y);
        self
    }
}

/// For each unknown, the equation that starts with it, if there is one.
pub(crate) struct Parities(Vec<Option<(Sum, bool)>>);

impl Parities {
    pub fn new(unknowns: usize) -> Parities {
        Parities(vec![None; unknowns])
    }

    pub fn zero(&self) -> Sum {
        Sum(vec![0; self.0.len().div_ceil(64)])
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(Option::is_none)
    }

    /// Requires a sum to have a value. Says whether the equations still have a solution.
    pub fn add(&mut self, mut sum: Sum, mut value: bool, budget: &Budget) -> Counted<bool> {
        while let Some(word) = sum.0.iter().position(|&word| word != 0) {
            budget.spend(1 + sum.0.len() as u64 / 16)?;
            let row = &mut self.0[64 * word + sum.0[word].trailing_zeros() as usize];
            let Some((other, own)) = row else {
                *row = Some((sum, value));
                return Ok(true);
            };
            (sum, value) = (sum.plus(other), value ^ *own);
        }
        Ok(!value)
    }

    /// The solution in which each unknown that may have either value gets the `free` one.
    pub fn solution(&self, mut free: impl FnMut() -> bool) -> Vec<bool> {
        let (mut known, mut values) = (self.zero(), vec![false; self.0.len()]);
        for (unknown, row) in self.0.iter().enumerate().rev() {
            values[unknown] = row.as_ref().map_or_else(&mut free, |(sum, value)| {
                let ones: u32 = sum.0.iter().zip(&known.0).map(|(x, y)| (x & y).count_ones()).sum();
                *value != (ones % 2 == 1)
            });
            if values[unknown] {
                known.flip(unknown);
            }
        }
        values
    }
}
