//! Finding the name, the type and the value in `x::T = e`, `x: T = e` and `f(x) -> R => e`.

use les_core::internal::{Style, Sym};
use les_core::{Builder, Node};

/// Whoever takes a declaration apart. A plain `&Builder` will do.
pub(crate) trait Parting<'a> {
    fn builder(&self) -> &Builder<'a>;

    /// Hears of a node that is in none of the parts, such as the `=` of `x = 1`.
    fn discard(&mut self, _node: Node<'a>) {}
}

impl<'a> Parting<'a> for &Builder<'a> {
    fn builder(&self) -> &Builder<'a> {
        self
    }
}

/// What `::` means where a name is declared.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum DoubleColon {
    Type,
    Path,
}

/// A variable, a parameter, a field, a constant or an alias: `subject: ty = value`.
#[derive(Clone, Copy)]
pub(crate) struct Binding<'a> {
    /// A name or a pattern.
    pub(crate) subject: Node<'a>,
    pub(crate) ty: Option<Node<'a>>,
    pub(crate) value: Option<Node<'a>>,
}

impl<'a> Binding<'a> {
    #[inline]
    pub(crate) fn of(by: &mut impl Parting<'a>, node: Node<'a>, colons: DoubleColon) -> Self {
        match (node.head(), node.args()) {
            (Sym::Assign, &[left, value]) => {
                discard_operator(by, node);
                Binding { value: Some(value), ..Self::without_value(by, left, colons) }
            }
            // `=` binds more tightly than `:`, so this is `subject: (T = value)`.
            (Sym::Colon, &[subject, right])
                if matches!(right.args_of(Sym::Assign), Some([_, _])) =>
            {
                discard_operator(by, node);
                discard_operator(by, right);
                Binding { subject, ty: Some(right.args()[0]), value: Some(right.args()[1]) }
            }
            _ => Self::without_value(by, node, colons),
        }
    }

    #[inline]
    fn without_value(by: &mut impl Parting<'a>, node: Node<'a>, colons: DoubleColon) -> Self {
        let split = match node.args_of(Sym::Mut) {
            // The superexpression `mut x: T` holds the type too.
            Some(&[inner]) => split_type(by, inner, colons)
                .map(|(subject, ty)| (by.builder().with_args(node, &[subject]), ty)),
            _ => split_type(by, node, colons),
        };
        match split {
            Some((subject, ty)) => Binding { subject, ty: Some(ty), value: None },
            None => Binding { subject: node, ty: None, value: None },
        }
    }
}

/// What follows `fn`: `head -> result`, `head::result` or `head: result`, and any `=> body`.
#[derive(Clone, Copy)]
pub(crate) struct Signature<'a> {
    /// `name(parameters)` or `name!(generics)(parameters)`, unless the declaration is faulty.
    pub(crate) head: Node<'a>,
    pub(crate) result: Option<Node<'a>>,
    pub(crate) body: Option<Node<'a>>,
}

impl<'a> Signature<'a> {
    /// `block` is the body that follows `header`, if any does.
    pub(crate) fn of(by: &mut impl Parting<'a>, header: Node<'a>, block: Option<Node<'a>>) -> Self {
        let (node, body) = if block.is_some() { (header, block) } else { split_body(by, header) };
        if let Some((head, result)) = split_at_double_colon(by, node) {
            return Signature { head, result: Some(result), body };
        }
        match (node.head(), node.args()) {
            (Sym::Arrow | Sym::Colon, &[head, result]) => {
                discard_operator(by, node);
                Signature { head, result: Some(result), body }
            }
            _ => Signature { head: node, result: None, body },
        }
    }

    /// What stands before the parameters and any generics.
    pub(crate) fn name(self) -> Option<Node<'a>> {
        self.head.target().map(without_generics)
    }
}

pub(super) fn without_generics(name: Node<'_>) -> Node<'_> {
    name.args_of(Sym::Of).and_then(<[_]>::first).map_or(name, |&first| first)
}

/// `self`, `&self`, `&mut(self)` and their like, raw text, and C's `...`
pub(crate) fn needs_no_type(mut parameter: Node<'_>) -> bool {
    if parameter.head() == Sym::RawText {
        return true;
    }
    while let &[inner] = parameter.args() {
        parameter = inner;
    }
    matches!(parameter.sym(), Sym::SelfValue | Sym::Variadic)
}

#[inline]
fn discard_operator<'a>(by: &mut impl Parting<'a>, call: Node<'a>) {
    by.discard(call.parts()[0]);
    by.discard(call);
}

#[inline]
fn split_type<'a>(
    by: &mut impl Parting<'a>,
    node: Node<'a>,
    colons: DoubleColon,
) -> Option<(Node<'a>, Node<'a>)> {
    match (node.args_of(Sym::Colon), colons) {
        (Some(&[subject, ty]), _) => {
            discard_operator(by, node);
            Some((subject, ty))
        }
        (_, DoubleColon::Type) => split_at_double_colon(by, node),
        (_, DoubleColon::Path) => None,
    }
}

/// `header => body`, in which the arrow takes only the last type as its left side.
fn split_body<'a>(by: &mut impl Parting<'a>, header: Node<'a>) -> (Node<'a>, Option<Node<'a>>) {
    let (mut outer, mut last) = (Vec::new(), header);
    while let (Sym::Arrow | Sym::Colon, &[_, right]) = (last.head(), last.args()) {
        let goes_on =
            right.head() == Sym::Lambda || right.head() == Sym::Arrow && !right.in_parens();
        if !goes_on {
            break;
        }
        outer.push(last);
        last = right;
    }
    let Some(&[mut left, body]) = last.args_of(Sym::Lambda) else { return (header, None) };
    discard_operator(by, last);
    for &operator in outer.iter().rev() {
        left = by.builder().with_args(operator, &[operator.args()[0], left]);
    }
    (left, Some(body))
}

/// Splits at the first `::` written, however the type behind it has grouped around it:
/// `x::a::B` is `(x::a)::B`, and `x::fn(A) -> B` is `((x::fn)(A)) -> B`.
#[inline]
fn split_at_double_colon<'a>(
    by: &mut impl Parting<'a>,
    node: Node<'a>,
) -> Option<(Node<'a>, Node<'a>)> {
    match node.args_of(Sym::ColonColon) {
        Some(&[subject, ty]) if leading_part(subject).is_none() => {
            discard_operator(by, node);
            Some((subject, ty))
        }
        _ => split_spine(by, node),
    }
}

fn split_spine<'a>(by: &mut impl Parting<'a>, node: Node<'a>) -> Option<(Node<'a>, Node<'a>)> {
    let (depth, first) = spine(node).enumerate().filter(|(_, it)| is_double_colon(*it)).last()?;
    let (subject, mut ty) = (first.args()[0], first.args()[1]);
    discard_operator(by, first);
    for outer in spine(node).take(depth).collect::<Vec<_>>().into_iter().rev() {
        let mut parts = outer.parts().to_vec();
        parts[leading_part(outer)?] = ty;
        by.discard(outer);
        let span = ty.span().to(outer.span());
        let style = outer.style().without(Style::PLACE);
        ty = by.builder().call(parts[0], &parts[1..]).with_span(span).with_style(style);
    }
    Some((subject, ty))
}

/// Whether `node` starts with a `::` that can give a type.
pub(super) fn has_double_colon(node: Node<'_>) -> bool {
    spine(node).any(is_double_colon)
}

fn is_double_colon(node: Node<'_>) -> bool {
    matches!(node.args_of(Sym::ColonColon), Some([_, _]))
}

/// `node`, the part of it that is written first, and so on, as far as a type can reach.
#[inline]
fn spine(node: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    std::iter::successors(Some(node), |&node| {
        Some(node.parts()[leading_part(node)?])
            .filter(|first| first.is_call() && !first.in_parens())
    })
}

/// Which part of `node` is written first, if the others can go on with a type.
#[inline]
pub(super) fn leading_part(node: Node<'_>) -> Option<usize> {
    match (node.head(), node.args().len()) {
        (Sym::ColonColon | Sym::Arrow | Sym::Add | Sym::Dot, 2) | (Sym::Of | Sym::Index, 1..) => {
            Some(1)
        }
        _ => node.target()?.is_call().then_some(0),
    }
}
