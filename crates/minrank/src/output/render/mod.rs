//! Answers as people read them.

mod export;
mod families;
mod optimum;
mod reason;
mod staircase;
mod text;

pub use crate::answer::cells::{Cells, matrix};
use crate::answer::words::plural;
#[doc(hidden)]
pub use crate::answer::words::sizes;
pub use crate::answer::words::{describe, vertex_name};
pub use export::{Language, export};
pub use reason::reason;
use text::heading;
pub use text::{TSV_HEADER, title, tsv, tsv_of_rank};
