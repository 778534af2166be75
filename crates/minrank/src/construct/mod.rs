//! Exact matrices in the making.

pub(crate) mod echelon;
pub(crate) mod enclosure;
pub(crate) mod image;
pub(crate) mod scalars;
pub(crate) mod sum;
pub(crate) mod switch;
pub(crate) mod tidy;
