//! Trees as the user is shown them, whichever syntax they were read from.

use les_core::{Arena, Limits, Node, Sources, Syntax};

use super::Job;
use crate::emit::{Options, Setting, Threads, les, rust};
use crate::read::canonical;
use crate::read::rust::lexer::lex;
use crate::read::rust::string_value;
use crate::read::rust::tokens::Documents;

impl<'a> Job<'a> {
    /// Canonical trees as they would be written in LES.
    pub(crate) fn as_les(&self, trees: &[Node<'a>]) -> Vec<Node<'a>> {
        les::spell(self.arena, trees, &self.sources, &comes_back)
    }
}

/// Whether `tree`, printed as LES and translated, has the tokens of `written`.
fn comes_back(tree: Node<'_>, written: &str) -> bool {
    let arena = Arena::new();
    let Ok(text) = les_core::print(&canonical::as_les(&arena, &[tree]), Syntax::Les2) else {
        return false;
    };
    let mut sources = Sources::new();
    let Ok(source) = sources.add("", &text) else { return false };
    let (trees, errors) =
        les_core::parse(&arena, source, Syntax::Les2, &Limits::default()).into_parts();
    let trees = canonical::of_file(&arena, trees, source);
    let options =
        Options { sources: &sources, marks: false, threads: Threads::One, setting: Setting::Value };
    let emitted = rust::translate(&arena, &trees, &options);
    errors.is_empty() && emitted.diagnostics.is_empty() && words(&emitted.text) == words(written)
}

/// The tokens and the doc comments of a text. A string counts by its value.
fn words(text: &str) -> Option<(Vec<String>, Vec<&str>)> {
    let table = lex(text).ok()?;
    let spellings = table.tokens().iter().map(|token| &text[token.bytes()]);
    let words = spellings
        .map(|word| string_value(word).map_or(word.to_owned(), |value| format!("{value:?}")));
    let comments = table.remarks().iter().map(|remark| &text[remark.bytes()]);
    Some((words.collect(), comments.filter(|comment| Documents::of(comment).is_some()).collect()))
}
