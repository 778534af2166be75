//! The tree that the argument builds, and that each output format is written from.

use minrank_graph::Graph;

use super::prose::Prose;
use crate::answer::words::vertex_name;

/// The most characters of a vertex's name that are shown.
pub(super) const MAX_NAME: usize = 60;

#[derive(Debug, Clone)]
pub(super) struct Document {
    pub graph: Graph,
    pub title: Prose,
    pub subtitle: Prose,
    pub blocks: Vec<Block>,
}

#[derive(Debug, Clone)]
pub(super) enum Block {
    Heading(&'static str),
    /// A theorem or a lemma, after its label.
    Statement(String, Prose),
    Paragraph(Prose),
    /// A remark on the explanation itself, such as what it leaves out.
    Note(Prose),
    /// A formula on a line of its own, with the number by which it is cited and its reason.
    Line {
        tag: Option<usize>,
        formula: Prose,
        reason: Prose,
    },
    Matrix(Matrix),
    Process(Process),
    /// Whether each inertia occurs, if that is known: by negative and then by positive count.
    Staircase(Vec<Vec<Option<bool>>>),
    /// A case or a claim with its proof, which a reader may skip.
    Case(Prose, Vec<Block>),
}

/// A [`Block::Paragraph`] of formatted notation.
macro_rules! paragraph {
    ($($text:tt)*) => { Block::Paragraph($crate::output::explain::prose::prose!($($text)*)) };
}

/// Likewise a [`Block::Note`].
macro_rules! note {
    ($($text:tt)*) => { Block::Note($crate::output::explain::prose::prose!($($text)*)) };
}

pub(super) use {note, paragraph};

#[derive(Debug, Clone)]
pub(super) struct Matrix {
    pub name: char,
    /// The vertex of each row, or nothing if the rows are not vertices.
    pub vertices: Vec<usize>,
    pub rows: Vec<Vec<Prose>>,
}

/// Vertices that turn blue one after another. All are numbered as in the whole graph.
#[derive(Debug, Clone)]
pub(super) struct Process {
    /// The vertices that take part.
    pub within: Vec<usize>,
    /// Those that are blue at the start.
    pub blue: Vec<usize>,
    pub turns: Vec<Turn>,
}

#[derive(Debug, Clone)]
pub(super) struct Turn {
    /// The vertex that forces, if there is just one.
    pub forcer: Option<usize>,
    pub forced: Vec<usize>,
    pub caption: Prose,
}

impl Document {
    /// A vertex's name. A long one is cut, and keeps its number so that it stays distinct.
    pub fn name(&self, v: usize) -> String {
        let name = vertex_name(&self.graph, v);
        if name.chars().count() > MAX_NAME {
            format!("{}...#{v}", name.chars().take(MAX_NAME / 2).collect::<String>())
        } else {
            name.into_owned()
        }
    }

    /// The name, in quotes if it could be taken for part of the list or sentence around it.
    pub fn quoted_name(&self, v: usize) -> String {
        let name = self.name(v);
        let blends = name.is_empty() || name.contains(|c: char| c == ',' || c.is_whitespace());
        if blends { format!("“{name}”") } else { name }
    }
}
