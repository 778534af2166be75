//! Turns a numerical solution into a rational one.
//!
//! Take r vertices whose vectors are a basis. The matrix is then given by its block G on those
//! vertices and the coordinates y of each other vector, and every equation is linear in G and in
//! each y. These blocks are made exact one after another. The equations that a block shares with
//! earlier ones are solved exactly. Each coordinate that they leave free is moved to a simple
//! rational, with Newton's method keeping the later blocks on the solution set; if it cannot move,
//! it has to be recognised as a rational where it is.

use fastrand::Rng;
use minrank_exact::{Integer, Rational, Rationals};
use minrank_proof::Witness;
use minrank_work::{Budget, Counted};

use super::factorisation::Factorisation;
use super::frame::{Constraints, Frame};
use crate::construct::echelon::echelon;

pub(crate) fn pin(
    frame: &Frame,
    constraints: &Constraints,
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Option<Witness>> {
    let Some(mut point) = Factorisation::new(frame, constraints, rng, budget) else {
        return Ok(None);
    };
    let rank = frame.rank;
    let mut others = point.others();
    rng.shuffle(&mut others);
    // The vectors in the most equations go first, so that the last ones are nearly free.
    let equations = |v: usize| constraints.zero.iter().filter(|&&(a, b)| a == v || b == v).count();
    others.sort_by_cached_key(|&v| std::cmp::Reverse(equations(v)));
    let position = rng.usize(..=others.len());
    let mut exact = Exact {
        rank,
        form: None,
        vectors: (0..constraints.order).map(|v| point.unit_vector(v)).collect(),
    };

    for step in 0..=others.len() {
        let vertex = (step != position).then(|| others[step - usize::from(step > position)]);
        let (variables, rows) = match vertex {
            None => (point.form_variables(), exact.form_equations(constraints)),
            Some(v) => (point.vector_variables(v), exact.vector_equations(constraints, v)),
        };
        budget.spend((rows.len().pow(2) * variables.len()) as u64)?;
        let Some(values) = pin_block(&mut point, variables, rows)? else { return Ok(None) };
        match vertex {
            None => exact.form = Some(values),
            Some(v) => exact.vectors[v] = Some(values),
        }
    }
    Ok(exact.matrix().map(Witness::Rational))
}

/// Fixes the variables of one block, which satisfy the linear equations `rows`. The values are
/// returned times a positive integer, which only scales the matrix.
fn pin_block(
    point: &mut Factorisation,
    variables: std::ops::Range<usize>,
    rows: Vec<Vec<Integer>>,
) -> Counted<Option<Vec<Integer>>> {
    let rational = |row: Vec<Integer>| row.into_iter().map(Rational::from).collect();
    let mut rows = rows.into_iter().map(rational).collect();
    let Some(pivots) = echelon(&Rationals, &mut rows, |_, x| x.sqr()) else { return Ok(None) };
    let mut values = vec![Rational::ZERO; variables.len()];
    let mut free: Vec<usize> = (0..values.len()).filter(|k| !pivots.contains(k)).collect();
    free.sort_by(|a, b| {
        point.value(variables.start + b).abs().total_cmp(&point.value(variables.start + a).abs())
    });
    let mut stuck = Vec::new();
    for &k in &free {
        match point.simplify(variables.start + k)? {
            Some(value) => values[k] = value,
            None => stuck.push(k),
        }
    }
    for k in stuck {
        let Some(value) = point.recognise(variables.start + k) else { return Ok(None) };
        values[k] = value;
    }
    for (row, &pivot) in rows.iter().zip(&pivots) {
        values[pivot] = free.iter().fold(Rational::ZERO, |sum, &k| sum - &values[k] * &row[k]);
    }
    for (variable, value) in variables.zip(&values) {
        point.fix(variable, value.to_f64().value());
    }
    if !point.settle()? {
        return Ok(None);
    }
    let common =
        values.iter().fold(Integer::ONE, |common, value| (value * &common).denominator() * common);
    Ok(Some(values.into_iter().map(|value| (value * &common).into_parts().0).collect()))
}

/// The blocks that are exact so far.
struct Exact {
    rank: usize,
    /// The lower triangle of G, row by row.
    form: Option<Vec<Integer>>,
    vectors: Vec<Option<Vec<Integer>>>,
}

impl Exact {
    /// The equations on G from the zero entries between vectors that are known.
    fn form_equations(&self, constraints: &Constraints) -> Vec<Vec<Integer>> {
        let row = |&(a, b): &(usize, usize)| {
            let (x, y) = (self.vectors[a].as_ref()?, self.vectors[b].as_ref()?);
            let coefficient = |(i, j): (usize, usize)| {
                if i == j { &x[i] * &y[i] } else { &x[i] * &y[j] + &x[j] * &y[i] }
            };
            Some(
                (0..self.rank)
                    .flat_map(|i| (0..=i).map(move |j| (i, j)))
                    .map(coefficient)
                    .collect(),
            )
        };
        constraints.zero.iter().filter_map(row).collect()
    }

    /// The equations on one vector from the vectors that are known, once G is.
    fn vector_equations(&self, constraints: &Constraints, v: usize) -> Vec<Vec<Integer>> {
        let partners =
            constraints.zero.iter().filter(|&&(a, b)| a == v || b == v).map(|&(a, b)| a + b - v);
        partners.filter_map(|partner| self.image(partner)).collect()
    }

    /// G times the vector of `v`.
    fn image(&self, v: usize) -> Option<Vec<Integer>> {
        let (form, vector) = (self.form.as_ref()?, self.vectors[v].as_ref()?);
        let row =
            |i| (0..self.rank).map(|j| &form[Factorisation::form_index(i, j)] * &vector[j]).sum();
        Some((0..self.rank).map(row).collect())
    }

    fn matrix(&self) -> Option<Vec<(usize, usize, Rational)>> {
        let mut entries = Vec::new();
        for a in 0..self.vectors.len() {
            let image = self.image(a)?;
            for (b, vector) in self.vectors.iter().enumerate().skip(a) {
                let value: Integer = image.iter().zip(vector.as_ref()?).map(|(x, y)| x * y).sum();
                entries.extend((!value.is_zero()).then(|| (a, b, value.into())));
            }
        }
        Some(entries)
    }
}
