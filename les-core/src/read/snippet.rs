//! Small pieces of LESv2 that a program holds as strings: patterns and templates.

use crate::stack::deep;
use crate::tree::Map;
use crate::{Builder, Diagnostic, Limits, Node, Sources, Span, Syntax};

impl<'a> Builder<'a> {
    /// The tree of one LESv2 expression or statement. Its nodes have no spans.
    ///
    /// ```
    /// let arena = les_core::Arena::new();
    /// let pattern = arena.builder().parse("square($x)")?;
    /// assert!(pattern.calls("square"));
    /// # Ok::<(), les_core::Diagnostic>(())
    /// ```
    ///
    /// # Errors
    /// The first fault in `text`, or that it does not hold exactly one statement.
    pub fn parse(&self, text: &str) -> Result<Node<'a>, Diagnostic> {
        match self.parse_all(text)?[..] {
            [tree] => Ok(tree),
            ref trees => {
                let message = format!("expected one statement, found {}", trees.len());
                Err(Diagnostic::error(Span::NONE, message))
            }
        }
    }

    /// The trees of any number of LESv2 statements. Their nodes have no spans.
    ///
    /// # Errors
    /// The first fault in `text`, with its line and column in the message.
    pub fn parse_all(&self, text: &str) -> Result<Vec<Node<'a>>, Diagnostic> {
        self.parse_snippet(text, |_, node| node)
    }

    /// [`Builder::parse_all`], where `prepare` sees each node while it still has its span.
    pub(crate) fn parse_snippet(
        &self,
        text: &str,
        prepare: Prepare<'a>,
    ) -> Result<Vec<Node<'a>>, Diagnostic> {
        let mut sources = Sources::new();
        let source = sources.add("", self.alloc_str(text))?;
        let parsed = super::parse(self.arena(), source, Syntax::Les2, &Limits::default());
        if let Some(fault) = parsed.diagnostics().first() {
            return Err(without_span(fault, &sources));
        }
        let mut pass = WithoutSpans { builder: self.arena().builder(), prepare };
        Ok(parsed.trees().iter().map(|&tree| pass.node(tree)).collect())
    }
}

fn without_span(fault: &Diagnostic, sources: &Sources<'_>) -> Diagnostic {
    let place = sources.locate(fault.span());
    let place = place.map(|at| format!(" (line {}, column {})", at.line(), at.column()));
    let plain =
        Diagnostic::error(Span::NONE, [fault.message(), &place.unwrap_or_default()].concat());
    fault.help().into_iter().fold(plain, Diagnostic::with_help)
}

/// A snippet's offsets would otherwise point into whichever file a run adds first.
struct WithoutSpans<'a> {
    builder: Builder<'a>,
    prepare: Prepare<'a>,
}

type Prepare<'a> = fn(&Builder<'a>, Node<'a>) -> Node<'a>;

impl<'a> Map<'a> for WithoutSpans<'a> {
    fn builder(&self) -> &Builder<'a> {
        &self.builder
    }
}

impl<'a> WithoutSpans<'a> {
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        deep(|| {
            let node = self.map_attrs((self.prepare)(&self.builder, node), Self::node);
            self.map_parts(node, |this, _, part| this.node(part)).with_span(Span::NONE)
        })
    }
}
