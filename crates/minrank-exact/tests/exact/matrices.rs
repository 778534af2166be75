//! Rank and inertia.

use fastrand::Rng;
use minrank_exact::Symmetry::{Skew, Symmetric};
use minrank_exact::{
    Field, FiniteField, Inertia, Integer, Meter, NumberField, OverLimit, Rational, Rationals,
    SparseMatrix, Symmetry, small_inertia,
};

use crate::dense;

/// The matrix with these entries on and above the diagonal.
fn sparse<F: Field>(
    field: &F,
    symmetry: Symmetry,
    order: usize,
    entry: impl Fn(usize, usize) -> i64,
) -> SparseMatrix<'_, F> {
    let mut matrix = SparseMatrix::new(field, symmetry, order);
    for (i, j) in (0..order).flat_map(|i| (i..order).map(move |j| (i, j))) {
        matrix.add(i, j, &field.integer(&entry(i, j).into()));
    }
    matrix
}

/// Hyperbolic planes and a diagonal, hidden by a few congruences that are invertible in any field.
fn planted(rng: &mut Rng, symmetry: Symmetry) -> (Vec<Vec<i64>>, Inertia) {
    let order = rng.usize(1..8);
    let (mut matrix, planes) = (vec![vec![0; order]; order], rng.usize(..=order / 2));
    let mut inertia = Inertia { rank: 2 * planes, negative: planes };
    for k in (0..2 * planes).step_by(2) {
        let value = rng.i64(1..3);
        (matrix[k][k + 1], matrix[k + 1][k]) =
            (value, if symmetry == Skew { -value } else { value });
    }
    for k in (2 * planes..order).filter(|_| symmetry == Symmetric) {
        matrix[k][k] = rng.i64(-2..3);
        inertia.rank += usize::from(matrix[k][k] != 0);
        inertia.negative += usize::from(matrix[k][k] < 0);
    }
    for _ in 0..rng.usize(..12) {
        let (i, j) = (rng.usize(..order), rng.usize(..order));
        let factor = if i == j { -2 } else { rng.i64(-1..2) };
        (0..order).for_each(|k| matrix[i][k] += factor * matrix[j][k]);
        (0..order).for_each(|k| matrix[k][i] += factor * matrix[k][j]);
    }
    (matrix, inertia)
}

#[test]
fn elimination_recovers_a_planted_inertia() {
    let (mut rng, finite) = (Rng::with_seed(2), FiniteField::new(5).unwrap());
    for symmetry in [Symmetric, Symmetric, Skew].repeat(120) {
        let (matrix, inertia) = planted(&mut rng, symmetry);
        let (order, entry) = (matrix.len(), |i: usize, j: usize| matrix[i][j]);
        let found = sparse(&Rationals, symmetry, order, entry).inertia().unwrap();
        assert_eq!(found.rank, inertia.rank);
        assert_eq!(sparse(&finite, symmetry, order, entry).inertia().unwrap().rank, inertia.rank);
        if symmetry == Symmetric {
            assert_eq!(found, inertia);
            assert_eq!(small_inertia(&mut matrix.concat(), order), Some(inertia));
        }
    }
    assert_eq!(Inertia { rank: 7, negative: 2 }.positive(), 5);
}

#[test]
fn the_two_eliminations_agree_where_the_diagonal_is_mostly_zero() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let order = rng.usize(2..8);
        let mut matrix = vec![vec![0; order]; order];
        for _ in 0..rng.usize(..2 * order) {
            let (i, j, value) = (rng.usize(..order), rng.usize(..order), rng.i64(-2..3));
            (matrix[i][j], matrix[j][i]) = (value, value);
        }
        let plain = sparse(&Rationals, Symmetric, order, |i, j| matrix[i][j]).inertia();
        assert_eq!(small_inertia(&mut matrix.concat(), order), plain, "{matrix:?}");
    }
}

#[test]
fn machine_words_give_up_rather_than_overflow() {
    assert_eq!(small_inertia(&mut [1 << 40, 1, 1, 1 << 40], 2), None);
    assert_eq!(small_inertia(&mut [1, 1 << 40, 1 << 40, 1], 2), None);
    assert_eq!(small_inertia(&mut [0, i64::MAX, i64::MAX, 0], 2), None);
}

#[test]
fn a_pivot_with_no_inverse_gives_no_answer() {
    let ring = NumberField::complex(dense(&[-1, 0, 1])).unwrap();
    let mut matrix = SparseMatrix::new(&ring, Symmetric, 1);
    matrix.add(0, 0, &dense(&[-1, 1]));
    assert_eq!(matrix.inertia(), None);
}

#[test]
fn a_dominant_diagonal_is_read_off_without_elimination() {
    const ORDER: usize = 30;
    let inertia = |diagonal: &dyn Fn(usize) -> i64, units| {
        let entry = |i, j| if i == j { diagonal(i) } else { [1, -1][(i + j) % 2] };
        sparse(&Rationals, Symmetric, ORDER, entry).inertia_within(&Meter::new(units), 0)
    };
    let (dominant, linear) = (|i| if i < 4 { -30 } else { 30 }, 200 * (ORDER * ORDER) as u64);
    assert_eq!(inertia(&dominant, linear), Ok(Some(Inertia { rank: ORDER, negative: 4 })));
    assert_eq!(inertia(&dominant, 100), Err(OverLimit("work")));
    // With a diagonal that only equals the rest of its row, this matrix is singular.
    assert_eq!(inertia(&|_| -29, linear), Err(OverLimit("work")));
    assert_eq!(inertia(&|_| -29, u64::MAX), Ok(Some(Inertia { rank: 29, negative: 29 })));
}

#[test]
fn a_tree_is_eliminated_from_its_leaves_and_does_not_grow() {
    for diagonal in [0, 1] {
        let star =
            sparse(
                &Rationals,
                Symmetric,
                40,
                |i, j| if i == j { diagonal } else { (i == 0).into() },
            );
        let rank = if diagonal == 0 { 2 } else { 40 };
        let found = star.inertia_within(&Meter::new(100_000), 0);
        assert_eq!(found, Ok(Some(Inertia { rank, negative: 1 })));
    }
}

#[test]
fn growth_is_limited_in_the_number_of_entries_and_in_their_length() {
    let fits = |matrix: &SparseMatrix<Rationals>, growth| match matrix
        .clone()
        .inertia_within(&Meter::new(u64::MAX), growth)
    {
        Ok(_) => true,
        Err(cause) => cause != OverLimit("memory"),
    };
    // The first pivot of K(8,8) with a diagonal joins the 8 vertices of one side in pairs.
    let bipartite = sparse(&Rationals, Symmetric, 16, |i, j| (i == j || i < 8 && j >= 8).into());
    // It takes away 17 entries and adds 56, and 7 on the diagonal have cancelled by then.
    let most = 32 * (64 + size_of::<Rational>());
    assert_eq!([most - 1, most].map(|growth| fits(&bipartite, growth)), [false, true]);
    // That of a complete graph adds no entry, but spreads a number of 1,000 bytes to nine of them.
    let mut complete = sparse(&Rationals, Symmetric, 4, |_, _| 1);
    complete.add(0, 0, &(Integer::ONE << 8_000).into());
    assert_eq!([8_000, 32_000].map(|growth| fits(&complete, growth)), [false, true]);
}
