//! Floating point, which guides searches and decides nothing, and the ways back to exact numbers.

pub(crate) mod eigen;
pub(crate) mod enclose;
mod factorisation;
mod float;
pub(crate) mod frame;
pub(crate) mod kernel;
pub(crate) mod newton;
pub(crate) mod orbits;
pub(crate) mod pin;
pub(crate) mod refine;
pub(crate) mod relation;
