//! Literals and doc comments, in spellings that LES reads back.

use les_core::internal::{Spelling, Style, Sym};
use les_core::{Comment, Literal, Node, Placement, Syntax};

use super::Speller;
use crate::read::rust::tokens::Documents;

/// Whether LES keeps every character of a comment.
fn reads_back(comment: Comment<'_>) -> bool {
    let text = comment.text();
    let is_odd = |c: char| {
        c.is_control() && c != '\n' && c != '\t'
            || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
    };
    // In LES, two backslashes end a line comment.
    !text.contains(is_odd)
        && (comment.is_block() || text.trim_end() == text && !text.contains("\\\\"))
}

/// The text of a doc comment as that of an attribute. rustdoc drops the stars down the side of a
/// block, but only in a comment.
fn doc_text(comment: Comment<'_>) -> String {
    let text = &comment.text()[1..];
    let mut later = text.lines().skip(1).map(str::trim_start).filter(|line| !line.is_empty());
    if !comment.is_block() || !later.all(|line| line.starts_with('*')) {
        return text.to_owned();
    }
    let without_star =
        |line: &'_ str| line.trim_start().strip_prefix('*').unwrap_or(line).to_owned();
    let mut lines = text.split('\n');
    let first = lines.next().unwrap_or_default().to_owned();
    [first].into_iter().chain(lines.map(without_star)).collect::<Vec<_>>().join("\n")
}

impl<'a> Speller<'a, '_> {
    pub(super) fn literal(&self, node: Node<'a>) -> Node<'a> {
        let (Some(value), Some(Spelling { text, syntax: None })) =
            (node.as_literal(), node.spelling())
        else {
            return node;
        };
        let spelled = match value {
            Literal::Str(_) if text.contains('\n') => return self.lines(node),
            _ if text.starts_with(|c: char| c == '-' || c.is_ascii_digit()) => {
                let text = text.replace("_u", "u").replace("_i", "i");
                let is_same = |read: &Node<'_>| {
                    read.as_literal() == Some(value)
                        && read.style().has(Style::SUFFIXED) == node.style().has(Style::SUFFIXED)
                };
                self.builder.parse(&text).ok().filter(is_same)
            }
            _ => None,
        };
        self.builder
            .with_contents(node, spelled.unwrap_or_else(|| self.builder.spelled(value, None)))
    }

    /// A string that shows its line breaks as they are, if triple quotes can hold it.
    pub(super) fn lines(&self, string: Node<'a>) -> Node<'a> {
        let Some(text) =
            string.as_str().filter(|_| string.spelling().is_none_or(|it| it.syntax.is_none()))
        else {
            return string;
        };
        let is_odd = |c: char| {
            c != '\n' && c != '\t' && c.is_control()
                || matches!(c, '\u{200B}'..='\u{206F}' | '\u{FEFF}')
        };
        let has_escape =
            text.as_bytes().windows(3).any(|three| three[0] == b'\\' && three[2] == b'/');
        let hides_spaces = text.contains(" \n") || text.contains("\t\n");
        let ends_early = text.contains("'''") || text.ends_with('\'');
        let fits = text.contains('\n')
            && !ends_early
            && !text.contains(is_odd)
            && !has_escape
            && !hides_spaces;
        let spelling = fits.then(|| Spelling {
            text: self.builder.alloc_str(&format!("'''{text}'''")),
            syntax: Some(Syntax::Les2),
        });
        self.builder.with_contents(string, self.builder.spelled(Literal::Str(text), spelling))
    }

    /// `node` with attributes for its doc comments, if LES would take those for plain comments.
    pub(super) fn with_docs_that_read_back(&self, node: Node<'a>) -> Node<'a> {
        let docs = || node.comments().iter().copied().filter(|comment| comment.is_doc());
        let takes_docs = self.within.data || super::statements::is_declaration(node);
        if docs().all(|comment| takes_docs && reads_back(comment)) {
            return node;
        }
        let attributes: Vec<_> =
            docs().map(|it| self.doc(it, node)).chain(node.attrs().iter().copied()).collect();
        let others: Vec<_> =
            node.comments().iter().copied().filter(|comment| !comment.is_doc()).collect();
        self.builder.with_comments(self.builder.with_attrs(node, &attributes), &others)
    }

    fn doc(&self, comment: Comment<'_>, place: Node<'a>) -> Node<'a> {
        let sides = [Sym::Doc.at(place.span()), self.builder.str(&doc_text(comment))];
        self.builder.form(Sym::Assign, &sides, place.span()).with_style(Style::ENDS_LINE)
    }

    /// The attribute that was written as the doc comment `written`.
    pub(super) fn doc_attribute(&self, attribute: Node<'a>, written: &str) -> Node<'a> {
        let Some(block) = written.strip_prefix("/*").and_then(|it| it.strip_suffix("*/")) else {
            return attribute;
        };
        let block = block.replace("\r\n", "\n");
        self.builder
            .with_contents(attribute, self.doc(Comment::block(&block, Placement::Above), attribute))
    }

    /// Pushes `#![doc = "…"]` for the `//!` comments above `item`, if LES would change one, and
    /// gives the item without them.
    pub(super) fn without_unfit_inner_docs(
        &self,
        item: Node<'a>,
        out: &mut Vec<Node<'a>>,
    ) -> Node<'a> {
        let is_inner = |comment: &Comment<'_>| {
            let marks = if comment.is_block() { "/*" } else { "//" };
            let start: String = marks.chars().chain(comment.text().chars().take(1)).collect();
            comment.leads() && Documents::of(&start) == Some(Documents::Enclosing)
        };
        let Some(last) = item.comments().iter().rposition(is_inner) else { return item };
        let (above, others) = item.comments().split_at(last + 1);
        if above.iter().all(|comment| !is_inner(comment) || reads_back(*comment))
            || !self.sources.is_rust(item.span())
        {
            return item;
        }
        for group in above.split_inclusive(is_inner) {
            let [plain @ .., doc] = group else { continue };
            let list = self.builder.form(
                Sym::Array,
                &[self.doc(*doc, item).with_style(Style::PLAIN)],
                item.span(),
            );
            let attribute =
                self.builder.form(Sym::Of, &[Sym::Hash.at(item.span()), list], item.span());
            out.push(self.builder.with_comments(attribute, plain).add_style(Style::LINE_START));
        }
        self.builder.with_comments(item, others)
    }
}
