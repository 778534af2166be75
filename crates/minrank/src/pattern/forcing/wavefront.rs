//! The wavefront search for a least forcing set (Butler and others; see Brimkov, Fast and Hicks,
//! *Computational approaches for zero forcing and related problems*, 2019).
//!
//! It is a shortest-path search on the positions in which nothing can be forced. A move colours
//! vertices at a cost of one each. Keeping only the best few positions of each cost makes it a
//! beam search, which is all that a lower bound needs.

use std::any::Any;
use std::cell::RefCell;

use minrank_work::{Budget, Counted};

use super::Rule;
use crate::pattern::dense::{Bits, Set, size};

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
pub(crate) struct Outcome<S = Set> {
    /// The best forcing set, if one was small enough to be of use.
    pub set: Option<S>,
    /// Whether no position was left out, so that a wider search would gain nothing.
    pub complete: bool,
}

#[derive(Clone, Copy)]
struct Position<S> {
    white: S,
    spent: S,
}

/// The positions of one cost.
struct Wave<S> {
    positions: Vec<Position<S>>,
    /// A position whose [`merit`] is not below this would be left out.
    cutoff: u64,
}

/// The less, the better: the number of white vertices, and then a hash.
#[inline(always)]
fn merit<S: Bits>(white: S) -> u64 {
    (size(white) as u64) << 48 | white.scrambled() >> 16
}

impl<S: Bits> Wave<S> {
    /// Keeps the best `width` of the positions that were not reached at less than `cost`.
    #[inline(always)]
    fn thin(&mut self, cost: usize, width: usize, seen: &mut Seen<S>) {
        self.positions.retain(|position| usize::from(seen.slot(position.white).1) == cost);
        if self.positions.len() > width {
            let first_out = self.positions.select_nth_unstable_by_key(width, |p| merit(p.white)).1;
            self.cutoff = merit(first_out.white);
            self.positions.truncate(width);
        }
    }
}

/// The least cost at which each position was reached, by open addressing.
struct Seen<S> {
    /// Pairs (white, cost). No position with nothing white is stored, so that marks a gap.
    slots: Vec<(S, u16)>,
    count: usize,
}

impl<S: Bits> Seen<S> {
    const INITIAL: usize = 64;

    fn reset(&mut self) {
        self.slots.clear();
        self.slots.resize(Self::INITIAL, (S::EMPTY, 0));
        self.count = 0;
    }

    #[inline]
    fn slot(&mut self, white: S) -> &mut (S, u16) {
        let mask = self.slots.len() - 1;
        // A beam keeps the positions whose hashes begin with zeros, which must not share slots.
        let hash = Set::scrambled(white.scrambled().rotate_left(32));
        let mut index = (hash >> (mask as u64).leading_zeros()) as usize;
        while !self.slots[index].0.is_empty() && self.slots[index].0 != white {
            index = (index + 1) & mask;
        }
        &mut self.slots[index]
    }

    /// Records a cost, and says whether it is the best so far.
    #[inline]
    fn improve(&mut self, white: S, cost: u16) -> bool {
        if 2 * self.count >= self.slots.len() {
            let larger = vec![(S::EMPTY, 0); 4 * self.slots.len()];
            for old in
                std::mem::replace(&mut self.slots, larger).into_iter().filter(|s| !s.0.is_empty())
            {
                *self.slot(old.0) = old;
            }
        }
        let slot = self.slot(white);
        let (new, better) = (slot.0.is_empty(), slot.0.is_empty() || cost < slot.1);
        if better {
            *slot = (white, cost);
        }
        self.count += usize::from(new);
        better
    }
}

struct Scratch<S> {
    seen: Seen<S>,
    by_cost: Vec<Wave<S>>,
}

impl<S> Default for Scratch<S> {
    fn default() -> Self {
        Scratch { seen: Seen { slots: Vec::new(), count: 0 }, by_cost: Vec::new() }
    }
}

thread_local! {
    /// Spares the allocations for sets of one word, where a search may take a microsecond.
    static SCRATCH: RefCell<Scratch<Set>> = RefCell::default();
}

/// Searches for a small forcing set that contains `given`.
pub(crate) fn wavefront<S: Bits>(
    rule: &impl Rule<S>,
    given: S,
    limits: Limits,
    budget: &Budget,
) -> Counted<Outcome<S>> {
    SCRATCH.with_borrow_mut(|kept| {
        let mut own = Scratch::default();
        let scratch = (kept as &mut dyn Any).downcast_mut().unwrap_or(&mut own);
        let outcome = crate::pattern::cpu::fastest!(scratch.search(rule, given, limits, budget));
        if scratch.seen.slots.len() > 1 << 16 {
            *scratch = Scratch::default();
        }
        outcome
    })
}

impl<S: Bits> Scratch<S> {
    #[inline(always)]
    fn search(
        &mut self,
        rule: &impl Rule<S>,
        given: S,
        Limits { width, mut below, enough }: Limits,
        budget: &Budget,
    ) -> Counted<Outcome<S>> {
        let (order, work) = (rule.dense().order, rule.work());
        let start = Position { white: rule.closure(rule.dense().all() & !given), spent: given };
        let mut outcome = Outcome { set: None, complete: true };
        let greedy = greedy(rule, start);
        if size(greedy) < below {
            (outcome.set, below) = (Some(greedy), size(greedy));
        }
        let Scratch { seen, by_cost } = self;
        seen.reset();
        let empty = || Wave { positions: Vec::new(), cutoff: u64::MAX };
        by_cost.resize_with(by_cost.len().max(order + 1), empty);
        for wave in &mut by_cost[..=order] {
            wave.positions.clear();
            wave.cutoff = u64::MAX;
        }
        let (mut cost, full) = (size(given), width.saturating_mul(2).max(Seen::<S>::INITIAL));
        seen.improve(start.white, cost as u16);
        by_cost[cost].positions.push(start);

        // A position that is not finished needs at least one more vertex.
        while cost + 1 < below && below > enough {
            by_cost[cost].thin(cost, width, seen);
            outcome.complete &= by_cost[cost].cutoff == u64::MAX;
            let wave = std::mem::take(&mut by_cost[cost].positions);
            for position in &wave {
                budget.spend(work)?;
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
                            (rule.after(position.white, step), position.spent | step);
                        if total + size(white) < below {
                            (outcome.set, below) = (Some(spent | white), total + size(white));
                        }
                        let next = &mut by_cost[total];
                        if total + 1 < below
                            && (next.cutoff == u64::MAX || merit(white) < next.cutoff)
                            && seen.improve(white, total as u16)
                        {
                            next.positions.push(Position { white, spent });
                            if next.positions.len() > full {
                                next.thin(total, width, seen);
                            }
                        }
                    },
                );
                if cost + 1 >= below || below <= enough {
                    break;
                }
            }
            by_cost[cost].positions = wave;
            cost += 1;
        }
        Ok(outcome)
    }
}

/// The forcing set that results from always taking a cheapest move.
#[inline(always)]
fn greedy<S: Bits>(rule: &impl Rule<S>, Position { mut white, mut spent }: Position<S>) -> S {
    while !white.is_empty() {
        let mut best = white;
        rule.moves(white, |step| best = if size(step) < size(best) { step } else { best });
        (white, spent) = (rule.after(white, best), spent | best);
    }
    spent
}
