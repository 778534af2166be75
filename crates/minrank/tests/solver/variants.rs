//! The variants against each other, and against planted matrices.

use fastrand::Rng;
use minrank::{Graph, Options, Strategy, Witness};

use crate::{adjacent, atlas, cases, decided, edges, graph, problem, random_graph, rank, shuffled};

#[test]
fn a_larger_set_of_matrices_has_no_larger_rank() {
    let mut rng = Rng::with_seed(1);
    for _ in cases(150) {
        let graph = random_graph(rng.usize(..9), &mut rng);
        let [c, r, q, z, psd, hermitian, hermitian_psd] =
            ["C", "R", "Q", "Z", "R psd", "C hermitian", "C hermitian-psd"]
                .map(|words| rank(&graph, words));
        assert!(c <= r && r <= q && q == z && r <= psd, "{}", graph.encode());
        assert!(
            hermitian <= r && hermitian <= hermitian_psd && hermitian_psd <= psd,
            "{}",
            graph.encode()
        );
        assert_eq!(rank(&graph, "R skew") % 2, 0);
    }
}

#[test]
fn the_free_diagonal_is_the_least_over_all_loop_patterns() {
    for graph in atlas(5) {
        let order = graph.order();
        let looped = |loops: usize| {
            Graph::new(
                order,
                edges(&graph).chain((0..order).filter(|v| loops >> v & 1 == 1).map(|v| (v, v))),
            )
            .unwrap()
        };
        for field in ["R", "GF(3)"] {
            let ranks: Vec<usize> = (0..1 << order)
                .map(|loops| rank(&looped(loops), &format!("{field} symmetric loops")))
                .collect();
            assert_eq!(ranks.iter().min(), Some(&rank(&graph, field)));
            assert_eq!(ranks[0], rank(&graph, &format!("{field} symmetric zero")));
            assert_eq!(ranks[ranks.len() - 1], rank(&graph, &format!("{field} symmetric nonzero")));
        }
    }
}

#[test]
fn no_lower_bound_beats_a_planted_matrix() {
    let mut rng = Rng::with_seed(2);
    for _ in cases(300) {
        let (order, planted) = (rng.usize(1..11), rng.usize(1..6));
        let negative = rng.usize(..=planted);
        let vectors: Vec<Vec<i32>> =
            (0..order).map(|_| (0..planted).map(|_| rng.i32(-1..2)).collect()).collect();
        let entry = |i: usize, j: usize| {
            (0..planted)
                .map(|k| vectors[i][k] * vectors[j][k] * if k < negative { -1 } else { 1 })
                .sum::<i32>()
        };
        let (words, modulus) = [
            ("R", 1_000),
            ("R symmetric loops", 1_000),
            ("C", 1_000),
            ("GF(2) symmetric loops", 2),
            ("GF(3)", 3),
        ][rng.usize(..5)];
        let pairs = (0..order).flat_map(|j| (0..=j).map(move |i| (i, j)));
        let graph = Graph::new(order, pairs.filter(|&(i, j)| entry(i, j) % modulus != 0)).unwrap();
        let mut options = Options::new(problem(words));
        options.problem.negative = (words == "R" && negative < 2).then_some(negative);
        assert!(decided(&graph, &options).lower() <= planted, "{} {words}", graph.encode());
    }
}

#[test]
fn no_strategy_seed_or_labelling_changes_the_rank() {
    let mut rng = Rng::with_seed(3);
    let beyond_forcing =
        ["complete-multipartite:3,3,3", "sun:5", "H?ABCfI", "I?`adJBv?", "ICzvbp}xo"].map(graph);
    let random: Vec<Graph> = cases(12).map(|_| random_graph(rng.usize(4..9), &mut rng)).collect();
    for graph in beyond_forcing.iter().chain(&random) {
        for words in if graph.order() < 9 {
            &["R", "R psd", "GF(3)", "R symmetric zero"][..]
        } else {
            &["R"]
        } {
            let expected = rank(graph, words);
            for strategy in Strategy::all() {
                let mut options = Options::new(problem(words));
                (options.without, options.seed) = (vec![strategy], rng.u64(..));
                // Without a complete strategy the answer may stay an interval.
                let complete = ![Strategy::Algebra, Strategy::Exhaust].contains(&strategy);
                if !complete {
                    options.time_limit = Some(std::time::Duration::from_millis(100));
                }
                let answer = minrank::solve(&shuffled(graph, &mut rng), &options).unwrap();
                assert!(answer.lower() <= expected && Some(expected) <= answer.upper(), "{answer}");
                assert!(answer.is_decided() || !complete, "without {strategy}: {answer}");
            }
        }
    }
}

#[test]
fn the_rank_depends_on_the_field_and_the_class() {
    let ranks = |name, words: &[&str]| {
        words.iter().map(|words| rank(&graph(name), words)).collect::<Vec<_>>()
    };
    assert_eq!(ranks("ICzvbp}xo", &["R", "C"]), [4, 3]);
    assert_eq!(
        ranks("complete-multipartite:3,3,3", &["R", "C", "GF(2)", "C hermitian"]),
        [3, 3, 2, 2]
    );
    assert_eq!(
        ranks("complete-multipartite:2,2,2,1", &["R", "GF(2)", "GF(3)", "GF(5)", "GF(65537)"]),
        [2, 4, 3, 2, 2]
    );
    assert_eq!(ranks("moebius-ladder:8", &["R", "R psd"]), [4, 5]);
}

#[test]
fn an_irrational_configuration_leaves_the_rationals_open() {
    let perles = graph("Q??????KzZNofgnOYkEu?xoBi_?");
    let real = decided(&perles, &Options::new(problem("R symmetric zero")));
    assert!(real.rank() == Some(6) && matches!(real.witness(), Some(Witness::Algebraic(_))));
    let rational = minrank::solve(&perles, &Options::new(problem("Q symmetric zero"))).unwrap();
    assert_eq!((rational.lower(), rational.upper()), (6, Some(8)));
    assert!(rational.note().unwrap().contains("attained over R"));
}

#[test]
fn a_pattern_may_have_no_matrix() {
    for name in ["path:2", "petersen", "path:100"] {
        for words in ["R psd zero", "C hermitian-psd zero", "Q psd loops"] {
            assert!(decided(&graph(name), &Options::new(problem(words))).is_impossible());
        }
    }
    assert_eq!(rank(&graph("empty:3"), "R psd zero"), 0);
}

#[test]
fn inertia_sets_agree_with_the_ranks_and_with_sampled_matrices() {
    let mut rng = Rng::with_seed(4);
    for graph in atlas(6) {
        let (set, order) = (minrank::inertia(&graph, &Options::default()).unwrap(), graph.order());
        let points = (0..=order).flat_map(|p| (0..=order - p).map(move |q| (p, q)));
        let inside: Vec<_> =
            points.filter(|&(p, q)| set.contains(p, q).expect("decided")).collect();
        assert!(set.is_decided());
        for negative in 0..3 {
            let mut options = Options::default();
            options.problem.negative = Some(negative);
            let least = inside.iter().filter(|point| point.1 <= negative).map(|(p, q)| p + q).min();
            assert_eq!(decided(&graph, &options).rank(), least);
        }
        for _ in cases(50) {
            let mut matrix = vec![0; order * order];
            (0..order).for_each(|v| matrix[v * order + v] = rng.i64(-1..3));
            for (i, j) in edges(&graph) {
                matrix[i * order + j] = [-1, 1][rng.usize(..2)];
                matrix[j * order + i] = matrix[i * order + j];
            }
            let sample = minrank_exact::small_inertia(&mut matrix, order).unwrap();
            assert!(inside.contains(&(sample.positive(), sample.negative)));
        }
    }
}

/// With one negative eigenvalue, the vertices are null vectors of a Lorentzian form, and two of
/// those are orthogonal only if they are parallel.
#[test]
fn one_negative_eigenvalue_and_a_zero_diagonal_need_a_complete_multipartite_graph() {
    let mut options = Options::new(problem("R symmetric zero"));
    options.problem.negative = Some(1);
    for graph in atlas(6) {
        let joined: Vec<usize> =
            (0..graph.order()).filter(|&v| edges(&graph).any(|(i, j)| i == v || j == v)).collect();
        let splits =
            |(i, j)| joined.iter().all(|&v| adjacent(&graph, v, i) || adjacent(&graph, v, j));
        let exists = decided(&graph, &options).upper().is_some();
        assert_eq!(exists, edges(&graph).all(splits), "{}", graph.encode());
    }
}

#[test]
fn cases_on_the_signs_agree_with_algebra() {
    let mut rng = Rng::with_seed(9);
    let ladder = graph("moebius-ladder:8");
    let (mut signs, mut algebra) = (Options::new(problem("R psd")), Options::new(problem("R psd")));
    (signs.without, algebra.without) = (vec![Strategy::Algebra], vec![Strategy::Balance]);
    for case in cases(6) {
        // The ladder, with a new vertex on one edge or beside it.
        let (u, v) = edges(&ladder).nth(rng.usize(..12)).unwrap();
        let kept = edges(&ladder).filter(|&edge| case % 2 == 0 || edge != (u, v));
        let graph = shuffled(&Graph::new(9, kept.chain([(u, 8), (v, 8)])).unwrap(), &mut rng);
        assert_eq!(decided(&graph, &signs).rank(), decided(&graph, &algebra).rank());
    }
}

/// The search is on [0 B; Bᵀ 0], whose rank is twice that of B.
#[test]
fn an_interval_on_the_way_holds_the_rank_of_a_general_matrix() {
    let (sender, intervals) = std::sync::mpsc::channel();
    let mut options = Options::new(problem("R general"));
    options.reports_intervals = true;
    options.observer = Some(minrank::Observer::new(move |event| {
        if let minrank::Event::Checked { answer } = event {
            sender.send((answer.lower(), answer.upper())).unwrap();
        }
    }));
    let rank = minrank::solve(&graph("cycle:12"), &options).unwrap().rank().unwrap();
    let intervals: Vec<_> = intervals.try_iter().collect();
    assert_eq!(rank, 10);
    assert!(intervals.contains(&(rank, None)), "{intervals:?}");
    assert!(intervals.iter().all(|&(lower, _)| lower <= rank), "{intervals:?}");
}
