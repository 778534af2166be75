//! Vectors over a finite field, at the pace that its size allows.

use minrank_exact::{Field, FiniteField};

/// The length of a vector is a multiple of this.
pub(super) const LANES: usize = 8;
/// The largest prime for which the shift reduces a product and a sum, and the largest field with tables.
const SMALL_PRIME: u32 = 157;
const SHIFT: u32 = 22;
pub(super) const TABLED: u32 = 256;

enum Way {
    /// A small prime p, with 2^SHIFT / p rounded up.
    Lanes(u32),
    /// The sums and the products of all pairs.
    Tables(Vec<[u8; 2]>),
    Plain,
}

pub(super) struct Arithmetic {
    pub field: FiniteField,
    way: Way,
    /// For a field that is not large, minus the inverse of each element.
    cancelling: Vec<u32>,
}

impl Arithmetic {
    pub fn new(field: FiniteField) -> Arithmetic {
        let order = field.order();
        let way = if field.degree() == 1 && order <= SMALL_PRIME {
            Way::Lanes((1_u32 << SHIFT).div_ceil(order))
        } else if order <= TABLED {
            let pairs = (0..order).flat_map(|a| (0..order).map(move |b| (a, b)));
            Way::Tables(
                pairs.map(|(a, b)| [field.add(&a, &b) as u8, field.mul(&a, &b) as u8]).collect(),
            )
        } else {
            Way::Plain
        };
        let mut arithmetic = Arithmetic { field, way, cancelling: Vec::new() };
        arithmetic.cancelling = (0..order.min(TABLED)).map(|x| arithmetic.cancelling(x)).collect();
        arithmetic
    }

    /// The work of one operation on vectors of this length, in sixteenths of a unit.
    pub fn cost(&self, length: usize) -> u64 {
        let each = match self.way {
            Way::Lanes(_) => return 1 + (length / LANES) as u64,
            Way::Tables(_) => 1,
            Way::Plain => self.field.cost(0, 0),
        };
        each * length as u64
    }

    /// The element whose product with `x` is -1.
    pub fn cancelling(&self, x: u32) -> u32 {
        let computed = || self.field.neg(&self.field.inverse(&x).unwrap_or(0));
        self.cancelling.get(x as usize).copied().unwrap_or_else(computed)
    }

    /// a + b·c.
    #[inline(always)]
    pub fn fused(&self, a: u32, b: u32, c: u32) -> u32 {
        let order = self.field.order();
        match &self.way {
            Way::Lanes(reciprocal) => (a + b * c) - order * (((a + b * c) * reciprocal) >> SHIFT),
            Way::Tables(table) => {
                let product = table[(b * order + c) as usize][1];
                table[(a * order) as usize + usize::from(product)][0].into()
            }
            Way::Plain => self.field.add(&a, &self.field.mul(&b, &c)),
        }
    }

    #[inline(always)]
    pub fn dot(&self, a: &[u32], b: &[u32]) -> u32 {
        let Way::Lanes(_) = self.way else {
            return a.iter().zip(b).fold(0, |sum, (&x, &y)| self.fused(sum, x, y));
        };
        let mut sums = [0; LANES];
        for (x, y) in a.as_chunks::<LANES>().0.iter().zip(b.as_chunks::<LANES>().0) {
            (0..LANES).for_each(|k| sums[k] += x[k] * y[k]);
        }
        sums.iter().sum::<u32>() % self.field.order()
    }

    #[inline(always)]
    pub fn add_scaled(&self, target: &mut [u32], factor: u32, source: &[u32]) {
        let Way::Lanes(reciprocal) = self.way else {
            return target
                .iter_mut()
                .zip(source)
                .for_each(|(x, &y)| *x = self.fused(*x, factor, y));
        };
        let order = self.field.order();
        for (x, y) in
            target.as_chunks_mut::<LANES>().0.iter_mut().zip(source.as_chunks::<LANES>().0)
        {
            for k in 0..LANES {
                let sum = x[k] + factor * y[k];
                x[k] = sum - order * ((sum * reciprocal) >> SHIFT);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_agrees_with_the_field() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for order in [2, 3, 4, 9, 151, 157, 163, 256, 257, 65536, 4_294_967_291] {
            let arithmetic = Arithmetic::new(FiniteField::new(order).unwrap());
            let field = &arithmetic.field;
            for _ in 0..200 {
                let mut element = || if rng.bool() { order - 1 } else { rng.u32(..order) };
                let [a, b] =
                    [(); 2].map(|()| (0..2 * LANES).map(|_| element()).collect::<Vec<_>>());
                let (factor, mut sum) = (element(), a.clone());
                arithmetic.add_scaled(&mut sum, factor, &b);
                assert!(
                    (0..a.len()).all(|k| sum[k] == field.add(&a[k], &field.mul(&factor, &b[k])))
                );
                let dot = a.iter().zip(&b).fold(0, |sum, (x, y)| field.add(&sum, &field.mul(x, y)));
                assert_eq!(arithmetic.dot(&a, &b), dot);
                assert!(
                    factor == 0 || arithmetic.fused(1, factor, arithmetic.cancelling(factor)) == 0
                );
            }
        }
    }
}
