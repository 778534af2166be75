//! Polynomial systems and their refutations. Nothing in this module knows of graphs.
//!
//! A [`System`] is a list of numbered lines, each of which restricts the sign of a polynomial. A
//! refutation is a list of [`Step`]s. Most steps append a line that follows from earlier ones, a
//! few split into cases, and the rest close the current case. The checker computes each new line
//! itself, so a step is only a hint.

mod bounded;
mod line;
mod replay;
mod signs;
mod step;
mod sturm;
mod system;

pub use bounded::{TooLarge, product, product_fits};
pub(crate) use bounded::{pass, times};
pub use line::derive;
pub use replay::{Oracle, RefutationError, Replay, refute};
pub use signs::Signs;
pub use step::{Step, StepError};
pub use system::{Condition, Domain, System};
