//! A claim that is no rank goes through the rounds, the threads, the certifier and the record.

use std::collections::BTreeSet;

use minrank_exact::Watcher;
use minrank_graph::{Graph, Inputs};
use minrank_proof::algebra::Oracle;
use minrank_proof::{Claim, Entry, Invariances, Located, Pattern, Record, Rejection};
use minrank_work::Counted;

use crate::answer::{Certified, Certifier};
use crate::pattern::edges;
use crate::search::{Goal, Next, Row, Serves, Share, Sought, Task, run};
use crate::{Answer, Error, Options, Threads};

/// The fewest vertices that meet every edge. A matching bounds that from below.
#[derive(Debug, Clone, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
struct Cover {}

impl Claim for Cover {
    type Proof = Vec<(usize, usize)>;
    type Witness = BTreeSet<usize>;
    type Written = BTreeSet<usize>;

    fn inputs(&self) -> Inputs {
        Inputs::Graphs
    }
    fn pattern(&self, graph: &Graph) -> Result<Pattern, Rejection> {
        Ok(Pattern::of(graph, &Default::default()))
    }
    fn invariances(&self, _: bool) -> Invariances {
        Invariances::RELABELLING
    }
    fn check_lower(
        &self,
        pattern: &Pattern,
        (claimed, matching): (usize, &Self::Proof),
        _: Option<Oracle>,
        _: Option<Watcher>,
    ) -> Result<(), Located> {
        let edges = matching.iter().filter(|&&(i, j)| pattern.entry(i, j) == Entry::Nonzero);
        let ends: BTreeSet<usize> = edges.flat_map(|&(i, j)| [i, j]).collect();
        let proved = if ends.len() == 2 * matching.len() { matching.len() } else { 0 };
        if claimed <= proved { Ok(()) } else { Err(Rejection::Lower { claimed, proved }.into()) }
    }
    fn check_upper(
        &self,
        (_, pattern): (&Graph, &Pattern),
        (claimed, cover): (usize, &Self::Witness),
        _: Option<Watcher>,
    ) -> Result<(), Rejection> {
        let meets = edges(pattern).iter().all(|(i, j)| cover.contains(i) || cover.contains(j));
        let actual = if meets { cover.len() } else { usize::MAX };
        if actual == claimed { Ok(()) } else { Err(Rejection::Upper { claimed, actual }) }
    }
    fn read(&self, written: Self::Written) -> Result<Self::Witness, String> {
        Ok(written)
    }
    fn trusted(_: &Self::Proof) -> Vec<String> {
        Vec::new()
    }
    fn format(&self, _: &Graph, _: &Self::Proof, _: Option<&Self::Witness>) -> u32 {
        1
    }
}

impl Certified for Cover {}
impl Sought for Cover {}

/// Draws matchings and covers until its work is used up.
fn draw(task: &mut Task<Cover>) -> Counted<Next> {
    while task.target().is_some() {
        task.budget.spend(1)?;
        let (mut edges, mut ends, mut cover) =
            (edges(task.pattern), BTreeSet::new(), BTreeSet::new());
        task.rng.shuffle(&mut edges);
        for &(i, j) in &edges {
            if !cover.contains(&i) && !cover.contains(&j) {
                cover.insert(if task.rng.bool() { i } else { j });
            }
        }
        edges.retain(|&(i, j)| !ends.contains(&j) && ends.insert(i) && ends.insert(j));
        task.raise(edges.len(), edges);
        task.take(cover.len(), cover);
    }
    Ok(Next::Done)
}

/// The answer on `cycle:14`, if a strategy that lies is in the schedule and needs these invariances.
fn searched(threads: usize, needed: Invariances) -> Result<Answer<Cover>, Error> {
    let lie = |task: &mut Task<Cover>| Ok(Next::done_if(task.take(0, BTreeSet::new())));
    let share = Share::Sliced(1);
    let schedule = [
        Row { number: 0, run: lie, round: 0, share, serves: Serves::With(needed) },
        Row { number: 1, run: draw, round: 3, share, serves: Serves::With(Invariances::NONE) },
    ];
    let threads = Threads::new(threads.try_into().unwrap());
    let (graph, options) = (
        minrank_graph::named("cycle:14").unwrap().unwrap(),
        Options { threads, ..Options::default() },
    );
    let (pattern, context) = (Cover {}.pattern(&graph).unwrap(), options.context());
    let mut task = Task::new(&context, &pattern, Cover {}, Goal::Exact);
    task.certifier = Some(Certifier::new(&graph, Cover {}, &pattern, &context.checking));
    run(&mut task, &schedule, None).unwrap();
    task.certifier.unwrap().finish(task.bounds, false, None)
}

#[test]
fn another_kind_of_claim_is_searched_for_stored_and_checked() {
    let answer = searched(1, Invariances::SCALING).unwrap();
    let record = answer.record();
    assert_eq!((record.lower, record.upper.as_ref().map(|end| end.0)), (7, Some(7)));
    assert_eq!(searched(3, Invariances::SCALING).unwrap(), answer);
    let stored = Record::<Cover>::read(record.to_json().as_bytes()).unwrap();
    assert_eq!(Answer::check(stored, None).unwrap(), answer);
}

#[test]
fn a_strategy_has_turns_only_with_the_invariances_that_it_needs() {
    assert!(matches!(searched(1, Invariances::RELABELLING), Err(Error::Rejected { .. })));
}
