//! The eigenvalues and eigenvectors of a real symmetric matrix, in floating point: Householder's
//! reduction to tridiagonal form, then the QL iteration with implicit shifts.

use minrank_algebra::{Budget, Stop};

use super::float::{add_scaled, dot};

/// The iteration converges cubically, so this many steps for one eigenvalue mean bad input.
const MAX_STEPS: usize = 40;

pub(crate) struct Eigen {
    /// In increasing order.
    pub values: Vec<f64>,
    /// A unit vector for each value.
    pub vectors: Vec<Vec<f64>>,
}

impl Eigen {
    /// For the matrix with these entries and their mirror images.
    pub fn new(
        order: usize,
        entries: impl IntoIterator<Item = (usize, usize, f64)>,
        budget: &Budget,
    ) -> Result<Eigen, Stop> {
        let step = (4 + order + order * order / 32) as u64;
        let mut matrix = vec![vec![0.0; order]; order];
        entries.into_iter().for_each(|(i, j, x)| (matrix[i][j], matrix[j][i]) = (x, x));
        let unit = |i: usize| (0..order).map(|j| f64::from(i == j)).collect();
        let mut vectors: Vec<Vec<f64>> = (0..order).map(unit).collect();
        // `beside[k]` is the entry (k, k + 1).
        let mut beside = vec![0.0; order];
        for k in 1..order {
            budget.spend(step)?;
            let (done, block) = matrix.split_at_mut(k);
            beside[k - 1] = reflect(&mut done[k - 1][k..], block, &mut vectors[k..]);
        }
        let mut values: Vec<f64> = (0..order).map(|k| matrix[k][k]).collect();
        let size = values.iter().chain(&beside).fold(0.0_f64, |size, x| size.max(x.abs()));
        for first in 0..order {
            for _ in 0..MAX_STEPS {
                let end = (first..order).find(|&k| beside[k].abs() <= f64::EPSILON * size);
                let Some(last) = end.filter(|&last| last > first) else { break };
                budget.spend(step / 2)?;
                let block = first..last + 1;
                sweep(&mut values[block.clone()], &mut beside[block.clone()], &mut vectors[block]);
            }
        }
        let mut pairs: Vec<_> = values.into_iter().zip(vectors).collect();
        pairs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (values, vectors) = pairs.into_iter().unzip();
        Ok(Eigen { values, vectors })
    }
}

/// Applies the reflection that takes `row` to a multiple of the first axis, which it returns, to
/// both sides of the square at the end of `block` and to the left of `basis`.
fn reflect(row: &mut [f64], block: &mut [Vec<f64>], basis: &mut [Vec<f64>]) -> f64 {
    let length = dot(row, row).sqrt().copysign(row[0]);
    if length.abs() < f64::EPSILON * f64::EPSILON {
        return 0.0;
    }
    row[0] += length;
    let (normal, scale, skip) = (&*row, (length * row[0]).recip(), block[0].len() - row.len());
    let mut image: Vec<f64> = block.iter().map(|line| scale * dot(&line[skip..], normal)).collect();
    let along = scale * dot(&image, normal) / 2.0;
    add_scaled(&mut image, -along, normal);
    let mut mixture = vec![0.0; basis[0].len()];
    for (k, line) in block.iter_mut().enumerate() {
        add_scaled(&mut line[skip..], -normal[k], &image);
        add_scaled(&mut line[skip..], -image[k], normal);
        add_scaled(&mut mixture, scale * normal[k], &basis[k]);
    }
    basis.iter_mut().zip(normal).for_each(|(vector, x)| add_scaled(vector, -x, &mixture));
    -length
}

/// One step on an unreduced tridiagonal block, shifted by an eigenvalue of its leading corner.
fn sweep(diagonal: &mut [f64], beside: &mut [f64], vectors: &mut [Vec<f64>]) {
    let last = diagonal.len() - 1;
    let ratio = (diagonal[1] - diagonal[0]) / (2.0 * beside[0]);
    let shift = diagonal[0] - beside[0] / (ratio + ratio.hypot(1.0).copysign(ratio));
    let (mut sine, mut cosine, mut moved, mut lead) = (1.0, 1.0, 0.0, diagonal[last] - shift);
    for k in (0..last).rev() {
        let (bulge, kept) = (sine * beside[k], cosine * beside[k]);
        let length = (bulge * bulge + lead * lead).sqrt();
        beside[k + 1] = length;
        (sine, cosine) = if length > 0.0 { (bulge / length, lead / length) } else { (0.0, 1.0) };
        let lower = diagonal[k + 1] - moved;
        let mixed = (diagonal[k] - lower) * sine + 2.0 * cosine * kept;
        moved = sine * mixed;
        (diagonal[k + 1], lead) = (lower + moved, cosine * mixed - kept);
        let (above, below) = vectors.split_at_mut(k + 1);
        for (x, y) in above[k].iter_mut().zip(&mut below[0]) {
            (*x, *y) = (cosine * *x - sine * *y, sine * *x + cosine * *y);
        }
    }
    diagonal[0] -= moved;
    (beside[0], beside[last]) = (lead, 0.0);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_decomposition_gives_the_matrix_back() {
        let mut rng = fastrand::Rng::with_seed(1);
        for order in 1..30 {
            let places = (0..order).flat_map(|i| (0..=i).map(move |j| (i, j)));
            let entries: Vec<_> =
                places.map(|(i, j)| (i, j, f64::from(rng.u8(..4) == 0))).collect();
            let eigen = Eigen::new(order, entries.clone(), &Budget::unlimited()).unwrap();
            assert!(eigen.values.is_sorted());
            for (i, j, entry) in entries {
                let terms = eigen.values.iter().zip(&eigen.vectors).map(|(x, v)| x * v[i] * v[j]);
                assert!((terms.sum::<f64>() - entry).abs() < 1e-12, "order {order}");
            }
        }
    }
}
