//! Bounds the least eigenvalue of a symmetric matrix from below, in machine integers.

use minrank_exact::Meter;

use crate::WitnessError;

/// A factor is in units of 2^-HALF, and a product of two in units of 2^-UNIT.
pub(super) const HALF: usize = 48;
pub(super) const UNIT: usize = 2 * HALF;
/// No factor exceeds this in size, so a sum of [`MAX_TERMS`] products is within 2^127.
const MAX_FACTOR: u64 = 3 << 55;
const MAX_TERMS: usize = 1 << 13;
/// The rows that are factored together, so that each earlier row is fetched once for all of them.
const BAND: usize = 32;
/// The products that make one unit of the meter.
const PRODUCTS_PER_UNIT: usize = 2;

pub(super) const SINGULAR: WitnessError =
    WitnessError::Enclosure("the Jacobian is too near singular");

/// The inner product of vectors whose entries are within [`MAX_FACTOR`], unless it overflows.
fn dot(a: &[i64], b: &[i64]) -> Option<i128> {
    let run = |(a, b): (&[i64], &[i64])| {
        let ((a, a_odd), (b, b_odd)) = (a.as_chunks::<2>(), b[..a.len()].as_chunks::<2>());
        let add = |sum: i128, x: i64, y: i64| sum.wrapping_add(i128::from(x) * i128::from(y));
        let (even, odd) = a
            .iter()
            .zip(b)
            .fold((0, 0), |(even, odd), (x, y)| (add(even, x[0], y[0]), add(odd, x[1], y[1])));
        a_odd.iter().zip(b_odd).fold(even + odd, |sum, (&x, &y)| add(sum, x, y))
    };
    a.chunks(MAX_TERMS).zip(b.chunks(MAX_TERMS)).map(run).try_fold(0, i128::checked_add)
}

/// Shows M ⪰ τI by writing M = 2τI + LLᵀ + R, where no row of R sums to more than τ in size.
///
/// `entry` gives M on and below the diagonal to within 4 units, at a cost of `length` products.
pub(super) fn exceeds(
    (order, length): (usize, usize),
    entry: impl Fn(usize, usize) -> Option<i128>,
    tau: i128,
    meter: &Meter,
) -> Result<(), WitnessError> {
    let mut lower: Vec<Vec<i64>> = vec![Vec::new(); order];
    let mut errors = vec![0_i128; order];
    let mut step = |i: usize, j: usize| {
        let shift = if i == j { 2 * tau } else { 0 };
        let rest = entry(i, j)?.checked_sub(shift)?.checked_sub(dot(&lower[i], &lower[j])?)?;
        let pivot = if i == j { rest.checked_isqrt()? } else { lower[j][j].into() };
        let value = rest.checked_div(pivot)?;
        let value = if i == j { pivot } else { value };
        lower[i].push(i64::try_from(value).ok().filter(|x| x.unsigned_abs() <= MAX_FACTOR)?);
        let error = (rest - value * pivot).abs() + 4;
        errors[i] += error;
        errors[j] += error;
        Some(())
    };
    for first in (0..order).step_by(BAND) {
        let end = order.min(first + BAND);
        for j in 0..end {
            meter.charge((end - first.max(j)) * (j + length) / PRODUCTS_PER_UNIT, 1)?;
            (first.max(j)..end).try_for_each(|i| step(i, j)).ok_or(SINGULAR)?;
        }
    }
    if errors.iter().all(|&error| error <= tau) { Ok(()) } else { Err(SINGULAR) }
}

/// Shows that no singular value of a matrix is below 2^(-margin / 2), from its rows to within two
/// units. It has fewer than 2^48 entries, none above 16 in size, and the margin is at most 44.
pub(super) fn has_full_rank(
    rows: &[Vec<i64>],
    margin: usize,
    meter: &Meter,
) -> Result<(), WitnessError> {
    // The rounding moves a singular value by less than 2^-22, so twice the bound is enough.
    let shape = (rows.len(), rows.first().map_or(0, Vec::len));
    exceeds(shape, |i, j| dot(&rows[i], &rows[j]), 4 << (UNIT - margin), meter)
}
