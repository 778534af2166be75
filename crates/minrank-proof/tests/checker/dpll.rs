//! A plain solver, which gives the tests their refutations and tells which formulas have solutions.

use minrank_proof::sat::{Formula, Literal};

struct Solver<'a> {
    clauses: &'a [Box<[Literal]>],
    /// The clauses that hold each literal, at `place`.
    holders: Vec<Vec<usize>>,
    is_true: Vec<bool>,
    /// The true literals, each with the number of its reason, or 0 if it was chosen.
    trail: Vec<(Literal, usize)>,
    learnt: Vec<Vec<Literal>>,
    text: String,
}

fn place(literal: Literal) -> usize {
    2 * literal.unsigned_abs() as usize + usize::from(literal < 0)
}

/// The value of each literal in a solution, or else a refutation in LRAT.
pub fn solve(formula: &Formula) -> Result<impl Fn(Literal) -> bool + use<>, String> {
    let (clauses, size) = (formula.clauses(), 2 * formula.variables() + 2);
    let mut holders = vec![Vec::new(); size];
    for (k, clause) in clauses.iter().enumerate() {
        clause.iter().for_each(|&literal| holders[place(literal)].push(k));
    }
    let (trail, learnt, text) = Default::default();
    let mut solver = Solver { clauses, holders, is_true: vec![false; size], trail, learnt, text };
    match solver.search((0..clauses.len()).rev().collect()) {
        Some(_) => Err(solver.text),
        None => Ok(move |literal| solver.is_true[place(literal)]),
    }
}

impl Solver<'_> {
    fn clause(&self, number: usize) -> Vec<Literal> {
        let given = self.clauses.get(number - 1).map(|clause| clause.to_vec());
        given.unwrap_or_else(|| self.learnt[number - 1 - self.clauses.len()].clone())
    }

    fn assign(&mut self, literal: Literal, reason: usize) -> Vec<usize> {
        self.is_true[place(literal)] = true;
        self.trail.push((literal, reason));
        self.holders[place(-literal)].clone()
    }

    fn undo(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|(literal, _)| self.is_true[place(literal)] = false);
    }

    /// The number of a new clause that the choices so far make false, unless they lead to a solution.
    fn search(&mut self, mut pending: Vec<usize>) -> Option<usize> {
        loop {
            while let Some(k) = pending.pop() {
                let mut left = self.clauses[k].iter().filter(|&&x| !self.is_true[place(-x)]);
                match (left.next(), left.next()) {
                    (None, _) => return Some(self.learn(k + 1)),
                    (Some(&x), None) if !self.is_true[place(x)] => {
                        pending.extend(self.assign(x, k + 1))
                    }
                    _ => {}
                }
            }
            let is_open = |&v: &Literal| !self.is_true[place(v)] && !self.is_true[place(-v)];
            let (choice, length) =
                ((1..self.is_true.len() as Literal / 2).find(is_open)?, self.trail.len());
            let woken = self.assign(choice, 0);
            let number = self.search(woken)?;
            self.undo(length);
            if !self.clause(number).contains(&-choice) {
                return Some(number);
            }
            pending = self.assign(-choice, number);
        }
    }

    fn learn(&mut self, conflict: usize) -> usize {
        let (mut hints, mut clause, mut is_used) =
            (vec![conflict], Vec::new(), vec![false; self.is_true.len()]);
        self.clause(conflict).into_iter().for_each(|x| is_used[place(-x)] = true);
        for &(literal, reason) in self.trail.iter().rev() {
            if is_used[place(literal)] && reason == 0 {
                clause.push(-literal);
            } else if is_used[place(literal)] {
                hints.push(reason);
                self.clause(reason).into_iter().for_each(|x| is_used[place(-x)] = true);
            }
        }
        let number = self.clauses.len() + self.learnt.len() + 1;
        let literals: String = clause.iter().map(|x| format!("{x} ")).collect();
        let hints: String = hints.iter().rev().map(|k| format!("{k} ")).collect();
        self.text += &format!("{number} {literals}0 {hints}0\n");
        self.learnt.push(clause);
        number
    }
}
