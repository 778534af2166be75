//! Blocks of ones, where no row and no column has two entries that must be nonzero.
//!
//! Such entries may share a block if the entries across from them may be nonzero. For Haemers' bound
//! that is a partition of the graph into cliques. A greedy partition is made again and again, with
//! the classes of the last one kept together, and so never gets worse.

use itertools::iproduct;
use minrank_proof::Entry;
use minrank_work::Counted;

use crate::pattern::sides::Sides;
use crate::search::{Next, Task};
use crate::tuning;

pub(crate) fn partition(task: &mut Task) -> Counted<Next> {
    let pattern = task.pattern;
    if task.problem.is_plain() {
        return Ok(Next::Done);
    }
    let sides = Sides::of(pattern, &task.problem);
    let is_needed = |&(i, j, entry): &(usize, usize, Entry)| entry == Entry::Nonzero && i <= j;
    let oriented = |(i, j, _)| {
        if sides.as_ref().is_none_or(|sides| sides.is_row(i)) { (i, j) } else { (j, i) }
    };
    let mut entries: Vec<(usize, usize)> =
        pattern.entries().filter(is_needed).map(oriented).collect();
    let is_crowded = |v| pattern.row(v).filter(|cell| cell.1 == Entry::Nonzero).count() > 1;
    if (0..task.order()).any(is_crowded) || sides.is_none() && entries.iter().any(|(i, j)| i != j) {
        return Ok(Next::Done);
    }
    let fit = |(a, b): (usize, usize), (c, d): (usize, usize)| {
        pattern.entry(a, d) != Entry::Zero && pattern.entry(c, b) != Entry::Zero
    };
    let mut fewest = usize::MAX;
    while task.target().is_some() && task.turn < tuning::PARTITION_TURNS {
        let mut classes: Vec<Vec<(usize, usize)>> = Vec::new();
        for &entry in &entries {
            task.budget.spend(1 + classes.len() as u64)?;
            match classes.iter_mut().find(|class| class.iter().all(|&other| fit(entry, other))) {
                Some(class) => class.push(entry),
                None => classes.push(vec![entry]),
            }
        }
        if classes.len() < fewest {
            fewest = classes.len();
            let places =
                classes.iter().flat_map(|class| iproduct!(class, class).map(|(a, b)| (a.0, b.1)));
            let ones = places.filter(|(i, j)| sides.is_some() || i <= j);
            task.offer_units(ones.map(|(i, j)| (i.min(j), i.max(j))));
        }
        task.budget.spend(1)?;
        task.rng.shuffle(&mut classes);
        entries = classes.concat();
    }
    Ok(Next::Done)
}
