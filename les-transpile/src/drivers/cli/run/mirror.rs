//! A temporary folder that looks like the program's own.
//!
//! rustc looks for `mod shapes;` and `include_str!("a.txt")` beside the file that it compiles, and
//! that file must not be written among the user's. So it lies among links to the user's files.

use std::path::{Component, Path, PathBuf};
use std::{fs, io};

/// A folder further up with more entries than this is not worth the time: `..` leads to little there.
const MOST_ABOVE: usize = 2000;

/// Makes a likeness of `folder` and of the folders above it under `root`, and gives its path.
pub(super) fn of(folder: &Path, root: &Path) -> io::Result<PathBuf> {
    let folder = folder.canonicalize()?;
    let likeness = |real: &Path| {
        root.join(PathBuf::from_iter(
            real.components().filter(|it| matches!(it, Component::Normal(_))),
        ))
    };
    fs::create_dir_all(likeness(&folder))?;
    for real in folder.ancestors() {
        let most = if real == folder { usize::MAX } else { MOST_ABOVE };
        let into = likeness(real);
        for entry in fs::read_dir(real).into_iter().flatten().flatten().take(most) {
            // The next folder on the way is there already. If any other is missed, rustc says so.
            drop(link(&entry.path(), &into.join(entry.file_name())));
        }
    }
    Ok(likeness(&folder))
}

#[cfg(unix)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    std::os::unix::fs::symlink(original, link)
}

/// Symbolic links need a privilege here.
#[cfg(windows)]
fn link(original: &Path, link: &Path) -> io::Result<()> {
    use std::os::windows::fs::{symlink_dir, symlink_file};
    if original.is_dir() {
        symlink_dir(original, link)
    } else {
        symlink_file(original, link).or_else(|_| fs::hard_link(original, link))
    }
}
