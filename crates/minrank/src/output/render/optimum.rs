//! An optimum as text, and as JSON.

use std::fmt;

use itertools::Itertools;
use serde_json::json;

use super::heading;
use crate::answer::with_keys;
use crate::{Criterion, Fix, Optimum};

impl Optimum {
    /// The record of [`Optimum::answer`], which [`verify`](crate::verify) accepts, with the further
    /// keys `criterion`, `value`, `proved`, `fixed` and `unproved`. The checker ignores those.
    pub fn to_json(&self) -> String {
        let fixed = |fix: &Fix| json!([fix.place.0, fix.place.1, fix.value.to_string()]);
        with_keys(
            self.answer.record(),
            &json!({
                "criterion": self.criterion.to_string(),
                "value": self.value,
                "proved": self.is_proved(),
                "fixed": self.fixes.iter().map(fixed).collect::<Vec<_>>(),
                "unproved": self.doubt,
            }),
        )
    }
}

impl fmt::Display for Optimum {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (answer, graph) = (&self.answer, self.answer.graph());
        write!(f, "{}\n  ", heading(graph, answer.problem()))?;
        match (answer.rank(), answer.upper()) {
            _ if answer.is_impossible() => write!(f, "no such matrix has this graph")?,
            (Some(rank), _) => write!(f, "minimum rank {rank}")?,
            (_, Some(upper)) => write!(f, "minimum rank from {} to {upper}", answer.lower())?,
            _ => write!(f, "minimum rank at least {}", answer.lower())?,
        }
        let fixes = self.fixes.iter().map(|fix| fix.describe(graph)).join(", ");
        if !fixes.is_empty() {
            write!(f, "\n  fixed: {fixes}")?;
        }
        let (kind, quantity) = match self.criterion {
            Criterion::Entries => ("integer matrix", "largest absolute value of an integer entry"),
            Criterion::Diagonal => ("matrix", "nonzero diagonal entries"),
            Criterion::Negative => ("matrix", "negative eigenvalues"),
        };
        let with = if fixes.is_empty() { "" } else { " with the fixed entries" };
        match self.value.zip(answer.witness()) {
            Some((value, witness)) => {
                let status = if self.is_proved() { "proved least" } else { "the best found" };
                write!(f, "\n  {quantity}: {value}, {status}{}", answer.draw(witness))?;
            }
            None if answer.is_impossible() => {}
            None if self.is_proved() => {
                write!(f, "\n  proved: there is no {kind} of minimum rank{with}")?
            }
            None => write!(f, "\n  no {kind} of minimum rank{with} was found")?,
        }
        self.doubt.iter().try_for_each(|doubt| write!(f, "\n  not proved: {doubt}"))
    }
}
