//! `minrank census`, and its subcommands.

mod matches;
mod meter;
mod slurm;
mod source;

use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, Subcommand};
use minrank::census::{self, Keep, Shard, Summary, Watcher};
use minrank::{Diagonal, External, Options, render};

use crate::flags::{LimitFlags, SearchFlags, condition};
use crate::invocation::Invocation;
use crate::output::{Failure, Outcome, Status, note, print};
use meter::{Meter, grouped};
use source::{SourceFlags, Stream};

/// Count the minimum ranks of every connected graph of an order, or of any graph stream
#[derive(Args)]
#[command(args_conflicts_with_subcommands = true, subcommand_negates_reqs = true)]
#[command(disable_help_subcommand = true, after_help = EXAMPLES)]
pub struct Census {
    #[command(subcommand)]
    action: Option<Action>,
    /// The directory of the census; if it holds one already, that is resumed
    #[arg(long, value_name = "DIR", required = true)]
    out: Option<PathBuf>,
    /// Count only part I of M, from 0/M on: geng's res/mod, or every M-th graph of a stream
    #[arg(long, value_name = "I/M")]
    shard: Option<Shard>,
    #[command(flatten)]
    job: JobFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank census --order 9 --out order9
  minrank census --order 8 --geng-flags -C --matrices psd --out psd8
  gentreeg 14 | minrank census --diagonal zero --keep all --out trees14
  minrank census --order 10 --where 'mr(field=C) < mr' --out complex10
  minrank census retry order9 --time-limit 600
  minrank census slurm --order 11 --shards 500 --out order11 | sbatch
  minrank census merge order11/shards --out order11";

#[derive(Subcommand)]
enum Action {
    Retry(Retry),
    Merge(Merge),
    Slurm(Box<slurm::Slurm>),
}

/// What every shard of a census is told.
#[derive(Args)]
struct JobFlags {
    #[command(flatten)]
    source: SourceFlags,
    /// Whose records to keep: exceptional (M < Z, or undecided), unusual (also an irrational matrix or a trusted step) or all
    #[arg(long, value_name = "WHICH", default_value_t)]
    keep: Keep,
    /// List the graphs that meet this condition, as `find` does, and keep the records that show it
    #[arg(long = "where", value_name = "CONDITION", allow_hyphen_values = true)]
    condition: Option<String>,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(Args)]
struct RunFlags {
    /// The time between checkpoints, which is about the most work that a kill can lose
    #[arg(long, value_name = "SECONDS", value_parser = interval)]
    #[arg(default_value_t = census::Census::CHECKPOINT_INTERVAL.as_secs_f64())]
    checkpoint: f64,
    /// Show no progress
    #[arg(long, short)]
    quiet: bool,
}

fn interval(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|&seconds| Duration::try_from_secs_f64(seconds).is_ok());
    seconds.ok_or("expected a number of seconds")
}

/// Give the undecided graphs of a census another try, with every strategy
#[derive(Args)]
struct Retry {
    /// The directory of the census
    #[arg(value_name = "DIR")]
    directory: PathBuf,
    /// The seed of the random searches
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// z3 or cvc5: ask this program about real systems first; its verdicts are trusted steps.
    /// cadical: give it the formulas; its refutations are checked
    #[arg(long, value_name = "PROGRAM")]
    solver: Option<External>,
    #[command(flatten)]
    run: RunFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

/// Join the shards of a census, if all are there, whole and of the same census
#[derive(Args)]
struct Merge {
    /// The directory of a shard, or one that holds several
    #[arg(value_name = "SHARD", required = true)]
    shards: Vec<PathBuf>,
    /// The directory of the whole census
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
}

impl From<census::Error> for Failure {
    fn from(error: census::Error) -> Failure {
        match error {
            census::Error::Solver(error) => error.into(),
            error => Failure::new(error),
        }
    }
}

impl Census {
    pub fn run(self, invocation: &Invocation) -> Outcome {
        match self.action {
            Some(Action::Retry(Retry { directory, seed, solver, run, limits })) => {
                let mut options = limits.options();
                (options.seed, options.solver) = (seed, solver);
                options.check()?;
                let census = run.census(&directory, options);
                run.watch(&census, Meter::new(None), |watcher| census.retry(watcher))
            }
            Some(Action::Merge(Merge { shards, out })) => {
                report(&census::merge(&shards, &out)?, &out)
            }
            Some(Action::Slurm(slurm)) => slurm.run(invocation),
            None => self.job.run(&self.out.unwrap_or_default(), self.shard),
        }
    }
}

impl JobFlags {
    fn run(self, out: &Path, shard: Option<Shard>) -> Outcome {
        let JobFlags { source, keep, condition: text, run, search } = self;
        let mut census = run.census(out, search.options()?);
        let counts_loops = match &text {
            Some(text) => condition(text, &census.options)?.counts_loops(),
            None => census.options.problem.diagonal == Diagonal::Loops,
        };
        (census.keep, census.condition, census.shard) = (keep, text, shard);
        if let Some(class) = source.class()? {
            let geng = source.geng()?;
            return run.watch(&census, Meter::new(None), |watcher| {
                census.of_class(&geng, &class, watcher)
            });
        }
        let open = || source.graphs.open(census.options.problem.inputs());
        let stream = Stream::new(open(), counts_loops);
        let again = source.graphs.can_be_read_again().then(open);
        run.watch(&census, Meter::new(again), |watcher| census.of_stream(stream, watcher))
    }
}

impl RunFlags {
    fn census(&self, directory: &Path, options: Options) -> census::Census {
        let mut census = census::Census::new(directory);
        (census.batch, census.options) = (crate::stream::batch(&options), options);
        census.checkpoint_interval = Duration::from_secs_f64(self.checkpoint);
        census
    }

    /// Runs a census with its progress shown, so that Ctrl-C or SIGTERM lets it save its work.
    fn watch(
        &self,
        census: &census::Census,
        mut meter: Meter,
        run: impl FnOnce(Watcher) -> Result<Summary, census::Error>,
    ) -> Outcome {
        crate::stream::stay_busy();
        if let Some(flag) = &census.options.interrupt {
            // If the handler cannot be set, the signal is a kill, which a census survives.
            _ = signal_hook::flag::register(signal_hook::consts::SIGTERM, flag.clone());
        }
        let outcome = run((!self.quiet).then_some(&mut |progress| meter.show(progress)));
        drop(crate::progress::pause());
        match outcome {
            Ok(summary) => report(&summary, &census.directory),
            Err(
                error @ (census::Error::File { action: "write", .. } | census::Error::Input(_)),
            ) => Err(Failure::new(format_args!(
                "{error}\nminrank: the checkpoint is kept; mend the fault and run the command again to resume"
            ))),
            Err(error) => Err(error.into()),
        }
    }
}

/// Prints the counts of a complete census. A short count is never printed as a result.
fn report(summary: &Summary, path: &Path) -> Outcome {
    let (counts, directory) = (&summary.counts, path.display());
    if !summary.complete {
        note(format_args!(
            "minrank: interrupted; {directory} is incomplete, with {} graphs saved; run the command again to resume",
            grouped(counts.graphs)
        ));
        return Ok(Status::Undecided);
    }
    let status = Status::decided_if(counts.undecided == 0);
    match &counts.verdicts {
        Some(verdicts) => matches::report(counts, verdicts, path, status)?,
        None => print(table(summary, path).as_bytes(), status),
    }
    if counts.undecided > 0 {
        note(format_args!(
            "minrank: to give the undecided graphs more time: minrank census retry {directory} --time-limit SECONDS"
        ));
    }
    Ok(status)
}

fn table(summary: &Summary, directory: &Path) -> String {
    let (plan, counts, directory) = (&summary.plan, &summary.counts, directory.display());
    let forcing = &summary.forcing_number;
    let ranks = counts.by_rank.iter().map(|(rank, &count)| (format!("mr = {rank}"), Some(count)));
    let if_any = |count| Some(count).filter(|&count| count > 0);
    let rows = [("graphs".to_owned(), Some(counts.graphs))].into_iter().chain(ranks).chain([
        ("no matrix".to_owned(), if_any(counts.no_matrix)),
        ("undecided".to_owned(), Some(counts.undecided)),
        (format!("M < {forcing}"), Some(counts.below_forcing)),
        ("M < Ẑ".to_owned(), summary.below_enhanced),
        (format!("{forcing} unknown"), if_any(counts.forcing_unknown)),
        ("trusted step".to_owned(), if_any(counts.trusted)),
    ]);
    let shard = plan.shard.map_or(String::new(), |shard| format!(", shard {shard}"));
    let mut text =
        format!("{directory}: {}{shard}; {}\n", plan.source, render::describe(&plan.problem));
    let width = grouped(counts.graphs).len();
    text.extend(
        rows.filter_map(|(name, count)| Some(format!("{name:<15}{:>width$}\n", grouped(count?)))),
    );
    text
}
