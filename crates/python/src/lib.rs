//! `linrec._native`, the compiled part of the Python package.
//!
//! It carries values between Python and `linrec-frontend`, and runs the work so that it can be
//! interrupted. The interface that users see is written in Python, under `python/linrec`, and
//! `_native.pyi` there describes this module.

#![cfg(feature = "module")]
#![deny(unsafe_code)]

mod convert;
mod matrices;
mod ring;
mod rule;
mod sequence;
mod stream;
mod work;

use pyo3::prelude::*;

#[pymodule]
fn _native(module: &Bound<'_, PyModule>) -> PyResult<()> {
    work::prepare();
    module.add("__version__", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<ring::Ring>()?;
    module.add_class::<rule::Rule>()?;
    module.add_class::<rule::Solution>()?;
    module.add_class::<sequence::Sequence>()?;
    module.add_class::<sequence::Words>()?;
    module.add_class::<stream::Stream>()?;
    module.add_class::<work::Settings>()?;
    module.add_function(wrap_pyfunction!(convert::decimal, module)?)?;
    module.add_function(wrap_pyfunction!(convert::read_file, module)?)?;
    module.add_function(wrap_pyfunction!(convert::read_integer, module)?)?;
    module.add_function(wrap_pyfunction!(matrices::matrix_power, module)?)?;
    module.add_function(wrap_pyfunction!(matrices::matrix_sequence, module)?)?;
    module.add_function(wrap_pyfunction!(sequence::charpoly_sequence, module)?)?;
    module.add_function(wrap_pyfunction!(sequence::formula_sequence, module)?)?;
    module.add_function(wrap_pyfunction!(sequence::guess, module)?)?;
    module.add_function(wrap_pyfunction!(sequence::series_sequence, module)?)?;
    module.add_function(wrap_pyfunction!(sequence::signature_sequence, module)?)?;
    module.add_function(wrap_pyfunction!(sequence::signature_term, module)?)
}
