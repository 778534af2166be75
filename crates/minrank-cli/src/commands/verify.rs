//! `minrank verify`.

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::Args;
use minrank::{Answer, External, Located, Rejection, render};

use crate::flags::LimitFlags;
use crate::input::Origin;
use crate::lines::Lines;
use crate::output::{Failure, Outcome, Status, note, outlast_reader};
use crate::stream::{Report, each};

/// Check jsonl records with the checker alone
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Verify {
    /// Files of records, one a line; `-` or nothing for standard input
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Reject a trusted step, where by default it is recomputed
    #[arg(long)]
    strict: bool,
    /// z3 or cvc5: recompute trusted steps with this program first
    #[arg(long, value_name = "PROGRAM", conflicts_with = "strict")]
    solver: Option<External>,
    /// Print the failures and the count, and no line for a good record
    #[arg(long, short)]
    quiet: bool,
    #[command(flatten)]
    limits: LimitFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank solve petersen --format jsonl | minrank verify
  minrank verify --strict --quiet order9.jsonl";

impl Verify {
    pub fn run(self) -> Outcome {
        let mut options = self.limits.options();
        options.solver = self.solver;
        options.check()?;
        outlast_reader();
        let with_trust = AtomicUsize::new(0);
        let tally = each(Lines::new(self.files), &options, |item| {
            let (origin, line) = match item {
                Ok(item) => item,
                Err(failure) => return failure.into(),
            };
            match minrank::verify_located(&line, (!self.strict).then_some(&options)) {
                Ok(answer) => {
                    let trusted = answer.trusted();
                    with_trust.fetch_add(usize::from(!trusted.is_empty()), Ordering::Relaxed);
                    if self.quiet {
                        Report::default()
                    } else {
                        Report::line(claim(&answer, &trusted), Status::Done)
                    }
                }
                Err(cause) => refusal(&origin, &cause).into(),
            }
        });
        let [verified, rejected, unreadable] =
            [Status::Done, Status::Rejected, Status::BadInput].map(|status| tally.count(status));
        let trusted = with_trust.into_inner();
        note(format_args!(
            "minrank: {verified} verified ({trusted} with a trusted step), {rejected} rejected, {unreadable} unreadable"
        ));
        Ok(tally.status())
    }
}

/// A line that is no record is bad input; a record that does not check is rejected.
pub fn refusal(origin: &Origin, cause: &Located) -> Failure {
    match cause.cause {
        Rejection::NotJson(_) => Failure::new(format_args!("{origin}: {cause}")),
        _ => Failure { status: Status::Rejected, message: format!("{origin}: rejected: {cause}") },
    }
}

/// What was verified.
fn claim(answer: &Answer, trusted: &[String]) -> String {
    let rank = match (answer.rank(), answer.upper()) {
        _ if answer.is_impossible() => "no matrix".to_owned(),
        (Some(rank), _) => format!("mr = {rank}"),
        (None, Some(upper)) => format!("{} <= mr <= {upper}", answer.lower()),
        (None, None) => format!("{} <= mr", answer.lower()),
    };
    let trust = if trusted.is_empty() {
        String::new()
    } else {
        format!("\ttrusted step recomputed: {}", trusted.join(", "))
    };
    let (graph, problem) = (answer.graph().encode(), render::describe(answer.problem()));
    format!("ok\t{graph}\t{rank}\t{problem}{trust}")
}
