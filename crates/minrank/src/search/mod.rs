//! Narrows an interval with strategies that it is handed as data.

mod context;
mod fallback;
mod rounds;
pub(crate) mod submit;
mod task;

pub(crate) use crate::answer::Bounds;
pub(crate) use context::{Caller, Context};
pub(crate) use fallback::fallback;
pub(crate) use rounds::{Row, run};
pub(crate) use task::{Goal, Next, Task};
