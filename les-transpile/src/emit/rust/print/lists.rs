//! Lists with commas: on one line, with the last item running over, filled, or an item to a line.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::comments::Docs;
use super::{Printer, chains};
use crate::emit::MAX_WIDTH;
use crate::lower::forms::{Expr, UnaryOp};

/// Items no wider than this are filled into lines.
const SHORT_ITEM: usize = 10;

pub(super) type Write<'s> = fn(&mut Printer<'s>, Node<'_>, usize);

#[derive(Clone, Copy)]
pub(super) struct List {
    open: &'static str,
    close: &'static str,
    /// Several items that are wider than this together do not share a line.
    width: usize,
    kind: Kind,
    last_comma: LastComma,
    /// For a macro like `println!`, where its format string is.
    format: Option<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Values,
    /// With spaces inside the braces.
    Fields,
    /// The fields of a tuple struct, which can have doc comments.
    Documented,
    Imports,
    Other,
}

#[derive(Clone, Copy, PartialEq)]
enum LastComma {
    WhenBroken,
    /// Also behind a lone item, which would not be a tuple otherwise.
    Tuple,
    Always,
    Never,
}

impl List {
    pub(super) const ARGUMENTS: List = List::new("(", ")", 60, Kind::Values);
    pub(super) const TUPLE: List = List { last_comma: LastComma::Tuple, ..List::ARGUMENTS };
    pub(super) const ARRAY: List = List::new("[", "]", 60, Kind::Values);
    pub(super) const FIELDS: List = List::new("{", "}", 18, Kind::Fields);
    pub(super) const VARIANT_FIELDS: List = List { width: 35, ..List::FIELDS };
    pub(super) const FIELD_PATTERNS: List = List { width: 60, ..List::FIELDS };
    pub(super) const TUPLE_FIELDS: List = List::new("(", ")", MAX_WIDTH, Kind::Documented);
    pub(super) const PARAMETERS: List = List::new("(", ")", MAX_WIDTH, Kind::Other);
    pub(super) const TUPLE_OF_OTHERS: List =
        List { last_comma: LastComma::Tuple, ..List::PARAMETERS };
    pub(super) const SLICE: List = List::new("[", "]", MAX_WIDTH, Kind::Other);
    pub(super) const GENERICS: List = List::new("<", ">", MAX_WIDTH, Kind::Other);
    pub(super) const IMPORTS: List = List::new("{", "}", MAX_WIDTH, Kind::Imports);
    pub(super) const META: List = List { last_comma: LastComma::Never, ..List::PARAMETERS };

    const fn new(open: &'static str, close: &'static str, width: usize, kind: Kind) -> Self {
        List { open, close, width, kind, last_comma: LastComma::WhenBroken, format: None }
    }

    /// Not every macro accepts a last comma.
    pub(super) fn in_a_macro(self, format: Option<usize>) -> Self {
        List { last_comma: LastComma::Never, format, ..self }
    }
}

impl<'s> Printer<'s> {
    /// Writes `items`, which `whole` ends with, in their brackets.
    pub(super) fn list(
        &mut self,
        whole: Node<'_>,
        items: &[Node<'_>],
        style: List,
        tail: usize,
        write: Write<'s>,
    ) {
        self.out.token(style.open, whole.span());
        let style = if self.in_foreign_macro { self.as_written(items, style) } else { style };
        let flat = |this: &mut Self| this.flat_items(items, style, write);
        if self.out.in_trial() {
            flat(self);
        } else if !items.is_empty()
            && !self.fits(tail + 1, flat)
            && !self.overflowing_items(items, style, tail, write)
        {
            self.broken_items(items, style, write);
        }
        self.close(style.close, whole);
    }

    /// A macro that we do not know may tell `[a, b,]` from `[a, b]`.
    fn as_written(&self, items: &[Node<'_>], style: List) -> List {
        let has_comma = |last: &Node<'_>| {
            last.style().has(Style::TERMINATED) && self.sources.is_rust(last.span())
        };
        let last_comma = match items {
            [.., last] if has_comma(last) => LastComma::Always,
            [_] if style.last_comma == LastComma::Tuple => LastComma::Tuple,
            _ => LastComma::Never,
        };
        List { last_comma, ..style }
    }

    #[inline]
    pub(super) fn separated<'a>(
        &mut self,
        items: &[Node<'a>],
        separator: &str,
        mut write: impl FnMut(&mut Self, Node<'a>),
    ) {
        for (index, &item) in items.iter().enumerate() {
            if self.out.trial_failed() {
                return;
            }
            if index > 0 && !is_empty_text(item) {
                self.out.push(separator);
            } else if index > 0 {
                self.out.push(separator.trim_end());
            }
            self.inline_comments(item, true);
            write(self, item);
            self.inline_comments(item, false);
        }
    }

    fn flat_items(&mut self, items: &[Node<'_>], style: List, write: Write<'s>) {
        let gap = if style.kind == Kind::Fields && !items.is_empty() { " " } else { "" };
        self.out.push(gap);
        let start = self.out.len();
        self.separated(items, ", ", |this, item| write(this, item, 0));
        if items.len() > 1 || style.kind == Kind::Fields {
            self.limit_width(start, style.width);
        }
        if style.last_comma == LastComma::Always
            || style.last_comma == LastComma::Tuple
                && matches!(items, [only] if !is_open_range(*only) || style.kind == Kind::Values)
        {
            self.out.push_char(',');
        }
        self.out.push(gap);
    }

    /// Writes all items on this line, if only the last needs to break and its form allows that.
    fn overflowing_items(
        &mut self,
        items: &[Node<'_>],
        style: List,
        tail: usize,
        write: Write<'s>,
    ) -> bool {
        let Some((&last, others)) = items.split_last() else { return false };
        if style.kind != Kind::Values
            || matches!(style.last_comma, LastComma::Tuple | LastComma::Always)
            || last.is_rich()
        {
            return false;
        }
        let Some(opening) = opening_width(last, others.is_empty()) else { return false };
        let start = self.out.len();
        let fitted = self.fits(opening, |this| {
            this.separated(others, ", ", |this, item| write(this, item, 0));
            this.out.push(if others.is_empty() { "" } else { ", " });
            this.limit_width(start, style.width);
        });
        if fitted {
            write(self, last, tail + 1);
        }
        fitted
    }

    fn broken_items(&mut self, items: &[Node<'_>], style: List, write: Write<'s>) {
        let is_final = |item: Node<'_>| {
            style.last_comma == LastComma::Never
                || style.kind == Kind::Fields && item.head() == Sym::DotDot
        };
        let fills =
            items.len() > 1 && items.iter().all(|&item| self.can_be_filled(item, style, write));
        let items = match items {
            [others @ .., last] if is_empty_text(*last) => (others, true),
            _ => (items, items.last().is_some_and(|&last| !is_final(last))),
        };
        let (items, ends_with_comma) = items;
        self.out.indent();
        let mut index = 0;
        while let Some(&item) = items.get(index) {
            let shares_line = |this: &mut Self, run: &[Node<'_>]| {
                this.fits(1, |this| this.separated(run, ", ", |this, item| write(this, item, 0)))
            };
            let continues_line = fills
                && index > 0
                && self.fits(1, |this| {
                    this.out.push_char(' ');
                    write(this, item, 0);
                });
            let run = match style.format {
                Some(format) if index < format => &items[index..format.min(items.len())],
                Some(format) if index == format + 1 => &items[index..],
                _ => &[],
            };
            let mut taken = 1;
            if !continues_line {
                self.out.newline();
                self.leading_comments(
                    item,
                    if style.kind == Kind::Documented { Docs::Outer } else { Docs::Demote },
                );
                if run.len() > 1
                    && items.iter().all(|&item| is_simple(item))
                    && shares_line(self, run)
                {
                    taken = run.len();
                } else if !is_placeholder(item) {
                    write(self, item, 1);
                }
            }
            index += taken;
            if (index < items.len() || ends_with_comma) && !is_placeholder(item) {
                self.out.push_char(',');
            }
            self.trailing_comments(item);
        }
        self.out.dedent();
        self.out.newline();
    }

    fn can_be_filled(&mut self, item: Node<'_>, style: List, write: Write<'s>) -> bool {
        match style.kind {
            Kind::Imports => {
                !item.is_rich() && item.args().last().is_none_or(|last| last.head() != Sym::Braces)
            }
            Kind::Values if is_simple(item) && style.format.is_none() => {
                let (checkpoint, start) = (self.out.checkpoint(), self.out.len());
                self.out.end_line();
                let is_short = self.fits(0, |this| write(this, item, 0))
                    && self.out.len() - start - 1 <= SHORT_ITEM;
                self.out.rewind(checkpoint);
                is_short
            }
            _ => false,
        }
    }
}

/// `#rawText("")` ends a macro's arguments with a comma.
#[inline]
fn is_empty_text(item: Node<'_>) -> bool {
    matches!(item.args_of(Sym::RawText), Some([text]) if text.as_str() == Some(""))
}

/// An item that is there only to carry comments.
pub(super) fn is_placeholder(item: Node<'_>) -> bool {
    item.sym() == Sym::Missing && !item.comments().is_empty()
}

fn is_open_range(item: Node<'_>) -> bool {
    matches!(Expr::of(item), Expr::Range(None, _, None))
}

/// A name or a literal, perhaps with a sign, a field or an index.
fn is_simple(mut item: Node<'_>) -> bool {
    while !item.is_rich() {
        item = match Expr::of(item) {
            Expr::Name(_) | Expr::Literal(_) => return true,
            Expr::Unary(_, inner) | Expr::Reference(_, inner) | Expr::Member(inner, _) => inner,
            Expr::Cast(inner, _) | Expr::Try(inner) => inner,
            Expr::Index(inner, index) if !index.is_call() => inner,
            _ => return false,
        }
    }
    false
}

/// If `last` can start on the line of its call and end on another: about how much room it needs here.
fn opening_width(mut last: Node<'_>, is_alone: bool) -> Option<usize> {
    let name_width = |path: Node<'_>| {
        path.args()
            .iter()
            .chain([&path])
            .filter_map(|part| part.as_id())
            .map(|name| name.as_str().len() + 2)
            .sum()
    };
    loop {
        last = match Expr::of(last) {
            Expr::Closure(closure) => {
                let params =
                    closure.params.iter().map(|param| name_width(*param)).sum::<usize>() + 5;
                let breaks_inside = matches!(
                    Expr::of(closure.body),
                    Expr::Block(_)
                        | Expr::Match(..)
                        | Expr::Construct(..)
                        | Expr::KeywordBlock(..)
                        | Expr::Loop(_)
                );
                return breaks_inside.then_some(params);
            }
            Expr::Block(_) | Expr::KeywordBlock(..) => return Some(12),
            _ if !is_alone => return None,
            Expr::Unary(UnaryOp::Not | UnaryOp::Neg | UnaryOp::Deref, inner)
            | Expr::Reference(_, inner) => inner,
            Expr::Try(inner) | Expr::Cast(inner, _) => inner,
            Expr::Call(path, [_, ..]) | Expr::Construct(path, _) => return Some(name_width(path)),
            Expr::Macro(call) => return Some(name_width(call.path)),
            Expr::MethodCall { args: [_, ..], .. } if chains::dots_in(last) == 1 => {
                return Some(name_width(last.parts()[0]));
            }
            Expr::Tuple(_) | Expr::Array(_) => return Some(1),
            Expr::Match(..) | Expr::If { .. } | Expr::Loop(_) => return Some(24),
            _ => return None,
        }
    }
}
