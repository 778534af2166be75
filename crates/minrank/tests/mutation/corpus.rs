//! The certificates that are mutated.

use std::sync::LazyLock;

use minrank::graph::named;
use minrank::{Answer, Graph, NamedProblem, Options, Strategy};
use serde_json::Value;

/// A graph, its field, class and diagonal, and settings that steer the solver to a rule.
const QUESTIONS: &str = "
    empty:3 R symmetric free
    petersen R symmetric free
    sun:5 R symmetric free
    sun:5 R symmetric free without=enhanced
    sun:3 R symmetric free without=forcing without=enhanced
    complete-multipartite:3,3,3 R symmetric free
    ICOedHiqO R symmetric free without=algebra without=induced
    HCQebjK R symmetric free
    HEhbtjk Q symmetric free
    ICzvbp}xo R symmetric free
    ICzvbp}xo C symmetric free
    paley:13 R symmetric free only=forcing only=descent
    cycle:5 Z symmetric free
    cycle:5 R symmetric zero
    E?~w R symmetric zero
    C^ C symmetric zero method=algebraic
    :CdV R symmetric loops
    D?{ R symmetric free method=paper
    path:3 C symmetric nonzero method=paper
    cycle:5 R psd free without=vectors without=descent without=cliques
    friendship:3 R psd free without=forcing without=enhanced without=semidefinite without=game
    star:4 Q psd nonzero
    complete:3 R psd zero
    GCrb`o R psd free
    binary-tree:7 R symmetric free negative=1
    complete:4 R symmetric zero negative=2 positive=1 method=algebraic
    cycle:5 C hermitian zero
    complete:4 C hermitian zero negative=1
    cycle:4 C hermitian-psd free method=paper
    cycle:5 R skew free
    prism:3 R skew free only=forcing only=descent
    path:4 R symmetric zero negative=1
    moebius-ladder:8 R psd free without=algebra
    prism:3 GF(3) skew zero
    cycle:5 GF(9) skew free
    prism:3 GF(2) symmetric free
    E]zw GF(2) symmetric free
    cycle:5 GF(2) symmetric zero
    sun:5 GF(2) symmetric free without=enhanced without=exhaust
    cycle:3 GF(3) symmetric zero
    cycle:4 GF(3) symmetric nonzero without=forcing without=enhanced
    binary-tree:5 GF(3) symmetric free without=forcing without=enhanced without=exhaust
    CF GF(4) symmetric nonzero
    :CdV GF(5) symmetric loops
    star:9 R symmetric free parameter=xi
    cycle:5 R psd free parameter=nu
    K2,2,2 R symmetric free parameter=mu
    K3,4 R symmetric free parameter=mu
    empty:3 R symmetric free parameter=xi without=hops
    cycle:5 GF(2) general nonzero parameter=haemers
    ++;+- R general free
    0***;*0*?;**00 GF(3) general free";

fn answer(question: &str) -> Answer {
    let words: Vec<&str> = question.split_whitespace().collect();
    let name = words[0];
    let mut options = Options::default();
    options.problem.pattern = name.contains(';');
    let graph = match named(name) {
        _ if options.problem.pattern => Graph::from_pattern(name).unwrap(),
        Some(graph) => graph.unwrap(),
        None => Graph::decode(name.as_bytes()).unwrap(),
    };
    options.problem.field = words[1].parse().unwrap();
    options.problem.matrices = words[2].parse().unwrap();
    options.problem.diagonal = words[3].parse().unwrap();
    let mut only: Vec<Strategy> = Vec::new();
    for setting in &words[4..] {
        match setting.split_once('=').unwrap() {
            ("negative", most) => options.problem.negative = Some(most.parse().unwrap()),
            ("positive", most) => options.problem.positive = Some(most.parse().unwrap()),
            ("parameter", name) => {
                let field = options.problem.field;
                options.problem = name.parse::<NamedProblem>().unwrap().problem();
                options.problem.field = field;
            }
            ("method", method) => options.method = method.parse().unwrap(),
            ("without", strategy) => options.without.push(strategy.parse().unwrap()),
            ("only", strategy) => only.push(strategy.parse().unwrap()),
            _ => panic!("{setting} is no setting"),
        }
    }
    options
        .without
        .extend(Strategy::all().filter(|other| !only.is_empty() && !only.contains(other)));
    let answer = minrank::solve(&graph, &options).unwrap();
    assert!(answer.is_decided(), "{question}");
    answer
}

/// The solver's answers to the questions.
pub fn solved() -> &'static [Answer] {
    static ANSWERS: LazyLock<Vec<Answer>> =
        LazyLock::new(|| QUESTIONS.trim().lines().map(answer).collect());
    &ANSWERS
}

/// Those answers, and the stored samples, which have the steps and keys that the solver seldom uses.
pub fn records() -> Vec<Value> {
    let samples = concat!(
        include_str!("../../../minrank-proof/tests/checker/format1.jsonl"),
        include_str!("../../../minrank-proof/tests/checker/format2.jsonl"),
        include_str!("../../../minrank-proof/tests/checker/format3.jsonl")
    );
    let lines = solved().iter().map(|answer| answer.record().to_json());
    lines
        .chain(samples.lines().map(str::to_owned))
        .map(|line| serde_json::from_str(&line).unwrap())
        .collect()
}
