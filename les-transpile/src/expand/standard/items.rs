//! Taking a declaration apart, as a derive must. It may have been written in LES or in Rust.

use les_core::internal::{Output, Rewrite, Style, Sym};
use les_core::{Builder, Diagnostic, Literal, Node};

use super::{Expansion, Standard, called, errors, misshapen};
use crate::expand::engine::walk::Workspace;
use crate::expand::engine::{Context, Outcome};

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["#nameOf"],
        run: |cx, call| about(cx, call, |_, subject, _| Some(name(subject))),
        forms: &["#nameOf(declaration)"],
        about: "Gives the name of an item, a variant or a field.",
        example: "#nameOf(struct Pair!T(T, T));",
        gives: "Pair;",
    },
    Standard {
        names: &["#variableOf"],
        run: |cx, call| about(cx, call, variable_of),
        forms: &["#variableOf(field)"],
        about: "Like `#nameOf`, but always gives a name that a variable or a method can have: the \
            fields of a tuple become `_0`, `_1` and so on.",
        example: "f(#variableOf(width: u8), #variableOf(0: u8));",
        gives: "f(width, _0);",
    },
    Standard {
        names: &["#typeOf"],
        run: |cx, call| about(cx, call, type_of),
        forms: &["#typeOf(field)", "#typeOf(item)", "#typeOf(item, OtherName)"],
        about: "Gives the type of a field, or the type that an item declares, with its generic \
            parameters as arguments. Another name may take the place of the item's.",
        example: "#typeOf(struct Grid!(T: Copy, const(N: usize)) { cells: [T: N] });",
        gives: "Grid!(T, N);",
    },
    Standard {
        names: &["#genericsOf"],
        run: |cx, call| about(cx, call, generics_of),
        forms: &["#genericsOf(item)", "#genericsOf(item, Bound, …)"],
        about: "Gives the attributes that put an item's generic parameters, without their defaults, \
            and its `where` clause on an `impl` or on another item. Each type parameter gets the bounds.",
        example: "@[#genericsOf(struct Cell!(T: Copy = u8)(T), Debug)] impl Cell!T {};",
        gives: "@[generic(T: Copy), where(T: Debug)] impl Cell!T {};",
    },
    Standard {
        names: &["#fieldsOf"],
        run: |cx, call| about(cx, call, fields_of),
        forms: &["#fieldsOf(item)", "#fieldsOf(variant)"],
        about: "Gives the fields of a struct or a variant as a list of `name: Type`, each with its \
            attributes. The fields of a tuple are named 0, 1 and so on, which Rust accepts wherever \
            a field is named. `Self` in an item's fields is written out.",
        example: "unroll ($name: $T) in (#fieldsOf(struct Pair(u8, char))) { show!$T(self.$name); };",
        gives: "show!u8(self.0);\nshow!char(self.1);",
    },
    Standard {
        names: &["#variantsOf"],
        run: |cx, call| about(cx, call, variants_of),
        forms: &["#variantsOf(item)"],
        about: "Gives the variants of an enum as a list.",
        example: "unroll ($variant) in (#variantsOf(enum E { A; B(u8) })) { #nameOf($variant); };",
        gives: "A;\nB;",
    },
    Standard {
        names: &["#attributesOf"],
        run: |cx, call| about(cx, call, attributes_of),
        forms: &["#attributesOf(declaration, name, …)"],
        about: "Gives those attributes of a declaration that have one of the names. Its visibility \
            has the name `pub`, and its doc comments `doc`.",
        example: "@[#attributesOf(@[pub(crate), serde(skip)] x: u8, pub)] fn x() {};",
        gives: "@[pub(crate)] fn x() {};",
    },
    Standard {
        names: &["#optionOf"],
        run: option_of,
        forms: &[
            "#optionOf(declaration, name, default)",
            "#optionOf(declaration, name.key, default)",
        ],
        about: "Reads a helper attribute. It gives the `x` of `name(x)`, `name = x` or \
            `name(key = x)`, and `@true` for a bare `name` or `name(key)`. If there is no such \
            attribute, it gives the default.",
        example: "f(#optionOf(@[arg(short = 'v')] verbose: bool, arg.short, None), #optionOf(x: u8, arg.skip, false));",
        gives: "f('v', false);",
    },
];

/// Gives `None` for a subject of the wrong kind.
type Question<'a> = fn(&mut Context<'a>, Node<'a>, &'a [Node<'a>]) -> Option<Node<'a>>;

fn about<'a>(cx: &mut Context<'a>, call: Node<'a>, question: Question<'a>) -> Expansion<'a> {
    let [written, rest @ ..] = call.args() else { return misshapen(cx, call) };
    let subject = subject(cx, call, *written)?;
    let wanted = match called(call) {
        "#variantsOf" => "an enum",
        "#fieldsOf" => "a struct or a variant",
        _ => "an item or a field",
    };
    let answer = question(cx, subject, rest);
    let answer = answer.ok_or_else(|| {
        let message = format!("`{}` is not {wanted}", name(subject));
        Diagnostic::error(name(subject), message).with_label(call, "one is needed here")
    })?;
    cx.charge(answer);
    Ok(answer.into())
}

/// A declaration is taken as it is written; only a variable or a `#` macro is expanded to get one.
fn subject<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    written: Node<'a>,
) -> Result<Node<'a>, Diagnostic> {
    let is_computed = written.head() == Sym::Dollar || called(written).starts_with('#');
    let subject = if is_computed { cx.expand(written) } else { written };
    match name(subject) {
        name if subject.head() == Sym::Dollar
            || name.as_id().is_none() && name.as_integer().is_none() =>
        {
            Err(errors::expected(cx, call, "a declaration", subject))
        }
        _ => Ok(subject),
    }
}

fn is_item(node: Node<'_>) -> bool {
    use Sym::*;
    matches!(node.head(), Struct | Enum | Union | Trait | Type | Fn | Mod | Const | Static)
}

/// The name of a declaration, with its generic parameters.
fn header(declaration: Node<'_>) -> Node<'_> {
    let mut node =
        declaration.args().first().copied().filter(|_| is_item(declaration)).unwrap_or(declaration);
    loop {
        node = match (node.head(), node.parts()) {
            (Sym::Assign | Sym::Colon | Sym::ColonColon | Sym::Arrow, &[_, left, _]) => left,
            (Sym::Of, _) | (_, []) => return node,
            (_, &[target, ..]) => target,
        };
    }
}

fn name(declaration: Node<'_>) -> Node<'_> {
    let header = header(declaration);
    header.args().first().unwrap_or(&header).bare().with_style(Style::PLAIN)
}

fn variable_of<'a>(cx: &mut Context<'a>, field: Node<'a>, _: &[Node<'a>]) -> Option<Node<'a>> {
    let name = name(field);
    let numbered = |index| cx.builder().id(&format!("_{index}")).with_span(name.span());
    Some(name.as_integer().map_or(name, numbered))
}

/// The arguments of the attributes that call `word`.
fn clause(item: Node<'_>, word: Sym) -> impl Iterator<Item = Node<'_>> {
    item.attrs().iter().filter_map(move |attr| attr.args_of(word)).flatten().copied()
}

fn parameters(item: Node<'_>) -> impl Iterator<Item = Node<'_>> {
    clause(item, Sym::Generic).chain(header(item).args().iter().skip(1).copied())
}

fn own_type<'a>(builder: &Builder<'a>, item: Node<'a>, name: Node<'a>) -> Node<'a> {
    let parts: Vec<_> = [name].into_iter().chain(parameters(item).map(self::name)).collect();
    if parts.len() == 1 { name } else { builder.form(Sym::Of, &parts, name.span()) }
}

fn type_of<'a>(cx: &mut Context<'a>, subject: Node<'a>, rest: &'a [Node<'a>]) -> Option<Node<'a>> {
    match (subject.head(), subject.args(), cx.expand_all(rest)) {
        (Sym::Colon | Sym::ColonColon, &[_, ty], []) => Some(ty),
        _ if !is_item(subject) => None,
        (.., [other]) => Some(own_type(cx.builder(), subject, *other)),
        _ => Some(own_type(cx.builder(), subject, name(subject))),
    }
}

fn generics_of<'a>(
    cx: &mut Context<'a>,
    item: Node<'a>,
    bounds: &'a [Node<'a>],
) -> Option<Node<'a>> {
    let builder = cx.builder();
    let declared: Vec<_> = parameters(item).map(|it| without_default(builder, it)).collect();
    let is_lifetime = |name: Node<'_>| name.as_id().is_some_and(|it| it.as_str().starts_with('\''));
    let types = parameters(item)
        .filter(|it| it.head() != Sym::Const)
        .map(name)
        .filter(|&it| !is_lifetime(it));
    let bounded = |name: Node<'a>| {
        bounds.iter().map(move |&bound| builder.form(Sym::Colon, &[name, bound], name.span()))
    };
    let predicates: Vec<_> = clause(item, Sym::Where).chain(types.flat_map(bounded)).collect();
    let clauses = [(Sym::Generic, declared), (Sym::Where, predicates)];
    let clauses = clauses.iter().filter(|(_, list)| !list.is_empty());
    let attrs: Vec<_> =
        clauses.map(|(word, list)| builder.form(*word, list, name(item).span())).collect();
    let attrs = cx.splice(&attrs);
    is_item(item).then(|| without_self(cx, item, attrs))
}

fn without_default<'a>(builder: &Builder<'a>, parameter: Node<'a>) -> Node<'a> {
    let left = |node: Node<'a>| match node.args_of(Sym::Assign) {
        Some(&[left, _]) => builder.in_place_of(node, left),
        _ => node,
    };
    let plain = |node: Node<'a>| match left(node).args_of(Sym::Colon) {
        Some(&[name, bounds]) => builder.with_args(left(node), &[name, left(bounds)]),
        _ => left(node),
    };
    match parameter.args_of(Sym::Const) {
        Some(&[inner]) => builder.with_args(parameter, &[plain(inner)]),
        _ => plain(parameter),
    }
}

fn fields_of<'a>(cx: &mut Context<'a>, subject: Node<'a>, _: &[Node<'a>]) -> Option<Node<'a>> {
    let in_parens = |node: Node<'a>| if node.head() == Sym::Of { &[] } else { node.args() };
    let list = match (subject.head(), subject.args()) {
        (Sym::Struct | Sym::Union, [_, _]) => &subject.args()[1..],
        (Sym::Struct, &[only]) | (Sym::Assign, &[only, _]) => in_parens(only),
        _ if is_item(subject) || called(subject).starts_with('\'') => return None,
        (_, list) => list,
    };
    let (list, are_named) = match list {
        [braces] if braces.head() == Sym::Braces => (braces.args(), true),
        _ => (list, false),
    };
    let builder = cx.builder();
    let named = |(index, &field): (usize, &Node<'a>)| {
        let (name, ty) = match (field.head(), field.args()) {
            (Sym::Colon, &[name, ty]) => (name, ty),
            (Sym::ColonColon, &[name, ty]) if are_named => (name, ty),
            _ => (builder.int(index as i128).with_span(field.span()), field.bare()),
        };
        as_row(
            builder,
            builder.with_contents(field, builder.form(Sym::Colon, &[name, ty], field.span())),
        )
    };
    let rows: Vec<_> =
        list.iter().filter(|it| it.sym() != Sym::Missing).enumerate().map(named).collect();
    let rows = builder.form(Sym::Tuple, &rows, subject.span());
    Some(if is_item(subject) { without_self(cx, subject, rows) } else { rows })
}

fn variants_of<'a>(cx: &mut Context<'a>, item: Node<'a>, _: &[Node<'a>]) -> Option<Node<'a>> {
    let [_, body] = item.args_of(Sym::Enum)? else { return None };
    let variants = body.args_of(Sym::Braces)?.iter().filter(|it| it.sym() != Sym::Missing);
    let rows: Vec<_> = variants.map(|&variant| as_row(cx.builder(), variant)).collect();
    Some(cx.builder().form(Sym::Tuple, &rows, item.span()))
}

/// `member` with its doc comments as attributes, so that they go only where a generator puts them.
fn as_row<'a>(builder: &Builder<'a>, member: Node<'a>) -> Node<'a> {
    let docs = member.comments().iter().filter(|it| it.leads() && !it.is_block());
    let docs =
        docs.filter_map(|it| it.text().strip_prefix('/')).filter(|text| !text.starts_with('/'));
    let doc = |text| {
        builder.form(
            Sym::Assign,
            &[builder.id("doc"), builder.literal(Literal::Str(text))],
            member.span(),
        )
    };
    let attrs: Vec<_> = docs.map(doc).chain(member.real_attrs()).collect();
    builder.with_attrs(member.bare(), &attrs)
}

fn attributes_of<'a>(
    cx: &mut Context<'a>,
    subject: Node<'a>,
    names: &[Node<'a>],
) -> Option<Node<'a>> {
    let attrs = as_row(cx.builder(), subject).real_attrs();
    Some(cx.splice(
        &attrs.filter(|&attr| names.iter().any(|&name| is_named(attr, name))).collect::<Vec<_>>(),
    ))
}

fn is_named(attribute: Node<'_>, name: Node<'_>) -> bool {
    let own = attribute.args_of(Sym::Assign).and_then(<[_]>::first).copied().or(attribute.target());
    let plain =
        |node: Node<'_>| node.as_id().map(|it| it.as_str().trim_start_matches("r#").to_owned());
    plain(name).is_some() && plain(own.unwrap_or(attribute)) == plain(name)
}

fn option_of<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[written, path, default] = call.args() else { return misshapen(cx, call) };
    let attrs = subject(cx, call, written)?.real_attrs();
    let found = match path.args_of(Sym::Dot) {
        Some(&[name, key]) => {
            let lists = attrs.filter(|&attr| is_named(attr, name) && attr.head() != Sym::Assign);
            lists.flat_map(|attr| attr.args().iter().copied()).find(|&it| is_named(it, key))
        }
        _ => attrs.into_iter().find(|&attr| is_named(attr, path)),
    };
    let Some(option) = found else { return Ok(default.into()) };
    cx.charge(option);
    Ok(Outcome::expand(match (option.head(), option.args()) {
        (Sym::Assign, &[_, value]) => value,
        _ if option.is_call() => cx.splice(option.args()),
        _ => cx.builder().literal(Literal::Bool(true)).with_span(option.span()),
    }))
}

/// `code` with the type of `item` for each `Self`, which would mean another in a generated item.
fn without_self<'a>(cx: &mut Context<'a>, item: Node<'a>, code: Node<'a>) -> Node<'a> {
    struct Namer<'a, 'w>(&'w mut Workspace<'a>, Node<'a>);
    impl<'a> Rewrite<'a> for Namer<'a, '_> {
        fn output(&mut self) -> Output<'_, 'a> {
            self.0.output()
        }

        fn push(&mut self, node: Node<'a>) {
            let node = if node.as_id().is_some_and(|name| name == "Self") {
                self.0.builder.in_place_of(node, self.1)
            } else {
                self.rewrite_inside(node)
            };
            self.0.items.push(node);
        }
    }
    let ty = own_type(cx.builder(), item, name(item));
    Namer(cx.workspace_mut(), ty).rewrite(code)
}
