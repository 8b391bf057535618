//! Runs the built command as a user would.

mod commands;
mod docs;
mod files;
mod forms;
mod judge;
mod options;
mod rings;
mod support;
