//! Polynomials in one variable over the integers, as coefficient lists with the constant first
//! and no zero at the end.

use std::cmp::Ordering;

use dashu_base::BitTest;
use minrank_exact::{Integer, Monomial, Poly, Rational, Univariate, integer_sign};
use minrank_work::{Budget, Counted};

use crate::metered::cost;
use crate::sparse::trimmed;

/// The positive multiple of a rational polynomial whose coefficients are coprime integers.
pub(crate) fn from_rational(poly: &Univariate) -> Vec<Integer> {
    let primitive = poly.primitive();
    let coefficients = primitive.coefficients().iter();
    coefficients.map(|c| c.numerator().clone()).collect()
}

pub(crate) fn to_rational(poly: &[Integer]) -> Univariate {
    Univariate::new(poly.iter().cloned().map(Rational::from).collect())
}

/// The coefficients of a sparse polynomial in which at most one variable occurs.
pub(crate) fn from_sparse(poly: &Poly) -> Vec<Integer> {
    let mut dense = vec![Integer::ZERO; poly.degree() + 1];
    for (monomial, value) in poly.terms() {
        dense[monomial.degree()] = value.clone();
    }
    trimmed(dense)
}

pub(crate) fn to_sparse(poly: &[Integer], variable: usize) -> Poly {
    let term =
        |(exponent, value): (_, &Integer)| (Monomial::power(variable, exponent), value.clone());
    Poly::from_terms(poly.iter().enumerate().map(term).collect())
}

/// A sparse polynomial in which at most one variable occurs, over the rationals.
pub(crate) fn univariate(poly: &Poly) -> Univariate {
    to_rational(&from_sparse(poly))
}

/// [`from_rational`] as a sparse polynomial.
pub(crate) fn integral(poly: &Univariate, variable: usize) -> Poly {
    to_sparse(&from_rational(poly), variable)
}

/// The length in bits of the longest coefficient.
pub(crate) fn bits(poly: &[Integer]) -> usize {
    poly.iter().map(BitTest::bit_len).max().unwrap_or(0)
}

pub(crate) fn derivative(poly: &[Integer]) -> Vec<Integer> {
    let terms = poly.iter().enumerate().skip(1);
    terms.map(|(exponent, value)| value * exponent).collect()
}

pub(crate) fn multiply(a: &[Integer], b: &[Integer], budget: &Budget) -> Counted<Vec<Integer>> {
    let mut product = vec![Integer::ZERO; a.len() + b.len()];
    let row = cost(b.len(), bits(a), bits(b));
    for (shift, x) in a.iter().enumerate() {
        budget.spend(row)?;
        for (entry, y) in product[shift..].iter_mut().zip(b) {
            *entry += x * y;
        }
    }
    Ok(trimmed(product))
}

/// The sign of the value at a point.
pub(crate) fn sign_at(poly: &[Integer], point: &Rational, budget: &Budget) -> Counted<Ordering> {
    let size = point.numerator().bit_len() + point.denominator().bit_len();
    budget.spend(cost(2 * poly.len(), bits(poly) + poly.len() * size / 2, size))?;
    let (mut sum, mut scale) = (Integer::ZERO, Integer::ONE);
    for value in poly.iter().rev() {
        sum = sum * point.numerator() + value * &scale;
        scale *= point.denominator();
    }
    Ok(integer_sign(&sum))
}

/// Replaces `a` by scale · a + factor · x^shift · b.
pub(crate) fn combine(
    a: &mut Vec<Integer>,
    scale: &Integer,
    factor: &Integer,
    shift: usize,
    b: &[Integer],
    budget: &Budget,
) -> Counted<()> {
    budget.spend(
        2 + cost(a.len(), bits(a), scale.bit_len()) + cost(b.len(), bits(b), factor.bit_len()),
    )?;
    if !scale.is_one() {
        a.iter_mut().for_each(|value| *value *= scale);
    }
    a.resize(a.len().max(shift + b.len()), Integer::ZERO);
    for (entry, value) in a[shift..].iter_mut().zip(b) {
        *entry += factor * value;
    }
    *a = trimmed(std::mem::take(a));
    Ok(())
}
