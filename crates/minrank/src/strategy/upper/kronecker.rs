//! Kronecker products of matrices, whose ranks multiply.
//!
//! With nonzero diagonals the graph is the strong product of theirs, and with zero ones the tensor
//! product. Two semidefinite factors give a semidefinite matrix, and two skew ones a symmetric one.

use std::collections::HashMap;

use minrank_exact::{NumberField, Univariate};
use minrank_proof::{Entries, Entry, Matrices, Pattern, Problem, Witness};
use minrank_work::Counted;

use super::{improves, waits};
use crate::construct::scalars::Scalars;
use crate::pattern::kronecker::{Kronecker, factorisations};
use crate::search::submit::submit;
use crate::search::{Goal, Next, Task};
use crate::tuning;

pub(crate) fn kronecker(task: &mut Task) -> Counted<Next> {
    if waits(task) {
        return Ok(Next::Again);
    }
    let (pattern, mut complete) = (task.pattern, true);
    let has_choice = pattern.entries().any(|(i, j, entry)| i == j && entry == Entry::Free);
    for diagonal in [Entry::Nonzero, Entry::Zero].into_iter().take(1 + usize::from(has_choice)) {
        let chosen =
            |(i, j, entry)| (i, j, if i == j && entry == Entry::Free { diagonal } else { entry });
        for product in
            factorisations(&Pattern::new(task.order(), pattern.entries().map(chosen)), task.budget)?
        {
            for classes in classes(&task.problem) {
                complete &= multiply(task, &product, *classes)?;
                if task.target().is_none() {
                    return Ok(Next::Done);
                }
            }
        }
    }
    Ok(Next::done_if(complete))
}

/// The classes of the factors that may serve.
fn classes(problem: &Problem) -> &'static [[Matrices; 2]] {
    use Matrices::{General, Psd, Skew, Symmetric};
    match problem.matrices {
        General => &[[General; 2]],
        Skew => &[[Skew, Symmetric], [Symmetric, Skew]],
        _ if problem.bounds_signs() => &[[Psd; 2]],
        _ => &[[Symmetric; 2], [Skew; 2]],
    }
}

/// Offers the product of the best matrices of these classes. Says whether no better can come.
fn multiply(task: &mut Task, product: &Kronecker, classes: [Matrices; 2]) -> Counted<bool> {
    let is_skew = classes.map(|class| class == Matrices::Skew);
    let has_loop = |k: usize| product.factors[k].entries().any(|(i, j, _)| i == j);
    if (0..2).any(|k| is_skew[k] && has_loop(k)) {
        return Ok(true);
    }
    let field =
        if task.problem.is_hermitian() { minrank_proof::Field::Real } else { task.problem.field };
    let solve = |k: usize| {
        let problem = Problem::new(field, classes[k], Default::default());
        let round = task.bounds.rounds.max(tuning::QUICK_ROUNDS);
        task.context.bounds(product.factors[k].clone(), problem, Goal::Exact, round)
    };
    let (first, second) = (solve(0)?, solve(1)?);
    // Of the product of two bipartite patterns we have one half.
    let copies =
        1 + usize::from(product.factors[0].order() * product.factors[1].order() > task.order());
    if let (Some((left, a)), Some((right, b))) = (&first.upper, &second.upper)
        && improves(task, left * right / copies)
    {
        match (a, b, real(a), real(b)) {
            (Witness::Finite(field, a), Witness::Finite(_, b), ..) => {
                offer(task, field, product, [a, b], is_skew)?
            }
            (.., Some((one, a)), Some((other, b))) => {
                let mut fields = [one, other];
                fields.sort_by_key(|field| field.minpoly().degree());
                if fields[0].minpoly().degree() == 1 || fields[0] == fields[1] {
                    offer(task, &fields[1], product, [&a, &b], is_skew)?;
                }
            }
            _ => {}
        }
    }
    Ok(first.is_decided() && second.is_decided())
}

/// An exact matrix in characteristic 0, over its number field.
fn real(witness: &Witness) -> Option<(NumberField, Entries<Univariate>)> {
    match witness {
        Witness::Rational(entries) => {
            let constants =
                entries.iter().map(|(i, j, x)| (*i, *j, Univariate::constant(x.clone())));
            Some((NumberField::rationals(), constants.collect()))
        }
        Witness::Algebraic(matrix) => Some((matrix.field.clone(), matrix.entries.clone())),
        _ => None,
    }
}

fn offer<F: Scalars>(
    task: &mut Task,
    field: &F,
    product: &Kronecker,
    factors: [&Entries<F::Element>; 2],
    is_skew: [bool; 2],
) -> Counted<()> {
    let tables = factors
        .map(|entries| entries.iter().map(|(i, j, x)| ((*i, *j), x)).collect::<HashMap<_, _>>());
    let entry = |(u, v, _): (usize, usize, Entry)| {
        let [a, b] = [0, 1].map(|k| {
            let (i, j) = (product.places[u][k], product.places[v][k]);
            let value = *tables[k].get(&(i.min(j), i.max(j)))?;
            Some(if is_skew[k] && i > j { field.neg(value) } else { value.clone() })
        });
        Some((u, v, field.mul(&a?, &b?)))
    };
    submit(task, field, task.pattern.entries().filter_map(entry).collect())
}
