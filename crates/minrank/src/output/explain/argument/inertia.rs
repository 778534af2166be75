//! The inertia set: its staircase, a matrix at each corner, and a proof for each pair outside.

use super::lower::{Narrator, Scope, Told};
use super::upper;
use crate::InertiaSet;
use crate::answer::words::describe;
use crate::output::explain::document::{Block, note, paragraph};
use crate::output::explain::prose::prose;

/// The largest order whose staircase is drawn.
const MAX_DRAWN: usize = 30;

impl Narrator {
    pub(super) fn inertia(&mut self, set: &InertiaSet) -> Told {
        let order = set.graph().order();
        let mirror = if set.is_symmetric() { " Negation swaps $p$ and $q$." } else { "" };
        let mut blocks = vec![paragraph!(
            "The inertia set holds the pair $(p, q)$ if some matrix in $S(G)$ has $p$ positive and \
             $q$ negative eigenvalues. Either may be raised as \
             long as $p + q ≤ {order}$ (Barrett, Hall and Loewy, 2009).{mirror} So the set is a staircase, \
             fixed by its corners and by the greatest pairs outside it."
        )];
        blocks.push(if order <= MAX_DRAWN {
            let row = |q| (0..=order - q).map(|p| set.contains(p, q)).collect();
            Block::Staircase((0..=order).map(row).collect())
        } else {
            note!("Abridged: the staircase is too large to draw.")
        });
        if !set.is_decided() {
            blocks.push(note!("The pairs that nothing below settles are not decided here."));
        }
        let mut cases = Vec::new();
        for ((p, q), answer) in set.corners() {
            let title = prose!("$({p}, {q})$ is in the set.");
            let Some(witness) = answer.witness().filter(|_| order > 0) else { continue };
            let scope = Scope::of(answer);
            cases.push(self.case(title, |inner| upper::blocks(witness, &scope, &inner.limits))?);
        }
        for ((p, q), answer) in set.outside() {
            let title = prose!("$({p}, {q})$ is not in the set, nor is any pair below it.");
            cases.push(self.case(title, |inner| {
                let class = describe(answer.problem());
                let mut body = vec![paragraph!("Let $A$ be in $S(G)$, and among the {class}.")];
                body.extend(inner.prove(&Scope::of(answer), answer.proof())?);
                Ok(body)
            })?);
        }
        blocks.extend(self.lemmas());
        blocks.extend(cases);
        Ok(blocks)
    }
}
