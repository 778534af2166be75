//! Follows a refutation through its cases.

use minrank_exact::{Meter, Poly};

use super::bounded::{given, weight};
use super::line::Lines;
use super::{Condition, Domain, Signs, Step, StepError, System, TooLarge, sturm};
use crate::limits::{MAX_TERMS, RESERVE, STEP_WORK};

/// Recomputes a trusted step. Given the method's name, it says whether the system has been
/// confirmed to have no solution.
pub type Oracle<'a> = &'a dyn Fn(&str, &System) -> bool;

/// A step of a refutation that does not follow.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("step {step}: {cause}")]
pub struct RefutationError {
    /// The step, counted from 0.
    pub step: usize,
    /// What is wrong with it.
    pub cause: StepError,
}

/// Checks that `steps` refute `system`. With no oracle, a trusted step is an error.
pub fn refute(
    system: &System,
    steps: &[Step],
    oracle: Option<Oracle>,
) -> Result<(), RefutationError> {
    Replay::new(system, oracle).finish(steps, &Meter::new(RESERVE))
}

/// The state of a refutation between two steps.
pub struct Replay<'a> {
    domain: Domain,
    variables: usize,
    oracle: Option<Oracle<'a>>,
    lines: Vec<Condition>,
    /// The weight of the lines that steps have appended.
    terms: usize,
    /// The cases not yet begun, the next one last: how many lines each keeps, and its own line.
    pending: Vec<(usize, Condition)>,
    complete: bool,
}

impl<'a> Replay<'a> {
    /// The state before the first step.
    pub fn new(system: &System, oracle: Option<Oracle<'a>>) -> Self {
        let &System { domain, variables, ref conditions } = system;
        let lines = conditions.clone();
        Replay { domain, variables, oracle, lines, terms: 0, pending: Vec::new(), complete: false }
    }

    /// The lines of the current case.
    pub fn lines(&self) -> &[Condition] {
        &self.lines
    }

    /// Takes one step. After a split, or a closed case, the last line opens the next case.
    pub fn apply(&mut self, step: &Step) -> Result<(), StepError> {
        self.apply_within(step, &Meter::new(RESERVE))
    }

    /// Takes all of `steps`, which must close the last case.
    pub(crate) fn finish(mut self, steps: &[Step], meter: &Meter) -> Result<(), RefutationError> {
        for (index, step) in steps.iter().enumerate() {
            self.apply_within(step, meter)
                .map_err(|cause| RefutationError { step: index, cause })?;
        }
        let open = RefutationError { step: steps.len(), cause: StepError::Open };
        if self.complete { Ok(()) } else { Err(open) }
    }

    fn apply_within(&mut self, step: &Step, meter: &Meter) -> Result<(), StepError> {
        if self.complete {
            return Err(StepError::Surplus);
        }
        meter.refill(1, STEP_WORK);
        let lines = Lines { lines: &self.lines, meter };
        let select = |indices: &[usize]| -> Result<Vec<&Condition>, StepError> {
            indices.iter().map(|&index| lines.get(index)).collect()
        };
        match step {
            Step::Cases { poly, signs } => self.split(given(poly)?, signs)?,
            Step::Absurd(line) if lines.get(*line)?.is_absurd() => {}
            Step::Absurd(line) => return Err(StepError::NotAbsurd(*line)),
            Step::Sturm { .. } if self.domain != Domain::Real => return Err(StepError::NotReal),
            Step::Sturm { lines, points } => sturm::check(&select(lines)?, points, meter)?,
            Step::Trusted { method, lines } => {
                let oracle = self.oracle.ok_or_else(|| StepError::Untrusted(method.clone()))?;
                let mut lines = lines.clone();
                lines.sort_unstable();
                lines.dedup();
                let conditions = select(&lines)?.into_iter().cloned().collect();
                let system = System { domain: self.domain, variables: self.variables, conditions };
                if !oracle(method, &system) {
                    return Err(StepError::Unconfirmed(method.clone()));
                }
            }
            _ => return self.append(lines.derive(self.domain, step)?),
        }
        let Some((kept, line)) = self.pending.pop() else {
            self.complete = true;
            return Ok(());
        };
        self.terms -= self.lines.drain(kept..).map(|line| weight(&line.poly)).sum::<usize>();
        self.append(line)
    }

    fn split(&mut self, poly: &Poly, signs: &[Signs]) -> Result<(), StepError> {
        let covered = signs.iter().fold(Signs::NONE, |all, &case| all.join(case));
        let proper = |case: &Signs| ![Signs::NONE, Signs::ANY].contains(case);
        if covered != Signs::ANY || signs.len() > 3 || !signs.iter().all(proper) {
            return Err(StepError::Incomplete);
        }
        if self.domain != Domain::Real && signs.iter().any(|case| case.needs_order()) {
            return Err(StepError::NotReal);
        }
        let case = |&signs| (self.lines.len(), Condition::new(poly.clone(), signs));
        self.pending.extend(signs.iter().rev().map(case));
        Ok(())
    }

    fn append(&mut self, line: Condition) -> Result<(), StepError> {
        let powers = line.poly.terms().iter().flat_map(|(monomial, _)| monomial.powers());
        if let Some(variable) = powers.map(|(v, _)| v).find(|&v| v >= self.variables) {
            return Err(StepError::NoVariable(variable));
        }
        self.terms += weight(&line.poly);
        if self.terms > MAX_TERMS {
            return Err(TooLarge.into());
        }
        // A copy does not keep the room of the terms that cancelled.
        self.lines.push(line.clone());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lines_of_one_case_count_towards_the_limit() {
        let absurd = Condition::new(Poly::constant(1), Signs::ZERO);
        let system = System { domain: Domain::Real, variables: 1, conditions: vec![absurd] };
        let mut replay = Replay { terms: MAX_TERMS - 2, ..Replay::new(&system, None) };
        let split =
            Step::Cases { poly: Poly::variable(0), signs: vec![Signs::ZERO, Signs::NONZERO] };
        let copy = Step::Product(vec![1]);
        for step in [&split, &copy, &Step::Absurd(0), &copy] {
            assert_eq!(replay.apply(step), Ok(()));
        }
        assert_eq!(replay.apply(&copy), Err(TooLarge.into()));
    }
}
