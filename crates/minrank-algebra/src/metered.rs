//! Products and quotients of polynomials that account for their work as they go, so that even a
//! huge one can be stopped.

use dashu_base::BitTest;
use minrank_exact::{Integer, Monomial, Poly, gcd};
use minrank_work::{Budget, Counted, Stop};

use crate::sparse::trimmed;

/// The most work in one product that cannot be stopped.
const CHUNK: u64 = 50_000;
/// How many products of machine words count as one unit of work.
const WORD_PRODUCTS_PER_WORK: usize = 16;

/// The work of multiplying `pairs` pairs of numbers with these lengths in bits.
pub(crate) fn cost(pairs: usize, bits: usize, other_bits: usize) -> u64 {
    let each = 1 + (1 + bits / 64) * (1 + other_bits / 64) / WORD_PRODUCTS_PER_WORK;
    pairs.saturating_mul(each) as u64
}

/// About how many bytes a polynomial takes.
pub(crate) fn bytes(poly: &Poly) -> usize {
    poly.terms().len() * (size_of::<(Monomial, Integer)>() + poly.bits() / 8)
}

/// The greatest common divisor of `common` and all the values.
pub(crate) fn content(
    mut common: Integer,
    values: &[Integer],
    budget: &Budget,
) -> Counted<Integer> {
    common = gcd(&common, &Integer::ZERO);
    for value in values {
        if common.is_one() {
            break;
        }
        budget.spend(cost(4, common.bit_len(), value.bit_len()))?;
        common = gcd(&common, value);
    }
    Ok(common)
}

/// The least positive scale, and the factor, with scale · `entry` + factor · `pivot` = 0. Every
/// elimination without fractions takes this step.
pub(crate) fn cancelling(entry: &Integer, pivot: &Integer) -> (Integer, Integer) {
    let common = gcd(entry, pivot) * pivot.signum();
    (pivot / &common, -entry / common)
}

/// The product.
pub(crate) fn multiply(a: &Poly, b: &Poly, budget: &Budget) -> Counted<Poly> {
    let (short, long) = if a.terms().len() <= b.terms().len() { (a, b) } else { (b, a) };
    let work = cost(a.terms().len() * b.terms().len(), a.bits(), b.bits());
    if work <= CHUNK || long.terms().len() == 1 {
        // An exponent that no monomial can store is a limit on space like any other.
        if a.degree() + b.degree() > Monomial::LIMIT {
            return Err(Stop::Memory);
        }
        budget.spend(1 + work)?;
        return Ok(a * b);
    }
    let (upper, lower) = long.terms().split_at(long.terms().len() / 2);
    let upper = multiply(&Poly::from_terms(upper.to_vec()), short, budget)?;
    let lower = multiply(&Poly::from_terms(lower.to_vec()), short, budget)?;
    budget.hold(2 * (bytes(&upper) + bytes(&lower)))?;
    budget.spend((upper.terms().len() + lower.terms().len()) as u64)?;
    Ok(&upper + &lower)
}

/// The quotient, if `divisor` is nonzero and divides `dividend` over the integers.
pub(crate) fn divide(dividend: &Poly, divisor: &Poly, budget: &Budget) -> Counted<Option<Poly>> {
    budget.spend(dividend.terms().len() as u64)?;
    let bits = divisor.bits();
    dividend.divide_paying(divisor, |_, length, held| {
        budget.spend(2 * cost(divisor.terms().len(), bits, length))?;
        budget.hold(held * size_of::<(Monomial, Integer)>())
    })
}

/// The quotient by a polynomial that is known to divide.
pub(crate) fn quotient(dividend: &Poly, divisor: &Poly, budget: &Budget) -> Counted<Poly> {
    if divisor.as_constant().is_some_and(|value| value.is_one()) {
        return Ok(dividend.clone());
    }
    Ok(divide(dividend, divisor, budget)?.expect("the division is exact"))
}

/// The pseudo-remainder c^k · a - q · b of two polynomials given by their coefficients in one
/// variable, with no zero at the end. Here c is the last coefficient of `b`, which is not empty,
/// and k is one more than the difference of the degrees.
pub(crate) fn pseudo_remainder(a: &[Poly], b: &[Poly], budget: &Budget) -> Counted<Vec<Poly>> {
    let (head, tail) = b.split_last().expect("the divisor is not zero");
    let is_one = *head == Poly::constant(1);
    let mut rest = a.to_vec();
    for shift in (0..a.len().saturating_sub(tail.len())).rev() {
        let top = rest.pop().unwrap_or_default();
        for coefficient in rest.iter_mut().filter(|c| !is_one && !c.is_zero()) {
            *coefficient = multiply(coefficient, head, budget)?;
        }
        for (coefficient, other) in rest[shift..].iter_mut().zip(tail) {
            *coefficient = &*coefficient - &multiply(&top, other, budget)?;
        }
        budget.hold(rest.iter().map(bytes).sum())?;
    }
    Ok(trimmed(rest))
}
