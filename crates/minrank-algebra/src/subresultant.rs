//! Resultants and subresultants, up to sign.
//!
//! Each subresultant of two polynomials is a combination of them. At a point where neither leading
//! coefficient vanishes, their greatest common divisor is the subresultant of least degree whose
//! own leading coefficient does not vanish (Basu, Pollack and Roy, *Algorithms in Real Algebraic
//! Geometry*, chapter 8). The recurrence is that of Collins and Brown, with Lazard's division
//! after each product in a power.

use minrank_exact::Poly;
use minrank_work::{Budget, Counted};

use crate::metered::{multiply, pseudo_remainder, quotient};

/// The subresultants of full degree, by falling degree, after the argument of lower degree. All
/// are given by their coefficients in the main variable, in which the arguments are not constant.
pub(crate) fn chain(a: &[Poly], b: &[Poly], budget: &Budget) -> Counted<Vec<Vec<Poly>>> {
    let (a, b) = if a.len() < b.len() { (b, a) } else { (a, b) };
    let head = |poly: &[Poly]| poly[poly.len() - 1].clone();
    let power = |base: &Poly, exponent: usize| {
        (0..exponent).try_fold(Poly::constant(1), |all, _| multiply(&all, base, budget))
    };
    let mut chain = vec![b.to_vec()];
    let mut next = pseudo_remainder(a, b, budget)?;
    let mut scale = power(&head(b), a.len() - b.len())?;
    while !next.is_empty() {
        let previous = &chain[chain.len() - 1];
        let gap = previous.len() - next.len();
        let mut full = next.clone();
        for _ in 1..gap {
            for coefficient in &mut full {
                let product = multiply(coefficient, &head(&next), budget)?;
                *coefficient = quotient(&product, &scale, budget)?;
            }
        }
        if next.len() == 1 {
            chain.push(full);
            break;
        }
        let divisor = multiply(&power(&scale, gap)?, &head(previous), budget)?;
        next = pseudo_remainder(previous, &next, budget)?;
        for coefficient in &mut next {
            *coefficient = quotient(coefficient, &divisor, budget)?;
        }
        scale = head(&full);
        chain.push(full);
    }
    Ok(chain)
}

/// The resultant in a [`chain`]: zero if the two polynomials have a common factor.
pub(crate) fn resultant_of(chain: &[Vec<Poly>]) -> Poly {
    match chain.last().map(Vec::as_slice) {
        Some([resultant]) => resultant.clone(),
        _ => Poly::zero(),
    }
}

/// The derivative of a polynomial that is given by its coefficients.
pub(crate) fn derivative(coefficients: &[Poly]) -> Vec<Poly> {
    let terms = coefficients.iter().enumerate().skip(1);
    terms.map(|(exponent, c)| c * &Poly::constant(exponent)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The resultant with a product of factors x0 - r is the product of the values at each r.
    #[test]
    fn the_resultant_is_the_product_of_the_values_at_the_roots() {
        let parse = |text: &str| text.parse::<Poly>().unwrap();
        let roots = ["x1", "-x1", "x2 + 1", "-x2 - 1", "0"].map(parse);
        for other in ["x1*x0^6 + x2", "x2*x0^4 + 3", "2*x0^2 + x0*x1 - x2", "x0^2 - x1^2"] {
            let other = parse(other).coefficients_in(0);
            let (mut product, mut expected) = (Poly::constant(1), Poly::constant(1));
            for root in &roots {
                product = &product * &(&Poly::variable(0) - root);
                let value = other.iter().rfold(Poly::zero(), |sum, c| &(&sum * root) + c);
                expected = &expected * &value;
                let chain = chain(&product.coefficients_in(0), &other, &Budget::unlimited());
                let found = resultant_of(&chain.unwrap());
                assert!(found == expected || -found == expected);
            }
        }
    }
}
