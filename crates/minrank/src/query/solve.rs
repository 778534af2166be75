//! From a graph to a checked answer.

use minrank_graph::Graph;
use minrank_proof::{Field, Pattern, Problem};
use minrank_work::{Counted, Stop};

use crate::answer::Certifier;
use crate::search::{Bounds, Context, Goal, Task, fallback};
use crate::{Answer, Error, Options};

/// The minimum rank of a graph, or the best interval for it that the limits allow.
///
/// Loops count only under [`Diagonal::Loops`](crate::Diagonal::Loops), and are dropped otherwise.
///
/// ```
/// let petersen = minrank::Graph::decode(b"IheA@GUAo")?;
/// let answer = minrank::solve(&petersen, &minrank::Options::default())?;
/// assert_eq!((answer.rank(), answer.nullity()), (Some(5), Some(5)));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn solve(graph: &Graph, options: &Options) -> Result<Answer, Error> {
    solve_for(graph, options.problem, Goal::Exact, options, &options.context())
}

/// Like [`solve`], for any problem and goal, within limits that several searches may share.
pub(crate) fn solve_for(
    graph: &Graph,
    problem: Problem,
    goal: Goal,
    options: &Options,
    context: &Context,
) -> Result<Answer, Error> {
    problem.validate_for(graph)?;
    options.method.supports(&problem)?;
    let pattern = Pattern::of(graph, &problem);
    let mut searched = problem;
    if searched.field == Field::Integer {
        searched.field = Field::Rational;
    }
    let copies = problem.copies();
    let goal = match goal {
        Goal::Exact => goal,
        Goal::AtMost(rank) => Goal::AtMost(rank.saturating_mul(copies)),
        Goal::Among(least, most) => Goal::Among(copies * least, copies * most),
    };
    let mut task = Task::new(context, &pattern, searched, goal);
    task.certifier = Some(Certifier::new(graph, problem, &pattern, &context.checking));
    let outcome = super::ranks::run(&mut task, options);
    let note = task.target().map(|_| {
        fallback(&mut task);
        why_open(&task.bounds, outcome)
    });
    let note = note.filter(|_| task.target().is_some());

    let quick = task.is_quick();
    task.certifier.expect("it was set above").finish(task.bounds, quick, note)
}

fn why_open(bounds: &Bounds, outcome: Counted<()>) -> String {
    match outcome {
        _ if bounds.attained_over_reals => {
            "the lower bound is attained over R, but no rational matrix of that rank was found, and no \
             method is known that decides whether one exists"
                .to_owned()
        }
        Err(stop) => stop.to_string(),
        Ok(()) if bounds.out_of_memory => Stop::Memory.to_string(),
        Ok(()) => "no strategy that is switched on can go further on a graph of this size".to_owned(),
    }
}
