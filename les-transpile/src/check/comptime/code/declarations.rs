//! The parts of items, variants, fields and parameters.

use les_core::internal::{Style, Sym};
use les_core::{Builder, Diagnostic, Node};

use super::{Code, Role};
use crate::check::comptime::host::{Answer, Fault, Host, count};
use crate::check::comptime::plain::{Plain, unplaced};
use crate::check::comptime::values;
use crate::check::eval::Data;
use crate::expand::surface::{
    Binding, DoubleColon, Field, Item, ItemKind, Signature, declared_name, needs_no_type,
};

#[derive(Clone, Copy, PartialEq)]
enum Shape {
    Unit,
    Tuple,
    Named,
}

/// A part of a declaration, without what belongs to its place there.
fn loose(node: Node<'_>) -> Node<'_> {
    unplaced(if node.is_rich() { node.bare() } else { node })
}

fn shape(holder: Node<'_>) -> Shape {
    let head = match (Item::of(holder), holder.args()) {
        (Some(_), [_, _]) => return Shape::Named,
        (Some(_), &[head]) => head,
        (_, &[head, _]) if holder.head() == Sym::Assign => head,
        _ => holder,
    };
    match head.args() {
        _ if !head.is_call() || head.head() == Sym::Of => Shape::Unit,
        [first, ..] if matches!(first.head(), Sym::Braces | Sym::Colon) => Shape::Named,
        _ => Shape::Tuple,
    }
}

/// `node` with `new` in the place of its part `name`.
fn renamed<'a>(
    builder: &Builder<'a>,
    node: Node<'a>,
    name: Node<'a>,
    new: Node<'a>,
) -> Option<Node<'a>> {
    if node.bare().is(name.bare()) {
        return Some(builder.with_contents(node, new).with_span(new.span()));
    }
    // A name is written first, or behind a keyword or an operator.
    let mut leading = node.parts().iter().enumerate().take(2);
    let (index, part) =
        leading.find_map(|(index, &part)| Some((index, renamed(builder, part, name, new)?)))?;
    let mut parts = node.parts().to_vec();
    parts[index] = part;
    Some(builder.with_contents(node, builder.call(parts[0], &parts[1..])))
}

impl<'a> Host<'a, '_, '_> {
    pub(super) fn about_declaration(
        &mut self,
        name: &str,
        code: Code<'a>,
        args: &[Data],
    ) -> Answer {
        if let Some(answer) = self.about_attributes(name, code, args) {
            return answer;
        }
        let (builder, node) = (self.builder(), code.node);
        let with_role = |nodes: Vec<Node<'a>>, role| {
            nodes.into_iter().map(move |it| code.part(unplaced(it), role))
        };
        let item = || Item::of(node).ok_or_else(|| self.misfit(code, "an item"));
        let made = match (name, args) {
            ("name", _) => self.name(code)?,
            ("ty", _) => code.part(
                self.ty(code).ok_or_else(|| self.misfit(code, "something that has a type"))?,
                Role::Type,
            ),
            ("generics", _) => {
                return self
                    .hand_all(with_role(item()?.parameters_for_impl(builder), Role::Generic));
            }
            ("generic_args", _) => {
                return self.hand_all(with_role(item()?.generic_arguments(builder), Role::Type));
            }
            ("type_params", _) => {
                return self.hand_all(with_role(item()?.type_parameters(builder), Role::Type));
            }
            ("predicates", _) => {
                return self.hand_all(with_role(item()?.predicates().collect(), Role::Predicate));
            }
            ("with_name", [new]) => {
                let (old, new) = (self.written_name(code), self.code(new)?);
                let renamed = old.and_then(|old| renamed(builder, node, old, new.node));
                Code {
                    node: renamed.ok_or_else(|| self.misfit(code, "something that has a name"))?,
                    ..code
                }
            }
            ("variants", _) => return self.variants(code).and_then(|all| self.hand_all(all)),
            ("fields", _) => return self.fields(code).and_then(|all| self.hand_all(all)),
            ("index", _) => {
                return match code.role {
                    Role::Variant(index, _)
                    | Role::NamedField(index)
                    | Role::TupleField(index)
                    | Role::Parameter(index) => Ok(count(index)),
                    _ if node.head() == Sym::Struct => Ok(count(0)),
                    _ => Err(self.misfit(code, "one of `variants()`, `fields()` or `params()`")),
                };
            }
            ("discriminant", _) => {
                self.fields(code)?;
                let value = node.args_of(Sym::Assign).and_then(<[_]>::last);
                return Ok(Data::option(
                    value.map(|&it| self.hand(code.part(unplaced(it), Role::Any))),
                ));
            }
            ("path", _) => code.part(self.path(code)?, Role::Any),
            ("variable", _) => code.part(self.variable(code)?, Role::Any),
            ("pattern", _) => {
                let variables = self.fields(code)?.into_iter().map(|field| self.variable(field));
                let variables = variables.map(|name| Ok(name?.add_style(Style::AS_DECLARED)));
                code.part(
                    self.construct(code, variables.collect::<Result<_, Fault>>()?)?,
                    Role::Pattern,
                )
            }
            ("construct", [values]) => {
                let values = self.codes(values)?;
                let size =
                    values.iter().fold(1, |size: usize, value| size.saturating_add(value.size));
                let values = values.iter().map(|value| self.one_expression(*value)).collect();
                self.measured(Code { size, ..Code::new(self.construct(code, values)?) })?
            }
            ("items" | "methods", _) => {
                let has_members = |it: &Item<'a>| {
                    it.has_methods() || matches!(it.kind, ItemKind::Module | ItemKind::Extern)
                };
                let members = Item::of(node).filter(has_members).and_then(Item::contents);
                let members =
                    members.ok_or_else(|| self.misfit(code, "a trait, an `impl` or a module"))?;
                let is_wanted = |it: &&Node<'a>| match Item::of(**it) {
                    Some(item) => name == "items" || item.kind == ItemKind::Function,
                    None => {
                        name == "items" && it.args().first().is_some_and(|it| it.sym() != Sym::Hash)
                    }
                };
                return self.hand_all(
                    members.iter().filter(is_wanted).map(|&it| code.part(it, Role::Any)),
                );
            }
            _ => return self.about_function(name, code, args),
        };
        Ok(self.hand(made))
    }

    fn about_function(&mut self, name: &str, code: Code<'a>, args: &[Data]) -> Answer {
        let (builder, node) = (self.builder(), code.node);
        let signature = Item::of(node).and_then(|item| item.signature(builder));
        let Signature { head, result, body } =
            signature.ok_or_else(|| self.misfit(code, "a function"))?;
        let is_receiver = |&it: &Node<'a>| {
            needs_no_type(Binding::of(&mut { builder }, it, DoubleColon::Type).subject)
        };
        let (receiver, parameters) =
            head.args().split_at(usize::from(head.args().first().is_some_and(is_receiver)));
        let plain = Plain { builder, span: head.span() };
        let found = match (name, args) {
            ("params", _) => {
                let parameter = |(index, &it): (usize, &Node<'a>)| {
                    code.part(unplaced(it), Role::Parameter(index))
                };
                return self.hand_all(parameters.iter().enumerate().map(parameter));
            }
            ("receiver", _) => {
                receiver.first().map(|&it| code.part(unplaced(it), Role::Parameter(0)))
            }
            ("body", _) => body.map(|body| code.part(unplaced(body), Role::Any)),
            ("output", _) => {
                let result = result.map_or_else(|| plain.tuple(&[]), unplaced);
                return Ok(self.hand(code.part(result, Role::Type)));
            }
            ("with_body", [new]) => {
                let new = self.code(new)?;
                let block = match *new.pieces() {
                    [only]
                        if only.head() == Sym::Braces && !only.style().has(Style::TERMINATED) =>
                    {
                        unplaced(only)
                    }
                    _ => self.block(new.pieces(), self.place_of(new)),
                };
                let header =
                    result.map_or(head, |result| plain.operation(Sym::Arrow, &[head, result]));
                let header =
                    if body.is_some() && node.args().len() == 1 { header } else { node.args()[0] };
                let function = builder.with_args(node, &[header, block]);
                let node = function.with_style(function.style().without(Style::TERMINATED));
                let function =
                    self.measured(Code { node, size: code.size.saturating_add(new.size), ..code })?;
                return Ok(self.hand(function));
            }
            _ => return Err(values::lost(self.site).into()),
        };
        Ok(Data::option(found.map(|code| self.hand(code))))
    }

    fn binding(&self, node: Node<'a>) -> Binding<'a> {
        let colons = if self.session.cx.sources().is_rust(node.span()) {
            DoubleColon::Path
        } else {
            DoubleColon::Type
        };
        Binding::of(&mut self.builder(), node, colons)
    }

    fn written_name(&self, code: Code<'a>) -> Option<Node<'a>> {
        match code.role {
            Role::TupleField(_) => None,
            Role::NamedField(_) => Some(self.binding(code.node).subject),
            Role::Parameter(_) => Some(self.binding(code.node).subject),
            _ => declared_name(self.builder(), code.node).filter(|name| {
                name.as_id().is_some_and(|name| {
                    !name.is_special() && (!name.is_operator() || name.sym() == Sym::Other)
                })
            }),
        }
    }

    fn name(&self, code: Code<'a>) -> Result<Code<'a>, Fault> {
        if let Role::TupleField(index) = code.role {
            return Ok(code
                .part(self.builder().int(index as i128).with_span(code.node.span()), Role::Index));
        }
        let name = self
            .written_name(code)
            .ok_or_else(|| self.misfit(code, "something that has a name"))?;
        let role = if matches!(code.role, Role::Parameter(_)) { Role::Pattern } else { Role::Any };
        Ok(code.part(loose(name), role))
    }

    fn ty(&self, code: Code<'a>) -> Option<Node<'a>> {
        let (builder, node) = (self.builder(), code.node);
        let Some(item) = Item::of(node).filter(|_| !matches!(code.role, Role::TupleField(_)))
        else {
            return match code.role {
                Role::TupleField(_) => Some(loose(node)),
                Role::Variant(..) => None,
                _ => self.binding(node).ty.map(loose),
            };
        };
        match (item.kind, node.args()) {
            (ItemKind::Impl, &[.., ty, _]) => Some(loose(ty)),
            (ItemKind::Const | ItemKind::Static, &[declaration]) => {
                self.binding(declaration).ty.map(loose)
            }
            (
                ItemKind::Struct
                | ItemKind::Enum
                | ItemKind::Union
                | ItemKind::Trait
                | ItemKind::Alias,
                _,
            ) => Some(item.own_type(builder, loose(item.name(builder)?))),
            _ => None,
        }
    }

    fn variants(&self, code: Code<'a>) -> Result<Vec<Code<'a>>, Fault> {
        match Item::of(code.node) {
            Some(item) if item.kind == ItemKind::Struct => Ok(vec![code]),
            Some(item) if item.kind == ItemKind::Enum => {
                let name = self.name(code)?.node;
                let all = item
                    .contents()
                    .unwrap_or_default()
                    .iter()
                    .filter(|it| it.sym() != Sym::Missing);
                Ok(all
                    .enumerate()
                    .map(|(index, &it)| code.part(unplaced(it), Role::Variant(index, name)))
                    .collect())
            }
            _ => Err(self.misfit(code, "an enum or a struct")),
        }
    }

    fn fields(&self, code: Code<'a>) -> Result<Vec<Code<'a>>, Fault> {
        let is_holder =
            matches!(code.role, Role::Any | Role::Variant(..)) && code.node.as_literal().is_none();
        let fields = Field::all_of(self.builder(), code.node).filter(|_| is_holder);
        let field = |(index, field): (usize, Field<'a>)| {
            let role = if field.name.is_some() {
                Role::NamedField(index)
            } else {
                Role::TupleField(index)
            };
            code.part(unplaced(field.node), role)
        };
        let fields = fields.ok_or_else(|| self.misfit(code, "a struct or a variant"))?;
        Ok(fields.into_iter().enumerate().map(field).collect())
    }

    fn path(&self, code: Code<'a>) -> Result<Node<'a>, Fault> {
        let name = self.name(code)?.node;
        let Role::Variant(_, owner) = code.role else { return Ok(name) };
        let plain = Plain { builder: self.builder(), span: name.span() };
        Ok(plain.operation(Sym::ColonColon, &[owner.add_style(Style::TYPE_NAME), name]))
    }

    fn variable(&self, field: Code<'a>) -> Result<Node<'a>, Fault> {
        let Role::TupleField(index) = field.role else { return Ok(self.name(field)?.node) };
        Ok(self.builder().id(&format!("_{index}")).with_span(field.node.span()))
    }

    fn one_expression(&self, code: Code<'a>) -> Node<'a> {
        match *code.pieces() {
            [only] if !code.are_statements || !only.style().has(Style::TERMINATED) => {
                unplaced(only)
            }
            _ => self.block(code.pieces(), self.place_of(code)),
        }
    }

    fn construct(&self, holder: Code<'a>, values: Vec<Node<'a>>) -> Result<Node<'a>, Fault> {
        let (path, fields) = (self.path(holder)?, self.fields(holder)?);
        if fields.len() != values.len() {
            let (name, fields, values) = (self.shown(Code::new(path)), fields.len(), values.len());
            let message = format!(
                "`construct` needs a value for each field of `{name}`: {fields}, not {values}"
            );
            return Err(Diagnostic::error(self.site, message).into());
        }
        let plain = Plain { builder: self.builder(), span: path.span() };
        Ok(match shape(holder.node) {
            Shape::Unit => path,
            Shape::Tuple => plain.call(path, &values),
            Shape::Named => {
                let pair = |(field, value)| Ok([self.name(field)?.node, value]);
                plain.structure(
                    path,
                    &fields.into_iter().zip(values).map(pair).collect::<Result<Vec<_>, Fault>>()?,
                )
            }
        })
    }
}
