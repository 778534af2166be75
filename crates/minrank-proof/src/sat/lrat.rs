//! Follows a refutation in LRAT, the format of Cruz-Filipe, Heule, Hunt, Kaufmann and
//! Schneider-Kamp, without its negative hints.
//!
//! A line adds a clause and lists earlier ones. With the new clause false, each of those in turn
//! has one literal left, which must then be true, until one has none. So the new clause follows
//! from them. The text is read as it stands, and only the clauses that it has not deleted are held.

use minrank_exact::Meter;

use super::formula::{Formula, Literal, Room};
use crate::RuleError;

/// The cost of looking at a clause and at each of its literals, and what each hint gives back.
const HINT_COST: usize = 10;
const LITERAL_COST: u64 = 2;
const HINT_WORK: u64 = 1_000;

type Verdict<T> = Result<T, &'static str>;

struct Replay {
    /// By their numbers. One that has been deleted is `None`.
    clauses: Vec<Option<Box<[Literal]>>>,
    room: Room,
    variables: i64,
    /// For each literal, at its value plus `variables`, the last clause under whose negation it was
    /// found false.
    falsified: Vec<usize>,
}

/// Checks that the text derives the empty clause from the formula, and ends there.
pub fn refute(formula: Formula, text: &str, meter: &Meter) -> Result<(), RuleError> {
    let mut replay = Replay {
        falsified: vec![0; 2 * formula.variables() + 1],
        variables: formula.variables.into(),
        room: formula.room,
        clauses: [None].into_iter().chain(formula.clauses.into_iter().map(Some)).collect(),
    };
    let mut lines = text.split_terminator('\n').enumerate();
    while let Some((step, line)) = lines.next() {
        let malformed = |why| RuleError::Step(step, why);
        let (number, rest) = line.split_once(' ').ok_or(malformed("it is no line of LRAT"))?;
        if let Some(list) = rest.strip_prefix("d ") {
            replay.delete(list).map_err(malformed)?;
            continue;
        } else if number != replay.clauses.len().to_string() {
            return Err(malformed("its clause does not have the next number"));
        }
        let (clause, hints, literals) = replay.derive(rest).map_err(malformed)?;
        // No hint can serve twice in a line, so the clauses at hand bound what has been done.
        meter.refill(hints, HINT_WORK);
        meter.charge(HINT_COST * hints + literals, LITERAL_COST)?;
        if clause.is_empty() {
            let surplus = |(step, _)| Err(RuleError::Step(step, "the refutation is complete"));
            return lines.next().map_or(Ok(()), surplus);
        }
        replay.room.take(&clause)?;
        replay.clauses.push(Some(clause.into()));
    }
    Err(RuleError::Open)
}

/// Integers with one space between each two.
struct Numbers<'a>(std::str::Bytes<'a>);

impl Numbers<'_> {
    /// The next member of a list that 0 ends.
    fn next(&mut self) -> Verdict<Option<i64>> {
        let (mut sign, mut size, mut digits) = (1, 0, 0);
        for byte in self.0.by_ref().take_while(|&byte| byte != b' ') {
            match byte {
                b'-' if (sign, digits) == (1, 0) => sign = -1,
                b'0'..=b'9' if digits < 10 => {
                    (size, digits) = (10 * size + i64::from(byte - b'0'), digits + 1);
                }
                _ => return Err("it is no line of LRAT"),
            }
        }
        if digits == 0 {
            Err("it is no line of LRAT")
        } else {
            Ok((size != 0).then_some(sign * size))
        }
    }

    fn end(&self) -> Verdict<()> {
        if self.0.len() == 0 { Ok(()) } else { Err("it goes on after its last 0") }
    }
}

const NO_CLAUSE: &str = "it names a clause that is not there";

impl Replay {
    fn delete(&mut self, list: &str) -> Verdict<()> {
        let mut numbers = Numbers(list.bytes());
        while let Some(number) = numbers.next()? {
            let slot = usize::try_from(number).ok().and_then(|k| self.clauses.get_mut(k));
            self.room.free(&slot.and_then(Option::take).ok_or(NO_CLAUSE)?);
        }
        numbers.end()
    }

    /// The clause of a line if it follows, with the counts of its hints and of their literals.
    fn derive(&mut self, lists: &str) -> Verdict<(Vec<Literal>, usize, usize)> {
        let (mut numbers, now, variables) =
            (Numbers(lists.bytes()), self.clauses.len(), self.variables);
        let place = |literal: Literal| (i64::from(literal) + variables) as usize;
        let (mut clause, mut hints, mut literals) = (Vec::new(), 0, 0);
        while let Some(number) = numbers.next()? {
            if number.abs() > variables {
                return Err("it names a variable that is not there");
            }
            let literal = number as Literal;
            if [literal, -literal].iter().any(|&either| self.falsified[place(either)] == now) {
                return Err("it names a variable twice");
            }
            self.falsified[place(literal)] = now;
            clause.push(literal);
        }
        loop {
            let number = numbers.next()?.ok_or("its hints end with no conflict")?;
            let hint = usize::try_from(number).ok().and_then(|k| self.clauses.get(k)?.as_ref());
            let hint = hint.ok_or(NO_CLAUSE)?;
            (hints, literals) = (hints + 1, literals + hint.len());
            let mut left = hint.iter().filter(|&&literal| self.falsified[place(literal)] != now);
            match (left.next(), left.next()) {
                (None, _) => break,
                (Some(&unit), None) if self.falsified[place(-unit)] != now => {
                    self.falsified[place(-unit)] = now;
                }
                _ => return Err("a hint has more than one literal left, or a true one"),
            }
        }
        numbers.next()?.map_or(numbers.end(), |_| Err("its hints go on after the conflict"))?;
        Ok((clause, hints, literals))
    }
}
