//! Streams of graph6 and sparse6, one graph a line.

use super::column::{self, Column};
use minrank_core::Inputs;
use minrank_core::graph6::{is_sextet, without_header};

use super::fault::Fault;
use super::format::Format;
use super::item::Item;
use super::lines::Lines;
use super::text::title_warning;
use crate::{DecodeError, Graph, MAX_DOCUMENT_BYTES};

/// How many lines are looked at to tell a stream from a document.
const SAMPLE_LINES: usize = 20;

/// What may part the cells of a table.
const SEPARATORS: &[u8] = b" \t,;:";

/// What source code has, and a damaged line of graph6 has not.
const CODE_MARKS: &[u8] = b"()'\"<>=-";

pub(super) struct Stream {
    lines: Lines,
    column: Option<Column>,
    /// The last line of a title or a header, and the warning for the first graph.
    header: (u64, Option<String>),
}

/// The stream, if the source is one: at least half of its first lines decode, or have a column
/// that does, or it holds nothing but a few failed attempts. If the source `may_wait`, the first
/// line to tip the balance decides.
pub(super) fn recognise(
    mut lines: Lines,
    is_given: bool,
    may_wait: bool,
) -> Result<Result<Stream, Lines>, Fault> {
    let (mut sample, mut numbers, mut is_valid) = (Vec::new(), Vec::new(), Vec::new());
    let (mut valid, mut bytes, mut has_ended) = (0, 0, false);
    while sample.len() < SAMPLE_LINES && bytes < MAX_DOCUMENT_BYTES / 64 {
        let Some((number, line)) = lines.next()? else {
            has_ended = true;
            break;
        };
        let Some(code) = code(line) else { continue };
        is_valid.push(match Graph::decode(code) {
            Err(DecodeError::Digraph6 | DecodeError::Incremental) => is_attempt(code),
            graph => graph.is_ok(),
        });
        valid += usize::from(is_valid[sample.len()]);
        bytes += line.len();
        sample.push(if is_valid[sample.len()] { code } else { line }.to_vec());
        numbers.push(number);
        if may_wait && 2 * valid >= sample.len() || is_given && valid > 0 {
            break;
        }
    }
    let rows = sample
        .iter()
        .zip(&is_valid)
        .filter(|(line, is_valid)| !**is_valid && !code(line).is_some_and(is_attempt));
    // A name such as Bo is graph6 by chance, and gives itself away in an edge.
    let mut names = rows.clone().flat_map(|(line, _)| line.split(|byte| SEPARATORS.contains(byte)));
    let recurs = names
        .any(|name| sample.iter().zip(&is_valid).any(|(code, &is_valid)| is_valid && code == name));
    let is_plain = 2 * valid >= sample.len() && !recurs || has_ended && rows.count() == 0;

    let (column, header_rows) = match &Column::find(&sample, is_given)[..] {
        _ if is_plain || is_given && valid > 0 => {
            (None, usize::from(is_valid.first() == Some(&false) && column::is_heading(&sample[0])))
        }
        [] if is_given => (None, 0),
        [] => return Ok(Err(lines)),
        [found, ..] if found.may_be_edges => {
            return Err(Fault::ambiguous(
                numbers[found.header_rows],
                Format::Graph6,
                Format::EdgeList,
            ));
        }
        [found] => (Some(found.column), found.header_rows),
        [found, ..] => {
            let cause = "several columns hold graphs; head one of them graph6, or keep it alone";
            return Err(Fault::at(numbers[found.header_rows], cause));
        }
    };
    let last = header_rows.checked_sub(1).map_or(0, |row| numbers[row]);
    let is_header = header_rows > 0
        && column::is_heading(column.map_or(&sample[0], |c| c.cell(&sample[header_rows - 1])));
    let title = &numbers[..header_rows - usize::from(is_header)];
    let warning = title.first().zip(title.last()).map(|(&first, &last)| title_warning(first, last));
    lines.rewind();
    Ok(Ok(Stream { lines, column, header: (last, warning) }))
}

/// Whether a line is one word that starts as graph6 or a relative of it does.
fn is_attempt(code: &[u8]) -> bool {
    let rest = match without_header(code) {
        [] | [b':'] => return true,
        [b':' | b';' | b'&', first, rest @ ..] | [first, rest @ ..] if is_sextet(*first) => rest,
        _ => return false,
    };
    !rest.iter().any(|byte| SEPARATORS.contains(byte) || CODE_MARKS.contains(byte))
}

/// A line without the space and quotes around it, unless it is blank, a comment,
/// a code fence or one of the `>A` and `>Z` lines in nauty's log.
fn code(line: &[u8]) -> Option<&[u8]> {
    match line.strip_prefix(b"\xef\xbb\xbf").unwrap_or(line).trim_ascii() {
        [] | [b'#', ..] | [b'>', b'A' | b'Z', b' ', ..] => None,
        // As graph6, this start calls for 89 characters.
        [b'`', b'`', b'`', language @ ..] if language.len() < 16 => None,
        [b'"', code @ .., b'"'] | [b'\'', code @ .., b'\''] | code => Some(code),
    }
}

impl Stream {
    /// Whether [`Stream::next`] can answer from the lines that have arrived.
    pub fn is_ready(&self) -> bool {
        self.lines.holds(|line| code(line).is_some())
    }

    /// The next graph or bad line. The outer fault ends the stream.
    pub fn next(&mut self, inputs: Inputs) -> Result<Option<Result<Item, Fault>>, Fault> {
        let mut skipped = 0;
        while let Some((line, text)) = self.lines.next()? {
            let is_filled = |_: &&[u8]| {
                self.column.is_none() || !text.iter().all(|byte| SEPARATORS.contains(byte))
            };
            if let Some(code) = code(text).filter(|_| line > self.header.0).filter(is_filled) {
                let graph = inputs.decode(self.column.map_or(code, |column| column.cell(text)));
                let item = graph.map(|graph| {
                    Item::new(graph, line, Format::Graph6).warned(self.header.1.take())
                });
                return Ok(Some(item.map_err(|error| Fault::at(line, error))));
            }
            skipped += text.len() + 1;
            if skipped > MAX_DOCUMENT_BYTES {
                let limit = MAX_DOCUMENT_BYTES >> 20;
                return Err(Fault::at(line, format!("no graph within the limit of {limit} MiB")));
            }
        }
        Ok(None)
    }
}
