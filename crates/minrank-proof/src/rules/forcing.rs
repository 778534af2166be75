//! The rule `forcing`. Encodings use it too, so its argument is in [`crate::forcing`].

pub(super) use super::no_premises as premises;
use super::{Checker, Fault};
use crate::{Force, forcing};

pub(super) fn bound(forces: &[Force], checker: Checker) -> Result<usize, Fault> {
    Ok(forcing::bound(checker.pattern, checker.problem, forces)?)
}
