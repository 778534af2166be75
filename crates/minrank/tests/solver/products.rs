//! Matrices that come from the structure of a graph, which is found in any labelling.

use fastrand::Rng;
use minrank::{Options, Strategy};

use crate::family::options;
use crate::formulas::alone;
use crate::{decided, graph, shuffled};

#[test]
fn each_construction_attains_the_forcing_bound() {
    let mut rng = Rng::with_seed(1);
    for (name, words, strategy, rank) in [
        ("C4 ⊠ C6", "matrices=psd", Strategy::Kronecker, 8),
        ("P4 ⊠ P5", "field=Q", Strategy::Kronecker, 12),
        ("torus:7,10", "field=Q", Strategy::Product, 56),
        ("kneser:9,2", "field=Q", Strategy::Exterior, 6),
        ("johnson:6,3", "field=Q", Strategy::Invariant, 6),
        ("complete:24", "parameter=mu", Strategy::Obvious, 1),
        ("complete:40", "edges=positive strong", Strategy::Obvious, 1),
    ] {
        let kept = [Strategy::Forcing, Strategy::Semidefinite, Strategy::Enhanced, strategy];
        let kept = if strategy == Strategy::Kronecker {
            &[&kept[..], &[Strategy::Vectors]].concat()
        } else {
            &kept[..]
        };
        let answer = decided(&shuffled(&graph(name), &mut rng), &alone(&options(words), kept));
        assert_eq!(answer.rank(), Some(rank), "{name}");
    }
}

#[test]
fn general_matrices_are_no_worse_than_symmetric_ones() {
    let mut rng = Rng::with_seed(2);
    assert_eq!(decided(&graph("path:100"), &options("matrices=general")).rank(), Some(99));
    for _ in crate::cases(6) {
        let graph = crate::random_graph(rng.usize(10..14), &mut rng);
        let [general, symmetric] = [options("matrices=general"), Options::default()]
            .map(|options| decided(&graph, &options).lower());
        assert!(general <= symmetric);
    }
}

#[test]
fn the_strong_property_reaches_symmetric_matrices() {
    for (name, words, rank) in [
        ("K3xK3", "parameter=xi", 5),
        ("K3xK3", "parameter=nu", 5),
        ("paley:13", "parameter=mu", 7),
    ] {
        assert_eq!(decided(&graph(name), &options(words)).rank(), Some(rank), "{name}");
    }
}

#[test]
fn an_inertia_set_is_closed_with_signs_and_the_strong_property_too() {
    let petersen = minrank::inertia(&graph("petersen"), &Options::default()).unwrap();
    assert_eq!(
        [(2, 2), (3, 2), (4, 1)].map(|(p, q)| petersen.contains(p, q)),
        [Some(false), Some(false), Some(true)]
    );
    let triangle = minrank::inertia(&graph("K3"), &options("edges=negative")).unwrap();
    assert_eq!(
        [(0, 1), (1, 0), (2, 0)].map(|(p, q)| triangle.contains(p, q)),
        [Some(true), Some(false), Some(true)]
    );
    let star = |words| minrank::inertia(&graph("star:4"), &options(words)).unwrap().contains(1, 1);
    assert_eq!([star("field=R"), star("strong")], [Some(true), Some(false)]);
}
