//! Sources that are read whole: their text, and the choice of their format.

use encoding_rs::{Encoding, UTF_8};

use super::fault::Fault;
use super::table::Table;
use super::text::{TITLE_ROWS, content_lines};
use super::{Format, Item, adjacency_list, dimacs, edge_list, graphml, matrix, matrix_market};

/// The user's `format` beats a format's own marks, which beat the `extension`,
/// which beats the shape of a table.
pub(super) fn read(
    bytes: Vec<u8>,
    format: Option<Format>,
    extension: Option<Format>,
) -> Result<Vec<Item>, Fault> {
    let text = decode(bytes);
    let format = match format {
        Some(format) => Some(format),
        None => marked_format(&text)?.or(extension),
    };
    match format {
        Some(Format::GraphMl) => return graphml::read(&text),
        Some(Format::MatrixMarket) => return matrix_market::read(&text),
        Some(Format::Dimacs) => return dimacs::read(&text),
        None | Some(Format::AdjacencyList) if adjacency_list::has_colons(&text) => {
            return adjacency_list::read_with_colons(&text);
        }
        _ => {}
    }
    let table = Table::parse(&text, matches!(format, None | Some(Format::Matrix)))?;
    drop(text);
    if table.is_empty() {
        return Ok(Vec::new());
    }
    match format {
        Some(Format::Matrix) => matrix::read(&table),
        Some(Format::AdjacencyList) => adjacency_list::read(&table),
        Some(_) => edge_list::read(&table),
        None if edge_list::is_marked(&table) => edge_list::read(&table),
        None if matrix::recognise(&table)? => matrix::read(&table),
        None if adjacency_list::recognise(&table)? => adjacency_list::read(&table),
        None => edge_list::confirm(&table).and_then(|()| edge_list::read(&table)),
    }
}

/// The text with LF line ends. Bytes that are not UTF-8 become U+FFFD, which does
/// no harm in a comment and is refused in a name.
fn decode(mut bytes: Vec<u8>) -> String {
    if bytes.contains(&b'\r') {
        let mut after_cr = false;
        bytes.retain_mut(|byte| {
            let keep = !(after_cr && *byte == b'\n');
            after_cr = *byte == b'\r';
            if after_cr {
                *byte = b'\n';
            }
            keep
        });
    }
    String::from_utf8(bytes).unwrap_or_else(|error| {
        let bytes = error.as_bytes();
        declared_encoding(bytes).unwrap_or(UTF_8).decode_without_bom_handling(bytes).0.into_owned()
    })
}

fn declared_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let at = memchr::memmem::find(declaration, b"encoding")?;
    let label = declaration[at..].split(|byte| b"\"'".contains(byte)).nth(1)?;
    // UTF-16 has been converted by now, whatever the declaration says.
    Encoding::for_label(label).map(Encoding::output_encoding)
}

/// The format that announces itself in the text. Formats that are not read are
/// refused here, before they can pass for an edge list.
fn marked_format(text: &str) -> Result<Option<Format>, Fault> {
    if matrix_market::banner(text).is_some() {
        return Ok(Some(Format::MatrixMarket));
    }
    let mut lines = content_lines(text).peekable();
    if lines.peek().is_some_and(|(_, line)| graphml::opens(line)) {
        return Ok(Some(Format::GraphMl));
    }
    for (number, line) in lines.filter(|(_, line)| !dimacs::is_comment(line)).take(TITLE_ROWS) {
        if dimacs::is_problem_line(line) {
            return Ok(Some(Format::Dimacs));
        }
        if let Some(name) = foreign_format(line) {
            let cause = format!("{name} is not read; save the graph as GraphML or an edge list");
            return Err(Fault::at(number, cause));
        }
    }
    Ok(None)
}

fn foreign_format(line: &str) -> Option<&'static str> {
    let mut words = line.split([' ', '\t', '[', '{']);
    match words.next()?.to_ascii_lowercase().as_str() {
        "graph" | "digraph" | "strict" if line.contains('{') && !line.ends_with("{}") => {
            Some("DOT")
        }
        "graph" if line.ends_with('[') => Some("GML"),
        "*vertices" | "*network" => Some("Pajek"),
        "leda.graph" => Some("LEDA"),
        _ => None,
    }
}
