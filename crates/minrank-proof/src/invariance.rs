//! The changes under which the matrices of a claim stay its matrices, and are no worse.
//!
//! A claim declares them. Whatever brings a matrix to a normal form, or builds one from pieces,
//! asks for those that it needs.

/// A set of such changes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Invariances(u8);

impl Invariances {
    /// No change.
    pub const NONE: Invariances = Invariances(0);
    /// Multiplying a row and its column by a positive number. It keeps rank and inertia, but not
    /// the spectrum.
    pub const SCALING: Invariances = Invariances(1);
    /// Likewise by -1, or by any unit that scaling does not reach.
    pub const SWITCHING: Invariances = Invariances(2);
    /// Negating the matrix, as the bounds on the inertia change places.
    pub const NEGATION: Invariances = Invariances(4);
    /// Permuting the rows and columns by an automorphism of the zeros and nonzeros.
    pub const RELABELLING: Invariances = Invariances(8);
    /// Passing to a principal submatrix, as a matrix for the induced pattern.
    pub const SUBMATRIX: Invariances = Invariances(16);
    /// All of these.
    pub const ALL: Invariances = Invariances(31);

    /// The union.
    #[must_use]
    pub const fn and(self, other: Invariances) -> Invariances {
        Invariances(self.0 | other.0)
    }

    /// Whether it holds all that are `needed`.
    pub fn has(self, needed: Invariances) -> bool {
        self.and(needed) == self
    }
}
