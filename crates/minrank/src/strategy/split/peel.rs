//! Takes a graph apart at its components and cut vertices, in one pass from the outside in.
//!
//! A branch W at a cut vertex v has the spread mr(W + v) - mr(W). With spread 0 the branch is
//! dropped, with 2 it takes v along, and with 1 it is replaced by a leaf. Each block is thus solved
//! at most twice, with at most one leaf at each vertex, and a forest takes linear time. The checker's
//! rule `peel` states the theorem.

use std::sync::Arc;

use minrank_proof::{Entry, Peel, Piece, Proof, Witness};
use minrank_work::Counted;

use super::can_overlap;
use crate::construct::sum::SubdirectSum;
use crate::pattern::blocks::{Block, blocks};
use crate::search::{Bounds, Next, Task};

/// How the matrix of a piece is put back.
enum Kind {
    /// It is a component.
    Component,
    /// Its matrix with the cut vertex is added.
    Overlap,
    /// Its matrix without the cut vertex is added, and the cut vertex gets any row.
    Absorb,
    /// One of the last two, as the diagonal entry of this leaf decides.
    Leaf(usize),
}

struct Step {
    kind: Kind,
    vertices: Vec<usize>,
    cut: Option<usize>,
    without: Option<Arc<Bounds>>,
    with: Option<Arc<Bounds>>,
}

struct Peeler<'a, 'b> {
    task: &'a Task<'b>,
    present: Vec<bool>,
    /// For each vertex, the leaf that stands for its branches so far.
    leaves: Vec<Option<usize>>,
    steps: Vec<Step>,
}

pub(crate) fn peel(task: &mut Task) -> Counted<Next> {
    let order = task.order();
    let mut peeler =
        Peeler { task, present: vec![true; order], leaves: vec![None; order], steps: Vec::new() };
    let (overlap, mut component) = (can_overlap(task), Vec::new());
    for Block { top, mut vertices } in blocks(task.pattern, None) {
        if !overlap {
            component.append(&mut vertices);
            vertices = if top.is_none() { std::mem::take(&mut component) } else { Vec::new() };
        }
        vertices.retain(|&v| peeler.present[v]);
        let leaves: Vec<usize> = vertices.iter().filter_map(|&v| peeler.leaves[v]).collect();
        vertices.extend(leaves);
        if vertices.len() == order {
            return Ok(Next::Done);
        }
        if !vertices.is_empty() {
            peeler.take(vertices, top)?;
        }
    }
    let steps = peeler.steps;
    let (gains, pieces): (Vec<usize>, _) = steps.iter().map(Step::piece).unzip();
    let peel = Peel { steps: pieces, rest: Proof::Trivial };
    task.raise(gains.into_iter().fold(0, usize::saturating_add), Proof::Peel(Box::new(peel)));
    if let Some(witness) = assemble(task, &steps) {
        task.offer(witness);
    }
    let decided =
        |step: &Step| step.without.iter().chain(&step.with).all(|bounds| bounds.is_decided());
    Ok(Next::done_if(steps.iter().all(decided)))
}

impl Peeler<'_, '_> {
    fn take(&mut self, mut vertices: Vec<usize>, top: Option<usize>) -> Counted<()> {
        let (task, pattern) = (self.task, self.task.pattern);
        let cut = top.filter(|&top| self.present[top]);
        vertices.sort_unstable();
        let neighbour = cut.and_then(|cut| {
            vertices.iter().copied().find(|&w| pattern.entry(w, cut) == Entry::Nonzero)
        });
        if let (Some(cut), Some(leaf), 1, false) =
            (cut, neighbour, vertices.len(), task.problem.is_psd())
        {
            return self.attach(leaf, cut);
        }
        let without =
            if cut.is_some() && task.problem.is_psd() { None } else { Some(task.part(&vertices)?) };
        let with = cut.map(|cut| task.part(&joined(&vertices, cut))).transpose()?;
        let both = with.as_ref().zip(without.as_ref());
        let spread = both.map(|(with, without)| with.lower.saturating_sub(without.lower));
        let kind = match (cut, spread, neighbour) {
            (None, ..) => Kind::Component,
            (_, Some(2..), _) => Kind::Absorb,
            (_, Some(1), Some(leaf)) => Kind::Leaf(leaf),
            _ => Kind::Overlap,
        };
        self.push(Step { kind, vertices, cut, without, with });
        match (&self.steps[self.steps.len() - 1].kind, cut) {
            (&Kind::Leaf(leaf), Some(cut)) => self.attach(leaf, cut),
            (Kind::Absorb, Some(cut)) => {
                self.leaves[cut].take().map_or(Ok(()), |leaf| self.take(vec![leaf], None))
            }
            _ => Ok(()),
        }
    }

    /// Leaves `leaf` at `cut`. Two leaves together have spread 2.
    fn attach(&mut self, leaf: usize, cut: usize) -> Counted<()> {
        (self.present[leaf], self.leaves[leaf]) = (true, None);
        let Some(other) = self.leaves[cut].replace(leaf) else { return Ok(()) };
        self.leaves[cut] = None;
        let vertices = vec![leaf.min(other), leaf.max(other)];
        let solve = |vertices: &[usize]| self.task.part(vertices).map(Some);
        let (without, with) = (solve(&vertices)?, solve(&joined(&vertices, cut))?);
        self.push(Step { kind: Kind::Absorb, vertices, cut: Some(cut), without, with });
        Ok(())
    }

    fn push(&mut self, step: Step) {
        let absorbed = step.cut.filter(|_| matches!(step.kind, Kind::Absorb));
        step.vertices.iter().chain(&absorbed).for_each(|&v| self.present[v] = false);
        self.steps.push(step);
    }
}

impl Step {
    /// The step of the proof, and what it adds to the bound.
    fn piece(&self) -> (usize, Piece) {
        let (without, with, leaf) = match self.kind {
            Kind::Leaf(leaf) => (&self.without, &self.with, Some(leaf)),
            Kind::Component | Kind::Overlap if self.without.is_some() => {
                (&self.without, &None, None)
            }
            _ => (&None, &self.with, None),
        };
        let gain = without.iter().chain(with).next().map_or(0, |bounds| bounds.lower);
        let [without, with] =
            [without, with].map(|side| side.as_ref().map(|bounds| bounds.proof.clone()));
        (gain, Piece { vertices: self.vertices.clone(), cut: self.cut, without, with, leaf })
    }
}

/// Undoes the steps, the last one first.
fn assemble(task: &Task, steps: &[Step]) -> Option<Witness> {
    let mut sum = SubdirectSum::new(&task.problem);
    sum.reserve(task.pattern.entries().count());
    let mut present = vec![false; task.order()];
    for Step { kind, vertices, cut, without, with } in steps.iter().rev() {
        task.context.checking.spend(SubdirectSum::ENTRY_WORK * vertices.len() as u64).ok()?;
        vertices.iter().chain(cut).for_each(|&v| present[v] = true);
        let overlap = match (kind, cut) {
            (&Kind::Leaf(leaf), &Some(cut)) => sum.remove_leaf(leaf, cut),
            _ => matches!(kind, Kind::Overlap),
        };
        match (*cut, overlap) {
            (Some(cut), true) => sum.add(with.as_ref()?.witness(), &joined(vertices, cut))?,
            _ => sum.add(without.as_ref()?.witness(), vertices)?,
        }
        match (kind, *cut) {
            (Kind::Absorb, Some(cut)) => sum.fill_row(task.pattern, cut, |w| present[w]),
            (Kind::Leaf(_), Some(cut)) if !overlap => {
                let joins = |&&w: &&usize| task.pattern.entry(w, cut) == Entry::Nonzero;
                vertices.iter().filter(joins).for_each(|&w| sum.set(w, cut, SubdirectSum::one()));
            }
            _ => {}
        }
    }
    sum.finish(task.pattern)
}

fn joined(vertices: &[usize], cut: usize) -> Vec<usize> {
    let (before, after) = vertices.split_at(vertices.partition_point(|&v| v < cut));
    [before, &[cut], after].concat()
}
