//! Plays the coming turns on other threads, as if the bounds were going to stay as they are.
//!
//! They nearly always do. The results are taken in the order of the turns, and one that started
//! from bounds that have since changed is thrown away. So the search does just what it would do on
//! one thread, and ends with the same bytes.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::{self, Scope};

use minrank_work::Counted;

use super::memo::Memo;
use super::threads::Lease;
use super::turn::{Share, Turn};
use super::{Bounds, Context, Row, Sought, Task};
use crate::pattern::dense::has_bit_sets;
use crate::tuning;

/// Deep proofs and refutations recurse.
const STACK_BYTES: usize = 8 << 20;

/// Gives a turn its effect on a task.
pub(super) type Play<'a, C> = dyn FnMut(&mut Task<C>, Turn) -> Counted<()> + 'a;

/// All that a turn sees of the bounds.
type View = (usize, Option<(usize, bool)>, bool);

fn view<C: Sought>(bounds: &Bounds<C>) -> View {
    (bounds.lower, bounds.merit(), bounds.attained_over_reals)
}

struct Outcome<C: Sought> {
    end: Counted<()>,
    bounds: Bounds<C>,
    memo: Memo,
}

struct Job<C: Sought> {
    turn: Turn,
    view: View,
    /// Calls it off, and tells it from other jobs.
    off: Arc<AtomicBool>,
    outcome: Option<Outcome<C>>,
}

impl<C: Sought> Drop for Job<C> {
    fn drop(&mut self) {
        self.off.store(true, Ordering::Relaxed);
    }
}

type Report<C> = (Arc<AtomicBool>, thread::Result<Outcome<C>>);

struct Ahead<'scope, 'a, C: Sought> {
    scope: &'scope Scope<'scope, 'a>,
    context: &'a Context<'a>,
    pattern: &'a minrank_proof::Pattern,
    schedule: &'a [Row<C>],
    /// In the order of their turns.
    jobs: VecDeque<Job<C>>,
    /// The threads that have not reported yet, those of jobs that were called off included.
    running: usize,
    /// One for each of them, and at least the search's own.
    leases: Vec<Lease<'a>>,
    channel: (Sender<Report<C>>, Receiver<Report<C>>),
}

/// Whether more threads could help. Shares of a limited total of work, and the answers of another
/// program, depend on the order in which they are taken.
pub(super) fn pays<C: Sought>(task: &Task<C>) -> bool {
    let caller = task.context.caller;
    caller.threads().count() > 1
        && has_bit_sets(task.pattern)
        && task.budget.work_left() > u64::MAX / 2
        && caller.consultant().is_none()
}

/// Runs `search` with a way to play turns that uses the caller's idle threads.
pub(super) fn with_threads<C: Sought>(
    task: &mut Task<C>,
    search: impl FnOnce(&mut Task<C>, &mut Play<C>) -> Counted<()>,
) -> Counted<()> {
    let Task { context, pattern, schedule, .. } = *task;
    thread::scope(|scope| {
        let leases = context.caller.threads().lease(true).into_iter().collect();
        let (jobs, channel) = (VecDeque::new(), channel());
        let mut ahead =
            Ahead { scope, context, pattern, schedule, jobs, running: 0, leases, channel };
        let end = search(task, &mut |task, turn| ahead.play(task, turn));
        if end.is_err() {
            ahead.salvage(task);
        }
        end
    })
}

impl<C: Sought> Ahead<'_, '_, C> {
    fn play(&mut self, task: &mut Task<C>, turn: Turn) -> Counted<()> {
        self.jobs
            .retain(|job| job.view == view(&task.bounds) && !task.bounds.spent[job.turn.index]);
        if self.jobs.front().is_some_and(|job| job.turn != turn) {
            self.jobs.clear();
        }
        self.launch(task, turn);
        while self.jobs.front().is_none_or(|job| job.outcome.is_none()) && self.wait() {
            self.launch(task, turn);
        }
        let Some(mut job) = self.jobs.pop_front() else { return turn.play(task) };
        let short_of_memory = job.off.load(Ordering::Relaxed);
        let Outcome { end, bounds, memo } = job.outcome.take().expect("every thread has reported");
        let most = task.budget.memory().unwrap_or(usize::MAX);
        if short_of_memory || end.is_ok() && !self.context.memo.borrow_mut().join(memo, most) {
            if short_of_memory {
                self.jobs.clear();
                while self.wait() {}
            }
            return turn.play(task);
        }
        task.bounds.spent[turn.index] = bounds.spent[turn.index];
        task.bounds.out_of_memory |= bounds.out_of_memory;
        task.adopt(bounds);
        end
    }

    /// Starts the turns from `first` on that have no job yet, while there are threads for them.
    fn launch(&mut self, task: &Task<C>, first: Turn) {
        let threads = self.context.caller.threads();
        while self.jobs.len() < tuning::TURNS_AHEAD * threads.count() {
            let next = self.jobs.back().map_or(Some(first), |job| job.turn.next(task));
            // A whole turn goes on where the last one of its strategy has left the smaller patterns.
            let waits = |turn: &Turn| {
                matches!(self.schedule[turn.index].share, Share::Whole(_))
                    && self.jobs.iter().any(|job| job.turn.index == turn.index)
            };
            let Some(turn) = next.filter(|turn| !waits(turn)) else { break };
            if self.running == self.leases.len() {
                let Some(lease) = threads.lease(false) else { break };
                self.leases.push(lease);
            }
            if !self.start(task, turn) {
                break;
            }
        }
    }

    /// Says whether a thread could be started.
    fn start(&mut self, task: &Task<C>, turn: Turn) -> bool {
        let off = Arc::new(AtomicBool::new(false));
        let context = self.context.fork(self.context.caller.threads().count(), &off);
        let bounds = Bounds { rounds: turn.round, ..task.bounds.clone() };
        let Ahead { pattern, schedule, .. } = *self;
        let (problem, goal) = (task.problem.clone(), task.goal);
        let play = move || {
            let mut task = Task::new(&context, pattern, problem, goal);
            (task.bounds, task.schedule) = (bounds, schedule);
            let end = turn.play(&mut task);
            Outcome { end, bounds: task.bounds, memo: context.memo.take() }
        };
        let (sender, name) = (self.channel.0.clone(), off.clone());
        let report = move || _ = sender.send((name, catch_unwind(AssertUnwindSafe(play))));
        let started =
            thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(self.scope, report).is_ok();
        if started {
            self.running += 1;
            self.jobs.push_back(Job { turn, view: view(&task.bounds), off, outcome: None });
        }
        started
    }

    /// Waits for one thread to report. Says whether any was running.
    fn wait(&mut self) -> bool {
        if self.running == 0 {
            return false;
        }
        let (name, outcome) = self.channel.1.recv().expect("we hold a sender");
        let outcome = outcome.unwrap_or_else(|panic| resume_unwind(panic));
        self.running -= 1;
        self.leases.truncate(self.running.max(1));
        if let Some(job) = self.jobs.iter_mut().find(|job| Arc::ptr_eq(&job.off, &name)) {
            job.outcome = Some(outcome);
        }
        true
    }

    /// Takes whatever the turns ahead have found, once time or the caller has ended the search.
    fn salvage(&mut self, task: &mut Task<C>) {
        self.jobs.iter().for_each(|job| job.off.store(true, Ordering::Relaxed));
        while self.wait() {}
        for outcome in self.jobs.iter_mut().filter_map(|job| job.outcome.take()) {
            task.adopt(outcome.bounds);
        }
    }
}
