//! The matrices over a finite field, up to diagonal congruence.
//!
//! Each class has matrices with 1 on a spanning forest. Two of those are congruent exactly when,
//! in each tree, they differ by a factor t on one side of its bipartition and 1/t on the other.
//! The least of them stands for the class.

use minrank_exact::{Field as _, FiniteField, Integer};
use minrank_proof::{Entries, Pattern, Problem, ProblemError, Witness};
use minrank_work::{Budget, Counted, Stop};

use super::cases::forest;
use super::completions;
use super::listing::Listing;
use crate::Error;
use crate::pattern::dense::{Dense, Set};

/// The classes of matrices over a finite field under A ↦ D·A·D, with D invertible and diagonal.
#[derive(Debug, Clone)]
pub struct Classes {
    field: FiniteField,
    representatives: Vec<Witness>,
    count: u64,
    matrices: Integer,
}

impl Classes {
    /// The most classes that are listed. The counts go on beyond it.
    pub const MAX_LISTED: usize = 10_000;

    pub(super) fn new(order: u32) -> Result<Classes, ProblemError> {
        let field = FiniteField::new(order)?;
        Ok(Classes { field, representatives: Vec::new(), count: 0, matrices: Integer::ZERO })
    }

    pub(super) fn fill(
        &mut self,
        matrices: (&Pattern, &Problem),
        rank: usize,
        listing: &mut Listing,
        budget: &Budget,
    ) -> Result<Counted<()>, Error> {
        let Some(dense) = Dense::new(matrices.0) else { return Ok(Err(Stop::Memory)) };
        let (field, mut checked) = (&self.field, Ok(()));
        let forest = forest(&dense, 0, &[]);
        let side = forest.iter().fold(0, |side: Set, &(u, v)| side | (!side >> u & 1) << v);
        let scalings = Integer::from(field.order() - 1).pow(forest.len());
        let choices = completions::scaled(&dense, field, &forest);
        let mut visit = |entries: Entries<u32>| {
            self.matrices += &scalings;
            for tree in dense.components(dense.all()) {
                if !is_least(field, &entries, tree, side, budget)? {
                    return Ok(false);
                }
            }
            self.count += 1;
            if self.representatives.len() < Classes::MAX_LISTED {
                budget.hold(self.representatives.len() * size_of_val(entries.as_slice()))?;
                budget.poll()?;
                let matrix = Witness::Finite(field.clone(), entries);
                checked = listing.admit(&matrix, budget);
                self.representatives.push(matrix);
            }
            Ok(checked.is_err())
        };
        let listed = completions::any(matrices, field, rank, &choices, budget, &mut visit);
        checked.map(|()| listed.map(drop))
    }

    pub(super) fn cut_short(&self) -> Option<String> {
        let listed = self.representatives.len();
        (self.count > listed as u64).then(|| {
            format!("the counts are exact, but only the first {listed} classes are listed")
        })
    }

    /// One checked matrix from each class, up to [`Classes::MAX_LISTED`].
    pub fn representatives(&self) -> &[Witness] {
        &self.representatives
    }

    /// The number of classes found.
    pub fn count(&self) -> u64 {
        self.count
    }

    /// The number of matrices found.
    pub fn matrices(&self) -> &Integer {
        &self.matrices
    }
}

/// Whether no factor t makes the entries in `tree` lexicographically smaller.
fn is_least(
    field: &FiniteField,
    entries: &Entries<u32>,
    tree: Set,
    side: Set,
    budget: &Budget,
) -> Counted<bool> {
    let moves =
        |&&(i, j, _): &&(usize, usize, u32)| tree >> i & 1 == 1 && side >> i & 1 == side >> j & 1;
    // Every entry that moves does so by t² or its inverse, so the first one decides.
    let Some(&(_, _, first)) = entries.iter().find(moves) else { return Ok(true) };
    for t in 2..field.order() {
        budget.spend(1)?;
        if field.mul(&first, &field.mul(&t, &t)) < first {
            return Ok(false);
        }
    }
    Ok(true)
}
