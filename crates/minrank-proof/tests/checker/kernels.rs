//! Enclosures that are given by their entries and null vectors.

use minrank_exact::Integer;
use minrank_proof::WitnessError::*;
use minrank_proof::limits::MAX_KERNEL_ORDER;
use minrank_proof::{Rejection, WitnessError};
use serde_json::{Value, json};

use crate::real;
use crate::witnesses::{check, fails};

const SINGULAR: WitnessError = Enclosure("the Jacobian is too near singular");
const BLOCK: WitnessError = Enclosure("the block of a kernel is too near singular");
const DEPENDENT: WitnessError = Enclosure("the local vectors are too near dependent");
const MALFORMED: WitnessError = Enclosure("a kernel is malformed");
const RESIDUAL: WitnessError = Enclosure("the residual is too large");

/// An integer, in the units of a kernel.
fn units(value: i32) -> String {
    (Integer::from(value) << 128_usize).to_string()
}

/// The witness with one kernel on all vertices, in their order.
pub fn witness(entries: &[(usize, usize, i32)], vectors: &[&[i32]], locals: Value) -> Value {
    let order = entries.iter().map(|entry| entry.1 + 1).max().unwrap();
    let shown: Vec<_> = entries
        .iter()
        .filter(|entry| entry.2 != 0)
        .map(|&(i, j, x)| json!([i, j, x.to_string()]))
        .collect();
    let listed: Vec<_> = entries.iter().map(|&(i, j, x)| json!([i, j, units(x)])).collect();
    let vectors: Vec<Vec<_>> =
        vectors.iter().map(|row| row.iter().copied().map(units).collect()).collect();
    let vertices: Vec<usize> = (0..order).collect();
    let kernel = json!({"vertices": vertices, "margin": 4, "entries": listed, "vectors": vectors, "locals": locals});
    json!({"kind": "enclosure", "entries": shown, "exact": [], "parts": [], "kernels": [kernel]})
}

fn local(entries: &[(usize, i32)], implied: &[usize]) -> Value {
    json!({"entries": entries.iter().map(|&(a, x)| json!([a, units(x)])).collect::<Vec<_>>(), "implied": implied})
}

fn edited(witness: &Value, pointer: &str, value: Value) -> Value {
    let mut witness = witness.clone();
    *witness.pointer_mut(&format!("/kernels/0{pointer}")).unwrap() = value;
    witness
}

fn path(sign: i32) -> Value {
    let entries = [(0, 0, 1), (0, 1, 1), (1, 1, 2), (1, 2, 1), (2, 2, 1)];
    witness(&entries.map(|(i, j, x)| (i, j, sign * x)), &[&[1], &[-1]], json!([]))
}

#[test]
fn a_kernel_has_the_rank_and_inertia_of_its_block() {
    assert_eq!(check("path:3", json!({"matrices": "psd"}), 2, &path(1)), Ok(()));
    assert_eq!(
        check("path:3", json!({"matrices": "psd"}), 2, &path(-1)),
        fails(Signs { positive: 0, negative: 2 })
    );
    assert_eq!(
        check("path:3", real(), 1, &path(1)),
        Err(Rejection::Upper { claimed: 1, actual: 2 })
    );
    assert_eq!(check("path:3", json!({"field": "Q"}), 2, &path(1)), fails(Field));
    assert_eq!(check("cycle:3", real(), 2, &path(1)), fails(Zero(0, 2)));
}

#[test]
fn the_residual_must_be_small_beside_the_margin() {
    let off = |bits: usize| {
        edited(
            &path(1),
            "/vectors/0/0",
            json!(((Integer::ONE << 128_usize) + (Integer::ONE << bits)).to_string()),
        )
    };
    // With ε = 2^(bits - 127) and w = 4, 32w²ε is σ³ at 106 bits, and the radius is 2^7·ε.
    assert_eq!(check("path:3", real(), 2, &off(80)), Ok(()));
    assert_eq!(check("path:3", real(), 2, &off(81)), fails(Imprecise(0, 0)));
    assert_eq!(check("path:3", real(), 2, &off(106)), fails(Imprecise(0, 0)));
    assert_eq!(check("path:3", real(), 2, &off(107)), fails(RESIDUAL));
    // The residual is just over the bound, and then twice that and negative.
    let (one, bound) = (Integer::ONE << 128_usize, Integer::ONE << 106_usize);
    for value in [&one + &bound + 1, one - bound * 2] {
        let near = edited(&path(1), "/vectors/0/0", json!(Integer::to_string(&value)));
        assert_eq!(check("path:3", real(), 2, &near), fails(RESIDUAL));
    }
    assert_eq!(check("path:3", real(), 2, &edited(&path(1), "/margin", json!(1))), fails(BLOCK));
    let wide = check("path:3", real(), 2, &edited(&path(1), "/margin", json!(23)));
    assert_eq!(wide, fails(Limit("the size or margin of an enclosure")));
}

#[test]
fn a_matrix_that_only_nears_a_lower_rank_is_refused() {
    // As the edges of a path vanish its rank tends to 1, which it does not have.
    let (edge, corner) = (Integer::ONE << 68_usize, Integer::ONE << 8_usize);
    let kernel = json!({
        "vertices": [1, 0, 2], "margin": 22, "locals": [], "vectors": [[(-&edge).to_string(), (-&edge).to_string()]],
        "entries": [[0, 0, units(1)], [0, 2, edge.to_string()], [1, 0, edge.to_string()], [1, 1, corner.to_string()], [2, 2, corner.to_string()]],
    });
    let entries = json!([[0, 1, "1"], [1, 2, "1"]]);
    let drifting = json!({"kind": "enclosure", "entries": entries, "exact": [], "parts": [], "kernels": [kernel]});
    assert_eq!(check("path:3", real(), 1, &drifting), fails(SINGULAR));
}

#[test]
fn a_block_that_is_singular_hides_no_eigenvalue() {
    let entries = [(0, 0, 0), (1, 1, 0)];
    assert_eq!(check("empty:2", real(), 1, &witness(&entries, &[&[0]], json!([]))), fails(BLOCK));
}

#[test]
fn the_margin_bounds_the_singular_values_of_the_block() {
    // The least is 0.17.
    let block = witness(&[(0, 0, 1), (0, 1, 2), (1, 1, 5)], &[&[], &[]], json!([]));
    let verdict = |margin| check("K2", real(), 2, &edited(&block, "/margin", json!(margin)));
    assert_eq!([2, 5].map(verdict), [fails(BLOCK), Ok(())]);
}

#[test]
fn a_block_is_singular_or_not_by_its_class() {
    let verdict = |class: &str, corner: i32| {
        let square = [(0, 1, 1), (0, 3, corner), (1, 2, 1), (2, 3, 1)];
        let witness = witness(&square, &[&[][..]; 4], json!([]));
        check("cycle:4", json!({"matrices": class}), 4, &witness)
    };
    assert_eq!([verdict("skew", 1), verdict("skew", -1)], [Ok(()), fails(BLOCK)]);
    assert_eq!([verdict("symmetric", 1), verdict("symmetric", -1)], [fails(BLOCK), Ok(())]);
}

#[test]
fn a_skew_enclosure_has_a_kernel_and_no_part() {
    let verdict = |witness: &Value| check("K2", json!({"matrices": "skew"}), 2, witness);
    let mut whole = witness(&[(0, 1, 1)], &[&[], &[]], json!([]));
    assert_eq!(verdict(&whole), Ok(()));
    let entries = &whole["entries"];
    let exact = json!({"kind": "enclosure", "entries": entries, "exact": entries, "parts": []});
    assert_eq!(verdict(&exact), fails(Field));
    whole["parts"] = json!([{"vertices": [], "negative": 0, "margin": 0, "vectors": []}]);
    assert_eq!(verdict(&whole), fails(Field));
}

#[test]
fn only_a_lone_kernel_shows_the_strong_property_or_a_negative_eigenvalue() {
    let lone = path(-1);
    let with = |key: &str, value: Value| {
        let mut witness = lone.clone();
        witness[key] = value;
        witness
    };
    let null = json!([local(&[(0, 1), (1, -1), (2, 1)], &[])]);
    let mut with_exact = with("exact", json!([[0, 0, "2"]]));
    with_exact["entries"][0][2] = json!("1");
    let nothing = json!({"vertices": [], "margin": 0, "entries": [], "vectors": [], "locals": []});
    let empty_part = json!([{"vertices": [], "negative": 0, "margin": 0, "vectors": []}]);
    let forged = [
        ("path:3", 2, edited(&edited(&lone, "/vectors", json!([[], []])), "/locals", null)),
        // The path and an isolated vertex, on each of which lies a null vector.
        ("Cg", 2, lone.clone()),
        ("path:3", 3, with_exact),
        ("path:3", 2, with("parts", empty_part)),
        ("path:3", 2, with("kernels", json!([lone["kernels"][0], nothing]))),
    ];
    let cause =
        Enclosure("this problem needs one kernel, on all vertices and with no local vectors");
    for keys in [json!({"strong": true}), json!({"has_negative": true})] {
        assert_eq!(check("path:3", keys.clone(), 2, &lone), Ok(()));
        for (name, rank, witness) in &forged {
            assert_eq!(check(name, real(), *rank, witness), Ok(()));
            assert_eq!(check(name, keys.clone(), *rank, witness), fails(cause.clone()));
        }
    }
}

#[test]
fn null_vectors_that_no_edge_joins_must_be_local() {
    // The two edges 02 and 13, each with a matrix of ones.
    let entries = [(0, 0, 1), (0, 2, 1), (1, 1, 1), (1, 3, 1), (2, 2, 1), (3, 3, 1)];
    let verdict =
        |vectors: &[&[i32]], locals| check("CQ", real(), 2, &witness(&entries, vectors, locals));
    let (first, second) = ([(0, -1), (2, 1)], [(1, -1), (3, 1)]);
    assert_eq!(verdict(&[&[-1, 0], &[0, -1]], json!([])), fails(SINGULAR));
    assert_eq!(verdict(&[&[-1], &[0]], json!([local(&second, &[])])), Ok(()));
    assert_eq!(verdict(&[&[], &[]], json!([local(&first, &[]), local(&second, &[])])), Ok(()));
    // A vector must be null, and new, and no row is implied by vectors that vanish on it.
    assert_eq!(verdict(&[&[-1], &[0]], json!([local(&[(1, 1), (3, 1)], &[])])), fails(RESIDUAL));
    assert_eq!(verdict(&[&[-1], &[0]], json!([local(&first, &[])])), fails(DEPENDENT));
    assert_eq!(verdict(&[&[-1], &[0]], json!([local(&[], &[])])), fails(DEPENDENT));
    assert_eq!(verdict(&[&[-1], &[0]], json!([local(&second, &[3])])), fails(DEPENDENT));
    assert_eq!(
        verdict(&[&[], &[]], json!([local(&second, &[]), local(&second, &[3])])),
        fails(DEPENDENT)
    );
    assert_eq!(
        verdict(&[&[], &[]], json!([local(&first, &[]), local(&second, &[3])])),
        fails(DEPENDENT)
    );
}

#[test]
fn local_vectors_that_meet_imply_a_row() {
    let ones: Vec<_> = (0..3).flat_map(|i| (i..3).map(move |j| (i, j, 1))).collect();
    let verdict = |implied: &[usize]| {
        let locals = json!([local(&[(0, -1), (1, 1)], &[]), local(&[(0, -1), (2, 1)], implied)]);
        check("complete:3", real(), 1, &witness(&ones, &[&[]], locals))
    };
    assert_eq!([verdict(&[0]), verdict(&[1])], [Ok(()), Ok(())]);
    assert_eq!([&[][..], &[2], &[0, 1]].map(verdict), [SINGULAR, DEPENDENT, DEPENDENT].map(fails));
}

#[test]
fn a_skew_kernel_takes_the_mirror_images_negated() {
    let (skew, edges) = (json!({"matrices": "skew"}), [(0, 1, 1), (1, 2, 1)]);
    let with = |x: i32| witness(&edges, &[&[x], &[0]], json!([]));
    assert_eq!(
        [check("path:3", skew.clone(), 2, &with(1)), check("path:3", real(), 2, &with(-1))],
        [Ok(()), fails(SINGULAR)]
    );
    assert_eq!(check("path:3", skew.clone(), 2, &with(-1)), fails(RESIDUAL));
    // A vector is orthogonal to its own image, so one of its rows is implied.
    let own = |implied: &[usize]| {
        witness(&edges, &[&[], &[]], json!([local(&[(0, 1), (1, 0), (2, 1)], implied)]))
    };
    assert_eq!(
        [&[2][..], &[]].map(|implied| check("path:3", skew.clone(), 2, &own(implied))),
        [Ok(()), fails(SINGULAR)]
    );
}

#[test]
fn a_kernel_is_in_order_and_within_bounds() {
    let good = edited(
        &edited(&path(1), "/vectors", json!([[], []])),
        "/locals",
        json!([local(&[(0, 1), (1, -1), (2, 1)], &[])]),
    );
    assert_eq!(check("path:3", real(), 2, &good), Ok(()));
    for (pointer, value) in [
        ("/vertices/2", json!(1)),
        ("/vertices/2", json!(3)),
        ("/vectors", json!([[], [], []])),
        ("/vectors/0", json!(["0"])),
        ("/entries/1", json!([0, 0, "0"])),
        ("/entries/1", json!([0, 2, "0"])),
        ("/entries/1", json!([1, 0, "0"])),
        ("/entries/4", json!([2, 3, "0"])),
        ("/entries/0/2", json!(units(-17))),
        ("/locals/0/entries/0/1", json!(units(3))),
        ("/locals/0/entries/1/0", json!(0)),
        ("/locals/0/entries/2/0", json!(3)),
        ("/locals/0/implied", json!([3])),
        ("/locals/0/implied", json!([1, 1])),
    ] {
        assert_eq!(
            check("path:3", real(), 2, &edited(&good, pointer, value)),
            fails(MALFORMED),
            "{pointer}"
        );
    }
    assert_eq!(
        check("path:3", real(), 2, &edited(&path(1), "/vectors/0/0", json!(units(3)))),
        fails(MALFORMED)
    );
}

#[test]
fn a_kernel_is_limited_in_its_vertices() {
    let verdict = |order: usize| {
        check("path:3", real(), 2, &edited(&path(1), "/vertices", json!(vec![0; order])))
    };
    assert_eq!(verdict(MAX_KERNEL_ORDER), fails(MALFORMED));
    assert_eq!(verdict(MAX_KERNEL_ORDER + 1), fails(Limit("the size or margin of an enclosure")));
}
