//! A leaf at v gives mr = min(1 + mr(H), 2 + mr(H - v)), where H is the graph without the leaf.
//!
//! The first term is for a nonzero diagonal entry at the leaf, and the second for a zero one.

use minrank_proof::{Branch, Entry, Force, Peel, Piece, Proof};
use minrank_work::Counted;

use super::{all_but, can_overlap};
use crate::construct::sum::SubdirectSum;
use crate::search::{Next, Task};

pub(crate) fn pendant(task: &mut Task) -> Counted<Next> {
    let pattern = task.pattern;
    let stem = |leaf: usize| match pattern.neighbours(leaf).take(2).collect::<Vec<_>>()[..] {
        [stem] if pattern.entry(leaf, stem) == Entry::Nonzero => Some((leaf, stem)),
        _ => None,
    };
    let applies = task.dense.is_some() && can_overlap(task) && !task.problem.is_psd();
    let Some((leaf, stem)) = (0..task.order()).find_map(stem).filter(|_| applies) else {
        return Ok(Next::Done);
    };
    let (kept, rest) = (all_but(task, &[leaf]), all_but(task, &[leaf, stem]));

    let offer = |task: &mut Task, mut sum: SubdirectSum, part, vertices| {
        sum.add(part, vertices).and_then(|()| sum.finish(pattern)).map(|whole| task.offer(whole))
    };
    let without = task.part(&rest)?;
    let mut sum = SubdirectSum::new(&task.problem);
    sum.fill_row(pattern, stem, |_| true);
    offer(task, sum, without.witness(), &rest);
    if task.target().is_none() {
        return Ok(Next::Done);
    }

    let with = task.part(&kept)?;
    let mut sum = SubdirectSum::new(&task.problem);
    sum.add_leaf(leaf, stem);
    offer(task, sum, with.witness(), &kept);

    let case = |without, with, rest: &Proof| {
        let piece = Piece { vertices: vec![leaf], cut: Some(stem), without, with, leaf: None };
        Proof::Peel(Box::new(Peel { steps: vec![piece], rest: rest.clone() }))
    };
    let (first, second) = (usize::from(leaf > stem), usize::from(leaf < stem));
    let edge = Proof::Forcing(vec![Force::Single(first, second), Force::Single(second, first)]);
    let zero = case(None, Some(edge), &without.proof);
    let nonzero = case(Some(Proof::Trivial), None, &with.proof);
    let cases = Branch { entry: (leaf, leaf), symmetries: Vec::new(), zero, nonzero };
    task.raise((with.lower + 1).min(without.lower + 2), Proof::Branch(Box::new(cases)));
    Ok(Next::done_if(with.is_decided() && without.is_decided()))
}
