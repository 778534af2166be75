//! Joins the shards of a census, if they are all there, whole, and of the same census.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;
use serde::Deserialize;

use super::directory::{self, Directory, SUMMARY};
use super::journal::{self, Appender, Journal};
use super::state::State;
use super::{Error, Origin, Plan, Summary};

/// The most faults that are listed.
const MAX_FAULTS: usize = 20;
/// The journals of a complete census.
const JOURNALS: [Journal; 2] = [Journal::Records, Journal::Undecided];

struct Part {
    path: PathBuf,
    state: State,
}

impl Part {
    /// Its index and the number of shards. A whole census is the only shard of itself.
    fn place(&self) -> (u32, u32) {
        self.state.plan.shard.map_or((0, 1), |shard| (shard.index(), shard.count()))
    }

    fn whole_plan(&self) -> Plan {
        Plan { shard: None, ..self.state.plan.clone() }
    }
}

/// Makes in `out` the census that an unbroken run would have made, with the same summary. The
/// records follow each other shard by shard.
///
/// Each of `shards` is a census, or a directory that holds several. None of them is changed.
pub fn merge(shards: &[impl AsRef<Path>], out: impl AsRef<Path>) -> Result<Summary, Error> {
    let (parts, out) = (gather(shards)?, out.as_ref());
    let Some(first) = parts.first() else {
        return Err(Error::Usage("there are no shards to merge".to_owned()));
    };
    let mut whole = State { ended: true, ..State::new(first.whole_plan()) };
    for part in &parts {
        whole.counts.absorb(&part.state.counts);
        whole.seconds += part.state.seconds;
    }
    let size = match &whole.plan.source {
        Origin::Geng(class) => {
            whole.mark.graphs = whole.counts.graphs;
            class.size()
        }
        Origin::Stream => {
            whole.mark = first.state.mark;
            Some(whole.mark.graphs)
        }
    };
    if let Some(size) = size.filter(|&size| size != whole.counts.graphs) {
        let fault = format!("they hold {} graphs, but there are {size}", whole.counts.graphs);
        return Err(Error::Shards(vec![fault]));
    }

    // Until the last step `out` holds an empty census, so a merge that was killed can be repeated.
    let (directory, present) = Directory::open(out, Some(whole.plan.clone()))?;
    if present.counts.graphs > 0 {
        return Err(Error::mismatch(out, "this holds a census already; choose another directory"));
    }
    for (journal, extent) in JOURNALS.into_iter().zip([&mut whole.records, &mut whole.undecided]) {
        let mut appender = Appender::new(journal.path(out));
        for Part { path, state } in &parts {
            let copied = appender.copy(*extent, &journal.path(path), state.extent(journal));
            *extent = copied.inspect_err(|_| _ = directory.settle(&present))?;
        }
    }
    directory.settle(&whole)?;
    Ok(Summary::of(&whole))
}

/// The shards in order, or all that is wrong with them.
fn gather(shards: &[impl AsRef<Path>]) -> Result<Vec<Part>, Error> {
    let (mut parts, mut faults) = (Vec::new(), Vec::new());
    for path in shards.iter().flat_map(|path| censuses(path.as_ref())) {
        match directory::inspect(&path) {
            Ok(state) => parts.push(Part { path, state }),
            Err(error) => faults.push(error.to_string()),
        }
    }
    parts.sort_by_key(Part::place);
    if let Some(model) = model(&parts) {
        let mut seen: BTreeMap<u32, &Path> = BTreeMap::new();
        for part in &parts {
            let (path, (index, count)) = (part.path.display(), part.place());
            if let Some(cause) = mismatch(part, model) {
                faults.push(format!("{path} does not match {}: {cause}", model.path.display()));
            } else if let Some(twin) = seen.insert(index, &part.path) {
                let twin = twin.display();
                faults.push(format!("shard {index}/{count} is doubled: {twin} and {path}"));
            } else if !part.state.is_complete() {
                faults.push(format!("shard {index}/{count} is incomplete: resume it in {path}"));
            } else if let Err(error) = check_files(part) {
                faults.push(error.to_string());
            }
        }
        let count = model.place().1;
        if seen.len() < count as usize {
            let missing = gaps(seen.into_keys(), count);
            faults.insert(0, format!("missing shards, of {count}: {missing}"));
        }
    }
    if faults.len() > MAX_FAULTS {
        let more = faults.split_off(MAX_FAULTS).len();
        faults.push(format!("and {more} more faults"));
    }
    if faults.is_empty() { Ok(parts) } else { Err(Error::Shards(faults)) }
}

/// The censuses directly inside a directory that is none itself, and otherwise that directory.
fn censuses(path: &Path) -> Vec<PathBuf> {
    let entries = fs::read_dir(path).into_iter().flatten().flatten().map(|entry| entry.path());
    let inner = entries.filter(|inner| directory::holds_census(inner)).sorted().collect_vec();
    if inner.is_empty() || directory::holds_census(path) { vec![path.to_owned()] } else { inner }
}

/// The shard to compare the others with: one of the majority if there is one, by Boyer and Moore's
/// vote, so that the odd one out is blamed. Only a shard that has ended knows its whole stream.
fn model(parts: &[Part]) -> Option<&Part> {
    let (mut model, mut lead) = (parts.first()?, 0);
    for part in parts.iter().filter(|part| part.state.ended) {
        if lead == 0 {
            model = part;
        }
        lead += if mismatch(part, model).is_none() { 1 } else { -1 };
    }
    Some(model)
}

fn mismatch(part: &Part, model: &Part) -> Option<String> {
    let (count, expected) = (part.place().1, model.place().1);
    let whole_streams = part.state.plan.source == Origin::Stream && part.state.ended;
    part.whole_plan().differences(&model.whole_plan()).or_else(|| {
        if count != expected {
            Some(format!("it is one of {count} shards, not of {expected}"))
        } else if whole_streams && part.state.mark != model.state.mark {
            Some("it has read another stream of graphs".to_owned())
        } else {
            None
        }
    })
}

fn check_files(Part { path, state }: &Part) -> Result<(), Error> {
    #[derive(Deserialize)]
    struct Claim {
        complete: bool,
        graphs: u64,
    }
    for journal in JOURNALS {
        journal::scan(&journal.path(path), state.extent(journal), |_| Ok(()))?;
    }
    let path = path.join(SUMMARY);
    let bytes = fs::read(&path).map_err(Error::file("read", &path))?;
    let cause = match serde_json::from_slice(&bytes) {
        Ok(Claim { complete: true, graphs }) if graphs == state.counts.graphs => return Ok(()),
        Ok(_) => "it does not agree with the checkpoint".to_owned(),
        Err(error) => error.to_string(),
    };
    Err(Error::damaged(&path, format!("{cause}; run the shard again to rewrite it")))
}

/// The numbers below `count` that are not `present`, in ranges as Slurm's `--array` takes them.
fn gaps(present: impl Iterator<Item = u32>, count: u32) -> String {
    let (mut ranges, mut next) = (Vec::new(), 0);
    for index in present.chain([count]) {
        match index - next {
            0 => {}
            1 => ranges.push(next.to_string()),
            _ => ranges.push(format!("{next}-{}", index - 1)),
        }
        next = index.saturating_add(1);
    }
    ranges.join(",")
}
