//! Formulas, their verdicts, and the text of their numbers.

/// A variable, counted from 1, or its negative.
pub type Literal = i32;

/// Clauses, none of which names a variable twice.
#[derive(Debug, Clone, Copy)]
pub struct Formula<'a> {
    /// The greatest variable.
    pub variables: usize,
    /// They are numbered from 1.
    pub clauses: &'a [Box<[Literal]>],
}

/// What is true of a formula.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Verdict {
    /// The value of each variable, after an unused one for 0.
    Solved(Vec<bool>),
    /// A refutation in LRAT, with no clause that it does not need.
    Refuted(String),
}

/// Appends numbers, each followed by a space.
pub(crate) fn append<T: itoa::Integer>(text: &mut String, numbers: impl IntoIterator<Item = T>) {
    let mut digits = itoa::Buffer::new();
    for number in numbers {
        text.push_str(digits.format(number));
        text.push(' ');
    }
}
