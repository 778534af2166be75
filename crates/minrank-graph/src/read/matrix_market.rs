//! Matrix Market files. A nonzero entry is an edge; a stored zero is not.

use super::Item;
use super::fault::{Fault, quoted};
use super::matrix::asymmetry;
use super::number;
use super::text::{TITLE_ROWS, content_lines};
use super::vertices::without_mirror;
use crate::{Graph, GraphError, MAX_ORDER, MAX_SIZE};

/// What the banner declares.
struct Kind {
    is_array: bool,
    /// The numbers in a value: none in a pattern, two in a complex matrix.
    parts: usize,
    /// Where only the lower triangle is stored, how far below the diagonal it starts.
    triangle: Option<usize>,
}

/// An entry's row and column, from 0, and the parts of its value.
type Entry = ((u32, u32), [f64; 2]);

/// The banner's line, and its words after `%%MatrixMarket`.
pub(super) fn banner(text: &str) -> Option<(u64, &str)> {
    (1..).zip(text.lines()).take(TITLE_ROWS).find_map(|(number, line)| {
        let line = line.trim().strip_prefix('%')?.trim_start_matches('%');
        let (mark, words) = line.split_at_checked("MatrixMarket".len())?;
        mark.eq_ignore_ascii_case("MatrixMarket").then_some((number, words))
    })
}

fn kind(words: &str) -> Option<Kind> {
    let words = words.to_ascii_lowercase();
    let words: Vec<_> = words.split_whitespace().take(5).collect();
    let ["matrix", storage @ ("array" | "coordinate"), field, symmetry] = words[..] else {
        return None;
    };
    let parts = match field {
        "pattern" if storage == "coordinate" => 0,
        "real" | "double" | "integer" | "unsigned-integer" => 1,
        "complex" => 2,
        _ => return None,
    };
    let triangle = match symmetry {
        "general" => None,
        "symmetric" | "hermitian" => Some(0),
        "skew-symmetric" => Some(1),
        _ => return None,
    };
    Some(Kind { is_array: storage == "array", parts, triangle })
}

pub(super) fn read(text: &str) -> Result<Vec<Item>, Fault> {
    if text.trim().is_empty() {
        return Ok(Vec::new());
    }
    let (top, words) = banner(text).unwrap_or((1, ""));
    let kind = kind(words).ok_or_else(|| {
        Fault::at(top, "expected a banner such as %%MatrixMarket matrix coordinate real symmetric")
    })?;
    let mut lines = content_lines(text).skip_while(|&(line, _)| line < top);
    let (size_line, sizes) = lines.next().unwrap_or((top, ""));
    let (order, count) = dimensions(sizes, &kind).map_err(|cause| Fault::at(size_line, cause))?;

    let first_row = |column| kind.triangle.map_or(0, |offset| column + offset);
    let mut places = (0..order).flat_map(|j| (first_row(j)..order).map(move |i| (i, j)));
    let (mut entries, mut found) = (Vec::new(), 0);
    for (line, content) in lines {
        found += 1;
        if found > count {
            return Err(Fault::at(
                line,
                format!("there are more than the {count} entries declared"),
            ));
        }
        let place = if kind.is_array { places.next() } else { None };
        let entry = entry(content, place, order, &kind).map_err(|cause| Fault::at(line, cause))?;
        if entry.1 != [0.0; 2] {
            if entries.len() == MAX_SIZE {
                return Err(Fault::at(line, GraphError::TooManyEdges));
            }
            entries.push(entry);
        }
    }
    if found < count {
        let cause =
            format!("{count} entries are declared but {found} follow; is the file cut short?");
        return Err(Fault::at(size_line, cause));
    }

    let nonzero = nonzero_places(entries);
    if let (None, Some((i, j))) = (kind.triangle, without_mirror(&nonzero)) {
        return Err(Fault::whole(asymmetry(&(i + 1).to_string(), &(j + 1).to_string())));
    }
    let graph = Graph::new(order, nonzero.iter().map(|&(i, j)| (i as usize, j as usize)))?;
    Ok(vec![Item { graph, line: top, warnings: Vec::new() }])
}

/// The order, and the number of entries that follow.
fn dimensions(line: &str, kind: &Kind) -> Result<(usize, u64), String> {
    let sizes: Option<Vec<u64>> =
        line.split_whitespace().take(4).map(|word| word.parse().ok()).collect();
    let (rows, columns, count) = match (kind.is_array, sizes.as_deref()) {
        (true, Some(&[rows, columns])) => (rows, columns, None),
        (false, Some(&[rows, columns, count])) => (rows, columns, Some(count)),
        _ => return Err(format!("expected the size of the matrix, not {}", quoted(line))),
    };
    if rows != columns {
        return Err(format!("the matrix is not square: it has {rows} rows and {columns} columns"));
    }
    if rows > MAX_ORDER as u64 {
        return Err(GraphError::TooManyVertices.to_string());
    }
    let stored =
        kind.triangle.map_or(rows * rows, |offset| rows * (rows + 1) / 2 - offset as u64 * rows);
    Ok((rows as usize, count.unwrap_or(stored)))
}

/// Parses a line, which starts with its row and column unless `place` gives them.
fn entry(
    line: &str,
    place: Option<(usize, usize)>,
    order: usize,
    kind: &Kind,
) -> Result<Entry, String> {
    let malformed =
        || format!("{} is not an entry of the kind that the banner declares", quoted(line));
    let mut words = line.split_whitespace();
    let mut index = || match words.next().and_then(number::natural) {
        Some(index) if (1..=order).contains(&index) => Ok(index - 1),
        Some(index) => Err(format!("the index {index} is not from 1 to {order}")),
        None => Err(malformed()),
    };
    let (i, j) = match place {
        Some(place) => place,
        None => (index()?, index()?),
    };
    let mut value = [1.0, 0.0];
    for part in &mut value[..kind.parts] {
        *part = words.next().and_then(number::value).ok_or_else(malformed)?;
    }
    if words.next().is_some() {
        return Err(malformed());
    }
    Ok(((i as u32, j as u32), value))
}

/// The sorted places whose entries do not add up to zero. Repeated entries are
/// added, as scipy and MATLAB do.
fn nonzero_places(mut entries: Vec<Entry>) -> Vec<(u32, u32)> {
    entries.sort_unstable_by_key(|&(place, _)| place);
    let is_nonzero = |repeats: &&[Entry]| {
        (0..2).any(|part| repeats.iter().map(|(_, value)| value[part]).sum::<f64>() != 0.0)
    };
    entries.chunk_by(|a, b| a.0 == b.0).filter(is_nonzero).map(|repeats| repeats[0].0).collect()
}
