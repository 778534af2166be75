//! Graphs for minrank: the type, its file formats and the named families.
//!
//! ```
//! use minrank_graph::{Graph, Reader, named};
//!
//! let path = Graph::new(3, [(0, 1), (1, 2)])?;
//! assert_eq!(path.encode(), "Bg");
//! assert_eq!(named("path:3"), Some(Ok(path.clone())));
//!
//! for item in Reader::new(&b"Bg\n"[..], "example", None) {
//!     assert_eq!(item?.graph, path);
//! }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod limits;
mod named;
mod read;

pub use limits::*;
#[doc(hidden)]
pub use minrank_core::SmallGraph;
pub use minrank_core::{DecodeError, Graph, GraphError, Inputs, PatternError, Symbol};
pub use named::{Name, NameError, name_warning, named, names, nearest_name};
pub use read::{Format, Item, ReadError, Reader, UnknownFormat};
