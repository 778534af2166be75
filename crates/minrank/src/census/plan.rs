//! What a census is a census of: the choices that are fixed when its directory is made.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::{Census, Error, polya};
use crate::error::named;
use crate::{Condition, Problem, render};

/// Whose records a census keeps.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Keep {
    /// The undecided graphs, and those whose maximum nullity is below their forcing number.
    #[default]
    Exceptional,
    /// Every graph.
    All,
    /// The exceptional graphs, and those with a matrix that is not rational or with a trusted step.
    Unusual,
}

named!(Keep: Exceptional = "exceptional", Unusual = "unusual", All = "all");

/// One of several parts that together hold each graph once. It is written `I/M`, with I < M.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub struct Shard {
    index: u32,
    count: u32,
}

impl Shard {
    /// Part `index` of `count`, if there is such a part. They are counted from 0, as geng does.
    pub fn new(index: u32, count: u32) -> Option<Shard> {
        (index < count).then_some(Shard { index, count })
    }

    /// Which part this is.
    pub fn index(self) -> u32 {
        self.index
    }

    /// How many parts there are.
    pub fn count(self) -> u32 {
        self.count
    }

    /// Whether the graph at this place in a stream is in this part.
    pub(super) fn holds(self, place: u64) -> bool {
        place % u64::from(self.count) == u64::from(self.index)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Shard, Error> {
        let shard = text
            .split_once('/')
            .and_then(|(index, count)| Shard::new(index.parse().ok()?, count.parse().ok()?));
        shard.ok_or_else(|| {
            Error::Usage(format!("`{text}` is no shard: expected I/M, with I from 0 to M - 1"))
        })
    }
}

impl TryFrom<String> for Shard {
    type Error = Error;

    fn try_from(text: String) -> Result<Shard, Error> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> String {
        shard.to_string()
    }
}

/// The graphs of one order that geng lists under some of its flags.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Class {
    order: usize,
    flags: Vec<String>,
}

impl Class {
    /// The flags that change how geng writes, where a census needs graph6 and the closing count.
    const OUTPUT_FLAGS: &str = "uysnhqvo";

    /// `flags` are as on geng's command line, such as `-c`, or `-C -d3 15:20` with a range for the
    /// number of edges. With none, the class is all graphs of the order.
    pub fn new(order: usize, flags: &str) -> Result<Class, Error> {
        if order == 0 {
            return Err(Error::Usage("geng lists graphs with at least one vertex".to_owned()));
        }
        let flags: Vec<String> = flags.split_whitespace().map(str::to_owned).collect();
        let is_class = |word: &str| match word.strip_prefix('-') {
            Some(letters) => {
                let allowed =
                    |c: char| c.is_ascii_alphanumeric() && !Class::OUTPUT_FLAGS.contains(c);
                letters.starts_with(char::is_alphabetic) && letters.chars().all(allowed)
            }
            None => word.splitn(2, ':').all(|bound| bound.parse::<u32>().is_ok()),
        };
        // geng takes any word after the range for a file to write.
        if let Some(word) =
            flags.iter().filter(|word| !word.starts_with('-') && is_class(word)).nth(1)
        {
            return Err(Error::Usage(format!(
                "`{word}` is a second number of edges; write a range as 12:15"
            )));
        }
        match flags.iter().find(|word| !is_class(word)) {
            None => Ok(Class { order, flags }),
            Some(word) => Err(Error::Usage(format!(
                "`{word}` does not choose a class of graphs; give geng flags such as -C, -t or -d3, \
                 or a range of edges such as 15:20"
            ))),
        }
    }

    /// How many graphs there are, if the class is that of all graphs or of all connected ones.
    pub fn size(&self) -> Option<u64> {
        if self.flags.is_empty() {
            polya::graphs(self.order)
        } else if self.flags.iter().all(|flag| flag == "-c") {
            polya::connected_graphs(self.order)
        } else {
            None
        }
    }

    /// The number of vertices.
    pub fn order(&self) -> usize {
        self.order
    }

    /// geng's arguments, in the order that it wants them.
    pub(super) fn arguments(&self) -> Vec<String> {
        let (mut words, range): (Vec<_>, Vec<_>) =
            self.flags.iter().cloned().partition(|word| word.starts_with('-'));
        words.push(self.order.to_string());
        words.extend(range);
        words
    }
}

/// Where the graphs of a census come from.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
#[non_exhaustive]
pub enum Origin {
    /// From geng.
    Geng(Class),
    /// From the caller.
    Stream,
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Origin::Geng(class) => write!(f, "geng {}", class.arguments().join(" ")),
            Origin::Stream => f.write_str("a stream"),
        }
    }
}

/// The choices on which all runs in one directory must agree.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Plan {
    /// Which matrices count.
    pub problem: Problem,
    /// Where the graphs come from.
    pub source: Origin,
    /// The part of them that is counted, unless all are.
    pub shard: Option<Shard>,
    /// Whose records are kept.
    pub keep: Keep,
    /// The condition, if the census is of the graphs that meet one.
    #[serde(rename = "where", default, skip_serializing_if = "Option::is_none")]
    pub condition: Option<String>,
    /// The name of the method.
    pub method: String,
    /// The name of the order in which it goes through the ranks, if one was chosen.
    pub search: Option<String>,
    /// The name of the external solver, if there is one.
    pub solver: Option<String>,
    /// The seed of the searches.
    pub seed: u64,
    /// The names of the strategies that are switched off, sorted.
    pub without: Vec<String>,
}

impl Plan {
    pub(super) fn new(census: &Census, source: Origin) -> Result<Plan, Error> {
        let options = &census.options;
        options.check()?;
        let condition = census.condition.as_ref().map(|text| Condition::new(text, options));
        if condition.is_some() && census.keep != Keep::default() {
            let cause = "a census with a condition keeps its matches, and takes no other choice";
            return Err(Error::Usage(cause.to_owned()));
        }
        // Stored plans are compared with this one, so a strategy goes by the first name it had.
        let names = options.without.iter().filter_map(|strategy| strategy.names().last());
        Ok(Plan {
            problem: options.problem,
            source,
            shard: census.shard.filter(|shard| shard.count > 1),
            keep: census.keep,
            condition: condition.transpose()?.map(|condition| condition.to_string()),
            method: options.method.to_string(),
            search: options.search.map(|search| search.to_string()),
            solver: options.solver.map(|solver| solver.to_string()),
            seed: options.seed,
            without: names.map(ToString::to_string).sorted().dedup().collect(),
        })
    }

    /// Each choice that is otherwise in `other`, as "the seed is 1, not 2".
    pub(super) fn differences(&self, other: &Plan) -> Option<String> {
        let choices = |plan: &Plan| {
            let without = Some(plan.without.join(",")).filter(|names| !names.is_empty());
            [
                ("the problem is", render::describe(&plan.problem)),
                ("the source is", plan.source.to_string()),
                ("the shard is", plan.shard.map_or("the whole".to_owned(), String::from)),
                ("the records kept are", plan.keep.to_string()),
                ("the condition is", plan.condition.clone().unwrap_or("none".to_owned())),
                ("the method is", plan.method.clone()),
                ("the search is", plan.search.clone().unwrap_or("the default".to_owned())),
                ("the solver is", plan.solver.clone().unwrap_or("built in".to_owned())),
                ("the seed is", plan.seed.to_string()),
                ("the strategies left out are", without.unwrap_or("none".to_owned())),
            ]
        };
        (self != other).then(|| {
            let pairs = choices(self).into_iter().zip(choices(other));
            let other = pairs.filter(|(own, other)| own != other);
            other
                .map(|((choice, own), (_, other))| format!("{choice} `{own}`, not `{other}`"))
                .join("; ")
        })
    }
}
