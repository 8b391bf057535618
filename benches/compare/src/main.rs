//! Runs the same seeded inputs through linrec, FLINT and NTL, checks that the answers agree, and
//! prints medians and ratios. Start it with `benches/compare/run [SECTION...]`.

mod command;
mod extensions;
#[path = "../../shared/maps.rs"]
mod maps;
mod matrices;
mod peers;
mod plots;
mod report;
#[path = "../../shared/mod.rs"]
mod shared;
mod targets;
mod timing;

use std::process::ExitCode;

const SECTIONS: &[(&str, fn())] = &[
    ("words", targets::residues::words),
    ("big", targets::residues::big_moduli),
    ("command", targets::general::far_terms),
    ("products", targets::general::products),
    ("repeated", targets::repeated::against_flint),
    ("rings", targets::rings::run),
    ("binary", targets::small_fields::binary),
    ("extensions", targets::small_fields::extensions),
    ("exact", targets::exact::against_peers),
    ("sweep", targets::sweep::run),
    ("growth", targets::exact::as_the_answer_grows),
    ("matrices", targets::matrices::against_flint),
    ("graphs", targets::matrices::graphs),
    ("scaling", targets::scaling::run),
    ("paper", targets::repeated::claims),
    ("maps", targets::maps::run),
    ("planner", targets::planner::run),
    ("plots", plots::draw),
];

fn main() -> ExitCode {
    let wanted: Vec<_> = std::env::args().skip(1).collect();
    let names = Vec::from_iter(SECTIONS.iter().map(|&(name, _)| name));
    if let Some(unknown) = wanted.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("no section {unknown:?}; there are questions, {}", names.join(", "));
        return ExitCode::from(2);
    }
    println!("linrec on {}; {}", linrec::ff::InstructionSet::default(), peers::versions());
    for &(name, section) in SECTIONS {
        if wanted.is_empty() || wanted.iter().any(|wanted| wanted == name) {
            shared::on_threads(1, section);
        }
    }
    ExitCode::SUCCESS
}
