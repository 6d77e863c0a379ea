//! Expressions.

use les_core::internal::Sym;
use les_core::{Node, Span};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::{
    Attribute, Expr, ExprRange, ExprStruct, Member, PointerMutability, RangeLimits, Token, UnOp,
};

use super::Reader;
use super::attributes::is_inner;
use super::blocks::Wanted;

fn attributes_of(expr: &Expr) -> &[Attribute] {
    macro_rules! among {
        ($($kind:ident)*) => {
            match expr {
                $(Expr::$kind(expr) => &expr.attrs,)*
                _ => &[],
            }
        };
    }
    among! {
        Array Assign Async Await Binary Block Break Call Cast Closure Const Continue Field ForLoop Group
        If Index Infer Let Lit Loop Macro Match MethodCall Paren Path Range RawAddr Reference Repeat
        Return Struct Try Tuple Unary Unsafe While
    }
}

impl<'a> Reader<'a, '_> {
    pub(super) fn value(&mut self, expr: &Expr) -> Node<'a> {
        match self.expr(expr, Wanted::Value) {
            // Elsewhere than as a statement, a label would read as a field's name.
            labeled if labeled.head() == Sym::Colon => self.in_parens(labeled),
            node => node,
        }
    }

    pub(super) fn values(&mut self, exprs: &Punctuated<Expr, Token![,]>) -> Vec<Node<'a>> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    /// The items of a list in the brackets at `place`, with the comments among them.
    fn items(&mut self, exprs: &Punctuated<Expr, Token![,]>, place: Span) -> Vec<Node<'a>> {
        let mut items = self.values(exprs);
        if !items.is_empty() {
            self.attach_comments(&mut items, place);
        }
        items
    }

    pub(super) fn expr(&mut self, expr: &Expr, wanted: Wanted) -> Node<'a> {
        let attributes = attributes_of(expr);
        let is_block = matches!(expr, Expr::Block(_) | Expr::Unsafe(_));
        match (is_block || !attributes.iter().any(is_inner))
            .then(|| self.bare_expr(expr, wanted))
            .flatten()
        {
            Some(node) => self.with_attributes(node, attributes),
            None => self.raw(expr),
        }
    }

    /// `None` for what only nightly Rust has.
    fn bare_expr(&mut self, expr: &Expr, wanted: Wanted) -> Option<Node<'a>> {
        Some(match expr {
            Expr::Lit(e) => self.literal(&e.lit),
            Expr::Path(e) => self.uncalled_path(e.qself.as_ref(), &e.path),
            Expr::Infer(e) => self.word(Sym::Underscore, &e.underscore_token),
            Expr::Group(e) => self.expr(&e.expr, wanted),
            Expr::Paren(e) => {
                let inner = self.value(&e.expr);
                self.in_parens(inner).with_span(self.around(e.paren_token.span))
            }
            Expr::Binary(e) => {
                let op = self
                    .builder
                    .id(&format!("'{}", e.op.to_token_stream()))
                    .with_span(self.word(Sym::Add, &e.op).span());
                self.infix(op, &e.left, &e.right)
            }
            Expr::Assign(e) => self.infix(self.word(Sym::Assign, &e.eq_token), &e.left, &e.right),
            Expr::Unary(e) => self.unary(e)?,
            Expr::Reference(e) => {
                let place = self.value(&e.expr);
                let place = e
                    .mutability
                    .map_or(place, |token| self.form(self.word(Sym::Mut, &token), &[place]));
                self.operator(self.word(Sym::BitAnd, &e.and_token), &[place])
            }
            Expr::RawAddr(e) => {
                let head = if matches!(e.mutability, PointerMutability::Mut(_)) {
                    Sym::CoreRawMut
                } else {
                    Sym::CoreRawConst
                };
                let place = self.value(&e.expr);
                self.form(self.word(head, &e.and_token), &[place])
            }
            Expr::Cast(e) => {
                let sides = [self.value(&e.expr), self.ty(&e.ty)];
                self.operator(self.word(Sym::As, &e.as_token), &sides)
            }
            Expr::Range(e) => self.range(e),
            Expr::Tuple(e) => {
                let place = self.around(e.paren_token.span);
                let items = self.items(&e.elems, place);
                self.brackets(Sym::Tuple, &items, place)
            }
            Expr::Array(e) => {
                let place = self.around(e.bracket_token.span);
                let items = self.items(&e.elems, place);
                self.brackets(Sym::Array, &items, place)
            }
            Expr::Repeat(e) => self.repeat(&e.expr, &e.len, self.around(e.bracket_token.span)),
            Expr::Struct(e) => self.struct_literal(e),
            Expr::Macro(e) => self.macro_call(&e.mac),
            Expr::Closure(e) if e.lifetimes.is_none() && e.constness.is_none() => self.closure(e),
            _ => return self.suffixed(expr).or_else(|| self.construct_with_keyword(expr, wanted)),
        })
    }

    fn suffixed(&mut self, expr: &Expr) -> Option<Node<'a>> {
        Some(match expr {
            Expr::Field(e) => self.member(&e.base, &e.dot_token, self.member_name(&e.member)),
            Expr::Await(e) => {
                self.member(&e.base, &e.dot_token, self.word(Sym::Await, &e.await_token))
            }
            Expr::Try(e) => {
                let operand = self.value(&e.expr);
                self.operator(self.word(Sym::PostBangs, &e.question_token), &[operand])
            }
            Expr::Index(e) => {
                let parts = [self.value(&e.expr), self.value(&e.index)];
                self.brackets(Sym::Index, &parts, self.around(e.bracket_token.span))
            }
            Expr::MethodCall(e) => {
                let method =
                    self.with_generic_arguments(self.ident(&e.method), e.turbofish.as_ref());
                let (target, place) = (
                    self.member(&e.receiver, &e.dot_token, method),
                    self.around(e.paren_token.span),
                );
                let args = self.items(&e.args, place);
                self.call(target, &args, place)
            }
            Expr::Call(e) => {
                let target = match &*e.func {
                    Expr::Path(path) if path.attrs.is_empty() => {
                        self.path(path.qself.as_ref(), &path.path)
                    }
                    Expr::Macro(_) => {
                        let call = self.value(&e.func);
                        self.wrapped(Sym::CoreMacro, call)
                    }
                    // `t.0(x)` calls a field.
                    Expr::Field(_) => {
                        let field = self.value(&e.func);
                        self.in_parens(field)
                    }
                    other => self.value(other),
                };
                let place = self.around(e.paren_token.span);
                let args = self.items(&e.args, place);
                self.call(target, &args, place)
            }
            _ => return None,
        })
    }

    fn construct_with_keyword(&mut self, expr: &Expr, wanted: Wanted) -> Option<Node<'a>> {
        Some(match expr {
            Expr::If(e) => self.if_chain(e, wanted),
            Expr::Match(e) => self.match_expr(e, wanted),
            Expr::Let(e) => {
                let (pattern, value) = (self.pattern(&e.pat), self.value(&e.expr));
                self.in_parens(self.phrase(
                    self.word(Sym::Let, &e.let_token),
                    &[self.declaration(pattern, None, Some(value))],
                ))
            }
            Expr::Block(e) => {
                self.labeled(e.label.as_ref(), |this| this.block_with(&e.block, &e.attrs, wanted))
            }
            Expr::Unsafe(e) => {
                let block = self.block_with(&e.block, &e.attrs, wanted);
                self.phrase(self.word(Sym::Unsafe, &e.unsafe_token), &[block])
            }
            Expr::Const(e) => {
                let block = self.block(&e.block, Wanted::Value);
                self.phrase(self.word(Sym::Const, &e.const_token), &[block])
            }
            Expr::Async(e) => {
                let block = self.without_labels(|this| this.block(&e.block, Wanted::Value));
                let parts: Vec<_> =
                    self.modifier("move", e.capture.as_ref()).into_iter().chain([block]).collect();
                self.phrase(self.word(Sym::Async, &e.async_token), &parts)
            }
            Expr::Loop(e) => self.labeled(e.label.as_ref(), |this| {
                let body = this.block(&e.body, Wanted::Effect);
                this.phrase(this.word(Sym::Loop, &e.loop_token), &[body])
            }),
            Expr::While(e) => self.labeled(e.label.as_ref(), |this| {
                let test = match this.value(&e.cond) {
                    // Otherwise it would come back as a `loop`.
                    always if always.sym() == Sym::True => this.wrapped(Sym::CoreValue, always),
                    test => test,
                };
                let parts = [test, this.block(&e.body, Wanted::Effect)];
                this.phrase(this.word(Sym::While, &e.while_token), &parts)
            }),
            Expr::ForLoop(e) => self.labeled(e.label.as_ref(), |this| {
                let (pattern, sequence) = (this.pattern(&e.pat), this.value(&e.expr));
                let parts = [
                    pattern,
                    this.word(Sym::In, &e.in_token),
                    this.particle(sequence),
                    this.block(&e.body, Wanted::Effect),
                ];
                this.phrase(this.word(Sym::For, &e.for_token), &parts)
            }),
            Expr::Break(e) => self.jump(
                self.word(Sym::Break, &e.break_token),
                e.label.as_ref(),
                e.expr.as_deref(),
            ),
            Expr::Continue(e) => {
                self.jump(self.word(Sym::Continue, &e.continue_token), e.label.as_ref(), None)
            }
            Expr::Return(e) => {
                self.jump(self.word(Sym::Return, &e.return_token), None, e.expr.as_deref())
            }
            _ => return None,
        })
    }

    fn infix(&mut self, op: Node<'a>, left: &Expr, right: &Expr) -> Node<'a> {
        // LES would read `a | b ^ c` in another way, and says so unless parentheses settle it.
        let sides = [left, right].map(|side| match self.value(side) {
            bits if bits.head() == Sym::BitXor && op.sym() == Sym::BitOr => self.in_parens(bits),
            other => other,
        });
        self.operator(op, &sides)
    }

    fn unary(&mut self, expr: &syn::ExprUnary) -> Option<Node<'a>> {
        let op = match (expr.op, &*expr.expr) {
            (UnOp::Neg(_), Expr::Lit(number)) if number.attrs.is_empty() => {
                match self.negative(&number.lit) {
                    Some(negative) => return Some(negative),
                    None => Sym::Sub,
                }
            }
            (UnOp::Neg(_), _) => Sym::Sub,
            (UnOp::Not(_), _) => Sym::Not,
            (UnOp::Deref(_), _) => Sym::Mul,
            _ => return None,
        };
        let operand = self.value(&expr.expr);
        Some(self.operator(self.word(op, &expr.op), &[operand]))
    }

    /// `base.member`, or `base?.member`
    fn member(&mut self, base: &Expr, dot: &Token![.], member: Node<'a>) -> Node<'a> {
        let (op, base) = match base {
            Expr::Try(inner) if inner.attrs.is_empty() && member.as_literal().is_none() => {
                (Sym::NullDot, &*inner.expr)
            }
            _ => (Sym::Dot, base),
        };
        let base = self.value(base);
        self.operator(self.word(op, dot), &[base, member])
    }

    pub(super) fn member_name(&self, member: &Member) -> Node<'a> {
        match member {
            Member::Named(name) => self.ident(name),
            Member::Unnamed(index) => {
                self.builder.int(index.index.into()).with_span(self.at(index.span))
            }
        }
    }

    pub(super) fn range(&mut self, range: &ExprRange) -> Node<'a> {
        let op = if matches!(range.limits, RangeLimits::Closed(_)) {
            Sym::DotDotDot
        } else {
            Sym::DotDot
        };
        let op = self.word(op, &range.limits);
        match [&range.start, &range.end]
            .map(|bound| bound.as_deref().map(|bound| self.value(bound)))
        {
            [None, None] => Sym::Rest.at(op.span()),
            [None, Some(end)] => self.operator(op, &[end]),
            [Some(start), end] => {
                self.operator(op, &[start, end.unwrap_or(Sym::Underscore.at(op.span()))])
            }
        }
    }

    /// `[item: length]`
    pub(super) fn repeat(&mut self, item: &Expr, length: &Expr, place: Span) -> Node<'a> {
        let sides = [self.value(item), self.value(length)];
        self.brackets(Sym::Array, &[self.joined(Sym::Colon, &sides)], place)
    }

    fn struct_literal(&mut self, expr: &ExprStruct) -> Node<'a> {
        let (path, place) =
            (self.path(expr.qself.as_ref(), &expr.path), self.around(expr.brace_token.span));
        let mut fields = Vec::new();
        for field in &expr.fields {
            let value = self.value(&field.expr);
            fields.push(self.field(
                &field.member,
                value,
                field.colon_token.is_some(),
                &field.attrs,
            ));
        }
        if let Some(dots) = &expr.dot2_token {
            let base = expr.rest.as_deref().map(|base| self.value(base));
            fields.push(base.map_or(self.word(Sym::Rest, dots), |base| {
                self.operator(self.word(Sym::DotDot, dots), &[base])
            }));
        }
        self.construct(path, fields, place)
    }

    /// `name: value`. The back end shortens `x: x`, but not `x: (x)`.
    pub(super) fn field(
        &mut self,
        name: &Member,
        value: Node<'a>,
        is_spelled_out: bool,
        attributes: &[Attribute],
    ) -> Node<'a> {
        let (name, mut bound) = (self.member_name(name), value);
        while let (Sym::Mut | Sym::Ref, &[inner]) = (bound.head(), bound.args()) {
            bound = inner;
        }
        let value = if is_spelled_out && bound.as_id().is_some() && bound == name {
            self.in_parens(value)
        } else {
            value
        };
        self.with_attributes(self.joined(Sym::Colon, &[name, value]), attributes)
    }

    /// `Path(fields)`, or `#construct(Path, …)` where no field has a name to show what it is.
    pub(super) fn construct(
        &mut self,
        path: Node<'a>,
        mut fields: Vec<Node<'a>>,
        place: Span,
    ) -> Node<'a> {
        if fields.iter().any(|field| field.head() == Sym::Colon) {
            self.attach_comments(&mut fields, place);
            return self.call(path, &fields, place);
        }
        self.form(Sym::CoreConstruct.at(place), &[&[path], &fields[..]].concat())
    }
}
