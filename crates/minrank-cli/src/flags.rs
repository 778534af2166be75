//! The flags that several commands share.

use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Once};
use std::time::Duration;

use clap::Args;
use minrank::{
    Condition, Diagonal, Draft, Edges, Event, External, Field, Matrices, Method, NamedProblem,
    Observer, Options, Problem, Search, Strategy, Threads,
};

use crate::output::{Failure, note};

/// Which matrices count.
#[derive(Args, Debug, Clone)]
#[command(next_help_heading = "Problem")]
pub struct ProblemFlags {
    /// R, C, Q, Z or GF(q) [default: R, or C for Hermitian matrices]
    #[arg(long)]
    field: Option<Field>,
    /// symmetric, psd, hermitian, hermitian-psd, skew, or general as for patterns [default: symmetric]
    #[arg(long, value_name = "CLASS")]
    matrices: Option<Matrices>,
    /// free, zero, nonzero, or loops (nonzero exactly at the input's loops) [default: free]
    #[arg(long)]
    diagonal: Option<Diagonal>,
    /// At most Q negative eigenvalues
    #[arg(long, value_name = "Q")]
    negative: Option<usize>,
    /// At most P positive eigenvalues
    #[arg(long, value_name = "P")]
    positive: Option<usize>,
    /// nonzero, free (may vanish), negative or positive [default: nonzero]
    #[arg(long)]
    edges: Option<Edges>,
    /// Only matrices with the strong Arnold property
    #[arg(long)]
    strong: bool,
    /// xi, nu, mu or haemers: short for the whole problem of that parameter
    #[arg(long, value_name = "NAME")]
    parameter: Option<NamedProblem>,
    /// The inputs are patterns of 0, * (nonzero), ? (free), + and -, such as '**0;0**;*0*'
    #[arg(long)]
    pattern: bool,
}

impl ProblemFlags {
    /// The problem, if the flags have a meaning together.
    pub fn problem(&self) -> Result<Problem, Failure> {
        let given = [
            ("field", self.field.map(|field| field.to_string())),
            ("matrices", self.matrices.map(|class| class.to_string())),
            ("diagonal", self.diagonal.map(|diagonal| diagonal.to_string())),
            ("edges", self.edges.map(|edges| edges.to_string())),
            ("strong", self.strong.then(String::new)),
            ("pattern", self.pattern.then(String::new)),
            ("parameter", self.parameter.map(|name| name.to_string())),
            ("negative", self.negative.map(|most| most.to_string())),
            ("positive", self.positive.map(|most| most.to_string())),
        ];
        let mut draft = Draft::default();
        for (name, value) in given {
            value.map_or(Ok(()), |value| draft.set(name, &value))?;
        }
        Ok(draft.finish()?)
    }
}

/// A value, or the word `none`.
#[derive(Debug, Clone, Copy)]
struct Limit<T>(Option<T>);

fn seconds(text: &str) -> Result<Limit<Duration>, String> {
    if text.eq_ignore_ascii_case("none") {
        return Ok(Limit(None));
    }
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.map(|time| Limit(Some(time))).ok_or("expected a number of seconds, or `none`".to_owned())
}

fn bytes(text: &str) -> Result<Limit<usize>, String> {
    let text = text.to_ascii_uppercase();
    if text == "NONE" {
        return Ok(Limit(None));
    }
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.trim_end_matches('B').trim_end_matches('I') {
        "" if unit == "B" => Some(0),
        "K" => Some(1),
        "" | "M" => Some(2),
        "G" => Some(3),
        "T" => Some(4),
        _ => None,
    };
    let size = number.trim().parse().ok().zip(power).map(|(n, p): (f64, _)| n * 1024_f64.powi(p));
    let size =
        size.filter(|size| *size >= 1.0).ok_or("expected a size such as 500M or 4G, or `none`")?;
    Ok(Limit(Some(size as usize)))
}

/// How much the work may take.
#[derive(Args, Debug, Clone)]
#[command(next_help_heading = "Limits")]
pub struct LimitFlags {
    /// The time for each graph, or `none`; when it is up, the best certified interval is printed
    #[arg(long, value_name = "SECONDS", default_value = "60", value_parser = seconds)]
    time_limit: Limit<Duration>,
    /// The memory for the search on each graph, such as 500M or 4G (a bare number is in M), or `none`
    #[arg(long, value_name = "SIZE", default_value = "2G", value_parser = bytes)]
    memory_limit: Limit<usize>,
    /// How many threads to use: one for each graph, and any that are idle for a hard one [default: all cores]
    #[arg(long, value_name = "N")]
    pub threads: Option<NonZeroUsize>,
}

/// Shows how a search is going, and warns of the external solver's first failure.
pub fn observe(event: &Event) {
    static WARNING: Once = Once::new();
    match event {
        Event::SolverFailed { cause, .. } => WARNING.call_once(|| {
            note(format_args!(
                "minrank: warning: {cause}; wherever it fails, the built-in procedure decides"
            ));
        }),
        _ => crate::progress::observe(event),
    }
}

impl LimitFlags {
    /// The default options within these limits. From now on, Ctrl-C ends a search as its time
    /// limit would, and a second Ctrl-C ends the process.
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        (options.time_limit, options.memory_limit) = (self.time_limit.0, self.memory_limit.0);
        options.threads = self.threads.map_or_else(Threads::all, Threads::new);
        let flag = Arc::new(AtomicBool::new(false));
        options.interrupt = Some(flag.clone());
        options.observer = Some(Observer::new(observe));
        // If the handler cannot be set, Ctrl-C ends the process as it does by default.
        _ = ctrlc::set_handler(move || {
            if flag.swap(true, Ordering::Relaxed) || !crate::stream::is_busy() {
                crate::progress::exit(130);
            }
        });
        options
    }
}

/// Everything that goes into the solver's options.
#[derive(Args, Debug, Clone)]
pub struct SearchFlags {
    #[command(flatten)]
    pub problem: ProblemFlags,
    #[command(flatten)]
    pub limits: LimitFlags,
    /// auto; algebraic (each rank by the reduced polynomial system); paper (Algorithm 1 as printed)
    #[arg(long, default_value_t, help_heading = "Search")]
    method: Method,
    /// linear or binary: the order of the ranks [default: binary, but linear for the paper's method]
    #[arg(long, value_name = "ORDER", help_heading = "Search")]
    search: Option<Search>,
    /// z3 or cvc5: ask this program about real systems first; its verdicts are trusted steps.
    /// cadical: give it the formulas; its refutations are checked
    #[arg(long, value_name = "PROGRAM", help_heading = "Search")]
    solver: Option<External>,
    /// The seed of the random searches; it can change the certificate, never the rank
    #[arg(long, default_value_t = 0, help_heading = "Search")]
    seed: u64,
    /// Switch strategies off; this can change the time, never the rank
    #[arg(long, value_name = "STRATEGY,...", value_delimiter = ',', help_heading = "Search")]
    without: Vec<Strategy>,
}

/// Reads a condition. A mistake is shown with a mark under it.
pub fn condition(text: &str, options: &Options) -> Result<Condition, Failure> {
    /// The characters that are shown on each side of the mark.
    const REACH: usize = 60;
    Condition::new(text, options).map_err(|error| {
        let minrank::Error::Condition { column, .. } = error else { return error.into() };
        let skipped = column.saturating_sub(REACH);
        let near = text.chars().skip(skipped).take(2 * REACH);
        let near: String = near.map(|c| if c.is_control() { ' ' } else { c }).collect();
        Failure::new(format_args!("{error}\n  {near}\n  {:>1$}", "^", column - skipped))
    })
}

impl SearchFlags {
    pub fn options(&self) -> Result<Options, Failure> {
        let mut options = self.limits.options();
        options.problem = self.problem.problem()?;
        options.seed = self.seed;
        options.without.clone_from(&self.without);
        (options.method, options.search, options.solver) = (self.method, self.search, self.solver);
        options.check()?;
        Ok(options)
    }
}
