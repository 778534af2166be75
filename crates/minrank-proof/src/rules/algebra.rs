//! A refuted polynomial system. Rational matrices are real, so a real refutation covers Q and Z.

use serde::{Deserialize, Serialize};

use super::{Checker, Fault, Premise};
use crate::algebra::{Replay, Step};
use crate::model::{Builder, Encoding};
use crate::{Pattern, Problem, RuleError};

/// A refutation of "rank at most `rank`".
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Algebra {
    /// The rank that is ruled out, with all below it.
    pub rank: usize,
    /// How the system is written.
    pub encoding: Encoding,
    /// Whether the system holds the signs of the entries.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub signs: bool,
    /// Whether it holds the strong Arnold property.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub strong: bool,
    /// The refutation.
    pub steps: Vec<Step>,
}

impl Algebra {
    /// The refutation of the system that says all that a pattern and a problem ask.
    pub fn new(
        (pattern, problem): (&Pattern, &Problem),
        rank: usize,
        encoding: Encoding,
        steps: Vec<Step>,
    ) -> Algebra {
        Algebra { rank, encoding, signs: pattern.is_signed(), strong: problem.strong, steps }
    }

    /// The pattern and the problem, less what the system leaves out.
    pub fn subject(&self, pattern: &Pattern, problem: &Problem) -> (Pattern, Problem) {
        let pattern = if self.signs { pattern.clone() } else { pattern.unsigned() };
        (pattern, Problem { strong: self.strong, ..*problem })
    }

    /// The first format that has its system.
    pub(super) fn format(&self) -> u32 {
        match self.encoding {
            Encoding::Pivots { .. } => 3,
            Encoding::Block { .. } => 2,
            Encoding::Paper
            | Encoding::Reduced { .. }
            | Encoding::Cholesky { .. }
            | Encoding::Gram { .. } => 1 + u32::from(self.signs || self.strong),
        }
    }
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
    if algebra.strong {
        checker.require_strong()?;
    }
    let (pattern, problem) = algebra.subject(pattern, problem);
    let builder = Builder::new(&pattern, &problem, &|_| true, meter)?;
    let model = builder.encode(algebra.rank, &algebra.encoding)?;
    Replay::new(&model.system, oracle).finish(&algebra.steps, meter)?;
    Ok(algebra.rank.saturating_add(1))
}
