//! The block that holds all of a matrix, with a long forcing process in it.

use std::cmp::Reverse;

use fastrand::Rng;
use minrank_proof::limits::MAX_BLOCK_SIDE;
use minrank_proof::sat::Block;
use minrank_proof::{Entry, Pattern, Problem};
use minrank_work::{Budget, Counted};

use crate::pattern::dense::{Bits, Dense, with_dense};
use crate::pattern::forcing::process::{Rule, random};
use crate::pattern::forcing::{Limits, Triangular, wavefront};
use crate::pattern::sides::Sides;
use crate::tuning;

/// The block, and the rank that it has if the pattern has `rank`. Of a general matrix it may be
/// `transposed`. `None` if it is too large.
pub(crate) fn whole(
    (pattern, problem): (&Pattern, &Problem),
    rank: usize,
    transposed: bool,
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Option<(Block, usize)>> {
    let sides = Sides::of(pattern, problem);
    let all = || [(); 2].map(|()| (0..pattern.order()).collect());
    let [mut rows, mut columns]: [Vec<usize>; 2] = sides.as_ref().map_or_else(all, Sides::lists);
    if rows.len().max(columns.len()) > MAX_BLOCK_SIDE {
        return Ok(None);
    }
    let found = with_dense!(pattern, &Dense::new(pattern), |dense| {
        let forces = process(dense, sides.as_ref(), rng, budget)?;
        // Among signs, no entry needs scaling, and not every one may have it.
        let ones =
            if pattern.is_signed() { Vec::new() } else { dense.forest(forces.iter().copied()) };
        (forces, ones)
    });
    let Some((mut forces, ones)) = found else { return Ok(None) };
    if transposed {
        std::mem::swap(&mut rows, &mut columns);
        forces = forces.into_iter().rev().map(|(u, v)| (v, u)).collect();
    }
    let rank = (rank >> usize::from(sides.is_some())).min(columns.len());
    forces.truncate(rank);
    rng.shuffle(&mut rows);
    budget.spend((rows.len() * columns.len()) as u64)?;
    let rows = by_zeros(pattern, rows, &forces);
    Ok(Some((Block { rows, columns, forces, ones }, rank)))
}

/// The longest of several processes, within the rows and columns if there are `sides`.
fn process<S: Bits>(
    dense: &Dense<S>,
    sides: Option<&Sides>,
    rng: &mut Rng,
    budget: &Budget,
) -> Counted<Vec<(usize, usize)>> {
    let (rule, given) = (Triangular::new(dense), S::of(sides.into_iter().flat_map(Sides::rows)));
    let limits = Limits { width: tuning::BEAM_WIDTH, below: dense.order + 1, enough: 0 };
    let mut best = rule.pairs(wavefront(&rule, given, limits, budget)?.set.unwrap_or(dense.all()));
    for _ in 0..dense.order {
        let other = random(dense, Rule::Triangular, dense.order, rng, budget)?;
        let other = sides.map(|sides| sides.halve(&other, usize::MAX)).unwrap_or(other);
        best = if other.len() >= best.len() { other } else { best };
    }
    Ok(best)
}

/// Each row has the most zeros at the forced columns, and at those where the rows before it are
/// nonzero. So it is likely to be independent of them, and the echelon form fixes the most.
fn by_zeros(pattern: &Pattern, mut rows: Vec<usize>, forces: &[(usize, usize)]) -> Vec<usize> {
    let mut columns: Vec<usize> = forces.iter().map(|force| force.1).collect();
    let mut sorted: Vec<usize> = forces.iter().map(|force| force.0).collect();
    rows.retain(|row| !sorted.contains(row));
    let mut zeros = vec![0_usize; pattern.order()];
    while !rows.is_empty() {
        for j in columns.drain(..) {
            rows.iter().for_each(|&i| zeros[i] += usize::from(pattern.entry(i, j) == Entry::Zero));
        }
        let place = (0..rows.len()).min_by_key(|&k| Reverse(zeros[rows[k]])).unwrap_or(0);
        let row = rows.remove(place);
        columns.extend(pattern.row(row).find(|cell| cell.1 == Entry::Nonzero).map(|cell| cell.0));
        sorted.push(row);
    }
    sorted
}
