//! The variables eliminated so far, and what is known to be nonzero.
//!
//! Inequations are substituted into lazily. To learn whether a factor f is nonzero, the chain takes
//! a generic point of f = 0 modulo a prime, solves back for the eliminated variables, and looks for
//! an inequation that fails there. Only that one is brought up to date, exactly.

use std::rc::Rc;

use minrank_exact::Poly;

use super::ledger::{Derived, Ledger, profile, remainder_work};
use super::line::Line;
use super::tuning::IMAGES_PER_WORK;
use crate::factor::{factors, image};

/// An equation that is linear in its variable, and free of those of earlier links.
pub(super) struct Link {
    pub equation: Line,
    pub variable: usize,
    /// Nonzero lines that multiply to the variable's coefficient.
    pub leading: Vec<Line>,
    /// The number of terms without the variable, and with it.
    pub profile: Vec<usize>,
}

#[derive(Clone)]
pub(super) struct Chain {
    links: Vec<Rc<Link>>,
    /// For each variable, the link that eliminates it.
    positions: Vec<Option<usize>>,
    /// Every normalized factor that has been shown to be nonzero.
    known: Vec<Line>,
    /// Those that have not been replaced by substitution. They imply the others.
    live: Vec<Line>,
}

impl Chain {
    pub fn new(variables: usize) -> Self {
        let positions = vec![None; variables];
        Chain { links: Vec::new(), positions, known: Vec::new(), live: Vec::new() }
    }

    pub fn links(&self) -> &[Rc<Link>] {
        &self.links
    }

    pub fn inequations(&self) -> &[Line] {
        &self.live
    }

    /// The variables that no link eliminates.
    pub fn remaining(&self) -> Vec<usize> {
        (0..self.positions.len()).filter(|&v| self.positions[v].is_none()).collect()
    }

    pub fn push(&mut self, link: Link) {
        self.positions[link.variable] = Some(self.links.len());
        self.links.push(Rc::new(link));
    }

    fn first_position(&self, variables: &[usize]) -> Option<usize> {
        variables.iter().filter_map(|&variable| *self.positions.get(variable)?).min()
    }

    /// The next substitution that a line needs, if it is not up to date.
    pub fn next_link(&self, line: &Line) -> Option<Rc<Link>> {
        self.first_position(&line.variables).map(|position| self.links[position].clone())
    }

    /// Records the factors of a nonzero line.
    pub fn learn(&mut self, line: &Line, ledger: &Ledger) -> Derived<()> {
        for (factor, _) in factors(line.poly(), ledger.budget)? {
            if self.lookup(&factor).is_none() {
                let whole = factor == *line.poly();
                let line = if whole { line.clone() } else { ledger.factor(line, factor)? };
                self.known.push(line.clone());
                self.live.push(line);
            }
        }
        Ok(())
    }

    /// The line that says that a normalized factor is nonzero, if it has been derived.
    pub fn lookup(&self, factor: &Poly) -> Option<Line> {
        self.known.iter().find(|line| line.poly() == factor).cloned()
    }

    /// The line that says that a normalized factor is nonzero, if an inequation implies it.
    pub fn nonzero(&mut self, factor: &Poly, ledger: &Ledger) -> Derived<Option<Line>> {
        if let Some(line) = self.lookup(factor) {
            return Ok(Some(line));
        }
        let variables = factor.variables();
        if self.first_position(&variables).is_some() {
            return Ok(None);
        }
        if let Some(&variable) = variables.iter().find(|&&v| factor.degree_in(v) == 1) {
            let mut point = image::generic(0..self.positions.len());
            if image::solve(factor, variable, &mut point) {
                self.update_failing(point, ledger)?;
            }
        }
        Ok(self.lookup(factor))
    }

    /// Halts if the links make an inequation fail identically.
    pub fn check(&mut self, ledger: &Ledger) -> Derived<()> {
        self.update_failing(image::generic(0..self.positions.len()), ledger)
    }

    /// Brings the inequations up to date, apart from those that would have over `limit` terms.
    pub fn update_all(&mut self, limit: usize, ledger: &Ledger) -> Derived<()> {
        let mut index = 0;
        while let Some(line) = self.live.get(index) {
            match self.next_link(line).filter(|link| link.work(line) <= limit) {
                Some(link) => self.substitute(index, &link, ledger)?,
                None => index += 1,
            }
        }
        Ok(())
    }

    /// Brings up to date an inequation that fails above `point`, if one does.
    fn update_failing(&mut self, mut point: Vec<u64>, ledger: &Ledger) -> Derived<()> {
        // Where a coefficient vanishes, an inequation in the variables solved so far fails.
        let mut links = self.links.iter();
        let stuck = links.rposition(|l| !image::solve(l.equation.poly(), l.variable, &mut point));
        let mut work: usize = self.links.iter().map(|link| link.equation.size() + 16).sum();
        loop {
            work += self.live.iter().map(|line| line.size()).sum::<usize>();
            ledger.budget.spend((std::mem::take(&mut work) / IMAGES_PER_WORK) as u64)?;
            let fails = |line: &Line| {
                self.first_position(&line.variables).is_none_or(|first| Some(first) > stuck)
                    && image::at(line.poly(), &point) == 0
            };
            let failing = self.live.iter().enumerate().filter(|(_, line)| fails(line));
            let best = failing.min_by_key(|(_, line)| {
                let is_stale = self.first_position(&line.variables).is_some();
                (is_stale, line.assumptions.last(), line.size())
            });
            match best.and_then(|(index, line)| Some((index, self.next_link(line)?))) {
                Some((index, link)) => self.substitute(index, &link, ledger)?,
                None => return Ok(()),
            }
        }
    }

    fn substitute(&mut self, index: usize, link: &Link, ledger: &Ledger) -> Derived<()> {
        let line = link.apply(&self.live[index], ledger)?;
        self.learn(&line, ledger)?;
        self.live.remove(index);
        Ok(())
    }
}

impl Link {
    /// Substitutes for the variable in a line.
    pub fn apply(&self, line: &Line, ledger: &Ledger) -> Derived<Line> {
        ledger.remainder(line, &self.equation, self.variable, &self.leading)
    }

    /// About how many terms [`Link::apply`] would make.
    pub fn work(&self, line: &Line) -> usize {
        self.work_on(&profile(line.poly(), self.variable))
    }

    /// Likewise, from the line's profile in the variable.
    pub fn work_on(&self, profile: &[usize]) -> usize {
        remainder_work(profile, &self.profile)
    }
}
