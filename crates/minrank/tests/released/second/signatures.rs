//! Every function, constant, field, variant and trait that has a plain type. The generic ones are
//! called in `behaviour`.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::NonZeroUsize;
use std::str::FromStr;

use minrank::exact::Integer;
use minrank::graph::{Format, GraphError, Inputs, PatternError, Symbol};
use minrank::proof::{Enclosure, Entries, Kernel, KernelEnclosure, Local, Record};
use minrank::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: fn() = || {
    let _: fn(&census::Geng, &census::Class) -> Result<(), census::Error> = census::Geng::check;
    let _ = |census::Verdicts {
                 matches, uncertified_matches, others, uncertified_others, ..
             }: &census::Verdicts| {
        let _: [&u64; 4] = [matches, uncertified_matches, others, uncertified_others];
    };
    implements!(census::Verdicts: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, DeserializeOwned);
    let _ = census::Keep::Unusual;
    let _: fn(census::Plan) -> Option<String> = |plan| plan.condition;
    let _: fn(census::Counts) -> Option<census::Verdicts> = |counts| counts.verdicts;
    let _: fn(census::Census) -> Option<String> = |census| census.condition;
};

const _: fn() = || {
    let _: fn(&Answer) -> Option<(NamedProblem, usize)> = Answer::parameter;
    let _ = [NamedProblem::Xi, NamedProblem::Nu, NamedProblem::Mu, NamedProblem::Haemers];
    let _: &[NamedProblem] = NamedProblem::ALL;
    let _: fn(NamedProblem) -> Problem = NamedProblem::problem;
    let _: fn(&Problem) -> Option<NamedProblem> = NamedProblem::of;
    let _: fn(NamedProblem) -> bool = NamedProblem::is_nullity;
    let _: fn(&str) -> Result<NamedProblem, Error> = str::parse;
    implements!(NamedProblem: Send, Sync, Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr);
    let _ = |value: &Error| {
        if let Error::Condition { column, cause, suggestion, .. } = value {
            let _: (&usize, &String, &Option<String>) = (column, cause, suggestion);
        }
    };
    let _: fn(Options) -> Threads = |options| options.threads;
    let _: fn(NonZeroUsize) -> Threads = Threads::new;
    let _: fn() -> Threads = Threads::all;
    let _: fn(&Threads) -> usize = Threads::count;
    implements!(Threads: Send, Sync, Debug, Clone, Default);
    let _: fn(&Problem) -> Result<(), Error> = check_families;
    let _: fn(&Parameter) -> bool = Parameter::is_optional;
    let _: fn(&[u8], Option<&Options>) -> Result<Answer, Located> = verify_located;

    let _ = [Basis::Certified, Basis::Trusted, Basis::Search];
    implements!(Basis: Send, Sync, Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Display);
    let _ = |Claim { name, relation, value, basis, .. }: &Claim| {
        let _: (&String, &&'static str, &i64, &Basis) = (name, relation, value, basis);
    };
    implements!(Claim: Send, Sync, Debug, Clone, PartialEq, Eq, Serialize, Display);
    let _: fn(&str, &Options) -> Result<Condition, Error> = Condition::new;
    let _: fn(&Condition) -> Inputs = Condition::inputs;
    let _: fn(&Condition) -> bool = Condition::counts_loops;
    implements!(Condition: Send, Sync, Debug, Clone, Display);
    let _: fn(&Finding) -> &Graph = Finding::graph;
    let _: fn(&Finding) -> Option<bool> = Finding::holds;
    let _: fn(&Finding) -> &[Claim] = Finding::claims;
    let _: fn(&Finding) -> Basis = Finding::basis;
    let _: fn(&Finding) -> Option<&str> = Finding::note;
    let _: fn(&Finding) -> Vec<String> = Finding::records;
    implements!(Finding: Send, Sync, Debug, Clone, PartialEq, Eq, Display);
    let _: fn(&Graph, &Condition, &Options) -> Result<Finding, Error> = find;
};

const _: fn() = || {
    let _: fn(&Graph) -> bool = Graph::is_directed;
    let _: fn(&Graph) -> &[(u32, u32)] = Graph::one_way;
    let _: fn(&Graph) -> Option<&[(u32, u32, Symbol)]> = Graph::symbols;
    let _: fn(&Graph) -> usize = Graph::rows;
    let _: fn(&Graph) -> usize = Graph::count;
    let _: fn(&[u8]) -> Result<Graph, graph::DecodeError> = Graph::decode_directed;
    let _: fn(&str) -> Result<Graph, PatternError> = Graph::from_pattern;
    let _: fn(&Graph) -> String = Graph::to_line;
    let _: fn(&Graph) -> Option<String> = Graph::to_pattern;
    let _: fn(&Graph) -> String = Graph::to_edge_list;
    let _ = GraphError::LargeDigraph;
    let _ = [Symbol::Nonzero, Symbol::Free, Symbol::Positive, Symbol::Negative];
    implements!(Symbol: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash);
    let _: fn(&str) -> Option<&'static str> = graph::name_warning;
    let _ = |row: usize, cause: GraphError| {
        [
            PatternError::Character { row, found: 'x' },
            PatternError::Blank { row },
            PatternError::Crowded { row },
            PatternError::Length { row, found: row, expected: row },
            PatternError::TooLarge,
            PatternError::Graph(cause),
        ]
    };
    let _: fn(GraphError) -> PatternError = From::from;
    implements!(PatternError: Send, Sync, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _ = [
        Format::CountedEdgeList,
        Format::MultilineAdjacencyList,
        Format::Metis,
        Format::Tgf,
        Format::SparseDisplay,
        Format::NestedList,
        Format::Latex,
        Format::Listg,
        Format::Dreadnaut,
        Format::PlanarCode,
        Format::Hcp,
        Format::Gml,
        Format::Dot,
        Format::Pajek,
        Format::Gexf,
        Format::Igraph,
        Format::Workbook,
    ];
    let _ = [Inputs::Graphs, Inputs::Digraphs, Inputs::Arcs, Inputs::Patterns];
    let _: fn(Inputs, &[u8]) -> Result<Graph, String> = Inputs::decode;
    implements!(Inputs: Send, Sync, Clone, Copy, Debug, Default, PartialEq, Eq);
    let _: fn(graph::Item) -> Format = |item| item.format;
    let _: fn(graph::Reader, Inputs) -> graph::Reader = graph::Reader::of;
    let _: [usize; 2] = [graph::MAX_NESTING, graph::MAX_DIGRAPH_ORDER];
};

const _: fn() = || {
    use minrank_proof::limits;
    let _: usize = limits::FORMAT_1_EQUATIONS;
    let _: usize = limits::MAX_KERNEL_ORDER;
    let _: usize = limits::MAX_JACOBIAN;
    let _: usize = limits::MAX_STRONG_UNKNOWNS;
    let _ = |Located { cause, path, .. }: &Located| {
        let _: (&Rejection, &String) = (cause, path);
    };
    let _: fn(Rejection) -> Located = From::from;
    implements!(Located: Send, Sync, Debug, Clone, PartialEq, Eq, std::error::Error, Display);
    let _: fn(usize, usize) -> proof::RuleError = proof::RuleError::MayBeNonzero;
    let _: fn(&'static str) -> proof::RuleError = proof::RuleError::Fails;
    let _: fn(usize, usize) -> proof::WitnessError = proof::WitnessError::Sign;
    let _ = proof::WitnessError::NotStrong;
    let _: fn(&'static str) -> proof::ProblemError = proof::ProblemError::Mismatch;

    let _ = [Edges::Nonzero, Edges::Free, Edges::Negative, Edges::Positive];
    let _: &[&str] = Edges::NAMES;
    let _: fn(&str) -> Result<Edges, proof::ProblemError> = str::parse;
    implements!(Edges: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, DeserializeOwned, FromStr, Display);
    let _ = Matrices::General;
    let _ = |Problem { has_negative, edges, strong, pattern, .. }: &Problem| {
        let _: (&bool, &Edges, &bool, &bool) = (has_negative, edges, strong, pattern);
    };
    let _: fn(&Problem, &Graph) -> Result<(), proof::ProblemError> = Problem::validate_for;
    let _: fn(&Problem) -> Inputs = Problem::inputs;
    let _: fn(&Problem) -> bool = Problem::is_plain;
    let _: fn(&Problem) -> bool = Problem::is_general;

    let _: u32 = proof::LATEST_FORMAT;
    let _: fn(&Record) -> u32 = Record::format;
    let _ = |Kernel { vertices, entries, vectors, locals, margin, .. }: &Kernel| {
        let _: (&Vec<usize>, &Entries<Integer>, &Vec<Vec<Integer>>) = (vertices, entries, vectors);
        let _: (&Vec<Local>, &usize) = (locals, margin);
    };
    let _: usize = Kernel::MAX_MARGIN;
    let _: fn(&Kernel) -> usize = Kernel::nullity;
    implements!(Kernel: Send, Sync, Debug, Clone, Default, PartialEq, Eq);
    let _ = |KernelEnclosure { enclosure, kernels, .. }: &KernelEnclosure| {
        let _: (&Enclosure, &Vec<Kernel>) = (enclosure, kernels);
    };
    implements!(KernelEnclosure: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _ = |Local { entries, implied, .. }: &Local| {
        let _: (&Vec<(usize, Integer)>, &Vec<usize>) = (entries, implied);
    };
    implements!(Local: Send, Sync, Debug, Clone, Default, PartialEq, Eq);
    let _: fn(Box<KernelEnclosure>) -> Witness = Witness::KernelEnclosure;
    let _: fn(&Witness) -> Option<(&Enclosure, &[Kernel])> = Witness::as_enclosure;
};

/// The other paths by which those items are reached. Each gives the same type.
const _: fn() = || {
    let _: fn(minrank_graph::Inputs) -> Inputs = |same| same;
    let _: fn(minrank_graph::PatternError) -> PatternError = |same| same;
    let _: fn(minrank_graph::Symbol) -> Symbol = |same| same;
    let _ = (minrank_graph::MAX_DIGRAPH_ORDER, minrank_graph::MAX_NESTING);
    let _ = (minrank_graph::name_warning, minrank_proof::LATEST_FORMAT);
    let _: fn(minrank_proof::Edges) -> Edges = |same| same;
    let _: fn(minrank_proof::Kernel) -> Kernel = |same| same;
    let _: fn(minrank_proof::KernelEnclosure) -> KernelEnclosure = |same| same;
    let _: fn(minrank_proof::Local) -> Local = |same| same;
    let _: fn(minrank_proof::Located) -> Located = |same| same;
    let _: fn(minrank_proof::Record) -> minrank_graph::Graph = |record| record.graph;
};
