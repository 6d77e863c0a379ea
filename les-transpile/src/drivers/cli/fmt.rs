//! `les fmt`.

use std::path::Path;

use les_core::Syntax;

use super::args::FmtArgs;
use super::batch::{self};
use super::report::Report;
use super::{Console, diff, errors, input, is_dash};
use crate::drivers::files;
use crate::message::io_error;
use crate::pipeline::Language;
use crate::transpiler::Transpiler;

pub(super) fn format(args: &FmtArgs, console: &mut Console) {
    let transpiler = args.reading.transpiler();
    let mut found = files::find_sources(&args.inputs, args.reading.from, None);
    // A folder may also hold sources in syntaxes that have no formatter.
    found.files.retain(|file| {
        file.is_named
            || !matches!(Language::of_path(&file.path), Some(Language::Sexpr | Language::Gura))
    });
    found.problems.into_iter().for_each(|problem| console.trouble(problem));
    batch::run(found.files.len(), console, |index| {
        let mut report = Report::default();
        format_file(&found.files[index].path, args, &transpiler, &mut report);
        report
    });
}

fn format_file(path: &Path, args: &FmtArgs, transpiler: &Transpiler, report: &mut Report) {
    let input = input(path);
    let old = match input.load(&transpiler.settings.limits) {
        Ok(bytes) => bytes,
        Err(error) => return report.trouble(io_error("read", input.name(), &error)),
    };
    let Some(output) = report.accept(transpiler.format(input.with_bytes(&old))) else { return };
    let new = encode_like(&old, output.text());
    if args.check {
        if new != *old {
            let old = les_core::decode(&old, Syntax::Les2).unwrap_or_default();
            report.printed = diff::unified(&input.name(), &old, output.text()).into();
            report.fault(errors::not_formatted(&input.name()));
        }
    } else if is_dash(path) {
        report.printed = new;
    } else if let Err(problem) = files::write_if_changed(path, &new) {
        report.trouble(problem);
    }
}

/// `text` in the encoding, and with the byte-order mark, that the file had.
fn encode_like(old: &[u8], text: &str) -> Vec<u8> {
    let units = || [0xfeff].into_iter().chain(text.encode_utf16());
    match old {
        [0xff, 0xfe, ..] => units().flat_map(u16::to_le_bytes).collect(),
        [0xfe, 0xff, ..] => units().flat_map(u16::to_be_bytes).collect(),
        [0xef, 0xbb, 0xbf, ..] => format!("\u{feff}{text}").into_bytes(),
        _ => text.into(),
    }
}
