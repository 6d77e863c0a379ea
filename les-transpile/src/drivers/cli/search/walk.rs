//! The files to search, as git would choose them.

use std::path::{Path, PathBuf};

use ignore::WalkBuilder;
use ignore::gitignore::{Gitignore, GitignoreBuilder};
use les_core::Diagnostic;
use rustc_hash::FxHashSet;

use super::args::{Call, Given};
use crate::drivers::cli::errors;
use crate::drivers::files::real_path;
use crate::emit::patch::Dialect;
use crate::pipeline::Language;

/// In the order of their names, each once under however many names. Links in folders are passed
/// over, since they may lead out of the project.
pub(super) fn files(call: &Call<'_>) -> (Vec<PathBuf>, Vec<Diagnostic>) {
    let excluded = match globs(&call.shared.exclude) {
        Ok(excluded) => excluded,
        Err(error) => return (Vec::new(), vec![errors::bad_glob(&error)]),
    };
    let language =
        if call.options.dialect == Dialect::Rust { Language::Rust } else { Language::Les2 };
    let rules = match call.given {
        Given::File(path) => Some(real_path(path)),
        Given::One(..) => None,
    };
    let (mut files, mut problems, mut seen) = (Vec::new(), Vec::new(), FxHashSet::default());
    for &root in &call.paths {
        let real_root = real_path(root);
        if !root.is_dir() {
            files.extend(seen.insert(real_root).then(|| root.to_owned()));
            continue;
        }
        let mut is_empty = true;
        for entry in walk(root, &real_root, &excluded) {
            match entry {
                Ok(entry)
                    if entry.file_type().is_some_and(|it| it.is_file())
                        && Language::of_path(entry.path()) == Some(language) =>
                {
                    let real =
                        real_root.join(entry.path().strip_prefix(root).unwrap_or(entry.path()));
                    is_empty = false;
                    if rules.as_ref() != Some(&real) && seen.insert(real) {
                        files.push(without_dot(entry.path()).to_owned());
                    }
                }
                Ok(_) => {}
                Err(error) => problems.push(errors::cannot_walk(&error)),
            }
        }
        problems.extend(is_empty.then(|| errors::nothing_to_search(root, language)));
    }
    files.sort();
    (files, problems)
}

fn globs(patterns: &[String]) -> Result<Gitignore, ignore::Error> {
    let mut builder = GitignoreBuilder::new("");
    for pattern in patterns {
        builder.add_line(None, pattern.strip_prefix("./").unwrap_or(pattern))?;
    }
    builder.build()
}

fn walk(root: &Path, real_root: &Path, excluded: &Gitignore) -> ignore::Walk {
    // Outside a repository, nothing says which of the folders above belong to the project.
    let is_in_repository = real_root.ancestors().any(|folder| folder.join(".git").exists());
    let mut walk = WalkBuilder::new(root);
    walk.require_git(is_in_repository).parents(is_in_repository).git_global(is_in_repository);
    let (root, excluded) = (root.to_owned(), excluded.clone());
    walk.filter_entry(move |entry| {
        let (path, is_folder) = (entry.path(), entry.file_type().is_some_and(|it| it.is_dir()));
        // A glob may start at the working directory, or at the folder that was named.
        let spellings = [without_dot(path), path.strip_prefix(&root).unwrap_or(path)];
        !spellings.iter().any(|path| excluded.matched(path, is_folder).is_ignore())
    });
    walk.build()
}

fn without_dot(path: &Path) -> &Path {
    path.strip_prefix(".").unwrap_or(path)
}
