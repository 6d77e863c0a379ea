//! Reading a large LESv2 text in parts, on every core.

use les_core::{Arena, Limits, Node, Parsed, Source, Syntax};

use crate::parallel::{self, Threads};

const PART: usize = 128 << 10;

/// The trees of `source`, if it is large, can be cut, and has no faults; and whether they have
/// inner comments.
///
/// It is cut behind lines that hold only `};`. Such a line may lie inside a bracket, a string or a
/// comment, but then the part before it has a fault.
pub(crate) fn read<'a>(
    arena: &'a Arena,
    source: Source<'a>,
    limits: &Limits,
) -> Option<(Vec<Node<'a>>, bool)> {
    let (text, mut parts, mut start) = (source.text(), Vec::new(), 0);
    while let Some(end) = cut(text.as_bytes(), start + PART) {
        parts.push(source.part(start..end));
        start = end;
    }
    if parts.is_empty() {
        return None;
    }
    parts.push(source.part(start..text.len()));
    let parsed = parallel::map(&parts, Threads::AllCores, |&part| {
        les_core::parse(arena, part, Syntax::Les2, limits)
    });
    let is_whole =
        parsed.iter().all(|part| part.diagnostics().is_empty() && !part.trees().is_empty());
    let trees = || parsed.iter().flat_map(|part| part.trees()).copied().collect();
    is_whole.then(|| (trees(), parsed.iter().any(Parsed::has_inner_comments)))
}

/// The first place from `from` on where a part can start.
fn cut(text: &[u8], from: usize) -> Option<usize> {
    memchr::memmem::find_iter(text.get(from..)?, b"\n};").find_map(|at| {
        let rest = &text[from + at + 3..];
        let next = rest.strip_prefix(b"\n").or(rest.strip_prefix(b"\r\n"))?;
        // At the start of a text, `#!` and a byte order mark would be skipped.
        next.first()
            .is_some_and(|byte| byte.is_ascii() && *byte != b'#')
            .then_some(text.len() - next.len())
    })
}
