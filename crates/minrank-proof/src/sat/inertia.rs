//! For a real symmetric matrix: the sign of every minor, and the inertia of every principal
//! submatrix.
//!
//! The minors above order r vanish. The others satisfy Laplace's expansions, and the three-term
//! relations among those that share all but two rows and columns. The counts of positive and of
//! negative eigenvalues interlace, and they fix the sign of a principal minor.

use std::collections::BTreeMap;

use minrank_exact::FiniteField;

use super::block::Matrix;
use super::formula::Writer;
use super::matroid::{Set, alternate, members, signs, subsets};
use super::quantity::Quantity;
use crate::limits::MAX_INERTIA_ORDER;
use crate::{Pattern, Problem, RuleError};

/// The signs of the minors, by their rows and columns, the lesser set first.
struct Minors(BTreeMap<(Set, Set), Quantity>);

impl Minors {
    fn get(&self, rows: Set, columns: Set) -> Quantity {
        *self.0.get(&(rows.min(columns), rows.max(columns))).unwrap_or(&Quantity::constant(0))
    }
}

pub(super) fn write(
    out: &mut Writer,
    (pattern, problem): (&Pattern, &Problem),
    ones: &[(usize, usize)],
    rank: usize,
) -> Result<(), RuleError> {
    let (field, order) = (&signs(problem)?, pattern.order());
    if problem.is_skew() {
        return Err(RuleError::Scope("symmetric matrices"));
    } else if order > MAX_INERTIA_ORDER {
        return Err(RuleError::Limit("the order of a formula for the inertia"));
    }
    let (all, rank) = ((1 << order) - 1, rank.min(order));
    let mut matrix = Matrix::new((pattern, problem), field, ones)?;
    let mut minors = Minors(BTreeMap::from([((0, 0), Quantity::constant(1))]));
    for size in 1..=rank.max(1) {
        for columns in subsets(all, size) {
            for rows in subsets(all, size).take_while(|&rows| rows <= columns) {
                let [i, j] = [rows, columns].map(|set| set.trailing_zeros() as usize);
                let minor = if size == 1 { matrix.entry(out, i, j)? } else { out.unknown(0..3)? };
                if rank == 0 {
                    out.any([minor.is(0)])?;
                }
                minors.0.insert((rows, columns), minor);
            }
        }
    }
    for size in 2..=rank + 1 {
        for columns in subsets(all, size) {
            for rows in subsets(all, size) {
                relate(out, field, &minors, rows, columns)?;
            }
        }
    }

    let mut counts: Vec<[Quantity; 2]> = Vec::new();
    for set in 0..=all {
        let size = set.count_ones();
        let most = |bound: Option<usize>| bound.unwrap_or(rank).min(rank).min(size as usize) as u32;
        let own = [
            out.unknown(0..=most(problem.positive))?,
            out.unknown(0..=most(problem.max_negative()))?,
        ];
        for (p, q) in own[0].values().flat_map(|p| own[1].values().map(move |q| (p, q))) {
            let sign = (p + q <= size).then_some(if p + q == size { 1 + q % 2 } else { 0 });
            let minor = sign.map(|sign| minors.get(set, set).is(sign));
            out.any([-own[0].is(p), -own[1].is(q)].into_iter().chain(minor))?;
        }
        for smaller in members(set).map(|member| &counts[(set ^ member) as usize]) {
            for (part, whole) in smaller.iter().zip(&own) {
                part.values()
                    .try_for_each(|k| out.any([-part.is(k), whole.is(k), whole.is(k + 1)]))?;
            }
        }
        counts.push(own);
    }
    Ok(())
}

/// The relations between one minor and those within it.
fn relate(
    out: &mut Writer,
    field: &FiniteField,
    minors: &Minors,
    rows: Set,
    columns: Set,
) -> Result<(), RuleError> {
    let whole = minors.get(rows, columns);
    for (k, row) in members(rows).enumerate() {
        let expanded = if k % 2 == 0 { whole } else { whole.negated(field) };
        let terms =
            members(columns).map(|j| [minors.get(row, j), minors.get(rows ^ row, columns ^ j)]);
        let factors: Vec<_> =
            [[expanded, Quantity::constant(1)]].into_iter().chain(terms).collect();
        alternate(out, field, &factors)?;
    }
    // The identity of Desnanot and Jacobi. Its transpose says the same, and at order 2 Laplace does.
    if rows > columns || rows.count_ones() == 2 {
        return Ok(());
    }
    for (two_rows, two_columns) in
        subsets(rows, 2).flat_map(|two| subsets(columns, 2).map(move |other| (two, other)))
    {
        let [[a, b], [c, d]] =
            [two_rows, two_columns].map(|two| [two & two.wrapping_neg(), two & (two - 1)]);
        let without = |i: Set, j: Set| minors.get(rows ^ i, columns ^ j);
        let factors = [
            [whole, without(two_rows, two_columns)],
            [without(a, c), without(b, d)],
            [without(a, d), without(b, c)],
        ];
        alternate(out, field, &factors)?;
    }
    Ok(())
}
