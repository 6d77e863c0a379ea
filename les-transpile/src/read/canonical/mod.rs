//! One tree for one program, whichever syntax it came from.
//!
//! A canonical tree groups paths as Rust does, and has no empty item behind a trailing comma. The
//! Rust reader gives such trees itself. Every later stage sees only these, and [`as_les`] is the way
//! back for whatever shows a tree to the user.

use les_core::internal::{Map, carry, deep, path};
use les_core::{Arena, Builder, Node};

use crate::parallel::{self, Threads};

/// The canonical form of the trees that were read from `text`.
pub(crate) fn of_file<'a>(arena: &'a Arena, trees: Vec<Node<'a>>, text: &str) -> Vec<Node<'a>> {
    let has_commas = may_have_trailing_comma(text);
    let has = |operator: &str| memchr::memmem::find(text.as_bytes(), operator.as_bytes()).is_some();
    if !has_commas && !["::", "?.", "!!"].into_iter().any(has) {
        return trees;
    }
    let shares = parallel::map(&parallel::shares(&trees), Threads::AllCores, |share| {
        let mut pass = Canonical { builder: arena.builder(), has_commas };
        share.iter().map(|&tree| pass.node(tree)).collect::<Vec<_>>()
    });
    shares.concat()
}

/// The canonical form of a tree that a program has made, or has read from LES.
pub(crate) fn of<'a>(arena: &'a Arena, tree: Node<'a>) -> Node<'a> {
    Canonical { builder: arena.builder(), has_commas: false }.node(tree)
}

/// Canonical trees in the grouping that LES reads.
pub(crate) fn as_les<'a>(arena: &'a Arena, trees: &[Node<'a>]) -> Vec<Node<'a>> {
    let mut pass = AsLes(arena.builder());
    trees.iter().map(|&tree| pass.node(tree)).collect()
}

/// A canonical tree as LES on one line.
pub(crate) fn text(tree: Node<'_>) -> String {
    if tree.is_call() { as_les(&Arena::new(), &[tree])[0].to_string() } else { tree.to_string() }
}

/// Looking at the commas of the text is far cheaper than looking at the end of each list.
fn may_have_trailing_comma(text: &str) -> bool {
    memchr::memchr_iter(b',', text.as_bytes()).any(|comma| {
        let next =
            text[comma + 1..].bytes().find(|byte| !byte.is_ascii_whitespace() && *byte != b'.');
        matches!(next, Some(b')' | b']' | b'}' | b'/' | b'>'))
    })
}

struct Canonical<'a> {
    builder: Builder<'a>,
    has_commas: bool,
}

impl<'a> Map<'a> for Canonical<'a> {
    fn builder(&self) -> &Builder<'a> {
        &self.builder
    }
}

impl<'a> Canonical<'a> {
    #[inline(always)]
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        if node.is_call() || node.is_rich() { deep(|| self.compound(node)) } else { node }
    }

    fn compound(&mut self, node: Node<'a>) -> Node<'a> {
        let mut node = path::pin(&self.builder, node);
        if self.has_commas {
            node = carry::without_trailing_commas(&self.builder, node);
        }
        let node = self.map_attrs(node, Self::node);
        let node = self.map_parts(node, |this, _, part| this.node(part));
        path::regroup(&self.builder, node)
    }
}

struct AsLes<'a>(Builder<'a>);

impl<'a> Map<'a> for AsLes<'a> {
    fn builder(&self) -> &Builder<'a> {
        &self.0
    }
}

impl<'a> AsLes<'a> {
    #[inline(always)]
    fn node(&mut self, node: Node<'a>) -> Node<'a> {
        if node.is_call() || node.is_rich() { deep(|| self.compound(node)) } else { node }
    }

    fn compound(&mut self, node: Node<'a>) -> Node<'a> {
        let node = path::as_null_dot(&self.0, node).unwrap_or(node);
        let node = self.map_attrs(node, Self::node);
        let node = self.map_parts(node, |this, _, part| this.node(part));
        path::sink(&self.0, node)
    }
}

#[cfg(test)]
mod tests {
    use les_core::{Limits, Sources, Syntax};

    use super::*;

    #[test]
    fn paths_are_grouped_as_in_rust() {
        let arena = Arena::new();
        for (text, wanted) in [
            ("File::open(p).unwrap()", "'.('::(File, open)(p), unwrap)()"),
            ("a::b!T::c", "'::('of('::(a, b), T), c)"),
            ("x?.f!T()", "'.('suf!!(x), 'of(f, T))()"),
            ("a::b(c)?.d[i]", "'suf[]('.('suf!!('::(a, b)(c)), d), i)"),
            ("@[a::b(c)] x", "@['::(a, b)(c)] x"),
            ("Self::#pascalCase(V)(x)", "'::(Self, #pascalCase(V))(x)"),
        ] {
            assert_eq!(format!("{:?}", of(&arena, arena.builder().parse(text).unwrap())), wanted);
        }
    }

    #[test]
    fn every_short_chain_comes_back_as_it_was_read() {
        const LINKS: [&str; 9] =
            ["::b", "?.c", ".d", "(e::f(g))", "!T", "[0]", "!! ", "++ ", "::(h())"];
        let (arena, mut sources, mut text) = (Arena::new(), Sources::new(), String::new());
        for n in 0..LINKS.len().pow(4) {
            let links = (0..4).map(|place| LINKS[n / LINKS.len().pow(place) % LINKS.len()]);
            text.extend(["a"].into_iter().chain(links).chain([";\n"]));
        }
        let source = sources.add("chains", &text).unwrap();
        for syntax in [Syntax::Les2, Syntax::Les3] {
            let (read, _) =
                les_core::parse(&arena, source, syntax, &Limits::default()).into_parts();
            assert!(read.len() > 1000);
            let canonical = of_file(&arena, read.clone(), &text);
            for (back, read) in as_les(&arena, &canonical).into_iter().zip(read) {
                assert_eq!(back, read, "{syntax}");
            }
        }
    }
}
