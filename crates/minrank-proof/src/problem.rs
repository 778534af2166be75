//! Which matrices count: the field, the class, and what is asked of the entries.

use std::fmt;
use std::str::FromStr;

use minrank_core::{Graph, Inputs, Symbol};
use minrank_exact::{FiniteField, FiniteFieldError};
use serde::{Deserialize, Serialize};

use crate::Invariances;
use crate::algebra::Domain;

/// Why a problem has no meaning.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its variant's documentation")]
pub enum ProblemError {
    #[error("`{given}` is none of {expected}")]
    Unknown { given: String, expected: &'static str },
    #[error(transparent)]
    Finite(#[from] FiniteFieldError),
    #[error("eigenvalues have no sign over {0}: use R, Q or Z, or Hermitian matrices over C")]
    Unordered(Field),
    #[error("Hermitian matrices are over C, not {0}")]
    Hermitian(Field),
    #[error("a skew-symmetric matrix has a zero diagonal")]
    SkewDiagonal,
    #[error("the eigenvalues of a skew-symmetric matrix have no sign")]
    SkewSigns,
    #[error("{0}")]
    Mismatch(&'static str),
}

const UNSIGNED: ProblemError = ProblemError::Mismatch(
    "entries have signs only in symmetric, psd and general matrices over R, Q or Z",
);
const VANISHING: ProblemError =
    ProblemError::Mismatch("the strong Arnold property depends on the edges, so none may vanish");

/// Where the entries lie.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
#[non_exhaustive]
pub enum Field {
    /// The real numbers.
    #[default]
    Real,
    /// The complex numbers.
    Complex,
    /// The rational numbers.
    Rational,
    /// The integers. Clearing denominators shows that they give the same rank as the rationals.
    Integer,
    /// The finite field with this many elements.
    Finite(u32),
}

impl FromStr for Field {
    type Err = ProblemError;

    fn from_str(text: &str) -> Result<Self, ProblemError> {
        let upper = text.to_ascii_uppercase();
        let order = upper.strip_prefix("GF").and_then(|rest| {
            let inner = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
            inner.unwrap_or(rest).parse().ok()
        });
        match (upper.as_str(), order) {
            ("R", _) => Ok(Field::Real),
            ("C", _) => Ok(Field::Complex),
            ("Q", _) => Ok(Field::Rational),
            ("Z", _) => Ok(Field::Integer),
            (_, Some(order)) => Ok(FiniteField::factor(order).map(|_| Field::Finite(order))?),
            _ => Err(ProblemError::Unknown {
                given: text.to_owned(),
                expected: "R, C, Q, Z, GF(q) with q below 2^32",
            }),
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Field::Real => f.write_str("R"),
            Field::Complex => f.write_str("C"),
            Field::Rational => f.write_str("Q"),
            Field::Integer => f.write_str("Z"),
            Field::Finite(order) => write!(f, "GF({order})"),
        }
    }
}

impl TryFrom<String> for Field {
    type Error = ProblemError;
    fn try_from(text: String) -> Result<Self, ProblemError> {
        text.parse()
    }
}

impl From<Field> for String {
    fn from(field: Field) -> String {
        field.to_string()
    }
}

/// Defines an enum whose values are single words, in flags and in records alike.
macro_rules! words {
    ($(#[$doc:meta])* $name:ident { $($(#[$meta:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$meta])* #[serde(rename = $word)] $variant,)*
        }

        impl $name {
            /// The name of each value.
            pub const NAMES: &[&str] = &[$($word),*];
        }

        impl FromStr for $name {
            type Err = ProblemError;
            fn from_str(text: &str) -> Result<Self, ProblemError> {
                $(if text.eq_ignore_ascii_case($word) { return Ok($name::$variant); })*
                Err(ProblemError::Unknown { given: text.to_owned(), expected: stringify!($($word),*) })
            }
        }

        impl fmt::Display for $name {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(Self::NAMES[*self as usize])
            }
        }
    };
}

words! {
    /// The class of matrices.
    Matrices {
        /// Equal to the transpose.
        #[default]
        Symmetric = "symmetric",
        /// Symmetric, with no negative eigenvalue.
        Psd = "psd",
        /// Equal to the conjugate transpose.
        Hermitian = "hermitian",
        /// Hermitian, with no negative eigenvalue.
        HermitianPsd = "hermitian-psd",
        /// Equal to minus the transpose, with a zero diagonal in characteristic 2 too.
        Skew = "skew",
        /// With no symmetry, and perhaps not square.
        General = "general",
    }
}

words! {
    /// What is asked of the diagonal.
    Diagonal {
        /// Nothing.
        #[default]
        Free = "free",
        /// All of it is zero.
        Zero = "zero",
        /// None of it is zero.
        Nonzero = "nonzero",
        /// It is nonzero exactly at the graph's loops.
        Loops = "loops",
    }
}

words! {
    /// What is asked of the entries at the edges.
    Edges {
        /// They are not zero.
        #[default]
        Nonzero = "nonzero",
        /// Nothing: they may vanish.
        Free = "free",
        /// They are negative.
        Negative = "negative",
        /// They are positive.
        Positive = "positive",
    }
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// The set of matrices over which the rank is minimised, apart from the graph.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Problem {
    /// Where the entries lie.
    pub field: Field,
    /// The class of matrices.
    pub matrices: Matrices,
    /// What is asked of the diagonal.
    pub diagonal: Diagonal,
    /// The most negative eigenvalues allowed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub negative: Option<usize>,
    /// The most positive eigenvalues allowed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub positive: Option<usize>,
    /// Whether there must be a negative eigenvalue.
    #[serde(default, skip_serializing_if = "is_default")]
    pub has_negative: bool,
    /// What is asked of the entries at the edges.
    #[serde(default, skip_serializing_if = "is_default")]
    pub edges: Edges,
    /// Whether the matrices must have the strong Arnold property.
    #[serde(default, skip_serializing_if = "is_default")]
    pub strong: bool,
    /// Whether the input is a pattern, which says what is asked of each entry.
    #[serde(default, skip_serializing_if = "is_default")]
    pub pattern: bool,
}

impl Problem {
    /// The problem with no bound on the signs of the eigenvalues beyond that of its class.
    pub fn new(field: Field, matrices: Matrices, diagonal: Diagonal) -> Self {
        Problem { field, matrices, diagonal, ..Problem::default() }
    }

    /// Checks that the parts have a meaning together.
    pub fn validate(&self) -> Result<(), ProblemError> {
        if let Field::Finite(order) = self.field {
            FiniteField::factor(order)?;
        }
        if self.is_hermitian() && self.field != Field::Complex {
            Err(ProblemError::Hermitian(self.field))
        } else if self.is_skew() && matches!(self.diagonal, Diagonal::Nonzero | Diagonal::Loops) {
            Err(ProblemError::SkewDiagonal)
        } else if self.is_skew() && self.bounds_signs() {
            Err(ProblemError::SkewSigns)
        } else if self.bounds_signs() && self.domain() != Some(Domain::Real) {
            Err(ProblemError::Unordered(self.field))
        } else if self.is_general() && self.bounds_signs() {
            Err(ProblemError::Mismatch("the eigenvalues of a general matrix have no sign"))
        } else if matches!(self.edges, Edges::Negative | Edges::Positive)
            && !self.has_signed_entries()
        {
            Err(UNSIGNED)
        } else if (self.strong || self.has_negative)
            && (!self.has_signed_entries() || self.is_general())
        {
            Err(ProblemError::Mismatch(
                "the strong Arnold property, like a required negative eigenvalue, is for symmetric and psd matrices over R, Q or Z",
            ))
        } else if self.has_negative && self.max_negative() == Some(0) {
            Err(ProblemError::Mismatch("a negative eigenvalue is both required and forbidden"))
        } else if self.strong && self.edges == Edges::Free {
            Err(VANISHING)
        } else if self.pattern && (self.edges != Edges::Nonzero || self.diagonal != Diagonal::Free)
        {
            Err(ProblemError::Mismatch(
                "a pattern says itself what is asked of the edges and the diagonal",
            ))
        } else {
            Ok(())
        }
    }

    /// Checks that the problem has a meaning, and has one for this graph, digraph or pattern.
    pub fn validate_for(&self, graph: &Graph) -> Result<(), ProblemError> {
        self.validate()?;
        let symbols = graph.symbols().unwrap_or_default();
        let is_mirrored =
            |&(i, j, symbol): &(u32, u32, Symbol)| symbols.binary_search(&(j, i, symbol)).is_ok();
        let has = |wanted: &dyn Fn(bool, Symbol) -> bool| {
            symbols.iter().any(|cell| wanted(cell.0 == cell.1, cell.2))
        };
        if self.pattern != graph.symbols().is_some() {
            Err(ProblemError::Mismatch(
                "the input must be a pattern exactly when the problem says so",
            ))
        } else if !self.is_general()
            && (!graph.one_way().is_empty()
                || graph.rows() != graph.order()
                || !symbols.iter().all(is_mirrored))
        {
            Err(ProblemError::Mismatch(
                "the input is not symmetric, so the matrices must be general",
            ))
        } else if !self.has_signed_entries()
            && has(&|_, symbol| matches!(symbol, Symbol::Positive | Symbol::Negative))
        {
            Err(UNSIGNED)
        } else if self.is_skew()
            && has(&|on_diagonal, symbol| on_diagonal && symbol != Symbol::Free)
        {
            Err(ProblemError::SkewDiagonal)
        } else if self.strong && has(&|on_diagonal, symbol| !on_diagonal && symbol == Symbol::Free)
        {
            Err(VANISHING)
        } else if self.has_negative && graph.order() == 0 {
            Err(ProblemError::Mismatch("a matrix with no rows has no negative eigenvalue"))
        } else {
            Ok(())
        }
    }

    /// What its inputs may be.
    pub fn inputs(&self) -> Inputs {
        match (self.pattern, self.is_general()) {
            (true, _) => Inputs::Patterns,
            (_, true) => Inputs::Digraphs,
            _ => Inputs::Graphs,
        }
    }

    /// Whether it is of the kinds that format 1 has: symmetry, and nonzero edges with no more said.
    pub fn is_plain(&self) -> bool {
        !(self.is_general() || self.strong || self.has_negative || self.pattern)
            && self.edges == Edges::Nonzero
    }

    /// Whether the matrices need no symmetry.
    pub fn is_general(&self) -> bool {
        self.matrices == Matrices::General
    }

    fn has_signed_entries(&self) -> bool {
        self.domain() == Some(Domain::Real) && !self.is_hermitian() && !self.is_skew()
    }

    /// How often the pattern holds a matrix of the problem, and so its rank.
    #[doc(hidden)]
    pub fn copies(&self) -> usize {
        1 + usize::from(self.is_general())
    }

    /// What keeps its matrices and their ranks, on a pattern with signs or with none.
    #[doc(hidden)]
    pub fn invariances(&self, is_signed: bool) -> Invariances {
        use Invariances as I;
        let signs =
            if is_signed { I::NONE } else { I::SWITCHING.and(I::NEGATION).and(I::RELABELLING) };
        let parts = if self.strong || self.has_negative { I::NONE } else { I::SUBMATRIX };
        I::SCALING.and(signs).and(parts)
    }

    /// The problem without what a part of a matrix need not inherit from the whole.
    #[must_use]
    #[doc(hidden)]
    pub fn relaxed(&self) -> Self {
        Problem { strong: false, has_negative: false, ..*self }
    }

    /// Whether the matrices are Hermitian, semidefinite or not.
    pub fn is_hermitian(&self) -> bool {
        matches!(self.matrices, Matrices::Hermitian | Matrices::HermitianPsd)
    }

    /// Whether the matrices are skew-symmetric.
    pub fn is_skew(&self) -> bool {
        self.matrices == Matrices::Skew
    }

    /// Whether no negative eigenvalue is allowed, by the class or by `negative`.
    pub fn is_psd(&self) -> bool {
        self.max_negative() == Some(0)
    }

    /// The most negative eigenvalues allowed, by the class and by `negative` together.
    pub fn max_negative(&self) -> Option<usize> {
        match self.matrices {
            Matrices::Psd | Matrices::HermitianPsd => Some(0),
            _ => self.negative,
        }
    }

    /// The most that the lesser of the two eigenvalue counts can be, if either is bounded.
    #[doc(hidden)]
    pub fn max_index(&self) -> Option<usize> {
        self.max_negative().into_iter().chain(self.positive).min()
    }

    /// Whether the signs of the eigenvalues are restricted at all.
    pub fn bounds_signs(&self) -> bool {
        self.max_index().is_some()
    }

    /// Whether a matrix with these counts of positive and negative eigenvalues is allowed.
    pub fn allows_signs(&self, positive: usize, negative: usize) -> bool {
        self.max_negative().is_none_or(|most| negative <= most)
            && self.positive.is_none_or(|most| positive <= most)
            && (negative > 0 || !self.has_negative)
    }

    /// The same field and symmetry, with any signs of the eigenvalues.
    #[must_use]
    #[doc(hidden)]
    pub fn with_any_signs(&self) -> Self {
        let matrices = match self.matrices {
            Matrices::Psd => Matrices::Symmetric,
            Matrices::HermitianPsd => Matrices::Hermitian,
            other => other,
        };
        Problem::new(self.field, matrices, self.diagonal)
    }

    /// Whether 1 + 1 = 0.
    #[doc(hidden)]
    pub fn has_characteristic_two(&self) -> bool {
        matches!(self.field, Field::Finite(order) if order.is_multiple_of(2))
    }

    /// Where the unknowns of a polynomial system for this problem range; `None` over GF(q).
    #[doc(hidden)]
    pub fn domain(&self) -> Option<Domain> {
        match self.field {
            Field::Finite(_) => None,
            Field::Complex if !self.is_hermitian() => Some(Domain::Complex),
            _ => Some(Domain::Real),
        }
    }
}
