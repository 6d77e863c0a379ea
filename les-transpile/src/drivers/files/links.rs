//! Where a path leads.

use std::path::{Component, Path, PathBuf};

/// As many as Linux follows for one path.
const MOST_LINKS: usize = 40;

/// The file that `path` names once its missing folders are made, with no link and no `..` in it.
pub(crate) fn real_path(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| follow(path, &mut |_| {}))
}

/// As [`real_path`], but shows `visit` each folder, link and file on the way before it looks at it.
pub(crate) fn follow(path: &Path, visit: &mut dyn FnMut(&Path)) -> PathBuf {
    let start = if path.is_absolute() { None } else { Path::new(".").canonicalize().ok() };
    let (mut reached, mut links_left) = (start.unwrap_or_default(), MOST_LINKS);
    walk(&mut reached, path, &mut links_left, visit);
    reached
}

fn walk(reached: &mut PathBuf, path: &Path, links_left: &mut usize, visit: &mut dyn FnMut(&Path)) {
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => _ = reached.pop(),
            Component::Prefix(_) | Component::RootDir => reached.push(part),
            Component::Normal(name) => {
                reached.push(name);
                visit(reached);
                if *links_left > 0
                    && let Ok(target) = reached.read_link()
                {
                    *links_left -= 1;
                    reached.pop();
                    walk(reached, &target, links_left, visit);
                }
            }
        }
    }
}
