//! The complete search over a finite field.
//!
//! It keeps a list of pivots that are known to be nonzero, starting from a forcing process, and
//! gives values to the entries on which the simplest entry of the Schur complement depends. A
//! branch ends when there are too many pivots, which is a leaf of the proof, or when the Schur
//! complement is known to vanish, which is a witness. Working on the matrix itself leaves no
//! bilinear forms to classify. Of [0 B; Bᵀ 0] it works on B alone, and mirrors the pivots.

use fastrand::Rng;
use minrank_exact::FiniteField;
use minrank_proof::{Entry, Exhaust, Known, Node, Partial, Pattern, Proof, Witness};
use minrank_work::{Budget, Counted, Stop};

use crate::construct::scalars::finite_field;
use crate::pattern::dense::{Bits, Set, members};
use crate::pattern::forcing::process::{Rule, longest};
use crate::pattern::forcing::{Limits, Triangular, wavefront};
use crate::pattern::sides::Sides;
use crate::search::{Next, Task};
use crate::tuning;

/// A set of unknown entries. Beyond 128 they share bits, which only blurs the choice of entry.
type Unknowns = u128;

pub(crate) fn exhaust(task: &mut Task) -> Counted<Next> {
    let (Some(field), Some(dense)) = (finite_field(&task.problem), &task.dense) else {
        return Ok(Next::Done);
    };
    let order = field.order();
    let rule = Triangular::new(dense);
    let limits = Limits { width: tuning::BEAM_WIDTH, below: dense.order + 1, enough: 0 };
    let pivots = rule.pairs(wavefront(&rule, 0, limits, task.budget)?.set.unwrap_or(dense.all()));
    let mut plan = Plan::new(task, pivots);
    if order > 2 {
        plan.ones = dense.forest(plan.pivots.iter().copied());
    }
    let (budget, all) = (task.budget, dense.all());

    while let Some(rank) = task.target() {
        let (share, most) = (budget.work_left(), rank >> usize::from(plan.rows.is_some()));
        let mut work = share;
        if task.turn >= tuning::EXHAUST_PLAIN_TURNS && order <= tuning::EXHAUST_PLANNED_FIELD {
            // A tree that is nearly within the share is finished, and one far beyond it is not begun.
            let size = improve(&mut plan, task, &field, [rank, most])?;
            if size > tuning::EXHAUST_STRETCH * share as f64 {
                return Ok(Next::Again);
            }
            work = share.max((tuning::EXHAUST_DOUBT * size) as u64);
        }
        let Some(mut search) = plan.search(task, &field) else { break };
        let found = if work > share {
            budget
                .overdraw(|| budget.attempt(work, |_| search.attains(most, all)))?
                .ok_or(Stop::Work)?
        } else {
            search.attains(most, all)?
        };
        if found {
            task.attain(rank, Witness::Finite(field.clone(), search.entries(task.pattern)));
            break;
        }
        let tree = Exhaust { ones: plan.ones.clone(), nodes: search.nodes };
        task.raise(rank + 1, Proof::Exhaust(Box::new(tree)));
    }
    Ok(Next::Done)
}

/// The pivots from which a search starts, and the entries that it scales to 1.
struct Plan {
    pivots: Vec<(usize, usize)>,
    ones: Vec<(usize, usize)>,
    /// The rows of B, for a general matrix.
    rows: Option<Set>,
}

impl Plan {
    fn new(task: &Task, pivots: Vec<(usize, usize)>) -> Plan {
        let sides = Sides::of(task.pattern, &task.problem);
        let rows =
            sides.as_ref().map(|sides| Set::of((0..task.order()).filter(|&v| sides.is_row(v))));
        let pivots = sides.map(|sides| sides.halve(&pivots, usize::MAX)).unwrap_or(pivots);
        Plan { pivots, ones: Vec::new(), rows }
    }

    fn search<'a, 'b: 'a>(&self, task: &Task<'b>, field: &'a FiniteField) -> Option<Search<'a>> {
        let matrix = Partial::new(task.pattern, &task.problem, field, &self.ones).ok()?;
        let search = Search::new(task.pattern, matrix, self.pivots.clone(), task.budget);
        Some(Search { rows: self.rows, ..search })
    }
}

/// Spends a part of the share on other plans, whose trees differ in size by orders of magnitude.
/// Keeps the best, and gives about its work.
fn improve(
    best: &mut Plan,
    task: &mut Task,
    field: &FiniteField,
    [rank, most]: [usize; 2],
) -> Counted<f64> {
    let (Some(dense), budget, mut rng) = (task.dense.as_deref(), task.budget, task.rng.fork())
    else {
        return Ok(0.0);
    };
    let probe = |plan: &Plan, width: usize, rng: &mut Rng| match plan.search(task, field) {
        Some(search) => search.probe(most, dense.all(), width, rng),
        None => Ok((f64::MAX, Vec::new())),
    };
    let (share, wide) = (budget.work_left(), 4 * tuning::EXHAUST_PROBES);
    let mut least = probe(best, wide, &mut rng)?.0;
    while ((share - budget.work_left()) as f64) < tuning::EXHAUST_PLANNING * least.min(share as f64)
    {
        let pivots = longest(dense, Rule::Triangular, (rank, dense.order), &mut rng, budget)?;
        let mut plan = Plan::new(task, pivots);
        if field.order() > 2 {
            // Scaling saves most on the entries that get their values first.
            let entries = probe(&plan, 1, &mut rng)?.1;
            plan.ones = dense.forest(entries);
        }
        if probe(&plan, tuning::EXHAUST_PROBES, &mut rng)?.0 < least {
            let size = probe(&plan, wide, &mut rng)?.0;
            if size < least {
                (*best, least) = (plan, size);
            }
        }
    }
    Ok(least)
}

pub(crate) struct Search<'a> {
    budget: &'a Budget,
    order: usize,
    pub matrix: Partial<'a>,
    /// The entries that had no value at the start.
    unknowns: Vec<(usize, usize)>,
    pub pivots: Vec<(usize, usize)>,
    /// The rows to which pivots keep, if not all. The others are then the columns.
    rows: Option<Set>,
    nodes: Vec<Node>,
    /// For each entry of the Schur complement, the unknowns that it depends on.
    depends: Vec<Unknowns>,
}

impl<'a> Search<'a> {
    /// The search from a partly known matrix, and pivots that are nonzero in it.
    pub fn new(
        pattern: &Pattern,
        matrix: Partial<'a>,
        pivots: Vec<(usize, usize)>,
        budget: &'a Budget,
    ) -> Self {
        let places = pattern.entries().map(|(i, j, _)| (i, j));
        let unknowns = places.filter(|&(i, j)| matrix.values(i, j).is_some()).collect();
        let (order, (rows, nodes, depends)) = (pattern.order(), Default::default());
        Search { budget, order, matrix, unknowns, pivots, rows, nodes, depends }
    }

    /// The work at one node.
    fn work(&self, rank: usize) -> u64 {
        4 + (self.order * self.order * (rank + 1) / if self.rows.is_some() { 48 } else { 16 })
            as u64
    }

    /// About the work of the whole tree, from a sample of `width` nodes at each depth, and the
    /// entries that got values there, in order. The estimate is Knuth's, with resampling.
    fn probe(
        mut self,
        rank: usize,
        all: Set,
        width: usize,
        rng: &mut Rng,
    ) -> Counted<(f64, Vec<(usize, usize)>)> {
        let mut level = vec![(self.matrix.clone(), self.pivots.clone())];
        let (mut weight, mut nodes, mut entries) = (1.0, 0.0, Vec::new());
        while !level.is_empty() {
            nodes += weight * level.len() as f64;
            rng.shuffle(&mut level);
            let (count, mut seen, mut open, mut below) = (level.len(), 0, 0, Vec::new());
            while let Some(node) = level.pop().filter(|_| open < width) {
                self.budget.spend(self.work(rank))?;
                ((self.matrix, self.pivots), seen) = (node, seen + 1);
                let Some((i, j)) = self.next_entry(rank, all).filter(|_| self.pivots.len() <= rank)
                else {
                    continue;
                };
                entries.push((i, j));
                open += 1;
                for value in self.matrix.values(i, j).into_iter().flatten() {
                    self.matrix.set(i, j, Known::Value(value));
                    below.push((self.matrix.clone(), self.pivots.clone()));
                }
            }
            (weight, level) = (weight * count as f64 / f64::from(seen), below);
        }
        Ok((nodes * self.work(rank) as f64, entries))
    }

    /// Whether the matrix can be completed to at most this rank. If so, it is left as far
    /// completed as matters; if not, the nodes of the proof have been appended.
    fn attains(&mut self, rank: usize, all: Set) -> Counted<bool> {
        self.budget.spend(self.work(rank))?;
        self.budget.hold(self.nodes.len() * (64 + 16 * rank))?;
        let inherited = self.pivots.len();
        let entry = self.next_entry(rank, all);
        if self.pivots.len() > rank {
            let mirrored = self.pivots.iter().filter(|_| self.rows.is_some()).map(|&(i, j)| (j, i));
            self.nodes.push(Node::Pivots(self.pivots.iter().copied().chain(mirrored).collect()));
        } else if let Some((i, j)) = entry {
            self.nodes.push(Node::Values(i, j));
            let before = self.matrix.get(i, j);
            for value in self.matrix.values(i, j).into_iter().flatten() {
                self.matrix.set(i, j, Known::Value(value));
                if self.attains(rank, all)? {
                    return Ok(true);
                }
            }
            self.matrix.set(i, j, before);
        } else {
            return Ok(true);
        }
        self.pivots.truncate(inherited);
        Ok(false)
    }

    /// Adds pivots while there are any, up to one more than `rank`, and picks the entry to try
    /// next. There is none if the Schur complement vanishes.
    pub fn next_entry(&mut self, rank: usize, all: Set) -> Option<(usize, usize)> {
        let order = self.order;
        let is_open = |&(_, &(i, j)): &(usize, &(usize, usize))| self.matrix.values(i, j).is_some();
        let bit = |(k, &place): (usize, _)| (1 << (k % 128), place);
        let open = || self.unknowns.iter().enumerate().filter(is_open).map(bit);
        let depends = &mut self.depends;
        depends.clear();
        depends.resize(order * order, 0);
        for (bit, (i, j)) in open() {
            (depends[i * order + j], depends[j * order + i]) = (bit, bit);
        }
        let (mut rows, mut columns) = self.rows.map_or((all, all), |rows| (rows, all & !rows));
        let mut rest = self.matrix.clone();
        let mut simplest = None;
        for step in 0..=rank {
            if step == self.pivots.len() {
                let places = members(rows).flat_map(|i| members(columns).map(move |j| (i, j)));
                let live = places.filter(|&(i, j)| rest.get(i, j) != Known::Value(0));
                let cost = |&(i, j): &(usize, usize)| {
                    (!rest.get(i, j).is_nonzero(), depends[i * order + j].count_ones())
                };
                let (i, j) = live.min_by_key(cost)?;
                if !rest.get(i, j).is_nonzero() {
                    simplest = Some(depends[i * order + j]);
                    break;
                }
                self.pivots.push((i, j));
            }
            if step == rank {
                break;
            }
            let (row, column) = self.pivots[step];
            (rows, columns) = (rows & !(1 << row), columns & !(1 << column));
            let changed = columns & rest.support(|j| (row, j));
            for i in members(rows & rest.support(|i| (i, column))) {
                let factor = depends[i * order + column] | depends[row * order + column];
                for j in members(changed) {
                    depends[i * order + j] |= factor | depends[row * order + j];
                }
            }
            rest.pivot(row, column);
        }
        open().find(|(bit, _)| simplest.is_some_and(|set| set & bit != 0)).map(|(_, place)| place)
    }

    /// The entries of the matrix, with the simplest value for each that does not matter.
    fn entries(&self, pattern: &Pattern) -> Vec<(usize, usize, u32)> {
        let value = |(i, j, entry)| match self.matrix.get(i, j) {
            Known::Value(value) => (i, j, value),
            _ => (i, j, u32::from(entry == Entry::Nonzero)),
        };
        pattern.entries().map(value).filter(|entry| entry.2 != 0).collect()
    }
}
