//! One tree for one program, whichever syntax it came from.
//!
//! A canonical tree groups paths as Rust does, and has no empty item behind a trailing comma. The
//! Rust reader gives such trees itself. Every later stage sees only these, and [`as_les`] is the way
//! back for whatever shows a tree to the user.

mod sites;

use les_core::internal::{Map, carry, deep, path};
use les_core::{Arena, Builder, Node, Source};

use crate::parallel::{self, Threads};

/// The canonical form of the trees that were read from `source`.
pub(crate) fn of_file<'a>(
    arena: &'a Arena,
    trees: Vec<Node<'a>>,
    source: Source<'_>,
) -> Vec<Node<'a>> {
    let offsets = sites::of_paths(source.text()).chain(sites::of_commas(source.text()));
    let mut sites: Vec<_> = offsets.map(|at| source.span(at..at).start()).collect();
    if sites.is_empty() {
        return trees;
    }
    sites.sort_unstable();
    let shares = parallel::map(&parallel::shares(&trees), Threads::AllCores, |share| {
        let mut pass = Canonical(arena.builder());
        share.iter().map(|&tree| pass.node(tree, Some(&sites))).collect::<Vec<_>>()
    });
    shares.concat()
}

/// The canonical grouping of a tree that a program has made.
pub(crate) fn of<'a>(arena: &'a Arena, tree: Node<'a>) -> Node<'a> {
    Canonical(arena.builder()).node(tree, None)
}

/// False only if LES groups the trees of this text as they are.
pub(crate) fn may_regroup(text: &str) -> bool {
    sites::of_paths(text).next().is_some()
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

struct Canonical<'a>(Builder<'a>);

impl<'a> Map<'a> for Canonical<'a> {
    fn builder(&self) -> &Builder<'a> {
        &self.0
    }
}

impl<'a> Canonical<'a> {
    /// A tree that was read has `sites`, in order, and nothing changes in a node that holds none.
    #[inline(always)]
    fn node(&mut self, node: Node<'a>, sites: Option<&[u32]>) -> Node<'a> {
        if !node.is_call() && !node.is_rich() {
            return node;
        }
        // A span leaves out the attributes, and the end of a very long node.
        let span = node.span();
        let Some(sites) = sites.filter(|_| !node.is_rich() && node.has_whole_span()) else {
            return deep(|| self.compound(node, sites));
        };
        let from_here = &sites[sites.partition_point(|&site| site < span.start())..];
        match from_here.partition_point(|&site| site < span.end()) {
            0 => node,
            count => deep(|| self.compound(node, Some(&from_here[..count]))),
        }
    }

    fn compound(&mut self, node: Node<'a>, sites: Option<&[u32]>) -> Node<'a> {
        let mut node = path::pin(&self.0, node);
        if sites.is_some() {
            node = carry::without_trailing_commas(&self.0, node);
        }
        let node = self.map_attrs(node, |this, attr| this.node(attr, sites));
        let node = self.map_parts(node, |this, _, part| this.node(part, sites));
        path::regroup(&self.0, node)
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
    fn no_site_is_passed_over_in_any_syntax() {
        let arena = Arena::new();
        let text = "@[p::q(r)] f(a::b, @[c::d(e)] g(h), x::y::z!T = [k?.l()]); if a::b.c { @[m::n.o] q; t::u[0] };";
        let trees = arena.builder().parse_all(text).unwrap();
        let wanted: Vec<_> = trees.iter().map(|&tree| of(&arena, tree)).collect();
        for syntax in [Syntax::Les2, Syntax::Les3, Syntax::Sexpr, Syntax::Json] {
            let (mut sources, text) = (Sources::new(), les_core::print(&trees, syntax).unwrap());
            let source = sources.add("text", arena.builder().alloc_str(&text)).unwrap();
            let (read, _) =
                les_core::parse(&arena, source, syntax, &Limits::default()).into_parts();
            assert_eq!(of_file(&arena, read, source), wanted, "{syntax}");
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
            let canonical = of_file(&arena, read.clone(), source);
            assert!(
                read.iter()
                    .zip(&canonical)
                    .all(|(&read, &canonical)| of(&arena, read) == canonical)
            );
            for (back, read) in as_les(&arena, &canonical).into_iter().zip(read) {
                assert_eq!(back, read, "{syntax}");
            }
        }
    }
}
