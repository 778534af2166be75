//! The checker's own reasoning, against matrices and graphs that are known in full.

use fastrand::Rng;
use minrank_core::Graph;
use minrank_exact::{Field, FiniteField, Poly, Rational, Rationals};
use minrank_proof::model::{Encoding, Model};
use minrank_proof::{Entry, Known, Partial, Pattern, Proof, lower_bound};
use serde_json::json;

use crate::problem;

fn places(order: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..order).flat_map(move |i| (0..order).map(move |j| (i, j)))
}

#[test]
fn what_is_known_after_each_pivot_holds_for_the_true_matrix() {
    const ORDER: usize = 4;
    let (mut rng, field) = (Rng::with_seed(1), FiniteField::new(5).unwrap());
    for class in ["symmetric", "skew"].repeat(150) {
        let (skew, mut matrix) = (class == "skew", [[0; ORDER]; ORDER]);
        for (i, j) in places(ORDER).filter(|&(i, j)| i < j || i == j && !skew) {
            matrix[i][j] = rng.u32(..7).saturating_sub(2);
            matrix[j][i] = if skew { field.neg(&matrix[i][j]) } else { matrix[i][j] };
        }
        let upper = || places(ORDER).filter(|(i, j)| i <= j);
        let mut entry = |value| match (rng.u8(..4), value) {
            (0, _) => Entry::Free,
            (_, 0) => Entry::Zero,
            _ => Entry::Nonzero,
        };
        let pattern = Pattern::new(ORDER, upper().map(|(i, j)| (i, j, entry(matrix[i][j]))));
        let problem = problem(json!({"field": "GF(5)", "matrices": class}));
        let mut partial = Partial::new(&pattern, &problem, &field, &[]).unwrap();
        for (i, j) in upper().filter(|_| rng.bool()) {
            partial.set(i, j, Known::Value(matrix[i][j]));
        }
        for _ in 0..6 {
            let (row, column, old) = (rng.usize(..ORDER), rng.usize(..ORDER), matrix);
            if partial.pivot(row, column) {
                let inverse = field.inverse(&old[row][column]).unwrap();
                for (i, j) in places(ORDER) {
                    let term = field.mul(&field.mul(&old[i][column], &inverse), &old[row][j]);
                    matrix[i][j] = field.sub(&old[i][j], &term);
                }
            }
            for (i, j) in places(ORDER) {
                match partial.get(i, j) {
                    Known::Value(value) => assert_eq!(matrix[i][j], value),
                    known => assert!(matrix[i][j] != 0 || !known.is_nonzero()),
                }
            }
        }
    }
}

#[test]
fn a_pivot_fills_a_zero_with_what_is_known_of_its_two_neighbours() {
    let (field, problem) = (FiniteField::new(5).unwrap(), problem(json!({"field": "GF(5)"})));
    let row = [(0, 0, Entry::Nonzero), (0, 1, Entry::Nonzero), (0, 2, Entry::Free)];
    let mut partial = Partial::new(&Pattern::new(3, row), &problem, &field, &[]).unwrap();
    assert!(partial.pivot(0, 0));
    assert_eq!([partial.get(1, 1), partial.get(1, 2)], [Known::Nonzero, Known::Nothing]);
}

#[test]
fn semidefinite_forces_are_accepted_exactly_if_the_rule_allows_them() {
    const ORDER: usize = 9;
    let (mut rng, problem) = (Rng::with_seed(2), problem(json!({"matrices": "psd"})));
    let mut seen = [0, 0];
    for _ in 0..300 {
        let edges: Vec<_> = places(ORDER).filter(|(i, j)| i < j && rng.u8(..3) == 0).collect();
        let joined = |u: usize, v: usize| edges.contains(&(u.min(v), u.max(v)));
        let pattern = Pattern::of(&Graph::new(ORDER, edges.clone()).unwrap(), &problem);
        // The forces are chosen from the last to the first, and kept if they are allowed.
        let mut forces: Vec<(usize, usize)> = Vec::new();
        for _ in 0..60 {
            let (u, v) = (rng.usize(..ORDER), rng.usize(..ORDER));
            let white = |w| forces.iter().any(|force| force.1 == w);
            if white(v) || !joined(u, v) {
                continue;
            }
            let mut component = vec![v];
            while let Some(w) = (0..ORDER).find(|&w| {
                white(w) && !component.contains(&w) && component.iter().any(|&c| joined(c, w))
            }) {
                component.push(w);
            }
            let allowed = component[1..].iter().all(|&w| w != u && !joined(u, w));
            let tried = [&[(u, v)], &forces[..]].concat();
            let result = lower_bound(&pattern, &problem, &Proof::Semidefinite(tried.clone()), None);
            assert_eq!(result.ok(), allowed.then_some(tried.len()), "{edges:?} {tried:?}");
            seen[usize::from(allowed)] += 1;
            forces = if allowed { tried } else { forces };
        }
    }
    assert!(seen.iter().all(|&count| count > 500), "{seen:?}");
}

#[test]
fn a_hermitian_matrix_solves_the_system_for_its_rank_and_not_that_below() {
    const ORDER: usize = 4;
    let (mut rng, problem) =
        (Rng::with_seed(3), problem(json!({"field": "C", "matrices": "hermitian"})));
    let pattern = Pattern::new(ORDER, places(ORDER).map(|(i, j)| (i, j, Entry::Free)));
    for rank in 1..ORDER {
        // The sum of u·u* over some vectors u of Gaussian integers.
        let mut matrix = [[[0; 2]; ORDER]; ORDER];
        for _ in 0..rank {
            let u = [(); ORDER].map(|()| (rng.i32(-9..10), rng.i32(-9..10)));
            for (i, j) in places(ORDER) {
                matrix[i][j][0] += u[i].0 * u[j].0 + u[i].1 * u[j].1;
                matrix[i][j][1] += u[i].1 * u[j].0 - u[i].0 * u[j].1;
            }
        }
        let upper = || places(ORDER).filter(|(i, j)| i <= j);
        let unknowns =
            upper().flat_map(|(i, j)| matrix[i][j].into_iter().take(1 + usize::from(i < j)));
        let point: Vec<Rational> = unknowns.map(Rational::from).collect();
        for most in [rank - 1, rank] {
            let model = Model::new(&pattern, &problem, most, &Encoding::Paper, &|_| true).unwrap();
            let holds =
                model.system.conditions.iter().all(|line| line.holds_at(&Rationals, &point));
            assert_eq!(holds, most == rank);
            let at = |poly: &Poly| poly.evaluate(&Rationals, &point);
            let described =
                model.entries.iter().map(|e| (e.place, [at(&e.real), at(&e.imaginary)]));
            assert!(described.eq(upper().map(|(i, j)| ((i, j), matrix[i][j].map(Rational::from)))));
        }
    }
}
