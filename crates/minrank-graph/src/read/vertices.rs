//! Builds a graph whose vertices are known by name.

use std::borrow::Cow;

use indexmap::IndexSet;
use unicode_normalization::UnicodeNormalization;

use super::fault::{Fault, quoted};
use super::text::is_spreadsheet_error;
use super::{Item, number};
use crate::{Graph, GraphError, MAX_NAMES, MAX_SIZE};

/// Names in order of appearance, and the arcs listed between them.
#[derive(Default)]
pub(super) struct Vertices {
    names: IndexSet<String>,
    arcs: Vec<(u32, u32)>,
}

/// One spelling for names that look alike: composed accents, plain single spaces,
/// and `2` for the `2.0` of a column that was stored as floating point.
pub(super) fn canonical(name: &str) -> Cow<'_, str> {
    if !name.is_ascii() || name.contains("  ") {
        let words: Vec<_> = name
            .split(|c: char| c.is_whitespace() && !c.is_control())
            .filter(|word| !word.is_empty())
            .collect();
        let is_visible = |c: &char| !matches!(c, '\u{feff}' | '\u{200b}');
        return words.join(" ").nfc().filter(is_visible).collect();
    }
    match number::is_floating(name).then(|| number::whole(name)).flatten() {
        Some(whole) => whole.to_string().into(),
        None => name.into(),
    }
}

/// Refuses a name that shows damage, as it may be a second spelling of another.
pub(super) fn check(name: &str, line: u64) -> Result<(), Fault> {
    let cause = if name.is_empty() {
        "a vertex has no name".to_owned()
    } else if name.contains('\u{fffd}') {
        format!("the name {} is not UTF-8; save the file as UTF-8", quoted(name))
    } else if is_spreadsheet_error(name) {
        format!("{} is a spreadsheet's error, not a name", quoted(name))
    } else if name.contains(char::is_control) {
        format!("the name {} holds a control character; remove it", quoted(name))
    } else {
        return Ok(());
    };
    Err(Fault::at(line, cause))
}

/// Refuses one more name where a graph already has `count`.
pub(super) fn check_count(count: usize, line: u64) -> Result<(), Fault> {
    if count == MAX_NAMES {
        let cause = format!("past the limit of {MAX_NAMES} names; use sparse6 for more");
        return Err(Fault::at(line, cause));
    }
    Ok(())
}

/// The graph with these labels, unless they only repeat the numbers from 0.
pub(super) fn labelled(graph: Graph, labels: Vec<String>) -> Result<Graph, Fault> {
    if labels.iter().enumerate().all(|(v, label)| *label == v.to_string()) {
        return Ok(graph);
    }
    Ok(graph.with_labels(labels)?)
}

/// The first of the sorted arcs whose reverse is missing.
pub(super) fn without_mirror(arcs: &[(u32, u32)]) -> Option<(u32, u32)> {
    arcs.iter().copied().find(|&(u, v)| arcs.binary_search(&(v, u)).is_err())
}

impl Vertices {
    /// The number of the vertex with this name, which is added if it is new.
    pub fn vertex(&mut self, name: &str, line: u64) -> Result<u32, Fault> {
        let name = canonical(name);
        if let Some(index) = self.names.get_index_of(&*name) {
            return Ok(index as u32);
        }
        check(&name, line)?;
        check_count(self.names.len(), line)?;
        Ok(self.names.insert_full(name.into_owned()).0 as u32)
    }

    pub fn contains(&self, name: &str) -> bool {
        self.names.contains(&*canonical(name))
    }

    /// Adds an arc from a known vertex to a named one.
    pub fn join(&mut self, from: u32, to: &str, line: u64) -> Result<(), Fault> {
        if self.arcs.len() == MAX_SIZE {
            return Err(Fault::at(line, GraphError::TooManyEdges));
        }
        let to = self.vertex(to, line)?;
        self.arcs.push((from, to));
        Ok(())
    }

    /// The graph. Where all names are whole numbers, they set the order of the
    /// vertices.
    pub fn finish(mut self, line: u64, mut warnings: Vec<String>) -> Result<Item, Fault> {
        warnings.extend(self.direction_warning());
        if let Some(name) = self.names.iter().find(|name| name.starts_with(['#', '%'])) {
            let name = quoted(name);
            warnings.push(format!("{name} is a vertex, but a line that starts so is a comment"));
        }
        let mut labels: Vec<_> = self.names.into_iter().collect();
        let mut by_place: Vec<_> = (0..labels.len()).collect();
        let numbers: Option<Vec<i64>> = labels.iter().map(|name| name.parse().ok()).collect();
        if let Some(numbers) = numbers {
            by_place.sort_by_key(|&v| numbers[v]);
            let mut neighbours =
                by_place.windows(2).map(|pair| (numbers[pair[0]], numbers[pair[1]]));
            if let Some((low, _)) = neighbours.find(|&(low, high)| low.abs_diff(high) > 1) {
                let skipped = low + 1;
                warnings.push(format!(
                    "there is no vertex {skipped}; an isolated vertex needs a line of its own"
                ));
            }
        }
        let mut place = vec![0; labels.len()];
        for (position, &v) in by_place.iter().enumerate() {
            place[v] = position;
        }
        let edges = self.arcs.iter().map(|&(u, v)| (place[u as usize], place[v as usize]));
        let graph = Graph::new(labels.len(), edges)?;
        let labels = by_place.iter().map(|&v| std::mem::take(&mut labels[v])).collect();
        Ok(Item { graph: labelled(graph, labels)?, line, warnings })
    }

    /// An undirected graph lists its edges all once, or all from both ends.
    fn direction_warning(&mut self) -> Option<String> {
        self.arcs.sort_unstable();
        self.arcs.dedup();
        let (u, v) = without_mirror(&self.arcs)?;
        let is_mirrored =
            |&&(a, b): &&(u32, u32)| a < b && self.arcs.binary_search(&(b, a)).is_ok();
        self.arcs.iter().find(is_mirrored)?;
        Some(format!(
            "the graph looks directed: some edges are listed from both ends, but {} to {} only \
             from one; directions were ignored",
            quoted(&self.names[u as usize]),
            quoted(&self.names[v as usize])
        ))
    }
}
