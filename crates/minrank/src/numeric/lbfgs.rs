//! Minimises a smooth function by L-BFGS (Liu and Nocedal, 1989), in single precision.

use std::collections::VecDeque;

use crate::pattern::cpu::fastest;
use crate::tuning;

/// The running sums of an inner product. The length of a point is a multiple of it.
const LANES: usize = 32;
/// The share of the predicted decrease that a step must give, and how often it may be shortened.
const ARMIJO: f32 = 1e-4;
const BACKTRACKS: usize = 8;

#[inline(always)]
pub(super) fn dot(a: &[f32], b: &[f32]) -> f32 {
    let mut sums = [0.0; LANES];
    for (x, y) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
        for q in 0..LANES {
            sums[q] += x[q] * y[q];
        }
    }
    total(sums)
}

#[inline(always)]
fn total(mut sums: [f32; LANES]) -> f32 {
    for half in [16, 8, 4, 2, 1] {
        for q in 0..half {
            sums[q] += sums[q + half];
        }
    }
    sums[0]
}

/// Makes `target` into `scale` times itself plus `factor` times `source`, and gives its product
/// with `next`.
#[inline(always)]
fn mix(target: &mut [f32], scale: f32, factor: f32, source: &[f32], next: &[f32]) -> f32 {
    let mut sums = [0.0; LANES];
    let others = source.as_chunks::<LANES>().0.iter().zip(next.as_chunks::<LANES>().0);
    for (x, (y, z)) in target.as_chunks_mut::<LANES>().0.iter_mut().zip(others) {
        for q in 0..LANES {
            x[q] = scale * (x[q] + factor * y[q]);
            sums[q] += x[q] * z[q];
        }
    }
    total(sums)
}

/// A step, the change of the gradient along it, and their product.
#[derive(Default)]
struct Pair {
    step: Vec<f32>,
    change: Vec<f32>,
    curvature: f32,
}

pub(super) struct Lbfgs {
    pub point: Vec<f32>,
    pub cost: f32,
    gradient: Vec<f32>,
    /// The latest first.
    pairs: VecDeque<Pair>,
    spare: Pair,
    direction: Vec<f32>,
    scale: f32,
}

impl Lbfgs {
    /// `function` gives the cost at a point, and writes its gradient.
    pub fn new(point: Vec<f32>, mut function: impl FnMut(&[f32], &mut [f32]) -> f32) -> Lbfgs {
        let (mut gradient, direction) = (point.clone(), point.clone());
        let cost = function(&point, &mut gradient);
        let (pairs, spare) = Default::default();
        Lbfgs { point, cost, gradient, pairs, spare, direction, scale: 0.1 }
    }

    /// Takes one step, and says whether any could be found.
    pub fn step(&mut self, mut function: impl FnMut(&[f32], &mut [f32]) -> f32) -> bool {
        let slope = fastest!(self.aim());
        let Pair { step: trial, change: gradient, .. } = &mut self.spare;
        trial.resize(self.point.len(), 0.0);
        gradient.resize(self.point.len(), 0.0);
        let mut length = 1.0;
        for _ in 0..BACKTRACKS {
            for ((x, from), way) in trial.iter_mut().zip(&self.point).zip(&self.direction) {
                *x = from - length * way;
            }
            let cost = function(trial, gradient);
            if cost < self.cost - ARMIJO * length * slope.max(0.0) {
                self.cost = cost;
                fastest!(self.accept());
                return true;
            }
            length *= 0.3;
        }
        let had_memory = !self.pairs.is_empty();
        self.pairs.clear();
        had_memory
    }

    /// Finds the direction against which to move, and gives its product with the gradient.
    #[inline(always)]
    fn aim(&mut self) -> f32 {
        let Lbfgs { pairs, direction, gradient, .. } = self;
        direction.copy_from_slice(gradient);
        let Some(latest) = pairs.front() else {
            return mix(direction, self.scale, 0.0, gradient, gradient);
        };
        let (mut weights, mut product) =
            ([0.0; tuning::SPHERE_MEMORY], dot(direction, &latest.step));
        for (k, pair) in pairs.iter().enumerate() {
            weights[k] = product / pair.curvature;
            let (scale, next) =
                pairs.get(k + 1).map_or((self.scale, &pair.change), |x| (1.0, &x.step));
            product = mix(direction, scale, -weights[k], &pair.change, next);
        }
        for (k, pair) in pairs.iter().enumerate().rev() {
            let next = if k == 0 { &*gradient } else { &pairs[k - 1].change };
            product = mix(direction, 1.0, weights[k] - product / pair.curvature, &pair.step, next);
        }
        product
    }

    /// Moves to the point in `spare`, and leaves the differences there.
    #[inline(always)]
    fn accept(&mut self) {
        let Pair { step, change, curvature } = &mut self.spare;
        for (old, new) in [(&mut self.point, &mut *step), (&mut self.gradient, &mut *change)] {
            for (old, new) in old.iter_mut().zip(new) {
                (*old, *new) = (*new, *new - *old);
            }
        }
        *curvature = dot(step, change);
        if *curvature > 0.0 {
            self.scale = *curvature / dot(change, change);
            let full = self.pairs.len() >= tuning::SPHERE_MEMORY;
            let oldest = if full { self.pairs.pop_back() } else { None };
            self.pairs.push_front(std::mem::replace(&mut self.spare, oldest.unwrap_or_default()));
        }
    }
}
