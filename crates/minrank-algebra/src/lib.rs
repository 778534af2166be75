//! Decides systems of polynomial equations, inequations and inequalities.
//!
//! This crate is internal to minrank. Only what the crate `minrank` re-exports is stable.

mod cases;
pub mod complex;
pub mod export;
mod extension;
pub mod external;
mod factor;
mod gcd;
pub mod groebner;
mod metered;
mod modular;
mod point;
pub mod real;
mod sparse;
mod subresultant;
pub mod univariate;

pub use cases::{Family, Quotient, Settings, Undecided, Verdict, decide, decompose, references};
pub use gcd::gcd;
pub use minrank_work::{Budget, Stop};
pub use point::Point;
