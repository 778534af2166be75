//! What the searches for one graph share.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use minrank_algebra::external::Consultant;
use minrank_proof::{Pattern, Problem};
use minrank_work::{Budget, Counted};

use super::memo::Memo;
use super::rounds;
use super::{Bounds, Goal, Row, Task, Threads};
use crate::answer::Certifier;

/// Whoever asked for the search. A strategy is told by its [`Row::number`].
pub(crate) trait Caller: Sync {
    /// Whether a strategy is switched on.
    fn allows(&self, strategy: usize) -> bool;
    /// Hears that a strategy is about to have a turn in a long search.
    fn trying(&self, strategy: usize, lower: usize, upper: Option<usize>);
    /// Hears that a long search has put a new bound to the checker.
    fn secured(&self, certifier: &Certifier);
    /// Hears how long an enclosure took to make and to check.
    fn enclosed(&self, time: Duration);
    /// The external solver, if there is one.
    fn consultant(&self) -> Option<Consultant>;
    /// The threads that a long search may take.
    fn threads(&self) -> &Threads;
}

/// What all the tasks for one graph share.
pub(crate) struct Context<'a> {
    /// The strategies for a minimum rank.
    pub schedule: &'a [Row],
    pub caller: &'a dyn Caller,
    pub seed: u64,
    pub budget: Budget,
    /// The time for checking what is found, which ends a little after that of `budget`.
    pub checking: Budget,
    pub(super) memo: RefCell<Memo>,
}

impl<'a> Context<'a> {
    pub fn new(
        schedule: &'a [Row],
        caller: &'a dyn Caller,
        seed: u64,
        budget: Budget,
        checking: Budget,
    ) -> Self {
        Context { schedule, caller, seed, budget, checking, memo: RefCell::default() }
    }

    /// A context for another thread, which ends its search when `off` is set.
    pub(super) fn fork(&self, sharers: usize, off: &Arc<AtomicBool>) -> Context<'a> {
        let [budget, checking] =
            [&self.budget, &self.checking].map(|x| x.fork(sharers, off.clone()));
        Context { budget, checking, memo: self.memo.borrow().fork().into(), ..*self }
    }

    /// The bounds for a pattern after it has been searched up to and including `round`.
    pub fn bounds(
        &self,
        pattern: Pattern,
        problem: Problem,
        goal: Goal,
        round: usize,
    ) -> Counted<Arc<Bounds>> {
        let size = pattern.entries().count();
        self.budget.spend(20 + 4 * size as u64)?;
        let key = Arc::new((pattern, problem, goal));
        let known = self.memo.borrow_mut().get(&key);
        match &known {
            Some(bounds) if bounds.is_decided() || bounds.rounds > round => {
                return Ok(bounds.clone());
            }
            Some(_) => {}
            None => {
                let bytes = self.memo.borrow().bytes + Memo::cost(size);
                self.budget.hold(bytes)?;
                self.memo.borrow_mut().bytes = bytes;
            }
        }
        let mut task = Task::new(self, &key.0, problem, goal);
        if let Some(bounds) = known {
            task.bounds = Bounds::clone(&bounds);
        }
        let outcome = rounds::run(&mut task, self.schedule, Some(round));
        let bounds = Arc::new(task.bounds);
        self.memo.borrow_mut().insert(key, bounds.clone());
        outcome.map(|()| bounds)
    }
}
