//! `les fmt`.

use std::path::Path;

use super::args::FmtArgs;
use super::batch::{self, Report};
use super::{Console, errors, input, is_dash};
use crate::message::io_error;
use crate::{Transpiler, files};

pub(super) fn format(args: &FmtArgs, console: &mut Console) {
    let transpiler = args.reading.transpiler();
    let found = files::find_sources(&args.inputs, args.reading.from, None);
    found.problems.into_iter().for_each(|problem| console.trouble(problem));
    batch::run(found.files.len(), console, |index| {
        let mut report = Report::default();
        format_file(&found.files[index].path, args, &transpiler, &mut report);
        report
    });
}

fn format_file(path: &Path, args: &FmtArgs, transpiler: &Transpiler, report: &mut Report) {
    let input = input(path);
    let old = match input.load(transpiler.limits()) {
        Ok(bytes) => bytes,
        Err(error) => return report.trouble(io_error("read", input.name(), &error)),
    };
    let Some(output) = report.accept(transpiler.format(input.with_bytes(&old))) else { return };
    let new = encode_like(&old, output.text());
    if args.check {
        if new != *old {
            report.fault(errors::not_formatted(&input.name()));
        }
    } else if is_dash(path) {
        report.printed = output.into_text();
    } else if let Err(problem) = files::write_if_changed(path, &new) {
        report.trouble(problem);
    }
}

/// `text` in the encoding, and with the byte-order mark, that the file had.
fn encode_like(old: &[u8], text: &str) -> Vec<u8> {
    let text = text.trim_start_matches('\u{feff}');
    let units = || [0xfeff].into_iter().chain(text.encode_utf16());
    match old {
        [0xff, 0xfe, ..] => units().flat_map(u16::to_le_bytes).collect(),
        [0xfe, 0xff, ..] => units().flat_map(u16::to_be_bytes).collect(),
        [0xef, 0xbb, 0xbf, ..] => format!("\u{feff}{text}").into_bytes(),
        _ => text.into(),
    }
}
