//! Digraphs, and digraph6.

use minrank_core::limits::MAX_DIGRAPH_ORDER;
use minrank_core::{DecodeError, Graph, GraphError};

fn arcs(graph: &Graph) -> Vec<(u32, u32)> {
    let mut arcs: Vec<_> = graph.arcs().collect();
    arcs.sort_unstable();
    arcs
}

#[test]
fn the_code_is_the_adjacency_matrix_by_rows() {
    let digraph = Graph::directed(5, [(0, 2), (0, 4), (3, 1), (3, 4)]).unwrap();
    assert_eq!(digraph.encode(), "&DI?AO?");
    assert_eq!(Graph::decode_directed(b">>digraph6<<&DI?AO?"), Ok(digraph));
}

#[test]
fn digraphs_of_long_and_short_orders_survive_encoding() {
    let mut rng = fastrand::Rng::with_seed(1);
    for order in (1..10).chain([63]) {
        let listed = (0..2 * order).map(|_| (rng.usize(..order), rng.usize(..order)));
        let digraph = Graph::directed(order, listed).unwrap();
        assert_eq!(digraph.count(), digraph.arcs().count());
        assert_eq!(Graph::decode_directed(digraph.encode().as_bytes()), Ok(digraph));
    }
}

#[test]
fn the_length_and_every_bit_of_the_padding_are_checked() {
    let length = DecodeError::Length { order: 3, expected: 3, found: 2 };
    assert_eq!(Graph::decode_directed(b"&B?"), Err(length));
    for code in ["&B?@", "&B?A", "&B?C"] {
        assert_eq!(Graph::decode_directed(code.as_bytes()), Err(DecodeError::Padding(3)));
    }
}

#[test]
fn complement_and_relabelling_keep_the_directions() {
    let digraph = Graph::directed(3, [(0, 1), (1, 2), (2, 1)]).unwrap();
    assert_eq!(arcs(&digraph.complement()), [(0, 2), (1, 0), (2, 0)]);
    assert_eq!(arcs(&digraph.relabelled(&[2, 0, 1]).unwrap()), [(0, 1), (1, 0), (2, 0)]);
    assert!(digraph.is_directed() && !Graph::new(3, []).unwrap().is_directed());
}

#[test]
fn the_order_is_limited() {
    let order = |order| Graph::directed(order, []).map(|digraph| digraph.order());
    assert_eq!(order(MAX_DIGRAPH_ORDER), Ok(MAX_DIGRAPH_ORDER));
    assert_eq!(order(MAX_DIGRAPH_ORDER + 1), Err(GraphError::LargeDigraph));
}
