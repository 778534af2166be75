//! Real algebraic numbers, and the isolation of real roots.
//!
//! By Descartes' rule, the sign changes in the coefficients of (x + 1)^n f(1/(x + 1)) exceed the
//! number of roots of f in (0, 1) by an even number. For a squarefree f, bisection ends with 0 or
//! 1 change in every interval (Collins and Akritas, 1976).

use std::cmp::Ordering;
use std::rc::Rc;

use dashu_base::BitTest;
use itertools::Itertools;
use minrank_exact::{Integer, Rational, Univariate, integer_sign};
use minrank_proof::algebra::Condition;
use minrank_work::{Budget, Counted};

use super::{dense, factor};
use crate::metered::cost;

/// A real algebraic number: a root of an irreducible polynomial, and an interval with no other.
#[derive(Debug, Clone)]
pub struct RealRoot {
    minpoly: Rc<[Integer]>,
    // The ends coincide for a rational, and are no roots otherwise.
    low: Rational,
    high: Rational,
    sign_at_low: Ordering,
}

impl RealRoot {
    pub(crate) fn rational(value: Rational) -> Self {
        RealRoot {
            minpoly: [-value.numerator(), value.denominator().clone().into()].into(),
            low: value.clone(),
            high: value,
            sign_at_low: Ordering::Equal,
        }
    }

    /// The minimal polynomial, with coprime integer coefficients, the leading one positive.
    pub fn minpoly(&self) -> Univariate {
        dense::to_rational(&self.minpoly)
    }

    /// The number, if it is rational.
    pub fn as_rational(&self) -> Option<&Rational> {
        (self.minpoly.len() == 2).then_some(&self.low)
    }

    /// The ends of the isolating interval. For a rational, both are the number itself.
    pub fn interval(&self) -> (&Rational, &Rational) {
        (&self.low, &self.high)
    }

    /// Halves the interval.
    pub fn refine(&mut self, budget: &Budget) -> Counted<()> {
        if self.as_rational().is_none() {
            let middle = (&self.low + &self.high) / Rational::from(2);
            if dense::sign_at(&self.minpoly, &middle, budget)? == self.sign_at_low {
                self.low = middle;
            } else {
                self.high = middle;
            }
        }
        Ok(())
    }

    /// How this number compares with a rational.
    pub(crate) fn compare_to(&self, value: &Rational, budget: &Budget) -> Counted<Ordering> {
        if self.as_rational().is_some() || *value < self.low || self.high < *value {
            return Ok(self.low.cmp(value));
        }
        let below = dense::sign_at(&self.minpoly, value, budget)? == self.sign_at_low;
        Ok(if below { Ordering::Greater } else { Ordering::Less })
    }

    /// Compares two numbers. If they differ, their intervals end up disjoint.
    fn compare(&mut self, other: &mut Self, budget: &Budget) -> Counted<Ordering> {
        budget.spend(4)?;
        if self.minpoly == other.minpoly
            && self.compare_to(&other.low, budget)?.is_ge()
            && self.compare_to(&other.high, budget)?.is_le()
        {
            return Ok(Ordering::Equal);
        }
        while self.low <= other.high && other.low <= self.high {
            if &self.high - &self.low > &other.high - &other.low {
                self.refine(budget)?;
            } else {
                other.refine(budget)?;
            }
        }
        Ok(self.low.cmp(&other.low))
    }

    /// The place of this number in an increasing list, or else the place where it belongs; its
    /// interval is then disjoint from those of its neighbours there.
    pub(crate) fn search(
        &mut self,
        sorted: &mut [Self],
        budget: &Budget,
    ) -> Counted<Result<usize, usize>> {
        let (mut start, mut end) = (0, sorted.len());
        while start < end {
            let middle = start.midpoint(end);
            match self.compare(&mut sorted[middle], budget)? {
                Ordering::Less => end = middle,
                Ordering::Equal => return Ok(Ok(middle)),
                Ordering::Greater => start = middle + 1,
            }
        }
        Ok(Err(start))
    }

    /// The degree over the rationals.
    pub(crate) fn degree(&self) -> usize {
        self.minpoly.len() - 1
    }

    /// The real roots of a polynomial that [`factor`] gave, in no particular order.
    pub(crate) fn all_of(irreducible: &Univariate, budget: &Budget) -> Counted<Vec<Self>> {
        if let [constant, head] = irreducible.coefficients() {
            return Ok(vec![RealRoot::rational(-constant / head)]);
        }
        let minpoly: Rc<[Integer]> = dense::from_rational(irreducible).into();
        let mut mirrored = minpoly.to_vec();
        mirrored.iter_mut().skip(1).step_by(2).for_each(|c| *c *= -1);
        let negative = positive_roots(&mirrored, budget)?.into_iter();
        let intervals = negative.map(|(low, high)| (-high, -low));
        let root = |(low, high)| {
            let sign_at_low = dense::sign_at(&minpoly, &low, budget)?;
            Ok(RealRoot { minpoly: minpoly.clone(), low, high, sign_at_low })
        };
        let positive = positive_roots(&minpoly, budget)?;
        intervals.chain(positive).map(root).collect()
    }
}

/// Isolates the positive roots of a squarefree polynomial with no rational root.
fn positive_roots(poly: &[Integer], budget: &Budget) -> Counted<Vec<(Rational, Rational)>> {
    // No root exceeds twice the largest k-th root of a ratio |a(n - k) / a(n)| (Fujiwara, 1916).
    let degree = poly.len() - 1;
    let excess = |k: usize| (poly[degree - k].bit_len() + 2).saturating_sub(poly[degree].bit_len());
    let exponent = 1 + (1..=degree).map(|k| excess(k).div_ceil(k)).max().unwrap_or(0);
    let scaled = poly.iter().enumerate().map(|(i, c)| c << (i * exponent));
    let bound = Rational::from(Integer::ONE << exponent);
    let mut pending = vec![(scaled.collect::<Vec<_>>(), Rational::ZERO, bound)];
    let mut intervals = Vec::new();
    while let Some((poly, low, high)) = pending.pop() {
        budget.hold(pending.len() * poly.len() * dense::bits(&poly) / 8)?;
        let test = shifted(poly.iter().rev().cloned().collect(), budget)?;
        let signs = test.iter().map(integer_sign).filter(|s| s.is_ne()).dedup().count();
        if signs == 2 {
            intervals.push((low, high));
        } else if signs > 2 {
            let middle = (&low + &high) / Rational::from(2);
            let halved = poly.into_iter().enumerate().map(|(i, c)| c << (degree - i));
            let left: Vec<Integer> = halved.collect();
            pending.push((shifted(left.clone(), budget)?, middle.clone(), high));
            pending.push((left, low, middle));
        }
    }
    Ok(intervals)
}

/// f(x + 1).
fn shifted(mut poly: Vec<Integer>, budget: &Budget) -> Counted<Vec<Integer>> {
    let bits = dense::bits(&poly);
    for done in 1..poly.len() {
        budget.spend(cost(poly.len() - done, bits, 1))?;
        for index in (done..poly.len()).rev() {
            let (lower, upper) = poly.split_at_mut(index);
            lower[index - 1] += &upper[0];
        }
    }
    Ok(poly)
}

/// The distinct real roots of some polynomials, in increasing order and with disjoint intervals.
/// The zero polynomial adds none.
pub fn real_roots(polys: &[Univariate], budget: &Budget) -> Counted<Vec<RealRoot>> {
    let mut roots: Vec<RealRoot> = Vec::new();
    for poly in polys {
        for (irreducible, _) in factor(poly, budget)? {
            for mut root in RealRoot::all_of(&irreducible, budget)? {
                if let Err(place) = root.search(&mut roots, budget)? {
                    roots.insert(place, root);
                }
            }
        }
    }
    Ok(roots)
}

/// The rational with the least denominator, and then the least size, strictly between two numbers
/// in increasing order. An end that is `None` is infinite.
pub(crate) fn simplest_between(
    low: Option<&RealRoot>,
    high: Option<&RealRoot>,
    budget: &Budget,
) -> Counted<Rational> {
    // Where a rational lies with respect to the open interval.
    let side = |value: &Rational| -> Counted<Ordering> {
        budget.spend(1)?;
        if let Some(low) = low
            && low.compare_to(value, budget)?.is_ge()
        {
            return Ok(Ordering::Less);
        }
        let order = high.map(|high| high.compare_to(value, budget)).transpose()?;
        let above = order.is_some_and(Ordering::is_le);
        Ok(if above { Ordering::Greater } else { Ordering::Equal })
    };
    // A descent of the Stern-Brocot tree, which takes each run of equal turns by doubling.
    let mut outside = side(&Rational::ZERO)?;
    if outside.is_eq() {
        return Ok(Rational::ZERO);
    }
    let mut near = (Integer::ZERO, Integer::ONE);
    let mut far = (Integer::from(-(outside as i8)), Integer::ZERO);
    loop {
        let toward = |from: &(Integer, Integer), turns: usize| {
            (&from.0 + (&far.0 << turns), &from.1 + (&far.1 << turns))
        };
        let value = |(top, bottom)| Rational::from_parts_signed(top, bottom);
        let mut doublings = 0;
        while side(&value(toward(&near, doublings)))? == outside {
            doublings += 1;
        }
        for turns in (0..doublings).rev() {
            if side(&value(toward(&near, turns)))? == outside {
                near = toward(&near, turns);
            }
        }
        let mediant = value(toward(&near, 0));
        if side(&mediant)?.is_eq() {
            return Ok(mediant);
        }
        (near, far, outside) = (far, near, outside.reverse());
    }
}

/// The `points` of a `Step::Sturm` on these conditions: simple rationals that lie below, between
/// and above the real roots.
///
/// # Panics
///
/// If a condition has more than one variable.
pub fn separating_points(conditions: &[&Condition], budget: &Budget) -> Counted<Vec<Rational>> {
    let univariate = |condition: &&Condition| {
        assert!(condition.poly.variables().len() <= 1, "a condition has several variables");
        dense::univariate(&condition.poly)
    };
    let polys: Vec<Univariate> = conditions.iter().map(univariate).collect();
    let roots = real_roots(&polys, budget)?;
    let below = |place: usize| place.checked_sub(1).map(|place| &roots[place]);
    (0..=roots.len())
        .map(|place| simplest_between(below(place), roots.get(place), budget))
        .collect()
}

#[cfg(test)]
mod tests {
    use minrank_exact::Poly;
    use minrank_proof::algebra::Signs;

    use super::*;

    fn points(text: &str) -> Vec<String> {
        let condition = Condition::new(text.parse().unwrap(), Signs::ZERO);
        let points = separating_points(&[&condition], &Budget::unlimited()).unwrap();
        points.iter().map(Rational::to_string).collect()
    }

    #[test]
    fn separating_points_are_the_simplest() {
        assert_eq!(points("x3^2 + 1"), ["0"]);
        assert_eq!(points("x0^3 - 2*x0"), ["-2", "-1", "1", "2"]);
        assert_eq!(points("6*x0^2 + 5*x0 + 1"), ["-1", "-2/5", "0"]);
        assert_eq!(points("x0 - 1000"), ["0", "1001"]);
    }

    #[test]
    fn sturm_sequences_confirm_the_separation() {
        let mut rng = fastrand::Rng::with_seed(3);
        for _ in 0..300 {
            let mut random = || {
                let lower = (0..rng.usize(1..6)).map(|_| rng.i32(-9..=9).into());
                dense::to_sparse(&lower.chain([Integer::from(2)]).collect::<Vec<_>>(), 0)
            };
            let (f, g): (Poly, Poly) = (random(), random());
            let all = (&f * &g).to_univariate(0).unwrap();
            let conditions = [&f * &g, &g * &g].map(|poly| Condition::new(poly, Signs::ZERO));
            let points = separating_points(&conditions.each_ref(), &Budget::unlimited()).unwrap();
            assert_eq!(all.count_roots(None, None), Some(points.len() as isize - 1));
            for pair in points.windows(2) {
                assert_eq!(all.count_roots(Some(&pair[0]), Some(&pair[1])), Some(1));
            }
        }
    }
}
