//! Writes plain Rust as the trees that the reader would give.

use les_core::internal::{Style, Sym};
use les_core::{Builder, Node, Span};

/// Every node that it makes is at `span`.
#[derive(Clone, Copy)]
pub(super) struct Plain<'a, 'b> {
    pub(super) builder: &'b Builder<'a>,
    pub(super) span: Span,
}

pub(super) const BLOCK: Style = Style::OPERATOR.and(Style::SEMICOLONS).and(Style::EXACT);

/// `node` without its layout in a list.
pub(super) fn unplaced(node: Node<'_>) -> Node<'_> {
    node.with_style(node.style().without(Style::PLACE))
}

pub(super) fn ended(statement: Node<'_>) -> Node<'_> {
    statement.add_style(Style::TERMINATED)
}

impl<'a> Plain<'a, '_> {
    pub(super) fn id(self, name: &str) -> Node<'a> {
        self.builder.id(name).with_span(self.span)
    }

    pub(super) fn number(self, value: usize) -> Node<'a> {
        self.builder.int(value as i128).with_span(self.span)
    }

    pub(super) fn operation(self, operator: Sym, operands: &[Node<'a>]) -> Node<'a> {
        self.builder.form(operator, operands, self.span).with_style(Style::OPERATOR)
    }

    pub(super) fn phrase(self, word: Sym, parts: &[Node<'a>]) -> Node<'a> {
        self.builder.form(word, parts, self.span).with_style(Style::SUPER)
    }

    pub(super) fn call(self, target: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        self.builder.call(target, args).with_span(self.span).with_style(Style::CALL)
    }

    pub(super) fn block(self, statements: &[Node<'a>]) -> Node<'a> {
        self.builder.form(Sym::Braces, statements, self.span).with_style(BLOCK)
    }

    pub(super) fn tuple(self, items: &[Node<'a>]) -> Node<'a> {
        self.operation(Sym::Tuple, items).add_style(Style::SEMICOLONS)
    }

    /// `a::b`, or `::a::b`.
    pub(super) fn path(self, text: &str) -> Node<'a> {
        let mut names = text.trim_start_matches("::").split("::").map(|name| self.id(name));
        let first = names.next().unwrap_or(Sym::Missing.at(self.span));
        let first =
            if text.starts_with("::") { self.operation(Sym::ColonColon, &[first]) } else { first };
        names.fold(first, |left, name| self.operation(Sym::ColonColon, &[left, name]))
    }

    /// `path<args>`, or the path alone.
    pub(super) fn generic(self, path: Node<'a>, args: &[Node<'a>]) -> Node<'a> {
        if args.is_empty() {
            return path;
        }
        let of = Sym::Of.at(self.span).add_style(Style::GENERICS);
        self.call(of, &[&[path], args].concat()).with_style(Style::OPERATOR)
    }

    /// A call of a function of the library's module `template`.
    pub(super) fn host(self, function: &str, args: &[Node<'a>]) -> Node<'a> {
        self.call(self.path(&format!("::std::template::{function}")), args)
    }

    pub(super) fn reference(self, place: Node<'a>) -> Node<'a> {
        self.operation(Sym::BitAnd, &[unplaced(place)])
    }

    /// `Code`, or `Vec<Code>` for a run.
    pub(super) fn code_type(self, is_run: bool) -> Node<'a> {
        let code = self.path("::std::code::Code");
        if is_run { self.generic(self.path("::std::vec::Vec"), &[code]) } else { code }
    }

    /// `let pattern = value`
    pub(super) fn bind(self, pattern: Node<'a>, value: Node<'a>) -> Node<'a> {
        self.phrase(Sym::Let, &[self.operation(Sym::Assign, &[pattern, value])])
    }

    /// `Path { name: value, … }`
    pub(super) fn structure(self, path: Node<'a>, fields: &[[Node<'a>; 2]]) -> Node<'a> {
        let fields: Vec<_> = fields.iter().map(|pair| self.operation(Sym::Colon, pair)).collect();
        if fields.is_empty() {
            return self.call(Sym::CoreConstruct.at(self.span), &[path]);
        }
        self.call(path, &fields)
    }
}
