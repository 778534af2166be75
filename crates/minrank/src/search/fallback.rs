//! Plain matrices, so that an interval has an upper end.

use std::cmp::Ordering;

use minrank_exact::Rational;
use minrank_proof::{Entries, Entry, Pattern, Witness};
use minrank_work::Budget;

use crate::construct::scalars::finite_field;
use crate::search::Task;
use crate::tuning;

/// Gives an open task with no matrix yet a plain one, so that its interval has an upper end.
pub(crate) fn fallback(task: &mut Task) {
    let is_wanted = task.bounds.upper.is_none() && task.target().is_some();
    if !is_wanted || task.context.checking.poll().is_err() {
        return;
    }
    let pattern = task.pattern;
    let ones =
        || pattern.entries().filter(|entry| entry.2 == Entry::Nonzero).map(|(i, j, _)| (i, j));
    let field = finite_field(&task.problem);
    // An elimination is worth more time as the search goes on.
    let later = task.bounds.rounds.saturating_sub(tuning::QUICK_ROUNDS + 1).min(20);
    let reach = tuning::FALLBACK_ORDER << (later + 2 * usize::from(field.is_some()));
    if task.has_diagonal() && field.is_none() && (task.is_restricted() || ones().next().is_some()) {
        let order = task.order();
        let negative = order
            .saturating_sub(task.problem.positive.unwrap_or(order))
            .max(task.problem.has_negative.into());
        match dominant(pattern, negative, &task.context.checking).map(Witness::Rational) {
            Some(matrix) if task.is_restricted() => _ = task.offer(matrix),
            Some(matrix) if task.problem.allows_signs(order - negative, negative) => {
                _ = task.take(order, matrix)
            }
            _ => {}
        }
    } else if task.order() <= reach || ones().count() <= task.order() {
        task.offer_units(ones());
    }
}

impl Task<'_> {
    /// Offers the matrix with 1 at these places, or -1 where an entry must be negative.
    pub fn offer_units(&mut self, places: impl Iterator<Item = (usize, usize)>) {
        self.offer(match finite_field(&self.problem) {
            Some(field) => Witness::Finite(field, places.map(|(i, j)| (i, j, 1)).collect()),
            None => {
                Witness::Rational(places.map(|(i, j)| (i, j, unit(self.pattern, i, j))).collect())
            }
        });
    }
}

/// A matrix of full rank whose diagonal is dominant, if there is time. Such a diagonal chooses the
/// inertia, and is checked in linear time. Where the pattern leaves its signs open, so many of the
/// last are negative.
pub(crate) fn dominant(
    pattern: &Pattern,
    negative: usize,
    budget: &Budget,
) -> Option<Entries<Rational>> {
    let mut entries = Vec::with_capacity(pattern.entries().count());
    for (i, j, entry) in pattern.entries() {
        budget.spend(1).ok()?;
        if i == j {
            let size = Rational::from(pattern.row(i).len());
            let is_positive =
                pattern.sign(i, i).map_or(i + negative < pattern.order(), Ordering::is_gt);
            entries.push((i, i, if is_positive { size } else { -size }));
        } else if entry == Entry::Nonzero {
            entries.push((i, j, unit(pattern, i, j)));
        }
    }
    Some(entries)
}

/// 1, or -1 where an entry must be negative.
fn unit(pattern: &Pattern, i: usize, j: usize) -> Rational {
    pattern.sign(i, j).map_or(1, |sign| sign as i8).into()
}
