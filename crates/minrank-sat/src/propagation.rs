//! Unit propagation with two watched literals, which prefers the clauses that a refutation already
//! needs (Heule, Hunt and Wetzler, *Trimming while checking clausal proofs*, 2013).

use crate::trace::Code;

/// How a clause is watched.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Watched {
    Needed = 0,
    Spare = 1,
    Not,
}

/// A clause, and a literal of it that spares a look at the clause if it is true.
#[derive(Clone, Copy)]
struct Watch {
    clause: u32,
    blocker: Code,
}

pub(crate) struct Propagator {
    literals: Vec<Code>,
    spans: Vec<(u32, u32)>,
    pub watched: Vec<Watched>,
    /// For each kind and literal. A watch of a clause that has changed its kind is dropped when it is met.
    watches: [Vec<Vec<Watch>>; 2],
    is_true: Vec<bool>,
    /// The true literals in order, and how many of them each kind of clause has seen.
    pub trail: Vec<Code>,
    seen: [usize; 2],
    /// For each variable, the clause that has set it.
    pub reasons: Vec<u32>,
}

impl Propagator {
    pub fn new(variables: usize, literals: Vec<Code>, spans: Vec<(u32, u32)>) -> Propagator {
        let codes = 2 * variables + 2;
        Propagator {
            watched: vec![Watched::Not; spans.len()],
            watches: [(); 2].map(|()| vec![Vec::new(); codes]),
            is_true: vec![false; codes],
            trail: Vec::new(),
            seen: [0; 2],
            reasons: vec![0; variables + 1],
            literals,
            spans,
        }
    }

    pub fn clause(&self, clause: u32) -> &[Code] {
        let (start, end) = self.spans[clause as usize];
        &self.literals[start as usize..end as usize]
    }

    pub fn is_true(&self, literal: Code) -> bool {
        self.is_true[literal as usize]
    }

    /// Moves the literals of a clause that are not false to its front, and counts them. The others
    /// are dropped if it may be `shortened`.
    pub fn sort(&mut self, clause: u32, shortened: bool) -> usize {
        let (start, end) = &mut self.spans[clause as usize];
        let (literals, mut open) = (&mut self.literals[*start as usize..*end as usize], 0);
        for k in 0..literals.len() {
            if !self.is_true[literals[k] as usize ^ 1] {
                literals.swap(open, k);
                open += 1;
            }
        }
        *end = if shortened { *start + open as u32 } else { *end };
        open
    }

    /// Watches the first two literals of a clause.
    pub fn watch(&mut self, clause: u32, kind: Watched) {
        let [a, b] = [0, 1].map(|k| self.clause(clause)[k]);
        self.watched[clause as usize] = kind;
        for (literal, blocker) in [(a, b), (b, a)] {
            self.watches[kind as usize][literal as usize].push(Watch { clause, blocker });
        }
    }

    /// Drops the watches of the clauses that are not watched, so that they may be again.
    pub fn sweep(&mut self) {
        for list in self.watches.iter_mut().flatten() {
            list.retain(|watch| self.watched[watch.clause as usize] != Watched::Not);
        }
    }

    pub fn assign(&mut self, literal: Code, reason: u32) {
        (self.is_true[literal as usize], self.reasons[literal as usize / 2]) = (true, reason);
        self.trail.push(literal);
    }

    /// Goes back to so many true literals, from which nothing more followed.
    pub fn undo(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|literal| self.is_true[literal as usize] = false);
        self.seen = [length; 2];
    }

    /// Draws all consequences, or stops at a clause that is false and gives it.
    pub fn propagate(&mut self) -> Option<u32> {
        loop {
            let mut kinds = [Watched::Needed, Watched::Spare].into_iter();
            let kind = kinds.find(|&kind| self.seen[kind as usize] < self.trail.len())?;
            let falsified = self.trail[self.seen[kind as usize]] ^ 1;
            self.seen[kind as usize] += 1;
            let mut list = std::mem::take(&mut self.watches[kind as usize][falsified as usize]);
            let mut conflict = None;
            list.retain_mut(|watch| {
                conflict.is_some()
                    || self.is_true[watch.blocker as usize]
                    || self.visit(watch, falsified, kind, &mut conflict)
            });
            self.watches[kind as usize][falsified as usize] = list;
            if conflict.is_some() {
                return conflict;
            }
        }
    }

    /// Looks at a clause of which a watched literal has become false. Says whether the watch stays.
    #[inline]
    fn visit(
        &mut self,
        watch: &mut Watch,
        falsified: Code,
        kind: Watched,
        conflict: &mut Option<u32>,
    ) -> bool {
        if self.watched[watch.clause as usize] != kind {
            return false;
        }
        let (start, end) = self.spans[watch.clause as usize];
        let literals = &mut self.literals[start as usize..end as usize];
        let other = literals[0] ^ literals[1] ^ falsified;
        watch.blocker = other;
        if self.is_true[other as usize] {
            return true;
        }
        if let Some(k) = (2..literals.len()).find(|&k| !self.is_true[literals[k] as usize ^ 1]) {
            (literals[0], literals[1], literals[k]) = (other, literals[k], falsified);
            self.watches[kind as usize][literals[1] as usize].push(*watch);
            return false;
        } else if self.is_true[other as usize ^ 1] {
            *conflict = Some(watch.clause);
        } else {
            self.assign(other, watch.clause);
        }
        true
    }
}
