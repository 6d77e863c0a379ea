//! Times `les` beside its peers, and prints the ratios. Arguments choose groups of rows by name.

mod evaluate;
mod in_process;
mod processes;
mod rust;
mod search;
mod translated;

use std::process::{Command, ExitCode};
use std::time::Duration;

const GROUPS: &[(&str, fn())] = &[
    ("parse", in_process::parse),
    ("rust", rust::read),
    ("transpile", in_process::transpile),
    ("folder", processes::folder),
    ("growth", processes::growth),
    ("start", processes::start),
    ("search", search::search),
    ("evaluate", evaluate::evaluate),
    ("translated", translated::translated),
];

fn main() -> ExitCode {
    let chosen: Vec<String> = std::env::args().skip(1).collect();
    let names: Vec<_> = GROUPS.iter().map(|(name, _)| *name).collect();
    if let Some(unknown) = chosen.iter().find(|name| !names.contains(&name.as_str())) {
        eprintln!("there is no group `{unknown}`; choose among {}", names.join(", "));
        return ExitCode::from(2);
    }
    println!("| work | les | against | ratio | target |\n| --- | --- | --- | --- | --- |");
    for (name, group) in GROUPS {
        if chosen.is_empty() || chosen.iter().any(|wanted| wanted == name) {
            group();
        }
    }
    ExitCode::SUCCESS
}

/// A seeded input from `make-corpus`.
fn corpus(kind: &str, megabytes: f64) -> String {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/make-corpus");
    let output = Command::new("python3").args([script, kind, &megabytes.to_string()]).output();
    String::from_utf8(
        output
            .ok()
            .filter(|output| output.status.success())
            .expect("make-corpus needs python3")
            .stdout,
    )
    .unwrap()
}

/// The best time of each contestant. They take turns, so that a busy machine slows them alike.
fn race<const N: usize>(
    rounds: usize,
    mut contestants: [&mut dyn FnMut() -> Duration; N],
) -> [Duration; N] {
    let mut best = [Duration::MAX; N];
    for _ in 0..rounds {
        for (contestant, best) in contestants.iter_mut().zip(&mut best) {
            *best = contestant().min(*best);
        }
    }
    best
}

enum Target {
    /// The peer takes at least this many times as long.
    Faster(f64),
    /// We take at most this many times as much.
    Within(f64),
}

fn row(work: &str, ours: (f64, &str), peer: (f64, &str), target: Target) {
    let (ratio, word, sign, bound, is_met) = match target {
        Target::Faster(bound) => {
            (peer.0 / ours.0, "times faster", '≥', bound, peer.0 / ours.0 >= bound)
        }
        Target::Within(bound) => {
            (ours.0 / peer.0, "times as much", '≤', bound, ours.0 / peer.0 <= bound)
        }
    };
    let verdict = if is_met { "" } else { ", missed" };
    println!(
        "| {work} | {:.2} {} | {:.2} {} | {ratio:.2} {word} | {sign} {bound}{verdict} |",
        ours.0, ours.1, peer.0, peer.1
    );
}

fn timed_row(work: &str, [ours, theirs]: [Duration; 2], peer: &str, target: Target) {
    let milliseconds = |time: Duration| time.as_secs_f64() * 1e3;
    row(work, (milliseconds(ours), "ms"), (milliseconds(theirs), &format!("ms, {peer}")), target);
}
