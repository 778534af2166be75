//! What the searches for one graph share.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use minrank_algebra::smt::Consultant;
use minrank_algebra::{Budget, Stop};
use minrank_proof::{Pattern, Problem};

use super::rounds::{self, Row};
use super::{Bounds, Goal, Task};

/// Whoever asked for the search. A strategy is told by its [`Row::number`].
pub(crate) trait Caller {
    /// Whether a strategy is switched on.
    fn allows(&self, strategy: usize) -> bool;
    /// Hears that a strategy is about to have a turn in a long search.
    fn trying(&self, strategy: usize, bounds: &Bounds);
    /// The external solver, if there is one.
    fn consultant(&self) -> Option<Consultant>;
}

/// What all the tasks for one graph share.
pub(crate) struct Context<'a> {
    pub schedule: &'a [Row],
    pub caller: &'a dyn Caller,
    pub seed: u64,
    pub budget: Budget,
    /// The time for checking what is found, which ends a little after that of `budget`.
    pub checking: Budget,
    /// The smaller patterns met so far. Later rounds take each up where it was left.
    memo: RefCell<HashMap<(Pattern, Problem, Goal), Rc<Bounds>>>,
    memo_bytes: std::cell::Cell<usize>,
}

impl<'a> Context<'a> {
    pub fn new(
        schedule: &'a [Row],
        caller: &'a dyn Caller,
        seed: u64,
        budget: Budget,
        checking: Budget,
    ) -> Self {
        let (memo, memo_bytes) = Default::default();
        Context { schedule, caller, seed, budget, checking, memo, memo_bytes }
    }

    /// The bounds for a pattern after it has been searched up to and including `round`.
    pub fn bounds(
        &self,
        pattern: Pattern,
        problem: Problem,
        goal: Goal,
        round: usize,
    ) -> Result<Rc<Bounds>, Stop> {
        let size = 1 + pattern.entries().count();
        self.budget.spend(16 + 4 * size as u64)?;
        let key = (pattern, problem, goal);
        let known = self.memo.borrow().get(&key).cloned();
        match &known {
            Some(bounds) if bounds.is_decided() || bounds.rounds > round => {
                return Ok(bounds.clone());
            }
            Some(_) => {}
            None => {
                self.memo_bytes.set(self.memo_bytes.get() + 500 + 100 * size);
                self.budget.hold(self.memo_bytes.get())?;
            }
        }
        let mut task = Task::new(self, &key.0, problem, goal);
        if let Some(bounds) = known {
            task.bounds = Bounds::clone(&bounds);
        }
        let outcome = rounds::run(&mut task, Some(round));
        let bounds = Rc::new(task.bounds);
        self.memo.borrow_mut().insert(key, bounds.clone());
        outcome.map(|()| bounds)
    }
}
