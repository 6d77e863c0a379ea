//! The macros of LeMP's prelude, which turn `fn`, `class`, `for` and the rest into canonical trees.

use les_core::internal::{Notation, Style, Sym};
use les_core::{Arena, Builder, Diagnostic, Literal, Node, Sources, Span};

use super::{ABSENT, MODIFIERS, TYPES, errors, flow, head, word};
use crate::emit::c_family::csharp::is_keyword;
use crate::expand::engine::walk::{self, MacroSet, Step, Workspace};
use crate::expand::surface::Signature;
use crate::lower::forms::{BinaryOp, Promise};

pub(super) fn lower<'a>(
    arena: &'a Arena,
    trees: &[Node<'a>],
    sources: &Sources<'_>,
) -> (Vec<Node<'a>>, Vec<Diagnostic>) {
    let workspace = Workspace::new(arena.builder());
    let mut macros = Macros { workspace, diagnostics: Vec::new(), has_flow_forms: false };
    let mut file = macros.expand_children(macros.form("#", trees));
    if macros.has_flow_forms {
        file = flow::expand(&mut macros, file, sources);
    }
    (file.args().to_vec(), macros.diagnostics)
}

pub(super) struct Macros<'a> {
    workspace: Workspace<'a>,
    pub(super) diagnostics: Vec<Diagnostic>,
    has_flow_forms: bool,
}

/// How each statement of the prelude is written, for the message about one that is not.
pub(super) const USAGE: [&str; 19] = [
    "fn name(x::T)::R {…}",
    "def name(x::T)::R {…}",
    "cons Name(x::T) {…}",
    "prop Name::T { get {…}; set {…} }",
    "class Name(Base) {…}",
    "struct Name {…}",
    "enum Name { A; B = 2 }",
    "namespace A.B {…}",
    "var x::T = value",
    "if test {…} else if (test) {…} else {…}",
    "unless test {…} else {…}",
    "while test {…}",
    "do {…} while (test)",
    "for (i := 0; test; step) {…}",
    "foreach (x `in` items) {…}",
    "switch value { case 1; …; default; … }",
    "try {…} catch (e::E) {…} finally {…}",
    "using (r := value) {…}",
    "lock object {…}",
];

pub(super) fn is_block(node: Node<'_>) -> bool {
    node.head() == Sym::Braces
}

fn is_operation(node: Node<'_>) -> bool {
    head(node).starts_with('\'')
}

impl<'a> MacroSet<'a> for Macros<'a> {
    fn workspace(&mut self) -> &mut Workspace<'a> {
        &mut self.workspace
    }

    #[inline]
    fn apply(&mut self, node: Node<'a>) -> Step<'a> {
        self.has_flow_forms |=
            node.is_rich() && node.real_attrs().any(|it| Promise::of(it).is_some());
        match (node.head(), node.args()) {
            _ if !node.is_call() => {
                match is_keyword(word(node)).then(|| self.word_macro(node)).flatten() {
                    Some(result) => Step::Done(result.with_span(node.span())),
                    None => Step::Decline,
                }
            }
            (op, [left, _]) if BinaryOp::of(op).is_some() && left.sym() != Sym::Return => {
                Step::Decline
            }
            (Sym::Braces, _) => Step::Decline,
            _ if flow::is_flow_word(head(node)) => {
                self.has_flow_forms = true;
                Step::Decline
            }
            _ if head(node).starts_with('#') => match self.respelled(node) {
                Some(respelled) => self.expand_in_place(node, respelled.with_span(node.span())),
                None => Step::Decline,
            },
            _ => self.call_macro(node),
        }
    }

    fn expand_children(&mut self, node: Node<'a>) -> Node<'a> {
        match node.target() {
            Some(target) if !target.is_rich() && word(target).starts_with(['\'', '#']) => {
                walk::expand_args(self, node, target)
            }
            _ => walk::expand_parts(self, node),
        }
    }
}

impl<'a> Macros<'a> {
    fn call_macro(&mut self, node: Node<'a>) -> Step<'a> {
        if let Some(result) =
            self.declaration(node).or_else(|| self.control(node)).or_else(|| self.operator(node))
        {
            // Words such as `else` are gone, but their comments are not.
            let is_gone = |it: &&Node<'a>| {
                matches!(word(**it), "else" | "if" | "while" | "catch" | "finally")
            };
            let gone = node.parts().iter().filter(|it| it.is_rich()).filter(is_gone);
            let comments: Vec<_> = gone.flat_map(|it| it.comments()).copied().collect();
            let mut result = result.with_span(node.span());
            if !comments.is_empty() {
                let all = [result.comments(), &comments].concat();
                result = self.workspace.builder.with_comments(result, &all);
            }
            return self.expand_in_place(node, result);
        }
        let is_statement = node.style().notation() == Notation::Super || is_keyword(head(node));
        let is_its = |usage: &&&str| usage.split(' ').next() == Some(head(node));
        match is_statement.then(|| USAGE.iter().find(is_its)).flatten() {
            Some(usage) => {
                self.diagnostics.push(errors::usage(node, usage));
                Step::Done(ABSENT)
            }
            None => Step::Decline,
        }
    }

    /// The attributes of `node` belong to each declaration of its `result`.
    fn expand_in_place(&mut self, node: Node<'a>, mut result: Node<'a>) -> Step<'a> {
        if let Some([first, others @ ..]) = result.args_of(Sym::Splice)
            && first.head() == Sym::CoreVar
        {
            let attributes: Vec<_> = result.real_attrs().chain(node.real_attrs()).collect();
            let others = others.iter().map(|&other| self.builder().with_attrs(other, &attributes));
            result = self
                .builder()
                .with_args(result, &[*first].into_iter().chain(others).collect::<Vec<_>>());
        }
        Step::Done(self.expand(result))
    }

    pub(super) fn builder(&self) -> &Builder<'a> {
        &self.workspace.builder
    }

    pub(super) fn id(&self, name: &str) -> Node<'a> {
        self.workspace.builder.id(name)
    }

    pub(super) fn form(&self, name: &str, args: &[Node<'a>]) -> Node<'a> {
        self.workspace.builder.call(self.id(name), args)
    }

    fn word_macro(&self, node: Node<'a>) -> Option<Node<'a>> {
        let literal = |value| Some(self.workspace.builder.literal(value));
        match word(node) {
            truth @ ("true" | "false") => literal(Literal::Bool(truth == "true")),
            "null" => literal(Literal::Null),
            name @ ("this" | "base") => Some(self.id(&["#", name].concat())),
            name @ ("break" | "continue" | "return" | "throw") => {
                Some(self.form(&["#", name].concat(), &[]))
            }
            "default" => Some(self.form("#label", &[self.id("'default")])),
            name => TYPES.iter().find(|ty| ty.0 == name).map(|ty| self.id(ty.1)),
        }
    }

    fn declaration(&self, node: Node<'a>) -> Option<Node<'a>> {
        let nothing = || self.form("#", &[]);
        Some(match (head(node), node.args()) {
            ("import", [_]) => self.form("#import", node.args()),
            ("using", &[alias]) if alias.head() == Sym::Assign => {
                self.form("#alias", &[alias, nothing()])
            }
            ("namespace", &[name]) => self.form("#namespace", &[name, nothing()]),
            ("namespace", &[name, body]) if is_block(body) => {
                self.form("#namespace", &[name, nothing(), body])
            }
            (kind @ ("class" | "struct" | "trait" | "enum" | "interface"), &[name, body])
                if is_block(body) =>
            {
                let (name, bases) = match name.target() {
                    Some(target) if !is_operation(name) => (target, name.args()),
                    _ => (name, &[][..]),
                };
                self.form(&["#", kind].concat(), &[name, self.form("#", bases), body])
            }
            ("fn" | "def", &[signature]) => self.function(signature, None)?,
            ("fn" | "def", &[signature, body]) if is_block(body) => {
                self.function(signature, Some(body))?
            }
            ("'=>", &[left, _]) if !is_operation(left) && left.is_call() && !left.in_parens() => {
                self.function(node, None)?
            }
            ("':", &[left, right])
                if left.is_call() && !is_operation(left) && right.head() == Sym::Lambda =>
            {
                self.function(node, None)?
            }
            ("'get" | "'set", [_, _]) => self.property_of_operators(node)?,
            ("cons", &[signature, body]) if is_block(body) && !is_operation(signature) => self
                .form(
                    "#cons",
                    &[ABSENT, signature.target()?, self.form("#", signature.args()), body],
                ),
            ("prop", &[declared]) => self.property(declared, None)?,
            ("prop", &[declared, body]) if is_block(body) => self.property(declared, Some(body))?,
            ("var", several @ [_, ..])
                if several.len() == 1 || node.style().notation() != Notation::Super =>
            {
                self.variables(several)?
            }
            ("':=", sides @ [_, _]) => self.form("#var", &[ABSENT, self.form("'=", sides)]),
            ("'::" | "':" | "'=", [_, _]) if typed(node).is_some() => {
                self.variables(&[node.bare()])?
            }
            (modifier, [first, rest @ ..]) if MODIFIERS.contains(&modifier) => {
                let builder = &self.workspace.builder;
                let inner = match rest {
                    [] => *first,
                    _ => builder.call(*first, rest).with_style(Style::SUPER).with_span(node.span()),
                };
                builder.with_attrs(
                    inner,
                    &[&[self.id(&["#", modifier].concat())], inner.attrs()].concat(),
                )
            }
            _ => return None,
        })
    }

    /// `None` if there is a body behind `=>` as well as a block.
    fn header(&self, written: Node<'a>, block: Option<Node<'a>>) -> Option<Signature<'a>> {
        let signature = Signature::of(&mut &self.workspace.builder, written, None);
        match (signature.body, block) {
            (Some(_), Some(_)) => None,
            (body, block) => Some(Signature { body: body.or(block), ..signature }),
        }
    }

    fn function(&self, written: Node<'a>, block: Option<Node<'a>>) -> Option<Node<'a>> {
        let Signature { head: signature, result, body } = self.header(written, block)?;
        let names_operator = signature.style().notation() == Notation::Call;
        let name = signature.target().filter(|_| names_operator || !is_operation(signature))?;
        let parts = [result.unwrap_or(self.id("#void")), name, self.form("#", signature.args())];
        Some(self.form("#fn", &[&parts, body.as_slice()].concat()))
    }

    pub(super) fn property(&self, written: Node<'a>, block: Option<Node<'a>>) -> Option<Node<'a>> {
        let Signature { head: name, result: ty, body } = self.header(written, block)?;
        let (name, params) = match name.args_of(Sym::Index) {
            Some([name, params @ ..]) => (*name, self.form("#", params)),
            _ => (name, ABSENT),
        };
        Some(self.form("#property", &[ty?, name, params, body?]))
    }

    /// Neighbours of one type share a declaration.
    pub(super) fn variables(&self, written: &[Node<'a>]) -> Option<Node<'a>> {
        // The type of the declaration at hand, and then its variables.
        let (mut each, mut group) = (Vec::new(), Vec::new());
        let declaration =
            |group: &[Node<'a>]| self.form("#var", group).with_span(written[0].span());
        for &one in written {
            let (name, ty, value) = match (typed(one), one.args_of(Sym::Assign)) {
                (Some(found), _) => found,
                (_, Some(&[name, value])) => (name, ABSENT, Some(value)),
                _ => (one.as_id().map(|_| one)?, ABSENT, None),
            };
            if group.first().is_some_and(|&earlier| earlier != ty || ty == ABSENT) {
                each.push(declaration(&std::mem::take(&mut group)));
            }
            if group.is_empty() {
                group.push(ty);
            }
            match (name.args_of(Sym::Tuple), value) {
                (Some(names), None) => group.extend(names),
                (_, Some(value)) => group
                    .push(self.workspace.builder.call(Sym::Assign.at(Span::NONE), &[name, value])),
                _ => group.push(name),
            }
        }
        let last = declaration(&group);
        Some(if each.is_empty() {
            last
        } else {
            self.form("#splice", &[&each[..], &[last]].concat())
        })
    }

    fn operator(&self, node: Node<'a>) -> Option<Node<'a>> {
        let args = node.args();
        Some(match (head(node), args) {
            ("new", &[items]) if is_block(items) => {
                self.form("'new", &[&[ABSENT], items.args()].concat())
            }
            ("new", &[made]) => self.creation(made, &[]),
            ("new", &[made, items]) if is_block(items) => self.creation(made, items.args()),
            ("cast" | "'->", [_, _]) => self.form("'cast", args),
            (name @ ("as" | "is"), [_, _]) | (name @ "default", [_]) => {
                self.form(&format!("'{name}"), args)
            }
            ("'AS", [_, _]) => self.form("'as", args),
            ("'IS", [_, _]) => self.form("'is", args),
            ("'<:", [_, _]) => self.form("'::=", args),
            ("'?", &[test, branches]) => match *branches.args_of(Sym::Colon)? {
                [then, otherwise] => self.form("'?", &[test, then, otherwise]),
                _ => return None,
            },
            // LES has read `return -x` as a difference.
            ("'-", &[keyword, value]) if keyword.sym() == Sym::Return => {
                self.form("#return", &[self.form("'-", &[value])])
            }
            ("'of", &[name, ref sizes @ .., item]) => {
                let mark = match (word(name), sizes) {
                    ("array", []) => "'[]".into(),
                    ("array", [rank]) => {
                        let rank = rank.as_integer().filter(|it| (1..=32).contains(it))?;
                        format!("'[{}]", ",".repeat(rank as usize - 1))
                    }
                    ("opt", []) => "'?".into(),
                    ("ptr", []) => "'*".into(),
                    _ => return None,
                };
                self.form("'of", &[self.id(&mark), item])
            }
            _ => return None,
        })
    }

    fn creation(&self, made: Node<'a>, items: &[Node<'a>]) -> Node<'a> {
        let is_type = !made.is_call() || is_operation(made);
        let call = if is_type { self.workspace.builder.call(made, &[]) } else { made };
        self.form("'new", &[&[call], items].concat())
    }
}

/// `name::T` or `name: T`, either with or without `= value`.
fn typed(node: Node<'_>) -> Option<(Node<'_>, Node<'_>, Option<Node<'_>>)> {
    match (node.head(), node.args()) {
        (Sym::Assign, &[left, value]) if matches!(left.head(), Sym::ColonColon | Sym::Colon) => {
            typed(left).map(|(name, ty, _)| (name, ty, Some(value)))
        }
        (Sym::ColonColon | Sym::Colon, &[name, ty])
            if !name.is_call() || name.head() == Sym::Tuple =>
        {
            match ty.args_of(Sym::Assign) {
                Some(&[ty, value]) => Some((name, ty, Some(value))),
                _ => Some((name, ty, None)),
            }
        }
        _ => None,
    }
}
