//! The argument from a zero block whose rows are independent.

use super::lower::{Narrator, Scope, conclusion};
use crate::answer::words::plural;
use crate::output::explain::document::{Block, paragraph};

impl Narrator {
    pub(super) fn isotropic(
        &self,
        scope: &Scope,
        pairs: &[(usize, usize)],
        bound: usize,
    ) -> Vec<Block> {
        let (rows, columns): (Vec<usize>, Vec<usize>) = pairs.iter().copied().unzip();
        let signs = if scope.problem.bounds_signs() {
            format!(
                " Its form vanishes on a space of half its dimension, so it has {} of each sign, and \
                 by interlacing $A$ has at least as many.",
                plural(pairs.len(), "eigenvalue", "eigenvalues")
            )
        } else {
            String::new()
        };
        vec![paragraph!(
            "The principal submatrix on {} is zero. In the order of the rows {} and the columns {}, \
             their submatrix is triangular with a nonzero diagonal. So the principal submatrix on all \
             {} of these vertices is nonsingular.{signs} Hence {}.",
            self.set(scope, &rows),
            self.names(scope, &rows),
            self.names(scope, &columns),
            2 * pairs.len(),
            conclusion(bound)
        )]
    }
}
