//! A quadratic ax² + bx + c splits exactly when b² - 4ac is a square s², and then it shares a
//! factor with 2ax + b + s.

use dashu_base::{DivRem, SquareRoot, UnsignedAbs};
use minrank_exact::{Integer, Monomial, Poly};
use minrank_work::{Budget, Counted};

use super::image;
use crate::metered::multiply;
use crate::sparse;

/// At how many points the discriminant must have a square value before it is computed.
const SQUARE_TESTS: usize = 10;

/// The polynomial 2ax + b + s, if there is such an s.
pub(super) fn linear_multiple(poly: &Poly, main: usize, budget: &Budget) -> Counted<Option<Poly>> {
    let Ok([c, b, a]) = <[Poly; 3]>::try_from(poly.coefficients_in(main)) else {
        return Ok(None);
    };
    let count = poly.variables().last().map_or(0, |last| last + 1);
    for test in 0..SQUARE_TESTS {
        budget.spend(poly.terms().len() as u64)?;
        let point = image::generic(test * count..(test + 1) * count);
        if !image::has_root([&c, &b, &a].map(|part| image::at(part, &point))) {
            return Ok(None);
        }
    }
    let twice = &a + &a;
    let discriminant = &multiply(&b, &b, budget)? - &multiply(&twice, &(&c + &c), budget)?;
    let root = square_root(&discriminant, budget)?;
    Ok(root.map(|root| Poly::from_coefficients(main, &[&b + &root, twice])))
}

/// Finds the root term by term, from the first.
fn square_root(square: &Poly, budget: &Budget) -> Counted<Option<Poly>> {
    let Some((monomial, value)) = square.terms().first() else {
        return Ok(Some(Poly::zero()));
    };
    let head =
        sparse::monomial(monomial.powers().map(|(variable, exponent)| (variable, exponent / 2)));
    let head_value = Integer::from(value.unsigned_abs().sqrt());
    let term = |monomial: &Monomial, value| Poly::from_terms(vec![(monomial.clone(), value)]);
    let mut root = term(&head, head_value.clone());
    let mut rest = square - &(&root * &root);
    while let Some((monomial, value)) = rest.terms().first() {
        budget.spend((rest.terms().len() + square.terms().len()) as u64)?;
        let (value, remainder) = value.div_rem(&head_value + &head_value);
        let fits = |next: &Monomial| *next < head && 2 * next.degree() <= square.degree();
        let Some(next) = monomial.divide(&head).filter(|next| remainder.is_zero() && fits(next))
        else {
            return Ok(None);
        };
        let longer = &root + &term(&next, value.clone());
        rest = &rest - &(&root + &longer).times_term(&next, &value);
        root = longer;
    }
    Ok(Some(root))
}
