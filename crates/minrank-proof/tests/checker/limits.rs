//! Short records that ask for much work are refused, and large honest ones are not.

use minrank_core::Graph;
use minrank_exact::{Integer, MAX_DIGITS, NumberField, Rational, Univariate};
use minrank_proof::algebra::{Condition, Domain, Signs, Step, derive};
use minrank_proof::limits::{MAX_GENERATOR_DEGREE, MAX_PAIRS};
use minrank_proof::model::Encoding;
use minrank_proof::{Algebra, Entries, Proof, Record, Rejection, RuleError, Witness};
use serde_json::{Value, json};

use crate::{corpus, graph, problem, proving, real};

fn attaining(graph: Graph, rank: usize, witness: Witness) -> Record {
    Record::new(graph, problem(real()), (0, Proof::Trivial), Some((rank, witness)))
}

#[track_caller]
fn assert_over_limit(record: &Record) {
    let result = corpus::check(&record.to_json());
    assert!(result.as_ref().is_err_and(Rejection::is_limit), "{result:?}");
}

/// The same, for a record that the reader would not take.
#[track_caller]
fn assert_unwritable(record: &Record) {
    let result = record.check(None);
    assert!(result.as_ref().is_err_and(Rejection::is_limit), "{result:?}");
    let read = corpus::check(&record.to_json());
    assert!(matches!(&read, Err(Rejection::Unreadable(cause)) if cause.contains("the limit")));
}

fn nested(levels: usize, innermost: Value, wrap: impl Fn(Value) -> Value) -> Value {
    (0..levels).fold(innermost, |inner, _| wrap(inner))
}

fn peeled(inner: Value) -> Value {
    json!({"peel": {"steps": [{"vertices": [0, 1], "without": inner}], "rest": {}}})
}

/// A refutation that starts from the lines x1 != 0, x0 = 0, x1 = 0 and x2 = 0.
pub fn refuting(steps: Value) -> Value {
    json!({"algebra": {"rank": 0, "encoding": {"reduced": {"ones": [], "forces": []}}, "steps": steps}})
}

/// Appends the line `poly` `sign` by opening its case.
fn assume(poly: &str, sign: &str) -> Value {
    json!({"cases": {"poly": poly, "signs": [sign, if sign == "=" { "!=" } else { "=" }]}})
}

fn adjacency(graph: &Graph) -> Entries<Rational> {
    graph.edges().iter().map(|&(i, j)| (i as usize, j as usize, Rational::ONE)).collect()
}

#[test]
fn the_deepest_proof_that_is_accepted_can_be_read_back() {
    let innermost = refuting(json!([{"sum": [["1", 2]]}, {"meet": [0, 4]}, {"absurd": 5}]));
    let record =
        |levels| proving(graph("path:2"), real(), 1, nested(levels, innermost.clone(), peeled));
    let deepest = record(Proof::MAX_DEPTH - 1);
    assert_eq!((deepest.proof.depth(), deepest.check(None)), (Proof::MAX_DEPTH, Ok(())));
    assert_eq!(Record::from_json(deepest.to_json().as_bytes()), Ok(deepest));
    let cause = RuleError::Limit("nested rules");
    assert_eq!(
        corpus::check(&record(Proof::MAX_DEPTH).to_json()),
        Err(Rejection::Rule { rule: "algebra", cause })
    );

    let endless = format!(r#"{{"format":1,"proof":{}"#, r#"{"even":"#.repeat(100_000));
    assert!(Record::from_json(endless.as_bytes()).is_err());
}

#[test]
fn what_could_not_be_read_back_is_not_accepted() {
    let edge = |value: Integer| {
        attaining(graph("path:2"), 2, Witness::Rational(vec![(0, 1, value.into())]))
    };
    let too_long = Integer::from(10).pow(MAX_DIGITS);
    let longest = edge(&too_long - Integer::ONE);
    assert_eq!(Record::from_json(longest.to_json().as_bytes()).unwrap().check(None), Ok(()));
    assert_unwritable(&edge(too_long));

    let root_of_two = |degree: usize| {
        let mut minpoly = vec![Rational::ZERO; degree + 1];
        (minpoly[0], minpoly[degree]) = ((-2).into(), Rational::ONE);
        let field = NumberField::real(Univariate::new(minpoly), 1.into(), 2.into()).unwrap();
        let root = Univariate::new(vec![Rational::ZERO, Rational::ONE]);
        attaining(graph("path:2"), 2, Witness::over(field, vec![(0, 1, root)], Vec::new()))
    };
    let read = |record: Record| Record::from_json(record.to_json().as_bytes());
    assert_eq!(read(root_of_two(MAX_GENERATOR_DEGREE)).unwrap().check(None), Ok(()));
    assert_unwritable(&root_of_two(MAX_GENERATOR_DEGREE + 1));

    let split = |poly, signs| {
        let steps = vec![Step::Cases { poly, signs }, Step::Meet(0, 2), Step::Absurd(5)];
        let encoding = Encoding::Reduced { ones: Vec::new(), forces: Vec::new() };
        let proof = Proof::Algebra(Box::new(Algebra {
            rank: 0,
            encoding,
            signs: false,
            strong: false,
            steps,
        }));
        Record::new(graph("path:2"), problem(real()), (1, proof), None)
    };
    let x = minrank_exact::Poly::variable(0);
    assert!(split(x.clone(), vec![Signs::ANY]).check(None).is_err());
    assert_unwritable(&split(x.pow(2_001), vec![Signs::ZERO, Signs::NONZERO]));
}

#[test]
fn a_huge_declared_order_is_not_copied_again_and_again() {
    let huge = || Graph::new(minrank_core::limits::MAX_ORDER, []).unwrap();
    let terms = vec![[json!({}), json!({})]; 6];
    for proof in [
        json!({"branch": {"entry": [0, 0], "zero": {}, "nonzero": {}}}),
        json!({"separation": {"pair": [0, 1], "side": [], "terms": terms}}),
    ] {
        assert_over_limit(&proving(huge(), real(), 0, proof));
    }
    let rests = nested(20, json!({}), |inner| json!({"peel": {"steps": [], "rest": inner}}));
    assert_over_limit(&proving(huge(), real(), 0, rests));
}

#[test]
fn a_hub_costs_its_degree_once() {
    const LEAVES: usize = 200_000;
    let star = Graph::new(LEAVES + 1, (1..=LEAVES).map(|v| (0, v))).unwrap();
    let proof = Proof::Semidefinite((1..=LEAVES).map(|v| (0, v)).collect());
    let mut entries = adjacency(&star);
    entries.extend((0..=LEAVES).map(|v| (v, v, Rational::from(if v == 0 { LEAVES } else { 1 }))));
    let upper = Some((LEAVES, Witness::Rational(entries)));
    let record = Record::new(star, problem(json!({"matrices": "psd"})), (LEAVES, proof), upper);
    assert_eq!(record.check(None), Ok(()));
}

#[test]
fn a_dense_matrix_is_eliminated() {
    let complete = graph("complete:200");
    let witness = Witness::Rational(adjacency(&complete));
    assert_eq!(attaining(complete, 200, witness).check(None), Ok(()));
}

#[test]
fn a_small_matrix_may_fill_in() {
    let bipartite = graph("biclique:8");
    let mut entries = adjacency(&bipartite);
    entries.extend((0..16).map(|v| (v, v, Rational::from(2).pow(-1))));
    assert_eq!(attaining(bipartite, 16, Witness::Rational(entries)).check(None), Ok(()));
}

#[test]
fn a_sum_is_limited_in_the_terms_that_it_gathers() {
    let terms: Vec<String> = (1..=1_000).map(|k| format!("x0^{k}")).collect();
    let lines = [Condition::new(terms.join("+").parse().unwrap(), Signs::ZERO)];
    let sum = |copies| {
        let step = Step::Sum(vec![(minrank_exact::Poly::constant(1), 0); copies]);
        derive(Domain::Real, &lines, &step).ok()
    };
    assert_eq!(
        [sum(MAX_PAIRS / 1_000), sum(MAX_PAIRS / 1_000 + 1)],
        [Some(lines[0].clone()), None]
    );
}

#[test]
fn a_sparse_matrix_that_fills_in_is_refused() {
    const ORDER: usize = 3_000;
    let mut rng = fastrand::Rng::with_seed(1);
    let edges = (0..ORDER).flat_map(|v| [(v, (v + 1) % ORDER), (v, rng.usize(..ORDER)), (v, 0)]);
    let expander = Graph::new(ORDER, edges).unwrap();
    let mut entries = adjacency(&expander);
    entries.extend((0..ORDER).map(|v| (v, v, Rational::ONE)));
    assert_over_limit(&attaining(expander, ORDER, Witness::Rational(entries)));
}

#[test]
fn a_costly_number_field_is_refused() {
    let mut rng = fastrand::Rng::with_seed(2);
    let mut fractions = |count| {
        (0..count).map(|_| format!("{}/{}", rng.u32(1..), rng.u32(1..))).collect::<Vec<_>>()
    };
    let (minpoly, value) = (fractions(MAX_GENERATOR_DEGREE + 1), fractions(9));
    let read = |interval: Value| {
        let witness = json!({"kind": "algebraic", "minpoly": minpoly, "interval": interval, "entries": [[0, 1, value]]});
        let record = json!({
            "format": 1, "graph": "A_", "n": 2, "m": 1, "problem": problem(json!({"field": "C"})),
            "lower": 0, "upper": 2, "witness": witness, "proof": {},
        });
        Record::from_json(record.to_string().as_bytes())
    };
    assert!(read(json!(["-9", "9"])).unwrap_err().to_string().contains("limit on work"));
    assert_over_limit(&read(Value::Null).unwrap());
}

#[test]
fn a_system_that_is_too_large_is_not_built() {
    let proof = json!({"algebra": {"rank": 20, "encoding": "paper", "steps": []}});
    assert_over_limit(&proving(graph("complete:40"), real(), 0, proof.clone()));
    assert_over_limit(&proving(graph("empty:100"), real(), 0, proof));
}

#[test]
fn costly_steps_are_refused() {
    let check = |steps: Vec<Value>| {
        assert_over_limit(&proving(graph("path:2"), real(), 0, refuting(json!(steps))))
    };
    // A division whose coefficients grow until it turns out not to be exact.
    let factor = format!("x0 - {}", "9".repeat(2_000));
    check(vec![assume("x0^2000 + 1", "!="), json!({"factor": {"line": 4, "factor": factor}})]);
    // A substitution that takes thousands of products, each of them within the limits.
    let remainder = json!({"remainder": {"line": 4, "by": 5, "variable": 0}});
    check(vec![assume("x0^1000", "="), assume("x0 - x1 - x2 - 1", "="), remainder]);
    // One product, again and again.
    let mut steps = vec![assume("x0 + x1 + x2 + 1", "!=")];
    steps.extend((4..8).map(|line| json!({"product": [line, line]})));
    steps.extend(vec![json!({"product": [8, 8]}); 1_000]);
    check(steps);
    // Squares of squares.
    for poly in ["x0 + x1 + x2 + 1", "x0"] {
        let squarings = (4..44).map(|line| json!({"product": [line, line]}));
        check([assume(poly, "!=")].into_iter().chain(squarings).collect());
    }
    // A Sturm sequence with long numbers.
    let mut rng = fastrand::Rng::with_seed(3);
    let terms: Vec<String> =
        (1..=100).map(|k| format!("{}*x0^{k}", Integer::from(rng.u128(1..)).pow(4))).collect();
    check(vec![assume(&terms.join(" + "), "="), json!({"sturm": {"lines": [4], "points": ["0"]}})]);
}

#[test]
fn offers_on_a_large_graph_are_not_free() {
    let offers = vec![json!({"offer": [0]}); 900];
    assert_over_limit(&proving(
        graph("complete:1000"),
        json!({"negative": 0}),
        0,
        json!({"game": offers}),
    ));
}

#[test]
fn pivots_in_a_large_field_are_not_free() {
    let leaf = json!({"pivots": [[0, 1]]});
    let nodes = [vec![json!({"values": [0, 0]})], vec![leaf; 1_000]].concat();
    let proof = json!({"exhaust": {"ones": [], "nodes": nodes}});
    assert_over_limit(&proving(graph("complete:64"), json!({"field": "GF(65536)"}), 0, proof));
}

#[test]
fn a_vertex_that_stays_as_a_leaf_is_not_read_for_free() {
    const SPOKES: usize = 100_000;
    let star = Graph::new(SPOKES + 1, (1..=SPOKES).map(|v| (0, v))).unwrap();
    let spokes = json!({"vertices": (2..=SPOKES).collect::<Vec<_>>(), "cut": 0, "without": {}});
    let again = json!({"vertices": [0], "cut": 1, "without": {}, "with": {}, "leaf": 0});
    let steps = [vec![spokes], vec![again; 5_000]].concat();
    assert_over_limit(&proving(star, real(), 0, json!({"peel": {"steps": steps, "rest": {}}})));
}
