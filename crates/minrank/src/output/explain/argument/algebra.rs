//! The refutation of a polynomial system, line by line as the checker replays it.
//!
//! A split is told as a mathematician would: each case but the last is supposed and refuted, and
//! the last then holds. That keeps long chains of splits from nesting.

use std::collections::BTreeSet;
use std::slice::Iter;

use itertools::Itertools;
use minrank_algebra::references;
use minrank_exact::Poly;
use minrank_proof::algebra::{RefutationError, Replay, Signs, Step};
use minrank_proof::model::Model;
use minrank_proof::{Algebra, IMPOSSIBLE, Rejection, RuleError};

use super::abridged;
use super::lower::{Narrator, Scope, Told, conclusion, confirmed};
use super::system::Symbols;
use crate::answer::words::plural;
use crate::output::explain::document::{Block, note, paragraph};
use crate::output::explain::prose::{literal, parse, prose};

/// A refutation that is being told.
struct Refutation<'a> {
    replay: Replay<'a>,
    steps: Iter<'a, Step>,
    taken: usize,
    symbols: Symbols,
    /// The number under which each line of the current case is cited.
    tags: Vec<usize>,
    cut: bool,
}

fn rejected(cause: RuleError) -> Rejection {
    Rejection::Rule { rule: "algebra", cause }
}

impl Narrator {
    pub(super) fn algebra(&mut self, scope: &Scope, algebra: &Algebra) -> Told {
        let Algebra { rank, encoding, steps, .. } = algebra;
        let (pattern, problem) = algebra.subject(&scope.pattern, &scope.problem);
        let scope = &Scope { pattern, problem, vertices: scope.vertices.clone() };
        let model = Model::new(&scope.pattern, &scope.problem, *rank, encoding, &|_| true)
            .map_err(rejected)?;
        let mut symbols = Symbols::new(&model, scope, encoding, self.limits);
        let mut blocks =
            self.system(scope, ((*rank).min(scope.order()), encoding), &model, &mut symbols);

        let conditions = &model.system.conditions;
        let premises =
            |step: &Step| references(&mut step.clone()).into_iter().map(|line| *line).collect_vec();
        let used: BTreeSet<usize> =
            steps.iter().flat_map(premises).filter(|&line| line < conditions.len()).collect();
        blocks.push(paragraph!(
            "With what the pattern asks of the entries, this is a system of {} in {}, of which the \
             following {} needed. Here and below, each polynomial is divided by the greatest \
             common divisor of its coefficients.",
            plural(conditions.len(), "condition", "conditions"),
            plural(model.names.len(), "unknown", "unknowns"),
            plural(used.len(), "is", "are"),
        ));
        let (mut tags, mut omitted) = (vec![0; conditions.len()], 0);
        for (count, &line) in used.iter().enumerate() {
            tags[line] = self.tag();
            if count < self.limits.items && self.has_room() {
                let formula = parse(&symbols.condition(&conditions[line]));
                blocks.push(Block::Line { tag: Some(tags[line]), formula, reason: Vec::new() });
            } else {
                omitted += 1;
            }
        }
        blocks.extend(abridged(omitted, "condition", "conditions"));

        blocks.push(paragraph!("These lead to a contradiction."));
        let replay = Replay::new(&model.system, Some(&confirmed));
        let mut refutation =
            Refutation { replay, steps: steps.iter(), taken: 0, symbols, tags, cut: false };
        blocks.extend(self.refute(&mut refutation)?);
        blocks.extend(abridged(refutation.steps.len(), "step", "steps").filter(|_| refutation.cut));
        if refutation.symbols.abridged {
            blocks.push(note!(
                "Abridged: $⋯⟨k⟩$ stands for $k$ terms of a long polynomial, and dots within a \
                 number for its middle digits. The checker computed them all."
            ));
        }
        let bound = if *rank >= scope.order() { IMPOSSIBLE } else { rank + 1 };
        blocks.push(paragraph!("The system has no solution, so {}.", conclusion(bound)));
        Ok(blocks)
    }

    /// Numbers the newest line of the replay, and writes it.
    fn newest(&mut self, refutation: &mut Refutation) -> (usize, String) {
        let (tag, lines) = (self.tag(), refutation.replay.lines());
        refutation.tags.truncate(lines.len() - 1);
        refutation.tags.push(tag);
        (tag, refutation.symbols.condition(&lines[lines.len() - 1]))
    }

    /// The steps up to the end of the current case.
    fn refute(&mut self, refutation: &mut Refutation) -> Told {
        let mut blocks = Vec::new();
        loop {
            refutation.cut = refutation.cut || !self.has_room();
            let next = if refutation.cut { None } else { refutation.steps.next() };
            let Some(step) = next else { return Ok(blocks) };
            let mut reason = self.reason(refutation, step);
            let failed = |cause| rejected(RefutationError { step: refutation.taken, cause }.into());
            refutation.replay.apply(step).map_err(failed)?;
            refutation.taken += 1;
            match step {
                Step::Absurd(_) | Step::Sturm { .. } | Step::Trusted { .. } => {
                    blocks.push(Block::Paragraph(parse(&reason)));
                    return Ok(blocks);
                }
                Step::Cases { signs, .. } => {
                    let mut refuted = Vec::new();
                    for _ in 1..signs.len() {
                        let (tag, condition) = self.newest(refutation);
                        let title = prose!("Case ({tag}): {condition}.");
                        blocks.push(self.case(title, |inner| inner.refute(refutation))?);
                        refuted.push(format!("({tag})"));
                        if refutation.cut {
                            return Ok(blocks);
                        }
                    }
                    reason = match refuted.len() {
                        0 => "always".to_owned(),
                        1 => format!("as case {} is impossible", refuted[0]),
                        _ => format!("as cases {} are impossible", refuted.join(" and ")),
                    };
                }
                _ => {}
            }
            let (tag, condition) = self.newest(refutation);
            let (formula, reason) = (parse(&condition), parse(&reason));
            blocks.push(Block::Line { tag: Some(tag), formula, reason });
        }
    }

    /// Why a step follows from the lines before it.
    fn reason(&self, refutation: &mut Refutation, step: &Step) -> String {
        let Refutation { replay, symbols, tags, .. } = refutation;
        let cite = |line: &usize| format!("({})", tags[*line]);
        let all = |lines: &[usize]| self.limits.list(lines.iter().map(cite));
        match step {
            Step::Sum(terms) => {
                let mut sum = String::new();
                for (multiplier, line) in terms.iter().take(self.limits.terms) {
                    let negative = multiplier.leading_sign().is_lt();
                    let size = if negative { -multiplier.clone() } else { multiplier.clone() };
                    sum += match (sum.is_empty(), negative) {
                        (true, false) => "",
                        (true, true) => "-",
                        (false, false) => " + ",
                        (false, true) => " - ",
                    };
                    if size != Poly::constant(1) {
                        sum += &format!("{}·", symbols.factor(&size));
                    }
                    sum += &cite(line);
                }
                if terms.len() > self.limits.terms {
                    sum += &format!(" + ⋯⟨{}⟩", terms.len() - self.limits.terms);
                    symbols.abridged = true;
                }
                if sum.is_empty() { "the empty sum".to_owned() } else { format!("from ${sum}$") }
            }
            Step::Product(lines) if lines.is_empty() => "the empty product".to_owned(),
            Step::Product(lines) => format!("the product of {}", all(lines)),
            Step::Quotient { line, by } if by.is_empty() => format!("from {}", cite(line)),
            Step::Quotient { line, by } => format!("{} divided by {}", cite(line), all(by)),
            Step::Factor { line, .. } => format!("a factor of {}", cite(line)),
            Step::Remainder { line, by, variable, leading } => {
                let (name, dividend, divisor) = (symbols.name(*variable), cite(line), cite(by));
                let how = match replay.lines()[*by].poly.degree_in(*variable) {
                    1 => format!("{dividend} with ${name}$ eliminated by {divisor}"),
                    _ => format!("the pseudo-remainder of {dividend} by {divisor} in ${name}$"),
                };
                if leading.is_empty() || replay.lines()[*line].signs == Signs::ZERO {
                    how
                } else {
                    format!("{how}, given {}", all(leading))
                }
            }
            Step::Square(poly) => format!("the square of ${}$", symbols.poly(poly)),
            Step::Meet(first, second) => format!("{} and {} together", cite(first), cite(second)),
            Step::Cases { .. } => String::new(),
            Step::Absurd(line) => format!("But {} is absurd.", cite(line)),
            Step::Sturm { lines, points } => {
                let mut variables =
                    lines.iter().flat_map(|&line| replay.lines()[line].poly.variables());
                let name = variables.next().map_or("x", |variable| symbols.name(variable));
                let evidence = match points.len() {
                    0 | 1 => {
                        "there is no real root, so a sign at one point holds everywhere".to_owned()
                    }
                    count => format!(
                        "the points {} separate the {}, and at each point and root some condition fails",
                        self.limits.list(points.iter().map(|point| format!("${point}$"))),
                        plural(count - 1, "real root", "real roots")
                    ),
                };
                format!(
                    "But no real ${name}$ satisfies {}: by Sturm's theorem {evidence}.",
                    all(lines)
                )
            }
            Step::Trusted { method, lines } => format!(
                "But there is no solution of {}. This step is trusted: it rests on the word of {}.",
                all(lines),
                literal(method)
            ),
        }
    }
}
