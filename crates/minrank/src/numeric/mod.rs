//! Floating point, which guides searches and decides nothing, and the ways back to exact numbers.

// Linear algebra.
pub(crate) mod eigen;
mod float;
mod grid;
mod lbfgs;
mod reduction;
mod schur;

// The descent and the refiner.
mod descent;

// The unknowns and equations that descend.
pub(crate) mod entries;
mod factorisation;
pub(crate) mod frame;
pub(crate) mod orbits;
pub(crate) mod sphere;
pub(crate) mod tied;

// Those that are refined, and the other ways to exact numbers.
mod fixed;
pub(crate) mod isolated;
pub(crate) mod kernel;
mod local;
pub(crate) mod part;
pub(crate) mod pin;
pub(crate) mod relation;
pub(crate) mod round;
