//! The conversions and the bivariate algebra against naive oracles, in every characteristic.

mod algebra;
mod conversions;
mod interface;
mod products;
mod support;
