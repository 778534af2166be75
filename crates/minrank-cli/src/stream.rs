//! Runs a command over a stream: in parallel, with results and messages in input order.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use minrank::batch::{Batch, Source};
use minrank::{Diagonal, Graph, Options};

use crate::input::{GraphFlags, Input, Origin};
use crate::output::{Failure, Status, note, print};
use crate::progress;

/// Items that have been begun and not yet printed.
static BUSY: AtomicUsize = AtomicUsize::new(0);

/// Whether Ctrl-C has anything to wait for.
pub fn is_busy() -> bool {
    BUSY.load(Ordering::Relaxed) > 0
}

/// Makes Ctrl-C wait from now on, for a command that has work to save.
pub fn stay_busy() {
    BUSY.fetch_add(1, Ordering::Relaxed);
}

/// What one item gives.
#[derive(Default)]
pub struct Report {
    /// For standard output.
    pub bytes: Vec<u8>,
    /// For standard error.
    pub messages: Vec<String>,
    pub status: Status,
}

impl Report {
    /// A result that is one line or paragraph.
    pub fn line(text: impl std::fmt::Display, status: Status) -> Report {
        Report { bytes: format!("{text}\n").into_bytes(), messages: Vec::new(), status }
    }
}

impl From<Failure> for Report {
    fn from(Failure { status, message }: Failure) -> Report {
        Report { bytes: Vec::new(), messages: vec![format!("minrank: error: {message}")], status }
    }
}

/// How many items ended with each status.
#[derive(Debug, Default)]
pub struct Tally([usize; 4]);

impl Tally {
    pub fn count(&self, status: Status) -> usize {
        self.0[status as usize]
    }

    /// The worst status.
    pub fn status(&self) -> Status {
        [Status::Rejected, Status::BadInput, Status::Undecided]
            .into_iter()
            .find(|&s| self.count(s) > 0)
            .unwrap_or_default()
    }
}

/// As many threads as a search may take.
pub fn batch(options: &Options) -> Batch {
    let mut batch = Batch::default();
    batch.threads = options.threads.count().try_into().unwrap_or(batch.threads);
    batch
}

/// Prints the report for each item. After Ctrl-C, it stops with the searches that were cut short.
pub fn each<S: Source<Item: Send>>(
    source: S,
    options: &Options,
    work: impl Fn(S::Item) -> Report + Sync,
) -> Tally {
    let interrupted =
        || options.interrupt.as_ref().is_some_and(|flag| flag.load(Ordering::Relaxed));
    let (mut tally, mut bytes) = (Tally::default(), Vec::new());
    let work = |item| {
        (!interrupted()).then(|| {
            BUSY.fetch_add(1, Ordering::Relaxed);
            progress::watch(|| work(item))
        })
    };
    batch(options).run(source, work, |reports: Vec<Option<Report>>| {
        let (count, mut done) = (reports.len(), 0);
        for report in reports.into_iter().map_while(|report| report) {
            if !report.messages.is_empty() {
                print(&std::mem::take(&mut bytes), tally.status());
                report.messages.iter().for_each(note);
            }
            if bytes.is_empty() {
                // A result may be very long, and is then not worth a copy.
                bytes = report.bytes;
            } else {
                bytes.extend_from_slice(&report.bytes);
            }
            tally.0[report.status as usize] += 1;
            done += 1;
        }
        print(&bytes, tally.status());
        bytes.clear();
        let idle = BUSY.fetch_sub(done, Ordering::Relaxed) == done;
        if done < count || idle && interrupted() {
            // Another thread may be waiting for input that never comes.
            note("minrank: interrupted; any input after the last result was not processed");
            progress::exit(tally.status().max(Status::Undecided).code().into());
        }
        ControlFlow::Continue(())
    });
    tally
}

impl GraphFlags {
    /// [`each_graph`] for all that the arguments hold.
    pub fn each(
        &self,
        options: &Options,
        work: impl Fn(&Graph) -> Result<Report, Failure> + Sync,
    ) -> Status {
        each_graph(self.open(options.problem.inputs()), options, |graph, _| work(graph))
    }
}

/// Prints the report for each graph, with its warnings, and with its origin in any error.
pub fn each_graph(
    graphs: impl Source<Item = Result<Input, Failure>>,
    options: &Options,
    work: impl Fn(&Graph, &Origin) -> Result<Report, Failure> + Sync,
) -> Status {
    let with_origin = |input| {
        let Input { graph, origin, mut warnings } = match input {
            Ok(input) => input,
            Err(failure) => return Report::from(failure),
        };
        if !graph.loops().is_empty() && options.problem.diagonal != Diagonal::Loops {
            warnings.push(origin.ignored_loops());
        }
        let located = |failure: Failure| Failure {
            message: format!("{origin}: {}", failure.message),
            ..failure
        };
        let mut report = work(&graph, &origin).unwrap_or_else(|failure| located(failure).into());
        report
            .messages
            .splice(0..0, warnings.iter().map(|warning| format!("minrank: warning: {warning}")));
        report
    };
    each(graphs, options, with_origin).status()
}
