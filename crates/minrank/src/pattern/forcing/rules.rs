//! The colour-change rules on bit sets. A process is told by its set of white vertices.

use minrank_proof::{Entry, Force};
use minrank_work::{Budget, Counted};

use crate::pattern::dense::{Bits, Dense, Set, lowest, members, size};
use crate::tuning;

/// A rule under which colouring more vertices never prevents a force.
pub(crate) trait Rule<S: Bits = Set> {
    /// The pattern.
    fn dense(&self) -> &Dense<S>;

    /// What stays white when nothing more can be forced.
    fn closure(&self, white: S) -> S;

    /// The closure once `step` is coloured, where nothing could be forced before.
    fn after(&self, white: S, step: S) -> S;

    /// Visits sets of vertices to colour next, among which is the start of a cheapest way on.
    fn moves(&self, white: S, visit: impl FnMut(S));

    /// About the work of all moves from one position, with their closures.
    fn work(&self) -> u64;
}

/// The rows that one pass of the closure takes at a time.
const LANES: usize = 8;

/// The column that a row forces, as a set.
#[inline(always)]
fn target<S: Bits>(maybe: S, nonzero: S, white: S) -> S {
    let seen = maybe & white;
    let word = seen.words()[0];
    let alone = if S::WORDS == 1 { word & word.wrapping_sub(1) == 0 } else { size(seen) == 1 };
    seen & nonzero & S::from_words(|_| u64::from(alone).wrapping_neg())
}

/// The rows that may be nonzero at exactly one of `columns`.
#[inline(always)]
fn seeing_one<S: Bits>(dense: &Dense<S>, columns: S) -> S {
    let (mut once, mut twice) = (S::EMPTY, S::EMPTY);
    for v in members(columns) {
        twice |= once & dense.maybe[v];
        once |= dense.maybe[v];
    }
    once & !twice
}

/// A row forces the one white column at which it may be nonzero, if it is nonzero there.
///
/// With a free diagonal this is the usual rule, with a zero diagonal the skew rule, and with a
/// known diagonal the loop rule.
pub(crate) struct Triangular<'a, S: Bits = Set> {
    dense: &'a Dense<S>,
    /// Odd cycles with a zero diagonal: the vertices, the columns that they see, and their order.
    cycles: Vec<(S, S, Vec<usize>)>,
}

impl<'a, S: Bits> Triangular<'a, S> {
    pub fn new(dense: &'a Dense<S>) -> Self {
        Triangular { dense, cycles: Vec::new() }
    }

    /// The rule in which, if `odd_cycles`, those force too. A large pattern has too many, and gets
    /// only some short ones.
    pub fn with(dense: &'a Dense<S>, odd_cycles: bool, budget: &Budget) -> Counted<Self> {
        let mut rule = Triangular::new(dense);
        let loopless = if odd_cycles { dense.with_diagonal(Entry::Zero) } else { S::EMPTY };
        for first in members(loopless) {
            rule.extend_cycle(&mut vec![first], loopless & !S::below(first + 1), budget)?;
        }
        Ok(rule)
    }

    /// Extends an induced path through `allowed`, which sees none of its inner vertices.
    fn extend_cycle(&mut self, path: &mut Vec<usize>, allowed: S, budget: &Budget) -> Counted<()> {
        let (dense, first, last) = (self.dense, path[0], path[path.len() - 1]);
        let large = dense.order > tuning::EXHAUSTIVE_ORDER;
        for next in members(allowed & dense.nonzero[last]) {
            if large && (path.len() >= tuning::CYCLE_LENGTH || self.cycles.len() >= dense.order) {
                break;
            }
            budget.spend(1)?;
            budget.hold(128 * self.cycles.len())?;
            path.push(next);
            if path.len() == 2 {
                self.extend_cycle(path, allowed.without(next), budget)?;
            } else if dense.entry(first, next) == Entry::Zero {
                self.extend_cycle(path, allowed & !dense.maybe[last], budget)?;
            } else if dense.entry(first, next) == Entry::Nonzero
                && path.len() % 2 == 1
                && path[1] < next
            {
                let cycle = S::of(path.iter().copied());
                self.cycles.push((cycle, dense.seeing(cycle), path.clone()));
            }
            path.pop();
        }
        Ok(())
    }

    #[inline]
    fn target(&self, row: usize, white: S) -> S {
        target(self.dense.maybe[row], self.dense.nonzero[row], white)
    }

    /// The pairs (forcer, forced) that follow once `blue` is coloured, for a rule with no cycles.
    pub fn pairs(&self, blue: S) -> Vec<(usize, usize)> {
        let pair = |force| if let Force::Single(u, v) = force { Some((u, v)) } else { None };
        self.forces(blue).into_iter().filter_map(pair).collect()
    }

    /// The forces that follow once `blue` is coloured.
    pub fn forces(&self, blue: S) -> Vec<Force> {
        let mut white = self.dense.all() & !blue;
        let mut forces = Vec::with_capacity(size(white));
        loop {
            let before = white;
            for row in 0..self.dense.order {
                let target = self.target(row, white);
                forces.extend(members(target).map(|column| Force::Single(row, column)));
                white &= !target;
            }
            for (cycle, seen, order) in &self.cycles {
                if *seen & white == *cycle {
                    forces.push(Force::OddCycle(order.clone()));
                    white &= !*cycle;
                }
            }
            if white == before || white.is_empty() {
                return forces;
            }
        }
    }

    /// The columns that the rows force at once. With no branch, this compiles to vector code.
    #[inline(always)]
    fn all_targets(&self, white: S) -> S {
        let Dense { order, maybe, nonzero } = self.dense;
        let blocks = maybe.as_ref().as_chunks::<LANES>().0.iter();
        let blocks = blocks.zip(nonzero.as_ref().as_chunks::<LANES>().0);
        let mut lanes = [S::EMPTY; LANES];
        for (maybe, nonzero) in blocks.take(order.div_ceil(LANES)) {
            for k in 0..LANES {
                lanes[k] |= target(maybe[k], nonzero[k], white);
            }
        }
        lanes.into_iter().fold(S::EMPTY, |all, lane| all | lane)
    }

    /// Likewise, where only a row that sees a column of `fresh` can have begun to force.
    #[inline(always)]
    fn new_targets(&self, white: S, fresh: S) -> S {
        let left = size(white);
        let near = if size(fresh) < left { self.dense.seeing(fresh) } else { self.dense.all() };
        let rows = if size(near) < left { near } else { seeing_one(self.dense, white) };
        let mut forced = S::EMPTY;
        for row in members(rows) {
            forced |= self.target(row, white);
        }
        forced
    }
}

impl<S: Bits> Rule<S> for Triangular<'_, S> {
    fn dense(&self) -> &Dense<S> {
        self.dense
    }

    #[inline(always)]
    fn closure(&self, white: S) -> S {
        self.after(white, S::EMPTY)
    }

    /// An empty step stands for a position that need not be closed.
    #[inline(always)]
    fn after(&self, mut white: S, step: S) -> S {
        let mut forced = if step.is_empty() { white } else { step };
        white &= !step;
        loop {
            forced = match S::WORDS {
                1 => self.all_targets(white),
                _ => self.new_targets(white, forced),
            };
            for (cycle, seen, _) in &self.cycles {
                forced |= if *seen & white == *cycle { *cycle } else { S::EMPTY };
            }
            white &= !forced;
            if forced.is_empty() || white.is_empty() {
                return white;
            }
        }
    }

    #[inline(always)]
    fn moves(&self, white: S, mut visit: impl FnMut(S)) {
        for row in 0..self.dense.order {
            let spared = lowest(self.dense.nonzero[row] & white);
            if !spared.is_empty() {
                visit(self.dense.maybe[row] & white & !spared);
            }
        }
        for (cycle, seen, _) in self.cycles.iter().filter(|(cycle, _, _)| !cycle.meets(!white)) {
            visit(*seen & white & !*cycle);
        }
    }

    fn work(&self) -> u64 {
        (self.dense.order * S::WORDS) as u64
    }
}

/// A blue vertex forces its one neighbour in a component of the white vertices.
pub(crate) struct Semidefinite<'a, S: Bits = Set>(pub &'a Dense<S>);

impl<S: Bits> Semidefinite<'_, S> {
    #[inline(always)]
    fn run(&self, mut white: S, mut record: impl FnMut(usize, usize)) -> S {
        let (rule, mut changed) = (Triangular::new(self.0), white);
        while !changed.is_empty() {
            // What holds in a component holds in each piece into which it then falls.
            for whole in self.0.components(std::mem::replace(&mut changed, S::EMPTY)) {
                let (mut component, mut rows) = (whole, seeing_one(self.0, whole));
                while let Some(row) = members(rows).next() {
                    for column in members(rule.target(row, component)) {
                        record(row, column);
                        component = component.without(column);
                        rows |= self.0.maybe[column];
                    }
                    rows = rows.without(row);
                }
                if component != whole {
                    (white, changed) = (white & !whole | component, changed | component);
                }
            }
        }
        white
    }

    /// The forces that follow once `blue` is coloured.
    pub fn forces(&self, blue: S) -> Vec<(usize, usize)> {
        let mut forces = Vec::new();
        self.run(self.0.all() & !blue, |forcer, forced| forces.push((forcer, forced)));
        forces
    }
}

impl<S: Bits> Rule<S> for Semidefinite<'_, S> {
    fn dense(&self) -> &Dense<S> {
        self.0
    }

    #[inline(always)]
    fn closure(&self, white: S) -> S {
        self.run(white, |_, _| {})
    }

    #[inline(always)]
    fn after(&self, white: S, step: S) -> S {
        self.closure(white & !step)
    }

    /// Components do not affect each other, so they are finished one at a time. Single vertices
    /// are enough, but a beam cannot tell which of them lead to a force, so on a large pattern it
    /// is shown the sets that do.
    #[inline(always)]
    fn moves(&self, white: S, mut visit: impl FnMut(S)) {
        let component = self.0.components(white).next().unwrap_or(S::EMPTY);
        members(component).for_each(|v| visit(S::one(v)));
        if self.0.order > tuning::EXHAUSTIVE_ORDER {
            Triangular::new(self.0).moves(component, |step| {
                if size(step) > 1 {
                    visit(step);
                }
            });
        }
    }

    fn work(&self) -> u64 {
        let order = self.0.order;
        (order * S::WORDS.div_ceil(2) * (order / 8).max(1)) as u64
    }
}
