//! Code whose kind is not known: a pattern, a template, or an argument of one of our macros. It is
//! read as the first kind that fits.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::blocks::{Ending, Holds};
use super::control::arm_ends_itself;
use super::errors::Why;
use super::lists::{Elements, End};
use super::reader::{Read, Reader, Rule, Stuck};
use super::tokens::Kind;

impl<'a, 't> Reader<'a, 't> {
    /// `(arguments)` behind `target`, which starts at the token `first`. Where `target` may name a
    /// macro of ours, arguments that `argument` does not read are fragments.
    #[inline]
    pub(super) fn call(
        &mut self,
        first: usize,
        target: Node<'a>,
        argument: Rule<'a, 't>,
    ) -> Read<Node<'a>> {
        let (before, errors) = (self.checkpoint(), self.diagnostics.len());
        // A second try as Rust, at each level of nested calls, would take quadratic time.
        let tries_rust = self.not_rust.is_empty() || !self.not_rust.contains(&before.at);
        if tries_rust {
            match self.bracketed(argument) {
                Ok(start) => return Ok(self.pop_call(first, target, start, Style::CALL)),
                Err(stuck) if !self.takes_forms() || !may_name_a_macro(target) => {
                    return Err(stuck);
                }
                Err(_) => self.rewind(before),
            }
        }
        self.not_rust.insert(before.at);
        let failure = self.failure;
        let read = self.attempt(|this| this.bracketed(Self::fragment_argument));
        let Some(start) = read else {
            // Nothing says that this is a macro, so Rust's reading explains it best.
            if tries_rust && !self.failure.is_some_and(|failure| failure.rank().0) {
                self.failure = failure;
            }
            return Err(Stuck);
        };
        self.diagnostics.truncate(errors);
        self.forms_read += 1;
        Ok(self.pop_call(first, target, start, Style::CALL.and(Style::OF_FRAGMENTS)))
    }

    /// One fragment, which a comma or a bracket ends. An empty one is an empty visibility.
    pub(super) fn fragment_argument(&mut self) -> Read<Node<'a>> {
        if self.kind() == Kind::Comma {
            return Ok(self.builder.form(Sym::Splice, &[], self.here()));
        }
        let readings: [Rule<'a, 't>; 11] = [
            Self::expr_or_generic_type,
            Self::lone_lifetime,
            Self::statement_fragment,
            Self::ty,
            Self::pattern_fragment,
            Self::tuple_of_fragments,
            Self::named_field,
            Self::parameter,
            Self::field_with_value,
            Self::variant_or_tuple_field,
            Self::lone_visibility,
        ];
        self.once(&mut |this| {
            let mut tried = readings.iter().map(|&reading| this.whole_argument(reading));
            match tried.find_map(|read| read) {
                Some(fragment) => Ok(fragment),
                None => {
                    let arm = this.attempt(Self::arm_fragment);
                    arm.or_else(|| this.attempt(Self::rule_fragment)).ok_or(Stuck)
                }
            }
        })
    }

    /// What `reading` gives, if that is all there is before the next comma.
    pub(super) fn whole_argument(&mut self, reading: Rule<'a, 't>) -> Option<Node<'a>> {
        self.attempt(|this| {
            let node = reading(this)?;
            if matches!(this.kind(), Kind::Comma | Kind::Close) {
                Ok(node)
            } else {
                this.fail(Why::NoComma)
            }
        })
    }

    /// `Map<K, V>` starts like a comparison that a comma ends.
    fn expr_or_generic_type(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        let expr = self.expr()?;
        if expr.head() != Sym::Lt || expr.in_parens() || self.kind() != Kind::Comma {
            return Ok(expr);
        }
        self.rewind(start);
        self.whole_argument(Self::ty).map_or_else(|| self.expr(), Ok)
    }

    fn statement_fragment(&mut self) -> Read<Node<'a>> {
        let (statement, ending) = self.statement(Holds::Statements)?;
        let has_semicolon = ending != Ending::Passed && self.eat(Kind::Semicolon).is_some();
        Ok(if has_semicolon { statement.add_style(Style::TERMINATED) } else { statement })
    }

    fn pattern_fragment(&mut self) -> Read<Node<'a>> {
        self.guarded_pattern()
    }

    fn arm_fragment(&mut self) -> Read<Node<'a>> {
        let arm = self.arm()?;
        if arm.head() == Sym::Lambda { Ok(arm) } else { self.expected("`=>`") }
    }

    /// `pattern => template`, where either may be an expression or a type.
    fn rule_fragment(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let mut left_as = |reading: Rule<'a, 't>| {
            self.attempt(|this| Ok((reading(this)?, this.expect(Kind::FatArrow, "`=>`")?)))
        };
        let (left, arrow) = left_as(Self::expr).or_else(|| left_as(Self::ty)).ok_or(Stuck)?;
        let right = match self.kind() {
            Kind::OpenBrace => self.template()?,
            _ => self.nested(Self::fragment_argument)?,
        };
        Ok(self.operation(first, Sym::Lambda.at(arrow), &[left, right]))
    }

    fn lone_lifetime(&mut self) -> Read<Node<'a>> {
        if self.kind() == Kind::Lifetime { self.generic_parameter() } else { Err(Stuck) }
    }

    fn lone_visibility(&mut self) -> Read<Node<'a>> {
        self.visibility()?.ok_or(Stuck)
    }

    /// `(Vec<u8>, 0)`, as a row of a table.
    fn tuple_of_fragments(&mut self) -> Read<Node<'a>> {
        if self.kind() != Kind::OpenParen {
            return Err(Stuck);
        }
        self.nested(|this| this.parens_or_tuple(Self::fragment_argument))
    }

    /// `name: value`, or `T: bounds`
    fn field_with_value(&mut self) -> Read<Node<'a>> {
        let (first, attributes) = (self.at, self.outer_attributes()?);
        let name = if self.kind() == Kind::Integer { self.literal()? } else { self.ty()? };
        let colon = Sym::Colon.at(self.expect(Kind::Colon, "`:`")?);
        let value = match self.whole_argument(Self::expr) {
            Some(value) => value,
            None => self.bounds(super::types::Plus::Continues)?.ok_or(Stuck)?,
        };
        Ok(self.pop_attributes(self.operation(first, colon, &[name, value]), attributes))
    }

    fn variant_or_tuple_field(&mut self) -> Read<Node<'a>> {
        match self.kind() {
            Kind::Const => self.generic_parameter(),
            Kind::Pub => self.tuple_field(),
            _ => self.variant(),
        }
    }

    /// Pushes the rest of the innermost group: statements, or else a list of other fragments. Tells
    /// which it was.
    pub(super) fn push_fragments(&mut self) -> Read<Style> {
        if self.attempt(|this| this.statements(Holds::Statements)).is_some() {
            return Ok(Style::EXACT);
        }
        let elements = Elements { element: Self::fragment_argument, ends_itself: arm_ends_itself };
        self.attempt(|this| this.elements(End::Bracket, elements))
            .map(|_| Style::PLAIN)
            .ok_or(Stuck)
    }

    /// `{ fragments }`
    pub(super) fn template(&mut self) -> Read<Node<'a>> {
        if self.kind() != Kind::OpenBrace {
            return self.expected("`{`");
        }
        self.once(&mut |this| {
            let (open, start) = (this.at, this.items.len());
            this.at += 1;
            let style = this.nested(Self::push_fragments)?;
            Ok(this.close_braces(open, start).add_style(style))
        })
    }
}

/// A name, a capture or a pasted name.
fn may_name_a_macro(target: Node<'_>) -> bool {
    target.as_id().is_some() || matches!(target.head(), Sym::Dollar | Sym::CorePaste)
}
