//! The smaller patterns met so far. Later rounds take each up where it was left.

use std::collections::HashMap;
use std::sync::Arc;

use minrank_proof::{Pattern, Problem};

use super::{Bounds, Goal};

pub(super) type Key = (Pattern, Problem, Goal);
type Known = Option<Arc<Bounds>>;

#[derive(Default)]
pub(super) struct Memo {
    table: Arc<HashMap<Arc<Key>, Arc<Bounds>>>,
    /// A fork leaves the table alone. It keeps what that said of each key, and what it knows now.
    changes: Option<HashMap<Arc<Key>, (Known, Known)>>,
    pub bytes: usize,
}

fn is_same(a: Option<&Arc<Bounds>>, b: Option<&Arc<Bounds>>) -> bool {
    a.map(Arc::as_ptr) == b.map(Arc::as_ptr)
}

impl Memo {
    /// About the memory that a pattern with so many entries takes, with its bounds.
    pub fn cost(entries: usize) -> usize {
        600 + 100 * entries
    }

    pub fn get(&mut self, key: &Arc<Key>) -> Known {
        let shared = || self.table.get(key).cloned();
        match &mut self.changes {
            Some(changes) => {
                changes.entry(key.clone()).or_insert_with(|| (shared(), shared())).1.clone()
            }
            None => shared(),
        }
    }

    /// The key has been looked up before.
    pub fn insert(&mut self, key: Arc<Key>, bounds: Arc<Bounds>) {
        match &mut self.changes {
            Some(changes) => changes.entry(key).or_default().1 = Some(bounds),
            None => _ = Arc::make_mut(&mut self.table).insert(key, bounds),
        }
    }

    pub fn fork(&self) -> Memo {
        Memo { table: self.table.clone(), changes: Some(HashMap::new()), bytes: self.bytes }
    }

    /// Takes in what a fork has learnt, if it would have learnt just that had it been made now, and
    /// within so many bytes. Says whether it would.
    pub fn join(&mut self, fork: Memo, most: usize) -> bool {
        let changes = fork.changes.unwrap_or_default();
        drop(fork.table);
        let fresh = changes.iter().filter(|(_, (before, _))| before.is_none());
        let added: usize = fresh.map(|(key, _)| Memo::cost(key.0.entries().count())).sum();
        let current =
            changes.iter().all(|(key, (before, _))| is_same(before.as_ref(), self.table.get(key)));
        if !current || added > 0 && self.bytes + added > most {
            return false;
        }
        self.bytes += added;
        for (key, (before, after)) in changes {
            if let Some(after) = after.filter(|after| !is_same(before.as_ref(), Some(after))) {
                self.insert(key, after);
            }
        }
        true
    }
}
