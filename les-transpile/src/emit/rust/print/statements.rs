//! Blocks, statements, and the blank lines between them.

use les_core::internal::{Style, Sym, deep};
use les_core::{Node, Placement};

use super::Printer;
use super::comments::Docs;
use super::parens::{Context, confuses_let_else, ends_a_statement};
use super::places::Holder;
use crate::emit::Setting;
use crate::emit::rust::errors;
use crate::expand::surface;
use crate::lower::forms::{Binding, Expr, Item, is_modifier};
use crate::read::rust::is_shebang;

/// Whether `node` can stand outside a function.
pub(in crate::emit::rust) fn is_item(node: Node<'_>) -> bool {
    match Item::of(node) {
        Some(item) => !matches!(item, Item::Var(_) | Item::Let(_)),
        None => node.sym() == Sym::Missing || matches!(node.head(), Sym::CoreMacro | Sym::RawText),
    }
}

/// Whether `item`, lowered or not, is a declaration with a body, which blank lines set off.
#[inline]
fn has_body(item: Node<'_>) -> bool {
    use surface::ItemKind::{Extern, Use};
    item.args().last().is_some_and(|body| body.head() == Sym::Braces && !body.args().is_empty())
        && surface::Item::of(item).is_some_and(|item| !matches!(item.kind, Extern | Use))
}

#[inline]
fn wants_blank_line(previous: Node<'_>, item: Node<'_>) -> bool {
    item.style().has(Style::BLANK_BEFORE)
        || has_body(previous)
        || has_body(item) && previous.sym() != Sym::Missing
}

/// Whether `item`, which is not lowered, is `#![…]`.
fn is_inner_attribute(item: Node<'_>) -> bool {
    item.args_of(Sym::Of).and_then(<[_]>::first).is_some_and(|path| path.sym() == Sym::Hash)
}

#[inline]
fn is_nothing(item: Node<'_>) -> bool {
    item.sym() == Sym::Missing && item.comments().is_empty()
}

/// The doc comments that `item` can have.
#[inline]
fn docs_for(item: Node<'_>) -> Docs {
    match Item::of(item) {
        Some(Item::Var(_) | Item::Let(_) | Item::InnerAttributes(_)) => Docs::Demote,
        Some(_) => Docs::Outer,
        None if item.head() == Sym::RawText => Docs::Outer,
        None => match Expr::of(item) {
            Expr::Macro(call) if call.path.sym() == Sym::MacroRules => Docs::Outer,
            _ => Docs::Demote,
        },
    }
}

impl Printer<'_> {
    pub(super) fn top_level<'a>(&mut self, items: &[Node<'a>], mut previous: Option<Node<'a>>) {
        let mut at_start = previous.is_none_or(is_inner_attribute) && self.setting == Setting::File;
        for &item in items.iter().filter(|&&item| !is_nothing(item)) {
            if previous.is_some_and(|previous| wants_blank_line(previous, item)) {
                self.out.end_line();
            }
            let write = if self.setting == Setting::File && is_item(item) {
                Self::member
            } else {
                Self::statement
            };
            self.line(item, None, &mut at_start, write);
            self.out.end_line();
            previous = Some(item);
        }
    }

    /// One item of a block with its comments. `docs` is `None` where that depends on the item.
    #[inline]
    fn line(
        &mut self,
        item: Node<'_>,
        docs: Option<Docs>,
        at_start: &mut bool,
        write: fn(&mut Self, Node<'_>),
    ) {
        if item.is_rich() {
            let docs =
                docs.filter(|_| item.sym() != Sym::Missing).unwrap_or_else(|| docs_for(item));
            self.leading_comments(item, if *at_start { docs.with_inner() } else { docs });
        }
        match (item.sym(), item.head()) {
            (Sym::Missing, _) => return,
            (_, Sym::RawText) if is_shebang(item) => {}
            (_, Sym::CoreInnerAttr) if !*at_start => {
                self.out.report(errors::late_inner_attribute(item))
            }
            (_, Sym::CoreInnerAttr) => {}
            _ => *at_start = false,
        }
        write(self, item);
        self.trailing_comments(item);
    }

    /// A block with an item on each line.
    #[inline]
    fn lines(&mut self, block: Node<'_>, docs: Option<Docs>, write: fn(&mut Self, Node<'_>)) {
        self.out.token("{", block.span());
        let has_comments =
            block.comments().iter().any(|comment| comment.placement() == Placement::Inside);
        if (has_comments || !block.args().iter().all(|&item| is_nothing(item))) && self.can_break()
        {
            self.out.indent();
            self.inner_comments(block);
            let (mut previous, mut at_start) = (None, docs != Some(Docs::Outer));
            for &item in block.args().iter().filter(|&&item| !is_nothing(item)) {
                if previous.is_some_and(|previous| wants_blank_line(previous, item)) {
                    self.out.end_line();
                }
                self.out.newline();
                deep(|| self.line(item, docs, &mut at_start, write));
                previous = Some(item);
            }
            self.out.dedent();
            self.out.newline();
        }
        self.close("}", block);
    }

    /// A block of fields, variants or arms.
    pub(super) fn braces(&mut self, block: Node<'_>, docs: Docs, write: fn(&mut Self, Node<'_>)) {
        self.lines(block, Some(docs), write);
    }

    /// The body of a module, a trait or an `impl`.
    pub(super) fn members(&mut self, holder: Holder, block: Node<'_>) {
        let is_misplaced = |member: &&Node<'_>| {
            is_item(**member) && Item::of(**member).is_some_and(|item| !holder.takes(item))
        };
        for &member in block.args().iter().filter(is_misplaced) {
            self.out.report(errors::misplaced_item(member));
        }
        self.lines(block, None, Self::member);
    }

    pub(super) fn block(&mut self, block: Node<'_>) {
        let is_safe = |attribute: &Node<'_>| attribute.as_id().is_some_and(|name| name == "#safe");
        for (index, &item) in block.args().iter().enumerate() {
            if matches!(Expr::of(item), Expr::Value(value) if !ends_a_statement(Expr::of(value)) && needs_semicolon(Expr::of(value)))
                && !block.args()[index + 1..].iter().all(|next| next.sym() == Sym::Missing)
            {
                self.out.report(errors::only_last(item));
            } else if let Some(modifier) = item.attrs().iter().copied().find(is_safe) {
                self.out.report(errors::misplaced_modifier(modifier));
            }
        }
        self.lines(block, None, Self::statement);
    }

    /// A block inside an expression, which stays on the line if it is only a value.
    pub(super) fn block_value(&mut self, block: Node<'_>) {
        if let &[last] = block.args()
            && let (Some(&[value]), false) = (last.args_of(Sym::CoreValue), last.is_rich())
        {
            let flat = |this: &mut Self| {
                this.out.token("{ ", block.span());
                this.expr(value, Context::statement());
                this.out.push_char(' ');
                this.close("}", block);
            };
            if self.out.in_trial() {
                return flat(self);
            }
        }
        self.block(block);
    }

    fn member(&mut self, node: Node<'_>) {
        match Expr::of(node) {
            _ if !is_item(node) => {
                self.out.report(errors::not_a_member(node, "a module, a trait or an `impl`"))
            }
            Expr::Raw(text) => {
                self.outer_attributes(node, Docs::Outer);
                self.raw(node, text);
            }
            _ => self.statement(node),
        }
    }

    fn statement(&mut self, node: Node<'_>) {
        let (inner, end) = match (node.head(), node.args()) {
            (Sym::CoreValue, &[inner]) => (inner, Some("")),
            (Sym::CoreDiscard, &[inner]) => (inner, Some(";")),
            _ => match Item::of(node) {
                Some(Item::Var(binding) | Item::Let(binding)) => {
                    return self.let_statement(node, binding);
                }
                Some(item) => return self.item(node, item),
                None => (node, None),
            },
        };
        let mut bare = inner;
        if node.is_rich() || inner.is_rich() {
            self.statement_attributes(node);
            if !inner.is(node) {
                self.statement_attributes(inner);
            }
            bare = if inner.real_attrs().next().is_some() && inner.head() != Sym::Braces {
                inner.bare()
            } else {
                inner
            };
        }
        let expr = Expr::of(bare);
        let is_tail = node.head() == Sym::CoreValue;
        match expr {
            // A statement's blocks take their own lines, even where they would fit on one.
            Expr::Block(_) => self.block(bare),
            Expr::If { .. } | Expr::While { .. } | Expr::ForIn { .. }
                if !is_tail && !self.in_foreign_macro =>
            {
                self.control(bare, expr, Context::statement());
            }
            Expr::Assign(..) if !self.in_foreign_macro && !bare.is_rich() => {
                self.expr_here(bare, Context::statement())
            }
            _ => self.expr(bare, Context::statement()),
        }
        // A standard macro has round brackets in its tree, whichever were written.
        let written = self.sources.text_as_read(bare, bare.span());
        let ends_itself =
            written.is_some_and(|text| text.ends_with('}')) && !bare.style().has(Style::TERMINATED);
        self.out.push(end.unwrap_or(if needs_semicolon(expr) && !ends_itself { ";" } else { "" }));
    }

    fn statement_attributes(&mut self, node: Node<'_>) {
        self.outer_attributes(node, docs_for(node));
        if let Some(attr) = node.real_attrs().find(|&attr| is_modifier(attr)) {
            self.out.report(errors::misplaced_modifier(attr));
        }
    }

    fn let_statement(&mut self, node: Node<'_>, binding: Binding<'_>) {
        self.let_without_semicolon(node, binding);
        self.out.push_char(';');
    }

    pub(super) fn let_without_semicolon(&mut self, node: Node<'_>, binding: Binding<'_>) {
        if node.is_rich() {
            self.statement_attributes(node);
        }
        self.out.token("let ", node.span());
        self.typed_pattern(binding.pattern, binding.ty, 2);
        if let Some(value) = binding.value {
            let start = self.out.len();
            self.out.push(" =");
            match binding.otherwise {
                Some(_) if confuses_let_else(value) => {
                    self.out.push_char(' ');
                    self.parenthesized(value, " else {".len());
                }
                _ => self.right_side(
                    value,
                    Context::free(if binding.otherwise.is_some() { " else {".len() } else { 1 }),
                ),
            }
            if let Some(block) = binding.otherwise {
                self.gap_before_brace(start);
                self.out.push("else ");
                self.block(block);
            }
        } else if binding.otherwise.is_some() {
            self.out.report(errors::inexpressible(node, "a `let … else`, which needs a value,"));
        }
    }
}

#[inline]
fn needs_semicolon(expr: Expr<'_>) -> bool {
    match expr {
        Expr::Raw(text) => {
            let last_line = text.trim_end().lines().last().unwrap_or_default().trim_start();
            !(last_line.is_empty()
                || last_line.ends_with([';', '}'])
                || last_line.ends_with("*/")
                || last_line.starts_with("//")
                || last_line.starts_with('#') && last_line.ends_with(']'))
        }
        Expr::Macro(call) if call.path.sym() == Sym::MacroRules && call.args().len() == 2 => {
            call.args().last().is_some_and(|rules| matches!(rules.head(), Sym::Tuple | Sym::Array))
        }
        Expr::KeywordBlock(words, _) => words != "unsafe",
        _ => !ends_a_statement(expr),
    }
}
