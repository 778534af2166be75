//! Floating point, which guides searches and decides nothing, and the ways back to exact numbers.

pub(crate) mod eigen;
pub(crate) mod enclose;
pub(crate) mod entries;
mod factorisation;
mod fixed;
mod float;
pub(crate) mod frame;
mod grid;
pub(crate) mod kernel;
mod lbfgs;
mod local;
pub(crate) mod newton;
pub(crate) mod orbits;
pub(crate) mod pin;
mod reduction;
pub(crate) mod refine;
pub(crate) mod relation;
mod schur;
pub(crate) mod sphere;
