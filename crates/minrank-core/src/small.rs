//! Graphs that fit in two machine words, for streams of millions.

use crate::Graph;
use crate::graph6::{FIRST_PAIRS, dense_length, is_sextet, pairs, reversed_word};

const SINGLETONS: [u16; 16] =
    [1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768];

/// A graph on 1 to 16 vertices, with no loops and no labels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SmallGraph {
    /// The bits of graph6, the first one lowest. None is set beyond the last pair of vertices.
    bits: [u64; 2],
    order: u8,
}

impl SmallGraph {
    /// The most vertices.
    pub const MAX_ORDER: usize = 16;

    fn new(order: usize, bits: u128) -> SmallGraph {
        SmallGraph { bits: [bits as u64, (bits >> 64) as u64], order: order as u8 }
    }

    #[inline(always)]
    fn bits(&self) -> u128 {
        u128::from(self.bits[1]) << 64 | u128::from(self.bits[0])
    }

    /// The same graph, if it is one of these.
    pub fn of(graph: &Graph) -> Option<SmallGraph> {
        let is_plain = graph.loops().is_empty() && graph.labels().is_none() && graph.more.is_none();
        (is_plain && (1..=Self::MAX_ORDER).contains(&graph.order())).then(|| {
            let bit = |&(i, j): &(u32, u32)| 1_u128 << (pairs(j as usize) + u64::from(i));
            SmallGraph::new(graph.order(), graph.edges().iter().map(bit).sum())
        })
    }

    /// Decodes graph6 with no header. For any other text, [`Graph::decode`] has the last word.
    #[inline]
    pub fn decode(text: &[u8]) -> Option<SmallGraph> {
        let (first, body) = text.split_first()?;
        let order = usize::from(first.wrapping_sub(b'?'));
        let is_graph6 = (1..=Self::MAX_ORDER).contains(&order)
            && body.len() as u64 == dense_length(order)
            && body.iter().all(|&byte| is_sextet(byte));
        if !is_graph6 {
            return None;
        }
        let word = |bits, ten| bits << 60 | u128::from(reversed_word(ten));
        let bits = body.chunks(10).rev().fold(0, word);
        (bits >> pairs(order) == 0).then(|| SmallGraph::new(order, bits))
    }

    /// The graph in its general form.
    pub fn to_graph(&self) -> Graph {
        let mut edges = Vec::with_capacity(self.size());
        self.edges().for_each(|edge| edges.push(edge));
        Graph::from_sorted(self.order(), edges)
    }

    /// The number of vertices.
    #[inline(always)]
    pub fn order(&self) -> usize {
        usize::from(self.order).min(Self::MAX_ORDER)
    }

    /// The number of edges.
    #[inline]
    pub fn size(&self) -> usize {
        self.bits().count_ones() as usize
    }

    /// The edges, in the order of [`Graph::edges`].
    #[inline]
    pub fn edges(&self) -> impl Iterator<Item = (u32, u32)> + use<> {
        self.bits.into_iter().zip([0, 64]).flat_map(|(mut word, start)| {
            std::iter::from_fn(move || {
                let bit = (word != 0).then(|| start + word.trailing_zeros() as usize)?;
                word &= word - 1;
                Some(FIRST_PAIRS[bit])
            })
        })
    }

    /// The neighbours of each vertex, as a set of bits. The rows beyond the order are empty.
    #[inline(always)]
    pub fn rows(&self) -> [u16; Self::MAX_ORDER] {
        let (mut rows, mut bits) = ([0; Self::MAX_ORDER], self.bits());
        // If the compiler saw these constants, it would take the lanes apart.
        let own = std::hint::black_box(&SINGLETONS);
        let when = |condition: bool| u16::from(condition).wrapping_neg();
        for j in 1..self.order() {
            let (vertex, earlier) = (1 << j, bits as u16 & ((1 << j) - 1));
            bits >>= j;
            for i in 0..Self::MAX_ORDER {
                rows[i] |= vertex & when(earlier & own[i] != 0) | earlier & when(own[i] == vertex);
            }
        }
        rows
    }

    /// The graph without its last vertex, unless that is its only one.
    #[inline(always)]
    pub fn parent(&self) -> Option<SmallGraph> {
        let order = self.order() - 1;
        (order > 0).then(|| SmallGraph::new(order, self.bits() & ((1 << pairs(order)) - 1)))
    }
}
