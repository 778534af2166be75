//! Reading graphs from files and pipes.
//!
//! Bytes lose their wrappings in `source` and are cut up in `lines`. graph6 and planar_code are
//! read graph by graph. Any other format is read whole by `document`, which hands it to `marked` if
//! it announces itself, to `code` if it is nested lists, and otherwise to `tables`.

mod build;
mod code;
mod column;
mod directions;
mod document;
mod fault;
mod format;
mod item;
mod lines;
mod marked;
mod number;
mod patterns;
mod planar_code;
mod source;
mod stream;
mod tables;
mod text;
mod workbook;

use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use crate::Inputs;
use fault::{Fault, quoted};
pub use format::{Format, UnknownFormat};
pub use item::Item;
use item::{Items, Reading};
use lines::Lines;
use patterns::Patterns;
use planar_code::PlanarCode;
use source::Source;
use stream::Stream;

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
/// graph6, sparse6 and planar_code are streamed: a graph is yielded once it has arrived, and
/// reading goes on after a bad line. Other formats are read whole, and give either their graphs or
/// one error. A source without a graph gives an error.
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
    inputs: Inputs,
    state: State,
}

enum State {
    Unread(Source, Option<Format>),
    Stream(Stream),
    PlanarCode(PlanarCode),
    Patterns(Patterns),
    Document(std::vec::IntoIter<Item>),
    Finished,
}

impl Reader {
    /// Reads from `source`, which errors call `name`. Without a `format`, the
    /// content and the extension of `name` decide.
    pub fn new(source: impl Read + Send + 'static, name: &str, format: Option<Format>) -> Reader {
        let state = State::Unread(Box::new(source), format);
        Reader {
            name: name.to_owned(),
            may_wait: true,
            yielded: false,
            inputs: Inputs::Graphs,
            state,
        }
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

    /// The reader for digraphs or patterns.
    #[must_use]
    pub fn of(self, inputs: Inputs) -> Reader {
        Reader { inputs, ..self }
    }

    /// Whether the next item, or the end, can be had without waiting for the
    /// source. It is always so for a regular file given to [`Reader::open`].
    pub fn is_ready(&self) -> bool {
        !self.may_wait
            || match &self.state {
                State::Unread(..) => false,
                State::Stream(stream) => stream.is_ready(),
                State::PlanarCode(code) => code.is_ready(),
                State::Patterns(patterns) => patterns.is_ready(),
                State::Document(_) | State::Finished => true,
            }
    }

    /// The outer fault ends the source.
    fn advance(&mut self) -> Result<Option<Result<Item, Fault>>, Fault> {
        if let State::Unread(source, given) = &mut self.state {
            let source = std::mem::replace(source, Box::new(std::io::empty()));
            self.state = match self.inputs {
                Inputs::Patterns => {
                    State::Patterns(Patterns::new(Lines::new(source::unwrapped(source, false)?)))
                }
                _ => State::start(source, *given, Format::of_file(&self.name), self.may_wait)?,
            };
        }
        Ok(self.state.next(self.inputs)?.map(|item| directions::direct(self.inputs, item?)))
    }
}

impl State {
    fn start(
        source: Source,
        given: Option<Format>,
        hint: Option<Format>,
        may_wait: bool,
    ) -> Result<State, Fault> {
        let is_planar = given.or(hint) == Some(Format::PlanarCode);
        let mut lines = Lines::new(source::unwrapped(source, is_planar)?);
        let is_table = matches!(
            given,
            None | Some(Format::Graph6 | Format::EdgeList | Format::AdjacencyList | Format::Matrix)
        );
        if is_planar || given.is_none() && lines.starts_with(planar_code::MARK)? {
            return Ok(State::PlanarCode(PlanarCode::new(lines)?));
        }
        let [zip, office] = workbook::MARKS;
        let items = if given == Some(Format::Workbook)
            || is_table && (lines.starts_with(zip)? || lines.starts_with(office)?)
        {
            read_workbook(&lines.into_document()?, given.filter(|_| is_table))?
        } else {
            let is_graph6 = given.or(hint) == Some(Format::Graph6);
            let is_named_otherwise = matches!(hint, Some(Format::EdgeList | Format::AdjacencyList));
            if is_graph6 || given.is_none() && !is_named_otherwise {
                match stream::recognise(lines, is_graph6, may_wait)? {
                    Ok(stream) => return Ok(State::Stream(stream)),
                    Err(unread) => lines = unread,
                }
            }
            document::read(lines.into_document()?, given, hint)?
        };
        Ok(State::Document(items.into_iter()))
    }

    fn next(&mut self, inputs: Inputs) -> Result<Option<Result<Item, Fault>>, Fault> {
        Ok(match self {
            State::Stream(stream) => stream.next(inputs)?,
            State::Patterns(patterns) => patterns.next()?,
            State::PlanarCode(code) => code.next()?.map(Ok),
            State::Document(items) => items.next().map(Ok),
            State::Unread(..) | State::Finished => None,
        })
    }
}

/// Each sheet is read as a source of its own.
fn read_workbook(bytes: &[u8], given: Option<Format>) -> Reading {
    let mut items = Items::default();
    for (name, text) in workbook::sheets(bytes)? {
        let in_sheet = |fault: Fault| Fault {
            cause: format!("sheet {}: {}", quoted(&name), fault.cause),
            ..fault
        };
        let mut sheet =
            State::start(Box::new(Cursor::new(text)), given, None, false).map_err(in_sheet)?;
        while let Some(item) = sheet.next(Inputs::Graphs).map_err(in_sheet)? {
            items.push(item.map_err(in_sheet)?)?;
        }
    }
    item::stamped(items.finish(), Format::Workbook)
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
