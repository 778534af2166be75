//! An answer as a mathematician would write it for a paper: as text, as LaTeX or as a web page.
//!
//! ```
//! use minrank::explain::{Detail, Explanation};
//!
//! let petersen = minrank::Graph::decode(b"IheA@GUAo")?;
//! let answer = minrank::solve(&petersen, &minrank::Options::default())?;
//! let explanation = Explanation::new(&answer, Detail::Brief)?;
//! assert!(explanation.text().contains("mr(G) = 5"));
//! assert!(explanation.html().starts_with("<!DOCTYPE html>"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod argument;
mod document;
mod layout;
mod prose;
mod write;

use crate::error::refuse;
use crate::{Answer, Error, InertiaSet};
use document::Document;

#[doc(hidden)]
pub use layout::layout;
pub(crate) use write::latex::formula as latex_formula;

/// How much is written out. Wherever something is left out, the explanation says so.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Detail {
    /// Up to about fifteen pages.
    #[default]
    Brief,
    /// Up to some thousands of pages.
    Full,
}

/// The statement of an answer, its matrix, and the argument for its lower bound.
#[derive(Debug, Clone)]
pub struct Explanation(Document);

impl Explanation {
    /// Puts an answer into words. Every bound in them is recomputed by the checker, so an error
    /// here is a fault in minrank.
    pub fn new(answer: &Answer, detail: Detail) -> Result<Explanation, Error> {
        Explanation::of(answer, None, detail)
    }

    /// The same, with a further section on the inertia set of the same graph and problem.
    pub fn with_inertia(
        answer: &Answer,
        set: &InertiaSet,
        detail: Detail,
    ) -> Result<Explanation, Error> {
        if (set.graph(), set.problem()) != (&answer.graph().without_loops(), answer.problem()) {
            refuse!("the inertia set is of another graph or problem than the answer");
        }
        Explanation::of(answer, Some(set), detail)
    }

    fn of(answer: &Answer, set: Option<&InertiaSet>, detail: Detail) -> Result<Explanation, Error> {
        let rejected = |cause| Error::rejected(answer.graph(), cause);
        argument::document(answer, set, detail).map(Explanation).map_err(rejected)
    }

    /// Plain text.
    pub fn text(&self) -> String {
        write::text::document(&self.0)
    }

    /// A whole LaTeX document, for pdflatex.
    pub fn latex(&self) -> String {
        write::latex::document(&self.0)
    }

    /// A web page that loads nothing else. It draws the graph and steps through the forcing.
    pub fn html(&self) -> String {
        write::html::document(&self.0)
    }
}
