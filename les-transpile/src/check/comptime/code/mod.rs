//! What the methods of `Code` do. The library's `code.rs` declares them.

mod attributes;
mod declarations;
mod tokens;
mod trees;

use les_core::internal::{Names, Style, Sym, any_node};
use les_core::{Builder, Diagnostic, Node, Span};

pub(super) use self::attributes::key_of;
pub(super) use self::trees::{each_binder, same, variables};
use super::host::{Answer, Fault, Host, count};
use super::plain::unplaced;
use super::values;
use crate::check::Number;
use crate::check::eval::Data;
use crate::expand::standard::{integer, with_case};
use crate::expand::surface::{Declares, Item, ItemKind, Position, callee, can_be_variable};

#[derive(Clone, Copy)]
pub(super) struct Code<'a> {
    /// None or several trees are a `#splice`.
    pub(super) node: Node<'a>,
    pub(super) role: Role<'a>,
    /// Whether it needs braces where one expression is wanted.
    pub(super) are_statements: bool,
    /// At least the number of pieces that were put together for it.
    pub(super) size: usize,
}

/// What the tree alone does not tell.
#[derive(Clone, Copy)]
pub(super) enum Role<'a> {
    Any,
    Type,
    Pattern,
    Generic,
    Predicate,
    Attribute,
    /// The name of a tuple's field.
    Index,
    /// With the name of its enum.
    Variant(usize, Node<'a>),
    NamedField(usize),
    TupleField(usize),
    Parameter(usize),
}

impl Role<'_> {
    pub(super) fn is_type(self) -> bool {
        matches!(self, Role::Type)
    }

    fn position(self) -> Position {
        match self {
            Role::Any | Role::Index => Position::Unknown,
            Role::Type => Position::Type,
            Role::Pattern => Position::Pattern,
            Role::Generic => Position::Declaration(Declares::Type),
            Role::Predicate => Position::GenericArgument,
            Role::Attribute => Position::Attribute,
            Role::Variant(..) => Position::Variant,
            Role::NamedField(_) => Position::Declaration(Declares::Member),
            Role::TupleField(_) => Position::Element,
            Role::Parameter(_) => Position::Declaration(Declares::Parameter),
        }
    }
}

impl<'a> Code<'a> {
    pub(super) fn new(node: Node<'a>) -> Self {
        Code { node, role: Role::Any, are_statements: false, size: 1 }
    }

    /// Code that has been taken or made from this.
    pub(super) fn part(self, node: Node<'a>, role: Role<'a>) -> Self {
        Code { node, role, are_statements: false, size: self.size }
    }

    fn position(self) -> Position {
        if self.are_statements { Position::Statement } else { self.role.position() }
    }

    pub(super) fn pieces(&self) -> &[Node<'a>] {
        self.node.args_of(Sym::Splice).unwrap_or(std::slice::from_ref(&self.node))
    }
}

pub(super) fn text(data: &Data) -> &str {
    if let Data::Text(text) = data { text } else { "" }
}

impl<'a> Host<'a, '_, '_> {
    fn builder(&self) -> &Builder<'a> {
        self.session.cx.builder()
    }

    /// Answers a call of a function of the library's `code.rs`.
    pub(super) fn about_code(&mut self, name: &str, args: &[Data]) -> Answer {
        let made = match (name, args) {
            ("name_from", [name]) => self.name_from(text(name))?,
            ("fresh_name", [name]) => {
                let name = self.session.cx.fresh_id(text(name).trim_start_matches("r#"));
                self.name_from(name.as_id().map_or("", |name| name.as_str()))?
            }
            ("parse", [source]) => self.parse(text(source))?,
            ("read", [tokens]) => self.read(&self.codes(tokens)?)?,
            ("in_case", [case, words]) => {
                return Ok(Data::Text(with_case(text(case), text(words)).unwrap_or_default()));
            }
            (_, [code, args @ ..]) => return self.method(name, self.code(code)?, args),
            _ => return Err(values::lost(self.site).into()),
        };
        Ok(self.hand(made))
    }

    fn method(&mut self, name: &str, code: Code<'a>, args: &[Data]) -> Answer {
        let node = code.node;
        let made = match (name, args) {
            ("report_error", [message]) => {
                return Err(Fault::Wanted(Diagnostic::error(self.place_of(code), text(message))));
            }
            ("report_warning", [message]) => {
                self.session.cx.report(Diagnostic::warning(self.place_of(code), text(message)));
                return Ok(Data::UNIT);
            }
            ("are_equal", [other]) => {
                self.spend(code.size / 8)?;
                return Ok(Data::Bool(same(node, self.code(other)?.node)));
            }
            ("digest", _) => {
                let mut hash = 0u32;
                self.search(node, |part| {
                    let word =
                        part.as_id().filter(|_| !matches!(part.sym(), Sym::True | Sym::False));
                    let bytes =
                        word.map(|name| name.unescaped()).or(part.as_str()).unwrap_or("").bytes();
                    hash = bytes.fold(hash, |hash, byte| hash.wrapping_mul(31) ^ u32::from(byte));
                    false
                })?;
                return Ok(count(hash as usize));
            }
            ("shown", _) => {
                let text = self.shown(code);
                self.spend(text.len() / 4)?;
                return Ok(Data::Text(text));
            }
            ("kind", _) => return Ok(Data::Record(kind(node), Vec::new())),
            ("text", _) => {
                let text = match (node.as_integer(), code.role) {
                    (Some(index), Role::Index) => Some(index.to_string()),
                    _ => word(node).or(node.as_str()).map(str::to_owned),
                };
                return text.map(Data::Text).ok_or_else(|| self.misfit(code, "a name or a string"));
            }
            ("int", _) => {
                let value = signed_integer(node).ok_or_else(|| self.misfit(code, "an integer"))?;
                return Ok(Data::Int(Number::new(value < 0, value.unsigned_abs())));
            }
            ("mentions", [part]) => {
                let part = self.code(part)?.node;
                return self.search(node, |it| same(it.bare(), part.bare())).map(Data::Bool);
            }
            ("args", _) => {
                let args = self.args(code)?;
                return self.hand_all(args);
            }
            ("bindings", _) => {
                let all = variables(Position::Pattern, node).into_iter();
                let names = all.filter(|(name, _)| name.as_id().is_some_and(can_be_variable));
                return self
                    .hand_all(names.map(|(name, _)| code.part(unplaced(name.bare()), Role::Any)));
            }
            ("tokens", _) => {
                let tokens = self.tokens(code)?;
                return self.hand_all(tokens.into_iter().map(Code::new));
            }
            ("at", [place]) => {
                let place = self.place_of(self.code(place)?);
                self.search(node, |_| false)?;
                Code { node: self.shown_at(node, place), ..code }
            }
            ("replace", [old, new]) => {
                let (old, new, mut size) =
                    (self.code(old)?.node.bare(), self.code(new)?, code.size);
                self.search(node, |part| {
                    size = size.saturating_add(if same(part.bare(), old) { new.size } else { 0 });
                    false
                })?;
                let node = trees::replaced(self.builder().arena(), node, old, new.pieces());
                self.measured(Code { node, size, ..code })?
            }
            ("expand", _) => {
                let expanded = self.session.with_engine(|cx| cx.expand(node))?;
                Code { node: expanded, ..code }
            }
            _ => return self.about_declaration(name, code, args),
        };
        Ok(self.hand(made))
    }

    fn codes(&self, list: &Data) -> Result<Vec<Code<'a>>, Diagnostic> {
        let Data::Items(items) = list else { return Err(values::lost(self.site)) };
        items.iter().map(|item| self.code(item)).collect()
    }

    fn hand_all(&mut self, codes: impl IntoIterator<Item = Code<'a>>) -> Answer {
        let items: Vec<_> = codes.into_iter().map(|code| self.hand(code)).collect();
        self.spend(items.len())?;
        Ok(Data::Items(items))
    }

    /// Whether `test` holds for anything in `node`.
    fn search(
        &mut self,
        node: Node<'a>,
        mut test: impl FnMut(Node<'a>) -> bool + Send,
    ) -> Result<bool, Fault> {
        let mut visited = 0;
        let is_found = any_node(node, &mut |part| {
            visited += 1;
            test(part)
        });
        self.spend(visited / 8).map(|()| is_found)
    }

    fn place_of(&self, code: Code<'a>) -> Span {
        let spans = [code.node].into_iter().chain(code.pieces().first().copied()).map(Node::span);
        spans.into_iter().find(|span| !span.is_none()).unwrap_or_else(|| self.here())
    }

    fn shown(&self, code: Code<'a>) -> String {
        match code.node.as_id().filter(|name| name.is_plain() && !code.node.is_rich()) {
            Some(name) => name.as_str().to_owned(),
            None => {
                (self.session.comptime.show)(self.session.cx.sources(), code.node, code.position())
            }
        }
    }

    /// The error for a method that needs `wanted`.
    fn misfit(&self, code: Code<'a>, wanted: &str) -> Fault {
        const LONGEST: usize = 40;
        let shown = self.shown(Code { node: self.builder().with_attrs(code.node, &[]), ..code });
        let found = match shown.char_indices().nth(LONGEST) {
            _ if shown.is_empty() => "nothing".to_owned(),
            Some((end, _)) => format!("`{}…`", &shown[..end]),
            None => format!("`{shown}`"),
        };
        let error =
            Diagnostic::error(self.place_of(code), format!("expected {wanted}, found {found}"));
        Fault::Wanted(error.with_label(self.site, "it is needed here"))
    }

    fn args(&mut self, code: Code<'a>) -> Result<Vec<Code<'a>>, Fault> {
        let node =
            if code.node.head() == Sym::RawText { self.read(&[code])?.node } else { code.node };
        let is_operation = callee(node).is_some_and(|name| name.is_operator());
        let list = match (node.head(), node.args()) {
            (Sym::Braces | Sym::Splice, list) => {
                let statements = list.iter().filter(|it| it.sym() != Sym::Missing);
                let statement =
                    |&it: &Node<'a>| Code { are_statements: true, ..code.part(it, Role::Any) };
                return Ok(statements.map(statement).collect());
            }
            (Sym::Tuple | Sym::Array, list) => list,
            (Sym::Of, [_, only])
                if node.parts()[0].style().has(Style::MACRO)
                    && !only.in_parens()
                    && matches!(only.head(), Sym::Array | Sym::Braces) =>
            {
                only.args()
            }
            (Sym::Of | Sym::CoreGeneric | Sym::CoreConstruct, [_, list @ ..]) => list,
            (_, list) if node.is_call() && !is_operation && Item::of(node).is_none() => list,
            _ if node.in_parens() => return Ok(vec![code.part(unplaced(node.bare()), code.role)]),
            _ => return Err(self.misfit(code, "a call, a tuple, an array or a block")),
        };
        let role = if code.role.is_type() { Role::Type } else { Role::Any };
        Ok(list.iter().map(|&it| code.part(unplaced(it), role)).collect())
    }

    /// `node` with every part at `place`, and with the names that it had.
    fn shown_at(&mut self, node: Node<'a>, place: Span) -> Node<'a> {
        let cx = &mut *self.session.cx;
        let builder = cx.builder().arena().builder();
        let mut known: Vec<(_, Span)> = vec![(cx.sources().mark(place), place)];
        tokens::moved(builder, node, &mut |part, is_called| {
            // No macro would fire on what seems to be a user's code.
            if is_called && part.as_id().is_some_and(|name| cx.is_macro(name)) {
                return part.span();
            }
            if part.as_id().is_none() && part.as_str().is_none() {
                return place;
            }
            let (mark, sources) = (cx.sources().mark(part.span()), cx.sources_mut());
            if let Some(&(_, span)) = known.iter().find(|it| it.0 == mark) {
                return span;
            }
            let shift = sources.add_expansion("", place, place, Names::Of(part.span()));
            known.push((mark, place.shifted(shift.unwrap_or(0))));
            place.shifted(shift.unwrap_or(0))
        })
    }
}

/// The text of a name, or of a keyword among tokens.
fn word(node: Node<'_>) -> Option<&str> {
    let keyword = || {
        node.args_of(Sym::RawText)?
            .first()?
            .as_str()
            .filter(|text| !text.is_empty() && text.bytes().all(|it| it.is_ascii_alphabetic()))
    };
    let is_name = !matches!(node.sym(), Sym::True | Sym::False | Sym::Rest | Sym::Never);
    node.as_id().filter(|_| is_name).map(|name| name.unescaped()).or_else(keyword)
}

fn signed_integer(node: Node<'_>) -> Option<i128> {
    match node.args_of(Sym::Sub) {
        Some(&[magnitude]) => integer(magnitude)?.checked_neg(),
        _ => integer(node),
    }
}

/// The index of a variant of the library's `Kind`.
fn kind(node: Node<'_>) -> usize {
    const ITEMS: [ItemKind; 6] = [
        ItemKind::Struct,
        ItemKind::Enum,
        ItemKind::Union,
        ItemKind::Function,
        ItemKind::Trait,
        ItemKind::Impl,
    ];
    let leaves = [word(node).is_some(), node.as_str().is_some(), signed_integer(node).is_some()];
    let items = ITEMS.map(|kind| Item::of(node).is_some_and(|item| item.kind == kind));
    leaves.iter().chain(&items).position(|&is_it| is_it).unwrap_or(leaves.len() + items.len())
}
