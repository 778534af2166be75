//! Every function, constant, field, variant and trait of the first release that has a plain type.
//! The generic ones are called in `behaviour`.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;
use std::time::Duration;

use minrank::*;
use serde::Serialize;
use serde::de::DeserializeOwned;

const _: fn() = || {
    let _ = |batch::Batch { threads, window, .. }: &batch::Batch| {
        let _: &NonZeroUsize = threads;
        let _: &usize = window;
    };
    implements!(batch::Batch: Send, Sync, Debug, Clone, Copy, Default);
    let _ = |value: &census::Error| match value {
        census::Error::Usage(x0) => {
            let _: &String = x0;
        }
        census::Error::File { action, path, cause } => {
            let _: &&'static str = action;
            let _: &PathBuf = path;
            let _: &std::io::Error = cause;
        }
        census::Error::Busy(x0) => {
            let _: &PathBuf = x0;
        }
        census::Error::Mismatch { path, cause } => {
            let _: &PathBuf = path;
            let _: &String = cause;
        }
        census::Error::Damaged { path, cause } => {
            let _: &PathBuf = path;
            let _: &String = cause;
        }
        census::Error::Input(x0) => {
            let _: &String = x0;
        }
        census::Error::Shards(x0) => {
            let _: &Vec<String> = x0;
        }
        census::Error::Solver(x0) => {
            let _: &Error = x0;
        }
        _ => {}
    };
    let _: fn(Error) -> census::Error = From::from;
    implements!(census::Error: Send, Sync, Debug, std::error::Error, Display);
    let _: fn() -> Result<census::Geng, census::Error> = census::Geng::find;
    implements!(census::Geng: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _: fn(usize, &str) -> Result<census::Class, census::Error> = census::Class::new;
    let _: fn(&census::Class) -> Option<u64> = census::Class::size;
    let _: fn(&census::Class) -> usize = census::Class::order;
    implements!(census::Class: Send, Sync, Debug, Clone, PartialEq, Eq, Serialize, DeserializeOwned);
    let _ = [census::Keep::Exceptional, census::Keep::All];
    implements!(census::Keep: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, DeserializeOwned, Display, FromStr);
    let _ = |value: &census::Origin| match value {
        census::Origin::Stream => {}
        census::Origin::Geng(x0) => {
            let _: &census::Class = x0;
        }
        _ => {}
    };
    implements!(census::Origin: Send, Sync, Debug, Clone, PartialEq, Eq, Serialize, DeserializeOwned, Display);
    let _ = |census::Plan {
                 problem,
                 source,
                 shard,
                 keep,
                 method,
                 search,
                 solver,
                 seed,
                 without,
                 ..
             }: &census::Plan| {
        let _: &Problem = problem;
        let _: &census::Origin = source;
        let _: &Option<census::Shard> = shard;
        let _: &census::Keep = keep;
        let _: &String = method;
        let _: &Option<String> = search;
        let _: &Option<String> = solver;
        let _: &u64 = seed;
        let _: &Vec<String> = without;
    };
    implements!(census::Plan: Send, Sync, Debug, Clone, PartialEq, Eq, Serialize, DeserializeOwned);
    let _: fn(u32, u32) -> Option<census::Shard> = census::Shard::new;
    let _: fn(census::Shard) -> u32 = census::Shard::index;
    let _: fn(census::Shard) -> u32 = census::Shard::count;
    let _: fn(census::Shard) -> String = From::from;
    implements!(census::Shard: Send, Sync, Debug, Clone, Copy, PartialEq, Eq, Serialize, DeserializeOwned, Display, FromStr);
    let _ = |census::Progress { stage, done, total, waiting, undecided, .. }: &census::Progress| {
        let _: &census::Stage = stage;
        let _: &u64 = done;
        let _: &Option<u64> = total;
        let _: &u64 = waiting;
        let _: &u64 = undecided;
    };
    implements!(census::Progress: Send, Sync, Debug, Clone, Copy, PartialEq, Eq);
    let _ = |value: &census::Stage| match value {
        census::Stage::Resuming | census::Stage::Reading => {}
        census::Stage::Hard(x0) => {
            let _: &usize = x0;
        }
        _ => {}
    };
    implements!(census::Stage: Send, Sync, Debug, Clone, Copy, PartialEq, Eq);
    let _: u32 = census::FORMAT;
    let _ = |census::Mark { graphs, digest, .. }: &census::Mark| {
        let _: &u64 = graphs;
        let _: &u64 = digest;
    };
    implements!(census::Mark: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, DeserializeOwned);
    let _ = |census::Counts {
                 graphs,
                 undecided,
                 no_matrix,
                 by_rank,
                 by_rule,
                 by_witness,
                 trusted,
                 forcing_unknown,
                 below_forcing,
                 below_forcing_by_rule,
                 by_forcing_gap,
                 by_enhanced_gap,
                 by_enhanced_gain,
                 ..
             }: &census::Counts| {
        let _: &u64 = graphs;
        let _: &u64 = undecided;
        let _: &u64 = no_matrix;
        let _: &BTreeMap<usize, u64> = by_rank;
        let _: &BTreeMap<String, u64> = by_rule;
        let _: &BTreeMap<String, u64> = by_witness;
        let _: &u64 = trusted;
        let _: &u64 = forcing_unknown;
        let _: &u64 = below_forcing;
        let _: &BTreeMap<String, u64> = below_forcing_by_rule;
        let _: &BTreeMap<usize, u64> = by_forcing_gap;
        let _: &BTreeMap<usize, u64> = by_enhanced_gap;
        let _: &BTreeMap<usize, u64> = by_enhanced_gain;
    };
    implements!(census::Counts: Send, Sync, Debug, Clone, Default, PartialEq, Eq, Serialize, DeserializeOwned);
    let _ = |census::Summary {
                 format,
                 complete,
                 plan,
                 stream,
                 forcing_number,
                 counts,
                 below_enhanced,
                 records,
                 ..
             }: &census::Summary| {
        let _: &u32 = format;
        let _: &bool = complete;
        let _: &census::Plan = plan;
        let _: &Option<census::Mark> = stream;
        let _: &String = forcing_number;
        let _: &census::Counts = counts;
        let _: &Option<u64> = below_enhanced;
        let _: &u64 = records;
    };
    implements!(census::Summary: Send, Sync, Debug, Clone, PartialEq, Eq, Serialize);
    let _ = |census::Census {
                 directory, options, batch, keep, shard, checkpoint_interval, ..
             }: &census::Census| {
        let _: &PathBuf = directory;
        let _: &Options = options;
        let _: &batch::Batch = batch;
        let _: &census::Keep = keep;
        let _: &Option<census::Shard> = shard;
        let _: &Duration = checkpoint_interval;
    };
    let _: Duration = census::Census::CHECKPOINT_INTERVAL;
    let _: fn(
        &census::Census,
        &census::Geng,
        &census::Class,
        census::Watcher<'_>,
    ) -> Result<census::Summary, census::Error> = census::Census::of_class;
    let _: fn(&census::Census, census::Watcher<'_>) -> Result<census::Summary, census::Error> =
        census::Census::retry;
    implements!(census::Census: Send, Sync, Debug, Clone);
};

const _: fn() = || {
    let _ = [explain::Detail::Brief, explain::Detail::Full];
    implements!(explain::Detail: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq);
    let _: fn(&Answer, explain::Detail) -> Result<explain::Explanation, Error> =
        explain::Explanation::new;
    let _: fn(&Answer, &InertiaSet, explain::Detail) -> Result<explain::Explanation, Error> =
        explain::Explanation::with_inertia;
    let _: fn(&explain::Explanation) -> String = explain::Explanation::text;
    let _: fn(&explain::Explanation) -> String = explain::Explanation::latex;
    let _: fn(&explain::Explanation) -> String = explain::Explanation::html;
    implements!(explain::Explanation: Send, Sync, Debug, Clone);
    let _ = [
        render::Language::Latex,
        render::Language::Sage,
        render::Language::Mathematica,
        render::Language::Numpy,
    ];
    let _: fn(render::Language) -> (&'static str, &'static str) = render::Language::collection;
    implements!(render::Language: Send, Sync, Debug, Clone, Copy, PartialEq, Eq);
    let _: fn(&Answer, render::Language) -> String = render::export;
    let _ = |render::Cells { entries, legend, .. }: &render::Cells| {
        let _: &BTreeMap<(usize, usize), String> = entries;
        let _: &Option<String> = legend;
    };
    let _: fn(&Witness, &Problem) -> render::Cells = render::Cells::new;
    let _: fn(&render::Cells, usize, usize) -> &str = render::Cells::get;
    implements!(render::Cells: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _: fn(&Answer) -> String = render::reason;
    let _: &str = render::TSV_HEADER;
    let _: fn(&Problem) -> String = render::describe;
    let _: fn(&graph::Graph, &render::Cells) -> String = render::matrix;
    let _: fn(&graph::Graph) -> String = render::title;
    let _: fn(&Answer) -> String = render::tsv;
    let _: fn(&graph::Graph, usize) -> Cow<'_, str> = render::vertex_name;
    let _: fn(&Answer) -> &graph::Graph = Answer::graph;
    let _: fn(&Answer) -> &Problem = Answer::problem;
    let _: fn(&Answer) -> usize = Answer::lower;
    let _: fn(&Answer) -> Option<usize> = Answer::upper;
    let _: fn(&Answer) -> Option<usize> = Answer::rank;
    let _: fn(&Answer) -> Option<usize> = Answer::nullity;
    let _: fn(&Answer) -> bool = Answer::is_impossible;
    let _: fn(&Answer) -> bool = Answer::is_decided;
    let _: fn(&Answer) -> Option<&Witness> = Answer::witness;
    let _: fn(&Answer) -> &proof::Proof = Answer::proof;
    let _: fn(&Answer) -> Vec<String> = Answer::trusted;
    let _: fn(&Answer) -> Option<&str> = Answer::note;
    let _: fn(&Answer) -> &proof::Record = Answer::record;
    let _: fn(&Answer, &exact::Rational) -> Result<Witness, Error> = Answer::with_eigenvalue;
    implements!(Answer: Send, Sync, Debug, Clone, PartialEq, Eq, Display);
    let _: fn(&Problem, &exact::Rational) -> Result<(), Error> = check_eigenvalue;
    let _ = |value: &Error| match value {
        Error::Problem(x0) => {
            let _: &proof::ProblemError = x0;
        }
        Error::Unsupported(x0) => {
            let _: &String = x0;
        }
        Error::External(x0) => {
            let _: &String = x0;
        }
        Error::Rejected { graph, cause } => {
            let _: &String = graph;
            let _: &Box<Rejection> = cause;
        }
        _ => {}
    };
    let _: fn(Error) -> census::Error = From::from;
    let _: fn(proof::ProblemError) -> Error = From::from;
    implements!(Error: Send, Sync, Debug, Clone, PartialEq, Eq, std::error::Error, Display);
    let _: usize = Classes::MAX_LISTED;
    let _: fn(&Classes) -> &[Witness] = Classes::representatives;
    let _: fn(&Classes) -> u64 = Classes::count;
    let _: fn(&Classes) -> &exact::Integer = Classes::matrices;
    implements!(Classes: Send, Sync, Debug, Clone);
    let _: fn(&Families) -> String = Families::to_json;
    let _: fn(&Families) -> String = Families::to_records;
    let _: fn(&Families) -> &Answer = Families::answer;
    let _: fn(&Families) -> Option<usize> = Families::rank;
    let _: fn(&Families) -> &[Family] = Families::families;
    let _: fn(&Families) -> Option<&Classes> = Families::classes;
    let _: fn(&Families) -> Option<usize> = Families::dimension;
    let _: fn(&Families) -> bool = Families::is_complete;
    let _: fn(&Families) -> Option<&str> = Families::note;
    implements!(Families: Send, Sync, Display, Debug, Clone);
    let _: fn(&Family) -> usize = Family::dimension;
    let _: fn(&Family) -> bool = Family::is_scaled;
    let _: fn(&Family) -> render::Cells = Family::matrix;
    let _: fn(&Family) -> Vec<String> = Family::free;
    let _: fn(&Family) -> Vec<(String, String)> = Family::roots;
    let _: fn(&Family) -> Vec<(String, String)> = Family::solved;
    let _: fn(&Family) -> Vec<String> = Family::conditions;
    let _: fn(&Family) -> &[Witness] = Family::samples;
    let _: fn(&Family, &[(usize, usize, exact::Rational)]) -> bool = Family::contains;
    implements!(Family: Send, Sync, Debug, Clone, Display);
    let _ = |FamilyRequest { rank, samples, scaled, .. }: &FamilyRequest| {
        let _: &Option<usize> = rank;
        let _: &usize = samples;
        let _: &bool = scaled;
    };
    implements!(FamilyRequest: Send, Sync, Debug, Clone, Default);
    let _: fn(&graph::Graph, &FamilyRequest, &Options) -> Result<Families, Error> = families;
    let _: fn(&InertiaSet) -> &graph::Graph = InertiaSet::graph;
    let _: fn(&InertiaSet) -> &Problem = InertiaSet::problem;
    let _: fn(&InertiaSet) -> &[((usize, usize), Answer)] = InertiaSet::corners;
    let _: fn(&InertiaSet) -> &[((usize, usize), Answer)] = InertiaSet::outside;
    let _: fn(&InertiaSet, usize, usize) -> Option<bool> = InertiaSet::contains;
    let _: fn(&InertiaSet) -> bool = InertiaSet::is_decided;
    implements!(InertiaSet: Send, Sync, Debug, Clone, PartialEq, Eq, Display);
    let _: fn(&Problem) -> Result<(), Error> = check_inertia;
    let _: fn(&graph::Graph, &Options) -> Result<InertiaSet, Error> = inertia;
    let _ = [Method::Auto, Method::Algebraic, Method::Paper];
    implements!(Method: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Display, FromStr);
    let _ = [Search::Linear, Search::Binary];
    implements!(Search: Send, Sync, Debug, Clone, Copy, PartialEq, Eq, Display, FromStr);
    let _ = [Criterion::Entries, Criterion::Diagonal, Criterion::Negative];
    implements!(Criterion: Send, Sync, Debug, Clone, Copy, PartialEq, Eq, Display, FromStr);
    let _ = |Fix { place, value, .. }: &Fix| {
        let _: &(usize, usize) = place;
        let _: &exact::Rational = value;
    };
    let _: fn((usize, usize), exact::Rational) -> Fix = Fix::new;
    let _: fn(&str, &graph::Graph) -> Result<Fix, Error> = Fix::parse;
    implements!(Fix: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _: fn(&Optimum) -> String = Optimum::to_json;
    let _: fn(&Optimum) -> &Answer = Optimum::answer;
    let _: fn(&Optimum) -> Criterion = Optimum::criterion;
    let _: fn(&Optimum) -> Option<usize> = Optimum::value;
    let _: fn(&Optimum) -> bool = Optimum::is_proved;
    let _: fn(&Optimum) -> Option<&str> = Optimum::note;
    implements!(Optimum: Send, Sync, Display, Debug, Clone, PartialEq, Eq);
    let _: fn(&Problem, Criterion) -> Result<(), Error> = check_optimize;
    let _: fn(&graph::Graph, Criterion, &[Fix], &Options) -> Result<Optimum, Error> = optimize;
    let _ = |value: &Event| match value {
        Event::Trying { strategy, lower, upper, .. } => {
            let _: &Strategy = strategy;
            let _: &usize = lower;
            let _: &Option<usize> = upper;
        }
        Event::Iteration { order, conditions, variables, solvable, time, .. } => {
            let _: &usize = order;
            let _: &usize = conditions;
            let _: &usize = variables;
            let _: &bool = solvable;
            let _: &Duration = time;
        }
        Event::SolverFailed { cause, .. } => {
            let _: &String = cause;
        }
        _ => {}
    };
    implements!(Event: Send, Sync, Debug, Clone, PartialEq, Eq);
    implements!(Observer: Send, Sync, Clone, Debug);
    let _ = |Options {
                 problem,
                 method,
                 search,
                 solver,
                 time_limit,
                 memory_limit,
                 seed,
                 without,
                 interrupt,
                 observer,
                 ..
             }: &Options| {
        let _: &Problem = problem;
        let _: &Method = method;
        let _: &Option<Search> = search;
        let _: &Option<External> = solver;
        let _: &Option<Duration> = time_limit;
        let _: &Option<usize> = memory_limit;
        let _: &u64 = seed;
        let _: &Vec<Strategy> = without;
        let _: &Option<Arc<AtomicBool>> = interrupt;
        let _: &Option<Observer> = observer;
    };
    let _: fn(Problem) -> Options = Options::new;
    let _: fn(&Options) -> Result<(), Error> = Options::check;
    implements!(Options: Send, Sync, Debug, Clone, Default);
    let _: &[&str] = PARAMETERS;
    let _ = |Parameter { name, title, value, exact, sets, loops, bound, .. }: &Parameter| {
        let _: &String = name;
        let _: &&'static str = title;
        let _: &Option<usize> = value;
        let _: &bool = exact;
        let _: &Vec<Vec<usize>> = sets;
        let _: &Option<Vec<usize>> = loops;
        let _: &&'static str = bound;
    };
    implements!(Parameter: Send, Sync, Debug, Clone, PartialEq, Eq, Serialize);
    let _: fn(&graph::Graph, &[&str], &Options) -> Result<Vec<Parameter>, Error> = bounds;
    let _ = [
        Strategy::Forcing,
        Strategy::Semidefinite,
        Strategy::Vectors,
        Strategy::Exhaust,
        Strategy::Hollow,
        Strategy::Peel,
        Strategy::Twins,
        Strategy::Cliques,
        Strategy::Product,
        Strategy::Spectrum,
        Strategy::Enhanced,
        Strategy::Game,
        Strategy::Pendant,
        Strategy::Descent,
        Strategy::Flow,
        Strategy::Invariant,
        Strategy::Border,
        Strategy::Separation,
        Strategy::Induced,
        Strategy::Algebra,
    ];
    implements!(Strategy: Send, Sync, Debug, Clone, Copy, PartialEq, Eq, Hash, Display, FromStr);
    let _: fn(&graph::Graph, &Options) -> Result<Answer, Error> = solve;
    let _: fn(&graph::Graph, usize, Cas, &Options) -> Result<String, Error> = system;
    let _: fn(&[u8], &Options) -> Result<Answer, Rejection> = verify;
    let _: fn(&[u8]) -> Result<Answer, Rejection> = verify_strictly;
};

const _: fn() = || {
    let _: u32 = exact::FiniteField::MAX_EXTENSION;
    let _: fn(&exact::FiniteField) -> u32 = exact::FiniteField::order;
    let _: fn(&exact::FiniteField) -> u32 = exact::FiniteField::prime;
    let _: fn(&exact::FiniteField) -> usize = exact::FiniteField::degree;
    let _: fn(&exact::FiniteField) -> &[u32] = exact::FiniteField::modulus;
    let _: fn(&exact::FiniteField, u32) -> Vec<u32> = exact::FiniteField::coefficients;
    let _: fn(&exact::FiniteField, &[u32]) -> Option<u32> = exact::FiniteField::element;
    implements!(exact::FiniteField: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _: fn(exact::Univariate) -> Option<exact::NumberField> = exact::NumberField::complex;
    let _: fn(exact::Univariate, exact::Rational, exact::Rational) -> Option<exact::NumberField> =
        exact::NumberField::real;
    let _: fn() -> exact::NumberField = exact::NumberField::rationals;
    let _: fn(&exact::NumberField) -> &exact::Univariate = exact::NumberField::minpoly;
    let _: fn(&exact::NumberField) -> Option<&(exact::Rational, exact::Rational)> =
        exact::NumberField::interval;
    let _: fn(&exact::NumberField, &exact::Univariate) -> exact::Univariate =
        exact::NumberField::reduce;
    implements!(exact::NumberField: Send, Sync, Debug, Clone, PartialEq, Eq);
    implements!(exact::ParseError: Send, Sync, Debug, Clone, PartialEq, Eq, std::error::Error, Display);
    let _: fn(Vec<exact::Rational>) -> exact::Univariate = exact::Univariate::new;
    let _: fn(&exact::Univariate) -> &[exact::Rational] = exact::Univariate::coefficients;
    let _: fn(&exact::Univariate) -> bool = exact::Univariate::is_zero;
    let _: fn(&exact::Univariate) -> usize = exact::Univariate::degree;
    let _: fn(&exact::Univariate, &exact::Rational) -> exact::Rational =
        exact::Univariate::evaluate;
    let _: fn(&exact::Univariate) -> exact::Univariate = exact::Univariate::derivative;
    let _: fn(&exact::Univariate, &exact::Rational) -> exact::Univariate =
        exact::Univariate::scaled;
    let _: fn(&exact::Univariate) -> exact::Univariate = exact::Univariate::primitive;
    let _: fn(&exact::Univariate, &exact::Univariate) -> (exact::Univariate, exact::Univariate) =
        exact::Univariate::div_rem;
    let _: fn(&exact::Univariate, &exact::Univariate) -> Option<exact::Univariate> =
        exact::Univariate::inverse_modulo;
    let _: fn(
        &exact::Univariate,
        &exact::Univariate,
        Option<&exact::Rational>,
        Option<&exact::Rational>,
    ) -> Option<isize> = exact::Univariate::sign_sum;
    let _: fn(
        &exact::Univariate,
        Option<&exact::Rational>,
        Option<&exact::Rational>,
    ) -> Option<isize> = exact::Univariate::count_roots;
    implements!(exact::Univariate: Send, Sync, Debug, Clone, Default, PartialEq, Eq, Hash);
    let _: fn(&str) -> Result<exact::Rational, exact::ParseError> = exact::parse_rational;
    let _: usize = minrank_proof::limits::MAX_DIGITS;
};

const _: fn() = || {
    let _: usize = proof::MAX_RECORD_BYTES;
    let _ = |proof::Algebraic { field, entries, imaginary }: &proof::Algebraic| {
        let _: &exact::NumberField = field;
        let _: &proof::Entries<exact::Univariate> = entries;
        let _: &proof::Entries<exact::Univariate> = imaginary;
    };
    implements!(proof::Algebraic: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _ = |proof::Enclosure { entries, exact, parts }: &proof::Enclosure| {
        let _: &proof::Entries<exact::Rational> = entries;
        let _: &proof::Entries<exact::Rational> = exact;
        let _: &Vec<proof::Part> = parts;
    };
    implements!(proof::Enclosure: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _: u32 = proof::FORMAT;
    let _ = |proof::Part { vertices, negative, vectors, margin }: &proof::Part| {
        let _: &Vec<usize> = vertices;
        let _: &usize = negative;
        let _: &Vec<Vec<exact::Integer>> = vectors;
        let _: &usize = margin;
    };
    let _: usize = proof::Part::BITS;
    let _: usize = proof::Part::MAX_MARGIN;
    let _: fn(&proof::Part) -> usize = proof::Part::rank;
    implements!(proof::Part: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _ = |value: &proof::ProblemError| match value {
        proof::ProblemError::SkewDiagonal | proof::ProblemError::SkewSigns => {}
        proof::ProblemError::Unknown { given, expected } => {
            let _: &String = given;
            let _: &&'static str = expected;
        }
        proof::ProblemError::Finite(x0) => {
            let _ = x0;
        }
        proof::ProblemError::Unordered(x0) => {
            let _: &Field = x0;
        }
        proof::ProblemError::Hermitian(x0) => {
            let _: &Field = x0;
        }
        _ => {}
    };
    let _: fn(proof::ProblemError) -> Rejection = From::from;
    implements!(proof::ProblemError: Send, Sync, Debug, Clone, PartialEq, Eq, std::error::Error, Display);
    let _ = [proof::Proof::Trivial];
    let _: fn(&proof::Proof) -> &'static str = proof::Proof::rule;
    let _: usize = proof::Proof::MAX_DEPTH;
    let _: fn(&proof::Proof) -> usize = proof::Proof::depth;
    let _: fn(&proof::Proof) -> Vec<&proof::Proof> = proof::Proof::parts;
    let _: fn(&proof::Proof) -> Vec<String> = proof::Proof::trusted;
    implements!(proof::Proof: Send, Sync, Debug, Clone, Default, PartialEq, Eq, Serialize, DeserializeOwned);
    let _ = |proof::Record { graph, problem, lower, proof, upper, note, .. }: &proof::Record| {
        let _: &graph::Graph = graph;
        let _: &Problem = problem;
        let _: &usize = lower;
        let _: &proof::Proof = proof;
        let _: &Option<(usize, Witness)> = upper;
        let _: &Option<String> = note;
    };
    let _: fn(
        graph::Graph,
        Problem,
        (usize, proof::Proof),
        Option<(usize, Witness)>,
    ) -> proof::Record = proof::Record::new;
    let _: fn(&proof::Record, &mut Vec<u8>) = proof::Record::write_json;
    let _: fn(&proof::Record) -> String = proof::Record::to_json;
    let _: fn(&[u8]) -> Result<proof::Record, Rejection> = proof::Record::from_json;
    implements!(proof::Record: Send, Sync, Debug, Clone, PartialEq, Eq);
    let _ = |value: &proof::RuleError| match value {
        proof::RuleError::Open => {}
        proof::RuleError::Scope(x0) => {
            let _: &&'static str = x0;
        }
        proof::RuleError::NoVertex(x0) => {
            let _: &usize = x0;
        }
        proof::RuleError::Repeated(x0) => {
            let _: &usize = x0;
        }
        proof::RuleError::MayBeZero(x0, x1) => {
            let _: &usize = x0;
            let _: &usize = x1;
        }
        proof::RuleError::NotFree(x0, x1) => {
            let _: &usize = x0;
            let _: &usize = x1;
        }
        proof::RuleError::Blocked { forcer, forced, other } => {
            let _: &usize = forcer;
            let _: &usize = forced;
            let _: &usize = other;
        }
        proof::RuleError::NotOddCycle(x0) => {
            let _: &usize = x0;
        }
        proof::RuleError::NotSeparated(x0, x1) => {
            let _: &usize = x0;
            let _: &usize = x1;
        }
        proof::RuleError::Step(x0, x1) => {
            let _: &usize = x0;
            let _: &&'static str = x1;
        }
        proof::RuleError::NotAutomorphism(x0) => {
            let _: &usize = x0;
        }
        proof::RuleError::NotForest(x0, x1) => {
            let _: &usize = x0;
            let _: &usize = x1;
        }
        proof::RuleError::RankTooLow(x0) => {
            let _: &usize = x0;
        }
        proof::RuleError::Limit(x0) => {
            let _: &&'static str = x0;
        }
        proof::RuleError::TooLarge(x0) => {
            let _ = x0;
        }
        proof::RuleError::Refutation(x0) => {
            let _ = x0;
        }
        _ => {}
    };
    implements!(proof::RuleError: Send, Sync, Debug, Clone, PartialEq, Eq, std::error::Error, Display);
    let _ = |value: &proof::WitnessError| match value {
        proof::WitnessError::Field | proof::WitnessError::Reducible => {}
        proof::WitnessError::Place(x0, x1) => {
            let _: &usize = x0;
            let _: &usize = x1;
        }
        proof::WitnessError::NotZero(x0, x1) => {
            let _: &usize = x0;
            let _: &usize = x1;
        }
        proof::WitnessError::Zero(x0, x1) => {
            let _: &usize = x0;
            let _: &usize = x1;
        }
        proof::WitnessError::NotReal(x0) => {
            let _: &usize = x0;
        }
        proof::WitnessError::Signs { positive, negative } => {
            let _: &usize = positive;
            let _: &usize = negative;
        }
        proof::WitnessError::Enclosure(x0) => {
            let _: &&'static str = x0;
        }
        proof::WitnessError::Imprecise(x0, x1) => {
            let _: &usize = x0;
            let _: &usize = x1;
        }
        proof::WitnessError::Limit(x0) => {
            let _: &&'static str = x0;
        }
        _ => {}
    };
    let _: fn(proof::WitnessError) -> Rejection = From::from;
    implements!(proof::WitnessError: Send, Sync, Debug, Clone, PartialEq, Eq, std::error::Error, Display);
    let _ = [Diagonal::Free, Diagonal::Zero, Diagonal::Nonzero, Diagonal::Loops];
    let _: &[&str] = Diagonal::NAMES;
    implements!(Diagonal: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, DeserializeOwned, FromStr, Display);
    let _ = |value: &Field| match value {
        Field::Real | Field::Complex | Field::Rational | Field::Integer => {}
        Field::Finite(x0) => {
            let _: &u32 = x0;
        }
        _ => {}
    };
    let _: fn(Field) -> String = From::from;
    implements!(Field: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, DeserializeOwned, FromStr, Display);
    let _ = [
        Matrices::Symmetric,
        Matrices::Psd,
        Matrices::Hermitian,
        Matrices::HermitianPsd,
        Matrices::Skew,
    ];
    let _: &[&str] = Matrices::NAMES;
    implements!(Matrices: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, DeserializeOwned, FromStr, Display);
    let _ = |Problem { field, matrices, diagonal, negative, positive, .. }: &Problem| {
        let _: &Field = field;
        let _: &Matrices = matrices;
        let _: &Diagonal = diagonal;
        let _: &Option<usize> = negative;
        let _: &Option<usize> = positive;
    };
    let _: fn(Field, Matrices, Diagonal) -> Problem = Problem::new;
    let _: fn(&Problem) -> Result<(), proof::ProblemError> = Problem::validate;
    let _: fn(&Problem) -> bool = Problem::is_hermitian;
    let _: fn(&Problem) -> bool = Problem::is_skew;
    let _: fn(&Problem) -> bool = Problem::is_psd;
    let _: fn(&Problem) -> Option<usize> = Problem::max_negative;
    let _: fn(&Problem) -> bool = Problem::bounds_signs;
    let _: fn(&Problem, usize, usize) -> bool = Problem::allows_signs;
    implements!(Problem: Send, Sync, Debug, Clone, Copy, Default, PartialEq, Eq, Hash, Serialize, DeserializeOwned);
    let _ = |value: &Rejection| match value {
        Rejection::Format(x0) => {
            let _: &u32 = x0;
        }
        Rejection::NotJson(x0) => {
            let _: &String = x0;
        }
        Rejection::Unreadable(x0) => {
            let _: &String = x0;
        }
        Rejection::Header(x0) => {
            let _: &&'static str = x0;
        }
        Rejection::Problem(x0) => {
            let _: &proof::ProblemError = x0;
        }
        Rejection::Lower { claimed, proved } => {
            let _: &usize = claimed;
            let _: &usize = proved;
        }
        Rejection::Upper { claimed, actual } => {
            let _: &usize = claimed;
            let _: &usize = actual;
        }
        Rejection::Witness(x0) => {
            let _: &proof::WitnessError = x0;
        }
        Rejection::Rule { rule, cause } => {
            let _: &&'static str = rule;
            let _: &proof::RuleError = cause;
        }
        _ => {}
    };
    let _: fn(&Rejection) -> bool = Rejection::is_limit;
    let _: fn(proof::ProblemError) -> Rejection = From::from;
    let _: fn(proof::WitnessError) -> Rejection = From::from;
    implements!(Rejection: Send, Sync, Debug, Clone, PartialEq, Eq, std::error::Error, Display);
    let _ = |value: &Witness| match value {
        Witness::Rational(x0) => {
            let _: &proof::Entries<exact::Rational> = x0;
        }
        Witness::Algebraic(x0) => {
            let _: &Box<proof::Algebraic> = x0;
        }
        Witness::Finite(x0, x1) => {
            let _: &exact::FiniteField = x0;
            let _: &proof::Entries<u32> = x1;
        }
        Witness::Enclosure(x0) => {
            let _: &Box<proof::Enclosure> = x0;
        }
        _ => {}
    };
    let _: fn(&Witness) -> &'static str = Witness::kind;
    implements!(Witness: Send, Sync, Serialize, Debug, Clone, PartialEq, Eq);
    let _: usize = minrank_proof::limits::MAX_CELLS;
    let _: usize = minrank_proof::limits::MAX_GENERATOR_DEGREE;
    let _: usize = minrank_proof::limits::MAX_FILL_BYTES;
    let _: usize = minrank_proof::limits::MAX_PART_SIZE;
    let _: usize = minrank_proof::limits::MAX_PART_EQUATIONS;
    let _: usize = minrank_proof::limits::MAX_GAME_ORDER;
    let _: usize = minrank_proof::limits::MAX_OFFER;
    let _: usize = minrank_proof::limits::MAX_EXHAUST_ORDER;
    let _: usize = minrank_proof::limits::MAX_SYSTEM_ORDER;
    let _: usize = minrank_proof::limits::MAX_PAIRS;
    let _: usize = minrank_proof::limits::MAX_BITS;
    let _: usize = minrank_proof::limits::MAX_TERMS;
    let _: usize = minrank_proof::limits::MAX_STURM_DEGREE;
    let _: usize = minrank_proof::limits::MAX_STURM_BITS;
    let _: u64 = minrank_proof::limits::RESERVE;
    let _: u64 = minrank_proof::limits::STEP_WORK;
    let _: u64 = minrank_proof::limits::RULE_WORK;
    let _: u64 = minrank_proof::limits::ITEM_WORK;
    let _: u64 = minrank_proof::limits::BIT_WORK;
    let _: u64 = minrank_proof::limits::ENTRY_WORK;
    let _: usize = minrank_proof::limits::DENSE_ROW;
};

const _: fn() = || {
    let _ = [Cas::Singular, Cas::Macaulay2, Cas::Sage, Cas::Mathematica, Cas::Msolve, Cas::SmtLib];
    let _: fn(Cas) -> &'static str = Cas::name;
    implements!(Cas: Send, Sync, Debug, Clone, Copy, PartialEq, Eq, Display, FromStr);
    let _ = [External::Z3, External::Cvc5];
    let _: fn(External) -> &'static str = External::name;
    implements!(External: Send, Sync, Debug, Clone, Copy, PartialEq, Eq, Display, FromStr);
};

const _: fn() = || {
    let _: fn(&graph::Graph) -> usize = graph::Graph::order;
    let _: fn(&graph::Graph) -> usize = graph::Graph::size;
    let _: fn(&graph::Graph) -> &[(u32, u32)] = graph::Graph::edges;
    let _: fn(&graph::Graph) -> &[u32] = graph::Graph::loops;
    let _: fn(&graph::Graph) -> Option<&[String]> = graph::Graph::labels;
    let _: fn(graph::Graph, Vec<String>) -> Result<graph::Graph, graph::GraphError> =
        graph::Graph::with_labels;
    let _: fn(&graph::Graph) -> graph::Graph = graph::Graph::without_loops;
    let _: fn(&graph::Graph) -> graph::Graph = graph::Graph::complement;
    let _: fn(&graph::Graph, &[usize]) -> Result<graph::Graph, graph::GraphError> =
        graph::Graph::relabelled;
    let _: fn(&[u8]) -> Result<graph::Graph, graph::DecodeError> = graph::Graph::decode;
    let _: fn(&graph::Graph) -> String = graph::Graph::encode;
    let _: fn(&graph::Graph) -> String = graph::Graph::to_graph6;
    let _: fn(&graph::Graph) -> String = graph::Graph::to_sparse6;
    implements!(graph::Graph: Send, Sync, Clone, Debug, PartialEq, Eq);
    let _ = |value: &graph::GraphError| match value {
        graph::GraphError::TooManyVertices
        | graph::GraphError::TooManyEdges
        | graph::GraphError::NotAPermutation => {}
        graph::GraphError::NoSuchVertex { vertex, order } => {
            let _: &usize = vertex;
            let _: &usize = order;
        }
        graph::GraphError::LabelCount { labels, order } => {
            let _: &usize = labels;
            let _: &usize = order;
        }
        _ => {}
    };
    let _: fn(graph::GraphError) -> graph::DecodeError = From::from;
    implements!(graph::GraphError: Send, Sync, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _ = |value: &graph::DecodeError| match value {
        graph::DecodeError::NoOrder
        | graph::DecodeError::Digraph6
        | graph::DecodeError::Incremental => {}
        graph::DecodeError::Character { byte, column } => {
            let _: &u8 = byte;
            let _: &usize = column;
        }
        graph::DecodeError::Length { order, expected, found } => {
            let _: &usize = order;
            let _: &u64 = expected;
            let _: &usize = found;
        }
        graph::DecodeError::Padding(x0) => {
            let _: &usize = x0;
        }
        graph::DecodeError::Graph(x0) => {
            let _: &graph::GraphError = x0;
        }
        _ => {}
    };
    let _: fn(graph::GraphError) -> graph::DecodeError = From::from;
    implements!(graph::DecodeError: Send, Sync, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _ = |graph::Name { syntax, description, .. }: &graph::Name| {
        let _: &&'static str = syntax;
        let _: &&'static str = description;
    };
    implements!(graph::Name: Send, Sync, Clone, Copy, Debug);
    implements!(graph::NameError: Send, Sync, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _: fn(&str) -> Option<Result<graph::Graph, graph::NameError>> = graph::named;
    let _: fn() -> &'static [graph::Name] = graph::names;
    let _: fn(&str) -> Option<&'static graph::Name> = graph::nearest_name;
    let _ = [
        graph::Format::Graph6,
        graph::Format::EdgeList,
        graph::Format::AdjacencyList,
        graph::Format::Matrix,
        graph::Format::MatrixMarket,
        graph::Format::Dimacs,
        graph::Format::GraphMl,
    ];
    let _: &[graph::Format] = graph::Format::ALL;
    let _: fn(graph::Format) -> &'static str = graph::Format::name;
    implements!(graph::Format: Send, Sync, Clone, Copy, Debug, PartialEq, Eq, Hash, Display, FromStr);
    let _ = |graph::Item { graph, line, warnings, .. }: &graph::Item| {
        let _: &graph::Graph = graph;
        let _: &u64 = line;
        let _: &Vec<String> = warnings;
    };
    implements!(graph::Item: Send, Sync, Clone, Debug, PartialEq, Eq);
    let _ = |graph::ReadError { name, line, cause, .. }: &graph::ReadError| {
        let _: &String = name;
        let _: &Option<u64> = line;
        let _: &String = cause;
    };
    implements!(graph::ReadError: Send, Sync, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _: fn(&graph::Reader) -> bool = graph::Reader::is_ready;
    implements!(graph::Reader: Send, Iterator);
    implements!(graph::UnknownFormat: Send, Sync, Clone, Debug, PartialEq, Eq, std::error::Error, Display);
    let _: usize = graph::MAX_ORDER;
    let _: usize = graph::MAX_SIZE;
    let _: usize = graph::MAX_LINE_BYTES;
    let _: usize = graph::MAX_DOCUMENT_BYTES;
    let _: usize = graph::MAX_NAMES;
    let _: usize = graph::MAX_CELLS;
    let _: usize = graph::MAX_DOCUMENT_GRAPHS;
    let _: usize = graph::MAX_XML_DEPTH;
};

/// The other paths by which those items are reached.
#[allow(unused_imports, reason = "that the paths exist is the point")]
mod paths {
    mod p0 {
        use minrank::Graph;
    }
    mod p1 {
        use minrank_graph::{
            DecodeError, Format, Graph, GraphError, Item, MAX_CELLS, MAX_DOCUMENT_BYTES,
            MAX_DOCUMENT_GRAPHS, MAX_LINE_BYTES, MAX_NAMES, MAX_ORDER, MAX_SIZE, MAX_XML_DEPTH,
            Name, NameError, ReadError, Reader, UnknownFormat, named, names, nearest_name,
        };
    }
    mod p2 {
        use minrank_proof::limits::MAX_RECORD_BYTES;
    }
    mod p3 {
        use minrank_proof::{
            Algebraic, Diagonal, Enclosure, Entries, FORMAT, Field, Matrices, Part, Problem,
            ProblemError, Proof, Record, Rejection, RuleError, Witness, WitnessError,
        };
    }
}
