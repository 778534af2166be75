//! What a caller of the second release relies on beyond plain types.

use std::num::NonZeroUsize;

use minrank::census::{self, Census};
use minrank::graph::{Format, GraphError, Inputs, PatternError, Reader, Symbol, named};
use minrank::proof::{Record, RuleError};
use minrank::{
    Answer, Basis, Condition, Edges, Error, Graph, Matrices, NamedProblem, Options, Parameter,
    Problem, Rejection, Strategy, Threads,
};

fn graph(name: &str) -> Graph {
    named(name).unwrap().unwrap()
}

#[test]
fn the_strategies_keep_their_names_and_numbers() {
    use Strategy::*;
    for (strategy, name, number) in [
        (Strategy::Isotropic, "isotropic", 4),
        (Strategy::Laplacian, "laplacian", 14),
        (Strategy::Orthogonal, "orthogonal", 16),
        (Prune, "prune", 20),
        (Loopless, "loopless", 21),
        (Points, "points", 22),
        (Balance, "balance", 23),
        (Dimension, "dimension", 24),
        (Hops, "hops", 25),
        (Planar, "planar", 26),
        (Components, "components", 27),
        (Determinant, "determinant", 28),
        (Relaxed, "relaxed", 29),
        (Partition, "partition", 30),
        (Factors, "factors", 31),
    ] {
        assert_eq!((name.parse(), strategy as usize), (Ok(strategy), number));
        assert_eq!(strategy.to_string(), name);
        assert!(Strategy::all().any(|listed| listed == strategy));
    }
}

#[test]
fn a_named_problem_gives_its_parameter() {
    for (name, value) in [("xi", 2), ("nu", 1), ("mu", 2), ("haemers", 4)] {
        let named: NamedProblem = name.parse().unwrap();
        assert!(NamedProblem::ALL.contains(&named));
        assert_eq!(NamedProblem::of(&named.problem()), Some(named));
        assert_eq!(named.is_nullity(), name != "haemers");
        let mut options = Options::new(named.problem());
        options.threads = Threads::new(NonZeroUsize::new(2).unwrap());
        assert_eq!(options.threads.count(), 2);
        let answer = minrank::solve(&graph("star:4"), &options).unwrap();
        assert_eq!((answer.parameter(), answer.record().format()), (Some((named, value)), 2));
    }
    let mu = NamedProblem::Mu.problem();
    assert!(mu.strong && mu.has_negative && mu.edges == Edges::Negative && !mu.is_plain());
    assert!(minrank::check_families(&mu).is_err());
}

#[test]
fn digraphs_and_patterns_are_built_read_and_solved() {
    let mut problem = Problem::default();
    assert!(problem.is_plain() && problem.inputs() == Inputs::Graphs);
    let cycle: Result<Graph, GraphError> = Graph::directed(3, [(0, 1), (1, 2), (2, 0)]);
    let cycle = cycle.unwrap();
    assert_eq!(cycle.arcs().collect::<Vec<(u32, u32)>>().len(), 3);
    assert_eq!((cycle.is_directed(), cycle.one_way().len(), cycle.count()), (true, 3, 3));
    assert_eq!(Graph::decode_directed(b"&BP_"), Ok(cycle.clone()));
    assert!(problem.validate_for(&cycle).is_err());
    let mut list = Reader::new(&b"0 1\n1 2\n2 0\n"[..], "list", None).of(Inputs::Arcs);
    let item = list.next().unwrap().unwrap();
    assert_eq!((&item.graph, item.format), (&cycle, Format::EdgeList));
    problem.matrices = Matrices::General;
    assert_eq!(minrank::solve(&cycle, &Options::new(problem)).unwrap().rank(), Some(2));

    let row = Graph::from_pattern("+ 0 ?").unwrap();
    assert_eq!(row.symbols(), Some(&[(0, 0, Symbol::Positive), (0, 2, Symbol::Free)][..]));
    assert_eq!((row.rows(), row.order(), row.to_line()), (1, 3, ";+0?".into()));
    assert_eq!(row.to_pattern().as_deref(), Some("+0?"));
    assert_eq!(Graph::from_pattern("*;x"), Err(PatternError::Character { row: 2, found: 'x' }));
    problem.pattern = true;
    let signs = problem.inputs().decode(b"++;+-").unwrap();
    assert_eq!(minrank::solve(&signs, &Options::new(problem)).unwrap().rank(), Some(2));
}

#[test]
fn an_edge_list_reads_back() {
    let given = Graph::new(3, [(0, 2)]).unwrap();
    let text = std::io::Cursor::new(given.to_edge_list());
    assert_eq!(Reader::new(text, "list", None).next().unwrap().unwrap().graph, given);
}

#[test]
fn a_finding_has_its_claims_and_their_evidence() {
    let options = Options::default();
    let condition = Condition::new("M < Z", &options).unwrap();
    assert_eq!((condition.inputs(), condition.counts_loops()), (Inputs::Graphs, false));
    assert_eq!(
        minrank::find(&graph("petersen"), &condition, &options).unwrap().holds(),
        Some(false)
    );

    let gap = Graph::decode(b"G?B@l[").unwrap();
    let finding = minrank::find(&gap, &condition, &options).unwrap();
    assert_eq!((finding.graph(), finding.holds(), finding.note()), (&gap, Some(true), None));
    let claims: Vec<_> = finding.claims().iter().map(|c| (&*c.name, c.relation, c.value)).collect();
    assert_eq!(claims, [("M", "<=", 2), ("Z", ">=", 3)]);
    assert_eq!(finding.claims()[0].basis, Basis::Certified);
    assert_eq!(finding.claims().iter().map(|claim| claim.basis).max(), Some(finding.basis()));
    assert!(Basis::Certified < Basis::Trusted && Basis::Trusted < Basis::Search);
    let (name, answer): (&str, &Answer) = finding.answers().next().unwrap();
    assert_eq!((name, answer.lower()), ("M", 6));
    let (name, parameter): (&str, &Parameter) = finding.parameters().next().unwrap();
    assert_eq!((name, parameter.value, parameter.is_optional()), ("Z", Some(3), false));
    assert_eq!(minrank::verify_strictly(finding.records()[0].as_bytes()).unwrap().lower(), 6);

    let Err(Error::Condition { column, suggestion, .. }) = Condition::new("M < Zhta", &options)
    else {
        panic!("a misspelt name is an error of the condition");
    };
    assert_eq!((column, suggestion.as_deref()), (5, Some("Zhat")));
}

#[test]
fn a_census_lists_the_graphs_that_meet_its_condition() {
    let folder = tempfile::tempdir().unwrap();
    let mut census = Census::new(folder.path());
    census.condition = Some("mr == 1".to_owned());
    let graphs = vec![Graph::decode(b"Bg"), Graph::decode(b"Bw")];
    let summary = census.of_stream(graphs.into_iter(), None).unwrap();
    let verdicts = summary.counts.verdicts.unwrap();
    assert_eq!((verdicts.matches, verdicts.others), (1, 1));
    assert_eq!(summary.plan.condition, census.condition);
    let found: Result<Vec<(Graph, Option<bool>)>, census::Error> =
        census::found(folder.path()).collect();
    assert_eq!(found.unwrap(), [(graph("K3"), Some(true))]);
}

#[test]
fn a_rejection_has_its_place() {
    let line = br#"{"format":1,"graph":"Bg","n":3,"m":2,"lower":1,"upper":null,"witness":null,
        "problem":{"field":"R","matrices":"symmetric","diagonal":"free"},
        "proof":{"induced":{"vertices":[0,1],"proof":{"forcing":[[0,7]]}}}}"#;
    let located = minrank::verify_located(line, None).unwrap_err();
    assert_eq!(located.cause, Rejection::Rule { rule: "forcing", cause: RuleError::NoVertex(7) });
    assert_eq!(located.path, ".proof.induced.proof");
    // No type is named here, as a caller names none.
    let record = Record::from_json(line).unwrap();
    assert_eq!(record.check_located(None), Err(located.clone()));
    assert_eq!(record.check_located(Some(&|_, _| true)), Err(located));
}

#[test]
fn the_first_format_is_still_the_one_that_plain_records_have() {
    let answer = minrank::solve(&graph("path:3"), &Options::default()).unwrap();
    assert_eq!((answer.record().format(), minrank::proof::FORMAT), (1, 1));
    assert_eq!(answer.witness().unwrap().as_enclosure(), None);
}
