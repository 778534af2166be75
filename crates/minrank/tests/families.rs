//! Families and optima against the paper's example and against brute force.

use minrank::{Criterion, Diagonal, Families, FamilyRequest, Field, Fix, Graph, Matrices};
use minrank::{Options, Problem, Witness};
use minrank_exact::{FiniteField, Integer, Rational};
use minrank_proof::{Entry, Pattern};

type Matrix = Vec<(usize, usize, i64)>;

fn named(name: &str) -> Graph {
    minrank::graph::named(name).unwrap().unwrap()
}

/// The connected graphs of the atlas with these orders, which are at most 5.
fn connected(orders: std::ops::RangeInclusive<usize>) -> Vec<Graph> {
    let is_connected = |graph: &Graph| {
        let edges = graph.edges().iter().cycle().take(graph.order() * graph.size());
        let ends = edges.map(|(u, v)| 1 << u | 1 << v);
        let reached =
            ends.fold(1_u32, |seen, ends| if seen & ends == 0 { seen } else { seen | ends });
        reached.count_ones() as usize == graph.order()
    };
    let atlas = (1..=52).map(|number| named(&format!("atlas:{number}")));
    atlas.filter(|graph| orders.contains(&graph.order()) && is_connected(graph)).collect()
}

fn options(problem: Problem) -> Options {
    let mut options = Options::new(problem);
    options.time_limit = None;
    options
}

fn problem(field: Field, matrices: Matrices) -> Problem {
    Problem::new(field, matrices, Diagonal::Free)
}

/// Visits every matrix of the pattern with entries in `values`, given by its nonzero entries.
fn each_matrix(pattern: &Pattern, values: &[i64], mut visit: impl FnMut(&Matrix)) {
    fn fill(
        places: &[(usize, usize, Entry)],
        values: &[i64],
        matrix: &mut Matrix,
        visit: &mut dyn FnMut(&Matrix),
    ) {
        let Some((&(i, j, entry), rest)) = places.split_first() else { return visit(matrix) };
        for &value in values.iter().filter(|&&value| value != 0 || entry == Entry::Free) {
            let length = matrix.len();
            matrix.extend((value != 0).then_some((i, j, value)));
            fill(rest, values, matrix, visit);
            matrix.truncate(length);
        }
    }
    fill(&pattern.entries().collect::<Vec<_>>(), values, &mut Vec::new(), &mut visit);
}

fn rational(matrix: &Matrix) -> Vec<(usize, usize, Rational)> {
    matrix.iter().map(|&(i, j, value)| (i, j, value.into())).collect()
}

fn witness(matrix: &Matrix, problem: &Problem) -> Witness {
    let Field::Finite(order) = problem.field else { return Witness::Rational(rational(matrix)) };
    let entries = matrix.iter().map(|&(i, j, value)| (i, j, value as u32));
    Witness::Finite(FiniteField::new(order).unwrap(), entries.collect())
}

fn entry(matrix: &Matrix, place: (usize, usize)) -> i64 {
    matrix.iter().find(|entry| (entry.0, entry.1) == place).map_or(0, |entry| entry.2)
}

fn describe(graph: &Graph, problem: Problem, rank: Option<usize>, scaled: bool) -> Families {
    let mut request = FamilyRequest::default();
    (request.rank, request.scaled, request.samples) = (rank, scaled, 2);
    let all = minrank::families(graph, &request, &options(problem)).unwrap();
    assert!(all.is_complete(), "{all}");
    all
}

fn holders(all: &Families, matrix: &Matrix) -> usize {
    let matrix = rational(matrix);
    all.families().iter().filter(|family| family.contains(&matrix)).count()
}

/// A matrix on the grid is in one family if it has the rank, and otherwise in none; samples verify.
fn assert_exact(graph: &Graph, problem: Problem, all: &Families, values: &[i64]) {
    let pattern = Pattern::of(graph, &problem);
    let fits = |matrix: &Witness| {
        matrix.check(&pattern, &problem).is_ok_and(|inertia| Some(inertia.rank) <= all.rank())
    };
    each_matrix(&pattern, values, |matrix| {
        let expected = usize::from(fits(&witness(matrix, &problem)));
        assert_eq!(holders(all, matrix), expected, "{matrix:?} in {all}");
    });
    for family in all.families() {
        assert!(!family.samples().is_empty() && family.samples().iter().all(fits), "{all}");
        for sample in family.samples() {
            assert!(!matches!(sample, Witness::Rational(entries) if !family.contains(entries)));
        }
    }
    for line in all.to_records().lines() {
        minrank::verify_strictly(line.as_bytes()).unwrap();
    }
}

#[test]
fn the_families_of_p4_are_those_of_example_1() {
    let graph = Graph::new(4, [(0, 1), (1, 2), (2, 3)]).unwrap();
    let all = describe(&graph, Problem::default(), None, false);
    assert_eq!((all.rank(), all.dimension()), (Some(3), Some(6)));
    assert!(!all.families()[0].is_scaled());
    let (mut printed, mut omitted) = (0, 0);
    each_matrix(&Pattern::of(&graph, &Problem::default()), &[-2, -1, 0, 1, 2], |matrix| {
        let [a, b, c, d, e, f, g] =
            [(0, 0), (0, 1), (1, 1), (1, 2), (2, 2), (2, 3), (3, 3)].map(|p| entry(matrix, p));
        let (top, bottom) = (b * b * f * f - a * c * f * f - a * d * d * g, (b * b - a * c) * g);
        let first = bottom != 0 && e * bottom == top;
        let second = a != 0 && c * a == b * b && g == 0;
        assert_eq!(holders(&all, matrix), usize::from(first || second), "{matrix:?}");
        *if first || second { &mut printed } else { &mut omitted } += 1;
    });
    assert!(printed > 0 && omitted > 0);
}

#[test]
fn small_graphs_agree_with_brute_force() {
    for graph in connected(1..=5) {
        let values: &[i64] = match graph.order() {
            5 => &[0, 1],
            _ => &[-1, 0, 1],
        };
        let [plain, scaled] = [false, true].map(|s| describe(&graph, Problem::default(), None, s));
        assert_eq!(plain.dimension(), scaled.dimension(), "{plain}\n{scaled}");
        assert_exact(&graph, Problem::default(), &plain, values);
        assert_exact(&graph, Problem::default(), &scaled, values);
    }
}

#[test]
#[ignore = "slow"]
fn graphs_on_five_vertices_agree_with_brute_force_on_a_larger_grid() {
    let (complete, real) = (named("complete:5"), Problem::default());
    let all = describe(&complete, real, Some(3), false);
    assert_exact(&complete, real, &all, &[-1, 1]);
    assert_eq!(connected(5..=5).len(), 21);
    for graph in connected(5..=5) {
        let values: &[i64] = if graph.size() <= 5 { &[-1, 0, 1, 2] } else { &[-1, 0, 1] };
        for problem in [Problem::default(), problem(Field::Real, Matrices::Psd)] {
            assert_exact(&graph, problem, &describe(&graph, problem, None, false), values);
        }
    }
}

fn variants() -> Vec<Problem> {
    let mut one_negative = Problem::default();
    one_negative.negative = Some(1);
    vec![
        one_negative,
        problem(Field::Complex, Matrices::Symmetric),
        problem(Field::Integer, Matrices::Symmetric),
        problem(Field::Real, Matrices::Psd),
        problem(Field::Real, Matrices::Skew),
        problem(Field::Complex, Matrices::Hermitian),
        problem(Field::Complex, Matrices::HermitianPsd),
        Problem::new(Field::Real, Matrices::Symmetric, Diagonal::Zero),
        Problem::new(Field::Real, Matrices::Symmetric, Diagonal::Nonzero),
    ]
}

#[test]
fn variants_and_higher_ranks_agree_with_brute_force() {
    for problem in variants() {
        for graph in connected(2..=4) {
            assert_exact(&graph, problem, &describe(&graph, problem, None, false), &[-1, 0, 1]);
        }
        for (graph, rank) in [(named("path:3"), 3), (named("complete:3"), 2)] {
            let all = describe(&graph, problem, Some(rank), false);
            assert_exact(&graph, problem, &all, &[-1, 0, 1, 2]);
        }
    }
}

#[test]
fn ranks_far_above_the_forcing_bound_agree_with_brute_force() {
    let (graph, problem) = (named("complete:5"), Problem::default());
    let all = describe(&graph, problem, Some(3), false);
    assert_eq!(all.dimension(), Some(12));
    assert_exact(&graph, problem, &all, &[0, 1]);
}

#[test]
fn dimensions_are_those_of_the_matrices() {
    // A complete graph is dense among the n × n matrices of rank r, whose dimensions are classical.
    for (matrices, field, dimension) in [
        (Matrices::Symmetric, Field::Real, 5),
        (Matrices::Psd, Field::Real, 5),
        (Matrices::Skew, Field::Real, 3),
        (Matrices::HermitianPsd, Field::Complex, 8),
    ] {
        for scaled in [false, true] {
            let all = describe(&named("complete:3"), problem(field, matrices), Some(2), scaled);
            assert_eq!(all.dimension(), Some(dimension), "{all}");
        }
    }
}

#[test]
fn finite_fields_have_the_counts_of_brute_force() {
    use minrank_exact::Field as _;
    let graphs = connected(1..=3).into_iter().chain([named("cycle:4"), named("atlas:5")]);
    for (graph, order) in graphs.flat_map(|graph| [2, 3, 4, 5].map(|q| (graph.clone(), q))) {
        for matrices in [Matrices::Symmetric, Matrices::Skew] {
            let problem = problem(Field::Finite(order), matrices);
            let (pattern, field) =
                (Pattern::of(&graph, &problem), FiniteField::new(order).unwrap());
            if graph.order() == 4 && order == 5 {
                continue;
            }
            let all = describe(&graph, problem, None, false);
            let (mut count, mut orbits) = (0, std::collections::BTreeSet::new());
            each_matrix(&pattern, &(0..i64::from(order)).collect::<Vec<_>>(), |matrix| {
                if Some(witness(matrix, &problem).check(&pattern, &problem).unwrap().rank)
                    == all.rank()
                {
                    let image = |code: u32| -> Vec<_> {
                        let scale = |v: usize| 1 + code / (order - 1).pow(v as u32) % (order - 1);
                        let times = |i, j, x| field.mul(&field.mul(&scale(i), &scale(j)), &x);
                        matrix.iter().map(|&(i, j, x)| (i, j, times(i, j, x as u32))).collect()
                    };
                    orbits.insert((0..(order - 1).pow(graph.order() as u32)).map(image).min());
                    count += 1;
                }
            });
            let classes = all.classes().unwrap();
            assert_eq!(classes.matrices(), &Integer::from(count), "{all}");
            assert_eq!(classes.representatives().len(), orbits.len(), "{all}");
        }
    }
}

#[test]
fn a_stopped_search_claims_nothing() {
    let mut options = Options::default();
    options.interrupt = Some(std::sync::Arc::new(true.into()));
    let graph = named("petersen");
    assert!(!minrank::families(&graph, &FamilyRequest::default(), &options).unwrap().is_complete());
    assert!(!minrank::optimize(&graph, Criterion::Diagonal, &[], &options).unwrap().is_proved());
}

/// Compares an optimum with the best on a grid, which is known to be wide enough.
fn assert_optimal(
    graph: &Graph,
    problem: Problem,
    criterion: Criterion,
    fixes: &[&str],
    values: &[i64],
) {
    let fixes: Vec<Fix> = fixes.iter().map(|text| Fix::parse(text, graph).unwrap()).collect();
    let optimum = minrank::optimize(graph, criterion, &fixes, &options(problem)).unwrap();
    let (pattern, rank) = (Pattern::of(graph, &problem), optimum.answer().rank());
    let value = |matrix: &Matrix| {
        let is_fixed =
            fixes.iter().all(|fix| Rational::from(entry(matrix, fix.place)) == fix.value);
        let inertia = is_fixed.then(|| witness(matrix, &problem).check(&pattern, &problem))?.ok();
        inertia.filter(|inertia| Some(inertia.rank) == rank).map(|inertia| match criterion {
            Criterion::Entries => {
                matrix.iter().map(|e| e.2.unsigned_abs() as usize).max().unwrap_or(0)
            }
            Criterion::Diagonal => matrix.iter().filter(|entry| entry.0 == entry.1).count(),
            _ => inertia.negative,
        })
    };
    let mut best = None;
    each_matrix(&pattern, values, |matrix| best = best.into_iter().chain(value(matrix)).min());
    assert_eq!((optimum.value(), optimum.is_proved()), (best, true), "{optimum}");
    assert_eq!(&minrank::verify_strictly(optimum.to_json().as_bytes()).unwrap(), optimum.answer());
}

const CRITERIA: [Criterion; 3] = [Criterion::Entries, Criterion::Diagonal, Criterion::Negative];

#[test]
fn optima_agree_with_brute_force() {
    for criterion in CRITERIA {
        for graph in connected(1..=4) {
            let values: &[i64] =
                if graph.size() <= 4 { &[-2, -1, 0, 1, 2] } else { &[-1, 0, 1, 2] };
            assert_optimal(&graph, Problem::default(), criterion, &[], values);
        }
        for problem in
            variants().into_iter().filter(|p| minrank::check_optimize(p, criterion).is_ok())
        {
            for graph in connected(2..=3) {
                assert_optimal(&graph, problem, criterion, &[], &[-2, -1, 0, 1, 2]);
            }
        }
    }
}

#[test]
fn optima_with_fixed_entries_agree_with_brute_force() {
    let fixes: [&[&str]; 5] =
        [&["0,0=0"], &["0,0=-1"], &["0,1=2"], &["0,0=1", "1,1=-1"], &["0,0=1", "0,1=2", "1,1=4"]];
    for (criterion, fixes) in CRITERIA.into_iter().flat_map(|c| fixes.map(|f| (c, f))) {
        for graph in ["path:2", "path:3", "complete:3"].map(named) {
            for problem in [Problem::default(), problem(Field::Real, Matrices::Psd)] {
                if minrank::check_optimize(&problem, criterion).is_ok() {
                    assert_optimal(&graph, problem, criterion, fixes, &[-4, -2, -1, 0, 1, 2, 3, 4]);
                }
            }
        }
    }
    for graph in ["path:4", "cycle:4", "complete:4"].map(named) {
        for fixes in [&[][..], &["0,0=2"], &["0,0=1", "0,1=2", "1,1=2"]] {
            let problem = problem(Field::Finite(3), Matrices::Symmetric);
            assert_optimal(&graph, problem, Criterion::Diagonal, fixes, &[0, 1, 2]);
        }
    }
}

#[test]
fn fixes_are_read_by_label_and_refused_with_a_reason() {
    let graph = named("path:3").with_labels(["x", "y,z", "0"].map(String::from).to_vec()).unwrap();
    let run = |texts: &[&str], criterion| {
        let fixes =
            texts.iter().map(|text| Fix::parse(text, &graph)).collect::<Result<Vec<_>, _>>()?;
        minrank::optimize(&graph, criterion, &fixes, &options(Problem::default()))
    };
    let optimum = run(&["0,y,z=1/3", "x,x=-5/2"], Criterion::Negative).unwrap();
    let Some(Witness::Rational(entries)) = optimum.answer().witness() else { panic!("{optimum}") };
    assert!(entries.contains(&(1, 2, Rational::ONE / Rational::from(3))), "{optimum}");
    assert_eq!((optimum.value(), optimum.is_proved()), (Some(1), true));
    for (texts, cause) in [
        (&["x,0=1"][..], "has a zero there"),
        (&["x,y,z=0"], "is nonzero there"),
        (&["x,1=1"], "no vertex `1`"),
        (&["x=1"], "expected I,J=VALUE"),
        (&["x,x=1/2"], "integers"),
        (&["x,y,z=1", "y,z,x=2"], "already fixed"),
    ] {
        let error = run(texts, Criterion::Entries).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}");
    }
    let finite = problem(Field::Finite(3), Matrices::Skew);
    assert!(CRITERIA.iter().all(|&criterion| minrank::check_optimize(&finite, criterion).is_err()));
}
