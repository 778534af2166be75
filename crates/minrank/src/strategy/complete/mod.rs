//! The strategies that decide every rank, given the time.

pub(crate) mod algebra;
pub(crate) mod exhaust;
pub(crate) mod sat;
