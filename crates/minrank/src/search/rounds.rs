//! The search runs in rounds. In each, every strategy that has started gets a share of work, four
//! times that of the round before.

use fastrand::Rng;
use minrank_algebra::Stop;

use super::{Context, Next, Task, fallback};
use crate::tuning;

/// A strategy, and when it gets its turns.
pub(crate) struct Row {
    /// What tells it from the others, and seeds its random choices, wherever its row stands.
    pub number: usize,
    pub run: fn(&mut Task) -> Result<Next, Stop>,
    /// The round of its first turn.
    pub round: usize,
    /// The work of its first turn.
    pub work: u64,
}

/// Runs rounds until the goal is met, nothing is left to try, or round `last` is over.
pub(crate) fn run(task: &mut Task, last: Option<usize>) -> Result<(), Stop> {
    let Context { schedule, caller, seed, .. } = *task.context;
    task.scheduled = true;
    task.bounds.spent.resize(schedule.len(), false);
    while task.bounds.spent.contains(&false) && last.is_none_or(|last| task.bounds.rounds <= last) {
        let round = task.bounds.rounds;
        for (index, row) in schedule.iter().enumerate() {
            if task.target().is_none() {
                return Ok(());
            }
            if round < row.round || task.bounds.spent[index] {
                continue;
            }
            let stuck = task.bounds.attained_over_reals && round > tuning::LAST_RATIONAL_ROUND;
            if stuck || !caller.allows(row.number) {
                task.bounds.spent[index] = true;
                continue;
            }
            if task.dense.is_none() {
                // On a large graph even a strategy that declines takes time.
                task.budget.poll()?;
            }
            if last.is_none() && round > tuning::QUICK_ROUNDS {
                caller.trying(row.number, &task.bounds);
            }
            task.turn = round - row.round;
            task.rng = Rng::with_seed(
                seed ^ ((round << 8 | row.number) as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15),
            );
            let work = row.work.saturating_mul(4_u64.saturating_pow(task.turn as u32));
            match task.budget.attempt(work, |_| (row.run)(task)) {
                Ok(None | Some(Next::Again)) => {}
                Ok(Some(Next::Done)) => task.bounds.spent[index] = true,
                Err(Stop::Memory) => {
                    task.bounds.spent[index] = true;
                    task.bounds.out_of_memory = true;
                }
                Err(stop) => return Err(stop),
            }
        }
        task.bounds.rounds += 1;
        if round >= tuning::QUICK_ROUNDS {
            fallback(task);
            task.secure();
            task.budget.poll()?;
        }
        if round >= tuning::LAST_ROUND {
            break;
        }
    }
    Ok(())
}
