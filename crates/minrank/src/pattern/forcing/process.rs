//! Random forcing processes, built from the last force backward.
//!
//! The complete searches want many long processes to choose from, not one that is proved longest.

use fastrand::Rng;
use minrank_proof::{Force, Proof};
use minrank_work::{Budget, Counted};

use crate::pattern::dense::{Bits, Dense, members, size};

/// Forces (row, column), in the order in which they happen.
pub(crate) type Process = Vec<(usize, usize)>;

/// Which forces are allowed.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Rule {
    /// The row may see no column that is forced later.
    Triangular,
    /// The row may see no other such column in the component of the one that it forces.
    Semidefinite,
}

impl Rule {
    /// The proof that the rank is at least the length of a process.
    pub fn proof(self, process: Process) -> Proof {
        match self {
            Rule::Semidefinite => Proof::Semidefinite(process),
            Rule::Triangular => {
                Proof::Forcing(process.into_iter().map(|(u, v)| Force::Single(u, v)).collect())
            }
        }
    }
}

/// A process that cannot be extended, or that has `most` forces.
pub(crate) fn random<S: Bits>(
    dense: &Dense<S>,
    rule: Rule,
    most: usize,
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Process> {
    let mut process = Process::new();
    // The columns forced later, in groups, each with the rows that see it.
    let mut groups: Vec<(S, S)> = Vec::new();
    let (mut white, mut blocked) = (S::EMPTY, S::EMPTY);
    let noise = rng.usize(2..=10);
    while process.len() < most {
        let blocked_for = |v: usize| match rule {
            Rule::Triangular => blocked,
            Rule::Semidefinite => {
                let touched = groups.iter().filter(|group| group.0.meets(dense.maybe[v]));
                touched.fold(S::EMPTY, |rows, group| rows | group.1)
            }
        };
        // A column is cheap if it blocks few rows that could still force.
        let options = members(dense.all() & !white).filter_map(|v| {
            let open = !blocked_for(v);
            let cost = 4 * size(dense.maybe[v] & open) + rng.usize(..=2 * noise);
            dense.nonzero[v].meets(open).then_some((cost, v, dense.nonzero[v] & open))
        });
        let Some((_, v, rows)) = options.min_by_key(|option| option.0) else {
            break;
        };
        let row = members(rows).nth(rng.usize(..size(rows))).unwrap_or(v);
        process.push((row, v));
        (white, blocked) = (white | S::one(v), blocked | dense.maybe[v]);
        if rule == Rule::Semidefinite {
            let touched = groups.extract_if(.., |group| group.0.meets(dense.maybe[v]));
            let merged = touched.fold((S::one(v), dense.maybe[v]), |a, b| (a.0 | b.0, a.1 | b.1));
            groups.push(merged);
        }
    }
    budget.spend((1 + process.len() * dense.order / 8) as u64)?;
    process.reverse();
    Ok(process)
}

/// The longest of some random processes, stopping at the first with `most` forces.
pub(crate) fn longest<S: Bits>(
    dense: &Dense<S>,
    rule: Rule,
    (most, tries): (usize, usize),
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Process> {
    let mut best = Process::new();
    for _ in 0..tries {
        let process = random(dense, rule, most, rng, budget)?;
        if process.len() > best.len() {
            best = process;
        }
        if best.len() == most {
            break;
        }
    }
    Ok(best)
}

/// About how many terms the equations have that elimination along a process leaves.
pub(crate) fn terms<S: Bits>(dense: &Dense<S>, rule: Rule, process: &Process) -> f64 {
    let order = dense.order;
    let mut counts: Vec<f64> =
        (0..order * order).map(|k| f64::from(dense.maybe[k / order].has(k % order))).collect();
    let (mut rows, mut columns) = (dense.all(), dense.all());
    let mut eliminate = |row: usize, column: usize| {
        (rows, columns) = (rows.without(row), columns.without(column));
        for i in members(rows) {
            let scale = counts[i * order + column];
            for j in members(columns).filter(|_| scale > 0.0) {
                counts[i * order + j] += scale * counts[row * order + j];
            }
        }
    };
    match rule {
        Rule::Triangular => process.iter().for_each(|&(row, column)| eliminate(row, column)),
        Rule::Semidefinite => process.iter().rev().for_each(|&(_, pivot)| eliminate(pivot, pivot)),
    }
    let places = members(rows).flat_map(|i| members(columns).map(move |j| (i, j)));
    let equations = places.filter(|&(i, j)| rule == Rule::Triangular || i < j);
    equations.map(|(i, j)| counts[i * order + j]).sum()
}
