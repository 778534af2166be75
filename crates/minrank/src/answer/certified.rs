//! How the bounds of a search on a pattern become the ends of a record.

use minrank_graph::Graph;
use minrank_proof::{Claim, Diagonal, Pattern, Problem, Witness};

use crate::construct::tidy::tidy;

/// A kind of claim for which the solver makes records. By default they hold what it has found.
pub(crate) trait Certified: Claim + PartialEq {
    /// The graph, less what the claim does not speak of.
    fn subject(&self, graph: &Graph) -> Graph {
        graph.clone()
    }

    /// The value in the record, for one on the pattern.
    fn value(&self, found: usize) -> usize {
        found
    }

    /// The witness in the record, for one on the pattern.
    fn placed(&self, _graph: &Graph, found: Self::Witness) -> Self::Witness {
        found
    }

    /// A witness of the same value that is more pleasant to read.
    fn tidied(&self, _pattern: &Pattern, found: Self::Witness) -> Self::Witness {
        found
    }

    /// Whether it gives way to another witness of the same value.
    fn is_rough(_witness: &Self::Witness) -> bool {
        false
    }
}

impl Certified for Problem {
    fn subject(&self, graph: &Graph) -> Graph {
        let keep_loops = self.diagonal == Diagonal::Loops || graph.loops().is_empty();
        if keep_loops { graph.clone() } else { graph.without_loops() }
    }

    fn value(&self, found: usize) -> usize {
        found.div_ceil(self.copies())
    }

    fn placed(&self, graph: &Graph, found: Witness) -> Witness {
        if self.is_general() { found.moved(|j| j - graph.rows()) } else { found }
    }

    fn tidied(&self, pattern: &Pattern, found: Witness) -> Witness {
        tidy(found, pattern.order(), self.invariances(pattern.is_signed()))
    }

    fn is_rough(witness: &Witness) -> bool {
        witness.as_enclosure().is_some()
    }
}
