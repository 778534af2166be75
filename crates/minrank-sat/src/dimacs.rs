//! The texts of the SAT competitions: a formula for another solver, and what that prints.

use minrank_work::{Budget, Counted};

use crate::formula::{Formula, Literal, Verdict, append};
use crate::trace::{Trace, code};
use crate::trim;

/// The formula in DIMACS, with a comment at its head.
pub fn write_formula(formula: Formula, comment: &str) -> String {
    let mut text: String = comment.lines().map(|line| format!("c {line}\n")).collect();
    text += &format!("p cnf {} {}\n", formula.variables, formula.clauses.len());
    for clause in formula.clauses {
        append(&mut text, clause.iter().copied());
        text += "0\n";
    }
    text
}

/// Reads a solver's output, which has a solution, or else its proof as DRAT in text. `None` if it
/// has neither, or if the proof takes more than unit propagation to follow.
pub fn read_verdict(formula: Formula, output: &str, budget: &Budget) -> Counted<Option<Verdict>> {
    let literals = |list: &str| {
        let literal = |word: &str| {
            word.parse().ok().filter(|x: &Literal| x.unsigned_abs() as usize <= formula.variables)
        };
        list.split_ascii_whitespace()
            .filter(|&word| word != "0")
            .map(literal)
            .collect::<Option<Vec<_>>>()
    };
    if output.lines().any(|line| line == "s SATISFIABLE") {
        let mut values = vec![false; formula.variables + 1];
        let listed = output.lines().filter_map(|line| literals(line.strip_prefix("v ")?)).flatten();
        listed.for_each(|literal| values[literal.unsigned_abs() as usize] = literal > 0);
        let holds = |&literal: &Literal| values[literal.unsigned_abs() as usize] == (literal > 0);
        let is_solved = formula.clauses.iter().all(|clause| clause.iter().any(holds));
        return Ok(is_solved.then_some(Verdict::Solved(values)));
    }
    let mut trace = Trace::new(formula, budget)?;
    for line in output.lines().filter(|line| !line.starts_with(['c', 's'])) {
        budget.poll().and(budget.hold(trace.bytes()))?;
        let Some(mut clause) = literals(line.trim_start_matches("d ")) else { return Ok(None) };
        clause.sort_unstable();
        clause.dedup();
        match line.starts_with('d') {
            true => trace.forget(clause.iter().copied().map(code)),
            false => trace.learn(clause.iter().copied().map(code)),
        }
    }
    Ok(trim::lrat(trace, budget)?.map(Verdict::Refuted))
}
