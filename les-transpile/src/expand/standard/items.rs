//! Taking a declaration apart, as a derive must. It may have been written in LES or in Rust.

use les_core::internal::{Output, Rewrite, Style, Sym};
use les_core::{Builder, Diagnostic, Literal, Name, Node};

use super::{Expansion, Standard, errors, misshapen};
use crate::expand::engine::walk::Workspace;
use crate::expand::engine::{Context, Outcome};
use crate::expand::surface::{Binding, DoubleColon, Field, Item, ItemKind, callee, declared_name};

pub(super) const MACROS: &[Standard] = &[
    Standard {
        names: &["#nameOf"],
        run: |cx, call| about(cx, call, ANY, |_, subject, _| Some(subject.name)),
        forms: &["#nameOf(declaration)"],
        about: "Gives the name of an item, a variant or a field.",
        example: "#nameOf(struct Pair!T(T, T));",
        gives: "Pair;",
    },
    Standard {
        names: &["#variableOf"],
        run: |cx, call| about(cx, call, ANY, variable_of),
        forms: &["#variableOf(field)", "#variableOf(field, user)"],
        about: "Like `#nameOf`, but always gives a name that a variable or a method can have: the \
            fields of a tuple become `_0`, `_1` and so on. With `user`, such as a format string from an attribute, \
            the variable is one that this code can see, though a `macro_rules!` macro wrote the field.",
        example: "f(#variableOf(width: u8), #variableOf(0: u8));",
        gives: "f(width, _0);",
    },
    Standard {
        names: &["#typeOf"],
        run: |cx, call| about(cx, call, ANY, type_of),
        forms: &["#typeOf(field)", "#typeOf(item)", "#typeOf(item, OtherName)"],
        about: "Gives the type of a field, or the type that an item declares, with its generic \
            parameters as arguments. Another name may take the place of the item's.",
        example: "#typeOf(struct Grid!(T: Copy, const(N: usize)) { cells: [T: N] });",
        gives: "Grid!(T, N);",
    },
    Standard {
        names: &["#genericsOf"],
        run: |cx, call| about(cx, call, ANY, generics_of),
        forms: &["#genericsOf(item)", "#genericsOf(item, Bound, …)"],
        about: "Gives the attributes that put an item's generic parameters, without their defaults and helper attributes, \
            and its `where` clause on an `impl` or on another item. Each type parameter gets the bounds.",
        example: "@[#genericsOf(struct Cell!(T: Copy = u8)(T), Debug)] impl Cell!T {};",
        gives: "@[generic(T: Copy), where(T: Debug)] impl Cell!T {};",
    },
    Standard {
        names: &["#fieldsOf"],
        run: |cx, call| about(cx, call, "a struct or a variant", fields_of),
        forms: &["#fieldsOf(item)", "#fieldsOf(variant)"],
        about: "Gives the fields of a struct or a variant as a list of `name: Type`, each with its \
            attributes. The fields of a tuple are named 0, 1 and so on, which Rust accepts wherever \
            a field is named. `Self` in an item's fields is written out.",
        example: "unroll ($name: $T) in (#fieldsOf(struct Pair(u8, char))) { show!$T(self.$name); };",
        gives: "show!u8(self.0);\nshow!char(self.1);",
    },
    Standard {
        names: &["#variantsOf"],
        run: |cx, call| about(cx, call, "an enum", variants_of),
        forms: &["#variantsOf(item)"],
        about: "Gives the variants of an enum as a list.",
        example: "unroll ($variant) in (#variantsOf(enum E { A; B(u8) })) { #nameOf($variant); };",
        gives: "A;\nB;",
    },
    Standard {
        names: &["#attributesOf"],
        run: |cx, call| about(cx, call, ANY, attributes_of),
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

const ANY: &str = "an item or a field";

/// Gives `None` for a subject of the wrong kind.
type Question<'a> = fn(&mut Context<'a>, Subject<'a>, &'a [Node<'a>]) -> Option<Node<'a>>;

fn about<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    wanted: &str,
    question: Question<'a>,
) -> Expansion<'a> {
    let [written, rest @ ..] = call.args() else { return misshapen(cx, call) };
    let subject = subject(cx, call, *written)?;
    let Some(answer) = question(cx, subject, rest) else {
        let message = format!("`{}` is not {wanted}", subject.name);
        return Err(Diagnostic::error(subject.name, message).with_label(call, "one is needed here"));
    };
    cx.charge(answer);
    Ok(answer.into())
}

/// An item, a variant or a field.
#[derive(Clone, Copy)]
struct Subject<'a> {
    node: Node<'a>,
    name: Node<'a>,
    item: Option<Item<'a>>,
}

/// A declaration is taken as it is written; only a variable or a `#` macro is expanded to get one.
fn subject<'a>(
    cx: &mut Context<'a>,
    call: Node<'a>,
    written: Node<'a>,
) -> Result<Subject<'a>, Diagnostic> {
    let is_computed =
        written.head() == Sym::Dollar || callee(written).is_some_and(Name::is_special);
    let node = if is_computed { cx.expand(written) } else { written };
    let item = Item::of(node);
    // An `impl` has no name, but has attributes and generics.
    let name = name(cx.builder(), node).or(node.target().filter(|_| item.is_some()));
    match name.filter(|name| name.as_id().is_some() || name.as_integer().is_some()) {
        Some(name) => Ok(Subject { node, name, item }),
        None => Err(errors::expected(cx, call, "a declaration", node)),
    }
}

fn name<'a>(builder: &Builder<'a>, declaration: Node<'a>) -> Option<Node<'a>> {
    let name = declared_name(builder, declaration)?;
    Some(name.bare().with_style(name.style().without(Style::PLACE)))
}

fn variable_of<'a>(
    cx: &mut Context<'a>,
    field: Subject<'a>,
    rest: &'a [Node<'a>],
) -> Option<Node<'a>> {
    let user = cx.expand_all(rest).first().filter(|user| !user.span().is_none());
    let variable =
        field.name.as_integer().map_or(field.name, |index| cx.builder().id(&format!("_{index}")));
    Some(variable.with_span(user.unwrap_or(&field.name).span()))
}

fn type_of<'a>(
    cx: &mut Context<'a>,
    subject: Subject<'a>,
    rest: &'a [Node<'a>],
) -> Option<Node<'a>> {
    match (subject.item, cx.expand_all(rest)) {
        (None, []) => Binding::of(&mut cx.builder(), subject.node, DoubleColon::Type).ty,
        (None, _) => None,
        (Some(item), [other]) => Some(item.own_type(cx.builder(), *other)),
        (Some(item), _) => Some(item.own_type(cx.builder(), subject.name)),
    }
}

fn generics_of<'a>(
    cx: &mut Context<'a>,
    subject: Subject<'a>,
    bounds: &'a [Node<'a>],
) -> Option<Node<'a>> {
    let (builder, item) = (cx.builder(), subject.item?);
    let declared = item.parameters_for_impl(builder);
    let types = item.type_parameters(builder).into_iter();
    let bounded = |name: Node<'a>| {
        bounds.iter().map(move |&bound| builder.form(Sym::Colon, &[name, bound], name.span()))
    };
    let predicates: Vec<_> = item.predicates().chain(types.flat_map(bounded)).collect();
    let clauses = [(Sym::Generic, declared), (Sym::Where, predicates)];
    let clauses = clauses.iter().filter(|(_, list)| !list.is_empty());
    let attrs: Vec<_> =
        clauses.map(|(word, list)| builder.form(*word, list, subject.name.span())).collect();
    Some(without_self(cx, subject, cx.splice(&attrs)))
}

fn fields_of<'a>(cx: &mut Context<'a>, subject: Subject<'a>, _: &[Node<'a>]) -> Option<Node<'a>> {
    let builder = cx.builder();
    let row = |(index, Field { node, name, ty }): (usize, Field<'a>)| {
        let name = name.unwrap_or_else(|| builder.int(index as i128).with_span(node.span()));
        as_row(
            builder,
            builder.with_contents(node, builder.form(Sym::Colon, &[name, ty], node.span())),
        )
    };
    let rows: Vec<_> =
        Field::all_of(builder, subject.node)?.into_iter().enumerate().map(row).collect();
    Some(without_self(cx, subject, builder.form(Sym::Tuple, &rows, subject.node.span())))
}

fn variants_of<'a>(cx: &mut Context<'a>, subject: Subject<'a>, _: &[Node<'a>]) -> Option<Node<'a>> {
    let variants = subject.item.filter(|item| item.kind == ItemKind::Enum)?.contents()?;
    let variants = variants.iter().filter(|it| it.sym() != Sym::Missing);
    let rows: Vec<_> = variants.map(|&variant| as_row(cx.builder(), variant)).collect();
    Some(cx.builder().form(Sym::Tuple, &rows, subject.node.span()))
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
    subject: Subject<'a>,
    names: &[Node<'a>],
) -> Option<Node<'a>> {
    let attrs = as_row(cx.builder(), subject.node).real_attrs();
    Some(cx.splice(
        &attrs.filter(|&attr| names.iter().any(|&name| is_named(attr, name))).collect::<Vec<_>>(),
    ))
}

fn is_named(attribute: Node<'_>, name: Node<'_>) -> bool {
    let own = attribute.args_of(Sym::Assign).and_then(<[_]>::first).copied().or(attribute.target());
    let names = own.unwrap_or(attribute).as_id().zip(name.as_id());
    names.is_some_and(|(own, name)| own.unescaped() == name.unescaped())
}

fn option_of<'a>(cx: &mut Context<'a>, call: Node<'a>) -> Expansion<'a> {
    let &[written, path, default] = call.args() else { return misshapen(cx, call) };
    let subject = subject(cx, call, written)?;
    let attrs = as_row(cx.builder(), subject.node).real_attrs();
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

/// `code` with the type of `subject` for each `Self`, which would mean another in a generated item.
fn without_self<'a>(cx: &mut Context<'a>, subject: Subject<'a>, code: Node<'a>) -> Node<'a> {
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
    let Some(item) = subject.item.filter(|item| item.kind != ItemKind::Impl) else { return code };
    let ty = item.own_type(cx.builder(), subject.name);
    Namer(cx.workspace_mut(), ty).rewrite(code)
}
