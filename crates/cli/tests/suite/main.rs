//! Runs the built command as a user would. Each command and each topic has a file.

mod bits;
mod digits;
mod docs;
mod files;
mod followups;
mod forms;
mod guess;
mod help;
mod info;
mod judge;
mod jump;
mod lists;
mod matrices;
mod memory;
mod methods;
mod output;
mod paths;
mod period;
mod rings;
mod solve;
mod sum;
mod support;
mod term;
mod terms;
mod threads;
mod varying;
