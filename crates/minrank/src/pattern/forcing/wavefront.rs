//! The wavefront search for a least forcing set (Butler and others; see Brimkov, Fast and Hicks,
//! *Computational approaches for zero forcing and related problems*, 2019).
//!
//! It is a shortest-path search on the positions in which nothing can be forced. A move colours
//! vertices at a cost of one each. Keeping only the best few positions of each cost makes it a
//! beam search, which is all that a lower bound needs.

use std::cell::RefCell;

use minrank_algebra::{Budget, Stop};

use super::Rule;
use crate::pattern::dense::{Dense, Set, size};

/// How far a search goes.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Limits {
    /// The most positions that are expanded for each cost.
    pub width: usize,
    /// Only sets smaller than this are of use.
    pub below: usize,
    /// A set of at most this size ends the search.
    pub enough: usize,
}

/// What a search found.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Outcome {
    /// The best forcing set, if one was small enough to be of use.
    pub set: Option<Set>,
    /// Whether no position was left out, so that a wider search would gain nothing.
    pub complete: bool,
}

#[derive(Clone, Copy)]
struct Position {
    white: Set,
    spent: Set,
}

/// The least cost at which each position was reached, by open addressing.
#[derive(Default)]
struct Seen {
    /// Pairs (white, cost). No position with nothing white is stored, so 0 marks a gap.
    slots: Vec<(Set, u8)>,
    count: usize,
}

impl Seen {
    const INITIAL: usize = 64;

    fn reset(&mut self) {
        self.slots.clear();
        self.slots.resize(Seen::INITIAL, (0, 0));
        self.count = 0;
    }

    #[inline]
    fn slot(&mut self, white: Set) -> &mut (Set, u8) {
        let mask = self.slots.len() - 1;
        let mut index =
            (white.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> mask.leading_zeros()) as usize;
        while self.slots[index].0 != 0 && self.slots[index].0 != white {
            index = (index + 1) & mask;
        }
        &mut self.slots[index]
    }

    /// Records a cost, and says whether it is the best so far.
    #[inline]
    fn improve(&mut self, white: Set, cost: u8) -> bool {
        if 2 * self.count >= self.slots.len() {
            let larger = vec![(0, 0); 4 * self.slots.len()];
            for old in std::mem::replace(&mut self.slots, larger).into_iter().filter(|s| s.0 != 0) {
                *self.slot(old.0) = old;
            }
        }
        let slot = self.slot(white);
        let (new, better) = (slot.0 == 0, slot.0 == 0 || cost < slot.1);
        if better {
            *slot = (white, cost);
        }
        self.count += usize::from(new);
        better
    }
}

#[derive(Default)]
struct Scratch {
    seen: Seen,
    by_cost: Vec<Vec<Position>>,
}

thread_local! {
    static SCRATCH: RefCell<Scratch> = RefCell::default();
}

/// Searches for a small forcing set that contains `given`.
pub(crate) fn wavefront(
    rule: &impl Rule,
    given: Set,
    limits: Limits,
    budget: &Budget,
) -> Result<Outcome, Stop> {
    SCRATCH.with_borrow_mut(|scratch| {
        let outcome = crate::pattern::cpu::fastest(
            #[inline(always)]
            || scratch.search(rule, given, limits, budget),
        );
        if scratch.seen.slots.len() > 1 << 16 {
            *scratch = Scratch::default();
        }
        outcome
    })
}

impl Scratch {
    #[inline(always)]
    fn search(
        &mut self,
        rule: &impl Rule,
        given: Set,
        Limits { width, mut below, enough }: Limits,
        budget: &Budget,
    ) -> Result<Outcome, Stop> {
        let order = rule.dense().order;
        let start = Position { white: rule.closure(rule.dense().all() & !given), spent: given };
        let mut outcome = Outcome { set: None, complete: true };
        let greedy = greedy(rule, start);
        if size(greedy) < below {
            (outcome.set, below) = (Some(greedy), size(greedy));
        }
        let Scratch { seen, by_cost } = self;
        seen.reset();
        by_cost.resize_with(Dense::MAX_ORDER + 1, Vec::new);
        by_cost[..=order].iter_mut().for_each(Vec::clear);
        by_cost[size(given)].push(start);

        // A position that is not finished needs at least one more vertex.
        let mut cost = size(given);
        while cost + 1 < below && below > enough {
            let mut wave = std::mem::take(&mut by_cost[cost]);
            wave.retain(|position| {
                position.spent == given || usize::from(seen.slot(position.white).1) == cost
            });
            if wave.len() > width {
                wave.select_nth_unstable_by_key(width, |position| {
                    (size(position.white), position.white)
                });
                wave.truncate(width);
                outcome.complete = false;
            }
            for position in &wave {
                budget.spend(order as u64)?;
                // Growing the table holds it five times over, beside the waves.
                budget.hold(6 * size_of_val(seen.slots.as_slice()))?;
                rule.moves(
                    position.white,
                    #[inline(always)]
                    |step| {
                        let total = cost + size(step);
                        if total >= below {
                            return;
                        }
                        let (white, spent) =
                            (rule.closure(position.white & !step), position.spent | step);
                        if total + size(white) < below {
                            (outcome.set, below) = (Some(spent | white), total + size(white));
                        }
                        if total + 1 < below && seen.improve(white, total as u8) {
                            by_cost[total].push(Position { white, spent });
                        }
                    },
                );
                if cost + 1 >= below || below <= enough {
                    break;
                }
            }
            by_cost[cost] = wave;
            cost += 1;
        }
        Ok(outcome)
    }
}

/// The forcing set that results from always taking a cheapest move.
#[inline(always)]
fn greedy(rule: &impl Rule, Position { mut white, mut spent }: Position) -> Set {
    while white != 0 {
        let mut best = white;
        rule.moves(white, |step| best = if size(step) < size(best) { step } else { best });
        (white, spent) = (rule.closure(white & !best), spent | best);
    }
    spent
}
