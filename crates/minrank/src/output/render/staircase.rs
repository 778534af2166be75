//! An inertia set as the usual picture.

use std::fmt;

use itertools::Itertools;

use super::{heading, reason};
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
                writeln!(f, "    {negative:2} |{}", (0..=order - negative).map(mark).join(""))?;
            }
            writeln!(f, "       +{}", "---".repeat(order + 1))?;
            writeln!(f, "        {:3}  positive", (0..=order).format(""))?;
        }
        let open = if self.is_decided() { "" } else { "; ? marks what stayed open" };
        let mirror = if self.is_symmetric() { " and under (p, q) -> (q, p)" } else { "" };
        write!(f, "  the set is closed upward{mirror}{open}")?;
        for ((positive, negative), answer) in self.outside() {
            write!(f, "\n  not ({positive}, {negative}) or below: {}", reason(answer))?;
            answer.trusted().iter().try_for_each(|method| write!(f, " (trusted: {method})"))?;
        }
        for ((positive, negative), answer) in self.corners() {
            write!(f, "\n  a matrix with inertia ({positive}, {negative}):")?;
            answer.witness().map_or(Ok(()), |witness| f.write_str(&answer.draw(witness)))?;
        }
        Ok(())
    }
}
