//! Narrows the quantities of a condition, cheapest first and with growing work, until they settle it.

use itertools::Itertools;
use minrank_graph::{Graph, MAX_SIZE};
use minrank_work::{Budget, Stop};

use super::Condition;
use super::expression::Interval;
use super::finding::{Evidence, Finding};
use super::names::{Count, Quantity, Source};
use crate::error::refuse;
use crate::query::parameters::{self, Kind};
use crate::query::solve::solve_for;
use crate::search::{Context, Goal};
use crate::strategy::SCHEDULE;
use crate::{Error, Options, tuning};

/// What is known of one graph. The lists follow the condition's quantities.
pub(crate) struct Inquiry<'a> {
    graph: &'a Graph,
    complement: Option<Graph>,
    condition: &'a Condition,
    options: &'a Options,
    budget: Budget,
    checking: Budget,
    known: Vec<Interval>,
    evidence: Vec<Option<Evidence>>,
}

/// Works until the condition is settled or nothing is left to try. With a `ration`, no search gets
/// more work than that.
pub(crate) fn inquire<'a>(
    graph: &'a Graph,
    condition: &'a Condition,
    options: &'a Options,
    ration: Option<u64>,
) -> Result<Inquiry<'a>, Error> {
    let mut inquiry = Inquiry {
        graph,
        complement: None,
        condition,
        options,
        budget: options.budget(),
        checking: options.checking(),
        known: priors(graph, condition),
        evidence: vec![None; condition.quantities.len()],
    };
    // Those that more work may narrow.
    let cost = |&place: &usize| condition.quantities[place].cost();
    let mut live = (0..condition.quantities.len()).sorted_by_key(cost).collect_vec();
    let mut work = tuning::FIND_WORK;
    loop {
        for turn in 0..live.len() {
            let place = live[turn];
            if !inquiry.is_open(place) {
                continue;
            } else if inquiry.stop().is_some() {
                return Ok(inquiry);
            }
            let is_alone = || live.iter().all(|&other| other == place || !inquiry.is_open(other));
            if work > tuning::FIND_WORK && ration.is_none() && is_alone() && inquiry.is_sharp(place)
            {
                // Only a search with no limit on its work can use several threads.
                inquiry.narrow(place, u64::MAX)?;
                return Ok(inquiry);
            }
            inquiry.narrow(place, work)?;
        }
        live.retain(|&place| inquiry.is_open(place));
        let more = work.checked_mul(tuning::FIND_GROWTH);
        match more.filter(|&more| !live.is_empty() && ration.is_none_or(|most| more <= most)) {
            Some(more) => work = more,
            None => return Ok(inquiry),
        }
    }
}

/// What is known before any search. A rank of n + 1 says that there is no matrix, as in a record.
fn priors(graph: &Graph, condition: &Condition) -> Vec<Interval> {
    let order = graph.order() as i128;
    let prior = |quantity: &Quantity| match quantity.source {
        Source::Count(count) => Interval::point(count.of(graph, quantity.complement)),
        Source::Rank(_) => Interval { low: 0, high: order + 1 },
        Source::Parameter(..) => Interval { low: 0, high: order * order },
    };
    condition.quantities.iter().map(prior).collect()
}

impl Inquiry<'_> {
    /// The truth of the condition, if it is settled.
    pub fn holds(&self) -> Option<bool> {
        self.condition.test.truth(&self.known)
    }

    /// The time limit or an interrupt, if one has come.
    pub fn stop(&self) -> Option<Stop> {
        self.budget.poll().err()
    }

    pub fn finding(self) -> Finding {
        let note = self.holds().is_none().then(|| self.why_open());
        let priors = priors(self.graph, self.condition);
        Finding::new(self.graph, self.condition, &priors, self.known, self.evidence, note)
    }

    fn why_open(&self) -> String {
        let mut open = (0..self.known.len()).filter(|&place| self.is_open(place)).peekable();
        if open.peek().is_none() {
            return "a value in the condition does not fit in 128 bits".to_owned();
        } else if let Some(stop) = self.stop() {
            return stop.to_string();
        }
        let note = open.find_map(|place| match &self.evidence[place] {
            Some(Evidence::Rank(answer)) => answer.note(),
            _ => None,
        });
        note.unwrap_or("the search can go no further on this graph within its limits").to_owned()
    }

    fn is_open(&self, place: usize) -> bool {
        !self.known[place].is_point() && self.condition.test.depends_on(place, &self.known)
    }

    /// Whether the condition would be settled if one quantity were known to lie in this interval.
    fn would_settle(&mut self, place: usize, low: i128, high: i128) -> bool {
        let own = std::mem::replace(&mut self.known[place], Interval { low, high });
        let settles = self.holds().is_some();
        self.known[place] = own;
        settles
    }

    /// The ranks that are in question. A matrix of the first settles the condition or the rank, and
    /// so does a proof that none has the last.
    fn ranks(&mut self, place: usize) -> (i128, i128) {
        let Interval { low, high } = self.known[place];
        let first = last_such(low, high - 1, |rank| self.would_settle(place, low, rank));
        let beyond = -last_such(-high, -first - 1, |rank| self.would_settle(place, -rank, high));
        (first, beyond - 1)
    }

    /// Whether this is a rank whose search ends no later than the condition is settled. That is not
    /// so if it may come to lie between two values that matter, as in `mr == 3 or mr == 30`.
    fn is_sharp(&mut self, place: usize) -> bool {
        matches!(self.condition.quantities[place].source, Source::Rank(_)) && {
            let (first, last) = self.ranks(place);
            last - first < tuning::FIND_SCAN
                && (first + 1..last).all(|rank| !self.would_settle(place, rank, rank + 1))
        }
    }

    /// The graph of a quantity.
    fn subject(&self, place: usize) -> &Graph {
        let complement = self.complement.as_ref();
        complement.filter(|_| self.condition.quantities[place].complement).unwrap_or(self.graph)
    }

    /// Searches afresh with this much work, and keeps the better of each bound.
    fn narrow(&mut self, place: usize, work: u64) -> Result<(), Error> {
        let (quantity, options) = (&self.condition.quantities[place], self.options);
        if quantity.complement && self.complement.is_none() {
            if Count::Size.of(self.graph, true) > MAX_SIZE as i128 {
                refuse!("the complement has more than the limit of {MAX_SIZE} edges");
            }
            self.complement = Some(self.graph.complement());
        }
        let (budget, mut own) = (self.budget.clone(), self.known[place]);
        budget.limit(work);
        let evidence = match quantity.source {
            Source::Count(_) => return Ok(()),
            Source::Rank(problem) => {
                let (first, last) = self.ranks(place);
                let goal = Goal::Among(first as usize, last as usize);
                let context =
                    Context::new(SCHEDULE, options, options.seed, budget, self.checking.clone());
                let mut answer = solve_for(self.subject(place), problem, goal, options, &context)?;
                if let Some(Evidence::Rank(earlier)) = self.evidence[place].take() {
                    answer = answer.joined(earlier);
                }
                own.low = answer.lower() as i128;
                own.high = answer.upper().map_or(own.high, |rank| rank as i128);
                Evidence::Rank(answer)
            }
            Source::Parameter(row, negative) => {
                let row = &parameters::TABLE[row];
                let found = row.alone(self.subject(place), negative, budget, &self.checking)?;
                let Some(value) = found.value.map(|value| value as i128) else { return Ok(()) };
                own = match row.kind {
                    _ if found.exact => Interval::point(value),
                    Kind::Greatest if value > own.low => Interval { low: value, ..own },
                    Kind::Forcing | Kind::Least if value < own.high => {
                        Interval { high: value, ..own }
                    }
                    _ => return Ok(()),
                };
                Evidence::Parameter(found)
            }
        };
        (self.known[place], self.evidence[place]) = (own, Some(evidence));
        Ok(())
    }
}

/// The last number up to `high` that passes a test, or else `low`. Those that pass come first.
fn last_such(mut low: i128, mut high: i128, mut passes: impl FnMut(i128) -> bool) -> i128 {
    while low < high {
        let middle = high - (high - low) / 2;
        if passes(middle) { low = middle } else { high = middle - 1 }
    }
    low
}
