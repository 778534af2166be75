//! Greatest common divisors of polynomials in many variables.
//!
//! A map to one variable modulo a prime that keeps the degree of one argument keeps the degree of
//! every divisor of it, so the images bound the degrees of the greatest common divisor from above
//! (Brown, 1971). Most pairs are thereby proved coprime. A common divisor that attains the bounds
//! is the greatest; one is guessed from the values at a large integer (Char, Geddes and Gonnet,
//! 1989). The primitive remainder sequence settles what is left.

use dashu_base::DivRemEuclid;
use itertools::Itertools;
use minrank_exact::{Integer, Monomial, Poly};
use minrank_work::{Budget, Counted};

use crate::metered::{cost, divide, multiply, pseudo_remainder, quotient};
use crate::modular::Prime;
use crate::sparse::common_monomial;

/// The most bits in the integers to which a guess may reduce two polynomials.
const MAX_GUESS_BITS: usize = 100_000;
/// The bits by which the point of a guess exceeds the coefficients, for each try.
const GUESS_MARGINS: [usize; 2] = [12, 45];

/// The greatest common divisor over the integers, with a positive first coefficient. It includes
/// the common divisor of the coefficients, and is 0 only for two zeros.
pub fn gcd(a: &Poly, b: &Poly, budget: &Budget) -> Counted<Poly> {
    let terms = a.terms().len() + b.terms().len();
    budget.spend(cost(terms, a.bits(), b.bits()))?;
    let content = minrank_exact::gcd(&a.content(), &b.content());
    let (a, b) = (a.clone().normalized(), b.clone().normalized());
    let primitive = if a.is_zero() || a == b {
        b
    } else if b.is_zero() {
        a
    } else {
        primitive_gcd(&a, &b, budget)?.normalized()
    };
    Ok(primitive.times_term(&Monomial::one(), &content))
}

/// The greatest common divisor of a list, up to a constant factor.
pub(crate) fn gcd_of_all(polys: &[Poly], budget: &Budget) -> Counted<Poly> {
    let mut common = Poly::zero();
    for poly in polys.iter().filter(|poly| !poly.is_zero()).sorted_by_key(|poly| poly.terms().len())
    {
        common = gcd(&common, poly, budget)?.primitive();
        if common.degree() == 0 {
            break;
        }
    }
    Ok(common)
}

/// The greatest common divisor of two nonzero polynomials, up to a constant factor.
fn primitive_gcd(a: &Poly, b: &Poly, budget: &Budget) -> Counted<Poly> {
    if a.terms().len() == 1 || b.terms().len() == 1 {
        let common = common_monomial(a.terms().iter().chain(b.terms()));
        return Ok(Poly::from_terms(vec![(common, Integer::ONE)]));
    }
    let bounds = degree_bounds(a, b, budget)?;
    if bounds.iter().all(|&(_, bound)| bound == 0) {
        return Ok(Poly::constant(1));
    }
    let attains = |poly: &Poly| bounds.iter().all(|&(v, bound)| poly.degree_in(v) == bound);
    for (divisor, other) in [(a, b), (b, a)] {
        if attains(divisor) && divide(other, divisor, budget)?.is_some() {
            return Ok(divisor.clone());
        }
    }
    if let Some(&(absent, _)) = bounds.iter().find(|&&(_, bound)| bound == 0) {
        let coefficients = [a.coefficients_in(absent), b.coefficients_in(absent)];
        return gcd_of_all(&coefficients.concat(), budget);
    }
    let degree = |variable| a.degree_in(variable).max(b.degree_in(variable));
    let variables = || bounds.iter().map(|&(variable, _)| variable);
    let main = variables().min_by_key(|&v| degree(v)).unwrap_or(0);
    for margin in GUESS_MARGINS {
        let bits = a.bits().min(b.bits()) + margin;
        if variables().fold(bits, |size, v| size.saturating_mul(degree(v) + 1)) > MAX_GUESS_BITS {
            break;
        }
        let guess = guess(a, b, main, bits, budget)?;
        if attains(&guess)
            && divide(a, &guess, budget)?.is_some()
            && divide(b, &guess, budget)?.is_some()
        {
            return Ok(guess);
        }
    }
    remainder_sequence(a, b, main, budget)
}

/// For each variable of either polynomial, a degree that no common divisor exceeds.
fn degree_bounds(a: &Poly, b: &Poly, budget: &Budget) -> Counted<Vec<(usize, usize)>> {
    let prime = Prime::LARGEST;
    let values = |poly| -> Vec<u64> { prime.terms(poly, |v| prime.generic(v)).collect() };
    let image = |poly: &Poly, values: &[u64], variable: usize| {
        let mut image = vec![0; poly.degree_in(variable) + 1];
        prime.gather(poly, values.iter().copied(), variable, &mut image);
        image
    };
    let (a_values, b_values) = (values(a), values(b));
    let mut bounds = Vec::new();
    for variable in a.variables().into_iter().merge(b.variables()).dedup() {
        budget.spend((a_values.len() + b_values.len()) as u64)?;
        let (mut a, mut b) = (image(a, &a_values, variable), image(b, &b_values, variable));
        let mut length = a.len().min(b.len());
        if length > 1 && a.last() != Some(&0) && b.last() != Some(&0) {
            length = prime.gcd_in_place(&mut a, &mut b, budget)?.len();
        }
        bounds.push((variable, length - 1));
    }
    Ok(bounds)
}

/// Sets `variable` to an integer of `bits` bits, and reads a polynomial off the digits of the
/// greatest common divisor there.
fn guess(a: &Poly, b: &Poly, variable: usize, bits: usize, budget: &Budget) -> Counted<Poly> {
    let half = Integer::ONE << bits;
    let base = &half + &half + Integer::ONE;
    let at_base = |poly: &Poly| -> Counted<Poly> {
        let mut value = Poly::zero();
        for coefficient in poly.coefficients_in(variable).iter().rev() {
            value = &multiply(&value, &Poly::constant(base.clone()), budget)? + coefficient;
        }
        Ok(value)
    };
    let common = gcd(&at_base(a)?, &at_base(b)?, budget)?;
    let mut terms = Vec::new();
    for (monomial, value) in common.terms() {
        let (mut rest, mut exponent) = (value.clone(), 0);
        while !rest.is_zero() {
            budget.spend(cost(1, bits, bits))?;
            let (higher, digit) = (rest + &half).div_rem_euclid(&base);
            let power = Monomial::power(variable, exponent);
            terms.push((monomial.times(&power), Integer::from(digit) - &half));
            (rest, exponent) = (higher, exponent + 1);
        }
    }
    Ok(Poly::from_terms(terms).primitive())
}

fn remainder_sequence(a: &Poly, b: &Poly, variable: usize, budget: &Budget) -> Counted<Poly> {
    let split = |coefficients: &[Poly]| -> Counted<(Poly, Vec<Poly>)> {
        let content = gcd_of_all(coefficients, budget)?;
        let whole = Poly::from_coefficients(variable, coefficients).primitive();
        let part = quotient(&whole, &content, budget)?;
        Ok((content, part.coefficients_in(variable)))
    };
    let (a_content, mut older) = split(&a.coefficients_in(variable))?;
    let (b_content, mut newer) = split(&b.coefficients_in(variable))?;
    loop {
        let remainder = pseudo_remainder(&older, &newer, budget)?;
        if remainder.is_empty() {
            let content = gcd(&a_content, &b_content, budget)?;
            return multiply(&content, &Poly::from_coefficients(variable, &newer), budget);
        }
        (older, newer) = (newer, split(&remainder)?.1);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn random(rng: &mut fastrand::Rng, variables: usize) -> Poly {
        let term = |_| {
            let powers = (0..rng.usize(0..4)).map(|_| Monomial::power(rng.usize(0..variables), 1));
            let monomial = powers.fold(Monomial::one(), |all, power| all.times(&power));
            (monomial, Integer::from(rng.i32(-5..=5)))
        };
        Poly::from_terms((0..4).map(term).collect())
    }

    #[test]
    fn a_planted_divisor_is_found_by_both_methods() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(1), Budget::unlimited());
        for round in 0..600 {
            let [common, f, h] = [(); 3].map(|()| random(&mut rng, 1 + round % 9));
            // No polynomial divides both f and f·h + 1.
            let g = &(&f * &h) + &Poly::constant(1);
            let (a, b) = (&common * &f, &common * &g);
            let found = gcd(&a, &b, &budget).unwrap();
            assert!(found == common || found == -common.clone(), "{a} and {b}");
            if !a.is_zero() && !b.is_zero() {
                let plain = remainder_sequence(&a, &b, 0, &budget).unwrap();
                assert_eq!(plain.normalized(), common.normalized());
            }
        }
    }
}
