//! A refuted polynomial system. Rational matrices are real, so a real refutation covers Q and Z.

use serde::{Deserialize, Serialize};

use super::{Checker, Fault, Premise};
use crate::RuleError;
use crate::algebra::{Step, refute_within};
use crate::model::{Encoding, Model};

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
    let model = Model::within(pattern, problem, algebra.rank, &algebra.encoding, &|_| true, meter)?;
    refute_within(&model.system, &algebra.steps, oracle, meter)?;
    Ok(algebra.rank.saturating_add(1))
}
