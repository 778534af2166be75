//! Sparse polynomials in many variables, with integer coefficients.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::{BitTest, DivRem};

use crate::meter::term_cost;
use crate::{Field, Integer, Meter, Monomial, OverLimit, Rational, Univariate, gcd};

/// A polynomial in x0, x1, ... over the integers. Its text form is `3*x0*x2^2 - x1 + 1`.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Poly {
    // Strictly descending monomials, and no zero coefficient.
    terms: Vec<(Monomial, Integer)>,
}

impl Poly {
    /// The zero polynomial.
    pub fn zero() -> Self {
        Poly::default()
    }

    /// A constant polynomial.
    pub fn constant(value: impl Into<Integer>) -> Self {
        Poly::from_terms(vec![(Monomial::one(), value.into())])
    }

    /// The variable with this index.
    pub fn variable(index: usize) -> Self {
        Poly { terms: vec![(Monomial::power(index, 1), Integer::ONE)] }
    }

    /// The sum of these terms, which may repeat and come in any order.
    pub fn from_terms(mut terms: Vec<(Monomial, Integer)>) -> Self {
        // The stable sort merges the descending runs that sums and products consist of.
        terms.sort_by(|a, b| b.0.cmp(&a.0));
        terms.dedup_by(|later, earlier| {
            let same = later.0 == earlier.0;
            if same {
                earlier.1 += &later.1;
            }
            same
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Poly { terms }
    }

    /// The nonzero terms, the lexicographically largest first.
    pub fn terms(&self) -> &[(Monomial, Integer)] {
        &self.terms
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<Integer> {
        match self.terms.as_slice() {
            [] => Some(Integer::ZERO),
            [(monomial, value)] if monomial.is_one() => Some(value.clone()),
            _ => None,
        }
    }

    /// The sign of the first term's coefficient; `Equal` for the zero polynomial.
    pub fn leading_sign(&self) -> Ordering {
        self.terms.first().map_or(Ordering::Equal, |(_, value)| crate::integer_sign(value))
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.terms.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    /// The degree in one variable; 0 for the zero polynomial.
    pub fn degree_in(&self, variable: usize) -> usize {
        self.terms.iter().map(|(monomial, _)| monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// The length in bits of the longest coefficient.
    pub fn bits(&self) -> usize {
        self.terms.iter().map(|(_, value)| value.bit_len()).max().unwrap_or(0)
    }

    /// The most variables in one term.
    pub fn width(&self) -> usize {
        self.terms.iter().map(|(monomial, _)| monomial.powers().len()).max().unwrap_or(0)
    }

    /// What a [`Meter`] is charged for each pair of terms in the product with `other`.
    pub fn pair_cost(&self, other: &Poly) -> u64 {
        term_cost(self.bits(), other.bits(), self.width() + other.width())
    }

    /// The variables that occur, in increasing order.
    pub fn variables(&self) -> Vec<usize> {
        let powers = self.terms.iter().flat_map(|(monomial, _)| monomial.powers());
        let mut variables: Vec<usize> = powers.map(|(variable, _)| variable).collect();
        variables.sort_unstable();
        variables.dedup();
        variables
    }

    /// The coefficients as a polynomial in one variable, constant first. Never empty.
    pub fn coefficients_in(&self, variable: usize) -> Vec<Poly> {
        let mut coefficients = vec![Poly::zero(); self.degree_in(variable) + 1];
        for (monomial, value) in &self.terms {
            let term = (monomial.without(variable), value.clone());
            coefficients[monomial.exponent(variable)].terms.push(term);
        }
        coefficients
    }

    /// The inverse of [`Poly::coefficients_in`].
    pub fn from_coefficients(variable: usize, coefficients: &[Poly]) -> Self {
        let shifted = coefficients.iter().enumerate().flat_map(|(exponent, coefficient)| {
            coefficient.times_term(&Monomial::power(variable, exponent), &Integer::ONE).terms
        });
        Poly::from_terms(shifted.collect())
    }

    /// The same polynomial as a [`Univariate`], if no other variable occurs.
    pub fn to_univariate(&self, variable: usize) -> Option<Univariate> {
        let coefficients = self.coefficients_in(variable);
        let values = coefficients.iter().map(|c| c.as_constant().map(Rational::from));
        Some(Univariate::new(values.collect::<Option<_>>()?))
    }

    /// The product with one term.
    pub fn times_term(&self, monomial: &Monomial, value: &Integer) -> Self {
        if value.is_zero() {
            return Poly::zero();
        }
        Poly { terms: self.terms.iter().map(|(m, c)| (m.times(monomial), c * value)).collect() }
    }

    /// A power.
    pub fn pow(&self, exponent: usize) -> Self {
        (0..exponent).fold(Poly::constant(1), |power, _| &power * self)
    }

    /// The nonnegative greatest common divisor of the coefficients.
    pub fn content(&self) -> Integer {
        let mut content = Integer::ZERO;
        for (_, value) in &self.terms {
            content = gcd(&content, value);
            if content.is_one() {
                break;
            }
        }
        content
    }

    /// This polynomial divided by its content. Its sign at every point is unchanged.
    #[must_use]
    pub fn primitive(mut self) -> Self {
        let content = self.content();
        if !content.is_one() {
            self.terms.iter_mut().for_each(|(_, value)| *value /= &content);
        }
        self
    }

    /// The primitive multiple whose first coefficient is positive.
    #[must_use]
    pub fn normalized(self) -> Self {
        if self.leading_sign().is_lt() { -self.primitive() } else { self.primitive() }
    }

    /// The quotient, if `divisor` is nonzero and divides this polynomial over the integers.
    pub fn divide(&self, divisor: &Poly) -> Option<Poly> {
        Meter::without_limit(|meter| self.divide_within(divisor, meter))
    }

    /// [`Poly::divide`], charged to a meter.
    pub fn divide_within(&self, divisor: &Poly, meter: &Meter) -> Result<Option<Poly>, OverLimit> {
        let (bits, width) = (divisor.bits(), divisor.width());
        self.divide_paying(divisor, |monomial, length, _| {
            // A term in the map costs about twice what one in a list does.
            let cost = term_cost(length, bits, monomial.powers().len() + width);
            meter.charge(2 * divisor.terms.len(), cost)
        })
    }

    /// [`Poly::divide`], which calls `pay` before each term of the quotient: with its monomial, the
    /// bits of the coefficient that is divided, and the number of terms in memory.
    pub fn divide_paying<E>(
        &self,
        divisor: &Poly,
        pay: impl Fn(&Monomial, usize, usize) -> Result<(), E>,
    ) -> Result<Option<Poly>, E> {
        let Some(((head, head_value), tail)) = divisor.terms.split_first() else {
            return Ok(None);
        };
        let Some((last, _)) = self.terms.last() else {
            return Ok(Some(Poly::zero()));
        };
        // The smallest terms multiply too, which bounds the quotient from below.
        let smallest = last.divide(&divisor.terms[tail.len()].0);
        let Some((smallest, degree)) = smallest.zip(self.degree().checked_sub(divisor.degree()))
        else {
            return Ok(None);
        };
        let mut rest: BTreeMap<Monomial, Integer> = self.terms.iter().cloned().collect();
        let mut terms = Vec::new();
        while let Some((monomial, value)) = rest.pop_last() {
            let possible =
                |monomial: &Monomial| *monomial >= smallest && monomial.degree() <= degree;
            let Some(monomial) = monomial.divide(head).filter(possible) else {
                return Ok(None);
            };
            pay(&monomial, value.bit_len(), rest.len() + terms.len())?;
            let (value, remainder) = value.div_rem(head_value);
            if !remainder.is_zero() {
                return Ok(None);
            }
            for (other, other_value) in tail {
                match rest.entry(other.times(&monomial)) {
                    Entry::Vacant(slot) => _ = slot.insert(-(other_value * &value)),
                    Entry::Occupied(mut slot) => {
                        *slot.get_mut() -= other_value * &value;
                        if slot.get().is_zero() {
                            slot.remove();
                        }
                    }
                }
            }
            terms.push((monomial, value));
        }
        Ok(Some(Poly { terms }))
    }

    /// The value at a point, which must give every variable that occurs.
    pub fn evaluate<F: Field>(&self, field: &F, point: &[F::Element]) -> F::Element {
        self.terms.iter().fold(field.zero(), |sum, (monomial, value)| {
            let mut term = field.integer(value);
            for (variable, exponent) in monomial.powers() {
                for _ in 0..exponent {
                    term = field.mul(&term, &point[variable]);
                }
            }
            field.add(&sum, &term)
        })
    }
}

impl Add for &Poly {
    type Output = Poly;
    fn add(self, other: &Poly) -> Poly {
        Poly::from_terms([self.terms.as_slice(), other.terms.as_slice()].concat())
    }
}

impl Sub for &Poly {
    type Output = Poly;
    fn sub(self, other: &Poly) -> Poly {
        let negated = other.terms.iter().map(|(monomial, value)| (monomial.clone(), -value));
        Poly::from_terms(self.terms.iter().cloned().chain(negated).collect())
    }
}

impl Mul for &Poly {
    type Output = Poly;
    fn mul(self, other: &Poly) -> Poly {
        // Halving keeps the memory near the size of the result, not of all pairs of terms.
        fn product(short: &[(Monomial, Integer)], long: &Poly) -> Poly {
            match short {
                [] => Poly::zero(),
                [(monomial, value)] => long.times_term(monomial, value),
                _ => {
                    let (upper, lower) = short.split_at(short.len() / 2);
                    let mut terms = product(upper, long).terms;
                    terms.append(&mut product(lower, long).terms);
                    Poly::from_terms(terms)
                }
            }
        }
        if self.terms.len() <= other.terms.len() {
            product(&self.terms, other)
        } else {
            product(&other.terms, self)
        }
    }
}

impl Neg for Poly {
    type Output = Poly;
    fn neg(mut self) -> Poly {
        self.terms.iter_mut().for_each(|(_, value)| *value = -std::mem::take(value));
        self
    }
}
