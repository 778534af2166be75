//! One line on why no smaller rank exists.

use itertools::Itertools;
use minrank_proof::algebra::Step;
use minrank_proof::sat::Encoding;
use minrank_proof::{Force, Node, Proof, View};

use super::{plural, vertex_name};
use crate::Answer;
use crate::answer::words::stage;

/// The most vertices that are listed by name.
const MAX_LISTED: usize = 24;

/// The idea of an answer's proof, in one line.
pub fn reason(answer: &Answer) -> String {
    let graph = stage(answer.graph(), answer.problem());
    let idea = summary(answer.proof(), graph.order(), &|v| vertex_name(&graph, v).into_owned());
    if answer.problem().is_general() {
        format!("for the matrix [0 A; A' 0] of twice the rank, {idea}")
    } else {
        idea
    }
}

fn set(vertices: &[usize], name: &dyn Fn(usize) -> String) -> String {
    if vertices.len() > MAX_LISTED {
        return format!("a set of {} vertices", vertices.len());
    }
    format!("{{{}}}", vertices.iter().map(|&v| name(v)).join(", "))
}

fn summary(proof: &Proof, order: usize, name: &dyn Fn(usize) -> String) -> String {
    let unforced = |forced: &mut dyn Iterator<Item = usize>| {
        let mut blue = vec![true; order];
        forced.for_each(|v| blue[v] = false);
        let blue: Vec<usize> = (0..order).filter(|&v| blue[v]).collect();
        (set(&blue, name), blue.len())
    };
    match proof.view() {
        View::Trivial => "a rank is at least 0, and at least 1 if an entry is not zero".to_owned(),
        View::Forcing(forces) => {
            let (blue, size) = unforced(&mut forces.iter().flat_map(Force::forced).copied());
            let cycles = forces.iter().any(|force| matches!(force, Force::OddCycle(_)));
            let rule = if cycles { " under the odd-cycle rule" } else { "" };
            format!("{blue} is a zero forcing set{rule}, so the nullity is at most {size}")
        }
        View::Semidefinite(forces) => {
            let (blue, size) = unforced(&mut forces.iter().map(|force| force.1));
            format!(
                "{blue} is a positive semidefinite forcing set, so the nullity is at most {size}"
            )
        }
        View::Game(moves) => format!(
            "a strategy of {} in the forcing game for few negative eigenvalues bounds the nullity",
            plural(moves.len(), "move", "moves")
        ),
        View::Branch(_) => format!(
            "the bound holds in each of {} cases on which diagonal entries are zero",
            cases(proof)
        ),
        View::Isotropic(pairs) => {
            let forcers = pairs.iter().map(|pair| pair.0).sorted().collect_vec();
            format!(
                "the rows {} are independent and the block on them is zero, which takes {} of each sign",
                set(&forcers, name),
                plural(pairs.len(), "eigenvalue", "eigenvalues")
            )
        }
        View::Induced(induced) => {
            let inner =
                summary(&induced.proof, induced.vertices.len(), &|v| name(induced.vertices[v]));
            format!("in the subgraph induced on {}, {inner}", set(&induced.vertices, name))
        }
        View::Peel(peel) => {
            let has_cut = peel.steps.iter().any(|piece| piece.cut.is_some());
            let place = if has_cut { "at its cut vertices" } else { "as its components" };
            format!(
                "the graph comes apart {place}, into {} whose bounds add up",
                plural(peel.steps.len(), "piece", "pieces")
            )
        }
        View::Separation(separation) => {
            let (r, s) = separation.pair;
            format!(
                "{} separates the graph, and each of the six terms of van der Holst's formula is that large",
                set(&[r, s], name)
            )
        }
        View::Balance(tree) => format!(
            "semidefinite forcing gives the bound in each of {} on the signs of the edges",
            plural(tree.cases.len().div_ceil(2), "case", "cases")
        ),
        View::Determinant(minor) => format!(
            "on the rows {} and the columns {}, no terms of the determinant can cancel",
            set(&minor.rows, name),
            set(&minor.columns, name)
        ),
        View::Supergraph(larger) => format!(
            "the strong Arnold property allows {}, and then {}",
            plural(larger.edges.len(), "more edge", "more edges"),
            summary(&larger.proof, order, name)
        ),
        View::Components(proofs) => format!(
            "by the strong Arnold property only one of the {} components is singular, and the bound holds for each",
            proofs.len()
        ),
        View::Dimension(nullity) => format!(
            "the edges are too few for the strong Arnold property at a nullity above {nullity}"
        ),
        View::Planar(around) if around.len() > order => {
            "the graph is outerplanar, so the nullity is at most 2".to_owned()
        }
        View::Planar(_) => "the graph is planar, so the nullity is at most 3".to_owned(),
        View::Toroidal(_) => {
            "the graph can be drawn on the torus, so the nullity is at most 6".to_owned()
        }
        View::Even(inner) => format!("{}; and the rank is even", summary(inner, order, name)),
        View::Exhaust(tree) => {
            let leaves = tree.nodes.iter().filter(|node| matches!(node, Node::Pivots(_))).count();
            format!(
                "elimination finds that many pivots whatever the entries are ({})",
                plural(leaves, "case", "cases")
            )
        }
        View::Negated(inner) => {
            format!("for the negative of the matrix, {}", summary(inner, order, name))
        }
        View::Sat(sat) => {
            let subject = match sat.encoding {
                Encoding::Finite(_) => "two factors",
                Encoding::Matroid(_) => "a matroid",
                Encoding::Oriented(_) | Encoding::Uniform(_) => "an oriented matroid",
                Encoding::Inertia(_) => "the signs of the minors",
            };
            let lines = plural(sat.lrat.lines().count(), "line", "lines");
            format!(
                "the formula for {subject} of rank {} has no solution ({lines} of LRAT)",
                sat.rank
            )
        }
        View::Algebra(algebra) => {
            let closes = |step: &&Step| {
                matches!(step, Step::Absurd(_) | Step::Sturm { .. } | Step::Trusted { .. })
            };
            let cases = plural(algebra.steps.iter().filter(closes).count(), "case", "cases");
            let steps = plural(algebra.steps.len(), "step", "steps");
            format!(
                "the polynomial system for rank {} has no solution ({cases}, {steps})",
                algebra.rank
            )
        }
    }
}

fn cases(proof: &Proof) -> usize {
    if let Proof::Branch(branch) = proof { cases(&branch.zero) + cases(&branch.nonzero) } else { 1 }
}
