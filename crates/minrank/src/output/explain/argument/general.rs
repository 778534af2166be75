//! Matrices with no symmetry, and determinants that cannot vanish.

use minrank_proof::{Determinant, Witness};

use super::lower::{Narrator, Scope};
use super::{Limits, MAX_ROWS, abridged, array, upper};
use crate::Answer;
use crate::answer::cells::Cells;
use crate::answer::words::plural;
use crate::output::explain::document::{Block, paragraph};

/// The matrix that gives the upper bound. The columns are the vertices after the rows.
pub(super) fn upper(
    answer: &Answer,
    rank: usize,
    witness: &Witness,
    limits: &Limits,
) -> Vec<Block> {
    let (height, width) = (answer.graph().rows(), answer.graph().order());
    let cells = Cells::new(witness, answer.problem());
    let mut blocks = vec![match witness.as_enclosure() {
        Some(_) => paragraph!(
            "A matrix in $S(G)$ of rank at most {rank} lies within $10^[-12]$ of this matrix $B$, \
             relatively. The record gives it to far more digits, and the checker has bounded the \
             residual of its equations and the least singular value of their Jacobian in exact \
             arithmetic. By Brouwer's theorem, a true solution is that near."
        ),
        None => paragraph!(
            "This matrix $B$ is in $S(G)$. Elimination in exact arithmetic finds {}.{}",
            plural(rank, "pivot", "pivots"),
            upper::generator(witness)
        ),
    }];
    let row = |i| (0..width).map(|j| cells.get(i, j).to_owned()).collect();
    let drawn = (height.max(width) <= MAX_ROWS)
        .then(|| array('B', &[], &(0..height).map(row).collect::<Vec<_>>()));
    if let Some(array) = drawn.flatten() {
        blocks.push(array);
    } else {
        let entry = |(&(i, j), text): (&(usize, usize), &String)| {
            format!("$B_[@{i},@{}] = {text}$", height + j)
        };
        let shown: Vec<String> = cells.entries.iter().take(limits.items).map(entry).collect();
        blocks.push(paragraph!("Its entries are zero except for these: {}.", shown.join(", ")));
        blocks.extend(abridged(cells.entries.len() - shown.len(), "entry", "entries"));
    }
    blocks
}

/// The sentence that passes to a symmetric matrix.
pub(super) fn doubling() -> Block {
    paragraph!(
        "Let $B$ be any matrix in $S(G)$, and let $A$ be the symmetric matrix with the blocks $B$ \
         and $B^[T]$ off its diagonal, and zero blocks on it. Then $rank A = 2*rank B$. The graph \
         of $A$ has a vertex for each row of $B$, whose name starts with r, and one for each \
         column, whose name starts with c."
    )
}

impl Narrator {
    pub(super) fn determinant(&self, scope: &Scope, minor: &Determinant) -> Vec<Block> {
        vec![paragraph!(
            "Expand the determinant of the submatrix on the rows {} and the columns {}. By the \
             pattern it has a term that is not zero, and all such terms have one sign. Hence $rank A ≥ {}$.",
            self.set(scope, &minor.rows),
            self.set(scope, &minor.columns),
            minor.rows.len()
        )]
    }
}
