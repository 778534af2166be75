//! Reading graphs from files and pipes.
//!
//! Bytes lose their wrappings in `source` and are cut up in `lines`. graph6 goes
//! on line by line through `stream`; any other format is read whole by `document`.

mod adjacency_list;
mod dimacs;
mod document;
mod edge_list;
mod fault;
mod format;
mod graphml;
mod header;
mod item;
mod lines;
mod matrix;
mod matrix_market;
mod number;
mod separator;
mod source;
mod stream;
mod table;
mod text;
mod vertices;

use std::fs::File;
use std::io::Read;
use std::path::Path;

use fault::Fault;
pub use format::{Format, UnknownFormat};
pub use item::Item;
use lines::Lines;
use source::Source;

/// Why a graph could not be read. It displays as `NAME: line N: cause`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{name}: {}{cause}", line.map(|line| format!("line {line}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct ReadError {
    /// The name of the source.
    pub name: String,
    /// The line at fault, counted from 1, unless the fault is the whole source's.
    pub line: Option<u64>,
    /// What is wrong.
    pub cause: String,
}

/// The graphs of one source, in order.
///
/// graph6 and sparse6 are streamed: a graph is yielded once its line has arrived,
/// and reading goes on after a bad line. Other formats are read whole, and give
/// either their graphs or one error. A source without a graph gives an error.
///
/// ```
/// use minrank_graph::Reader;
///
/// let table = "source,target\nAnn,Bo\nBo,Cy\n";
/// let item = Reader::new(table.as_bytes(), "friends.csv", None).next().unwrap()?;
/// assert_eq!(item.graph.edges(), [(0, 1), (1, 2)]);
/// assert_eq!(item.graph.labels().unwrap(), ["Ann", "Bo", "Cy"]);
/// # Ok::<(), minrank_graph::ReadError>(())
/// ```
pub struct Reader {
    name: String,
    /// False for a regular file, which never keeps its reader waiting.
    may_wait: bool,
    yielded: bool,
    state: State,
}

enum State {
    Unread(Source, Option<Format>),
    Stream(Lines),
    Document(std::vec::IntoIter<Item>),
    Finished,
}

impl Reader {
    /// Reads from `source`, which errors call `name`. Without a `format`, the
    /// content and the extension of `name` decide.
    pub fn new(source: impl Read + Send + 'static, name: &str, format: Option<Format>) -> Reader {
        let state = State::Unread(Box::new(source), format);
        Reader { name: name.to_owned(), may_wait: true, yielded: false, state }
    }

    /// Reads the file at `path`.
    pub fn open(path: impl AsRef<Path>, format: Option<Format>) -> Result<Reader, ReadError> {
        let name = path.as_ref().display().to_string();
        match File::open(path).and_then(|file| Ok((file.metadata()?, file))) {
            Ok((metadata, file)) => {
                Ok(Reader { may_wait: !metadata.is_file(), ..Reader::new(file, &name, format) })
            }
            Err(error) => Err(ReadError { name, line: None, cause: error.to_string() }),
        }
    }

    /// Whether the next item, or the end, can be had without waiting for the
    /// source. It is always so for a regular file given to [`Reader::open`].
    pub fn is_ready(&self) -> bool {
        !self.may_wait
            || match &self.state {
                State::Unread(..) => false,
                State::Stream(lines) => stream::is_ready(lines),
                State::Document(_) | State::Finished => true,
            }
    }

    fn start(&self, source: Source, format: Option<Format>) -> Result<State, Fault> {
        let mut lines = Lines::new(source::unwrapped(source)?);
        let extension = Format::of_file(&self.name);
        let is_stream = match format.or(extension) {
            Some(format) => format == Format::Graph6,
            None => stream::recognise(&mut lines, self.may_wait)?,
        };
        if is_stream {
            lines.rewind();
            return Ok(State::Stream(lines));
        }
        let items = document::read(lines.into_document()?, format, extension)?;
        Ok(State::Document(items.into_iter()))
    }

    /// The outer fault ends the source.
    fn advance(&mut self) -> Result<Option<Result<Item, Fault>>, Fault> {
        loop {
            match &mut self.state {
                State::Stream(lines) => return stream::next(lines),
                State::Document(items) => return Ok(items.next().map(Ok)),
                State::Finished => return Ok(None),
                State::Unread(source, format) => {
                    let format = *format;
                    let source = std::mem::replace(source, Box::new(std::io::empty()));
                    self.state = self.start(source, format)?;
                }
            }
        }
    }
}

impl Iterator for Reader {
    type Item = Result<Item, ReadError>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = match self.advance() {
            Ok(None) if !self.yielded => Err(Fault::whole("no graph")),
            Ok(next) => next?,
            Err(fault) => {
                self.state = State::Finished;
                Err(fault)
            }
        };
        self.yielded = true;
        Some(next.map_err(|Fault { line, cause }| ReadError {
            name: self.name.clone(),
            line,
            cause,
        }))
    }
}
