//! The threads that the searches of one caller share.

use std::num::NonZeroUsize;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

/// How many threads long searches may keep busy. The answer does not depend on it.
///
/// Clones share them: a search takes more than one only while the others leave some idle.
#[derive(Debug, Clone, Default)]
pub struct Threads(Option<Arc<Shared>>);

#[derive(Debug)]
struct Shared {
    count: usize,
    busy: AtomicUsize,
}

/// Counts as one busy thread until it is dropped.
pub(super) struct Lease<'a>(&'a Shared);

impl Threads {
    /// So many threads. The default is one, the caller's own.
    pub fn new(count: NonZeroUsize) -> Threads {
        let count = count.get();
        Threads((count > 1).then(|| Arc::new(Shared { count, busy: AtomicUsize::new(0) })))
    }

    /// One thread for each core.
    pub fn all() -> Threads {
        std::thread::available_parallelism().map(Threads::new).unwrap_or_default()
    }

    /// How many there are.
    pub fn count(&self) -> usize {
        self.0.as_ref().map_or(1, |shared| shared.count)
    }

    /// Takes a thread if one is idle, or if it is the search's `own`.
    pub(super) fn lease(&self, own: bool) -> Option<Lease<'_>> {
        let shared = self.0.as_deref()?;
        let more = |busy| (own || busy < shared.count).then_some(busy + 1);
        shared.busy.fetch_update(Ordering::Relaxed, Ordering::Relaxed, more).ok()?;
        Some(Lease(shared))
    }
}

impl Drop for Lease<'_> {
    fn drop(&mut self) {
        self.0.busy.fetch_sub(1, Ordering::Relaxed);
    }
}
