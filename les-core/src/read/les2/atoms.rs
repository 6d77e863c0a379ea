//! The values of single tokens: names and literals.

use super::lexer::{Kind, Token, special_name_end};
use super::{Parser, errors};
use crate::operator::{Dialect, Operator, Role};
use crate::read::number::{self, NumberType, Numeral};
use crate::read::{errors as shared, scan};
use crate::tree::{Spelling, Style, Sym};
use crate::{Literal, Node, Syntax, chars};

impl<'a> Parser<'a> {
    /// The name or literal that is the current token.
    #[inline(always)]
    pub(super) fn atom(&mut self) -> Node<'a> {
        let Token { kind, start, end, .. } = self.lexer.token;
        let reader = &self.reader;
        let node = match kind {
            Kind::Word => reader.id(start..end),
            Kind::Integer => {
                let value = number::append_digits(0, &reader.text().as_bytes()[start..end]);
                reader.build.int(value.into()).with_span(reader.span(start..end))
            }
            Kind::PlainString => {
                let value = Literal::Str(&reader.text()[start + 1..end - 1]);
                reader.build.literal(value).with_span(reader.span(start..end))
            }
            _ => self.rare_atom(),
        };
        self.lexer.advance();
        node
    }

    #[inline(never)]
    fn rare_atom(&mut self) -> Node<'a> {
        let token = self.lexer.token;
        let bytes = token.bytes();
        match token.kind {
            Kind::Number if self.reader.text()[bytes.clone()].starts_with(scan::MINUS_SIGN) => {
                self.number_with_minus_sign(token)
            }
            Kind::Number => self.number(token, token.start),
            Kind::Character => self.reader.character(bytes, Dialect::V2),
            Kind::String => self
                .reader
                .string(bytes, token.start, Dialect::V2, |_, text| Some(Literal::Str(text))),
            Kind::MarkedString => self.marked_string(token),
            Kind::Symbol => {
                let name = self.special_name(token.start + 2, token.end);
                self.reader.spelled(Literal::Symbol(name), bytes, Syntax::Les2)
            }
            _ => match named_literal(&self.reader.text()[token.start + 1..token.end]) {
                Some(value @ Literal::F32(_)) => {
                    self.reader.spelled(value, bytes, Syntax::Les2).with_style(Style::SUFFIXED)
                }
                Some(value) => self.reader.spelled(value, bytes, Syntax::Les2),
                None => {
                    let name = self.special_name(token.start + 1, token.end);
                    self.reader.build.id(name).with_span(self.reader.span(bytes))
                }
            },
        }
    }

    fn special_name(&mut self, start: usize, end: usize) -> &'a str {
        match &self.reader.text()[start..end] {
            quoted if quoted.starts_with('`') => self.reader.unquote(start..end).unwrap_or(quoted),
            plain => plain,
        }
    }

    /// `re"a+"`. A marker in backquotes is never built in, so that any custom literal can be written.
    fn marked_string(&mut self, token: Token) -> Node<'a> {
        let text = self.reader.text();
        let (start, quote) = match text.as_bytes()[token.start] {
            b'@' => (token.start + 1, special_name_end(text, token.start + 1).unwrap_or(token.end)),
            _ => (token.start, scan::word_end(text, token.start)),
        };
        let name = self.special_name(start, quote);
        self.reader.string(token.bytes(), quote, Dialect::V2, |reader, value| {
            match text.as_bytes()[start] {
                b'`' => Some(Literal::Custom { text: value, marker: reader.build.name(name) }),
                _ => reader.marked(name, value, token.bytes()),
            }
        })
    }

    /// The number `token`, which is negative if it starts at a `-` before that.
    pub(super) fn number(&mut self, token: Token, start: usize) -> Node<'a> {
        let (reader, negative) = (&self.reader, start < token.start);
        let text = &reader.text()[token.bytes()];
        let span = reader.span(start..token.end);
        if let Some(value) = number::plain_float(text.as_bytes()) {
            return reader
                .build
                .literal(Literal::F64(if negative { -value } else { value }))
                .with_span(span);
        }
        let is_plain = text.bytes().all(|byte| byte.is_ascii_digit())
            && (!text.starts_with('0') || text == "0" && !negative);
        if is_plain && let Ok(value) = text.parse::<i64>() {
            return reader.build.int(if negative { -value } else { value }.into()).with_span(span);
        }
        let Some((numeral, suffix)) = split_number(text) else {
            return reader.missing(token.bytes());
        };
        self.reader.number(start..token.end, (negative, numeral, suffix), Dialect::V2)
    }

    /// `−5`, which is spelled `-5` from here on.
    #[cold]
    fn number_with_minus_sign(&mut self, token: Token) -> Node<'a> {
        let digits = Token { start: token.start + scan::MINUS_SIGN.len(), ..token };
        let node = self.number(digits, token.start);
        let (Some(value), Some(spelling)) = (node.as_literal(), node.spelling()) else {
            return node;
        };
        let text = self.reader.build.alloc_str(&spelling.text.replace(scan::MINUS_SIGN, "-"));
        self.reader.build.with_contents(
            node,
            self.reader.build.spelled(value, Some(Spelling { text, ..spelling })),
        )
    }

    /// Whether `token` is a number that can take in a `-` which ends at `minus_end`.
    pub(super) fn takes_sign(&self, token: Token, minus_end: usize) -> bool {
        let wanted = || NumberType::of_suffix(split_number(&self.reader.text()[token.bytes()])?.1);
        token.start == minus_end
            && (token.kind == Kind::Integer
                || token.kind == Kind::Number && wanted().is_some_and(NumberType::is_signed))
    }

    /// `@{ any tokens }` or `@[ any tokens ]`, from the bracket on; the `@` is at `start`.
    #[cold]
    pub(super) fn token_literal(&mut self, start: usize) -> Node<'a> {
        let first = self.lexer.token;
        if !matches!(first.kind, Kind::Brace | Kind::Bracket) {
            self.fail(|p| errors::lone_at(p.reader.span(start..start + 1)));
            return self.reader.missing(start..start + 1);
        }
        let mark = self.lexer.comments.mark();
        let mut open = Vec::new();
        loop {
            let token = self.lexer.token;
            let innermost: Token = open.last().copied().unwrap_or(first);
            if token.kind.opens() {
                open.push(token);
            } else if token.kind == innermost.kind.closer() {
                open.pop();
            } else if token.kind.closes() || token.kind == Kind::Invalid {
                self.fail(|p| shared::unclosed_bracket(p.reader.source(), innermost.start));
                return self.reader.missing(start..start + 1);
            }
            // Comments in there are part of the literal's text.
            self.lexer.comments.forget_from(mark);
            self.lexer.advance();
            if open.is_empty() {
                let value = Literal::Tokens(&self.reader.text()[first.end..token.start]);
                return if first.start == start + 1 {
                    self.reader.spelled(value, start..token.end, Syntax::Les2)
                } else {
                    self.reader.build.literal(value).with_span(self.reader.span(start..token.end))
                };
            }
        }
    }

    /// The name of the operator that is the current token.
    #[inline(always)]
    pub(super) fn operator_name(&mut self) -> Node<'a> {
        let token = self.lexer.token;
        match token.operator.sym {
            Sym::Other => self.rare_operator_name(),
            sym => sym.at(self.reader.span(token.bytes())),
        }
    }

    #[inline(never)]
    fn rare_operator_name(&mut self) -> Node<'a> {
        let token = self.lexer.token;
        if token.kind == Kind::Operator {
            return self.reader.prefixed_id("'", token.bytes());
        }
        let name = self.special_name(token.start, token.end);
        self.reader.build.id(name).with_span(self.reader.span(token.bytes()))
    }

    /// `target`, which starts at `start`, as the target of a call: there older spellings apply.
    #[inline(always)]
    pub(super) fn callee(&self, target: Node<'a>, start: usize) -> Node<'a> {
        match self.reader.text().as_bytes()[start] {
            b'@' | b'#' if target.as_id().is_some() => self.modern_name(target),
            _ => target,
        }
    }

    fn modern_name(&self, target: Node<'a>) -> Node<'a> {
        let bytes = self.reader.range(target.span());
        let written = &self.reader.text()[bytes.clone()];
        let sym = match written.strip_prefix('@').unwrap_or(written) {
            "`{}`" => Sym::Braces,
            "`[]`" => Sym::Array,
            "`_[]`" => Sym::Index,
            "#of" => Sym::Of,
            "#tuple" => Sym::Tuple,
            name if is_old_operator_name(name) => {
                return self
                    .reader
                    .prefixed_id("'", bytes.start + 1..bytes.end)
                    .with_span(target.span());
            }
            _ => return target,
        };
        sym.at(target.span())
    }
}

/// Whether `@name(…)` calls the operator `'name`.
#[inline]
pub fn is_old_operator_name(name: &str) -> bool {
    match name.strip_prefix("suf") {
        Some(text) => {
            chars::is_operator_text(text)
                && Operator::of(text.as_bytes(), Dialect::V2).role == Role::Suffix
        }
        None => {
            !name.is_empty() && name.bytes().all(|byte| chars::is_operator(byte) || byte == b'$')
        }
    }
}

/// The value of `@name`, if that is a literal.
pub(crate) fn named_literal(name: &str) -> Option<Literal<'static>> {
    Some(match name {
        "true" => Literal::Bool(true),
        "false" => Literal::Bool(false),
        "null" => Literal::Null,
        "void" => Literal::Void,
        "inf.d" | "inf_d" => Literal::F64(f64::INFINITY),
        "-inf.d" | "-inf_d" => Literal::F64(f64::NEG_INFINITY),
        "nan.d" | "nan_d" => Literal::F64(f64::NAN),
        "inf.f" | "inf_f" => Literal::F32(f32::INFINITY),
        "-inf.f" | "-inf_f" => Literal::F32(f32::NEG_INFINITY),
        "nan.f" | "nan_f" => Literal::F32(f32::NAN),
        _ => return None,
    })
}

fn split_number(text: &str) -> Option<(Numeral<'_>, &str)> {
    let numeral = Numeral::scan(text, Dialect::V2).ok()?;
    Some((numeral, &text[numeral.text.len()..]))
}
