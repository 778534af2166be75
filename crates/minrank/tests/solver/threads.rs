//! More threads change nothing but the time.

use fastrand::Rng;
use minrank::{Options, Strategy, Threads};

use crate::descent::sparse;
use crate::{decided, graph, problem};

#[test]
fn the_record_is_the_same_for_any_number_of_threads() {
    let mut unpruned = Options::default();
    unpruned.without = vec![Strategy::Prune, Strategy::Cliques, Strategy::Vectors];
    let mut cramped = Options::default();
    cramped.memory_limit = Some(300_000);
    let questions = [
        (graph("ICzvbp}xo"), Options::default()),
        (graph("paley:13"), Options::default()),
        (graph("paley:13"), cramped),
        (graph("moebius-ladder:14"), Options::new(problem("R psd"))),
        (graph("Ozs]}{ify~|bZ]~nvlqtV"), Options::new(problem("GF(3)"))),
        (sparse(30, 8, &mut Rng::with_seed(1)), unpruned),
    ];
    for (graph, mut options) in questions {
        let alone = decided(&graph, &options);
        for count in [2, 5] {
            options.threads = Threads::new(count.try_into().unwrap());
            assert_eq!(decided(&graph, &options), alone, "{count} threads");
        }
    }
}
