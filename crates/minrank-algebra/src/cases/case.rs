//! One case of the search: its chain, and the equations and inequalities that are left.

use std::rc::Rc;

use minrank_exact::Poly;
use minrank_proof::algebra::Signs;

use super::chain::Chain;
use super::ledger::{Derived, Halt, Ledger};
use super::line::Line;
use super::sample::Leaf;
use super::shorten::shorten;
use super::sturm;
use super::tree::Tree;
use super::tuning::SHORT_TERMS;
use crate::factor::factors;

/// An equation with no factor that is known to be nonzero.
pub(super) struct Equation {
    pub line: Line,
    pub factors: Vec<(Poly, usize)>,
    /// For each of the line's variables, the number of terms with each power of it.
    pub profiles: Vec<Vec<usize>>,
}

impl Equation {
    fn new(line: Line, factors: Vec<(Poly, usize)>) -> Self {
        let mut profiles = vec![vec![line.size()]; line.variables.len()];
        for (variable, exponent) in line.poly().terms().iter().flat_map(|term| term.0.powers()) {
            let counts = &mut profiles[line.variables.partition_point(|&v| v < variable)];
            counts.resize(counts.len().max(exponent + 1), 0);
            counts[exponent] += 1;
            counts[0] -= 1;
        }
        Equation { line, factors, profiles }
    }

    pub fn profile(&self, variable: usize) -> Option<&[usize]> {
        Some(&self.profiles[self.line.variables.binary_search(&variable).ok()?])
    }

    pub fn is_product(&self) -> bool {
        !matches!(self.factors.as_slice(), [(_, 1)])
    }
}

#[derive(Clone)]
pub(super) struct Case {
    pub chain: Chain,
    /// Some may still have eliminated variables: a long one waits until it is needed.
    pub equations: Vec<Rc<Equation>>,
    /// The lines that tell positive from negative. They wait for a leaf.
    pub inequalities: Vec<Line>,
    /// The lines that projection has left behind, each with the variable that it took out.
    pub projected: Vec<(usize, Line)>,
    /// The number of terms in the next equation above which a value is guessed first.
    pub patience: usize,
    /// How many more divisions by a nonlinear equation may follow. After the last, equations are
    /// not shortened either.
    pub reductions: usize,
}

impl Case {
    /// Adds a line of any kind.
    pub fn add(&mut self, line: Line, ledger: &Ledger) -> Derived<()> {
        if line.condition.is_absurd() {
            return Err(Halt::Refuted(Tree::absurd(line)));
        }
        if line.signs() == Signs::ZERO {
            return self.add_equation(line, ledger);
        }
        if line.signs().is_nonzero() {
            self.chain.learn(&line, ledger)?;
        }
        if line.signs().needs_order() && !line.variables.is_empty() {
            self.inequalities.push(line);
        }
        Ok(())
    }

    fn add_equation(&mut self, line: Line, ledger: &Ledger) -> Derived<()> {
        if line.poly().is_zero() {
            return Ok(());
        }
        let factors = factors(line.poly(), ledger.budget)?;
        self.add_factored(&line, factors, ledger)
    }

    fn add_factored(
        &mut self,
        line: &Line,
        factors: Vec<(Poly, usize)>,
        ledger: &Ledger,
    ) -> Derived<()> {
        ledger.scan(self.equations.len())?;
        let (mut divisors, mut unknown) = (Vec::new(), Vec::new());
        for (factor, power) in factors {
            match self.chain.nonzero(&factor, ledger)? {
                Some(known) => divisors.extend(std::iter::repeat_n(known, power)),
                None => unknown.push((factor, power)),
            }
        }
        let is_simpler =
            |old: &Equation| unknown.len() == 1 && unknown[0].1 == 1 && old.is_product();
        if !self.equations.iter().any(|old| within(&old.factors, &unknown) && !is_simpler(old)) {
            let line = ledger.quotient(line, divisors)?;
            if let [variable] = line.variables[..] {
                sturm::check(std::slice::from_ref(&line), variable, ledger)?;
            }
            if let Some(shorter) = self.shortened(&line, &unknown, ledger)? {
                return self.add_equation(shorter, ledger);
            }
            self.equations.retain(|old| !within(&unknown, &old.factors));
            self.equations.push(Rc::new(Equation::new(line, unknown)));
        }
        Ok(())
    }

    /// A shorter equation that can take the place of a new one with these factors.
    fn shortened(
        &self,
        line: &Line,
        factors: &[(Poly, usize)],
        ledger: &Ledger,
    ) -> Derived<Option<Line>> {
        // Guessing shortens equations for less.
        let worthwhile = self.reductions > 0 && self.patience == usize::MAX;
        for other in self.equations.iter().filter(|_| worthwhile) {
            // An equation that the new one is about to replace cannot be relied on.
            if other.line.size() <= SHORT_TERMS
                && !within(factors, &other.factors)
                && self.is_current(&other.line)
                && let Some(shorter) = shorten(line, &other.line, ledger)?
            {
                return Ok(Some(shorter));
            }
        }
        Ok(None)
    }

    /// Divides the equations by factors that have since been shown to be nonzero.
    pub fn cancel(&mut self, ledger: &Ledger) -> Derived<()> {
        let cancels = |chain: &Chain, equation: &Equation| {
            equation.factors.iter().any(|(factor, _)| chain.lookup(factor).is_some())
        };
        while let Some(index) = self.equations.iter().position(|e| cancels(&self.chain, e)) {
            let equation = self.equations.remove(index);
            self.add_factored(&equation.line, equation.factors.clone(), ledger)?;
        }
        Ok(())
    }

    /// The equation whose next substitution is cheapest, with its cost.
    pub fn cheapest_stale(&self) -> Option<(usize, usize)> {
        let stale = self.equations.iter().enumerate().filter_map(|(index, equation)| {
            let link = self.chain.next_link(&equation.line)?;
            Some((index, link.work_on(equation.profile(link.variable)?)))
        });
        stale.min_by_key(|&(_, work)| work)
    }

    /// Makes the next substitution in one equation.
    pub fn substitute(&mut self, index: usize, ledger: &Ledger) -> Derived<()> {
        let Some(link) = self.chain.next_link(&self.equations[index].line) else {
            return Ok(());
        };
        let equation = self.equations.remove(index);
        self.add_equation(link.apply(&equation.line, ledger)?, ledger)
    }

    /// Forgets some lines in a variable. What is left may have more solutions.
    pub fn set_aside(&mut self, variable: usize, goes: impl Fn(&Line) -> bool) {
        let equations = self.equations.extract_if(.., |e| goes(&e.line)).map(|e| e.line.clone());
        let lines = equations.chain(self.inequalities.extract_if(.., |line| goes(line)));
        self.projected.extend(lines.map(|line| (variable, line)));
    }

    pub fn is_current(&self, line: &Line) -> bool {
        self.chain.next_link(line).is_none()
    }

    /// The lines that are up to date.
    pub fn lines(&self) -> Vec<Line> {
        let equations = self.equations.iter().map(|equation| &equation.line);
        let inequations = self.chain.inequations().iter().filter(|l| !l.signs().needs_order());
        let projected = self.projected.iter().map(|(_, line)| line);
        let all = equations.chain(&self.inequalities).chain(projected).chain(inequations);
        all.filter(|line| self.is_current(line)).cloned().collect()
    }

    pub fn leaf(&self) -> Leaf {
        let links = self.chain.links().iter();
        Leaf {
            solved: links
                .map(|l| (l.variable, l.equation.poly().coefficients_in(l.variable)))
                .collect(),
            remaining: self.chain.remaining(),
            last: self.projected.iter().map(|(variable, _)| *variable).collect(),
            conditions: self.lines().iter().map(|line| line.condition.clone()).collect(),
        }
    }
}

/// Whether each of a few factors is among many, so that their equation implies the other.
fn within(few: &[(Poly, usize)], many: &[(Poly, usize)]) -> bool {
    few.iter().all(|(factor, _)| many.iter().any(|(other, _)| factor == other))
}
