//! Every matrix over a finite field that has at most some rank and takes its entries from lists.

use minrank_exact::FiniteField;
use minrank_proof::{Entries, Known, Partial, Pattern, Problem};
use minrank_work::{Budget, Counted, Stop};

use super::cases::forces;
use crate::pattern::dense::{Dense, Set};
use crate::strategy::complete::exhaust::Search;

/// Gives the value with some index that an entry (i, j) may take, until there are no more.
/// It is never zero where the pattern forbids that.
pub(crate) type Choices<'a> = &'a dyn Fn((usize, usize), u32) -> Option<u32>;
/// Is shown the nonzero entries of a matrix, and says whether to stop.
type Visit<'a> = &'a mut dyn FnMut(Entries<u32>) -> Counted<bool>;

/// Shows `visit` each matrix of rank at most `rank`, whatever its inertia, until it says true.
pub(crate) fn any(
    (pattern, problem): (&Pattern, &Problem),
    field: &FiniteField,
    rank: usize,
    choices: Choices,
    budget: &Budget,
    visit: Visit,
) -> Counted<bool> {
    let all = Dense::new(pattern).ok_or(Stop::Memory)?.all();
    let mut matrix = Partial::new(pattern, problem, field, &[]).map_err(|_| Stop::Memory)?;
    let places: Vec<_> = pattern.entries().map(|(i, j, _)| (i, j)).collect();
    for &(i, j) in &places {
        match (choices((i, j), 0), choices((i, j), 1)) {
            (None, _) => return Ok(false),
            (Some(value), None) => matrix.set(i, j, Known::Value(value)),
            _ => {}
        }
    }
    let pivots = forces(pattern, &problem.with_any_signs(), rank, budget)?;
    let search = Search::new(pattern, matrix, pivots, budget);
    let work = 4 + (pattern.order().pow(2) * (rank + 1) / 8) as u64;
    Walk { search, places, all, rank, work, choices, budget }.descend(visit)
}

struct Walk<'a> {
    search: Search<'a>,
    places: Vec<(usize, usize)>,
    all: Set,
    rank: usize,
    /// The work at one node.
    work: u64,
    choices: Choices<'a>,
    budget: &'a Budget,
}

impl Walk<'_> {
    fn descend(&mut self, visit: Visit) -> Counted<bool> {
        self.budget.spend(self.work)?;
        let telling = self.search.next_entry(self.rank, self.all);
        let (pivots, matrix) = (self.search.pivots.len(), &self.search.matrix);
        if pivots > self.rank {
            return Ok(false);
        }
        let mut open = self.places.iter().copied().filter(|&(i, j)| matrix.values(i, j).is_some());
        let Some((i, j)) = telling.or_else(|| open.next()) else {
            let entry = |&(i, j): &(usize, usize)| match matrix.get(i, j) {
                Known::Value(value @ 1..) => Some((i, j, value)),
                _ => None,
            };
            return visit(self.places.iter().filter_map(entry).collect());
        };
        let (before, choices) = (matrix.get(i, j), self.choices);
        for value in (0..u32::MAX).map_while(|index| choices((i, j), index)) {
            self.search.matrix.set(i, j, Known::Value(value));
            if self.descend(visit)? {
                return Ok(true);
            }
            self.search.pivots.truncate(pivots);
        }
        self.search.matrix.set(i, j, before);
        Ok(false)
    }
}

/// The choices that are the whole field, or all of it but zero, as the pattern says; but 1 at the
/// edges of `forest`.
pub(crate) fn scaled<'a>(
    dense: &'a Dense,
    field: &'a FiniteField,
    forest: &'a [(usize, usize)],
) -> impl Fn((usize, usize), u32) -> Option<u32> + 'a {
    move |(i, j), index| {
        let is_one = forest.contains(&(i, j)) || forest.contains(&(j, i));
        let value = index + (dense.nonzero[i] >> j & 1) as u32;
        (value < if is_one { 2 } else { field.order() }).then_some(value)
    }
}
