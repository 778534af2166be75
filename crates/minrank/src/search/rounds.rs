//! The search runs in rounds. In each, every strategy that has started gets a share of work, four
//! times that of the round before.

use minrank_work::Counted;

use super::turn::Turn;
use super::{Bounds, Row, Sought, Task, ahead};
use crate::pattern::dense::has_bit_sets;
use crate::tuning;

/// Runs rounds until the goal is met, nothing is left to try, or round `last` is over.
pub(crate) fn run<'a, C: Sought>(
    task: &mut Task<'a, C>,
    schedule: &'a [Row<C>],
    last: Option<usize>,
) -> Counted<()> {
    task.schedule = schedule;
    if task.bounds.spent.is_empty() {
        let invariances = task.invariances();
        task.bounds.spent = schedule.iter().map(|row| !row.serves.includes(invariances)).collect();
    }
    let in_order = &mut |task: &mut Task<C>, turn: Turn| turn.play(task);
    if let Some(last) = last {
        return rounds(task, last, false, in_order);
    }
    rounds(task, tuning::QUICK_ROUNDS, true, in_order)?;
    if task.target().is_some() && ahead::pays(task) {
        ahead::with_threads(task, |task, play| rounds(task, tuning::LAST_ROUND, true, play))
    } else {
        rounds(task, tuning::LAST_ROUND, true, in_order)
    }
}

/// `play` gives each turn its effect. The caller hears only of the search on the `whole` graph.
fn rounds<C: Sought>(
    task: &mut Task<C>,
    last: usize,
    whole: bool,
    play: &mut ahead::Play<C>,
) -> Counted<()> {
    let (schedule, caller) = (task.schedule, task.context.caller);
    while task.target().is_some()
        && task.bounds.spent.contains(&false)
        && task.bounds.rounds <= last
    {
        let round = task.bounds.rounds;
        for (index, row) in schedule.iter().enumerate() {
            let turns = if task.bounds.spent[index] { 0 } else { row.turns(round, task.order()).0 };
            for slice in 0..turns {
                let stuck = task.bounds.attained_over_reals && round > tuning::LAST_RATIONAL_ROUND;
                task.bounds.spent[index] |= stuck || !caller.allows(row.number);
                if task.bounds.spent[index] {
                    break;
                }
                if task.dense.is_none() {
                    // On a large graph even a strategy that declines takes time.
                    task.budget.poll()?;
                }
                if whole && round > tuning::QUICK_ROUNDS {
                    let value = |found| task.problem.value(found);
                    let Bounds { lower, .. } = task.bounds;
                    caller.trying(row.number, value(lower), task.bounds.rank().map(value));
                }
                play(task, Turn { round, index, slice })?;
                if task.target().is_none() {
                    return Ok(());
                }
            }
        }
        task.bounds.rounds += 1;
        // A larger pattern gets its plain witness before any strategy that may use up the time.
        let early = whole && task.order() > tuning::SEARCHED_ORDER && has_bit_sets(task.pattern);
        if early || round >= tuning::QUICK_ROUNDS {
            C::fallback(task);
            task.secure();
            task.budget.poll()?;
        }
    }
    Ok(())
}
