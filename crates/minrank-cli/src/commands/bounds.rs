//! `minrank bounds`.

use clap::Args;
use clap::builder::PossibleValuesParser;
use itertools::Itertools;
use minrank::{Diagonal, Graph, PARAMETERS, Parameter, render};

use crate::flags::LimitFlags;
use crate::input::GraphFlags;
use crate::output::{Listing, Outcome, Status};
use crate::stream::Report;

/// Forcing numbers, clique cover number, connectivity and diameter, each with its set
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Bounds {
    #[command(flatten)]
    graphs: GraphFlags,
    /// Compute these parameters and no others
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', ignore_case = true, value_parser = PossibleValuesParser::new(PARAMETERS))]
    only: Vec<String>,
    /// The q of Zq
    #[arg(long, value_name = "Q", default_value_t = 1)]
    negative: usize,
    /// How the parameters are written; `tsv` has a column for each
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Listing,
    #[command(flatten)]
    limits: LimitFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank bounds petersen
  geng -c 7 | minrank bounds --only Z,Z+,Zhat --format tsv";

impl Bounds {
    pub fn run(self) -> Outcome {
        let mut options = self.limits.options();
        // The loops of the input are those of `Zloop`.
        (options.problem.negative, options.problem.diagonal) =
            (Some(self.negative), Diagonal::Loops);
        let mut names: Vec<&str> = self.only.iter().map(String::as_str).collect();
        if names.is_empty() {
            names.extend(PARAMETERS);
        }
        self.format.begin(&format!("graph\tn\tm\t{}", names.join("\t")));
        Ok(self.graphs.each(&options, |graph| {
            let asked = if self.only.is_empty() { &[][..] } else { &names };
            let parameters = minrank::bounds(graph, asked, &options)?;
            let is_settled = |parameter: &Parameter| {
                parameter.exact || asked.is_empty() && parameter.is_optional()
            };
            let text = match self.format {
                Listing::Text => paragraph(graph, &parameters),
                Listing::Tsv => {
                    let values =
                        parameters.iter().map(|p| value(p).replace([' ', '='], "")).join("\t");
                    format!("{}\t{}\t{}\t{values}", graph.encode(), graph.order(), graph.size())
                }
                Listing::Jsonl => serde_json::json!({
                    "graph": graph.encode(), "n": graph.order(), "m": graph.size(),
                    "labels": graph.labels(), "parameters": parameters,
                })
                .to_string(),
            };
            Ok(Report::line(text, Status::decided_if(parameters.iter().all(is_settled))))
        }))
    }
}

/// The value after its relation. A search that was cut short bounds the parameter from one side.
fn value(parameter: &Parameter) -> String {
    match parameter.value {
        None => "= ?".to_owned(),
        Some(value) if parameter.exact => format!("= {value}"),
        Some(value) if parameter.name == "diam" => format!("\u{2265} {value}"),
        Some(value) => format!("\u{2264} {value}"),
    }
}

fn paragraph(graph: &Graph, parameters: &[Parameter]) -> String {
    let set = |set: &Vec<usize>| {
        format!("{{{}}}", set.iter().map(|&v| render::vertex_name(graph, v)).join(", "))
    };
    let mut text = format!("{}\n", render::title(graph));
    for parameter in parameters {
        let sets = parameter.sets.iter().map(set).join(" ");
        let loops =
            parameter.loops.iter().map(|loops| format!(" with loops at {}", set(loops))).join("");
        let found =
            parameter.value.map_or("not found within the limits".to_owned(), |_| sets + &loops);
        let reached = parameter.lower.map(|lower| format!("{lower} \u{2264} ")).unwrap_or_default();
        let head = format!("{reached}{} {} ", parameter.name, value(parameter));
        text +=
            &format!("  {head:12}{}: {found}\n  {:12}{}\n", parameter.title, "", parameter.bound);
    }
    text
}
