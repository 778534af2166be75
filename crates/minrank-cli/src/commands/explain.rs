//! `minrank explain`.

use std::path::PathBuf;

use clap::{Args, ValueEnum};
use minrank::explain::{Detail, Explanation};
use minrank::{Answer, Options};

use super::verify::refusal;
use crate::flags::SearchFlags;
use crate::input::GraphFlags;
use crate::lines::Lines;
use crate::output::{Failure, Outcome, Status};
use crate::stream::{Report, each, each_graph};

/// The matrix and the proof, written out for a reader
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Explain {
    #[command(flatten)]
    graphs: GraphFlags,
    /// Explain the jsonl records in this file, or `-` for standard input, after verifying them
    #[arg(long, value_name = "FILE")]
    #[arg(conflicts_with_all = ["graphs", "from", "field", "matrices", "diagonal", "negative", "positive", "edges", "strong", "parameter", "pattern", "directed"])]
    record: Option<PathBuf>,
    /// How the explanation is written
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Also compute the inertia set, and draw and prove its staircase
    #[arg(long)]
    inertia: bool,
    /// Abridge only what would fill thousands of pages
    #[arg(long)]
    full: bool,
    #[command(flatten)]
    search: SearchFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank explain petersen
  minrank explain complete-multipartite:3,3,3 --format latex > proof.tex
  minrank explain edges.csv --matrices psd --format html > proof.html
  sed -n 17p order9.jsonl | minrank explain --record -";

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Plain text
    #[default]
    Text,
    /// A document for pdflatex
    Latex,
    /// One web page, which draws the graph and steps through the forcing
    Html,
}

impl Explain {
    pub fn run(self) -> Outcome {
        let options = self.search.options()?;
        if self.inertia {
            minrank::check_inertia(&options.problem)?;
        }
        if let Some(path) = &self.record {
            let explain = |item: <Lines as Iterator>::Item| {
                let report = item.and_then(|(origin, line)| {
                    let answer = minrank::verify_located(&line, Some(&options))
                        .map_err(|cause| refusal(&origin, &cause))?;
                    self.report(&answer, &options)
                });
                report.unwrap_or_else(Report::from)
            };
            let lines = Lines::new(vec![path.clone()]);
            let tally = match self.format {
                Format::Text => each(lines, &options, explain),
                _ => each(only(lines, "record")?, &options, explain),
            };
            return Ok(tally.status());
        }
        let explain = |graph: &_, _: &_| self.report(&minrank::solve(graph, &options)?, &options);
        let graphs = self.graphs.open(options.problem.inputs());
        Ok(match self.format {
            Format::Text => each_graph(graphs, &options, explain),
            _ => each_graph(only(graphs, "graph")?, &options, explain),
        })
    }

    fn report(&self, answer: &Answer, options: &Options) -> Result<Report, Failure> {
        let detail = if self.full { Detail::Full } else { Detail::Brief };
        let mut decided = answer.is_decided();
        let explanation = if self.inertia {
            // A stored record brings its own problem.
            let mut options = options.clone();
            options.problem = *answer.problem();
            let set = minrank::inertia(answer.graph(), &options)?;
            decided &= set.is_decided();
            Explanation::with_inertia(answer, &set, detail)?
        } else {
            Explanation::new(answer, detail)?
        };
        let text = match self.format {
            Format::Text => explanation.text(),
            Format::Latex => explanation.latex(),
            Format::Html => explanation.html(),
        };
        Ok(Report::line(text, Status::decided_if(decided)))
    }
}

/// The one item of a stream. Documents cannot be joined end to end, so a second is refused before
/// any work is done.
fn only<T>(
    items: impl Iterator<Item = Result<T, Failure>>,
    what: &str,
) -> Result<std::vec::IntoIter<Result<T, Failure>>, Failure> {
    match <[T; 1]>::try_from(items.take(2).collect::<Result<Vec<T>, Failure>>()?) {
        Ok([item]) => Ok(vec![Ok(item)].into_iter()),
        Err(items) => Err(Failure::new(format_args!(
            "a LaTeX or HTML document explains one {what}, and the input has {}; `--format text` \
             takes any number",
            if items.is_empty() { "none" } else { "more" }
        ))),
    }
}
