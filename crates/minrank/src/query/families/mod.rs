//! Every matrix of at most some rank, as a finite list of parametrised families.
//!
//! The only unknowns are entries of the matrix, so the dimension of a family of solutions is that
//! of a set of matrices. Where a forest is scaled to 1, a diagonal congruence gives its entries any
//! nonzero values. The congruences that keep them at 1 also keep each family, whose polynomials
//! are homogeneous for them, so each scaled entry adds exactly its own dimension.

pub(crate) mod cases;
mod classes;
pub(crate) mod completions;
mod family;
mod listing;

use minrank_graph::Graph;
use minrank_proof::{Field, Pattern, Witness};
use minrank_work::{Budget, Counted, Stop};

use crate::error::refuse;
use crate::pattern::dense::Dense;
use crate::query::solve::solve_for;
use crate::search::Goal;
use crate::{Answer, Error, Options};
use cases::Cases;
pub use classes::Classes;
pub use family::Family;
use listing::Listing;

/// The work allowed for a description with no entry scaled to 1.
const UNSCALED_WORK: u64 = 6_000_000;
/// How many points are drawn for each sample, since one may be a repeat, or outside the field.
const DRAWS_PER_SAMPLE: usize = 8;
/// About how many bytes an entry of a sample takes.
const ENTRY_BYTES: usize = 128;

/// What [`families`] is to describe. Start from `FamilyRequest::default()` and set fields.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct FamilyRequest {
    /// The largest rank; by default the minimum rank.
    pub rank: Option<usize>,
    /// How many different matrices to draw from each family. They vary with [`Options::seed`].
    pub samples: usize,
    /// Whether to scale a spanning forest to 1 even where that is not needed.
    pub scaled: bool,
}

/// The matrices of a graph that have at most some rank.
#[derive(Debug, Clone)]
pub struct Families {
    pub(crate) answer: Answer,
    pub(crate) rank: Option<usize>,
    pub(crate) families: Vec<Family>,
    pub(crate) classes: Option<Classes>,
    /// The checked rank of each sample or representative.
    pub(crate) ranks: Vec<usize>,
    pub(crate) samples: usize,
    pub(crate) note: Option<String>,
}

/// Every matrix of minimum rank, or of at most the rank requested. The limits are for the whole.
///
/// ```
/// let path = minrank::Graph::decode(b"Ch")?;
/// let all = minrank::families(&path, &Default::default(), &Default::default())?;
/// assert_eq!((all.rank(), all.dimension(), all.is_complete()), (Some(3), Some(6), true));
/// println!("{all}");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn families(
    graph: &Graph,
    request: &FamilyRequest,
    options: &Options,
) -> Result<Families, Error> {
    check_families(&options.problem)?;
    if graph.order() > Dense::MAX_ORDER {
        refuse!("families need at most {} vertices", Dense::MAX_ORDER);
    }
    let context = options.context();
    let goal = request.rank.map_or(Goal::Exact, Goal::AtMost);
    let answer = solve_for(graph, options.problem, goal, options, &context)?;
    let rank = request.rank.or(answer.rank());
    let (families, ranks, samples) = (Vec::new(), Vec::new(), request.samples);
    let mut all = Families { answer, rank, families, classes: None, ranks, samples, note: None };
    match rank.map(|rank| rank.min(graph.order())) {
        None if !all.answer.is_impossible() => {
            let cause = all.answer.note().unwrap_or("the bounds do not meet");
            all.note = Some(format!("the minimum rank is not known: {cause}"));
        }
        Some(rank) if rank >= all.answer.lower() => {
            all.fill(rank, request.scaled, options.seed, &context.budget)?;
        }
        _ => {}
    }
    Ok(all)
}

impl Families {
    fn fill(&mut self, rank: usize, scaled: bool, seed: u64, budget: &Budget) -> Result<(), Error> {
        let problem = *self.answer.problem();
        let pattern = Pattern::of(self.answer.graph(), &problem);
        let answer = self.answer.clone();
        let mut listing = Listing::new(&answer, rank);
        let listed = if let Field::Finite(order) = problem.field {
            let classes = self.classes.insert(Classes::new(order)?);
            classes.fill((&pattern, &problem), rank, &mut listing, budget)?
        } else {
            self.decompose(&pattern, rank, scaled, budget)
        };
        self.families.sort_by_key(|family| std::cmp::Reverse(family.dimension()));
        let sampled = self.draw(seed, &mut listing, budget)?;
        self.ranks = listing.into_ranks();
        self.note = match (listed, sampled) {
            (Err(stop), _) => Some(format!("matrices may be missing: {stop}")),
            (_, Err(stop)) => {
                Some(format!("the families are all there, but not the samples: {stop}"))
            }
            _ => self.classes.as_ref().and_then(Classes::cut_short),
        };
        Ok(())
    }

    fn decompose(
        &mut self,
        pattern: &Pattern,
        rank: usize,
        scaled: bool,
        budget: &Budget,
    ) -> Counted<()> {
        let problem = *self.answer.problem();
        let list = |anchors: u64, families: &mut Vec<Family>, budget: &Budget| {
            let cases = std::sync::Arc::new(Cases::new(pattern, &problem, rank, anchors, budget)?);
            cases.any(&[], budget, &mut |system| {
                let found = minrank_algebra::decompose(system, budget)?;
                families.extend(found.into_iter().map(|set| Family::new(cases.clone(), set)));
                Ok(false)
            })
        };
        if !scaled {
            match budget.attempt(UNSCALED_WORK, |budget| list(u64::MAX, &mut self.families, budget))
            {
                Ok(Some(_)) => return Ok(()),
                Ok(None) | Err(Stop::Memory) => self.families.clear(),
                Err(stop) => return Err(stop),
            }
        }
        list(0, &mut self.families, budget).map(drop)
    }

    fn draw(
        &mut self,
        seed: u64,
        listing: &mut Listing,
        budget: &Budget,
    ) -> Result<Counted<()>, Error> {
        let mut rng = fastrand::Rng::with_seed(seed);
        let (size, mut held) = (ENTRY_BYTES * self.answer.graph().order().pow(2), 0);
        for family in &mut self.families {
            for _ in 0..self.samples.saturating_mul(DRAWS_PER_SAMPLE) {
                if family.samples().len() == self.samples {
                    break;
                }
                match budget.hold(held).and_then(|()| family.draw(rng.u64(..), budget)) {
                    Ok(Some(matrix)) => {
                        listing.admit(matrix, budget)?;
                        held += size;
                    }
                    Ok(None) => {}
                    Err(stop) => return Ok(Err(stop)),
                }
            }
        }
        Ok(Ok(()))
    }

    /// What was found out about the minimum rank on the way.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The largest rank described; `None` if the minimum was asked for and there is none, or it
    /// stayed unknown.
    pub fn rank(&self) -> Option<usize> {
        self.rank
    }

    /// The families, by decreasing dimension. Over Q and Z they are the real families, whose
    /// rational or integer points are meant. Over a finite field see [`Families::classes`].
    pub fn families(&self) -> &[Family] {
        &self.families
    }

    /// Over a finite field, the matrices up to diagonal congruence, unless there can be none.
    pub fn classes(&self) -> Option<&Classes> {
        self.classes.as_ref()
    }

    /// The largest dimension of a family.
    pub fn dimension(&self) -> Option<usize> {
        self.families.first().map(Family::dimension)
    }

    /// Whether no limit has cut the result short.
    pub fn is_complete(&self) -> bool {
        self.note.is_none()
    }

    /// What is missing, and why.
    pub fn note(&self) -> Option<&str> {
        self.note.as_deref()
    }

    /// Each sample or representative, with the index of its family or class.
    pub(crate) fn matrices(&self) -> impl Iterator<Item = (usize, &Witness)> {
        let families = self.families.iter().enumerate();
        let samples = families.flat_map(|(k, family)| family.samples().iter().map(move |m| (k, m)));
        samples.chain(self.classes.iter().flat_map(Classes::representatives).enumerate())
    }
}

/// Checks, before any work, that [`families`] serves a problem.
pub fn check_families(problem: &minrank_proof::Problem) -> Result<(), Error> {
    Error::unless_plain(problem, "the list of families")
}
