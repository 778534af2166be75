//! A program written against the second release, for all that the first one lacked.

mod behaviour;
mod signatures;
