//! The parameters that are the extreme rank or nullity of one problem.

use minrank_proof::{Diagonal, Edges, Field, Matrices, Problem};

use crate::error::named;

/// A problem that has a name.
///
/// ```
/// use minrank::{Graph, NamedProblem, Options};
///
/// let petersen = Graph::decode(b"IheA@GUAo")?;
/// let answer = minrank::solve(&petersen, &Options::new(NamedProblem::Mu.problem()))?;
/// assert_eq!(answer.parameter(), Some((NamedProblem::Mu, 5)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum NamedProblem {
    /// ξ, the greatest nullity of a real symmetric matrix with the strong Arnold property.
    Xi,
    /// ν, the same among the positive semidefinite ones.
    Nu,
    /// Colin de Verdière's μ, the same among those with negative edges and one negative eigenvalue.
    Mu,
    /// Haemers' bound, the least rank with no symmetry, a nonzero diagonal and edges that may
    /// vanish. Over a finite field it is the length of a shortest scalar linear index code.
    Haemers,
}

impl NamedProblem {
    /// Each of them.
    pub const ALL: &[NamedProblem] = &[Self::Xi, Self::Nu, Self::Mu, Self::Haemers];

    /// The problem, over the reals.
    pub fn problem(self) -> Problem {
        let mut problem = Problem::default();
        problem.strong = self.is_nullity();
        match self {
            Self::Xi => {}
            Self::Nu => problem.matrices = Matrices::Psd,
            Self::Mu => {
                (problem.edges, problem.negative, problem.has_negative) =
                    (Edges::Negative, Some(1), true)
            }
            Self::Haemers => {
                (problem.matrices, problem.edges, problem.diagonal) =
                    (Matrices::General, Edges::Free, Diagonal::Nonzero)
            }
        }
        problem
    }

    /// The name of a problem, if it has one. Only Haemers' bound has it over every field.
    pub fn of(problem: &Problem) -> Option<NamedProblem> {
        let mut real = *problem;
        real.field = Field::Real;
        let is_it = |named: &NamedProblem| {
            named.problem() == if named.is_nullity() { *problem } else { real }
        };
        Self::ALL.iter().copied().find(is_it)
    }

    /// Whether the parameter is the maximum nullity, and not the minimum rank.
    pub fn is_nullity(self) -> bool {
        self != Self::Haemers
    }

    /// Its name in flags, its symbol in formulas, and what the literature calls it.
    pub(crate) fn words(self) -> [&'static str; 3] {
        match self {
            Self::Xi => {
                ["xi", "ξ", "the Colin de Verdière type parameter of Barioli, Fallat and Hogben"]
            }
            Self::Nu => ["nu", "ν", "Colin de Verdière's semidefinite parameter"],
            Self::Mu => ["mu", "μ", "the Colin de Verdière number"],
            Self::Haemers => ["haemers", "minrk", "Haemers' bound"],
        }
    }
}

named!(NamedProblem, NamedProblem::ALL.iter().copied(), |named| named.words()[..2]);
