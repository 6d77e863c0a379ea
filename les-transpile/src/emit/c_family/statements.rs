//! Writes flat statements as [`Line`]s. Control flow is the same in C and C#; a back end adds the rest.

use les_core::Span;
use les_core::internal::deep;
use rustc_hash::FxHashMap;

use super::curly::{Code, Line, Make};
use super::names::Names;
use crate::check::Number;
use crate::check::flat::{Action, Case, Function, Header, Local, Op, Stmt, Value};
use crate::check::typed::Radix;
use crate::check::types::{Int, Ty};
use crate::lower::forms::BinaryOp;

/// The variables and labels of the function that is being written.
#[derive(Default)]
pub(crate) struct Variables<'a> {
    /// Each under its name in the target, once it is declared.
    pub(crate) locals: Vec<Local<'a>>,
    labels: FxHashMap<usize, &'a str>,
}

pub(crate) trait Statements<'a>: Make<'a> + Send + Sized {
    /// What stands in `while (…)` for a loop without a test, if `for (;;)` is not the habit.
    const FOREVER: Option<&'static str>;

    fn variables(&mut self) -> &mut Variables<'a>;

    fn names(&mut self) -> &mut Names<'a>;

    /// A value of exactly its type.
    fn value(&mut self, value: Value<'a>) -> Code<'a> {
        deep(|| self.spell(value)).at(value.span)
    }

    /// The outermost operation of a value.
    fn spell(&mut self, value: Value<'a>) -> Code<'a>;

    /// A value that is stored, passed or returned, where the receiver gives a literal its type.
    fn given(&mut self, value: Value<'a>) -> Code<'a> {
        match value.op {
            Op::Int(number, radix) if number.magnitude() < 0x7FFF_FFFF => {
                self.digits(number, radix).into()
            }
            _ => self.handed_over(value),
        }
    }

    /// The digits of an integer, which C and C# write alike.
    fn digits(&self, value: Number, radix: Radix) -> &'a str {
        match radix {
            Radix::Hex if !value.is_negative() => {
                self.pool().format(format_args!("0x{:X}", value.magnitude()))
            }
            _ => match i64::try_from(value.clamped()) {
                Ok(small) => self.pool().decimal(small),
                Err(_) => self.pool().format(format_args!("{value}")),
            },
        }
    }

    /// What [`Statements::given`] makes of a value that is no small integer.
    fn handed_over(&mut self, value: Value<'a>) -> Code<'a> {
        self.value(value)
    }

    fn returned(&mut self, value: Value<'a>) -> Code<'a> {
        self.given(value)
    }

    fn declaration(&mut self, local: Local<'a>, value: Option<Value<'a>>) -> Code<'a>;

    fn assignment(&mut self, op: Option<BinaryOp>, place: Value<'a>, value: Value<'a>) -> Code<'a>;

    /// A statement that evaluates `value` and drops it.
    fn discard(&mut self, value: Value<'a>) -> Code<'a>;

    /// What keeps the compiler from warning that nothing reads a variable.
    fn mention(&self, name: &'a str) -> Option<Code<'a>>;

    /// Writes a statement that takes other than one line, and says whether it was one of those.
    fn write_lines(&mut self, statement: Stmt<'a>, out: &mut Vec<Line<'a>>) -> bool;

    /// What a `switch` tests, and what a `case` names.
    fn subject(&mut self, value: Value<'a>) -> Code<'a>;

    fn label(&mut self, value: Value<'a>) -> Code<'a>;

    /// What `return` gives when the source gives nothing.
    fn empty_result(&self) -> Option<Code<'a>>;

    /// The two sides of an operator. A literal takes its type from the other side, where it can.
    fn sides(&mut self, op: BinaryOp, left: Value<'a>, right: Value<'a>) -> (Code<'a>, Code<'a>) {
        let is_shift = matches!(op, BinaryOp::Shl | BinaryOp::Shr);
        let is_narrow = Int::ALL.into_iter().any(|int| int.is_narrow() && Ty::int(int) == left.ty);
        let follows =
            left.as_int().is_some() && (is_narrow || right.as_int().is_none() && !is_shift);
        let left = if follows { self.given(left) } else { self.value(left) };
        (left, if right.as_int().is_some() { self.given(right) } else { self.value(right) })
    }

    /// `place = value` or `place += value`
    fn assign(&self, place: Code<'a>, op: Option<BinaryOp>, value: Code<'a>) -> Code<'a> {
        let operator = op.map_or("=", |op| self.pool().concat(&[op.text(), "="]));
        self.infix(place, operator, value)
    }

    /// Names a variable in the innermost block.
    fn declare(&mut self, id: usize) -> Local<'a> {
        let wanted = self.variables().locals[id].name;
        self.variables().locals[id].name = self.names().local(wanted);
        self.variables().locals[id]
    }

    fn mention_if_unread(&mut self, id: usize) -> Option<Line<'a>> {
        let local =
            Some(self.variables().locals[id]).filter(|it| !it.is_read && !is_nothing(it.ty))?;
        self.mention(local.name).map(Code::statement)
    }

    /// The body of a function. Its parameters are then the first of the variables.
    fn definition(&mut self, function: Function<'a>) -> Vec<Line<'a>> {
        self.variables().locals = function.locals.to_vec();
        self.names().open();
        (0..function.params).for_each(|param| _ = self.declare(param));
        let unread: Vec<_> =
            (0..function.params).filter_map(|it| self.mention_if_unread(it)).collect();
        let mut lines = self.scope(function.body.unwrap_or_default());
        self.names().close();
        lines.splice(..0, unread);
        lines
    }

    fn scope(&mut self, statements: &[Stmt<'a>]) -> Vec<Line<'a>> {
        let mut lines = Vec::with_capacity(statements.len());
        self.names().open();
        deep(|| write_statements(self, statements, &mut lines));
        self.names().close();
        lines
    }
}

/// Whether a target leaves out a parameter or a field of this type.
pub(crate) fn is_nothing(ty: Ty) -> bool {
    ty == Ty::UNIT || ty == Ty::NEVER
}

fn write_statements<'a, B: Statements<'a>>(
    b: &mut B,
    statements: &[Stmt<'a>],
    out: &mut Vec<Line<'a>>,
) {
    // A `goto` comes before its label.
    for statement in statements {
        if let Action::Label(label, stem) = statement.action {
            let name = b.names().label(stem);
            b.variables().labels.insert(label, name);
        }
    }
    for &statement @ Stmt { action, span } in statements {
        let line = match action {
            Action::Comment(comment) => Line::Comment(comment),
            Action::Blank => Line::Blank,
            Action::Raw(text) => Line::Simple(Code::raw(text).at(span), ""),
            Action::Label(label, _) => {
                let name = b.variables().labels[&label];
                Line::Label(b.row(&[name.into(), ":;".into()]))
            }
            Action::Block(body) => {
                let lines = b.scope(body);
                b.block(&lines)
            }
            Action::If(..) => write_if(b, statement),
            Action::Switch(subject, cases) => write_switch(b, subject, cases, span),
            Action::Loop(header, body) => write_loop(b, *header, body, span),
            _ if b.write_lines(statement, out) => continue,
            _ => simple(b, statement).statement(),
        };
        out.push(line);
        if let Action::Let(id, _) = action {
            out.extend(b.mention_if_unread(id));
        }
    }
}

/// A statement of one line, without its `;`.
fn simple<'a, B: Statements<'a>>(b: &mut B, statement: Stmt<'a>) -> Code<'a> {
    let code = match statement.action {
        Action::Let(id, value) => {
            let local = b.declare(id);
            b.declaration(local, value)
        }
        Action::Assign(Some(op @ (BinaryOp::Add | BinaryOp::Sub)), place, one)
            if one.as_int() == Some(1) =>
        {
            let place = b.value(place);
            b.suffix(place, Code::word(if op == BinaryOp::Add { "++" } else { "--" }))
        }
        Action::Assign(op, place, value) => b.assignment(op, place, value),
        Action::Evaluate(value) | Action::Drop(value) => b.discard(value),
        Action::Return(value) => match value.map(|value| b.returned(value)).or(b.empty_result()) {
            Some(value) => b.row(&["return ".into(), value]),
            None => "return".into(),
        },
        Action::Goto(label) => {
            let name = b.variables().labels[&label];
            b.row(&["goto ".into(), name.into()])
        }
        Action::Continue => "continue".into(),
        _ => "break".into(),
    };
    code.at(statement.span)
}

fn write_if<'a, B: Statements<'a>>(b: &mut B, first: Stmt<'a>) -> Line<'a> {
    let (mut clauses, first) = (Vec::new(), [first]);
    let mut rest = &first[..];
    while let &[Stmt { action: Action::If(test, then, otherwise), span }] = rest {
        let (test, body) = (b.value(test), b.scope(then));
        let keyword = if clauses.is_empty() { "if" } else { "else if" };
        clauses.push(b.clause(b.head(keyword, test).at(span), &body));
        rest = otherwise;
    }
    if !rest.is_empty() {
        let body = b.scope(rest);
        clauses.push(b.clause("else".into(), &body));
    }
    b.chain(&clauses)
}

fn write_switch<'a, B: Statements<'a>>(
    b: &mut B,
    subject: Value<'a>,
    cases: &[Case<'a>],
    span: Span,
) -> Line<'a> {
    let (subject, mut lines) = (b.subject(subject), Vec::new());
    for (index, case) in cases.iter().enumerate() {
        for &label in case.labels {
            let label = b.label(label);
            lines.push(Line::Label(b.row(&["case ".into(), label, ":".into()])));
        }
        if index + 1 == cases.len() {
            lines.push(Line::Label("default:".into()));
        }
        let body = b.scope(case.body);
        if case.body.iter().any(|it| matches!(it.action, Action::Let(..) | Action::Raw(_))) {
            lines.push(b.block(&body))
        } else {
            lines.extend(body)
        }
    }
    b.braced(b.head("switch", subject).at(span), &lines)
}

fn write_loop<'a, B: Statements<'a>>(
    b: &mut B,
    header: Header<'a>,
    body: &[Stmt<'a>],
    span: Span,
) -> Line<'a> {
    let (init, test, step) = match header {
        Header::For { init, test, step } => (init, test, step),
        Header::DoWhile(test) => {
            let (body, test) = (b.scope(body), b.value(test));
            let tail = b.row(&[b.head(" while", test), ";".into()]);
            return b.braced_before(Code::word("do").at(span), &body, tail);
        }
    };
    b.names().open();
    let (mut first, mut lines) = (Vec::new(), Vec::new());
    for &statement in init {
        first.push(simple(b, statement));
        if let Action::Let(id, _) = statement.action {
            lines.extend(b.mention_if_unread(id));
        }
    }
    let test = test.map(|test| b.value(test));
    let step: Vec<_> = step.iter().map(|&statement| simple(b, statement)).collect();
    let head = match test.or(B::FOREVER.map(Code::word)) {
        Some(test) if first.is_empty() && step.is_empty() => b.head("while", test),
        _ => b.for_head(&first, test, &step),
    };
    lines.extend(b.scope(body));
    b.names().close();
    b.braced(head.at(span), &lines)
}
