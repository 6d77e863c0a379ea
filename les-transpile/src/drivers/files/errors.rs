use std::path::Path;

use les_core::{Diagnostic, Span};

pub(super) fn link_loop(link: &Path, ancestor: &Path) -> Diagnostic {
    let (link, ancestor) = (link.display(), ancestor.display());
    Diagnostic::warning(Span::NONE, format!("skipped {link}, a link that loops back to {ancestor}"))
}

pub(super) fn no_sources(folder: &Path) -> Diagnostic {
    Diagnostic::warning(Span::NONE, format!("{} holds no source files", folder.display()))
        .with_note("their names end in .les, .les2, .les3, .sexpr or .gura")
}

pub(super) fn same_output(first: &Path, second: &Path, output: &Path) -> Diagnostic {
    let (first, second, output) = (first.display(), second.display(), output.display());
    Diagnostic::error(Span::NONE, format!("{first} and {second} would both be written to {output}"))
        .with_help("rename one of them, or give each an output of its own")
}

pub(super) fn replaces_input(output: &Path) -> Diagnostic {
    let message = format!("will not write {}, because it is also an input", output.display());
    Diagnostic::error(Span::NONE, message).with_help("choose another output")
}
