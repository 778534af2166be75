//! What the encodings share: variables, conditions, and the matrix of unknowns.

use std::collections::HashSet;

use minrank_exact::{Meter, Poly};

use super::value::Value;
use super::{Formula, Model};
use crate::algebra::{Condition, Domain, Signs, System, pass, times};
use crate::limits::MAX_SYSTEM_ORDER;
use crate::require::forest;
use crate::{Entry, Pattern, Problem, RuleError};

/// The cost of handling one entry of a matrix, apart from its arithmetic.
const ENTRY_COST: u64 = 4;

pub(super) type Matrix = Vec<Vec<Value>>;

pub(crate) struct Builder<'a> {
    pub pattern: &'a Pattern,
    pub problem: &'a Problem,
    spend: &'a dyn Fn(usize) -> bool,
    meter: &'a Meter<'a>,
    names: Vec<String>,
    conditions: Vec<Condition>,
    seen: HashSet<Condition>,
    pub(super) entries: Vec<Formula>,
}

impl<'a> Builder<'a> {
    pub fn new(
        pattern: &'a Pattern,
        problem: &'a Problem,
        spend: &'a dyn Fn(usize) -> bool,
        meter: &'a Meter<'a>,
    ) -> Result<Self, RuleError> {
        if pattern.order() > MAX_SYSTEM_ORDER {
            return Err(RuleError::Limit("the order of a polynomial system's pattern"));
        }
        let (names, conditions, seen, entries) = Default::default();
        Ok(Builder { pattern, problem, spend, meter, names, conditions, seen, entries })
    }

    pub(super) fn finish(self) -> Model {
        let domain = self.problem.domain().unwrap_or(Domain::Complex);
        let system = System { domain, variables: self.names.len(), conditions: self.conditions };
        Model { system, names: self.names, entries: self.entries }
    }

    fn report(&self, work: usize) -> Result<(), RuleError> {
        let allowed = (self.spend)(work);
        if allowed { Ok(()) } else { Err(RuleError::Limit("the size of a polynomial system")) }
    }

    /// Charges for going along a row of the matrix so many times.
    pub(super) fn scan(&self, rows: usize) -> Result<(), RuleError> {
        self.meter.charge(rows * self.pattern.order(), ENTRY_COST)?;
        self.report(rows)
    }

    /// Charges for a copy of a value, or for adding to it.
    pub(super) fn pass(&self, value: &Value) -> Result<(), RuleError> {
        Ok(pass(&value.real, self.meter).and_then(|()| pass(&value.imaginary, self.meter))?)
    }

    pub(super) fn times(&self, a: &Value, b: &Value) -> Result<Value, RuleError> {
        self.report(1 + a.terms().saturating_mul(b.terms()))?;
        let product = |a, b| times(a, b, self.meter);
        let real = product(&a.real, &b.real)?;
        if a.imaginary.is_zero() && b.imaginary.is_zero() {
            return Ok(real.into());
        }
        Ok(Value {
            real: &real - &product(&a.imaginary, &b.imaginary)?,
            imaginary: &product(&a.real, &b.imaginary)? + &product(&a.imaginary, &b.real)?,
        })
    }

    /// A new variable, which is real if the matrix is Hermitian.
    pub(super) fn variable(&mut self, name: String) -> Poly {
        self.names.push(name);
        Poly::variable(self.names.len() - 1)
    }

    /// A new unknown entry off the diagonal: two variables if the matrix is Hermitian.
    pub(super) fn unknown(&mut self, name: String) -> Value {
        if !self.problem.is_hermitian() {
            return self.variable(name).into();
        }
        let real = self.variable(format!("{name}re"));
        Value { real, imaginary: self.variable(format!("{name}im")) }
    }

    /// Appends a condition, unless it is a repeat or a true statement about a constant.
    pub(super) fn require(&mut self, poly: Poly, signs: Signs) {
        let poly = if poly.leading_sign().is_lt() && !signs.needs_order() { -poly } else { poly };
        // Dividing by the content would be wrong in positive characteristic.
        let finite = self.problem.domain().is_none();
        let condition =
            if finite { Condition { poly, signs } } else { Condition::new(poly, signs) };
        let idle = condition.poly.as_constant().is_some() && !condition.is_absurd();
        if !idle && self.seen.insert(condition.clone()) {
            self.conditions.push(condition);
        }
    }

    /// Requires a value to be what a pattern's entry asks.
    pub(super) fn restrict(&mut self, value: Value, entry: Entry) -> Result<(), RuleError> {
        // The value is paid for, but there may be millions, and the caller may be out of time.
        self.report(0)?;
        match entry {
            Entry::Free => {}
            Entry::Zero => {
                self.require(value.real, Signs::ZERO);
                self.require(value.imaginary, Signs::ZERO);
            }
            Entry::Nonzero if value.imaginary.is_zero() => self.require(value.real, Signs::NONZERO),
            Entry::Nonzero => {
                let norm = self.times(&value, &value.conjugate())?.real;
                self.require(norm, Signs::POSITIVE);
            }
        }
        Ok(())
    }

    /// Requires a value to be what the pattern asks at a place, its sign included.
    pub(super) fn restrict_at(
        &mut self,
        value: Value,
        i: usize,
        j: usize,
    ) -> Result<(), RuleError> {
        match self.pattern.sign(i, j) {
            Some(sign) => self.require(value.real, Signs::of(sign)),
            None => self.restrict(value, self.pattern.entry(i, j))?,
        }
        Ok(())
    }

    pub(super) fn describe(&mut self, place: (usize, usize), value: Value, denominator: Poly) {
        let Value { real, imaginary } = value;
        self.entries.push(Formula { place, real, imaginary, denominator });
    }

    /// The matrix with 1 at `ones` and an unknown at each other entry that may be nonzero, row by
    /// row. The diagonal is left zero unless `with_diagonal`.
    pub(super) fn matrix(
        &mut self,
        ones: &[(usize, usize)],
        with_diagonal: bool,
    ) -> Result<Matrix, RuleError> {
        let pattern = self.pattern;
        forest(pattern, self.problem.invariances(pattern.is_signed()), ones)?;
        let mut matrix = vec![vec![Value::default(); pattern.order()]; pattern.order()];
        for (i, j, _) in pattern.entries().filter(|&(i, j, _)| with_diagonal || i != j) {
            let value = if i == j {
                self.variable(format!("d{i}")).into()
            } else if ones.contains(&(i, j)) || ones.contains(&(j, i)) {
                Poly::constant(pattern.sign(i, j).map_or(1, |sign| sign as i8)).into()
            } else {
                self.unknown(format!("a{i}_{j}"))
            };
            self.restrict_at(value.clone(), i, j)?;
            self.describe((i, j), value.clone(), Poly::constant(1));
            let skew = self.problem.is_skew();
            matrix[j][i] = if skew { Value::default().minus(&value) } else { value.conjugate() };
            matrix[i][j] = value;
        }
        Ok(matrix)
    }

    /// Replaces each condition so far, all of which say that some y is not zero, by y·ŷ = 1 with a new ŷ.
    pub(super) fn invert_inequations(&mut self) {
        for (index, condition) in std::mem::take(&mut self.conditions).into_iter().enumerate() {
            let inverse = self.variable(format!("h{index}"));
            self.require(&(&condition.poly * &inverse) - &Poly::constant(1), Signs::ZERO);
        }
    }
}
