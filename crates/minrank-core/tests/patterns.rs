//! Patterns as text.

use minrank_core::PatternError::*;
use minrank_core::{Graph, SmallGraph, Symbol};

fn pattern(text: &str) -> Graph {
    Graph::from_pattern(text).unwrap()
}

#[test]
fn each_symbol_is_read_at_its_place() {
    use Symbol::*;
    let symbols = [(0, 0, Nonzero), (0, 1, Positive), (1, 1, Free), (1, 2, Negative)];
    for text in ["*+0;0?-", " * + 0; 0 ? − ", ";*,+,0;\"0\",'?',-;", "*\t+\t0;0\t?\t-"] {
        let read = pattern(text);
        assert_eq!((read.rows(), read.order(), read.symbols()), (2, 3, Some(&symbols[..])));
        assert_eq!(read.encode(), "*+0;0?-");
    }
}

#[test]
fn each_fault_names_its_row() {
    for (text, fault) in [
        ("**;*1", Character { row: 2, found: '1' }),
        ("**;**;*,,*", Blank { row: 3 }),
        ("**;;**", Blank { row: 2 }),
        ("**;\n;**", Blank { row: 2 }),
        ("***;** *", Crowded { row: 2 }),
        ("**;***", Length { row: 2, found: 3, expected: 2 }),
    ] {
        assert_eq!(Graph::from_pattern(text), Err(fault));
    }
    assert_eq!([Blank { row: 3 }.row(), TooLarge.row()], [3, 1]);
}

#[test]
fn only_a_square_pattern_has_edges_and_none_has_loops() {
    let square = pattern("**0;0?0;0+0");
    assert_eq!((square.edges(), square.loops()), (&[(0, 1), (1, 2)][..], &[][..]));
    assert_eq!(pattern("***;***").size(), 0);
    assert_eq!(SmallGraph::of(&square), None);
}

#[test]
fn relabelling_moves_the_rows_only_of_a_square_pattern() {
    assert_eq!(pattern("*+;0?").relabelled(&[1, 0]), Ok(pattern("?0;+*")));
    assert_eq!(pattern("*+0;0?-").relabelled(&[1, 0, 2]), Ok(pattern("+*0;?0-")));
}

#[test]
fn a_line_marks_a_pattern_of_one_row() {
    let graphs = [pattern("*0"), pattern("*;0"), Graph::new(1, []).unwrap()];
    assert_eq!(graphs.map(|graph| graph.to_line()), [";*0", "*;0", "@"]);
}
