//! Over a finite field: a block of rank at most r is UVᵀ, where U and V have r columns.
//!
//! The k forced columns are independent, so they are taken as the first k columns of U, and their
//! rows of V are unit vectors. The forcers' rows carry a nonsingular part of those columns, so the
//! other columns W of U can be made zero there. Any change of basis among the columns of W is still
//! open, and it takes them to reduced echelon form, with any that vanish at the end.

use minrank_exact::{FiniteField, Meter};

use super::block::{Block, Matrix};
use super::formula::{FALSE, Formula, Literal, Writer};
use super::quantity::Quantity;
use crate::limits::MAX_FORMULA_VALUES;
use crate::{Entry, Field, Pattern, Problem, RuleError};

/// The unknown rows of U and of V.
pub struct Factors([Vec<Vec<Quantity>>; 2]);

impl Factors {
    /// The formula of [`Encoding::Finite`](super::Encoding::Finite), with its unknowns.
    pub fn formula(
        subject: (&Pattern, &Problem),
        block: &Block,
        rank: usize,
        meter: &Meter,
    ) -> Result<(Formula, Factors), RuleError> {
        let mut formula = Formula::new();
        let factors = write(&mut formula.writer(meter), subject, block, rank)?;
        Ok((formula, factors))
    }

    /// The rows of U and of V in a solution.
    pub fn values(&self, is_true: impl Fn(Literal) -> bool) -> [Vec<Vec<u32>>; 2] {
        let value = |x: &Quantity| x.values().find(|&value| is_true(x.is(value))).unwrap_or(0);
        self.0
            .each_ref()
            .map(|rows| rows.iter().map(|row| row.iter().map(value).collect()).collect())
    }
}

pub(super) fn write(
    out: &mut Writer,
    (pattern, problem): (&Pattern, &Problem),
    block: &Block,
    rank: usize,
) -> Result<Factors, RuleError> {
    let scope = RuleError::Scope("finite fields");
    let Field::Finite(order) = problem.field else { return Err(scope) };
    if order as usize > MAX_FORMULA_VALUES {
        return Err(RuleError::Limit("the field of a formula"));
    }
    block.check((pattern, problem), rank, out.meter)?;
    let field = &FiniteField::new(order).map_err(|_| scope)?;
    let mut matrix = Matrix::new((pattern, problem), field, &block.ones)?;
    let (mut left, mut right) = (Vec::new(), Vec::new());
    let mut begun = vec![FALSE; rank - block.forces.len()];
    for &i in &block.rows {
        let forced = block.forces.iter().map(|&(_, j)| matrix.entry(out, i, j));
        let mut row = forced.collect::<Result<Vec<_>, _>>()?;
        if block.forces.iter().all(|&(forcer, _)| forcer != i) {
            row.extend(echelon_row(out, order, &mut begun)?);
        }
        row.resize(rank, Quantity::constant(0));
        left.push(row);
    }
    for &j in &block.columns {
        if let Some(place) = block.forces.iter().position(|&(_, forced)| forced == j) {
            right.push((0..rank).map(|t| Quantity::constant((t == place).into())).collect());
            continue;
        }
        let column = (0..rank).map(|_| out.unknown(0..order)).collect::<Result<Vec<_>, _>>()?;
        let is_row = block.rows.contains(&j);
        for (&i, row) in block.rows.iter().zip(&left) {
            // A free entry says nothing, unless it must agree with its mirror image.
            if pattern.entry(i, j) == Entry::Free && (i == j || !is_row) {
                continue;
            }
            let (entry, mut sum) = (matrix.entry(out, i, j)?, Quantity::constant(0));
            for (x, y) in row.iter().zip(&column) {
                let term = out.product(field, x, y)?;
                sum = out.sum(field, &sum, &term)?;
            }
            for value in 0..order {
                out.any([-sum.is(value), entry.is(value)])?;
            }
        }
        right.push(column);
    }
    Ok(Factors([left, right]))
}

/// The next row of W. `begun` says of each column that it may be nonzero in an earlier row.
fn echelon_row(
    out: &mut Writer,
    order: u32,
    begun: &mut [Literal],
) -> Result<Vec<Quantity>, RuleError> {
    let row = begun.iter().map(|_| out.unknown(0..order)).collect::<Result<Vec<_>, _>>()?;
    for t in (0..row.len()).rev() {
        let (is_zero, before) = (row[t].is(0), begun[t]);
        if t > 0 {
            out.any([is_zero, begun[t - 1]])?;
        }
        // The first nonzero entry of a column is 1, and is alone in its row.
        out.any([is_zero, before, row[t].is(1)])?;
        row[..t].iter().try_for_each(|earlier| out.any([is_zero, before, earlier.is(0)]))?;
        begun[t] = out.variable()?;
        out.any([-begun[t], before, -is_zero])?;
        out.any([begun[t], -before])?;
        out.any([begun[t], is_zero])?;
    }
    Ok(row)
}
