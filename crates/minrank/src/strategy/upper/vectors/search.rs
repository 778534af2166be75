//! Backtracking over the vectors of a table.
//!
//! Each vertex has a domain: the vectors that still fit all choices so far. The search takes the
//! vertex with the smallest domain, gives it a vector from there, and filters the other domains.

use fastrand::Rng;
use minrank_proof::Witness;
use minrank_work::{Budget, Counted};

use super::domain::Domain;
use super::form::{MAX_COORDINATES, Vector};
use super::table::Table;
use crate::pattern::cpu;
use crate::pattern::dense::{Bits, Dense, members, size};

/// How far one descent goes.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// It takes only so many of the table's vectors, and makes at most so many choices.
    pub allowed: usize,
    pub nodes: usize,
    /// A vector is drawn from this many of the simplest in a domain.
    pub reach: u32,
    /// The first vertex tries one vector, and each later one this many.
    pub tries: u32,
    /// Whether a vertex that need not be nonzero anywhere gets a vector. Otherwise it keeps zero.
    pub isolated: bool,
}

/// A vertex whose vector is being chosen.
#[derive(Clone, Copy)]
struct Level<S> {
    vertex: usize,
    /// Its present vector.
    chosen: usize,
    /// The size of its domain.
    count: u32,
    /// How many more vectors it may try.
    tries: u32,
    /// The vertices that come later.
    later: S,
}

#[derive(Default)]
pub(super) struct Search<S: Bits, const WORDS: usize> {
    /// The domains at depth d are `domains[d * order..]`. They are appended as the search deepens.
    domains: Vec<Domain<WORDS>>,
    levels: Vec<Level<S>>,
}

impl<S: Bits, const WORDS: usize> Search<S, WORDS> {
    pub fn new(order: usize, budget: &Budget) -> Counted<Self> {
        if S::WORDS > 1 {
            budget.hold(2 * order * order * size_of::<Domain<WORDS>>())?;
        }
        let domains = Vec::with_capacity(order * (order + 1).min(65));
        Ok(Search { domains, levels: Vec::with_capacity(order) })
    }

    /// One descent. If it succeeds, the levels hold the vectors.
    pub fn run(&mut self, dense: &Dense<S>, table: &Table, effort: Effort, rng: &mut Rng) -> bool {
        cpu::fastest!(self.descend(dense, table, effort, rng))
    }

    #[inline(always)]
    fn descend(&mut self, dense: &Dense<S>, table: &Table, effort: Effort, rng: &mut Rng) -> bool {
        let Search { domains, levels } = self;
        let Effort { allowed, nodes, reach, tries, isolated } = effort;
        let (order, rows) = (dense.order, table.rows::<WORDS>());
        let everything = Domain::first(allowed.min(table.vectors.len()));
        let anisotropic = &table.anisotropic.as_chunks::<WORDS>().0[0];
        domains.resize(domains.len().max(order), everything);
        for v in 0..order {
            domains[v] =
                everything.filter(anisotropic, dense.maybe[v].has(v), dense.nonzero[v].has(v));
        }
        let open = S::of((0..order).filter(|&v| isolated || !dense.nonzero[v].is_empty()));
        levels.clear();
        let Some(first) = members(open).nth(rng.usize(..size(open).max(1))) else {
            return true;
        };
        let (count, later) = (domains[first].count(), open.without(first));
        levels.push(Level { vertex: first, chosen: 0, count, tries: 1, later });

        'nodes: for _ in 0..nodes {
            while levels.pop_if(|level| level.tries == 0 || level.count == 0).is_some() {}
            let Some((level, earlier)) = levels.split_last_mut() else {
                return false;
            };
            let (depth, vertex, later) = (earlier.len(), level.vertex, level.later);
            level.chosen = domains[depth * order + vertex].draw(level.count.min(reach), rng);
            level.count -= 1;
            // Only twins can share a vector, and finding that out here costs no try.
            let clash = |u: usize, v: usize| dense.nonzero[u] & !dense.maybe[v];
            let differs = |other: usize| (clash(other, vertex) | clash(vertex, other)).meets(later);
            if earlier.iter().any(|other| other.chosen == level.chosen && differs(other.vertex)) {
                continue;
            }
            level.tries -= 1;
            if later.is_empty() {
                return true;
            }
            domains.resize(domains.len().max((depth + 2) * order), everything);
            let (here, next) = domains[depth * order..].split_at_mut(order);
            let (row, maybe, nonzero) =
                (&rows[level.chosen], dense.maybe[vertex], dense.nonzero[vertex]);
            let mut best = u32::MAX;
            for v in members(later) {
                let kept = here[v].filter(row, maybe.has(v), nonzero.has(v));
                let count = kept.count();
                // On a small pattern a branch that is hard to predict costs more than it saves.
                if S::WORDS * WORDS > 8 && count == 0 {
                    continue 'nodes;
                }
                next[v] = kept;
                // Among equal domains, the vertex with the fewest neighbours left goes first.
                let degree = size(later & dense.maybe[v]).min(S::CAPACITY.min(511));
                best = best.min(count << 19 | (degree << 10 | v) as u32);
            }
            let (count, vertex) = (best >> 19, best as usize & 1023);
            if count == 0 {
                continue;
            }
            levels.push(Level { vertex, chosen: 0, count, tries, later: later.without(vertex) });
        }
        false
    }

    /// After a descent that succeeded, each vertex that has a vector, and its place in the table.
    pub fn choices(&self) -> impl Iterator<Item = (usize, usize)> + '_ {
        self.levels.iter().map(|level| (level.vertex, level.chosen))
    }

    pub fn witness(&self, dense: &Dense<S>, table: &Table) -> Witness {
        let mut vectors: Vec<Vector> = vec![[0; MAX_COORDINATES]; dense.order];
        self.choices().for_each(|(vertex, chosen)| vectors[vertex] = table.vectors[chosen]);
        table.pairing.witness(&vectors, dense)
    }
}
