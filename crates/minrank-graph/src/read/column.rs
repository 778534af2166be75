//! graph6 beside other cells: after a label, before results, or as a column of a table.

use std::collections::HashSet;

use super::text::TITLE_ROWS;
use crate::Graph;

/// The cell of each line that holds its graph.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Column {
    /// None stands for runs of white space.
    delimiter: Option<u8>,
    /// Counted from the last cell, if labels before it have any number of words.
    from_end: bool,
    place: usize,
}

/// A column of graph6 in the first lines of a source.
pub(super) struct Found {
    pub column: Column,
    /// The lines above the graphs.
    pub header_rows: usize,
    /// Whether the lines could as well be edges whose ends are graph6 by chance.
    pub may_be_edges: bool,
}

fn cells(line: &[u8], delimiter: Option<u8>) -> Vec<&[u8]> {
    let mut in_quotes = false;
    let parts = line.split(|&byte| {
        in_quotes ^= byte == b'"';
        !in_quotes && delimiter.map_or(byte.is_ascii_whitespace(), |delimiter| byte == delimiter)
    });
    let cells = parts.filter(|part| delimiter.is_some() || !part.is_empty());
    cells
        .map(|cell| match cell.trim_ascii() {
            [b'"', code @ .., b'"'] | [b'\'', code @ .., b'\''] | code => code,
        })
        .collect()
}

/// Whether a string is no word, as graph6 mostly is not.
pub(super) fn is_telling(code: &[u8]) -> bool {
    let is_word =
        code.iter().skip(1).all(u8::is_ascii_lowercase) || code.iter().all(u8::is_ascii_uppercase);
    code.len() > 1
        && Graph::decode(code).is_ok()
        && (!code.iter().all(u8::is_ascii_alphabetic) || code.len() > 3 && !is_word)
}

/// Whether a cell is the heading of a column of graphs.
pub(super) fn is_heading(cell: &[u8]) -> bool {
    let cell = String::from_utf8_lossy(cell).to_lowercase();
    ["graph6", "sparse6", "g6", "s6"].iter().any(|word| cell.contains(word)) && !cell.contains(">>")
        || cell == "graph"
}

impl Column {
    pub fn cell(self, line: &[u8]) -> &[u8] {
        self.among(&cells(line, self.delimiter))
    }

    fn among<'a>(self, cells: &[&'a [u8]]) -> &'a [u8] {
        let place =
            if self.from_end { cells.len().checked_sub(self.place + 1) } else { Some(self.place) };
        place.and_then(|place| cells.get(place).copied()).unwrap_or_default()
    }

    /// Each column that holds graph6 in most of these lines. If the user says that there is one,
    /// it need not be unlikely as names.
    pub fn find(lines: &[Vec<u8>], is_given: bool) -> Vec<Found> {
        const WIDEST: usize = 64;
        let Some(last) = lines.last() else { return Vec::new() };
        let delimiters = [b'\t', b';', b','].into_iter().filter(|mark| last.contains(mark));
        let found = delimiters.map(Some).chain([None]).flat_map(|delimiter| {
            // A line may have millions of cells, so it is split once for all the columns.
            let rows: Vec<_> = lines.iter().map(|line| cells(line, delimiter)).collect();
            let places = 0..rows[rows.len() - 1].len().min(WIDEST);
            [false, true].map(|from_end| {
                let columns = places.clone().map(|place| Column { delimiter, from_end, place });
                columns.filter_map(|column| column.weigh(&rows, is_given)).collect::<Vec<_>>()
            })
        });
        // Of the ways to count the cells, the one that finds the most graphs is right.
        let (mut best, mut most) = (Vec::new(), 0);
        for found in found {
            let count = found.iter().map(|(count, _)| *count).max().unwrap_or(0);
            if count > most {
                (best, most) = (found, count);
            }
        }
        let is_headed = |found: &Found| {
            found.header_rows > 0 && is_heading(found.column.cell(&lines[found.header_rows - 1]))
        };
        let mut best: Vec<_> = best
            .into_iter()
            .filter(|(count, _)| 2 * count > most)
            .map(|(_, found)| found)
            .collect();
        if best.iter().any(is_headed) {
            best.retain(is_headed);
        }
        best
    }

    /// The number of graphs in this column, if it has enough.
    fn weigh(self, lines: &[Vec<&[u8]>], is_given: bool) -> Option<(usize, Found)> {
        let decodes = |line: &Vec<&[u8]>| Graph::decode(self.among(line)).is_ok();
        // A damaged graph at the top is an error, not a title.
        let is_title = |line: &Vec<&[u8]>| {
            let cell = self.among(line);
            !decodes(line)
                && (is_heading(cell) || !cell.iter().any(|byte| b"?@~`^\\{}|[]".contains(byte)))
        };
        let header_rows = lines.iter().take(TITLE_ROWS).take_while(|line| is_title(line)).count();
        let rows = &lines[header_rows..];
        let codes: Vec<_> =
            rows.iter().filter(|line| decodes(line)).map(|line| self.among(line)).collect();
        let is_headed = header_rows > 0 && is_heading(self.among(&lines[header_rows - 1]));
        if 2 * codes.len() <= rows.len() || !is_headed && codes.iter().all(|code| code.len() == 1) {
            return None;
        }
        let distinct: HashSet<_> = codes.iter().copied().collect();
        let all = rows.iter().flatten();
        let recurs = all.clone().filter(|cell| distinct.contains(*cell)).count() > codes.len();
        let are_labels = all
            .filter(|cell| !distinct.contains(*cell))
            .all(|cell| cell.iter().any(u8::is_ascii_digit));
        let is_whole = codes.len() == rows.len() && distinct.len() == codes.len();
        let telling = distinct.iter().filter(|code| is_telling(code)).count();
        let is_long = codes.iter().any(|code| code.len() > 2);
        let is_sure = is_given
            || is_headed
            || !recurs
                && (telling > 1
                    || telling == 1 && (is_whole || rows.len() == 1)
                    || is_whole && are_labels && is_long);
        let is_possible =
            !recurs && is_whole && (are_labels || is_long && codes.len() > 2) && header_rows <= 1;
        let may_be_edges = !is_sure && rows.iter().all(|row| row.len() <= 3);
        let has_cells = is_headed || rows.iter().any(|row| row.len() > 1);
        (has_cells && (is_sure || is_possible))
            .then_some((codes.len(), Found { column: self, header_rows, may_be_edges }))
    }
}
