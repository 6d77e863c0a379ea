//! Names, types, literals and operators.

use les_core::internal::{Style, Sym, deep};
use les_core::{Kind, Literal, Node};

use super::{TYPES, Writer, errors, head, word};
use crate::check::Dialect;
use crate::emit::c_family::csharp::{float_literal, is_keyword};
use crate::emit::c_family::curly::{Code, Make, Precedence, Shape, quoted};
use crate::lower::forms::BinaryOp;

impl<'a> Writer<'a> {
    /// An expression or a type, after its attributes, as in `out x`.
    #[inline]
    pub(super) fn expr(&mut self, node: Node<'a>) -> Code<'a> {
        if node.is_rich() { self.rich_expr(node) } else { self.bare_expr(node) }
    }

    fn rich_expr(&mut self, node: Node<'a>) -> Code<'a> {
        self.comments.extend(node.comments());
        let (attributes, modifiers) = self.attributes(node);
        let mut parts: Vec<_> = attributes.into_iter().flat_map(|it| [it, " ".into()]).collect();
        if !modifiers.is_empty() {
            parts.push(self.word(&modifiers));
        }
        let code = self.bare_expr(node);
        if parts.is_empty() { code } else { self.row(&[&parts[..], &[code]].concat()) }
    }

    pub(super) fn bare_expr(&mut self, node: Node<'a>) -> Code<'a> {
        let code = match node.kind() {
            Kind::Id(_) => self.name(node),
            Kind::Literal(Literal::I32(number)) if node.spelling().is_none() => {
                self.pool.decimal(number.into()).into()
            }
            Kind::Literal(value) => self.literal(node, value),
            Kind::Call(_) => deep(|| self.operation(node)),
        };
        code.at(node.span())
    }

    /// The items of a list, without the empty one that a last `,` leaves.
    pub(super) fn exprs(&mut self, nodes: &[Node<'a>]) -> Vec<Code<'a>> {
        let count =
            nodes.len() - usize::from(nodes.last().is_some_and(|last| last.sym() == Sym::Missing));
        self.comments.extend(nodes[count..].iter().flat_map(|node| node.comments()));
        nodes[..count].iter().map(|&node| self.expr(node)).collect()
    }

    fn name(&mut self, node: Node<'a>) -> Code<'a> {
        let name = word(node);
        if node.as_id().is_some_and(|name| name.is_plain()) && !is_keyword(name) {
            return name.into();
        } else if let Some(ty) = TYPES.iter().find(|ty| ty.1 == name || ty.0 == name) {
            return ty.0.into();
        }
        let is_part = |c: char| c.len_utf16() == 1 && unicode_ident::is_xid_continue(c);
        let is_name =
            name.starts_with(|c: char| c == '_' || c.is_alphabetic()) && name.chars().all(is_part);
        match name {
            "#this" | "#base" => name[1..].into(),
            "" => self.fail(errors::inexpressible(node, "an empty item")),
            _ if is_keyword(name) => self.word(&format!("@{name}")),
            _ if is_name => name.into(),
            _ => self
                .fail(errors::inexpressible(node, &format!("the name `{}`", name.escape_debug()))),
        }
    }

    fn literal(&mut self, node: Node<'a>, value: Literal<'a>) -> Code<'a> {
        let integer = |number: i128, suffix: &str| {
            let is_hex = number >= 0 && node.spelling().is_some_and(|it| it.text.starts_with("0x"));
            let suffix = if node.style().has(Style::SUFFIXED) { suffix } else { "" };
            if is_hex { format!("0x{number:X}{suffix}") } else { format!("{number}{suffix}") }
        };
        let is_decimal =
            |text: &str| text.bytes().all(|byte| byte.is_ascii_digit() || b"-._".contains(&byte));
        let text = match value {
            Literal::I32(number) => integer(number.into(), ""),
            Literal::U32(number) => integer(number.into(), "u"),
            Literal::I64(number) => integer(number.into(), "L"),
            Literal::U64(number) => integer(number.into(), "UL"),
            Literal::F32(number) => float_literal(number.into(), true),
            Literal::F64(number) => float_literal(number, false),
            Literal::Str(text) => quoted(text, '"', Dialect::CSharp),
            Literal::Char(c) if c.len_utf16() == 1 => quoted(&c.to_string(), '\'', Dialect::CSharp),
            Literal::Bool(truth) => truth.to_string(),
            Literal::Null => "null".into(),
            Literal::Custom { text, marker }
                if matches!(marker.as_str(), "_m" | "_M") && is_decimal(text) =>
            {
                format!("{}m", text.replace('_', ""))
            }
            _ => return self.fail(errors::inexpressible(node, "this literal")),
        };
        self.word(&text)
    }

    fn operation(&mut self, node: Node<'a>) -> Code<'a> {
        if let (Some(op), &[left, right]) = (BinaryOp::of(node.head()), node.args()) {
            let (left, right) = (self.expr(left), self.assigned(right));
            return self.infix(left, op.text(), right);
        }
        let name = head(node);
        let operator = name.strip_prefix('\'').unwrap_or_default();
        match (name, node.args()) {
            ("#rawText", [text]) if text.as_str().is_some() => {
                Code::raw(text.as_str().unwrap_or_default())
            }
            ("#var", [ty, variables @ ..]) if !variables.is_empty() => {
                self.variables(*ty, variables)
            }
            ("#throw", &[error]) => {
                let parts = ["throw ".into(), self.expr(error)];
                self.loose_row(Precedence::Prefix, &parts)
            }
            ("'." | "'?.", &[base, member]) => {
                let (base, member) = (self.expr(base), self.expr(member));
                self.suffix(base, self.row(&[operator.into(), member]))
            }
            ("'suf[]", [base, indices @ ..]) => {
                let (base, indices) = (self.expr(*base), self.exprs(indices));
                self.suffix(base, self.list("[", &indices, "]"))
            }
            ("'suf++" | "'suf--", &[operand]) => {
                let operand = self.expr(operand);
                self.suffix(operand, name[4..].into())
            }
            ("'-" | "'+" | "'!" | "'~" | "'*" | "'&" | "'++" | "'--", &[operand]) => {
                let operand = self.expr(operand);
                self.prefix(operator, operand)
            }
            ("'of", [target, arguments @ ..]) => self.generic(node, *target, arguments),
            ("'new", [made, items @ ..]) => self.creation(*made, items),
            ("'cast", &[operand, ty]) => {
                let (operand, ty) = (self.expr(operand), self.expr(ty));
                self.loose_row(Precedence::Prefix, &["(".into(), ty, self.prefix(")", operand)])
            }
            ("'?", &[test, then, otherwise]) => {
                let parts = [test, then, otherwise].map(|part| self.expr(part));
                self.select(parts)
            }
            ("'::=", &[label, value]) => {
                let parts = [self.expr(label), ": ".into(), self.expr(value)];
                self.row(&parts)
            }
            ("'=>", &[params, body]) => self.lambda(params, body),
            ("'tuple", items) => {
                let items = self.exprs(items);
                self.list("(", &items, ")")
            }
            ("'[]", items) => {
                let items = self.exprs(items);
                self.row(&["new[] ".into(), self.list("{ ", &items, " }")])
            }
            ("'{}", _) => self.fail(errors::inexpressible(node, "a block as a value")),
            (_, &[left, right]) if Precedence::of_infix(operator).is_some() => {
                let (left, right) = (self.expr(left), self.assigned(right));
                self.infix(left, operator, right)
            }
            (
                "'typeof" | "'sizeof" | "'default" | "typeof" | "sizeof" | "checked" | "unchecked",
                &[inner],
            ) => {
                let inner = self.expr(inner);
                self.call(name.trim_start_matches('\''), &[inner])
            }
            (
                "#return" | "#break" | "#continue" | "#throw" | "#if" | "#while" | "#for"
                | "#switch",
                _,
            ) => self.fail(errors::statement_as_value(node)),
            _ if name.starts_with(['\'', '#']) && name != "#this" && name != "#base" => {
                let what =
                    format!("this use of `{}`", name.trim_start_matches('\'').escape_debug());
                self.fail(errors::inexpressible(node, &what))
            }
            (_, args) => {
                let (target, args) = (self.expr(node.parts()[0]), self.exprs(args));
                self.call(target, &args)
            }
        }
    }

    /// The right side of `=`, where braces hold an array's items.
    pub(super) fn assigned(&mut self, node: Node<'a>) -> Code<'a> {
        let Some(items) = node.args_of(Sym::Braces) else { return self.expr(node) };
        self.comments.extend(node.comments());
        self.initializer(items)
    }

    fn initializer(&mut self, items: &[Node<'a>]) -> Code<'a> {
        let present = items.iter().filter(|item| item.sym() != Sym::Missing);
        let items: Vec<_> = present.map(|&item| deep(|| self.assigned(item))).collect();
        self.list("{ ", &items, if items.is_empty() { "}" } else { " }" })
    }

    /// `T a, b = e`
    fn variables(&mut self, ty: Node<'a>, variables: &[Node<'a>]) -> Code<'a> {
        let mut parts = Vec::with_capacity(1 + 2 * variables.len());
        parts.push(if ty.sym() == Sym::Missing { "var".into() } else { self.expr(ty) });
        for (index, &variable) in variables.iter().enumerate() {
            parts.extend([if index == 0 { " " } else { ", " }.into(), self.expr(variable)]);
        }
        self.row(&parts)
    }

    fn generic(&mut self, node: Node<'a>, target: Node<'a>, arguments: &[Node<'a>]) -> Code<'a> {
        if arguments.iter().any(|argument| argument.as_literal().is_some()) {
            return self.fail(errors::rust_macro(node));
        }
        if is_rank(target) && arguments.len() == 1 {
            let (item, ranks) = array_parts(node);
            let item = self.expr(item);
            return self.suffix(item, self.word(&ranks.concat()));
        }
        let arguments = self.exprs(arguments);
        match (word(target), &arguments[..]) {
            (mark @ ("'?" | "'*"), &[inner]) => self.suffix(inner, mark[1..].into()),
            _ => {
                let target = self.expr(target);
                self.suffix(target, self.list("<", &arguments, ">"))
            }
        }
    }

    /// `new T(args) { items }`, where `made` is `T(args)`.
    fn creation(&mut self, made: Node<'a>, items: &[Node<'a>]) -> Code<'a> {
        let mut parts = vec![Code::word("new")];
        if let Some(ty) = made.target() {
            let ((item, ranks), args) = (array_parts(ty), self.exprs(made.args()));
            parts.extend([" ".into(), self.expr(item)]);
            match (&ranks[..], &args[..]) {
                ([], []) if !items.is_empty() => {}
                ([], _) => parts.push(self.list("(", &args, ")")),
                (_, []) => parts.push(self.word(&ranks.concat())),
                ([_, inner @ ..], _) => {
                    parts.extend([self.list("[", &args, "]"), self.word(&inner.concat())])
                }
            }
            if items.is_empty() && (ranks.is_empty() || !args.is_empty()) {
                // `new T[n][i]` would be a type.
                let precedence =
                    if ranks.is_empty() { Precedence::Primary } else { Precedence::Prefix };
                return self.loose_row(precedence, &parts);
            }
        }
        parts.extend([" ".into(), self.initializer(items)]);
        self.row(&parts)
    }

    fn lambda(&mut self, params: Node<'a>, body: Node<'a>) -> Code<'a> {
        let mut code = self.expr(params);
        if params.is_call() && params.head() != Sym::Tuple {
            code = self.list("(", &[code], ")");
        }
        let body = match body.head() {
            Sym::Braces => {
                let lines = self.body(body);
                Code { shape: Shape::Block(self.pool.many(&lines)), span: body.span() }
            }
            _ => self.expr(body),
        };
        self.infix(code, "=>", body)
    }
}

/// `'[]`, `'[,]` and so on.
fn is_rank(node: Node<'_>) -> bool {
    let inside = word(node).strip_prefix("'[").and_then(|rest| rest.strip_suffix(']'));
    inside.is_some_and(|commas| commas.bytes().all(|byte| byte == b','))
}

/// The innermost item type of an array type, and the brackets from the outermost inward.
fn array_parts(mut ty: Node<'_>) -> (Node<'_>, Vec<&str>) {
    let mut ranks = Vec::new();
    while let Some(&[rank, item]) = ty.args_of(Sym::Of)
        && is_rank(rank)
    {
        ranks.push(&word(rank)[1..]);
        ty = item;
    }
    (ty, ranks)
}
