//! Markdown tables of ratios beside their targets.

use crate::peers::Peer;

/// What a ratio should be.
#[derive(Clone, Copy)]
pub enum Target {
    AtLeast(f64),
    AtMost(f64),
    None,
}

/// A job that takes linrec less than this has no target beside a peer.
pub const SHORT_SECONDS: f64 = 100e-6;

impl Target {
    /// For a job that takes linrec so many `seconds`.
    pub fn unless_short(self, seconds: f64) -> Self {
        if seconds < SHORT_SECONDS { Self::None } else { self }
    }

    fn verdict(self, ratio: f64) -> String {
        let (text, is_met) = match self {
            Self::AtLeast(bound) => (format!("≥ {bound}"), ratio >= bound),
            Self::AtMost(bound) => (format!("≤ {bound}"), ratio <= bound),
            Self::None => (String::new(), true),
        };
        if is_met { text } else { format!("{text}, **missed**") }
    }
}

fn three_digits(value: f64) -> String {
    format!("{value:.*}", (2.0 - value.log10().floor()).max(0.0) as usize)
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        1.0.. => format!("{} s", three_digits(seconds)),
        1e-3.. => format!("{} ms", three_digits(seconds * 1e3)),
        _ => format!("{} µs", three_digits(seconds * 1e6)),
    }
}

/// A table whose last two columns are a ratio and its target.
pub fn heading(title: &str, columns: &[&str]) {
    println!(
        "\n## {title}\n\n| {} | Ratio | Target |\n|{}",
        columns.join(" | "),
        "---|".repeat(columns.len() + 2)
    );
}

pub fn row(cells: &[&str], ratio: f64, target: Target) {
    println!("| {} | {} | {} |", cells.join(" | "), three_digits(ratio), target.verdict(ratio));
}

pub fn peer_heading(title: &str) {
    heading(title, &["Job", "linrec", "FLINT", "NTL"]);
}

/// `seconds` are linrec's and then those of `peers`. The ratio is of the fastest peer to linrec.
pub fn peer_row(job: &str, peers: &[Peer], seconds: &[f64], target: Target) {
    let cell = |peer| {
        peers
            .iter()
            .position(|&other| other == peer)
            .map_or(String::new(), |i| duration(seconds[i + 1]))
    };
    let fastest = seconds[1..].iter().copied().fold(f64::MAX, f64::min);
    row(
        &[job, &duration(seconds[0]), &cell(Peer::Flint), &cell(Peer::Ntl)],
        fastest / seconds[0],
        target.unless_short(seconds[0]),
    );
}

pub fn pair_heading(title: &str) {
    heading(title, &["First, over second", "First", "Second"]);
}

pub fn pair_row(job: &str, [first, second]: [f64; 2], target: Target) {
    row(&[job, &duration(first), &duration(second)], first / second, target);
}
