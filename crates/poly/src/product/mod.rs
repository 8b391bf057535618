//! Products of coefficient slices. A slice keeps its zeros: lengths depend only on lengths.

mod dispatch;
mod karatsuba;
mod schoolbook;

pub use dispatch::{middle_product, multiply};
pub use karatsuba::karatsuba;
pub use schoolbook::schoolbook;
