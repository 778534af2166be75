//! Gauss-Jordan elimination, for solving linear equations. Ranks are left to the checker.

use minrank_exact::Field;

/// Brings rows to reduced echelon form, drops those that vanish, and gives each row's pivot column.
/// A pivot is the entry of least `cost` in its row. `None` if an inverse fails.
pub(crate) fn echelon<F: Field, C: Ord>(
    field: &F,
    rows: &mut Vec<Vec<F::Element>>,
    cost: impl Fn(usize, &F::Element) -> C,
) -> Option<Vec<usize>> {
    let mut pivots = Vec::new();
    while let Some(row) = rows.get(pivots.len()) {
        let nonzero = (0..row.len()).filter(|&k| !field.is_zero(&row[k]));
        let Some(pivot) = nonzero.min_by_key(|&k| cost(k, &row[k])) else {
            rows.swap_remove(pivots.len());
            continue;
        };
        let inverse = field.inverse(&row[pivot])?;
        let scaled: Vec<_> = row.iter().map(|x| field.mul(x, &inverse)).collect();
        for row in rows.iter_mut().filter(|row| !field.is_zero(&row[pivot])) {
            let factor = field.neg(&row[pivot]);
            for (x, y) in row.iter_mut().zip(&scaled).filter(|(_, y)| !field.is_zero(y)) {
                *x = field.add(x, &field.mul(&factor, y));
            }
        }
        rows[pivots.len()] = scaled;
        pivots.push(pivot);
    }
    Some(pivots)
}
