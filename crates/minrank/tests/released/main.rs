//! A program written against the first release. It names each documented item of that release with
//! its full type, so it stops compiling if one is removed, renamed or retyped. Add to it when there
//! is a new release; never change what is here.
#![allow(
    clippy::type_complexity,
    clippy::borrowed_box,
    reason = "the types are spelled out on purpose"
)]

/// Compiles only if the type has the traits.
macro_rules! implements {
    ($type:ty: $($bound:path),*) => {{
        fn has<T: $($bound +)*>() {}
        has::<$type>();
    }};
}

mod behaviour;
mod second;
mod signatures;
