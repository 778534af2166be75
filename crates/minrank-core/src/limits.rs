//! The limits on a graph or a pattern, wherever it comes from.

/// The most vertices that a graph may have.
pub const MAX_ORDER: usize = 10_000_000;

/// The most edges that a graph may list, counting loops and repeats.
pub const MAX_SIZE: usize = 20_000_000;

/// The most cells in a pattern, a table or a workbook, and the most entries in nested lists.
pub const MAX_CELLS: usize = 10_000_000;

/// The most vertices of a digraph, whose digraph6 has a bit for each pair.
pub const MAX_DIGRAPH_ORDER: usize = 10_000;
