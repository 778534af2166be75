//! `minrank families`.

use clap::Args;
use minrank::FamilyRequest;

use crate::flags::SearchFlags;
use crate::input::GraphFlags;
use crate::output::{Outcome, Status, TextOrRecords};
use crate::stream::Report;

/// Every matrix of minimum rank, as parametrised families
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Families {
    #[command(flatten)]
    graphs: GraphFlags,
    /// Describe the matrices of at most this rank [default: the minimum rank]
    #[arg(long, value_name = "R")]
    rank: Option<usize>,
    /// Draw this many checked matrices from each family; they vary with --seed
    #[arg(long, value_name = "K", default_value_t = 0)]
    samples: usize,
    /// Scale a spanning forest to 1, as is done anyway where the full description is too slow
    #[arg(long)]
    scaled: bool,
    /// How the result is written
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: TextOrRecords,
    #[command(flatten)]
    search: SearchFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank families path:4
  minrank families cycle:5 --field 'GF(3)'
  minrank families cycle:4 --matrices psd --samples 3 --format jsonl | minrank verify";

impl Families {
    pub fn run(self) -> Outcome {
        let options = self.search.options()?;
        minrank::check_families(&options.problem)?;
        let mut request = FamilyRequest::default();
        (request.rank, request.samples, request.scaled) = (self.rank, self.samples, self.scaled);
        Ok(self.graphs.each(&options, |graph| {
            let families = minrank::families(graph, &request, &options)?;
            let status = Status::decided_if(families.is_complete());
            Ok(match self.format {
                TextOrRecords::Text => Report::line(format_args!("{families}\n"), status),
                TextOrRecords::Jsonl => Report::line(families.to_records(), status),
            })
        }))
    }
}
