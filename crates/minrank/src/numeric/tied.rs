//! Descent on a matrix whose entries are tied into orbits, to a run of eigenvalues at zero.
//! If X holds their eigenvectors, then XᵀAX = 0 is linear in A and right to first order.

use std::ops::Range;

use minrank_work::{Budget, Counted};

use super::descent::{Equations, Misfit, State, Unknowns, newton};
use super::eigen::Eigen;
use super::float::{Cholesky, dot};
use super::orbits::Orbit;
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

    pub fn eigen(&self, budget: &Budget) -> Counted<Eigen> {
        Eigen::new(self.order, self.entries(&self.values), budget)
    }

    /// Moves to a solution whose entries are all of moderate size, if it converges to one. The
    /// kernel then takes in any other eigenvalue that has vanished.
    pub fn solve(&mut self, budget: &Budget) -> Counted<Option<Eigen>> {
        let (eigen, tangent) = Default::default();
        let mut moving = Moving { point: self, eigen, tangent };
        if !newton(&mut moving, (tuning::INVARIANT_PACE, 0.0), budget)? {
            return Ok(None);
        }
        let eigen = moving.eigen;
        let below = |bound: f64| eigen.values.partition_point(|&x| x < bound);
        self.kernel = below(-tuning::SAME_EIGENVALUE)..below(tuning::SAME_EIGENVALUE);
        Ok(Some(eigen))
    }

    /// Whether some direction along the solutions changes an orbit, at this one.
    pub fn can_move(&self, eigen: &Eigen, orbit: usize, budget: &Budget) -> Counted<bool> {
        let mut normal = Cholesky::default();
        if self.pinned[orbit].is_some()
            || !Tangent::new(self, eigen, budget)?.factor(&mut normal, 0.0, budget)?
        {
            return Ok(false);
        }
        // This becomes the projection of the orbit's axis on the tangent space of the solutions.
        let mut axis = vec![0.0; self.values.len()];
        axis[orbit] = tuning::INVARIANT_DAMPING;
        normal.solve(&mut axis);
        Ok(axis[orbit] > tuning::INVARIANT_FREEDOM)
    }
}

struct Moving<'a, 'b> {
    point: &'a mut Point<'b>,
    eigen: Eigen,
    tangent: Tangent,
}

impl Unknowns for Moving<'_, '_> {
    fn measure(&mut self, _: f64, budget: &Budget) -> Counted<Misfit> {
        let is_moderate = |(orbit, x): (&Orbit, &f64)| {
            let range = tuning::INVARIANT_RANGE;
            x.abs() < range && (!orbit.nonzero || x.abs() * range > 1.0)
        };
        if !self.point.orbits.iter().zip(&self.point.values).all(is_moderate) {
            return Ok(Misfit::Lost);
        }
        self.eigen = self.point.eigen(budget)?;
        let residual = &self.eigen.values[self.point.kernel.clone()];
        let cost = dot(residual, residual);
        Ok(if cost.sqrt() < tuning::INVARIANT_SOLVED { Misfit::Solved } else { Misfit::Cost(cost) })
    }
}

impl Equations for Moving<'_, '_> {
    fn factor(&mut self, normal: &mut Cholesky, at: State, budget: &Budget) -> Counted<bool> {
        self.tangent = Tangent::new(self.point, &self.eigen, budget)?;
        self.tangent.factor(normal, at.cost, budget)
    }

    fn residuals(&mut self) -> Vec<f64> {
        let values = &self.eigen.values[self.point.kernel.clone()];
        self.tangent.project(values.len(), |a, b| if a == b { values[a] } else { 0.0 })
    }

    fn advance(&mut self, solution: Vec<f64>, _: State) -> bool {
        let changes = self.tangent.changes(solution).into_iter().zip(self.point.orbits);
        for (x, (change, orbit)) in self.point.values.iter_mut().zip(changes) {
            // An entry that must not vanish moves by a factor, and so keeps its sign.
            *x = if orbit.nonzero { *x * (-change / *x).exp() } else { *x - change };
        }
        true
    }
}

/// The derivative of XᵀAX at a point. It has fewer unknowns than equations.
#[derive(Default)]
pub(super) struct Tangent {
    /// For each orbit, its unit of change, which is 0 if it is pinned.
    units: Vec<f64>,
    /// For each orbit, the change in all entries of XᵀAX for one unit.
    columns: Vec<Vec<f64>>,
}

impl Tangent {
    pub fn new(point: &Point, eigen: &Eigen, budget: &Budget) -> Counted<Tangent> {
        let kernel = &eigen.vectors[point.kernel.clone()];
        let (nullity, mut units, mut columns) = (kernel.len(), Vec::new(), Vec::new());
        for ((orbit, &value), pinned) in point.orbits.iter().zip(&point.values).zip(&point.pinned) {
            let terms = nullity * (orbit.places.len() + nullity * (point.order + units.len()) / 8);
            budget.spend(4 + terms as u64 / 16)?;
            let unit = if orbit.nonzero { value } else { 1.0 } * f64::from(pinned.is_none());
            let mut column = Vec::new();
            for x in kernel.iter().filter(|_| pinned.is_none()) {
                let mut image = vec![0.0; point.order];
                for &(i, j, sign) in &orbit.places {
                    let entry = unit * f64::from(sign);
                    image[i] += entry * x[j];
                    image[j] += if i == j { 0.0 } else { entry * x[i] };
                }
                column.extend(kernel.iter().map(|y| dot(&image, y)));
            }
            columns.push(column);
            units.push(unit);
        }
        Ok(Tangent { units, columns })
    }

    pub fn factor(&self, normal: &mut Cholesky, cost: f64, budget: &Budget) -> Counted<bool> {
        let product = |a: usize, b: usize| dot(&self.columns[a], &self.columns[b]);
        let damping = cost + tuning::INVARIANT_DAMPING;
        budget.prepaid(|| normal.factor(self.units.len(), damping, product, budget))
    }

    /// The right side of the normal equations, for this change of XᵀAX.
    pub fn project(&self, nullity: usize, change: impl Fn(usize, usize) -> f64) -> Vec<f64> {
        let change: Vec<f64> =
            (0..nullity.pow(2)).map(|k| change(k / nullity, k % nullity)).collect();
        self.columns.iter().map(|column| dot(column, &change)).collect()
    }

    /// The change of the values, for their solution.
    pub fn changes(&self, solution: Vec<f64>) -> Vec<f64> {
        solution.iter().zip(&self.units).map(|(x, unit)| x * unit).collect()
    }
}
