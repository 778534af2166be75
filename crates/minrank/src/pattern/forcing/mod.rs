//! Forcing processes, which give lower bounds. The theorems stand with the checker's rules.

mod enhanced;
pub(crate) mod forts;
mod game;
pub(crate) mod hitting;
pub(crate) mod hops;
pub(crate) mod process;
mod rules;
mod sparse;
mod wavefront;

pub(crate) use enhanced::{Leaf, branch};
pub(crate) use game::Game;
pub(crate) use rules::{Rule, Semidefinite, Triangular};
pub(crate) use sparse::greedy;
pub(crate) use wavefront::{Limits, wavefront};
