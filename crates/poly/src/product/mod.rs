//! Products of coefficient slices. Each algorithm has a file, and `choice` picks among them.

mod choice;
mod coefficient_ring;
mod convolution;
mod karatsuba;
mod multiplier;
mod profile;
mod schoolbook;
pub(crate) mod untransformed;

pub(crate) use choice::multiply_normalized;
pub use choice::{middle_product, multiply};
pub use coefficient_ring::CoefficientRing;
pub use convolution::{Convolution, FormProduct, Product, Transformed, TransformedForm};
pub use karatsuba::karatsuba;
pub use multiplier::Multiplier;
pub use profile::ProductProfile;
pub use schoolbook::schoolbook;
