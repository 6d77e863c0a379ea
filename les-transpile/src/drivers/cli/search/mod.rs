//! `les search` and `les rewrite`.

pub(super) mod args;
mod listing;
mod walk;

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use les_core::{Arena, Diagnostic, Limit, Limits};

use self::args::{Call, Given};
use self::listing::Listing;
use super::batch;
use super::report::Report;
use super::{Console, Status, diff, input, is_dash};
use crate::drivers::files::{self, Saved};
use crate::emit::patch::{Outcome, Purpose, Rules, Written};
use crate::message::{io_error, printable};
use crate::pipeline::{Input, Job, Language};

pub(super) fn run(call: Result<Call<'_>, Diagnostic>, console: &mut Console) {
    let call = match call {
        Ok(call) => call,
        Err(problem) => return console.trouble(problem),
    };
    let (arena, mut report, limits) = (Arena::new(), Report::default(), &call.options.limits);
    let (name, text);
    let written = match call.given {
        Given::One(pattern, template) => Some(Written::One(pattern, template)),
        Given::File(path) => {
            name = input(path).name();
            text = load(path, limits, &mut report)
                .and_then(|bytes| decode(path, &bytes, &call, &mut report).map(Saved::into_text));
            text.as_deref().map(|text| Written::File(&name, text))
        }
    };
    match written.map(|written| Rules::new(&arena, written, call.options.clone())) {
        Some(Ok(rules)) => return Run::new(&call, &rules, console).all(console),
        Some(Err(messages)) => report.messages = messages,
        None => {}
    }
    console.deliver(&Report { status: Status::Trouble, ..report });
}

fn load(path: &Path, limits: &Limits, report: &mut Report) -> Option<Vec<u8>> {
    let input = input(path);
    input
        .load(limits)
        .map_err(|error| report.trouble(io_error("read", input.name(), &error)))
        .ok()
        .map(Into::into)
}

/// The pipeline words the refusal of bytes that are too many, or no text.
fn decode<'b>(
    path: &Path,
    bytes: &'b [u8],
    call: &Call<'_>,
    report: &mut Report,
) -> Option<Saved<'b>> {
    let saved =
        Saved::of(bytes).filter(|_| bytes.len() <= call.options.limits.get(Limit::FileSize));
    if saved.is_none() {
        let transpiler = call.shared.reading.transpiler().with_language(Language::Les2);
        let input: Input<'_> = input(path).with_bytes(bytes);
        report.accept(Job::run(&transpiler.settings, input, |_, _| Ok(String::new())));
    }
    saved
}

struct Run<'r> {
    call: &'r Call<'r>,
    rules: &'r Rules<'r>,
    listing: Listing<'r>,
    /// For each rule.
    sites: Vec<AtomicUsize>,
    files_with_sites: AtomicUsize,
    changed_files: AtomicUsize,
}

impl<'r> Run<'r> {
    fn new(call: &'r Call<'r>, rules: &'r Rules<'r>, console: &Console) -> Self {
        let listing = Listing { rules, look: console.look_of_results() };
        let sites = (0..rules.count()).map(|_| AtomicUsize::new(0)).collect();
        Run {
            call,
            rules,
            listing,
            sites,
            files_with_sites: AtomicUsize::new(0),
            changed_files: AtomicUsize::new(0),
        }
    }

    fn all(&self, console: &mut Console) {
        let (files, problems) = walk::files(self.call);
        problems.into_iter().for_each(|problem| console.trouble(problem));
        batch::run(files.len(), console, |index| {
            let mut report = Report::default();
            self.file(&files[index], &mut report);
            report
        });
        self.sum_up(files.len(), console);
    }

    fn file(&self, path: &Path, report: &mut Report) {
        let Some(bytes) = load(path, &self.call.options.limits, report) else { return };
        let is_filter =
            is_dash(path) && self.call.options.purpose == Purpose::Write && !self.call.shared.json;
        if is_filter {
            report.printed.clone_from(&bytes);
        }
        let is_plain = !bytes.starts_with(&[0xff])
            && !bytes.starts_with(&[0xfe])
            && bytes.len() <= self.call.options.limits.get(Limit::FileSize);
        if is_plain && !self.rules.may_match(&bytes) {
            return;
        }
        let (Some(saved), name) = (decode(path, &bytes, self.call, report), input(path).name())
        else {
            return;
        };
        let Outcome { matches, text, warnings } = match self.rules.apply(&name, saved.text()) {
            Ok(outcome) => outcome,
            Err(messages) => return messages.into_iter().for_each(|message| report.fault(message)),
        };
        report.messages.extend(warnings);
        match (&text, self.call.options.purpose) {
            (Some(text), Purpose::Write) if is_filter => report.printed = saved.with_text(text),
            (Some(text), Purpose::Write) if !is_dash(path) => {
                if let Err(problem) =
                    files::replace_unless_changed(path, &bytes, &saved.with_text(text))
                {
                    return report.trouble(problem);
                }
            }
            (Some(text), Purpose::Preview) if !self.call.shared.json => {
                report.printed = diff::for_git(
                    path,
                    &saved.as_shown(saved.text()),
                    &saved.as_shown(text),
                    self.listing.look,
                )
                .into();
            }
            _ => {}
        }
        if self.call.shared.json {
            report.printed = self.listing.as_json(&name, saved.text(), &matches).into();
        } else if self.call.options.purpose == Purpose::Search {
            report.printed = self.listing.as_lines(&name, saved.text(), &matches).into();
        }
        for same in matches.chunk_by(|a, b| a.rule == b.rule) {
            self.sites[same[0].rule].fetch_add(same.len(), Relaxed);
        }
        self.files_with_sites.fetch_add(usize::from(!matches.is_empty()), Relaxed);
        self.changed_files.fetch_add(usize::from(text.is_some()), Relaxed);
    }

    fn sum_up(&self, searched: usize, console: &mut Console) {
        let (purpose, check) = (self.call.options.purpose, self.call.shared.check);
        let sites: Vec<_> = self.sites.iter().map(|count| count.load(Relaxed)).collect();
        let (total, changed) = (sites.iter().sum(), self.changed_files.load(Relaxed));
        let mut report = Report::default();
        if !check && searched > 0 && console.status() == Status::Done {
            report.messages.extend(
                (0..sites.len()).filter(|&rule| sites[rule] == 0).map(|rule| self.rules.idle(rule)),
            );
        }
        let fails = match (purpose, check) {
            (Purpose::Search, true) => total > 0,
            (Purpose::Search, false) => total == 0,
            _ => check && changed > 0,
        };
        report.status = if fails { Status::FaultyInput } else { Status::Done };
        console.deliver(&report);

        let count = |number: usize, noun: &str| {
            format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
        };
        if matches!(self.call.given, Given::File(_)) {
            for (rule, &number) in sites.iter().enumerate() {
                console.remark(&format!(
                    "{}: {}",
                    printable(&self.rules.title(rule)),
                    count(number, "site")
                ));
            }
        }
        let outcome = match purpose {
            Purpose::Write => format!("; {} changed", count(changed, "file")),
            Purpose::Preview if changed > 0 => "; `--write` makes the changes".into(),
            _ => String::new(),
        };
        console.remark(&format!(
            "{} in {} of {}{outcome}",
            count(total, "site"),
            self.files_with_sites.load(Relaxed),
            count(searched, "file")
        ));
    }
}
