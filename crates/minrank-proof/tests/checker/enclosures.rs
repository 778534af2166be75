//! Real matrices that are proved to exist near rational ones.

use fastrand::Rng;
use minrank_core::Graph;
use minrank_exact::{Inertia, Integer, Rational, Rationals, SparseMatrix, Symmetry};
use minrank_proof::WitnessError::*;
use minrank_proof::limits::{MAX_PART_EQUATIONS, MAX_PART_SIZE};
use minrank_proof::{
    Entries, Entry, Part, Pattern, Problem, Record, Rejection, Witness, WitnessError,
};
use serde_json::{Value, json};

use crate::witnesses::{attaining, check, fails};
use crate::{corpus, real};

const SINGULAR: WitnessError = Enclosure("the Jacobian is too near singular");
const MALFORMED: WitnessError = Enclosure("a part is malformed");

fn power(exponent: isize) -> Rational {
    Rational::from(2).pow(exponent)
}

/// The part on the first vertices whose vectors are these, in units of 2^-`places`.
fn part(vectors: &[Vec<i64>], places: usize, negative: usize, margin: usize) -> Part {
    let scaled = |&x: &i64| Integer::from(x) << (Part::BITS - places);
    let vectors: Vec<_> = vectors.iter().map(|v| v.iter().map(scaled).collect()).collect();
    Part { vertices: (0..vectors.len()).collect(), negative, vectors, margin }
}

fn witness(entries: Entries<Rational>, exact: Entries<Rational>, parts: Vec<Part>) -> Witness {
    Witness::Enclosure(Box::new(minrank_proof::Enclosure { entries, exact, parts }))
}

/// The verdict on an enclosure that stays out of the corpus, since it is random or large, or tests
/// minrank's own rounding.
fn unlisted(
    pattern: &Pattern,
    entries: Entries<Rational>,
    part: Part,
) -> Result<Inertia, WitnessError> {
    witness(entries, Vec::new(), vec![part]).check(pattern, &Problem::default())
}

fn verdict(
    pattern: &Pattern,
    entries: Entries<Rational>,
    exact: Entries<Rational>,
    parts: Vec<Part>,
) -> Result<Inertia, WitnessError> {
    // Each exact summand here is diagonal, or is refused.
    let rank = exact.len() + parts.iter().map(Part::rank).sum::<usize>();
    let witness = witness(entries, exact, parts);
    let found = witness.check(pattern, &Problem::default());
    let symbol = |i, j| ['0', '*', '?'][pattern.entry(i, j) as usize];
    let row = |i| (0..pattern.order()).map(move |j| symbol(i, j)).chain([';']);
    let rows: String = (0..pattern.order()).flat_map(row).collect();
    let listed = check(&rows, json!({"pattern": true}), rank, &json!(witness));
    assert_eq!(listed, found.clone().map(drop).map_err(Rejection::from));
    found
}

/// The pattern that is nonzero where these entries are.
fn pattern_of(order: usize, entries: &Entries<Rational>) -> Pattern {
    Pattern::new(order, entries.iter().map(|&(i, j, _)| (i, j, Entry::Nonzero)))
}

#[test]
fn forgeries_of_a_path() {
    // The path's vectors (1, 0), (1, 1) and (error, 1), with `error` in units of 2^-128.
    let one = (Integer::ONE << 128_usize).to_string();
    let entries =
        |middle: &str| json!([[0, 0, "1"], [0, 1, "1"], [1, 1, middle], [1, 2, "1"], [2, 2, "1"]]);
    let near = |error: usize, margin: usize, entries: Value| {
        let vectors = json!([[one, "0"], [one, one], [(Integer::ONE << error).to_string(), one]]);
        json!({"kind": "enclosure", "entries": entries, "exact": [], "parts": [{"vertices": [0, 1, 2], "negative": 0, "margin": margin, "vectors": vectors}]})
    };
    let good = near(8, 4, entries("2"));
    assert_eq!(check("path:3", json!({"matrices": "psd"}), 2, &good), Ok(()));
    assert_eq!(check("path:3", real(), 1, &good), Err(Rejection::Upper { claimed: 1, actual: 2 }));
    assert_eq!(check("path:3", json!({"field": "Q"}), 2, &good), fails(Field));
    assert_eq!(check("path:3", json!({"matrices": "skew"}), 2, &good), fails(Field));
    assert_eq!(check("cycle:3", real(), 2, &good), fails(Zero(0, 2)));
    assert_eq!(check("path:3", json!({"matrices": "psd", "edges": "positive"}), 2, &good), Ok(()));
    let read = Record::from_json(attaining("path:3", real(), 2, &good).as_bytes()).unwrap();
    assert!(matches!(read.upper, Some((2, Witness::Enclosure(_)))));
    let mut beyond = good.clone();
    beyond["parts"][0]["vertices"][2] = json!(3);
    assert_eq!(check("path:3", real(), 2, &beyond), fails(MALFORMED));
    assert_eq!(check("empty:3", real(), 2, &good), fails(NotZero(0, 1)));
    assert_eq!(
        check("path:3", real(), 2, &near(8, 4, entries("20000000001/10000000000"))),
        fails(Imprecise(1, 1))
    );
    assert_eq!(check("path:3", real(), 2, &near(80, 4, entries("2"))), fails(Imprecise(0, 0)));
    assert_eq!(
        check("path:3", real(), 2, &near(123, 4, entries("2"))),
        fails(Enclosure("the residual is too large"))
    );
    // JJᵀ is 2 and τ is 1, which leaves the factor of 2 but nothing to spare.
    let tight = attaining("path:3", real(), 2, &near(8, 0, entries("2")));
    assert_eq!(corpus::past_limit(&tight), fails(SINGULAR));
    assert!(matches!(
        check("path:3", real(), 2, &near(8, 45, entries("2"))),
        Err(Rejection::Witness(Limit(_)))
    ));
    assert_eq!(
        check("path:3", real(), 2, &near(133, 4, entries("2"))),
        fails(Enclosure("a part is malformed"))
    );

    // A rank above the order would give a negative nullity.
    let wide = json!({"kind": "enclosure", "entries": [[0, 0, "1"]], "exact": [], "parts": [{"vertices": [0], "negative": 0, "margin": 0, "vectors": [[one, "0"]]}]});
    assert_eq!(
        check("empty:1", real(), 2, &wide),
        fails(Enclosure("the ranks add up to more than the order"))
    );

    // Rank 1 is approached as the ends' vectors vanish, but the path has no matrix of rank 1.
    let tiny = (Integer::ONE << 68_usize).to_string();
    let (edge, corner) =
        (format!("1/{}", Integer::ONE << 60_usize), format!("1/{}", Integer::ONE << 120_usize));
    let drifting = json!({
        "kind": "enclosure", "entries": [[0, 0, corner], [0, 1, edge], [1, 1, "1"], [1, 2, edge], [2, 2, corner]], "exact": [],
        "parts": [{"vertices": [0, 1, 2], "negative": 0, "margin": 44, "vectors": [[tiny], [one], [tiny]]}],
    });
    assert_eq!(
        check("path:3", real(), 1, &drifting),
        fails(Enclosure("the Jacobian is too near singular"))
    );
}

/// Vectors in halves and quarters solve their own pattern exactly, so only the Jacobian is in doubt.
#[test]
fn the_margin_is_a_lower_bound_on_the_true_jacobian_and_a_close_one() {
    let (mut rng, mut seen) = (Rng::with_seed(1), [0, 0]);
    for _ in 0..150 {
        let (order, places) = (rng.usize(3..7), rng.usize(..3));
        let rank = rng.usize(2..=order.min(4));
        let (negative, margin) = (rng.usize(..=rank), rng.usize(..7));
        let vector = |_| (0..rank).map(|_| [0, 0, 1, -1, 2][rng.usize(..5)]).collect();
        let vectors: Vec<Vec<i64>> = (0..order).map(vector).collect();
        let sign = |k: usize| if k < rank - negative { 1 } else { -1 };
        let unit = power(-2 * places as isize);
        let (mut entries, mut jacobian) = (Vec::new(), Vec::new());
        for (a, b) in (0..order).flat_map(|a| (a..order).map(move |b| (a, b))) {
            let value: i64 = (0..rank).map(|k| sign(k) * vectors[a][k] * vectors[b][k]).sum();
            if value != 0 {
                entries.push((a, b, Rational::from(value) * &unit));
                continue;
            }
            let mut gradient = vec![0; order * rank];
            for k in 0..rank {
                gradient[a * rank + k] += sign(k) * vectors[b][k];
                gradient[b * rank + k] += sign(k) * vectors[a][k];
            }
            jacobian.push(gradient);
        }
        let exceeds = |bound: Rational| {
            let mut matrix = SparseMatrix::new(&Rationals, Symmetry::Symmetric, jacobian.len());
            for (i, row) in jacobian.iter().enumerate() {
                matrix.add(i, i, &-&bound);
                for (j, other) in jacobian.iter().enumerate().skip(i) {
                    let product: i64 = row.iter().zip(other).map(|(x, y)| x * y).sum();
                    matrix.add(i, j, &(Rational::from(product) * &unit));
                }
            }
            matrix.inertia().unwrap().positive() == jacobian.len()
        };
        let part = part(&vectors, places, negative, margin);
        let found = unlisted(&pattern_of(order, &entries), entries, part);
        let tau = power(-(margin as isize));
        match &found {
            Ok(inertia) => assert!(exceeds(tau) && *inertia == Inertia { rank, negative }),
            Err(cause) => assert!(!exceeds(tau * Rational::from(3)) && *cause == SINGULAR),
        }
        seen[usize::from(found.is_ok())] += 1;
    }
    assert!(seen.iter().all(|&count| count > 20), "{seen:?}");
}

#[test]
fn the_errors_of_rounding_must_fit_in_the_margin() {
    // In units of 2^-96, τ is 2^52. The one entry of JJᵀ is made 2τ, a square, and `excess`.
    let with = |excess: u64| {
        let square = Integer::from((1_u128 << 104) + (1 << 53) - (1 << 96)) + excess;
        let mut part = part(&[vec![0, 0], vec![0, 1]], 0, 0, 44);
        part.vectors[0][0] = (square << 160_usize).nth_root(2) + 1;
        let entries: Entries<_> = part.centres().filter(|(i, j, _)| i == j).collect();
        unlisted(&pattern_of(2, &entries), entries, part).map(drop)
    };
    // An error counts in its row and in its column, each time with 4 units for the rounding of JJᵀ.
    assert_eq!([with((1 << 51) - 4), with((1 << 51) - 3)], [Ok(()), Err(SINGULAR)]);
}

/// The vectors (1, 0) and (2^-`residual`, 1), which are to be orthogonal. With the margin 2^-3 that
/// gives each entry the radius 2^(14 - `residual`).
fn skewed(residual: usize) -> Part {
    let mut part = part(&[vec![1, 0], vec![0, 1]], 0, 0, 3);
    part.vectors[1][0] = Integer::ONE << (Part::BITS - residual);
    part
}

#[test]
fn an_entry_is_shown_to_twelve_digits_with_the_radius_counted() {
    let tolerance = Rational::from(10).pow(-12);
    let shown = |residual, offset: &str| {
        let offset = minrank_exact::parse_rational(offset).unwrap();
        let entries = vec![(0, 0, Rational::ONE + offset * &tolerance), (1, 1, Rational::ONE)];
        verdict(&pattern_of(2, &entries), entries, Vec::new(), vec![skewed(residual)]).map(drop)
    };
    assert_eq!([shown(100, "99/100"), shown(100, "-99/100")], [Ok(()), Ok(())]);
    // The radius 2^-40 is 0.91 of the tolerance.
    assert_eq!(shown(54, "-8/100"), Ok(()));
    for (residual, offset) in [(100, "1"), (100, "-1"), (54, "1/10"), (54, "-1/10"), (53, "0")] {
        assert_eq!(shown(residual, offset), Err(Imprecise(0, 0)));
    }
    // The tolerance is taken of the least that the true entry can be.
    let least = Rational::ONE - power(-86) - power(-86) / &tolerance;
    assert_eq!(shown(100, &least.to_string()), Err(Imprecise(0, 0)));
    assert_eq!(shown(5, "0"), Err(Imprecise(0, 0)));
    assert_eq!(shown(4, "0"), Err(Enclosure("the residual is too large")));
}

#[test]
fn summands_add_their_entries_radii_and_inertia() {
    let diagonal = |values: [i32; 3]| (0..3).map(|v| (v, v, Rational::from(values[v]))).collect();
    let free = Pattern::new(7, (0..7).map(|v| (v, v, Entry::Free)));
    let sum = |residual, exact: Entries<Rational>, entries: Entries<Rational>| {
        let other = Part { vertices: vec![2, 1], negative: 2, ..skewed(residual) };
        verdict(&free, entries, exact, vec![skewed(residual), other])
    };
    let inertia = Ok(Inertia { rank: 7, negative: 3 });
    assert_eq!(sum(100, diagonal([4, -3, 2]), diagonal([5, -3, 1])), inertia);
    assert_eq!(sum(100, diagonal([4, -3, 2]), diagonal([5, -3, 3])), Err(Imprecise(2, 2)));
    // Only at vertex 1 do two radii add up.
    assert_eq!(sum(54, diagonal([4, 1, 2]), diagonal([5, 1, 1])), Err(Imprecise(1, 1)));
    assert_eq!(sum(100, vec![(0, 1, Rational::ONE)], Vec::new()), Err(NotZero(0, 1)));

    // There the parts cancel, and what is left may go unsaid if it is surely below 1e-15.
    let unsaid = |residual, value| {
        let entries = vec![(0, 0, Rational::ONE), (2, 2, Rational::NEG_ONE)];
        sum(residual, vec![(1, 1, value)], entries).map(drop)
    };
    assert_eq!([unsaid(100, -power(-50)), unsaid(65, power(-99))], [Ok(()), Ok(())]);
    for (residual, value) in [(100, -power(-49)), (64, power(-99)), (65, power(-50))] {
        assert_eq!(unsaid(residual, value), Err(Imprecise(1, 1)));
    }
}

#[test]
fn a_part_has_one_short_vector_for_each_of_its_own_vertices() {
    let one = |edit: &dyn Fn(&mut Part)| {
        let mut part = part(&[vec![16, 0], vec![0, -16]], 0, 0, 0);
        edit(&mut part);
        let entries = vec![(0, 0, 256.into()), (1, 1, 256.into())];
        verdict(&pattern_of(2, &entries), entries, Vec::new(), vec![part]).map(drop)
    };
    assert_eq!(one(&|_| ()), Ok(()));
    let edits: [&dyn Fn(&mut Part); 7] = [
        &|part| part.vectors[0][0] += 1,
        &|part| part.vectors[1][1] -= 1,
        &|part| part.vectors[1].push(Integer::ZERO),
        &|part| part.vertices[1] = 0,
        &|part| part.vertices[1] = 2,
        &|part| part.vertices.truncate(1),
        &|part| part.negative = 3,
    ];
    for edit in edits {
        assert_eq!(one(edit), Err(MALFORMED));
    }
}

#[test]
fn a_part_is_limited_in_size_and_in_equations() {
    // The vectors are zero, so within the limits the first equation fails.
    let zero = |order: usize, rank, equations: usize| {
        let places = (0..order).flat_map(|i| (i..order).map(move |j| (i, j, Entry::Free)));
        let part = part(&vec![vec![0; rank]; order], 0, 0, 0);
        unlisted(&Pattern::new(order, places.skip(equations)), Vec::new(), part)
    };
    assert_eq!([zero(MAX_PART_SIZE, 1, 1), zero(1, MAX_PART_SIZE, 1)], [SINGULAR; 2].map(Err));
    let size = Err(Limit("the size or margin of an enclosure"));
    assert_eq!(
        [zero(MAX_PART_SIZE + 1, 1, 1), zero(1, MAX_PART_SIZE + 1, 1)],
        [size.clone(), size]
    );
    assert_eq!(zero(120, 1, MAX_PART_EQUATIONS), Err(SINGULAR));
    assert_eq!(zero(120, 1, MAX_PART_EQUATIONS + 1), Err(Limit("the equations of an enclosure")));
}

#[test]
fn a_part_with_more_equations_than_format_1_allows_needs_format_2() {
    let format = |order: usize, equations: usize| {
        let pairs = (0..order).flat_map(|j| (0..j).map(move |i| (i, j)));
        let graph = Graph::new(order, pairs.skip(equations)).unwrap();
        let upper = witness(Vec::new(), Vec::new(), vec![part(&vec![vec![1]; order], 0, 0, 0)]);
        Record::new(graph, Problem::default(), Default::default(), Some((1, upper))).format()
    };
    assert_eq!([format(80, 3_000), format(80, 3_001)], [1, 2]);
    // The equations of a part that is too large are not counted.
    assert_eq!([format(MAX_PART_SIZE, 0), format(MAX_PART_SIZE + 1, 0)], [1, 2]);
}
