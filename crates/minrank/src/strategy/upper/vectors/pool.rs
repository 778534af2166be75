//! Gram representations of one graph, the parent, each of which serves many of the graphs that have
//! one vertex more.
//!
//! The new vertex needs a vector that is orthogonal to just its non-neighbours, which takes one row
//! of the table for each vertex. If there is none, one other vertex may change its vector too.
//!
//! The pool is a fixed sequence, seeded by the parent, and is made only as far as it is needed. So
//! the matrix that a graph gets does not depend on the graphs that came before it.

use std::ops::Range;

use fastrand::Rng;
use minrank_proof::Problem;
use minrank_proof::quick::{Gram, LANES};
use minrank_work::Budget;

use super::domain::Domain;
use super::form::{Form, Scalars};
use super::search::{Effort, Search};
use super::table::Table;
use crate::pattern::dense::{Bits, Dense, Set, members};
use crate::tuning;

/// The representations of every rank, for the last parent that was given.
pub(crate) struct Pools {
    parent: Dense,
    seed: u64,
    /// For each rank, the forms that are tried in turn.
    forms: Vec<Vec<Form>>,
    small: Pool<8>,
    large: Pool<32>,
}

impl Pools {
    pub fn new(problem: &Problem) -> Pools {
        let forms = |rank| {
            let mut forms = Form::all(problem, rank);
            forms.sort_by_key(|form| form.planes.abs_diff(tuning::POOL_PLANES));
            forms
        };
        Pools {
            parent: Dense { order: 0, maybe: Set::rows(0), nonzero: Set::rows(0) },
            seed: 0,
            forms: (0..LANES).map(forms).collect(),
            small: Pool::default(),
            large: Pool::default(),
        }
    }

    /// Starts afresh, for the parent with these neighbours.
    pub fn reset(&mut self, rows: &[u16], seed: u64) {
        (self.parent.order, self.seed) = (rows.len(), seed);
        for (v, &row) in rows.iter().enumerate() {
            (self.parent.nonzero[v], self.parent.maybe[v]) = (row.into(), Set::from(row) | 1 << v);
            self.seed = (self.seed ^ Set::from(row)).scrambled().rotate_left(32);
        }
        self.small.clear();
        self.large.clear();
    }

    /// A matrix of this rank for the parent and a last vertex with these neighbours.
    #[inline(always)]
    pub fn extend(&mut self, rank: usize, neighbours: u16) -> Option<Gram> {
        let Pools { parent, seed, forms, small, large } = self;
        let request = Request { parent, seed: *seed, forms: &forms[rank], rank, neighbours };
        let [few, all] = tuning::POOL_SEARCHES;
        if let Some(matrix) = small.extend(&request, 0..few) {
            return Some(matrix);
        }
        // Over GF(2) a small table holds every vector up to rank 9, and most graphs have M < Z.
        if request.forms.first()?.scalars != Scalars::Integers {
            return None;
        }
        large.extend(&request, few..all)
    }
}

struct Request<'a> {
    parent: &'a Dense,
    seed: u64,
    forms: &'a [Form],
    rank: usize,
    neighbours: u16,
}

/// The representations in tables of one size.
#[derive(Default)]
struct Pool<const WORDS: usize> {
    search: Search<Set, WORDS>,
    /// For each rank, the searches that have been made, and what they found.
    ranks: [(usize, Vec<Member>); LANES],
    /// For a member and each vertex in turn, the vectors that are orthogonal to one that the vertex
    /// may change to, and those that are not orthogonal to one.
    reaches: Vec<[Domain<WORDS>; 2]>,
}

/// A representation of the parent.
struct Member {
    table: &'static Table,
    /// The place of each vertex's vector in the table.
    chosen: [u16; LANES],
    matrix: Gram,
    /// Where its reaches start, once they have been needed.
    reaches: Option<usize>,
}

impl<const WORDS: usize> Pool<WORDS> {
    fn clear(&mut self) {
        for (searches, members) in &mut self.ranks {
            *searches = 0;
            members.clear();
        }
        self.reaches.clear();
    }

    /// Extends the first member that can be, of those that the `searches` find.
    #[inline(always)]
    fn extend(&mut self, request: &Request, searches: Range<usize>) -> Option<Gram> {
        let (made, members) = &mut self.ranks[request.rank];
        let mut next = 0;
        loop {
            while next == members.len() {
                members.extend(find(&mut self.search, request, searches.clone().nth(*made)?));
                *made += 1;
            }
            if let Some(matrix) = members[next].extend(request, &mut self.reaches) {
                return Some(matrix);
            }
            next += 1;
        }
    }
}

/// What the search with this number finds for the parent.
#[inline(never)]
fn find<const WORDS: usize>(
    search: &mut Search<Set, WORDS>,
    &Request { parent, seed, forms, rank, .. }: &Request,
    number: usize,
) -> Option<Member> {
    let rng = &mut Rng::with_seed(seed.wrapping_add((LANES * number + rank) as u64));
    // One table stays in the cache, but some graphs need another inertia.
    let form = *forms.get(number % forms.len().clamp(1, 1 + number / tuning::POOL_WIDENING))?;
    let table = Table::get(form, WORDS, &Budget::unlimited()).ok()?;
    let effort = Effort {
        allowed: usize::MAX,
        nodes: tuning::POOL_NODES * parent.order,
        reach: tuning::POOL_REACH << rng.u8(..=u8::from(number >= tuning::POOL_SEARCHES[0])),
        tries: tuning::POOL_TRIES,
        isolated: true,
    };
    search.run(parent, table, effort, rng).then(|| {
        let mut member = Member { table, chosen: [0; LANES], matrix: form.gram(), reaches: None };
        for (vertex, vector) in search.choices() {
            member.chosen[vertex] = vector as u16;
            place(&mut member.matrix, vertex, table, vector);
        }
        member
    })
}

#[inline(always)]
fn place(matrix: &mut Gram, vertex: usize, table: &Table, vector: usize) {
    for (row, &value) in matrix.coordinates.iter_mut().zip(&table.vectors[vector]) {
        row[vertex] = value;
    }
}

impl Member {
    /// The vectors that suit a vertex with these neighbours, as far as `other` is concerned.
    #[inline(always)]
    fn fitting<const WORDS: usize>(&self, other: usize, neighbours: Set) -> Domain<WORDS> {
        let row = &self.table.rows()[usize::from(self.chosen[other])];
        Domain::fitting(row, neighbours.has(other))
    }

    /// The vectors that suit a vertex with these neighbours, as far as all `others` are concerned.
    #[inline(always)]
    fn domain<const WORDS: usize>(&self, others: Set, neighbours: Set) -> Domain<WORDS> {
        let mut domain = self.table.everything();
        for other in members(others) {
            domain = domain & self.fitting(other, neighbours);
        }
        domain
    }

    #[inline(always)]
    fn extend<const WORDS: usize>(
        &mut self,
        &Request { parent, neighbours, .. }: &Request,
        reaches: &mut Vec<[Domain<WORDS>; 2]>,
    ) -> Option<Gram> {
        let (last, neighbours) = (parent.order, Set::from(neighbours));
        if let Some(vector) = self.domain::<WORDS>(parent.all(), neighbours).lowest() {
            let mut matrix = self.matrix;
            place(&mut matrix, last, self.table, vector);
            return Some(matrix);
        }

        if self.reaches.is_none() {
            self.reaches = Some(reaches.len());
            for v in 0..last {
                let mut reach = [Domain::EMPTY; 2];
                let choices = self.domain::<WORDS>(parent.all().without(v), parent.nonzero[v]);
                for choice in choices.members().take(tuning::POOL_CHANGES) {
                    let row = &self.table.rows()[choice];
                    reach = [reach[0] | Domain::fitting(row, false), reach[1] | Domain(*row)];
                }
                reaches.push(reach);
            }
        }
        // The vectors that suit every vertex so far, and those that do if one of them changes.
        let (mut exact, mut near) = (self.table.everything(), Domain::EMPTY);
        for (v, reach) in reaches[self.reaches?..][..last].iter().enumerate() {
            let fitting = self.fitting(v, neighbours);
            near = near & fitting | exact & reach[usize::from(neighbours.has(v))];
            exact = exact & fitting;
        }
        let vector = near.lowest()?;
        let (row, mut misfit) = (Domain::<WORDS>(self.table.rows()[vector]), 0);
        for v in 0..last {
            misfit |= if row.has(self.chosen[v].into()) == neighbours.has(v) { 0 } else { v };
        }
        let changed = self.domain(parent.all().without(misfit), parent.nonzero[misfit])
            & Domain::fitting(&row.0, neighbours.has(misfit));
        let mut matrix = self.matrix;
        place(&mut matrix, last, self.table, vector);
        place(&mut matrix, misfit, self.table, changed.lowest()?);
        Some(matrix)
    }
}
