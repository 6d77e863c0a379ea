//! Lists with commas. Every kind takes `unroll` and `$(..xs)` among its elements.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::comments::Slot;
use super::errors::Why;
use super::reader::{Read, Reader, Rule};
use super::tokens::Kind;

/// What ends a list.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum End {
    /// The bracket that closes the innermost group.
    Bracket,
    /// `>`
    Angle,
    /// The `|` behind a closure's parameters.
    Bar,
    /// Whatever cannot start a predicate.
    Clause,
}

/// How the elements of a list are read.
#[derive(Clone, Copy)]
pub(super) struct Elements<'a, 't> {
    pub(super) element: Rule<'a, 't>,
    /// Whether an element needs no comma behind it.
    pub(super) ends_itself: fn(Node<'a>) -> bool,
}

impl<'a, 't> Elements<'a, 't> {
    #[inline]
    pub(super) fn of(element: Rule<'a, 't>) -> Self {
        Elements { element, ends_itself: |_| false }
    }
}

impl<'a, 't> Reader<'a, 't> {
    #[inline]
    fn is_at_end(&self, end: End) -> bool {
        match (end, self.kind()) {
            (_, Kind::Close) => true,
            (End::Bracket, _) => false,
            (End::Angle, _) => self.starts_with(b'>'),
            (End::Bar, _) => self.starts_with(b'|'),
            (End::Clause, kind) => {
                matches!(kind, Kind::OpenBrace | Kind::Semicolon | Kind::Eq | Kind::Comma)
            }
        }
    }

    /// Pushes the elements up to `end`, which is not passed, and gives the index of the first.
    pub(super) fn elements(&mut self, end: End, elements: Elements<'a, 't>) -> Read<usize> {
        let start = self.items.len();
        let list_start = if self.at == 0 { 0 } else { self.tokens[self.at - 1].start };
        let mut is_last = self.is_at_end(end);
        while !is_last {
            let (first, above) = (self.at, self.take_comments(list_start));
            let is_repeated = self.starts_unroll();
            let mut item = if is_repeated {
                self.unroll(&|this| this.braced_list(elements))?
            } else {
                (elements.element)(self)?
            };
            let has_comma = self.eat(Kind::Comma).is_some();
            is_last = self.is_at_end(end);
            if !has_comma && !is_last && !is_repeated && !(elements.ends_itself)(item) {
                match end {
                    End::Bracket => return self.fail(Why::NoComma),
                    End::Angle => return self.expected("`,` or `>`"),
                    End::Bar => return self.expected("`,` or `|`"),
                    End::Clause => is_last = true,
                }
            }
            // A macro that we do not know may tell `[a, b,]` from `[a, b]`.
            if has_comma && is_last && self.within.foreign_macro {
                item = item.add_style(Style::TERMINATED);
            }
            let item = self.in_slot(item, above, Slot { list_start, first, is_last });
            self.items.push(item);
        }
        Ok(start)
    }

    /// Pushes the elements between the brackets that the next token opens.
    #[inline]
    pub(super) fn bracketed(&mut self, element: Rule<'a, 't>) -> Read<usize> {
        self.at += 1;
        let start = self.elements(End::Bracket, Elements::of(element))?;
        self.at += 1;
        Ok(start)
    }

    /// Pushes the elements between `<` and `>`.
    pub(super) fn angled(&mut self, element: Rule<'a, 't>) -> Read<usize> {
        self.expect_one(b'<', "`<`")?;
        let start = self.elements(End::Angle, Elements::of(element))?;
        self.expect_one(b'>', "`>`")?;
        Ok(start)
    }

    /// `{ a, b }`: fields, variants, arms or imports.
    pub(super) fn braced_list(&mut self, elements: Elements<'a, 't>) -> Read<Node<'a>> {
        let open = self.at;
        self.expect(Kind::OpenBrace, "`{`")?;
        let start = self.nested(|this| this.elements(End::Bracket, elements))?;
        if self.tokens[self.at - 1].kind == Kind::Comma
            && let Some(last) = self.items[start..].last_mut()
        {
            *last = last.add_style(Style::TERMINATED);
        }
        Ok(self.close_braces(open, start))
    }

    /// Passes a `}`, and makes a block of the items from `start` on.
    pub(super) fn close_braces(&mut self, open: usize, start: usize) -> Node<'a> {
        let mut inside = self.take_comments(self.tokens[open].start);
        if start < self.items.len() && !inside.is_empty() {
            self.items
                .push(self.with_leading(Sym::Missing.at(self.here()), std::mem::take(&mut inside)));
        }
        self.at += 1;
        let block = self.pop_brackets(open, Sym::Braces, start);
        self.with_inside(block, inside)
    }

    /// `()`, `(a)`, `(a,)` or `(a, b)`, as a value, a type or a pattern.
    pub(super) fn parens_or_tuple(&mut self, element: Rule<'a, 't>) -> Read<Node<'a>> {
        let open = self.at;
        let start = self.bracketed(element)?;
        if let [only] = self.items[start..]
            && self.tokens[self.at - 2].kind != Kind::Comma
            && !is_several(only)
        {
            self.items.truncate(start);
            return Ok(self.parenthesized(open, only));
        }
        Ok(self.pop_brackets(open, Sym::Tuple, start))
    }
}

/// Whether `element` is a form of ours that stands for any number of elements.
pub(super) fn is_several(element: Node<'_>) -> bool {
    match (element.head(), element.args()) {
        (Sym::Dollar, [inner]) => matches!(inner.head(), Sym::DotDot | Sym::DotDotDot | Sym::For),
        (head, _) => head == Sym::CoreUnroll,
    }
}
