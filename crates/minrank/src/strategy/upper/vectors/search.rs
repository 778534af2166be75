//! Backtracking over the vectors of a table.
//!
//! Each vertex has a domain: the vectors that still fit all choices so far. The search takes the
//! vertex with the smallest domain, gives it a vector from there, and filters the other domains.

use fastrand::Rng;
use minrank_algebra::{Budget, Stop};
use minrank_proof::{Entry, Witness};

use super::form::{MAX_COORDINATES, Vector};
use super::table::Table;
use crate::pattern::dense::{Bits, Dense, members, size};

/// How far one descent goes.
#[derive(Clone, Copy)]
pub(super) struct Effort {
    /// It takes only so many of the table's vectors, and makes at most so many choices.
    pub allowed: usize,
    pub nodes: usize,
    /// A vector is drawn from this many of the simplest in a domain.
    pub reach: u32,
    /// The first so many vertices try one vector, and each later one this many.
    pub first: usize,
    pub tries: u32,
}

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Domain<const WORDS: usize>([u64; WORDS]);

impl<const WORDS: usize> Domain<WORDS> {
    /// The members whose bit in `row` is what `entry` asks.
    #[inline(always)]
    fn filter(&self, row: &[u64; WORDS], entry: Entry) -> Self {
        let mut kept = *self;
        for k in 0..WORDS {
            kept.0[k] &= match entry {
                Entry::Zero => !row[k],
                Entry::Nonzero => row[k],
                Entry::Free => u64::MAX,
            };
        }
        kept
    }

    #[inline(always)]
    fn count(&self) -> u32 {
        self.0.iter().map(|word| u64::from(word.count_ones())).sum::<u64>() as u32
    }

    /// Removes and returns one of the first `reach` members, with a liking for the first.
    #[inline(always)]
    fn draw(&mut self, reach: u32, rng: &mut Rng) -> usize {
        let bits = rng.u64(..);
        let mut skip = (((bits & 0xFFFF) * (bits >> 48) * u64::from(reach)) >> 32) as u32;
        for (k, word) in self.0.iter_mut().enumerate() {
            if let Some(later) = skip.checked_sub(word.count_ones()) {
                skip = later;
                continue;
            }
            let bit = (0..skip).fold(*word, |word, _| word & (word - 1)).trailing_zeros();
            *word &= !(1 << bit);
            return 64 * k + bit as usize;
        }
        0
    }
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

pub(super) struct Search<'a, S: Bits, const WORDS: usize> {
    dense: &'a Dense<S>,
    /// The domains at depth d are `domains[d * order..]`. They are appended as the search deepens.
    domains: Vec<Domain<WORDS>>,
    levels: Vec<Level<S>>,
    /// The choices of the last descent, if that failed.
    pub nodes: usize,
}

impl<'a, S: Bits, const WORDS: usize> Search<'a, S, WORDS> {
    pub fn new(dense: &'a Dense<S>, budget: &Budget) -> Result<Self, Stop> {
        let order = dense.order;
        if S::WORDS > 1 {
            budget.hold(2 * order * order * size_of::<Domain<WORDS>>())?;
        }
        let domains = Vec::with_capacity(order * (order + 1).min(65));
        Ok(Search { dense, domains, levels: Vec::with_capacity(order), nodes: 0 })
    }

    /// One descent. If it succeeds, the levels hold the vectors.
    #[inline(always)]
    pub fn run(&mut self, table: &Table, effort: Effort, rng: &mut Rng) -> bool {
        let Search { dense, domains, levels, nodes: taken } = self;
        let Effort { allowed, nodes, reach, first: single, tries } = effort;
        let (order, rows) = (dense.order, table.rows.as_chunks::<WORDS>().0);
        let bits =
            |k: usize| allowed.min(table.vectors.len()).saturating_sub(64 * k).min(64) as u32;
        let everything = Domain(std::array::from_fn(|k| u64::MAX.unbounded_shr(64 - bits(k))));
        let anisotropic = &table.anisotropic.as_chunks::<WORDS>().0[0];
        domains.resize(domains.len().max(order), everything);
        for v in 0..order {
            domains[v] = everything.filter(anisotropic, dense.entry(v, v));
        }
        // A vertex that need not be nonzero anywhere keeps the zero vector.
        let open = S::of((0..order).filter(|&v| !dense.nonzero[v].is_empty()));
        levels.clear();
        let Some(first) = members(open).nth(rng.usize(..size(open).max(1))) else {
            return true;
        };
        levels.push(Level {
            vertex: first,
            chosen: 0,
            count: domains[first].count(),
            tries: 1,
            later: open.without(first),
        });

        *taken = nodes;
        'nodes: for node in 0..nodes {
            while levels.pop_if(|level| level.tries == 0 || level.count == 0).is_some() {}
            let Some((level, earlier)) = levels.split_last_mut() else {
                *taken = node;
                return false;
            };
            let (depth, vertex, later) = (earlier.len(), level.vertex, level.later);
            level.chosen = domains[depth * order + vertex].draw(level.count.min(reach), rng);
            level.count -= 1;
            // Only twins can share a vector, and finding that out here costs no try.
            let differs = |other: usize| (dense.maybe[other] ^ dense.maybe[vertex]).meets(later);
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
            for (set, entry) in
                [(!maybe, Entry::Zero), (nonzero, Entry::Nonzero), (maybe & !nonzero, Entry::Free)]
            {
                for v in members(later & set) {
                    let kept = here[v].filter(row, entry);
                    let count = kept.count();
                    if count == 0 {
                        continue 'nodes;
                    }
                    next[v] = kept;
                    // Among equal domains, the vertex with the fewest neighbours left goes first.
                    let degree = size(later & dense.maybe[v]).min(S::CAPACITY.min(511));
                    best = best.min(count << 19 | (degree << 10 | v) as u32);
                }
            }
            let (count, vertex) = (best >> 19, best as usize & 1023);
            let tries = if depth + 1 < single { 1 } else { tries };
            levels.push(Level { vertex, chosen: 0, count, tries, later: later.without(vertex) });
        }
        false
    }

    pub fn witness(&self, table: &Table) -> Witness {
        let mut vectors: Vec<Vector> = vec![[0; MAX_COORDINATES]; self.dense.order];
        self.levels.iter().for_each(|level| vectors[level.vertex] = table.vectors[level.chosen]);
        table.pairing.witness(&vectors, self.dense)
    }
}
