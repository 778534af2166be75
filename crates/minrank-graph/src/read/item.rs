//! What reading gives.

use super::fault::Fault;
use crate::{Graph, MAX_DOCUMENT_GRAPHS};

/// A graph and where it was found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Item {
    /// The graph, with any loops.
    pub graph: Graph,
    /// The line on which it starts, counted from 1.
    pub line: u64,
    /// What was assumed or left out in reading it.
    pub warnings: Vec<String>,
}

/// Adds a graph to those of a document.
pub(super) fn push(items: &mut Vec<Item>, item: Item) -> Result<(), Fault> {
    if items.len() == MAX_DOCUMENT_GRAPHS {
        let cause = format!("past the limit of {MAX_DOCUMENT_GRAPHS} graphs; use graph6 for more");
        return Err(Fault::at(item.line, cause));
    }
    items.push(item);
    Ok(())
}
