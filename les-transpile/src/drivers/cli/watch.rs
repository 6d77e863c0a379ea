//! `--watch`.
//!
//! Only folders are watched, each by itself: those that a walk enters, and those on the way to any
//! file that is read. So it is seen when an editor saves by renaming, when a link is turned, and
//! when a folder further up is replaced.

use std::path::{Path, PathBuf};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant, SystemTime};

use notify::{ErrorKind, Event, RecommendedWatcher, RecursiveMode, Watcher};
use rustc_hash::FxHashSet;

use super::args::TranspileArgs;
use super::{Console, Status, errors};
use crate::drivers::files;
use crate::pipeline::Language;

/// Saving is often several steps. A round starts when none has come for this long.
const QUIET: Duration = Duration::from_millis(40);
/// Changes that never stop hold a round back no longer than this.
const LONGEST_WAIT: Duration = Duration::from_secs(2);
/// How far the time of a file may lag behind the clock.
const TICK: Duration = Duration::from_millis(20);

/// Runs `round`, which gives the files that it read, now and after every change to one of them.
pub(super) fn watch(
    args: &TranspileArgs,
    console: &mut Console,
    mut round: impl FnMut(&mut Console) -> Vec<PathBuf>,
) {
    if let Err(error) = watch_for_ever(args, console, &mut round) {
        console.trouble(errors::cannot_watch(&error));
    }
}

fn watch_for_ever(
    args: &TranspileArgs,
    console: &mut Console,
    round: &mut dyn FnMut(&mut Console) -> Vec<PathBuf>,
) -> notify::Result<()> {
    let mut read = Vec::new();
    loop {
        // A watch sticks to a folder and not to its name, so each round gets new ones.
        let mut watch = Watch::new(args.program.expansion.reading.from)?;
        watch.add_inputs(args);
        read.iter().for_each(|file: &PathBuf| _ = watch.add_way_to(file));
        let started = SystemTime::now() - TICK;
        read = round(console);

        // A file that this round was the first to read had no watch on it while it ran.
        let mut changed_unseen = false;
        for file in &read {
            let known = watch.entries.len();
            watch.add_way_to(file);
            changed_unseen |= watch.entries.len() > known
                && file.metadata().and_then(|it| it.modified()).is_ok_and(|time| time >= started);
        }
        if let Some(error) = watch.failure {
            return Err(error);
        }
        let outcome = if console.take_status() == Status::Done { "Done" } else { "Failed" };
        console.remark(&format!("{outcome}. Watching for changes; Ctrl-C stops."));
        if !changed_unseen && !watch.events.iter().any(|event| watch.matters(&event)) {
            return Ok(());
        }
        watch.await_quiet();
    }
}

/// All paths in here are real ones.
struct Watch {
    watcher: RecommendedWatcher,
    events: Receiver<notify::Result<Event>>,
    language: Option<Language>,
    watched: FxHashSet<PathBuf>,
    /// The files, folders and links whose changes matter, whether or not they exist.
    entries: FxHashSet<PathBuf>,
    /// The folders in which a new source file matters.
    walked: FxHashSet<PathBuf>,
    failure: Option<notify::Error>,
}

impl Watch {
    fn new(language: Option<Language>) -> notify::Result<Self> {
        let (sender, events) = mpsc::channel();
        let watcher = notify::recommended_watcher(sender)?;
        let (watched, entries, walked) = Default::default();
        Ok(Watch { watcher, events, language, watched, entries, walked, failure: None })
    }

    fn add_inputs(&mut self, args: &TranspileArgs) {
        let inputs = &args.program.inputs;
        inputs.iter().for_each(|input| _ = self.add_way_to(input));
        let found = files::find_sources(inputs, self.language, args.output.as_deref());
        for path in &found.passed {
            let real = self.add_way_to(path);
            if real.is_dir() {
                self.add_folder(&real);
                self.walked.insert(real);
            }
        }
    }

    /// Gives the real path.
    fn add_way_to(&mut self, path: &Path) -> PathBuf {
        files::follow(path, &mut |entry| {
            if !self.entries.contains(entry) {
                self.entries.insert(entry.to_owned());
                self.add_folder(entry.parent().unwrap_or(entry));
            }
        })
    }

    /// A folder that is missing or forbidden is passed over. If it is needed, the round says so.
    fn add_folder(&mut self, folder: &Path) {
        if self.watched.insert(folder.to_owned())
            && let Err(error) = self.watcher.watch(folder, RecursiveMode::NonRecursive)
            && matches!(error.kind, ErrorKind::MaxFilesWatch)
        {
            self.failure = Some(error);
        }
    }

    fn matters(&self, event: &notify::Result<Event>) -> bool {
        // An error may mean that events were lost.
        let Ok(event) = event else { return true };
        let is_new_input = |path: &Path| {
            path.parent().is_some_and(|folder| self.walked.contains(folder))
                && !files::is_hidden(path)
                && (files::is_source(path, self.language) || path.is_dir() || path.is_symlink())
        };
        let is_hit = |path: &PathBuf| self.entries.contains(path) || is_new_input(path);
        event.need_rescan() || !event.kind.is_access() && event.paths.iter().any(is_hit)
    }

    fn await_quiet(&self) {
        let (latest, mut due) = (Instant::now() + LONGEST_WAIT, Instant::now() + QUIET);
        while let Some(left) = due.min(latest).checked_duration_since(Instant::now())
            && let Ok(event) = self.events.recv_timeout(left)
        {
            if self.matters(&event) {
                due = Instant::now() + QUIET;
            }
        }
    }
}
