//! The strategies that raise the lower bound.

pub(super) mod balance;
pub(super) mod determinant;
pub(crate) mod enhanced;
pub(crate) mod forcing;
pub(super) mod induced;
pub(super) mod isotropic;
pub(super) mod matroid;
pub(super) mod planar;
pub(super) mod strong;
