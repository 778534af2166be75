//! Semidefinite forcing in each case of the signs, for a graph with few cycles.
//!
//! Each blue set that is one too small stalls. It may go on, and finish, once a blue vertex forces
//! its block in the white ones. That needs the block to be balanced: a parity for each of its cycles.

use std::collections::BTreeMap;

use minrank_proof::{Balance, Case, Entry, Proof};
use minrank_work::{Budget, Counted};

use crate::pattern::dense::{Bits, Dense, Set, members};
use crate::pattern::edges;
use crate::pattern::forcing::{Rule, Semidefinite};
use crate::search::{Next, Task};
use crate::tuning;

/// A set of the edges outside the forest.
type Edges = u32;

/// A blue set that stalls, and a force after which it finishes.
struct Way {
    blue: Set,
    forcer: usize,
    forced: Set,
    /// The edges whose signs it needs.
    edges: Edges,
    /// For each cycle of a basis, its edges, and whether an odd number of them must be negative.
    cycles: Vec<(Edges, bool)>,
}

struct Search<'a> {
    dense: &'a Dense,
    /// The edges outside the forest.
    others: Vec<(usize, usize)>,
    cases: Vec<Case>,
    budget: &'a Budget,
}

pub(crate) fn balance(task: &mut Task) -> Counted<Next> {
    let (problem, order) = (task.problem, task.order());
    let applies = problem.is_psd() && !problem.is_hermitian() && task.has_free_diagonal();
    let (Some(dense), Some(rank)) = (task.dense.as_deref().filter(|_| applies), task.target())
    else {
        return Ok(Next::Done);
    };
    let (ones, mut others) = (dense.forest([]), edges(task.pattern));
    others.retain(|edge| !ones.contains(edge));
    if rank >= order
        || others.len() > tuning::BALANCE_CYCLES
        || others.iter().any(|&(i, j)| dense.entry(i, j) != Entry::Nonzero)
    {
        return Ok(Next::Done);
    } else if order <= tuning::EXACT_ORDER && task.turn < tuning::EXACT_TURNS {
        // Algebra settles these, by a rule that every format has.
        return Ok(Next::Again);
    }
    let mut search = Search { dense, others, cases: Vec::new(), budget: task.budget };
    let mut stalls = BTreeMap::new();
    search.stalls(0, dense.all(), order - rank - 1, &mut stalls)?;
    let ways = search.ways(stalls)?;
    if !search.split(ways.iter().collect(), 0, 0)? {
        return Ok(Next::Done);
    }
    let cases = search.cases;
    task.raise(rank + 1, Proof::Balance(Box::new(Balance { ones, cases })));
    Ok(Next::Again)
}

impl Way {
    fn is_open(&self, known: Edges, negative: Edges) -> bool {
        self.cycles.iter().all(|&(cycle, odd)| {
            cycle & !known != 0 || ((cycle & negative).count_ones() % 2 == 1) == odd
        })
    }
}

impl Search<'_> {
    /// Notes what stays white for each way of adding `count` of the `allowed` vertices to `blue`.
    fn stalls(
        &self,
        blue: Set,
        allowed: Set,
        count: usize,
        found: &mut BTreeMap<Set, Set>,
    ) -> Counted<()> {
        if count == 0 {
            self.budget.spend(self.dense.order as u64)?;
            self.budget.hold(1_000 * found.len())?;
            found.insert(Semidefinite(self.dense).closure(self.dense.all() & !blue), blue);
            return Ok(());
        }
        members(allowed)
            .try_for_each(|v| self.stalls(blue | 1 << v, allowed & Set::below(v), count - 1, found))
    }

    fn ways(&self, stalls: BTreeMap<Set, Set>) -> Counted<Vec<Way>> {
        let (dense, mut ways) = (self.dense, BTreeMap::new());
        for (white, blue) in stalls {
            for u in members(dense.seeing(white) & !white) {
                self.budget.spend(dense.order.pow(2) as u64 / 4)?;
                let near = |within: Set| {
                    let parts = dense.components(within).filter(|part| part.meets(dense.maybe[u]));
                    parts.fold(0, |all, part| all | part)
                };
                // What hangs from one vertex, out of the forcer's sight, is no part of its block.
                let forced = members(white)
                    .fold(near(white), |block, v| block & (near(white.without(v)) | 1 << v));
                if Semidefinite(dense).closure(white & !forced) == 0 {
                    ways.entry((u, forced)).or_insert_with(|| self.way(blue, u, forced));
                }
            }
        }
        Ok(ways.into_values().collect())
    }

    /// A cycle is balanced if it has an even number of positive edges.
    fn way(&self, blue: Set, u: usize, forced: Set) -> Way {
        let bit = |a: usize, b: usize| {
            self.others.binary_search(&(a.min(b), a.max(b))).map_or(0, |k| 1 << k)
        };
        // The edges of the path from u to each vertex, and whether its length is odd.
        let mut paths = [(0, false); Dense::MAX_ORDER];
        let (mut queue, mut left, mut edges, mut cycles) = (vec![u], forced, 0, Vec::new());
        let mut unvisited = forced;
        while let Some(a) = queue.pop() {
            unvisited = unvisited.without(a);
            for b in members(self.dense.maybe[a] & unvisited) {
                let path = (paths[a].0 ^ bit(a, b), !paths[a].1);
                edges |= bit(a, b);
                if left.has(b) {
                    (paths[b], left) = (path, left.without(b));
                    queue.push(b);
                } else {
                    cycles.push((path.0 ^ paths[b].0, path.1 != paths[b].1));
                }
            }
        }
        Way { blue, forcer: u, forced, edges, cycles }
    }

    /// Whether every choice of the signs that are not `known` leaves a way open.
    fn split(&mut self, mut ways: Vec<&Way>, known: Edges, negative: Edges) -> Counted<bool> {
        self.budget.spend(1 + ways.len() as u64 / 2)?;
        ways.retain(|way| way.is_open(known, negative));
        let Some(way) = ways.iter().min_by_key(|way| (way.edges & !known).count_ones()) else {
            return Ok(false);
        };
        let needed = way.edges & !known;
        if needed == 0 {
            let rule = Semidefinite(self.dense);
            let singles = |blue: Set| rule.forces(blue).into_iter().map(|(u, v)| (u, vec![v]));
            let stalled = !rule.closure(self.dense.all() & !way.blue);
            let block = (way.forcer, members(way.forced).collect());
            let forces =
                singles(way.blue).chain([block]).chain(singles(stalled | way.forced)).collect();
            self.cases.push(Case::Forcing { blue: members(way.blue).collect(), forces });
            return Ok(true);
        }
        let next = needed.trailing_zeros();
        let ((i, j), known) = (self.others[next as usize], known | 1 << next);
        self.cases.push(Case::Sign(i, j));
        Ok(self.split(ways.clone(), known, negative)?
            && self.split(ways, known, negative | 1 << next)?)
    }
}
