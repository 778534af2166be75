//! A line on a terminal that shows the current interval of a slow search.
//!
//! It is drawn on standard error, and only if that is a terminal. Whatever writes a result or a
//! message first calls [`pause`], which wipes the line and keeps it away until the writing is done.

use std::cell::Cell;
use std::io::{IsTerminal, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, Once, PoisonError};
use std::thread::{self, ThreadId};
use std::time::{Duration, Instant};

use minrank::Event;

/// How long a search runs before it is shown, and how often the line is drawn.
const DELAY: Duration = Duration::from_secs(1);
const PERIOD: Duration = Duration::from_millis(200);
/// Returns to the first column and clears the line.
const WIPE: &str = "\r\x1b[K";
/// With wrapping off, a narrow terminal cuts the line short, and one wipe removes all of it.
const WRAP_OFF: &str = "\x1b[?7l";
const WRAP_ON: &str = "\x1b[?7h";

static ENABLED: LazyLock<bool> = LazyLock::new(|| {
    std::io::stderr().is_terminal() && std::env::var_os("TERM").is_some_and(|term| term != "dumb")
});
/// Whether the line is on the screen. Solving threads never take this lock to report, so a reader
/// that is slow to take the results does not hold up a search.
static SHOWN: Mutex<bool> = Mutex::new(false);
static SEARCHES: Mutex<Vec<Search>> = Mutex::new(Vec::new());

thread_local! {
    /// When this thread began the work that is being watched.
    static BEGAN: Cell<Option<Instant>> = const { Cell::new(None) };
}

struct Search {
    thread: ThreadId,
    began: Instant,
    state: String,
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

fn write(text: &str) {
    _ = std::io::stderr().write_all(text.as_bytes());
}

fn wipe(shown: &mut bool) {
    if std::mem::take(shown) {
        write(WIPE);
    }
}

fn put(line: &str, shown: &mut bool) {
    write(&format!("{WIPE}{WRAP_OFF}{line}{WRAP_ON}"));
    *shown = true;
}

/// Whether there is a terminal to draw the line on.
pub fn is_live() -> bool {
    *ENABLED
}

/// Draws the line for a command that has its own to show.
pub fn show(line: &str) {
    put(line, &mut lock(&SHOWN));
}

/// Wipes the line. It is not drawn again while the returned guard lives.
pub fn pause() -> MutexGuard<'static, bool> {
    let mut shown = lock(&SHOWN);
    wipe(&mut shown);
    shown
}

/// Ends the process, and leaves no line behind. It does not wait for a writer that is blocked.
pub fn exit(code: i32) -> ! {
    let _guard = SHOWN.try_lock().map(|mut shown| {
        wipe(&mut shown);
        shown
    });
    std::process::exit(code)
}

/// Runs the work on one graph. Its searches are shown until it returns.
pub fn watch<T>(work: impl FnOnce() -> T) -> T {
    if !*ENABLED {
        return work();
    }
    BEGAN.set(Some(Instant::now()));
    let result = work();
    BEGAN.set(None);
    lock(&SEARCHES).retain(|search| search.thread != thread::current().id());
    result
}

/// Feeds the line with the state of this thread's search, if that is being watched.
pub fn observe(event: &Event) {
    static DRAWING: Once = Once::new();
    let (Event::Trying { strategy, lower, upper, .. }, Some(began)) = (event, BEGAN.get()) else {
        return;
    };
    let most = upper.map_or(String::new(), |upper| format!(" <= {upper}"));
    let (thread, mut searches) = (thread::current().id(), lock(&SEARCHES));
    searches.retain(|search| search.thread != thread);
    searches.push(Search {
        thread,
        began,
        state: format!("{lower} <= mr{most}, trying {strategy}"),
    });
    // If no thread can be started there is no line, and the results are unaffected.
    DRAWING.call_once(|| drop(thread::Builder::new().spawn(draw)));
}

fn draw() {
    loop {
        thread::sleep(PERIOD);
        let mut shown = lock(&SHOWN);
        let line = line(&lock(&SEARCHES), Instant::now());
        match line {
            Some(line) => put(&line, &mut shown),
            None => wipe(&mut shown),
        }
    }
}

/// The line for the oldest search, which is the one that the results are waiting for.
fn line(searches: &[Search], now: Instant) -> Option<String> {
    let slow = || searches.iter().filter(|search| now.duration_since(search.began) >= DELAY);
    let oldest = slow().min_by_key(|search| search.began)?;
    let others = match slow().count() - 1 {
        0 => String::new(),
        count => format!(" (and {count} more)"),
    };
    let seconds = now.duration_since(oldest.began).as_secs();
    Some(format!("minrank: {seconds} s, {}{others}; Ctrl-C stops", oldest.state))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_line_shows_the_oldest_of_the_slow_searches() {
        let start = Instant::now();
        let at = |seconds| start + Duration::from_secs(seconds);
        let search = |seconds, state: &str| Search {
            thread: thread::current().id(),
            began: at(seconds),
            state: state.to_owned(),
        };
        let searches = [search(3, "new"), search(0, "old")];
        assert_eq!(line(&searches, at(0)), None);
        assert_eq!(line(&searches, at(3)).unwrap(), "minrank: 3 s, old; Ctrl-C stops");
        assert_eq!(line(&searches, at(5)).unwrap(), "minrank: 5 s, old (and 1 more); Ctrl-C stops");
    }
}
