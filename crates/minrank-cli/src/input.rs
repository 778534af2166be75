//! From the GRAPH arguments to one stream of graphs.

use std::collections::VecDeque;
use std::ffi::{OsStr, OsString};
use std::fmt;
use std::io::IsTerminal;
use std::path::Path;
use std::sync::Arc;

use clap::Args;
use minrank::Graph;
use minrank::batch::Source;
use minrank::graph::{Format, Inputs, Reader, name_warning, named, nearest_name};

use crate::output::{Failure, note};

/// Where the graphs come from.
#[derive(Args, Debug, Clone)]
pub struct GraphFlags {
    /// A file, `-` or nothing for standard input, a graph6 or sparse6 string, or a name such as
    /// petersen, K3,3, C7, G679 or complete-multipartite:3,3,3
    #[arg(value_name = "GRAPH")]
    graphs: Vec<OsString>,
    /// The format of the files, where their names and contents should not decide it
    #[arg(long, value_name = "FORMAT")]
    from: Option<Format>,
    /// The pairs of a list that does not say so itself are arcs
    #[arg(long)]
    directed: bool,
}

impl GraphFlags {
    pub fn open(&self, inputs: Inputs) -> Graphs {
        let mut arguments: VecDeque<OsString> = self.graphs.iter().cloned().collect();
        if arguments.is_empty() {
            arguments.push_back("-".into());
        }
        // Under a problem with symmetry, a digraph is then refused.
        let inputs =
            if self.directed && inputs != Inputs::Patterns { Inputs::Arcs } else { inputs };
        Graphs { arguments, format: self.from, inputs, reader: None }
    }

    /// Checks that each argument can be opened, and begins with a graph.
    pub fn check_starts(&self, inputs: Inputs) -> Result<(), Failure> {
        self.graphs.iter().try_for_each(|argument| {
            let alone = GraphFlags { graphs: vec![argument.clone()], ..self.clone() };
            alone.open(inputs).next().transpose().map(drop)
        })
    }

    /// Whether a second reading gives the same graphs, as it does unless there is a pipe.
    pub fn can_be_read_again(&self) -> bool {
        let is_pipe = |path: &Path| {
            path.as_os_str() == "-" || path.exists() && !path.is_file() && !path.is_dir()
        };
        !self.graphs.is_empty() && !self.graphs.iter().map(Path::new).any(is_pipe)
    }
}

/// Where a graph stood.
#[derive(Debug, Clone)]
pub struct Origin {
    pub source: Arc<str>,
    pub line: Option<u64>,
    /// The format of a graph, unless it was a name.
    pub format: Option<Format>,
}

impl Origin {
    /// The warning for a graph here whose loops do not count.
    pub fn ignored_loops(&self) -> String {
        format!("{self}: loops are ignored; with `--diagonal loops` they count")
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.source)?;
        self.line.map_or(Ok(()), |line| write!(f, ": line {line}"))
    }
}

/// A graph as it was read.
pub struct Input {
    pub graph: Graph,
    pub origin: Origin,
    pub warnings: Vec<String>,
}

/// The graphs of all the arguments, in order. A bad one is an item too, and the rest follow.
pub struct Graphs {
    arguments: VecDeque<OsString>,
    format: Option<Format>,
    inputs: Inputs,
    reader: Option<(Arc<str>, Reader)>,
}

impl Graphs {
    /// Starts on an argument. One that is a graph itself is returned.
    fn start(&mut self, argument: &OsStr) -> Result<Option<Input>, Failure> {
        let text = argument.to_string_lossy();
        if argument == "-" {
            if std::io::stdin().is_terminal() {
                note("minrank: reading graphs from standard input; end with Ctrl-D");
            }
            let name = "standard input";
            let reader = Reader::new(std::io::stdin(), name, self.format);
            self.reader = Some((name.into(), reader.of(self.inputs)));
            return Ok(None);
        }
        let (path, is_graph) = (Path::new(argument), || {
            named(&text).is_some() || Graph::decode(text.as_bytes()).is_ok()
        });
        // A folder holds no graph, so it does not hide the one of its name.
        if path.exists() && !(path.is_dir() && is_graph()) {
            let reader = Reader::open(argument, self.format).map_err(Failure::new)?;
            self.reader = Some((text.into(), reader.of(self.inputs)));
            return Ok(None);
        }
        let is_pattern = self.inputs == Inputs::Patterns;
        let name = named(&text).filter(|_| !is_pattern);
        let format =
            name.is_none().then_some(if is_pattern { Format::Matrix } else { Format::Graph6 });
        let warnings = Vec::from_iter(name.as_ref().and(name_warning(&text)).map(str::to_owned));
        let graph = match name {
            Some(graph) => graph.map_err(Failure::new)?,
            None => self.inputs.decode(text.trim().as_bytes()).map_err(|cause| {
                let hint = nearest_name(&text).map_or(String::new(), |name| format!("; did you mean {}?", name.syntax));
                let shown: String = text.chars().take(80).collect();
                if is_pattern {
                    return Failure::new(format_args!("`{shown}`: no such file, and no pattern ({cause})"));
                }
                Failure::new(format_args!("`{shown}`: no such file or graph name, and not graph6 or sparse6 ({cause}){hint}"))
            })?,
        };
        let origin = Origin { source: text.into(), line: None, format };
        Ok(Some(Input { graph, origin, warnings }))
    }
}

impl Iterator for Graphs {
    type Item = Result<Input, Failure>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some((source, reader)) = &mut self.reader
                && let Some(item) = reader.next()
            {
                let input = item.map(|item| {
                    let (line, format) = (Some(item.line), Some(item.format));
                    let origin = Origin { source: source.clone(), line, format };
                    Input { graph: item.graph, origin, warnings: item.warnings }
                });
                return Some(input.map_err(Failure::new));
            }
            self.reader = None;
            let argument = self.arguments.pop_front()?;
            if let Some(item) = self.start(&argument).transpose() {
                return Some(item);
            }
        }
    }
}

impl Source for Graphs {
    fn is_ready(&self) -> bool {
        self.arguments.is_empty()
            && self.reader.as_ref().is_none_or(|(_, reader)| reader.is_ready())
    }
}
