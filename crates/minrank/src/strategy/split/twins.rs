//! Cuts down large classes of twins.
//!
//! Deleting a twin can lower the minimum rank, so no rule here says that it does not. A few twins
//! of each class are kept, which gives a lower bound as any induced subgraph does. The vector of
//! one of them can be repeated if its diagonal entry matches the entries between the twins, zero or
//! not, which gives a witness. The two usually meet.

use std::collections::HashMap;

use minrank_proof::{Entry, Pattern, Witness};
use minrank_work::Counted;

use crate::construct::sum::SubdirectSum;
use crate::search::{Goal, Next, Task};

/// How many independent twins are kept, and how many adjacent ones.
const KEPT: [(Entry, usize); 2] = [(Entry::Zero, 3), (Entry::Nonzero, 2)];

pub(crate) fn twins(task: &mut Task) -> Counted<Next> {
    let (pattern, order) = (task.pattern, task.order());
    // The vertex whose vector each vertex repeats, and the diagonal entry that this needs.
    let mut source: Vec<usize> = (0..order).collect();
    let mut diagonal = vec![None; order];
    for (between, most) in KEPT {
        let mut classes: HashMap<_, Vec<usize>> = HashMap::new();
        let repeatable = |&v: &usize| [Entry::Free, between].contains(&pattern.entry(v, v));
        let may_repeat = between == Entry::Nonzero || !task.problem.is_psd();
        for v in (0..order).filter(|v| may_repeat && repeatable(v)) {
            if task.dense.is_none() {
                task.budget.spend(1 + pattern.row(v).len() as u64)?;
            }
            let row = pattern.row(v).map(|(w, entry)| (w, if w == v { between } else { entry }));
            let row: Vec<_> = row.filter(|cell| cell.1 != Entry::Zero).collect();
            let class = classes.entry((pattern.entry(v, v), row)).or_default();
            if class.len() < most {
                class.push(v);
            } else {
                (source[v], diagonal[class[0]]) = (class[0], Some(between));
            }
        }
    }
    let kept: Vec<usize> = (0..order).filter(|&v| source[v] == v).collect();
    if kept.len() == order {
        return Ok(Next::Done);
    }
    let smaller = pattern.induced(&kept);
    let fixed = smaller
        .entries()
        .map(|(i, j, entry)| (i, j, diagonal[kept[i]].filter(|_| i == j).unwrap_or(entry)));
    let repeatable = task.smaller(Pattern::new(kept.len(), fixed), Goal::Exact)?;
    let mut done = repeatable.is_decided();
    let repeated = repeatable.witness().and_then(|witness| repeat(task, witness, &kept, &source));
    repeated.map(|witness| task.offer(witness));
    if task.target().is_some() {
        let bounds = task.smaller(smaller, Goal::Exact)?;
        done &= bounds.is_decided();
        task.inherit(kept, &bounds);
    }
    Ok(Next::done_if(done))
}

fn repeat(task: &Task, witness: &Witness, kept: &[usize], source: &[usize]) -> Option<Witness> {
    let mut sum = SubdirectSum::new(&task.problem);
    sum.add(Some(witness), kept).filter(|()| sum.is_exact())?;
    for (i, j, _) in task.pattern.entries().filter(|&(i, j, _)| (source[i], source[j]) != (i, j)) {
        task.context.checking.spend(SubdirectSum::ENTRY_WORK).ok()?;
        sum.copy((source[i], source[j]), (i, j));
    }
    sum.finish(task.pattern)
}
