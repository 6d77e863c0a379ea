//! The macros of std that need tokens, places or files, which the checker does not have.

use std::path::Path;
use std::sync::Arc;

use les_core::internal::{Style, Sym};
use les_core::{Diagnostic, Literal, Node, Span};

use super::rules::Macro;
use super::run::Run;
use super::walk::Walk;
use crate::check::errors::lacking;
use crate::check::types::integer_literal;
use crate::expand::surface::Position;

impl<'a> Walk<'a, '_> {
    pub(super) fn built_in(
        &mut self,
        name: &str,
        node: Node<'a>,
        position: Position,
        out: &mut Vec<Node<'a>>,
    ) -> Result<(), Diagnostic> {
        let span = self.place(node.span());
        let value = match name {
            "cfg" => match self.arguments(node)[..] {
                [condition] => Literal::Bool(self.setting.cfg.holds(condition)?),
                _ => return Err(Diagnostic::error(span, "`cfg!` takes one condition")),
            },
            "stringify" => self.text(&self.spelt(node)?),
            "concat" => {
                let pieces: Result<String, _> =
                    self.arguments(node).into_iter().map(piece_text).collect();
                self.text(&pieces?)
            }
            "compile_error" => return Err(Diagnostic::error(span, self.only_string(node, span)?)),
            "line" | "column" | "file" => self.own_place(name, span),
            "module_path" => self.text(&self.module.path),
            "include_str" | "include_bytes" => {
                let path = self.only_string(node, span)?;
                self.included(name, path, span)?
            }
            "try" => {
                let run =
                    Run::written(self.setting.arena, "{($e:expr $(,)?) => { $e? }}", Span::NONE)?;
                let rules =
                    Macro::read("try", Arc::new(at_one_place(run, span)), 0, self.setting.edition)?;
                return self.expand(&rules, node, position, out);
            }
            _ => {
                let spelt = self.spelt(node).ok();
                let call = self.rebuilt(node, position);
                out.push(self.with_own_text(name, call, spelt));
                return Ok(());
            }
        };
        let literal = self.builder.literal(value).with_span(span);
        let literal =
            if let Literal::U32(_) = value { literal.add_style(Style::SUFFIXED) } else { literal };
        out.push(self.builder.in_place_of(node, literal));
        Ok(())
    }

    fn text(&self, text: &str) -> Literal<'a> {
        Literal::Str(self.builder.alloc_str(text))
    }

    fn spelt(&self, call: Node<'a>) -> Result<String, Diagnostic> {
        let (run, open) = self.group(call, call.is_as_read())?;
        Ok(run.spelt(run.inside(open)))
    }

    /// With the macros in them expanded.
    fn arguments(&mut self, call: Node<'a>) -> Vec<Node<'a>> {
        let written = match call.args()[1..] {
            [only] if matches!(only.head(), Sym::Array | Sym::Braces) => only.args(),
            ref all => all,
        };
        let mut args = Vec::new();
        for &arg in written {
            self.push(arg, Position::Expression, &mut args);
        }
        args
    }

    fn only_string(&mut self, call: Node<'a>, span: Span) -> Result<&'a str, Diagnostic> {
        let text = if let [only] = self.arguments(call)[..] { only.as_str() } else { None };
        text.ok_or_else(|| Diagnostic::error(span, "this macro takes one string"))
    }

    /// A lone `assert!` and `dbg!` show their argument as it was written.
    fn with_own_text(&self, name: &str, call: Node<'a>, spelt: Option<String>) -> Node<'a> {
        let (Some(spelt), &[path, only]) = (spelt, call.args()) else { return call };
        let string = |text: &str| self.builder.str(text).with_span(call.span());
        let args = match name {
            "assert" | "debug_assert" => {
                let message = format!("assertion failed: {}", spelt.trim_end_matches(','));
                vec![path, only, string("{}"), string(&message)]
            }
            "dbg" => vec![self.builder.id("__dbg").with_span(path.span()), string(&spelt), only],
            _ => return call,
        };
        self.builder.with_args(call, &args)
    }

    /// That of the outermost call, as in Rust.
    fn own_place(&self, part: &str, span: Span) -> Literal<'a> {
        let outermost = self.sources.expansions(span).last().map_or(span, |it| it.call());
        let place = self.sources.locate(outermost);
        match part {
            "line" => Literal::U32(place.map_or(0, |it| it.line() as u32)),
            "column" => Literal::U32(place.map_or(0, |it| it.column() as u32)),
            _ => self.text(place.map_or("", |it| it.file_name())),
        }
    }

    fn included(&mut self, name: &str, path: &str, span: Span) -> Result<Literal<'a>, Diagnostic> {
        let Some((files, _)) = self.setting.files else {
            return Err(lacking(span, &format!("`{name}!` here"))
                .with_help("use `#includeFileText` or `#includeFileBinary`"));
        };
        let path = self.module.file.parent().unwrap_or(Path::new("")).join(path);
        self.opened.push(path.clone());
        let bytes = files.bytes(&path).map_err(|fault| fault.moved_to(span))?;
        match str::from_utf8(&bytes) {
            _ if name == "include_bytes" => Ok(Literal::Bytes(self.builder.alloc_bytes(&bytes))),
            Ok(text) => Ok(self.text(text)),
            Err(_) => Err(Diagnostic::error(span, format!("{} is not UTF-8", path.display()))
                .with_help("use `include_bytes!`")),
        }
    }
}

fn at_one_place(mut run: Run<'_>, span: Span) -> Run<'_> {
    for origin in &mut run.origins {
        origin.span = span;
    }
    run
}

/// What `concat!` makes of an argument.
fn piece_text(node: Node<'_>) -> Result<String, Diagnostic> {
    if let Some(&[number]) = node.args_of(Sym::Sub) {
        return Ok(format!("-{}", piece_text(number)?));
    }
    let written = node
        .spelling()
        .map(|it| it.text.trim_end_matches("f32").trim_end_matches("f64").replace('_', ""));
    Ok(match (node.as_literal(), integer_literal(node)) {
        (_, Some((value, _))) => value.to_string(),
        (Some(Literal::Str(text)), _) => text.into(),
        (Some(Literal::Char(c)), _) => c.into(),
        (Some(Literal::Bool(value)), _) => value.to_string(),
        (Some(Literal::F64(value)), _) => written.unwrap_or_else(|| format!("{value:?}")),
        (Some(Literal::F32(value)), _) => written.unwrap_or_else(|| format!("{value:?}")),
        _ if matches!(node.sym(), Sym::True | Sym::False) => node.sym().as_str().into(),
        _ if node.head() == Sym::CoreMacro => {
            return Err(crate::check::errors::lacking(node, "this macro in `concat!`"));
        }
        _ => return Err(Diagnostic::error(node, "`concat!` takes only literals")),
    })
}
