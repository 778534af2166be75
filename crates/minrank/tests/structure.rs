//! Each strategy from structure, on its own, against known values.

use fastrand::Rng;
use minrank::graph::named;
use minrank::{Answer, Diagonal, Field, Graph, Matrices, Options, Problem, Strategy, Witness};

fn shuffled(name: &str) -> Graph {
    let graph = named(name).unwrap().unwrap();
    let mut image: Vec<usize> = (0..graph.order()).collect();
    Rng::with_seed(1).shuffle(&mut image);
    graph.relabelled(&image).unwrap()
}

fn alone(strategy: Strategy, graph: &Graph, problem: Problem) -> Answer {
    let mut options = Options::new(problem);
    // These two search until they meet a lower bound.
    let aims = matches!(strategy, Strategy::Invariant | Strategy::Border);
    let kept = |other| other == strategy || aims && other == Strategy::Forcing;
    options.without = Strategy::all().filter(|&other| !kept(other)).collect();
    options.time_limit = None;
    minrank::solve(graph, &options).unwrap()
}

fn attains(strategy: Strategy, problem: Problem, cases: &[(&str, usize)]) {
    for &(name, rank) in cases {
        assert_eq!(alone(strategy, &shuffled(name), problem).upper(), Some(rank), "{name}");
    }
}

fn over(field: Field) -> Problem {
    Problem::new(field, Matrices::Symmetric, Diagonal::Free)
}

fn semidefinite() -> Problem {
    Problem::new(Field::Real, Matrices::Psd, Diagonal::Free)
}

#[test]
fn clique_covers_settle_grids_of_cliques_cycles_and_line_graphs() {
    let cases = [
        ("supertriangle:6", 15),
        ("king:9,9", 64),
        ("complete:70", 1),
        ("cycle:100", 98),
        ("line:complete:13", 11),
    ];
    for problem in [Problem::default(), semidefinite(), over(Field::Finite(7))] {
        attains(Strategy::Cliques, problem, &cases);
    }
}

#[test]
fn overlapping_cliques_cancel_only_over_the_smallest_field() {
    let edges = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3), (0, 4), (1, 4)];
    let full_house = Graph::new(5, edges).unwrap();
    for (order, rank) in [(2, 3), (3, 2), (4, 2)] {
        let answer = alone(Strategy::Cliques, &full_house, over(Field::Finite(order)));
        assert_eq!(answer.upper(), Some(rank), "GF({order})");
    }
}

#[test]
fn multiple_eigenvalues_are_found_with_signs_and_in_number_fields() {
    let cases = [("heawood", 8), ("hypercube:4", 8), ("desargues", 12), ("paley:13", 7)];
    attains(Strategy::Spectrum, Problem::default(), &cases);
    attains(Strategy::Spectrum, semidefinite(), &[("petersen", 6)]);
    // 2 is a square modulo 7.
    attains(Strategy::Spectrum, over(Field::Finite(7)), &[("heawood", 8)]);
}

#[test]
fn products_match_the_spectra_of_their_factors() {
    let rational = [
        ("grid:10,10", 90),
        ("grid:4,9", 32),
        ("cylinder:7,3", 15),
        ("rook:4,5", 7),
        ("hypercube:7", 64),
    ];
    attains(Strategy::Product, over(Field::Rational), &rational);
    attains(
        Strategy::Product,
        Problem::default(),
        &[("torus:4,5", 12), ("cycle-by-complete:5,3", 9)],
    );
}

#[test]
fn invariant_matrices_are_made_exact() {
    for (name, rank) in [("moebius-ladder:14", 10), ("circulant:11,1,2", 7), ("dodecahedron", 14)] {
        let answer = alone(Strategy::Invariant, &shuffled(name), Problem::default());
        assert_eq!(answer.rank(), Some(rank), "{name}");
        assert!(matches!(answer.witness(), Some(Witness::Rational(_) | Witness::Algebraic(_))));
    }
}

#[test]
fn general_position_reaches_the_connectivity() {
    let cases = [("circulant:14,1,2", 10), ("wheel:20", 17), ("circulant:20,1,2,3", 14)];
    for problem in [semidefinite(), over(Field::Finite(10_007))] {
        attains(Strategy::Border, problem, &cases);
    }
}

#[test]
fn a_graph_with_a_cycle_has_nullity_two() {
    let mut rng = Rng::with_seed(2);
    for order in (5..120).step_by(14) {
        let mut edges = vec![(0, 1), (1, 2), (0, 2)];
        edges.extend((3..order).map(|v| (rng.usize(..v), v)));
        edges.extend((3..order).step_by(5).map(|v| (rng.usize(..v), v)));
        let graph = Graph::new(order, edges).unwrap();
        assert!(alone(Strategy::Flow, &graph, Problem::default()).upper().unwrap() <= order - 2);
        assert!(alone(Strategy::Flow, &graph, semidefinite()).upper().unwrap() < order);
    }
}

/// `solve` fails if the checker rejects a matrix.
#[test]
fn every_construction_passes_the_checker_in_every_variant() {
    let strategies = [
        Strategy::Cliques,
        Strategy::Product,
        Strategy::Spectrum,
        Strategy::Flow,
        Strategy::Border,
    ];
    let mut few_positive = Problem::default();
    few_positive.positive = Some(1);
    let problems = [
        semidefinite(),
        few_positive,
        over(Field::Integer),
        over(Field::Complex),
        over(Field::Finite(2)),
        over(Field::Finite(9)),
        Problem::new(Field::Complex, Matrices::Hermitian, Diagonal::Nonzero),
        Problem::new(Field::Real, Matrices::Symmetric, Diagonal::Zero),
        Problem::new(Field::Real, Matrices::Skew, Diagonal::Free),
    ];
    let atlas = (0..210).step_by(5).map(|index| format!("atlas:{index}"));
    for name in atlas.chain(["cube", "prism:5", "grid:2,3"].map(String::from)) {
        for (strategy, problem) in strategies.iter().flat_map(|&s| problems.map(|p| (s, p))) {
            let answer = alone(strategy, &shuffled(&name), problem);
            assert!(answer.upper().is_none_or(|upper| answer.lower() <= upper), "{name}");
        }
    }
}

#[test]
fn a_cover_spreads_over_a_large_grid_of_triangles() {
    attains(Strategy::Cliques, Problem::default(), &[("supertriangle:15", 105)]);
}

#[test]
fn a_short_even_cycle_takes_the_eigenvalues_of_the_other_factor() {
    attains(
        Strategy::Product,
        Problem::default(),
        &[("torus:5,6", 20), ("torus:6,8", 36), ("torus:7,8", 42)],
    );
}
