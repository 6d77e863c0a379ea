//! Where a definition may fire.
//!
//! A definition fires on any node that matches, so that one rule renames a function with its calls.
//! Only a result that cannot stand in that place is dropped, as `a.max(b)` is for the pattern `1 | 2`.
//! A `@[positional]` definition also keeps off declarations, members and attributes.

use les_core::internal::{Provenance, Style, Sym, Variable, deep};
use les_core::{Name, Node};

use super::ancestors::Within;
use super::walk::{MacroSet, Next};
use super::{Context, Definition, Outcome};
use crate::expand::surface::{Declares, Position, callee, last_name};

/// `&mut x` is no `&$a`, and `[x; n]` no `[$a]`, though their trees have those shapes.
pub(crate) fn only_looks_alike(pattern: Node<'_>, node: Node<'_>) -> bool {
    match (pattern.head(), pattern.args(), node.args()) {
        (Sym::BitAnd, &[wanted], [found]) => {
            Variable::of(wanted).is_some() && found.head() == Sym::Mut
        }
        (Sym::Array, &[wanted], [found]) => {
            Variable::of(wanted).is_some() && found.head() == Sym::Colon
        }
        _ => false,
    }
}

/// `a.f(x)`, with no parentheses around `a.f`.
fn calls_a_method(pattern: Node<'_>) -> bool {
    pattern.target().is_some_and(|target| target.head() == Sym::Dot && !target.in_parens())
}

impl<'a> Context<'a> {
    /// Whether `definition` is meant for a node such as `node`, here.
    pub(super) fn is_meant_for(&mut self, definition: &Definition<'a>, node: Node<'a>) -> bool {
        let name = node.target().unwrap_or(node);
        if self.sources.has_marks() && self.is_hidden_from(definition.pattern.tree(), name) {
            return false;
        }
        if self.calls_a_field(definition, node) && calls_a_method(definition.pattern.tree()) {
            return false;
        }
        if !definition.traits.is_positional {
            return true;
        }
        if self.sources.provenance(name.span()) == Some(Provenance::Data) {
            return false;
        }
        if only_looks_alike(definition.pattern.tree(), node) {
            return false;
        }
        use Position::{Body, Expression, Path, Pattern, Statement, Type, Unknown};
        let position = self.ancestors.position();
        match position.settled(node) {
            Statement | Expression | Body | Path | Unknown => true,
            Type => node.head() != Sym::Add,
            Pattern => !position.binds(node),
            // What cannot be a declaration can only be a call of a macro that gives one.
            _ => !position.takes(node, &|_| false),
        }
    }

    /// `(a.f)(x)`. In LES, the parentheses count only for a `positional` definition.
    fn calls_a_field(&self, definition: &Definition<'a>, node: Node<'a>) -> bool {
        node.target().filter(|target| target.head() == Sym::Dot).is_some_and(|target| {
            target.style().has(Style::FIELD) && self.sources.is_rust(target.span())
                || definition.traits.is_positional && target.in_parens()
        })
    }

    /// Whether `node` calls a name in a generator's item. Such a call, a helper attribute for
    /// one, is meant for no macro.
    #[inline]
    pub(super) fn is_call_in_data(&self, node: Node<'a>) -> bool {
        let is_name =
            callee(node).is_some_and(|name| !name.is_operator() && name.sym() == Sym::Other);
        is_name && self.sources.provenance(node.parts()[0].span()) == Some(Provenance::Data)
    }

    /// Whether `name` is a variable of a hygienic template that `pattern` was not written in.
    fn is_hidden_from(&self, pattern: Node<'a>, name: Node<'a>) -> bool {
        let owner = self.scope.owner_of(&self.sources, name);
        owner.is_some_and(|owner| !self.sources.marks(pattern.span()).any(|mark| mark == owner))
    }

    /// `outcome`, unless it would make nonsense of the type, pattern or declaration that `node` is.
    #[inline]
    pub(super) fn if_it_can_stand(
        &mut self,
        pattern: Node<'a>,
        node: Node<'a>,
        outcome: Outcome<'a>,
    ) -> Option<Outcome<'a>> {
        // LeMP's prelude has other forms.
        if self.imports_lemp_prelude || self.ancestors.is_operand() {
            return Some(outcome);
        }
        let position = self.ancestors.position();
        if position.takes_anything() {
            return Some(outcome);
        }
        deep(|| self.try_in_place(position, pattern, node, outcome))
    }

    fn try_in_place(
        &mut self,
        position: Position,
        pattern: Node<'a>,
        node: Node<'a>,
        outcome: Outcome<'a>,
    ) -> Option<Outcome<'a>> {
        let (result, next) = outcome.result?;
        let may_expand = next != Next::Nothing;
        if self.ancestors.is_on_trial() {
            // The outermost result in a place decides, so there is no use in expanding one that is lost.
            let next = if self.stands(position, result, may_expand) { next } else { Next::Nothing };
            return Some(Outcome { result: Some((result, next)), ..outcome });
        }
        if !position.takes(node, &|_| false) {
            return Some(outcome);
        }
        if position == Position::Attribute {
            // A rule for any assignment is not meant for `feature = "x"`.
            let has_any_key = pattern
                .args_of(Sym::Assign)
                .is_some_and(|it| matches!(it, [key, _] if key.head() == Sym::Dollar));
            if has_any_key && node.head() == Sym::Assign {
                return (result.head() == Sym::Assign).then_some(outcome);
            }
            // Anything may stand in an attribute's brackets.
            if self.ancestors.call().is_some_and(|call| call.head() != Sym::Assign) {
                return Some(outcome);
            }
        }
        if !self.stands(position, result, may_expand) {
            return None;
        }
        let is_final = !self.scope.may_match(result)
            && result.head() != Sym::Splice
            && self.stands(position, result, false);
        if is_final || next != Next::Expand {
            return (!self.only_looks_right(position, node, result)).then_some(outcome);
        }
        let (messages, errors) = (self.diagnostics.len(), self.errors);
        self.ancestors.enter(node, Within::Trial(position));
        self.workspace.depth += 1;
        let expanded =
            if self.within_limits(node) { MacroSet::expand(self, result) } else { result };
        self.workspace.depth -= 1;
        self.ancestors.leave();
        let stands = self.stands(position, expanded, false)
            && !self.only_looks_right(position, node, expanded);
        if stands || self.errors > errors {
            return Some(Outcome { result: Some((expanded, Next::Nothing)), ..outcome });
        }
        self.diagnostics.truncate(messages);
        None
    }

    /// Whether `result` has a shape that can stand here, or else `may_expand` to one.
    fn stands(&mut self, position: Position, result: Node<'a>, may_expand: bool) -> bool {
        position.takes(result, &|part| may_expand && self.scope.may_match(part))
            || position == Position::Segment && self.joins_a_path(result)
            // In LES a literal is an attribute, though none is the key of one.
            || position == Position::Attribute && !result.is_call() && self.ancestors.call().is_none()
    }

    /// Whether `result` goes on from the end of a path, as `b(c).d` does for the `x` of `a::x`.
    fn joins_a_path(&mut self, result: Node<'a>) -> bool {
        let mut first =
            self.regrouped(self.builder().form(Sym::ColonColon, &[result, result], result.span()));
        while first.head() != Sym::ColonColon {
            first = first.parts()[usize::from(callee(first).is_some())];
        }
        let path = self.ancestors.position_of_call();
        let takes_suffix = path.takes_anything()
            || path.settled(result) == Position::Pattern && result.head() == Sym::Other;
        first.args()[1].as_id().is_some() && takes_suffix
    }

    /// Whether `new` has a shape that can stand at `position`, and yet is none of what stands there.
    fn only_looks_right(&mut self, position: Position, old: Node<'a>, new: Node<'a>) -> bool {
        match old.as_id() {
            // A number can name a field of a tuple, but not one that is declared with a name.
            Some(name) if position == Position::Member => {
                new.as_id().is_none() && self.declared().fields.contains(&name)
            }
            // A closure has the shape of LES's `R => body`, which no function in Rust has.
            _ if position == Position::Annotation(Declares::Function)
                && self.sources.is_rust(old.span()) =>
            {
                new.head() == Sym::Lambda
            }
            _ => self.is_function_for_pattern(position, old, new),
        }
    }

    /// `max(a, b)` has the shape of a tuple struct's pattern. It is taken for one only if it replaces
    /// one, and the input has no such function.
    fn is_function_for_pattern(
        &mut self,
        position: Position,
        old: Node<'a>,
        new: Node<'a>,
    ) -> bool {
        let is_function = |name: &Name<'_>| {
            name.sym() == Sym::Other && name.as_str().starts_with(char::is_lowercase)
        };
        let new = new.args_of(Sym::Splice).and_then(<[_]>::last).map_or(new, |&last| last);
        let Some(name) = new.target().and_then(last_name).filter(is_function) else { return false };
        let replaces_a_struct =
            old.is_call() && !callee(old).is_some_and(Name::is_operator) || old.as_id().is_some();
        position.settled(new) == Position::Pattern
            && (!replaces_a_struct || self.declared().functions.contains(&name))
    }
}
