//! Answers for a reader, or for another program.

pub mod explain;
pub mod render;
