//! The vectors that are orthogonal to some, and not to others.

use super::arithmetic::Arithmetic;

/// The combinations of a basis in which each of the first `pinned` coefficients is nonzero.
pub(super) struct Space {
    width: usize,
    basis: Vec<u32>,
    pub pinned: usize,
    products: Vec<u32>,
}

impl Space {
    pub fn new(width: usize) -> Space {
        Space { width, basis: Vec::new(), pinned: 0, products: Vec::new() }
    }

    /// Makes it the whole space of so many coordinates.
    pub fn reset(&mut self, rank: usize) {
        self.basis.clear();
        self.basis.resize(rank * self.width, 0);
        (0..rank).for_each(|k| self.basis[k * self.width + k] = 1);
        self.pinned = 0;
    }

    pub fn dimension(&self) -> usize {
        self.basis.len() / self.width
    }

    pub fn vector(&self, k: usize) -> &[u32] {
        &self.basis[k * self.width..][..self.width]
    }

    /// Keeps the vectors whose plain product with `image` is zero, or those for which it is
    /// `nonzero`. All conditions of the first kind come first. Says whether it could: one of the
    /// second kind takes up a vector of the basis, and there may be none left.
    #[inline(always)]
    pub fn restrict(&mut self, arithmetic: &Arithmetic, image: &[u32], nonzero: bool) -> bool {
        let Space { width, basis, pinned, products } = self;
        let (width, dimension) = (*width, basis.len() / *width);
        if nonzero && *pinned == dimension {
            return false;
        }
        products.clear();
        for vector in basis.chunks_exact(width) {
            products.push(arithmetic.dot(vector, image));
        }
        let Some(pivot) = (*pinned..dimension).find(|&k| products[k] != 0) else { return !nonzero };
        let last = dimension - 1;
        (0..width).for_each(|t| basis.swap(pivot * width + t, last * width + t));
        products.swap(pivot, last);
        let (others, own) = basis.split_at_mut(last * width);
        let scale = arithmetic.cancelling(products[last]);
        for (vector, &product) in others.chunks_exact_mut(width).zip(products.iter()) {
            if product != 0 {
                arithmetic.add_scaled(vector, arithmetic.fused(0, product, scale), own);
            }
        }
        if nonzero {
            (0..width).for_each(|t| basis.swap(*pinned * width + t, last * width + t));
            *pinned += 1;
        } else {
            basis.truncate(last * width);
        }
        true
    }
}

/// The lines in a space of this dimension with so many coefficients pinned, of which there is one
/// at least if there is any line.
pub(super) fn lines(order: u32, dimension: usize, pinned: usize) -> usize {
    let choices = (1..dimension).map(|k| order as usize - usize::from(k < pinned));
    choices.fold(1, usize::saturating_mul)
}
