//! Polynomial systems that have a solution exactly when a pattern has a matrix of rank at most r.
//!
//! The checker builds these itself from an [`Encoding`], which holds only hints. Each module says
//! why a matrix gives a solution; that direction is the one on which a refutation relies.

mod builder;
mod cholesky;
mod gram;
mod minors;
mod pivots;
mod reduced;
mod strong;
mod value;

use minrank_exact::{Meter, Poly};
use serde::{Deserialize, Serialize};

use crate::algebra::System;
use crate::limits::RESERVE;
use crate::{Pattern, Problem, RuleError};
pub(crate) use builder::Builder;
pub use pivots::Pivots;

/// How to write "rank at most r" as a system.
///
/// `ones` is a forest of nonzero entries (i, j) that a diagonal congruence scales to 1 above the
/// diagonal, which changes neither rank nor inertia. In a pattern with signs each has one, and a
/// positive diagonal scales it to ±1.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
#[allow(missing_docs, reason = "the fields are described with their variants")]
pub enum Encoding {
    /// Algorithm 1 of Brimkov and Scherr: all minors of order r + 1, and y·ŷ = 1 for each nonzero
    /// entry y. For semidefinite matrices, the principal minors are at least zero.
    Paper,
    /// The minors of what is left after eliminating along `forces`, which are pairs (row, column)
    /// as in the rule `forcing`. It ignores the signs of eigenvalues.
    Reduced { ones: Vec<(usize, usize)>, forces: Vec<(usize, usize)> },
    /// A = LDL* for semidefinite matrices, pivoting on the vertices that `forces` force under the
    /// semidefinite rule, the last one first.
    Cholesky { ones: Vec<(usize, usize)>, forces: Vec<(usize, usize)> },
    /// A is a sum of r matrices of rank one, whose signs respect the bounds on the inertia.
    Gram { ones: Vec<(usize, usize)> },
    /// `Reduced`, for B where the matrix is [0 B; B* 0]. B has these `rows`, which increase.
    Block { rows: Vec<usize>, ones: Vec<(usize, usize)>, forces: Vec<(usize, usize)> },
    /// `Reduced`, with some signs of pivots that the bounds on the inertia rule out.
    Pivots { ones: Vec<(usize, usize)>, forces: Vec<(usize, usize)>, excluded: Vec<Pivots> },
}

impl Encoding {
    /// The entries that are scaled.
    pub fn ones(&self) -> &[(usize, usize)] {
        use Encoding::*;
        match self {
            Paper => &[],
            Reduced { ones, .. }
            | Cholesky { ones, .. }
            | Gram { ones }
            | Block { ones, .. }
            | Pivots { ones, .. } => ones,
        }
    }
}

/// An entry on or above the diagonal, as (real + imaginary·√-1) / denominator.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Formula {
    /// Its row and column.
    pub place: (usize, usize),
    /// The numerator, or for a Hermitian matrix its real part.
    pub real: Poly,
    /// The imaginary part of the numerator; zero unless the matrix is Hermitian.
    pub imaginary: Poly,
    /// The denominator, which is nonzero at every solution.
    pub denominator: Poly,
}

/// A system, with the matrix that each of its solutions stands for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Model {
    /// The system. Over a finite field its domain is given as complex, and it is to be read
    /// modulo the characteristic.
    pub system: System,
    /// A name for each variable, made of letters and digits and underscores.
    pub names: Vec<String>,
    /// The entries that the pattern allows to be nonzero.
    pub entries: Vec<Formula>,
}

impl Model {
    /// The system for "rank at most `rank`".
    ///
    /// `spend` is told the cost of each product, in pairs of terms, and may call a halt by
    /// returning false.
    pub fn new(
        pattern: &Pattern,
        problem: &Problem,
        rank: usize,
        encoding: &Encoding,
        spend: &dyn Fn(usize) -> bool,
    ) -> Result<Model, RuleError> {
        Builder::new(pattern, problem, spend, &Meter::new(RESERVE))?.encode(rank, encoding)
    }
}

impl Builder<'_> {
    /// The system for "rank at most `rank`".
    pub fn encode(mut self, rank: usize, encoding: &Encoding) -> Result<Model, RuleError> {
        let (rank, order) = (rank.min(self.pattern.order()), self.pattern.order());
        let whole = || [(); 2].map(|()| (0..order).collect());
        match encoding {
            Encoding::Paper => reduced::paper(&mut self, rank)?,
            Encoding::Reduced { ones, forces } => {
                reduced::build(&mut self, rank, ones, forces, whole())?;
            }
            Encoding::Pivots { ones, forces, excluded } => {
                let matrix = reduced::build(&mut self, rank, ones, forces, whole())?;
                pivots::exclude(&mut self, &matrix, excluded)?;
            }
            Encoding::Block { rows, ones, forces } => {
                let sides = reduced::sides(self.pattern, rows, forces)?;
                reduced::build(&mut self, rank / 2, ones, forces, sides)?;
            }
            Encoding::Cholesky { ones, forces } => cholesky::build(&mut self, rank, ones, forces)?,
            Encoding::Gram { ones } => gram::build(&mut self, rank, ones)?,
        }
        if self.problem.strong {
            strong::require(&mut self)?;
        }
        Ok(self.finish())
    }
}
