//! The graph type: an order, a sorted list of edges, loops and vertex names.

use crate::limits::{MAX_DIGRAPH_ORDER, MAX_ORDER, MAX_SIZE};

/// An undirected graph on the vertices `0..order`, without parallel edges.
///
/// Loops are kept apart from edges, as most problems ignore them. [`Graph::directed`] and
/// [`Graph::from_pattern`] make graphs that say more of each entry of a matrix, and whose edges
/// are those of the underlying graph.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Graph {
    order: usize,
    edges: Vec<(u32, u32)>,
    loops: Vec<u32>,
    labels: Option<Vec<String>>,
    pub(crate) more: Option<Box<More>>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum More {
    /// The arcs that have no reverse, in increasing order.
    OneWay(Vec<(u32, u32)>),
    /// The number of rows, and the symbols other than `0`, row by row.
    Pattern(usize, Vec<(u32, u32, Symbol)>),
}

/// An entry of a pattern that need not be zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Symbol {
    /// `*`
    Nonzero,
    /// `?`
    Free,
    /// `+`
    Positive,
    /// `-`
    Negative,
}

/// Why a graph could not be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GraphError {
    /// The order exceeds [`MAX_ORDER`].
    #[error("the graph has more than the limit of {MAX_ORDER} vertices")]
    TooManyVertices,
    /// More than [`MAX_SIZE`] edges were listed.
    #[error("the graph has more than the limit of {MAX_SIZE} edges")]
    TooManyEdges,
    /// An edge ends outside `0..order`.
    #[error("there is no vertex {vertex} in a graph of order {order}, counting from 0")]
    NoSuchVertex {
        /// The offending end.
        vertex: usize,
        /// The number of vertices.
        order: usize,
    },
    /// There is not exactly one label for each vertex.
    #[error("{labels} labels were given for {order} vertices")]
    LabelCount {
        /// The number of labels.
        labels: usize,
        /// The number of vertices.
        order: usize,
    },
    /// A relabelling does not list each vertex exactly once.
    #[error("a relabelling must list each vertex exactly once")]
    NotAPermutation,
    /// The order of a digraph exceeds [`MAX_DIGRAPH_ORDER`].
    #[error("the digraph has more than the limit of {MAX_DIGRAPH_ORDER} vertices")]
    LargeDigraph,
}

impl Graph {
    /// The graph with these edges. Repeats count once, and `(v, v)` is a loop.
    pub fn new(
        order: usize,
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Graph, GraphError> {
        if order > MAX_ORDER {
            return Err(GraphError::TooManyVertices);
        }
        let mut pairs = Vec::new();
        let mut loops = Vec::new();
        for (listed, (u, v)) in edges.into_iter().enumerate() {
            let (low, high) = (u.min(v), u.max(v));
            if high >= order {
                return Err(GraphError::NoSuchVertex { vertex: high, order });
            }
            if listed == MAX_SIZE {
                return Err(GraphError::TooManyEdges);
            }
            if low == high {
                loops.push(low as u32);
            } else {
                pairs.push((low as u32, high as u32));
            }
        }
        pairs.sort_unstable_by_key(|&(i, j)| u64::from(j) << 32 | u64::from(i));
        pairs.dedup();
        loops.sort_unstable();
        loops.dedup();
        Ok(Graph { loops, ..Graph::from_sorted(order, pairs) })
    }

    /// The digraph with these arcs. Repeats count once, and `(v, v)` is a loop.
    pub fn directed(
        order: usize,
        arcs: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Graph, GraphError> {
        let mut arcs: Vec<_> = arcs.into_iter().take(MAX_SIZE + 1).collect();
        let graph = Graph::new(order, arcs.iter().copied())?;
        arcs.sort_unstable();
        let one_way = arcs.iter().filter(|&&(u, v)| arcs.binary_search(&(v, u)).is_err());
        graph.with_one_way(one_way.map(|&(u, v)| (u as u32, v as u32)).collect())
    }

    /// The digraph in which these edges go one way, and the others both.
    #[doc(hidden)]
    pub fn with_one_way(self, mut arcs: Vec<(u32, u32)>) -> Result<Graph, GraphError> {
        if self.order > MAX_DIGRAPH_ORDER {
            return Err(GraphError::LargeDigraph);
        }
        arcs.sort_unstable();
        arcs.dedup();
        Ok(Graph { more: Some(Box::new(More::OneWay(arcs))), ..self })
    }

    /// Whether it is a digraph, be it one whose arcs all have their reverses.
    pub fn is_directed(&self) -> bool {
        matches!(self.more.as_deref(), Some(More::OneWay(_)))
    }

    /// The arcs that have no reverse, in increasing order.
    pub fn one_way(&self) -> &[(u32, u32)] {
        if let Some(More::OneWay(arcs)) = self.more.as_deref() { arcs } else { &[] }
    }

    /// The arcs, loops not counted. An undirected edge is two.
    pub fn arcs(&self) -> impl Iterator<Item = (u32, u32)> + '_ {
        let both = self.edges.iter().flat_map(|&(i, j)| [(i, j), (j, i)]);
        both.filter(|&(u, v)| self.one_way().binary_search(&(v, u)).is_err())
    }

    /// If it is a pattern, its symbols other than `0`, row by row.
    pub fn symbols(&self) -> Option<&[(u32, u32, Symbol)]> {
        if let Some(More::Pattern(_, symbols)) = self.more.as_deref() {
            Some(symbols)
        } else {
            None
        }
    }

    /// The number of rows of its matrices. It differs from the order, which counts the columns,
    /// only for a rectangular pattern.
    pub fn rows(&self) -> usize {
        if let Some(More::Pattern(rows, _)) = self.more.as_deref() { *rows } else { self.order }
    }

    /// The number of edges of a graph, of arcs of a digraph, or of a pattern's symbols other than
    /// `0`.
    pub fn count(&self) -> usize {
        match self.more.as_deref() {
            None => self.size(),
            Some(More::OneWay(arcs)) => 2 * self.size() - arcs.len(),
            Some(More::Pattern(_, symbols)) => symbols.len(),
        }
    }

    /// The caller vouches that `edges` is as [`Graph::edges`] describes.
    pub(crate) fn from_sorted(order: usize, edges: Vec<(u32, u32)>) -> Graph {
        Graph { order, edges, loops: Vec::new(), labels: None, more: None }
    }

    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.order
    }

    /// The number of edges, loops not counted.
    pub fn size(&self) -> usize {
        self.edges.len()
    }

    /// The edges `(i, j)` with `i < j`, sorted by `j` and then `i`, as in graph6.
    pub fn edges(&self) -> &[(u32, u32)] {
        &self.edges
    }

    /// The vertices that carry a loop, in increasing order.
    pub fn loops(&self) -> &[u32] {
        &self.loops
    }

    /// The name of each vertex, where the input gave names.
    pub fn labels(&self) -> Option<&[String]> {
        self.labels.as_deref()
    }

    /// This graph with a name for each vertex.
    pub fn with_labels(mut self, labels: Vec<String>) -> Result<Graph, GraphError> {
        if labels.len() != self.order {
            return Err(GraphError::LabelCount { labels: labels.len(), order: self.order });
        }
        self.labels = Some(labels);
        Ok(self)
    }

    /// A copy with the same edges and labels, and no loops.
    pub fn without_loops(&self) -> Graph {
        Graph { loops: Vec::new(), ..self.clone() }
    }

    /// The graph whose edges are this one's non-edges, with the same labels and
    /// no loops. Time and memory are quadratic in the order. That of a digraph has the arcs that
    /// this one lacks, and that of a pattern is the complement of its underlying graph.
    pub fn complement(&self) -> Graph {
        let mut present = self.edges.iter().peekable();
        let edges = (0..self.order as u32)
            .flat_map(|j| (0..j).map(move |i| (i, j)))
            .filter(|pair| present.next_if_eq(&pair).is_none())
            .collect();
        let mut graph =
            Graph { labels: self.labels.clone(), ..Graph::from_sorted(self.order, edges) };
        if self.is_directed() {
            let mut arcs: Vec<_> = self.one_way().iter().map(|&(u, v)| (v, u)).collect();
            graph.edges.extend(arcs.iter().map(|&(u, v)| (u.min(v), u.max(v))));
            graph.edges.sort_unstable_by_key(|&(i, j)| (j, i));
            arcs.sort_unstable();
            graph.more = Some(Box::new(More::OneWay(arcs)));
        }
        graph
    }

    /// The isomorphic graph in which vertex `v`, with its loop and label, has
    /// become `image[v]`. The rows of a pattern move with its columns if it is square.
    pub fn relabelled(&self, image: &[usize]) -> Result<Graph, GraphError> {
        let mut preimage: Vec<usize> = (0..image.len()).collect();
        preimage.sort_unstable_by_key(|&v| image[v]);
        if !preimage.iter().map(|&v| image[v]).eq(0..self.order) {
            return Err(GraphError::NotAPermutation);
        }
        let loops = self.loops.iter().map(|&v| (v, v));
        let pairs = self.edges.iter().copied().chain(loops);
        let moved = pairs.map(|(i, j)| (image[i as usize], image[j as usize]));
        let labels = self.labels().map(|old| preimage.iter().map(|&v| old[v].clone()).collect());
        let (mut more, place) = (self.more.clone(), |v: u32| image[v as usize] as u32);
        match more.as_deref_mut() {
            None => {}
            Some(More::OneWay(arcs)) => {
                arcs.iter_mut().for_each(|arc| *arc = (place(arc.0), place(arc.1)));
                arcs.sort_unstable();
            }
            Some(More::Pattern(rows, symbols)) => {
                let row = |i| if *rows == self.order { place(i) } else { i };
                symbols.iter_mut().for_each(|cell| (cell.0, cell.1) = (row(cell.0), place(cell.1)));
                symbols.sort_unstable();
            }
        }
        Ok(Graph { labels, more, ..Graph::new(self.order, moved)? })
    }
}
