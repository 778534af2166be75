//! The strategies that raise the lower bound.

pub(super) mod balance;
pub(crate) mod enhanced;
pub(crate) mod forcing;
pub(super) mod induced;
pub(super) mod isotropic;
