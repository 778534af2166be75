//! Descent on a vector for each vertex.
//!
//! The matrix is UᵀDU with unit columns and D = diag(±1). Damped Gauss-Newton drives the entries
//! that must vanish to zero. An entry that must not vanish is pushed back whenever it comes within
//! a margin of zero; without that, descent drifts to the matrix of a graph with fewer edges.
//! For a small nullity, `entries` finds such a matrix with fewer equations.

use fastrand::Rng;
use minrank_proof::{Entry, Pattern};
use minrank_work::{Budget, Stop};

use super::float::{Cholesky, add_scaled, dot};
use crate::tuning;

/// The pairs (a, b) with a ≤ b whose entry must be zero, and those whose entry must not.
pub(crate) struct Constraints {
    pub order: usize,
    pub zero: Vec<(usize, usize)>,
    pub nonzero: Vec<(usize, usize)>,
    /// The sign that each of those must have, if any.
    pub signs: Vec<Option<f64>>,
}

impl Constraints {
    pub fn of(pattern: &Pattern) -> Self {
        let order = pattern.order();
        let pairs = (0..order).flat_map(|b| (0..=b).map(move |a| (a, b)));
        let with = |entry| pairs.clone().filter(|&(a, b)| pattern.entry(a, b) == entry).collect();
        let (zero, nonzero): (Vec<_>, Vec<_>) = (with(Entry::Zero), with(Entry::Nonzero));
        let signs = nonzero.iter().map(|&(a, b)| sign(pattern, a, b)).collect();
        Constraints { order, zero, nonzero, signs }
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

/// The distance from zero at which a descent holds the entries that must not vanish.
struct Margin {
    size: f64,
    checkpoint: f64,
    shrinks: usize,
}

impl Margin {
    fn new(rng: &mut Rng) -> Margin {
        Margin {
            size: tuning::DESCENT_MARGIN * (0.375 + 1.25 * rng.f64()),
            checkpoint: f64::INFINITY,
            shrinks: 0,
        }
    }

    /// Whether a descent has stalled for good. Some matrices need small entries, so the margin
    /// gives way first, unless the cost is so large that it must be a local minimum.
    fn gives_up(&mut self, iteration: usize, cost: f64) -> bool {
        if !iteration.is_multiple_of(tuning::DESCENT_PATIENCE) {
            return false;
        }
        if cost <= self.checkpoint / 2.0 {
            self.checkpoint = cost;
            return false;
        }
        let stuck = self.shrinks == tuning::DESCENT_SHRINKS || cost > 4.0 * self.size * self.size;
        *self =
            Margin { size: self.size / 4.0, checkpoint: f64::INFINITY, shrinks: self.shrinks + 1 };
        stuck
    }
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

    /// The sum of the squared residuals, and each residual with its entry.
    fn residuals(
        &self,
        constraints: &Constraints,
        margin: f64,
        entries: &mut Vec<(usize, usize)>,
        values: &mut Vec<f64>,
    ) -> f64 {
        entries.clone_from(&constraints.zero);
        values.clear();
        values.extend(entries.iter().map(|&(a, b)| self.entry(a, b)));
        for ((a, b), side) in constraints.sides(|a, b| self.entry(a, b)) {
            if side * self.entry(a, b) < margin {
                entries.push((a, b));
                values.push(self.entry(a, b) - side * margin);
            }
        }
        dot(values, values)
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
    ) -> Result<Option<Frame>, Stop> {
        let (order, rank, mut trial, mut frame) = (self.order, self.rank, self.clone(), self);
        let (mut entries, mut values, mut cholesky) = (Vec::new(), Vec::new(), Cholesky::default());
        let (mut margin, mut damping) = (Margin::new(rng), 1.0_f64);
        margin.size = floor.unwrap_or(margin.size);
        for iteration in 1..tuning::DESCENT_ITERATIONS {
            let cost = frame.residuals(constraints, margin.size, &mut entries, &mut values);
            let worst = values[..constraints.zero.len()]
                .iter()
                .fold(0.0_f64, |worst, x| worst.max(x.abs()));
            let clear = constraints
                .sides(|a, b| frame.entry(a, b))
                .all(|((a, b), side)| side * frame.entry(a, b) > margin.size / 2.0);
            if clear && worst < tuning::SOLVED {
                return Ok(Some(frame));
            }
            if margin.gives_up(iteration, cost) {
                break;
            }
            budget.spend(Cholesky::work(entries.len()) + (order * order * rank / 16) as u64)?;
            let shift = damping * cost.sqrt() + 1e-14;
            if !cholesky
                .factor(entries.len(), shift, |i, j| frame.overlap(entries[i], entries[j], true))
            {
                damping *= 4.0;
                continue;
            }
            cholesky.solve(&mut values);
            trial.coordinates.copy_from_slice(&frame.coordinates);
            frame.step(&mut trial.coordinates, &entries, &values, true);
            trial.refresh();
            if trial.residuals(constraints, margin.size, &mut entries, &mut values) < cost {
                std::mem::swap(&mut frame, &mut trial);
                damping = (damping / 3.0).max(1e-4);
            } else {
                damping *= 5.0;
            }
        }
        Ok(None)
    }
}
