//! Adjacency matrices, with or without the names of their rows and columns.
//!
//! Only the pattern counts: a nonzero entry is an edge, or on the diagonal a loop.

use std::collections::HashMap;
use std::ops::Range;

use super::fault::{Fault, quoted};
use super::item::{self, Item};
use super::number::{self, is_bit, is_number, natural};
use super::table::{Row, Table};
use super::text::{TITLE_ROWS, title_warning};
use super::vertices::{self, canonical};
use crate::Graph;

/// Where a matrix lies in a table.
struct Layout {
    /// The rows of entries.
    rows: Range<usize>,
    /// Whether the row above them names the columns.
    has_header: bool,
    /// Whether each row starts with its name.
    has_stub: bool,
}

impl Layout {
    fn plain(rows: Range<usize>) -> Layout {
        Layout { rows, has_header: false, has_stub: false }
    }

    fn entries<'a>(&self, table: &'a Table) -> impl Iterator<Item = &'a str> + Clone {
        let first = usize::from(self.has_stub);
        table.rows(self.rows.clone()).flat_map(move |row| row.cells_from(first))
    }

    fn title_rows(&self) -> usize {
        self.rows.start - usize::from(self.has_header)
    }
}

/// The square that ends the table, under the shortest title that leaves one.
fn locate(table: &Table) -> Option<Layout> {
    for top in 0..table.len().min(TITLE_ROWS + 1) {
        if let Some(layout) = layout_from(table, top) {
            return Some(layout);
        }
        let (row, below) = (table.row(top), table.len() - top - 1);
        let is_order =
            below > 2 && row.width() <= 2 && row.cells().all(|c| natural(c) == Some(below));
        let last = table.row(table.len() - 1);
        let is_data = row.width() == last.width() && is_number(row.cell(row.width() - 1));
        if is_data || row.cells().all(is_number) && !is_order {
            break;
        }
    }
    None
}

fn layout_from(table: &Table, top: usize) -> Option<Layout> {
    let (first, end) = (table.row(top), table.len());
    let have_width = |from, width| table.rows_from(from).all(|row| row.width() == width);
    let is_word = |cell| !is_number(cell);
    let is_words = first.cells().any(is_word);
    if !is_words && have_width(top, end - top) {
        return Some(Layout::plain(top..end));
    }
    if have_width(top, end - top + 1) && table.rows_from(top).all(|row| is_word(row.cell(0))) {
        return Some(Layout { rows: top..end, has_header: false, has_stub: true });
    }
    let order = end - top - 1;
    let under_header = |has_stub| Some(Layout { rows: top + 1..end, has_header: true, has_stub });
    let is_too_small = order == 0 || order == 1 && !first.cell(0).is_empty();
    if is_too_small || !(order..=order + 1).contains(&first.width()) {
        return None;
    }
    let is_stubbed = have_width(top + 1, order + 1) && (is_words || first.width() == order);
    if is_stubbed || first.cell(0).is_empty() && first.width() > order {
        // Numbers that name no row are the entries of a plain matrix with a faulty cell.
        let names_rows = |layout: &Layout| columns_by_name(table, layout).is_ok();
        let is_faulty = first.width() > order
            && order > 2
            && first.cells_from(1).any(is_number)
            && is_number(table.row(top + 1).cell(0));
        return under_header(true)
            .filter(|layout| !is_faulty || names_rows(layout))
            .or(Some(Layout::plain(top..end)));
    }
    // pandas numbers the columns of a frame that has no names.
    let is_header = first.cells().all(is_word) || is_count(first.cells());
    let is_title = is_words && table.follows_gap(top + 1);
    under_header(false).filter(|_| is_header && !is_title && have_width(top, order))
}

/// Whether the cells count up from 0 or from 1.
fn is_count<'a>(cells: impl Iterator<Item = &'a str> + Clone) -> bool {
    (0..2).any(|start| cells.clone().zip(start..).all(|(cell, k)| natural(cell) == Some(k)))
}

/// Two or more matrices of zeros and ones, with blank lines between them.
fn sequence(table: &Table) -> Option<Vec<Range<usize>>> {
    let mut squares = Vec::new();
    let mut top = 0;
    while top < table.len() {
        let rows = top..top + table.row(top).width();
        let fits = |row: Row| row.width() == rows.len() && row.cells().all(is_bit);
        let is_apart = top == 0 || table.follows_gap(top);
        if !is_apart || rows.end > table.len() || !table.rows(rows.clone()).all(fits) {
            return None;
        }
        top = rows.end;
        squares.push(rows);
    }
    (squares.len() > 1).then_some(squares)
}

/// Lists of edges or of neighbours do not keep to zeros and ones.
fn is_mostly_bits(table: &Table) -> bool {
    let is_bits = |row: &Row| row.width() > 2 && row.cells().all(is_bit);
    let count = table.rows_from(0).filter(is_bits).count();
    count > 1 && 2 * count > table.len()
}

/// Whether the table is meant as a matrix, be it a faulty one.
pub(super) fn recognise(table: &Table) -> Result<bool, Fault> {
    let Some(layout) = locate(table) else {
        return Ok(is_mostly_bits(table) || sequence(table).is_some());
    };
    let cells = layout.entries(table).count();
    let is_entry = |cell: &&str| cell.is_empty() || is_number(cell);
    let numbers = layout.entries(table).filter(is_entry).count();
    let order = layout.rows.len();
    if layout.has_header && layout.has_stub && columns_by_name(table, &layout).is_ok() {
        Ok(2 * numbers >= cells)
    } else if order == 1 {
        Ok(table.len() == 1 && table.row(0).cells().all(is_bit))
    } else if numbers < cells {
        Ok(order > 3 && 4 * numbers > 3 * cells || is_mostly_bits(table))
    } else {
        is_more_than_a_list(table, &layout)
    }
}

/// A square of numbers can also be a short list of edges or of neighbours.
fn is_more_than_a_list(table: &Table, layout: &Layout) -> Result<bool, Fault> {
    let (order, top) = (layout.rows.len(), table.row(layout.rows.start));
    let rows = table.rows(layout.rows.clone());
    let ambiguous = |cause| Err(Fault::at(top.line, format!("the format is ambiguous: {cause}")));
    let edges_or_matrix = "this may be edges or a matrix; use --from edge-list or --from matrix";
    if table.len() == 2 && layout.entries(table).eq(["1", "0", "0", "1"]) {
        return ambiguous(edges_or_matrix);
    }
    let entry = |i, j| table.row(layout.rows.start + i).cell(j + usize::from(layout.has_stub));
    let is_symmetric = (0..order).all(|i| (0..i).all(|j| entry(i, j) == entry(j, i)));
    let is_hollow = (0..order).all(|i| number::value(entry(i, i)) == Some(0.0));
    if layout.entries(table).all(is_bit) {
        return Ok(true);
    }
    let frames_bits = || rows.clone().skip(1).all(|row| row.cells_from(1).all(is_bit));
    if order > 3
        && !layout.has_header
        && is_symmetric
        && is_count(top.cells_from(1))
        && frames_bits()
    {
        return ambiguous(
            "this row may number the columns; empty its first cell, or use --from matrix",
        );
    }
    if is_symmetric && is_hollow {
        return Ok(true);
    }
    let is_edge = |row: Row| {
        let is_name = |cell| layout.has_stub || natural(cell).is_some();
        is_name(row.cell(0)) && is_name(row.cell(1)) && (order == 2 || row.cell(0) != row.cell(1))
    };
    let could_be_edges = top.width() <= 3 && rows.clone().all(is_edge);
    if could_be_edges && order == 3 && is_symmetric {
        return ambiguous(edges_or_matrix);
    }
    // In the adjacency list of a complete graph, the rows start with the vertices.
    let lists_all =
        order > 2 && !is_symmetric && !layout.has_stub && is_count(rows.map(|row| row.cell(0)));
    Ok(!could_be_edges && !lists_all)
}

pub(super) fn read(table: &Table) -> Result<Vec<Item>, Fault> {
    if let Some(squares) = sequence(table) {
        let mut items = Vec::new();
        for rows in squares {
            item::push(&mut items, read_square(table, &Layout::plain(rows))?)?;
        }
        return Ok(items);
    }
    let layout = locate(table).ok_or_else(|| misshapen(table))?;
    let mut item = read_square(table, &layout)?;
    if let Some(last) = layout.title_rows().checked_sub(1) {
        item.warnings.push(title_warning(table.row(0).line, table.row(last).line));
    }
    Ok(vec![item])
}

/// Why the table holds no square of numbers.
fn misshapen(table: &Table) -> Fault {
    let (height, width) = (table.len(), table.row(table.len() / 2).width());
    if let Some(row) = table.rows_from(0).find(|row| row.width() != width) {
        let cause =
            format!("the matrix is not square: this row has {} cells, others {width}", row.width());
        return Fault::at(row.line, cause);
    }
    let word =
        |row: Row| row.cells().find(|cell| !is_number(cell)).map(|cell| not_a_number(row, cell));
    table.rows_from(0).find_map(word).filter(|_| height == width).unwrap_or_else(|| {
        let cause = format!("the matrix is not square: it has {height} rows and {width} columns");
        Fault::at(table.row(0).line, cause)
    })
}

fn not_a_number(row: Row, cell: &str) -> Fault {
    Fault::at(row.line, format!("the matrix entry {} is not a number", quoted(cell)))
}

/// The names of the vertices, if the matrix has any.
fn names(table: &Table, layout: &Layout) -> Result<Option<Vec<String>>, Fault> {
    let cells: Vec<_> = if layout.has_stub {
        table.rows(layout.rows.clone()).map(|row| (row.cell(0), row.line)).collect()
    } else if layout.has_header {
        let header = table.row(layout.rows.start - 1);
        header.cells().map(|cell| (cell, header.line)).collect()
    } else {
        return Ok(None);
    };
    let mut names = indexmap::IndexSet::new();
    for (cell, line) in cells {
        vertices::check(cell, line)?;
        if !names.insert(canonical(cell).into_owned()) {
            return Err(Fault::at(line, format!("two vertices are named {}", quoted(cell))));
        }
    }
    Ok(Some(names.into_iter().collect()))
}

/// For each row, the column of the same name. R writes the name `1` as `X1` or
/// `V1` in a header.
fn columns_by_name(table: &Table, layout: &Layout) -> Result<Vec<usize>, Fault> {
    let header = table.row(layout.rows.start - 1);
    let headings = header.cells_from(header.width() - layout.rows.len());
    let columns: HashMap<_, _> = headings.map(canonical).zip(1..).collect();
    if columns.len() < layout.rows.len() {
        return Err(Fault::at(header.line, "two columns of the matrix have the same name"));
    }
    let folded: HashMap<_, _> = columns.iter().map(|(name, c)| (name.to_lowercase(), c)).collect();
    let is_foldable = folded.len() == columns.len();
    let mut is_taken = vec![false; columns.len() + 1];
    let column = |row: Row| {
        let name = canonical(row.cell(0));
        let prefixed = |prefix| columns.get(&*format!("{prefix}{name}"));
        let in_any_case = || folded.get(&name.to_lowercase()).copied().filter(|_| is_foldable);
        let found = ["", "X", "V"].iter().find_map(prefixed).or_else(in_any_case).copied();
        found.filter(|&column| !std::mem::replace(&mut is_taken[column], true)).ok_or_else(|| {
            let name = quoted(&name);
            Fault::at(row.line, format!("the matrix has a row named {name}, but no such column"))
        })
    };
    table.rows(layout.rows.clone()).map(column).collect()
}

fn read_square(table: &Table, layout: &Layout) -> Result<Item, Fault> {
    let order = layout.rows.len();
    let names = names(table, layout)?;
    let is_framed = layout.has_header && layout.has_stub;
    let first = usize::from(layout.has_stub);
    let columns =
        if is_framed { columns_by_name(table, layout)? } else { (first..first + order).collect() };
    let row = |i| table.row(layout.rows.start + i);

    // Blank cells can make the square far larger than its text, so it is never walked.
    let mut vertex_of = vec![None; first + order];
    for (v, &column) in columns.iter().enumerate() {
        vertex_of[column] = Some(v);
    }
    let name = |v: usize| names.as_ref().map_or((v + 1).to_string(), |names| quoted(&names[v]));
    let is_nonzero = |i: usize, column: usize| match row(i).cell(column) {
        "" if is_framed => Ok(false),
        "-" if column == columns[i] => Ok(false),
        cell => number::value(cell).map(|x| x != 0.0).ok_or_else(|| not_a_number(row(i), cell)),
    };
    let mut edges = Vec::new();
    for i in 0..order {
        for column in first..row(i).width() {
            let Some(&Some(j)) = vertex_of.get(column) else {
                return Err(Fault::at(row(i).line, "the row has a cell outside the named columns"));
            };
            if !is_nonzero(i, column)? {
                continue;
            }
            if !is_nonzero(j, columns[i])? {
                return Err(Fault::at(row(i).line, asymmetry(&name(i), &name(j))));
            }
            if j <= i {
                edges.push((j as u32, i as u32));
            }
        }
    }
    let mut graph = Graph::new(order, edges.iter().map(|&(i, j)| (i as usize, j as usize)))?;
    if let Some(names) = names {
        graph = vertices::labelled(graph, names)?;
    }
    Ok(Item { graph, line: table.row(layout.title_rows()).line, warnings: Vec::new() })
}

/// The message for a nonzero entry whose mirror is zero.
pub(super) fn asymmetry(row: &str, column: &str) -> String {
    format!(
        "the matrix is not symmetric, so its graph is directed: entry ({row}, {column}) is \
         nonzero but ({column}, {row}) is zero; add the transpose to make it undirected"
    )
}
