//! Edge lists: one edge a row, or a lone name for an isolated vertex.

use super::Item;
use super::fault::{Fault, quoted};
use super::header::{self, Columns};
use super::number::{self, is_number, natural};
use super::separator::Separator;
use super::table::{Row, Table};
use super::text::{TITLE_ROWS, title_warning};
use super::vertices::Vertices;
use crate::Graph;

/// What data tools write for a missing value.
const MISSING: &[&str] = &["NaN", "nan", "NA", "N/A", "#N/A", "<NA>", "NULL", "null", "None"];

/// Whether the table says that it is an edge list, by a header or by attributes.
pub(super) fn is_marked(table: &Table) -> bool {
    let is_narrow = || table.rows_from(0).all(|row| row.width() <= 2);
    table.had_attributes && is_narrow() || header::find(table).is_some()
}

/// Checks that an unmarked table can be nothing but an edge list.
pub(super) fn confirm(table: &Table) -> Result<(), Fault> {
    let columns = unmarked_columns(table);
    let (rows, third) = (table.rows_from(columns.first_row), columns.ends.1 + 1);
    let is_weight = |cell: &str| is_number(cell) || MISSING.contains(&cell);
    let is_odd =
        |row: &Row| row.width() > third + 1 || row.width() > third && !is_weight(row.cell(third));
    let mut thirds = rows.clone().filter(|row| row.width() > third);
    let could_be_names = rows.clone().any(|row| row.width() == third)
        && thirds.clone().all(|row| row.cells().all(|cell| natural(cell).is_some()));
    if let Some(row) =
        rows.clone().find(is_odd).or_else(|| thirds.next().filter(|_| could_be_names))
    {
        return Err(Fault::at(
            row.line,
            format!(
                "the format is ambiguous: {} cells are too many for an edge, and the rows are no \
                 square matrix; start a title with #, head two columns source and target, or use \
                 --from edge-list, adjacency-list or matrix",
                row.width()
            ),
        ));
    }
    if rows.clone().all(|row| row.width() < third) {
        let first = table.row(0);
        let cause = format!(
            "{} is neither graph6 nor an edge; for isolated vertices alone, use --from edge-list",
            quoted(first.cell(0))
        );
        return Err(Fault::at(first.line, cause));
    }
    refuse_other_lists(table)?;
    refuse_counts(table, columns.first_row)
}

/// Refuses rows whose cells are whole graphs or whole edges, not vertices.
fn refuse_other_lists(table: &Table) -> Result<(), Fault> {
    let last = table.row(table.len() - 1);
    let is_graph = |row: Row| Graph::decode(row.cell(0).as_bytes()).is_ok();
    let is_edge = |cell: &str| {
        cell.split_once('-').is_some_and(|(u, v)| natural(u).and(natural(v)).is_some())
    };
    // Names of two letters are too often graph6 by chance; the first row may be a header.
    let mut body = table.rows_from(usize::from(table.len() > 1));
    let fix = if body.clone().any(|row| row.cell(0).len() > 2) && body.all(is_graph) {
        "graph6; keep that column alone"
    } else if table.rows_from(0).all(|row| row.cells().all(is_edge)) {
        "an edge; write one edge a line, with a space between its ends"
    } else {
        return Ok(());
    };
    let cell = quoted(last.cell(0));
    Err(Fault::at(last.line, format!("{cell} looks like {fix}, or use --from edge-list")))
}

/// Many programs start an edge list with its order, or its order and size.
fn refuse_counts(table: &Table, index: usize) -> Result<(), Fault> {
    let (first, rest) = (table.row(index), table.rows_from(index + 1));
    let Some(order) = natural(first.cell(0)) else { return Ok(()) };
    let size = table.len() - index - 1;
    let counts = first.width() == 1 || first.width() == 2 && natural(first.cell(1)) == Some(size);
    let ends = rest.flat_map(|row| [row.cell(0), row.cell(1)]).map(natural);
    let fits = |least| ends.clone().all(|end| end.is_some_and(|v| v >= least && v - least < order));
    if counts && size > 0 && (fits(0) || fits(1)) {
        let cause = "this line is ambiguous: if it counts vertices and edges, delete it and give \
                     each isolated vertex a line; if it is part of the graph, use --from edge-list";
        return Err(Fault::at(first.line, cause));
    }
    Ok(())
}

/// The layout of a table without known headings.
fn unmarked_columns(table: &Table) -> Columns {
    // pandas puts its index under a blank heading.
    let top = table.row(0);
    let has_index = top.width() > 2 && top.cell(0).is_empty() && table.len() > 1;
    let (first_row, left) = if has_index { (1, 1) } else { (unmarked_title(table), 0) };
    Columns { first_row, ends: (left, left + 1), weight: Some(left + 2), kind: None }
}

/// The number of rows at the top that are plainly not edges.
fn unmarked_title(table: &Table) -> usize {
    let has_numbers = |row: Row| row.cells().take(2).all(is_number);
    let top = || table.rows(0..table.len().min(TITLE_ROWS + 1));
    if let Some(first) = top().position(has_numbers)
        && table.rows_from(first).all(has_numbers)
        && table.rows(0..first).all(|row| {
            row.width() > 2 && row.cells_from(2).any(|cell| !is_number(cell))
                || !row.cells().any(is_number)
        })
    {
        return first;
    }
    let first = table.row(0);
    let has_weight = |row: Row| is_number(row.cell(2));
    let heads_weights =
        first.width() == 3 && !has_weight(first) && !MISSING.contains(&first.cell(2));
    let is_phrase = first.width() == 1 && first.cell(0).contains(' ');
    usize::from(
        table.len() > 1
            && (heads_weights && table.rows_from(1).all(has_weight)
                || is_phrase && table.follows_gap(1)),
    )
}

pub(super) fn read(table: &Table) -> Result<Vec<Item>, Fault> {
    let marked = header::find(table);
    let is_marked = marked.is_some();
    let columns = marked.unwrap_or_else(|| unmarked_columns(table));
    let rows = table.rows_from(columns.first_row);
    let Some(first) = rows.clone().next() else { return Ok(Vec::new()) };

    let mut vertices = Vertices::default();
    for row in rows.clone() {
        let (from, to) = ends(row, &columns)?;
        let from = vertices.vertex(from, row.line)?;
        if !to.is_empty() {
            vertices.join(from, to, row.line)?;
        }
    }
    if matches!(table.separator, Separator::Delimiter(_)) {
        rows.clone().try_for_each(|row| refuse_mixed_separators(row, &columns, &vertices))?;
    }

    let mut warnings = Vec::new();
    let title_rows = columns.first_row - usize::from(is_marked);
    if title_rows > 0 {
        warnings.push(title_warning(table.row(0).line, table.row(title_rows - 1).line));
    }
    if columns.first_row == 0 {
        warnings.extend(heading_warning(table));
    }
    let is_phrase = |row: &Row| row.width() == 1 && row.cell(0).contains(' ');
    warnings.extend(rows.clone().find(is_phrase).map(|row| {
        format!("{} on line {} was read as an isolated vertex", quoted(row.cell(0)), row.line)
    }));
    warnings.extend(weight_warning(rows, &columns, is_marked));
    Ok(vec![vertices.finish(first.line, warnings)?])
}

/// The two ends of a row's edge; the second is empty for a lone vertex.
fn ends<'a>(row: Row<'a>, columns: &Columns) -> Result<(&'a str, &'a str), Fault> {
    let optional = |column: Option<usize>| column.map_or("", |column| row.cell(column));
    let (from, to) = (row.cell(columns.ends.0), row.cell(columns.ends.1));
    let cause = if optional(columns.kind).eq_ignore_ascii_case("directed") {
        "the edge is directed; set its type to Undirected, or delete that column"
    } else if from.is_empty() || to.is_empty() && !optional(columns.weight).is_empty() {
        "an end of the edge is missing; delete the row if it holds totals or units"
    } else {
        return Ok((from, to));
    };
    Err(Fault::at(row.line, cause))
}

/// A row with another separator than the rest would pass for one long name.
fn refuse_mixed_separators(row: Row, columns: &Columns, vertices: &Vertices) -> Result<(), Fault> {
    let (from, to) = (row.cell(columns.ends.0), row.cell(columns.ends.1));
    for name in [from, to].into_iter().filter(|name| name.contains([' ', ',', ';'])) {
        let mut parts = name.split([' ', ',', ';']).filter(|part| !part.is_empty());
        let is_numbers = (to.is_empty() || !name.contains(',')) && parts.clone().all(is_number);
        if is_numbers || to.is_empty() && parts.any(|part| vertices.contains(part)) {
            let name = quoted(name);
            let cause = format!("{name} looks like several cells; use one separator throughout");
            return Err(Fault::at(row.line, cause));
        }
    }
    Ok(())
}

/// A first row that shares no name with the rest may be an unknown header.
fn heading_warning(table: &Table) -> Option<String> {
    let first = table.row(0);
    let names = || table.rows_from(1).flat_map(|row| row.cells().take(2));
    let is_numeric = first.cells().take(2).all(is_number);
    let is_alone = |name| names().all(|other| other != name);
    let stands_out = if names().all(is_number) {
        !is_numeric && first.cells().take(2).any(|name| !is_number(name) && is_alone(name))
    } else {
        first.cells().take(2).all(is_alone)
    };
    (stands_out && table.len() > 2 && !table.had_attributes).then(|| {
        let (line, name) = (first.line, quoted(first.cell(0)));
        format!(
            "line {line} was read as data, with a vertex {name}; start it with # if it is a heading"
        )
    })
}

fn weight_warning<'a>(
    rows: impl Iterator<Item = Row<'a>> + Clone,
    columns: &Columns,
    is_marked: bool,
) -> Option<String> {
    let column = columns.weight?;
    let mut weighted = rows.filter(|row| !row.cell(column).is_empty());
    if let Some(row) = weighted.clone().find(|row| number::value(row.cell(column)) == Some(0.0)) {
        return Some(format!("the edge on line {} has weight 0 and was kept", row.line));
    }
    let could_be_names = !is_marked
        && weighted.clone().next().is_some()
        && weighted.all(|row| row.cells().all(|cell| cell.parse::<u64>().is_ok()));
    could_be_names.then(|| {
        format!(
            "column {} was read as weights; for neighbours, use --from adjacency-list",
            column + 1
        )
    })
}
