//! Text cut into rows and cells: what edge lists, adjacency lists and matrices
//! have in common.

use std::ops::Range;

use super::fault::{Fault, quoted};
use super::separator::{self, Separator, unquoted};
use super::text::{content_lines, is_comment};
use crate::MAX_CELLS;

/// The cells lie end to end in one string, so that a table takes a small multiple
/// of its text. Rows without content are left out.
pub(super) struct Table {
    text: String,
    /// Cell `k` is `text[bounds[k]..bounds[k + 1]]`.
    bounds: Vec<u32>,
    /// Each row's line, and the number of cells up to its end.
    rows: Vec<(u32, u32)>,
    pub separator: Separator,
    /// Whether rows ended in networkx's attribute dictionaries, now dropped.
    pub had_attributes: bool,
}

#[derive(Clone, Copy)]
pub(super) struct Row<'a> {
    text: &'a str,
    bounds: &'a [u32],
    pub line: u64,
}

impl<'a> Row<'a> {
    /// The number of cells up to the last that is not empty.
    pub fn width(self) -> usize {
        self.bounds.len() - 1
    }

    /// The trimmed cell, which is empty past the end of the row.
    pub fn cell(self, column: usize) -> &'a str {
        match self.bounds.get(column..column + 2) {
            Some(&[start, end]) => &self.text[start as usize..end as usize],
            _ => "",
        }
    }

    pub fn cells(self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells_from(0)
    }

    pub fn cells_from(self, first: usize) -> impl Iterator<Item = &'a str> + Clone {
        (first..self.width()).map(move |column| self.cell(column))
    }
}

impl Table {
    pub fn parse(text: &str, may_be_matrix: bool) -> Result<Table, Fault> {
        let separator = separator::choose(text, may_be_matrix);
        let (bounds, rows) = (vec![0], Vec::new());
        let mut table =
            Table { text: String::new(), bounds, rows, separator, had_attributes: false };
        match separator {
            Separator::Delimiter(delimiter) => table.split_delimited(text, delimiter)?,
            Separator::Brackets => table.split_bracketed(text)?,
            Separator::Space | Separator::Digits => table.split_lines(text)?,
        }
        Ok(table)
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    pub fn row(&self, index: usize) -> Row<'_> {
        let start = index.checked_sub(1).map_or(0, |before| self.rows[before].1);
        let (line, end) = self.rows[index];
        let bounds = &self.bounds[start as usize..=end as usize];
        Row { text: &self.text, bounds, line: line.into() }
    }

    pub fn rows(&self, range: Range<usize>) -> impl Iterator<Item = Row<'_>> + Clone {
        range.map(|index| self.row(index))
    }

    pub fn rows_from(&self, first: usize) -> impl Iterator<Item = Row<'_>> + Clone {
        self.rows(first..self.len())
    }

    /// Whether a line without content lies between this row and the one before.
    pub fn follows_gap(&self, index: usize) -> bool {
        index > 0 && self.rows[index].0 > self.rows[index - 1].0 + 1
    }

    fn push_row<'a>(
        &mut self,
        line: u64,
        cells: impl Iterator<Item = &'a str>,
    ) -> Result<(), Fault> {
        let start = self.bounds.len();
        let mut filled = start;
        for cell in cells.map(unquoted) {
            let column = self.bounds.len() - start;
            if column >= 2 && (cell == "{}" || cell.starts_with('{') && cell.contains(':')) {
                self.had_attributes |= column == 2;
                break;
            }
            if column == 1 && matches!(cell, "->" | "<-" | "→" | "=>") {
                return Err(Fault::at(line, "an arrow marks a directed edge; write -- instead"));
            }
            if column == 1 && matches!(cell, "--" | "<->") {
                continue;
            }
            if self.bounds.len() > MAX_CELLS {
                return Err(too_many_cells());
            }
            self.text.push_str(cell);
            self.bounds.push(self.text.len() as u32);
            if !cell.is_empty() {
                filled = self.bounds.len();
            }
        }
        self.bounds.truncate(filled);
        if filled > start {
            self.rows.push((line as u32, filled as u32 - 1));
        }

        Ok(())
    }

    fn split_lines(&mut self, text: &str) -> Result<(), Fault> {
        // In a matrix, a dash may stand on the diagonal: it joins only if all rows agree.
        let is_dashed = content_lines(text).all(|(_, line)| {
            let mut words = line.split_whitespace();
            matches!((words.nth(1), words.nth(1)), (None | Some("-"), None))
        });
        for (number, line) in content_lines(text) {
            let line = line.trim_end_matches(';');
            if self.separator == Separator::Digits && line.bytes().all(|b| b.is_ascii_digit()) {
                self.push_row(number, (0..line.len()).map(|at| &line[at..=at]))?;
            } else if line.contains(['"', '(', '[', '{', '#']) {
                if let Some(word) = separator::words(line).find(|word| !separator::is_closed(word))
                {
                    let cause = format!("a quote or bracket in {} is not closed", quoted(word));
                    return Err(Fault::at(number, cause));
                }
                self.push_row(number, separator::words(line))?;
            } else {
                let cells = line.split_whitespace().filter(|&word| !is_dashed || word != "-");
                self.push_row(number, cells)?;
            }
        }
        Ok(())
    }

    fn split_delimited(&mut self, text: &str, delimiter: u8) -> Result<(), Fault> {
        // Comments go first, as a quote in one would open a cell.
        let mut kept = String::with_capacity(text.len());
        for line in text.lines() {
            if !is_comment(line.trim()) && separator::declared(line.trim()).is_none() {
                kept.push_str(line);
            }
            kept.push('\n');
        }
        if memchr::memchr_iter(delimiter, kept.as_bytes()).count() > MAX_CELLS {
            return Err(too_many_cells());
        }
        let mut reader = csv::ReaderBuilder::new()
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .from_reader(kept.as_bytes());
        let mut record = csv::StringRecord::new();
        let (mut start, mut line) = (0, 1);
        while reader.read_record(&mut record).map_err(|error| Fault::at(line, error))? {
            let end = reader.position().byte() as usize;
            let raw = kept[start..end].trim_start_matches('\n');
            line += (end - start - raw.len()) as u64;
            let spanned = raw.bytes().filter(|&byte| byte == b'\n').count();
            let breaks_cell = record.as_slice().contains('\n');
            if breaks_cell && raw.matches('"').count() % 2 == 1 {
                return Err(Fault::at(line, "a quote is not closed"));
            }
            self.push_row(line, record.iter())?;
            (start, line) = (end, line + spanned as u64);
        }
        Ok(())
    }

    fn split_bracketed(&mut self, text: &str) -> Result<(), Fault> {
        let is_gap = |c: char| c == ',' || c.is_whitespace();
        let malformed = |line| {
            let cause = "expected a bracketed list of edges or of rows, such as [(0, 1), (1, 2)]; \
                         dictionaries and JSON objects are not read";
            Fault::at(line, cause)
        };
        let (mut depth, mut row_line, mut last_line) = (0usize, None, 1);
        let mut inside = String::new();
        for (line, content) in content_lines(text) {
            last_line = line;
            for c in content.chars().chain([' ']) {
                let opens = matches!(c, '(' | '[' | '{');
                if !opens && !matches!(c, ')' | ']' | '}') {
                    inside.push(c);
                    continue;
                }
                let row = std::mem::replace(&mut row_line, opens.then_some(line));
                match row.filter(|_| !opens && !inside.contains([':', ';'])) {
                    Some(line) => self.push_row(line, bracketed_cells(&inside))?,
                    None if inside.chars().all(is_gap) => {}
                    None => return Err(malformed(line)),
                }
                inside.clear();
                depth = if opens {
                    depth + 1
                } else {
                    depth.checked_sub(1).ok_or_else(|| malformed(line))?
                };
            }
        }
        if depth > 0 || !inside.chars().all(is_gap) {
            return Err(malformed(last_line));
        }
        Ok(())
    }
}

fn too_many_cells() -> Fault {
    Fault::whole(format!("the table has more than the limit of {MAX_CELLS} cells"))
}

/// Python divides a list by commas, numpy and Sage a row by spaces.
fn bracketed_cells(inside: &str) -> impl Iterator<Item = &str> {
    let has_commas = inside.contains(',');
    separator::pieces(inside, move |c| if has_commas { c == ',' } else { c.is_whitespace() })
}
