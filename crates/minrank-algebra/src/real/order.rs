//! Orders in which to give the variables their values. The order changes the time of a search by
//! orders of magnitude, and never its verdict.

use std::collections::BTreeMap;

use minrank_exact::Monomial;
use minrank_proof::algebra::{Condition, Signs};
use minrank_work::{Budget, Counted};

use crate::sparse;

/// How one variable occurs in one condition.
#[derive(Clone, Copy)]
struct Occurrence {
    condition: usize,
    in_equation: bool,
    degree: usize,
    /// The total degree of its leading coefficient.
    head_degree: usize,
    /// The terms that contain it: their number and their largest total degree.
    terms: usize,
    term_degree: usize,
}

/// Scores a variable by its occurrences in the conditions that no later variable has claimed, and
/// by all its occurrences. The variable with the least score goes last, to be projected first.
type Score = fn(&[Occurrence], &[Occurrence]) -> [usize; 4];

const SCORES: [Score; 3] = [solved_by_equation, lowest_degree, fewest_conditions];

/// A variable that an equation gives rationally keeps the sample rational and the resultants small.
fn solved_by_equation(open: &[Occurrence], all: &[Occurrence]) -> [usize; 4] {
    let equations = open.iter().filter(|o| o.in_equation);
    let easiest = equations.map(|o| (o.degree, o.head_degree.min(1))).min();
    let (degree, head) = easiest.unwrap_or((usize::MAX, 0));
    let [largest, _, terms, _] = lowest_degree(open, all);
    [degree, head + open.len(), largest, terms]
}

/// The heuristic of Brown's ISSAC 2004 tutorial.
fn lowest_degree(_: &[Occurrence], all: &[Occurrence]) -> [usize; 4] {
    let largest = |of: fn(&Occurrence) -> usize| all.iter().map(of).max().unwrap_or(0);
    let terms = all.iter().map(|o| o.terms).sum();
    [largest(|o| o.degree), largest(|o| o.term_degree), terms, 0]
}

/// Leaves as many conditions as possible to prune the early levels.
fn fewest_conditions(open: &[Occurrence], all: &[Occurrence]) -> [usize; 4] {
    let degrees = |list: &[Occurrence]| list.iter().map(|o| o.degree).sum();
    [usize::from(open.is_empty()), degrees(open), degrees(all), 0]
}

/// A few distinct orders of the variables that occur, the most promising first.
pub(super) fn candidates(conditions: &[Condition], budget: &Budget) -> Counted<Vec<Vec<usize>>> {
    let mut occurrences = BTreeMap::<usize, Vec<Occurrence>>::new();
    for (condition, Condition { poly, signs }) in conditions.iter().enumerate() {
        for variable in poly.variables() {
            budget.spend(poly.terms().len() as u64)?;
            let degree = poly.degree_in(variable);
            let monomials = || poly.terms().iter().map(|term| &term.0);
            let containing = || monomials().filter(|m| m.exponent(variable) > 0);
            let leading = monomials().filter(|m| m.exponent(variable) == degree);
            occurrences.entry(variable).or_default().push(Occurrence {
                condition,
                in_equation: *signs == Signs::ZERO,
                degree,
                head_degree: leading.map(Monomial::degree).max().unwrap_or(degree) - degree,
                terms: containing().count(),
                term_degree: containing().map(Monomial::degree).max().unwrap_or(0),
            });
        }
    }
    let mut orders = Vec::new();
    for score in SCORES {
        let (mut left, mut order) = (occurrences.clone(), Vec::new());
        let mut claimed = vec![false; conditions.len()];
        while let Some((&variable, _)) = left.iter().rev().min_by_key(|(_, all)| {
            let open = all.iter().filter(|o| !claimed[o.condition]);
            score(&open.copied().collect::<Vec<_>>(), all)
        }) {
            budget.spend(left.values().map(|all| all.len() as u64).sum())?;
            for occurrence in left.remove(&variable).unwrap_or_default() {
                claimed[occurrence.condition] = true;
            }
            order.push(variable);
        }
        order.reverse();
        if !orders.contains(&order) {
            orders.push(order);
        }
    }
    Ok(orders)
}

/// The conditions with each variable renamed to its place in an order.
pub(super) fn renamed(conditions: &[Condition], order: &[usize]) -> Vec<Condition> {
    let place =
        |v| order.iter().position(|&other| other == v).expect("the order has every variable");
    conditions.iter().map(|c| Condition::new(sparse::renamed(&c.poly, place), c.signs)).collect()
}
