//! The rule `sat`: what each encoding refutes, what it must never refute, and its limits.

use std::cell::Cell;

use fastrand::Rng;
use minrank_exact::{Field, FiniteField, Meter};
use minrank_proof::RuleError::*;
use minrank_proof::limits::{MAX_BLOCK_SIDE, RESERVE};
use minrank_proof::sat::{Block, Encoding, Factors, Formula};
use minrank_proof::{Entry, IMPOSSIBLE, Pattern, RuleError, Witness};
use serde_json::{Value, json};

use crate::{bound, dpll, graph, problem, real};

fn formula(name: &str, keys: &Value, rank: usize, encoding: &Value) -> Result<Formula, RuleError> {
    let (problem, encoding) =
        (problem(keys.clone()), serde_json::from_value::<Encoding>(encoding.clone()));
    let pattern = Pattern::of(&graph(name), &problem);
    encoding.unwrap().formula((&pattern, &problem), rank, &Meter::new(RESERVE))
}

/// The bound of the rule, or `None` if its formula has a solution.
fn refuted(
    name: &str,
    keys: Value,
    rank: usize,
    encoding: Value,
) -> Result<Option<usize>, RuleError> {
    let lrat = match formula(name, &keys, rank, &encoding).map(|formula| dpll::solve(&formula)) {
        Ok(Ok(_)) => return Ok(None),
        Ok(Err(lrat)) => lrat,
        Err(_) => String::new(),
    };
    bound(name, keys, json!({"sat": {"rank": rank, "encoding": encoding, "lrat": lrat}})).map(Some)
}

fn block(
    kind: &str,
    rows: impl IntoIterator<Item = usize>,
    columns: impl IntoIterator<Item = usize>,
) -> Value {
    let (rows, columns) = (Vec::from_iter(rows), Vec::from_iter(columns));
    json!({kind: {"rows": rows, "columns": columns, "forces": [], "ones": []}})
}

fn with(mut encoding: Value, key: &str, value: Value) -> Value {
    encoding.as_object_mut().unwrap().values_mut().next().unwrap()[key] = value;
    encoding
}

fn general(field: &str) -> Value {
    json!({"field": field, "matrices": "general", "pattern": true})
}

const FANO: &str = "00*0***;*00*0**;**00*0*;***00*0;0***00*;*0***00;0*0***0";
const PENTAGON: &str = "*?00?;?*?00;0?*?0;00?*?;?00?*";
const SIGNS: &str = "-++;+-+;++-";

#[test]
fn factors_decide_over_a_finite_field() {
    let whole = block("finite", 0..5, 5..10);
    let forced = with(whole.clone(), "forces", json!([[0, 5], [2, 7]]));
    for encoding in [whole, forced] {
        assert_eq!(refuted(PENTAGON, general("GF(2)"), 2, encoding.clone()), Ok(Some(6)));
        assert_eq!(refuted(PENTAGON, general("GF(2)"), 3, encoding), Ok(None));
    }
    // The rows of a symmetric matrix do not double its rank, and a skew one has no odd rank.
    let triangle = with(block("finite", 0..3, 0..3), "ones", json!([[0, 1], [2, 1]]));
    let hollow = |class| json!({"field": "GF(3)", "diagonal": "zero", "matrices": class});
    assert_eq!(refuted("K3", hollow("symmetric"), 2, triangle.clone()), Ok(Some(3)));
    assert_eq!(refuted("K3", hollow("skew"), 2, triangle.clone()), Ok(None));
    assert_eq!(refuted("K3", hollow("skew"), 1, triangle), Ok(Some(2)));
}

#[test]
fn a_matroid_holds_over_every_field_and_signs_over_the_reals() {
    let pentagon = with(block("matroid", 0..5, 5..10), "forces", json!([[0, 5], [2, 7]]));
    for field in ["R", "C", "GF(4)"] {
        assert_eq!(refuted(PENTAGON, general(field), 2, pentagon.clone()), Ok(Some(6)));
    }
    let fano = |kind| with(block(kind, 0..7, 7..14), "forces", json!([[2, 7], [1, 10], [0, 9]]));
    assert_eq!(refuted(FANO, general("R"), 3, fano("matroid")), Ok(None));
    let ones: Vec<_> = [2, 4, 5, 6]
        .map(|j| (0, 7 + j))
        .into_iter()
        .chain([(1, 12), (1, 7), (1, 10), (2, 7), (2, 8), (3, 7), (5, 7), (4, 8), (6, 8)])
        .collect();
    assert_eq!(
        refuted(FANO, general("R"), 3, with(fano("oriented"), "ones", json!(ones))),
        Ok(Some(8))
    );

    assert_eq!(refuted(SIGNS, general("R"), 1, block("matroid", 0..3, 3..6)), Ok(None));
    for kind in ["oriented", "uniform"] {
        let larger = "-+++;+-++;++-+;+++-";
        assert_eq!(refuted(SIGNS, general("R"), 1, block(kind, 0..3, 3..6)), Ok(Some(4)));
        assert_eq!(refuted(SIGNS, general("Q"), 2, block(kind, 0..3, 3..6)), Ok(None));
        assert_eq!(refuted(larger, general("R"), 2, block(kind, 4..8, 0..4)), Ok(Some(6)));
        for keys in [
            general("C"),
            general("GF(3)"),
            json!({"field": "C", "matrices": "hermitian", "pattern": true}),
        ] {
            assert_eq!(
                refuted("**;**", keys, 1, block(kind, 0..1, 0..1)),
                Err(Scope("real entries"))
            );
        }
    }
}

#[test]
fn general_position_needs_entries_that_can_all_move() {
    assert_eq!(
        refuted("++;0+", general("R"), 1, block("uniform", 0..2, 2..4)),
        Err(MayBeZero(1, 2))
    );
    assert_eq!(refuted("+?;??", general("R"), 1, block("uniform", 0..2, 2..4)), Ok(None));
    let keys = json!({"pattern": true});
    assert_eq!(refuted("+?;?-", keys.clone(), 1, block("oriented", 0..2, 0..2)), Ok(Some(2)));
    assert_eq!(refuted("+?;?-", keys, 1, block("uniform", 0..2, 0..2)), Ok(None));
}

#[test]
fn the_minors_fix_the_inertia() {
    let triangle = |key: &str| json!({"diagonal": "zero", "edges": "negative", key: 1});
    let inertia = json!({"inertia": []});
    assert_eq!(refuted("K3", triangle("positive"), 3, inertia.clone()), Ok(Some(IMPOSSIBLE)));
    assert_eq!(refuted("K3", triangle("negative"), 3, inertia.clone()), Ok(None));
    assert_eq!(refuted("K3", triangle("negative"), 2, inertia.clone()), Ok(Some(3)));
    assert_eq!(refuted("K2", real(), 0, inertia.clone()), Ok(Some(1)));
    assert_eq!(
        refuted("star:2", json!({"matrices": "psd"}), 1, json!({"inertia": [[0, 1]]})),
        Ok(Some(2))
    );
    assert_eq!(
        refuted("K3", json!({"matrices": "skew"}), 1, inertia.clone()),
        Err(Scope("symmetric matrices"))
    );
    assert_eq!(
        refuted("K3", json!({"field": "C"}), 1, inertia.clone()),
        Err(Scope("real entries"))
    );
    assert_eq!(
        refuted("K3", real(), 1, json!({"inertia": [[0, 1], [1, 2], [0, 2]]})),
        Err(NotForest(0, 2))
    );
    assert_eq!(refuted("empty:8", real(), 0, inertia.clone()), Ok(None));
    assert!(matches!(refuted("empty:9", real(), 0, inertia), Err(Limit(_))));
}

#[test]
fn a_block_is_held_to_its_conditions() {
    let keys = || json!({"field": "GF(2)"});
    for kind in ["finite", "matroid"] {
        let fault = |rank, encoding| refuted("path:4", keys(), rank, encoding).unwrap_err();
        let forcing = |rows, columns, forces| with(block(kind, rows, columns), "forces", forces);
        assert_eq!(fault(1, block(kind, [0, 4], 0..2)), NoVertex(4));
        assert_eq!(fault(1, block(kind, 0..2, [1, 0, 1])), Repeated(1));
        assert_eq!(fault(1, forcing(0..4, 0..4, json!([[0, 1], [1, 2]]))), RankTooLow(1));
        assert_eq!(
            fault(2, forcing(0..4, 0..4, json!([[1, 2], [0, 1]]))),
            Blocked { forcer: 1, forced: 2, other: 1 }
        );
        for (rows, columns) in [(1..4, 0..4), (0..4, 2..4)] {
            assert_eq!(
                fault(1, forcing(rows, columns, json!([[0, 1]]))),
                Fails("a force lies outside the block")
            );
        }
        assert_eq!(
            fault(3, block(kind, 0..4, 0..2)),
            Fails("the rank is above the number of columns")
        );
        assert_eq!(refuted("path:4", keys(), 2, block(kind, 0..4, 0..2)), Ok(None));
        assert_eq!(
            fault(1, with(block(kind, 0..4, 0..4), "ones", json!([[0, 2]]))),
            MayBeZero(0, 2)
        );
    }
    assert_eq!(refuted("K2", real(), 0, block("finite", 0..2, 0..2)), Err(Scope("finite fields")));
    // Among signs, an entry with none cannot be made positive, and one with a sign keeps it.
    let scaled = |ones| with(block("uniform", 0..2, 2..4), "ones", ones);
    assert!(matches!(refuted("++;-*", general("R"), 1, scaled(json!([[1, 3]]))), Err(Fails(_))));
    assert_eq!(refuted("++;--", general("R"), 1, scaled(json!([[1, 3]]))), Ok(None));
}

#[test]
fn a_formula_has_limits() {
    let is_refused = |name: &str, keys, rank, encoding| {
        matches!(formula(name, &keys, rank, &encoding), Err(Limit(_)))
    };
    for (order, refused) in [(16, false), (17, true)] {
        let keys = json!({"field": format!("GF({order})")});
        assert_eq!(is_refused("K2", keys, 1, block("finite", 0..2, 0..2)), refused);
    }
    for more in 0..2 {
        assert_eq!(
            is_refused("empty:257", real(), 0, block("matroid", 0..MAX_BLOCK_SIDE + more, [])),
            more == 1
        );
        assert_eq!(
            is_refused("empty:64", real(), 0, block("matroid", [], 0..63 + more)),
            more == 1
        );
    }
    for rank in [30, 60] {
        assert!(is_refused("empty:63", real(), rank, block("matroid", [], 0..63)));
    }
}

/// A symmetric or skew matrix of at most this rank, as UᵀDU.
fn planted<F: Field>(
    field: &F,
    (order, rank): (usize, usize),
    skew: bool,
    rng: &mut Rng,
) -> Vec<Vec<F::Element>> {
    let mut element = || field.integer(&(rng.i8(-2..=2) * rng.i8(0..4).min(1)).into());
    let vectors: Vec<Vec<_>> = (0..order).map(|_| (0..rank).map(|_| element()).collect()).collect();
    let weights: Vec<_> = (0..rank).map(|_| element()).collect();
    let entry = |x: &[F::Element], y: &[F::Element]| {
        let term = |t: usize| match skew {
            true if t ^ 1 >= rank => field.zero(),
            true => field
                .mul(&field.mul(&x[t], &y[t ^ 1]), &field.integer(&(1 - 2 * (t as i8 % 2)).into())),
            false => field.mul(&field.mul(&x[t], &y[t]), &weights[t]),
        };
        (0..rank).fold(field.zero(), |sum, t| field.add(&sum, &term(t)))
    };
    vectors.iter().map(|x| vectors.iter().map(|y| entry(x, y)).collect()).collect()
}

/// A pattern that a matrix has, with some entries free, and a block of it with all that it may assume.
fn described<F: Field>(
    field: &F,
    matrix: &[Vec<F::Element>],
    signed: bool,
    rng: &mut Rng,
) -> (Pattern, Block) {
    let order = matrix.len();
    let entry = |(i, j): (usize, usize)| match field.is_zero(&matrix[i][j]) {
        _ if i != j && rng.u8(..6) == 0 => (i, j, Entry::Free),
        is_zero => (i, j, if is_zero { Entry::Zero } else { Entry::Nonzero }),
    };
    let pattern =
        Pattern::new(order, (0..order).flat_map(|j| (0..=j).map(move |i| (i, j))).map(entry));
    let pattern = pattern.signed(|i, j| field.sign(&matrix[i][j]).filter(|_| signed));
    let [mut rows, mut columns] = [(); 2].map(|()| (0..order).collect::<Vec<_>>());
    rng.shuffle(&mut rows);
    rng.shuffle(&mut columns);
    let (mut forces, mut ones) = (Vec::<(usize, usize)>::new(), Vec::new());
    for (&i, &j) in
        rows.iter().zip(&columns).filter(|&(&i, &j)| pattern.entry(i, j) == Entry::Nonzero)
    {
        if forces.iter().all(|force| pattern.entry(force.0, j) == Entry::Zero) {
            forces.push((i, j));
        }
    }
    for j in 1..order {
        ones.extend((0..j).find(|&i| pattern.entry(i, j) == Entry::Nonzero).map(|i| (j, i)));
    }
    (pattern, Block { rows, columns, forces, ones })
}

#[test]
fn the_factors_of_a_planted_matrix_are_found() {
    let (rng, meter) = (&mut Rng::with_seed(1), &Meter::new(u64::MAX));
    for case in 0..160 {
        let (order, skew) = ([2, 3, 4, 5][case % 4], case % 3 == 0);
        let (field, rank) =
            (FiniteField::new(order).unwrap(), rng.usize(0..=if order < 4 { 3 } else { 2 }));
        let (pattern, block) =
            described(&field, &planted(&field, (4, rank), skew, rng), false, rng);
        let problem = problem(
            json!({"field": format!("GF({order})"), "matrices": if skew { "skew" } else { "symmetric" }}),
        );
        let (formula, factors) =
            Factors::formula((&pattern, &problem), &block, rank, meter).unwrap();
        let [left, right] = factors.values(dpll::solve(&formula).unwrap());
        let mut entries = Vec::new();
        for (&i, x) in block.rows.iter().zip(&left) {
            for (&j, y) in block.columns.iter().zip(&right).filter(|pair| i <= *pair.0) {
                let value =
                    x.iter().zip(y).fold(0, |sum, (x, y)| field.add(&sum, &field.mul(x, y)));
                entries.extend((value != 0).then_some((i, j, value)));
            }
        }
        assert!(Witness::Finite(field, entries).check(&pattern, &problem).unwrap().rank <= rank);
    }
}

#[test]
fn the_minors_of_a_planted_matrix_are_not_refuted() {
    let (rng, meter, field) =
        (&mut Rng::with_seed(2), &Meter::new(u64::MAX), &minrank_exact::Rationals);
    let mut uniform = 0;
    for case in 0..240 {
        let (skew, order) = (case % 6 == 0, 4 + usize::from(case % 2 == 0));
        let rank = rng.usize(0..=order - 2 + case % 2);
        let matrix = planted(field, (order, rank), skew, rng);
        let (pattern, block) = described(field, &matrix, !skew && rng.bool(), rng);
        let mut problem = problem(json!({"matrices": if skew { "skew" } else { "symmetric" }}));
        let mut encodings =
            vec![Encoding::Matroid(block.clone()), Encoding::Oriented(block.clone())];
        if pattern.entries().count() == order * (order + 1) / 2 {
            encodings.push(Encoding::Uniform(block.clone()));
            uniform += 1;
        }
        if !skew && order == 4 {
            let upper = pattern.entries().map(|(i, j, _)| (i, j, matrix[i][j].clone()));
            let witness = Witness::Rational(upper.filter(|entry| !entry.2.is_zero()).collect());
            let inertia = witness.check(&pattern, &problem).unwrap();
            (problem.positive, problem.negative) =
                (Some(inertia.positive()), Some(inertia.negative));
            encodings.push(Encoding::Inertia(block.ones));
        }
        for encoding in encodings {
            let formula = encoding.formula((&pattern, &problem), rank, meter).unwrap();
            assert!(dpll::solve(&formula).is_ok(), "{matrix:?} {encoding:?}");
        }
    }
    assert!(uniform > 10);
}

/// A stored refutation names clauses by their numbers, so none of these figures may ever change,
/// except that the work may fall.
#[test]
fn each_formula_is_pinned() {
    let forced = |kind| {
        with(
            with(block(kind, [4, 1, 2, 3, 0], 0..5), "forces", json!([[0, 1]])),
            "ones",
            json!([[2, 1]]),
        )
    };
    let cases = [
        ("cycle:5", json!({"field": "GF(2)", "edges": "nonzero"}), 4, forced("finite")),
        ("cycle:5", json!({"field": "GF(3)", "matrices": "skew"}), 4, forced("finite")),
        (
            "?*?00;*?*?0;?*?*0;0?*??;000??",
            json!({"field": "GF(4)", "pattern": true}),
            3,
            forced("finite"),
        ),
        (PENTAGON, general("GF(3)"), 2, block("finite", 0..5, 5..10)),
        ("cycle:5", real(), 2, forced("matroid")),
        ("cycle:5", json!({"edges": "negative"}), 3, forced("oriented")),
        ("K5", real(), 2, forced("uniform")),
        ("cycle:4", json!({"negative": 1, "positive": 2}), 3, json!({"inertia": [[0, 1]]})),
        ("K3", json!({"edges": "positive"}), 9, json!({"inertia": []})),
    ];
    let figures = cases.map(|(name, keys, rank, encoding)| {
        let (problem, encoding) =
            (problem(keys), serde_json::from_value::<Encoding>(encoding).unwrap());
        let (pattern, work) = (Pattern::of(&graph(name), &problem), Cell::new(0));
        let watcher = |units| work.replace(work.get() + units) < u64::MAX;
        let formula = encoding
            .formula((&pattern, &problem), rank, &Meter::watched(RESERVE, Some(&watcher)))
            .unwrap();
        let literals = formula.clauses().iter().flat_map(|clause| clause.iter().chain(&[0]));
        let hash = literals
            .fold(0_i32, |hash, &literal| hash.wrapping_mul(1_000_003).wrapping_add(literal));
        (formula.variables(), formula.clauses().len(), hash, work.get())
    });
    assert_eq!(
        figures.to_vec(),
        [
            (118, 331, -1463079720, 65580),
            (365, 1209, 1406895666, 164280),
            (347, 1445, -108592187, 178460),
            (211, 659, -145825906, 88550),
            (61, 242, -1918613264, 78220),
            (151, 562, 1697733744, 106340),
            (248, 894, -1109974624, 183130),
            (1518, 5960, 776917998, 839970),
            (153, 572, -108460854, 80260)
        ]
    );
}
