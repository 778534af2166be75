//! Adjacency lists: `1: 2 4` as House of Graphs and nauty's showg write them, or
//! `1 2 4` as networkx does.

use std::collections::HashSet;

use super::fault::{Fault, quoted};
use super::item::{self, Item};
use super::number::is_number;
use super::separator::{pieces, unquoted, words};
use super::table::{Row, Table};
use super::text::{SAMPLE_LINES, TITLE_ROWS, content_lines, title_warning};
use super::vertices::Vertices;
use crate::MAX_NAMES;

/// The vertex before a line's only colon, and the text after it.
fn split_colon(line: &str) -> Option<(&str, &str)> {
    let (head, tail) = line.split_once(':')?;
    let is_spaced = tail.is_empty() || tail.starts_with(char::is_whitespace);
    let head = head.trim_end();
    let is_one_cell = pieces(head, |c| matches!(c, ',' | ';' | '\t')).count() == 1;
    let is_name = !head.contains('{') && is_one_cell && (is_spaced || words(head).count() == 1);
    (is_name && !tail.contains(':')).then(|| (unquoted(head), tail))
}

/// Whether most lines are of the form `vertex: neighbours`. The lines that showg
/// indents, to go on with a long list, are not counted.
pub(super) fn has_colons(text: &str) -> bool {
    let sample: Vec<_> = content_lines(text).take(SAMPLE_LINES).map(|(_, line)| line).collect();
    let lists = sample.iter().filter(|line| split_colon(line).is_some()).count();
    let is_showg = || {
        let ended = sample.iter().filter(|line| line.ends_with(';')).count();
        split_colon(sample[0]).is_some() && ended > 0 && ended + 1 >= lists
    };
    2 * lists > sample.len() || lists > 0 && is_showg()
}

/// Reads lists with colons. After a blank line, a vertex that already has its
/// list starts another graph.
pub(super) fn read_with_colons(text: &str) -> Result<Vec<Item>, Fault> {
    let mut lines = content_lines(text);
    let title = title(lines.clone());
    let mut warnings = Vec::new();
    if let (Some(first), Some(last)) = (title.first(), title.last()) {
        warnings.push(title_warning(first.0, last.0));
        lines.nth(title.len() - 1);
    }
    let ends_in_semicolons = lines.clone().last().is_some_and(|(_, line)| line.ends_with(';'));

    let is_spaced = |(_, line): (u64, &str)| {
        line.split_once(':').is_some_and(|(head, _)| words(head).nth(1).is_some())
    };
    let names_have_spaces = lines.clone().any(is_spaced);

    let mut items = Vec::new();
    let (mut vertices, mut heads) = (Vertices::default(), HashSet::new());
    let (mut start, mut previous) = (0, 0);
    let mut unfinished = None;
    for (line, content) in lines {
        let (from, neighbours) = match (split_colon(content), unfinished) {
            (Some((head, tail)), _) => {
                if line > previous + 1 && heads.contains(head) {
                    let graph = std::mem::take(&mut vertices);
                    item::push(&mut items, graph.finish(start, std::mem::take(&mut warnings))?)?;
                    heads = HashSet::new();
                }
                if heads.is_empty() {
                    start = line;
                }
                heads.insert(head);
                (vertices.vertex(head, line)?, tail)
            }
            (None, Some(from)) => (from, content),
            (None, None) => {
                let cause = format!("expected \"vertex: neighbours\", not {}", quoted(content));
                return Err(Fault::at(line, cause));
            }
        };
        for name in neighbour_names(neighbours, names_have_spaces) {
            vertices.join(from, name, line)?;
        }
        unfinished = (ends_in_semicolons && !content.ends_with(';')).then_some(from);
        previous = line;
    }
    item::push(&mut items, vertices.finish(start, warnings)?)?;
    Ok(items)
}

/// The lines above the first list or, if the vertices are numbers, above the first
/// list of numbers.
fn title<'a>(lines: impl Iterator<Item = (u64, &'a str)> + Clone) -> Vec<(u64, &'a str)> {
    let is_list = |line: &str| split_colon(line).is_some();
    let is_numbered = |line: &str| is_list(line) && !line.contains(char::is_alphabetic);
    let top = lines.clone().take(TITLE_ROWS + 1);
    let has_words = |(_, line): (u64, &str)| line.contains(char::is_alphabetic);
    let first = top.clone().position(|(_, line)| is_numbered(line));
    let first = first.filter(|&first| !lines.clone().skip(first).any(has_words));
    let first = first.or_else(|| top.clone().position(|(_, line)| is_list(line)));
    top.take(first.unwrap_or(0)).collect()
}

/// The names in `2 4`, `2, 4;` or `[2, 4]`. Between commas, a name may hold spaces.
fn neighbour_names(list: &str, names_have_spaces: bool) -> impl Iterator<Item = &str> {
    let list = list.trim().trim_end_matches([';', ',']);
    let list = list.strip_prefix('[').and_then(|list| list.strip_suffix(']')).unwrap_or(list);
    let is_mark = |c| matches!(c, ',' | ';');
    let has_marks = pieces(list, is_mark).nth(1).is_some();
    let keeps_spaces = names_have_spaces || has_marks && list.contains(char::is_alphabetic);
    let names = pieces(list, move |c| is_mark(c) || !keeps_spaces && c.is_whitespace());
    names.map(unquoted).filter(|name| !name.is_empty())
}

/// The index of the first list: a row of words above numbers is a title.
fn first_list(table: &Table) -> usize {
    let is_words = table.len() > 1 && !table.row(0).cells().any(is_number);
    usize::from(is_words && table.rows_from(1).all(|row| row.cells().all(is_number)))
}

/// Whether a table without colons is an adjacency list: some row is longer than an
/// edge, and every vertex heads exactly one row.
pub(super) fn recognise(table: &Table) -> Result<bool, Fault> {
    let rows = table.rows_from(first_list(table));
    if table.len() > MAX_NAMES || rows.clone().all(|row| row.width() <= 2) {
        return Ok(false);
    }
    let mut heads = HashSet::new();
    let is_closed = rows.clone().all(|row| heads.insert(row.cell(0)))
        && rows.clone().all(|row| row.cells().all(|cell| heads.contains(cell)));
    if !is_closed || rows.clone().any(|row| row.width() != 3) {
        return Ok(is_closed);
    }
    // Three cells in every row: a union of cycles, or edges with weights.
    let repeats = |row: Row| row.cell(2) == row.cell(0) || row.cell(2) == row.cell(1);
    if rows.clone().any(repeats) {
        return Ok(false);
    }
    if !rows.clone().all(|row| is_number(row.cell(2))) {
        return Ok(true);
    }
    let cause = "the format is ambiguous, as column 3 may hold weights or neighbours; \
                 use --from edge-list or --from adjacency-list";
    Err(Fault::at(table.row(0).line, cause))
}

/// Reads lists without colons.
pub(super) fn read(table: &Table) -> Result<Vec<Item>, Fault> {
    let (first, top) = (first_list(table), table.row(0).line);
    let mut vertices = Vertices::default();
    for row in table.rows_from(first) {
        let from = vertices.vertex(row.cell(0), row.line)?;
        for name in row.cells_from(1).filter(|name| !name.is_empty()) {
            vertices.join(from, name, row.line)?;
        }
    }
    let warnings = (first > 0).then(|| title_warning(top, top)).into_iter().collect();
    Ok(vec![vertices.finish(table.row(first).line, warnings)?])
}
