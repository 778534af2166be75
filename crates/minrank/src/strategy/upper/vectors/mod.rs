//! The search for a Gram representation by small vectors.
//!
//! Simple vectors are sparse, and so make the coincidences that a low rank needs. The search restarts
//! often, since an early choice decides most of the outcome. Over a small finite field a table can
//! hold every vector, and then a second strategy goes through all that follow from a random basis.

mod domain;
mod form;
mod pool;
mod search;
mod table;

use fastrand::Rng;
use minrank_proof::{Field, Witness};

use crate::pattern::dense::{Bits, Dense, with_dense};
use crate::search::{Next, Task};
use crate::tuning;
use form::Form;
use minrank_work::{Budget, Stop};
pub(crate) use pool::Pools;
use search::{Effort, Search};
use table::Table;

pub(crate) fn vectors(task: &mut Task) -> Result<Next, Stop> {
    for _ in 0..=tuning::CANDIDATES_PER_TURN * task.turn {
        if let Some(next) = search(task)? {
            return Ok(next);
        }
    }
    Ok(Next::done_if(task.turn >= tuning::VECTOR_TURNS))
}

/// `None` if it found a matrix that the checker has refused.
fn search(task: &mut Task) -> Result<Option<Next>, Stop> {
    // The tables know nothing of signs.
    let suits = !task.is_doubled() && !task.pattern.is_signed();
    let Some(lowest) = task.target().filter(|_| suits) else { return Ok(Some(Next::Done)) };
    let (turn, share) = (task.turn, task.budget.work_left());
    // Once the bound has resisted for a while, the ranks above it get a try as well.
    let count = if turn > tuning::QUICK_ROUNDS { tuning::RANKS_TRIED } else { 1 };
    for rank in task.open_ranks().take(count) {
        let mut forms = Form::all(&task.problem, rank);
        if forms.is_empty() {
            return Ok(Some(Next::done_if(rank == lowest)));
        }
        forms.truncate(tuning::FORMS_PER_TURN * (turn + 1));
        let work = share / if rank == lowest { count.min(2) } else { 2 * count } as u64;
        let large = turn >= tuning::LARGE_TABLE_TURN && turn % 2 == 0;
        let found = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
            let restarts = if large { restarts::<_, 32> } else { restarts::<_, 8> };
            let rng = &mut task.rng;
            task.budget.attempt(work, |budget| restarts(dense, &forms, turn, rng, budget))?
        });
        let Some(found) = found else { return Ok(Some(Next::Done)) };
        if let Some(witness) = found {
            task.attain(rank, witness);
            if task.is_restricted() && task.open_ranks().any(|open| open == rank) {
                // It lacks the strong Arnold property, but another may have it.
                task.budget.spend(tuning::CANDIDATE_WORK * (task.order() * task.order()) as u64)?;
                return Ok(None);
            }
            break;
        }
    }
    Ok(Some(Next::done_if(turn >= tuning::VECTOR_TURNS)))
}

/// Searches tables of 64·`WORDS` vectors, one form after another, until the work runs out.
fn restarts<S: Bits, const WORDS: usize>(
    dense: &Dense<S>,
    forms: &[Form],
    turn: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Witness, Stop> {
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
        let effort = Effort { allowed, nodes, reach, first: 1, tries, isolated: false };
        let table = Table::get(form, WORDS, budget)?;
        if search.run(dense, table, effort, rng) {
            return Ok(search.witness(dense, table));
        }
        restart += 1;
    }
}

/// The search over all the points of a finite projective space.
pub(crate) fn points(task: &mut Task) -> Result<Next, Stop> {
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
) -> Result<Witness, Stop> {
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
