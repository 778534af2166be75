//! Factors of polynomials in many variables.
//!
//! Minors have a low degree in each variable, so nearly every factor is a content: it lacks some
//! variable, and divides each coefficient in it. Repeated factors, and polynomials that have one
//! variable or are quadratic in one, are split too. Any other product stays whole, which can slow
//! a search but not mislead it. Each factor is confirmed by exact division.

pub(crate) mod image;
mod quadratic;

use std::collections::BTreeMap;

use itertools::Itertools;
use minrank_exact::{Integer, Monomial, Poly};
use minrank_work::{Budget, Counted};

use image::Images;

use crate::gcd;
use crate::metered::divide;
use crate::sparse::{self, derivative, strip_monomial};
use crate::univariate::factor_sparse;

/// The most terms that a polynomial with the same degrees could have, for a gcd to be tried. Its
/// cost goes by that number, however sparse the polynomial is.
const GCD_VOLUME: usize = 200;

/// The distinct factors with their multiplicities, the shortest first. Each is primitive, with a
/// positive first coefficient. A constant has none.
pub(crate) fn factors(poly: &Poly, budget: &Budget) -> Counted<Vec<(Poly, usize)>> {
    let (common, rest) = strip_monomial(poly);
    let mut found: Vec<(Poly, usize)> =
        common.powers().map(|(variable, exponent)| (Poly::variable(variable), exponent)).collect();
    let mut pending = vec![rest.normalized()];
    while let Some(part) = pending.pop() {
        if part.terms().len() < 2 {
            continue;
        }
        if let Some(divisor) = proper_divisor(&part, budget)?
            && let Some(quotient) = divide(&part, &divisor, budget)?
        {
            pending.extend([divisor, quotient]);
        } else if let Some(known) = found.iter_mut().find(|(factor, _)| *factor == part) {
            known.1 += 1;
        } else {
            found.push((part, 1));
        }
    }
    found.sort_by_key(|(factor, _)| factor.terms().len());
    Ok(found)
}

/// The degree in each variable up to the last that occurs, and in how many terms each occurs.
fn degrees(poly: &Poly) -> (Vec<usize>, Vec<usize>) {
    let (mut degrees, mut counts) = (Vec::new(), Vec::new());
    for (variable, exponent) in poly.terms().iter().flat_map(|(monomial, _)| monomial.powers()) {
        if degrees.len() <= variable {
            degrees.resize(variable + 1, 0);
            counts.resize(variable + 1, 0);
        }
        degrees[variable] = exponent.max(degrees[variable]);
        counts[variable] += 1;
    }
    (degrees, counts)
}

fn suits_gcd(poly: &Poly) -> bool {
    let sides = degrees(poly).0.into_iter().map(|degree| degree + 1);
    sides.fold(1, usize::saturating_mul) <= GCD_VOLUME
}

/// A normalized proper divisor of a normalized polynomial that no variable divides.
fn proper_divisor(poly: &Poly, budget: &Budget) -> Counted<Option<Poly>> {
    let size = poly.terms().len();
    budget.spend(size as u64)?;
    let (degrees, counts) = degrees(poly);
    let mut variables: Vec<usize> = (0..degrees.len()).filter(|&v| degrees[v] > 0).collect();
    variables.sort_by_key(|&v| degrees[v]);
    // A content would divide the coefficient that has one term.
    if variables.iter().any(|&v| degrees[v] == 1 && (counts[v] == 1 || counts[v] == size - 1)) {
        return Ok(None);
    }
    let main = variables[0];
    if variables.len() == 1 {
        let least = factor_sparse(poly, main, budget)?.into_iter().next();
        return Ok(least.filter(|part| part.degree() < degrees[main]));
    }
    let images = Images::new(poly, &degrees);
    for &variable in &variables {
        let table: usize = degrees.iter().map(|degree| degree * degree).sum();
        budget.spend((size + table * degrees[variable] / 4) as u64)?;
        let expected = images.content_degrees(variable);
        if expected.iter().any(|&degree| degree > 0) {
            return content(poly, &expected, budget);
        } else if degrees[variable] == 1 {
            return Ok(None);
        }
    }
    if degrees[main] == 2 {
        let multiple = quadratic::linear_multiple(poly, main, budget)?;
        let parts = factors(&multiple.unwrap_or_default(), budget)?;
        return Ok(parts.into_iter().map(|(part, _)| part).find(|part| part.degree_in(main) > 0));
    } else if !suits_gcd(poly) || !images.has_square(main) {
        return Ok(None);
    }
    let common = gcd(poly, &derivative(poly, main), budget)?;
    Ok((common.degree() > 0).then_some(common))
}

/// A factor of the divisor that is expected to have these degrees, which divides each coefficient
/// in the variables that it lacks. The shortest of those is usually the divisor times a term.
fn content(poly: &Poly, expected: &[usize], budget: &Budget) -> Counted<Option<Poly>> {
    budget.spend(2 * poly.terms().len() as u64)?;
    let mut groups: BTreeMap<Monomial, Vec<(Monomial, Integer)>> = BTreeMap::new();
    for (monomial, value) in poly.terms() {
        let inner =
            sparse::monomial(monomial.powers().filter(|&(variable, _)| expected[variable] > 0));
        let outer = monomial.divide(&inner).unwrap_or_default();
        groups.entry(outer).or_default().push((inner, value.clone()));
    }
    let groups = groups.into_values().sorted_by_key(Vec::len);
    let mut coefficients = groups.map(|g| strip_monomial(&Poly::from_terms(g)).1.normalized());
    let mut common = coefficients.next().unwrap_or_default();
    let fits =
        |divisor: &Poly| degrees(divisor).0.iter().zip(expected).all(|(own, most)| own <= most);
    if !fits(&common) {
        for (part, _) in factors(&common, budget)? {
            if fits(&part) && divide(poly, &part, budget)?.is_some() {
                return Ok(Some(part));
            }
        }
    }
    while let Some(next) =
        coefficients.next().filter(|next| !fits(&common) && suits_gcd(next) && suits_gcd(&common))
    {
        common = gcd(&common, &next, budget)?;
    }
    Ok((common.degree() > 0).then_some(common))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn recovers_planted_factors() {
        let products: [&[(&str, usize)]; 6] = [
            &[("x0", 2), ("x1 - 1", 1), ("x1*x2 + x3 + 2", 1)],
            &[("x0 + x1", 1), ("x0 - x1", 1)],
            &[("x0*x1 + x2 + 1", 3)],
            &[("x0*x1 - x2", 1), ("x0*x2 + 2*x1*x2 + x1", 1), ("x3^2 + 1", 2)],
            &[("x1 - 2", 1), ("x1^2 + x1 + 1", 1), ("3*x1 + 1", 2)],
            &[("x0^2 + x0*x1 + x1^2", 1)],
        ];
        for planted in products {
            let mut planted: Vec<(Poly, usize)> =
                planted.iter().map(|&(text, power)| (text.parse().unwrap(), power)).collect();
            let product = planted.iter().fold(Poly::constant(-6), |all, (f, e)| &all * &f.pow(*e));
            let mut found = factors(&product, &Budget::unlimited()).unwrap();
            found.sort();
            planted.sort();
            assert_eq!(found, planted);
        }
    }

    #[test]
    fn constants_have_no_factors() {
        for value in [0, 1, -7] {
            assert_eq!(factors(&Poly::constant(value), &Budget::unlimited()), Ok(Vec::new()));
        }
    }
}
