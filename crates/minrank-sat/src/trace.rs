//! The clauses of a formula, and those that a solver has learnt and forgotten, in order.

use std::collections::HashMap;

use minrank_work::{Budget, Counted};

use crate::{Formula, Literal};

/// Twice a variable, and one more for its negative.
pub(crate) type Code = u32;

pub(crate) fn code(literal: Literal) -> Code {
    2 * literal.unsigned_abs() + u32::from(literal < 0)
}

/// The bytes for each clause and for each literal, in the formula, the solver and the trace together.
const CLAUSE_BYTES: usize = 160;
const LITERAL_BYTES: usize = 16;
/// The work of taking in a clause.
const CLAUSE_WORK: u64 = 4;

/// What has happened to the clause with an index.
#[derive(Clone, Copy)]
pub(crate) enum Event {
    Added(u32),
    Deleted(u32),
}

pub(crate) struct Trace {
    pub variables: usize,
    /// The number of clauses of the formula, which come first.
    pub given: usize,
    pub literals: Vec<Code>,
    /// Where each clause starts and ends among them.
    pub spans: Vec<(u32, u32)>,
    pub events: Vec<Event>,
    /// The learnt clauses at hand, by a hash that does not depend on the order of their literals.
    learnt: HashMap<u64, u32>,
}

fn hash(clause: impl Iterator<Item = Code>) -> u64 {
    let mixed = |literal: Code| {
        let product = u64::from(literal).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (product ^ product >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9)
    };
    clause.map(mixed).fold(0, u64::wrapping_add)
}

impl Trace {
    pub fn new(formula: Formula, budget: &Budget) -> Counted<Trace> {
        let (literals, spans, events, learnt) = Default::default();
        let (variables, given) = (formula.variables, formula.clauses.len());
        let mut trace = Trace { variables, given, literals, spans, events, learnt };
        for clause in formula.clauses {
            budget.spend(CLAUSE_WORK)?;
            trace.push(clause.iter().copied().map(code));
        }
        budget.hold(trace.bytes())?;
        Ok(trace)
    }

    /// About the memory of a search that has got this far. Past what its indices can reach, it is
    /// more than any limit.
    pub fn bytes(&self) -> usize {
        if self.literals.len() > u32::MAX as usize / 2 {
            return usize::MAX;
        }
        (CLAUSE_BYTES * self.spans.len())
            .saturating_add(LITERAL_BYTES.saturating_mul(self.literals.len()))
    }

    fn push(&mut self, clause: impl Iterator<Item = Code>) {
        let start = self.literals.len() as u32;
        self.literals.extend(clause);
        self.events.push(Event::Added(self.spans.len() as u32));
        self.spans.push((start, self.literals.len() as u32));
    }

    pub fn learn(&mut self, clause: impl Iterator<Item = Code> + Clone) {
        self.learnt.insert(hash(clause.clone()), self.spans.len() as u32);
        self.push(clause);
    }

    /// A clause that is not found stays, which costs only time.
    pub fn forget(&mut self, clause: impl Iterator<Item = Code>) {
        self.events.extend(self.learnt.remove(&hash(clause)).map(Event::Deleted));
    }
}
