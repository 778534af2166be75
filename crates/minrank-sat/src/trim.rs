//! Turns a trace into LRAT. It is played forward to the first conflict, and then backward. Only a
//! clause that a later one needs is derived again, which gives its hints.
//!
//! A literal that follows with no assumption gets a line of its own, if it is needed.

use std::ops::Range;

use minrank_work::{Budget, Counted};

use crate::formula::append;
use crate::propagation::{Propagator, Watched};
use crate::trace::{Code, Event, Trace};

/// The bytes of a hint, as a number and as text, with room for each to grow.
const HINT_BYTES: usize = 20;
/// The reason of a literal that is assumed.
const ASSUMED: u32 = u32::MAX;

/// The index of a clause of the trace. After those comes one for each variable, for the unit clause
/// that fixes it, and the variable 0 stands for the empty clause.
type Name = u32;

struct Line {
    name: Name,
    /// For a unit clause that is not in the trace, its literal.
    unit: Option<Code>,
    hints: Range<usize>,
    /// The derived clauses that no later line needs.
    last_uses: Range<usize>,
}

struct Trimmer {
    clauses: Propagator,
    given: u32,
    /// The name of the empty clause.
    empty: Name,
    is_needed: Vec<bool>,
    /// For each variable, whether it was set with no assumption, and whether the line at hand uses it.
    is_fixed: Vec<bool>,
    is_used: Vec<bool>,
    /// The last first.
    lines: Vec<Line>,
    hints: Vec<Name>,
    last_uses: Vec<Name>,
}

/// `None` if the trace is no refutation by unit propagation.
pub(crate) fn lrat(trace: Trace, budget: &Budget) -> Counted<Option<String>> {
    let held = trace.bytes();
    let Trace { variables, given, literals, spans, events, .. } = trace;
    let mut trimmer = Trimmer {
        given: given as u32,
        empty: spans.len() as Name,
        is_needed: vec![false; spans.len() + variables + 1],
        is_fixed: vec![false; variables + 1],
        is_used: vec![false; variables + 1],
        clauses: Propagator::new(variables, literals, spans),
        lines: Vec::new(),
        hints: Vec::new(),
        last_uses: Vec::new(),
    };
    // The solver's work has paid for this, which takes less, and a refutation is not to be lost.
    budget.prepaid(|| {
        let Some((conflict, played)) = trimmer.forward(&events, budget)? else { return Ok(None) };
        trimmer.line(trimmer.empty, None, conflict, trimmer.clauses.trail.len());
        for (event, before) in played.into_iter().rev() {
            budget.hold(held.saturating_add(HINT_BYTES * trimmer.hints.len()))?;
            if !trimmer.take_back(event, before as usize, budget)? {
                return Ok(None);
            }
        }
        trimmer.text(budget).map(Some)
    })
}

/// An event that had an effect, with the length of the trail before it.
type Played = (Event, u32);

impl Trimmer {
    /// The first clause that is false, and what was played until then.
    fn forward(
        &mut self,
        events: &[Event],
        budget: &Budget,
    ) -> Counted<Option<(u32, Vec<Played>)>> {
        let (clauses, mut played) = (&mut self.clauses, Vec::new());
        for &event in events {
            budget.spend(1)?;
            let before = clauses.trail.len() as u32;
            let conflict = match event {
                Event::Deleted(clause) if clauses.watched[clause as usize] != Watched::Not => {
                    clauses.watched[clause as usize] = Watched::Not;
                    None
                }
                Event::Added(clause)
                    if !clauses.clause(clause).iter().any(|&x| clauses.is_true(x)) =>
                {
                    match clauses.sort(clause, clause >= self.given) {
                        0 => Some(clause),
                        1 => {
                            clauses.assign(clauses.clause(clause)[0], clause);
                            clauses.propagate()
                        }
                        _ => {
                            clauses.watch(clause, Watched::Spare);
                            None
                        }
                    }
                }
                Event::Added(_) | Event::Deleted(_) => continue,
            };
            played.push((event, before));
            if let Some(conflict) = conflict {
                clauses.sweep();
                clauses.trail.iter().for_each(|&x| self.is_fixed[x as usize / 2] = true);
                return Ok(Some((conflict, played)));
            }
        }
        Ok(None)
    }

    /// Undoes an event. Says whether its clause, if that is needed, follows from those before it.
    fn take_back(&mut self, event: Event, before: usize, budget: &Budget) -> Counted<bool> {
        let clause = match event {
            Event::Deleted(clause) => {
                let is_needed = self.is_needed[clause as usize];
                self.clauses
                    .watch(clause, if is_needed { Watched::Needed } else { Watched::Spare });
                return Ok(true);
            }
            Event::Added(clause) => clause,
        };
        for place in (before..self.clauses.trail.len()).rev() {
            let literal = self.clauses.trail[place];
            let (variable, name) = (literal as usize / 2, self.empty + literal / 2);
            self.is_fixed[variable] = false;
            if self.is_needed[name as usize] {
                self.line(
                    name,
                    Some(literal),
                    self.clauses.reasons[variable],
                    self.clauses.trail.len(),
                );
            }
        }
        self.clauses.undo(before);
        self.clauses.watched[clause as usize] = Watched::Not;
        if clause < self.given || !self.is_needed[clause as usize] {
            return Ok(true);
        }
        for k in 0..self.clauses.clause(clause).len() {
            self.clauses.assign(self.clauses.clause(clause)[k] ^ 1, ASSUMED);
        }
        let Some(conflict) = self.clauses.propagate() else { return Ok(false) };
        budget.spend((self.clauses.trail.len() - before) as u64)?;
        self.line(clause, None, conflict, before);
        self.clauses.undo(before);
        Ok(true)
    }

    /// Notes the line for a conflict, to which the trail leads from the place `start` on.
    fn line(&mut self, name: Name, unit: Option<Code>, conflict: u32, start: usize) {
        let (first, first_use) = (self.hints.len(), self.last_uses.len());
        let mut fixed = Vec::new();
        self.cite(conflict, &mut fixed);
        for place in (start..self.clauses.trail.len()).rev() {
            let variable = self.clauses.trail[place] as usize / 2;
            if self.is_used[variable] && self.clauses.reasons[variable] != ASSUMED {
                self.cite(self.clauses.reasons[variable], &mut fixed);
            }
            self.is_used[variable] = false;
        }
        for variable in fixed {
            self.is_used[variable as usize] = false;
            self.hint(self.empty + variable);
        }
        unit.iter().for_each(|&literal| self.is_used[literal as usize / 2] = false);
        let (hints, last_uses) = (first..self.hints.len(), first_use..self.last_uses.len());
        self.lines.push(Line { name, unit, hints, last_uses });
    }

    /// Makes a clause a hint, and notes its variables. Those that are fixed need a hint of their own.
    fn cite(&mut self, clause: u32, fixed: &mut Vec<u32>) {
        if self.clauses.watched[clause as usize] == Watched::Spare {
            self.clauses.watch(clause, Watched::Needed);
        }
        self.hint(clause);
        for variable in self.clauses.clause(clause).iter().map(|literal| literal / 2) {
            let is_new = !std::mem::replace(&mut self.is_used[variable as usize], true);
            fixed.extend((is_new && self.is_fixed[variable as usize]).then_some(variable));
        }
    }

    fn hint(&mut self, name: Name) {
        self.hints.push(name);
        if !std::mem::replace(&mut self.is_needed[name as usize], true) && name >= self.given {
            self.last_uses.push(name);
        }
    }

    fn text(&self, budget: &Budget) -> Counted<String> {
        let mut numbers: Vec<u32> = (1..=self.is_needed.len() as u32).collect();
        let mut text = String::with_capacity(7 * self.hints.len());
        let signed = |code: Code| (code / 2) as i32 * if code.is_multiple_of(2) { 1 } else { -1 };
        for (line, number) in self.lines.iter().rev().zip(self.given + 1..) {
            budget.spend(line.hints.len() as u64)?;
            numbers[line.name as usize] = number;
            let own = if line.name < self.empty {
                self.clauses.clause(line.name)
            } else {
                line.unit.as_slice()
            };
            append(&mut text, [number]);
            append(&mut text, own.iter().copied().map(signed).chain([0]));
            append(
                &mut text,
                self.hints[line.hints.clone()].iter().rev().map(|&name| numbers[name as usize]),
            );
            text += "0\n";
            if !line.last_uses.is_empty() && line.name != self.empty {
                append(&mut text, [number]);
                text += "d ";
                append(
                    &mut text,
                    self.last_uses[line.last_uses.clone()]
                        .iter()
                        .map(|&name| numbers[name as usize]),
                );
                text += "0\n";
            }
        }
        Ok(text)
    }
}
