//! Formulas in conjunctive normal form that every matrix of low rank satisfies, and their
//! refutations.
//!
//! An encoding is one file, which opens with the assignment that a matrix gives. The checker writes
//! the formula itself, so a refutation brings nothing but hints.

mod block;
mod finite;
mod formula;
mod inertia;
mod lrat;
mod matroid;
mod quantity;

use minrank_exact::Meter;
use serde::{Deserialize, Serialize};

use crate::{Pattern, Problem, RuleError};
pub use block::Block;
pub use finite::Factors;
pub use formula::{Formula, Literal};
pub use lrat::refute;
use matroid::Kept;

/// How "the rank is at most r" is written as a formula.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Encoding {
    /// Over a finite field, the entries of two factors of a block.
    Finite(Block),
    /// Over any field, which sets of r columns of a block are bases.
    Matroid(Block),
    /// Over the reals, the signs of the determinants of those sets.
    Oriented(Block),
    /// The same for a block with no zero, whose columns may be taken in general position.
    Uniform(Block),
    /// For a real symmetric matrix, the signs of all minors, and the inertia of each principal
    /// submatrix. The entries are a forest that is scaled to 1.
    Inertia(Vec<(usize, usize)>),
}

impl Encoding {
    /// The submatrix whose rank is meant, unless that is the whole matrix.
    pub fn block(&self) -> Option<&Block> {
        match self {
            Encoding::Finite(block)
            | Encoding::Matroid(block)
            | Encoding::Oriented(block)
            | Encoding::Uniform(block) => Some(block),
            Encoding::Inertia(_) => None,
        }
    }

    /// A formula that has a solution if some matrix has at most this rank.
    pub fn formula(
        &self,
        subject: (&Pattern, &Problem),
        rank: usize,
        meter: &Meter,
    ) -> Result<Formula, RuleError> {
        let mut formula = Formula::new();
        let out = &mut formula.writer(meter);
        match self {
            Encoding::Finite(block) => finite::write(out, subject, block, rank).map(drop),
            Encoding::Matroid(block) => matroid::write(out, subject, block, rank, Kept::Zeros),
            Encoding::Oriented(block) => matroid::write(out, subject, block, rank, Kept::Signs),
            Encoding::Uniform(block) => matroid::write(out, subject, block, rank, Kept::Strict),
            Encoding::Inertia(ones) => inertia::write(out, subject, ones, rank),
        }?;
        Ok(formula)
    }
}
