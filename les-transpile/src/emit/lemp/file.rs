//! A whole file. C# has no free functions, so those of a program go into a class.

use les_core::internal::{Sym, deep};
use les_core::{Arena, Builder, Diagnostic, Node};

use super::{Writer, head, macros, word};
use crate::check::Dialect;
use crate::emit::Emitted;
use crate::emit::c_family::curly::{self, Line, Make, Options};
use crate::parallel;

pub(crate) fn translate<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    options: &Options<'_>,
) -> Emitted {
    let (builder, shaping) =
        (arena.builder(), trees.iter().filter(|&&tree| may_shape_the_file(tree)));
    let shaping: Vec<_> = shaping.map(|&tree| with_empty_blocks(&builder, tree)).collect();
    let (shaping, _) = macros::lower(arena, &shaping, options.sources);
    let has_main = shaping.iter().any(|&tree| is_main(tree));
    // A namespace without a block takes all that follows it.
    let is_whole = shaping.iter().any(|&tree| is_open_namespace(tree));
    let chunks = if is_whole { vec![trees] } else { parallel::chunks(trees) };
    let written = parallel::map_with_scratch(&chunks, |chunk, scratch| {
        let (trees, faults) = macros::lower(scratch, chunk, options.sources);
        if !faults.is_empty() {
            return Err(faults);
        }
        let mut writer = Writer::new(scratch);
        let (others, members) = if is_whole {
            (writer.file(&trees), Vec::new())
        } else {
            writer.top_level(&trees, has_main)
        };
        let print = |lines, depth| curly::print_ahead(lines, depth, Dialect::CSharp, options);
        Ok((print(&others, 0), print(&members, 1), writer.diagnostics))
    });
    let faults: Vec<Diagnostic> =
        written.iter().filter_map(|it| it.as_ref().err()).flatten().cloned().collect();
    if !faults.is_empty() {
        return Emitted { diagnostics: faults, ..Emitted::default() };
    }
    let written = || written.iter().flatten();
    let mut lines: Vec<_> = written().map(|(others, ..)| Line::Printed(others)).collect();
    if has_main && !is_whole {
        let members: Vec<_> = written().map(|(_, members, _)| Line::Printed(members)).collect();
        lines.extend(Writer::new(arena).program(&members));
    }
    let diagnostics = written().flat_map(|(.., diagnostics)| diagnostics).cloned().collect();
    Emitted { diagnostics, ..curly::print(&lines, Dialect::CSharp, options) }
}

/// Whether a tree that is not lowered yet may declare `main` or a namespace.
fn may_shape_the_file(tree: Node<'_>) -> bool {
    match tree.parts() {
        [] => matches!(word(tree), "main" | "Main" | "namespace" | "#namespace"),
        _ if tree.head() == Sym::Braces => false,
        parts => deep(|| parts.iter().any(|&part| may_shape_the_file(part))),
    }
}

/// A namespace may hold the whole file, which need not be lowered twice.
fn with_empty_blocks<'a>(builder: &Builder<'a>, tree: Node<'a>) -> Node<'a> {
    let emptied =
        |&arg: &Node<'a>| if arg.head() == Sym::Braces { builder.with_args(arg, &[]) } else { arg };
    match tree.args() {
        [] => tree,
        args => builder.with_args(tree, &args.iter().map(emptied).collect::<Vec<_>>()),
    }
}

fn is_main(node: Node<'_>) -> bool {
    head(node) == "#fn"
        && node.args().get(1).is_some_and(|&name| matches!(word(name), "main" | "Main"))
}

fn is_open_namespace(node: Node<'_>) -> bool {
    head(node) == "#namespace" && node.args().len() == 2
}

impl<'a> Writer<'a> {
    /// What a file or a namespace holds.
    pub(super) fn file(&mut self, trees: &[Node<'a>]) -> Vec<Line<'a>> {
        let end = trees.iter().position(|&tree| is_open_namespace(tree));
        let (top, rest) = trees.split_at(end.unwrap_or(trees.len()));
        let has_main = top.iter().any(|&tree| is_main(tree));
        let (mut lines, members) = self.top_level(top, has_main);
        lines.extend(has_main.then(|| self.program(&members)).into_iter().flatten());
        lines.extend(self.statements(rest, ""));
        lines
    }

    /// What stays outside the program's class, and what goes into it.
    fn top_level(&mut self, trees: &[Node<'a>], has_main: bool) -> (Vec<Line<'a>>, Vec<Line<'a>>) {
        let is_member =
            |tree: &&Node<'a>| has_main && matches!(head(**tree), "#fn" | "#var" | "#property");
        let (members, others): (Vec<_>, Vec<_>) = trees.iter().partition(is_member);
        (self.statements(&others, ""), self.statements(&members, "static "))
    }

    fn program(&self, members: &[Line<'a>]) -> [Line<'a>; 3] {
        [Line::Blank, self.braced("static partial class Program".into(), members), Line::Blank]
    }
}
