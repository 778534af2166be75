//! Greedy forcing for patterns of any order, in nearly linear time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use minrank_proof::{Entry, Force, Pattern};
use minrank_work::Budget;

/// The rows that are taken from the queue between two readings of the clock.
const POLL_INTERVAL: usize = 4_096;

/// A forcing process in which the row that sees the fewest white columns always goes next.
///
/// Ties go to the row that was touched last, which keeps the blue region in one piece. If the
/// time runs out, the forces so far are a process too.
pub(crate) fn greedy(pattern: &Pattern, rng: &mut Rng, budget: &Budget) -> Vec<Force> {
    let order = pattern.order();
    let mut white = vec![true; order];
    let mut seen: Vec<usize> = (0..order).map(|row| pattern.row(row).len()).collect();
    let can_force = |&row: &usize| pattern.row(row).any(|(_, entry)| entry == Entry::Nonzero);
    // The rows that no force has touched wait apart, so that the heap stays in the cache.
    let mut waiting: Vec<_> = (0..order)
        .filter(can_force)
        .map(|row| (Reverse(seen[row] as u32), 0, rng.u32(..), row as u32))
        .collect();
    waiting.sort_unstable();
    let mut queue = BinaryHeap::new();
    let (mut forces, mut left) = (Vec::new(), seen.iter().filter(|&&count| count > 0).count());
    for step in 1.. {
        let late = step % POLL_INTERVAL == 0 && budget.poll().is_err();
        let next = if waiting.last() > queue.peek() { waiting.pop() } else { queue.pop() };
        let Some((Reverse(count), _, _, row)) = next.filter(|_| left > 0 && !late) else {
            break;
        };
        let row = row as usize;
        if count as usize != seen[row] {
            continue;
        }
        let target = pattern.row(row).find(|&(v, entry)| white[v] && entry == Entry::Nonzero);
        let Some((target, _)) = target else { continue };
        forces.push(Force::Single(row, target));
        for (column, _) in pattern.row(row) {
            if std::mem::take(&mut white[column]) {
                left -= 1;
                for (other, _) in pattern.row(column) {
                    seen[other] -= 1;
                    if seen[other] > 0 {
                        let (count, time) = (seen[other] as u32, forces.len() as u32);
                        queue.push((Reverse(count), time, rng.u32(..), other as u32));
                    }
                }
            }
        }
    }
    forces
}
