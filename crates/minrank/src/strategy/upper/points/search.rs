//! Backtracking over the vectors that each vertex may still take.
//!
//! At first those are a subspace, which is only sampled. Once they are few they are listed, and every
//! later choice filters the list, so that a dead end shows early.

use std::ops::Range;

use fastrand::Rng;
use minrank_proof::{Entries, Entry};
use minrank_work::{Budget, Counted};

use super::arithmetic::{Arithmetic, LANES};
use super::space::{Space, lines};
use crate::pattern::cpu::fastest;
use crate::tuning;

/// A vertex with no vector yet.
#[derive(Clone)]
struct Open {
    vertex: usize,
    /// The vertices with a vector at which it must be zero, and those at which it must not.
    zeros: usize,
    nonzeros: usize,
    /// Where its list stands in `lists`, if it has one.
    list: Option<Range<usize>>,
}

pub(super) struct Search<'a> {
    arithmetic: &'a Arithmetic,
    /// What is asked of the product of each two vertices.
    entries: &'a [Vec<Entry>],
    /// For each coordinate, the one that the form pairs it with, and the factor.
    form: &'a [(usize, u32)],
    width: usize,
    /// The vertices that have a vector, with its place in `points`, and their images under the form.
    chosen: Vec<(usize, usize)>,
    images: Vec<u32>,
    /// Three stacks, with a run for each depth: vectors, their places, and the open vertices.
    points: Vec<u32>,
    lists: Vec<usize>,
    open: Vec<Open>,
    space: Space,
    /// The operations on vectors that have not been paid for.
    debt: usize,
    rng: Rng,
}

impl<'a> Search<'a> {
    pub fn new(
        arithmetic: &'a Arithmetic,
        entries: &'a [Vec<Entry>],
        form: &'a [(usize, u32)],
        rng: Rng,
    ) -> Search<'a> {
        let (chosen, images, points, lists, open) = Default::default();
        let width = form.len().next_multiple_of(LANES);
        let space = Space::new(width);
        Search {
            arithmetic,
            entries,
            form,
            width,
            chosen,
            images,
            points,
            lists,
            open,
            space,
            debt: 0,
            rng,
        }
    }

    /// Gives vectors to these vertices, in about this order. If it can, gives their nonzero products.
    pub fn run(mut self, order: &[usize], budget: &Budget) -> Counted<Option<Entries<u32>>> {
        self.open = order
            .iter()
            .map(|&vertex| Open { vertex, zeros: 0, nonzeros: 0, list: None })
            .collect();
        if !self.extend(0, budget)? {
            return Ok(None);
        }
        let mut entries = Vec::new();
        for (&(u, _), image) in self.chosen.iter().zip(self.images.chunks_exact(self.width)) {
            for &(v, place) in self.chosen.iter().filter(|other| u <= other.0) {
                entries.push((u, v, self.arithmetic.dot(image, self.point(place))));
            }
        }
        entries.retain(|entry| entry.2 != 0);
        Ok(Some(entries))
    }

    fn point(&self, place: usize) -> &[u32] {
        &self.points[place..place + self.width]
    }

    /// Whether the vertices of `open` from `start` on can all get vectors.
    fn extend(&mut self, start: usize, budget: &Budget) -> Counted<bool> {
        let end = self.open.len();
        let length = |k: &usize| self.open[*k].list.as_ref().map(Range::len);
        let Some(shortest) = (start..end).min_by_key(|k| length(k).unwrap_or(usize::MAX)) else {
            return Ok(true);
        };
        let is_free = length(&shortest) == Some(1) || (start..end).all(|k| length(&k).is_some());
        let next = if is_free { shortest } else { start };
        let Open { vertex, list, .. } = self.open[next].clone();
        let list = list.unwrap_or_else(|| fastest!(self.sample(vertex)));
        // Above the lists there are so many choices that a few stand for all.
        let tries = if is_free { list.len() } else { list.len().min(tuning::POINT_TRIES) };
        let first = self.rng.usize(..list.len().max(1));
        for k in first..first + tries {
            let work =
                self.arithmetic.cost(self.width) * std::mem::take(&mut self.debt) as u64 / 16;
            budget.spend(2 + work)?;
            let lengths = (self.points.len(), self.lists.len());
            self.choose(vertex, self.lists[list.start + k % list.len()]);
            if fastest!(self.narrow(start..end, next)) && self.extend(end, budget)? {
                return Ok(true);
            }
            self.chosen.pop();
            self.images.truncate(self.chosen.len() * self.width);
            self.points.truncate(lengths.0);
            self.lists.truncate(lengths.1);
            self.open.truncate(end);
        }
        Ok(false)
    }

    #[inline(always)]
    fn choose(&mut self, vertex: usize, place: usize) {
        self.chosen.push((vertex, place));
        for &(partner, factor) in self.form {
            self.images.push(self.arithmetic.fused(0, self.points[place + partner], factor));
        }
        self.images.resize(self.chosen.len() * self.width, 0);
    }

    /// Appends the open vertices but the one that has just got its vector. Says whether each may
    /// still get one.
    #[inline(always)]
    fn narrow(&mut self, run: Range<usize>, taken: usize) -> bool {
        let (row, order) = (&self.entries[self.open[taken].vertex], self.arithmetic.field.order());
        let first = self.open.len();
        for k in run.filter(|&k| k != taken) {
            let mut open = self.open[k].clone();
            let entry = row[open.vertex];
            open.zeros += usize::from(entry == Entry::Zero);
            open.nonzeros += usize::from(entry == Entry::Nonzero);
            if let Some(list) = open.list.clone().filter(|_| entry != Entry::Free) {
                let (start, image) =
                    (self.lists.len(), &self.images[self.images.len() - self.width..]);
                self.debt += list.len() + 2;
                for k in list {
                    let place = self.lists[k];
                    let product =
                        self.arithmetic.dot(image, &self.points[place..place + self.width]);
                    if (product == 0) == (entry == Entry::Zero) {
                        self.lists.push(place);
                    }
                }
                if self.lists.len() == start {
                    return false;
                }
                open.list = Some(start..self.lists.len());
            }
            self.open.push(open);
        }
        for k in first..self.open.len() {
            let Open { vertex, zeros, nonzeros, ref list } = self.open[k];
            let count = lines(order, self.form.len().saturating_sub(zeros), nonzeros.max(1));
            if list.is_none() && row[vertex] != Entry::Free && count <= tuning::POINT_LIST {
                self.open[k].list = self.list(vertex);
                if self.open[k].list.as_ref().is_some_and(Range::is_empty) {
                    return false;
                }
            }
        }
        true
    }

    /// Works out the space of a vertex. Gives the images that it is still to be kept from being
    /// orthogonal to, by their places.
    #[inline(always)]
    fn solve(&mut self, vertex: usize) -> Vec<usize> {
        let mut rest = Vec::new();
        self.space.reset(self.form.len());
        for wanted in [Entry::Zero, Entry::Nonzero] {
            for (k, &(other, _)) in self.chosen.iter().enumerate() {
                if self.entries[vertex][other] == wanted {
                    self.debt += 4 + 3 * self.space.dimension();
                    let image = &self.images[k * self.width..][..self.width];
                    if !self.space.restrict(self.arithmetic, image, wanted == Entry::Nonzero) {
                        rest.push(k * self.width);
                    }
                }
            }
        }
        rest
    }

    /// Lists a vector of the space, if it suits the vertex.
    #[inline(always)]
    fn consider(&mut self, vertex: usize, vector: &[u32], rest: &[usize]) {
        let (arithmetic, diagonal) = (self.arithmetic, self.entries[vertex][vertex]);
        self.debt += 4;
        for &place in rest {
            if arithmetic.dot(vector, &self.images[place..place + self.width]) == 0 {
                return;
            }
        }
        let term = |sum, (k, &(partner, factor)): (usize, &(usize, u32))| {
            arithmetic.fused(sum, vector[k], arithmetic.fused(0, vector[partner], factor))
        };
        if diagonal == Entry::Free
            || (self.form.iter().enumerate().fold(0, term) == 0) == (diagonal == Entry::Zero)
        {
            self.lists.push(self.points.len());
            self.points.extend_from_slice(vector);
        }
    }

    /// A vector on each line that suits a vertex, unless the lines are more than was thought.
    #[inline(always)]
    fn list(&mut self, vertex: usize) -> Option<Range<usize>> {
        let (rest, start, arithmetic) = (self.solve(vertex), self.lists.len(), self.arithmetic);
        let (order, dimension, pinned) =
            (arithmetic.field.order(), self.space.dimension(), self.space.pinned);
        if pinned == 0 {
            // No vertex has set it apart from zero, or one has made it zero.
            return (dimension == 0 || !rest.is_empty()).then_some(start..start);
        } else if lines(order, dimension, pinned) > tuning::POINT_LIST {
            return None;
        }
        let least = |k: usize| u32::from(k < pinned);
        let (mut vector, mut digits): (_, Vec<u32>) =
            (vec![0; self.width], (0..dimension).map(least).collect());
        (0..pinned).for_each(|k| arithmetic.add_scaled(&mut vector, 1, self.space.vector(k)));
        let minus = arithmetic.cancelling(1);
        'lines: loop {
            self.consider(vertex, &vector, &rest);
            for k in 1..dimension {
                let next = if digits[k] + 1 == order { least(k) } else { digits[k] + 1 };
                let change = arithmetic.fused(next, std::mem::replace(&mut digits[k], next), minus);
                arithmetic.add_scaled(&mut vector, change, self.space.vector(k));
                if next != least(k) {
                    continue 'lines;
                }
            }
            return Some(start..self.lists.len());
        }
    }

    /// A few random vectors that suit a vertex.
    #[inline(always)]
    fn sample(&mut self, vertex: usize) -> Range<usize> {
        let (rest, start, order) =
            (self.solve(vertex), self.lists.len(), self.arithmetic.field.order());
        let mut vector = vec![0; self.width];
        for _ in 0..tuning::POINT_SAMPLES {
            vector.fill(0);
            self.debt += self.space.dimension();
            for k in 0..self.space.dimension() {
                let coefficient = self.rng.u32(u32::from(k < self.space.pinned)..order);
                self.arithmetic.add_scaled(&mut vector, coefficient, self.space.vector(k));
            }
            self.consider(vertex, &vector, &rest);
            if self.lists.len() == start + tuning::POINT_TRIES {
                break;
            }
        }
        start..self.lists.len()
    }
}
