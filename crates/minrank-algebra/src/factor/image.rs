//! Values of polynomials modulo a prime. They tell the search where to look, and decide nothing.

use minrank_exact::Poly;
use minrank_work::Budget;

use crate::modular::Prime;

const PRIME: Prime = Prime::WIDE;

/// A point with the generic values of these variables as its coordinates.
pub(crate) fn generic(variables: std::ops::Range<usize>) -> Vec<u64> {
    variables.map(|variable| PRIME.generic(variable)).collect()
}

/// The value of a polynomial.
pub(crate) fn at(poly: &Poly, point: &[u64]) -> u64 {
    PRIME.terms(poly, |v| point[v]).fold(0, |sum, term| PRIME.plus(sum, term))
}

/// Moves `point` along a variable in which `poly` is linear, to where `poly` vanishes. The
/// result is false if the variable's coefficient is zero there.
pub(crate) fn solve(poly: &Poly, variable: usize, point: &mut [u64]) -> bool {
    point[variable] = 1;
    let mut parts = [0; 2];
    PRIME.gather(poly, PRIME.terms(poly, |v| point[v]), variable, &mut parts);
    point[variable] = PRIME.minus(0, PRIME.times(parts[0], PRIME.inverse(parts[1])));
    parts[1] != 0
}

/// Whether the quadratic with these coefficients has a root, by Euler's criterion.
pub(super) fn has_root([c, b, a]: [u64; 3]) -> bool {
    let discriminant = PRIME.minus(PRIME.times(b, b), PRIME.times(4, PRIME.times(a, c)));
    // The exponent (p + 1) / 2 fixes exactly the squares.
    PRIME.power(discriminant, PRIME.0.div_ceil(2)) == discriminant
}

/// The terms of one polynomial at a generic point.
pub(super) struct Images<'a> {
    poly: &'a Poly,
    degrees: &'a [usize],
    values: Vec<u64>,
}

impl<'a> Images<'a> {
    /// `degrees` has the polynomial's degree in each variable.
    pub fn new(poly: &'a Poly, degrees: &'a [usize]) -> Self {
        let point = generic(0..degrees.len());
        Images { poly, degrees, values: PRIME.terms(poly, |v| point[v]).collect() }
    }

    /// The likely degree, in each variable, of the gcd of the coefficients in `main`.
    pub fn content_degrees(&self, main: usize) -> Vec<usize> {
        let mut starts = vec![0];
        for degree in self.degrees {
            starts.push(starts[starts.len() - 1] + degree + 1);
        }
        // A row for each power of `main`; in it, a polynomial in each other variable alone.
        let width = starts[self.degrees.len()];
        let mut table = vec![0; width * (self.degrees[main] + 1)];
        let mut totals = vec![0; self.degrees[main] + 1];
        for ((monomial, _), &value) in self.poly.terms().iter().zip(&self.values) {
            let row = monomial.exponent(main);
            totals[row] = PRIME.plus(totals[row], value);
            for (variable, exponent) in monomial.powers() {
                let cell = &mut table[row * width + starts[variable] + exponent];
                *cell = PRIME.plus(*cell, value);
            }
        }
        let mut degree = |variable: usize| {
            let mut common: &mut [u64] = &mut [];
            for (row, total) in table.chunks_mut(width).zip(&totals) {
                let image = &mut row[starts[variable]..starts[variable + 1]];
                image[0] = image.iter().fold(*total, |rest, &value| PRIME.minus(rest, value));
                common = gcd(common, image);
            }
            common.len().saturating_sub(1)
        };
        (0..self.degrees.len())
            .map(|v| if v == main || self.degrees[v] == 0 { 0 } else { degree(v) })
            .collect()
    }

    /// Whether a factor that involves `main` is likely to be repeated.
    pub fn has_square(&self, main: usize) -> bool {
        let mut image = vec![0; self.degrees[main] + 1];
        PRIME.gather(self.poly, self.values.iter().copied(), main, &mut image);
        let powers = image.iter().zip(0..).skip(1);
        let mut slope: Vec<u64> = powers.map(|(&value, k)| PRIME.times(value, k)).collect();
        gcd(&mut image, &mut slope).len() > 1
    }
}

/// The caller has paid for this with the rest of the image.
fn gcd<'a>(a: &'a mut [u64], b: &'a mut [u64]) -> &'a mut [u64] {
    PRIME.gcd_in_place(a, b, &Budget::unlimited()).expect("the budget has no limit")
}
