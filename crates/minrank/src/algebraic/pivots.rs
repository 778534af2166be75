//! Shows by its pivots that a matrix has too many eigenvalues of one sign.

use std::cmp::Ordering;

use minrank_exact::{Rational, rational_sign};
use minrank_proof::model::Pivots;
use minrank_proof::{Entries, Problem};

/// Pivots on the diagonal whose signs the problem does not allow, if elimination finds some. Those
/// of the sign in excess go first, from the sparsest rows, so that their minors are short.
pub(super) fn excess(
    order: usize,
    entries: &Entries<Rational>,
    problem: &Problem,
) -> Option<Pivots> {
    let lists =
        [Ordering::Greater, Ordering::Less].map(|sign| eliminate(order, entries, problem, sign));
    lists.into_iter().flatten().min_by_key(Vec::len)
}

fn eliminate(
    order: usize,
    entries: &Entries<Rational>,
    problem: &Problem,
    wanted: Ordering,
) -> Option<Pivots> {
    let mut matrix = vec![vec![Rational::ZERO; order]; order];
    for (i, j, value) in entries {
        (matrix[*i][*j], matrix[*j][*i]) = (value.clone(), value.clone());
    }
    let (mut pivots, mut changes) = (Pivots::new(), vec![0; order]);
    loop {
        let positive = pivots.iter().filter(|pivot| pivot.1).count();
        if !problem.relaxed().allows_signs(positive, pivots.len() - positive) {
            return Some(pivots);
        }
        let length = |v: usize| matrix[v].iter().filter(|x| !x.is_zero()).count();
        let nonzero = (0..order).filter(|&v| !matrix[v][v].is_zero());
        let v = nonzero
            .min_by_key(|&v| (rational_sign(&matrix[v][v]) != wanted, changes[v], length(v)))?;
        let row = matrix[v].clone();
        for i in (0..order).filter(|&i| !row[i].is_zero()) {
            let factor = &row[i] / &row[v];
            matrix[i].iter_mut().zip(&row).for_each(|(x, y)| *x -= &factor * y);
            changes[i] += 1;
        }
        pivots.push((v, rational_sign(&row[v]).is_gt()));
    }
}
