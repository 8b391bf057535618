use linrec_poly::Ring;
use linrec_transpose::{LinearMap, Matrix};

use crate::error::Error;

/// A map, with its matrix if that is the faster way to apply it.
#[derive(Clone, Debug)]
pub(crate) struct Tabulated<R: Ring, A> {
    map: A,
    matrix: Option<Matrix<R>>,
}

impl<R: Ring, A: LinearMap<R>> Tabulated<R, A> {
    /// A matrix costs one application for each column, so it pays if the map is short and one
    /// conversion has as many `uses` for it.
    pub(crate) fn new(map: A, longest: usize, uses: usize) -> Result<Self, Error> {
        let pays = map.input_len() <= longest.min(uses);
        Ok(Self { matrix: pays.then(|| Matrix::of(&map)).transpose()?, map })
    }

    pub(crate) fn map(&self) -> &A {
        &self.map
    }

    fn faster(&self) -> &dyn LinearMap<R> {
        self.matrix.as_ref().map_or(&self.map, |matrix| matrix)
    }
}

impl<R: Ring, A: LinearMap<R>> LinearMap<R> for Tabulated<R, A> {
    fn ring(&self) -> &R {
        self.map.ring()
    }

    fn input_len(&self) -> usize {
        self.map.input_len()
    }

    fn output_len(&self) -> usize {
        self.map.output_len()
    }

    fn apply_unchecked(&self, input: &[R::Elem]) -> Vec<R::Elem> {
        self.faster().apply_unchecked(input)
    }

    fn apply_transposed_unchecked(&self, form: &[R::Elem]) -> Vec<R::Elem> {
        self.faster().apply_transposed_unchecked(form)
    }
}
