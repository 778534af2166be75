//! Every polynomial that a computation has derived, with the identity that derived it.

use minrank_exact::{Integer, Poly};
use minrank_work::{Budget, Counted, Stop};

use super::monomials::{ONE, Table, Term};
use super::ring::{Integers, Ring};

/// A monomial times a stored polynomial.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Multiple {
    pub times: Term,
    pub element: usize,
}

/// A polynomial, its largest term first.
pub(super) struct Element<R: Ring> {
    pub terms: Vec<Term>,
    pub values: Vec<R::Value>,
    pub origin: Origin<R>,
}

pub(super) enum Origin<R: Ring> {
    /// The generator with this index.
    Given(usize),
    /// `start`, with a term cancelled by each of `steps` in turn, over `divisor` and a constant.
    Derived { start: Multiple, steps: Vec<(Multiple, R::Note)>, divisor: Term },
}

pub(super) struct Store<R: Ring> {
    pub ring: R,
    pub table: Table,
    /// For each variable, whether it is known to be nonzero.
    pub units: Vec<bool>,
    pub elements: Vec<Element<R>>,
    /// For each monomial, its column in the matrix under construction; `u32::MAX` otherwise.
    pub columns: Vec<u32>,
    element_bytes: usize,
}

impl<R: Ring> Store<R> {
    pub fn new(ring: R, table: Table, units: Vec<bool>) -> Self {
        Store { ring, table, units, elements: Vec::new(), columns: Vec::new(), element_bytes: 0 }
    }

    pub fn bytes(&self) -> usize {
        self.table.bytes() + self.element_bytes
    }

    pub fn head(&self, element: usize) -> Term {
        self.elements[element].terms[0]
    }

    /// The terms and values of a polynomial, in order.
    pub fn import(&mut self, poly: &Poly, budget: &Budget) -> Counted<(Vec<Term>, Vec<R::Value>)> {
        budget.spend(4 * poly.terms().len() as u64)?;
        if poly.degree() > Poly::MAX_DEGREE {
            return Err(Stop::Memory);
        }
        let mut terms = Vec::new();
        for (monomial, integer) in poly.terms() {
            let mut value = self.ring.value(integer);
            if self.ring.settle(&mut value) {
                terms.push((self.table.insert(monomial), value));
            }
        }
        terms.sort_unstable_by(|a, b| self.table.compare(b.0, a.0));
        Ok(terms.into_iter().unzip())
    }

    /// Stores a nonzero polynomial. A derived one is first divided by its nonzero variables.
    pub fn push(&mut self, mut element: Element<R>, budget: &Budget) -> Counted<usize> {
        budget.spend(element.terms.len() as u64)?;
        self.ring.normalize(&mut element.values, budget)?;
        if let Origin::Derived { steps, divisor, .. } = &mut element.origin {
            *divisor = self.table.common(&element.terms, &self.units);
            for term in element.terms.iter_mut().filter(|_| *divisor != ONE) {
                *term = self.table.quotient(*term, *divisor);
            }
            self.element_bytes += size_of_val(steps.as_slice());
        }
        let values = element.values.iter();
        self.element_bytes += values.map(|v| R::bytes(v) + size_of::<Term>()).sum::<usize>();
        budget.hold(self.bytes())?;
        self.elements.push(element);
        Ok(self.elements.len() - 1)
    }

    /// For each element, whether one of `targets` is derived from it or is it.
    pub fn ancestors(&self, targets: &[usize]) -> Vec<bool> {
        let mut needed = vec![false; self.elements.len()];
        targets.iter().for_each(|&target| needed[target] = true);
        for (index, element) in self.elements.iter().enumerate().rev() {
            if let (true, Origin::Derived { start, steps, .. }) = (needed[index], &element.origin) {
                needed[start.element] = true;
                steps.iter().for_each(|(step, _)| needed[step.element] = true);
            }
        }
        needed
    }
}

impl Store<Integers> {
    pub fn export(&self, terms: &[Term], values: &[Integer]) -> Poly {
        let monomials = terms.iter().map(|&term| self.table.monomial(term));
        Poly::from_terms(monomials.zip(values.iter().cloned()).collect())
    }

    pub fn poly(&self, element: usize) -> Poly {
        self.export(&self.elements[element].terms, &self.elements[element].values)
    }
}
