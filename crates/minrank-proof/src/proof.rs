//! The proof of a lower bound: a tree of rules. `docs/certificates.md` is the specification.

use std::fmt;

use serde::de::{self, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algebra::Step;
use crate::model::Encoding;

/// Defines [`Proof`], which is written as an object with the rule's name as its one key.
macro_rules! rules {
    ($($(#[$doc:meta])* $variant:ident($body:ty) = $name:literal,)*) => {
        /// A proof that every matrix of a pattern has at least some rank. It is read and written
        /// through `serde`, in the shape that `docs/certificates.md` specifies.
        #[derive(Debug, Clone, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Proof {
            /// The rank is at least 1 if some entry is nonzero. Written as `{}`.
            #[default]
            Trivial,
            $($(#[$doc])* #[doc(hidden)] $variant($body),)*
        }

        impl Proof {
            /// The name of the rule at the root.
            pub fn rule(&self) -> &'static str {
                match self {
                    Proof::Trivial => "trivial",
                    $(Proof::$variant(_) => $name,)*
                }
            }
        }

        impl Serialize for Proof {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut map = serializer.serialize_map(None)?;
                match self {
                    Proof::Trivial => {}
                    $(Proof::$variant(body) => map.serialize_entry($name, body)?,)*
                }
                map.end()
            }
        }

        fn read_rule<'de, A: MapAccess<'de>>(map: &mut A) -> Result<Proof, A::Error> {
            match map.next_key::<String>()?.as_deref() {
                None => Ok(Proof::Trivial),
                $(Some($name) => Ok(Proof::$variant(map.next_value()?)),)*
                Some(other) => Err(de::Error::unknown_variant(other, &[$($name),*])),
            }
        }
    };
}

rules! {
    /// A block-triangular submatrix, from the usual, loop, skew or odd-cycle forcing rule.
    Forcing(Vec<Force>) = "forcing",
    /// Pairs (forcer, forced) under the positive semidefinite forcing rule.
    Semidefinite(Vec<(usize, usize)>) = "semidefinite",
    /// A strategy for the game that defines Z_q, written out in preorder.
    Game(Vec<Move>) = "game",
    /// A free entry is zero or it is not.
    Branch(Box<Branch>) = "branch",
    /// A principal submatrix has no larger rank.
    Induced(Box<Induced>) = "induced",
    /// Components, and branches at cut vertices, taken off one at a time.
    Peel(Box<Peel>) = "peel",
    /// Van der Holst's formula for two vertices that separate the graph.
    Separation(Box<Separation>) = "separation",
    /// The rank is even, so the bound is rounded up.
    Even(Box<Proof>) = "even",
    /// Over a finite field, every value of some entries, written out in preorder.
    Exhaust(Box<Exhaust>) = "exhaust",
    /// The polynomial system for some rank has no solution.
    Algebra(Box<Algebra>) = "algebra",
}

impl<'de> Deserialize<'de> for Proof {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct OneRule;
        impl<'de> Visitor<'de> for OneRule {
            type Value = Proof;
            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("an object that names one rule")
            }
            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Proof, A::Error> {
                let proof = read_rule(&mut map)?;
                if proof != Proof::Trivial && map.next_key::<de::IgnoredAny>()?.is_some() {
                    return Err(de::Error::custom("a proof names one rule"));
                }
                Ok(proof)
            }
        }
        deserializer.deserialize_map(OneRule)
    }
}

impl Proof {
    /// The most rules that may be nested in a record. A rule takes at most four levels of JSON and
    /// the innermost six, which keeps a record within the reader's 128.
    pub const MAX_DEPTH: usize = 30;

    /// How deeply rules are nested here.
    pub fn depth(&self) -> usize {
        1 + self.parts().into_iter().map(Proof::depth).max().unwrap_or(0)
    }

    /// The proofs directly inside this one.
    pub fn parts(&self) -> Vec<&Proof> {
        match self {
            Proof::Branch(branch) => vec![&branch.zero, &branch.nonzero],
            Proof::Induced(induced) => vec![&induced.proof],
            Proof::Peel(peel) => {
                let inner =
                    peel.steps.iter().flat_map(|step| step.without.iter().chain(&step.with));
                inner.chain([&peel.rest]).collect()
            }
            Proof::Separation(separation) => separation.terms.iter().flatten().collect(),
            Proof::Even(proof) => vec![proof],
            _ => Vec::new(),
        }
    }

    /// The names of the methods that trusted steps rely on, sorted and distinct.
    pub fn trusted(&self) -> Vec<String> {
        let mut methods: Vec<String> = self.parts().into_iter().flat_map(Proof::trusted).collect();
        if let Proof::Algebra(algebra) = self {
            for step in &algebra.steps {
                if let Step::Trusted { method, .. } = step {
                    methods.push(method.clone());
                }
            }
        }
        methods.sort_unstable();
        methods.dedup();
        methods
    }
}

/// One diagonal block of a forcing proof, written as a list of vertices.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Force {
    /// The first vertex forces the second, which may be itself.
    Single(usize, usize),
    /// The vertices of an odd cycle, in order, force each other.
    OddCycle(Vec<usize>),
}

impl Force {
    /// The vertices that it colours.
    pub fn forced(&self) -> &[usize] {
        match self {
            Force::Single(_, forced) => std::slice::from_ref(forced),
            Force::OddCycle(cycle) => cycle,
        }
    }
}

impl Serialize for Force {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Force::Single(forcer, forced) => (forcer, forced).serialize(serializer),
            Force::OddCycle(cycle) => cycle.serialize(serializer),
        }
    }
}

impl<'de> Deserialize<'de> for Force {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let vertices = Vec::<usize>::deserialize(deserializer)?;
        Ok(if let [u, v] = vertices[..] { Force::Single(u, v) } else { Force::OddCycle(vertices) })
    }
}

/// A move in the game that defines Z_q.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Move {
    /// Colours a vertex at the cost of one token.
    Spend(usize),
    /// The first vertex forces the second.
    Force(usize, usize),
    /// Offers the white components of these q + 1 vertices. A play follows for each nonempty set
    /// of them that may be handed back, in binary counting order.
    Offer(Vec<usize>),
}

/// The two cases for a free entry.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Branch {
    /// The entry's row and column.
    pub entry: (usize, usize),
    /// Automorphisms of the pattern, each as the image of every vertex.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub symmetries: Vec<Vec<usize>>,
    /// The proof for when it is zero.
    pub zero: Proof,
    /// The proof for when neither it nor any of its images under `symmetries` is.
    pub nonzero: Proof,
}

/// A proof for an induced subgraph.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Induced {
    /// Its vertices, in increasing order. The inner proof counts them from 0.
    pub vertices: Vec<usize>,
    /// The inner proof.
    pub proof: Proof,
}

/// Pieces taken off in order, and what is left.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Peel {
    /// The pieces.
    pub steps: Vec<Piece>,
    /// The proof for the vertices that are left, counted from 0 in increasing order.
    pub rest: Proof,
}

/// Vertices that meet the remaining graph in at most one other vertex.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Piece {
    /// The vertices, in increasing order.
    pub vertices: Vec<usize>,
    /// The vertex through which they meet the rest, if any.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub cut: Option<usize>,
    /// A proof for the piece without the cut vertex.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub without: Option<Proof>,
    /// A proof for the piece with the cut vertex.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub with: Option<Proof>,
    /// A vertex of the piece that stays behind as a leaf, when both proofs are given.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub leaf: Option<usize>,
}

/// Two vertices that separate the graph, and a proof for each graph in the six-term formula.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Separation {
    /// The two vertices.
    pub pair: (usize, usize),
    /// The other vertices of the first side, in increasing order.
    pub side: Vec<usize>,
    /// For each term of [`crate::separation_terms`], the proofs for its two patterns.
    pub terms: [[Proof; 2]; 6],
}

/// A search tree over the entries of a matrix over a finite field.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Exhaust {
    /// A forest of nonzero entries that are scaled to 1.
    pub ones: Vec<(usize, usize)>,
    /// The nodes, in preorder.
    pub nodes: Vec<Node>,
}

/// A node of an [`Exhaust`] tree.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Node {
    /// A subtree follows for each value that this entry may take, in increasing order.
    Values(usize, usize),
    /// A leaf: these pivots (row, column) are nonzero whatever the unknown entries are.
    Pivots(Vec<(usize, usize)>),
}

/// A refutation of "rank at most `rank`".
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Algebra {
    /// The rank that is ruled out, with all below it.
    pub rank: usize,
    /// How the system is written.
    pub encoding: Encoding,
    /// The refutation.
    pub steps: Vec<Step>,
}
