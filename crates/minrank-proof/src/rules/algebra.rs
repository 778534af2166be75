//! A refuted polynomial system. Rational matrices are real, so a real refutation covers Q and Z.

use serde::{Deserialize, Serialize};

use super::{Checker, Fault, Premise};
use crate::RuleError;
use crate::algebra::{Replay, Step};
use crate::model::{Builder, Encoding};

/// A refutation of "rank at most `rank`".
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Algebra {
    /// The rank that is ruled out, with all below it.
    pub rank: usize,
    /// How the system is written.
    pub encoding: Encoding,
    /// The refutation.
    pub steps: Vec<Step>,
}

pub(super) fn premises(algebra: &Algebra) -> Vec<Premise<'_>> {
    let methods = algebra.steps.iter().filter_map(|step| match step {
        Step::Trusted { method, .. } => Some(Premise::Trusted(method)),
        _ => None,
    });
    methods.collect()
}

pub(super) fn bound(algebra: &Algebra, checker: Checker) -> Result<usize, Fault> {
    let Checker { pattern, problem, oracle, meter, .. } = checker;
    problem.domain().ok_or(RuleError::Scope("characteristic 0"))?;
    let builder = Builder::new(pattern, problem, &|_| true, meter)?;
    let model = builder.encode(algebra.rank, &algebra.encoding)?;
    Replay::new(&model.system, oracle).finish(&algebra.steps, meter)?;
    Ok(algebra.rank.saturating_add(1))
}
