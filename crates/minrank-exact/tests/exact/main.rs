//! Seeded property tests, each of which plants its answer or finds it by brute force.

mod fields;
mod matrices;
mod meter;
mod numbers;
mod polynomials;
mod univariate;

use minrank_exact::{Rational, Univariate, parse_rational};

fn rational(text: &str) -> Rational {
    parse_rational(text).unwrap()
}

/// The polynomial with these coefficients, constant first.
fn dense(coefficients: &[i32]) -> Univariate {
    Univariate::new(coefficients.iter().map(|&value| value.into()).collect())
}
