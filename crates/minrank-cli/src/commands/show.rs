//! `minrank show`: what was read, and the same graphs in another format.

use clap::{Args, ValueEnum};
use minrank::graph::Inputs;

use crate::input::{GraphFlags, Input};
use crate::output::{Failure, Outcome, Status, note, print};

/// The most vertices, and the most edges, that the text lists.
const LISTED: usize = 200;

/// Say what was read, or convert it to graph6 or an edge list
#[derive(Args)]
pub struct Show {
    #[command(flatten)]
    graphs: GraphFlags,
    /// How to write each graph
    #[arg(long, visible_alias = "to", value_enum, default_value_t)]
    format: Shown,
    /// The inputs are patterns
    #[arg(long)]
    pattern: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum Shown {
    /// The format, the vertices, the edges and whatever was assumed
    #[default]
    Text,
    /// A line of graph6; of sparse6 with loops or over 10,000 vertices; of digraph6; or a pattern
    Graph6,
    /// A line of sparse6
    Sparse6,
    /// A line for each edge and each isolated vertex, of one graph
    EdgeList,
}

impl Show {
    pub fn run(self) -> Outcome {
        let mut status = Status::Done;
        let inputs = if self.pattern { Inputs::Patterns } else { Inputs::Graphs };
        for (place, input) in self.graphs.open(inputs).enumerate() {
            let input = match input {
                Ok(input) => input,
                Err(failure) => {
                    status = status.max(failure.report());
                    continue;
                }
            };
            let Input { graph, origin, warnings } = &input;
            for warning in warnings.iter().filter(|_| self.format != Shown::Text) {
                note(format_args!("minrank: warning: {origin}: {warning}"));
            }
            let fits_graph6 = graph.loops().is_empty() && graph.order() <= 10_000;
            let text = match self.format {
                Shown::Text => if place > 0 { "\n" } else { "" }.to_owned() + &describe(&input),
                Shown::Graph6 if self.pattern || graph.is_directed() => graph.to_line() + "\n",
                _ if self.pattern || graph.is_directed() => {
                    return Err(Failure::new(format_args!(
                        "{origin}: this format is for undirected graphs; use --format graph6"
                    )));
                }
                Shown::Graph6 if fits_graph6 => graph.to_graph6() + "\n",
                Shown::Graph6 | Shown::Sparse6 => graph.to_sparse6() + "\n",
                Shown::EdgeList if place == 0 => graph.to_edge_list(),
                Shown::EdgeList => {
                    let cause =
                        "an edge list holds one graph, and this is a second; use --format graph6";
                    return Err(Failure::new(format_args!("{origin}: {cause}")));
                }
            };
            print(text.as_bytes(), status);
        }
        Ok(status)
    }
}

fn describe(Input { graph, origin, warnings }: &Input) -> String {
    let name = |v: u32| match graph.labels().map(|labels| &labels[v as usize]) {
        Some(label) if label.chars().all(char::is_alphanumeric) => label.clone(),
        Some(label) => format!("{label:?}"),
        None => v.to_string(),
    };
    let list = |key: &str, count: usize, items: &mut dyn Iterator<Item = String>| {
        let items: Vec<_> =
            items.take(LISTED).chain((count > LISTED).then(|| "...".to_owned())).collect();
        format!("  {key:9} {count}{}{}\n", if count > 0 { ": " } else { "" }, items.join(", "))
    };
    let mut text =
        format!("{origin}\n  format    {}\n", origin.format.map_or("name", |format| format.name()));
    if let Some(pattern) = graph.to_pattern() {
        return text + &format!("  pattern   {} x {}: {pattern}\n", graph.rows(), graph.order());
    }
    text += &list("vertices", graph.order(), &mut (0..graph.order() as u32).map(name));
    let (key, mark) = if graph.is_directed() { ("arcs", "->") } else { ("edges", "-") };
    let pairs = graph.arcs().filter(|(u, v)| graph.is_directed() || u < v);
    text +=
        &list(key, graph.count(), &mut pairs.map(|(u, v)| format!("{}{mark}{}", name(u), name(v))));
    if !graph.loops().is_empty() {
        text += &list("loops", graph.loops().len(), &mut graph.loops().iter().map(|&v| name(v)));
    }
    warnings.iter().fold(text, |text, warning| text + &format!("  assumed   {warning}\n"))
}
