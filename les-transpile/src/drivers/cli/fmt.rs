//! `les fmt`.

use std::path::Path;

use super::args::FmtArgs;
use super::batch;
use super::console::Look;
use super::report::Report;
use super::{Console, diff, errors, input, is_dash};
use crate::drivers::files::{self, Saved};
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
    let look = console.look_of_results();
    batch::run(found.files.len(), console, |index| {
        let mut report = Report::default();
        format_file(&found.files[index].path, args, &transpiler, look, &mut report);
        report
    });
}

fn format_file(
    path: &Path,
    args: &FmtArgs,
    transpiler: &Transpiler,
    look: Look,
    report: &mut Report,
) {
    let input = input(path);
    let old = match input.load(&transpiler.settings.limits) {
        Ok(bytes) => bytes,
        Err(error) => return report.trouble(io_error("read", input.name(), &error)),
    };
    let Some(output) = report.accept(transpiler.format(input.with_bytes(&old))) else { return };
    let Some(saved) = Saved::of(&old) else { return };
    let new = saved.with_text(output.text());
    if args.check {
        if new != *old {
            let text = output.text();
            let text = if text.contains('\n') { text } else { &text.replace('\r', "\n") };
            report.printed = diff::unified(&input.name(), saved.text(), text, look).into();
            report.fault(errors::not_formatted(&input.name()));
        }
    } else if is_dash(path) {
        report.printed = new;
    } else if let Err(problem) = files::write_if_changed(path, &new) {
        report.trouble(problem);
    }
}
