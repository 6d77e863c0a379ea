//! Types, paths, bounds and generic parameters.

use les_core::Node;
use les_core::internal::{Style, Sym, deep};

use super::{Prelude, absent, errors, slips};
use crate::expand::surface::{Binding, DoubleColon};
use crate::lower::forms::{
    is_string, is_type_word, is_void, names_a_member_of_a_number, number_type,
};

pub(super) fn is_lifetime(node: Node<'_>) -> bool {
    node.as_id().is_some_and(|name| name.is_lifetime())
}

impl<'a> Prelude<'a, '_> {
    #[inline]
    pub(super) fn ty(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(node, Self::type_form)
    }

    pub(super) fn opt_ty(&mut self, node: Option<Node<'a>>) -> Node<'a> {
        node.map_or(absent(), |node| self.ty(node))
    }

    fn type_form(&mut self, node: Node<'a>) -> Node<'a> {
        let Some(target) = node.target() else { return self.type_word(node) };
        match (node.head(), node.args()) {
            (Sym::ColonColon, _) => self.path(node),
            (Sym::Of, _) if target.style().has(Style::MACRO) => self.macro_call(node),
            (Sym::CoreGeneric, _) => self.path(node),
            (Sym::CoreBareDyn, &[_]) => self.wrap_type(Sym::CoreBareDyn, node, node),
            (Sym::Of, _) => {
                self.diagnostics.extend(slips::macro_as_generics(node, self.sources));
                self.path(node)
            }
            (Sym::BitAnd, &[to]) => self.reference(node, to, Self::ty),
            (Sym::Mul, &[to]) => match (to.head(), to.args()) {
                (Sym::Const, &[_]) => self.wrap_type(Sym::CorePtrConst, node, to),
                (Sym::Mut, &[_]) => self.wrap_type(Sym::CorePtrMut, node, to),
                _ => self.fail(errors::pointer_kind(node, to)),
            },
            (Sym::Tuple, items) => self.list(Sym::Tuple, items, Self::ty, node),
            (Sym::Array, &[item]) => match item.args_of(Sym::Colon) {
                Some(&[element, length]) => {
                    self.args_hoisting_comments(item);
                    let parts = [self.ty(element), self.value(length)];
                    self.form(Sym::CoreRepeat, &parts, node.span())
                }
                _ => self.list(Sym::Array, &[item], Self::ty, node),
            },
            (Sym::Array, &[element, length]) => self.fail(slips::repeat(node, element, length)),
            (Sym::Dyn, &[_]) => self.wrap_type(Sym::CoreDyn, node, node),
            (Sym::Impl, &[_]) => self.wrap_type(Sym::CoreImplTrait, node, node),
            (Sym::Question | Sym::Not, &[_]) => self.wrap_type(node.head(), node, node),
            (Sym::Add, _) => self.bounds(node),
            (Sym::Arrow, &[left, result]) => self.function_type(node, left, result),
            (Sym::CoreMacro, &[_]) => self.core_input(node),
            (Sym::CoreType, &[inner]) => self.ty(inner),
            (Sym::Braces | Sym::RawText, _) | (Sym::Sub, [_]) => self.value(node),
            (_, &[inner]) if is_for_all(target) => {
                let params = self.list(Sym::Hash, &target.args()[1..], Self::generic_param, target);
                let inner = self.ty(inner);
                self.form(Sym::CoreForAll, &[params, inner], node.span())
            }
            _ if slips::is_operator(target) => match self.split_prefix_run(node) {
                Some(split) => self.ty(split),
                None => self.fail(slips::operator_in(node, "a type")),
            },
            (_, params) => {
                if let Some(slip) = slips::words_in_a_row(node, self.sources) {
                    return self.fail(slip);
                }
                let head = self.path(target.bare());
                let params = self.list(Sym::Hash, params, Self::generic_arg, node);
                self.form(Sym::CoreFnType, &[head, params, absent()], node.span())
            }
        }
    }

    fn type_word(&mut self, node: Node<'a>) -> Node<'a> {
        let span = node.span();
        match number_type(node) {
            Some(number) => number.at(span),
            None if matches!(node.sym(), Sym::True | Sym::False) => self.word_macro(node),
            None if is_void(node) => self.form(Sym::Tuple, &[], span),
            None if is_string(node) => {
                let lifetime = self.builder().id("'static").with_span(span);
                self.form(Sym::BitAnd, &[Sym::Str.at(span), lifetime], span)
            }
            None => node,
        }
    }

    /// `head(T)` at the place of `node`, where `T` is the one argument of `holder`.
    fn wrap_type(&mut self, head: Sym, node: Node<'a>, holder: Node<'a>) -> Node<'a> {
        let inner = self.args_hoisting_comments(holder)[0];
        let inner = self.ty(inner);
        self.reform(node, head, &[inner])
    }

    /// `&x`, `&mut(x)`, `&@'a(x)` and `&@'a(mut(x))`, as a type or a pattern.
    pub(super) fn reference(
        &mut self,
        node: Node<'a>,
        mut to: Node<'a>,
        lower: impl Fn(&mut Self, Node<'a>) -> Node<'a>,
    ) -> Node<'a> {
        let lifetime =
            to.target().filter(|&target| is_lifetime(target) && !slips::is_syntax(target));
        let lifetime = lifetime.filter(|_| to.args().len() == 1).map(|name| name.bare());
        if lifetime.is_some() {
            to = self.args_hoisting_comments(to)[0];
        }
        let mut head = Sym::BitAnd;
        if let Some(&[_]) = to.args_of(Sym::Mut) {
            (head, to) = (Sym::CoreRefMut, self.args_hoisting_comments(to)[0]);
        }
        let to = lower(self, to);
        match lifetime {
            Some(lifetime) => self.reform(node, head, &[to, lifetime]),
            None => self.reform(node, head, &[to]),
        }
    }

    /// `A + B + C`, as one list.
    fn bounds(&mut self, node: Node<'a>) -> Node<'a> {
        let items = self.operands(node, Sym::Add);
        self.list(Sym::Add, &items, Self::ty, node)
    }

    /// The operands of a chain of one operator, however it is grouped, if without parentheses.
    pub(super) fn operands(&mut self, chain: Node<'a>, operator: Sym) -> Vec<Node<'a>> {
        let mut waiting: Vec<_> = chain.args().iter().rev().copied().collect();
        let mut found = Vec::new();
        while let Some(next) = waiting.pop() {
            match next.args_of(operator) {
                Some([_, ..]) if next.attrs().is_empty() => {
                    waiting.extend(self.args_hoisting_comments(next).iter().rev())
                }
                _ => found.push(next),
            }
        }
        found
    }

    /// `left -> result`. In LES the arrow binds more loosely than `&` and `+`; in Rust it belongs to
    /// the last parameter list on its left and ends at the first `+` on its right.
    fn function_type(&mut self, node: Node<'a>, left: Node<'a>, result: Node<'a>) -> Node<'a> {
        if let (Some(&[first, last]), false) = (result.args_of(Sym::Add), result.in_parens()) {
            self.args_hoisting_comments(result);
            let function = self.reform(node, Sym::Arrow, &[left, first]);
            return self.ty(self.form(Sym::Add, &[function, last], node.span()));
        }
        let (left, result) = (self.ty(left), self.ty(result));
        self.with_result(left, result).unwrap_or_else(|| self.fail(errors::arrow_in_type(node)))
    }

    fn with_result(&mut self, ty: Node<'a>, result: Node<'a>) -> Option<Node<'a>> {
        let mut args = ty.args().to_vec();
        match ty.head() {
            Sym::CoreFnType if args[2].sym() == Sym::Missing => args[2] = result,
            Sym::BitAnd | Sym::CoreRefMut | Sym::CorePtrConst | Sym::CorePtrMut => {
                args[0] = deep(|| self.with_result(args[0], result))?;
            }
            Sym::Add | Sym::CoreForAll | Sym::CoreDyn | Sym::CoreImplTrait => {
                let last = args.last_mut()?;
                *last = deep(|| self.with_result(*last, result))?;
            }
            _ => return None,
        }
        Some(self.builder().with_args(ty, &args))
    }

    /// A name, `a::b` or `a!T`, in any position.
    pub(super) fn path(&mut self, node: Node<'a>) -> Node<'a> {
        if !node.is_call() {
            self.check_name(node);
            return self.bare_or_report(node);
        }
        deep(|| match (node.head(), self.args_hoisting_comments(node)) {
            (Sym::ColonColon, &[name]) => {
                let name = self.name(name);
                self.reform(node, Sym::ColonColon, &[name])
            }
            (Sym::ColonColon, &[parent, name]) => {
                let parts = [self.path_start(parent, name), self.name(name)];
                self.reform(node, Sym::ColonColon, &parts)
            }
            (Sym::Of, [path, arguments @ ..]) => {
                let path = self.path(*path);
                self.list_after(Sym::Of, path, arguments, Self::generic_arg, node)
            }
            (Sym::CoreGeneric, [path, arguments @ ..]) => {
                let (path, start) = (self.path(*path), self.workspace.items.len());
                self.workspace.items.push(path);
                self.push_items(arguments, Self::generic_arg);
                self.pop_call(Sym::Of.at(node.span()).add_style(Style::TURBOFISH), start, node)
            }
            (Sym::RawText, _) => node.bare(),
            _ => self.fail(errors::expected("a name or a path", node)),
        })
    }

    /// What stands before `::member`.
    fn path_start(&mut self, node: Node<'a>, member: Node<'a>) -> Node<'a> {
        let (ty, of_trait) = match (node.head(), node.args()) {
            (Sym::As | Sym::AsOperator, &[ty, of_trait]) => {
                self.args_hoisting_comments(node);
                (ty, Some(of_trait))
            }
            (
                Sym::CoreType | Sym::Array | Sym::Tuple | Sym::BitAnd | Sym::Dyn | Sym::CoreMacro,
                _,
            )
            | (Sym::Arrow | Sym::Fn | Sym::CoreBareDyn, _)
            | (Sym::Mul, [_]) => (node, None),
            _ => {
                let member = member.as_id().map_or("", |name| name.as_str());

                let path = self.path(node);
                return number_type(path)
                    .filter(|_| names_a_member_of_a_number(member))
                    .map_or(path, |ty| ty.at(path.span()));
            }
        };
        let parts = [self.ty(ty), self.opt_ty(of_trait)];
        self.form(Sym::CoreQualified, &parts, node.span())
    }

    /// An identifier, where nothing else may stand.
    #[inline]
    pub(super) fn name(&mut self, node: Node<'a>) -> Node<'a> {
        match node.as_id() {
            Some(_) => self.bare_or_report(node),
            None if node.head() == Sym::RawText => self.bare_or_report(node),
            None => self.fail(slips::not_a_name(node, self.sources)),
        }
    }

    /// `@'a: @'b`, in which LES has read the `:` as the end of the first name.
    fn parted_from_colon(&self, node: Node<'a>) -> Node<'a> {
        let &[target, bounds] = node.parts() else { return node };
        match target.as_id().and_then(|name| name.as_str().strip_suffix(':')) {
            Some(name) if is_lifetime(target) => {
                let lifetime = self.builder().id(name).with_span(target.span());
                self.builder()
                    .with_contents(node, self.form(Sym::Colon, &[lifetime, bounds], node.span()))
            }
            _ => node,
        }
    }

    /// A type, `Item = T` or `T: bounds`.
    pub(super) fn generic_arg(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(self.parted_from_colon(node), |this, node| match (node.head(), node.args()) {
            (Sym::Assign | Sym::Colon, &[left, right]) => {
                let sides = [this.ty(left), this.ty(right)];
                this.reform(node, node.head(), &sides)
            }
            // A macro's argument, which needs braces here.
            _ if is_arithmetic(node) && this.sources.is_rust(node.span()) => {
                let block = this.form(Sym::Braces, &[node.bare()], node.span());
                this.type_form(block.add_style(Style::EXACT))
            }
            _ => this.type_form(node),
        })
    }

    /// `T`, `T: bounds = Default` or `const(N: usize)`.
    pub(super) fn generic_param(&mut self, node: Node<'a>) -> Node<'a> {
        self.enter(self.parted_from_colon(node), |this, node| {
            let (head, node, colons) = match node.args_of(Sym::Const) {
                Some(&[inner]) => (Sym::CoreConst, inner, DoubleColon::Type),
                _ => (Sym::CoreVar, node, DoubleColon::Path),
            };
            let declared = Binding::of(this, node, colons);
            let name = this.type_name(declared.subject);
            let bounds = this.opt_ty(declared.ty);
            let default = declared.value.map(|default| this.ty(default));
            this.binding(head, bounds, name, default, node.span())
        })
    }

    /// The name of a type that is being declared.
    fn type_name(&mut self, node: Node<'a>) -> Node<'a> {
        if is_type_word(node) {
            self.fail(errors::reserved_type_name(node))
        } else {
            self.name(node)
        }
    }

    /// A declared `Name` or `Name!(parameters)`.
    pub(super) fn generic_name(&mut self, node: Node<'a>) -> Node<'a> {
        match node.args_of(Sym::Of) {
            Some([_, ..]) => {
                let parts = self.args_hoisting_comments(node);
                let name = self.name(parts[0]);
                self.list_after(Sym::Of, name, &parts[1..], Self::generic_param, node)
            }
            _ => self.name(node),
        }
    }

    /// Like [`Self::generic_name`], for a type.
    pub(super) fn generic_type_name(&mut self, node: Node<'a>) -> Node<'a> {
        if node.is_call() { self.generic_name(node) } else { self.type_name(node) }
    }
}

/// `for!@'a`
fn is_for_all(target: Node<'_>) -> bool {
    target.args_of(Sym::Of).and_then(<[_]>::first).is_some_and(|word| word.sym() == Sym::For)
}

/// Whether `node` is an operation that no type or list of bounds can be.
fn is_arithmetic(node: Node<'_>) -> bool {
    match (node.head(), node.args()) {
        (Sym::Add, operands @ [_, _]) => {
            operands.iter().any(|&it| it.as_literal().is_some() || deep(|| is_arithmetic(it)))
        }
        (head, [_, _]) => {
            matches!(
                head,
                Sym::Sub | Sym::Mul | Sym::Div | Sym::Shl | Sym::Shr | Sym::BitOr | Sym::BitAnd
            ) && node.args()[0].as_id().is_none_or(|name| !name.is_lifetime())
        }
        _ => false,
    }
}
