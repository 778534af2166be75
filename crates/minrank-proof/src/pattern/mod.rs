//! Patterns: matrices whose entries are each zero, nonzero or free. A nonzero one may have a sign.
//!
//! The signs lie beside the entries. Code that does not ask for them argues about a larger set of
//! matrices, so its lower bounds hold with signs too.

pub(crate) mod partition;

use std::cmp::Ordering;

use minrank_core::{Graph, Symbol};

use crate::{Diagonal, Edges, Problem};

/// What a pattern asks of one entry.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Entry {
    /// It is zero.
    Zero,
    /// It is not zero.
    Nonzero,
    /// Nothing.
    Free,
}

/// A symmetric array of [`Entry`], stored sparsely.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Pattern {
    /// Row i is `cells[starts[i]..starts[i + 1]]`.
    starts: Vec<usize>,
    /// Columns and entries, by increasing column in each row, with no `Entry::Zero`.
    cells: Vec<(u32, Entry)>,
    /// The sign of each cell. It is empty if none has one.
    signs: Vec<Option<Ordering>>,
}

fn entry_of(symbol: Symbol) -> Entry {
    if symbol == Symbol::Free { Entry::Free } else { Entry::Nonzero }
}

impl Pattern {
    /// The pattern of the matrices that `problem` allows for `graph`, which must suit it.
    ///
    /// For a general matrix B it is that of [0 B; Bᵀ 0], which has twice the rank.
    pub fn of(graph: &Graph, problem: &Problem) -> Self {
        // The one entry of a matrix with a negative eigenvalue is not zero.
        let free =
            if problem.has_negative && graph.order() == 1 { Entry::Nonzero } else { Entry::Free };
        let shift = if problem.is_general() { graph.rows() } else { 0 };
        let order = graph.order() + shift;
        if let Some(symbols) = graph.symbols() {
            let cells = symbols
                .iter()
                .map(|&(i, j, symbol)| (i as usize, j as usize + shift, entry_of(symbol)));
            let cells = cells.filter(|(i, j, _)| i < j || i == j && !problem.is_skew());
            let cells =
                cells.map(|(i, j, entry)| (i, j, if entry == Entry::Free { free } else { entry }));
            return Pattern::new(order, cells).signed(|i, j| {
                let place = (i.min(j) as u32, (i.max(j) - shift) as u32);
                match symbols[symbols.partition_point(|cell| (cell.0, cell.1) < place)].2 {
                    Symbol::Positive => Some(Ordering::Greater),
                    Symbol::Negative => Some(Ordering::Less),
                    _ => None,
                }
            });
        }
        let edge = if problem.edges == Edges::Free { Entry::Free } else { Entry::Nonzero };
        let diagonal = |v: u32| match problem.diagonal {
            _ if problem.is_skew() => Entry::Zero,
            Diagonal::Free => free,
            Diagonal::Nonzero => Entry::Nonzero,
            Diagonal::Loops if graph.loops().binary_search(&v).is_ok() => Entry::Nonzero,
            Diagonal::Loops | Diagonal::Zero => Entry::Zero,
        };
        let pattern = if problem.is_general() {
            let cells = graph
                .arcs()
                .map(|(u, v)| (u, v, edge))
                .chain((0..shift as u32).map(|v| (v, v, diagonal(v))));
            Pattern::new(order, cells.map(|(u, v, entry)| (u as usize, v as usize + shift, entry)))
        } else {
            let mut upper = Vec::with_capacity(order + graph.size());
            let mut edges = graph.edges().iter().peekable();
            for j in 0..order as u32 {
                while let Some(&(i, _)) = edges.next_if(|edge| edge.1 == j) {
                    upper.push((i, j, edge));
                }
                upper.push((j, j, diagonal(j)));
            }
            Pattern::from_sorted(order, &upper)
        };
        let sign = match problem.edges {
            Edges::Negative => Ordering::Less,
            Edges::Positive => Ordering::Greater,
            Edges::Nonzero | Edges::Free => return pattern,
        };
        pattern.signed(|i, j| (i.abs_diff(j) != shift).then_some(sign))
    }

    /// This pattern with these signs at its nonzero entries, and no others. They are symmetric.
    #[must_use]
    pub fn signed(mut self, sign: impl Fn(usize, usize) -> Option<Ordering>) -> Self {
        let cells =
            (0..self.order()).flat_map(|i| self.row(i).map(move |(j, entry)| (i, j, entry)));
        let signs: Vec<_> = cells
            .map(|(i, j, entry)| if entry == Entry::Nonzero { sign(i, j) } else { None })
            .collect();
        self.signs = if signs.iter().any(Option::is_some) { signs } else { Vec::new() };
        self
    }

    /// This pattern with no signs.
    #[must_use]
    pub fn unsigned(&self) -> Self {
        Pattern { starts: self.starts.clone(), cells: self.cells.clone(), signs: Vec::new() }
    }

    /// This pattern with the signs of `other`, in which its vertex v is `place(v)`.
    #[must_use]
    pub fn signed_as(self, other: &Pattern, place: impl Fn(usize) -> usize) -> Self {
        if other.is_signed() { self.signed(|i, j| other.sign(place(i), place(j))) } else { self }
    }

    /// Whether any entry has a sign.
    #[inline]
    pub fn is_signed(&self) -> bool {
        !self.signs.is_empty()
    }

    /// How an entry must compare with zero, if it has a sign.
    pub fn sign(&self, i: usize, j: usize) -> Option<Ordering> {
        let signs = self.signs.get(self.starts[i]..self.starts[i + 1])?;
        signs[self.cells(i).binary_search_by_key(&j, |cell| cell.0 as usize).ok()?]
    }

    /// The pattern with these entries, and their mirror images, and zeros elsewhere.
    ///
    /// An entry that is given more than once is the sum of its parts, and so is free.
    ///
    /// # Panics
    /// If an index is not below `order`.
    pub fn new(order: usize, entries: impl IntoIterator<Item = (usize, usize, Entry)>) -> Self {
        let given = entries.into_iter().filter(|&(_, _, entry)| entry != Entry::Zero);
        let mut upper: Vec<_> =
            given.map(|(i, j, e)| (i.min(j) as u32, i.max(j) as u32, e)).collect();
        upper.sort_unstable_by_key(|&(i, j, _)| (j, i));
        upper.dedup_by(|later, earlier| {
            let same = (later.0, later.1) == (earlier.0, earlier.1);
            if same {
                earlier.2 = Entry::Free;
            }
            same
        });
        Pattern::from_sorted(order, &upper)
    }

    /// From distinct entries (i, j) with i ≤ j, sorted by j and then i. Rows then come out sorted.
    fn from_sorted(order: usize, upper: &[(u32, u32, Entry)]) -> Self {
        let present = || upper.iter().filter(|cell| cell.2 != Entry::Zero);
        // Shifted by one, `starts` serves first as the counts and then as the write positions.
        let mut starts = vec![0; order + 2];
        for &(i, j, _) in present() {
            starts[i as usize + 2] += 1;
            starts[j as usize + 2] += usize::from(i != j);
        }
        for i in 2..starts.len() {
            starts[i] += starts[i - 1];
        }
        let mut cells = vec![(0, Entry::Zero); starts[order + 1]];
        let mut put = |row: u32, column: u32, entry: Entry| {
            cells[starts[row as usize + 1]] = (column, entry);
            starts[row as usize + 1] += 1;
        };
        for &(i, j, entry) in present() {
            put(i, j, entry);
            if i != j {
                put(j, i, entry);
            }
        }
        starts.pop();
        Pattern { starts, cells, signs: Vec::new() }
    }

    /// The number of rows.
    #[inline]
    pub fn order(&self) -> usize {
        self.starts.len() - 1
    }

    /// The rows and the entries that may be nonzero, to which its memory is proportional.
    #[inline]
    pub(crate) fn weight(&self) -> usize {
        self.order() + self.cells.len()
    }

    #[inline]
    fn cells(&self, i: usize) -> &[(u32, Entry)] {
        &self.cells[self.starts[i]..self.starts[i + 1]]
    }

    /// The columns of row `i` that may be nonzero, in increasing order, with their entries.
    #[inline]
    pub fn row(&self, i: usize) -> impl ExactSizeIterator<Item = (usize, Entry)> + Clone + '_ {
        self.cells(i).iter().map(|&(j, entry)| (j as usize, entry))
    }

    /// The vertices other than `i` at which row `i` may be nonzero.
    pub fn neighbours(&self, i: usize) -> impl Iterator<Item = usize> + Clone + '_ {
        self.row(i).map(|(j, _)| j).filter(move |&j| j != i)
    }

    /// One entry.
    #[inline]
    pub fn entry(&self, i: usize, j: usize) -> Entry {
        let row = self.cells(i);
        row.binary_search_by_key(&j, |cell| cell.0 as usize).map_or(Entry::Zero, |k| row[k].1)
    }

    /// The entries (i, j) with i ≤ j that may be nonzero, row by row.
    pub fn entries(&self) -> impl Iterator<Item = (usize, usize, Entry)> + '_ {
        let upper = |i| self.row(i).filter(move |&(j, _)| i <= j).map(move |(j, e)| (i, j, e));
        (0..self.order()).flat_map(upper)
    }

    /// This pattern with the entries (i, j) and (j, i) replaced.
    #[must_use]
    pub fn with(&self, i: usize, j: usize, entry: Entry) -> Self {
        let others = self.entries().filter(|&(a, b, _)| (a, b) != (i.min(j), i.max(j)));
        Pattern::new(self.order(), others.chain([(i, j, entry)])).signed_as(self, |v| v)
    }

    /// The principal subpattern on increasing `vertices`, which are renumbered from 0.
    #[must_use]
    pub fn induced(&self, vertices: &[usize]) -> Self {
        let mut upper = Vec::new();
        for (j, &v) in vertices.iter().enumerate() {
            let earlier = &vertices[..=j];
            // Walking the shorter list keeps a hub from costing its degree in each small piece.
            if earlier.len() < self.cells(v).len() {
                let cells = earlier.iter().enumerate();
                upper.extend(cells.map(|(i, &u)| (i as u32, j as u32, self.entry(v, u))));
            } else {
                let place =
                    |(u, entry)| Some((earlier.binary_search(&u).ok()? as u32, j as u32, entry));
                upper.extend(self.row(v).filter_map(place));
            }
        }
        Pattern::from_sorted(vertices.len(), &upper).signed_as(self, |v| vertices[v])
    }
}
