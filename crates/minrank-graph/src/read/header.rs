//! Finds the header of an edge list, and the columns that hold the two ends.

use super::number::is_number;
use super::table::{Row, Table};
use super::text::TITLE_ROWS;

/// Headings that name the two ends of an edge.
const ENDS: &[(&str, &str)] = &[
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("src", "dest"),
    ("source", "destination"),
    ("origin", "destination"),
    ("start", "end"),
    ("tail", "head"),
    ("parent", "child"),
];

/// Words that head both ends, with `1` and `2` or `a` and `b` after them.
const STEMS: &[&str] = &["node", "vertex", "id", "name", "end", "endpoint", "person", "column"];

/// Where an edge list keeps what.
pub(super) struct Columns {
    /// The first row of edges.
    pub first_row: usize,
    pub ends: (usize, usize),
    pub weight: Option<usize>,
    /// Gephi's column that says `Directed` or `Undirected`.
    pub kind: Option<usize>,
}

/// A heading in lower case, without spaces and punctuation.
fn plain(heading: &str) -> String {
    heading.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The columns under a row of known headings, near the top of the table.
pub(super) fn find(table: &Table) -> Option<Columns> {
    // No edge list is so wide, and a matrix need not be searched.
    const WIDEST: usize = 1000;
    (0..table.len().min(TITLE_ROWS + 1)).find_map(|index| {
        let row = table.row(index);
        let headings: Vec<_> = row.cells().take(WIDEST).map(plain).collect();
        let column = |names: &[&str]| headings.iter().position(|h| names.contains(&h.as_str()));
        let weight = column(&["weight", "weights"]);
        let ends = named_ends(&headings).or_else(|| unnamed_ends(row, weight))?;

        // A flow network may well have an edge from "source" to "target".
        let is_heading =
            |cell| !is_number(cell) && [ends.0, ends.1].iter().any(|&c| row.cell(c) == cell);
        let others = table.rows(0..index).filter(|other| other.width() == row.width());
        let mut others = others.chain(table.rows_from(index + 1));
        let recurs =
            others.any(|other| is_heading(other.cell(ends.0)) || is_heading(other.cell(ends.1)));
        let kind = column(&["type"]);
        (!recurs).then_some(Columns { first_row: index + 1, ends, weight, kind })
    })
}

fn named_ends(headings: &[String]) -> Option<(usize, usize)> {
    let bare = |heading: &str, word: &str| {
        let rest = heading.strip_prefix(word);
        rest.is_some_and(|rest| ["", "id", "node", "nodeid", "vertex", "name"].contains(&rest))
    };
    let pair = |first: &str, second: &str| {
        let column = |word| headings.iter().position(|heading| bare(heading, word));
        column(first).zip(column(second))
    };
    ENDS.iter().find_map(|(first, second)| pair(first, second)).or_else(|| {
        STEMS.iter().find_map(|stem| {
            let suffixed = |a, b| pair(&format!("{stem}{a}"), &format!("{stem}{b}"));
            suffixed('1', '2').or_else(|| suffixed('a', 'b'))
        })
    })
}

/// The two columns that are left beside a weight and the blank heading of an index.
fn unnamed_ends(row: Row, weight: Option<usize>) -> Option<(usize, usize)> {
    let mut rest = (0..row.width()).filter(|&c| Some(c) != weight && !row.cell(c).is_empty());
    let ends = (rest.next()?, rest.next()?);
    (weight.is_some() && rest.next().is_none()).then_some(ends)
}
