//! Runs a solver's process under a budget.

use std::io::{ErrorKind, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use minrank_work::Budget;

use super::{External, ExternalError};

/// The wait between two looks at the process, and the work that it stands for.
const TICK: Duration = Duration::from_millis(1);
const TICK_WORK: u64 = 20_000;

pub(super) struct Ended {
    pub status: ExitStatus,
    pub output: String,
    pub errors: String,
}

/// A process that does not outlive the call that started it.
struct Owned(Child);

impl Drop for Owned {
    fn drop(&mut self) {
        // Either call fails only if the process is gone already.
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

/// Kills a process if ours ends first, as it does on a signal, with no chance to drop anything.
/// The shell waits on a pipe that only our end closes. Where there is no shell there is no guard.
fn guard(child: &Child) -> Option<Owned> {
    let mut shell = Command::new("/bin/sh");
    shell.args(["-c", "trap '' INT TERM HUP; read _; kill -9 $0", &child.id().to_string()]);
    shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
    shell.spawn().ok().map(Owned)
}

/// Runs it on an input, and reads at most so many bytes from each stream.
pub(super) fn run(
    solver: External,
    mut command: Command,
    (input, most): (String, u64),
    budget: &Budget,
) -> Result<Ended, ExternalError> {
    let failure = |error: std::io::Error| match error.kind() {
        ErrorKind::NotFound => ExternalError::Missing(solver),
        _ => ExternalError::Process { solver, cause: error.to_string() },
    };
    budget.poll()?;
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = Owned(command.spawn().map_err(failure)?);
    let _guard = guard(&child.0);
    // Each pipe has a thread, so that a full one cannot keep this one from watching the clock. A
    // solver that stops reading shows that by giving no verdict.
    let stdin = child.0.stdin.take();
    thread::spawn(move || stdin.map(|mut pipe| pipe.write_all(input.as_bytes())));
    let readers = [collect(child.0.stdout.take(), most), collect(child.0.stderr.take(), most)];
    loop {
        if readers.iter().all(JoinHandle::is_finished)
            && let Some(status) = child.0.try_wait().map_err(failure)?
        {
            let [output, errors] = readers.map(|reader| reader.join().unwrap_or_default());
            return Ok(Ended { status, output, errors });
        }
        budget.spend(TICK_WORK)?;
        budget.poll()?;
        thread::sleep(TICK);
    }
}

fn collect(pipe: Option<impl Read + Send + 'static>, most: u64) -> JoinHandle<String> {
    thread::spawn(move || {
        let mut bytes = Vec::new();
        // What came before a failure to read is all that there is to go on.
        let _ = pipe.map(|pipe| pipe.take(most).read_to_end(&mut bytes));
        String::from_utf8(bytes)
            .unwrap_or_else(|odd| String::from_utf8_lossy(odd.as_bytes()).into())
    })
}
