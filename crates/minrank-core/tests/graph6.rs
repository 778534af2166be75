//! The graph type, and its encodings against nauty's.

use minrank_core::limits::MAX_ORDER;
use minrank_core::{DecodeError, Graph, GraphError};

#[test]
fn encodings_are_those_of_nauty() {
    let graph6 = include_str!("fixtures/nauty-random.g6").lines();
    let sparse6 = include_str!("fixtures/nauty-random.s6").lines();
    for (dense, sparse) in graph6.zip(sparse6) {
        let graph = Graph::decode(dense.as_bytes()).unwrap();
        assert_eq!(Graph::decode(sparse.as_bytes()).as_ref(), Ok(&graph));
        assert_eq!(graph.to_graph6(), dense);
        assert_eq!(graph.to_sparse6(), sparse);
        assert_eq!(graph.encode(), if sparse.len() < dense.len() { sparse } else { dense });
    }
}

#[test]
fn graphs_with_loops_survive_encoding() {
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let order = 1 << rng.usize(0..5) | rng.usize(0..2);
        let edges = (0..rng.usize(0..12)).map(|_| (rng.usize(..order), rng.usize(..order)));
        let graph = Graph::new(order, edges).unwrap();
        assert_eq!(Graph::decode(graph.encode().as_bytes()).as_ref(), Ok(&graph));
        assert_eq!(Graph::decode(graph.to_sparse6().as_bytes()).as_ref(), Ok(&graph));
        assert_eq!(graph.complement().complement(), graph.without_loops());
    }
}

#[test]
fn the_largest_order_is_encoded_sparsely() {
    let graph = Graph::new(MAX_ORDER, [(0, MAX_ORDER - 1)]).unwrap();
    assert_eq!(Graph::decode(graph.encode().as_bytes()), Ok(graph));
}

#[test]
fn faulty_strings_are_told_apart() {
    for (text, expected) in [
        (":", DecodeError::NoOrder),
        ("~?", DecodeError::NoOrder),
        ("C.", DecodeError::Character { byte: b'.', column: 2 }),
        ("D?", DecodeError::Length { order: 5, expected: 3, found: 2 }),
        ("A`", DecodeError::Padding(2)),
        (">>digraph6<<&AO", DecodeError::Digraph6),
        (";a", DecodeError::Incremental),
        ("~~~~~~~~", GraphError::TooManyVertices.into()),
    ] {
        assert_eq!(Graph::decode(text.as_bytes()), Err(expected));
    }
    assert!(matches!(Graph::decode(b"~~??_???"), Err(DecodeError::Length { .. })));
}

#[test]
fn construction_sorts_and_checks() {
    let graph = Graph::new(4, [(3, 0), (2, 1), (1, 1), (0, 3)]).unwrap();
    assert_eq!((graph.edges(), graph.loops()), (&[(1, 2), (0, 3)][..], &[1][..]));
    assert_eq!(Graph::new(2, [(0, 2)]), Err(GraphError::NoSuchVertex { vertex: 2, order: 2 }));
    assert_eq!(graph.with_labels(Vec::new()), Err(GraphError::LabelCount { labels: 0, order: 4 }));
}

#[test]
fn relabelling_moves_loops_and_labels() {
    let labels = |names: [&str; 3]| names.map(String::from).to_vec();
    let graph =
        Graph::new(3, [(0, 0), (0, 1)]).unwrap().with_labels(labels(["a", "b", "c"])).unwrap();
    let moved = Graph::new(3, [(1, 1), (1, 2)]).unwrap().with_labels(labels(["c", "a", "b"]));
    assert_eq!(graph.relabelled(&[1, 2, 0]), moved);
    assert_eq!(graph.relabelled(&[1, 1, 0]), Err(GraphError::NotAPermutation));
}

#[test]
fn the_shorter_code_is_chosen_and_graph6_on_a_tie() {
    let mut rng = fastrand::Rng::with_seed(2);
    for _ in 0..1_000 {
        let order = rng.usize(2..20);
        let edges = (0..rng.usize(..2 * order)).map(|_| (rng.usize(..order), rng.usize(..order)));
        let graph = Graph::new(order, edges).unwrap().without_loops();
        let (dense, sparse) = (graph.to_graph6(), graph.to_sparse6());
        assert_eq!(graph.encode(), if sparse.len() < dense.len() { sparse } else { dense });
    }
}

#[test]
fn a_complement_keeps_the_labels() {
    let labelled = |edges: &[(usize, usize)]| {
        Graph::new(2, edges.iter().copied()).unwrap().with_labels(vec!["a".into(), "b".into()])
    };
    assert_eq!(Ok(labelled(&[(0, 1)]).unwrap().complement()), labelled(&[]));
}

#[test]
fn an_edge_list_quotes_its_labels_only_if_one_needs_it() {
    let graph = Graph::new(4, [(0, 2), (1, 1)]).unwrap();
    let named = |last: &str| {
        let labels = ["a", "b_1", "c", last].map(String::from).to_vec();
        graph.clone().with_labels(labels).unwrap().to_edge_list()
    };
    assert_eq!(graph.to_edge_list(), "# format: edge-list\n0 2\n1 1\n3\n");
    assert_eq!(named("d"), "# format: edge-list\na c\nb_1 b_1\nd\n");
    let quoted = "source,target\n\"a\",\"c\"\n\"b_1\",\"b_1\"\n\"d\"\"\"\n";
    assert_eq!(named("d\""), format!("# format: edge-list\n{quoted}"));
}

#[test]
fn padding_that_is_too_short_for_a_pair_is_all_ones() {
    assert_eq!(Graph::new(16, [(0, 14), (1, 14), (2, 14)]).unwrap().to_sparse6(), ":O{?Gn");
}
