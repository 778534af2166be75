//! The arguments that use the strong Arnold property.

use minrank_proof::{Proof, Supergraph, components};

use super::lemma;
use super::lower::{Narrator, Scope, Told, conclusion};
use crate::answer::words::plural;
use crate::output::explain::document::{Block, paragraph};

impl Narrator {
    pub(super) fn supergraph(&mut self, scope: &Scope, larger: &Supergraph) -> Told {
        let edges =
            larger.edges.iter().map(|&(u, v)| format!("${}–{}$", scope.vertex(u), scope.vertex(v)));
        let (edges, lemma) = (self.limits.list(edges), self.cite(lemma::SUPERGRAPH));
        let mut blocks = vec![paragraph!(
            "By {lemma}, replace $A$ by a matrix of the same rank whose graph has {} more: {edges}.",
            plural(larger.edges.len(), "edge", "edges")
        )];
        let inner = Scope { pattern: larger.of(&scope.pattern), ..scope.clone() };
        blocks.extend(self.prove(&inner, &larger.proof)?);
        Ok(blocks)
    }

    pub(super) fn components(&mut self, scope: &Scope, proofs: &[Proof], bound: usize) -> Told {
        let lemma = self.cite(lemma::COMPONENTS);
        let mut blocks =
            vec![paragraph!("By {lemma}, the nullity is that of the block of one component.")];
        for (vertices, proof) in
            components(&scope.pattern).iter().zip(proofs).take(self.limits.members)
        {
            let inner = scope.induced(vertices);
            let bound = conclusion(inner.bound(proof)?);
            let title = format!("For the block on {}, {bound}.", self.set(scope, vertices));
            blocks.push(self.claim(&title, &inner, proof)?);
        }
        let omitted = proofs.len().saturating_sub(self.limits.members);
        blocks.extend(super::abridged(omitted, "component", "components"));
        blocks.push(paragraph!("For the whole matrix, then, {}.", conclusion(bound)));
        Ok(blocks)
    }

    pub(super) fn dimension(&mut self, scope: &Scope, nullity: usize, bound: usize) -> Vec<Block> {
        let edges = plural(crate::pattern::edges(&scope.pattern).len(), "edge", "edges");
        vec![paragraph!(
            "The graph has {edges}, so by {} the nullity is at most {nullity}, and {}.",
            self.cite(lemma::DIMENSION),
            conclusion(bound)
        )]
    }

    pub(super) fn drawing(
        &mut self,
        scope: &Scope,
        around: &[Vec<usize>],
        on_torus: bool,
        bound: usize,
    ) -> Vec<Block> {
        let name = |v: usize| if v < scope.order() { scope.vertex(v) } else { "$∞$".to_owned() };
        let list = |(v, list): (usize, &Vec<usize>)| {
            format!("{} ({})", name(v), self.limits.list(list.iter().map(|&w| name(w))))
        };
        let lists = self.limits.list(around.iter().enumerate().map(list));
        let (opening, kind) = match around.len() > scope.order() {
            true => ("Join a new vertex $∞$ to all the others. ", "outerplanar"),
            false => ("", if on_torus { "toroidal" } else { "planar" }),
        };
        vec![paragraph!(
            "{opening}Draw the neighbours of each vertex around it in this order: {lists}. The faces \
             that this traces fit Euler's formula, so the graph is {kind}. By {}, {}.",
            self.cite(if on_torus { lemma::TOROIDAL } else { lemma::PLANAR }),
            conclusion(bound)
        )]
    }
}
