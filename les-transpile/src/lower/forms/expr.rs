//! Expressions, and statements that declare nothing.

use les_core::internal::Sym;
use les_core::{Kind, Literal, Name, Node};

use super::{Access, Binding, last_name, present};
use crate::read::rust::standard_macros;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expr<'a> {
    Name(Name<'a>),
    Literal(Literal<'a>),
    /// `a::b`, `::a`, `a!(T)` or `#qualified(T, Trait)`; [`Type`](super::Type) takes it apart.
    Path,
    Unary(UnaryOp, Node<'a>),
    Binary(BinaryOp, Node<'a>, Node<'a>),
    /// `place = value`, or `place += value` with the operator.
    Assign(Option<BinaryOp>, Node<'a>, Node<'a>),
    /// `++place` or `--place`, whose operator is `Add` or `Sub`: the value is the new one.
    PreStep(BinaryOp, Node<'a>),
    /// `place++` or `place--`: the value is the old one.
    PostStep(BinaryOp, Node<'a>),
    /// `&e`, `#refMut(e)`
    Reference(Access, Node<'a>),
    /// `#rawConst(e)`, `#rawMut(e)`
    RawAddress(Access, Node<'a>),
    /// `#cast(e, T)`
    Cast(Node<'a>, Node<'a>),
    /// `'..(a|_, b|_)`, `'..=(a|_, b)`
    Range(Option<Node<'a>>, RangeEnd, Option<Node<'a>>),
    /// `e.name`, `e.0`
    Member(Node<'a>, Node<'a>),
    /// `e[i]`
    Index(Node<'a>, Node<'a>),
    /// `f(args)`, and `(e.field)(args)`
    Call(Node<'a>, &'a [Node<'a>]),
    /// `receiver.method(args)`, where `method` is a name or `name!(T)`.
    MethodCall {
        receiver: Node<'a>,
        method: Node<'a>,
        args: &'a [Node<'a>],
    },
    /// `#try(e)`
    Try(Node<'a>),
    /// `#await(e)`
    Await(Node<'a>),
    Tuple(&'a [Node<'a>]),
    Array(&'a [Node<'a>]),
    /// `#repeat(e, length)`
    Repeat(Node<'a>, Node<'a>),
    /// `#construct(path, fields…)`; each is a [`Field`].
    Construct(Node<'a>, &'a [Node<'a>]),
    Macro(MacroCall<'a>),
    Closure(Closure<'a>),
    Block(&'a [Node<'a>]),
    /// `#unsafe({…})`, `#constBlock({…})`, `#async({…})`, `#async({…}, #move)`, with the keywords.
    KeywordBlock(&'static str, Node<'a>),
    /// `#if(test, then, otherwise?)`. The branches need not be blocks.
    If {
        test: Node<'a>,
        then: Node<'a>,
        otherwise: Option<Node<'a>>,
    },
    /// `#let(_, pattern = e)` inside a condition.
    Let(Binding<'a>),
    /// `#match(e, {arms})`; each is an [`Arm`].
    Match(Node<'a>, &'a [Node<'a>]),
    /// `#while(test, {…})`
    While {
        test: Node<'a>,
        body: Node<'a>,
    },
    /// `#doWhile({…}, test)`
    DoWhile {
        body: Node<'a>,
        test: Node<'a>,
    },
    /// `#loop({…})`
    Loop(Node<'a>),
    /// `#for(#(init…), test|_, #(step…), {…})`
    For {
        init: &'a [Node<'a>],
        test: Option<Node<'a>>,
        step: &'a [Node<'a>],
        body: Node<'a>,
    },
    /// `#forIn(pattern, e, {…})`
    ForIn {
        pattern: Node<'a>,
        sequence: Node<'a>,
        body: Node<'a>,
    },
    /// `#labeled(name, loop or block)`
    Labeled(Node<'a>, Node<'a>),
    /// `#break(label|_, value?)`
    Break {
        label: Option<Node<'a>>,
        value: Option<Node<'a>>,
    },
    /// `#continue(label?)`
    Continue(Option<Node<'a>>),
    /// `#return(value?)`
    Return(Option<Node<'a>>),
    /// `#discard(e)`: `e` gives a value, which a `;` then drops.
    Discard(Node<'a>),
    /// `#value(e)`: `e` ends its block with no `;`.
    Value(Node<'a>),
    /// `#type(T)`, as a macro's argument.
    Type(Node<'a>),
    /// `#pattern(p, guard?)`, as a macro's argument.
    Pattern(Node<'a>, Option<Node<'a>>),
    /// `#spaced(parts…)`, as a macro's argument: expressions and signatures with no separators.
    Spaced(&'a [Node<'a>]),
    /// `#tokens(pieces…)`, in a macro's arguments: raw text, expressions and declarations in a row.
    Tokens(&'a [Node<'a>]),
    /// `#rawText("…")`
    Raw(&'a str),
    Invalid,
}

impl<'a> Expr<'a> {
    #[inline(always)]
    pub(crate) fn of(node: Node<'a>) -> Self {
        let (target, args) = match node.kind() {
            Kind::Id(name) => return Expr::Name(name),
            Kind::Literal(value) => return Expr::Literal(value),
            Kind::Call(call) => (call.target(), call.args()),
        };
        let head = node.head();
        if let &[left, right] = args
            && let Some(op) = BinaryOp::of(head)
        {
            return Expr::Binary(op, left, right);
        }
        Self::of_call(head, target, args, node)
    }

    fn of_call(head: Sym, target: Node<'a>, args: &'a [Node<'a>], node: Node<'a>) -> Self {
        match (head, args) {
            (Sym::ColonColon | Sym::Of | Sym::CoreQualified, _) => Expr::Path,
            (Sym::Sub, &[e]) => Expr::Unary(UnaryOp::Neg, e),
            (Sym::Not, &[e]) => Expr::Unary(UnaryOp::Not, e),
            (Sym::Mul, &[e]) => Expr::Unary(UnaryOp::Deref, e),
            (Sym::Assign, &[place, value]) => Expr::Assign(None, place, value),
            (Sym::PreInc, &[e]) => Expr::PreStep(BinaryOp::Add, e),
            (Sym::PreDec, &[e]) => Expr::PreStep(BinaryOp::Sub, e),
            (Sym::PostInc, &[e]) => Expr::PostStep(BinaryOp::Add, e),
            (Sym::PostDec, &[e]) => Expr::PostStep(BinaryOp::Sub, e),
            (Sym::BitAnd, &[e]) => Expr::Reference(Access::Shared, e),
            (Sym::CoreRefMut, &[e]) => Expr::Reference(Access::Mutable, e),
            (Sym::CoreRawConst, &[e]) => Expr::RawAddress(Access::Shared, e),
            (Sym::CoreRawMut, &[e]) => Expr::RawAddress(Access::Mutable, e),
            (Sym::CoreCast, &[e, ty]) => Expr::Cast(e, ty),
            (Sym::DotDot, &[a, b]) => Expr::Range(present(a), RangeEnd::Excluded, present(b)),
            (Sym::DotDotEq, &[a, b]) => Expr::Range(present(a), RangeEnd::Included, present(b)),
            (Sym::Dot, &[e, member]) => Expr::Member(e, member),
            (Sym::Index, &[e, index]) => Expr::Index(e, index),
            (Sym::CoreTry, &[e]) => Expr::Try(e),
            (Sym::CoreAwait, &[e]) => Expr::Await(e),
            (Sym::Tuple, _) => Expr::Tuple(args),
            (Sym::Array, _) => Expr::Array(args),
            (Sym::CoreRepeat, &[e, length]) => Expr::Repeat(e, length),
            (Sym::CoreConstruct, [path, fields @ ..]) => Expr::Construct(*path, fields),
            (Sym::CoreMacro, &[path, body]) => Expr::Macro(MacroCall { path, body }),
            (Sym::CoreClosure, [params, result, body, modifiers @ ..]) => Expr::Closure(Closure {
                params: params.args(),
                result: present(*result),
                body: *body,
                modifiers,
            }),
            (Sym::Braces, _) => Expr::Block(args),
            (Sym::CoreUnsafe, &[block]) => Expr::KeywordBlock("unsafe", block),
            (Sym::CoreConstBlock, &[block]) => Expr::KeywordBlock("const", block),
            (Sym::CoreAsync, &[block]) => Expr::KeywordBlock("async", block),
            (Sym::CoreAsync, &[block, _]) => Expr::KeywordBlock("async move", block),
            (Sym::CoreIf, &[test, then]) => Expr::If { test, then, otherwise: None },
            (Sym::CoreIf, &[test, then, other]) => Expr::If { test, then, otherwise: Some(other) },
            (Sym::CoreLet, _) => Binding::of(node).map_or(Expr::Invalid, Expr::Let),
            (Sym::CoreMatch, &[subject, arms]) => Expr::Match(subject, arms.args()),
            (Sym::CoreWhile, &[test, body]) => Expr::While { test, body },
            (Sym::CoreDoWhile, &[body, test]) => Expr::DoWhile { body, test },
            (Sym::CoreLoop, &[body]) => Expr::Loop(body),
            (Sym::CoreFor, &[init, test, step, body]) => {
                Expr::For { init: init.args(), test: present(test), step: step.args(), body }
            }
            (Sym::CoreForIn, &[pattern, sequence, body]) => Expr::ForIn { pattern, sequence, body },
            (Sym::CoreLabeled, &[label, body]) => Expr::Labeled(label, body),
            (Sym::CoreBreak, [label, value @ ..]) => {
                Expr::Break { label: present(*label), value: value.first().copied() }
            }
            (Sym::CoreContinue, _) => Expr::Continue(args.first().copied()),
            (Sym::CoreReturn, _) => Expr::Return(args.first().copied()),
            (Sym::CoreDiscard, &[e]) => Expr::Discard(e),
            (Sym::CoreValue, &[e]) => Expr::Value(e),
            (Sym::CoreType, &[ty]) => Expr::Type(ty),
            (Sym::CoreSpaced, _) => Expr::Spaced(args),
            (Sym::CoreTokens, _) => Expr::Tokens(args),
            (Sym::CorePattern, [pattern, guard @ ..]) => {
                Expr::Pattern(*pattern, guard.first().copied())
            }
            (Sym::RawText, &[text]) => text.as_str().map_or(Expr::Invalid, Expr::Raw),
            _ => match (BinaryOp::of_assignment(head), args, target.args_of(Sym::Dot)) {
                (Some(op), &[place, value], _) => Expr::Assign(Some(op), place, value),
                (_, _, Some(&[receiver, method])) if !target.in_parens() => {
                    Expr::MethodCall { receiver, method, args }
                }
                _ if head.as_str().starts_with(['#', '\'']) => Expr::Invalid,
                _ => Expr::Call(target, args),
            },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum UnaryOp {
    Neg,
    Not,
    Deref,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RangeEnd {
    Excluded,
    Included,
}

macro_rules! binary_ops {
    ($($op:ident $text:literal $($assignment:ident)?,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum BinaryOp {
            $($op,)*
        }

        impl BinaryOp {
            #[inline]
            pub(crate) fn of(head: Sym) -> Option<Self> {
                match head {
                    $(Sym::$op => Some(Self::$op),)*
                    _ => None,
                }
            }

            /// The operator inside `+=` and its like.
            #[inline]
            pub(crate) fn of_assignment(head: Sym) -> Option<Self> {
                match head {
                    $($(Sym::$assignment => Some(Self::$op),)?)*
                    _ => None,
                }
            }

            /// The spelling, which Rust, C and C# share.
            #[inline]
            pub(crate) fn text(self) -> &'static str {
                match self {
                    $(Self::$op => $text,)*
                }
            }
        }
    };
}

binary_ops! {
    Add "+" AddAssign,
    Sub "-" SubAssign,
    Mul "*" MulAssign,
    Div "/" DivAssign,
    Rem "%" RemAssign,
    Shl "<<" ShlAssign,
    Shr ">>" ShrAssign,
    BitAnd "&" BitAndAssign,
    BitOr "|" BitOrAssign,
    BitXor "^" BitXorAssign,
    AndAnd "&&",
    OrOr "||",
    Eq "==",
    Ne "!=",
    Lt "<",
    Le "<=",
    Gt ">",
    Ge ">=",
}

impl BinaryOp {
    pub(crate) fn compares(self) -> bool {
        matches!(self, Self::Eq | Self::Ne | Self::Lt | Self::Le | Self::Gt | Self::Ge)
    }
}

/// `#macro(path, body)`. The body is a tuple, an array, a `#repeat` or a block: it gives the brackets.
#[derive(Clone, Copy, Debug)]
pub(crate) struct MacroCall<'a> {
    pub(crate) path: Node<'a>,
    pub(crate) body: Node<'a>,
}

impl<'a> MacroCall<'a> {
    /// The macro's own name, without its module.
    pub(crate) fn name(self) -> &'a str {
        last_name(self.path).map_or("", Name::as_str)
    }

    pub(crate) fn args(self) -> &'a [Node<'a>] {
        self.body.args()
    }

    /// How many arguments stand before the format string, for the standard macros that take one.
    pub(crate) fn format_position(self) -> Option<usize> {
        standard_macros::format_position(self.name())
    }

    /// Whether this is a standard macro whose type is `()`, or that never returns.
    pub(crate) fn is_unit(self) -> bool {
        let makes_value = matches!(self.name(), "format" | "format_args" | "write" | "writeln");
        self.format_position().is_some() && !makes_value
    }

    /// Whether this is a standard macro that treats its arguments as ordinary expressions.
    pub(crate) fn is_standard(self) -> bool {
        standard_macros::is_standard(self.name())
    }
}

/// `#closure(#(params…), result|_, body, modifiers…)`. Each parameter is a [`Binding`].
#[derive(Clone, Copy, Debug)]
pub(crate) struct Closure<'a> {
    pub(crate) params: &'a [Node<'a>],
    pub(crate) result: Option<Node<'a>>,
    pub(crate) body: Node<'a>,
    /// The identifiers `async` and `move`.
    pub(crate) modifiers: &'a [Node<'a>],
}

/// `#arm(pattern, guard|_, body)`
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arm<'a> {
    pub(crate) pattern: Node<'a>,
    pub(crate) guard: Option<Node<'a>>,
    pub(crate) body: Node<'a>,
}

impl<'a> Arm<'a> {
    pub(crate) fn of(node: Node<'a>) -> Option<Self> {
        match node.args_of(Sym::CoreArm)? {
            &[pattern, guard, body] => Some(Arm { pattern, guard: present(guard), body }),
            _ => None,
        }
    }
}

/// One item of a struct literal or a struct pattern.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Field<'a> {
    /// `name: value`
    Named(Node<'a>, Node<'a>),
    /// `'..(_, base|_)`
    Rest(Option<Node<'a>>),
}

impl<'a> Field<'a> {
    pub(crate) fn of(node: Node<'a>) -> Option<Self> {
        match (node.head(), node.args()) {
            (Sym::Colon, &[name, value]) => Some(Field::Named(name, value)),
            (Sym::DotDot, &[_, base]) => Some(Field::Rest(present(base))),
            _ => None,
        }
    }
}
