//! Operations on polynomials, mostly sparse, that the searches share and the checker lacks.

use minrank_exact::{Integer, Monomial, Poly};

/// The product of the powers (variable, exponent).
pub(crate) fn monomial(powers: impl Iterator<Item = (usize, usize)>) -> Monomial {
    let powers = powers.filter(|&(_, exponent)| exponent > 0);
    powers.fold(Monomial::one(), |all, (v, exponent)| all.times(&Monomial::power(v, exponent)))
}

/// The largest monomial that divides each of some terms.
pub(crate) fn common_monomial<'a>(
    terms: impl Iterator<Item = &'a (Monomial, Integer)>,
) -> Monomial {
    let mut monomials = terms.map(|term| &term.0);
    let mut common = monomials.next().cloned().unwrap_or_default();
    while let Some(next) = monomials.next().filter(|_| !common.is_one()) {
        common = monomial(common.powers().map(|(v, e)| (v, e.min(next.exponent(v)))));
    }
    common
}

/// The largest monomial that divides `poly`, and the quotient.
pub(crate) fn strip_monomial(poly: &Poly) -> (Monomial, Poly) {
    let common = common_monomial(poly.terms().iter().rev());
    if common.is_one() {
        return (common, poly.clone());
    }
    let rest = map_terms(poly, |m, c| Some((m.divide(&common)?, c.clone())));
    (common, rest)
}

/// The partial derivative.
pub(crate) fn derivative(poly: &Poly, variable: usize) -> Poly {
    let step = Monomial::power(variable, 1);
    map_terms(poly, |m, c| Some((m.divide(&step)?, c * m.exponent(variable))))
}

/// The quotient by a divisor of every coefficient.
pub(crate) fn divided(poly: &Poly, divisor: &Integer) -> Poly {
    map_terms(poly, |m, c| Some((m.clone(), c / divisor)))
}

/// The polynomial with another index for each variable.
pub(crate) fn renamed(poly: &Poly, index: impl Fn(usize) -> usize) -> Poly {
    map_terms(poly, |m, c| Some((monomial(m.powers().map(|(v, e)| (index(v), e))), c.clone())))
}

/// A list of coefficients without the zeros at its end.
pub(crate) fn trimmed<T: Default + PartialEq>(mut coefficients: Vec<T>) -> Vec<T> {
    while coefficients.pop_if(|last| *last == T::default()).is_some() {}
    coefficients
}

fn map_terms(poly: &Poly, f: impl Fn(&Monomial, &Integer) -> Option<(Monomial, Integer)>) -> Poly {
    Poly::from_terms(poly.terms().iter().filter_map(|(m, c)| f(m, c)).collect())
}
