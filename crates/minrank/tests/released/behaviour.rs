//! What a caller of the first release relies on beyond plain types.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use minrank::batch::{Batch, Source};
use minrank::census::{self, Census, Geng, Progress};
use minrank::exact::{FiniteField, Integer, Rational, Univariate};
use minrank::graph::Reader;
use minrank::proof::{Entries, Record, RuleError};
use minrank::{Event, Graph, Observer, Options, Rejection, Strategy, Witness};

const STRATEGIES: &str = "forcing semidefinite vectors exhaust hollow peel twins cliques product \
    spectrum enhanced game pendant descent flow invariant border separation induced algebra";

#[test]
fn the_strategies_keep_their_names_and_numbers() {
    use Strategy::{Border, Flow, Hollow};
    for (number, name) in STRATEGIES.split(' ').enumerate() {
        let strategy: Strategy = name.parse().unwrap();
        assert_eq!(strategy as usize, number);
        assert_eq!(strategy.to_string().parse(), Ok(strategy));
        assert!(Strategy::all().any(|listed| listed == strategy));
    }
    assert_eq!(["hollow", "flow", "border"].map(str::parse), [Hollow, Flow, Border].map(Ok));
}

#[test]
fn a_fault_deep_in_a_proof_is_still_the_variant_for_its_rule() {
    let line = r#"{"format":1,"graph":"Bg","n":3,"m":2,"lower":1,"upper":null,"witness":null,
        "problem":{"field":"R","matrices":"symmetric","diagonal":"free"},
        "proof":{"induced":{"vertices":[0,1],"proof":{"forcing":[[0,7]]}}}}"#;
    let fault = Rejection::Rule { rule: "forcing", cause: RuleError::NoVertex(7) };
    assert_eq!(Record::from_json(line.as_bytes()).unwrap().check(None), Err(fault.clone()));
    assert_eq!(minrank::verify_strictly(line.as_bytes()), Err(fault.clone()));
    assert_eq!(minrank::verify(line.as_bytes(), &Options::default()), Err(fault));
}

#[test]
fn an_observer_hears_of_a_search() {
    let (mut options, events) = (Options::default(), Arc::new(AtomicUsize::new(0)));
    let counter = events.clone();
    options.method = minrank::Method::Paper;
    options.observer = Some(Observer::new(move |event: &Event| {
        counter.fetch_add(usize::from(matches!(event, Event::Iteration { .. })), Ordering::Relaxed);
    }));
    let answer = minrank::solve(&Graph::new(2, [(0, 1)]).unwrap(), &options).unwrap();
    assert_eq!((answer.rank(), events.load(Ordering::Relaxed) > 0), (Some(1), true));
    assert_eq!(answer.record().check(Some(&|_, _| true)), Ok(()));
}

#[test]
fn numbers_are_built_from_plain_ones() {
    let entries: Entries<Rational> = vec![(0, 0, Integer::from(2).into())];
    assert_eq!(Witness::Rational(entries).kind(), "rational");
    assert_eq!(Univariate::constant(3).degree(), 0);
    assert_eq!(FiniteField::factor(9).unwrap(), (3, 2));
    assert_eq!(FiniteField::new(4).unwrap(), FiniteField::with_modulus(4, vec![1, 1, 1]).unwrap());
}

/// A stream of a caller's own.
struct Codes(std::array::IntoIter<&'static str, 2>);

impl Iterator for Codes {
    type Item = Result<Graph, minrank::graph::DecodeError>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|code| Graph::decode(code.as_bytes()))
    }
}

impl Source for Codes {
    fn is_ready(&self) -> bool {
        true
    }
}

#[test]
fn streams_go_through_batches_and_censuses() {
    let mut sizes = Vec::new();
    let reader = Reader::new(&b"Bg\nBw\n"[..], "two", None);
    Batch::default().run(
        reader,
        |item| item.unwrap().graph.size(),
        |run: Vec<usize>| {
            sizes.extend(run);
            ControlFlow::Continue(())
        },
    );
    assert_eq!(sizes, [2, 3]);

    let folder = tempfile::tempdir().unwrap();
    let [whole, merged] = ["whole", "merged"].map(|name| folder.path().join(name));
    let watcher: census::Watcher = Some(&mut |_: &Progress| {});
    let summary = Census::new(&whole).of_stream(Codes(["Bg", "Bw"].into_iter()), watcher).unwrap();
    assert_eq!(census::merge(&[whole], merged).unwrap().counts, summary.counts);
    assert!(Reader::open(folder.path().join("missing"), None).is_err());
    let _: Geng = Geng::at("geng");
}
