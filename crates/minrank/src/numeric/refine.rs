//! Carries an isolated numerical solution to high precision.
//!
//! The values and the null vectors X are kept in fixed point, and the residual AX is exact. Its
//! part along X corrects the values, and the rest corrects X. The floating-point derivative never
//! changes, so each step gains about as many digits as that has.

use minrank_exact::{Integer, Rational};
use minrank_work::{Budget, Stop};

use super::float::{add_scaled, dot};
use super::newton::{Point, Tangent};
use super::relation::{ACCURACY, PRECISION, to_float};
use crate::numeric::eigen::Eigen;

/// The fewest bits that a step must gain on average.
const GAIN: i32 = 12;

fn to_fixed(x: f64) -> Integer {
    Rational::try_from((x * 2.0_f64.powi(PRECISION)).round()).unwrap_or_default().into_parts().0
}

/// The value of each orbit in fixed point, if the steps converge.
pub(crate) fn refine(
    point: &Point,
    eigen: &Eigen,
    budget: &Budget,
) -> Result<Option<Vec<Integer>>, Stop> {
    let Some(tangent) = Tangent::new(point, eigen, 0.0, budget)? else { return Ok(None) };
    let start = |(&x, pinned): (&f64, &Option<(i32, i32)>)| {
        pinned.map_or(to_fixed(x), |(above, below)| to_fixed(above.into()) / below)
    };
    let mut values: Vec<Integer> = point.values.iter().zip(&point.pinned).map(start).collect();
    let kernel = &eigen.vectors[point.kernel.clone()];
    let mut vectors: Vec<Vec<Integer>> =
        kernel.iter().map(|vector| vector.iter().map(|&x| to_fixed(x)).collect()).collect();
    let size: usize = point.orbits.iter().map(|orbit| orbit.places.len()).sum();
    for step in 0.. {
        budget.spend((kernel.len() * (16 * size + point.order.pow(2) / 16)) as u64)?;
        let residuals: Vec<_> =
            vectors.iter().map(|vector| image(point, &values, vector)).collect();
        let worst = residuals.iter().flatten().fold(0.0_f64, |worst, x| worst.max(x.abs()));
        if worst < 0.5_f64.powi(ACCURACY) {
            return Ok(Some(values));
        } else if worst > 0.5_f64.powi(GAIN * step) {
            break;
        }
        let changes = tangent.step(|a, b| dot(&kernel[a], &residuals[b]));
        values.iter_mut().zip(&changes).for_each(|(value, &change)| *value -= to_fixed(change));
        for ((vector, near), mut residual) in vectors.iter_mut().zip(kernel).zip(residuals) {
            for (i, j, change) in point.entries(&changes) {
                residual[i] -= change * near[j];
                residual[j] -= change * near[i] * f64::from(i != j);
            }
            let mut change = vec![0.0; point.order];
            for k in (0..point.order).filter(|k| !point.kernel.contains(k)) {
                let other = &eigen.vectors[k];
                add_scaled(&mut change, dot(other, &residual) / eigen.values[k], other);
            }
            vector.iter_mut().zip(change).for_each(|(x, change)| *x -= to_fixed(change));
        }
    }
    Ok(None)
}

/// The matrix with these values times a vector, rounded only at the end.
fn image(point: &Point, values: &[Integer], vector: &[Integer]) -> Vec<f64> {
    let mut sums = vec![Integer::ZERO; point.order];
    for (orbit, value) in point.orbits.iter().zip(values) {
        for &(i, j, sign) in &orbit.places {
            let entry = value * sign;
            sums[i] += &entry * &vector[j];
            if i != j {
                sums[j] += entry * &vector[i];
            }
        }
    }
    sums.into_iter().map(|sum| to_float(&(sum >> PRECISION as usize))).collect()
}
