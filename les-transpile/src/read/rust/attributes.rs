//! Attributes, and the keywords that are attributes in a tree.

use les_core::internal::{Style, Sym};
use les_core::{Literal, Node};

use super::paths::PathIn;
use super::reader::{Read, Reader, Within};
use super::tokens::{Documents, Kind};

impl<'a> Reader<'a, '_> {
    /// Pushes the attributes that are next, and gives the index of the first.
    #[inline]
    pub(super) fn outer_attributes(&mut self) -> Read<usize> {
        let start = self.items.len();
        while self.kind() == Kind::Pound && self.ahead(1) == Kind::OpenBracket {
            self.push_attribute()?;
        }
        Ok(start)
    }

    fn push_attribute(&mut self) -> Read<()> {
        self.at += 1;
        let attribute = self.attribute()?;
        let ends_line = self.tokens[self.at].breaks > 0;
        self.items.push(if ends_line { attribute.add_style(Style::ENDS_LINE) } else { attribute });
        if !self.has_comment() {
            return Ok(());
        }
        // Each comment up to the next token trails an attribute, or is one.
        let end = self.tokens[self.at - 1].end;
        for index in self.take_comments(end) {
            let remark = self.remarks[index];
            let written = &self.text[remark.bytes()];
            if remark.start >= end && Documents::of(written) == Some(Documents::Next) {
                let span = self.span(remark.start, remark.end);
                let text = written[3..].strip_suffix("*/").filter(|_| written.starts_with("/*"));
                let text = self.with_plain_line_ends(text.unwrap_or(&written[3..]));
                let sides =
                    [Sym::Doc.at(span), self.builder.literal(Literal::Str(text)).with_span(span)];
                let doc = self.builder.form(Sym::Assign, &sides, span);
                self.items.push(
                    self.builder.as_read(doc).with_style(Style::OPERATOR.and(Style::ENDS_LINE)),
                );
            } else if let Some(last) = self.items.pop() {
                self.items
                    .push(self.with_trailing(last, index..index + 1).add_style(Style::ENDS_LINE));
            }
        }
        Ok(())
    }

    #[inline]
    pub(super) fn starts_inner_attribute(&self) -> bool {
        self.kind() == Kind::Pound && self.ahead(1) == Kind::Not
    }

    /// `#![…]`
    pub(super) fn inner_attribute(&mut self) -> Read<Node<'a>> {
        let (first, hash, bang) = (self.at, self.keyword(Sym::Hash), self.keyword(Sym::Of));
        if self.kind() != Kind::OpenBracket {
            return self.expected("`[`");
        }
        let attribute = self.attribute()?;
        self.items.push(attribute);
        let list = self.pop_brackets(first + 2, Sym::Array, self.items.len() - 1);
        Ok(self.operation(first, bang, &[hash, list]))
    }

    /// `[path]`, `[path = value]` or `[path(arguments)]`, without the brackets.
    fn attribute(&mut self) -> Read<Node<'a>> {
        let close = self.tokens[self.at].partner as usize;
        self.at += 1;
        let (forms, inside) = (self.forms_read, self.checkpoint());
        let bytes = self.tokens[self.at].start..self.tokens[close - 1].end;
        let earlier = self.take_comments_outside(bytes.clone());
        let within = Within { attribute: true, ..self.within };
        let mut attribute = self.inside(within, Self::meta)?;
        if self.kind().opens() {
            self.at = self.behind(self.at);
            attribute = self.raw_since(inside);
        } else if self.forms_read == forms && attribute.is_call() {
            let left_over = self.first_remark_from(bytes.end);
            let has_comments =
                left_over > self.next_remark && self.remarks[left_over - 1].start > bytes.start;
            if has_comments {
                attribute = self.with_inside(attribute, self.next_remark..left_over);
                self.next_remark = left_over;
            }
            attribute = self.with_leading(self.builder.as_read(attribute), earlier);
        } else {
            attribute = self.with_leading(attribute, earlier);
        }
        self.close()?;
        Ok(attribute)
    }

    /// `path`, `path = value` or `path(arguments)`. A keyword is a word like any other.
    fn meta(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let is_keyword = self.kind().is_word() && !self.kind().is_segment();
        let path = if is_keyword { self.word() } else { self.path(PathIn::Module)? };
        match self.kind() {
            Kind::OpenParen => {
                let start = self.nested(|this| this.bracketed(Self::meta_argument))?;
                Ok(self.pop_call(first, path, start, Style::CALL))
            }
            Kind::Eq => {
                let (equals, value) = (self.keyword(Sym::Assign), self.meta_value()?);
                Ok(self.operation(first, equals, &[path, value]))
            }
            _ => Ok(path),
        }
    }

    fn meta_value(&mut self) -> Read<Node<'a>> {
        if self.kind() == Kind::Quoted && matches!(self.ahead(1), Kind::Comma | Kind::Close) {
            return self.literal();
        }
        self.fragment_argument()
    }

    /// A nested attribute or a fragment. Any other argument stays text.
    fn meta_argument(&mut self) -> Read<Node<'a>> {
        if self.kind() == Kind::Name && matches!(self.ahead(1), Kind::Comma | Kind::Close) {
            return Ok(self.word());
        }
        let failure = self.failure;
        let argument = self.once(&mut |this| {
            let is_dashed = this.ahead(1) == Kind::Minus && this.kind().is_word();
            let starts_meta = this.kind().is_word() || this.kind() == Kind::Dollar;
            let mut read = if starts_meta { this.whole_argument(Self::meta) } else { None };
            if read.is_none() && !is_dashed && this.kind() != Kind::Comma {
                read = this.whole_argument(Self::meta_value);
            }
            Ok(read.unwrap_or_else(|| this.raw_argument()))
        });
        self.failure = failure;
        argument
    }

    /// The tokens up to the next comma, as text.
    fn raw_argument(&mut self) -> Node<'a> {
        let start = self.checkpoint();
        while !matches!(self.kind(), Kind::Comma | Kind::Close) {
            self.at = self.behind(self.at);
        }
        if self.at == start.at {
            return self.raw_text(self.tokens[self.at].start, self.tokens[self.at].start);
        }
        self.raw_since(start)
    }

    /// `pub`, `pub(crate)` or `pub(in path)`, or a capture that stands for one.
    pub(super) fn visibility(&mut self) -> Read<Option<Node<'a>>> {
        let first = self.at;
        let Some(word) = self.eat_keyword(Kind::Pub, Sym::Pub) else {
            return self.is_at_captured_visibility().then(|| self.name()).transpose();
        };
        let scope = match (self.kind(), self.ahead(1), self.ahead(2)) {
            (Kind::OpenParen, Kind::Crate | Kind::SelfValue | Kind::Super, Kind::Close) => {
                self.at += 1;
                self.word()
            }
            (Kind::OpenParen, Kind::In, _) => {
                self.at += 1;
                let (within, path) = (self.keyword(Sym::In), self.path(PathIn::Module)?);
                self.form(first + 2, within, &[path])
            }
            _ => return Ok(Some(word)),
        };
        self.close()?;
        Ok(Some(self.form(first, word, &[scope])))
    }

    /// Whether `$name` or `${…}` is next, with a declaration behind it.
    pub(super) fn is_at_captured_visibility(&self) -> bool {
        use Kind::*;
        let Some(end) = self.behind_value(self.at).filter(|&end| self.tokens[end].breaks == 0)
        else {
            return false;
        };
        let kind = |at: usize| self.tokens[at].kind;
        match (kind(end), kind(end + 1)) {
            (Unsafe | Const | Async, OpenBrace) => false,
            (Fn | Struct | Enum | Trait | Type | Mod | Use | Static | Const | Extern, _) => true,
            (Unsafe, _) | (Async, Fn) | (Name, Colon) => true,
            (Dollar, Name | OpenBrace) => kind(self.behind(end + 1)) == Colon,
            (Dollar, Lt) => kind(self.behind_paste(end + 1)) == Colon,
            _ => self.word_is(end - self.at, "union"),
        }
    }

    /// Pushes the next token as a modifier, if it is of this kind.
    pub(super) fn push_modifier(&mut self, kind: Kind) {
        if self.kind() == kind {
            let word = self.builder.id(self.text_of(self.at)).with_span(self.bump_one());
            self.items.push(word);
        }
    }

    /// Pushes `extern` or `extern("C")`, if that is next.
    pub(super) fn push_abi(&mut self) -> Read<()> {
        let first = self.at;
        let Some(mut abi) = self.eat_keyword(Kind::Extern, Sym::Extern) else { return Ok(()) };
        if let Some(name) = self.abi_name()? {
            abi = self.form(first, abi, &[name]);
        }
        self.items.push(abi);
        Ok(())
    }

    pub(super) fn abi_name(&mut self) -> Read<Option<Node<'a>>> {
        match self.kind() {
            Kind::Quoted => self.literal().map(Some),
            Kind::Dollar => self.name().map(Some),
            _ => Ok(None),
        }
    }
}
