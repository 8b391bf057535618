//! Products whose operands are transformed once, for code that builds an algorithm of its own or
//! wraps a ring.
//!
//! Nothing here checks its input. Elements must be in [normal form](linrec_ff::Ring), and each item states
//! its other preconditions. Breaking one gives a panic or a meaningless result.

pub use linrec_kernel::embedding::Embedding;

pub use crate::dense::differential_blocks;
pub use crate::product::{
    Convolution, FormProduct, Product, ProductProfile, Transformed, TransformedForm,
};
