//! Where a node stands. The same tree means different things as a value, a type and a pattern.
//!
//! A walk starts with [`Position::Statement`], and asks [`Position::parts`] at each call.

use les_core::internal::{Sym, deep};
use les_core::{Name, Node};

use super::declaration::{DoubleColon, has_double_colon, needs_no_type};
use super::{callee, grammar};

/// A place in a program. Some take several kinds of node, and [`Position::settled`] tells which.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Position {
    /// In a file or a block: a statement, an item or a member of an `impl`.
    Statement,
    Expression,
    /// An expression that sees what the parts before it bind, as a closure's body and a guard do.
    Body,
    /// A type or a bound.
    Type,
    Pattern,
    /// What stands before `::` or generic arguments, or names a struct.
    Path,
    /// A name that is being declared and is no variable, with any generic parameters.
    Name,
    /// The name of a field or a method.
    Member,
    /// What stands behind `::`.
    Segment,
    Label,
    /// An operator, a word of the prelude, or the name of a Rust macro.
    Word,
    /// An attribute, or a part of one.
    Attribute,
    /// A part of a `use`.
    Import,
    /// A part of something that has no meaning where it stands.
    Unknown,

    /// What a call calls.
    Callee,
    /// `a.f` in `a.f(x)`.
    Method,
    /// Behind `break`: a label if there is one of that name, and else a value.
    Jump,
    /// In a struct's literal: `x: value`, `:x` or `..base`.
    FieldValue,
    /// In the pattern of a struct or a tuple struct.
    FieldPattern,
    /// `a : b` behind a `?` or in an array.
    Pair,
    /// `T` or `T: length` in an array's type.
    Element,
    /// A type, a constant, `Item = T` or `T: Bound`.
    GenericArgument,
    Arm,
    /// A pattern, or `when(pattern, guard)`.
    Guarded,
    Variant,
    /// The braces around arms, variants or fields.
    Arms,
    Variants,
    Fields,
    /// What stands before a closure's `=>`.
    Parameters,
    /// The brackets behind `for`, and the first part of those.
    LoopHeader,
    LoopStart,
    /// `a && b` in `if (let p = a && b)`.
    Tests,
    /// `name(parameters)` of a function.
    Head,
    /// `subject: T = value`, with any of its parts.
    Declaration(Declares),
    /// A part of a declaration that starts with `subject::`.
    Typed(Declares),
    /// What stands behind the `:` or `->` of a declaration: `T`, `T = value` or `R => body`.
    Annotation(Declares),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Declares {
    /// By `var` or `:=`.
    Variable,
    /// By `x: T` alone, which in data is a key and its value.
    Bare,
    /// By `let`, or as a closure's parameter.
    Let,
    /// By `let` in a condition.
    Condition,
    Parameter,
    /// A constant or a field.
    Member,
    /// An alias, a trait or a generic parameter.
    Type,
    Function,
}

impl Declares {
    pub(super) fn colons(self) -> DoubleColon {
        match self {
            Declares::Let | Declares::Condition | Declares::Type => DoubleColon::Path,
            _ => DoubleColon::Type,
        }
    }

    pub(super) fn subject(self) -> Position {
        match self {
            Declares::Member | Declares::Type => Position::Name,
            Declares::Function => Position::Head,
            _ => Position::Pattern,
        }
    }

    pub(super) fn value(self) -> Position {
        match self {
            Declares::Type => Position::GenericArgument,
            Declares::Condition => Position::Tests,
            _ => Position::Expression,
        }
    }
}

/// The positions of a call's target and arguments.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Parts([Position; 6]);

impl Parts {
    pub(crate) const UNKNOWN: Parts = Parts([Position::Unknown; 6]);

    /// The last of `positions` holds for all further parts.
    #[inline]
    pub(super) fn new<const N: usize>(positions: [Position; N]) -> Option<Parts> {
        Some(Parts(std::array::from_fn(|index| positions[index.min(N - 1)])))
    }

    /// The position of the part with this index. The target has the index 0.
    #[inline]
    pub(crate) fn at(self, index: usize) -> Position {
        self.0[index.min(self.0.len() - 1)]
    }
}

impl Position {
    /// The positions of the parts of `call`, which stands here. Its attributes are at
    /// [`Position::Attribute`].
    #[inline]
    pub(crate) fn parts(self, call: Node<'_>) -> Parts {
        grammar::parts(self.settled(call), call).unwrap_or(Parts::UNKNOWN)
    }

    /// What `node` is if it stands here: a [`Position::Declaration`] with no type and no value is just
    /// a pattern, and so on.
    pub(crate) fn settled(self, node: Node<'_>) -> Position {
        use Position::*;
        match (self, node.head(), node.args().len()) {
            (Callee, Sym::Dot, 2) if !node.in_parens() => Method,
            (Callee, Sym::Of, _) => Path,
            (Jump, ..) if node.as_id().is_some_and(|name| name.is_lifetime()) => Label,
            (FieldValue | FieldPattern, Sym::Colon, 1 | 2) => self,
            (Pair | Element, Sym::Colon, 2) if !node.in_parens() => self,
            (Tests, Sym::AndAnd, 2) if !node.in_parens() => self,
            (LoopHeader, Sym::Tuple | Sym::In | Sym::InOperator, _) => self,
            (LoopStart, Sym::Tuple | Sym::Braces | Sym::Hash, _) => self,
            (LoopStart, ..) => Statement,
            (Callee | Jump | FieldValue | Pair | Tests | LoopHeader, ..) => Expression,
            (Guarded, Sym::When, 2) => self,
            (FieldPattern | Guarded, ..) => Pattern,
            (GenericArgument, Sym::Assign | Sym::Colon, 2) => self,
            (GenericArgument, Sym::Braces, _) | (GenericArgument, Sym::Sub, 1) => Expression,
            (GenericArgument, ..) if node.as_literal().is_some() => Expression,
            (GenericArgument | Element, ..) => Type,
            (Variant, ..) if !node.is_call() || node.head() == Sym::Of => Name,
            (Parameters, Sym::Tuple, _) => self,
            (Parameters, ..) => Declaration(Declares::Let).settled(node),
            (Declaration(declares), ..) => settle_declaration(declares, node),
            (Annotation(Declares::Bare), ..) => Unknown,
            (Annotation(Declares::Function), Sym::Lambda | Sym::Arrow, 2) => self,
            (Annotation(declares), Sym::Assign, 2) if declares != Declares::Function => self,
            (Annotation(_), ..) => Type,
            _ => self,
        }
    }

    /// Whether `node`, standing here, declares a variable. A name with a capital is a constant.
    pub(crate) fn binds(self, node: Node<'_>) -> bool {
        node.as_id().is_some_and(can_be_variable) && self.settled(node) == Position::Pattern
    }

    /// False for a function's parameter that lacks its type.
    pub(crate) fn is_filled_by(self, node: Node<'_>) -> bool {
        self != Position::Declaration(Declares::Parameter)
            || self.settled(node) != Position::Pattern
            || needs_no_type(node)
    }

    /// Whether any tree is taken here, as far as we can tell without lowering it.
    pub(crate) fn takes_anything(self) -> bool {
        use Position::*;
        matches!(self, Statement | Expression | Body | Callee | Method | Jump | FieldValue | Pair)
            || matches!(self, Tests | LoopHeader | LoopStart | Word | Unknown)
    }

    /// Whether `node` has a shape that can stand here. Parts for which `may_change` holds are taken
    /// on trust.
    pub(crate) fn takes<'a>(
        self,
        node: Node<'a>,
        may_change: &(impl Fn(Node<'a>) -> bool + Sync),
    ) -> bool {
        if self.takes_anything() || may_change(node) {
            return true;
        }
        let position = self.settled(node);
        if let Some(several) = node.args_of(Sym::Splice) {
            // A macro may give a header together with what follows it.
            let follows = |index, item: Node<'_>| {
                index > 0 && (item.head() == Sym::Braces || item.as_id().is_some())
            };
            let mut items = several.iter().enumerate();
            return items.all(|(index, &item)| {
                follows(index, item) || deep(|| self.takes(item, may_change))
            });
        }
        if position.takes_anything() || node.sym() == Sym::Missing || is_beyond_us(node) {
            return true;
        }
        if position == Position::Attribute {
            return grammar::is_attribute(node);
        }
        if !self.is_filled_by(node) {
            return false;
        }
        if !node.is_call() {
            return grammar::takes_leaf(position, node);
        }
        let Some(parts) = grammar::parts(position, node) else { return false };
        let mut each = node.parts().iter().enumerate();
        deep(|| each.all(|(index, &part)| parts.at(index).takes(part, may_change)))
    }
}

fn settle_declaration(declares: Declares, node: Node<'_>) -> Position {
    let is_typed = |node: Node<'_>| {
        matches!(node.args_of(Sym::Colon), Some([_, _]))
            || declares.colons() == DoubleColon::Type && has_double_colon(node)
    };
    let is_whole = match (node.head(), node.args(), declares) {
        (Sym::Assign | Sym::Colon, [_, _], _) | (Sym::CoreVar, [_, ..], _) => true,
        (Sym::Lambda, [_, _], Declares::Function) | (Sym::Const, [_], Declares::Type) => true,
        (Sym::Mut, &[inner], _) => is_typed(inner),
        _ if is_typed(node) => return Position::Typed(declares),
        (Sym::Arrow, [_, _], Declares::Function) => true,
        // LES reads `@'a: @'b` as a call of `@'a:`.
        (_, [_], Declares::Type) if callee(node).is_some_and(|name| name.is_lifetime()) => {
            return Position::Type;
        }
        _ => false,
    };
    if is_whole { Position::Declaration(declares) } else { declares.subject() }
}

/// Raw text, a `$name` and any other `#` form may stand for anything.
fn is_beyond_us(node: Node<'_>) -> bool {
    node.head() == Sym::Dollar || callee(node).is_some_and(|name| name.is_special())
}

pub(crate) fn can_be_variable(name: Name<'_>) -> bool {
    let is_word = matches!(name.sym(), Sym::Underscore | Sym::True | Sym::False | Sym::SelfValue);
    !is_word
        && name
            .unescaped()
            .starts_with(|c: char| c.is_alphabetic() && !c.is_uppercase() || c == '_')
}
