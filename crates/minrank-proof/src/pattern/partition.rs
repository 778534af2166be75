//! Disjoint sets, for connectivity.

/// A partition of 0..n into classes that can be merged.
#[derive(Debug, Clone)]
pub struct Partition(Vec<usize>);

impl Partition {
    /// Each of `count` members in a class of its own.
    pub fn singletons(count: usize) -> Self {
        Partition((0..count).collect())
    }

    /// The member that stands for the class of `member`.
    pub fn class(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    /// Merges two classes, and says whether they were different.
    pub fn merge(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = (self.class(a), self.class(b));
        self.0[a] = b;
        a != b
    }
}
