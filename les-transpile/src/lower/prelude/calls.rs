//! Calls, struct literals, Rust's macros and closures.

use les_core::Node;
use les_core::internal::{Notation, Style, Sym, is_old_operator_name};

use super::operators::Called;
use super::{Position, Prelude, errors, slips};
use crate::expand::surface::fields::{are_named, shorthand_name};
use crate::expand::surface::{Binding, DoubleColon};

impl<'a, 's> Prelude<'a, 's> {
    /// A call that no word or operator of the prelude has claimed.
    pub(super) fn call(&mut self, node: Node<'a>) -> Node<'a> {
        let (target, args) = (node.parts()[0], node.args());
        match target.as_id() {
            Some(name) if name.is_special() => {
                return self
                    .flow_form(node, name.as_str())
                    .unwrap_or_else(|| self.core_input(node));
            }
            Some(name) if name.is_operator() => {
                if let Some(form) = self.flow_form(node, name.as_str()) {
                    return form;
                }
                return match self.split_prefix_run(node) {
                    Some(split) => self.value(split),
                    None => self.fail(slips::operator_in(node, "Rust")),
                };
            }
            // This is the full range, which is a value.
            Some(name) if name == ".." && target.in_parens() => {}
            // A macro has put `@+` in the place of a name. Written there, it would have read as `'+`.
            Some(name) if is_old_operator_name(name.as_str()) => {
                let operator = self.builder().id(&format!("'{name}"));
                let call = self.builder().call(operator.with_span(target.span()), args);
                return self.value(call.with_span(node.span()));
            }
            name if node.style().notation() == Notation::Super => {
                if let Some(handler) = name.and_then(|name| self.flow_form(node, name.as_str())) {
                    return handler;
                }
                if let Some(slip) = slips::words_in_a_row(node, self.sources) {
                    return self.fail(slip);
                }
                self.diagnostics.extend(slips::spaced_call(node, self.sources));
            }
            _ => {}
        }
        if node.style().has(Style::OF_FRAGMENTS) && self.sources.is_rust(node.span()) {
            return self.fail(errors::fragments_of_no_macro(node));
        }
        let target = self.without_comments(target);
        if are_named(args) {
            return self.construct(node, target, args, Self::field_value);
        }
        if target.head() == Sym::Braces {
            self.check_left_side(target);
        } else if target.sym() == Sym::Mut {
            self.check_name(target);
        } else if target.head() == Sym::Of && target.style().notation() == Notation::Operator {
            self.diagnostics.extend(slips::macro_as_generics(target, self.sources));
            self.check_left_side(target);
        }
        let target = self.callee(target);
        self.diagnostics.extend(slips::paste_as_member(node, target));
        let start = self.push_items(args, Self::value);
        self.pop_call(target, start, node)
    }

    /// The walk has hoisted the comments of a call's target already.
    fn without_comments(&self, target: Node<'a>) -> Node<'a> {
        if target.is_rich() { self.builder().with_comments(target, &[]) } else { target }
    }

    fn callee(&mut self, target: Node<'a>) -> Node<'a> {
        if !target.is_call() {
            return if target.in_parens() {
                self.value(target)
            } else {
                self.bare_or_report(target)
            };
        }
        // A field that a template calls is no method.
        let is_field =
            target.head() == Sym::Dot && target.style().has(Style::FIELD) && !target.in_parens();
        let target = if is_field { self.builder().parenthesized(target) } else { target };
        self.enter(target, |this, target| match target.head() {
            Sym::Dot if !target.in_parens() => this.member(target, Called::Yes),
            Sym::Of if !slips::is_keyword(target.parts()[target.args().len().min(1)]) => {
                this.path(target)
            }
            _ => this.value(target),
        })
    }

    /// `Point(x: 1, ..base)`, as a value or a pattern.
    pub(super) fn construct(
        &mut self,
        node: Node<'a>,
        path: Node<'a>,
        fields: &[Node<'a>],
        lower: Position<'a, 's>,
    ) -> Node<'a> {
        if path.head() == Sym::Dot {
            return self.fail(errors::named_argument(fields));
        }
        let path = self.path(path);
        self.list_after(Sym::CoreConstruct, path, fields, lower, node)
    }

    pub(super) fn field_value(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| this.field(node, Self::value))
    }

    /// `name: x`, `:name`, `name`, `..base` or `@..`
    pub(super) fn field(&mut self, node: Node<'a>, lower: Position<'a, 's>) -> Node<'a> {
        let (name, value) = match (node.head(), node.args()) {
            (Sym::Colon, &[name, value]) => (name, value),
            (Sym::DotDot | Sym::RawText, &[_]) => return lower(self, node),
            _ if node.sym() == Sym::Rest => return lower(self, node),
            (Sym::Colon, &[only]) => (shorthand_name(only), only),
            _ => (shorthand_name(node), node),
        };
        let name =
            if name.as_integer().is_some() { self.bare_or_report(name) } else { self.name(name) };
        let value = lower(self, value);
        self.form(Sym::Colon, &[name, value], node.span())
    }

    /// `x => e`, `(a; b: T) => e` and `(a;) -> R => {…}`
    pub(super) fn closure(
        &mut self,
        node: Node<'a>,
        params: Node<'a>,
        result: Option<Node<'a>>,
        body: Node<'a>,
    ) -> Node<'a> {
        let each = match params.head() {
            Sym::Tuple => self.args_hoisting_comments(params),
            _ => std::slice::from_ref(&params),
        };
        let params = self.list(Sym::Hash, each, Self::closure_parameter, params);
        let result = self.opt_ty(result);
        let outer = std::mem::replace(&mut self.item, body);
        let body = self.without_labels(|this| this.value(body));
        self.item = outer;
        self.reform(node, Sym::CoreClosure, &[params, result, body])
    }

    fn closure_parameter(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, |this, node| {
            let declared = Binding::of(this, node, DoubleColon::Path);
            if let Some(default) = declared.value {
                return this.fail(errors::default_value(default, "a parameter"));
            }
            if let Some(slip) = slips::type_after_let(declared.subject) {
                return this.fail(slip);
            }
            let (pattern, ty) = (this.pattern(declared.subject), this.opt_ty(declared.ty));
            this.binding(Sym::CoreVar, ty, pattern, None, node.span())
        })
    }

    /// `move(x => e)`, `async(x => e)`, `async {…}` and `async move {…}`
    pub(super) fn modified_closure(&mut self, node: Node<'a>) -> Option<Node<'a>> {
        let word = node.target()?.bare();
        match (node.head(), node.args()) {
            (Sym::Async, [moves, ..]) if moves.sym() == Sym::Move => {
                self.with_block(node, 1, |this, args| {
                    this.hoist_comments(*moves);
                    let block = this.without_labels(|this| this.value(args[1]));
                    this.reform(node, Sym::CoreAsync, &[block, Sym::CoreMove.at(moves.span())])
                })
            }
            (Sym::Async, [block, ..]) if block.head() == Sym::Braces => {
                self.keyword_block(node, Sym::CoreAsync)
            }
            (_, &[inner]) if is_closure(inner) => {
                let closure = self.value(inner);
                let Some((parts, modifiers)) =
                    closure.args_of(Sym::CoreClosure).map(|args| args.split_at(3))
                else {
                    return Some(closure);
                };
                Some(
                    self.builder()
                        .with_args(closure, &[parts, &[word], modifiers].concat())
                        .with_span(node.span()),
                )
            }
            _ => None,
        }
    }
}

fn is_closure(node: Node<'_>) -> bool {
    match (node.head(), node.args()) {
        (Sym::Arrow, &[_, right]) | (Sym::Move, &[right]) => {
            matches!(right.head(), Sym::Lambda | Sym::Arrow)
        }
        (head, _) => head == Sym::Lambda,
    }
}
