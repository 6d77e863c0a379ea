//! What a result needs so that it means in its place what it meant in a template in Rust's syntax,
//! and so that it loses no comment.

use les_core::internal::{Style, Sym, carry};
use les_core::{Capture, Comment, Diagnostic, Name, Node, Placement, Sources};

use super::{Context, Definition};
use crate::expand::surface::{Item, Position};
use crate::read::canonical;
use crate::read::rust::ends_at_its_brace;
use crate::read::rust::standard_macros::is_standard;

/// Whether the last of `nodes` is a statement from Rust with a `;` of its own, which goes with it.
pub(super) fn ends_with_semicolon(sources: &Sources<'_>, nodes: &[Node<'_>]) -> bool {
    nodes
        .last()
        .is_some_and(|last| last.style().has(Style::TERMINATED) && sources.is_rust(last.span()))
}

/// Whether `node` can only be a statement or an item.
pub(super) fn is_no_attribute(node: Node<'_>) -> bool {
    Item::of(node).is_some()
        || node.style().has(Style::TERMINATED)
        || ends_at_its_brace(node)
        || node.head() == Sym::Let
}

/// Whether `template` holds statements, rather than a value or the elements of a list.
/// LES writes both alike, and only a `positional` template is taken to hold statements.
fn has_statements(sources: &Sources<'_>, definition: &Definition<'_>) -> bool {
    let template = definition.template;
    let is_exact = template.style().has(Style::EXACT);
    (is_exact || definition.traits.is_positional && !sources.is_rust(template.span()))
        && match *template.args() {
            [] => false,
            [only] => is_exact && only.style().has(Style::TERMINATED) || Item::of(only).is_some(),
            _ => true,
        }
}

impl<'a> Context<'a> {
    /// `result` as a block, if the template has statements and one expression is wanted for `call`.
    pub(super) fn as_one_expression(
        &mut self,
        definition: &Definition<'a>,
        call: Node<'a>,
        result: Node<'a>,
    ) -> Node<'a> {
        use Position::{Body, Expression};
        if !has_statements(&self.sources, definition)
            || !matches!(self.ancestors.position().settled(call), Expression | Body)
        {
            return result;
        }
        let statements = result.args_of(Sym::Splice).unwrap_or(std::slice::from_ref(&result));
        self.builder()
            .form(Sym::Braces, statements, call.span())
            .with_style(definition.template.style().without(Style::PLACE))
    }

    /// `code` as text, in the syntax that the current call was written in.
    pub(crate) fn in_syntax_of_call(&self, code: Node<'a>) -> String {
        if self.sources.is_rust(self.current.call.span()) {
            (self.setup.show_rust)(
                &self.sources,
                &[code.with_style(code.style().without(Style::PLACE))],
            )
        } else {
            canonical::text(code)
        }
    }

    /// Reports `name!(…)` if only a `define` in Rust's syntax has that name, as far as the file shows.
    #[inline(never)]
    pub(super) fn refuse_call_with_bang(&mut self, call: Node<'a>) {
        let Some((path, name)) = call.args().first().and_then(|&it| Some((it, it.as_id()?))) else {
            return;
        };
        let spelled = self.sources.spelling(path.span());
        let mut own =
            self.scope.overloads(name).map(|it| self.sources.spelling(it.template.span()));
        let is_ours = own.next().is_some_and(|first| {
            self.sources.is_rust(first)
                && [first].into_iter().chain(own).all(|it| !it.contains(spelled))
        });
        let Some(place) = self.sources.locate(path.span()).filter(|_| is_ours) else { return };
        let may_bring_it = |line: &str| {
            let is_import = line.split_whitespace().any(|word| word == "use");
            line.contains("macro_use")
                || is_import && (line.contains(name.as_str()) || line.contains('*'))
                || line
                    .split("macro_rules!")
                    .skip(1)
                    .any(|it| it.trim_start().starts_with(name.as_str()))
        };
        if is_standard(name.as_str()) || place.file_text().split(';').any(may_bring_it) {
            return;
        }
        let bang = path.span().at_end().to(call.parts()[0].span().at_start());
        let error =
            Diagnostic::error(path, format!("`{name}` is a `define`, and its calls take no `!`"));
        let error = error.with_help(format!("write `{name}(…)`"));
        let has_parentheses = call.style().notation() == Style::CALL.notation();
        self.report(if has_parentheses { error.with_edit(bang, "") } else { error });
    }

    /// `result` with the comments of those parts of `call` that the last match has not captured.
    #[inline]
    pub(super) fn with_uncaptured_comments(&self, call: Node<'a>, result: Node<'a>) -> Node<'a> {
        /// What `$_` drops may be large, and its comments may go with it.
        const MOST_NODES: usize = 256;
        let (mut comments, mut left) = (Vec::new(), MOST_NODES);
        push_uncaptured(call, self.matcher.captures().as_slice(), &mut left, &mut comments);
        carry::adopt(self.builder(), result, &comments, Placement::After)
    }
}

fn push_uncaptured<'a>(
    call: Node<'a>,
    captures: &[(Name<'a>, Capture<'a>)],
    left: &mut usize,
    comments: &mut Vec<Comment<'a>>,
) {
    for part in call.parts().iter().filter(|part| part.is_call() || part.is_rich()) {
        let is_captured = captures.iter().any(|(_, capture)| match capture {
            Capture::Run(run) => run.as_ptr_range().contains(&std::ptr::from_ref(part)),
            Capture::One(one) => one.span() == part.span(),
        });
        if *left == 0 {
            return;
        }
        *left -= 1;
        if !is_captured {
            comments.extend(part.comments().iter().filter(|comment| comment.leads()));
            push_uncaptured(*part, captures, left, comments);
            comments.extend(part.comments().iter().filter(|comment| !comment.leads()));
        }
    }
}
