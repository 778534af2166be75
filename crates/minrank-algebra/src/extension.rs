//! Arithmetic in a number field, with one denominator for each element and with its work metered.
//!
//! The checker has its own `NumberField`, which a fault here cannot reach. That one reduces a
//! fraction for each coefficient and cannot be stopped within a product, so the complete
//! procedures, whose fields grow large, use this one.

use dashu_base::BitTest;
use minrank_exact::{Integer, Monomial, Poly, Rational, Univariate, gcd, integer_sign};
use minrank_work::{Budget, Counted};

use crate::metered::{cancelling, content, cost};
use crate::sparse::trimmed;
use crate::univariate::dense;

/// A polynomial in the generator over a positive denominator, in lowest terms.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Element {
    pub numerator: Vec<Integer>,
    pub denominator: Integer,
}

impl Element {
    pub fn rational(value: &Rational) -> Self {
        Element {
            numerator: trimmed(vec![value.numerator().clone()]),
            denominator: value.denominator().clone().into(),
        }
    }

    fn new(numerator: Vec<Integer>, denominator: Integer, budget: &Budget) -> Counted<Self> {
        let mut numerator = trimmed(numerator);
        if denominator.is_one() {
            return Ok(Element { numerator, denominator });
        }
        let mut common = content(denominator.clone(), &numerator, budget)?;
        if integer_sign(&denominator).is_lt() {
            common = -common;
        }
        numerator.iter_mut().for_each(|value| *value /= &common);
        Ok(Element { numerator, denominator: denominator / common })
    }

    pub fn is_zero(&self) -> bool {
        self.numerator.is_empty()
    }

    /// This element plus an integer multiple of another.
    pub fn plus(&self, factor: &Integer, other: &Self, budget: &Budget) -> Counted<Self> {
        let common = gcd(&self.denominator, &other.denominator);
        let (scale, other_scale) = (&other.denominator / &common, &self.denominator / &common);
        let mut sum = self.numerator.clone();
        let factor = factor * other_scale;
        dense::combine(&mut sum, &scale, &factor, 0, &other.numerator, budget)?;
        Element::new(sum, &self.denominator * scale, budget)
    }

    pub fn to_univariate(&self) -> Univariate {
        let scale = Rational::ONE / &self.denominator;
        dense::to_rational(&self.numerator).scaled(&scale)
    }
}

/// The rationals with a root of an irreducible polynomial adjoined.
#[derive(Debug)]
pub(crate) struct Extension {
    pub minpoly: Vec<Integer>,
}

impl Extension {
    /// The value of a polynomial at the generator.
    pub fn element(&self, numerator: Vec<Integer>, budget: &Budget) -> Counted<Element> {
        self.reduce(numerator, Integer::ONE, budget)
    }

    fn reduce(
        &self,
        mut numerator: Vec<Integer>,
        mut denominator: Integer,
        budget: &Budget,
    ) -> Counted<Element> {
        while let Some(shift) = numerator.len().checked_sub(self.minpoly.len()) {
            let (scale, factor) =
                cancelling(&numerator[numerator.len() - 1], &self.minpoly[self.minpoly.len() - 1]);
            dense::combine(&mut numerator, &scale, &factor, shift, &self.minpoly, budget)?;
            denominator *= scale;
        }
        Element::new(numerator, denominator, budget)
    }

    pub fn multiply(&self, a: &Element, b: &Element, budget: &Budget) -> Counted<Element> {
        let product = dense::multiply(&a.numerator, &b.numerator, budget)?;
        self.reduce(product, &a.denominator * &b.denominator, budget)
    }

    /// The root -`constant`/`head` of a linear polynomial, whose `head` is not zero.
    pub fn root(&self, constant: &Element, head: &Element, budget: &Budget) -> Counted<Element> {
        // Each pair (r, s) has r = s * head in the field.
        let mut older = (self.minpoly.clone(), Vec::new());
        let mut newer = (head.numerator.clone(), vec![head.denominator.clone()]);
        while newer.0.len() > 1 {
            while let Some(shift) = older.0.len().checked_sub(newer.0.len()) {
                let (scale, factor) =
                    cancelling(&older.0[older.0.len() - 1], &newer.0[newer.0.len() - 1]);
                dense::combine(&mut older.0, &scale, &factor, shift, &newer.0, budget)?;
                dense::combine(&mut older.1, &scale, &factor, shift, &newer.1, budget)?;
            }
            let common = content(content(Integer::ZERO, &older.0, budget)?, &older.1, budget)?;
            for value in older.0.iter_mut().chain(&mut older.1) {
                budget.spend(cost(1, value.bit_len(), common.bit_len()))?;
                *value /= &common;
            }
            std::mem::swap(&mut older, &mut newer);
        }
        let negated_inverse = Element::new(newer.1, -&newer.0[0], budget)?;
        self.multiply(constant, &negated_inverse, budget)
    }

    /// The value of a polynomial at a point, which gives every variable that occurs.
    pub fn evaluate(&self, poly: &Poly, point: &[Element], budget: &Budget) -> Counted<Element> {
        self.horner(poly.terms(), 0, point, budget)
    }

    /// The sum of some terms without their variables before `first`, in which they all agree.
    fn horner(
        &self,
        terms: &[(Monomial, Integer)],
        first: usize,
        point: &[Element],
        budget: &Budget,
    ) -> Counted<Element> {
        let mut sum = Element::rational(&Rational::ZERO);
        let Some((monomial, value)) = terms.first() else {
            return Ok(sum);
        };
        let Some((variable, degree)) = monomial.powers().find(|&(v, _)| v >= first) else {
            sum.numerator.push(value.clone());
            return Ok(sum);
        };
        let mut rest = terms;
        for exponent in (0..=degree).rev() {
            sum = self.multiply(&sum, &point[variable], budget)?;
            let count = rest.partition_point(|term| term.0.exponent(variable) == exponent);
            if count > 0 {
                let part = self.horner(&rest[..count], variable + 1, point, budget)?;
                (sum, rest) = (sum.plus(&Integer::ONE, &part, budget)?, &rest[count..]);
            }
        }
        Ok(sum)
    }
}
