//! The walk over the tree of cases.

use itertools::Itertools;
use minrank_exact::{Monomial, Poly};
use minrank_proof::algebra::{Signs, System};
use minrank_work::{Budget, Counted};

use super::case::Case;
use super::chain::{Chain, Link};
use super::choice::{Move, choose};
use super::ledger::{Derived, Halt, Ledger, profile};
use super::line::Line;
use super::tree::Tree;
use super::tuning::*;

/// What became of a case.
pub(super) enum Outcome {
    Refuted(Tree),
    /// It may have a solution, and the walk goes on to the other cases.
    Open,
    /// The walk is over.
    Finished,
}

/// What a walk does with the cases that elimination takes no further.
pub(super) trait Leaves {
    /// Handles a case with no move left. All its equations are up to date.
    fn leaf(&mut self, search: &mut Search, case: Case) -> Derived<Outcome>;

    /// Handles a case that grew too large to follow.
    fn overflow(&mut self, search: &mut Search) -> Counted<Outcome>;
}

pub(super) struct Search<'a> {
    pub system: &'a System,
    pub ledger: Ledger<'a>,
    pub rng: fastrand::Rng,
    /// The system's lines, and then the assumptions of the current case.
    pub hypotheses: Vec<Line>,
    /// How many of those assumptions are guesses, whose other case is never walked.
    pub guesses: usize,
    /// Whether every guess is a square, up to sign. The discriminants of symmetric minors are products, which
    /// then have a better chance to be squares too.
    guesses_squares: bool,
}

impl<'a> Search<'a> {
    pub fn new(system: &'a System, seed: u64, budget: &'a Budget) -> Self {
        let ledger = Ledger::new(system.domain, budget);
        let hypotheses = system.conditions.iter().map(|line| ledger.given(line)).collect();
        let mut rng = fastrand::Rng::with_seed(seed);
        let guesses_squares = rng.bool();
        Search { system, ledger, rng, hypotheses, guesses: 0, guesses_squares }
    }

    /// Walks the whole tree, guessing values where an equation has over `patience` terms.
    pub fn run(&mut self, patience: usize, leaves: &mut dyn Leaves) -> Counted<Outcome> {
        let mut lines = self.hypotheses.clone();
        lines.sort_by_key(|line| (line.signs() == Signs::ZERO, line.size()));
        let case = Case {
            chain: Chain::new(self.system.variables),
            equations: Vec::new(),
            inequalities: Vec::new(),
            projected: Vec::new(),
            patience,
            reductions: MAX_REDUCTIONS,
        };
        self.explore(case, leaves, &|case, ledger| {
            lines.iter().try_for_each(|line| case.add(line.clone(), ledger))
        })
    }

    /// Walks the tree below a case, after `prepare` has changed it.
    pub fn explore(
        &mut self,
        mut case: Case,
        leaves: &mut dyn Leaves,
        prepare: &dyn Fn(&mut Case, &Ledger) -> Derived<()>,
    ) -> Counted<Outcome> {
        match prepare(&mut case, &self.ledger).and_then(|()| self.descend(case, leaves)) {
            Ok(outcome) => Ok(outcome),
            Err(Halt::Refuted(tree)) => Ok(Outcome::Refuted(tree)),
            Err(Halt::TooLarge) => leaves.overflow(self),
            Err(Halt::Stop(stop)) => Err(stop),
        }
    }

    /// Walks the cases for the sign of `poly`. `enter` adds a case's assumption to it.
    ///
    /// A refutation that does not use its assumption refutes the other cases too.
    pub fn split(
        &mut self,
        case: &Case,
        (poly, signs): (&Poly, &[Signs]),
        leaves: &mut dyn Leaves,
        enter: &dyn Fn(&mut Case, &Line, &Ledger) -> Derived<()>,
    ) -> Derived<Outcome> {
        let mut refuted = Vec::new();
        for &signs in signs {
            let line = self.assume(poly, signs)?;
            let outcome =
                self.explore(case.clone(), leaves, &|case, ledger| enter(case, &line, ledger));
            self.hypotheses.pop();
            match outcome? {
                Outcome::Refuted(tree) if tree.rests_on(&line) => refuted.push((line, tree)),
                Outcome::Open => {}
                decisive => return Ok(decisive),
            }
        }
        let complete = refuted.len() == signs.len();
        Ok(if complete { Outcome::Refuted(Tree::split(refuted)) } else { Outcome::Open })
    }

    fn descend(&mut self, mut case: Case, leaves: &mut dyn Leaves) -> Derived<Outcome> {
        while let Some(next) = self.next_move(&mut case)? {
            if case.equations[next.equation()].line.size() > case.patience {
                match self.guess(&case, leaves)? {
                    Outcome::Open => case.patience *= 2,
                    decisive => return Ok(decisive),
                }
            }
            if let Some(outcome) = self.play(&mut case, next, leaves)? {
                return Ok(outcome);
            }
        }
        leaves.leaf(self, case)
    }

    /// Makes a move. A split walks its cases to the end, and so has an outcome.
    pub fn play(
        &mut self,
        case: &mut Case,
        next: Move,
        leaves: &mut dyn Leaves,
    ) -> Derived<Option<Outcome>> {
        let (factor, leads) = match next {
            Move::Pivot { equation, variable, leading } => {
                return self.pivot(case, equation, variable, leading).map(|()| None);
            }
            Move::Factor { factor, .. } => (factor, None),
            Move::Coefficient { equation, variable, factor } => {
                (factor, Some((equation, variable)))
            }
        };
        let enter = |case: &mut Case, line: &Line, ledger: &Ledger| {
            let Some((equation, variable)) = leads.filter(|_| line.signs() == Signs::ZERO) else {
                return case.add(line.clone(), ledger);
            };
            let whole = case.equations.remove(equation).line.clone();
            case.add(line.clone(), ledger)?;
            case.add(behead(&whole, variable, line, ledger)?, ledger)
        };
        self.split(case, (&factor, &[Signs::NONZERO, Signs::ZERO]), leaves, &enter).map(Some)
    }

    /// Walks cases in which the variable that lengthens the equations most has a random value, of
    /// either sign in turn.
    fn guess(&mut self, case: &Case, leaves: &mut dyn Leaves) -> Derived<Outcome> {
        let weight = |variable: usize| -> f64 {
            let shares = case.equations.iter().filter_map(|equation| {
                let counts = equation.profile(variable)?.iter().enumerate();
                let weighted: usize = counts.map(|(power, count)| count * power * power).sum();
                Some(weighted as f64 / equation.line.size() as f64)
            });
            shares.sum()
        };
        let weighted = case.chain.remaining().into_iter().map(|v| (weight(v), v));
        let Some((_, variable)) = weighted.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return Ok(Outcome::Open);
        };
        let first = if self.rng.bool() { 1 } else { -1 };
        for sign in [first, -first] {
            let size = if self.guesses_squares {
                self.rng.i64(2..=SQUARE_RANGE).pow(2)
            } else {
                self.rng.i64(1..=GUESS_RANGE)
            };
            let poly = &Poly::variable(variable) - &Poly::constant(sign * size);
            let line = self.assume(&poly, Signs::ZERO)?;
            self.guesses += 1;
            let outcome = self.explore(case.clone(), leaves, &|case, ledger| {
                let (equation, leading, profile) = (line.clone(), Vec::new(), vec![1, 1]);
                case.chain.push(Link { equation, variable, leading, profile });
                case.chain.check(ledger)
            });
            self.guesses -= 1;
            self.hypotheses.pop();
            match outcome? {
                Outcome::Refuted(tree) if tree.rests_on(&line) => {}
                Outcome::Open => {}
                decisive => return Ok(decisive),
            }
        }
        Ok(Outcome::Open)
    }

    fn assume(&mut self, poly: &Poly, signs: Signs) -> Derived<Line> {
        if self.hypotheses.len() >= self.system.conditions.len() + MAX_DEPTH {
            return Err(Halt::TooLarge);
        }
        let line = self.ledger.assume(poly, signs);
        self.hypotheses.push(line.clone());
        Ok(line)
    }

    /// Substitutes into as many equations as could compete for the next move, and chooses it.
    fn next_move(&mut self, case: &mut Case) -> Derived<Option<Move>> {
        let mut limit = EAGER_TERMS;
        loop {
            while let Some((index, _)) = case.cheapest_stale().filter(|stale| stale.1 <= limit) {
                case.substitute(index, &self.ledger)?;
            }
            case.cancel(&self.ledger)?;
            let next = choose(case, &mut self.rng, &self.ledger)?;
            let Some((_, work)) = case.cheapest_stale() else {
                return Ok(next);
            };
            let size = next.as_ref().map(|next| case.equations[next.equation()].line.size());
            limit = size.map_or(work, |size| size * LAZY_RATIO);
            if work > limit {
                return Ok(next);
            }
        }
    }

    fn pivot(
        &mut self,
        case: &mut Case,
        index: usize,
        variable: usize,
        leading: Vec<Line>,
    ) -> Derived<()> {
        let equation = case.equations[index].line.clone();
        let profile = profile(equation.poly(), variable);
        if profile.len() == 2 {
            case.equations.remove(index);
            case.chain.push(Link { equation, variable, leading, profile });
            return case.chain.check(&self.ledger);
        }
        // Division by an equation in one variable raises no degree, so it needs no limit.
        case.reductions -= usize::from(equation.variables.len() > 1);
        let dividends = case.equations.extract_if(.., |other| {
            other.line.id != equation.id
                && case.chain.next_link(&other.line).is_none()
                && other.profile(variable).is_some_and(|counts| counts.len() >= profile.len())
        });
        for dividend in dividends.map(|other| other.line.clone()).sorted_by_key(|line| line.size())
        {
            case.add(self.ledger.remainder(&dividend, &equation, variable, &[])?, &self.ledger)?;
        }
        Ok(())
    }
}

/// A line without its highest power of a variable, whose coefficient `zero` divides.
pub(super) fn behead(
    equation: &Line,
    variable: usize,
    zero: &Line,
    ledger: &Ledger,
) -> Derived<Line> {
    let mut coefficients = equation.poly().coefficients_in(variable);
    let head = coefficients.pop().unwrap_or_default();
    let cofactor = head.divide(zero.poly()).ok_or(Halt::TooLarge)?;
    let power = Monomial::power(variable, coefficients.len());
    let multiplier = cofactor.times_term(&power, &(-1).into());
    ledger.sum(vec![(Poly::constant(1), equation.clone()), (multiplier, zero.clone())])
}
