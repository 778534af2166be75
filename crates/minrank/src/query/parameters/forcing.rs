//! The forcing numbers.

use fastrand::Rng;
use minrank_exact::Watcher;
use minrank_proof::{Claim, Diagonal, Entry, Field, Force, Matrices, Pattern, Problem, Proof};
use minrank_work::Stop;

use super::least::Least;
use super::{Found, Halt, Request, listed};
use crate::pattern::dense::{Bits, Dense, size, with_dense};
use crate::pattern::forcing::hops::least_hops;
use crate::pattern::forcing::{Game, Leaf, Semidefinite, Triangular, branch, greedy};
use crate::{Error, NamedProblem};

/// `found`, once the checker agrees that the nullity is at most its value.
fn checked(
    request: &Request,
    problem: Problem,
    proof: &Proof,
    found: Found,
) -> Result<Found, Halt> {
    let claimed = request.graph.order() - found.value.unwrap_or(0);
    let pattern = Pattern::of(request.graph, &problem);
    let check =
        |watcher: Watcher| problem.check_lower(&pattern, (claimed, proof), None, Some(watcher));
    match request.checking.watch(check)?.map_err(|located| located.cause) {
        Ok(()) => Ok(found),
        Err(cause) if cause.is_limit() => Err(Halt::Stopped),
        Err(cause) => Err(Halt::Failed(Error::rejected(request.graph, cause))),
    }
}

/// All but one vertex of each class of twins. Two white twins can never be forced, and they can be
/// swapped, so some least forcing set contains these.
fn spare_twins<S: Bits>(dense: &Dense<S>) -> S {
    let twins =
        |u: usize, v: usize| (dense.maybe[u] ^ dense.maybe[v]).without(u).without(v).is_empty();
    S::of((0..dense.order).filter(|&v| (0..v).any(|u| twins(u, v))))
}

fn triangular(request: &Request, diagonal: Diagonal) -> Result<Found, Halt> {
    let problem = Problem::new(Field::Real, Matrices::Symmetric, diagonal);
    let pattern = Pattern::of(request.graph, &problem);
    let quick = greedy(&pattern, &mut Rng::with_seed(0), &request.budget);
    let searched = with_dense!(&pattern, &Dense::new(&pattern), |dense| {
        let rule = Triangular::new(dense);
        let given = if diagonal == Diagonal::Free { spare_twins(dense) } else { Bits::EMPTY };
        let least = Least::search(&rule, given, Some(problem), request);
        (rule.forces(least.set), least.lower)
    });
    let (forces, lower) = searched.unwrap_or_default();
    let forces = if forces.len() >= quick.len() { forces } else { quick };
    let mut blue = vec![true; pattern.order()];
    forces.iter().flat_map(Force::forced).for_each(|&v| blue[v] = false);
    let set = (0..pattern.order()).filter(|&v| blue[v]).collect();
    checked(request, problem, &Proof::Forcing(forces), Found::above(set, lower))
}

pub(super) fn standard(request: &Request) -> Result<Found, Halt> {
    triangular(request, Diagonal::Free)
}

pub(super) fn looped(request: &Request) -> Result<Found, Halt> {
    triangular(request, Diagonal::Loops)
}

pub(super) fn skew(request: &Request) -> Result<Found, Halt> {
    triangular(request, Diagonal::Zero)
}

pub(super) fn semidefinite(request: &Request) -> Result<Found, Halt> {
    let problem = Problem::new(Field::Real, Matrices::Psd, Diagonal::Free);
    let searched = with_dense!(request.pattern, request.dense, |dense| {
        let rule = Semidefinite(dense);
        let Least { set, lower } = Least::search(&rule, Bits::EMPTY, Some(problem), request);
        (Proof::Semidefinite(rule.forces(set)), Found::above(listed(set), lower))
    });
    let (proof, found) = searched.ok_or(Halt::Stopped)?;
    checked(request, problem, &proof, found)
}

pub(super) fn floor(request: &Request) -> Result<Found, Halt> {
    with_hops(request, NamedProblem::Xi.problem())
}

pub(super) fn semidefinite_floor(request: &Request) -> Result<Found, Halt> {
    with_hops(request, NamedProblem::Nu.problem())
}

fn with_hops(request: &Request, problem: Problem) -> Result<Found, Halt> {
    let searched = with_dense!(request.pattern, request.dense, |dense| least_hops(
        dense,
        problem.is_psd(),
        &request.budget
    ));
    let (hops, end) = searched.and_then(|(hops, end)| Some((hops?, end))).ok_or(Halt::Stopped)?;
    checked(request, problem, &hops.proof, Found::set(hops.blue, end.is_ok()))
}

/// The set is that of the tokens spent against a best opponent.
pub(super) fn game(request: &Request) -> Result<Found, Halt> {
    let mut game =
        Game::new(request.dense.ok_or(Halt::Stopped)?, request.negative, &request.budget);
    let (proof, set) = (Proof::Game(game.strategy()?), game.longest_play()?);
    let mut problem = Problem::default();
    problem.negative = Some(request.negative);
    checked(request, problem, &proof, Found::set(listed(set), true))
}

pub(super) fn enhanced(request: &Request) -> Result<Found, Halt> {
    worst_diagonal(request, false)
}

pub(super) fn odd_cycle(request: &Request) -> Result<Found, Halt> {
    worst_diagonal(request, true)
}

/// The largest forcing number over all loop graphs. Each diagonal on which a value fails gives the
/// next value to try.
fn worst_diagonal(request: &Request, odd_cycles: bool) -> Result<Found, Halt> {
    let (dense, budget) = (request.dense.ok_or(Halt::Stopped)?, &request.budget);
    let mut worst = dense.clone();
    (0..dense.order).for_each(|v| worst.set(v, v, Entry::Nonzero));
    loop {
        let least = Least::search(&Triangular::with(&worst, odd_cycles, budget)?, 0, None, request);
        let set = least.is_exact().then_some(least.set).ok_or(Stop::Time)?;
        let loops = Some(listed(worst.with_diagonal(Entry::Nonzero)));
        let proof = branch(dense, budget, &mut |case| {
            let leaf = Leaf::within(case, size(set), odd_cycles, budget)?;
            if leaf.is_none() {
                worst = case.clone();
            }
            Ok(leaf)
        })?;
        if let Some(proof) = proof {
            let found = Found { loops, ..Found::set(listed(set), true) };
            return checked(request, Problem::default(), &proof, found);
        }
    }
}
