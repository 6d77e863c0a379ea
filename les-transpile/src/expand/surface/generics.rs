//! The generic parameters of an item, in the shapes that generated code needs.

use les_core::internal::{Style, Sym, carry};
use les_core::{Builder, Name, Node};

use super::{Item, declared_name};

impl<'a> Item<'a> {
    /// The parameters with their bounds, but without defaults and helper attributes.
    pub(crate) fn parameters_for_impl(self, builder: &Builder<'a>) -> Vec<Node<'a>> {
        let plain = |it| without_default(builder, without_helpers(builder, it));
        self.generics(builder).map(plain).collect()
    }

    /// The name of each parameter.
    pub(crate) fn generic_arguments(self, builder: &Builder<'a>) -> Vec<Node<'a>> {
        self.generics(builder).filter_map(|it| name(builder, it)).collect()
    }

    /// The names of the parameters that are types.
    pub(crate) fn type_parameters(self, builder: &Builder<'a>) -> Vec<Node<'a>> {
        let names = self
            .generics(builder)
            .filter(|it| it.head() != Sym::Const)
            .filter_map(|it| name(builder, it));
        names.filter(|it| !it.as_id().is_some_and(Name::is_lifetime)).collect()
    }

    /// `name` with the item's parameters as its arguments.
    pub(crate) fn own_type(self, builder: &Builder<'a>, name: Node<'a>) -> Node<'a> {
        let parts = [vec![name], self.generic_arguments(builder)].concat();
        let of = Sym::Of.at(name.span()).add_style(Style::GENERICS);
        if parts.len() == 1 { name } else { builder.call(of, &parts).with_span(name.span()) }
    }
}

fn name<'a>(builder: &Builder<'a>, parameter: Node<'a>) -> Option<Node<'a>> {
    let name = declared_name(builder, parameter)?;
    Some(name.bare().with_style(name.style().without(Style::PLACE)))
}

/// `parameter` without its docs and the attributes of derives, which no `impl` may have.
fn without_helpers<'a>(builder: &Builder<'a>, parameter: Node<'a>) -> Node<'a> {
    let is_builtin = |attr: &Node<'_>| {
        carry::is_cfg(*attr)
            || ["allow", "expect", "warn", "deny"].iter().any(|lint| attr.calls(lint))
    };
    builder.with_attrs(
        parameter.bare(),
        &parameter.real_attrs().filter(is_builtin).collect::<Vec<_>>(),
    )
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
