//! Products of coefficient slices. Each algorithm has a file, and `choice` picks among them.

mod choice;
mod convolution;
mod differential;
mod embedding;
mod karatsuba;
mod multiplier;
mod profile;
mod schoolbook;
pub(crate) mod untransformed;

pub(crate) use choice::multiply_normalized;
pub use choice::{middle_product, multiply};
pub use convolution::{Convolution, FormImage, FormProduct, Image, Product};
pub use differential::differential_blocks;
pub(crate) use embedding::Domain;
pub use embedding::Embedding;
pub use karatsuba::karatsuba;
pub use multiplier::Multiplier;
pub use profile::ProductProfile;
pub use schoolbook::schoolbook;
