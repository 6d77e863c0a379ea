//! `@[hygienic]`: renaming the variables and labels that a template binds.
//!
//! Each gets a suffix that the engine numbers in every expansion. Scopes are followed as Rust has
//! them, so a name that the template uses without binding it still means the caller's.

use les_core::internal::{Sym, Variable, deep};
use les_core::{Builder, Name, Node};

use super::called;
use crate::expand::engine::fresh::HYGIENIC_SUFFIX;

pub(super) fn mark_bound_names<'a>(builder: &Builder<'a>, template: Node<'a>) -> Node<'a> {
    let builder = builder.arena().builder();
    Renamer { builder, bound: Vec::new(), labels: Vec::new() }.value(template)
}

struct Renamer<'a> {
    builder: Builder<'a>,
    bound: Vec<Name<'a>>,
    labels: Vec<Name<'a>>,
}

type Position<'a> = fn(&mut Renamer<'a>, Node<'a>) -> Node<'a>;

impl<'a> Renamer<'a> {
    fn value(&mut self, node: Node<'a>) -> Node<'a> {
        match node.as_id() {
            Some(name) if self.bound.contains(&name) => self.marked(node, name),
            _ if node.is_call() => deep(|| self.call(node)),
            _ => node,
        }
    }

    fn call(&mut self, node: Node<'a>) -> Node<'a> {
        match (node.head(), node.args()) {
            (Sym::Dollar, _) => node,
            (Sym::Braces, _) => self.scoped(|this| this.each(node, Self::value)),
            (Sym::Dot, [_, _]) => self.at(node, 0, Self::value),
            (Sym::ColonColon, [_, _]) => node,
            (Sym::Of, [_, ..]) => self.macro_call(node),
            (Sym::Let | Sym::Var, _) => self.each(node, Self::declaration),
            (Sym::Declare, [_, _]) => self.declaration(node),
            (Sym::Lambda, [_, _]) => self.scoped(|this| this.arm(node)),
            (Sym::If | Sym::Unless | Sym::While, _) => self.conditional(node),
            (Sym::For, [_, word, _, ..]) if word.sym() == Sym::In => self.scoped(|this| {
                let node = this.at(node, 2, Self::value);
                let node = this.at(node, 0, Self::pattern);
                this.at(node, 3, Self::value)
            }),
            (Sym::For, _) => self.scoped(|this| this.each(node, Self::value)),
            (Sym::Fn, [_, ..]) => self.function(node),
            (Sym::Struct | Sym::Enum | Sym::Union | Sym::Use | Sym::Type, _) => node,
            (Sym::Break | Sym::Continue, _) => self.each(node, Self::label_or_value),
            (Sym::Colon, _) => self.after_colon(node),
            (Sym::As | Sym::AsOperator, [_, _]) => self.at(node, 0, Self::value),
            // These take a name for its text.
            _ if matches!(called(node), "stringify" | "nameof" | "concat" | "concatId" | "##") => {
                node
            }
            _ => {
                let target = self.value(node.parts()[0]);
                let args = self.each(node, Self::value).args();
                self.builder.with_contents(node, self.builder.call(target, args))
            }
        }
    }

    /// `pattern = value` or `pattern`. The value is not yet in the pattern's scope.
    fn declaration(&mut self, node: Node<'a>) -> Node<'a> {
        match (node.head(), node.args()) {
            (Sym::Assign | Sym::Declare, [_, _]) => {
                let node = self.at(node, 1, Self::value);
                self.at(node, 0, Self::declared)
            }
            // `x: T = value` is read as `x: (T = value)`.
            (Sym::Colon, [_, rest]) if rest.head() == Sym::Assign => {
                let node = self.at(node, 1, |this, rest| this.at(rest, 1, Self::value));
                self.at(node, 0, Self::pattern)
            }
            _ => self.declared(node),
        }
    }

    /// A pattern that may have a type.
    fn declared(&mut self, node: Node<'a>) -> Node<'a> {
        match (node.head(), node.args()) {
            (Sym::Colon, [_, _]) => self.at(node, 0, Self::pattern),
            (Sym::ColonColon, [left, _])
                if left.as_id().is_some_and(can_bind) && !is_variant(node) =>
            {
                self.at(node, 0, Self::pattern)
            }
            _ => self.pattern(node),
        }
    }

    fn pattern(&mut self, node: Node<'a>) -> Node<'a> {
        if let Some(name) = node.as_id().filter(|&name| can_bind(name)) {
            self.bound.push(name);
            return self.marked(node, name);
        }
        deep(|| match (node.head(), node.args()) {
            (Sym::Dollar | Sym::Of | Sym::ColonColon, _) => node,
            (Sym::Colon, _) => self.field(node, Self::pattern),
            (Sym::When, [_, _]) => {
                let node = self.at(node, 0, Self::pattern);
                self.at(node, 1, Self::value)
            }
            _ => self.each(node, Self::pattern),
        })
    }

    /// A closure or an arm of a `match`.
    fn arm(&mut self, node: Node<'a>) -> Node<'a> {
        let node = self.at(node, 0, |this, left| match left.head() {
            Sym::Tuple => this.each(left, Self::declared),
            _ => this.declared(left),
        });
        self.at(node, 1, Self::value)
    }

    /// What a condition binds holds in the block behind it.
    fn conditional(&mut self, node: Node<'a>) -> Node<'a> {
        let outer = self.bound.len();
        let args: Vec<_> = (node.args().iter())
            .map(|&arg| {
                let renamed = self.value(arg);
                if arg.head() == Sym::Braces {
                    self.bound.truncate(outer);
                }
                renamed
            })
            .collect();
        self.bound.truncate(outer);
        self.builder.with_args(node, &args)
    }

    /// A function sees none of the variables around it.
    fn function(&mut self, node: Node<'a>) -> Node<'a> {
        let outer = std::mem::take(&mut self.bound);
        let node = self.at(node, 0, Self::signature);
        let node = self.at(node, 1, Self::value);
        self.bound = outer;
        node
    }

    fn signature(&mut self, node: Node<'a>) -> Node<'a> {
        match (node.head(), node.args()) {
            (Sym::Arrow | Sym::ColonColon | Sym::Colon, [_, _]) => {
                deep(|| self.at(node, 0, Self::signature))
            }
            (Sym::Dollar, _) => node,
            _ => self.each(node, |this, parameter| match parameter.head() {
                Sym::Colon | Sym::ColonColon => this.at(parameter, 0, Self::pattern),
                _ => parameter,
            }),
        }
    }

    /// `label: (loop {…})`, or a field.
    fn after_colon(&mut self, node: Node<'a>) -> Node<'a> {
        let is_loop =
            |body: &Node<'_>| matches!(body.head(), Sym::For | Sym::While | Sym::Loop | Sym::Do);
        let label = match node.args() {
            [label, body] if is_loop(body) || body.head() == Sym::Braces && body.in_parens() => {
                label.as_id()
            }
            _ => None,
        };
        let Some(label) = label else { return self.field(node, Self::value) };
        self.labels.push(label);
        let node = self.each(node, Self::label_or_value);
        self.labels.pop();
        node
    }

    fn label_or_value(&mut self, node: Node<'a>) -> Node<'a> {
        match node.as_id() {
            Some(name) if self.labels.contains(&name) => self.marked(node, name),
            _ => self.value(node),
        }
    }

    /// `name: x` keeps its name, so `:x` must be written out.
    fn field(&mut self, node: Node<'a>, position: Position<'a>) -> Node<'a> {
        let &[name] = node.args() else { return self.at(node, 1, position) };
        let renamed = position(self, name);
        if renamed.is(name) || name.is_call() {
            node
        } else {
            self.builder.with_args(node, &[name, renamed])
        }
    }

    /// `name!(args)`, where a format string may name variables.
    fn macro_call(&mut self, node: Node<'a>) -> Node<'a> {
        let [name, args @ ..] = node.args() else { return node };
        let skipped = match name.as_id().map_or("", Name::as_str).trim_start_matches("debug_") {
            "assert_eq" | "assert_ne" => 2,
            "vec" | "dbg" | "matches" | "concat" | "stringify" => args.len(),
            _ => 0,
        };
        let format = args.iter().skip(skipped).find(|arg| arg.as_str().is_some());
        let named = |arg: &Node<'a>| format.and(arg.args_of(Sym::Assign)?.first()?.as_id());
        let own_names: Vec<_> = args.iter().filter_map(named).collect();
        let mut renamed = vec![*name];
        for arg in args {
            renamed.push(match arg.as_str() {
                Some(text) if format.is_some_and(|format| format.is(*arg)) => {
                    let marked = self.format_string(text, &own_names);
                    if marked == text {
                        *arg
                    } else {
                        self.builder.with_contents(*arg, self.builder.str(&marked))
                    }
                }
                _ if named(arg).is_some() => self.at(*arg, 1, Self::value),
                _ => self.value(*arg),
            });
        }
        self.builder.with_args(node, &renamed)
    }

    /// Marks the bound names in `{name}`, `{name:?}` and `{:width$}`.
    fn format_string(&self, text: &str, own_names: &[Name<'a>]) -> String {
        let (mut marked, mut rest) = (String::new(), text);
        while let Some((before, after)) = rest.split_once('{') {
            let end =
                if after.starts_with('{') { 1 } else { after.find('}').map_or(0, |at| at + 1) };
            marked.extend([before, "{"]);
            let is_word = |c: char| c.is_alphanumeric() || c == '_';
            for (index, piece) in after[..end].split_inclusive(|c| !is_word(c)).enumerate() {
                let (word, mark) = piece.split_at(piece.trim_end_matches(|c| !is_word(c)).len());
                let name = self.builder.name(word.trim_start_matches('0'));
                let is_bound = self.bound.contains(&name) && !own_names.contains(&name);
                let suffix =
                    if is_bound && (index == 0 || mark == "$") { HYGIENIC_SUFFIX } else { "" };
                marked.extend([word, suffix, mark]);
            }
            rest = &after[end..];
        }
        marked + rest
    }

    fn marked(&self, node: Node<'a>, name: Name<'a>) -> Node<'a> {
        let plain = name.as_str().trim_start_matches("r#");
        self.builder.with_contents(node, self.builder.id(&format!("{plain}{HYGIENIC_SUFFIX}")))
    }

    fn scoped(&mut self, work: impl FnOnce(&mut Self) -> Node<'a>) -> Node<'a> {
        let outer = self.bound.len();
        let node = work(self);
        self.bound.truncate(outer);
        node
    }

    /// `call` with all its arguments renamed.
    fn each(&mut self, call: Node<'a>, position: Position<'a>) -> Node<'a> {
        if call.args().is_empty() || Variable::of(call).is_some() {
            return call;
        }
        let args: Vec<_> = call.args().iter().map(|&arg| position(self, arg)).collect();
        self.builder.with_args(call, &args)
    }

    /// `call` with one of its arguments renamed.
    fn at(&mut self, call: Node<'a>, index: usize, position: Position<'a>) -> Node<'a> {
        let mut args = call.args().to_vec();
        let Some(arg) = args.get_mut(index) else { return call };
        *arg = position(self, *arg);
        self.builder.with_args(call, &args)
    }
}

/// In a pattern, a name with a capital is a constant or a variant.
fn can_bind(name: Name<'_>) -> bool {
    let is_word = matches!(name.sym(), Sym::Underscore | Sym::True | Sym::False | Sym::SelfValue);
    !is_word && name.as_str().starts_with(|c: char| c.is_lowercase() || c == '_')
}

/// Whether `a::b` is a path such as `shapes::Point(x, y)`, and not a variable with its type.
fn is_variant(path: Node<'_>) -> bool {
    path.args().last().is_some_and(|right| called(*right).starts_with(char::is_uppercase))
}
