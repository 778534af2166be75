//! Case splitting: the solver for systems of low degree in each variable, such as minors.
//!
//! A case drops the factors of its equations that are known to be nonzero, and solves for a
//! variable that occurs linearly, the cheapest first. It splits where a coefficient may vanish or
//! an equation is a product. Each of these keeps the set of solutions, so the leaves that survive
//! cover it. Sampling, signs, Gröbner bases and the complete procedures see only those leaves.

mod case;
mod chain;
mod choice;
mod family;
mod late;
mod ledger;
mod line;
mod projection;
mod sample;
mod search;
mod settle;
mod shorten;
mod signs;
mod sturm;
mod tree;
mod tuning;

pub use family::{Family, Quotient, decompose};
pub use settle::{Settings, Undecided, Verdict, decide};
pub use tree::references;
