//! LeMP's prelude in LESv3. Each keyword expression is respelled as in LESv2.

use les_core::internal::{Map, Style, Sym, deep};
use les_core::{Arena, Builder, Node};

use super::macros::Macros;
use super::{MODIFIERS, head, word};

/// What `#importMacros` takes to select it.
const NAMES: [&str; 2] = ["LeMP.les3.to.ecs", "LeMP.Prelude.Les3"];

fn selects_prelude(tree: Node<'_>) -> bool {
    tree.calls("#importMacros")
        && tree.args().iter().any(|name| NAMES.contains(&name.to_string().as_str()))
}

/// The `trees` of a file as they are expanded under this prelude, if they ask for it: with the directive
/// of LESv2, and with accessors that are not taken for the macros `#get` and `#set`.
pub(crate) fn under_les3_prelude<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
) -> Option<Vec<Node<'a>>> {
    let mut pass = Accessors(arena.builder());
    let directive = trees.iter().position(|&tree| selects_prelude(tree))?;
    let mut trees: Vec<_> = trees.iter().map(|&tree| pass.node(tree, false)).collect();
    let names = ["LeMP", "Prelude", "Les"].map(|name| pass.0.id(name)).into_iter();
    let name =
        names.reduce(|path, name| pass.0.form(Sym::Dot, &[path, name], trees[directive].span()))?;
    let all = [trees[directive].args(), &[name]].concat();
    trees[directive] = pass.0.with_args(trees[directive], &all);
    Some(trees)
}

struct Accessors<'a>(Builder<'a>);

impl<'a> Map<'a> for Accessors<'a> {
    fn builder(&self) -> &Builder<'a> {
        &self.0
    }
}

impl<'a> Accessors<'a> {
    fn node(&mut self, node: Node<'a>, is_in_property: bool) -> Node<'a> {
        let is_accessor = is_in_property && matches!(head(node), "#get" | "#set");
        let holds_accessors = is_property(node) || is_in_property && !is_accessor;
        self.map_parts(node, |this, index, part| match index {
            0 if is_accessor => {
                this.0.id(&[&word(part)[1..], ACCESSOR].concat()).with_span(part.span())
            }
            _ => deep(|| this.node(part, holds_accessors)),
        })
    }
}

/// Ends the name of a `.get` or `.set` that is an accessor. No macro has such a name.
pub(super) const ACCESSOR: &str = "#accessor";

/// `.prop P: T {…}` and `.public P: T {…}`
fn is_property(node: Node<'_>) -> bool {
    let Some(keyword) = head(node).strip_prefix('#') else { return false };
    let declares_name = |declared: Node<'_>| {
        matches!(declared.head(), Sym::Colon | Sym::ColonColon)
            && declared.args().first().is_some_and(|name| {
                !name.is_call() || matches!(name.head(), Sym::Index | Sym::Dollar)
            })
    };
    keyword == "prop"
        || is_modifier(keyword)
            && matches!(*node.args(), [declared, _, ..] if declares_name(declared))
}

fn is_modifier(keyword: &str) -> bool {
    MODIFIERS.contains(&keyword)
        || matches!(keyword, "pub" | "priv" | "prot" | "virt" | "abstract" | "sealed")
}

fn is_clause(node: Node<'_>) -> bool {
    matches!(head(node), "#else" | "#elsif" | "#elseif")
}

impl<'a> Macros<'a> {
    /// `node`, a call of a `#` name, as LESv2 spells it. A canonical tree has another shape, and gives `None`.
    pub(super) fn respelled(&self, node: Node<'a>) -> Option<Node<'a>> {
        let (keyword, args) = (head(node).strip_prefix('#')?, node.args());
        let is_declaration =
            |it: &Node<'_>| matches!(it.head(), Sym::Assign | Sym::Colon | Sym::ColonColon);
        let is_old_catch = |it: &Node<'_>| it.calls("#catch") && it.args().len() < 3;
        let words = |parts: &[Node<'a>]| Some(self.words(node, keyword, parts));
        match (keyword, args) {
            _ if is_property(node) => {
                let property = self.property_with_accessors(args)?;
                Some(if keyword == "prop" {
                    property
                } else {
                    self.with_modifier(keyword, property)
                })
            }
            (
                "class" | "struct" | "interface" | "trait" | "enum" | "cons" | "for" | "foreach"
                | "do",
                [_, _],
            )
            | ("fn", [_] | [_, _])
            | ("using", [_])
            | ("namespace", [_])
            | ("def" | "unless" | "new", _) => words(&self.with_clauses_spread(args)),
            ("namespace", [_, body]) if body.head() == Sym::Braces => words(args),
            ("if", [_, _, clause, ..]) if is_clause(*clause) => {
                words(&self.with_clauses_spread(args))
            }
            ("try", [_, clauses @ ..]) if clauses.iter().any(is_old_catch) => {
                words(&self.with_clauses_spread(args))
            }
            ("var", [first, ..]) if args.len() == 1 || is_declaration(first) => {
                Some(self.variables(args)?)
            }
            ("case", [_, ..]) => self.case_labels(args),
            ("default", _) => {
                let statements: Vec<_> = args.iter().map(|&it| self.without_colon(it)).collect();
                Some(self.form("#splice", &[&[self.id("default")], &statements[..]].concat()))
            }
            (_, &[inner]) if is_modifier(keyword) => Some(self.with_modifier(keyword, inner)),
            (_, [_, _]) if is_modifier(keyword) => {
                Some(self.with_modifier(keyword, self.words(node, "fn", args)))
            }
            _ => None,
        }
    }

    fn words(&self, node: Node<'a>, keyword: &str, parts: &[Node<'a>]) -> Node<'a> {
        let target = self.id(keyword).with_span(node.parts()[0].span());
        self.builder().call(target, parts).with_style(Style::SUPER).with_span(node.span())
    }

    fn with_modifier(&self, keyword: &str, node: Node<'a>) -> Node<'a> {
        self.builder().with_attrs(node, &[&[self.id(keyword)], node.attrs()].concat())
    }

    /// `parts`, with `#else(b)` as `else b`, `#elsif(c, b)` as `else if c b`, and so on.
    fn with_clauses_spread(&self, parts: &[Node<'a>]) -> Vec<Node<'a>> {
        let mut spread = Vec::new();
        for (index, &part) in parts.iter().enumerate() {
            let (words, inside): (&[&str], _) = match (head(part), part.args()) {
                ("#else", &[test, body]) if test.head() == Sym::If => {
                    (&["else", "if"], [test.args(), &[body]].concat())
                }
                ("#elsif" | "#elseif", inside) => (&["else", "if"], inside.to_vec()),
                (clause @ ("#else" | "#catch" | "#finally"), inside)
                | (clause @ "#while", inside @ [_])
                    if index > 0 =>
                {
                    (&[&clause[1..]], inside.to_vec())
                }
                _ => (&[], vec![part]),
            };
            for (place, word) in words.iter().enumerate() {
                let comments = if place == 0 { part.comments() } else { &[] };
                spread.push(
                    self.builder().with_comments(self.id(word).with_span(part.span()), comments),
                );
            }
            spread.extend(inside);
        }
        spread
    }

    /// `.case 1 or 2 {…}` and `.case 3: f()`
    fn case_labels(&self, parts: &[Node<'a>]) -> Option<Node<'a>> {
        let (mut values, mut statements, mut waiting) = (Vec::new(), Vec::new(), parts.to_vec());
        waiting.reverse();
        while let Some(part) = waiting.pop() {
            match (head(part), part.args()) {
                ("'or", &[first, second]) => waiting.extend([second, first]),
                ("':", &[value, statement]) => {
                    values.push(value);
                    statements.push(statement);
                }
                ("'{}", _) => statements.push(part),
                _ => values.push(part),
            }
        }
        let is_canonical = statements.is_empty() && values.len() == parts.len();
        (!is_canonical).then(|| {
            self.form("#splice", &[&[self.form("#case", &values)], &statements[..]].concat())
        })
    }

    /// The statement behind `.default`, whose `:` has been read as a prefix of its first operand.
    fn without_colon(&self, statement: Node<'a>) -> Node<'a> {
        let (mut first, mut outer) = (statement, Vec::new());
        while first.head() != Sym::Colon || first.args().len() != 1 {
            let index = match first.parts() {
                [target, ..] if target.is_call() => 0,
                [_, _, ..] if head(first).starts_with('\'') => 1,
                _ => return statement,
            };
            outer.push((first, index));
            first = first.parts()[index];
        }
        let operand = self.builder().in_place_of(first, first.args()[0]);
        outer.into_iter().rfold(operand, |inner, (call, index)| {
            let mut parts = call.parts().to_vec();
            parts[index] = inner;
            self.builder().with_contents(call, self.builder().call(parts[0], &parts[1..]))
        })
    }
}
