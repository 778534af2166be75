//! The searches for a Gram representation by vectors from a table.
//!
//! `simple` is the strategy, and `pool` serves the graphs of a stream. Each chooses
//! a `form`, takes its `table`, and runs a `search` that narrows a `domain` for each vertex.

mod domain;
mod form;
mod pool;
mod search;
mod simple;
mod table;

pub(crate) use pool::Pools;
pub(crate) use simple::vectors;
