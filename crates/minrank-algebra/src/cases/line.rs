//! Lines that remember how they were derived.
//!
//! A line owns its premises, so whatever no refutation uses is freed as the search moves on.

use std::borrow::Borrow;
use std::cell::Cell;
use std::ops::Deref;
use std::rc::Rc;

use itertools::Itertools;
use minrank_exact::Poly;
use minrank_proof::algebra::{Condition, Signs, Step};

use super::tuning::BYTES_PER_TERM;

/// A condition that holds in the current case.
#[derive(Clone)]
pub(super) struct Line(pub Rc<Record>);

pub(super) struct Record {
    pub condition: Condition,
    /// Above the ids of its premises. The system's own lines have their numbers as ids.
    pub id: usize,
    /// The variables that occur, in increasing order.
    pub variables: Vec<usize>,
    /// The ids of the case assumptions on which it rests, in increasing order.
    pub assumptions: Vec<usize>,
    /// The step, which counts lines along the list beside it; `None` if given or assumed.
    pub origin: Option<(Step, Vec<Line>)>,
    /// The ledger's count of the bytes that are alive.
    pub held: Rc<Cell<usize>>,
}

impl Record {
    pub fn poly(&self) -> &Poly {
        &self.condition.poly
    }

    pub fn signs(&self) -> Signs {
        self.condition.signs
    }

    pub fn size(&self) -> usize {
        self.poly().terms().len()
    }

    pub fn has(&self, variable: usize) -> bool {
        self.variables.binary_search(&variable).is_ok()
    }

    pub fn bytes(&self) -> usize {
        size_of::<Record>() + self.size() * BYTES_PER_TERM
    }
}

impl Drop for Record {
    fn drop(&mut self) {
        self.held.set(self.held.get() - self.bytes());
        // A long derivation would overflow the stack if each line dropped its premises itself.
        let mut pending = self.origin.take().map(|origin| origin.1).unwrap_or_default();
        while let Some(line) = pending.pop() {
            let origin = Rc::into_inner(line.0).and_then(|mut record| record.origin.take());
            pending.extend(origin.into_iter().flat_map(|origin| origin.1));
        }
    }
}

impl Deref for Line {
    type Target = Record;
    fn deref(&self) -> &Record {
        &self.0
    }
}

impl Borrow<Condition> for Line {
    fn borrow(&self) -> &Condition {
        &self.condition
    }
}

/// The assumptions on which any of these lines rests.
pub(super) fn assumptions(lines: &[Line]) -> Vec<usize> {
    lines.iter().flat_map(|line| &line.assumptions).copied().sorted_unstable().dedup().collect()
}
