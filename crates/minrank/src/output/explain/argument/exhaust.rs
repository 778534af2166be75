//! Exhaustion over a finite field, in words.

use std::slice::Iter;

use minrank_exact::FiniteField;
use minrank_proof::{Exhaust, Node, Partial, Rejection, RuleError};

use super::abridged;
use super::lower::{Narrator, Scope, Told, conclusion};
use crate::answer::cells::in_t;
use crate::answer::words::plural;
use crate::construct::scalars::finite_field;
use crate::output::explain::document::{Block, paragraph};
use crate::output::explain::prose::prose;

/// A tree that is being told.
struct Search<'a> {
    field: &'a FiniteField,
    /// What is known of each entry at the root.
    root: Partial<'a>,
    nodes: Iter<'a, Node>,
    cut: bool,
}

impl Narrator {
    pub(super) fn exhaust(&mut self, scope: &Scope, tree: &Exhaust, bound: usize) -> Told {
        let rejected = |cause| Rejection::Rule { rule: "exhaust", cause };
        let field =
            finite_field(&scope.problem).ok_or(rejected(RuleError::Scope("finite fields")))?;
        let root =
            Partial::new(&scope.pattern, &scope.problem, &field, &tree.ones).map_err(rejected)?;
        let cases = tree.nodes.iter().filter(|node| matches!(node, Node::Pivots(_))).count();
        let generator = match field.degree() {
            1 => String::new(),
            _ => format!(" Here $t$ is a root of ${}$.", in_t(field.modulus())),
        };
        let mut blocks = Vec::from_iter(self.scaling(scope, &tree.ones, false));
        blocks.push(paragraph!(
            "The field is finite, so the values of an entry can be tried in turn. That leaves {}. \
             In each, Gaussian elimination at the places listed, in order, meets a nonzero pivot \
             every time, whatever the remaining entries are.{generator}",
            plural(cases, "case", "cases")
        ));
        let mut search = Search { field: &field, root, nodes: tree.nodes.iter(), cut: false };
        blocks.extend(self.node(scope, &mut search)?);
        let left = if search.cut { search.nodes.len() } else { 0 };
        blocks.extend(abridged(left, "node of this tree", "nodes of this tree"));
        blocks.push(paragraph!("In every case {}.", conclusion(bound)));
        Ok(blocks)
    }

    fn node(&mut self, scope: &Scope, search: &mut Search) -> Told {
        let mut blocks = Vec::new();
        match search.nodes.next() {
            Some(Node::Pivots(pivots)) => {
                let place = |&(i, j)| format!("({}, {})", scope.vertex(i), scope.vertex(j));
                let places = self.limits.list(pivots.iter().map(place));
                let count = plural(pivots.len(), "pivot", "pivots");
                blocks.push(paragraph!("{count}: {places}."));
            }
            Some(&Node::Values(i, j)) => {
                for value in search.root.values(i, j).into_iter().flatten() {
                    search.cut = search.cut || !self.has_room();
                    if search.cut {
                        break;
                    }
                    let value = in_t(&search.field.coefficients(value));
                    let title = prose!("Case ${} = {value}$.", scope.entry(i, j));
                    blocks.push(self.case(title, |inner| inner.node(scope, search))?);
                }
            }
            None => {}
        }
        Ok(blocks)
    }
}
