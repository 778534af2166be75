//! The residual and the Jacobian of a kernel, against dense matrices.

use fastrand::Rng;
use minrank_exact::{Integer, Meter, Symmetry};
use minrank_proof::limits::{MAX_JACOBIAN, MAX_PART_EQUATIONS};
use minrank_proof::{Equation, Kernel, Local, Part, WitnessError};

const ORDER: usize = 6;
const RANK: usize = 2;
const WIDTH: usize = 2;

fn units(value: i64) -> Integer {
    Integer::from(value) << Part::BITS
}

fn local(entries: Vec<(usize, Integer)>) -> Local {
    let mut local = Local::default();
    local.entries = entries;
    local
}

/// A kernel of small integers, which need not solve its equations.
fn random(rng: &mut Rng, symmetry: Symmetry) -> Kernel {
    let mut value = || (rng.u8(..3) > 0).then(|| units(rng.i64(-2..=2)));
    let mut kernel = Kernel::default();
    kernel.vertices = (0..ORDER).collect();
    let first = usize::from(symmetry == Symmetry::Skew);
    let places = (0..ORDER).flat_map(|a| (a + first..ORDER).map(move |b| (a, b)));
    kernel.entries = places.filter_map(|(a, b)| Some((a, b, value()?))).collect();
    let row = |_| (0..WIDTH).map(|_| value().unwrap_or_default()).collect();
    kernel.vectors = (0..RANK).map(row).collect();
    let vector = |_| local((0..ORDER).filter_map(|a| Some((a, value()?))).collect());
    kernel.locals = (RANK + WIDTH..ORDER).map(vector).collect();
    kernel
}

/// X beside the local vectors, and A times that.
fn dense(kernel: &Kernel, symmetry: Symmetry) -> [[[i64; ORDER - RANK]; ORDER]; 2] {
    let plain = |value: &Integer| i64::try_from(value >> Part::BITS).unwrap();
    let (mut basis, mut image) = ([[0; ORDER - RANK]; ORDER], [[0; ORDER - RANK]; ORDER]);
    for p in 0..WIDTH {
        (0..RANK).for_each(|a| basis[a][p] = plain(&kernel.vectors[a][p]));
        basis[RANK + p][p] = 1;
    }
    for (local, p) in kernel.locals.iter().zip(WIDTH..) {
        local.entries.iter().for_each(|(a, value)| basis[*a][p] = plain(value));
    }
    let sign = if symmetry == Symmetry::Skew { -1 } else { 1 };
    for &(a, b, ref value) in &kernel.entries {
        for p in 0..ORDER - RANK {
            image[a][p] += plain(value) * basis[b][p];
            image[b][p] += if a == b { 0 } else { sign * plain(value) * basis[a][p] };
        }
    }
    [basis, image]
}

/// Each equation is linear in each unknown, so a difference is a derivative.
#[test]
fn the_jacobian_is_the_derivative_of_the_equations() {
    let rng = &mut Rng::with_seed(1);
    for symmetry in [Symmetry::Symmetric, Symmetry::Skew].repeat(10) {
        let kernel = random(rng, symmetry);
        let image = dense(&kernel, symmetry)[1].map(|row| row.map(|x| units(x) << Part::BITS));
        assert_eq!(kernel.residual(symmetry), image);

        let value = |kernel: &Kernel, equation| {
            let [basis, image] = dense(kernel, symmetry);
            match equation {
                Equation::Complement(p, q) => (0..ORDER).map(|a| basis[a][p] * image[a][q]).sum(),
                Equation::Row(row, p) => image[row][p],
            }
        };
        let raised = |unknown| {
            let mut raised = kernel.clone();
            let local = raised.locals.iter_mut().flat_map(|local| &mut local.entries);
            let mut unknowns =
                raised.entries.iter_mut().map(|x| &mut x.2).chain(local.map(|x| &mut x.1));
            *unknowns.nth(unknown)? += units(1);
            Some(raised)
        };
        let raised: Vec<Kernel> = (0..).map_while(raised).collect();
        let row = |equation| {
            let slope = |raised| (value(raised, equation) - value(&kernel, equation)) << 48;
            raised.iter().map(slope).collect::<Vec<i64>>()
        };
        let expected = kernel.equations(symmetry).into_iter().map(row).collect();
        assert_eq!(kernel.jacobian(symmetry, &Meter::new(u64::MAX)), Ok(expected));
    }
}

#[test]
fn the_jacobian_is_limited_in_its_rows_and_its_entries() {
    // X has 88 columns and 3,916 equations. Each further one is a neighbour of the local vector.
    let refusal = |equations: usize, unknowns: usize| {
        let mut kernel = Kernel::default();
        let (order, joined) = (2_100, equations - 3_916);
        kernel.vertices = (0..order).collect();
        kernel.vectors = vec![Vec::new(); order - 89];
        kernel.locals = vec![local(vec![(0, units(1))])];
        let others = (1..order).flat_map(|a| (a..order).map(move |b| (a, b)));
        let places = (1..=joined).map(|b| (0, b)).chain(others).take(unknowns - 1);
        kernel.entries = places.map(|(a, b)| (a, b, Integer::ONE)).collect();
        kernel.jacobian(Symmetry::Symmetric, &Meter::new(0)).unwrap_err()
    };
    let (within, past) =
        (WitnessError::Limit("work"), WitnessError::Limit("the equations of an enclosure"));
    assert_eq!(refusal(MAX_PART_EQUATIONS, 2_100), within);
    assert_eq!(refusal(MAX_PART_EQUATIONS + 1, 2_100), past);
    assert_eq!(refusal(4_000, MAX_JACOBIAN / 4_000), within);
    assert_eq!(refusal(4_000, MAX_JACOBIAN / 4_000 + 1), past);
}
