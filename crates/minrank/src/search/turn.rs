//! The rows of a schedule, and one turn of one of them.

use fastrand::Rng;
use minrank_proof::{Invariances, Problem};
use minrank_work::{Counted, Stop};

use super::{Next, Sought, Task};
use crate::tuning;

/// A strategy, and when it gets its turns.
pub(crate) struct Row<C: Sought = Problem> {
    /// What tells it from the others, and seeds its random choices, wherever its row stands.
    pub number: usize,
    pub run: fn(&mut Task<C>) -> Counted<Next>,
    /// The round of its first turn.
    pub round: usize,
    pub share: Share,
    pub serves: Serves,
}

/// The tasks for which a strategy has turns.
#[derive(Clone, Copy)]
pub(crate) enum Serves {
    /// Those that have these invariances, on which it relies.
    With(Invariances),
    /// Those that lack one of these, for which it makes up.
    Without(Invariances),
}

impl Serves {
    pub(super) fn includes(self, invariances: Invariances) -> bool {
        match self {
            Serves::With(needed) => invariances.has(needed),
            Serves::Without(usual) => !invariances.has(usual),
        }
    }
}

/// The work of a strategy in its first round.
#[derive(Clone, Copy)]
pub(crate) enum Share {
    /// It is one turn.
    Whole(u64),
    /// It goes to random starts, so it is cut into slices that may run side by side. A larger
    /// pattern gets more, since a start costs more there and the other strategies find less.
    Sliced(u64),
}

/// A place in the order of the search.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Turn {
    pub round: usize,
    /// The place of the row in the schedule.
    pub index: usize,
    pub slice: u64,
}

impl<C: Sought> Row<C> {
    /// How many turns it has in a round, and the work of each.
    pub(super) fn turns(&self, round: usize, order: usize) -> (u64, u64) {
        let Some(turn) = round.checked_sub(self.round) else { return (0, 0) };
        let grown = |work: u64| work.saturating_mul(4_u64.saturating_pow(turn as u32));
        match self.share {
            Share::Whole(work) => (1, grown(work)),
            Share::Sliced(work) => {
                let weight = (order / tuning::SLICED_ORDER).clamp(1, tuning::SLICED_WEIGHT);
                let work = grown(work).saturating_mul(weight as u64);
                let count = work.div_ceil(tuning::SLICE_WORK);
                (count, work / count)
            }
        }
    }
}

impl Turn {
    /// Runs the strategy with its share of work.
    pub fn play<C: Sought>(self, task: &mut Task<C>) -> Counted<()> {
        let Turn { round, index, slice } = self;
        let row = &task.schedule[index];
        (task.turn, task.slice) = (round - row.round, slice);
        let place = slice << 16 | (round << 8 | row.number) as u64;
        task.rng = Rng::with_seed(task.context.seed ^ place.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let (_, work) = row.turns(round, task.order());
        match task.budget.attempt(work, |_| (row.run)(task)) {
            Ok(None | Some(Next::Again)) => {}
            Ok(Some(Next::Done)) => task.bounds.spent[index] = true,
            Err(Stop::Memory) => {
                (task.bounds.spent[index], task.bounds.out_of_memory) = (true, true)
            }
            Err(stop) => return Err(stop),
        }
        Ok(())
    }

    /// The next turn, if the bounds stay as they are.
    pub fn next<C: Sought>(mut self, task: &Task<C>) -> Option<Turn> {
        let schedule = task.schedule;
        self.slice += 1;
        while self.round <= tuning::LAST_ROUND {
            let row = &schedule[self.index];
            let live = !task.bounds.spent[self.index] && task.context.caller.allows(row.number);
            if live && self.slice < row.turns(self.round, task.order()).0 {
                return Some(self);
            }
            (self.index, self.slice) = ((self.index + 1) % schedule.len(), 0);
            self.round += usize::from(self.index == 0);
        }
        None
    }
}
