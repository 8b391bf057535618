//! Each map against a naive oracle, and each transpose against the map and against a reversed
//! program.

mod hankel;
mod interface;
mod maps;
mod programs;
mod support;
