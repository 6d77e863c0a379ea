//! The forms that we add to Rust. Each is an error in Rust itself, so valid Rust keeps its meaning.

use les_core::Node;
use les_core::internal::{Style, Sym, Variable};

use super::blocks::Holds;
use super::errors::Why;
use super::lists::is_several;
use super::reader::{Read, Reader, Within};
use super::tokens::Kind;

/// Reads the braces of an `unroll`, which hold elements of the list that it stands in.
pub(super) type Body<'b, 'a, 't> = &'b (dyn Fn(&mut Reader<'a, 't>) -> Read<Node<'a>> + Sync);

/// What `macro_rules!` takes behind the `:` of a capture.
const SPECIFIERS: [&str; 15] = [
    "block",
    "expr",
    "expr_2021",
    "ident",
    "item",
    "lifetime",
    "literal",
    "meta",
    "pat",
    "pat_param",
    "path",
    "stmt",
    "tt",
    "ty",
    "vis",
];

impl<'a, 't> Reader<'a, 't> {
    /// `$x`, `$(..xs)`, `${…}`, `$<pieces>` or `#name(…)`, in the place of `wanted`.
    pub(super) fn made_name(&mut self, wanted: &'static str) -> Read<Node<'a>> {
        self.refuse_paste_brackets()?;
        let node = match (self.kind(), self.ahead(1)) {
            _ if !self.takes_forms() => return self.expected(wanted),
            (Kind::Dollar, Kind::Lt) => self.pasted_name()?,
            (Kind::Dollar, Kind::OpenBrace) if !self.within.transcriber => self.computed()?,
            (Kind::Dollar, Kind::For | Kind::If) if self.starts_control() => {
                self.control(&Self::template)?
            }
            (Kind::Dollar, _) => self.capture()?,
            (Kind::Pound, next) if next.is_word() && self.ahead(2).opens() => {
                self.standard_macro(false)?
            }
            _ => return self.expected(wanted),
        };
        self.forms_read += 1;
        Ok(node)
    }

    /// `$x`, `$_`, `$(..items)` or `$(.._)`
    fn capture(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let is_run = self.ahead(1) == Kind::OpenParen;
        match (self.ahead(1), self.ahead(2)) {
            (Kind::Let, _) if !self.within.transcriber => return self.fail(Why::LetOutsideList),
            (Kind::OpenParen, dots) if dots != Kind::DotDot => return self.fail(Why::Repetition),
            _ => {}
        }
        let dollar = self.keyword(Sym::Dollar);
        self.at += usize::from(is_run);
        let dots = is_run.then(|| self.keyword(Sym::DotDot));
        let mut operand = match self.kind() {
            Kind::Pound if is_run && self.word_is(1, "rest") => self.standard_name(),
            kind if is_run && !(kind.is_word() && self.ahead(1) == Kind::Close) => {
                self.now(Self::expr)?
            }
            kind if kind.is_word() => {
                self.builder.id(self.text_of(self.at)).with_span(self.bump_one())
            }
            _ => return self.expected("the name of a capture"),
        };
        if let Some(dots) = dots {
            operand = self.operation(first + 2, dots, &[operand]);
            self.close()?;
            operand = self.parenthesized(first + 1, operand);
        } else if self.kind() == Kind::Colon
            && self.tokens[self.at].end == self.tokens[self.at + 1].start
            && SPECIFIERS.contains(&self.text_of(self.at + 1))
        {
            return self.fail(Why::FragmentSpecifier(first));
        }
        Ok(self.operation(first, dollar, &[operand]))
    }

    /// `$<get_ $name 2>`
    fn pasted_name(&mut self) -> Read<Node<'a>> {
        let (first, start) = (self.at, self.items.len());
        self.at += 2;
        let head = Sym::CorePaste.at(self.span_from(first));
        while self.items.len() == start || !self.starts_with(b'>') {
            let piece = match self.kind() {
                Kind::Integer
                    if !self.text_of(self.at).bytes().all(|it| it.is_ascii_digit())
                        || self.text_of(self.at).starts_with('0') =>
                {
                    self.builder.str(self.text_of(self.at)).with_span(self.bump_one())
                }
                Kind::Integer | Kind::Quoted => self.literal()?,
                Kind::Lifetime => self.lifetime(),
                kind if kind.is_word() => self.word(),
                _ => self.nested(|this| this.made_name("a piece of a name, or `>`"))?,
            };
            self.items.push(piece);
        }
        self.at += 1;
        Ok(self.pop_call(first, head, start, Style::CALL))
    }

    /// The index behind the pasted name whose `<` is the token `at`.
    pub(super) fn behind_paste(&self, mut at: usize) -> usize {
        while !matches!(self.tokens[at].kind, Kind::Gt | Kind::Close) {
            at = self.behind(at);
        }
        at + 1
    }

    /// `[<a b>]` is how the `paste` crate writes a pasted name.
    #[inline]
    pub(super) fn refuse_paste_brackets(&mut self) -> Read<()> {
        if self.kind() != Kind::OpenBracket || self.ahead(1) != Kind::Lt {
            return Ok(());
        }
        let close = self.tokens[self.at].partner as usize;
        let is_paste = self.behind_paste(self.at + 1) == close && self.takes_forms();
        if is_paste { self.fail(Why::PasteBrackets) } else { Ok(()) }
    }

    /// `#name(arguments)`, `#name {…}` or, where it `takes_block`, `#name(arguments) {…} else {…}`.
    fn standard_macro(&mut self, takes_block: bool) -> Read<Node<'a>> {
        let (first, start) = (self.at, self.items.len());
        let name = self.standard_name();
        let within = Within { template: true, ..self.within };
        self.inside(within, |this| {
            let mut style = Style::CALL;
            let has_arguments = this.kind() == Kind::OpenParen;
            if has_arguments {
                this.nested(|this| this.bracketed(Self::fragment_argument))?;
            }
            let is_choice = name.as_id().is_some_and(|name| name == "#static_if");
            let wants_block = is_choice || name.as_id().is_some_and(|name| name == "#matchCode");
            if !has_arguments || (takes_block || wants_block) && this.kind() == Kind::OpenBrace {
                let block = this.template()?;
                this.items.push(block);
                style = if has_arguments { style } else { Style::SUPER };
                if is_choice && this.eat(Kind::Else).is_some() {
                    let is_chain = this.kind() == Kind::Pound;
                    let otherwise = if is_chain {
                        this.nested(|this| this.standard_macro(true))?
                    } else {
                        this.template()?
                    };
                    this.items.push(otherwise);
                }
            }
            Ok(this.pop_call(first, name, start, style))
        })
    }

    /// `#name`, as one identifier.
    fn standard_name(&mut self) -> Node<'a> {
        self.at += 2;
        let name = self.builder.id(&format!("#{}", self.text_of(self.at - 1)));
        name.with_span(self.span_from(self.at - 2))
    }

    /// Whether `define`, `unroll` or a standard macro with a block starts here.
    #[inline]
    pub(super) fn starts_own_statement(&self) -> bool {
        let has_body = |at: usize| self.tokens[at].kind == Kind::OpenBrace;
        let next = self.ahead(1);
        match self.kind() {
            Kind::Pound if next.is_word() && self.takes_forms() => {
                has_body(self.at + 2)
                    || self.ahead(2) == Kind::OpenParen && has_body(self.behind(self.at + 2))
            }
            Kind::Dollar => self.starts_control(),
            _ if !next.is_word() && next != Kind::OpenParen && next != Kind::Dollar => false,
            _ if self.word_is(0, "define") && self.takes_forms() => match next {
                Kind::OpenParen => has_body(self.behind(self.at + 1)),
                _ => next.is_name() || next == Kind::Dollar,
            },
            _ => self.starts_unroll(),
        }
    }

    pub(super) fn own_statement(&mut self, holds: Holds) -> Read<Node<'a>> {
        self.forms_read += 1;
        if self.kind() == Kind::Pound {
            return self.standard_macro(true);
        }
        if !self.starts_unroll() {
            return self.define();
        }
        let call = self.unroll(&|this| this.braces(holds))?;
        // Its last statement is a value only if that of its body is.
        let phrase = call.args_of(Sym::Dollar).map_or(call, |inner| inner[0]);
        let body = phrase.args().last().filter(|_| phrase.head() != Sym::Let);
        let last = body.and_then(|body| body.args().last());
        Ok(call.add_style(last.map_or(Style::PLAIN, |last| last.style().only(Style::TERMINATED))))
    }

    /// `define name(…) {…}`, `define name {…}` and `define (pattern) {…}`
    fn define(&mut self) -> Read<Node<'a>> {
        let (first, word, outer) = (self.at, self.keyword(Sym::CoreDefine), self.captures.len());
        let within = Within { template: true, ..self.within };
        let parts = self.inside(within, |this| {
            let pattern = this.defined_pattern()?;
            this.bind_captures(pattern);
            let template = this.without_labels(Self::template)?;
            if template.style().has(Style::EXACT) || template.args().len() < 2 {
                return Ok([pattern, template]);
            }
            // So LES, too, can tell elements of a list from statements.
            let elements = this.builder.form(Sym::Splice, template.args(), template.span());
            Ok([pattern, this.builder.with_args(template, &[elements])])
        })?;
        self.captures.truncate(outer);
        let attributes = ["hygienic", "positional"]
            .map(|name| self.builder.id(name).with_span(word.span().at_start()));
        Ok(self.builder.with_attrs(self.phrase(first, word, &parts), &attributes))
    }

    fn defined_pattern(&mut self) -> Read<Node<'a>> {
        let (first, start) = (self.at, self.items.len());
        if self.eat(Kind::OpenParen).is_none() {
            let name = self.name()?;
            if self.kind() != Kind::OpenParen {
                return Ok(name);
            }
            self.bracketed(Self::fragment_argument)?;
            return Ok(self.pop_call(first, name, start, Style::CALL));
        }
        self.nested(Self::push_fragments)?;
        self.at += 1;
        match self.items[start..] {
            [only] if only.head() != Sym::Braces => {
                self.items.truncate(start);
                Ok(self.parenthesized(first, only))
            }
            _ => Ok(self.pop_brackets(first, Sym::Braces, start)),
        }
    }

    fn bind_captures(&mut self, pattern: Node<'a>) {
        let mut waiting = vec![pattern];
        while let Some(node) = waiting.pop() {
            self.captures.extend(Variable::of(node).map(|variable| variable.name));
            waiting.extend(node.parts().iter().chain(node.attrs()));
        }
    }

    /// Whether `unroll binder in` is next, or a `$let`, `$for` or `$if`, which stand where it may.
    #[inline]
    pub(super) fn starts_unroll(&self) -> bool {
        let binder_end = match (self.kind(), self.ahead(1)) {
            (Kind::Name, Kind::OpenParen) => self.behind(self.at + 1),
            (Kind::Name, Kind::Name | Kind::Underscore) => self.at + 2,
            (Kind::Name, Kind::Dollar) => self.at + 3,
            (Kind::Dollar, _) => return self.starts_control(),
            _ => return false,
        };
        self.tokens[binder_end].kind == Kind::In && self.word_is(0, "unroll") && self.takes_forms()
    }

    /// `unroll X in (a, b) {…}`
    #[cold]
    pub(super) fn unroll(&mut self, body: Body<'_, 'a, 't>) -> Read<Node<'a>> {
        self.forms_read += 1;
        if self.kind() == Kind::Dollar {
            return self.control(body);
        }
        let (first, word) = (self.at, self.keyword(Sym::CoreUnroll));
        self.unroll_from(first, word, body)
    }

    /// All of an `unroll` behind its `word`.
    pub(super) fn unroll_from(
        &mut self,
        first: usize,
        word: Node<'a>,
        body: Body<'_, 'a, 't>,
    ) -> Read<Node<'a>> {
        let (outer, within) = (self.captures.len(), Within { template: true, ..self.within });
        let outer_binders = self.binders.len();
        let [binder, within_word, list, body] = self.inside(within, |this| {
            this.nested(|this| {
                let binder = match this.kind() {
                    Kind::OpenParen => this.parens_or_tuple(Self::fragment_argument)?,
                    _ => this.name_or_underscore()?,
                };
                let within_word = Sym::In.at(this.expect(Kind::In, "`in`")?);
                let list = this.unroll_list()?;
                this.bind_captures(binder);
                this.binders
                    .extend(binder.args().iter().chain([&binder]).filter_map(|it| it.as_id()));
                Ok([binder, within_word, list, body(this)?])
            })
        })?;
        self.captures.truncate(outer);
        self.binders.truncate(outer_binders);
        let call = self.phrase(first, word, &[binder, within_word, list, body]);
        // In LES, one name would take a tuple apart.
        let may_split = |row: &Node<'_>| {
            matches!(row.head(), Sym::Tuple | Sym::Braces | Sym::Dollar) || is_several(*row)
        };
        let has_rows = list.head() != Sym::Tuple
            && !matches!(list.head(), Sym::DotDot | Sym::DotDotDot)
            || list.args().iter().any(may_split);
        if binder.as_id().is_some() && has_rows {
            let whole = self.builder.with_attrs(
                binder,
                &[self.builder.id("whole").with_span(binder.span().at_start())],
            );
            return Ok(self.builder.with_args(call, &[whole, within_word, list, body]));
        }
        Ok(call)
    }

    /// `(rows)`, or an expression such as a range.
    fn unroll_list(&mut self) -> Read<Node<'a>> {
        let open = self.at;
        let is_written_out = matches!(self.kind(), Kind::OpenParen | Kind::OpenBracket)
            && self.tokens[self.behind(open)].kind == Kind::OpenBrace;
        if !is_written_out {
            return self.head_expr();
        }
        let start = self.bracketed(Self::fragment_argument)?;
        Ok(self.pop_brackets(open, Sym::Tuple, start))
    }
}
