//! The rule `semidefinite`. Encodings use it too, so its argument is in [`crate::forcing`].

pub(super) use super::no_premises as premises;
use super::{Checker, Fault};

pub(super) fn bound(forces: &[(usize, usize)], checker: Checker) -> Result<usize, Fault> {
    Ok(crate::forcing::semidefinite_bound(checker.pattern, checker.problem, forces)?)
}
