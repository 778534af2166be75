//! Arithmetic modulo a prime, for every search: residues, values of sparse polynomials, and dense
//! polynomials in one variable.
//!
//! The checker has its own `FiniteField`, which a fault here cannot reach. That one serves prime
//! powers too, and is too slow and too narrow for these inner loops.

use minrank_exact::{Integer, Poly};
use minrank_work::{Budget, Counted};

use crate::sparse::trimmed;

/// How many multiplications of residues count as one unit of work.
const PRODUCTS_PER_WORK: usize = 4;

/// Residues as coefficients, constant first, with no zero at the end.
pub(crate) type Image = Vec<u64>;

/// An odd prime below 2³¹, or [`Prime::WIDE`], as the context in which residues are combined.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Prime(pub u64);

impl Prime {
    /// The largest prime below 2³¹.
    pub const LARGEST: Prime = Prime((1 << 31) - 1);

    /// A prime so large that a value is all but never zero by chance.
    pub const WIDE: Prime = Prime((1 << 61) - 1);

    /// The odd primes among some numbers.
    pub fn among(numbers: impl Iterator<Item = u64>) -> impl Iterator<Item = Prime> {
        let is_prime = |&n: &u64| n > 2 && (2..=n.isqrt()).all(|d| n % d != 0);
        numbers.filter(is_prime).map(Prime)
    }

    pub fn residue(self, value: &Integer) -> u64 {
        let modulus = self.0 as i64;
        i64::try_from(value).unwrap_or_else(|_| value % modulus).rem_euclid(modulus) as u64
    }

    pub fn plus(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.0))
    }

    pub fn minus(self, a: u64, b: u64) -> u64 {
        self.plus(a, self.0 - b)
    }

    #[inline]
    pub fn times(self, a: u64, b: u64) -> u64 {
        if self != Prime::WIDE {
            return a * b % self.0;
        }
        let product = u128::from(a) * u128::from(b);
        self.plus(product as u64 & self.0, (product >> 61) as u64)
    }

    /// A power with a positive exponent.
    #[inline]
    pub fn power(self, base: u64, exponent: u64) -> u64 {
        (0..exponent.ilog2()).rfold(base, |power, bit| {
            let square = self.times(power, power);
            if exponent >> bit & 1 == 1 { self.times(square, base) } else { square }
        })
    }

    /// The inverse of a nonzero residue.
    pub fn inverse(self, value: u64) -> u64 {
        let (mut older, mut newer) = ((self.0 as i64, 0), (value as i64, 1));
        while newer.0 > 1 {
            let quotient = older.0 / newer.0;
            let next = (older.0 - quotient * newer.0, older.1 - quotient * newer.1);
            (older, newer) = (newer, next);
        }
        i64::rem_euclid(newer.1, self.0 as i64) as u64
    }

    /// A fixed nonzero value for a variable, with no algebraic relation to the others.
    pub fn generic(self, variable: usize) -> u64 {
        fastrand::Rng::with_seed(variable as u64).u64(1..self.0)
    }

    /// The value of each term of a polynomial, given that of each variable.
    #[inline]
    pub fn terms(self, poly: &Poly, point: impl Fn(usize) -> u64) -> impl Iterator<Item = u64> {
        poly.terms().iter().map(move |(monomial, value)| {
            let powers = monomial.powers().map(|(v, e)| self.power(point(v), e as u64));
            powers.fold(self.residue(value), |all, power| self.times(all, power))
        })
    }

    /// Adds the values of a polynomial's terms to `sums`, by their exponent of a variable. That is
    /// its image in the variable, scaled by its coordinate, which changes no degree.
    #[inline]
    pub fn gather(
        self,
        poly: &Poly,
        values: impl Iterator<Item = u64>,
        variable: usize,
        sums: &mut [u64],
    ) {
        for ((monomial, _), value) in poly.terms().iter().zip(values) {
            let sum = &mut sums[monomial.exponent(variable)];
            *sum = self.plus(*sum, value);
        }
    }

    pub fn image(self, coefficients: &[Integer]) -> Image {
        trimmed(coefficients.iter().map(|c| self.residue(c)).collect())
    }

    pub fn scaled(self, a: &[u64], factor: u64) -> Image {
        trimmed(a.iter().map(|&c| self.times(c, factor)).collect())
    }

    pub fn monic(self, a: &[u64]) -> Image {
        self.scaled(a, a.last().map_or(1, |&head| self.inverse(head)))
    }

    pub fn subtract(self, a: &[u64], b: &[u64]) -> Image {
        let mut difference = a.to_vec();
        difference.resize(a.len().max(b.len()), 0);
        for (entry, other) in difference.iter_mut().zip(b) {
            *entry = self.minus(*entry, *other);
        }
        trimmed(difference)
    }

    pub fn multiply(self, a: &[u64], b: &[u64], budget: &Budget) -> Counted<Image> {
        budget.spend((1 + a.len() * b.len() / PRODUCTS_PER_WORK) as u64)?;
        let mut product = vec![0; a.len() + b.len()];
        for (shift, x) in a.iter().enumerate() {
            for (entry, y) in product[shift..].iter_mut().zip(b) {
                *entry = self.plus(*entry, self.times(*x, *y));
            }
        }
        Ok(trimmed(product))
    }

    /// The quotient and the remainder. Division by zero leaves everything as the remainder.
    pub fn div_rem(self, a: &[u64], b: &[u64], budget: &Budget) -> Counted<(Image, Image)> {
        let mut rest = a.to_vec();
        let Some((&head, tail)) = b.split_last() else {
            return Ok((Image::new(), rest));
        };
        let inverse = self.inverse(head);
        let mut quotient = vec![0; a.len().saturating_sub(tail.len())];
        budget.spend((1 + quotient.len() * b.len() / PRODUCTS_PER_WORK) as u64)?;
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = self.times(rest.pop().unwrap_or(0), inverse);
            for (entry, y) in rest[shift..].iter_mut().zip(tail) {
                *entry = self.minus(*entry, self.times(quotient[shift], *y));
            }
        }
        Ok((quotient, trimmed(rest)))
    }

    /// The monic greatest common divisor.
    pub fn gcd(self, a: &[u64], b: &[u64], budget: &Budget) -> Counted<Image> {
        Ok(self.monic(self.gcd_in_place(&mut a.to_vec(), &mut b.to_vec(), budget)?))
    }

    /// A greatest common divisor, with no allocation and no inverse. It overwrites both arguments,
    /// which may end in zeros.
    #[inline]
    pub fn gcd_in_place<'a>(
        self,
        a: &'a mut [u64],
        b: &'a mut [u64],
        budget: &Budget,
    ) -> Counted<&'a mut [u64]> {
        let length = |poly: &[u64]| poly.iter().rposition(|&c| c != 0).map_or(0, |last| last + 1);
        let [mut older, mut newer] =
            [(length(a), a), (length(b), b)].map(|(n, poly)| &mut poly[..n]);
        while let Some((&head, tail)) = newer.split_last() {
            let steps = older.len().saturating_sub(tail.len());
            budget.spend((1 + steps * newer.len() / PRODUCTS_PER_WORK) as u64)?;
            if tail.is_empty() {
                return Ok(newer);
            }
            // Each step scales `older` by `head`. An entry catches up when a step first reaches it.
            let mut owed = 1;
            for shift in (0..steps).rev() {
                (older[shift], owed) = (self.times(older[shift], owed), self.times(owed, head));
                let top = older[shift + tail.len()];
                for (entry, &y) in older[shift..].iter_mut().zip(tail) {
                    *entry = self.minus(self.times(*entry, head), self.times(top, y));
                }
            }
            let left = length(&older[..older.len() - steps]);
            (older, newer) = (newer, &mut older[..left]);
        }
        Ok(older)
    }

    /// The inverse of `a` modulo a polynomial that is coprime to it.
    pub fn inverse_modulo(self, a: &[u64], modulus: &[u64], budget: &Budget) -> Counted<Image> {
        let mut older = (modulus.to_vec(), Image::new());
        let mut newer = (self.div_rem(a, modulus, budget)?.1, vec![1]);
        while newer.0.len() > 1 {
            let (quotient, remainder) = self.div_rem(&older.0, &newer.0, budget)?;
            let cofactor = self.subtract(&older.1, &self.multiply(&quotient, &newer.1, budget)?);
            (older, newer) = (newer, (remainder, cofactor));
        }
        Ok(self.scaled(&newer.1, self.inverse(newer.0[0])))
    }

    pub fn multiply_modulo(
        self,
        a: &[u64],
        b: &[u64],
        modulus: &[u64],
        budget: &Budget,
    ) -> Counted<Image> {
        let product = self.multiply(a, b, budget)?;
        Ok(self.div_rem(&product, modulus, budget)?.1)
    }

    pub fn power_modulo(
        self,
        base: &[u64],
        exponent: u64,
        modulus: &[u64],
        budget: &Budget,
    ) -> Counted<Image> {
        let mut result = vec![1];
        for bit in (0..u64::BITS - exponent.leading_zeros()).rev() {
            result = self.multiply_modulo(&result, &result, modulus, budget)?;
            if exponent >> bit & 1 == 1 {
                result = self.multiply_modulo(&result, base, modulus, budget)?;
            }
        }
        Ok(result)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_planted_divisor_is_found_modulo_narrow_and_wide_primes() {
        let (mut rng, budget) = (fastrand::Rng::with_seed(4), Budget::unlimited());
        for prime in [Prime(3), Prime::LARGEST, Prime::WIDE].repeat(100) {
            let [common, f, h] = [(); 3]
                .map(|()| -> Image { (0..rng.usize(1..8)).map(|_| rng.u64(1..prime.0)).collect() });
            let times = |a: &[u64], b: &[u64]| prime.multiply(a, b, &budget).unwrap();
            // No polynomial divides both f and f·h - 1.
            let g = prime.subtract(&times(&f, &h), &[1]);
            let found = prime.gcd(&times(&common, &f), &times(&common, &g), &budget);
            assert_eq!(found, Ok(prime.monic(&common)));
            assert_eq!(prime.power(f[0], prime.0 - 2), prime.inverse(f[0]));
        }
    }
}
