//! The questions that a caller can ask: one file or folder for each.

pub(crate) mod eigenvalue;
pub(crate) mod families;
pub(crate) mod find;
pub(crate) mod inertia;
pub(crate) mod optimize;
pub(crate) mod parameters;
pub(crate) mod quick;
mod ranks;
pub(crate) mod solve;
pub(crate) mod system;
#[cfg(test)]
mod tests;
pub(crate) mod verify;
