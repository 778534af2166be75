//! The search for a Gram representation by small vectors.
//!
//! Each vertex has a domain: the vectors of a table that still fit all choices so far. The search
//! takes the vertex with the smallest domain, gives it one of the simplest vectors there, filters
//! the other domains, and backtracks. Simple vectors are sparse, and so make the coincidences that
//! a low rank needs. It restarts often, since an early choice decides most of the outcome.

mod form;
mod table;

use fastrand::Rng;
use minrank_algebra::{Budget, Stop};
use minrank_proof::{Entry, Witness};

use crate::pattern::cpu;
use crate::pattern::dense::{Bits, Dense, members, size, with_dense};
use crate::search::{Next, Task};
use crate::tuning;
use form::{Form, MAX_COORDINATES, Vector};
use table::Table;

pub(crate) fn vectors(task: &mut Task) -> Result<Next, Stop> {
    let Some(lowest) = task.target() else { return Ok(Next::Done) };
    let (turn, share) = (task.turn, task.budget.work_left());
    // Once the bound has resisted for a while, the ranks above it get a try as well.
    let count = if turn > tuning::QUICK_ROUNDS { tuning::RANKS_TRIED } else { 1 };
    for rank in task.open_ranks().take(count) {
        let mut forms = Form::all(task, rank);
        if forms.is_empty() {
            return Ok(Next::done_if(rank == lowest));
        }
        forms.truncate(tuning::FORMS_PER_TURN * (turn + 1));
        let work = share / if rank == lowest { count.min(2) } else { 2 * count } as u64;
        let large = turn >= tuning::LARGE_TABLE_TURN && turn % 2 == 0;
        let found = with_dense!(task.pattern, task.dense.as_deref(), |dense| {
            let restarts = if large { restarts::<_, 32> } else { restarts::<_, 8> };
            let rng = &mut task.rng;
            task.budget.attempt(work, |budget| restarts(dense, &forms, turn, rng, budget))?
        });
        let Some(found) = found else { return Ok(Next::Done) };
        if let Some(witness) = found {
            task.attain(rank, witness);
            break;
        }
    }
    Ok(Next::done_if(turn >= tuning::VECTOR_TURNS))
}

/// Searches tables of 64·`WORDS` vectors, one form after another, until the work runs out.
fn restarts<S: Bits, const WORDS: usize>(
    dense: &Dense<S>,
    forms: &[Form],
    turn: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Result<Witness, Stop> {
    let order = dense.order;
    if S::WORDS > 1 {
        budget.hold(2 * order * order * size_of::<Domain<WORDS>>())?;
    }
    let mut search = Search::<S, WORDS> {
        dense,
        domains: Vec::with_capacity(order * (order + 1).min(65)),
        levels: Vec::with_capacity(order),
    };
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
        let found = Table::with(form, WORDS, budget, |table| {
            let found = cpu::fastest(
                #[inline(always)]
                || search.run(table, allowed, nodes, reach, rng),
            );
            found.then(|| search.witness(table))
        })?;
        if let Some(witness) = found {
            return Ok(witness);
        }
        restart += 1;
    }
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

struct Search<'a, S: Bits, const WORDS: usize> {
    dense: &'a Dense<S>,
    /// The domains at depth d are `domains[d * order..]`. They are appended as the search deepens.
    domains: Vec<Domain<WORDS>>,
    levels: Vec<Level<S>>,
}

impl<S: Bits, const WORDS: usize> Search<'_, S, WORDS> {
    /// One descent of at most `nodes` choices among the first `allowed` vectors. If it succeeds, the
    /// levels hold the vectors.
    #[inline(always)]
    fn run(
        &mut self,
        table: &Table,
        allowed: usize,
        nodes: usize,
        reach: u32,
        rng: &mut Rng,
    ) -> bool {
        let Search { dense, domains, levels } = self;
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

        for _ in 0..nodes {
            while levels.pop_if(|level| level.tries == 0 || level.count == 0).is_some() {}
            let Some((level, earlier)) = levels.split_last_mut() else { return false };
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
                    next[v] = kept;
                    // Among equal domains, the vertex with the fewest neighbours left goes first.
                    best = best
                        .min(kept.count() << 20 | (size(later & dense.maybe[v]) << 10 | v) as u32);
                }
            }
            let (count, vertex) = (best >> 20, best as usize & 1023);
            if count > 0 {
                levels.push(Level {
                    vertex,
                    chosen: 0,
                    count,
                    tries: tuning::VECTOR_TRIES,
                    later: later.without(vertex),
                });
            }
        }
        false
    }

    fn witness(&self, table: &Table) -> Witness {
        let mut vectors: Vec<Vector> = vec![[0; MAX_COORDINATES]; self.dense.order];
        self.levels.iter().for_each(|level| vectors[level.vertex] = table.vectors[level.chosen]);
        table.pairing.witness(&vectors, self.dense)
    }
}
