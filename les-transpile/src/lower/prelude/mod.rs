//! The prelude: the macros that give `fn`, `var`, `for` and the rest their meaning.
//!
//! They are a pass of their own, after the user's macros, and turn what the user wrote into the core trees
//! of [`forms`](crate::lower::forms). One spelling means different things as a value, a type and a pattern,
//! so each macro lowers its own parts, by their position, and gives a final result.

mod attributes;
mod calls;
mod control;
mod core_input;
mod data;
mod declarations;
mod errors;
mod handlers;
mod jumps;
mod les3;
mod lists;
mod operators;
mod patterns;
mod rust_macros;
mod slips;
mod types;

use les_core::internal::{Notation, Sym, deep};
use les_core::{Arena, Builder, Comment, Diagnostic, Literal, Name, Node, Sources, Span};

use crate::expand::engine::walk::Workspace;
use crate::expand::surface::Parting;

use crate::lower::flow;
use crate::lower::forms::Item;
#[cfg(feature = "portable")]
pub(crate) use handlers::as_written;

/// Core trees. They mean nothing if a diagnostic is an error.
pub(crate) struct Lowered<'a> {
    pub(crate) trees: Vec<Node<'a>>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// Lowers a list of statements or items.
pub(crate) fn lower<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    sources: &Sources<'_>,
) -> Lowered<'a> {
    Prelude::new(arena, sources, Bodies::Lower).run(trees)
}

/// Like [`lower`], but operands, links and attributes keep their comments, since Rust writes them there.
pub(crate) fn lower_for_rust<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    sources: &Sources<'_>,
) -> Lowered<'a> {
    Prelude { writes_rust: true, ..Prelude::new(arena, sources, Bodies::Lower) }.run(trees)
}

/// Like [`lower`], but functions keep only the items in their bodies: a quick view of what a file declares.
pub(crate) fn outline<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    sources: &Sources<'_>,
) -> Lowered<'a> {
    Prelude::new(arena, sources, Bodies::KeepItems).run(trees)
}

#[derive(Clone, Copy, PartialEq)]
enum Bodies {
    Lower,
    KeepItems,
}

struct Prelude<'a, 's> {
    workspace: Workspace<'a>,
    sources: &'s Sources<'s>,
    bodies: Bodies,
    writes_rust: bool,
    diagnostics: Vec<Diagnostic>,
    /// Comments from inside the list items being lowered, which move to those items.
    hoisted: Vec<Comment<'a>>,
    /// The labels around the node being lowered.
    labels: Vec<Name<'a>>,
    /// The innermost list item or arm body, which a hint may need to put into parentheses.
    item: Node<'a>,
    /// The tree of the file that is being lowered.
    outermost: Node<'a>,
    /// Whether the latest trees hold something for [`flow`] to do.
    has_flow_forms: bool,
}

/// Lowers a node that stands in a certain kind of position.
type Position<'a, 's> = fn(&mut Prelude<'a, 's>, Node<'a>) -> Node<'a>;

impl<'a> Parting<'a> for Prelude<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        &self.workspace.builder
    }

    #[inline]
    fn discard(&mut self, node: Node<'a>) {
        self.bare_or_report(node);
    }
}

impl<'a, 's> Prelude<'a, 's> {
    fn new(arena: &'a Arena, sources: &'s Sources<'s>, bodies: Bodies) -> Self {
        let (diagnostics, hoisted, labels) = Default::default();
        let item = absent();
        let workspace = Workspace::new(arena.builder());
        Prelude {
            workspace,
            sources,
            bodies,
            writes_rust: false,
            diagnostics,
            hoisted,
            labels,
            item,
            outermost: absent(),
            has_flow_forms: false,
        }
    }

    fn run(mut self, trees: &[Node<'a>]) -> Lowered<'a> {
        // Statements stay together, since a handler among them takes the rest.
        let mut pending = None;
        for (index, &tree) in trees.iter().enumerate() {
            self.outermost = tree;
            let start = self.push_items(&[tree], Self::value);
            if !self.has_flow_forms {
                continue;
            }
            let start = *pending.get_or_insert(start);
            let lowered = &self.workspace.items[start..];
            let is_whole = || lowered.iter().all(|&it| Item::of(it).is_some());
            if index + 1 == trees.len() || is_whole() {
                let expanded = flow::expand(
                    self.builder().arena(),
                    lowered,
                    self.sources,
                    &mut self.diagnostics,
                );
                self.workspace.items.splice(start.., expanded.iter().copied());
                (pending, self.has_flow_forms) = (None, false);
            }
        }
        Lowered { trees: self.workspace.items, diagnostics: self.diagnostics }
    }

    /// Lowers a value that has no attributes or comments.
    #[inline]
    fn expand(&mut self, node: Node<'a>) -> Node<'a> {
        let lowered =
            if node.is_call() { deep(|| self.call_macro(node)) } else { self.word_macro(node) };
        self.builder().in_place_of(node, lowered)
    }

    /// Whether `call` is all of the innermost list item or arm body.
    #[inline]
    fn is_whole_item(&self, call: Node<'a>) -> bool {
        std::ptr::eq(call.parts(), self.item.parts())
    }

    /// The macros for an identifier or a literal.
    #[inline]
    fn word_macro(&mut self, node: Node<'a>) -> Node<'a> {
        let span = node.span();
        self.check_name(node);
        match node.sym() {
            Sym::True | Sym::False => {
                self.builder().literal(Literal::Bool(node.sym() == Sym::True)).with_span(span)
            }
            Sym::Return => self.form(Sym::CoreReturn, &[], span),
            Sym::Break => self.form(Sym::CoreBreak, &[absent()], span),
            Sym::Continue => self.form(Sym::CoreContinue, &[], span),
            Sym::Rest => self.form(Sym::DotDot, &[absent(), absent()], span),
            _ => node,
        }
    }

    /// Reports `word`, which stands as a name, if it is one of Rust's keywords before an operand.
    #[inline]
    fn check_name(&mut self, word: Node<'a>) {
        if slips::takes_an_operand(word) {
            self.diagnostics.extend(slips::keyword_as_name(word, self.sources));
        }
    }

    /// The macros for a call, by its head.
    fn call_macro(&mut self, node: Node<'a>) -> Node<'a> {
        self.hoist_comments(node.parts()[0]);
        let lowered = match node.head() {
            Sym::Other => return self.call(node),
            Sym::Braces => return self.block(node),
            Sym::Fn => self.function(node),
            Sym::Var => self.var(node),
            Sym::Let => self.binding_statement(node, Sym::CoreLet),
            Sym::Const | Sym::Static => self.constant(node),
            Sym::Struct | Sym::Union => self.structure(node),
            Sym::Enum => self.enumeration(node),
            Sym::Trait => self.trait_item(node),
            Sym::Impl => self.impl_item(node),
            Sym::Type => self.alias(node),
            Sym::Mod => self.module(node),
            Sym::Use => self.use_item(node),
            Sym::Extern => self.extern_item(node),
            Sym::Import => self.import(node),
            Sym::If | Sym::Unless => self.if_chain(node),
            Sym::While => self.while_loop(node),
            Sym::Do => self.do_loop(node),
            Sym::Loop => self.keyword_block(node, Sym::CoreLoop),
            Sym::Unsafe => self.keyword_block(node, Sym::CoreUnsafe),
            Sym::For => self.for_loop(node),
            Sym::Match => self.match_expr(node),
            Sym::Return | Sym::Break | Sym::Continue if node.parts()[0].in_parens() => {
                return self.call(node);
            }
            Sym::Return | Sym::Break | Sym::Continue => self.jump(node),
            Sym::Async | Sym::Move => self.modified_closure(node),
            Sym::Try => self.try_expr(node),
            Sym::As | Sym::AsOperator => self.cast(node),
            _ => return self.operator(node),
        };
        lowered.unwrap_or_else(|| self.misshapen(node))
    }

    /// A word of the prelude with arguments that it has no use for.
    #[cold]
    fn misshapen(&mut self, node: Node<'a>) -> Node<'a> {
        let could_name_a_function = !matches!(
            node.head(),
            Sym::Fn | Sym::Let | Sym::If | Sym::While | Sym::For | Sym::Return | Sym::Break
        );
        if could_name_a_function && node.style().notation() != Notation::Super {
            return self.call(node);
        }
        self.fail(slips::block_as_operand(node).unwrap_or_else(|| errors::usage(node)))
    }

    #[inline]
    fn builder(&self) -> &Builder<'a> {
        &self.workspace.builder
    }

    #[inline]
    fn form(&self, head: Sym, args: &[Node<'a>], span: Span) -> Node<'a> {
        self.builder().form(head, args, span)
    }

    /// `node` under another head, which keeps the place of the word or operator that it replaces.
    #[inline]
    fn reform(&self, node: Node<'a>, head: Sym, args: &[Node<'a>]) -> Node<'a> {
        let word = node.target().map_or(node.span(), Node::span);
        self.builder().call(head.at(word), args).with_span(node.span())
    }

    /// Reports a fault, and gives something harmless to stand in the tree.
    #[cold]
    fn fail(&mut self, diagnostic: Diagnostic) -> Node<'a> {
        let span = diagnostic.span();
        self.diagnostics.push(diagnostic);
        Sym::Underscore.at(span)
    }
}

/// What stands for a part that a form does not have.
#[inline]
fn absent() -> Node<'static> {
    Sym::Missing.at(Span::NONE)
}
