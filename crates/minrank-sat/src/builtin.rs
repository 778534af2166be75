//! The built-in solver, which is BatSat, a port of MiniSat.

use batsat::{Callbacks, ClauseKind, Lit, Solver, SolverInterface, SolverOpts, Var, lbool};
use minrank_work::{Budget, Counted, Stop};

use crate::Formula;
use crate::trace::{Code, Trace};

/// The work of a conflict. It grows by one for so many variables, and for so many learnt clauses.
const CONFLICT_WORK: usize = 100;
const VARIABLES_PER_WORK: usize = 8;
const CLAUSES_PER_WORK: usize = 40;

/// Writes the trace, and counts the work in conflicts, so that a run can be repeated.
struct Listener<'a> {
    trace: &'a mut Trace,
    budget: &'a Budget,
    /// The learnt clauses at hand.
    clauses: usize,
    outcome: Counted<()>,
}

fn codes(clause: &[Lit]) -> impl Iterator<Item = Code> + Clone + '_ {
    clause.iter().map(|literal| 2 * literal.var().idx() + u32::from(!literal.sign()))
}

impl Callbacks for Listener<'_> {
    fn on_new_clause(&mut self, clause: &[Lit], _: ClauseKind) {
        self.trace.learn(codes(clause));
        self.clauses += 1;
        let work = (CONFLICT_WORK
            + self.trace.variables / VARIABLES_PER_WORK
            + self.clauses / CLAUSES_PER_WORK) as u64;
        let paid = || self.budget.spend(work).and(self.budget.hold(self.trace.bytes()));
        self.outcome = self.outcome.and_then(|()| paid());
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.trace.forget(codes(clause));
        self.clauses = self.clauses.saturating_sub(1);
    }

    fn stop(&self) -> bool {
        self.outcome.is_err()
    }
}

/// A solution; or `None`, and then the trace is a refutation.
pub(crate) fn solve(
    formula: Formula,
    trace: &mut Trace,
    budget: &Budget,
) -> Counted<Option<Vec<bool>>> {
    let listener = Listener { trace, budget, clauses: 0, outcome: Ok(()) };
    let mut solver = Solver::new(SolverOpts::default(), listener);
    let variables: Vec<Var> = (0..=formula.variables).map(|_| solver.new_var_default()).collect();
    let mut literals = Vec::new();
    for clause in formula.clauses {
        budget.spend(clause.len() as u64)?;
        literals.clear();
        literals
            .extend(clause.iter().map(|&x| Lit::new(variables[x.unsigned_abs() as usize], x > 0)));
        solver.add_clause_reuse(&mut literals);
    }
    let verdict = solver.solve_limited(&[]);
    if verdict == lbool::UNDEF {
        return Err(solver.cb().outcome.err().unwrap_or(Stop::Work));
    }
    let value = |&variable: &Var| solver.value_var(variable) == lbool::TRUE;
    Ok((verdict == lbool::TRUE).then(|| variables.iter().map(value).collect()))
}
