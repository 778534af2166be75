//! Semidefinite forcing in each case of the signs of the edges.
//!
//! Let a null vector of a real semidefinite matrix be zero on the blue vertices. Take a blue u and a
//! white set P, such that no component of the other white vertices sees two vertices of P and u. The
//! Schur complement of those components changes only the diagonal of the block on P and u, and
//! leaves it semidefinite, with the same null vector. Suppose that the block is connected, and that
//! changing the signs of some rows and columns makes all its edges negative. By Perron and
//! Frobenius, the vector is then zero on all of it or on none. So u forces P. If P is one vertex,
//! this is the usual semidefinite force. The rule needs format 2.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub(super) use super::no_premises as premises;
use super::{Checker, Fault, IMPOSSIBLE};
use crate::limits::ITEM_WORK;
use crate::require::{forest, increasing, vertex};
use crate::{Entry, Pattern, RuleError};

/// The cost of looking at one row or entry.
const VISIT_COST: u64 = 50;

/// A tree of cases on the signs of some entries.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Balance {
    /// A forest of nonzero entries that are scaled to 1.
    pub ones: Vec<(usize, usize)>,
    /// The cases, in preorder.
    pub cases: Vec<Case>,
}

/// A node of a [`Balance`] tree.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case", deny_unknown_fields)]
pub enum Case {
    /// A subtree follows in which this entry is positive, and then one in which it is negative.
    Sign(usize, usize),
    /// A leaf: from these blue vertices, the forces leave nothing white.
    Forcing {
        /// In increasing order.
        blue: Vec<usize>,
        /// Each has its forcer, and the forced vertices in increasing order.
        forces: Vec<(usize, Vec<usize>)>,
    },
}

/// Whether each entry (i, j) with i < j whose sign is known is positive.
type Signs = BTreeMap<(usize, usize), bool>;

fn sorted((i, j): (usize, usize)) -> (usize, usize) {
    (i.min(j), i.max(j))
}

pub(super) fn bound(tree: &Balance, checker: Checker) -> Result<usize, Fault> {
    let Checker { pattern, problem, meter, .. } = checker;
    if !problem.is_psd() || problem.is_hermitian() {
        return Err(RuleError::Scope("real semidefinite matrices").into());
    }
    // The rule reads no sign of the pattern, so it speaks of the matrices with any signs.
    forest(pattern, problem.invariances(false), &tree.ones)?;
    let mut signs: Signs = tree.ones.iter().map(|&entry| (sorted(entry), true)).collect();
    let (mut open, mut least) = (Vec::new(), IMPOSSIBLE);
    for (step, case) in tree.cases.iter().enumerate() {
        meter.refill(1, ITEM_WORK);
        let (blue, forces) = match case {
            &Case::Sign(i, j) => {
                if pattern.entry(vertex(pattern, i)?, vertex(pattern, j)?) != Entry::Nonzero {
                    return Err(RuleError::MayBeZero(i, j).into());
                } else if i == j || signs.insert(sorted((i, j)), true).is_some() {
                    return Err(RuleError::Step(step, "the entry has a sign already").into());
                }
                open.push(sorted((i, j)));
                continue;
            }
            Case::Forcing { blue, forces } => (blue, forces),
        };
        increasing(pattern, blue)?;
        meter.charge(pattern.weight().saturating_mul(1 + forces.len()), VISIT_COST)?;
        let mut white = vec![true; pattern.order()];
        blue.iter().for_each(|&v| white[v] = false);
        for (u, forced) in forces {
            increasing(pattern, forced)?;
            force(pattern, &signs, &mut white, vertex(pattern, *u)?, forced)
                .map_err(|why| RuleError::Step(step, why))?;
        }
        if white.contains(&true) {
            return Err(RuleError::Step(step, "a vertex stays white").into());
        }
        least = least.min(pattern.order() - blue.len());
        while let Some(entry) = open.pop_if(|entry| !signs[entry]) {
            signs.remove(&entry);
        }
        let Some(&entry) = open.last() else {
            let surplus = RuleError::Step(step + 1, "the tree is complete");
            return if step + 1 == tree.cases.len() { Ok(least) } else { Err(surplus.into()) };
        };
        signs.insert(entry, false);
    }
    Err(RuleError::Open.into())
}

/// Turns the `forced` vertices blue, if u may force them.
fn force(
    pattern: &Pattern,
    signs: &Signs,
    white: &mut [bool],
    u: usize,
    forced: &[usize],
) -> Result<(), &'static str> {
    if white[u] || !forced.iter().all(|&v| std::mem::take(&mut white[v])) {
        return Err("a force does not go from blue to white");
    }
    // The vertex of the block that each white one hangs from, and whether each of the block changes sign.
    let mut roots = vec![None; pattern.order()];
    let (mut changes, mut stack) = (BTreeMap::from([(u, false)]), vec![(u, u)]);
    while let Some((a, root)) = stack.pop() {
        for b in pattern.neighbours(a) {
            if white[b] {
                match roots[b].replace(root) {
                    None => stack.push((b, root)),
                    Some(other) if other != root => {
                        return Err("a white path joins two vertices of a force");
                    }
                    Some(_) => {}
                }
            } else if a == root && (b == u || forced.binary_search(&b).is_ok()) {
                let single = forced.len() == 1 && pattern.entry(a, b) == Entry::Nonzero;
                let positive = signs.get(&sorted((a, b))).copied().or(single.then_some(true));
                let change =
                    changes[&a] != positive.ok_or("a force has an edge of unknown sign")?;
                match changes.insert(b, change) {
                    None => stack.push((b, b)),
                    Some(other) if other != change => {
                        return Err("the edges of a force cannot all be made negative");
                    }
                    Some(_) => {}
                }
            }
        }
    }
    if changes.len() == forced.len() + 1 { Ok(()) } else { Err("a force is not connected") }
}
