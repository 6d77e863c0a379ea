//! `--watch`.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::mpsc;
use std::time::Duration;

use notify::event::{CreateKind, ModifyKind};
use notify::{Event, EventKind, RecursiveMode, Watcher};

use super::args::CheckArgs;
use super::{Console, Status, errors};
use crate::drivers::files;

/// Saving is often several steps. A round starts when none has come for this long.
const QUIET: Duration = Duration::from_millis(40);

/// Runs `round`, which gives the files that it read, now and after every change to one of them.
pub(super) fn watch(
    args: &CheckArgs,
    console: &mut Console,
    mut round: impl FnMut(&mut Console) -> Vec<PathBuf>,
) {
    if let Err(error) = watch_for_ever(args, console, &mut round) {
        console.trouble(errors::cannot_watch(&error));
    }
}

fn watch_for_ever(
    args: &CheckArgs,
    console: &mut Console,
    round: &mut dyn FnMut(&mut Console) -> Vec<PathBuf>,
) -> notify::Result<()> {
    let (sender, events) = mpsc::channel();
    let mut watcher = notify::recommended_watcher(sender)?;
    let mut watched = Watched::of(args, &[]);
    watched.register(&mut watcher)?;
    loop {
        let started = std::time::SystemTime::now();
        let read = round(console);
        let known = std::mem::replace(&mut watched, Watched::of(args, &read));
        watched.register(&mut watcher)?;
        let outcome = if console.take_status() == Status::Done { "Done" } else { "Failed" };
        console.remark(&format!("{outcome}. Watching for changes; Ctrl-C stops."));

        // A file that this round was the first to read had no watch on it while it ran.
        let changed_unseen = watched.files.difference(&known.files).any(|path| {
            path.metadata().and_then(|file| file.modified()).is_ok_and(|time| time >= started)
        });
        // An error may mean that events were lost.
        let matters =
            |event: notify::Result<Event>| event.map_or(true, |it| watched.is_hit(&it, args));
        if !changed_unseen && !events.iter().any(matters) {
            return Ok(());
        }
        for _ in std::iter::from_fn(|| events.recv_timeout(QUIET).ok()).take(1000) {}
    }
}

/// The files and folders whose changes matter, by their real paths.
struct Watched {
    files: BTreeSet<PathBuf>,
    folders: Vec<PathBuf>,
}

impl Watched {
    fn of(args: &CheckArgs, read: &[PathBuf]) -> Self {
        let (folders, named): (Vec<_>, Vec<_>) = args.inputs.iter().partition(|path| path.is_dir());
        // A link can be changed at either end.
        let both_ends = |path: &PathBuf| [in_real_folder(path), path.canonicalize().ok()];
        Watched {
            files: named.into_iter().chain(read).flat_map(both_ends).flatten().collect(),
            folders: folders.iter().filter_map(|path| path.canonicalize().ok()).collect(),
        }
    }

    /// Watches the folder of each file, because an editor may save by renaming a new file over it.
    fn register(&self, watcher: &mut impl Watcher) -> notify::Result<()> {
        let parents = (self.files.iter())
            .filter_map(|file| file.ancestors().skip(1).find(|folder| folder.is_dir()))
            .filter(|parent| !self.folders.iter().any(|folder| parent.starts_with(folder)));
        let mut modes: BTreeMap<_, _> =
            parents.map(|it| (it, RecursiveMode::NonRecursive)).collect();
        modes.extend(self.folders.iter().map(|it| (it.as_path(), RecursiveMode::Recursive)));
        modes.into_iter().try_for_each(|(folder, mode)| watcher.watch(folder, mode))
    }

    fn is_hit(&self, event: &Event, args: &CheckArgs) -> bool {
        let brings_folder = |path: &Path| match event.kind {
            EventKind::Create(CreateKind::Folder | CreateKind::Any) => path.is_dir(),
            EventKind::Modify(ModifyKind::Name(_)) => path.is_dir(),
            _ => false,
        };
        let is_hit = |path: &PathBuf| {
            self.files.iter().any(|file| file.starts_with(path))
                || self.folders.iter().any(|folder| path.starts_with(folder))
                    && (files::is_source(path, args.expansion.reading.from) || brings_folder(path))
        };
        event.need_rescan() || !event.kind.is_access() && event.paths.iter().any(is_hit)
    }
}

/// `path` with the links resolved in as many of its folders as exist.
fn in_real_folder(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok()?;
    let mut folders = path.ancestors().skip(1);
    folders
        .find_map(|folder| Some(folder.canonicalize().ok()?.join(path.strip_prefix(folder).ok()?)))
}
