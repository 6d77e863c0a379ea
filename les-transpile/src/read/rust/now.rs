//! The forms whose code runs during expansion. Each `$` form is a call of `$` on the Rust that follows it.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::blocks::{Ending, Holds};
use super::reader::{Read, Reader, Within};
use super::templates::Body;
use super::tokens::Kind;

impl<'a, 't> Reader<'a, 't> {
    /// Reads code that runs now.
    pub(super) fn now<T: Send>(
        &mut self,
        read: impl FnOnce(&mut Self) -> Read<T> + Send,
    ) -> Read<T> {
        let within = Within { template: self.within.template, now: true, ..Within::default() };
        let outer = self.captures.len();
        let code = self.inside(within, |this| this.nested(read));
        self.captures.truncate(outer);
        code
    }

    /// The index behind the `$name` or `${…}` that starts at the token `at`, if one does.
    pub(super) fn behind_value(&self, at: usize) -> Option<usize> {
        let is_value = self.tokens[at].kind == Kind::Dollar && {
            let next = self.tokens[at + 1].kind;
            next.is_name() || next == Kind::OpenBrace
        };
        is_value.then(|| self.behind(at + 1))
    }

    /// `${…}`
    pub(super) fn computed(&mut self) -> Read<Node<'a>> {
        let (first, dollar) = (self.at, self.keyword(Sym::Dollar));
        let block = self.once(&mut |this| this.now(|this| this.without_labels(Self::block)))?;
        Ok(self.operation(first, dollar, &[block]))
    }

    /// Whether `$let`, `$for` or `$if` is next.
    #[inline]
    pub(super) fn starts_control(&self) -> bool {
        self.kind() == Kind::Dollar
            && matches!(self.ahead(1), Kind::Let | Kind::For | Kind::If)
            && self.takes_forms()
            && !self.within.transcriber
    }

    /// `$let …;`, `$for … {…}` or `$if … {…}`, whose braces `body` reads.
    pub(super) fn control(&mut self, body: Body<'_, 'a, 't>) -> Read<Node<'a>> {
        let (first, dollar) = (self.at, self.keyword(Sym::Dollar));
        let (outer, within) = (self.captures.len(), Within { template: true, ..self.within });
        let kind = self.kind();
        let statement = self.inside(within, |this| {
            this.nested(|this| match kind {
                Kind::Let => this.now(Self::let_statement),
                Kind::For => this.each_item(body),
                _ => this.branches(body),
            })
        })?;
        let form = self.operation(first, dollar, &[self.builder.parenthesized(statement)]);
        if kind != Kind::Let {
            self.captures.truncate(outer);
            return Ok(form);
        }
        let declaration = statement.args()[0];
        self.bind_variables(declaration.args().first().copied().unwrap_or(declaration));
        self.semicolon()?;
        Ok(form)
    }

    fn each_item(&mut self, body: Body<'_, 'a, 't>) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::For));
        let pattern = self.now(Self::pattern)?;
        let within = Sym::In.at(self.expect(Kind::In, "`in`")?);
        let items = self.now(Self::head_expr)?;
        self.bind_variables(pattern);
        let parts = [pattern, within, items, body(self)?];
        Ok(self.phrase(first, word, &parts))
    }

    /// The same flat list as that of a plain `if`.
    fn branches(&mut self, body: Body<'_, 'a, 't>) -> Read<Node<'a>> {
        let (first, start, word) = (self.at, self.items.len(), self.keyword(Sym::If));
        loop {
            let test = self.now(Self::head_expr)?;
            if let Some(&[binding]) = test.args_of(Sym::Let) {
                self.bind_variables(binding.args()[0]);
            }
            let then = body(self)?;
            self.items.extend([test, then]);
            self.pass_dollar_before(Kind::Else);
            let Some(otherwise) = self.eat_keyword(Kind::Else, Sym::Else) else { break };
            self.items.push(otherwise);
            self.pass_dollar_before(Kind::If);
            let Some(further) = self.eat_keyword(Kind::If, Sym::If) else {
                let last = body(self)?;
                self.items.push(last);
                break;
            };
            self.items.push(further);
        }
        Ok(self.pop_call(first, word, start, Style::SUPER))
    }

    /// `$else` and `else $if` can mean nothing but the words without their `$`.
    fn pass_dollar_before(&mut self, kind: Kind) {
        self.at += usize::from(self.kind() == Kind::Dollar && self.ahead(1) == kind);
    }

    /// Lets the names in `pattern` be filled in the rules of a `macro_rules!`.
    pub(super) fn bind_variables(&mut self, pattern: Node<'a>) {
        let mut waiting = vec![pattern];
        while let Some(node) = waiting.pop() {
            self.captures.extend(node.as_id());
            waiting.extend(node.args());
        }
    }

    #[inline]
    pub(super) fn starts_comptime(&self) -> bool {
        use Kind::*;
        let starts_item = match self.ahead(1) {
            Fn | Const | Static | Struct | Enum | Trait | Impl | Use | Type | Mod | Pub => true,
            _ => self.word_is(1, "macro_rules"),
        };
        starts_item && self.word_is(0, "comptime") && self.takes_forms()
    }

    /// `comptime item`, as `#comptime { item }`.
    pub(super) fn comptime_item(&mut self) -> Read<(Node<'a>, Ending)> {
        let (first, word) = (self.at, self.keyword(Sym::CoreComptime));
        let start = self.items.len();
        let (item, ending) = self.now(|this| this.statement(Holds::Items))?;
        self.items.push(item);
        let block = self.pop_brackets(first + 1, Sym::Braces, start);
        Ok((self.phrase(first, word, &[block]), ending))
    }

    #[inline]
    pub(super) fn starts_quote(&self) -> bool {
        self.within.now && self.ahead(1) == Kind::OpenBrace && self.word_is(0, "quote")
    }

    /// `quote {…}`, as `#quote({…})`.
    pub(super) fn quote(&mut self) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::CoreQuote));
        self.forms_read += 1;
        let within = Within { template: true, attribute: true, ..Within::default() };
        let template = self.inside(within, |this| this.without_labels(Self::template))?;
        Ok(self.form(first, word, &[template]))
    }
}
