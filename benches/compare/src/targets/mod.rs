//! The speed targets, by section.

pub mod exact;
pub mod general;
pub mod maps;
pub mod matrices;
pub mod planner;
pub mod repeated;
pub mod residues;
pub mod rings;
pub mod scaling;
pub mod small_fields;
pub mod sweep;
