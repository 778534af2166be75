//! The steps that append a line: each is a polynomial identity and the rule of signs.

use std::borrow::Borrow;

use minrank_exact::{Meter, Poly, integer_sign};

use super::bounded::{given, pass, times};
use super::{Condition, Domain, Signs, Step, StepError};
use crate::limits::{ITEM_WORK, MAX_PAIRS, RESERVE};

/// The line that `step` appends to `lines`.
pub fn derive(
    domain: Domain,
    lines: &[impl Borrow<Condition>],
    step: &Step,
) -> Result<Condition, StepError> {
    Lines { lines, meter: &Meter::new(RESERVE) }.derive(domain, step)
}

/// A view of the lines so far that checks each reference, and charges for what is done with them.
pub(super) struct Lines<'a, C> {
    pub lines: &'a [C],
    pub meter: &'a Meter<'a>,
}

impl<'a, C: Borrow<Condition>> Lines<'a, C> {
    pub fn derive(&self, domain: Domain, step: &Step) -> Result<Condition, StepError> {
        let (poly, signs) = match step {
            Step::Sum(terms) => self.sum(terms)?,
            Step::Product(factors) => self.product(factors)?,
            Step::Quotient { line, by } => {
                by.iter().try_for_each(|&divisor| self.nonzero(divisor).map(drop))?;
                let (dividend, (divisor, signs)) = (self.get(*line)?, self.product(by)?);
                (self.divide(&dividend.poly, &divisor)?, dividend.signs.times(signs))
            }
            Step::Factor { line, factor } => {
                self.divide(&self.nonzero(*line)?.poly, given(factor)?)?;
                (factor.clone(), Signs::NONZERO)
            }
            Step::Remainder { line, by, variable, leading } => {
                self.remainder(domain, *line, *by, *variable, leading)?
            }
            Step::Square(_) if domain != Domain::Real => return Err(StepError::NotReal),
            Step::Square(poly) => (times(poly, poly, self.meter)?, Signs::NONNEGATIVE),
            Step::Meet(first, second) => {
                let (first, second) = (self.get(*first)?, self.get(*second)?);
                let signs = transfer(&second.poly, second.signs, &first.poly);
                (first.poly.clone(), first.signs.meet(signs.ok_or(StepError::Different)?))
            }
            Step::Cases { .. } | Step::Absurd(_) | Step::Sturm { .. } | Step::Trusted { .. } => {
                return Err(StepError::NoConclusion);
            }
        };
        Ok(Condition::new(self.before_content(poly)?, signs))
    }

    /// A line, with the charge for reading it.
    pub fn get(&self, line: usize) -> Result<&'a Condition, StepError> {
        let line = self.lines.get(line).map(Borrow::borrow).ok_or(StepError::NoLine(line))?;
        pass(&line.poly, self.meter)?;
        Ok(line)
    }

    /// Charges for dividing a polynomial by its content, which is quadratic in each coefficient.
    fn before_content(&self, poly: Poly) -> Result<Poly, StepError> {
        self.meter.charge(poly.terms().len(), (poly.bits() as u64 / 64).pow(2))?;
        Ok(poly)
    }

    fn divide(&self, dividend: &Poly, divisor: &Poly) -> Result<Poly, StepError> {
        dividend.divide_within(divisor, self.meter)?.ok_or(StepError::Inexact)
    }

    fn nonzero(&self, line: usize) -> Result<&'a Condition, StepError> {
        Some(self.get(line)?).filter(|c| c.signs.is_nonzero()).ok_or(StepError::MayBeZero(line))
    }

    fn sum(&self, terms: &[(Poly, usize)]) -> Result<(Poly, Signs), StepError> {
        let (mut all, mut signs) = (Vec::new(), Signs::ZERO);
        for (multiplier, index) in terms {
            let line = self.get(*index)?;
            if line.signs != Signs::ZERO {
                let constant = multiplier.as_constant().ok_or(StepError::NotEquation(*index))?;
                signs = signs.plus(line.signs.times(Signs::of(integer_sign(&constant))));
            }
            self.meter.refill(multiplier.terms().len(), ITEM_WORK);
            all.extend_from_slice(times(multiplier, &line.poly, self.meter)?.terms());
            if all.len() > MAX_PAIRS {
                return Err(super::TooLarge.into());
            }
        }
        Ok((Poly::from_terms(all), signs))
    }

    /// Over the complex numbers the empty product is "positive" 1, which is still true.
    pub fn product(&self, factors: &[usize]) -> Result<(Poly, Signs), StepError> {
        factors.iter().try_fold((Poly::constant(1), Signs::POSITIVE), |(poly, signs), &index| {
            let line = self.get(index)?;
            Ok((times(&poly, &line.poly, self.meter)?, signs.times(line.signs)))
        })
    }

    fn remainder(
        &self,
        domain: Domain,
        line: usize,
        by: usize,
        variable: usize,
        leading: &[usize],
    ) -> Result<(Poly, Signs), StepError> {
        let (dividend, equation) = (self.get(line)?, self.get(by)?);
        if equation.signs != Signs::ZERO {
            return Err(StepError::NotEquation(by));
        }
        let mut rest = dividend.poly.coefficients_in(variable);
        let mut divisor = equation.poly.coefficients_in(variable);
        if divisor.len() < 2 || divisor.len() > rest.len() {
            return Err(StepError::Degree);
        }
        let head = divisor.pop().unwrap_or_default();
        let exponent = rest.len() - divisor.len();
        let is_one = head == Poly::constant(1);
        for shift in (0..exponent).rev() {
            let top = rest.pop().unwrap_or_default();
            for coefficient in rest.iter_mut().filter(|_| !is_one) {
                *coefficient = times(coefficient, &head, self.meter)?;
            }
            for (coefficient, other) in rest[shift..].iter_mut().zip(&divisor) {
                pass(coefficient, self.meter)?;
                *coefficient = &*coefficient - &times(&top, other, self.meter)?;
            }
        }
        let mut signs = dividend.signs;
        if signs != Signs::ZERO {
            let (poly, known) = self.product(leading)?;
            let head = self.before_content(head)?.primitive();
            let mut scale = transfer(&poly, known, &head).ok_or(StepError::Leading)?;
            if exponent % 2 == 0 {
                scale = scale.times(scale);
                if domain == Domain::Real {
                    scale = scale.meet(Signs::NONNEGATIVE);
                }
            }
            signs = signs.times(scale);
        }
        Ok((Poly::from_coefficients(variable, &rest), signs))
    }
}

/// The signs of `target`, if it is `poly` or its negative.
fn transfer(poly: &Poly, signs: Signs, target: &Poly) -> Option<Signs> {
    if poly == target {
        Some(signs)
    } else {
        (poly + target).is_zero().then(|| signs.times(Signs::NEGATIVE))
    }
}
