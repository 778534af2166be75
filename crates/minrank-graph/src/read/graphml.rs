//! GraphML. Each top-level `graph` element is a graph, with its nodes in order.

use std::collections::HashSet;

use indexmap::IndexSet;
use quick_xml::XmlVersion;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::fault::{Fault, quoted};
use super::item::{self, Item};
use super::vertices;
use crate::{Graph, MAX_XML_DEPTH};

/// Whether a document that starts with this line is XML.
pub(super) fn opens(line: &str) -> bool {
    let Some(tag) = line.strip_prefix('<') else { return false };
    tag.starts_with(['?', '!']) || ["graph", "gexf", "html"].iter().any(|root| tag.contains(root))
}

/// What an open element means for those inside it.
#[derive(Clone, Copy, PartialEq)]
enum Element {
    Root,
    Graph,
    Node(usize),
    /// The `data` that holds the name of a node.
    Name(usize),
    Other,
}

/// A graph whose closing tag is still to come.
#[derive(Default)]
struct Draft {
    line: u64,
    is_directed: bool,
    /// The ids of nodes and of the ends of edges, which may come first.
    ids: IndexSet<String>,
    /// For each id, its place among the nodes, or else the line that first used it.
    places: Vec<Result<usize, u64>>,
    /// For each node, the text of its name.
    names: Vec<String>,
    edges: Vec<(u32, u32)>,
    arcs: Vec<(u32, u32)>,
}

#[derive(Default)]
struct Parser {
    open: Vec<Element>,
    /// The id of the key for the names of nodes, as igraph and Gephi write them.
    name_key: Option<String>,
    draft: Draft,
    items: Vec<Item>,
    line: u64,
}

pub(super) fn read(text: &str) -> Result<Vec<Item>, Fault> {
    let mut reader = quick_xml::Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut parser = Parser { line: 1, ..Parser::default() };
    let mut counted = 0;
    loop {
        let position = text.len().min(reader.buffer_position() as usize);
        parser.line +=
            memchr::memchr_iter(b'\n', &text.as_bytes()[counted..position]).count() as u64;
        counted = position;
        match reader.read_event().map_err(|error| parser.malformed(error))? {
            Event::Start(tag) => parser.start(&tag)?,
            Event::End(_) => parser.end()?,
            Event::Text(text) => parser.text(&text.xml10_content()),
            Event::CData(text) => parser.text(&text.xml10_content()),
            Event::GeneralRef(reference) => parser.text(&resolve(&reference)),
            Event::Eof if parser.open.is_empty() => return Ok(parser.items),
            Event::Eof => return Err(parser.malformed("it ends inside an element")),
            _ => {}
        }
    }
}

/// Entities that a document defines for itself are never expanded.
fn resolve(reference: &BytesRef) -> String {
    let name = reference.xml10_content();
    match reference.resolve_char_ref() {
        Ok(Some(c)) => c.to_string(),
        _ => resolve_predefined_entity(&name).map_or_else(|| format!("&{name};"), str::to_owned),
    }
}

impl Parser {
    fn malformed(&self, error: impl ToString) -> Fault {
        let error: String = error.to_string().chars().take(200).collect();
        Fault::at(self.line, format!("the XML is malformed: {}", error.escape_debug()))
    }

    fn attribute(&self, tag: &BytesStart, name: &str) -> Result<Option<String>, Fault> {
        let found = tag.try_get_attribute(name).map_err(|error| self.malformed(error))?;
        let value = found.map(|found| found.normalized_value(XmlVersion::Implicit1_0)).transpose();
        Ok(value.map_err(|error| self.malformed(error))?.map(|value| value.trim().to_owned()))
    }

    fn is(&self, tag: &BytesStart, name: &str, values: &[&str]) -> Result<bool, Fault> {
        let value = self.attribute(tag, name)?.unwrap_or_default();
        Ok(values.iter().any(|wanted| wanted.eq_ignore_ascii_case(&value)))
    }

    /// The number of the id in a required attribute.
    fn id(&mut self, tag: &BytesStart, name: &str) -> Result<usize, Fault> {
        let missing = || Fault::at(self.line, format!("the attribute {name} is missing"));
        let id = self.attribute(tag, name)?.ok_or_else(missing)?;
        vertices::check(&id, self.line)?;
        let (index, is_new) = self.draft.ids.insert_full(id);
        if is_new {
            vertices::check_count(index, self.line)?;
            self.draft.places.push(Err(self.line));
        }
        Ok(index)
    }

    fn start(&mut self, tag: &BytesStart) -> Result<(), Fault> {
        let line = self.line;
        let refuse = |cause: &str| Err(Fault::at(line, cause));
        if self.open.len() == MAX_XML_DEPTH {
            return refuse(&format!("the XML is nested past the limit of {MAX_XML_DEPTH} levels"));
        }
        let element = match (self.open.last(), tag.local_name().as_ref()) {
            (None, "graphml") => Element::Root,
            (None | Some(Element::Root), "graph") => {
                let is_directed = self.is(tag, "edgedefault", &["directed"])?;
                self.draft = Draft { line, is_directed, ..Draft::default() };
                Element::Graph
            }
            (None, root) => return refuse(&format!("this XML is {}, not GraphML", quoted(root))),
            (Some(Element::Root), "key") => {
                let is_better = self.is(tag, "attr.name", &["name"])?
                    || self.name_key.is_none() && self.is(tag, "attr.name", &["label"])?;
                if is_better && self.is(tag, "for", &["node", "all", ""])? {
                    self.name_key = self.attribute(tag, "id")?;
                }
                Element::Other
            }
            (Some(Element::Graph), "node") => Element::Node(self.node(tag)?),
            (Some(Element::Graph), "edge") => self.edge(tag).map(|()| Element::Other)?,
            (Some(Element::Graph), "hyperedge") => return refuse("hyperedges are not read"),
            (Some(Element::Graph), "data" | "desc" | "locator") => Element::Other,
            (Some(Element::Graph), other) => {
                return refuse(&format!("expected a node or an edge, not {}", quoted(other)));
            }
            (Some(&Element::Node(node)), "data")
                if self.name_key.is_some() && self.attribute(tag, "key")? == self.name_key =>
            {
                Element::Name(node)
            }
            (Some(_), "graph") => return refuse("nested graphs are not read; ungroup the nodes"),
            _ => Element::Other,
        };
        self.open.push(element);
        Ok(())
    }

    fn node(&mut self, tag: &BytesStart) -> Result<usize, Fault> {
        let id = self.id(tag, "id")?;
        let place = self.draft.names.len();
        if std::mem::replace(&mut self.draft.places[id], Ok(place)).is_ok() {
            let cause = format!("two nodes have the id {}", quoted(&self.draft.ids[id]));
            return Err(Fault::at(self.line, cause));
        }
        self.draft.names.push(String::new());
        Ok(place)
    }

    fn edge(&mut self, tag: &BytesStart) -> Result<(), Fault> {
        let ends = (self.id(tag, "source")? as u32, self.id(tag, "target")? as u32);
        let is_directed = if self.draft.is_directed {
            !self.is(tag, "directed", &["false", "0"])?
        } else {
            self.is(tag, "directed", &["true", "1"])?
        };
        if is_directed { &mut self.draft.arcs } else { &mut self.draft.edges }.push(ends);
        Ok(())
    }

    fn text(&mut self, text: &str) {
        if let Some(&Element::Name(node)) = self.open.last() {
            self.draft.names[node].push_str(text);
        }
    }

    fn end(&mut self) -> Result<(), Fault> {
        if self.open.pop() == Some(Element::Graph) {
            item::push(&mut self.items, std::mem::take(&mut self.draft).finish()?)?;
        }
        Ok(())
    }
}

impl Draft {
    fn finish(mut self) -> Result<Item, Fault> {
        let id = |index: u32| quoted(&self.ids[index as usize]);
        let declared = (0..).zip(&self.places).map(|(index, place)| {
            place.map_err(|line| Fault::at(line, format!("no node has the id {}", id(index))))
        });
        let places = declared.collect::<Result<Vec<_>, _>>()?;
        self.arcs.sort_unstable();
        if let Some((source, target)) = vertices::without_mirror(&self.arcs) {
            let cause = format!(
                "the graph is directed: the edge from {} to {} has no reverse; set edgedefault to \
                 undirected, and remove any attribute \"directed\"",
                id(source),
                id(target)
            );
            return Err(Fault::at(self.line, cause));
        }
        let edges = self.edges.iter().chain(&self.arcs);
        let graph = Graph::new(
            places.len(),
            edges.map(|&(u, v)| (places[u as usize], places[v as usize])),
        )?;

        // Names serve as labels only if they tell all the nodes apart.
        let mut labels: Vec<_> = self.names.iter().map(|name| name.trim().to_owned()).collect();
        let mut seen = HashSet::new();
        if !labels.iter().all(|name| vertices::check(name, self.line).is_ok() && seen.insert(name))
        {
            for (id, &place) in self.ids.into_iter().zip(&places) {
                labels[place] = id;
            }
        }
        Ok(Item {
            graph: vertices::labelled(graph, labels)?,
            line: self.line,
            warnings: Vec::new(),
        })
    }
}
