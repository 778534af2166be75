//! McKay's graph6 and sparse6 encodings.
//!
//! Both pack six bits into each character from `?` to `~`, after a prefix that
//! holds the order. graph6 lists the upper triangle of the adjacency matrix by
//! columns; sparse6 lists edges, and can hold loops.

use crate::limits::{MAX_ORDER, MAX_SIZE};
use crate::{Graph, GraphError};

/// The character that stands for six zero bits.
const BIAS: u8 = b'?';

/// Why a string is not graph6 or sparse6.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// The string ends before the number of vertices does.
    #[error("the graph6 or sparse6 string ends before its number of vertices")]
    NoOrder,
    /// A byte lies outside `?` to `~`.
    #[error("'{}' in column {column} is not a graph6 or sparse6 character", byte.escape_ascii())]
    Character {
        /// The byte.
        byte: u8,
        /// Its position, counted from 1.
        column: usize,
    },
    /// A graph6 string is too short or too long for its order.
    #[error("graph6 for {order} vertices takes {expected} characters, not {found}")]
    Length {
        /// The declared number of vertices.
        order: usize,
        /// The length that this order calls for.
        expected: u64,
        /// The string's length.
        found: usize,
    },
    /// The bits that fill up the last character of graph6 are not zero.
    #[error("the last character does not fit graph6 for {0} vertices")]
    Padding(usize),
    /// The string is digraph6.
    #[error(
        "this is digraph6, a directed graph; use general matrices, or make it undirected with nauty's underlyingg"
    )]
    Digraph6,
    /// The string is incremental sparse6.
    #[error("incremental sparse6 is not read; nauty's copyg -s turns it into sparse6")]
    Incremental,
    /// The graph is past a limit.
    #[error(transparent)]
    Graph(#[from] GraphError),
}

impl Graph {
    /// Decodes graph6 or sparse6, with or without a `>>graph6<<` or
    /// `>>sparse6<<` header, and without a line end.
    pub fn decode(text: &[u8]) -> Result<Graph, DecodeError> {
        let code = without_header(text);
        let (sparse, data) = match code {
            [b'&', ..] => return Err(DecodeError::Digraph6),
            [b';', ..] => return Err(DecodeError::Incremental),
            [b':', data @ ..] => (true, data),
            data => (false, data),
        };
        let (order, body) = split_order(sextets(text, data)?)?;
        if sparse {
            return Ok(Graph::new(order, sparse_edges(order, body))?);
        }
        let expected = (data.len() - body.len()) as u64 + dense_length(order);
        if data.len() as u64 != expected {
            return Err(DecodeError::Length { order, expected, found: data.len() });
        }
        decode_dense(order, body)
    }

    /// [`Graph::decode`], but digraph6 is read too.
    pub fn decode_directed(text: &[u8]) -> Result<Graph, DecodeError> {
        let [b'&', data @ ..] = without_header(text) else { return Graph::decode(text) };
        let (order, body) = split_order(sextets(text, data)?)?;
        let expected = (data.len() - body.len()) as u64 + (order as u64).pow(2).div_ceil(6);
        if data.len() as u64 != expected {
            return Err(DecodeError::Length { order, expected, found: data.len() });
        }
        let is_set = |bit: &usize| (body[bit / 6] - BIAS) & (32 >> (bit % 6)) != 0;
        if (order * order..6 * body.len()).any(|bit| is_set(&bit)) {
            return Err(DecodeError::Padding(order));
        }
        Ok(Graph::directed(
            order,
            (0..order * order).filter(is_set).map(|bit| (bit / order, bit % order)),
        )?)
    }

    fn to_digraph6(&self) -> String {
        let (order, mut sextets) = (self.order(), order_prefix(self.order()));
        let start = sextets.len();
        sextets.resize(start + (order * order).div_ceil(6), 0);
        for (u, v) in self.arcs().chain(self.loops().iter().map(|&v| (v, v))) {
            let bit = u as usize * order + v as usize;
            sextets[start + bit / 6] |= 32 >> (bit % 6);
        }
        std::iter::once('&').chain(characters(&sextets)).collect()
    }

    /// graph6, or sparse6 where that is shorter or the graph has loops. A digraph gives digraph6,
    /// and a pattern its rows.
    pub fn encode(&self) -> String {
        if self.more.is_some() {
            return self.to_pattern().unwrap_or_else(|| self.to_digraph6());
        }
        let dense = dense_length(self.order());
        let least_sparse = 1 + self.size() as u64 * u64::from(width(self.order()) + 1) / 6;
        if self.loops().is_empty() && dense <= least_sparse {
            return self.to_graph6();
        }
        let sparse = self.to_sparse6();
        let prefix = order_prefix(self.order()).len() as u64;
        if self.loops().is_empty() && prefix + dense <= sparse.len() as u64 {
            return self.to_graph6();
        }
        sparse
    }

    /// graph6, which leaves out loops. Its length is quadratic in the order.
    pub fn to_graph6(&self) -> String {
        let mut sextets = order_prefix(self.order());
        let start = sextets.len();
        sextets.resize(start + dense_length(self.order()) as usize, 0);
        for &(i, j) in self.edges() {
            let bit = pairs(j as usize) + u64::from(i);
            sextets[start + (bit / 6) as usize] |= 32 >> (bit % 6);
        }
        characters(&sextets).collect()
    }

    /// sparse6, character for character as nauty writes it.
    pub fn to_sparse6(&self) -> String {
        let width = width(self.order());
        let mut bits = BitWriter { sextets: order_prefix(self.order()), free: 0 };
        let mut current = 0;
        let mut write = |i: u32, j: u32| {
            bits.push(u32::from(j > current), 1);
            if j > current + 1 {
                bits.push(j, width);
                bits.push(0, 1);
            }
            bits.push(i, width);
            current = j;
        };
        let mut loops = self.loops().iter().peekable();
        for &(i, j) in self.edges() {
            while let Some(&v) = loops.next_if(|&&v| v < j) {
                write(v, v);
            }
            write(i, j);
        }
        loops.for_each(|&v| write(v, v));

        // Padding with ones alone would here read as a loop at the last vertex.
        if bits.free > width && self.order() == 1 << width && current as usize + 2 == self.order() {
            bits.push(0, 1);
        }
        bits.push(u32::MAX, bits.free);
        std::iter::once(':').chain(characters(&bits.sextets)).collect()
    }
}

/// Whether graph6 uses this byte.
#[inline]
pub fn is_sextet(byte: u8) -> bool {
    (BIAS..=b'~').contains(&byte)
}

/// The `data` at the end of a text, if graph6 uses all its bytes.
fn sextets<'a>(text: &[u8], data: &'a [u8]) -> Result<&'a [u8], DecodeError> {
    match data.iter().position(|&byte| !is_sextet(byte)) {
        Some(at) => {
            Err(DecodeError::Character { byte: data[at], column: text.len() - data.len() + at + 1 })
        }
        None => Ok(data),
    }
}

/// The text after any header that names the encoding.
pub fn without_header(text: &[u8]) -> &[u8] {
    [&b">>graph6<<"[..], b">>sparse6<<", b">>digraph6<<"]
        .iter()
        .find_map(|header| text.strip_prefix(*header))
        .unwrap_or(text)
}

fn characters(sextets: &[u8]) -> impl Iterator<Item = char> {
    sextets.iter().map(|sextet| char::from(sextet + BIAS))
}

#[inline]
pub(crate) fn pairs(order: usize) -> u64 {
    order as u64 * (order as u64).saturating_sub(1) / 2
}

/// The characters of graph6 after the order.
#[inline]
pub(crate) fn dense_length(order: usize) -> u64 {
    pairs(order).div_ceil(6)
}

/// The bits of a vertex in sparse6.
fn width(order: usize) -> u32 {
    usize::BITS - order.saturating_sub(1).leading_zeros()
}

fn split_order(data: &[u8]) -> Result<(usize, &[u8]), DecodeError> {
    let (digits, body) = match data {
        [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
        [b'~', rest @ ..] => rest.split_at_checked(3),
        _ => data.split_at_checked(1),
    }
    .ok_or(DecodeError::NoOrder)?;
    let order = digits.iter().fold(0, |order, digit| order << 6 | u64::from(digit - BIAS));
    if order > MAX_ORDER as u64 {
        return Err(GraphError::TooManyVertices.into());
    }
    Ok((order as usize, body))
}

fn order_prefix(order: usize) -> Vec<u8> {
    let (marks, digits) = match order {
        0..=62 => (0, 1),
        63..=258_047 => (1, 3),
        _ => (2, 6),
    };
    let digits = (0..digits).rev().map(|place| (order as u64 >> (6 * place)) as u8 & 63);
    std::iter::repeat_n(63, marks).chain(digits).collect()
}

/// Packs up to ten characters at the top of a word, the first bit lowest.
#[inline]
pub(crate) fn reversed_word(characters: &[u8]) -> u64 {
    let word = characters.iter().fold(0, |word, byte| word << 6 | u64::from(byte - BIAS));
    (word << (64 - 6 * characters.len())).reverse_bits()
}

fn decode_dense(order: usize, body: &[u8]) -> Result<Graph, DecodeError> {
    let padding = body.len() as u64 * 6 - pairs(order);
    if body.last().is_some_and(|last| (last - BIAS) & ((1 << padding) - 1) != 0) {
        return Err(DecodeError::Padding(order));
    }
    let size: usize = body.chunks(10).map(|ten| reversed_word(ten).count_ones() as usize).sum();
    if size > MAX_SIZE {
        return Err(GraphError::TooManyEdges.into());
    }
    let mut edges = Vec::with_capacity(size);
    for (index, ten) in body.chunks(10).enumerate() {
        let mut word = reversed_word(ten);
        while word != 0 {
            let bit = 60 * index + word.trailing_zeros() as usize;
            word &= word - 1;
            edges.push(FIRST_PAIRS.get(bit).copied().unwrap_or_else(|| pair_at(bit)));
        }
    }
    Ok(Graph::from_sorted(order, edges))
}

/// The pair of vertices that a bit of graph6 stands for.
const fn pair_at(bit: usize) -> (u32, u32) {
    let column = (8 * bit as u64 + 1).isqrt().div_ceil(2);
    ((bit as u64 - column * (column - 1) / 2) as u32, column as u32)
}

/// [`pair_at`] for the first 64 vertices, which is all that a census meets.
pub(crate) static FIRST_PAIRS: [(u32, u32); 64 * 63 / 2] = {
    let mut table = [(0, 0); _];
    let mut bit = 0;
    while bit < table.len() {
        table[bit] = pair_at(bit);
        bit += 1;
    }
    table
};

fn sparse_edges(order: usize, body: &[u8]) -> impl Iterator<Item = (usize, usize)> {
    let width = width(order);
    let mut bytes = body.iter();
    let (mut pending, mut count, mut current) = (0u64, 0, 0);
    std::iter::from_fn(move || {
        loop {
            while count <= width {
                pending = pending << 6 | u64::from(bytes.next()? - BIAS);
                count += 6;
            }
            count -= width + 1;
            current += (pending >> (count + width) & 1) as usize;
            let vertex = (pending >> count & ((1 << width) - 1)) as usize;
            if vertex >= order || current >= order {
                return None;
            } else if vertex <= current {
                return Some((vertex, current));
            }
            current = vertex;
        }
    })
}

struct BitWriter {
    sextets: Vec<u8>,
    /// The unused bits of the last sextet.
    free: u32,
}

impl BitWriter {
    fn push(&mut self, value: u32, width: u32) {
        for place in (0..width).rev() {
            if self.free == 0 {
                self.sextets.push(0);
                self.free = 6;
            }
            self.free -= 1;
            let last = self.sextets.len() - 1;
            self.sextets[last] |= ((value >> place & 1) as u8) << self.free;
        }
    }
}
