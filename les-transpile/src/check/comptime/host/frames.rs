//! Filling stencils, and keeping variables for the templates that are filled later.

use std::sync::Arc;

use les_core::{Capture, Diagnostic, Node};

use super::{Answer, Fault, Host, count};
use crate::check::comptime::Session;
use crate::check::comptime::code::{Code, Role};
use crate::check::comptime::plan::{Place, Stencil};
use crate::check::comptime::values::{self, Kept};
use crate::check::eval::Data;
use crate::check::types::Ty;

pub(super) struct Frame<'a> {
    pub(super) stencil: Arc<Stencil<'a>>,
    /// For each hole, what it holds, and whether those are statements.
    pieces: Vec<(Vec<Node<'a>>, bool)>,
    size: usize,
    /// The numbers of its variables that have been kept.
    kept: Vec<(usize, usize)>,
}

impl<'a> Host<'a, '_, '_> {
    pub(super) fn open(&mut self, number: usize) -> Answer {
        let stencils = &self.session.state.plans.stencils;
        let stencil = Arc::clone(stencils.get(number).ok_or_else(|| values::lost(self.site))?);
        let pieces = vec![(Vec::new(), false); stencil.holes.len()];
        self.frames.push(Frame { stencil, pieces, size: 1, kept: Vec::new() });
        Ok(count(self.frames.len() - 1))
    }

    pub(super) fn hole(
        &mut self,
        frame: usize,
        hole: usize,
    ) -> Result<(&mut Frame<'a>, usize), Diagnostic> {
        let frame = self.frames.get_mut(frame).filter(|frame| hole < frame.pieces.len());
        Ok((frame.ok_or_else(|| values::lost(self.site))?, hole))
    }

    pub(super) fn put(&mut self, frame: usize, hole: usize, code: Code<'a>) -> Result<(), Fault> {
        self.spend(code.pieces().len())?;
        let (frame, hole) = self.hole(frame, hole)?;
        frame.size = frame.size.saturating_add(code.size);
        frame.pieces[hole].0.extend_from_slice(code.pieces());
        frame.pieces[hole].1 |= code.are_statements;
        Ok(())
    }

    pub(super) fn close(&mut self, number: usize) -> Result<Code<'a>, Fault> {
        self.frames.truncate(number.saturating_add(1));
        let Frame { stencil, pieces, size, .. } =
            self.frames.pop().ok_or_else(|| values::lost(self.site))?;
        let (mut are_statements, mut filled) =
            (stencil.has_statements, Vec::with_capacity(pieces.len()));
        for (hole, (nodes, has_statements)) in stencil.holes.iter().zip(&pieces) {
            are_statements |= *has_statements && hole.place == Place::Top;
            let is_block = *has_statements && hole.place == Place::Expression;
            filled.push((
                hole.name,
                Capture::Run(self.placed(nodes, is_block, self.stamp.moved(hole.span))),
            ));
        }
        let node = self.session.cx.fill_stencil(&mut self.stamp, stencil.body, &filled);
        let node = if node.span().is_none() {
            node.with_span(self.stamp.moved(stencil.body.span()))
        } else {
            node
        };
        self.measured(Code { node, role: Role::Any, are_statements, size })
    }

    pub(super) fn keep(
        &mut self,
        [frame, hole]: [usize; 2],
        [owner, variable]: [usize; 2],
        ty: Ty,
        value: Data,
    ) -> Result<(), Fault> {
        let (site, Session { cx, state, .. }) = (self.site, &mut *self.session);
        let ty = state
            .workshop
            .with(|tools| values::written_type(&mut tools.program, cx.builder(), ty, site));
        let Some(ty) = ty else {
            let error = Diagnostic::error(
                site,
                "a function cannot be kept for a template that is filled later",
            );
            return Err(error
                .with_help("declare it as a `comptime fn`, or repeat with `$for`")
                .into());
        };
        let known = &mut self.frames.get_mut(owner).ok_or_else(|| values::lost(site))?.kept;
        let number = match known.iter().find(|it| it.0 == variable) {
            Some(&(_, number)) => {
                state.plans.kept[number] = Kept { ty, value };
                number
            }
            None => {
                known.push((variable, state.plans.kept.len()));
                state.plans.kept.push(Kept { ty, value });
                state.plans.kept.len() - 1
            }
        };
        let number = cx.builder().int(number as i128).with_span(site);
        self.put(frame, hole, Code::new(number))
    }

    pub(super) fn kept(&mut self, number: usize) -> Result<&mut Kept<'a>, Diagnostic> {
        self.session.state.plans.kept.get_mut(number).ok_or_else(|| values::lost(self.site))
    }
}
