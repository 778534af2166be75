//! The limits on input. Together they keep reading under 2 GiB of memory.

pub use minrank_core::limits::{MAX_CELLS, MAX_DIGRAPH_ORDER, MAX_ORDER, MAX_SIZE};

/// The most bytes in one line of input.
pub const MAX_LINE_BYTES: usize = 64 << 20;

/// The most bytes, after decompression, in a source that is read whole. That is
/// every format but graph6, sparse6 and planar_code, which are streamed and have no such limit.
pub const MAX_DOCUMENT_BYTES: usize = 64 << 20;

/// The most vertices that one graph may have names for.
pub const MAX_NAMES: usize = 2_000_000;

/// The most graphs in a source that is read whole.
pub const MAX_DOCUMENT_GRAPHS: usize = 500_000;

/// The deepest nesting of XML elements.
pub const MAX_XML_DEPTH: usize = 256;

/// The deepest nesting of brackets, in nested lists, JSON, GML and DOT.
pub const MAX_NESTING: usize = 64;
