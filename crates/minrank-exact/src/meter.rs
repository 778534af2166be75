//! A count of work, by which a computation on untrusted input is cut short.
//!
//! A unit is roughly a nanosecond. Costs are estimated from the sizes of the operands and charged
//! before the work is done, so the count is the same on every machine.

use std::cell::Cell;

/// A computation would pass the limit on the named resource.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("it is over the limit on {0}")]
pub struct OverLimit(pub &'static str);

/// Is told of work before it is done, and calls a halt by returning false. It can end a computation
/// early, and cannot change a result.
pub type Watcher<'a> = &'a dyn Fn(u64) -> bool;

/// The work that a computation may still do.
pub struct Meter<'a> {
    left: Cell<u64>,
    reserve: u64,
    watcher: Option<Watcher<'a>>,
}

impl<'a> Meter<'a> {
    /// A meter that starts with `reserve` units.
    pub fn new(reserve: u64) -> Self {
        Meter::watched(reserve, None)
    }

    /// A meter that also reports to a watcher, if there is one.
    pub fn watched(reserve: u64, watcher: Option<Watcher<'a>>) -> Self {
        Meter { left: Cell::new(reserve), reserve, watcher }
    }

    /// Runs a metered computation with no limit on its work.
    pub(crate) fn without_limit<T>(run: impl FnOnce(&Meter) -> Result<T, OverLimit>) -> T {
        run(&Meter::new(u64::MAX)).expect("so much work would take centuries")
    }

    /// Takes the cost of doing one thing `count` times.
    #[inline]
    pub fn charge(&self, count: usize, cost: u64) -> Result<(), OverLimit> {
        let left = self.left.get().checked_sub(cost.saturating_mul(count as u64));
        self.left.set(left.ok_or(OverLimit("work"))?);
        self.report(count, cost)
    }

    /// Tells the watcher of work that is free, since it is linear in the input.
    #[inline]
    pub fn report(&self, count: usize, cost: u64) -> Result<(), OverLimit> {
        let allowed = self.watcher.is_none_or(|watch| watch(cost.saturating_mul(count as u64)));
        if allowed { Ok(()) } else { Err(OverLimit("time")) }
    }

    /// Gives units back, up to the reserve, so that cheap input cannot save up for a long stall.
    #[inline]
    pub fn refill(&self, count: usize, units: u64) {
        let left = self.left.get().saturating_add(units.saturating_mul(count as u64));
        self.left.set(left.min(self.reserve).max(self.left.get()));
    }

    /// Adds units, beyond the reserve if need be.
    pub fn grant(&self, count: usize, units: u64) {
        self.left.set(self.left.get().saturating_add(units.saturating_mul(count as u64)));
    }
}

/// The cost of a sum or product of two rationals with so many bits. Most of it is their reduction.
pub fn rational_cost(a: usize, b: usize) -> u64 {
    let (short, long_words) = (a.min(b) as u64, a.max(b) as u64 / 64);
    (short / 16 + 10).saturating_mul(long_words).saturating_add(50 + 5 * short)
}

/// The cost of multiplying two terms and merging the result into a polynomial, given the bits of
/// their coefficients and how many variables they have together. It exceeds the result's bytes.
pub(crate) fn term_cost(a: usize, b: usize, variables: usize) -> u64 {
    let (a, b) = (a as u64 / 64, b as u64 / 64);
    100 + 8 * variables as u64 + 16 * (a + b) + a * b
}
