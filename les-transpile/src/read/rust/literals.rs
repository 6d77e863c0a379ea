//! Literals. One that a printer would write otherwise remembers its spelling.

use les_core::internal::{Spelling, Style, Sym};
use les_core::{Limit, Literal, Node};

use super::errors::Why;
use super::reader::{Read, Reader};
use super::tokens::Kind;

impl<'a> Reader<'a, '_> {
    /// The next token, which is a literal.
    #[inline]
    pub(super) fn literal(&mut self) -> Read<Node<'a>> {
        let text = self.text_of(self.at);
        let node = match self.kind() {
            Kind::True => return Ok(self.keyword(Sym::True)),
            Kind::False => return Ok(self.keyword(Sym::False)),
            Kind::Quoted => self.quoted(text)?,
            _ => self.number(text)?,
        };
        let token = self.tokens[self.at];
        let span = self.bump_one();
        Ok(match node {
            Some(node) => node.with_span(span),
            None => self.raw_text(token.start, token.end),
        })
    }

    /// `-number`, whose sign is the next token. LES reads a plain number as one literal with it.
    pub(super) fn negative_literal(&mut self) -> Read<Node<'a>> {
        let (first, minus) = (self.at, self.keyword(Sym::Sub));
        if !matches!(self.kind(), Kind::Integer | Kind::Float) {
            return self.expected("a number");
        }
        let number = self.literal()?;
        Ok(self.negated(first, minus, number))
    }

    pub(super) fn negated(&self, first: usize, minus: Node<'a>, operand: Node<'a>) -> Node<'a> {
        let is_plain = operand.attrs().is_empty() && !operand.style().has(Style::SUFFIXED);
        let value = match (operand.as_literal(), operand.as_integer()) {
            _ if !is_plain || operand.is_rich() => None,
            (Some(Literal::F64(value)), _) if value.is_sign_positive() => {
                Some(Literal::F64(-value))
            }
            (_, Some(value @ 1..)) => Literal::smallest(-value),
            _ => None,
        };
        let node = match (value, operand.spelling()) {
            (None, _) => return self.operation(first, minus, &[operand]),
            (Some(value), Some(spelling)) => {
                self.spelled(value, self.builder.alloc_str(&format!("-{}", spelling.text)))
            }
            (Some(value), None) => match value.as_integer() {
                Some(integer) => self.builder.int(integer),
                None => self.builder.literal(value),
            },
        };
        node.with_span(self.span_from(first))
    }

    fn spelled(&self, value: Literal<'a>, text: &'a str) -> Node<'a> {
        self.builder.spelled(value, Some(Spelling::in_rust(text)))
    }

    /// `None` for a number that no tree can hold.
    #[inline]
    fn number(&mut self, text: &'a str) -> Read<Option<Node<'a>>> {
        let digits = text.as_bytes();
        let is_plain = digits.len() < 19
            && (digits[0] != b'0' || digits.len() == 1)
            && digits.iter().all(u8::is_ascii_digit);
        if !is_plain {
            return self.spelled_number(text);
        }
        let value = digits.iter().fold(0i64, |value, digit| value * 10 + i64::from(digit - b'0'));
        Ok(Some(self.builder.int(value.into())))
    }

    fn spelled_number(&mut self, text: &'a str) -> Read<Option<Node<'a>>> {
        if text.len() > self.limits.get(Limit::Digits) {
            return self.fail(Why::Passes(Limit::Digits));
        }
        let (radix, prefix) = match text.as_bytes() {
            [b'0', b'x', ..] => (16, 2),
            [b'0', b'o', ..] => (8, 2),
            [b'0', b'b', ..] => (2, 2),
            _ => (10, 0),
        };
        let is_float = self.kind() == Kind::Float;
        let ends_digits = |c: char| {
            let is_of_float = is_float && matches!(c, '.' | 'e' | 'E' | '+' | '-');
            !(c == '_' || c.is_digit(radix.max(10)) || is_of_float)
        };
        let length = text[prefix..].find(ends_digits).map_or(text.len(), |at| prefix + at);
        let (numeral, suffix) = text.split_at(length);
        let digits = &numeral[prefix..];
        let value = match Sym::of(suffix) {
            Sym::F32 | Sym::F64 if radix != 10 => None,
            Sym::F32 => float(digits).map(Literal::F32),
            Sym::F64 => float(digits).map(Literal::F64),
            Sym::Missing if is_float => float(digits).map(Literal::F64),
            _ if is_float => None,
            ty => match integer(digits, radix) {
                Ok(value) => value.and_then(|value| self.typed_integer(value, numeral, ty)),
                Err(cause) => return self.fail(Why::BadLiteral(cause)),
            },
        };
        let is_suffixed = !suffix.is_empty() && !matches!(value, Some(Literal::Custom { .. }));
        let style = if is_suffixed { Style::SUFFIXED } else { Style::PLAIN };
        Ok(value.map(|value| self.spelled(value, text).with_style(style)))
    }

    fn typed_integer(&self, value: u128, numeral: &'a str, ty: Sym) -> Option<Literal<'a>> {
        let marker = match ty {
            Sym::Missing => {
                let small = i128::try_from(value).ok().and_then(Literal::smallest);
                let big = || Literal::BigInt(self.builder.alloc_str(&value.to_string()));
                return Some(small.unwrap_or_else(big));
            }
            Sym::I32 => return value.try_into().ok().map(Literal::I32),
            Sym::U32 => return value.try_into().ok().map(Literal::U32),
            Sym::I64 => return value.try_into().ok().map(Literal::I64),
            Sym::U64 => return value.try_into().ok().map(Literal::U64),
            Sym::I8 => "_i8",
            Sym::U8 => "_u8",
            Sym::I16 => "_i16",
            Sym::U16 => "_u16",
            Sym::I128 => "_i128",
            Sym::U128 => "_u128",
            Sym::Isize => "_isize",
            Sym::Usize => "_usize",
            _ => return None,
        };
        // Every reader and back end knows digits that single `_`s part, in these radices.
        let text = numeral.trim_end_matches('_');
        let is_shared =
            !text.starts_with("0o") && !["__", "x_", "b_"].iter().any(|it| text.contains(it));
        let text = if is_shared { text } else { self.builder.alloc_str(&value.to_string()) };
        Some(Literal::Custom { text, marker: self.builder.name(marker) })
    }

    /// `None` for a literal with a suffix, which only a macro can take.
    #[inline]
    fn quoted(&mut self, text: &'a str) -> Read<Option<Node<'a>>> {
        if let [b'"', inside @ .., b'"'] = text.as_bytes()
            && inside.iter().all(|&byte| (b' '..=b'~').contains(&byte) && byte != b'\\')
        {
            return Ok(Some(self.builder.literal(Literal::Str(&text[1..text.len() - 1]))));
        }
        self.spelled_quoted(self.with_plain_line_ends(text))
    }

    fn spelled_quoted(&mut self, text: &'a str) -> Read<Option<Node<'a>>> {
        let Some(quoted) = Quoted::of(text) else { return Ok(None) };
        let bytes = match quoted.bytes() {
            Ok(bytes) => bytes,
            Err(cause) => return self.fail(Why::BadLiteral(cause)),
        };
        let string = match &bytes {
            None => Some(quoted.inside),
            Some(bytes) => std::str::from_utf8(bytes).ok().map(|it| self.builder.alloc_str(it)),
        };
        let marked = |text, marker| Literal::Custom { text, marker: self.builder.name(marker) };
        let bytes = bytes.as_deref().unwrap_or(quoted.inside.as_bytes());
        let value = match (quoted.prefix, quoted.is_char, string, bytes) {
            ("", false, Some(string), _) => Literal::Str(string),
            ("b", false, Some(string), _) => marked(string, "b"),
            ("b", false, None, _) => Literal::Bytes(self.builder.alloc_bytes(bytes)),
            ("c", false, Some(string), _) => marked(string, "cstr"),
            (_, false, ..) => return Ok(None),
            ("b", _, _, &[byte]) => {
                marked(self.builder.alloc_str(char::from(byte).encode_utf8(&mut [0; 4])), "byte")
            }
            _ => match string.and_then(|it| it.parse().ok()).filter(|_| quoted.prefix.is_empty()) {
                Some(c) => Literal::Char(c),
                None => return self.fail(Why::BadLiteral("must hold exactly one character")),
            },
        };
        Ok(Some(self.spelled(value, text)))
    }
}

/// The value, if it is finite.
fn float<F: std::str::FromStr + Into<f64> + Copy>(digits: &str) -> Option<F> {
    let parsed =
        if digits.contains('_') { digits.replace('_', "").parse() } else { digits.parse() };
    parsed.ok().filter(|value: &F| (*value).into().is_finite())
}

/// `None` if the value has more than 128 bits.
fn integer(digits: &str, radix: u32) -> Result<Option<u128>, &'static str> {
    if digits.bytes().all(|byte| byte == b'_') {
        return Err("has no digits");
    }
    let mut value = Some(0u128);
    for digit in digits.chars().filter(|&c| c != '_') {
        let digit = digit.to_digit(radix).ok_or("has a digit that is too large for its base")?;
        value = value.and_then(|value| value.checked_mul(radix.into())?.checked_add(digit.into()));
    }
    Ok(value)
}

/// The parts of a string or a character.
struct Quoted<'t> {
    /// `b`, `c` or nothing.
    prefix: &'t str,
    is_raw: bool,
    is_char: bool,
    inside: &'t str,
}

impl<'t> Quoted<'t> {
    /// `None` if there is a suffix.
    fn of(text: &'t str) -> Option<Self> {
        let quote = text.find(['"', '\''])?;
        let letters = text[..quote].trim_end_matches('#');
        let mark = &text[quote..=quote];
        let inside =
            text[quote + 1..].strip_suffix(&text[letters.len()..quote])?.strip_suffix(mark)?;
        let prefix = letters.trim_end_matches('r');
        Some(Quoted { prefix, is_raw: prefix != letters, is_char: mark == "'", inside })
    }

    /// The value, unless it is the text itself.
    fn bytes(&self) -> Result<Option<Vec<u8>>, &'static str> {
        if self.is_raw || !self.inside.contains('\\') {
            return Ok(None);
        }
        let (mut value, mut rest) = (Vec::with_capacity(self.inside.len()), self.inside);
        while let Some((plain, escape)) = rest.split_once('\\') {
            value.extend_from_slice(plain.as_bytes());
            rest = self
                .push_escape(escape, &mut value)
                .ok_or("has an escape that Rust does not know")?;
        }
        value.extend_from_slice(rest.as_bytes());
        Ok(Some(value))
    }

    /// Decodes what follows a backslash, and gives the text behind it.
    fn push_escape(&self, escape: &'t str, value: &mut Vec<u8>) -> Option<&'t str> {
        let byte = match *escape.as_bytes().first()? {
            b'n' => b'\n',
            b'r' => b'\r',
            b't' => b'\t',
            b'0' => 0,
            mark @ (b'\\' | b'\'' | b'"') => mark,
            b'\n' => return Some(escape.trim_start_matches([' ', '\t', '\n', '\r'])),
            b'x' => {
                let digits = escape.get(1..3).filter(|digits| !digits.starts_with('+'))?;
                let byte = u8::from_str_radix(digits, 16).ok()?;
                value.push(Some(byte).filter(|byte| byte.is_ascii() || !self.prefix.is_empty())?);
                return Some(&escape[3..]);
            }
            b'u' if self.prefix != "b" => {
                let (digits, rest) = escape.strip_prefix("u{")?.split_once('}')?;
                let c = char::from_u32(integer(digits, 16).ok()??.try_into().ok()?)?;
                value.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
                return Some(rest);
            }
            _ => return None,
        };
        value.push(byte);
        Some(&escape[1..])
    }
}

/// The value of a string literal that is written as `text`.
pub(crate) fn string_value(text: &str) -> Option<String> {
    let quoted = Quoted::of(text).filter(|it| it.prefix.is_empty() && !it.is_char)?;
    match quoted.bytes().ok()? {
        Some(bytes) => String::from_utf8(bytes).ok(),
        None => Some(quoted.inside.to_owned()),
    }
}
