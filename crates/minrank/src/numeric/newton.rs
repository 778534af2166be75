//! Newton's method for a matrix, with one unknown for each orbit, that has a run of eigenvalues at
//! zero. If X holds their eigenvectors, then XᵀAX = 0 is linear in A and right to first order.

use std::ops::Range;

use minrank_work::{Budget, Stop};

use super::float::{Cholesky, dot};
use super::orbits::Orbit;
use crate::numeric::eigen::Eigen;
use crate::tuning;

/// A matrix, as a value for each orbit.
#[derive(Clone)]
pub(crate) struct Point<'a> {
    pub order: usize,
    pub orbits: &'a [Orbit],
    pub values: Vec<f64>,
    /// The values that may not move, each as a numerator and a denominator.
    pub pinned: Vec<Option<(i32, i32)>>,
    /// The places, in increasing order, of the eigenvalues that are to vanish.
    pub kernel: Range<usize>,
}

impl Point<'_> {
    /// The entries of the matrix that has `values` on the orbits.
    pub fn entries(&self, values: &[f64]) -> impl Iterator<Item = (usize, usize, f64)> {
        self.orbits.iter().zip(values).flat_map(|(orbit, x)| {
            orbit.places.iter().map(move |&(i, j, sign)| (i, j, f64::from(sign) * x))
        })
    }

    pub fn eigen(&self, budget: &Budget) -> Result<Eigen, Stop> {
        Eigen::new(self.order, self.entries(&self.values), budget)
    }

    /// Moves to a solution whose entries are all of moderate size, if it converges to one. The
    /// kernel then takes in any other eigenvalue that has vanished.
    pub fn solve(&mut self, budget: &Budget) -> Result<Option<Eigen>, Stop> {
        let mut checkpoint = f64::INFINITY;
        for iteration in 0..tuning::INVARIANT_ITERATIONS {
            let moderate = |(orbit, x): (&Orbit, &f64)| {
                let range = tuning::INVARIANT_RANGE;
                x.abs() < range && (!orbit.nonzero || x.abs() * range > 1.0)
            };
            if !self.orbits.iter().zip(&self.values).all(moderate) {
                break;
            }
            let eigen = self.eigen(budget)?;
            let residual = &eigen.values[self.kernel.clone()];
            let cost = dot(residual, residual);
            if cost.sqrt() < tuning::INVARIANT_SOLVED {
                let below = |bound: f64| eigen.values.partition_point(|&x| x < bound);
                self.kernel = below(-tuning::SAME_EIGENVALUE)..below(tuning::SAME_EIGENVALUE);
                return Ok(Some(eigen));
            }
            if iteration % tuning::INVARIANT_PATIENCE == 0 {
                if cost > checkpoint / 2.0 {
                    break;
                }
                checkpoint = cost;
            }
            let Some(tangent) = Tangent::new(self, &eigen, cost, budget)? else { break };
            let step = tangent.step(|a, b| if a == b { residual[a] } else { 0.0 });
            for ((x, change), orbit) in self.values.iter_mut().zip(step).zip(self.orbits) {
                // An entry that must not vanish moves by a factor, and so keeps its sign.
                *x = if orbit.nonzero { *x * (-change / *x).exp() } else { *x - change };
            }
        }
        Ok(None)
    }
}

/// The derivative of XᵀAX at a point, ready for damped least squares.
pub(crate) struct Tangent {
    nullity: usize,
    /// For each orbit, its unit of change, which is 0 if it is pinned.
    units: Vec<f64>,
    /// For each orbit, the change in all entries of XᵀAX for one unit.
    columns: Vec<Vec<f64>>,
    normal: Cholesky,
    damping: f64,
}

impl Tangent {
    pub fn new(
        point: &Point,
        eigen: &Eigen,
        damping: f64,
        budget: &Budget,
    ) -> Result<Option<Tangent>, Stop> {
        let (kernel, damping) =
            (&eigen.vectors[point.kernel.clone()], damping + tuning::INVARIANT_DAMPING);
        let (nullity, mut units, mut columns) = (kernel.len(), Vec::new(), Vec::new());
        for ((orbit, &value), pinned) in point.orbits.iter().zip(&point.values).zip(&point.pinned) {
            budget
                .spend(4 + (nullity.pow(2) * (orbit.places.len() + units.len() / 4) / 16) as u64)?;
            let unit = if orbit.nonzero { value } else { 1.0 } * f64::from(pinned.is_none());
            let change = |(x, y): (&Vec<f64>, &Vec<f64>)| {
                let term = |&(i, j, sign): &(usize, usize, i8)| {
                    f64::from(sign) * (x[i] * y[j] + if i == j { 0.0 } else { x[j] * y[i] })
                };
                unit * orbit.places.iter().map(term).sum::<f64>()
            };
            let pairs = kernel.iter().flat_map(|x| kernel.iter().map(move |y| (x, y)));
            columns.push(if pinned.is_some() { Vec::new() } else { pairs.map(change).collect() });
            units.push(unit);
        }
        let mut normal = Cholesky::default();
        let definite = normal.factor(units.len(), damping, |a, b| dot(&columns[a], &columns[b]));
        Ok(definite.then_some(Tangent { nullity, units, columns, normal, damping }))
    }

    /// The change of the values that best gives XᵀAX this change.
    pub fn step(&self, change: impl Fn(usize, usize) -> f64) -> Vec<f64> {
        let places = 0..self.nullity.pow(2);
        let change: Vec<f64> = places.map(|k| change(k / self.nullity, k % self.nullity)).collect();
        let mut step: Vec<f64> = self.columns.iter().map(|column| dot(column, &change)).collect();
        self.normal.solve(&mut step);
        step.iter().zip(&self.units).map(|(x, unit)| x * unit).collect()
    }

    /// The squared length of the projection of an orbit's axis on the solutions' tangent space.
    pub fn freedom(&self, orbit: usize) -> f64 {
        let mut axis = vec![0.0; self.units.len()];
        axis[orbit] = self.damping;
        self.normal.solve(&mut axis);
        axis[orbit]
    }
}
