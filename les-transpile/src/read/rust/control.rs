//! Branches, loops, jumps and closures.

use les_core::Node;
use les_core::internal::{Style, Sym};

use super::exprs::Structs;
use super::lists::{Elements, End, is_several};
use super::precedence::Precedence;
use super::reader::{Read, Reader};
use super::tokens::Kind;

/// Whether a statement or an arm that is `expr` ends at its `}`.
pub(crate) fn ends_at_its_brace(expr: Node<'_>) -> bool {
    use Sym::*;
    !expr.in_parens()
        && match (expr.head(), expr.args()) {
            (Braces | If | Match | While | For | Loop | Unsafe | Colon, _) => true,
            (Const, [block]) => matches!(block.head(), Braces | Dollar),
            (Of, [.., body]) => body.head() == Braces && !body.in_parens(),
            (RawText, [text]) => text.as_str().is_some_and(|text| text.ends_with('}')),
            _ => false,
        }
}

impl<'a> Reader<'a, '_> {
    /// Whether an expression that ends with a block starts here.
    pub(super) fn starts_block_like(&self) -> bool {
        match self.kind() {
            Kind::OpenBrace | Kind::If | Kind::Match | Kind::While | Kind::Loop => true,
            Kind::For => !self.starts_generics(1),
            Kind::Unsafe => true,
            Kind::Const => self.ahead(1) == Kind::OpenBrace,
            Kind::Lifetime => self.ahead(1) == Kind::Colon,
            Kind::Dollar => {
                let Some(end) = self.behind_value(self.at) else { return false };
                self.tokens[end].kind == Kind::Colon
                    && matches!(self.tokens[end + 1].kind, Kind::Loop | Kind::While | Kind::For)
                    && self.takes_forms()
            }
            _ => false,
        }
    }

    pub(super) fn block_like(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let word = match self.kind() {
            Kind::OpenBrace => return self.block(),
            Kind::If => return self.if_chain(),
            Kind::Match => return self.match_expr(),
            Kind::While => return self.while_loop(),
            Kind::For => return self.for_loop(),
            Kind::Lifetime | Kind::Dollar if self.starts_block_like() => return self.labeled(),
            Kind::Loop => self.keyword(Sym::Loop),
            Kind::Unsafe => self.keyword(Sym::Unsafe),
            Kind::Const => self.keyword(Sym::Const),
            _ => return self.expected("an expression"),
        };
        let block = self.block()?;
        Ok(self.phrase(first, word, &[block]))
    }

    /// `if a {…} else if b {…} else {…}`, as one flat list.
    fn if_chain(&mut self) -> Read<Node<'a>> {
        let (first, start) = (self.at, self.items.len());
        let word = self.keyword(Sym::If);
        loop {
            let test = self.head_expr()?;
            self.items.push(test);
            let then = self.block()?;
            self.items.push(then);
            let Some(otherwise) = self.eat_keyword(Kind::Else, Sym::Else) else { break };
            self.items.push(otherwise);
            let Some(further) = self.eat_keyword(Kind::If, Sym::If) else {
                let last = self.block()?;
                self.items.push(last);
                break;
            };
            self.items.push(further);
        }
        Ok(self.pop_call(first, word, start, Style::SUPER))
    }

    /// `let pattern = value`, in a condition.
    pub(super) fn let_test(&mut self, structs: Structs) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::Let));
        let pattern = self.pattern()?;
        let equals = Sym::Assign.at(self.expect_one(b'=', "`=`")?);
        let value = self.expr_from(Precedence::Compare, structs)?;
        Ok(self.phrase(first, word, &[self.joined(pattern, equals, value)]))
    }

    fn while_loop(&mut self) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::While));
        let test = self.head_expr()?;
        // Otherwise it would come back as a `loop`.
        let test = if test.sym() == Sym::True { self.wrapped(Sym::CoreValue, test) } else { test };
        let body = self.block()?;
        Ok(self.phrase(first, word, &[test, body]))
    }

    fn for_loop(&mut self) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::For));
        let pattern = self.pattern()?;
        let within = Sym::In.at(self.expect(Kind::In, "`in`")?);
        let parts = [pattern, within, self.head_expr()?, self.block()?];
        Ok(self.phrase(first, word, &parts))
    }

    fn match_expr(&mut self) -> Read<Node<'a>> {
        let (first, word) = (self.at, self.keyword(Sym::Match));
        let subject = self.head_expr()?;
        let arms = self.braced_list(Self::arms())?;
        Ok(self.phrase(first, word, &[subject, arms.add_style(Style::EXACT)]))
    }

    pub(super) fn arms<'t>() -> Elements<'a, 't> {
        Elements { element: Reader::arm, ends_itself: arm_ends_itself }
    }

    /// `pattern if guard => body`
    pub(super) fn arm(&mut self) -> Read<Node<'a>> {
        if self.starts_inner_attribute() {
            return self.inner_attribute();
        }
        let attributes = self.outer_attributes()?;
        let first = self.at;
        let pattern = self.guarded_pattern()?;
        if pattern.head() == Sym::Dollar && self.kind() != Kind::FatArrow {
            return Ok(self.pop_attributes(pattern, attributes));
        }
        let arrow = Sym::Lambda.at(self.expect(Kind::FatArrow, "`=>`")?);
        let body = self.leading_expr()?;
        let arm = self.operation(first, arrow, &[pattern, body]);
        Ok(self.pop_attributes(arm, attributes))
    }

    /// `pattern`, or `when(pattern, guard)`
    pub(super) fn guarded_pattern(&mut self) -> Read<Node<'a>> {
        let (first, pattern) = (self.at, self.pattern()?);
        let Some(word) = self.eat(Kind::If) else { return Ok(pattern) };
        let guard = self.expr()?;
        Ok(self.form(first, Sym::When.at(word), &[pattern, guard]))
    }

    /// `'label: loop {…}`, as `label: loop {…}`.
    fn labeled(&mut self) -> Read<Node<'a>> {
        let first = self.at;
        let label = if self.kind() == Kind::Lifetime { self.label() } else { self.name()? };
        let colon = self.keyword(Sym::Colon);
        if !matches!(self.kind(), Kind::Loop | Kind::While | Kind::For | Kind::OpenBrace) {
            return self.expected("a loop or a block");
        }
        let outer = self.labels.len();
        self.labels.extend(label.as_id());
        let body = self.block_like()?;
        self.labels.truncate(outer);
        Ok(self.operation(first, colon, &[label, body]))
    }

    /// The next token, which is a lifetime, without its tick.
    fn label(&mut self) -> Node<'a> {
        self.builder.id(&self.text_of(self.at)[1..]).with_span(self.bump_one())
    }

    /// `return`, `break` and `continue`, with any label and value.
    pub(super) fn jump(&mut self, structs: Structs) -> Read<Node<'a>> {
        let (first, kind, start) = (self.at, self.kind(), self.items.len());
        let word = self.word();
        if kind != Kind::Return && self.kind() == Kind::Lifetime && self.ahead(1) != Kind::Colon {
            let is_ours = self.labels.iter().any(|&label| label == &self.text_of(self.at)[1..]);
            let label = if is_ours { self.label() } else { self.lifetime() };
            self.items.push(label);
        } else if kind != Kind::Return && self.is_at_captured_label(kind) {
            let label = self.name()?;
            self.items.push(label);
        }
        let structs = if kind == Kind::Return { Structs::Allowed } else { structs };
        if kind != Kind::Continue && self.starts_expr(structs) {
            let value = self.expr_from(Precedence::Assign, structs)?;
            let looks_like_a_label = kind == Kind::Break
                && value.as_id().is_some_and(|name| self.labels.contains(&name));
            self.items.push(if looks_like_a_label { self.set_apart(value) } else { value });
        }
        if start == self.items.len() {
            return Ok(word);
        }
        Ok(self.pop_call(first, word, start, Style::SUPER))
    }

    /// `continue $label` or `break $label value`
    fn is_at_captured_label(&self, jump: Kind) -> bool {
        let Some(end) = self.behind_value(self.at) else { return false };
        let next = self.tokens[end].kind;
        let has_value = !next.is_punctuation() || next == Kind::Dollar;
        jump == Kind::Continue || has_value && !next.opens()
    }

    /// Reads the body of a function or a closure, from which no label outside can be reached.
    #[inline]
    pub(super) fn without_labels<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::take(&mut self.labels);
        let result = read(self);
        self.labels = outer;
        result
    }

    /// `async {…}` and `async move {…}`
    pub(super) fn async_block(&mut self) -> Read<Node<'a>> {
        let (first, start, word) = (self.at, self.items.len(), self.keyword(Sym::Async));
        let moves = self.eat_keyword(Kind::Move, Sym::Move);
        self.items.extend(moves);
        let block = self.without_labels(Self::block)?;
        self.items.push(block);
        Ok(self.pop_call(first, word, start, Style::SUPER))
    }

    /// `async move |params| -> R body`, as `async(move((params;) -> R => body))`.
    pub(super) fn closure(&mut self, structs: Structs) -> Read<Node<'a>> {
        let start = self.checkpoint();
        if self.eat(Kind::For).is_some() {
            self.angled(Self::generic_parameter)?;
        }
        self.eat(Kind::Const);
        self.eat(Kind::Static);
        let is_nightly = self.at > start.at;
        let is_async = (self.at, self.eat_keyword(Kind::Async, Sym::Async));
        let moves = (self.at, self.eat_keyword(Kind::Move, Sym::Move));
        let mut closure = self.plain_closure(structs)?;
        for (first, word) in [moves, is_async] {
            closure = word.map_or(closure, |word| self.form(first, word, &[closure]));
        }
        Ok(if is_nightly { self.raw_since(start) } else { closure })
    }

    fn plain_closure(&mut self, structs: Structs) -> Read<Node<'a>> {
        let first = self.at;
        self.expect_one(b'|', "`|`")?;
        let start = self.elements(End::Bar, Elements::of(Self::closure_parameter))?;
        let arrow = Sym::Lambda.at(self.expect_one(b'|', "`|`")?);
        let params = match self.items[start..] {
            [only] if self.kind() != Kind::Arrow && needs_no_tuple(only) => {
                self.items.truncate(start);
                only.with_style(only.style().without(Style::PLACE))
            }
            _ => self.pop_brackets(first, Sym::Tuple, start),
        };
        let Some(gives) = self.eat_keyword(Kind::Arrow, Sym::Arrow) else {
            let body = self.without_labels(|this| this.expr_from(Precedence::Assign, structs))?;
            return Ok(self.operation(first, arrow, &[params, body]));
        };
        let (result, body) = (self.ty()?, self.without_labels(Self::block)?);
        Ok(self.operation(first, gives, &[params, self.joined(result, arrow, body)]))
    }

    fn closure_parameter(&mut self) -> Read<Node<'a>> {
        let attributes = self.outer_attributes()?;
        let (pattern, ty) = (self.single_pattern()?, self.clause(b':', Self::ty)?);
        Ok(self.pop_attributes(self.declaration(pattern, ty, None), attributes))
    }
}

/// Whether a closure's only parameter cannot be taken for several.
fn needs_no_tuple(parameter: Node<'_>) -> bool {
    use Sym::*;
    let is_simple = parameter.as_id().is_some()
        || matches!(parameter.head(), Mut | Ref | BitAnd | CoreAt | Dollar);
    is_simple && parameter.attrs().is_empty() && !parameter.is_rich() && !is_several(parameter)
}

pub(super) fn arm_ends_itself(arm: Node<'_>) -> bool {
    match (arm.head(), arm.args()) {
        (Sym::Lambda, &[_, body]) => ends_at_its_brace(body) || body.head() == Sym::Dollar,
        (head, _) => matches!(head, Sym::Dollar | Sym::Of),
    }
}
