//! A refuted formula. The arguments for the encodings are in [`crate::sat`]. The rule needs format 3.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

pub(super) use super::no_premises as premises;
use super::{Checker, Fault};
use crate::Pattern;
use crate::sat::{Encoding, refute};

/// A refutation of "rank at most `rank`", for the block of the encoding or for the whole matrix.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Sat {
    /// The rank that is ruled out, with all below it.
    pub rank: usize,
    /// How the formula is written.
    pub encoding: Encoding,
    /// The refutation, which may be long.
    pub lrat: Arc<str>,
}

impl Sat {
    /// The bound on the rank of the whole matrix. The rule must have been checked.
    pub fn bound(&self, pattern: &Pattern) -> usize {
        let is_mirrored = self.encoding.block().is_some_and(|block| block.is_mirrored(pattern));
        self.rank.saturating_add(1).saturating_mul(if is_mirrored { 2 } else { 1 })
    }
}

pub(super) fn bound(sat: &Sat, checker: Checker) -> Result<usize, Fault> {
    let Checker { pattern, problem, meter, .. } = checker;
    refute(sat.encoding.formula((pattern, problem), sat.rank, meter)?, &sat.lrat, meter)?;
    Ok(sat.bound(pattern))
}
