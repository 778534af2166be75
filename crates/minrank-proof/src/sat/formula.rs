//! Clauses, and the room that they take.

use minrank_exact::Meter;

use crate::RuleError;
use crate::limits::MAX_FORMULA_WORDS;

/// A variable, counted from 1, or its negative.
pub type Literal = i32;

/// The first variable, which the first clause makes true.
pub(super) const TRUE: Literal = 1;
pub(super) const FALSE: Literal = -1;

/// What a clause takes beside its literals, in words of four bytes, and the cost of each word.
const CLAUSE_WORDS: usize = 8;
const WORD_COST: u64 = 10;

/// Clauses, which are numbered from 1.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Formula {
    pub(super) variables: Literal,
    pub(super) clauses: Vec<Box<[Literal]>>,
    pub(super) room: Room,
}

/// The words that the clauses at hand take.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Room(usize);

impl Room {
    pub fn take(&mut self, clause: &[Literal]) -> Result<(), RuleError> {
        self.0 += CLAUSE_WORDS + clause.len();
        if self.0 > MAX_FORMULA_WORDS {
            Err(RuleError::Limit("the size of a formula"))
        } else {
            Ok(())
        }
    }

    pub fn free(&mut self, clause: &[Literal]) {
        self.0 -= CLAUSE_WORDS + clause.len();
    }
}

impl Formula {
    pub(super) fn new() -> Formula {
        Formula { variables: TRUE, clauses: vec![[TRUE].into()], room: Room(CLAUSE_WORDS + 1) }
    }

    pub(super) fn writer<'a>(&'a mut self, meter: &'a Meter<'a>) -> Writer<'a> {
        Writer { formula: self, meter, literals: Vec::new() }
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        self.variables as usize
    }

    /// The clauses. None names a variable twice.
    pub fn clauses(&self) -> &[Box<[Literal]>] {
        &self.clauses
    }
}

/// A formula that is being written.
pub(super) struct Writer<'a> {
    formula: &'a mut Formula,
    pub meter: &'a Meter<'a>,
    literals: Vec<Literal>,
}

impl Writer<'_> {
    /// A new variable. The meter ends a formula long before their numbers do.
    pub fn variable(&mut self) -> Result<Literal, RuleError> {
        self.meter.charge(1, WORD_COST)?;
        let next = self.formula.variables.checked_add(1);
        self.formula.variables = next.ok_or(RuleError::Limit("the size of a formula"))?;
        Ok(self.formula.variables)
    }

    /// Requires one of the literals. A clause that is plainly true is left out.
    pub fn any(&mut self, literals: impl IntoIterator<Item = Literal>) -> Result<(), RuleError> {
        let clause = &mut self.literals;
        clause.clear();
        clause.extend(literals);
        self.meter.charge(CLAUSE_WORDS + clause.len(), WORD_COST)?;
        clause.retain(|&literal| literal != FALSE);
        clause.sort_unstable_by_key(|literal| literal.abs());
        clause.dedup();
        if clause.contains(&TRUE) || clause.windows(2).any(|pair| pair[0] == -pair[1]) {
            return Ok(());
        }
        self.formula.room.take(clause)?;
        self.formula.clauses.push(clause[..].into());
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_room_is_that_of_the_clauses_at_hand() {
        let mut room = Room(MAX_FORMULA_WORDS - 21);
        assert_eq!([room.take(&[1, 2, 3]), room.take(&[1, 2])], [Ok(()), Ok(())]);
        room.free(&[1, 2, 3]);
        assert_eq!(room, Room(MAX_FORMULA_WORDS - 11));
        assert_eq!(room.take(&[1, 2, 3, 4]), Err(RuleError::Limit("the size of a formula")));
    }
}
