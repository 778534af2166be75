//! The argument by cases on the signs of the edges.

use minrank_proof::{Balance, Case};

use super::abridged;
use super::lemma;
use super::lower::{Narrator, Scope, conclusion};
use crate::answer::words::plural;
use crate::output::explain::document::{Block, paragraph};

impl Narrator {
    pub(super) fn balance(&mut self, scope: &Scope, tree: &Balance, bound: usize) -> Vec<Block> {
        let mut blocks = Vec::from_iter(self.scaling(scope, &tree.ones, false));
        let (mut left, lemma) = (tree.cases.len().div_ceil(2), self.cite(lemma::BALANCE));
        blocks.push(paragraph!(
            "Every choice of signs for the other edges falls under one of {}. Apply {lemma} to each.",
            plural(left, "case", "cases")
        ));
        let mut signs: Vec<(usize, usize, bool)> = Vec::new();
        for case in &tree.cases {
            match case {
                &Case::Sign(i, j) => signs.push((i, j, true)),
                Case::Forcing { .. } if !self.has_room() => break,
                Case::Forcing { blue, forces } => {
                    let sign = |&(i, j, positive): &(usize, usize, bool)| {
                        format!("${} {} 0$", scope.entry(i, j), if positive { ">" } else { "<" })
                    };
                    let force = |(u, forced): &(usize, Vec<usize>)| match forced[..] {
                        [v] => scope.force(*u, v),
                        _ => format!("${} →$ {}", scope.vertex(*u), self.set(scope, forced)),
                    };
                    let given = self.limits.list(signs.iter().map(sign));
                    let given = if signs.is_empty() { "any signs" } else { &given };
                    blocks.push(paragraph!(
                        "With {given}, colour {} blue. Then {}.",
                        self.set(scope, blue),
                        self.limits.list(forces.iter().map(force))
                    ));
                    left -= 1;
                    while signs.pop_if(|sign| !sign.2).is_some() {}
                    signs.last_mut().into_iter().for_each(|sign| sign.2 = false);
                }
            }
        }
        blocks.extend(abridged(left, "case", "cases"));
        blocks.push(paragraph!("In every case {}.", conclusion(bound)));
        blocks
    }
}
