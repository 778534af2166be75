//! DIMACS graphs: `p edge N M`, then `e U V` for each edge, counting from 1.
//!
//! The files of the PACE challenges, which leave out the `e`, are read too.

use super::Item;
use super::fault::{Fault, quoted};
use super::text::{content_lines, title_warning};
use crate::{Graph, GraphError, MAX_NAMES, MAX_ORDER};

/// The words after `p` that tell a DIMACS file from an edge list.
const PROBLEMS: &[&str] = &["edge", "edges", "col", "clq", "tw", "td", "ds", "sp", "max", "min"];

/// The letter that starts a line, in lower case, and the text after it.
fn split_letter(line: &str) -> (Option<u8>, &str) {
    match line.as_bytes() {
        [letter] | [letter, b' ' | b'\t', ..] if letter.is_ascii_alphabetic() => {
            (Some(letter.to_ascii_lowercase()), &line[1..])
        }
        _ => (None, line),
    }
}

pub(super) fn is_comment(line: &str) -> bool {
    split_letter(line).0 == Some(b'c')
}

/// The kind of problem, the order and the size.
fn problem(line: &str) -> Option<(&str, u64, u64)> {
    let (Some(b'p'), rest) = split_letter(line) else { return None };
    let mut words = rest.split_whitespace();
    Some((words.next()?, words.next()?.parse().ok()?, words.next()?.parse().ok()?))
}

pub(super) fn is_problem_line(line: &str) -> bool {
    problem(line)
        .is_some_and(|(kind, ..)| PROBLEMS.iter().any(|known| kind.eq_ignore_ascii_case(known)))
}

pub(super) fn read(text: &str) -> Result<Vec<Item>, Fault> {
    let mut lines = content_lines(text).filter(|(_, line)| !is_comment(line));
    let Some((first, _)) = lines.clone().next() else { return Ok(Vec::new()) };
    let (top, (_, order, size)) =
        lines.find_map(|(number, line)| Some((number, problem(line)?))).ok_or_else(|| {
            Fault::at(first, "expected a DIMACS problem line, such as \"p edge 3 2\"")
        })?;
    if order > MAX_ORDER as u64 {
        return Err(Fault::at(top, GraphError::TooManyVertices));
    }
    let order = order as usize;

    let mut edges = Vec::new();
    for (line, content) in lines {
        let edge = match split_letter(content) {
            (Some(b'n' | b'v' | b'd' | b'x'), _) => continue,
            (Some(b'a'), _) => Err("an arc is directed; write edges as \"e U V\"".to_owned()),
            (Some(b'e') | None, ends) => edge(ends, order),
            _ => Err(format!("expected an edge \"e U V\", not {}", quoted(content))),
        };
        edges.push(edge.map_err(|cause| Fault::at(line, cause))?);
    }
    let listed = edges.len() as u64;
    let mut graph = Graph::new(order, edges)?;

    let mut warnings = Vec::from_iter((first < top).then(|| title_warning(first, top - 1)));
    // Files differ on whether an edge counts once or from both ends.
    if size != listed && size != (graph.size() + graph.loops().len()) as u64 {
        let mismatch = format!("{size} edges are declared but {listed} follow");
        if size != 2 * listed {
            return Err(Fault::at(
                top,
                format!("{mismatch}; correct the count if the file is whole"),
            ));
        }
        warnings.push(format!("{mismatch}; each was taken to count twice"));
    }
    if order <= MAX_NAMES {
        graph = graph.with_labels((1..=order).map(|v| v.to_string()).collect())?;
    }
    Ok(vec![Item { graph, line: top, warnings }])
}

/// The two ends, from 0. A weight may follow them.
fn edge(text: &str, order: usize) -> Result<(usize, usize), String> {
    let mut words = text.split_whitespace();
    let mut end = || {
        let word = words.next().ok_or("an end of the edge is missing")?;
        let vertex = word.parse::<usize>().ok().filter(|v| (1..=order).contains(v));
        vertex
            .map(|v| v - 1)
            .ok_or_else(|| format!("{} is not a vertex from 1 to {order}", quoted(word)))
    };
    Ok((end()?, end()?))
}
