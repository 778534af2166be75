//! Polynomials in one variable over the rationals: irreducible factors and real roots.

pub(crate) mod dense;
mod factoring;
mod hensel;
mod roots;
mod splitting;

pub use factoring::factor;
pub(crate) use factoring::factor_sparse;
pub(crate) use roots::simplest_between;
pub use roots::{RealRoot, real_roots, separating_points};
