//! Families of solutions: the leaves of the tree that survive.
//!
//! The equations that elimination leaves are made triangular: each gets a last variable of its
//! own, in which its derivative is nonzero. By the implicit function theorem a family that is not
//! empty is then a manifold, real or complex, with the other variables as coordinates.

use std::sync::Arc;

use itertools::Itertools;
use minrank_exact::Poly;
use minrank_proof::algebra::{Condition, Signs, System};
use minrank_work::{Budget, Counted, Stop};

use super::case::Case;
use super::choice::{Move, pivot};
use super::ledger::{Derived, Halt, Ledger};
use super::line::Line;
use super::sample::Leaf;
use super::search::{Leaves, Outcome, Search};
use super::settle::{Settings, Undecided, Verdict, decide};
use super::signs;
use super::tree::Tree;
use super::tuning::{DECOMPOSITIONS, FAMILY_RANGE, FAMILY_WORK, SAMPLES};
use crate::Point;
use crate::factor::factors;
use crate::sparse::derivative;

/// A variable as a rational function of a family's free and bound variables.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Quotient {
    /// The variable.
    pub variable: usize,
    /// The numerator.
    pub numerator: Poly,
    /// The denominator, which is nonzero throughout the family.
    pub denominator: Poly,
}

/// A set of solutions of a system. It is not empty.
#[derive(Debug, Clone)]
pub struct Family {
    /// The variables that serve as parameters, in increasing order.
    pub free: Vec<usize>,
    /// The variables that are roots, in increasing order, each with its equation. That has only
    /// free variables and earlier bound ones besides.
    pub bound: Vec<(usize, Poly)>,
    /// Every other variable, in increasing order.
    pub solved: Vec<Quotient>,
    /// The inequations and strict inequalities on the free and bound variables.
    pub conditions: Vec<Condition>,
    leaf: Leaf,
    system: Arc<System>,
    point: Point,
}

impl Family {
    /// The dimension, over the system's domain.
    pub fn dimension(&self) -> usize {
        self.free.len()
    }

    /// A point of the family, which varies with the seed where such points are easy to find.
    pub fn sample(&self, seed: u64, budget: &Budget) -> Counted<Point> {
        let mut rng = fastrand::Rng::with_seed(seed);
        for attempt in 0..SAMPLES as i64 {
            let range = FAMILY_RANGE + attempt;
            if let Some(point) = self.leaf.sample(&self.system, range, &mut rng, budget)? {
                return Ok(point);
            }
        }
        Ok(self.point.clone())
    }
}

/// Disjoint families that together are all the solutions, by decreasing dimension.
///
/// The list is the shortest that a few orders of elimination give. A description too long to
/// compute is [`Stop::Memory`].
pub fn decompose(system: &System, budget: &Budget) -> Counted<Vec<Family>> {
    let shared = Arc::new(system.clone());
    let walk = |seed: u64, budget: &Budget| {
        let mut collector = Collector { system: shared.clone(), families: Vec::new() };
        Search::new(system, seed, budget).run(usize::MAX, &mut collector)?;
        collector.families.sort_by_key(|family| std::cmp::Reverse(family.dimension()));
        Ok(collector.families)
    };
    let mut work = FAMILY_WORK;
    let mut best: Option<Vec<Family>> = None;
    let (mut finished, mut cramped) = (0, 0);
    for seed in 0.. {
        match budget.attempt(work, |budget| walk(seed, budget)) {
            Ok(Some(families)) if families.len() <= 1 => return Ok(families),
            Ok(Some(families)) => {
                best = best.into_iter().chain([families]).min_by_key(Vec::len);
            }
            Ok(None) if best.is_none() => work = work.saturating_add(work / 2),
            Ok(None) => {}
            Err(Stop::Memory) => cramped += 1,
            Err(stop) => return best.ok_or(stop),
        }
        finished += usize::from(best.is_some());
        if finished.max(cramped) >= DECOMPOSITIONS {
            break;
        }
    }
    best.ok_or(Stop::Memory)
}

struct Collector {
    system: Arc<System>,
    families: Vec<Family>,
}

impl Leaves for Collector {
    fn leaf(&mut self, search: &mut Search, mut case: Case) -> Derived<Outcome> {
        let ledger = &search.ledger;
        // Free reductions between equations could undo the triangular form.
        case.reductions = 0;
        case.chain.update_all(usize::MAX, ledger)?;
        let equations = case.equations.len();
        signs::update(&mut case, usize::MAX, ledger)?;
        if case.equations.len() != equations {
            return Ok(search.explore(case, self, &|_, _| Ok(()))?);
        }
        if let Some(weak) = case.inequalities.iter().find(|line| !line.signs().is_nonzero()) {
            let enter = |case: &mut Case, line: &Line, ledger: &Ledger| {
                case.inequalities.retain(|other| other.id != weak.id);
                case.add(ledger.meet(weak, line)?, ledger)
            };
            let signs = [Signs::NONZERO, Signs::ZERO];
            return search.split(&case, (weak.poly(), &signs), self, &enter);
        }
        match self.make_triangular(search, &mut case)? {
            Some(outcome) => Ok(outcome),
            None => self.collect(search, &case),
        }
    }

    fn overflow(&mut self, _: &mut Search) -> Counted<Outcome> {
        Err(Stop::Memory)
    }
}

impl Collector {
    /// Mends the last variable that keeps the equations from being triangular, and walks on. The
    /// result is `None` if they are triangular.
    fn make_triangular(
        &mut self,
        search: &mut Search,
        case: &mut Case,
    ) -> Derived<Option<Outcome>> {
        for variable in case.chain.remaining().into_iter().rev() {
            let line = |index: usize| &case.equations[index].line;
            let all = 0..case.equations.len();
            let mut own: Vec<usize> =
                all.filter(|&i| line(i).variables.last() == Some(&variable)).collect();
            own.sort_by_key(|&i| (line(i).poly().degree_in(variable), line(i).size()));
            let Some(&first) = own.first() else { continue };
            let equation = line(first).clone();
            if let (_, split @ Move::Coefficient { .. }) =
                pivot(case, first, variable, &search.ledger)?
            {
                return search.play(case, split, self);
            }
            if let Some(&second) = own.get(1) {
                let other = case.equations.remove(second);
                let reduce = |case: &mut Case, ledger: &Ledger| {
                    case.add(ledger.remainder(&other.line, &equation, variable, &[])?, ledger)
                };
                return Ok(Some(search.explore(case.clone(), self, &reduce)?));
            }
            for (factor, _) in
                factors(&derivative(equation.poly(), variable), search.ledger.budget)?
            {
                if case.chain.lookup(&factor).is_none() {
                    return search.play(case, Move::Factor { equation: first, factor }, self);
                }
            }
        }
        Ok(None)
    }

    fn collect(&mut self, search: &Search, case: &Case) -> Derived<Outcome> {
        let (leaf, lines, budget) = (case.leaf(), case.lines(), search.ledger.budget);
        let system = System { conditions: leaf.conditions.clone(), ..*search.system };
        let point =
            match decide(&system, &Settings { trusted: true, ..Settings::default() }, budget) {
                Ok(Verdict::Refuted(steps)) => {
                    return Ok(Outcome::Refuted(Tree::closed(&lines, steps)));
                }
                Ok(Verdict::Solved(point)) => leaf.extend(point, search.system, budget)?,
                Err(Undecided::Stopped(stop)) => return Err(stop.into()),
                Err(Undecided::NeedsTrust) => None,
            };
        let main = |line: &Line| Some((*line.variables.last()?, line.poly().clone()));
        let bound = case.equations.iter().filter_map(|e| main(&e.line)).sorted().collect_vec();
        let mut free = case.chain.remaining();
        free.retain(|variable| bound.iter().all(|(other, _)| other != variable));
        // A strict inequality makes the inequations on its factors idle.
        let is_idle = |line: &Line| {
            line.signs() == Signs::NONZERO
                && case.inequalities.iter().any(|other| other.poly().divide(line.poly()).is_some())
        };
        let conditions = lines.iter().filter(|line| line.signs() != Signs::ZERO && !is_idle(line));
        let mut conditions: Vec<Condition> = conditions.map(|l| l.condition.clone()).collect();
        conditions
            .sort_by_key(|condition| (condition.poly.terms().len(), condition.poly.variables()));
        self.families.push(Family {
            free,
            bound,
            solved: quotients(case, &search.ledger)?,
            conditions,
            leaf,
            system: self.system.clone(),
            point: point.ok_or(Halt::TooLarge)?,
        });
        Ok(Outcome::Open)
    }
}

/// Substitutes the later links into each link's equation. A factor without the link's variable
/// divides its coefficient, and so is nonzero.
fn quotients(case: &Case, ledger: &Ledger) -> Derived<Vec<Quotient>> {
    let links = case.chain.links();
    let mut quotients = Vec::new();
    for (position, link) in links.iter().enumerate() {
        let (variable, mut line) = (link.variable, link.equation.clone());
        for later in &links[position + 1..] {
            if line.has(later.variable) {
                let parts = factors(later.apply(&line, ledger)?.poly(), ledger.budget)?;
                let own = parts.into_iter().find(|(part, _)| part.degree_in(variable) == 1);
                // No refutation reads this line, so it needs no derivation.
                line = ledger.assume(&own.ok_or(Halt::TooLarge)?.0, Signs::ZERO);
            }
        }
        let parts = <[Poly; 2]>::try_from(line.poly().coefficients_in(variable));
        let [rest, slope] = parts.map_err(|_| Halt::TooLarge)?;
        let (numerator, denominator) =
            if slope.leading_sign().is_lt() { (rest, -slope) } else { (-rest, slope) };
        quotients.push(Quotient { variable, numerator, denominator });
    }
    quotients.sort_by_key(|quotient| quotient.variable);
    Ok(quotients)
}
