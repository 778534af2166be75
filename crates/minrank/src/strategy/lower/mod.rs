//! The strategies that raise the lower bound.

pub(crate) mod enhanced;
pub(crate) mod forcing;
pub(super) mod induced;
