//! Format strings.

use les_core::internal::Sym;
use les_core::{Diagnostic, Node, Span};

use super::Checker;
use crate::check::Lang;
use crate::check::names::name_of;
use crate::check::typed::{Align, Count, ExprId, ExprKind, Literal, Piece, Spec};
use crate::check::types::{Kind, Ty};
use crate::expand::surface::format::{self, Hole};

/// A format string that is being read.
struct Reading<'a> {
    string: Node<'a>,
    pieces: Vec<Piece<'a>>,
    args: Vec<Argument<'a>>,
    /// The index of the argument for the next `{}`.
    next: usize,
}

struct Argument<'a> {
    name: Option<&'a str>,
    value: ExprId,
    is_used: bool,
}

impl<'a> Checker<'_, 'a> {
    /// The string and its arguments, or nothing; and then `end`.
    pub(super) fn format(&mut self, written: &[Node<'a>], end: &'a str, span: Span) -> ExprId {
        let string = written.first().copied().unwrap_or(Sym::Missing.at(span));
        self.keep_comments(string);
        let mut reading = Reading { string, pieces: Vec::new(), args: Vec::new(), next: 0 };
        for &node in written.iter().skip(1) {
            let (name, value) = match node.args_of(Sym::Assign) {
                Some(&[name, value]) if !name.is_call() => (Some(name_of(name)), value),
                _ => (None, node),
            };
            let value = self.value(value);
            self.add_argument(&mut reading, name, value);
        }
        if !written.is_empty()
            && let Err(why) = self.read_format(&mut reading)
        {
            return self.fail(Diagnostic::error(string, why));
        }
        reading.pieces.extend((!end.is_empty()).then_some(Piece::Text(end)));
        self.formatted(reading, span)
    }

    /// As `"{}"` would show it.
    pub(super) fn shown_alone(&mut self, node: Node<'a>, span: Span) -> ExprId {
        let mut reading = Reading { string: node, pieces: Vec::new(), args: Vec::new(), next: 0 };
        let value = self.value(node);
        self.add_argument(&mut reading, None, value);
        self.add_value(&mut reading, 0, Lang::Display, Spec::default());
        self.formatted(reading, span)
    }

    fn formatted(&mut self, reading: Reading<'a>, span: Span) -> ExprId {
        let args = reading.args.iter().map(|it| self.borrow_again(it.value)).collect();
        let ty = self.lang_type(Lang::Arguments, &[]);
        self.add(ExprKind::Format(reading.pieces, args), ty, span)
    }

    fn add_argument(&mut self, reading: &mut Reading<'a>, name: Option<&'a str>, value: ExprId) {
        // A reference shows what it refers to.
        while let Kind::Ref(_, to) = self.known(self.ty(value)) {
            self.wrap(value, to, ExprKind::Deref);
        }
        reading.args.push(Argument { name, value, is_used: false });
    }

    fn read_format(&mut self, reading: &mut Reading<'a>) -> Result<(), String> {
        let text =
            reading.string.as_str().ok_or("the format must be a string literal, such as \"{}\"")?;
        for piece in format::pieces(text) {
            match piece {
                format::Piece::Text(text) => reading.pieces.push(Piece::Text(text)),
                format::Piece::Hole(hole) => self.placeholder(hole, reading)?,
                format::Piece::Stray(_) => {
                    return Err("a brace in this format has no partner: write it twice".into());
                }
            }
        }
        match reading.args.iter().position(|it| !it.is_used) {
            Some(index) => Err(format!("this format has no place for argument {}", index + 1)),
            None => Ok(()),
        }
    }

    /// The index of the argument with this name or number, or of the next. A variable becomes one.
    fn argument(
        &mut self,
        name: Option<&'a str>,
        reading: &mut Reading<'a>,
    ) -> Result<usize, String> {
        let index = match name {
            None => {
                reading.next += 1;
                reading.next - 1
            }
            Some(name) => name
                .parse()
                .ok()
                .or(reading.args.iter().position(|it| it.name == Some(name)))
                .unwrap_or_else(|| {
                    let value = self.named_value(name, reading.string);
                    self.add_argument(reading, Some(name), value);
                    reading.args.len() - 1
                }),
        };
        reading.args.get_mut(index).ok_or("this format has more places than arguments")?.is_used =
            true;
        Ok(index)
    }

    fn placeholder(&mut self, hole: Hole<'a>, reading: &mut Reading<'a>) -> Result<(), String> {
        let (mut rest, mut spec) = (hole.spec, Spec::default());
        let align = |c| match c {
            Some('<') => Some(Align::Left),
            Some('^') => Some(Align::Center),
            Some('>') => Some(Align::Right),
            _ => None,
        };
        let (first, second) = (rest.chars().next(), rest.chars().nth(1));
        spec.fill = first.filter(|_| align(second).is_some());
        spec.align = align(second).or(align(first));
        rest = &rest[spec.fill.map_or(0, char::len_utf8) + usize::from(spec.align.is_some())..];
        let is_count = rest.trim_start_matches(['+', '-', '#']).starts_with("0$");
        let mut takes = |c: char| rest.strip_prefix(c).inspect(|after| rest = after).is_some();
        spec.plus = takes('+');
        takes('-');
        spec.alternate = takes('#');
        spec.zero = !is_count && takes('0');
        spec.width = self.count(&mut rest, reading)?;
        if let Some(after) = rest.strip_prefix(".*") {
            rest = after;
            spec.precision = Some(self.counting_argument(None, reading)?);
        } else if let Some(after) = rest.strip_prefix('.') {
            rest = after;
            spec.precision = self.count(&mut rest, reading)?;
        }
        let of_trait = match rest {
            "" => Lang::Display,
            "?" | "x?" | "X?" => Lang::Debug,
            "x" => Lang::LowerHex,
            "X" => Lang::UpperHex,
            "b" => Lang::Binary,
            "o" => Lang::Octal,
            "e" => Lang::LowerExp,
            "E" => Lang::UpperExp,
            "p" => return Err("les cannot run or translate `{:p}`".into()),
            _ => return Err(format!("`{{{}}}` is no format that Rust has", hole.inside)),
        };
        spec.debug_hex = rest.chars().next().filter(|_| rest.len() == 2);
        let index = self.argument(hole.argument, reading)?;
        self.add_value(reading, index, of_trait, spec);
        Ok(())
    }

    fn add_value(&mut self, reading: &mut Reading<'a>, index: usize, of_trait: Lang, spec: Spec) {
        let value = reading.args[index].value;
        if let ExprKind::Deref(inner) = self.body[value].kind
            && let ExprKind::Literal(Literal::Str(text)) = self.body[inner].kind
            && (of_trait, spec) == (Lang::Display, Spec::default())
        {
            return reading.pieces.push(Piece::Text(text));
        }
        let ty = [self.ty(value)];
        self.require(of_trait, &ty, self.body[value].span);
        reading.pieces.push(Piece::Value(index, self.lang_member(of_trait, "fmt", &ty), spec));
    }

    /// Takes a width or a precision from the start of `rest`.
    fn count(
        &mut self,
        rest: &mut &'a str,
        reading: &mut Reading<'a>,
    ) -> Result<Option<Count>, String> {
        let (word, after) =
            rest.split_at(rest.len() - rest.trim_start_matches(format::is_in_name).len());
        if let Some(after) = after.strip_prefix('$') {
            *rest = after;
            return self.counting_argument(Some(word), reading).map(Some);
        }
        let digits;
        (digits, *rest) =
            rest.split_at(rest.len() - rest.trim_start_matches(|c: char| c.is_ascii_digit()).len());
        match digits.parse::<u16>() {
            Ok(count) => Ok(Some(Count::Fixed(count.into()))),
            Err(_) if digits.is_empty() => Ok(None),
            Err(_) => Err(format!("a width or a precision is at most {}", u16::MAX)),
        }
    }

    fn counting_argument(
        &mut self,
        name: Option<&'a str>,
        reading: &mut Reading<'a>,
    ) -> Result<Count, String> {
        let index = self.argument(name, reading)?;
        self.coerce(reading.args[index].value, Ty::USIZE);
        Ok(Count::Argument(index))
    }
}
