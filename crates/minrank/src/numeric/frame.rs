//! Descent on a vector for each vertex.
//!
//! The matrix is UᵀDU with unit columns and D = diag(±1). There is an equation for each entry that
//! must vanish, and one for each that must not and is under the floor. For a small nullity,
//! `entries` finds such a matrix with fewer equations.

use fastrand::Rng;
use minrank_proof::{Entry, Pattern};
use minrank_work::{Budget, Counted};

use super::descent::{Equations, Misfit, State, Unknowns, newton};
use super::float::{Cholesky, add_scaled, dot};
use crate::tuning;

/// The pairs (a, b) with a ≤ b whose entry must be zero, and those whose entry must not.
pub(crate) struct Constraints {
    pub order: usize,
    pub zero: Vec<(usize, usize)>,
    pub nonzero: Vec<(usize, usize)>,
    /// The sign that each of those must have, if any.
    pub signs: Vec<Option<f64>>,
    /// In the Gram matrix of the rows and then the columns of a general matrix, the number of rows.
    pub rows: Option<usize>,
}

impl Constraints {
    pub fn of(pattern: &Pattern) -> Self {
        let order = pattern.order();
        let pairs = (0..order).flat_map(|b| (0..=b).map(move |a| (a, b)));
        let with = |entry| pairs.clone().filter(|&(a, b)| pattern.entry(a, b) == entry).collect();
        let (zero, nonzero): (Vec<_>, Vec<_>) = (with(Entry::Zero), with(Entry::Nonzero));
        let signs = nonzero.iter().map(|&(a, b)| sign(pattern, a, b)).collect();
        Constraints { order, zero, nonzero, signs, rows: None }
    }

    /// Each entry that must not vanish, and the side of zero on which it is to lie.
    pub fn sides(
        &self,
        entry: impl Fn(usize, usize) -> f64,
    ) -> impl Iterator<Item = ((usize, usize), f64)> {
        let side = move |(&(a, b), sign): (&(usize, usize), &Option<f64>)| {
            ((a, b), sign.unwrap_or_else(|| entry(a, b).signum()))
        };
        self.nonzero.iter().zip(&self.signs).map(side)
    }
}

/// 1 or -1, if an entry has a sign.
pub(super) fn sign(pattern: &Pattern, i: usize, j: usize) -> Option<f64> {
    pattern.sign(i, j).map(|sign| f64::from(sign as i8))
}

/// A unit vector for each vertex, under a form whose last `negative` signs are -1.
#[derive(Clone)]
pub(crate) struct Frame {
    pub rank: usize,
    pub negative: usize,
    coordinates: Vec<f64>,
    /// The matrices UᵀDU and UᵀU.
    products: Vec<f64>,
    gram: Vec<f64>,
    order: usize,
}

impl Frame {
    /// From the vectors of the vertices, one after another. The rank is positive.
    pub fn new(rank: usize, negative: usize, coordinates: Vec<f64>) -> Frame {
        let order = coordinates.len() / rank;
        let square = vec![0.0; order * order];
        let mut frame =
            Frame { rank, negative, coordinates, products: square.clone(), gram: square, order };
        frame.refresh();
        frame
    }

    pub fn vector(&self, v: usize) -> &[f64] {
        &self.coordinates[v * self.rank..][..self.rank]
    }

    /// An entry of the matrix.
    pub fn entry(&self, a: usize, b: usize) -> f64 {
        self.products[a * self.order + b]
    }

    /// Moves the vectors to these coordinates, whatever their lengths.
    pub fn place(&mut self, coordinates: impl Iterator<Item = f64>) {
        self.coordinates = coordinates.collect();
        self.multiply();
    }

    /// Normalises the vectors, and recomputes their products.
    fn refresh(&mut self) {
        for vector in self.coordinates.chunks_exact_mut(self.rank) {
            let scale = dot(vector, vector).sqrt().recip();
            vector.iter_mut().for_each(|x| *x *= scale);
        }
        self.multiply();
    }

    fn multiply(&mut self) {
        let (order, positive) = (self.order, self.rank - self.negative);
        for (a, b) in (0..order).flat_map(|b| (0..=b).map(move |a| (a, b))) {
            let (x, y) = (self.vector(a), self.vector(b));
            let (plus, minus) =
                (dot(&x[..positive], &y[..positive]), dot(&x[positive..], &y[positive..]));
            for place in [a * order + b, b * order + a] {
                (self.products[place], self.gram[place]) = (plus - minus, plus + minus);
            }
        }
    }

    /// The inner product of the gradients of two entries, on the spheres if `tangent`.
    #[inline]
    pub fn overlap(&self, (a, b): (usize, usize), (c, d): (usize, usize), tangent: bool) -> f64 {
        let mut sum = 0.0;
        for (shared, other, x, y) in [(a, c, b, d), (a, d, b, c), (b, c, a, d), (b, d, a, c)] {
            if shared == other {
                let radial =
                    if tangent { self.entry(shared, x) * self.entry(shared, y) } else { 0.0 };
                sum += self.gram[x * self.order + y] - radial;
            }
        }
        sum
    }

    /// Subtracts from `target` a combination of the gradients of some entries.
    pub fn step(
        &self,
        target: &mut [f64],
        entries: &[(usize, usize)],
        weights: &[f64],
        tangent: bool,
    ) {
        let positive = self.rank - self.negative;
        for (&(a, b), &weight) in entries.iter().zip(weights) {
            for (v, other) in [(a, b), (b, a)] {
                let (target, other) =
                    (&mut target[v * self.rank..][..self.rank], self.vector(other));
                add_scaled(&mut target[..positive], -weight, other);
                add_scaled(&mut target[positive..], weight, &other[positive..]);
                if tangent {
                    add_scaled(target, weight * self.entry(a, b), self.vector(v));
                }
            }
        }
    }

    pub fn random(order: usize, rank: usize, negative: usize, rng: &mut Rng) -> Frame {
        Frame::new(rank, negative, (0..order * rank).map(|_| rng.f64() + rng.f64() - 1.0).collect())
    }

    /// Descends from here, holding the entries that must not vanish at `floor`, or at a random one.
    pub fn descend(
        self,
        constraints: &Constraints,
        floor: Option<f64>,
        rng: &mut Rng,
        budget: &Budget,
    ) -> Counted<Option<Frame>> {
        let drawn = tuning::FRAME_FLOOR * (0.375 + 1.25 * rng.f64());
        let (entries, values) = Default::default();
        let mut moving = Moving { constraints, trial: self.clone(), frame: self, entries, values };
        let is_solved = newton(&mut moving, (tuning::FRAME_PACE, floor.unwrap_or(drawn)), budget)?;
        Ok(is_solved.then_some(moving.frame))
    }
}

struct Moving<'a> {
    constraints: &'a Constraints,
    frame: Frame,
    /// Where a step is tried.
    trial: Frame,
    /// The entry of each equation, those that must vanish first, and its residual.
    entries: Vec<(usize, usize)>,
    values: Vec<f64>,
}

impl Moving<'_> {
    /// Lists the equations, and gives the sum of their squared residuals.
    fn cost(&mut self, floor: f64) -> f64 {
        let Moving { constraints, frame, entries, values, .. } = self;
        entries.clone_from(&constraints.zero);
        values.clear();
        values.extend(entries.iter().map(|&(a, b)| frame.entry(a, b)));
        for ((a, b), side) in constraints.sides(|a, b| frame.entry(a, b)) {
            if side * frame.entry(a, b) < floor {
                entries.push((a, b));
                values.push(frame.entry(a, b) - side * floor);
            }
        }
        dot(values, values)
    }
}

impl Unknowns for Moving<'_> {
    fn measure(&mut self, floor: f64, _: &Budget) -> Counted<Misfit> {
        let cost = self.cost(floor);
        let (zero, short) = self.values.split_at(self.constraints.zero.len());
        let within = |values: &[f64], bound: f64| values.iter().all(|x| x.abs() < bound);
        let is_solved = within(zero, tuning::SOLVED) && within(short, floor / 2.0);
        Ok(if is_solved { Misfit::Solved } else { Misfit::Cost(cost) })
    }
}

impl Equations for Moving<'_> {
    fn factor(&mut self, normal: &mut Cholesky, at: State, budget: &Budget) -> Counted<bool> {
        let Moving { frame, entries, .. } = self;
        budget
            .spend(Cholesky::work(entries.len()) + (frame.order.pow(2) * frame.rank / 16) as u64)?;
        let shift = at.caution * at.cost.sqrt() + 1e-14;
        let overlap = |i: usize, j: usize| frame.overlap(entries[i], entries[j], true);
        budget.prepaid(|| normal.factor(entries.len(), shift, overlap, budget))
    }

    fn residuals(&mut self) -> Vec<f64> {
        std::mem::take(&mut self.values)
    }

    fn advance(&mut self, weights: Vec<f64>, at: State) -> bool {
        self.trial.coordinates.copy_from_slice(&self.frame.coordinates);
        self.frame.step(&mut self.trial.coordinates, &self.entries, &weights, true);
        self.trial.refresh();
        self.values = weights;
        std::mem::swap(&mut self.frame, &mut self.trial);
        let is_better = self.cost(at.floor) < at.cost;
        if !is_better {
            std::mem::swap(&mut self.frame, &mut self.trial);
        }
        is_better
    }
}
