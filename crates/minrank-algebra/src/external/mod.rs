//! Outside solvers, which are run as processes.
//!
//! An SMT solver is asked whether a system has a real solution. Its `unsat` is taken on trust. Its
//! `sat` is not: a point is returned only after an exact test. A SAT solver is handed a formula, and
//! nothing that it prints is trusted.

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
/// The most bytes that are read from an SMT solver, and from a SAT solver.
const MAX_OUTPUT: u64 = 1 << 24;
const MAX_PROOF: u64 = 1 << 30;
/// The most characters of a solver's output that an error quotes.
const MAX_QUOTED: usize = 200;

/// A solver that can be installed beside minrank.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum External {
    /// The program `z3`.
    Z3,
    /// The program `cvc5`.
    Cvc5,
    /// The program `cadical`, which decides formulas and not real systems.
    Cadical,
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
pub enum ExternalError {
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
    #[error("what {0} printed is neither a solution nor a refutation that can be followed")]
    Unconvincing(External),
}

impl External {
    /// Every solver.
    const ALL: [External; 3] = [External::Z3, External::Cvc5, External::Cadical];

    /// The name of its program, which [`FromStr`] reads in any letter case.
    pub fn name(self) -> &'static str {
        match self {
            External::Z3 => "z3",
            External::Cvc5 => "cvc5",
            External::Cadical => "cadical",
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
            External::Cadical => {
                "install it with `apt install cadical` or from conda-forge, and put it on PATH"
            }
        }
    }

    /// Whether it is a SAT solver.
    #[doc(hidden)]
    pub fn takes_formulas(self) -> bool {
        self == External::Cadical
    }

    /// What a SAT solver prints for a formula in DIMACS: its proof as DRAT in text, and its verdict.
    /// It is run as [`External::solve`] says.
    #[doc(hidden)]
    pub fn hear(self, formula: String, budget: &Budget) -> Result<String, ExternalError> {
        let mut command = Command::new(self.name());
        // New variables would make a proof that takes more than unit propagation. Only late versions
        // have that option, and the others pass over it in the environment.
        command.args(["-q", "--no-binary", "-", "-"]).env("CADICAL_FACTOR", "0");
        let most = budget.memory().map_or(MAX_PROOF, |bytes| MAX_PROOF.min(bytes as u64 / 4));
        let ended = process::run(self, command, (formula, most), budget)?;
        match ended.status.code() {
            _ if ended.output.len() as u64 == most => Err(Stop::Memory.into()),
            Some(10 | 20) => Ok(ended.output),
            _ => Err(self.no_verdict(&ended)),
        }
    }

    fn no_verdict(self, ended: &process::Ended) -> ExternalError {
        let printed = ended.output.trim().chars().chain(ended.errors.trim_end().chars());
        let (status, output) = (ended.status.to_string(), printed.take(MAX_QUOTED).collect());
        ExternalError::NoVerdict { solver: self, status, output }
    }

    /// Decides a real system with the program of this name on `PATH`.
    ///
    /// The process is killed when the budget runs out. Its time counts as work, so unlike any other
    /// search this one does not stop at the same place on every machine. Only z3 can be held to the
    /// memory limit.
    #[doc(hidden)]
    pub fn solve(self, system: &System, budget: &Budget) -> Result<Answer, ExternalError> {
        self.solve_with(Path::new(self.name()), system, budget)
    }

    /// Like [`External::solve`], with the solver's program at a given path.
    #[doc(hidden)]
    pub fn solve_with(
        self,
        program: &Path,
        system: &System,
        budget: &Budget,
    ) -> Result<Answer, ExternalError> {
        if system.domain != Domain::Real {
            return Err(ExternalError::NotReal);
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
            External::Cadical => return Ok(Answer::Unknown),
        };
        let ended = process::run(self, command, (input, MAX_OUTPUT), budget)?;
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
            _ => Err(self.no_verdict(&ended)),
        }
    }
}

/// A solver whose failures are reported and then passed over, so that no search is lost to one.
#[derive(Clone)]
pub struct Consultant {
    /// The solver.
    pub solver: External,
    /// Is told of each failure.
    pub complain: Arc<dyn Fn(&ExternalError) + Send + Sync>,
}

impl Consultant {
    /// A solution or the lack of one, if the solver can tell.
    pub fn ask(&self, system: &System, budget: &Budget) -> Counted<Option<Option<Point>>> {
        Ok(match self.pass_over(self.solver.solve(system, budget))? {
            Some(Answer::Unsat) => Some(None),
            Some(Answer::Sat(point)) => point.map(Some),
            Some(Answer::Unknown) | None => None,
        })
    }

    /// What the solver prints for a formula, if it comes to a verdict.
    pub fn hear(&self, formula: String, budget: &Budget) -> Counted<Option<String>> {
        self.pass_over(self.solver.hear(formula, budget))
    }

    /// Reports that its verdict did not stand up.
    pub fn distrust(&self) {
        (self.complain)(&ExternalError::Unconvincing(self.solver));
    }

    fn pass_over<T>(&self, reply: Result<T, ExternalError>) -> Counted<Option<T>> {
        match reply {
            Err(ExternalError::Stop(stop)) => Err(stop),
            reply => Ok(reply.inspect_err(|error| (self.complain)(error)).ok()),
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
    type Err = ExternalError;

    fn from_str(text: &str) -> Result<Self, ExternalError> {
        let found = External::ALL.into_iter().find(|s| s.name().eq_ignore_ascii_case(text));
        found.ok_or_else(|| ExternalError::UnknownSolver(text.to_owned()))
    }
}
