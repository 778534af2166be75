//! The real line above a sample point, cut into cells by the roots of the polynomials met so far.
//!
//! Cells are numbered from the left: the even ones are open intervals, and the odd ones are roots.

use std::cmp::Ordering;
use std::collections::HashMap;
use std::ops::RangeInclusive;

use minrank_exact::Rational;
use minrank_work::{Budget, Counted};

use super::projection::{Id, Projection};
use super::sample::{Fiber, Sample};
use crate::univariate::{RealRoot, simplest_between};

/// A name for a root that, unlike its cell's number, survives the discovery of more roots.
pub(super) type RootId = usize;

/// A root of a particular polynomial, which it follows as the sample point moves.
#[derive(Debug, Clone, Copy)]
pub(super) struct Section {
    pub root: RootId,
    pub poly: Id,
}

/// A root, or the open interval between two. An end that is `None` is infinite.
#[derive(Debug, Clone, Copy)]
pub(super) enum Span {
    At(Section),
    Between(Option<Section>, Option<Section>),
}

impl Span {
    pub fn ends(self) -> [Option<Section>; 2] {
        match self {
            Span::At(section) => [Some(section); 2],
            Span::Between(low, high) => [low, high],
        }
    }
}

/// A value for the next coordinate.
pub(super) enum Value {
    Rational(Rational),
    Root(RootId),
}

pub(super) struct Line<'a> {
    pub base: &'a Sample,
    fibers: HashMap<Id, (Fiber, Vec<RootId>)>,
    sorted: Vec<RealRoot>,
    /// For each root, its place in `sorted` and the polynomial of least degree here that has it.
    roots: Vec<(usize, Id)>,
}

impl<'a> Line<'a> {
    pub fn new(base: &'a Sample) -> Self {
        Line { base, fibers: HashMap::new(), sorted: Vec::new(), roots: Vec::new() }
    }

    /// Cuts the line at the roots of a polynomial of its level.
    pub fn cut(&mut self, id: Id, projection: &Projection, budget: &Budget) -> Counted<()> {
        if self.fibers.contains_key(&id) {
            return Ok(());
        }
        let fiber = self.base.fiber(&projection.entry(id).coefficients, budget)?;
        let mut names = Vec::new();
        for mut root in self.base.roots(&fiber, budget)? {
            match root.search(&mut self.sorted, budget)? {
                Ok(place) => {
                    let name = self.root_at(place);
                    if fiber.degree() < self.degree(self.roots[name].1) {
                        self.roots[name].1 = id;
                    }
                    names.push(name);
                }
                Err(place) => {
                    self.sorted.insert(place, root);
                    for (other, _) in &mut self.roots {
                        *other += usize::from(*other >= place);
                    }
                    names.push(self.roots.len());
                    self.roots.push((place, id));
                }
            }
        }
        self.fibers.insert(id, (fiber, names));
        Ok(())
    }

    fn root_at(&self, place: usize) -> RootId {
        let name = self.roots.iter().position(|root| root.0 == place);
        name.expect("each place has a root")
    }

    /// The degree here of a polynomial that has cut the line, unless it vanishes identically.
    pub fn degree(&self, id: Id) -> Option<usize> {
        self.fibers[&id].0.degree()
    }

    /// The roots of a polynomial that has cut the line, in increasing order.
    pub fn sections(&self, poly: Id) -> impl Iterator<Item = Section> {
        self.fibers[&poly].1.iter().map(move |&root| Section { root, poly })
    }

    pub fn cell_count(&self) -> usize {
        2 * self.sorted.len() + 1
    }

    pub fn cell(&self, root: RootId) -> usize {
        2 * self.roots[root].0 + 1
    }

    pub fn cells(&self, span: Span) -> RangeInclusive<usize> {
        match span {
            Span::At(section) => self.cell(section.root)..=self.cell(section.root),
            Span::Between(low, high) => {
                let last = high.map_or(self.cell_count(), |end| self.cell(end.root)) - 1;
                low.map_or(0, |end| self.cell(end.root) + 1)..=last
            }
        }
    }

    /// The cell in which a value lies.
    pub fn locate(&self, value: &Value, budget: &Budget) -> Counted<usize> {
        let value = match value {
            Value::Root(root) => return Ok(self.cell(*root)),
            Value::Rational(value) => value,
        };
        for (place, root) in self.sorted.iter().enumerate() {
            let order = root.compare_to(value, budget)?;
            if order.is_ge() {
                return Ok(2 * place + usize::from(order.is_eq()));
            }
        }
        Ok(self.cell_count() - 1)
    }

    /// The largest span around a cell in which none of these polynomials changes sign. Where
    /// several share an end, the earliest in the list defines it.
    pub fn span_around(&self, cell: usize, polys: &[Id]) -> Span {
        let sections = || polys.iter().flat_map(|&poly| self.sections(poly));
        let distance = |section: &Section| self.cell(section.root).abs_diff(cell);
        let nearest = |side| {
            let on_side = sections().filter(|section| self.cell(section.root).cmp(&cell) == side);
            on_side.min_by_key(distance)
        };
        nearest(Ordering::Equal).map_or_else(
            || Span::Between(nearest(Ordering::Less), nearest(Ordering::Greater)),
            Span::At,
        )
    }

    /// The simplest rational in the open interval from the first to the last of some even cells.
    pub fn inside(&self, cells: RangeInclusive<usize>, budget: &Budget) -> Counted<Rational> {
        let low = (cells.start() / 2).checked_sub(1).map(|place| &self.sorted[place]);
        simplest_between(low, self.sorted.get(cells.end() / 2), budget)
    }

    /// The root that an odd cell is, with its degree over the rationals.
    pub fn root_in(&self, cell: usize) -> (usize, RootId) {
        (self.sorted[cell / 2].degree(), self.root_at(cell / 2))
    }

    /// The sample point with one more coordinate.
    pub fn lift(&self, value: &Value, budget: &Budget) -> Counted<Sample> {
        match *value {
            Value::Rational(ref value) => Ok(self.base.with_rational(value)),
            Value::Root(root) => {
                let (place, poly) = self.roots[root];
                self.base.with_root(&self.sorted[place], &self.fibers[&poly].0, budget)
            }
        }
    }
}
