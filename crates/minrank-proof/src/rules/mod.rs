//! The proof of a lower bound: a tree of rules. `docs/certificates.md` is the specification.
//!
//! A rule is a line in `rules!` and a module. The module states its theorem and where it holds,
//! defines its data, and has the functions `bound` and `premises`.
//!
//! A rule that passes to another pattern loses the strong Arnold property, unless it says otherwise.

mod algebra;
mod balance;
mod branch;
mod components;
mod determinant;
mod dimension;
mod even;
mod exhaust;
mod forcing;
mod game;
mod induced;
mod isotropic;
mod negated;
mod peel;
mod planar;
mod sat;
mod semidefinite;
mod separation;
mod supergraph;
mod toroidal;

use std::collections::BTreeSet;
use std::fmt;

use minrank_exact::{Meter, Watcher};
use serde::de::{self, MapAccess, Visitor};
use serde::ser::SerializeMap;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::algebra::Oracle;
use crate::limits::{MAX_CELLS, RESERVE, RULE_WORK};
use crate::{Entry, Force, Located, Pattern, Problem, Rejection, RuleError};
pub use algebra::Algebra;
pub use balance::{Balance, Case};
pub use branch::Branch;
pub use components::components;
pub use determinant::{Determinant, Minors};
pub use even::has_even_rank;
pub use exhaust::{Exhaust, Known, Node, Partial};
pub use game::Move;
pub use induced::{Induced, inherits_strong};
pub use negated::negated;
pub use peel::{Peel, Piece};
pub use planar::is_colin_de_verdiere;
pub use sat::Sat;
pub use separation::{Separation, separation_terms};
pub use supergraph::Supergraph;

/// What a rule relies on and does not check itself.
pub(crate) enum Premise<'a> {
    /// An inner proof.
    Proof(&'a Proof),
    /// The word of the method with this name.
    Trusted(&'a str),
}

/// The `premises` of a rule that has no inner proof and no trusted step.
pub(crate) fn no_premises<T>(_: &T) -> Vec<Premise<'_>> {
    Vec::new()
}

/// Defines [`Proof`], which is written as an object with the name of the rule's module as its key.
/// Each rule names the first format that has it.
macro_rules! rules {
    ($($(#[$doc:meta])* $variant:ident($body:ty) = $rule:ident in $format:literal,)*) => {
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

        /// A borrowed [`Proof`] that other crates can match with no wildcard arm.
        pub enum View<'a> {
            /// The proof `{}`.
            Trivial,
            $($(#[$doc])* $variant(&'a $body),)*
        }

        impl Proof {
            /// The rule at the root, for a match that a new rule must not slip through.
            #[doc(hidden)]
            pub fn view(&self) -> View<'_> {
                match self {
                    Proof::Trivial => View::Trivial,
                    $(Proof::$variant(body) => View::$variant(body),)*
                }
            }

            /// The name of the rule at the root.
            pub fn rule(&self) -> &'static str {
                match self {
                    Proof::Trivial => "trivial",
                    $(Proof::$variant(_) => stringify!($rule),)*
                }
            }

            /// The first format that has all its rules.
            pub(crate) fn format(&self) -> u32 {
                let own = match self {
                    Proof::Trivial => 1,
                    Proof::Algebra(algebra) if algebra.format() > 1 => algebra.format(),
                    $(Proof::$variant(_) => $format,)*
                };
                self.parts().into_iter().map(Proof::format).fold(own, u32::max)
            }

            fn premises(&self) -> Vec<Premise<'_>> {
                match self {
                    Proof::Trivial => Vec::new(),
                    $(Proof::$variant(body) => $rule::premises(body),)*
                }
            }

            fn bound(&self, checker: Checker) -> Result<usize, Fault> {
                let mut entries = checker.pattern.entries();
                match self {
                    Proof::Trivial => Ok(entries.any(|(_, _, e)| e == Entry::Nonzero).into()),
                    $(Proof::$variant(body) => $rule::bound(body, checker),)*
                }
            }
        }

        impl Serialize for Proof {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let mut map = serializer.serialize_map(None)?;
                match self {
                    Proof::Trivial => {}
                    $(Proof::$variant(body) => map.serialize_entry(stringify!($rule), body)?,)*
                }
                map.end()
            }
        }

        fn read_rule<'de, A: MapAccess<'de>>(map: &mut A) -> Result<Proof, A::Error> {
            match map.next_key::<String>()?.as_deref() {
                None => Ok(Proof::Trivial),
                $(Some(stringify!($rule)) => Ok(Proof::$variant(map.next_value()?)),)*
                Some(other) => Err(de::Error::unknown_variant(other, &[$(stringify!($rule)),*])),
            }
        }
    };
}

rules! {
    /// A block-triangular submatrix, from the usual, loop, skew or odd-cycle forcing rule.
    Forcing(Vec<Force>) = forcing in 1,
    /// Pairs (forcer, forced) under the positive semidefinite forcing rule.
    Semidefinite(Vec<(usize, usize)>) = semidefinite in 1,
    /// A strategy for the game that defines Z_q, written out in preorder.
    Game(Vec<Move>) = game in 1,
    /// A free entry is zero or it is not.
    Branch(Box<Branch>) = branch in 1,
    /// A principal submatrix has no larger rank.
    Induced(Box<Induced>) = induced in 1,
    /// Components, and branches at cut vertices, taken off one at a time.
    Peel(Box<Peel>) = peel in 1,
    /// Van der Holst's formula for two vertices that separate the graph.
    Separation(Box<Separation>) = separation in 1,
    /// The rank is even, so the bound is rounded up.
    Even(Box<Proof>) = even in 1,
    /// Over a finite field, every value of some entries, written out in preorder.
    Exhaust(Box<Exhaust>) = exhaust in 1,
    /// The polynomial system for some rank has no solution.
    Algebra(Box<Algebra>) = algebra in 1,
    /// Pairs (forcer, forced) whose forcers have a zero block.
    Isotropic(Vec<(usize, usize)>) = isotropic in 2,
    /// Semidefinite forcing in each case of the signs of some entries, written out in preorder.
    Balance(Box<Balance>) = balance in 2,
    /// A submatrix whose determinant has terms of one sign only.
    Determinant(Box<Determinant>) = determinant in 2,
    /// With the strong Arnold property, edges can be added.
    Supergraph(Box<Supergraph>) = supergraph in 2,
    /// With that property, only one component is singular. Each has a proof.
    Components(Vec<Proof>) = components in 2,
    /// With that property, the edges are too few for a larger nullity than this.
    Dimension(usize) = dimension in 2,
    /// The neighbours of each vertex, in their order in a drawing with no crossing.
    Planar(Vec<Vec<usize>>) = planar in 2,
    /// The formula for some rank has no solution.
    Sat(Box<Sat>) = sat in 3,
    /// A proof for the negative of the matrix.
    Negated(Box<Proof>) = negated in 3,
    /// The neighbours of each vertex, in their order in a drawing on the torus.
    Toroidal(Vec<Vec<usize>>) = toroidal in 3,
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
        let part = |premise| if let Premise::Proof(part) = premise { Some(part) } else { None };
        self.premises().into_iter().filter_map(part).collect()
    }

    /// The names of the methods that trusted steps rely on, sorted and distinct.
    pub fn trusted(&self) -> Vec<String> {
        let methods = self.premises().into_iter().flat_map(|premise| match premise {
            Premise::Proof(part) => part.trusted(),
            Premise::Trusted(method) => vec![method.to_owned()],
        });
        BTreeSet::from_iter(methods).into_iter().collect()
    }
}

/// The bound for a pattern that has no matrix at all.
pub const IMPOSSIBLE: usize = usize::MAX;

/// The cost, for each row and entry of a pattern, of reading it and of making an altered copy.
const READ_COST: u64 = 15;
const COPY_COST: u64 = 50;

/// The least rank that `proof` establishes for the matrices of `problem` with `pattern`.
///
/// A bound above the order means that there is no such matrix, and is given as [`IMPOSSIBLE`].
/// With no oracle, a trusted step is rejected.
pub fn lower_bound(
    pattern: &Pattern,
    problem: &Problem,
    proof: &Proof,
    oracle: Option<Oracle>,
) -> Result<usize, Rejection> {
    lower_bound_watched(pattern, problem, proof, oracle, None).map_err(|located| located.cause)
}

/// [`lower_bound`], which a watcher may cut short, with the place of a rule that fails.
pub(crate) fn lower_bound_watched(
    pattern: &Pattern,
    problem: &Problem,
    proof: &Proof,
    oracle: Option<Oracle>,
    watcher: Option<Watcher>,
) -> Result<usize, Located> {
    let meter = &Meter::watched(RESERVE, watcher);
    Checker { pattern, problem, strong: problem.strong, oracle, meter, depth: 0, held: 0 }
        .bound(".proof", proof)
}

/// Why a rule gives no bound: it does not apply, or a proof inside it is rejected.
enum Fault {
    Own(RuleError),
    Inner(Located),
}

impl<E: Into<RuleError>> From<E> for Fault {
    fn from(cause: E) -> Self {
        Fault::Own(cause.into())
    }
}

impl From<Located> for Fault {
    fn from(inner: Located) -> Self {
        Fault::Inner(inner)
    }
}

/// The matrices that a rule is about, and what it is checked with.
#[derive(Clone, Copy)]
struct Checker<'a> {
    pattern: &'a Pattern,
    problem: &'a Problem,
    /// Whether they still have the strong Arnold property. No rule asks the problem.
    strong: bool,
    oracle: Option<Oracle<'a>>,
    meter: &'a Meter<'a>,
    /// The rules around this one, and the weight of their patterns.
    depth: usize,
    held: usize,
}

impl<'a> Checker<'a> {
    /// The checker for another pattern.
    fn on(self, pattern: &'a Pattern) -> Self {
        Checker { pattern, strong: false, ..self }
    }

    /// The same, where the strong Arnold property carries over.
    fn keeping(self, pattern: &'a Pattern) -> Self {
        Checker { pattern, ..self }
    }

    fn require_strong(self) -> Result<(), RuleError> {
        if self.strong {
            Ok(())
        } else {
            Err(RuleError::Scope("matrices with the strong Arnold property"))
        }
    }

    /// Counts so many copies of the pattern as kept while inner proofs are checked.
    fn hold(mut self, copies: usize) -> Result<Self, RuleError> {
        self.held += copies * self.pattern.weight();
        if self.held > MAX_CELLS { Err(RuleError::Limit("nested patterns")) } else { Ok(self) }
    }

    /// Charges for making so many altered copies of the pattern.
    fn copy(self, copies: usize) -> Result<(), RuleError> {
        Ok(self.meter.charge(copies * self.pattern.weight(), COPY_COST)?)
    }

    /// The bound of a proof that is one level further in, at `path` within its rule's JSON.
    fn bound(self, path: impl fmt::Display, proof: &Proof) -> Result<usize, Located> {
        let rule = proof.rule();
        let (cause, path) = match self.enter(proof) {
            Ok(bound) if bound > max_rank(self.pattern, self.problem) => return Ok(IMPOSSIBLE),
            Ok(bound) => return Ok(bound),
            Err(Fault::Own(cause)) => (Rejection::Rule { rule, cause }, path.to_string()),
            Err(Fault::Inner(inner)) => (inner.cause, format!("{path}.{rule}{}", inner.path)),
        };
        Err(Located { cause, path })
    }

    fn enter(mut self, proof: &Proof) -> Result<usize, Fault> {
        self.depth += 1;
        if self.depth > Proof::MAX_DEPTH {
            return Err(RuleError::Limit("nested rules").into());
        }
        self.meter.refill(1, RULE_WORK);
        self.meter.charge(self.pattern.weight(), READ_COST)?;
        proof.bound(self.hold(1)?)
    }
}

/// The most rank that the order and the bounds on the inertia leave room for.
pub fn max_rank(pattern: &Pattern, problem: &Problem) -> usize {
    let signs = problem.max_negative().zip(problem.positive).map(|(q, p)| q.saturating_add(p));
    pattern.order().min(signs.unwrap_or(usize::MAX))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_patterns_that_a_rule_keeps_count_towards_the_limit() {
        let (problem, path) = (&Problem::default(), minrank_core::Graph::decode(b"Bg").unwrap());
        let pattern = &Pattern::of(&path, problem);
        let terms = ["[{},{}]"; 6].join(",");
        let separation =
            format!(r#"{{"separation":{{"pair":[0,1],"side":[],"terms":[{terms}]}}}}"#);
        // The path has 3 rows and 7 entries, and so has the largest pattern of its separation.
        for (proof, room) in [("{}", 10), (&separation, 80)] {
            let proof = serde_json::from_str(proof).unwrap();
            let fits = |room: usize| {
                let (meter, held) = (&Meter::new(RESERVE), MAX_CELLS - room);
                let checker = Checker {
                    pattern,
                    problem,
                    strong: false,
                    oracle: None,
                    meter,
                    depth: 0,
                    held,
                };
                checker.bound("", &proof).is_ok()
            };
            assert_eq!([room - 1, room].map(fits), [false, true]);
        }
    }
}
