//! `minrank inertia`.

use clap::Args;
use itertools::Itertools;
use minrank::{Answer, InertiaSet};

use crate::flags::SearchFlags;
use crate::input::GraphFlags;
use crate::output::{Listing, Outcome, Status};
use crate::stream::Report;

/// The possible counts of positive and negative eigenvalues
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Inertia {
    #[command(flatten)]
    graphs: GraphFlags,
    /// `jsonl` gives a record for each corner, and for each greatest pair outside the set
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Listing,
    #[command(flatten)]
    search: SearchFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank inertia star:5
  minrank inertia petersen --format jsonl | minrank verify";

impl Inertia {
    pub fn run(self) -> Outcome {
        let options = self.search.options()?;
        minrank::check_inertia(&options.problem)?;
        self.format.begin("graph\tn\tcorners\toutside\tdecided");
        Ok(self.graphs.each(&options, |graph| {
            let set = minrank::inertia(graph, &options)?;
            let text = match self.format {
                Listing::Text => format!("{set}\n"),
                Listing::Tsv => row(&set),
                Listing::Jsonl => records(&set),
            };
            Ok(Report::line(text, Status::decided_if(set.is_decided())))
        }))
    }
}

fn row(set: &InertiaSet) -> String {
    let pairs = |list: &[((usize, usize), Answer)]| {
        list.iter().map(|((p, q), _)| format!("{p},{q}")).join(" ")
    };
    let (graph, decided) = (set.graph(), if set.is_decided() { "yes" } else { "no" });
    let [corners, outside] = [set.corners(), set.outside()].map(pairs);
    format!("{}\t{}\t{corners}\t{outside}\t{decided}", graph.encode(), graph.order())
}

fn records(set: &InertiaSet) -> String {
    let is_new =
        |(_, answer): &&(_, Answer)| set.corners().iter().all(|(_, corner)| corner != answer);
    let answers = set.corners().iter().chain(set.outside().iter().filter(is_new));
    answers.map(|(_, answer)| answer.record().to_json()).join("\n")
}
