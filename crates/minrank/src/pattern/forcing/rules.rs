//! The colour-change rules on bit sets. A process is told by its set of white vertices.

use minrank_algebra::{Budget, Stop};
use minrank_proof::{Entry, Force};

use crate::pattern::dense::{Dense, Set, lowest, members, size};

/// A rule under which colouring more vertices never prevents a force.
pub(crate) trait Rule {
    /// The pattern.
    fn dense(&self) -> &Dense;

    /// What stays white when nothing more can be forced.
    fn closure(&self, white: Set) -> Set;

    /// Visits sets of vertices to colour next, among which is the start of a cheapest way on.
    fn moves(&self, white: Set, visit: impl FnMut(Set));
}

/// The rows that one pass of the closure takes at a time.
const LANES: usize = 8;

/// The column that a row forces, as a set.
#[inline(always)]
fn target(maybe: Set, nonzero: Set, white: Set) -> Set {
    let seen = maybe & white;
    seen & nonzero & Set::from(seen & seen.wrapping_sub(1) == 0).wrapping_neg()
}

/// A row forces the one white column at which it may be nonzero, if it is nonzero there.
///
/// With a free diagonal this is the usual rule, with a zero diagonal the skew rule, and with a
/// known diagonal the loop rule.
pub(crate) struct Triangular<'a> {
    dense: &'a Dense,
    /// Odd cycles with a zero diagonal: the vertices, the columns that they see, and their order.
    cycles: Vec<(Set, Set, Vec<usize>)>,
}

impl<'a> Triangular<'a> {
    pub fn new(dense: &'a Dense) -> Self {
        Triangular { dense, cycles: Vec::new() }
    }

    /// The rule in which, if `odd_cycles`, those force too.
    pub fn with(dense: &'a Dense, odd_cycles: bool, budget: &Budget) -> Result<Self, Stop> {
        let mut rule = Triangular::new(dense);
        let loopless = if odd_cycles { dense.with_diagonal(Entry::Zero) } else { 0 };
        for first in members(loopless) {
            rule.extend_cycle(&mut vec![first], loopless & (Set::MAX << first << 1), budget)?;
        }
        Ok(rule)
    }

    /// Extends an induced path through `allowed`, which sees none of its inner vertices.
    fn extend_cycle(
        &mut self,
        path: &mut Vec<usize>,
        allowed: Set,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let (dense, first, last) = (self.dense, path[0], path[path.len() - 1]);
        for next in members(allowed & dense.nonzero[last]) {
            budget.spend(1)?;
            budget.hold(128 * self.cycles.len())?;
            path.push(next);
            if path.len() == 2 {
                self.extend_cycle(path, allowed & !(1 << next), budget)?;
            } else if dense.entry(first, next) == Entry::Zero {
                self.extend_cycle(path, allowed & !dense.maybe[last], budget)?;
            } else if dense.entry(first, next) == Entry::Nonzero
                && path.len() % 2 == 1
                && path[1] < next
            {
                let (cycle, seen) =
                    path.iter().fold((0, 0), |(c, s), &v| (c | 1 << v, s | dense.maybe[v]));
                self.cycles.push((cycle, seen, path.clone()));
            }
            path.pop();
        }
        Ok(())
    }

    #[inline]
    fn target(&self, row: usize, white: Set) -> Set {
        target(self.dense.maybe[row], self.dense.nonzero[row], white)
    }

    /// The pairs (forcer, forced) that follow once `blue` is coloured, for a rule with no cycles.
    pub fn pairs(&self, blue: Set) -> Vec<(usize, usize)> {
        let pair = |force| if let Force::Single(u, v) = force { Some((u, v)) } else { None };
        self.forces(blue).into_iter().filter_map(pair).collect()
    }

    /// The forces that follow once `blue` is coloured.
    pub fn forces(&self, blue: Set) -> Vec<Force> {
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
                if seen & white == *cycle {
                    forces.push(Force::OddCycle(order.clone()));
                    white &= !cycle;
                }
            }
            if white == before || white == 0 {
                return forces;
            }
        }
    }
}

impl Rule for Triangular<'_> {
    fn dense(&self) -> &Dense {
        self.dense
    }

    #[inline(always)]
    fn closure(&self, mut white: Set) -> Set {
        let Dense { order, maybe, nonzero } = self.dense;
        let blocks = maybe.as_chunks::<LANES>().0.iter().zip(nonzero.as_chunks::<LANES>().0);
        loop {
            // All rows force at once and without a branch, so this compiles to vector instructions.
            let mut lanes = [0; LANES];
            for (maybe, nonzero) in blocks.clone().take(order.div_ceil(LANES)) {
                for k in 0..LANES {
                    lanes[k] |= target(maybe[k], nonzero[k], white);
                }
            }
            let mut forced = lanes.into_iter().fold(0, |all, lane| all | lane);
            for (cycle, seen, _) in &self.cycles {
                forced |= if seen & white == *cycle { *cycle } else { 0 };
            }
            white &= !forced;
            if forced == 0 || white == 0 {
                return white;
            }
        }
    }

    #[inline(always)]
    fn moves(&self, white: Set, mut visit: impl FnMut(Set)) {
        for row in 0..self.dense.order {
            let spared = lowest(self.dense.nonzero[row] & white);
            if spared != 0 {
                visit(self.dense.maybe[row] & white & !spared);
            }
        }
        for (cycle, seen, _) in self.cycles.iter().filter(|(cycle, _, _)| cycle & !white == 0) {
            visit(seen & white & !cycle);
        }
    }
}

/// A blue vertex forces its one neighbour in a component of the white vertices.
pub(crate) struct Semidefinite<'a>(pub &'a Dense);

impl Semidefinite<'_> {
    #[inline]
    fn run(&self, mut white: Set, mut record: impl FnMut(usize, usize)) -> Set {
        let rule = Triangular::new(self.0);
        loop {
            let before = white;
            // What holds in a component holds in each piece into which it then falls.
            for mut component in self.0.components(white) {
                for row in 0..self.0.order {
                    let target = rule.target(row, component);
                    members(target).for_each(|column| record(row, column));
                    component &= !target;
                    white &= !target;
                }
            }
            if white == before || white == 0 {
                return white;
            }
        }
    }

    /// The forces that follow once `blue` is coloured.
    pub fn forces(&self, blue: Set) -> Vec<(usize, usize)> {
        let mut forces = Vec::new();
        self.run(self.0.all() & !blue, |forcer, forced| forces.push((forcer, forced)));
        forces
    }
}

impl Rule for Semidefinite<'_> {
    fn dense(&self) -> &Dense {
        self.0
    }

    fn closure(&self, white: Set) -> Set {
        self.run(white, |_, _| {})
    }

    /// Components do not affect each other, so they are finished one at a time.
    fn moves(&self, white: Set, mut visit: impl FnMut(Set)) {
        members(self.0.components(white).next().unwrap_or(0)).for_each(|v| visit(1 << v));
    }
}
