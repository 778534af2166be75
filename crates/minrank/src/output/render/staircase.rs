//! An inertia set as the usual picture.

use std::fmt;

use super::text::heading;
use super::{Cells, matrix, reason};
use crate::InertiaSet;

/// The largest order whose staircase is drawn.
const MAX_DRAWN: usize = 60;

impl fmt::Display for InertiaSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (graph, order) = (self.graph(), self.graph().order());
        writeln!(f, "{}", heading(graph, self.problem()))?;
        if order <= MAX_DRAWN {
            writeln!(f, "  negative")?;
            for negative in (0..=order).rev() {
                let mark = |positive| match self.contains(positive, negative) {
                    Some(true) => "  *",
                    Some(false) => "  .",
                    None => "  ?",
                };
                writeln!(
                    f,
                    "    {negative:2} |{}",
                    (0..=order - negative).map(mark).collect::<String>()
                )?;
            }
            writeln!(f, "       +{}", "---".repeat(order + 1))?;
            let axis: Vec<String> = (0..=order).map(|positive| format!("{positive:3}")).collect();
            writeln!(f, "        {}  positive", axis.concat())?;
        }
        let open = if self.is_decided() { "" } else { "; ? marks what stayed open" };
        write!(f, "  the set is closed upward and under (p, q) -> (q, p){open}")?;
        for ((positive, negative), answer) in self.outside() {
            write!(f, "\n  not ({positive}, {negative}) or below: {}", reason(answer))?;
            answer.trusted().iter().try_for_each(|method| write!(f, " (trusted: {method})"))?;
        }
        for ((positive, negative), answer) in self.corners() {
            write!(f, "\n  a matrix with inertia ({positive}, {negative}):")?;
            if let Some(witness) = answer.witness() {
                write!(f, "{}", matrix(graph, &Cells::new(witness, answer.problem())))?;
            }
        }
        Ok(())
    }
}
