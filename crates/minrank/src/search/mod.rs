//! Narrows an interval for any kind of claim, with strategies that it is handed as data.
//!
//! `rank`, `fallback`, `submit` and `memo` are for minimum ranks, which other claims may ask for too.

mod ahead;
mod context;
mod fallback;
mod memo;
mod rank;
mod rounds;
pub(crate) mod submit;
mod task;
mod threads;
mod turn;

pub(crate) use crate::answer::Bounds;
pub(crate) use context::{Caller, Context};
pub(crate) use fallback::{dominant, fallback};
pub(crate) use rounds::run;
pub(crate) use task::{Goal, Next, Sought, Task};
pub use threads::Threads;
pub(crate) use turn::{Row, Serves, Share};
