//! The fields of a witness, and arithmetic in them that spends from a budget.

use std::cell::Cell;
use std::cmp::Ordering;

use dashu_base::BitTest;
use minrank_exact::{Field, FiniteField, Integer, NumberField, Rational, Rationals, Univariate};
use minrank_proof::{Entries, Problem, Witness};
use minrank_work::{Budget, Counted};

/// The field of a problem, if it is finite.
pub(crate) fn finite_field(problem: &Problem) -> Option<FiniteField> {
    let minrank_proof::Field::Finite(order) = problem.field else { return None };
    FiniteField::new(order).ok()
}

/// A field in which a witness can lie.
pub(crate) trait Scalars: Field {
    fn witness(&self, entries: Entries<Self::Element>) -> Witness;
    /// The length of the longest number in an element.
    fn bits(a: &Self::Element) -> usize;

    /// The operations on such numbers in one operation on elements.
    fn operations(&self) -> usize {
        1
    }

    /// A nonzero element for each k. They repeat only if the field runs out, and are positive if
    /// it is ordered.
    fn unit(&self, k: u32) -> Self::Element {
        self.integer(&(k + 1).into())
    }
}

impl Scalars for Rationals {
    fn witness(&self, entries: Entries<Rational>) -> Witness {
        Witness::Rational(entries)
    }
    fn bits(a: &Rational) -> usize {
        a.numerator().bit_len() + a.denominator().bit_len()
    }
}

impl Scalars for NumberField {
    fn witness(&self, entries: Entries<Univariate>) -> Witness {
        Witness::over(self.clone(), entries, Vec::new())
    }
    fn bits(a: &Univariate) -> usize {
        a.coefficients().iter().map(Rationals::bits).max().unwrap_or(0)
    }
    fn operations(&self) -> usize {
        2 * self.minpoly().degree().pow(2)
    }
}

impl Scalars for FiniteField {
    fn witness(&self, entries: Entries<u32>) -> Witness {
        Witness::Finite(self.clone(), entries)
    }
    fn bits(_: &u32) -> usize {
        0
    }
    fn unit(&self, k: u32) -> u32 {
        1 + k % (self.order() - 1)
    }
}

/// A field whose operations are paid for by the length of their operands, which nothing predicts.
///
/// Once the budget has run out, every product is zero and nothing has an inverse, so that a
/// computation soon ends. Its result counts only if [`Metered::outcome`] then succeeds.
pub(crate) struct Metered<'a, F> {
    field: &'a F,
    budget: &'a Budget,
    outcome: Cell<Counted<()>>,
}

impl<'a, F: Scalars> Metered<'a, F> {
    pub fn new(field: &'a F, budget: &'a Budget) -> Self {
        Metered { field, budget, outcome: Cell::new(Ok(())) }
    }

    pub fn outcome(&self) -> Counted<()> {
        self.outcome.get()
    }

    fn pay(&self, bits: usize, times: usize) -> Option<()> {
        let work = (2 + bits / 8 + (bits / 128).pow(2)) * self.field.operations() * times;
        self.outcome.set(self.outcome().and_then(|()| self.budget.spend(work as u64)));
        self.outcome().ok()
    }
}

impl<F: Scalars> Field for Metered<'_, F> {
    type Element = F::Element;

    fn integer(&self, value: &Integer) -> F::Element {
        self.field.integer(value)
    }
    fn is_zero(&self, a: &F::Element) -> bool {
        self.field.is_zero(a)
    }
    fn add(&self, a: &F::Element, b: &F::Element) -> F::Element {
        let paid = self.pay(F::bits(a).max(F::bits(b)), 1);
        paid.map_or_else(|| self.zero(), |()| self.field.add(a, b))
    }
    fn neg(&self, a: &F::Element) -> F::Element {
        self.field.neg(a)
    }
    fn mul(&self, a: &F::Element, b: &F::Element) -> F::Element {
        let paid = self.pay(F::bits(a).max(F::bits(b)), 1);
        paid.map_or_else(|| self.zero(), |()| self.field.mul(a, b))
    }
    fn inverse(&self, a: &F::Element) -> Option<F::Element> {
        self.pay(F::bits(a), self.field.operations())?;
        self.field.inverse(a)
    }
    fn sign(&self, a: &F::Element) -> Option<Ordering> {
        self.pay(F::bits(a), self.field.operations())?;
        self.field.sign(a)
    }
}

/// The value of a polynomial at an element of a finite field, unless a denominator vanishes there.
pub(crate) fn evaluate(field: &FiniteField, polynomial: &Univariate, x: u32) -> Option<u32> {
    polynomial.coefficients().iter().rev().try_fold(0, |sum, c| {
        let inverse = field.inverse(&field.integer(&c.denominator().clone().into()))?;
        let term = field.mul(&field.integer(c.numerator()), &inverse);
        Some(field.add(&field.mul(&sum, &x), &term))
    })
}

/// An element that is no square, by Euler's criterion; 1 in characteristic 2, where there is none.
pub(crate) fn nonsquare(field: &FiniteField) -> u32 {
    let half = field.order() / 2;
    let power = |x: &u32| {
        (0..u32::BITS).rev().fold(1, |power, bit| {
            let square = field.mul(&power, &power);
            if half >> bit & 1 == 1 { field.mul(&square, x) } else { square }
        })
    };
    (2..field.order()).find(|x| field.prime() != 2 && power(x) != 1).unwrap_or(1)
}
