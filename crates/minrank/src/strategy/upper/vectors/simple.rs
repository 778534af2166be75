//! The search among the simplest vectors.
//!
//! They are sparse, and so make the coincidences that a low rank needs. The search restarts often,
//! since an early choice decides most of the outcome.

use fastrand::Rng;
use minrank_proof::Witness;
use minrank_work::{Budget, Counted};

use super::form::Form;
use super::search::{Effort, Search};
use super::table::Table;
use crate::pattern::dense::{Bits, Dense, with_dense};
use crate::search::{Next, Task};
use crate::tuning;

/// What one pass over the open ranks comes to.
enum Pass {
    Found(usize, Witness),
    Ended(Next),
}

pub(crate) fn vectors(task: &mut Task) -> Counted<Next> {
    for _ in 0..=tuning::CANDIDATES_PER_TURN * task.turn {
        let (rank, witness) = match pass(task)? {
            Pass::Found(rank, witness) => (rank, witness),
            Pass::Ended(next) => return Ok(next),
        };
        task.attain(rank, witness);
        if !task.is_restricted() || task.open_ranks().all(|open| open != rank) {
            break;
        }
        // It lacks the strong Arnold property, but another may have it.
        task.budget.spend(tuning::CANDIDATE_WORK * task.order().pow(2) as u64)?;
    }
    Ok(Next::done_if(task.turn >= tuning::VECTOR_TURNS))
}

/// Tries the least open rank and, once that has resisted for a while, those above it as well.
fn pass(task: &mut Task) -> Counted<Pass> {
    // The tables know nothing of signs.
    let suits = !task.is_doubled() && !task.pattern.is_signed();
    let Some(lowest) = task.target().filter(|_| suits) else { return Ok(Pass::Ended(Next::Done)) };
    let (turn, share) = (task.turn, task.budget.work_left());
    let count = if turn > tuning::QUICK_ROUNDS { tuning::RANKS_TRIED } else { 1 };
    let has_large_tables = turn >= tuning::LARGE_TABLE_TURN && turn % 2 == 0;
    for rank in task.open_ranks().take(count) {
        let mut forms = Form::all(&task.problem, rank);
        if forms.is_empty() {
            return Ok(Pass::Ended(Next::done_if(rank == lowest)));
        }
        forms.truncate(tuning::FORMS_PER_TURN * (turn + 1));
        // The least rank gets at least half of the work.
        let work = share / if rank == lowest { count.min(2) } else { 2 * count } as u64;
        let searched = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
            let restarts = if has_large_tables { restarts::<_, 32> } else { restarts::<_, 8> };
            let rng = &mut task.rng;
            task.budget.attempt(work, |budget| restarts(dense, &forms, turn, rng, budget))?
        });
        let Some(found) = searched else { return Ok(Pass::Ended(Next::Done)) };
        if let Some(witness) = found {
            return Ok(Pass::Found(rank, witness));
        }
    }
    Ok(Pass::Ended(Next::done_if(turn >= tuning::VECTOR_TURNS)))
}

/// Searches tables of 64·`WORDS` vectors, one form after another, until the work runs out.
fn restarts<S: Bits, const WORDS: usize>(
    dense: &Dense<S>,
    forms: &[Form],
    turn: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Witness> {
    let (order, mut search) = (dense.order, Search::<S, WORDS>::new(dense.order, budget)?);
    let mut restart = 0;
    loop {
        let form = forms[restart % forms.len()];
        let nodes = tuning::NODES_PER_VERTEX * order;
        budget.spend((nodes * order.div_ceil(10) * WORDS / 8) as u64)?;
        let reach = tuning::VECTOR_REACH << rng.usize(..=turn.min(3));
        // In a low rank the table reaches long vectors. The first tries leave those out, for the
        // sake of a matrix with small entries.
        let doublings = 2 * form.coordinates() + restart / forms.len() + 16 * turn;
        let allowed = 1 << doublings.clamp(1, 16) >> 1;
        let tries = tuning::VECTOR_TRIES;
        let effort = Effort { allowed, nodes, reach, tries, isolated: false };
        let table = Table::get(form, WORDS, budget)?;
        if search.run(dense, table, effort, rng) {
            return Ok(search.witness(dense, table));
        }
        restart += 1;
    }
}
