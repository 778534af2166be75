//! The options of a problem by name. Flags, Python's keywords and the brackets of a condition all
//! come through this table.

use minrank_proof::{Field, Matrices, Problem};

use crate::error::refuse;
use crate::{Error, NamedProblem};

/// Reads a value into a problem. An option that stands alone, as a switch does, gets the empty text.
type Setter = fn(&mut Problem, &str) -> Result<(), Error>;

const TABLE: &[(&str, Setter)] = &[
    ("field", |problem, text| Ok(text.parse().map(|value| problem.field = value)?)),
    ("matrices", |problem, text| Ok(text.parse().map(|value| problem.matrices = value)?)),
    ("diagonal", |problem, text| Ok(text.parse().map(|value| problem.diagonal = value)?)),
    ("negative", |problem, text| most(text).map(|value| problem.negative = value)),
    ("positive", |problem, text| most(text).map(|value| problem.positive = value)),
    ("edges", |problem, text| Ok(text.parse().map(|value| problem.edges = value)?)),
    ("strong", |problem, text| switch(text).map(|value| problem.strong = value)),
    ("pattern", |problem, text| switch(text).map(|value| problem.pattern = value)),
    ("parameter", |problem, text| {
        let field = problem.field;
        *problem = text.parse::<NamedProblem>()?.problem();
        problem.field = field;
        Ok(())
    }),
];

fn switch(text: &str) -> Result<bool, Error> {
    let refusal = |_| Error::Unsupported(format!("`{text}` is neither `true` nor `false`"));
    if text.is_empty() { Ok(true) } else { text.to_ascii_lowercase().parse().map_err(refusal) }
}

fn most(text: &str) -> Result<Option<usize>, Error> {
    if text.eq_ignore_ascii_case("none") {
        return Ok(None);
    }
    let refusal = |_| Error::Unsupported(format!("`{text}` is neither a count nor `none`"));
    text.parse().map(Some).map_err(refusal)
}

/// A problem that is being put together from named options.
#[derive(Debug, Clone, Copy, Default)]
#[doc(hidden)]
pub struct Draft {
    problem: Problem,
    /// A bit for each row of the table that has been set. Until the field is, it is the usual one
    /// for the class.
    given: u32,
}

impl Draft {
    /// Starts from the options of another problem.
    pub fn of(problem: Problem) -> Draft {
        let field = if problem.field == usual_field(&problem) { 0 } else { bit("field") };
        Draft { problem, given: field }
    }

    /// The names of the options.
    pub fn names() -> impl Iterator<Item = &'static str> + Clone {
        TABLE.iter().map(|row| row.0)
    }

    /// Sets one option.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Error> {
        let row = TABLE.iter().find(|row| row.0 == name);
        row.ok_or_else(|| Error::unknown(name, Draft::names()))?.1(&mut self.problem, value)?;
        self.given |= bit(name);
        Ok(())
    }

    /// The problem, if the options have a meaning together.
    pub fn finish(mut self) -> Result<Problem, Error> {
        let is_given = |name| self.given & bit(name) != 0;
        let other =
            Draft::names().find(|&name| is_given(name) && !["field", "parameter"].contains(&name));
        if let Some(other) = other.filter(|_| is_given("parameter")) {
            refuse!("a parameter stands for a whole problem, so `{other}` cannot go with it");
        }
        if self.problem.pattern && is_given("pattern") && !is_given("matrices") {
            self.problem.matrices = Matrices::General;
        }
        if !is_given("field") {
            self.problem.field = usual_field(&self.problem);
        }
        self.problem.validate()?;
        Ok(self.problem)
    }
}

fn bit(name: &str) -> u32 {
    Draft::names().position(|known| known == name).map_or(0, |place| 1 << place)
}

fn usual_field(problem: &Problem) -> Field {
    if problem.is_hermitian() { Field::Complex } else { Field::Real }
}
