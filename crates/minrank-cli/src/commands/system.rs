//! `minrank system`.

use clap::Args;
use minrank::{Cas, Graph, Method};

use crate::flags::{LimitFlags, ProblemFlags};
use crate::input::GraphFlags;
use crate::output::{Failure, Outcome, Status};
use crate::stream::{Report, each_graph};

/// The polynomial system for a rank, as a script for another program
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct System {
    #[command(flatten)]
    graphs: GraphFlags,
    /// The system has a solution exactly when there is a matrix of at most this rank
    #[arg(long, value_name = "R")]
    rank: usize,
    /// singular, macaulay2, sage, mathematica, msolve, smtlib, or dimacs for a SAT solver
    #[arg(long, value_name = "CAS")]
    to: Cas,
    /// `paper` for all the minors; `auto` or `algebraic` for the reduced system
    #[arg(long, default_value_t)]
    method: Method,
    /// The seed for the choice of the reduction
    #[arg(long, default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    problem: ProblemFlags,
    #[command(flatten)]
    limits: LimitFlags,
}

const EXAMPLES: &str = "\
Examples:
  minrank system path:4 --rank 2 --method paper --to singular | Singular -q
  minrank system 'ICzvbp}xo' --rank 3 --to smtlib | z3 -in
  minrank system paley:17 --parameter haemers --field 'GF(2)' --rank 5 --to dimacs | cadical";

impl System {
    pub fn run(self) -> Outcome {
        let mut options = self.limits.options();
        (options.problem, options.method, options.seed) =
            (self.problem.problem()?, self.method, self.seed);
        let script = |graph: &Graph, _: &_| {
            let script = minrank::system(graph, self.rank, self.to, &options)?;
            Ok(Report::line(script.trim_end(), Status::Done))
        };
        let graphs = self.graphs.open(options.problem.inputs());
        if !matches!(self.to, Cas::SmtLib | Cas::Singular | Cas::Dimacs) {
            return Ok(each_graph(graphs, &options, script));
        }
        // A second script would inherit the first one's assertions, or never be read.
        let graphs: Vec<_> = graphs.take(2).collect();
        if graphs.len() > 1 {
            return Err(Failure::new(format_args!(
                "a script for {} holds one graph; run `system` once for each",
                self.to
            )));
        }
        Ok(each_graph(graphs.into_iter(), &options, script))
    }
}
