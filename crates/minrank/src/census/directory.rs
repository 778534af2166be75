//! The directory of a census: its lock, and checkpoints that no crash can tear.
//!
//! A checkpoint is saved in this order: the journals are flushed to the disk, then
//! `checkpoint.json` is replaced, then `summary.json`. So the disk always holds at least what the
//! checkpoint counts, and the summary never claims more than the checkpoint.

use std::fs::{self, File, OpenOptions, TryLockError};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::journal::{self, Journal};
use super::state::State;
use super::{Error, FORMAT, Plan, Summary};

pub(super) const CHECKPOINT: &str = "checkpoint.json";
pub(super) const SUMMARY: &str = "summary.json";
const LOCK: &str = "lock";
/// Where a file is written before it takes the place of another.
const DRAFT: &str = "draft";
/// A file that is given up when the disk is full, to make room for a last checkpoint.
const RESERVE: &str = "reserve";
const RESERVE_BYTES: usize = 32 << 10;

/// A directory that this process alone may write, until it drops this or dies.
pub(super) struct Directory {
    pub path: PathBuf,
    lock: File,
}

impl Directory {
    /// Locks a directory and takes it back to its checkpoint, which must be of `plan` if that is
    /// given. With a plan, a directory that holds no census gets an empty one.
    pub fn open(path: &Path, plan: Option<Plan>) -> Result<(Directory, State), Error> {
        if plan.is_none() && !holds_census(path) {
            return Err(no_census(path));
        }
        fs::create_dir_all(path).map_err(Error::file("create", path))?;
        let lock_path = path.join(LOCK);
        // Windows locks no file that is open for appending alone.
        let lock =
            OpenOptions::new().create(true).truncate(false).read(true).write(true).open(&lock_path);
        let lock = lock.map_err(Error::file("create", &lock_path))?;
        locked(path, lock.try_lock())?;
        let directory = Directory { path: path.to_owned(), lock };

        let state = match plan {
            Some(plan) if !holds_census(path) => directory.fresh(plan)?,
            plan => {
                let state = load(path)?;
                if let Some(differences) = plan.and_then(|plan| state.plan.differences(&plan)) {
                    let cause = format!(
                        "this census was made with other options ({differences}); repeat them, or \
                         choose another directory"
                    );
                    return Err(Error::mismatch(path, cause));
                }
                state
            }
        };
        for journal in Journal::ALL {
            journal::scan(&journal.path(path), state.extent(journal), |_| Ok(()))?;
        }
        directory.settle(&state)?;
        // Random bytes take up their room on a disk that compresses too.
        let mut filling = vec![0; RESERVE_BYTES];
        fastrand::Rng::with_seed(0).fill(&mut filling);
        directory.replace(RESERVE, &filling)?;
        Ok((directory, state))
    }

    /// An empty census, unless it would overwrite something.
    fn fresh(&self, plan: Plan) -> Result<State, Error> {
        let journals = Journal::ALL.map(|journal| journal.path(&self.path));
        let others = [SUMMARY, RESERVE].map(|name| self.path.join(name));
        match journals.iter().chain(&others).find(|path| path.exists()) {
            None => Ok(State::new(plan)),
            Some(path) => Err(Error::mismatch(
                path,
                format!("there is no {CHECKPOINT} beside it; choose another directory"),
            )),
        }
    }

    /// Saves a checkpoint while nothing is being appended, and drops what it does not count.
    pub fn settle(&self, state: &State) -> Result<(), Error> {
        self.save(state).or_else(|error| {
            fs::remove_file(self.path.join(RESERVE)).map_err(|_| error)?;
            self.save(state)
        })?;
        let trim =
            |journal: Journal| journal::trim(&journal.path(&self.path), state.extent(journal));
        Journal::ALL.into_iter().try_for_each(trim)
    }

    /// Saves a checkpoint. The journals may meanwhile grow.
    pub fn save(&self, state: &State) -> Result<(), Error> {
        for journal in Journal::ALL.into_iter().filter(|&journal| state.extent(journal).bytes > 0) {
            let path = journal.path(&self.path);
            let flushed =
                OpenOptions::new().append(true).open(&path).and_then(|file| file.sync_data());
            flushed.map_err(Error::file("write", &path))?;
        }
        self.replace(CHECKPOINT, &json(state))?;
        self.replace(SUMMARY, &json(&Summary::of(state)))
    }

    /// Gives a file new contents: all of them, or none.
    fn replace(&self, name: &str, bytes: &[u8]) -> Result<(), Error> {
        let (draft, path) = (self.path.join(DRAFT), self.path.join(name));
        if fs::read(&path).is_ok_and(|old| old == bytes) {
            return Ok(());
        }
        let write = || -> io::Result<()> {
            let mut file = File::create(&draft)?;
            file.write_all(bytes)?;
            file.sync_all()?;
            fs::rename(&draft, &path)
        };
        write().map_err(Error::file("write", &path))?;
        // Not every system can flush a directory; there, a power cut may undo the renaming.
        _ = File::open(&self.path).and_then(|directory| directory.sync_all());
        Ok(())
    }
}

impl Drop for Directory {
    fn drop(&mut self) {
        if holds_census(&self.path) {
            _ = [RESERVE, DRAFT].map(|name| fs::remove_file(self.path.join(name)));
        }
        // A process that another thread is just starting would hold the lock a little longer.
        _ = self.lock.unlock();
    }
}

fn json(value: &impl Serialize) -> Vec<u8> {
    let mut bytes = serde_json::to_vec_pretty(value).expect("writing these types cannot fail");
    bytes.push(b'\n');
    bytes
}

pub(super) fn holds_census(directory: &Path) -> bool {
    directory.join(CHECKPOINT).exists()
}

fn no_census(directory: &Path) -> Error {
    Error::mismatch(directory, format!("there is no census here ({CHECKPOINT} is missing)"))
}

fn locked(directory: &Path, attempt: Result<(), TryLockError>) -> Result<(), Error> {
    attempt.map_err(|error| match error {
        TryLockError::WouldBlock => Error::Busy(directory.to_owned()),
        TryLockError::Error(cause) => Error::file("lock", directory)(cause),
    })
}

/// The checkpoint of a census that is not running. The directory may be read-only.
pub(super) fn inspect(directory: &Path) -> Result<State, Error> {
    let lock = File::open(directory.join(LOCK)).ok();
    lock.iter().try_for_each(|lock| locked(directory, lock.try_lock_shared()))?;
    load(directory)
}

fn load(directory: &Path) -> Result<State, Error> {
    #[derive(Deserialize)]
    struct Version {
        format: u32,
    }
    let path = directory.join(CHECKPOINT);
    let bytes = fs::read(&path).map_err(|cause| match cause.kind() {
        ErrorKind::NotFound | ErrorKind::NotADirectory => no_census(directory),
        _ => Error::file("read", &path)(cause),
    })?;
    let damaged = |error| Error::damaged(&path, error);
    let Version { format } = serde_json::from_slice(&bytes).map_err(damaged)?;
    if format != FORMAT {
        let cause = format!("this census has format {format}, and this release reads {FORMAT}");
        return Err(Error::mismatch(directory, cause));
    }
    let state: State = serde_json::from_slice(&bytes).map_err(damaged)?;
    if state.adds_up() { Ok(state) } else { Err(Error::damaged(&path, "its counts do not add up")) }
}
