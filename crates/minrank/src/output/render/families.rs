//! Families as text, and as JSON.

use std::fmt;

use minrank_proof::Field;
use serde_json::{Value, json};

use super::{Cells, heading, matrix, plural};
use crate::answer::with_keys;
use crate::{Classes, Families, Family};

impl Families {
    /// The description alone, as a JSON object.
    pub fn to_json(&self) -> String {
        self.description().to_string()
    }

    /// Lines of JSON that [`verify`](crate::verify) accepts, with no line feed at the end: the
    /// record of the answer with the description under `families`, and then one for each sample
    /// or representative, with its number under `family`.
    pub fn to_records(&self) -> String {
        let mut lines = with_keys(self.answer.record(), &json!({"families": self.description()}));
        for ((index, matrix), &rank) in self.matrices().zip(&self.ranks) {
            lines.extend(["\n", &self.answer.family_record(matrix, rank, index)]);
        }
        lines
    }

    fn description(&self) -> Value {
        let mut keys =
            json!({"rank": self.rank, "complete": self.is_complete(), "note": self.note});
        if let Field::Finite(_) = self.answer.problem().field {
            let classes = self.classes.as_ref();
            keys["classes"] = classes.map_or(0, Classes::count).into();
            keys["matrices"] = classes.map_or("0".to_owned(), |c| c.matrices().to_string()).into();
            return keys;
        }
        let order = self.answer.graph().order();
        let rows = |cells: Cells| -> Value {
            (0..order).map(|i| (0..order).map(|j| cells.get(i, j)).collect::<Value>()).collect()
        };
        let one = |family: &Family| {
            json!({
                "dimension": family.dimension(),
                "free": family.free(),
                "roots": family.roots(),
                "solved": family.solved(),
                "conditions": family.conditions(),
            })
        };
        keys["dimension"] = self.dimension().into();
        keys["scaled"] = self.families.iter().any(Family::is_scaled).into();
        keys["matrix"] = self.families.first().map(|family| rows(family.matrix())).into();
        keys["list"] = self.families.iter().map(one).collect();
        keys
    }

    fn write_classes(&self, f: &mut fmt::Formatter<'_>, classes: &Classes) -> fmt::Result {
        let (matrices, count) = (classes.matrices(), classes.count() as usize);
        let count = plural(count, "class", "classes");
        write!(
            f,
            ": {matrices}, in {count} under A -> D*A*D with D an invertible diagonal matrix"
        )?;
        self.matrices()
            .try_for_each(|(k, one)| write!(f, "\n  class {}:{}", k + 1, self.answer.draw(one)))
    }

    fn write_families(&self, f: &mut fmt::Formatter<'_>, first: &Family) -> fmt::Result {
        let problem = self.answer.problem();
        let (dimension, congruence) = match problem.field {
            _ if problem.is_hermitian() => ("real dimension", "D*A*conj(D)"),
            Field::Complex => ("complex dimension", "D*A*D"),
            _ => ("dimension", "D*A*D"),
        };
        let count = plural(self.families.len(), "family", "families");
        write!(f, ": {count}, {dimension} {}", first.dimension())?;
        if let Field::Rational | Field::Integer = problem.field {
            let kind = if problem.field == Field::Integer { "integer" } else { "rational" };
            write!(
                f,
                "\n  they are the {kind} points of these real families, which need not have any"
            )?;
        }
        if first.is_scaled() {
            write!(
                f,
                "\n  a spanning forest is scaled to 1: each family is all {congruence}, with A as \
                 below and D any invertible diagonal matrix, which the dimensions count"
            )?;
        }
        let real = if problem.is_hermitian() { ", with real unknowns" } else { "" };
        write!(f, "\n  the matrix A{real}:{}", matrix(self.answer.graph(), &first.matrix()))?;
        for (index, family) in self.families.iter().enumerate() {
            write!(f, "\n  family {}, {dimension} {}{family}", index + 1, family.dimension())?;
            for sample in family.samples() {
                write!(f, "\n    sample:{}", self.answer.draw(sample).replace('\n', "\n  "))?;
            }
            if family.samples().len() < self.samples {
                write!(f, "\n    no further sample over {} was found", problem.field)?;
            }
        }
        Ok(())
    }
}

/// The formulas as indented lines, each after a line feed.
impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |f: &mut fmt::Formatter<'_>, label: &str, items: Vec<String>| match items[..] {
            [] => Ok(()),
            _ => write!(f, "\n    {label} {}", items.join(", ")),
        };
        list(f, "free:", self.free())?;
        for (name, poly) in self.roots() {
            write!(f, "\n    {name} is any root of {poly}")?;
        }
        for (name, formula) in self.solved() {
            write!(f, "\n    {name} = {formula}")?;
        }
        list(f, "where", self.conditions())
    }
}

impl fmt::Display for Families {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}", heading(self.answer.graph(), self.answer.problem()))?;
        match self.rank {
            Some(rank) if self.answer.rank() == Some(rank) => {
                write!(f, "  matrices of minimum rank {rank}")?;
            }
            Some(rank) => write!(f, "  matrices of rank at most {rank}")?,
            None => write!(f, "  matrices of minimum rank")?,
        }
        if !self.is_complete() {
            write!(f, " found")?;
        }
        match (self.families.first(), &self.classes) {
            (Some(first), _) => self.write_families(f, first)?,
            (_, Some(classes)) if classes.count() > 0 => self.write_classes(f, classes)?,
            _ => write!(f, ": none")?,
        }
        self.note.iter().try_for_each(|note| write!(f, "\n  incomplete: {note}"))
    }
}
