//! Descent on the entries of the matrix, for a small nullity k.
//!
//! The matrix keeps its pattern throughout. If X holds the eigenvectors of the k eigenvalues that
//! are to vanish, then XᵀAX = 0 is linear in A and right to first order. These are k(k + 1)/2
//! equations, where descent on vectors has one for each entry that is zero.

use fastrand::Rng;
use minrank_algebra::{Budget, Stop};
use minrank_proof::{Entry, Pattern};

use super::eigen::Eigen;
use super::float::{Cholesky, add_scaled, dot};
use super::frame::{Frame, Margin};
use crate::tuning;

/// One descent from a random start.
pub(crate) fn descend(
    pattern: &Pattern,
    rank: usize,
    negative: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Option<Frame>, Stop> {
    let order = pattern.order();
    let places: Vec<(usize, usize, Entry)> = pattern.entries().collect();
    let mut values: Vec<f64> =
        places.iter().map(|_| (0.5 + rng.f64()) * if rng.bool() { 1.0 } else { -1.0 }).collect();
    let kernel = negative..negative + order - rank;
    let pairs: Vec<(usize, usize)> =
        kernel.clone().flat_map(|q| (kernel.start..=q).map(move |p| (p, q))).collect();
    // How far an edge moves may grow with its size. Sparse graphs like that, and dense ones do not.
    let growth = rng.usize(..3);
    let (mut margin, mut cholesky) = (Margin::new(rng), Cholesky::default());
    let mut jacobian = vec![0.0; pairs.len() * places.len()];
    for iteration in 1..tuning::DESCENT_ITERATIONS {
        budget.spend(
            Cholesky::work(pairs.len())
                + (pairs.len() * (pairs.len() + 16) * places.len() / 200) as u64,
        )?;
        balance(order, &places, &mut values);
        let eigen = Eigen::new(
            order,
            places.iter().zip(&values).map(|(&(i, j, _), &x)| (i, j, x)),
            budget,
        )?;
        let mut residuals: Vec<f64> =
            pairs.iter().map(|&(p, q)| if p == q { eigen.values[p] } else { 0.0 }).collect();
        let cost = dot(&residuals, &residuals);
        if cost.sqrt() < tuning::SOLVED {
            let columns = (kernel.end..order).chain(0..negative);
            let vector = |v: usize| {
                columns
                    .clone()
                    .map(|c| eigen.values[c].abs().sqrt() * eigen.vectors[c][v])
                    .collect::<Vec<_>>()
            };
            return Ok(Some(Frame::new(rank, negative, (0..order).flat_map(vector).collect())));
        }
        if margin.gives_up(iteration, cost) {
            break;
        }
        let unit = |(place, x): (&(usize, usize, Entry), &f64)| {
            if place.2 == Entry::Nonzero { [1.0, x.abs().sqrt(), x.abs()][growth] } else { 1.0 }
        };
        let units: Vec<f64> = places.iter().zip(&values).map(unit).collect();
        for (row, &(p, q)) in jacobian.chunks_exact_mut(places.len().max(1)).zip(&pairs) {
            // An equation off the diagonal stands for two.
            let (x, y, weight) =
                (&eigen.vectors[p], &eigen.vectors[q], if p == q { 1.0 } else { 2.0_f64.sqrt() });
            for ((slope, &(i, j, _)), unit) in row.iter_mut().zip(&places).zip(&units) {
                *slope = weight * unit * (x[i] * y[j] + if i == j { 0.0 } else { x[j] * y[i] });
            }
        }
        let row = |k: usize| &jacobian[k * places.len()..][..places.len()];
        if !cholesky
            .factor(pairs.len(), tuning::KERNEL_DAMPING * cost + 1e-14, |a, b| dot(row(a), row(b)))
        {
            break;
        }
        cholesky.solve(&mut residuals);
        let mut step = vec![0.0; places.len()];
        residuals.iter().enumerate().for_each(|(k, &weight)| add_scaled(&mut step, weight, row(k)));
        for (k, x) in values.iter_mut().enumerate() {
            *x -= units[k] * step[k];
            if places[k].2 == Entry::Nonzero {
                *x = x.abs().max(margin.size).copysign(*x);
            }
        }
    }
    Ok(None)
}

/// Scales toward rows of length 1, so that the margin means the same for every entry.
fn balance(order: usize, places: &[(usize, usize, Entry)], values: &mut [f64]) {
    let mut scales = vec![1e-12; order];
    for (&(i, j, _), x) in places.iter().zip(&*values) {
        scales[i] += x * x;
        scales[j] += if i == j { 0.0 } else { x * x };
    }
    scales.iter_mut().for_each(|scale: &mut f64| *scale = scale.sqrt().sqrt().recip());
    places.iter().zip(values).for_each(|(&(i, j, _), x)| *x *= scales[i] * scales[j]);
}
