//! Exact arithmetic: what minrank's checker needs, and no more.
//!
//! Nothing here searches, and nothing here uses floating point.
//!
//! This crate is internal to minrank. Only what the crate `minrank` re-exports is stable.
#![forbid(unsafe_code)]

mod field;
mod finite;
mod matrix;
mod meter;
mod monomial;
mod number;
mod poly;
mod poly_text;
mod univariate;

pub use field::{Field, NumberField, Rationals};
pub use finite::{FiniteField, FiniteFieldError};
pub use matrix::{Inertia, SparseMatrix, Symmetry, small_inertia};
pub use meter::{Meter, OverLimit, Watcher, rational_cost};
pub use monomial::Monomial;
pub use number::{
    Integer, MAX_DIGITS, ParseError, Rational, gcd, integer_sign, is_readable, parse_rational,
    rational_bits, rational_sign,
};
pub use poly::Poly;
pub use univariate::Univariate;
