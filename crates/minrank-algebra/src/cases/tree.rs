//! Refutations as trees, and how one is written out as the checker's list of steps.

use std::collections::BTreeMap;

use itertools::Itertools;
use minrank_proof::algebra::Step;

use super::line::{Line, assumptions};

/// A refutation of a case.
pub(super) struct Tree {
    /// The ids of the assumptions made outside it on which it rests, in increasing order.
    assumptions: Vec<usize>,
    shape: Shape,
}

enum Shape {
    /// Steps that refute these lines, as a system of their own.
    Closed { premises: Vec<Line>, steps: Vec<Step> },
    /// Each case's assumption, with its refutation.
    Split(Vec<(Line, Tree)>),
}

impl Tree {
    /// The refutation by a line that is false on its face.
    pub fn absurd(line: Line) -> Tree {
        Tree::closed(&[line], vec![Step::Absurd(0)])
    }

    /// Adopts a refutation of the system of `lines`, keeping only those that it reads.
    pub fn closed(lines: &[Line], mut steps: Vec<Step>) -> Tree {
        let read = steps.iter_mut().flat_map(references).map(|line| *line);
        let read = read.filter(|&line| line < lines.len()).sorted_unstable().dedup().collect_vec();
        for line in steps.iter_mut().flat_map(references) {
            *line = read.binary_search(line).unwrap_or_else(|_| *line - lines.len() + read.len());
        }
        let premises: Vec<Line> = read.iter().map(|&line| lines[line].clone()).collect();
        Tree { assumptions: assumptions(&premises), shape: Shape::Closed { premises, steps } }
    }

    /// Joins the refutations of cases that cover every sign of one polynomial.
    pub fn split(cases: Vec<(Line, Tree)>) -> Tree {
        let outer = cases.iter().flat_map(|(line, tree)| {
            tree.assumptions.iter().copied().filter(|&assumption| assumption != line.id)
        });
        let assumptions = outer.sorted_unstable().dedup().collect();
        Tree { assumptions, shape: Shape::Split(cases) }
    }

    pub fn rests_on(&self, assumption: &Line) -> bool {
        self.assumptions.contains(&assumption.id)
    }

    /// The steps, for a system of `given` lines.
    pub fn steps(&self, given: usize) -> Vec<Step> {
        let mut needed = BTreeMap::new();
        self.collect(&mut needed);
        let mut writer = Writer {
            derived: BTreeMap::new(),
            numbers: (0..given).map(|line| (line, line)).collect(),
            steps: Vec::new(),
        };
        for line in needed.into_values() {
            writer.derived.entry(line.assumptions.last().copied()).or_default().push(line);
        }
        writer.case(None, self, given);
        writer.steps
    }

    /// Adds every derived line that this tree needs, by id.
    fn collect<'a>(&'a self, needed: &mut BTreeMap<usize, &'a Line>) {
        match &self.shape {
            Shape::Split(cases) => cases.iter().for_each(|(_, tree)| tree.collect(needed)),
            Shape::Closed { premises, .. } => {
                let mut pending: Vec<&Line> = premises.iter().collect();
                while let Some(line) = pending.pop() {
                    if let Some((_, premises)) = &line.origin
                        && needed.insert(line.id, line).is_none()
                    {
                        pending.extend(premises);
                    }
                }
            }
        }
    }
}

struct Writer<'a> {
    /// The lines by their innermost assumption. Each is written as soon as that is made, so that
    /// all the cases below share it.
    derived: BTreeMap<Option<usize>, Vec<&'a Line>>,
    /// The checker's number for each id.
    numbers: BTreeMap<usize, usize>,
    steps: Vec<Step>,
}

impl Writer<'_> {
    fn case(&mut self, assumption: Option<usize>, tree: &Tree, mut count: usize) {
        for line in self.derived.remove(&assumption).unwrap_or_default() {
            if let Some((step, premises)) = &line.origin {
                self.write(step, premises, count);
                self.numbers.insert(line.id, count);
                count += 1;
            }
        }
        match &tree.shape {
            Shape::Closed { premises, steps } => {
                steps.iter().for_each(|step| self.write(step, premises, count));
            }
            Shape::Split(cases) => {
                let signs = cases.iter().map(|(line, _)| line.signs()).collect();
                self.steps.push(Step::Cases { poly: cases[0].0.poly().clone(), signs });
                for (line, tree) in cases {
                    self.numbers.insert(line.id, count);
                    self.case(Some(line.id), tree, count + 1);
                }
            }
        }
    }

    fn write(&mut self, step: &Step, premises: &[Line], count: usize) {
        let mut step = step.clone();
        for line in references(&mut step) {
            *line = match premises.get(*line) {
                Some(premise) => self.numbers[&premise.id],
                None => *line - premises.len() + count,
            };
        }
        self.steps.push(step);
    }
}

/// The line numbers in a step.
pub fn references(step: &mut Step) -> Vec<&mut usize> {
    match step {
        Step::Sum(terms) => terms.iter_mut().map(|(_, line)| line).collect(),
        Step::Product(lines) | Step::Sturm { lines, .. } | Step::Trusted { lines, .. } => {
            lines.iter_mut().collect()
        }
        Step::Quotient { line, by } => by.iter_mut().chain([line]).collect(),
        Step::Factor { line, .. } | Step::Absurd(line) => vec![line],
        Step::Remainder { line, by, leading, .. } => leading.iter_mut().chain([line, by]).collect(),
        Step::Meet(first, second) => vec![first, second],
        Step::Square(_) | Step::Cases { .. } => Vec::new(),
    }
}
