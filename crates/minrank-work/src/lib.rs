//! Limits on a computation: work, time, memory and interruption.
//!
//! Work is counted, not timed, so a search that runs out of it stops at the same place on every
//! machine. That keeps results reproducible unless the clock strikes.
//!
//! This crate is internal to minrank.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

// This is std's type, except on WebAssembly, where std has no clock.
use web_time::Instant;

/// The work between two readings of the clock.
const POLL_INTERVAL: u64 = 4_096;
/// How many cheap things count as one unit of work: operations on a residue, tests of an integer
/// for zero, or entries of a list that are passed over.
pub const SCANS_PER_WORK: usize = 16;
/// The units of the checker's meter that make one of work.
const METER_UNITS_PER_WORK: u64 = 32;

/// Why a computation ended with no verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Stop {
    /// Its share of work is used up; a larger share may succeed.
    #[error("the work allowed was used up")]
    Work,
    /// The deadline has passed.
    #[error("the time limit was reached")]
    Time,
    /// It would need more memory than allowed.
    #[error("the memory limit was reached")]
    Memory,
    /// The caller asked it to stop.
    #[error("the search was interrupted")]
    Interrupted,
}

/// The result of a computation under a [`Budget`], or why it was stopped.
pub type Counted<T> = Result<T, Stop>;

/// What a computation may still spend. One unit of work is about one operation on a term of a
/// polynomial: some tens of nanoseconds.
#[derive(Debug, Clone)]
pub struct Budget {
    deadline: Cell<Option<Instant>>,
    memory: usize,
    interrupt: Option<Arc<AtomicBool>>,
    /// For a fork, its share of the memory, and the flag that calls it off.
    fork: Option<(usize, Arc<AtomicBool>)>,
    work: Cell<u64>,
    until_poll: Cell<u64>,
}

impl Budget {
    /// A budget with a deadline, a limit in bytes, and a flag that stops it when set.
    pub fn new(
        deadline: Option<Instant>,
        memory: Option<usize>,
        interrupt: Option<Arc<AtomicBool>>,
    ) -> Self {
        let (work, until_poll) = (Cell::new(u64::MAX), Cell::new(POLL_INTERVAL));
        let (deadline, memory) = (Cell::new(deadline), memory.unwrap_or(usize::MAX));
        Budget { deadline, memory, interrupt, fork: None, work, until_poll }
    }

    /// The same limits for one of several computations that run side by side. Setting `off`
    /// interrupts it, and it sets that itself if it needs more than its share of the memory.
    pub fn fork(&self, sharers: usize, off: Arc<AtomicBool>) -> Budget {
        Budget { fork: Some((self.memory / sharers, off)), ..self.clone() }
    }

    /// A budget that never runs out.
    pub fn unlimited() -> Self {
        Budget::new(None, None, None)
    }

    /// When the time is up, if ever.
    pub fn deadline(&self) -> Option<Instant> {
        self.deadline.get()
    }

    /// Brings the deadline forward, to leave this much time for what follows the search.
    pub fn reserve(&self, time: Duration) {
        let earlier = |end: Instant| end.checked_sub(time).unwrap_or_else(Instant::now);
        self.deadline.set(self.deadline().map(earlier));
    }

    /// The limit in bytes, if there is one.
    pub fn memory(&self) -> Option<usize> {
        (self.memory < usize::MAX).then_some(self.memory)
    }

    /// The work that is left.
    pub fn work_left(&self) -> u64 {
        self.work.get()
    }

    /// Leaves at most this much work.
    pub fn limit(&self, work: u64) {
        self.work.set(self.work.get().min(work));
    }

    /// Accounts for work. Call it before a costly operation, with the predicted cost.
    #[inline]
    pub fn spend(&self, work: u64) -> Counted<()> {
        self.work.set(self.work.get().checked_sub(work).ok_or(Stop::Work)?);
        match self.until_poll.get().checked_sub(work) {
            Some(left) => self.until_poll.set(left),
            None => {
                self.until_poll.set(0);
                self.poll()?;
                self.until_poll.set(POLL_INTERVAL);
            }
        }
        Ok(())
    }

    /// Reads the clock and the interrupt flag now.
    pub fn poll(&self) -> Counted<()> {
        let mut flags = self.interrupt.iter().chain(self.fork.iter().map(|fork| &fork.1));
        if flags.any(|flag| flag.load(Ordering::Relaxed)) {
            Err(Stop::Interrupted)
        } else if self.deadline().is_some_and(|deadline| Instant::now() >= deadline) {
            Err(Stop::Time)
        } else {
            Ok(())
        }
    }

    /// Runs a computation of the checker's, and spends what it reports.
    pub fn watch<T>(&self, run: impl FnOnce(&dyn Fn(u64) -> bool) -> T) -> Counted<T> {
        let outcome = Cell::new(Ok(()));
        let result = run(&|units| {
            outcome.set(self.spend(1 + units / METER_UNITS_PER_WORK));
            outcome.get().is_ok()
        });
        outcome.get().map(|()| result)
    }

    /// Checks that a search may hold data of about this many bytes.
    pub fn hold(&self, bytes: usize) -> Counted<()> {
        match &self.fork {
            _ if bytes > self.memory => Err(Stop::Memory),
            Some((share, off)) if bytes > *share => {
                off.store(true, Ordering::Relaxed);
                Err(Stop::Interrupted)
            }
            _ => Ok(()),
        }
    }

    /// Runs `search` to its end, however little work is left, and then accounts for it.
    pub fn overdraw<T>(&self, search: impl FnOnce() -> T) -> T {
        let before = self.work.replace(u64::MAX);
        let result = search();
        self.work.set(before.saturating_sub(u64::MAX - self.work.get()));
        result
    }

    /// Runs `search`, whose work has been spent in advance, within the other limits.
    pub fn prepaid<T>(&self, search: impl FnOnce() -> T) -> T {
        let before = self.work.replace(u64::MAX);
        let result = search();
        self.work.set(before);
        result
    }

    /// Runs `search` with at most `work` of this budget. It gives `Ok(None)` if that share runs
    /// out, so that the caller can try something else.
    pub fn attempt<T>(
        &self,
        work: u64,
        search: impl FnOnce(&Budget) -> Counted<T>,
    ) -> Counted<Option<T>> {
        let kept = self.work.get().saturating_sub(work);
        self.work.set(self.work.get() - kept);
        let result = search(self);
        let exhausted = matches!(result, Err(Stop::Work));
        self.work.set(kept + if exhausted { 0 } else { self.work.get() });
        if exhausted && kept > 0 { Ok(None) } else { result.map(Some) }
    }
}
