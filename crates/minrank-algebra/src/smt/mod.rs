//! Asks an outside SMT solver, run as a process, whether a system has a real solution.
//!
//! Its `unsat` is taken on trust. Its `sat` is not: a point is returned only after an exact test.

mod model;
mod process;

use std::fmt;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;
use std::sync::Arc;

use minrank_proof::algebra::{Domain, System};
use minrank_work::{Budget, Counted, Stop};

use crate::export::smt_lib;
use crate::{Point, real};

/// The work allowed for turning a solver's model into an exact point.
const RECOVERY_WORK: u64 = 20_000_000;
/// The most characters of a solver's output that an error quotes.
const MAX_QUOTED: usize = 200;

/// An SMT solver that can be installed beside minrank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum External {
    /// The program `z3`.
    Z3,
    /// The program `cvc5`.
    Cvc5,
}

/// What a solver said.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Answer {
    /// There is no real solution, on the solver's word.
    Unsat,
    /// There is one. The point has been tested exactly, and is `None` if the model led to none.
    Sat(Option<Point>),
    /// The solver gave up.
    Unknown,
}

/// Why there is no answer.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message is its variant's documentation")]
pub enum SmtError {
    #[error(transparent)]
    Stop(#[from] Stop),
    #[error("`{0}` is not one of {all}", all = External::ALL.map(External::name).join(", "))]
    UnknownSolver(String),
    #[error("the program {0} was not found; {advice}", advice = .0.installation())]
    Missing(External),
    #[error("{solver} could not be run: {cause}")]
    Process { solver: External, cause: String },
    #[error("{solver} gave no verdict ({status}); it printed {output:?}")]
    NoVerdict { solver: External, status: String, output: String },
    #[error("an SMT solver decides real systems only")]
    NotReal,
}

impl External {
    /// Every solver.
    const ALL: [External; 2] = [External::Z3, External::Cvc5];

    /// The name of its program, which [`FromStr`] reads in any letter case.
    pub fn name(self) -> &'static str {
        match self {
            External::Z3 => "z3",
            External::Cvc5 => "cvc5",
        }
    }

    fn installation(self) -> &'static str {
        match self {
            External::Z3 => {
                "install it with `pip install z3-solver` or `apt install z3`, and put it on PATH"
            }
            External::Cvc5 => {
                "install it with `apt install cvc5` or from https://cvc5.github.io, and put it on PATH"
            }
        }
    }

    /// Decides a real system with the program of this name on `PATH`.
    ///
    /// The process is killed when the budget runs out. Its time counts as work, so unlike any other
    /// search this one does not stop at the same place on every machine. Only z3 can be held to the
    /// memory limit.
    #[doc(hidden)]
    pub fn solve(self, system: &System, budget: &Budget) -> Result<Answer, SmtError> {
        self.solve_with(Path::new(self.name()), system, budget)
    }

    /// Like [`External::solve`], with the solver's program at a given path.
    #[doc(hidden)]
    pub fn solve_with(
        self,
        program: &Path,
        system: &System,
        budget: &Budget,
    ) -> Result<Answer, SmtError> {
        if system.domain != Domain::Real {
            return Err(SmtError::NotReal);
        }
        let names: Vec<String> = (0..system.variables).map(|index| format!("x{index}")).collect();
        let mut input =
            format!("(set-option :produce-models true)\n{}", smt_lib(system, &names, None));
        if !names.is_empty() {
            input += &format!("(get-value ({}))\n", names.join(" "));
        }
        let mut command = Command::new(program);
        match self {
            External::Z3 => {
                let memory =
                    budget.memory().map(|bytes| format!("-memory:{}", (bytes >> 20).max(1)));
                command.args(["-smt2", "-in"]).args(memory)
            }
            External::Cvc5 => command.arg("--lang=smt2"),
        };
        let ended = process::run(self, command, input, budget)?;
        let output = ended.output.trim_start();
        let (verdict, rest) = output.split_once('\n').unwrap_or((output, ""));
        // The request for values fails after any verdict but `sat`, so an exit code tells nothing.
        match verdict.trim_end() {
            "unsat" if ended.status.code().is_some() => Ok(Answer::Unsat),
            "unknown" => Ok(Answer::Unknown),
            "sat" => Ok(Answer::Sat(recover(system, rest, budget)?)),
            _ if budget.memory().is_some()
                && [output, &ended.errors].iter().any(|text| text.contains("out of memory")) =>
            {
                Err(Stop::Memory.into())
            }
            _ => {
                let printed = format!("{output}{}", ended.errors);
                let output = printed.trim().chars().take(MAX_QUOTED).collect();
                Err(SmtError::NoVerdict { solver: self, status: ended.status.to_string(), output })
            }
        }
    }
}

/// A solver whose failures are reported and then passed over, so that no search is lost to one.
#[derive(Clone)]
pub struct Consultant {
    /// The solver.
    pub solver: External,
    /// Is told of each failure.
    pub complain: Arc<dyn Fn(&SmtError) + Send + Sync>,
}

impl Consultant {
    /// A solution or the lack of one, if the solver can tell.
    pub fn ask(&self, system: &System, budget: &Budget) -> Counted<Option<Option<Point>>> {
        match self.solver.solve(system, budget) {
            Ok(Answer::Unsat) => Ok(Some(None)),
            Ok(Answer::Sat(point)) => Ok(point.map(Some)),
            Ok(Answer::Unknown) => Ok(None),
            Err(SmtError::Stop(stop)) => Err(stop),
            Err(error) => {
                (self.complain)(&error);
                Ok(None)
            }
        }
    }
}

impl fmt::Debug for Consultant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.solver.fmt(f)
    }
}

/// A solution that agrees with the model in every value that can be read.
fn recover(system: &System, model: &str, budget: &Budget) -> Counted<Option<Point>> {
    let point = budget.attempt(RECOVERY_WORK, |budget| {
        let mut pinned = system.clone();
        pinned.conditions.extend(model::conditions(model, system.variables, budget)?);
        real::solve(&pinned, budget)
    })?;
    Ok(point.flatten())
}

impl fmt::Display for External {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for External {
    type Err = SmtError;

    fn from_str(text: &str) -> Result<Self, SmtError> {
        let found = External::ALL.into_iter().find(|s| s.name().eq_ignore_ascii_case(text));
        found.ok_or_else(|| SmtError::UnknownSolver(text.to_owned()))
    }
}
