//! Patterns.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::lists::{Elements, is_several};
use super::paths::PathIn;
use super::reader::{Read, Reader};
use super::tokens::Kind;

impl<'a> Reader<'a, '_> {
    /// A pattern with any alternatives.
    pub(super) fn pattern(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let bar = self.eat(Kind::Or);
        let mut left = match bar {
            Some(_) if self.starts_unroll() => self.repeated_alternatives()?,
            _ => self.single_pattern()?,
        };
        if let Some(bar) = bar.filter(|_| is_several(left)) {
            left = self.form(first, Sym::BitOr.at(bar), &[left]);
        }
        let mut last = None;
        while self.kind() == Kind::Or {
            let beside = self.take_comments_on_line();
            let (left_end, bar) = (self.tokens[self.at - 1].end, self.keyword(Sym::BitOr));
            // The comment belongs to the last alternative, and not to all so far.
            left = match last {
                Some((others, bar, alternative)) if !beside.is_empty() => {
                    let sides = [others, self.with_trailing(alternative, beside)];
                    self.builder.with_contents(left, self.builder.call(bar, &sides))
                }
                _ => self.with_trailing(left, beside),
            };
            let above = self.take_comments(left_end);
            let right = if self.starts_unroll() {
                self.repeated_alternatives()?
            } else {
                self.single_pattern()?
            };
            let right = self.with_leading(right, above);
            last = Some((left, bar, right));
            left = self.operation(first, bar, &[left, right]);
        }
        Ok(left)
    }

    fn repeated_alternatives(&mut self) -> Read<Node<'a>> {
        self.unroll(&|this| this.braced_list(Elements::of(Self::pattern)))
    }

    /// A pattern with no `|` at its top.
    #[inline]
    pub(super) fn single_pattern(&mut self) -> Read<Node<'a>> {
        let is_alone = matches!(self.ahead(1), Kind::Colon | Kind::Eq | Kind::Comma | Kind::Close);
        let pattern = if self.kind() == Kind::Name && is_alone {
            self.word().add_style(Style::AS_DECLARED)
        } else {
            self.nested(Self::compound_pattern)?
        };
        if self.within.now {
            self.bind_variables(pattern);
        }
        Ok(pattern)
    }

    fn compound_pattern(&mut self) -> Read<Node<'a>> {
        use Kind::*;
        let first = self.at;
        match self.kind() {
            Underscore => Ok(self.word()),
            Name if self.starts_quote() => self.quote(),
            Ref | Mut => self.binding(),
            And | AndAnd => self.reference_pattern(),
            OpenParen => {
                let pattern = self.parens_or_tuple(Self::pattern)?;
                if pattern.sym() != Sym::Rest {
                    return Ok(pattern);
                }
                self.items.push(
                    Sym::Rest
                        .at(self.span(self.tokens[first + 1].start, self.tokens[self.at - 2].end)),
                );
                Ok(self.pop_brackets(first, Sym::Tuple, self.items.len() - 1))
            }
            OpenBracket => {
                self.refuse_paste_brackets()?;
                let start = self.bracketed(Self::pattern)?;
                Ok(self.pop_brackets(first, Sym::Array, start))
            }
            DotDot | DotDotEq | DotDotDot => self.range_pattern(first, None),
            Box => {
                let start = self.checkpoint();
                self.at += 1;
                self.single_pattern()?;
                Ok(self.raw_since(start))
            }
            kind if kind.is_segment() && !self.continues_path_pattern() => self.binding(),
            _ => {
                let bound = self.pattern_bound("a pattern")?;
                match self.kind() {
                    DotDot | DotDotEq | DotDotDot => {
                        self.range_pattern(first, Some(self.uncalled(bound)))
                    }
                    _ if self.tokens[first].kind.is_literal() => Ok(bound),
                    OpenParen => self.call(first, bound, Self::pattern),
                    OpenBrace => self.construct(first, bound, Self::field_pattern),
                    Not => self.macro_call(first, bound),
                    At => self.subpattern(first, bound),
                    _ => Ok(self.uncalled(bound)),
                }
            }
        }
    }

    fn continues_path_pattern(&self) -> bool {
        use Kind::*;
        matches!(
            self.ahead(1),
            ColonColon | Not | OpenParen | OpenBrace | DotDot | DotDotEq | DotDotDot
        )
    }

    /// A literal, a path or a `const` block.
    fn pattern_bound(&mut self, wanted: &'static str) -> Read<Node<'a>> {
        use Kind::*;
        match self.kind() {
            Minus => self.negative_literal(),
            Const => self.block_like(),
            kind if kind.is_literal() => self.literal(),
            kind if kind.is_segment() || matches!(kind, ColonColon | Lt | Shl | Dollar | Pound) => {
                self.path(PathIn::Value)
            }
            _ => self.expected(wanted),
        }
    }

    /// The dots of a range or of a rest, and what follows them.
    fn range_pattern(&mut self, first: usize, start: Option<Node<'a>>) -> Read<Node<'a>> {
        use Kind::*;
        let is_open = self.kind() == DotDot;
        let op = self.keyword(if is_open { Sym::DotDot } else { Sym::DotDotDot });
        let kind = self.kind();
        let has_end = kind.is_segment()
            || kind.is_literal()
            || matches!(kind, Minus | Const | ColonColon | Lt | Shl | Dollar);
        let end = if has_end || !is_open {
            let end = self.pattern_bound("the end of the range")?;
            Some(self.uncalled(end))
        } else {
            None
        };
        Ok(match (start, end) {
            (None, None) => Sym::Rest.at(op.span()),
            (None, Some(end)) => self.operation(first, op, &[end]),
            (Some(start), end) => self.operation(
                first,
                op,
                &[start, end.unwrap_or(Sym::Underscore.at(op.span().at_end()))],
            ),
        })
    }

    fn reference_pattern(&mut self) -> Read<Node<'a>> {
        let (first, and) = (self.at, Sym::BitAnd.at(self.bump_one()));
        let to = self.maybe_mut(Self::single_pattern)?;
        Ok(self.operation(first, and, &[to]))
    }

    /// `ref mut name @ pattern`
    fn binding(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let (binding, _) = self.binding_and_name()?;
        if self.kind() == Kind::At { self.subpattern(first, binding) } else { Ok(binding) }
    }

    fn binding_and_name(&mut self) -> Read<(Node<'a>, Node<'a>)> {
        let (first, by_reference) = (self.at, self.eat_keyword(Kind::Ref, Sym::Ref));
        let (mut_at, mutable) = (self.at, self.eat_keyword(Kind::Mut, Sym::Mut));
        let name = if self.kind().is_segment() { self.word() } else { self.field_name()? };
        let mut binding =
            if name.as_id().is_some() { name.add_style(Style::AS_DECLARED) } else { name };
        for (first, word) in [(mut_at, mutable), (first, by_reference)] {
            binding = word.map_or(binding, |word| self.form(first, word, &[binding]));
        }
        Ok((binding, name))
    }

    fn subpattern(&mut self, first: usize, binding: Node<'a>) -> Read<Node<'a>> {
        let at = self.keyword(Sym::CoreAt);
        let inner = self.single_pattern()?;
        Ok(self.form(first, at, &[binding, inner]))
    }

    /// `name: pattern`, `ref mut name` or `..`
    fn field_pattern(&mut self) -> Read<Node<'a>> {
        let start = self.checkpoint();
        let attributes = self.outer_attributes()?;
        let first = self.at;
        let field = if self.kind() == Kind::DotDot {
            self.keyword(Sym::Rest)
        } else if self.eat(Kind::Box).is_some() {
            self.binding_and_name()?;
            return Ok(self.raw_since(start));
        } else {
            let (binding, name) = self.binding_and_name()?;
            let is_plain = !matches!(binding.head(), Sym::Mut | Sym::Ref);
            match if is_plain { self.clause(b':', Self::pattern)? } else { None } {
                Some(pattern) => self.spelled_out_field(first, name, pattern),
                None => self.shorthand_field(name, binding)?,
            }
        };
        Ok(self.pop_attributes(field, attributes))
    }
}
