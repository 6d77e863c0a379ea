//! Handlers, contracts and `in` under LeMP's prelude, where exceptions are the way to fail.

mod contracts;
mod handlers;

use les_core::internal::{Map, Notation, Sym, any_node, deep};
use les_core::{Builder, Node, Sources};

use super::macros::Macros;
use super::{ABSENT, errors, head, word};
use crate::lower::forms::{FlowForm, Occasion, Promise, present};

/// Whether a call of `name` may be one of the forms that [`expand`] takes.
pub(super) fn is_flow_word(name: &str) -> bool {
    name.trim_start_matches('#').starts_with("on_")
        || matches!(
            name,
            "'in"
                | FlowForm::IN
                | FlowForm::SAVE_AND_RESTORE
                | FlowForm::OR_ELSE
                | FlowForm::OR_ASSIGN
        )
}

/// The canonical tree `file` without those forms.
pub(super) fn expand<'a>(
    macros: &mut Macros<'a>,
    file: Node<'a>,
    sources: &Sources<'_>,
) -> Node<'a> {
    let builder = macros.builder().arena().builder();
    let mut pass =
        Flow { builder, sources, macros, member: file, taken: Vec::new(), result: ABSENT };
    pass.node(file, false)
}

struct Flow<'a, 's> {
    builder: Builder<'a>,
    sources: &'s Sources<'s>,
    /// Lowers conditions, which as attributes it has passed over.
    macros: &'s mut Macros<'a>,
    /// The method or property at hand, and the names that have been made for it.
    member: Node<'a>,
    taken: Vec<String>,
    /// The result type of the function at hand; absent in a lambda.
    result: Node<'a>,
}

impl<'a> Map<'a> for Flow<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        &self.builder
    }
}

impl<'a> Flow<'a, '_> {
    fn form(&self, name: &str, args: &[Node<'a>], at: Node<'a>) -> Node<'a> {
        self.builder.call(self.builder.id(name), args).with_span(at.span())
    }

    fn path(&self, names: &[&str], at: Node<'a>) -> Node<'a> {
        let names = names.iter().map(|name| self.builder.id(name));
        names.reduce(|path, name| self.form("'.", &[path, name], at)).unwrap_or(ABSENT)
    }

    fn variable(&self, ty: Node<'a>, name: Node<'a>, value: Node<'a>) -> Node<'a> {
        self.form("#var", &[ty, self.form("'=", &[name, value], value)], value)
    }

    /// C# lets no local hide another, so each name is new to the whole member.
    fn fresh(&mut self, stem: &str) -> Node<'a> {
        let (mut name, mut number) = (stem.to_owned(), 1);
        while self.taken.contains(&name) || any_node(self.member, &mut |part| word(part) == name) {
            number += 1;
            name = format!("{stem}{number}");
        }
        let id = self.builder.id(&name);
        self.taken.push(name);
        id
    }

    /// `is_last` tells whether its function ends with `node`.
    fn node(&mut self, node: Node<'a>, is_last: bool) -> Node<'a> {
        let is_function = matches!(head(node), "#fn" | "#cons");
        let misplaced = node.real_attrs().find(|&it| !is_function && Promise::of(it).is_some());
        self.macros.diagnostics.extend(misplaced.map(errors::misplaced_contract));
        deep(|| match (head(node), node.args()) {
            ("#fn" | "#cons" | "#property", [result, _, _, ..]) => {
                let is_outermost = !matches!(head(self.member), "#fn" | "#cons" | "#property");
                let outer = self.member;
                if is_outermost {
                    (self.member, self.taken) = (node, Vec::new());
                }
                let result = present(*result).unwrap_or(self.builder.id("#void"));
                let node =
                    if is_function { self.with_contracts_checked(node, result) } else { node };
                let node = self.function(node, result);
                self.member = outer;
                node
            }
            ("get", [body]) if body.head() == Sym::Braces => self.function(node, self.result),
            ("set" | "add" | "remove", [body]) if body.head() == Sym::Braces => {
                self.function(node, self.builder.id("#void"))
            }
            ("'=>", _) => self.function(node, ABSENT),
            ("'{}", statements) => {
                let statements = self.statements(statements, is_last);
                self.builder.with_args(node, &statements)
            }
            ("'in" | FlowForm::IN, &[item, set]) => {
                let (item, set) = (self.node(item, false), self.node(set, false));
                let test = self.membership(node, item, set);
                self.builder.in_place_of(node, test)
            }
            (name @ (FlowForm::OR_ELSE | FlowForm::OR_ASSIGN), sides) => {
                let operation =
                    self.form(if name == FlowForm::OR_ELSE { "'??" } else { "'??=" }, sides, node);
                self.node(self.builder.in_place_of(node, operation), false)
            }
            _ if takes_the_rest(node) => {
                self.macros.diagnostics.push(errors::handler_usage(node));
                node
            }
            (name, _) => {
                self.map_parts(node, |this, _, part| this.node(part, is_last && name == "#if"))
            }
        })
    }

    fn function(&mut self, node: Node<'a>, result: Node<'a>) -> Node<'a> {
        let outer = std::mem::replace(&mut self.result, result);
        let node = self.map_parts(node, |this, _, part| this.node(part, true));
        self.result = outer;
        node
    }

    fn statements(&mut self, statements: &[Node<'a>], is_last: bool) -> Vec<Node<'a>> {
        let mut expanded = Vec::new();
        for (index, &statement) in statements.iter().enumerate() {
            let rest = &statements[index + 1..];
            if takes_the_rest(statement)
                && let Some(mut code) = deep(|| self.with_rest(statement, rest, is_last))
            {
                code.insert(0, self.builder.with_comments(ABSENT, statement.comments()));
                expanded.extend(code);
                break;
            }
            expanded.push(
                self.node(statement, is_last && rest.iter().all(|it| it.sym() == Sym::Missing)),
            );
        }
        expanded
    }

    fn membership(&mut self, node: Node<'a>, item: Node<'a>, set: Node<'a>) -> Node<'a> {
        let (low, high) = match (set.head(), set.args()) {
            (Sym::DotDot | Sym::DotDotLt | Sym::DotDotDot | Sym::DotDotEq, [low @ .., high])
                if low.len() < 2 =>
            {
                (low.first().copied(), *high)
            }
            _ => {
                return self
                    .builder
                    .call(self.form("'.", &[set, self.builder.id("Contains")], node), &[item])
                    .with_span(node.span());
            }
        };
        let mut operands = [("item", Some(item)), ("low", low), ("high", Some(high))];
        operands[1..]
            .iter_mut()
            .for_each(|(_, bound)| *bound = bound.filter(|it| it.sym() != Sym::Underscore));
        // An expression declares no variable in every version of C#, but an anonymous object holds values.
        let holder = operands
            .iter()
            .flat_map(|it| it.1)
            .any(|it| !is_plain(it))
            .then(|| self.fresh("operands"));
        let mut fields = vec![ABSENT];
        for (name, operand) in &mut operands {
            if let (Some(holder), Some(value)) = (holder, *operand) {
                fields.push(self.form("'=", &[self.builder.id(name), value], value));
                *operand = Some(self.form("'.", &[holder, self.builder.id(name)], value));
            }
        }
        let (item, below) = (
            operands[0].1.unwrap_or(item),
            if matches!(set.head(), Sym::DotDot | Sym::DotDotLt) { "'<" } else { "'<=" },
        );
        let tests = [
            operands[1].1.map(|low| self.form("'<=", &[low, item], node)),
            operands[2].1.map(|high| self.form(below, &[item, high], node)),
        ];
        let test = tests
            .into_iter()
            .flatten()
            .reduce(|first, second| self.form("'&&", &[first, second], node));
        let test = test.unwrap_or(self.builder.literal(les_core::Literal::Bool(true)));
        let Some(holder) = holder else { return test };
        let parts = [
            self.form("'[]", &[self.form("'new", &fields, node)], node),
            self.form("'=>", &[holder, test], node),
        ];
        self.builder
            .call(self.path(&["System", "Array", "TrueForAll"], node), &parts)
            .with_span(node.span())
    }
}

fn takes_the_rest(node: Node<'_>) -> bool {
    let name = head(node);
    let has_block = node.style().notation() == Notation::Super
        && node.args().iter().any(|it| it.head() == Sym::Braces);
    let is_handler = Occasion::named(name).is_some()
        || matches!(name.trim_start_matches('#'), "on_throw_catch" | "on_error_catch");
    name == FlowForm::SAVE_AND_RESTORE || is_handler && (name.starts_with('#') || has_block)
}

/// A name, a literal or a path of names, which may be evaluated twice.
fn is_plain(node: Node<'_>) -> bool {
    !any_node(node, &mut |part| {
        part.is_call() && !matches!((part.head(), part.args()), (Sym::Dot, _) | (Sym::Sub, [_]))
    })
}
