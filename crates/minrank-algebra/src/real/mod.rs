//! A complete decision procedure for polynomial equations, inequations and inequalities over the
//! real numbers.
//!
//! It builds only as much of a cylindrical algebraic decomposition (Collins, 1975) as the conflicts
//! of a depth-first search call for. It uses neither case splitting nor Gröbner bases, so it can
//! serve as a second opinion on them, and it leaves no certificate.

mod covering;
mod line;
mod order;
mod projection;
mod reason;
mod sample;

use minrank_exact::{Rational, Univariate};
use minrank_proof::algebra::{Condition, Signs, System};
use minrank_work::{Budget, Counted, Stop};

use self::covering::{Covering, Outcome};
use self::sample::Sample;
use crate::Point;

/// The work that each variable order gets in the first round, and its growth from round to round.
const FIRST_SHARE: u64 = 50_000;
const SHARE_GROWTH: u64 = 3;
/// The searches for a rational point after an irrational one is found, and their work in all.
const RATIONAL_TRIES: i64 = 40;
const RATIONAL_WORK: u64 = 200_000;
/// The most variables of a search, each of which takes a frame of the stack.
const MAX_LEVELS: usize = 500;

/// A real solution of the conditions, or `None` if there is none. The system's domain is not read.
///
/// The point is rational, with small numbers, if a short search finds such a one. A variable that
/// occurs in no condition is 0.
pub fn solve(system: &System, budget: &Budget) -> Counted<Option<Point>> {
    budget.poll()?;
    if system.conditions.iter().any(Condition::is_absurd) {
        return Ok(None);
    }
    let mut conditions = system.conditions.clone();
    conditions.retain(|c| c.signs != Signs::ANY && c.poly.degree() > 0);
    let orders = order::candidates(&conditions, budget)?;
    if orders[0].len() > MAX_LEVELS {
        return Err(Stop::Memory);
    }
    // A search keeps its resultants from round to round. The last order is drawn anew each time.
    let mut searches: Vec<Search> = orders.into_iter().map(Search::new).collect();
    let (mut share, mut rng) = (FIRST_SHARE, fastrand::Rng::with_seed(0));
    loop {
        let mut shuffled = searches[0].order.clone();
        rng.shuffle(&mut shuffled);
        let is_new = searches.iter().all(|search| search.order != shuffled);
        let mut extra = is_new.then(|| Search::new(shuffled));
        for search in searches.iter_mut().chain(&mut extra) {
            match budget.attempt(share, |budget| search.run(&conditions, None, budget))? {
                Some(Outcome::Solution(sample)) => {
                    let sample = search.simplify(sample, &conditions, budget)?;
                    return search.point(&sample, &conditions, system.variables, budget).map(Some);
                }
                Some(Outcome::Conflict(_)) => return Ok(None),
                Some(Outcome::Abandoned) | None => {}
            }
        }
        budget.hold(searches.iter().map(Search::bytes).sum())?;
        share = share.saturating_mul(SHARE_GROWTH);
    }
}

/// The search under one variable order.
struct Search {
    order: Vec<usize>,
    covering: Option<Covering>,
}

impl Search {
    fn new(order: Vec<usize>) -> Self {
        Search { order, covering: None }
    }

    fn bytes(&self) -> usize {
        self.covering.as_ref().map_or(0, Covering::bytes)
    }

    fn run(
        &mut self,
        conditions: &[Condition],
        wishes: Option<&[Rational]>,
        budget: &Budget,
    ) -> Counted<Outcome> {
        let covering = match &mut self.covering {
            Some(covering) => covering,
            empty => {
                let renamed = order::renamed(conditions, &self.order);
                empty.insert(Covering::new(&renamed, self.order.len(), budget)?)
            }
        };
        covering.search(&Sample::origin(), wishes, budget)
    }

    /// A rational solution if one turns up soon, and otherwise the given one.
    fn simplify(
        &mut self,
        sample: Sample,
        conditions: &[Condition],
        budget: &Budget,
    ) -> Counted<Sample> {
        if sample.is_rational() {
            return Ok(sample);
        }
        let mut rng = fastrand::Rng::with_seed(0);
        // Half of what is left stays, so that the point in hand is not lost to this luxury.
        let found = budget.attempt(RATIONAL_WORK.min(budget.work_left() / 2), |budget| {
            for round in 0..RATIONAL_TRIES {
                let (size, parts) = (1 + round / 6, 1 + round / 10);
                let wish =
                    |_| Rational::from(rng.i64(-size..=size)) / Rational::from(rng.i64(1..=parts));
                let wishes: Vec<Rational> = self.order.iter().map(wish).collect();
                if let Outcome::Solution(found) = self.run(conditions, Some(&wishes), budget)? {
                    return Ok(Some(found));
                }
            }
            Ok(None)
        })?;
        Ok(found.flatten().unwrap_or(sample))
    }

    /// The solution in the system's own variables, after a test of every condition.
    fn point(
        &self,
        sample: &Sample,
        conditions: &[Condition],
        variables: usize,
        budget: &Budget,
    ) -> Counted<Point> {
        for condition in order::renamed(conditions, &self.order) {
            let sign = sample.sign(&condition.poly, budget)?;
            assert!(condition.signs.allows(sign), "the sample is a solution");
        }
        let mut values = vec![Univariate::default(); variables];
        for (&variable, value) in self.order.iter().zip(&sample.values) {
            values[variable] = value.to_univariate();
        }
        Ok(Point { field: sample.field.to_number_field(budget)?, values })
    }
}
