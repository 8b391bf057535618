//! Powers of x in characteristic 2, on packed bits.

mod series;
#[cfg(test)]
mod tests;
mod timing;

pub use series::PackedModulus;
pub use timing::{Density, power_time};
