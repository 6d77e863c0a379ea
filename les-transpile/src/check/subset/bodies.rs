//! The bodies of functions, and what their calls tell of them.

use std::mem;
use std::ops::Range;

use les_core::internal::{Sym, deep};
use les_core::{Node, Placement};

use super::{Checker, Frame, Want};
use crate::check::subset::infer::Table;
use crate::check::subset::program::Local;
use crate::check::subset::typed::{Expr, Kind, Statement};
use crate::check::subset::types::Ty;
use crate::lower::forms::{self, Binding, Item};

/// Some bodies, with the variables and the unknown types that they refer to.
#[derive(Clone, Default)]
pub(crate) struct Checked<'a> {
    /// The function, its parameters among `locals`, and its body.
    pub(crate) bodies: Vec<(usize, Range<usize>, Expr<'a>)>,
    pub(crate) calls: Vec<Calls>,
    pub(crate) locals: Vec<Local<'a>>,
    pub(crate) table: Table<'a>,
}

#[derive(Clone)]
pub(crate) struct Calls {
    pub(crate) caller: usize,
    pub(crate) callees: Vec<usize>,
    /// Whether the caller itself prints, or changes what its own callers can see.
    pub(crate) has_effects: bool,
}

/// Marks each function that has effects, or calls one that has.
pub(crate) fn spread_effects<'c>(all: impl Iterator<Item = &'c Calls>, has_effects: &mut [bool]) {
    let mut edges = Vec::new();
    for calls in all {
        has_effects[calls.caller] |= calls.has_effects;
        edges.extend(calls.callees.iter().map(|&callee| (callee, calls.caller)));
    }
    edges.sort_unstable();
    let mut effectful: Vec<_> = (0..has_effects.len()).filter(|&id| has_effects[id]).collect();
    while let Some(id) = effectful.pop() {
        let first = edges.partition_point(|&(callee, _)| callee < id);
        for &(_, caller) in edges[first..].iter().take_while(|&&(callee, _)| callee == id) {
            if !mem::replace(&mut has_effects[caller], true) {
                effectful.push(caller);
            }
        }
    }
}

/// The functions and methods among `items` that have a body, in the order of their indices.
pub(crate) fn definitions<'a>(items: &[Node<'a>]) -> Vec<forms::Function<'a>> {
    let mut found = Vec::new();
    for item in items.iter().filter_map(|&item| Item::of(item)) {
        match item {
            Item::Function(function) if function.body.is_some() => found.push(function),
            Item::Impl { body, .. } | Item::Foreign(_, body) => {
                found.extend(deep(|| definitions(body.args())));
            }
            _ => {}
        }
    }
    found
}

impl<'a> Checker<'a, '_> {
    pub(super) fn take_checked(&mut self) -> Checked<'a> {
        let (locals, table) = (mem::take(&mut self.cx.locals), mem::take(&mut self.cx.table));
        Checked { locals, table, ..mem::take(&mut self.checked) }
    }

    /// Checks the body of a function, whose `impl` is that of `owner`.
    pub(super) fn function(
        &mut self,
        id: usize,
        owner: Option<Ty<'a>>,
        function: forms::Function<'a>,
    ) {
        match function.body {
            None => {}
            Some(body) if body.sym() == Sym::Missing => self.file.put_off.push((id, owner)),
            Some(body) => {
                let frame = Frame { function: Some(id), self_type: owner, ..Frame::default() };
                self.in_frame(frame, |this| this.body(id, function.params, body));
            }
        }
    }

    fn body(&mut self, id: usize, written: &[Node<'a>], block: Node<'a>) {
        let (declared, first) = (self.cx.program.functions[id], self.cx.locals.len());
        declared.params.iter().for_each(|param| _ = self.cx.add_local(param.name, param.ty));
        let (mut statements, params) = (Vec::new(), first..self.cx.locals.len());
        for (local, param) in params.clone().zip(written.iter().filter_map(|&it| Binding::of(it))) {
            self.bind_parameter(local, param, &mut statements);
        }
        let comments = written.iter().flat_map(|param| param.comments());
        statements
            .extend(comments.map(|it| Statement::Comment(it.with_placement(Placement::Above))));
        let body = match declared.result {
            Ty::Unit => self.expr(block, Want::Effect),
            result => self.expect(block, result),
        };
        let body = match body.kind {
            Kind::Block(rest) if !statements.is_empty() => {
                statements.extend(rest);
                Expr { kind: Kind::Block(self.cx.pool.many(&statements)), ..body }
            }
            _ => body,
        };
        let (callees, has_effects) = (mem::take(&mut self.frame.callees), self.frame.has_effects);
        self.checked.bodies.push((id, params, body));
        self.checked.calls.push(Calls { caller: id, callees, has_effects });
    }
}
