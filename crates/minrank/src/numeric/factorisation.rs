//! A numerical solution as a rank factorisation YᵀGY, with some coordinates held fixed.
//!
//! The variables are the lower triangle of the block G on a basis of the vertices, and then the
//! coordinates y of each vertex in that basis. The entry (a, b) of the matrix is y(a)ᵀ·G·y(b).

use std::ops::Range;

use fastrand::Rng;
use minrank_exact::{Integer, Rational};
use minrank_work::{Budget, Counted};

use super::descent::{Equations, Misfit, State, Unknowns, newton};
use super::float::{Cholesky, add_scaled, dot};
use super::frame::{Constraints, Frame};
use crate::tuning;

pub(crate) struct Factorisation<'a> {
    constraints: &'a Constraints,
    budget: &'a Budget,
    rank: usize,
    basis: Vec<usize>,
    values: Vec<f64>,
    fixed: Vec<bool>,
    /// How small each entry that must not vanish may get.
    floors: Vec<f64>,
    linear: Linear,
}

/// The equations to first order.
#[derive(Default)]
struct Linear {
    /// G·y for each vertex.
    images: Vec<f64>,
    /// The variables that are not fixed, and the rows of the Jacobian in them, of unit length.
    loose: Vec<usize>,
    jacobian: Vec<f64>,
    residuals: Vec<f64>,
}

impl<'a> Factorisation<'a> {
    /// `None` if the vectors do not span.
    pub fn new(
        frame: &Frame,
        constraints: &'a Constraints,
        rng: &mut Rng,
        budget: &'a Budget,
    ) -> Option<Self> {
        let (order, rank) = (constraints.order, frame.rank);
        // Gauss-Jordan elimination on the vectors, as columns, with pivots that are nearly largest.
        let mut columns: Vec<Vec<f64>> = (0..order).map(|v| frame.vector(v).to_vec()).collect();
        let mut basis = Vec::new();
        for k in 0..rank {
            let sizes = (0..order).map(|v| (columns[v][k].abs() * (0.3 + rng.f64()), v));
            let (size, v) = sizes.max_by(|a, b| a.0.total_cmp(&b.0))?;
            let pivot = Some(columns[v].clone()).filter(|_| size > 1e-5)?;
            for column in &mut columns {
                let factor = column[k] / pivot[k];
                add_scaled(column, -factor, &pivot);
                column[k] = factor;
            }
            basis.push(v);
        }
        let form = (0..rank)
            .flat_map(|i| (0..=i).map(move |j| (i, j)))
            .map(|(i, j)| frame.entry(basis[i], basis[j]));
        let values: Vec<f64> = form.chain(columns.into_iter().flatten()).collect();
        let floors = constraints
            .nonzero
            .iter()
            .map(|&(a, b)| frame.entry(a, b).abs() * tuning::PIN_FLOOR)
            .collect();
        let (fixed, images) = (vec![false; values.len()], vec![0.0; order * rank]);
        let linear = Linear { images, ..Linear::default() };
        let mut point =
            Factorisation { constraints, budget, rank, basis, values, fixed, floors, linear };
        for k in 0..rank {
            for (l, variable) in point.vector_variables(point.basis[k]).enumerate() {
                point.fix(variable, f64::from(k == l));
            }
            for l in 0..=k {
                let (a, b) = (point.basis[k], point.basis[l]);
                if constraints.zero.contains(&(a.min(b), a.max(b))) {
                    point.fix(Factorisation::form_index(k, l), 0.0);
                }
            }
        }
        Some(point)
    }

    /// The variable for the entry (i, j) of G.
    pub fn form_index(i: usize, j: usize) -> usize {
        i.max(j) * (i.max(j) + 1) / 2 + i.min(j)
    }

    pub fn form_variables(&self) -> Range<usize> {
        0..Factorisation::form_index(self.rank, 0)
    }

    pub fn vector_variables(&self, v: usize) -> Range<usize> {
        let start = self.form_variables().end + v * self.rank;
        start..start + self.rank
    }

    /// The vertices outside the basis.
    pub fn others(&self) -> Vec<usize> {
        (0..self.constraints.order).filter(|v| !self.basis.contains(v)).collect()
    }

    /// The coordinates of a vertex of the basis.
    pub fn unit_vector(&self, v: usize) -> Option<Vec<Integer>> {
        self.basis.contains(&v).then(|| self.basis.iter().map(|&b| Integer::from(b == v)).collect())
    }

    pub fn value(&self, variable: usize) -> f64 {
        self.values[variable]
    }

    pub fn fix(&mut self, variable: usize, value: f64) {
        (self.values[variable], self.fixed[variable]) = (value, true);
    }

    /// Moves a variable to a simple rational and fixes it there, if the solution can follow.
    pub fn simplify(&mut self, variable: usize) -> Counted<Option<Rational>> {
        let (before, value) = (self.values.clone(), self.values[variable]);
        let mut tried = None;
        for tolerance in tuning::PIN_TOLERANCES {
            let (numerator, denominator) =
                approximate(value, tolerance * value.abs().max(0.1), f64::INFINITY)
                    .unwrap_or((0.0, 1.0));
            if tried.replace((numerator, denominator)) == Some((numerator, denominator)) {
                continue;
            }
            self.fix(variable, numerator / denominator);
            if self.settle()? {
                return Ok(Some(fraction(numerator, denominator)));
            }
            self.values.copy_from_slice(&before);
            self.fixed[variable] = false;
            if !self.can_move(variable)? {
                break;
            }
        }
        Ok(None)
    }

    /// The rational that a variable seems to equal.
    pub fn recognise(&self, variable: usize) -> Option<Rational> {
        let value = self.values[variable];
        let close = approximate(
            value,
            tuning::RECOGNITION_ERROR * value.abs().max(1.0),
            tuning::RECOGNITION_DENOMINATOR,
        );
        close.map(|(numerator, denominator)| fraction(numerator, denominator))
    }

    /// Newton's method on the loose variables. Says whether it reached a matrix with the pattern.
    pub fn settle(&mut self) -> Counted<bool> {
        let budget = self.budget;
        newton(self, (tuning::PIN_PACE, 0.0), budget)
    }

    /// Whether some direction along the solution set changes this variable.
    fn can_move(&mut self, variable: usize) -> Counted<bool> {
        self.linearise()?;
        let Ok(place) = self.linear.loose.binary_search(&variable) else { return Ok(false) };
        let mut normal = Cholesky::default();
        if !self.factor(&mut normal, State::default(), self.budget)? {
            return Ok(false);
        }
        let column: Vec<f64> = self
            .linear
            .jacobian
            .iter()
            .skip(place)
            .step_by(self.linear.loose.len())
            .copied()
            .collect();
        let mut solved = column.clone();
        normal.solve(&mut solved);
        Ok(1.0 - dot(&column, &solved) > 1e-6)
    }

    fn entry(&self, a: usize, b: usize) -> f64 {
        dot(
            &self.values[self.vector_variables(a)],
            &self.linear.images[b * self.rank..][..self.rank],
        )
    }

    /// Computes the residuals and the Jacobian, and returns the largest residual.
    fn linearise(&mut self) -> Counted<f64> {
        let (rank, form_end) = (self.rank, self.form_variables().end);
        let Linear { images, loose, jacobian, residuals } = &mut self.linear;
        let (form, vectors) = self.values.split_at(form_end);
        for (image, vector) in images.chunks_exact_mut(rank).zip(vectors.chunks_exact(rank)) {
            image.fill(0.0);
            for (j, &y) in vector.iter().enumerate().filter(|(_, y)| **y != 0.0) {
                (0..rank).for_each(|i| image[i] += form[Factorisation::form_index(i, j)] * y);
            }
        }
        loose.clear();
        loose.extend((0..self.values.len()).filter(|&variable| !self.fixed[variable]));
        jacobian.clear();
        residuals.clear();
        let form_is_loose = loose.first().is_some_and(|&first| first < form_end);
        let (mut worst, mut gradient) = (0.0_f64, vec![0.0; self.values.len()]);
        for &(a, b) in &self.constraints.zero {
            gradient.fill(0.0);
            for (v, other) in [(a, b), (b, a)] {
                let slopes = &mut gradient[form_end + v * rank..][..rank];
                add_scaled(slopes, 1.0, &images[other * rank..]);
            }
            let (x, y) = (&vectors[a * rank..][..rank], &vectors[b * rank..][..rank]);
            for (i, &x) in x.iter().enumerate().filter(|(_, x)| form_is_loose && **x != 0.0) {
                (0..rank).for_each(|j| gradient[Factorisation::form_index(i, j)] += x * y[j]);
            }
            let scale = dot(&gradient, &gradient).sqrt().max(1e-3).recip();
            let residual = dot(x, &images[b * rank..][..rank]) * scale;
            worst = if residual.is_finite() { worst.max(residual.abs()) } else { f64::MAX };
            if loose.iter().any(|&variable| gradient[variable] != 0.0) {
                jacobian.extend(loose.iter().map(|&variable| gradient[variable] * scale));
                residuals.push(residual);
            }
        }
        let rows = residuals.len();
        self.budget
            .spend(Cholesky::work(rows) + (rows * (rows + 20) * loose.len() / 200) as u64)?;
        Ok(worst)
    }
}

impl Unknowns for Factorisation<'_> {
    fn measure(&mut self, _: f64, _: &Budget) -> Counted<Misfit> {
        let worst = self.linearise()?;
        if worst >= tuning::SOLVED {
            return Ok(Misfit::Cost(worst));
        }
        let mut sides = self.constraints.sides(|a, b| self.entry(a, b)).zip(&self.floors);
        let is_clear = sides.all(|(((a, b), side), &floor)| side * self.entry(a, b) > floor);
        Ok(if is_clear { Misfit::Solved } else { Misfit::Lost })
    }
}

impl Equations for Factorisation<'_> {
    fn factor(&mut self, normal: &mut Cholesky, at: State, budget: &Budget) -> Counted<bool> {
        let Linear { loose, jacobian, residuals, .. } = &self.linear;
        let row = |i: usize| &jacobian[i * loose.len()..][..loose.len()];
        let shift = at.cost * at.cost * 0.1 + 1e-13;
        budget.prepaid(|| normal.factor(residuals.len(), shift, |i, j| dot(row(i), row(j)), budget))
    }

    fn residuals(&mut self) -> Vec<f64> {
        self.linear.residuals.clone()
    }

    fn advance(&mut self, weights: Vec<f64>, _: State) -> bool {
        let Linear { loose, jacobian, .. } = &self.linear;
        for (row, weight) in jacobian.chunks_exact(loose.len().max(1)).zip(weights) {
            loose.iter().zip(row).for_each(|(&k, slope)| self.values[k] -= weight * slope);
        }
        true
    }
}

/// The first convergent of the continued fraction of `value` that is within `error` of it.
fn approximate(value: f64, error: f64, largest_denominator: f64) -> Option<(f64, f64)> {
    let (mut older, mut newer, mut rest) = ((0.0, 1.0), (1.0, 0.0), value);
    while rest.is_finite() {
        let whole = rest.round();
        (older, newer) = (newer, (whole * newer.0 + older.0, whole * newer.1 + older.1));
        if newer.1.abs() > largest_denominator {
            break;
        }
        if (newer.0 / newer.1 - value).abs() <= error {
            return Some(newer);
        }
        rest = (rest - whole).recip();
    }
    None
}

fn fraction(numerator: f64, denominator: f64) -> Rational {
    Rational::from_parts_signed((numerator as i64).into(), (denominator as i64).into())
}
