//! The syntax that C and C# share, and its one printer: precedence, layout, comments and `#line`.

mod build;
mod parens;
mod print;
mod rows;
mod text;

pub(crate) use build::Make;
pub(crate) use parens::resembles_a_tuple;
pub(crate) use print::{Printed, print, print_ahead};
pub(crate) use rows::with_row_comments;
pub(crate) use text::{float_digits, is_hidden, quoted};

use les_core::internal::Style;
use les_core::{Comment, Node, Span};

pub(crate) use crate::emit::FileOptions as Options;

/// An expression, or any other stretch of code inside a statement.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Code<'a> {
    pub(crate) shape: Shape<'a>,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Shape<'a> {
    /// A name, a literal, a type or punctuation.
    Word(&'a str),
    /// The user's own text, of several lines.
    Lines(&'a str),
    /// `-x`, and `(T)x`.
    Prefix(&'a str, &'a Code<'a>),
    /// `x++`, `x.field`, and `x` followed by its arguments.
    Suffix(&'a Code<'a>, &'a Code<'a>),
    Infix(&'a str, Precedence, &'a [Code<'a>; 2]),
    /// `test ? then : otherwise`
    Select(&'a [Code<'a>; 3]),
    /// Items between two brackets, on one line or each on its own.
    List(&'a str, &'a [Code<'a>], &'a str),
    /// Parts with nothing between them, which together bind so tightly.
    Row(Precedence, &'a [Code<'a>]),
    /// The body of a lambda.
    Block(&'a [Line<'a>]),
    /// An item of a list, with the comments above and beside it.
    Commented(&'a Code<'a>, &'a [Comment<'a>]),
}

/// How tightly an expression binds, from the loosest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Precedence {
    Assignment,
    Select,
    Coalesce,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Relation,
    Shift,
    Sum,
    Product,
    Prefix,
    Primary,
}

impl Precedence {
    #[inline]
    pub(crate) fn of_infix(operator: &str) -> Option<Self> {
        Some(match operator {
            "*" | "/" | "%" => Self::Product,
            "+" | "-" => Self::Sum,
            "<<" | ">>" => Self::Shift,
            "<" | "<=" | ">" | ">=" | "is" | "as" => Self::Relation,
            "==" | "!=" => Self::Equality,
            "&" => Self::BitAnd,
            "^" => Self::BitXor,
            "|" => Self::BitOr,
            "&&" => Self::And,
            "||" => Self::Or,
            "??" => Self::Coalesce,
            "=" | "+=" | "-=" | "*=" | "/=" | "%=" | "<<=" | ">>=" | "&=" | "|=" | "^=" | "??="
            | "=>" => Self::Assignment,
            _ => return None,
        })
    }
}

/// A statement or a declaration.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Line<'a> {
    /// Code, and the `;` or `,` that ends it.
    Simple(Code<'a>, &'static str),
    /// `head {…} head {…} tail`
    Compound(&'a [Clause<'a>], Option<Code<'a>>),
    /// A function, whose brace has a line of its own in C too.
    Function(Clause<'a>),
    /// `case 1:` or `name:`, which stands to the left of the statements.
    Label(Code<'a>),
    Comment(Comment<'a>),
    /// At most one in a row is printed, and none at either end of a block.
    Blank,
    /// Lines of finished code, which are only indented.
    Verbatim(&'a str),
    Printed(&'a Printed),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Clause<'a> {
    pub(crate) head: Option<Code<'a>>,
    pub(crate) body: &'a [Line<'a>],
}

impl<'a> Code<'a> {
    pub(crate) const fn word(text: &'a str) -> Self {
        Code { shape: Shape::Word(text), span: Span::NONE }
    }

    /// Text of the user's, which may hold line breaks.
    pub(crate) fn raw(text: &'a str) -> Self {
        let shape = if text.contains('\n') { Shape::Lines(text) } else { Shape::Word(text) };
        Code { shape, span: Span::NONE }
    }

    pub(crate) fn at(self, span: Span) -> Self {
        Code { span, ..self }
    }

    pub(crate) fn statement(self) -> Line<'a> {
        Line::Simple(self, ";")
    }

    #[inline]
    fn precedence(&self) -> Precedence {
        match self.shape {
            Shape::Word(text) | Shape::Lines(text) if text.starts_with('-') => Precedence::Prefix,
            Shape::Prefix(..) => Precedence::Prefix,
            Shape::Infix(_, precedence, _) | Shape::Row(precedence, _) => precedence,
            Shape::Select(_) => Precedence::Select,
            _ => Precedence::Primary,
        }
    }
}

impl<'a> From<&'a str> for Code<'a> {
    fn from(text: &'a str) -> Self {
        Code::word(text)
    }
}

/// The blank line and the comments that go above a declaration.
pub(crate) fn comments_above(node: Node<'_>) -> impl Iterator<Item = Line<'_>> {
    let blank = node.style().has(Style::BLANK_BEFORE).then_some(Line::Blank);
    blank
        .into_iter()
        .chain(node.comments().iter().filter(|it| it.leads()).map(|&it| Line::Comment(it)))
}

pub(crate) fn comments_behind(node: Node<'_>) -> impl Iterator<Item = Line<'_>> {
    node.comments().iter().filter(|it| !it.leads()).map(|&it| Line::Comment(it))
}
