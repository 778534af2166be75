//! What a caller takes its input to be.

use crate::Graph;

/// What a reader is to give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Inputs {
    /// Graphs. An arc that has no reverse is an error.
    #[default]
    Graphs,
    /// Graphs and digraphs. A list that does not say whether it is directed holds edges, with a
    /// warning, unless only some of its pairs are reversed.
    Digraphs,
    /// The same, but such a list holds arcs.
    Arcs,
    /// Patterns, as [`Graph::from_pattern`] reads them: one a line, or a table with a row on each.
    Patterns,
}

impl Inputs {
    /// Reads what [`Graph::encode`] writes, or says why it cannot.
    pub fn decode(self, text: &[u8]) -> Result<Graph, String> {
        match self {
            Inputs::Graphs => Graph::decode(text).map_err(|cause| cause.to_string()),
            Inputs::Digraphs | Inputs::Arcs => {
                Graph::decode_directed(text).map_err(|cause| cause.to_string())
            }
            Inputs::Patterns => Graph::from_pattern(&String::from_utf8_lossy(text))
                .map_err(|cause| cause.to_string()),
        }
    }
}
