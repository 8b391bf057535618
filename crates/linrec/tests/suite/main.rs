//! Sequences and every method against plain iteration and matrix powers.

mod closed_forms;
mod conveniences;
mod digits;
mod exact;
mod exact_costs;
mod find;
mod limits;
mod many;
mod matrices;
mod methods;
mod operations;
mod own_ring;
mod periods;
mod planner;
mod support;
