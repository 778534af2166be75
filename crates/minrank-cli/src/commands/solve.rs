//! `minrank solve`.

use clap::{Args, ValueEnum};
use minrank::exact::{Rational, parse_rational};
use minrank::graph::SmallGraph;
use minrank::render::{self, Cells, Language};
use minrank::{Answer, Event, Graph, Method, Observer, Options, Quick};

use crate::flags::{SearchFlags, observe};
use crate::input::GraphFlags;
use crate::output::{Failure, Outcome, Status, note, print};
use crate::stream::{Report, each_graph};

/// The lines after which a stream is worth the tables that sharing between siblings may build.
const LONG_STREAM: u64 = 500;

/// The minimum rank and maximum nullity, with a matrix and a proof
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Solve {
    #[command(flatten)]
    graphs: GraphFlags,
    /// How each answer is written
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Also show a matrix in which this rational is an eigenvalue of the largest multiplicity
    #[arg(long, value_name = "LAMBDA", allow_hyphen_values = true, value_parser = number)]
    eigenvalue: Option<Rational>,
    #[command(flatten)]
    search: SearchFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank solve petersen atlas:679
  minrank solve 'GCrb`o' --matrices psd
  minrank solve complete-multipartite:3,3,3 --field 'GF(2)'
  minrank solve petersen --parameter mu
  minrank solve --pattern '+-0;0+-;-0+'
  minrank solve petersen --format sage > petersen.sage
  geng -c 8 | minrank solve --format tsv";

/// The ways to write an answer.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    /// A paragraph to read
    #[default]
    Text,
    /// A row of a table, under a header
    Tsv,
    /// A record with its certificates, for `minrank verify`
    Jsonl,
    /// The matrix as a display for LaTeX
    Latex,
    /// The matrix as a Sage script, exact over its field
    Sage,
    /// The matrix as Mathematica input, exact over its field
    Mathematica,
    /// The matrix as a Python script for numpy
    Numpy,
}

impl Format {
    fn language(self) -> Option<Language> {
        match self {
            Format::Text | Format::Tsv | Format::Jsonl => None,
            Format::Latex => Some(Language::Latex),
            Format::Sage => Some(Language::Sage),
            Format::Mathematica => Some(Language::Mathematica),
            Format::Numpy => Some(Language::Numpy),
        }
    }

    /// Prints what comes before the first answer.
    pub fn begin(self) {
        if self == Format::Tsv {
            print(format!("{}\n", render::TSV_HEADER).as_bytes(), Status::Done);
        } else if let Some(language) = self.language() {
            print(language.collection().0.as_bytes(), Status::Done);
        }
    }

    pub fn report(self, answer: &Answer) -> Report {
        let status = Status::decided_if(answer.is_decided());
        if let Some(language) = self.language() {
            let (matrix, collect) = (render::export(answer, language), language.collection().1);
            return Report::line(matrix + collect, status);
        }
        match self {
            Format::Tsv => Report::line(render::tsv(answer), status),
            Format::Jsonl => {
                let mut bytes = Vec::with_capacity(1_024);
                answer.record().write_json(&mut bytes);
                Report { bytes, messages: Vec::new(), status }
            }
            _ => Report::line(format_args!("{answer}\n"), status),
        }
    }
}

/// An integer, a fraction or a decimal.
fn number(text: &str) -> Result<Rational, String> {
    let fraction = text
        .split_once('.')
        .map(|(whole, part)| format!("{whole}{part}/1{}", "0".repeat(part.len())));
    parse_rational(fraction.as_deref().unwrap_or(text))
        .map_err(|_| "expected a number such as 2, -1/3 or 0.25".to_owned())
}

impl Solve {
    pub fn run(self) -> Outcome {
        let options = self.search.options()?;
        if let Some(value) = &self.eigenvalue {
            minrank::check_eigenvalue(&options.problem, value)?;
            if self.format != Format::Text {
                return Err(Failure::new("--eigenvalue goes with --format text"));
            }
        }
        self.format.begin();
        // Only a table shows no certificate.
        let quick = Quick::new(&options).filter(|_| self.format == Format::Tsv);
        Ok(each_graph(self.graphs.open(options.problem.inputs()), &options, |graph, origin| {
            if let Some(quick) = quick.filter(|_| origin.line > Some(LONG_STREAM))
                && let Some(small) = SmallGraph::of(graph)
                && let Some(rank) = quick.rank(&small)?
            {
                return Ok(Report::line(render::tsv_of_rank(graph, rank), Status::Done));
            }
            let answer = if options.method == Method::Paper {
                by_iterations(graph, &options)?
            } else {
                minrank::solve(graph, &options)?
            };
            let Some(value) = &self.eigenvalue else { return Ok(self.format.report(&answer)) };
            let cells = Cells::new(&answer.with_eigenvalue(value)?, answer.problem());
            let matrix = render::matrix(graph, &cells);
            let multiplicity = graph.order().saturating_sub(answer.upper().unwrap_or(usize::MAX));
            let text = format_args!(
                "{answer}\n  a matrix whose eigenspace for {value} has dimension {multiplicity}:{matrix}\n"
            );
            Ok(Report::line(text, Status::decided_if(answer.is_decided())))
        }))
    }
}

/// Solves by the paper's method, and reports each iteration on standard error.
fn by_iterations(graph: &Graph, options: &Options) -> Result<Answer, minrank::Error> {
    let (name, mut options) = (graph.encode(), options.clone());
    options.observer = Some(Observer::new(move |event| {
        if let Event::Iteration { order, conditions, variables, solvable, time, .. } = event {
            let verdict = if *solvable { "a solution" } else { "no solution" };
            note(format_args!(
                "{name}: k = {order}: {conditions} conditions in {variables} unknowns: {verdict} ({:.3} s)",
                time.as_secs_f64()
            ));
        }
        observe(event);
    }));
    minrank::solve(graph, &options)
}
