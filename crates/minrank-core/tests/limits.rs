//! What is past a limit is refused, and never cut short.

use std::iter::repeat_n;

use minrank_core::limits::{MAX_CELLS, MAX_SIZE};
use minrank_core::{Graph, GraphError, PatternError};

#[test]
fn a_digraph_is_limited_in_the_arcs_that_it_lists() {
    assert_eq!(Graph::directed(2, repeat_n((0, 1), MAX_SIZE + 1)), Err(GraphError::TooManyEdges));
}

#[test]
fn graph6_is_limited_in_its_edges() {
    let size = |edges: usize| {
        let mut code = Graph::new(6_400, []).unwrap().to_graph6().into_bytes();
        code[4..][..edges / 6].fill(b'~');
        code[4 + edges / 6] += (1 << (edges % 6)) - 1;
        Graph::decode(&code).map(|graph| graph.size())
    };
    assert_eq!(size(MAX_SIZE), Ok(MAX_SIZE));
    assert_eq!(size(MAX_SIZE + 1), Err(GraphError::TooManyEdges.into()));
}

#[test]
fn a_pattern_is_limited_in_its_entries() {
    let order = |cells| Graph::from_pattern(&"0".repeat(cells)).map(|pattern| pattern.order());
    assert_eq!([MAX_CELLS, MAX_CELLS + 1].map(order), [Ok(MAX_CELLS), Err(PatternError::TooLarge)]);
}
