//! Dense polynomials in one variable over the rationals, and Sturm's theorem.

use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};

use dashu_base::BitTest;

use crate::{
    Integer, Meter, OverLimit, Rational, gcd, rational_bits, rational_cost, rational_sign,
};

/// A polynomial in one variable with rational coefficients.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct Univariate(Vec<Rational>);

impl Univariate {
    /// The polynomial with these coefficients, constant first.
    pub fn new(mut coefficients: Vec<Rational>) -> Self {
        while coefficients.pop_if(|value| value.is_zero()).is_some() {}
        Univariate(coefficients)
    }

    /// A constant polynomial.
    pub fn constant(value: impl Into<Rational>) -> Self {
        Univariate::new(vec![value.into()])
    }

    /// The coefficients, constant first, with no zero at the end.
    pub fn coefficients(&self) -> &[Rational] {
        &self.0
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// The value at a point.
    pub fn evaluate(&self, point: &Rational) -> Rational {
        self.0.iter().rev().fold(Rational::ZERO, |sum, value| sum * point + value)
    }

    /// The sign of the value at a point, charged to a meter.
    #[doc(hidden)]
    pub fn sign_within(&self, point: &Rational, meter: &Meter) -> Result<Ordering, OverLimit> {
        let (length, step) = (self.0.len(), rational_bits(point));
        let height = self.height();
        meter.charge(2 * length + 1, rational_cost(height.max(step), height + length * step))?;
        Ok(rational_sign(&self.evaluate(point)))
    }

    /// A bound on the bits of a coefficient when all are put over one denominator.
    pub(crate) fn height(&self) -> usize {
        let denominators = self.0.iter().map(Rational::denominator).filter(|d| !d.is_one());
        let common = denominators.clone().max().map_or(0, |largest| {
            let foreign = denominators.filter(|&d| !(largest % d).is_zero());
            largest.bit_len() + foreign.map(BitTest::bit_len).sum::<usize>()
        });
        common + self.0.iter().map(|value| value.numerator().bit_len()).max().unwrap_or(0)
    }

    /// [`Self::div_rem`], charged to a meter.
    fn div_rem_within(&self, divisor: &Self, meter: &Meter) -> Result<(Self, Self), OverLimit> {
        let steps = (self.0.len() + 1).saturating_sub(divisor.0.len()).max(1);
        let short = divisor.height();
        let long = self.height() + steps * short;
        meter.charge(2 * steps * (divisor.0.len() + 1), rational_cost(long / 2, long))?;
        Ok(self.div_rem(divisor))
    }

    /// The product, charged to a meter.
    fn times_within(&self, other: &Self, meter: &Meter) -> Result<Self, OverLimit> {
        let bits = self.height() + other.height();
        meter.charge(2 * self.0.len() * other.0.len(), rational_cost(bits / 2, bits))?;
        Ok(self * other)
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        let terms = self.0.iter().enumerate().skip(1);
        Univariate(terms.map(|(exponent, value)| value * Rational::from(exponent)).collect())
    }

    /// The product with a number.
    pub fn scaled(&self, factor: &Rational) -> Self {
        Univariate::new(self.0.iter().map(|value| value * factor).collect())
    }

    /// The positive multiple whose coefficients are coprime integers.
    pub fn primitive(&self) -> Self {
        let (mut common, mut multiple) = (Integer::ZERO, Integer::ONE);
        for value in &self.0 {
            let denominator = Integer::from(value.denominator().clone());
            common = gcd(&common, value.numerator());
            multiple = &multiple / gcd(&multiple, &denominator) * denominator;
        }
        if self.is_zero() {
            self.clone()
        } else {
            self.scaled(&(Rational::from(multiple) / common))
        }
    }

    /// The quotient and the remainder. Division by zero leaves everything as the remainder.
    pub fn div_rem(&self, divisor: &Self) -> (Self, Self) {
        let Some((head, tail)) = divisor.0.split_last() else {
            return (Univariate::default(), self.clone());
        };
        let mut rest = self.0.clone();
        let mut quotient = vec![Rational::ZERO; rest.len().saturating_sub(tail.len())];
        for shift in (0..quotient.len()).rev() {
            quotient[shift] = rest.pop().unwrap_or_default() / head;
            for (offset, value) in tail.iter().enumerate() {
                rest[shift + offset] -= value * &quotient[shift];
            }
        }
        (Univariate::new(quotient), Univariate::new(rest))
    }

    /// The inverse modulo `modulus`, if the two have no common root.
    pub fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        Meter::without_limit(|meter| self.inverse_modulo_within(modulus, meter))
    }

    pub(crate) fn inverse_modulo_within(
        &self,
        modulus: &Self,
        meter: &Meter,
    ) -> Result<Option<Self>, OverLimit> {
        // Each pair (r, s) has r = s * self modulo `modulus`.
        let mut older = (modulus.clone(), Univariate::default());
        let mut newer = (self.div_rem_within(modulus, meter)?.1, Univariate::constant(1));
        while let Some(head) = newer.0.0.last() {
            let scale = Univariate::constant(Rational::ONE / head);
            let monic =
                (newer.0.times_within(&scale, meter)?, newer.1.times_within(&scale, meter)?);
            if monic.0.degree() == 0 {
                return Ok(Some(monic.1));
            }
            let (quotient, remainder) = older.0.div_rem_within(&monic.0, meter)?;
            newer = (remainder, &older.1 - &quotient.times_within(&monic.1, meter)?);
            older = monic;
        }
        Ok(None)
    }

    /// The sum of the signs of `other` at the distinct real roots of `self` in an interval.
    ///
    /// This is the Sturm-Tarski theorem (Basu, Pollack and Roy, *Algorithms in Real Algebraic
    /// Geometry*, chapter 2). With `other` = 1 it counts roots. An end that is `None` is infinite.
    /// The result is `None` if `self` is zero or an end is a root. The ends must be in order.
    pub fn sign_sum(
        &self,
        other: &Self,
        low: Option<&Rational>,
        high: Option<&Rational>,
    ) -> Option<isize> {
        Meter::without_limit(|meter| self.sign_sum_within(other, low, high, meter))
    }

    /// [`Self::sign_sum`], charged to a meter.
    #[doc(hidden)]
    pub fn sign_sum_within(
        &self,
        other: &Self,
        low: Option<&Rational>,
        high: Option<&Rational>,
        meter: &Meter,
    ) -> Result<Option<isize>, OverLimit> {
        let signs = |member: &Univariate| {
            let right = member.leading_sign();
            let left = if member.degree() % 2 == 1 { right.reverse() } else { right };
            let at = |end: Option<&Rational>, far| {
                end.map_or(Ok(far), |end| member.sign_within(end, meter))
            };
            Ok([at(low, left)?, at(high, right)?])
        };
        // The last sign that was not zero at each end, and the changes of sign there so far.
        let (mut last, mut changes) = (signs(self)?, [0, 0]);
        if last.contains(&Ordering::Equal) {
            return Ok(None);
        }
        let (mut older, mut newer) = (self.clone(), self.derivative().times_within(other, meter)?);
        while !newer.is_zero() {
            for (end, sign) in signs(&newer)?.into_iter().enumerate() {
                if sign == last[end].reverse() {
                    (last[end], changes[end]) = (sign, changes[end] + 1);
                }
            }
            let remainder = older.div_rem_within(&newer, meter)?.1;
            (older, newer) = (newer, -remainder.primitive());
        }
        Ok(Some(changes[0] - changes[1]))
    }

    /// The number of distinct real roots in an interval, under the terms of [`Self::sign_sum`].
    pub fn count_roots(&self, low: Option<&Rational>, high: Option<&Rational>) -> Option<isize> {
        self.sign_sum(&Univariate::constant(1), low, high)
    }

    /// [`Self::count_roots`], charged to a meter.
    #[doc(hidden)]
    pub fn count_roots_within(
        &self,
        low: Option<&Rational>,
        high: Option<&Rational>,
        meter: &Meter,
    ) -> Result<Option<isize>, OverLimit> {
        self.sign_sum_within(&Univariate::constant(1), low, high, meter)
    }

    fn leading_sign(&self) -> Ordering {
        self.0.last().map_or(Ordering::Equal, rational_sign)
    }
}

impl Add for &Univariate {
    type Output = Univariate;
    fn add(self, other: &Univariate) -> Univariate {
        let mut sum = self.0.clone();
        sum.resize(self.0.len().max(other.0.len()), Rational::ZERO);
        sum.iter_mut().zip(&other.0).for_each(|(total, value)| *total += value);
        Univariate::new(sum)
    }
}

impl Sub for &Univariate {
    type Output = Univariate;
    fn sub(self, other: &Univariate) -> Univariate {
        self + &-other.clone()
    }
}

impl Mul for &Univariate {
    type Output = Univariate;
    fn mul(self, other: &Univariate) -> Univariate {
        let mut product = vec![Rational::ZERO; self.0.len() + other.0.len()];
        for (i, a) in self.0.iter().enumerate() {
            for (j, b) in other.0.iter().enumerate() {
                product[i + j] += a * b;
            }
        }
        Univariate::new(product)
    }
}

impl Neg for Univariate {
    type Output = Univariate;
    fn neg(self) -> Univariate {
        Univariate(self.0.into_iter().map(Neg::neg).collect())
    }
}
