//! Takes a constructed matrix as the upper bound. Its check counts as work, since at the orders
//! met here that is most of the cost.

use minrank_exact::{FiniteField, NumberField, Rational, Rationals, Univariate};
use minrank_proof::{Entries, Field, WitnessError};
use minrank_work::Counted;

use crate::construct::scalars::{Scalars, evaluate, finite_field};
use crate::search::Task;
use crate::tuning;

/// Takes the symmetric matrix, or its negative, if that is a matrix of the problem and an
/// improvement. Each place has i ≤ j and is given at most once.
pub(crate) fn submit<F: Scalars>(
    task: &mut Task,
    field: &F,
    mut entries: Entries<F::Element>,
) -> Counted<()> {
    task.budget.spend(entries.len() as u64)?;
    entries.retain(|entry| !field.is_zero(&entry.2));
    if entries.iter().any(|entry| F::bits(&entry.2) > tuning::STRUCTURE_BITS) {
        return Ok(());
    }
    let witness = field.witness(entries.clone());
    match task.examine(&witness, task.budget)? {
        Ok(inertia) => _ = task.take(inertia.rank, witness),
        Err(WitnessError::Signs { positive, negative })
            if task.problem.allows_signs(negative, positive) =>
        {
            entries.iter_mut().for_each(|entry| entry.2 = field.neg(&entry.2));
            task.take(positive + negative, field.witness(entries));
        }
        Err(_) => {}
    }
    Ok(())
}

/// Like [`submit`], for a matrix over a real number field and a problem over any field.
pub(crate) fn submit_real(
    task: &mut Task,
    numbers: &NumberField,
    entries: Entries<Univariate>,
) -> Counted<()> {
    if let Some(field) = finite_field(&task.problem) {
        let reduced = reduce(&field, numbers, &entries);
        reduced.map_or(Ok(()), |entries| submit(task, &field, entries))
    } else if entries.iter().all(|entry| entry.2.degree() == 0) {
        let constant = |(i, j, value): (_, _, Univariate)| (i, j, value.evaluate(&Rational::ZERO));
        submit(task, &Rationals, entries.into_iter().map(constant).collect())
    } else if matches!(task.problem.field, Field::Real | Field::Complex) {
        submit(task, numbers, entries)
    } else {
        Ok(())
    }
}

/// The image of a matrix in a finite field, if it has one. Its rank is no larger.
fn reduce(
    field: &FiniteField,
    numbers: &NumberField,
    entries: &Entries<Univariate>,
) -> Option<Entries<u32>> {
    let mut elements = 0..field.order().min(tuning::ROOT_CANDIDATES);
    let root = elements.find(|&x| evaluate(field, numbers.minpoly(), x) == Some(0))?;
    entries.iter().map(|(i, j, entry)| Some((*i, *j, evaluate(field, entry, root)?))).collect()
}
