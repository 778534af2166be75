//! What a caller can ask of the solver.

mod method;
mod problem;

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use minrank_algebra::external::{Answer as Reply, Consultant, External, ExternalError};
use minrank_exact::Poly;
use minrank_proof::Problem;
use minrank_proof::algebra::{Condition, Domain, Signs, System};
use minrank_work::Budget;

use web_time::Instant;

use crate::answer::{Answer, Certifier};
use crate::error::refuse;
use crate::search::{Caller, Context, Threads};
use crate::strategy::SCHEDULE;
use crate::{Error, Strategy, tuning};
pub use method::{Method, Search};
pub use problem::Draft;

/// The problem to solve, and the limits within which to solve it.
///
/// Start from `Options::default()` and set fields.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Options {
    /// Which matrices count. The default is real symmetric ones with a free diagonal.
    pub problem: Problem,
    /// How the rank is found.
    pub method: Method,
    /// The order of the ranks under the algebraic methods: by default binary search, but linear
    /// for [`Method::Paper`].
    pub search: Option<Search>,
    /// A program that is asked before the built-in procedure is: about a real system, where its
    /// verdicts are trusted steps, or if it is a SAT solver about a formula, where they are checked.
    /// [`Options::check`] finds out whether it runs, and a later failure is an
    /// [`Event::SolverFailed`].
    pub solver: Option<External>,
    /// The time for one graph, 60 seconds by default. When it is up, the answer is an interval.
    pub time_limit: Option<Duration>,
    /// About how many bytes the search for one graph may hold, 2 GiB by default.
    pub memory_limit: Option<usize>,
    /// The seed of the random searches. It can change the certificate, never the rank.
    pub seed: u64,
    /// Strategies that are switched off. This can change the time, never the rank.
    pub without: Vec<Strategy>,
    /// When this flag is set, the search ends as it does at the time limit.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Is told how a long search is going.
    pub observer: Option<Observer>,
    /// The threads for a long search, one by default. They can change the time, never the answer.
    pub threads: Threads,
    /// Whether the observer also gets [`Event::Checked`], which costs a copy of the record.
    #[doc(hidden)]
    pub reports_intervals: bool,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            problem: Problem::default(),
            method: Method::Auto,
            search: None,
            solver: None,
            time_limit: Some(Duration::from_secs(60)),
            memory_limit: Some(2 << 30),
            seed: 0,
            without: Vec::new(),
            interrupt: None,
            observer: None,
            threads: Threads::default(),
            reports_intervals: false,
        }
    }
}

impl Options {
    /// The default options for a problem.
    pub fn new(problem: Problem) -> Self {
        Options { problem, ..Options::default() }
    }

    /// Checks, before any work, that the options have a meaning together and that the external
    /// solver answers a simple question.
    pub fn check(&self) -> Result<(), Error> {
        self.problem.validate()?;
        self.method.supports(&self.problem)?;
        if self.search.is_some() && self.method == Method::Auto {
            refuse!("a search order needs the method `algebraic` or `paper`");
        }
        let Some(solver) = self.solver else { return Ok(()) };
        if solver.takes_formulas() {
            let heard =
                solver.hear("p cnf 1 2\n1 0\n-1 0\n".to_owned(), &Options::default().budget());
            return match heard.map_err(|error| Error::External(error.to_string()))? {
                output if output.contains("s UNSATISFIABLE") => Ok(()),
                _ => Err(Error::External(format!("{solver} does not refute x and not x"))),
            };
        }
        let conditions = vec![Condition::new(Poly::variable(0).pow(2), Signs::NEGATIVE)];
        let system = System { domain: Domain::Real, variables: 1, conditions };
        match solver.solve(&system, &Options::default().budget()) {
            Ok(Reply::Unsat) => Ok(()),
            Ok(_) => Err(Error::External(format!(
                "{solver} does not find that x^2 < 0 has no real solution"
            ))),
            Err(error) => Err(Error::External(error.to_string())),
        }
    }

    /// The limits for one graph, counted from now.
    pub(crate) fn budget(&self) -> Budget {
        let deadline = self.time_limit.and_then(|limit| Instant::now().checked_add(limit));
        Budget::new(deadline, self.memory_limit, self.interrupt.clone())
    }

    /// The time for checking what a search finds, counted from now. It ends a little after the
    /// time limit, and neither work nor an interrupt ends it sooner.
    pub(crate) fn checking(&self) -> Budget {
        let grace =
            |limit: Duration| limit.checked_add(limit / tuning::GRACE_SHARE + tuning::GRACE);
        let time = self.time_limit.and_then(grace);
        Budget::new(time.and_then(|time| Instant::now().checked_add(time)), None, None)
    }

    /// The context of a search that starts now.
    pub(crate) fn context(&self) -> Context<'_> {
        Context::new(SCHEDULE, self, self.seed, self.budget(), self.checking())
    }

    pub(crate) fn report(&self, event: &Event) {
        if let Some(observer) = &self.observer {
            observer.notify(event);
        }
    }
}

impl Caller for Options {
    fn allows(&self, strategy: usize) -> bool {
        self.without.iter().all(|&off| off as usize != strategy)
    }

    fn trying(&self, number: usize, lower: usize, upper: Option<usize>) {
        if let Some(strategy) = Strategy::all().find(|&strategy| strategy as usize == number) {
            self.report(&Event::Trying { strategy, lower, upper });
        }
    }

    fn secured(&self, certifier: &Certifier) {
        if let Some(answer) = self.reports_intervals.then(|| certifier.so_far()).flatten() {
            self.report(&Event::Checked { answer: Box::new(answer) });
        }
    }

    fn enclosed(&self, time: Duration) {
        self.report(&Event::Enclosed { time });
    }

    fn threads(&self) -> &Threads {
        &self.threads
    }

    /// The external solver, which reports its failures to the observer.
    fn consultant(&self) -> Option<Consultant> {
        let (solver, observer) = (self.solver?, self.observer.clone());
        let complain = move |error: &ExternalError| {
            let event = Event::SolverFailed { cause: error.to_string() };
            observer.iter().for_each(|observer| observer.notify(&event));
        };
        Some(Consultant { solver, complain: Arc::new(complain) })
    }
}

/// News from a search that is under way. Its bounds have not passed the checker yet.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A strategy is about to be tried on a graph that the first, quick rounds left open.
    #[non_exhaustive]
    Trying {
        /// The strategy.
        strategy: Strategy,
        /// The lower bound so far.
        lower: usize,
        /// The upper bound so far.
        upper: Option<usize>,
    },
    /// An iteration of [`Method::Paper`] has ended.
    #[non_exhaustive]
    Iteration {
        /// The order k of the minors.
        order: usize,
        /// The distinct nonzero equations and inequalities of the system.
        conditions: usize,
        /// Its unknowns.
        variables: usize,
        /// Whether it has a solution, so that the rank is below k.
        solvable: bool,
        /// The time to build and decide it.
        time: Duration,
    },
    /// The external solver died or gave no verdict. The built-in procedure takes the question.
    #[non_exhaustive]
    SolverFailed {
        /// What happened, for the reader.
        cause: String,
    },
    /// For the benchmarks: a search on one thread has made and checked an enclosure in this time.
    #[doc(hidden)]
    Enclosed { time: Duration },
    /// For the page: the checker has accepted a better end, and the search goes on.
    #[doc(hidden)]
    Checked { answer: Box<Answer> },
}

/// A function that is called with each [`Event`], on the thread that is solving.
#[derive(Clone)]
pub struct Observer(Arc<dyn Fn(&Event) + Send + Sync>);

impl Observer {
    /// Wraps a function.
    pub fn new(function: impl Fn(&Event) + Send + Sync + 'static) -> Self {
        Observer(Arc::new(function))
    }

    fn notify(&self, event: &Event) {
        (self.0)(event);
    }
}

impl fmt::Debug for Observer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Observer")
    }
}
