//! A refuted formula, in words. The refutation itself stays in the record.

use minrank_proof::Sat;
use minrank_proof::sat::Encoding;

use super::lower::{Narrator, Scope, conclusion};
use crate::answer::words::plural;
use crate::output::explain::document::{Block, note, paragraph};

impl Narrator {
    pub(super) fn formula(&mut self, scope: &Scope, sat: &Sat) -> Vec<Block> {
        let rank = sat.rank;
        let mut blocks = vec![match sat.encoding.block() {
            Some(block) => paragraph!(
                "Let $C$ be the submatrix on the rows {} and the columns {}, and suppose that $rank C ≤ {rank}$.",
                self.set(scope, &block.rows),
                self.set(scope, &block.columns)
            ),
            None => paragraph!("Suppose that $rank A ≤ {rank}$."),
        }];
        let ones = match &sat.encoding {
            Encoding::Inertia(ones) => ones,
            Encoding::Finite(block)
            | Encoding::Matroid(block)
            | Encoding::Oriented(block)
            | Encoding::Uniform(block) => &block.ones,
        };
        blocks.extend(self.scaling(scope, ones, scope.pattern.is_signed()));
        let spanned = format!(
            "Then the rows of $C$ lie in the row space of a matrix $V$ with {rank} independent rows."
        );
        let relations = "the three-term relations of Grassmann and Plücker, and the relation by Cramer's rule that each row of $C$ satisfies on each";
        let columns = plural(rank + 1, "column", "columns");
        blocks.push(match &sat.encoding {
            Encoding::Finite(_) => paragraph!(
                "Then $C = U*V^[T]$, where each factor has {}, and $U$ can be taken in echelon form. \
                 The field is finite, so that is a propositional formula in their entries.",
                plural(rank, "column", "columns")
            ),
            Encoding::Matroid(_) => paragraph!(
                "{spanned} No sum that vanishes has just one nonzero term. For {relations} {columns}, \
                 that is a propositional formula in which maximal minors of $V$ vanish."
            ),
            Encoding::Oriented(_) => paragraph!(
                "{spanned} A sum that vanishes has terms of both signs or of neither. For {relations} \
                 {columns}, that is a propositional formula in the signs of the maximal minors of $V$."
            ),
            Encoding::Uniform(_) => paragraph!(
                "{spanned} No entry of $C$ must vanish, so after a small change no maximal minor of $V$ \
                 does. A sum that vanishes has terms of both signs or of neither. For {relations} \
                 {columns}, that is a propositional formula in the signs of those minors."
            ),
            Encoding::Inertia(_) => paragraph!(
                "The minors of $A$ satisfy Laplace's expansions and the identity of Desnanot and Jacobi. \
                 The inertias of its principal submatrices interlace, and give the signs of their \
                 determinants. That is a propositional formula in those signs and inertias."
            ),
        });
        let bound = sat.bound(&scope.pattern);
        let doubled = match bound > rank + 1 {
            true => {
                " Between the rows of $C$ the matrix $A$ is zero, so it has at least twice the rank of $C$."
            }
            false => "",
        };
        blocks
            .push(paragraph!("The formula has no solution.{doubled} Hence {}.", conclusion(bound)));
        blocks.push(note!(
            "The record refutes the formula in {} of LRAT, which the checker has followed.",
            plural(sat.lrat.lines().count(), "line", "lines")
        ));
        blocks
    }
}
