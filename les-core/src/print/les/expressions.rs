//! Operators, calls and atoms, with the parentheses that their places ask for.

use super::form::{Form, Sign, ends_in_block, leftmost};
use super::lists::Brackets;
use super::{Last, Printer, Purpose, atoms};
use crate::operator::Precedence;
use crate::print::doc::{Break, Wrap};
use crate::read::marker::Marker;
use crate::stack::deep;
use crate::tree::{Notation, Style, Sym};
use crate::{Diagnostic, Kind, Literal, Node};

/// What surrounds a node in the text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    /// The `right` of the operator that waits before the node.
    floor: i8,
    /// The `left` of the operator that follows it.
    next: i8,
    /// The level of the infix operator whose operand it is.
    parent: Precedence,
    /// It is a whole item of a list, so it may have attributes and be a superexpression.
    pub(super) is_item: bool,
    /// Nothing follows that a keyword expression would take in.
    pub(super) is_tail: bool,
    /// It is the target of a call.
    is_called: bool,
    /// It follows the `?` of `a ? b : c`.
    is_choice: bool,
    /// It lies on the left of a chain of method calls, and whether that may break at its dots.
    chain: Option<bool>,
}

impl Slot {
    pub(super) const OPERAND: Slot = Slot {
        floor: Precedence::NONE.right,
        next: Precedence::NONE.left,
        parent: Precedence::NONE,
        is_item: false,
        is_tail: false,
        is_called: false,
        is_choice: false,
        chain: None,
    };
    pub(super) const ITEM: Slot = Slot { is_item: true, is_tail: true, ..Slot::OPERAND };

    pub(super) fn with_tail(self, is_tail: bool) -> Slot {
        Slot { is_tail, ..self }
    }

    fn left_of(self, next: i8) -> Slot {
        Slot { floor: self.floor, next, chain: self.chain, ..Slot::OPERAND }
    }

    fn right_of(self, floor: i8) -> Slot {
        Slot { floor, next: self.next, is_tail: self.is_tail, ..Slot::OPERAND }
    }
}

/// Whether an attribute stands for a pair of parentheses and nothing more.
pub(super) fn is_parens(attr: &Node<'_>) -> bool {
    attr.is_trivia() && !attr.is_rich() && attr.attrs().is_empty()
}

impl<'a> Printer<'a> {
    /// A node with its attributes, but without the comments around it.
    pub(super) fn node(&mut self, node: Node<'a>, slot: Slot) {
        deep(|| self.attributed(node, node.attrs(), slot));
    }

    /// A node with its comments. It `is_apart` if spaces lie on both sides of it.
    pub(super) fn operand(&mut self, node: Node<'a>, slot: Slot, is_apart: bool) {
        self.comments_before_operand(node, is_apart);
        self.node(node, slot);
        self.trailing_comments(node, is_apart && slot.next < Precedence::RANGE.left);
    }

    fn attributed(&mut self, node: Node<'a>, mut attrs: &[Node<'a>], mut slot: Slot) {
        let mut open = 0;
        while let Some(first) = attrs.first() {
            if is_parens(first) || !slot.is_item {
                self.token("(", Last::Other);
                open += 1;
            }
            // Parentheses that open with an attribute leave no trace, so the two need a pair each.
            let count = attrs.iter().take_while(|attr| !is_parens(attr)).count();
            if count > 0 {
                slot = if slot.is_item { slot } else { Slot::ITEM };
                self.attributes(&attrs[..count]);
            } else {
                slot = Slot { is_item: attrs.len() == 1, ..Slot::ITEM };
            }
            attrs = &attrs[count.max(1)..];
        }
        self.bare(node, slot);
        for _ in 0..open {
            self.token(")", Last::Operand);
        }
    }

    /// Whether `node` reads back whole from `slot` with no parentheses around it.
    fn fits(&self, node: Node<'a>, form: Form<'a>, slot: Slot) -> bool {
        match form {
            Form::Atom => slot.next <= Precedence::PREFIX || !self.is_negative(node),
            Form::Braces | Form::Array | Form::Tuple => true,
            Form::Call | Form::Index => Precedence::PRIMARY.left > slot.floor,
            Form::Generic => Precedence::OF.left > slot.floor,
            Form::Suffix(_, level) => level.left > slot.floor,
            Form::Prefix(_, right) => slot.next <= right,
            Form::Infix(_, level) => {
                level.left > slot.floor
                    && slot.next <= level.right
                    && !level.clashes_with(slot.parent)
            }
        }
    }

    /// Whether the operator or superexpression `call` can show its argument `index` only in
    /// parentheses.
    pub(super) fn groups(&self, call: Node<'a>, index: usize) -> bool {
        let (operand, free) = (call.args()[index], Slot::OPERAND);
        let slot = match (Form::of(call, self.dialect), index) {
            _ if operand.in_parens() => return false,
            (Form::Infix(_, level), 0) => Slot { parent: level, ..free.left_of(level.left) },
            (Form::Infix(_, level), _) => Slot { parent: level, ..free.right_of(level.right) },
            (Form::Prefix(_, right), _) => free.right_of(right),
            (Form::Suffix(_, level), _) => free.left_of(level.left),
            (Form::Index, 0) => free.left_of(Precedence::PRIMARY.left),
            (Form::Call, 0) if call.style().notation() == Notation::Super => {
                return !self.starts_plainly(operand) || is_long_statement(operand);
            }
            _ => return false,
        };
        is_long_statement(operand) || !self.fits(operand, Form::of(operand, self.dialect), slot)
    }

    fn bare(&mut self, node: Node<'a>, slot: Slot) {
        let form = Form::of(node, self.dialect);
        if form == Form::Call && self.statement_form(node, slot) {
            return;
        }
        if !self.fits(node, form, slot) {
            self.token("(", Last::Other);
            if self.purpose == Purpose::File {
                self.doc.push(if self.is_v2() { "@[] " } else { "@ " });
            }
            self.bare(node, Slot::ITEM);
            return self.token(")", Last::Operand);
        }
        let is_link = matches!(
            form,
            Form::Call | Form::Index | Form::Suffix(..) | Form::Infix(Sign::Punctuation("."), _)
        );
        match slot.chain {
            None if is_link && (self.method_calls(node) > 1 || self.has_remarks(node)) => {
                self.doc.begin(Wrap::Together);
                self.form(node, form, Slot { chain: Some(true), ..slot });
                self.doc.end();
            }
            chain => self.form(
                node,
                form,
                Slot { chain: is_link.then_some(chain == Some(true)), ..slot },
            ),
        }
    }

    /// Whether a comment ends a line between two links of the chain that ends with `node`.
    fn has_remarks(&self, node: Node<'a>) -> bool {
        let left = |&node: &Node<'a>| Form::of(node, self.dialect).left_part(node);
        std::iter::successors(left(&node), left).take(64).any(|link| self.ends_in_comment(link))
    }

    /// How many methods are called in the chain that ends with `node`.
    fn method_calls(&self, node: Node<'a>) -> usize {
        let left = |&node: &Node<'a>| {
            Form::of(node, self.dialect).left_part(node).filter(|left| left.attrs().is_empty())
        };
        let is_method_call =
            |node: &Node<'_>| node.target().is_some_and(|target| target.head() == Sym::Dot);
        std::iter::successors(Some(node), left).take(32).filter(is_method_call).count()
    }

    fn form(&mut self, node: Node<'a>, form: Form<'a>, slot: Slot) {
        let args = node.args();
        match form {
            Form::Atom => return self.atom(node, slot),
            Form::Call => {
                let callee = Slot { is_called: true, ..slot.left_of(Precedence::PRIMARY.left) };
                self.operand(node.parts()[0], callee, false);
                if slot.chain == Some(true) && args.last().is_some_and(|&last| ends_in_block(last))
                {
                    self.doc.hug();
                }
                return self.list(node, args, Brackets::Arguments);
            }
            Form::Braces => self.list(node, args, Brackets::Braces(Wrap::Together)),
            Form::Array => self.list(node, args, Brackets::Square),
            Form::Tuple => self.list(node, args, Brackets::Tuple),
            Form::Index => {
                self.operand(args[0], slot.left_of(Precedence::PRIMARY.left), false);
                self.list(node, &args[1..], Brackets::Square);
            }
            Form::Generic => self.generic(node, slot),
            Form::Infix(sign, level) => self.infix(node, sign, level, slot),
            Form::Prefix(sign, right) => {
                self.sign(sign);
                let would_fold =
                    self.is_v2() && sign == Sign::Punctuation("-") && takes_sign(args[0]);
                if would_fold
                    || right < Precedence::RANGE.right
                    || !matches!(sign, Sign::Punctuation(_))
                {
                    self.doc.push(" ");
                }
                self.operand(args[0], slot.right_of(right), false);
            }
            Form::Suffix(sign, level) => {
                self.operand(args[0], slot.left_of(level.left), false);
                self.doc.push(if matches!(sign, Sign::Quoted(_)) { " " } else { "" });
                self.sign(sign);
            }
        }
        self.displaced_comments(node.parts()[0]);
    }

    fn sign(&mut self, sign: Sign<'_>) {
        match sign {
            Sign::Punctuation(text) => self.token(text, Last::Operator),
            Sign::Word(text) => self.token(text, Last::Other),
            Sign::Backquoted(name) => self.token(&format!("`{name}`"), Last::Other),
            Sign::Quoted(word) => self.token(&format!("'{word}"), Last::Other),
        }
    }

    /// `List!T` or `Map!(K, V)`.
    fn generic(&mut self, node: Node<'a>, slot: Slot) {
        let args = node.args();
        self.operand(args[0], slot.left_of(Precedence::OF.left), false);
        self.token("!", Last::Operator);
        let stands_bare = |only: Node<'a>| match Form::of(only, self.dialect) {
            Form::Atom => !self.is_negative(only),
            Form::Array | Form::Braces | Form::Prefix(Sign::Punctuation("$"), _) => true,
            Form::Generic => only.args()[0].as_id().is_some() && only.args()[0].attrs().is_empty(),
            _ => false,
        };
        let may_be_bare =
            node.style().notation() != Notation::Call && slot.next <= Precedence::OF.right;
        match args[1..] {
            [only] if may_be_bare && only.attrs().is_empty() && stands_bare(only) => {
                self.operand(only, slot.right_of(Precedence::OF.right).with_tail(false), false);
            }
            _ if is_short_type(args) => self.list(node, &args[1..], Brackets::Types),
            _ => self.list(node, &args[1..], Brackets::Arguments),
        }
    }

    fn infix(&mut self, node: Node<'a>, sign: Sign<'a>, level: Precedence, slot: Slot) {
        let (left, right) = (node.args()[0], node.args()[1]);
        let left_slot = Slot { parent: level, ..slot.left_of(level.left) };
        let right_slot = Slot { parent: level, ..slot.right_of(level.right) };
        let ends_line = self.ends_in_comment(left);
        let is_tight = level.left >= Precedence::NULL_DOT.left
            || level == Precedence::RANGE && self.starts_plainly(right) && !self.is_negative(right);
        if is_tight && let Sign::Punctuation(text) = sign {
            self.operand(left, left_slot, false);
            return self.tight_operator(text, node, slot, right_slot);
        }
        let is_choice = node.head() == Sym::Question || node.head() == Sym::Colon && slot.is_choice;
        let right_slot = Slot { is_choice: node.head() == Sym::Question, ..right_slot };
        let leads_to_value =
            !is_choice && (!matches!(sign, Sign::Punctuation(_)) || level.leads_to_value());
        // The operators of one level share a group, so that they break alike.
        let shares_group =
            slot.parent == level && (slot.is_choice || !leads_to_value && !is_choice);
        if !shares_group {
            self.doc.begin(if level.left > Precedence::COMPARE.left {
                Wrap::Fill
            } else {
                Wrap::Together
            });
        }
        self.operand(left, left_slot, true);
        let or_always = |kind| if ends_line { Break::Always } else { kind };
        if leads_to_value {
            self.doc.push(if node.head() == Sym::Colon { "" } else { " " });
            self.sign(sign);
            self.continuation(or_always(Break::LastResort), " ");
        } else {
            self.continuation(or_always(Break::Between), " ");
            self.sign(sign);
            self.doc.push(" ");
        }
        if ends_in_block(right) {
            self.doc.hug();
        }
        self.operand(right, right_slot, true);
        if !shares_group {
            self.doc.end();
        }
    }

    /// The operator of `node` and its right operand, with no spaces: `.len`, `::new`, `..n`.
    fn tight_operator(&mut self, text: &str, node: Node<'a>, slot: Slot, right_slot: Slot) {
        let (left, right) = (node.args()[0], node.args()[1]);
        if self.ends_in_comment(left) {
            self.continuation(Break::Always, "");
        } else if text == "." {
            let is_index = matches!(right.as_literal(), Some(Literal::I32(0..)))
                && right.spelling().is_none()
                && !right.style().has(Style::SUFFIXED)
                && !right.is_rich()
                && right.attrs().is_empty();
            if is_index && self.is_v2() && self.touching() == Last::Operand {
                return self.token(&format!(".{}", right.as_integer().unwrap_or(0)), Last::Operand);
            }
            let is_word = |node: Node<'_>| {
                node.as_id().is_some_and(|name| atoms::is_word(name.as_str(), self.dialect))
            };
            let follows_call = left.is_call() && left.head() != Sym::Dot;
            if slot.chain == Some(true)
                && (slot.is_called || follows_call)
                && leftmost(right, self.dialect).is_some_and(|(first, _)| is_word(first))
            {
                self.continuation(Break::Between, "");
            }
        }
        self.token(text, Last::Operator);
        self.operand(right, right_slot.with_tail(false), false);
    }

    /// A break inside a statement.
    pub(super) fn continuation(&mut self, kind: Break, flat: &'static str) {
        self.doc.continued_line(kind, flat, !self.is_v2());
    }

    /// Whether `node` starts with a name, a literal, `$`, `(` or `{`.
    pub(super) fn starts_plainly(&self, node: Node<'a>) -> bool {
        leftmost(node, self.dialect).is_none_or(|(first, form)| match form {
            Form::Prefix(sign, _) => {
                matches!(sign, Sign::Punctuation(text) if text.starts_with('$'))
            }
            Form::Atom => !first.spelling().is_some_and(|spelling| spelling.text.starts_with("-.")),
            form => form != Form::Array,
        })
    }

    /// Whether `node` is a literal that starts with `-`.
    pub(super) fn is_negative(&self, node: Node<'a>) -> bool {
        let Some(value) = node.as_literal().filter(|_| self.is_v2()) else { return false };
        match (atoms::spelling(node, self.dialect), value) {
            (Some(text), _) => text.starts_with('-'),
            (_, Literal::F32(value)) => value.is_finite() && value.is_sign_negative(),
            (_, Literal::F64(value)) => value.is_finite() && value.is_sign_negative(),
            (_, Literal::BigInt(digits)) => digits.starts_with('-'),
            _ => value.as_integer().is_some_and(i128::is_negative),
        }
    }

    pub(super) fn name(&mut self, name: &str, is_called: bool) {
        let text = if is_called {
            atoms::callee(name, self.dialect)
        } else {
            atoms::name(name, self.dialect)
        };
        self.token(&text, if is_open_name(&text) { Last::OpenName } else { Last::Operand });
    }

    fn atom(&mut self, node: Node<'a>, slot: Slot) {
        let value = match node.kind() {
            Kind::Id(name) => return self.name(name.as_str(), slot.is_called),
            Kind::Literal(value) => value,
            Kind::Call(_) => return,
        };
        let is_tokens = matches!(value, Literal::Tokens(_));
        let spelling =
            atoms::spelling(node, self.dialect).filter(|text| !is_tokens || text.starts_with("@{"));
        match spelling {
            Some(text) if is_tokens || !text.contains('\n') => self.literal(text),
            Some(text) if self.purpose == Purpose::File => {
                self.doc.push_lines(text, Some(if self.is_v2() { 0 } else { 3 }));
            }
            _ => match atoms::literal(value, node.style(), self.dialect) {
                Some(text) => self.literal(&text),
                None => self.unwritable(node, value),
            },
        }
    }

    fn literal(&mut self, text: &str) {
        let kind = match text.trim_start_matches(['-', '−']).as_bytes() {
            [b'0', b'x' | b'X', ..] => Last::HexNumber,
            [b'0'..=b'9' | b'.', ..] => Last::Number,
            _ if is_open_name(text) => Last::OpenName,
            _ => Last::Other,
        };
        self.token(text, kind);
    }

    #[cold]
    fn unwritable(&mut self, node: Node<'a>, value: Literal<'a>) {
        let message = match value {
            Literal::Tokens(tokens) if self.is_v2() => {
                self.doc.push(&format!("@{{{tokens}}}"));
                "the text of this token literal is not a balanced run of LESv2 tokens".to_owned()
            }
            Literal::Custom { marker, .. } => {
                format!(
                    "in LESv3 the marker `{marker}` has a meaning that this literal does not fit"
                )
            }
            _ => "LESv3 has no token literals".to_owned(),
        };
        let help = "s-expressions and the JSON form can hold any literal";
        self.fault.get_or_insert(Diagnostic::error(node, message).with_help(help));
    }
}

/// A superexpression that would look odd as a plain call.
fn is_long_statement(node: Node<'_>) -> bool {
    node.style().notation() == Notation::Super
        && node.args().iter().any(|arg| arg.head() == Sym::Braces)
}

fn is_open_name(text: &str) -> bool {
    text.starts_with('@') && !text.ends_with(['`', '"', '}'])
}

/// Whether a `-` that touches `node` could become part of it.
fn takes_sign(node: Node<'_>) -> bool {
    use Literal::{BigInt, Custom, F32, F64, I32, I64, U32, U64};
    node.attrs().is_empty()
        && match node.as_literal() {
            Some(Custom { marker, .. }) => Marker::named(marker.as_str()).is_some(),
            value => matches!(
                value,
                Some(I32(_) | U32(_) | I64(_) | U64(_) | BigInt(_) | F32(_) | F64(_))
            ),
        }
}

/// Whether these arguments of `'of` are like those of `Result!(Vec!T, E)`.
fn is_short_type(args: &[Node<'_>]) -> bool {
    let is_plain = |arg: &Node<'_>| {
        !arg.is_rich() && !arg.style().has(Style::LINE_START) && arg.args().len() <= 2
    };
    (2..=4).contains(&args.len())
        && args[0].as_id().is_some_and(|name| name.as_str().starts_with(char::is_uppercase))
        && args.iter().all(is_plain)
}
