//! Recognises numbers that are known to high precision as elements of one real number field.
//!
//! Integer relations come from lattice reduction (LLL). The numbers are fed in a few bits at a
//! time, so the basis is always nearly reduced and floating point is enough.

use minrank_exact::{Integer, NumberField, Rational, Univariate};
use minrank_work::{Budget, Counted};

use super::fixed::Fixed;
use super::float::{add_scaled, dot};

/// The binary places of the numbers.
pub(super) const PRECISION: usize = 640;
pub(super) type Precise = Fixed<PRECISION>;
/// The bits after the point that are right.
pub(crate) const ACCURACY: i32 = 600;
/// A combination below 2^-ZERO counts as a relation. The margin allows for its coefficients.
const ZERO: i32 = 500;
/// The bits that are fed in at a time.
const FEED: usize = 12;
/// The largest coefficient, with room for a step within the integers that a float holds.
const HEIGHT: f64 = 1e12;
/// Lovász's constant.
const LOVASZ: f64 = 0.75;
/// Rounding could keep a reduction from ending.
const MAX_STEPS: usize = 10_000;

/// A field of at most this degree that seems to hold all the values, and each as its element.
pub(crate) fn recognise(
    values: &[Integer],
    max_degree: usize,
    budget: &Budget,
) -> Counted<Option<(NumberField, Vec<Univariate>)>> {
    let (mut generator, mut minpoly) = (Integer::ZERO, NumberField::rationals().minpoly().clone());
    let mut elements = Vec::new();
    while let Some(value) = values.get(elements.len()) {
        if let Some(element) = express(value, &generator, minpoly.degree(), budget)? {
            elements.push(element);
            continue;
        }
        // The value itself may generate a larger field; otherwise a sum nearly always does.
        let own = minimal(value, max_degree, budget)?;
        let Some(own) = own else { return Ok(None) };
        if own.degree() > minpoly.degree() {
            (generator, minpoly) = (value.clone(), own);
        } else {
            generator += value * 2;
            let joint = minimal(&generator, max_degree, budget)?;
            let Some(joint) = joint.filter(|p| p.degree() > minpoly.degree()) else {
                return Ok(None);
            };
            minpoly = joint;
        }
        elements.clear();
    }
    Ok(field_at(&minpoly, Precise::float(&generator)).map(|field| (field, elements)))
}

/// The field of the root of an irreducible polynomial that `root` approximates.
pub(crate) fn field_at(minpoly: &Univariate, root: f64) -> Option<NumberField> {
    (0..f32::MANTISSA_DIGITS).find_map(|halvings| {
        let width = 0.5_f64.powi(halvings as i32);
        let end = |shift: f64| Rational::try_from(((root / width).round() + shift) * width).ok();
        NumberField::real(minpoly.clone(), end(-1.0)?, end(1.0)?)
    })
}

fn powers(x: &Integer) -> impl Iterator<Item = Integer> {
    let one = Integer::ONE << PRECISION;
    std::iter::successors(Some(one), move |power| Some((power * x) >> PRECISION))
}

fn minimal(x: &Integer, max_degree: usize, budget: &Budget) -> Counted<Option<Univariate>> {
    for degree in 1..=max_degree {
        if let Some(coefficients) = relation(powers(x).take(degree + 1).collect(), budget)? {
            return Ok(Some(Univariate::new(coefficients)));
        }
    }
    Ok(None)
}

/// The value as a polynomial, of less than this degree, in the generator.
fn express(
    value: &Integer,
    generator: &Integer,
    degree: usize,
    budget: &Budget,
) -> Counted<Option<Univariate>> {
    let found = relation(powers(generator).take(degree).chain([-value]).collect(), budget)?;
    Ok(found.and_then(|mut coefficients| {
        let denominator = coefficients.pop_if(|last| !last.is_zero())?;
        Some(Univariate::new(coefficients).scaled(&(Rational::ONE / denominator)))
    }))
}

/// Small integers, not all zero, that combine the numbers to zero.
fn relation(numbers: Vec<Integer>, budget: &Budget) -> Counted<Option<Vec<Rational>>> {
    let count = numbers.len();
    // Each row is the coefficients of a combination, and then its magnified value.
    let unit = |i: usize| (0..=count).map(|j| f64::from(i == j)).collect();
    let mut rows: Vec<Vec<f64>> = (0..count).map(unit).collect();
    for bits in (0..ZERO).step_by(FEED) {
        budget.spend(4 * count.pow(2) as u64)?;
        for row in &mut rows {
            let coefficients = row[..count].iter().map(|&c| c as i64);
            let value =
                Precise::float(&coefficients.clone().zip(&numbers).map(|(c, x)| x * c).sum());
            if value.abs() < 0.5_f64.powi(ZERO) {
                return Ok(Some(coefficients.map(Rational::from).collect()));
            }
            row[count] = value * 2.0_f64.powi(bits);
        }
        reduce(&mut rows, budget)?;
        if !rows.iter().flatten().all(|c| c.abs() < HEIGHT) {
            break;
        }
    }
    Ok(None)
}

fn reduce(rows: &mut [Vec<f64>], budget: &Budget) -> Counted<()> {
    // The Gram-Schmidt vectors of the rows that are reduced, with their squared lengths.
    let mut reduced: Vec<(Vec<f64>, f64)> = Vec::new();
    for _ in 0..MAX_STEPS {
        let k = reduced.len();
        let (earlier, [row, ..]) = rows.split_at_mut(k) else { break };
        budget.spend(2 + k as u64)?;
        for (other, (axis, square)) in earlier.iter().zip(&reduced).rev() {
            let multiple = (dot(row, axis) / square).round();
            add_scaled(row, -multiple, other);
        }
        let (mut rest, mut before) = (row.clone(), 0.0);
        for (axis, square) in &reduced {
            before = dot(&rest, &rest);
            let part = dot(&rest, axis) / square;
            add_scaled(&mut rest, -part, axis);
        }
        if reduced.pop_if(|(_, square)| before < LOVASZ * *square).is_some() {
            rows.swap(k - 1, k);
        } else {
            let square = dot(&rest, &rest);
            reduced.push((rest, square));
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use dashu_base::SquareRoot;
    use minrank_exact::Field;

    use super::*;

    #[test]
    fn two_square_roots_need_a_quartic_field() {
        let root = |n: u8| (Integer::from(n) << (2 * PRECISION)).sqrt().into();
        let (values, budget) = ([root(2), root(9), root(3)], Budget::unlimited());
        assert_eq!(recognise(&values, 3, &budget), Ok(None));
        let (field, elements) = recognise(&values, 8, &budget).unwrap().unwrap();
        assert_eq!(field.minpoly().degree(), 4);
        for (element, square) in elements.iter().zip([2, 9, 3]) {
            assert_eq!(field.mul(element, element), Univariate::constant(square));
            assert!(field.sign(element).unwrap().is_gt());
        }
    }
}
