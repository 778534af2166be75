//! Unknowns with a few values, and functions of them.
//!
//! Each has a literal for each value, of which just one is true. Whatever values the unknowns take,
//! the clauses that are written here hold.

use minrank_exact::{Field, FiniteField};

use super::formula::{FALSE, Literal, TRUE, Writer};
use crate::RuleError;
use crate::limits::MAX_FORMULA_VALUES;

/// The cost of making a quantity, beyond its clauses.
const QUANTITY_COST: u64 = 100;

/// For each value, the literal that says that it is taken.
#[derive(Debug, Clone, Copy)]
pub(super) struct Quantity([Literal; MAX_FORMULA_VALUES]);

impl Quantity {
    pub fn constant(value: u32) -> Quantity {
        let mut literals = [FALSE; MAX_FORMULA_VALUES];
        literals[value as usize] = TRUE;
        Quantity(literals)
    }

    pub fn is(&self, value: u32) -> Literal {
        self.0[value as usize]
    }

    /// The values that it may take, in increasing order.
    pub fn values(&self) -> impl Iterator<Item = u32> + Clone + '_ {
        (0..MAX_FORMULA_VALUES as u32).filter(|&value| self.is(value) != FALSE)
    }

    fn known(&self) -> Option<u32> {
        self.values().find(|&value| self.is(value) == TRUE)
    }

    /// Its image under a function that takes no two of its values to the same.
    fn renamed(&self, image: impl Fn(u32) -> u32) -> Quantity {
        let mut literals = [FALSE; MAX_FORMULA_VALUES];
        self.values().for_each(|value| literals[image(value) as usize] = self.is(value));
        Quantity(literals)
    }

    pub fn negated(&self, field: &FiniteField) -> Quantity {
        self.renamed(|value| field.neg(&value))
    }
}

impl Writer<'_> {
    /// An unknown with these values, of which there is at least one.
    pub fn unknown(&mut self, values: impl Iterator<Item = u32>) -> Result<Quantity, RuleError> {
        self.meter.charge(1, QUANTITY_COST)?;
        let mut literals = [FALSE; MAX_FORMULA_VALUES];
        values.for_each(|value| literals[value as usize] = TRUE);
        let mut open: Vec<_> = literals.iter_mut().filter(|literal| **literal == TRUE).collect();
        match &mut open[..] {
            [_] => {}
            [less, more] => {
                **more = self.variable()?;
                **less = -**more;
            }
            several => {
                for k in 0..several.len() {
                    *several[k] = self.variable()?;
                    (0..k).try_for_each(|earlier| self.any([-*several[earlier], -*several[k]]))?;
                }
                self.any(several.iter().map(|literal| **literal))?;
            }
        }
        Ok(Quantity(literals))
    }

    pub fn sum(
        &mut self,
        field: &FiniteField,
        a: &Quantity,
        b: &Quantity,
    ) -> Result<Quantity, RuleError> {
        self.combine(a, b, None, |x, y| field.add(&x, &y))
    }

    pub fn product(
        &mut self,
        field: &FiniteField,
        a: &Quantity,
        b: &Quantity,
    ) -> Result<Quantity, RuleError> {
        self.combine(a, b, Some(0), |x, y| field.mul(&x, &y))
    }

    /// A commutative operation that is one to one in each argument, except that it may have an
    /// `absorbing` value.
    fn combine(
        &mut self,
        a: &Quantity,
        b: &Quantity,
        absorbing: Option<u32>,
        operation: impl Fn(u32, u32) -> u32,
    ) -> Result<Quantity, RuleError> {
        self.meter.charge(1, QUANTITY_COST)?;
        for (one, other) in [(a, b), (b, a)] {
            match one.known() {
                Some(x) if Some(x) == absorbing => return Ok(*one),
                Some(x) => return Ok(other.renamed(|y| operation(x, y))),
                None => {}
            }
        }
        let pairs = a.values().flat_map(|x| b.values().map(move |y| (x, y)));
        let result = self.unknown(pairs.clone().map(|(x, y)| operation(x, y)))?;
        if let Some(zero) = absorbing {
            [a, b].iter().try_for_each(|factor| self.any([-factor.is(zero), result.is(zero)]))?;
        }
        for (x, y) in pairs.filter(|&(x, y)| Some(x) != absorbing && Some(y) != absorbing) {
            self.any([-a.is(x), -b.is(y), result.is(operation(x, y))])?;
        }
        Ok(result)
    }

    /// Requires that some terms could have the sum 0, where only their signs are known, as elements
    /// of GF(3), or only whether they vanish, as elements of GF(2): each has an opposite.
    pub fn cancel(&mut self, field: &FiniteField, terms: &[Quantity]) -> Result<(), RuleError> {
        // The clauses of a term that cannot vanish imply those of all the others.
        let nonzero = terms.iter().position(|term| term.is(0) == FALSE);
        for k in nonzero.map_or(0..terms.len(), |k| k..k + 1) {
            for value in 1..field.order() {
                let others = (0..terms.len()).filter(|&other| other != k);
                let opposite = others.map(|other| terms[other].is(field.neg(&value)));
                self.any(opposite.chain([-terms[k].is(value)]))?;
            }
        }
        Ok(())
    }
}
