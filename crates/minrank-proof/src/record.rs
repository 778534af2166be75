//! A claim about one graph, with its evidence: the unit that is checked, stored and exchanged.

use minrank_core::Graph;
use serde::{Deserialize, Serialize};

use crate::algebra::Oracle;
use crate::limits::MAX_RECORD_BYTES;
use crate::{Claim, Located, Problem, Proof, Rejection, Witness};

/// The version of the record format that a record has whenever that can hold it.
pub const FORMAT: u32 = 1;
/// The latest version, which this release reads as it does all earlier ones.
pub const LATEST_FORMAT: u32 = 3;

/// The claim `lower` ≤ minimum rank ≤ `upper`, with a proof and a matrix.
///
/// `C` is the kind of claim. Only the default, a minimum rank, is stable.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record<C: Claim = Problem> {
    /// The graph, the digraph or the pattern.
    pub graph: Graph,
    /// Which matrices count.
    pub problem: C,
    /// No matrix has a smaller rank. One more than the order says that there is no matrix.
    pub lower: usize,
    /// The proof of `lower`.
    pub proof: C::Proof,
    /// A rank that is attained, and a matrix that attains it.
    pub upper: Option<(usize, C::Witness)>,
    /// Why the interval is open, for the reader. It is no part of the claim.
    pub note: Option<String>,
}

/// The keys of a record, in the order in which they are written.
#[derive(Serialize, Deserialize)]
struct Keys<C, W, P> {
    format: u32,
    graph: String,
    n: usize,
    m: usize,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    labels: Option<Vec<String>>,
    problem: C,
    lower: usize,
    /// These two may be `null`, but not missing.
    #[serde(deserialize_with = "Option::deserialize")]
    upper: Option<usize>,
    #[serde(deserialize_with = "Option::deserialize", bound(deserialize = "W: Deserialize<'de>"))]
    witness: Option<W>,
    proof: P,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    trusted: Vec<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    note: Option<String>,
}

impl Record {
    /// A claim that is yet to be checked.
    pub fn new(
        graph: Graph,
        problem: Problem,
        (lower, proof): (usize, Proof),
        upper: Option<(usize, Witness)>,
    ) -> Self {
        Record { graph, problem, lower, proof, upper, note: None }
    }

    /// Reads one record. It is not checked until [`Record::check`] is called.
    pub fn from_json(line: &[u8]) -> Result<Self, Rejection> {
        Record::read(line)
    }
}

impl<C: Claim> Record<C> {
    /// The record of any kind of claim that has no evidence yet.
    #[doc(hidden)]
    pub fn open(graph: Graph, problem: C) -> Self {
        Record { graph, problem, lower: 0, proof: C::Proof::default(), upper: None, note: None }
    }

    /// Checks the claim. With no oracle to recompute it, a trusted step is rejected.
    pub fn check(&self, oracle: Option<Oracle>) -> Result<(), Rejection> {
        self.check_located(oracle).map_err(|located| located.cause)
    }

    /// [`Record::check`], with the place in the proof of a rule that fails.
    pub fn check_located(&self, oracle: Option<Oracle>) -> Result<(), Located> {
        let Record { graph, problem, .. } = self;
        let pattern = &problem.pattern(graph)?;
        if let Some((claimed, witness)) = &self.upper {
            problem.check_upper((graph, pattern), (*claimed, witness), None)?;
        }
        problem.check_lower(pattern, (self.lower, &self.proof), oracle, None)
    }

    /// The first version of the format that can hold this record.
    pub fn format(&self) -> u32 {
        let witness = self.upper.as_ref().map(|(_, witness)| witness);
        self.problem.format(&self.graph, &self.proof, witness)
    }

    /// Appends the record as one line of JSON, with its line feed.
    pub fn write_json(&self, line: &mut Vec<u8>) {
        let keys = Keys {
            format: self.format(),
            graph: self.graph.encode(),
            n: self.graph.order(),
            m: self.graph.count(),
            labels: self.graph.labels().map(<[String]>::to_vec),
            problem: &self.problem,
            lower: self.lower,
            upper: self.upper.as_ref().map(|(rank, _)| *rank),
            witness: self.upper.as_ref().map(|(_, witness)| witness),
            proof: &self.proof,
            trusted: C::trusted(&self.proof),
            note: self.note.clone(),
        };
        serde_json::to_writer(&mut *line, &keys)
            .expect("writing these types to memory cannot fail");
        line.push(b'\n');
    }

    /// The record as one line of JSON, without a line feed.
    pub fn to_json(&self) -> String {
        let mut line = Vec::new();
        self.write_json(&mut line);
        String::from_utf8_lossy(line.trim_ascii_end()).into_owned()
    }

    /// [`Record::from_json`], for any kind of claim.
    #[doc(hidden)]
    pub fn read(line: &[u8]) -> Result<Self, Rejection> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        if line.len() > MAX_RECORD_BYTES {
            let cause = format!("it is over the limit of {} MiB", MAX_RECORD_BYTES >> 20);
            return Err(Rejection::Unreadable(cause));
        }
        let known = |format| (FORMAT..=LATEST_FORMAT).contains(&format);
        let keys = crate::shape::from_slice::<Keys<C, C::Written, C::Proof>>(line);
        let keys = keys.map_err(|error| {
            let cause = error.to_string().replace(" at line 1 column", " at column");
            // A later format need not parse as this one, and its version is then the cause.
            match crate::shape::from_slice(line) {
                Ok(Version { format }) if !known(format) => Rejection::Format(format),
                Err(error) if !error.is_data() => Rejection::NotJson(cause),
                _ => Rejection::Unreadable(cause),
            }
        })?;
        if !known(keys.format) {
            return Err(Rejection::Format(keys.format));
        }
        let unreadable =
            |key: &str, cause: String| Rejection::Unreadable(format!("`{key}`: {cause}"));
        let mut graph = keys
            .problem
            .inputs()
            .decode(keys.graph.as_bytes())
            .map_err(|cause| unreadable("graph", cause))?;
        if let Some(labels) = keys.labels {
            graph = graph.with_labels(labels).map_err(|e| unreadable("labels", e.to_string()))?;
        }
        let agreements = [
            ("n", keys.n == graph.order()),
            ("m", keys.m == graph.count()),
            ("upper", keys.upper.is_some() == keys.witness.is_some()),
            ("trusted", keys.trusted == C::trusted(&keys.proof)),
        ];
        if let Some((key, _)) = agreements.into_iter().find(|&(_, agrees)| !agrees) {
            return Err(Rejection::Header(key));
        }
        let Keys { format, problem, lower, proof, note, .. } = keys;
        let witness = keys.witness.map(|written| problem.read(written)).transpose();
        let upper = keys.upper.zip(witness.map_err(|cause| unreadable("witness", cause))?);
        let record = Record { graph, problem, lower, proof, upper, note };
        if format == record.format() { Ok(record) } else { Err(Rejection::Header("format")) }
    }
}
