//! The little floating-point linear algebra that the numerical searches need.

/// The inner product. Four running sums let the compiler use vector registers.
#[inline]
pub(crate) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let length = a.len().min(b.len());
    let ((a, a_tail), (b, b_tail)) = (a[..length].as_chunks::<4>(), b[..length].as_chunks::<4>());
    let mut sums = [0.0; 4];
    for (x, y) in a.iter().zip(b) {
        (0..4).for_each(|k| sums[k] += x[k] * y[k]);
    }
    let tail: f64 = a_tail.iter().zip(b_tail).map(|(x, y)| x * y).sum();
    (sums[0] + sums[2]) + (sums[1] + sums[3]) + tail
}

/// Adds `factor` times `source` to `target`.
#[inline]
pub(crate) fn add_scaled(target: &mut [f64], factor: f64, source: &[f64]) {
    target.iter_mut().zip(source).for_each(|(x, y)| *x += factor * y);
}

/// The Cholesky factor of a symmetric matrix.
#[derive(Default)]
pub(crate) struct Cholesky {
    order: usize,
    /// The rows of the factor, with the diagonal inverted.
    lower: Vec<f64>,
}

impl Cholesky {
    /// Factors the matrix with these entries (for j ≤ i) plus `shift` times the identity. Says
    /// whether it was positive definite.
    pub fn factor(
        &mut self,
        order: usize,
        shift: f64,
        entry: impl Fn(usize, usize) -> f64,
    ) -> bool {
        self.order = order;
        self.lower.resize(order * order, 0.0);
        for i in 0..order {
            let (above, row) = self.lower.split_at_mut(i * order);
            for (j, other) in above.chunks_exact(order).enumerate() {
                row[j] = (entry(i, j) - dot(&row[..j], &other[..j])) * other[j];
            }
            let pivot = entry(i, i) + shift - dot(&row[..i], &row[..i]);
            if pivot.is_nan() || pivot <= 0.0 {
                return false;
            }
            row[i] = pivot.sqrt().recip();
        }
        true
    }

    /// Replaces `vector` by the inverse of the matrix times it.
    pub fn solve(&self, vector: &mut [f64]) {
        let row = |i: usize| &self.lower[i * self.order..][..=i];
        for i in 0..self.order {
            vector[i] = (vector[i] - dot(&row(i)[..i], &vector[..i])) * row(i)[i];
        }
        for i in (0..self.order).rev() {
            vector[i] *= row(i)[i];
            let value = vector[i];
            add_scaled(&mut vector[..i], -value, row(i));
        }
    }

    /// The work of building and solving a system of this order, in the budget's units.
    pub fn work(order: usize) -> u64 {
        (20 + order * order / 4 + order.pow(3) / 600) as u64
    }
}
