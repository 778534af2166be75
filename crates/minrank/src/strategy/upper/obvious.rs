//! The matrices that anyone would try first: ±1 as the pattern has its signs, with one value all
//! along the diagonal or with the degrees there.

use minrank_exact::Rational;
use minrank_proof::{Entry, Witness};
use minrank_work::Counted;

use crate::search::{Next, Task};

pub(crate) fn obvious(task: &mut Task) -> Counted<Next> {
    let (pattern, budget, mut complete) = (task.pattern, task.budget, true);
    if !pattern.is_signed() {
        return Ok(Next::Done);
    }
    let degree = |v: usize| pattern.neighbours(v).count() as i64;
    let diagonals: [&dyn Fn(usize) -> i64; 5] = [&|_| -1, &|_| 1, &|_| 0, &degree, &|v| -degree(v)];
    let has_diagonal = pattern.entries().any(|(i, j, _)| i == j);
    for diagonal in diagonals.iter().take(if has_diagonal { diagonals.len() } else { 1 }) {
        let value = |(i, j, entry)| match (i == j, entry) {
            (true, _) => (i, j, diagonal(i)),
            (false, Entry::Nonzero) => (i, j, pattern.sign(i, j).map_or(1, |sign| sign as i64)),
            (false, _) => (i, j, 0),
        };
        // One of full rank takes the longest to check, and must not keep out the next.
        let tried = budget.attempt(budget.work_left() / 3, |budget| {
            budget.spend(4 * pattern.entries().count() as u64)?;
            let entries = pattern.entries().map(value).filter(|entry| entry.2 != 0);
            let witness =
                Witness::Rational(entries.map(|(i, j, x)| (i, j, Rational::from(x))).collect());
            Ok(task.examine(&witness, budget)?.map(|inertia| task.take(inertia.rank, witness)))
        })?;
        complete &= tried.is_some();
        if task.target().is_none() {
            break;
        }
    }
    Ok(Next::done_if(complete))
}
