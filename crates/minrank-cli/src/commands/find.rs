//! `minrank find`.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use clap::{Args, ValueEnum};
use minrank::{Basis, Diagonal, Finding};

use crate::flags::{SearchFlags, condition};
use crate::input::GraphFlags;
use crate::output::{Outcome, Status, note};
use crate::stream::Report;

/// Print the graphs that meet a condition, such as 'M < Z'
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Find {
    /// Whole numbers, + - *, comparisons, and, or, not, and the names n, m, delta, Delta, mr, M and
    /// those of `bounds`; in brackets a name takes `complement` and the options of a problem
    #[arg(value_name = "CONDITION")]
    condition: String,
    #[command(flatten)]
    graphs: GraphFlags,
    /// How a match is written
    #[arg(long, value_enum, default_value_t, ignore_case = true)]
    format: Format,
    /// Leave out the closing counts
    #[arg(long, short)]
    quiet: bool,
    #[command(flatten)]
    search: SearchFlags,
}

const EXAMPLES: &str = "\
A graph that stays undecided is reported on standard error, with status 3.

Examples:
  geng -c 8 | minrank find 'M < Z' --format text
  geng -c 9 | minrank find 'mr == 3 and m > 2 * n'
  geng 9 | minrank find 'mr + mr(complement) > n + 2'
  geng -c 7 | minrank find 'mr(field=GF(2)) < mr'";

#[derive(Debug, Clone, Copy, Default, ValueEnum)]
enum Format {
    /// The graph alone
    #[default]
    Graph6,
    /// The graph, the bounds that make it a match, and what each rests on
    Text,
    /// The records that show those bounds, for `minrank verify`
    Jsonl,
}

/// The verdicts so far.
#[derive(Default)]
struct Verdicts {
    graphs: AtomicU64,
    matches: AtomicU64,
    undecided: AtomicU64,
    /// How often each kind of uncertified claim was needed, for matches and then for the others.
    doubts: Mutex<BTreeMap<(bool, String), u64>>,
}

impl Verdicts {
    fn add(&self, finding: &Finding) {
        self.graphs.fetch_add(1, Relaxed);
        let Some(holds) = finding.holds() else {
            self.undecided.fetch_add(1, Relaxed);
            return;
        };
        self.matches.fetch_add(holds.into(), Relaxed);
        for claim in finding.claims().iter().filter(|claim| claim.basis != Basis::Certified) {
            let end = if claim.relation == ">=" { "lower" } else { "upper" };
            let kind = format!("the {end} bound on {} is proved {}", claim.name, claim.basis);
            let mut doubts = self.doubts.lock().unwrap_or_else(PoisonError::into_inner);
            *doubts.entry((!holds, kind)).or_default() += 1;
        }
    }

    fn report(self) {
        let counts = [self.graphs, self.matches, self.undecided].map(AtomicU64::into_inner);
        note_counts(counts[0], counts[1], counts[2]);
        let doubts = self.doubts.into_inner().unwrap_or_else(PoisonError::into_inner);
        for ((is_other, kind), count) in doubts {
            note_uncertified(!is_other, count, &kind);
        }
    }
}

pub fn note_counts(graphs: u64, matches: u64, undecided: u64) {
    note(format_args!("minrank: {matches} of {graphs} graphs match, {undecided} undecided"));
}

/// Says why the verdict on so many graphs is not wholly certified.
pub fn note_uncertified(holds: bool, count: u64, cause: &str) {
    let which = if holds { "matches" } else { "others" };
    note(format_args!("minrank: not certified: for {count} of the {which}, {cause}"));
}

impl Find {
    pub fn run(self) -> Outcome {
        let mut options = self.search.options()?;
        let condition = condition(&self.condition, &options)?;
        // The condition has its own problems. This one only says whether loops get a warning.
        if condition.counts_loops() {
            options.problem.diagonal = Diagonal::Loops;
        }
        let verdicts = Verdicts::default();
        let status = self.graphs.each(&options, |graph| {
            let finding = minrank::find(graph, &condition, &options)?;
            verdicts.add(&finding);
            Ok(match (finding.holds(), self.format) {
                (Some(false), _) => Report::default(),
                (Some(true), Format::Graph6) => Report::line(graph.to_line(), Status::Done),
                (Some(true), Format::Text) => Report::line(finding, Status::Done),
                (Some(true), Format::Jsonl) => {
                    Report::line(finding.records().join("\n"), Status::Done)
                }
                (None, _) => {
                    let messages = vec![format!("minrank: undecided: {finding}")];
                    Report { messages, status: Status::Undecided, ..Report::default() }
                }
            })
        });
        if !self.quiet {
            verdicts.report();
        }
        Ok(status)
    }
}
