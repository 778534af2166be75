//! Carries an isolated solution of [`tied`](super::tied) to high precision.
//!
//! The values and the null vectors X are kept in fixed point, and the residual AX is exact. Its
//! part along X corrects the values, and the rest corrects X.

use minrank_exact::Integer;
use minrank_work::{Budget, Counted};

use super::descent::{Equations, Misfit, State, Unknowns, refine};
use super::eigen::Eigen;
use super::float::{Cholesky, add_scaled, dot};
use super::relation::{ACCURACY, PRECISION, Precise};
use super::tied::{Point, Tangent};

/// The value of each orbit in fixed point, if the steps converge.
pub(crate) fn precise(
    point: &Point,
    eigen: &Eigen,
    budget: &Budget,
) -> Counted<Option<Vec<Integer>>> {
    let start = |(&x, pinned): (&f64, &Option<(i32, i32)>)| {
        pinned.map_or(Precise::of(x), |(above, below)| Precise::of(above.into()) / below)
    };
    let values = point.values.iter().zip(&point.pinned).map(start).collect();
    let kernel = &eigen.vectors[point.kernel.clone()];
    let vectors = kernel.iter().map(|x| x.iter().copied().map(Precise::of).collect()).collect();
    let (tangent, images) = (Tangent::new(point, eigen, budget)?, Vec::new());
    let mut refined = Refined { point, eigen, kernel, tangent, values, vectors, images };
    Ok((refine(&mut refined, budget)? == Some(true)).then_some(refined.values))
}

struct Refined<'a> {
    /// The solution in floating point, with its null vectors and its derivative.
    point: &'a Point<'a>,
    eigen: &'a Eigen,
    kernel: &'a [Vec<f64>],
    tangent: Tangent,
    values: Vec<Integer>,
    /// The columns of X and of AX.
    vectors: Vec<Vec<Integer>>,
    images: Vec<Vec<f64>>,
}

impl Unknowns for Refined<'_> {
    fn measure(&mut self, _: f64, budget: &Budget) -> Counted<Misfit> {
        let size: usize = self.point.orbits.iter().map(|orbit| orbit.places.len()).sum();
        budget.spend((self.kernel.len() * (16 * size + self.point.order.pow(2) / 16)) as u64)?;
        self.images = self.vectors.iter().map(|x| image(self.point, &self.values, x)).collect();
        let worst = self.images.iter().flatten().fold(0.0_f64, |worst, x| worst.max(x.abs()));
        Ok(if worst < 0.5_f64.powi(ACCURACY) { Misfit::Solved } else { Misfit::Cost(worst) })
    }
}

impl Equations for Refined<'_> {
    fn factor(&mut self, normal: &mut Cholesky, _: State, budget: &Budget) -> Counted<bool> {
        // The derivative never changes, so a second factor would serve no better than the first.
        Ok(self.images.is_empty() && self.tangent.factor(normal, 0.0, budget)?)
    }

    fn residuals(&mut self) -> Vec<f64> {
        self.tangent.project(self.kernel.len(), |a, b| dot(&self.kernel[a], &self.images[b]))
    }

    fn advance(&mut self, solution: Vec<f64>, _: State) -> bool {
        let Refined { point, eigen, kernel, .. } = *self;
        let changes = self.tangent.changes(solution);
        self.values.iter_mut().zip(&changes).for_each(|(x, &change)| *x -= Precise::of(change));
        for ((vector, near), residual) in self.vectors.iter_mut().zip(kernel).zip(&mut self.images)
        {
            for (i, j, change) in point.entries(&changes) {
                residual[i] -= change * near[j];
                residual[j] -= change * near[i] * f64::from(i != j);
            }
            let mut change = vec![0.0; point.order];
            for k in (0..point.order).filter(|k| !point.kernel.contains(k)) {
                let other = &eigen.vectors[k];
                add_scaled(&mut change, dot(other, residual) / eigen.values[k], other);
            }
            vector.iter_mut().zip(change).for_each(|(x, change)| *x -= Precise::of(change));
        }
        true
    }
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
    sums.into_iter().map(|sum| Precise::float(&(sum >> PRECISION))).collect()
}
