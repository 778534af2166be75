//! Graphs, digraphs and patterns, and their one-line codes: all that the checker knows of input.
//!
//! `minrank-graph` re-exports what is stable here, and adds the file formats and the names.
#![forbid(unsafe_code)]

mod graph;
#[doc(hidden)]
pub mod graph6;
mod inputs;
pub mod limits;
mod pattern;
mod small;
mod write;

pub use graph::{Graph, GraphError, Symbol};
pub use graph6::DecodeError;
pub use inputs::Inputs;
pub use pattern::PatternError;
#[doc(hidden)]
pub use small::SmallGraph;
