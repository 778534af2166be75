//! The search over all the points of a finite projective space, from a random basis on.

use fastrand::Rng;
use minrank_proof::{Field, Witness};
use minrank_work::{Budget, Counted};

use super::form::Form;
use super::search::{Effort, Search};
use super::table::Table;
use crate::pattern::dense::{Bits, Dense, with_dense};
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn points(task: &mut Task) -> Counted<Next> {
    let (Field::Finite(size), false) = (task.problem.field, task.is_doubled()) else {
        return Ok(Next::Done);
    };
    let count = |rank: usize| {
        (0..rank).fold(0_u64, |count, _| count.saturating_mul(size.into()).saturating_add(1))
    };
    let fits = |&rank: &usize| {
        rank > 0 && size <= Form::LARGEST_FIELD && count(rank) < tuning::POINT_COUNT
    };
    let ranks: Vec<usize> = task.open_ranks().filter(fits).collect();
    if ranks.is_empty() {
        return Ok(Next::Done);
    }
    // The highest rank is the likeliest, and the lowest would end the search.
    for rank in [ranks[ranks.len() - 1], ranks[task.rng.usize(..ranks.len())]] {
        let (forms, work) = (Form::all(&task.problem, rank), task.budget.work_left() / 2);
        let found = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
            let bases = match count(rank) {
                ..=512 => bases::<_, 8>,
                513..=2048 => bases::<_, 32>,
                _ => bases::<_, 64>,
            };
            let rng = &mut task.rng;
            task.budget.attempt(work, |budget| bases(dense, &forms, rng, budget))?
        });
        let Some(found) = found else { return Ok(Next::Done) };
        if let Some(witness) = found {
            task.attain(rank, witness);
            break;
        }
    }
    Ok(Next::Again)
}

/// Gives random vectors to nearly a basis of vertices, and tries all for the others, until the work
/// runs out.
fn bases<S: Bits, const WORDS: usize>(
    dense: &Dense<S>,
    forms: &[Form],
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Witness> {
    let mut search = Search::<S, WORDS>::new(dense.order, budget)?;
    loop {
        let form = forms[rng.usize(..forms.len())];
        let (nodes, first) = (tuning::POINT_NODES, form.rank.saturating_sub(1));
        let (allowed, reach, tries) = (usize::MAX, u32::MAX, u32::MAX);
        let effort = Effort { allowed, nodes, reach, first, tries, isolated: false };
        let table = Table::get(form, WORDS, budget)?;
        if search.run(dense, table, effort, rng) {
            return Ok(search.witness(dense, table));
        }
        budget.spend(((4 + search.nodes) * dense.order.div_ceil(10) * WORDS / 8) as u64)?;
    }
}
