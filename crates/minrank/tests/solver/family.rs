//! Patterns, digraphs, signs and the strong Arnold property.

use fastrand::Rng;
use minrank::explain::{Detail, Explanation};
use minrank::{Condition, Draft, Graph, NamedProblem, Options, Strategy};

use crate::formulas::alone;
use crate::{atlas, cases, decided, edges, graph, random_graph, shuffled};

/// The options for words such as `pattern field=GF(3)`.
pub fn options(words: &str) -> Options {
    let mut draft = Draft::default();
    for word in words.split(' ') {
        let (name, value) = word.split_once('=').unwrap_or((word, ""));
        draft.set(name, value).unwrap();
    }
    Options::new(draft.finish().unwrap())
}

fn value(graph: &Graph, named: NamedProblem) -> usize {
    decided(graph, &Options::new(named.problem())).parameter().unwrap().1
}

fn random_rows((height, width): (usize, usize), symbols: &[u8], rng: &mut Rng) -> Vec<Vec<u8>> {
    (0..height).map(|_| (0..width).map(|_| symbols[rng.usize(..symbols.len())]).collect()).collect()
}

fn pattern(rows: &[Vec<u8>]) -> Graph {
    Graph::from_pattern(str::from_utf8(&rows.join(&b';')).unwrap()).unwrap()
}

fn rank_modulo(mut rows: Vec<Vec<u8>>, prime: u8) -> usize {
    let mut rank = 0;
    while let Some(row) = rows.pop() {
        let Some(k) = row.iter().position(|&x| x != 0) else { continue };
        for other in &mut rows {
            let factor = prime - other[k];
            other.iter_mut().zip(&row).for_each(|(x, y)| *x = (*x * row[k] + factor * y) % prime);
        }
        rank += 1;
    }
    rank
}

/// The least rank over all ways to fill in the entries from this place on.
fn brute(rows: &mut [Vec<u8>], place: usize, prime: u8, is_symmetric: bool) -> usize {
    let (i, j) = (place / rows[0].len(), place % rows[0].len());
    let Some(symbol) = rows.get(i).map(|row| row[j]) else {
        return rank_modulo(rows.to_vec(), prime);
    };
    let values = match symbol {
        _ if is_symmetric && j < i => rows[j][i]..rows[j][i] + 1,
        b'0' => 0..1,
        b'*' => 1..prime,
        _ => 0..prime,
    };
    let least = values.map(|value| {
        rows[i][j] = value;
        brute(rows, place + 1, prime, is_symmetric)
    });
    let least = least.min().unwrap();
    rows[i][j] = symbol;
    least
}

#[test]
fn patterns_agree_with_brute_force() {
    let mut rng = Rng::with_seed(1);
    for case in cases(300) {
        let (prime, is_symmetric) = (2 + case as u8 % 2, case % 3 == 0);
        let height = rng.usize(1..=7 - usize::from(prime));
        let width = if is_symmetric { height } else { rng.usize(1..=4) };
        let mut rows = random_rows((height, width), b"00**?", &mut rng);
        for (i, j) in (0..height).flat_map(|i| (0..i).map(move |j| (i, j))).filter(|_| is_symmetric)
        {
            rows[i][j] = rows[j][i];
        }
        let class = if is_symmetric { "symmetric" } else { "general" };
        let all = options(&format!("pattern matrices={class} field=GF({prime})"));
        let expected = brute(&mut rows, 0, prime, is_symmetric);
        for options in [&all, &alone(&all, &[Strategy::Sat])] {
            let answer = decided(&pattern(&rows), options);
            assert_eq!(answer.rank(), Some(expected), "{answer}");
        }
    }
}

#[test]
fn a_sign_pattern_has_at_most_the_rank_of_a_matrix_with_its_signs() {
    let mut rng = Rng::with_seed(2);
    for _ in cases(40) {
        let (height, width, rank) = (rng.usize(2..6), rng.usize(2..6), rng.usize(1..4));
        let mut vectors = |count| {
            (0..count).map(|_| (0..rank).map(|_| rng.i32(-2..3)).collect()).collect::<Vec<Vec<_>>>()
        };
        let (left, right) = (vectors(height), vectors(width));
        let sign = |x: &Vec<i32>, y: &Vec<i32>| {
            b"-0+"[(1 + x.iter().zip(y).map(|(a, b)| a * b).sum::<i32>().signum()) as usize]
        };
        let rows: Vec<Vec<u8>> =
            left.iter().map(|x| right.iter().map(|y| sign(x, y)).collect()).collect();
        let transposed: Vec<Vec<u8>> =
            (0..width).map(|j| rows.iter().map(|row| row[j]).collect()).collect();
        let [one, other] =
            [rows, transposed].map(|rows| decided(&pattern(&rows), &options("pattern")).lower());
        assert!(one == other && one <= rank);
    }
}

#[test]
fn a_digraph_is_the_pattern_of_its_arcs() {
    let mut rng = Rng::with_seed(3);
    for _ in cases(40) {
        let order = rng.usize(1..6);
        let mut rows = random_rows((order, order), b"0?", &mut rng);
        (0..order).for_each(|v| rows[v][v] = b'*');
        let pairs = (0..order).flat_map(|u| (0..order).map(move |v| (u, v)));
        let digraph = Graph::directed(order, pairs.filter(|&(u, v)| rows[u][v] == b'?')).unwrap();
        assert_eq!(Graph::decode_directed(digraph.encode().as_bytes()).as_ref(), Ok(&digraph));
        assert_eq!(digraph.complement().count(), order * (order - 1) - digraph.count());
        let index_code =
            decided(&shuffled(&digraph, &mut rng), &options("parameter=haemers field=GF(2)"));
        assert_eq!(index_code.rank(), Some(brute(&mut rows, 0, 2, false)));
        assert_eq!(
            minrank::solve(&digraph, &Options::default()).is_ok(),
            digraph.one_way().is_empty()
        );
    }
}

#[test]
fn the_parameters_are_minor_monotone() {
    let mut rng = Rng::with_seed(4);
    for _ in cases(25) {
        let whole = random_graph(rng.usize(3..8), &mut rng);
        let (order, Some((u, v))) = (whole.order(), edges(&whole).last()) else { continue };
        let merged = |w: usize| if w == v { u } else { w - usize::from(w > v) };
        let contracted =
            Graph::new(order - 1, edges(&whole).map(|(a, b)| (merged(a), merged(b)))).unwrap();
        let deleted = Graph::new(order, edges(&whole).skip(1)).unwrap();
        let [xi, nu, mu] = [NamedProblem::Xi, NamedProblem::Nu, NamedProblem::Mu].map(|named| {
            let own = value(&whole, named);
            assert!(value(&contracted.without_loops(), named).max(value(&deleted, named)) <= own);
            own
        });
        assert!(mu.max(nu) <= xi && xi <= decided(&whole, &Options::default()).nullity().unwrap());
    }
}

#[test]
fn known_values() {
    for (name, expected) in [
        ("K1", [1, 1, 0]),
        ("2K1", [1, 1, 1]),
        ("star:6", [2, 1, 2]),
        ("K3,3", [4, 3, 4]),
        ("K2,2,2", [4, 4, 3]),
        ("2K4", [3, 3, 3]),
        ("petersen", [5, 4, 5]),
    ] {
        let found = [NamedProblem::Xi, NamedProblem::Nu, NamedProblem::Mu]
            .map(|named| value(&graph(name), named));
        assert_eq!(found, expected, "{name}");
    }
    assert_eq!(value(&graph("cycle:5"), NamedProblem::Haemers), 3);
}

#[test]
fn algebra_alone_decides_the_property() {
    let alone = alone(&options("strong"), &[Strategy::Algebra]);
    for graph in atlas(3) {
        assert_eq!(decided(&graph, &alone).lower(), decided(&graph, &options("strong")).lower());
    }
}

#[test]
fn the_floor_of_z_is_xi_on_small_graphs() {
    let options = Options::default();
    let claim = "xi == Zfloor and nu <= Z+floor and Z+floor <= Zfloor and (Zsap > 0 or xi == M)";
    let condition = Condition::new(claim, &options).unwrap();
    for graph in atlas(6) {
        assert_eq!(
            minrank::find(&graph, &condition, &options).unwrap().holds(),
            Some(true),
            "{graph:?}"
        );
    }
}

#[test]
fn every_kind_is_explained() {
    for (input, words, expected) in [
        ("star:9", "parameter=xi", "adding edges"),
        ("K3,4", "parameter=mu", "counting edges"),
        ("K2,2,2", "parameter=mu", "Euler's formula"),
        ("cycle:5", "parameter=haemers", "Haemers' bound"),
        ("++;+-", "pattern", "all such terms have one sign"),
        ("+---;-+--;--+-;---+", "pattern", "mr(G) = 3"),
    ] {
        let graph =
            if words == "pattern" { Graph::from_pattern(input).unwrap() } else { graph(input) };
        let explanation =
            Explanation::new(&decided(&graph, &options(words)), Detail::Brief).unwrap();
        let text = explanation.text().split_whitespace().collect::<Vec<_>>().join(" ");
        assert!(text.contains(expected), "{expected}: {text}");
        assert!(
            !explanation.latex().contains("Stand-ins") && explanation.html().contains("Theorem")
        );
    }
}

#[test]
fn a_question_that_does_not_serve_a_problem_says_so() {
    for words in ["strong", "edges=free", "matrices=general", "pattern"] {
        let problem = options(words).problem;
        for claim in ["delta > 0", "Z > 0", "mu > 0", "mr(complement) > 0"] {
            assert_eq!(Condition::new(claim, &options(words)).is_err(), problem.pattern);
        }
        assert_eq!(minrank::check_inertia(&problem).is_err(), problem.is_general());
        assert!(minrank::check_families(&problem).is_err());
        assert!(minrank::check_optimize(&problem, minrank::Criterion::Entries).is_err());
        assert!(minrank::check_eigenvalue(&problem, &1.into()).is_err());
    }
}
