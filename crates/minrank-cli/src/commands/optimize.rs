//! `minrank optimize`.

use clap::Args;
use minrank::{Criterion, Fix};

use crate::flags::SearchFlags;
use crate::input::GraphFlags;
use crate::output::{Outcome, Status, TextOrRecords};
use crate::stream::Report;

/// The best matrix of minimum rank under a criterion
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Optimize {
    #[command(flatten)]
    graphs: GraphFlags,
    /// entries (the largest absolute value in an integer matrix), diagonal (the number of nonzero
    /// diagonal entries) or negative (the number of negative eigenvalues)
    #[arg(long, value_name = "CRITERION")]
    minimize: Criterion,
    /// Fix an entry; I and J are the input's labels, or else numbers from 0. May be repeated
    #[arg(long, value_name = "I,J=VALUE", allow_hyphen_values = true)]
    fix: Vec<String>,
    /// How the result is written
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: TextOrRecords,
    #[command(flatten)]
    search: SearchFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank optimize petersen --minimize entries
  minrank optimize path:4 --minimize diagonal --fix 0,0=2 --fix 0,1=-1
  minrank optimize cycle:5 --minimize negative --format jsonl | minrank verify";

impl Optimize {
    pub fn run(self) -> Outcome {
        let options = self.search.options()?;
        minrank::check_optimize(&options.problem, self.minimize)?;
        Ok(self.graphs.each(&options, |graph| {
            let fixes = self.fix.iter().map(|text| Fix::parse(text, graph));
            let fixes = fixes.collect::<Result<Vec<_>, _>>()?;
            let optimum = minrank::optimize(graph, self.minimize, &fixes, &options)?;
            let text = match self.format {
                TextOrRecords::Text => format!("{optimum}\n"),
                TextOrRecords::Jsonl => optimum.to_json(),
            };
            Ok(Report::line(text, Status::decided_if(optimum.is_proved())))
        }))
    }
}
