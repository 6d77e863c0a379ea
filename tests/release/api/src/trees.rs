//! `les-core` with no feature.

use std::borrow::Cow;
use std::convert::identity;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

use les_core::{
    Arena, Builder, Call, Capture, Captures, Comment, DecodeError, Diagnostic, Edit, Expansion,
    Kind, Label, Limit, Limits, Literal, Location, Name, Node, Parsed, Pattern, Placement,
    Severity, Source, Sources, Span, Syntax, ToNode,
};

use crate::Plain;

implements! { Arena: Plain + Debug + Default }
functions! { Arena:
    fn new() -> Arena;
    fn builder(this: &Arena) -> Builder<'_>;
}

implements! { ['a] Builder<'a>: Send + Unpin + Debug }
functions! { Builder:
    fn parse['a](this: &Builder<'a>, text: &str) -> Result<Node<'a>, Diagnostic>;
    fn parse_all['a](this: &Builder<'a>, text: &str) -> Result<Vec<Node<'a>>, Diagnostic>;
    fn name['a](this: &Builder<'a>, text: &str) -> Name<'a>;
    fn id['a](this: &Builder<'a>, name: &str) -> Node<'a>;
    fn str['a](this: &Builder<'a>, text: &str) -> Node<'a>;
    fn int['a](this: &Builder<'a>, value: i128) -> Node<'a>;
    fn literal['a](this: &Builder<'a>, value: Literal<'a>) -> Node<'a>;
    fn call['a](this: &Builder<'a>, target: Node<'a>, args: &[Node<'a>]) -> Node<'a>;
    fn with_args['a](this: &Builder<'a>, call: Node<'a>, args: &[Node<'a>]) -> Node<'a>;
    fn with_attrs['a](this: &Builder<'a>, node: Node<'a>, attrs: &[Node<'a>]) -> Node<'a>;
    fn with_comments['a](this: &Builder<'a>, node: Node<'a>, comments: &[Comment<'a>]) -> Node<'a>;
    fn alloc_str['a](this: &Builder<'a>, text: &str) -> &'a str;
    fn alloc_bytes['a](this: &Builder<'a>, bytes: &[u8]) -> &'a [u8];
}

implements! { ['a] Call<'a>: Plain + Clone + Copy + Debug }
functions! { Call:
    fn target['a](this: Call<'a>) -> Node<'a>;
    fn args['a](this: Call<'a>) -> &'a [Node<'a>];
}

fn variants_of_capture<'a>(value: Capture<'a>) -> Capture<'a> {
    match value {
        Capture::One(it) => Capture::One(identity::<Node<'a>>(it)),
        Capture::Run(it) => Capture::Run(identity::<&'a [Node<'a>]>(it)),
    }
}
implements! { ['a] Capture<'a>: Plain + Clone + Copy + Debug + PartialEq + Eq }
functions! { Capture:
    fn nodes['s, 'a](this: &'s Capture<'a>) -> &'s [Node<'a>];
}

implements! { ['a] Captures<'a>: Plain + Clone + Debug + Default + PartialEq + Eq }
functions! { Captures:
    fn get['a](this: &Captures<'a>, name: &str) -> Option<Capture<'a>>;
    fn node['a](this: &Captures<'a>, name: &str) -> Option<Node<'a>>;
    fn run['a](this: &Captures<'a>, name: &str) -> Option<&'a [Node<'a>]>;
    fn insert['a](this: &mut Captures<'a>, name: Name<'a>, capture: Capture<'a>);
    fn iter['s, 'a](this: &'s Captures<'a>) -> impl Iterator<Item = (Name<'a>, Capture<'a>)> + 's;
}

implements! { ['a] Comment<'a>: Plain + Clone + Copy + Debug + PartialEq + Eq }
functions! { Comment:
    fn line['a](text: &'a str, placement: Placement) -> Comment<'a>;
    fn block['a](text: &'a str, placement: Placement) -> Comment<'a>;
    fn text['a](this: Comment<'a>) -> &'a str;
    fn placement['a](this: Comment<'a>) -> Placement;
    fn is_block['a](this: Comment<'a>) -> bool;
}

implements! { DecodeError: Plain + Clone + Debug + Display + std::error::Error }
functions! { DecodeError:
    fn lossy_text(this: &DecodeError) -> &str;
    fn diagnostic(this: &DecodeError, source: Source<'_>) -> Diagnostic;
}

implements! { Diagnostic: Plain + Clone + Debug + PartialEq + Eq + Display + std::error::Error }
functions! { Diagnostic:
    fn error(at: impl Into<Span>, message: impl Into<String>) -> Diagnostic;
    fn warning(at: impl Into<Span>, message: impl Into<String>) -> Diagnostic;
    fn with_label(this: Diagnostic, at: impl Into<Span>, message: impl Into<String>) -> Diagnostic;
    fn with_note(this: Diagnostic, note: impl Into<String>) -> Diagnostic;
    fn with_help(this: Diagnostic, help: impl Into<String>) -> Diagnostic;
    fn with_edit(this: Diagnostic, at: impl Into<Span>, text: impl Into<String>) -> Diagnostic;
    fn with_wrap(this: Diagnostic, at: impl Into<Span>, before: &str, after: &str) -> Diagnostic;
    fn severity(this: &Diagnostic) -> Severity;
    fn is_error(this: &Diagnostic) -> bool;
    fn span(this: &Diagnostic) -> Span;
    fn message(this: &Diagnostic) -> &str;
    fn labels(this: &Diagnostic) -> &[Label];
    fn notes(this: &Diagnostic) -> &[String];
    fn help(this: &Diagnostic) -> Option<&str>;
    fn edits(this: &Diagnostic) -> &[Edit];
}

implements! { Edit: Plain + Clone + Debug + PartialEq + Eq }
functions! { Edit:
    fn span(this: &Edit) -> Span;
    fn text(this: &Edit) -> &str;
}

implements! { ['s] Expansion<'s>: Plain + Clone + Copy + Debug }
functions! { Expansion:
    fn name['s](this: Expansion<'s>) -> &'s str;
    fn call['s](this: Expansion<'s>) -> Span;
}

fn variants_of_kind<'a>(value: Kind<'a>) -> Kind<'a> {
    match value {
        Kind::Id(it) => Kind::Id(identity::<Name<'a>>(it)),
        Kind::Literal(it) => Kind::Literal(identity::<Literal<'a>>(it)),
        Kind::Call(it) => Kind::Call(identity::<Call<'a>>(it)),
    }
}
implements! { ['a] Kind<'a>: Plain + Clone + Copy + Debug }

implements! { Label: Plain + Clone + Debug + PartialEq + Eq }
functions! { Label:
    fn span(this: &Label) -> Span;
    fn message(this: &Label) -> &str;
}

const _: &[Limit] = &[
    Limit::FileSize,
    Limit::Nesting,
    Limit::ExpansionDepth,
    Limit::ExpansionSize,
    Limit::RangeLength,
    Limit::Digits,
    Limit::Messages,
];
const _: &[Limit] = Limit::ALL;
implements! { Limit: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash }
functions! { Limit:
    fn name(this: Limit) -> &'static str;
}

implements! { Limits: Plain + Clone + Debug + PartialEq + Eq + Default }
functions! { Limits:
    fn get(this: &Limits, limit: Limit) -> usize;
    fn with(this: Limits, limit: Limit, value: usize) -> Limits;
}

fn variants_of_literal<'a>(value: Literal<'a>) -> Literal<'a> {
    match value {
        Literal::I32(it) => Literal::I32(identity::<i32>(it)),
        Literal::U32(it) => Literal::U32(identity::<u32>(it)),
        Literal::I64(it) => Literal::I64(identity::<i64>(it)),
        Literal::U64(it) => Literal::U64(identity::<u64>(it)),
        Literal::BigInt(it) => Literal::BigInt(identity::<&'a str>(it)),
        Literal::F32(it) => Literal::F32(identity::<f32>(it)),
        Literal::F64(it) => Literal::F64(identity::<f64>(it)),
        Literal::Str(it) => Literal::Str(identity::<&'a str>(it)),
        Literal::Char(it) => Literal::Char(identity::<char>(it)),
        Literal::Symbol(it) => Literal::Symbol(identity::<&'a str>(it)),
        Literal::Bytes(it) => Literal::Bytes(identity::<&'a [u8]>(it)),
        Literal::Bool(it) => Literal::Bool(identity::<bool>(it)),
        Literal::Null => Literal::Null,
        Literal::Void => Literal::Void,
        Literal::Tokens(it) => Literal::Tokens(identity::<&'a str>(it)),
        Literal::Custom { text, marker } => Literal::Custom {
            text: identity::<&'a str>(text),
            marker: identity::<Name<'a>>(marker),
        },
        other => other,
    }
}
implements! { ['a] Literal<'a>: Plain + ToNode<'a> + Clone + Copy + Debug + PartialEq + Eq }
functions! { Literal:
    fn as_integer(this: Literal<'_>) -> Option<i128>;
}

implements! { ['s] Location<'s>: Plain + Clone + Copy + Display + Debug }
functions! { Location:
    fn file_name['s](this: Location<'s>) -> &'s str;
    fn file_text['s](this: Location<'s>) -> &'s str;
    fn bytes['s](this: Location<'s>) -> Range<usize>;
    fn text['s](this: Location<'s>) -> &'s str;
    fn line['s](this: Location<'s>) -> usize;
    fn column['s](this: Location<'s>) -> usize;
}

implements! { ['a] Name<'a>: Plain + ToNode<'a> + Clone + Copy + PartialEq + Eq + PartialEq<&'a str> + Hash + Display + Debug }
functions! { Name:
    fn as_str['a](this: Name<'a>) -> &'a str;
}

implements! { ['a] Node<'a>: Plain + Display + ToNode<'a> + PartialEq + Eq + Debug + Clone + Copy }
functions! { Node:
    const fn from_name['a](name: Name<'a>) -> Node<'a>;
    fn kind['a](this: Node<'a>) -> Kind<'a>;
    fn as_id['a](this: Node<'a>) -> Option<Name<'a>>;
    fn as_literal['a](this: Node<'a>) -> Option<Literal<'a>>;
    fn as_str['a](this: Node<'a>) -> Option<&'a str>;
    fn as_integer['a](this: Node<'a>) -> Option<i128>;
    fn is_call['a](this: Node<'a>) -> bool;
    fn calls['a](this: Node<'a>, name: &str) -> bool;
    fn target['a](this: Node<'a>) -> Option<Node<'a>>;
    fn args['a](this: Node<'a>) -> &'a [Node<'a>];
    fn attrs['a](this: Node<'a>) -> &'a [Node<'a>];
    fn comments['a](this: Node<'a>) -> &'a [Comment<'a>];
    const fn span['a](this: Node<'a>) -> Span;
    const fn with_span['a](this: Node<'a>, span: Span) -> Node<'a>;
    fn bare['a](this: Node<'a>) -> Node<'a>;
}

implements! { ['a] Parsed<'a>: Plain + Clone + Debug }
functions! { Parsed:
    fn trees['s, 'a](this: &'s Parsed<'a>) -> &'s [Node<'a>];
    fn diagnostics['s, 'a](this: &'s Parsed<'a>) -> &'s [Diagnostic];
    fn into_parts['a](this: Parsed<'a>) -> (Vec<Node<'a>>, Vec<Diagnostic>);
}

implements! { ['a] Pattern<'a>: Plain + Clone + Debug }
functions! { Pattern:
    fn new['a](builder: &Builder<'a>, tree: Node<'a>) -> Pattern<'a>;
    fn matches['a](this: &Pattern<'a>, builder: &Builder<'a>, node: Node<'a>) -> Option<Captures<'a>>;
    fn variables['s, 'a](this: &'s Pattern<'a>) -> &'s [Name<'a>];
}

const _: &[Placement] =
    &[Placement::Above, Placement::Before, Placement::After, Placement::Below, Placement::Inside];
implements! { Placement: Plain + Clone + Copy + Debug + PartialEq + Eq }

const _: &[Severity] = &[Severity::Warning, Severity::Error];
implements! { Severity: Plain + Clone + Copy + Debug + PartialEq + Eq + Hash + Display }

implements! { ['a] Source<'a>: Plain + Clone + Copy + Debug }
functions! { Source:
    fn name['a](this: Source<'a>) -> &'a str;
    fn text['a](this: Source<'a>) -> &'a str;
    fn span['a](this: Source<'a>, bytes: Range<usize>) -> Span;
}

implements! { ['a] Sources<'a>: Plain + Clone + Debug + Default }
functions! { Sources:
    fn new['a]() -> Sources<'a>;
    fn add['a](this: &mut Sources<'a>, name: &'a str, text: &'a str) -> Result<Source<'a>, Diagnostic>;
    fn into_owned['a](this: Sources<'a>) -> Sources<'static>;
    fn locate['s, 'a](this: &'s Sources<'a>, span: Span) -> Option<Location<'s>>;
    fn expansions['s, 'a](this: &'s Sources<'a>, span: Span) -> impl Iterator<Item = Expansion<'s>>;
}

const _: Span = Span::NONE;
implements! { ['a] Span: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + PartialOrd + Ord + From<Node<'a>> + From<&'a Node<'a>> }
functions! { Span:
    const fn is_none(this: Span) -> bool;
    const fn at_start(this: Span) -> Span;
    const fn at_end(this: Span) -> Span;
    const fn contains(this: Span, inner: Span) -> bool;
}

const _: &[Syntax] = &[Syntax::Les2, Syntax::Les3, Syntax::Sexpr, Syntax::Gura, Syntax::Json];
implements! { Syntax: Plain + Clone + Copy + Debug + Default + PartialEq + Eq + Hash + Display }

functions! { les_core:
    fn decode(bytes: &[u8], syntax: Syntax) -> Result<Cow<'_, str>, DecodeError>;
    fn format(source: Source<'_>, syntax: Syntax, limits: &Limits) -> Result<String, Vec<Diagnostic>>;
    fn parse['a](arena: &'a Arena, source: Source<'a>, syntax: Syntax, limits: &Limits) -> Parsed<'a>;
    fn print(trees: &[Node<'_>], syntax: Syntax) -> Result<String, Diagnostic>;
}

struct Own;

impl<'a> ToNode<'a> for Own {
    fn to_node(&self, builder: &Builder<'a>) -> Node<'a> {
        let values: &[&dyn ToNode<'a>] = &[
            &"",
            &&Own,
            &String::new(),
            &true,
            &'c',
            &0f32,
            &0f64,
            &0i8,
            &0i16,
            &0i32,
            &0i64,
            &0i128,
            &0isize,
            &0u8,
            &0u16,
            &0u32,
            &0u64,
            &0usize,
        ];
        values[0].to_node(builder)
    }
}
