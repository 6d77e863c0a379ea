//! The walk that follows Rust's scopes. It runs twice: to find the clashes, and to rename them.

use les_core::internal::{Map, Mark, Sym, deep};
use les_core::{Builder, Diagnostic, Name, Node, Span};
use rustc_hash::FxHashMap;

use super::Surroundings;
use super::scopes::{Identity, Scopes, Word};
use crate::expand::surface::fields::{self, Renaming};
use crate::expand::surface::format::{self, FormatCall};
use crate::expand::surface::{Item, ItemKind, Position, callee, last_name, takes_label};

pub(super) struct Renamer<'a, 's> {
    builder: Builder<'a>,
    around: &'s Surroundings<'a, 's>,
    scopes: Scopes<'a>,
    /// What the patterns so far bind, though not yet in scope: `let x = x` reads the old `x`.
    waiting: Vec<Identity<'a>>,
    /// Where those of the innermost declaration, arm, closure or loop start.
    first_waiting: usize,
    /// Whether all the variables in scope can be seen here. Code around `les!` has others.
    is_in_function: bool,
    /// Empty in the first walk.
    numbers: FxHashMap<Identity<'a>, u64>,
    pub(super) warnings: Vec<Diagnostic>,
}

impl<'a> Map<'a> for Renamer<'a, '_> {
    fn builder(&self) -> &Builder<'a> {
        &self.builder
    }
}

impl<'a, 's> Renamer<'a, 's> {
    pub(super) fn new(builder: Builder<'a>, around: &'s Surroundings<'a, 's>) -> Self {
        let (scopes, waiting, numbers, warnings) = Default::default();
        Renamer {
            builder,
            around,
            scopes,
            waiting,
            first_waiting: 0,
            is_in_function: false,
            numbers,
            warnings,
        }
    }

    /// Visits a statement at the top level.
    pub(super) fn statement(&mut self, node: Node<'a>) -> Node<'a> {
        let outer = self.scopes.len();
        let node = self.node(Position::Statement, node);
        // What follows these statements may be Rust that we never see.
        self.scopes.rename_from(outer);
        node
    }

    /// Ends the first walk, and says whether there is anything to rename.
    pub(super) fn name_the_clashes(&mut self, mut fresh: impl FnMut() -> u64) -> bool {
        let mut of_marks = FxHashMap::<Mark, u64>::default();
        for (word, mark) in std::mem::take(&mut self.scopes).clashes {
            self.numbers
                .insert((word, Some(mark)), *of_marks.entry(mark).or_insert_with(&mut fresh));
        }
        !self.numbers.is_empty()
    }

    fn node(&mut self, position: Position, node: Node<'a>) -> Node<'a> {
        let position = if position == Position::Unknown { Position::Expression } else { position };
        if position == Position::Body {
            self.bind_waiting();
        }
        match node.as_id() {
            Some(name) => self.name(position, node, name),
            None if node.is_call() => deep(|| self.call(position, node)),
            None => node,
        }
    }

    fn name(&mut self, position: Position, node: Node<'a>, name: Name<'a>) -> Node<'a> {
        if position == Position::Word {
            return node;
        }
        let variable = Word::Variable(if name.is_plain() {
            name
        } else {
            self.builder.name(name.unescaped())
        });
        let meant = match position.settled(node) {
            _ if position.binds(node) => {
                let identity = (variable, self.around.sources.mark(node.span()));
                self.waiting.push(identity);
                Some(identity)
            }
            Position::Label => self.resolve(self.label(name), node.span()),
            // `break x` means a label if there is one, so a label must not capture a variable.
            _ if position == Position::Jump => self
                .resolve(self.label(name), node.span())
                .or_else(|| self.resolve(variable, node.span())),
            Position::Statement | Position::Expression | Position::Body | Position::Unknown => {
                self.resolve(variable, node.span())
            }
            _ => None,
        };
        self.renamed(node, name, meant)
    }

    fn renamed(&self, node: Node<'a>, name: Name<'a>, identity: Option<Identity<'a>>) -> Node<'a> {
        let Some(number) = identity.and_then(|identity| self.numbers.get(&identity)) else {
            return node;
        };
        self.builder
            .with_contents(node, self.builder.id(&format!("{}_h{number}", name.unescaped())))
    }

    fn call(&mut self, position: Position, node: Node<'a>) -> Node<'a> {
        use Position::{Arm, Body, Expression, Statement};
        let is_whole = matches!(position.settled(node), Statement | Expression | Body);
        if !is_whole && position != Arm || node.head() == Sym::Splice {
            return self.parts(position, node);
        }
        // The pattern of `A | (B => x)` has begun outside.
        let is_rest_of_arm = position == Arm && self.waiting.len() > self.first_waiting;
        let outer = (self.scopes.len(), self.first_waiting, self.is_in_function);
        if !is_rest_of_arm {
            self.first_waiting = self.waiting.len();
        }
        self.is_in_function |= Item::of(node).is_some_and(|item| item.kind == ItemKind::Function);
        let changed = self.parts(position, node);
        self.bind_waiting();
        if !keeps_its_bindings(node) {
            self.scopes.truncate(outer.0);
        }
        (_, self.first_waiting, self.is_in_function) = outer;
        changed
    }

    fn parts(&mut self, position: Position, node: Node<'a>) -> Node<'a> {
        match (node.head(), node.args()) {
            (Sym::RawText, &[text]) => return self.raw_text(node, text),
            (Sym::Of, &[path, ..]) if last_name(path).is_some_and(|name| name == "stringify") => {
                return node;
            }
            _ => {}
        }
        let (parts, format, outer) =
            (position.parts(node), FormatCall::of(node), self.scopes.len());
        let changed =
            self.map_parts(node, |this, index, part| match (parts.at(index), part.as_id()) {
                (Position::Label, Some(name)) if node.head() == Sym::Colon => {
                    this.bind_label(part, name)
                }
                _ if format.is_some_and(|format| format.is_named_argument(index)) => this
                    .map_parts(part, |this, index, side| {
                        if index == 2 { this.node(Position::Expression, side) } else { side }
                    }),
                (position, _) => {
                    if is_else(part) && !keeps_its_bindings(node) {
                        this.scopes.truncate(outer);
                    }
                    this.node(position, part)
                }
            });
        match format {
            Some(format) => self.format_string(format, changed),
            None if changed.is(node) => node,
            None => fields::keeping_names(&self.builder, node, changed, Renaming::VariablesOnly),
        }
    }

    fn bind_waiting(&mut self) {
        let first = self.scopes.len();
        for identity in self.waiting.drain(self.first_waiting..) {
            self.scopes.bind(identity, first);
            if !self.around.allows_shadowing {
                self.scopes.rename(identity);
            }
        }
    }

    fn label(&self, name: Name<'a>) -> Word<'a> {
        Word::Label(self.builder.name(name.unescaped().trim_start_matches('\'')))
    }

    fn bind_label(&mut self, node: Node<'a>, name: Name<'a>) -> Node<'a> {
        let identity = (self.label(name), self.around.sources.mark(node.span()));
        self.scopes.bind(identity, self.scopes.len());
        if !self.around.allows_shadowing {
            self.scopes.rename(identity);
        }
        self.renamed(node, name, Some(identity))
    }

    /// The binder that `word` means at `span`, if it means one in scope.
    fn resolve(&mut self, word: Word<'a>, span: Span) -> Option<Identity<'a>> {
        if !self.scopes.has_any(word) {
            return None;
        }
        let sources = self.around.sources;
        let in_scope = |mark: Option<Mark>| Some((word, mark)).filter(|&it| self.scopes.has(it));
        let own = sources.marks(span).map(Some).chain([None]).find_map(in_scope);
        let meant = own.or_else(|| {
            // A name that a template only uses may mean a variable of the template that has called it.
            let can_land = self.is_in_function && !self.is_function(word);
            can_land.then(|| sources.marks_of_callers(span).map(Some).find_map(in_scope))?
        });
        if let (Some(paste), Word::Variable(name)) = (sources.paste_at(span), word)
            && self.numbers.is_empty()
            && in_scope(sources.mark(paste))
                .is_some_and(|passed| Some(passed) != meant && passed.1.is_some())
        {
            self.warnings.push(passes_over(paste, name));
        }
        self.scopes.reach(word, meant);
        meant
    }

    fn is_function(&self, word: Word<'a>) -> bool {
        matches!(word, Word::Variable(name) if self.around.functions.contains(&name))
    }

    fn format_string(&mut self, format: FormatCall<'a>, call: Node<'a>) -> Node<'a> {
        let variables = format.variables(&self.builder).into_iter();
        let renamed = variables.map(|old| (old, self.node(Position::Expression, old)));
        let changes: Vec<_> = renamed.filter(|(old, new)| new != old).collect();
        format.with_changes(&self.builder, call, &changes)
    }

    /// Each word of raw text may be a variable.
    fn raw_text(&mut self, node: Node<'a>, string: Node<'a>) -> Node<'a> {
        let Some(text) = string.as_str() else { return node };
        let (mut renamed, mut done) = (String::new(), 0);
        for (start, word) in variables_in(text) {
            let old = self.builder.id(word).with_span(string.span());
            let new = self.node(
                if word.starts_with('\'') { Position::Label } else { Position::Expression },
                old,
            );
            if let Some(name) = new.as_id()
                && new != old
            {
                renamed.extend([&text[done..start], name.as_str()]);
                done = start + word.len();
            }
        }
        if done == 0 {
            return node;
        }
        let string =
            self.builder.with_contents(string, self.builder.str(&(renamed + &text[done..])));
        self.builder.with_args(node, &[string])
    }
}

/// Whether what `node` binds is seen behind it. The rest ends with the node.
fn keeps_its_bindings(node: Node<'_>) -> bool {
    match (node.head(), node.args()) {
        (Sym::Colon, &[subject, rest]) => !subject.is_call() && !takes_label(rest),
        (head, _) => matches!(
            head,
            Sym::Let | Sym::CoreLet | Sym::Var | Sym::CoreVar | Sym::Declare | Sym::AndAnd
        ),
    }
}

/// What a condition binds is not seen behind this.
fn is_else(part: Node<'_>) -> bool {
    part.sym() == Sym::Else || callee(part).is_some_and(|name| name.as_str().starts_with("#els"))
}

/// The words of Rust text that are no members, and the names in its format strings.
fn variables_in(text: &str) -> Vec<(usize, &str)> {
    let (mut found, mut start) = (Vec::new(), 0);
    while let Some(first) = text[start..].chars().next() {
        let (before, rest) = (text[..start].trim_end(), &text[start + first.len_utf8()..]);
        let length = if first == '"' && !(before.ends_with('\'') && rest.starts_with('\'')) {
            let string = &rest[..string_length(rest)];
            found.extend(format::names(string).map(|(at, name)| (start + 1 + at, name)));
            rest.len().min(string.len() + 1)
        } else if format::is_in_name(first) || first == '\'' {
            let length = rest.find(|c| !format::is_in_name(c)).unwrap_or(rest.len());
            let is_member =
                before.ends_with('.') && !before.ends_with("..") || before.ends_with("::");
            if !is_member && !rest[length..].starts_with(['\'', '"']) {
                found.push((start, &text[start..start + first.len_utf8() + length]));
            }
            length
        } else {
            0
        };
        start += first.len_utf8() + length;
    }
    found
}

/// The length of the string whose opening quote stands before `rest`.
fn string_length(rest: &str) -> usize {
    let mut is_escaped = false;
    let is_end = |c: char| {
        let ends = c == '"' && !is_escaped;
        is_escaped = c == '\\' && !is_escaped;
        ends
    };
    rest.find(is_end).unwrap_or(rest.len())
}

fn passes_over(paste: Span, name: Name<'_>) -> Diagnostic {
    Diagnostic::warning(
        paste,
        format!("this gives the caller's `{name}`, not the one that the template declares"),
    )
    .with_note("a pasted name belongs to the caller, also in a hygienic macro")
    .with_help("to mean the template's own variable, list its name: `unroll v in (a; b) { … }`")
}
