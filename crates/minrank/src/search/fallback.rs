//! Plain matrices, so that an interval has an upper end.

use minrank_exact::Rational;
use minrank_proof::{Entry, Witness};

use crate::construct::scalars::finite_field;
use crate::search::Task;
use crate::tuning;

/// Gives an open task with no matrix yet a plain one, so that its interval has an upper end.
pub(crate) fn fallback(task: &mut Task) {
    if task.bounds.upper.is_some()
        || task.target().is_none()
        || task.context.checking.poll().is_err()
    {
        return;
    }
    let pattern = task.pattern;
    let ones =
        || pattern.entries().filter(|entry| entry.2 == Entry::Nonzero).map(|(i, j, _)| (i, j));
    let has_diagonal = (0..task.order()).all(|v| pattern.entry(v, v) != Entry::Zero);
    let field = finite_field(&task.problem);
    // An elimination is worth more time as the search goes on.
    let later = task.bounds.rounds.saturating_sub(tuning::QUICK_ROUNDS + 1).min(20);
    let reach = tuning::FALLBACK_ORDER << (later + 2 * usize::from(field.is_some()));
    if has_diagonal && field.is_none() && ones().next().is_some() {
        if let Some(matrix) = dominant(task) {
            task.take(task.order(), matrix);
        }
    } else if task.order() <= reach || ones().count() <= task.order() {
        task.offer(match field {
            Some(field) => Witness::Finite(field, ones().map(|(i, j)| (i, j, 1)).collect()),
            None => Witness::Rational(ones().map(|(i, j)| (i, j, Rational::ONE)).collect()),
        });
    }
}

/// A matrix of full rank whose diagonal is dominant, if the problem allows one and there is time.
/// Such a diagonal chooses the inertia, and is checked in linear time.
fn dominant(task: &Task) -> Option<Witness> {
    let (pattern, order) = (task.pattern, task.order());
    let positive = task.problem.positive.map_or(order, |most| most.min(order));
    if !task.problem.allows_signs(positive, order - positive) {
        return None;
    }
    let mut entries = Vec::with_capacity(pattern.entries().count());
    for (i, j, entry) in pattern.entries() {
        task.context.checking.spend(1).ok()?;
        if i == j {
            let size = Rational::from(pattern.row(i).len());
            entries.push((i, i, if i < positive { size } else { -size }));
        } else if entry == Entry::Nonzero {
            entries.push((i, j, Rational::ONE));
        }
    }
    Some(Witness::Rational(entries))
}
