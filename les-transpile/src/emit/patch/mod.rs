//! `les search` and `les rewrite`: finds patterns in a file, and edits only the bytes that match.
//!
//! A `rule` is read once, in each way that it can be. For each file, `find` walks the trees and
//! tries the one matcher through `likeness`. `splice` then copies the file, and at each site has
//! `fill` write the template's text around the captures' text. `wrap` tells which of those
//! need parentheses.

mod allow;
mod code;
mod compute;
mod context;
mod errors;
mod file;
mod fill;
mod find;
mod found;
mod hygiene;
mod imports;
mod likeness;
mod page;
mod rule;
mod side;
mod splice;
mod standing;
mod statements;
mod tall;
mod template;
mod verify;
mod wrap;

use std::ops::Range;

use les_core::internal::{Provenance, Sym};
use les_core::{Arena, Diagnostic, Limits, Node, Source, Sources, Span};

use self::compute::Computer;
use self::imports::Import;
use self::rule::Rule;
use self::side::Side;
use crate::expand::surface::Position;
use crate::message::{Message, Resolver};
use crate::read::rust::rules::WrittenRules;
use crate::read::rust::{self, Reader, Reading, lexer};

/// The language of the files and of the rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    /// Rust.
    #[default]
    Rust,
    /// LESv2.
    Les,
}

/// What a pattern or a template is read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// An expression.
    Expression,
    /// A type.
    Type,
    /// A pattern, as in a `match`.
    Pattern,
    /// Statements or items.
    Statements,
    /// An arm, a field or a parameter.
    Element,
}

impl Kind {
    fn position(self) -> Position {
        match self {
            Kind::Expression => Position::Expression,
            Kind::Type => Position::Type,
            Kind::Pattern => Position::Pattern,
            Kind::Statements => Position::Statement,
            Kind::Element => Position::Unknown,
        }
    }
}

/// What is done with a match.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    /// It is reported. Templates are checked, but not used.
    #[default]
    Search,
    /// The new text is made.
    Preview,
    /// The new text is made, and syn must accept it too.
    Write,
}

/// How rules are read and applied.
#[derive(Clone, Debug, Default)]
pub struct Options {
    /// See [`Dialect`].
    pub dialect: Dialect,
    /// See [`Purpose`].
    pub purpose: Purpose,
    /// The only kind of node to match.
    pub only: Option<Kind>,
    /// Paths that every rule imports.
    pub uses: Vec<String>,
    /// Code that must give `true` for a match of any rule.
    pub condition: Option<String>,
    /// Whether a [`Match`] has its captures and its replacement.
    pub has_details: bool,
    /// For the rules, and for each file.
    pub limits: Limits,
}

/// Rules as the user has given them.
#[derive(Clone, Copy, Debug)]
pub enum Written<'a> {
    /// A pattern, and any template.
    One(&'a str, Option<&'a str>),
    /// The name and the text of a file of rules.
    File(&'a str, &'a str),
}

/// Rules that any number of threads can apply.
pub struct Rules<'a> {
    rules: Vec<Rule<'a>>,
    /// The `comptime` items of a file of rules.
    items: Vec<Node<'a>>,
    /// Each `quote` that `inside` is given, by its place.
    surroundings: Vec<(Span, Rule<'a>)>,
    sources: Sources<'a>,
    options: Options,
}

/// What the rules have found in one file.
#[derive(Debug, Default)]
pub struct Outcome {
    /// In the order of the text, an outer match before those inside it.
    pub matches: Vec<Match>,
    /// The new text, if it differs.
    pub text: Option<String>,
    /// What has kept a site from being rewritten.
    pub warnings: Vec<Message>,
}

/// A place at which a rule applies.
#[derive(Debug)]
pub struct Match {
    /// The rule's index.
    pub rule: usize,
    /// Without parentheses.
    pub bytes: Range<usize>,
    /// By their names.
    pub captures: Vec<(String, Captured)>,
    /// What a rewrite has put there.
    pub replacement: Option<String>,
}

/// The bytes of a capture.
#[derive(Debug)]
pub enum Captured {
    /// Of `$x`.
    One(Range<usize>),
    /// Of each item of `$(..xs)`.
    Run(Vec<Range<usize>>),
}

impl<'a> Rules<'a> {
    /// Reads and checks the rules.
    ///
    /// # Errors
    /// One message for each faulty rule.
    pub fn new(
        arena: &'a Arena,
        written: Written<'a>,
        options: Options,
    ) -> Result<Self, Vec<Message>> {
        let mut rules = Rules {
            rules: Vec::new(),
            items: Vec::new(),
            surroundings: Vec::new(),
            sources: Sources::new(),
            options,
        };
        let mut faults = Vec::new();
        if let Err(fault) = rules.read(arena, written, &mut faults) {
            faults.push(fault);
        }
        if faults.is_empty() {
            Ok(rules)
        } else {
            Err(resolve(&rules.sources, &faults, &rules.options.limits))
        }
    }

    fn read(
        &mut self,
        arena: &'a Arena,
        written: Written<'a>,
        faults: &mut Vec<Diagnostic>,
    ) -> Result<(), Diagnostic> {
        let mut shared = Vec::new();
        for path in &self.options.uses {
            let source = self.sources.add("<use>", arena.builder().alloc_str(path))?;
            shared.extend(read_imports(arena, source, &self.options)?);
        }
        let whole = |source: Source<'a>| (source, 0..source.text().len());
        let mut texts = Vec::new();
        let mut add = |sources: &mut Sources<'a>, name, text, dialect| {
            let source = sources.add(name, text)?;
            if dialect == Dialect::Rust {
                sources.set_provenance(source, Provenance::Rust);
            }
            texts.push(source);
            Ok::<_, Diagnostic>(source)
        };
        let condition = self.options.condition.as_ref().map(|text| arena.builder().alloc_str(text));
        let condition =
            condition.map(|text| add(&mut self.sources, "<condition>", text, Dialect::Rust));
        let shared_condition =
            condition.map(|source| self.code(arena, source?, Reading::Condition)).transpose()?;
        match written {
            Written::One(pattern, template) => {
                let dialect = self.options.dialect;
                let pattern = whole(add(&mut self.sources, "<pattern>", pattern, dialect)?);
                let template = template
                    .map(|text| add(&mut self.sources, "<template>", text, dialect))
                    .transpose()?;
                self.rules.push(self.rule(arena, pattern, template.map(whole))?);
            }
            Written::File(name, text) => {
                let source = add(&mut self.sources, name, text, Dialect::Rust)?;
                let WrittenRules { rules, items } = rust::rules::read(source)?;
                for bytes in items {
                    let block = self.code(arena, source.part(bytes), Reading::Statements)?;
                    self.items.extend(block.args());
                }
                for written in rules {
                    let condition = written
                        .condition
                        .map(|bytes| self.code(arena, source.part(bytes), Reading::Condition));
                    let condition = condition.transpose()?;
                    let imports = written
                        .uses
                        .iter()
                        .map(|path| read_imports(arena, source.part(path.clone()), &self.options));
                    let imports = imports.collect::<Result<Vec<_>, _>>()?.concat();
                    match self.rule(
                        arena,
                        (source, written.pattern),
                        written.template.map(|bytes| (source, bytes)),
                    ) {
                        Ok(rule) => self.rules.push(Rule {
                            name: written.name,
                            message: written.message,
                            imports,
                            condition,
                            ..rule
                        }),
                        Err(fault) => faults.push(fault),
                    }
                }
            }
        }
        let builder = arena.builder();
        for rule in &mut self.rules {
            rule.imports.extend(shared.iter().cloned());
            let tests = rule.condition.into_iter().chain(shared_condition);
            let both =
                |own: Node<'a>, shared| builder.form(Sym::AndAnd, &[own, shared], own.span());
            rule.condition = tests.reduce(both).map(|test| compute::as_template(&builder, test));
        }
        if self.computes() {
            self.read_surroundings(arena, &texts)?;
            let limits = arena.memory().alloc(self.options.limits.clone());
            let mut computer = Computer::new(arena, self.sources.clone(), limits, &self.items);
            self.rules.iter().for_each(|rule| computer.check(rule));
            faults.extend(computer.finish().into_iter().filter(Diagnostic::is_error));
        }
        Ok(())
    }

    fn computes(&self) -> bool {
        self.rules.iter().any(Rule::computes)
    }

    fn code(
        &self,
        arena: &'a Arena,
        source: Source<'a>,
        reading: Reading,
    ) -> Result<Node<'a>, Diagnostic> {
        let table = lexer::lex(source.text()).map_err(|fault| rust::not_tokens(fault, source))?;
        Reader::new(arena, source, &table, &self.options.limits)
            .part(0..table.tokens().len(), reading)
    }

    /// Reads the `quote` of each `inside` as a pattern.
    fn read_surroundings(
        &mut self,
        arena: &'a Arena,
        texts: &[Source<'a>],
    ) -> Result<(), Diagnostic> {
        let templates = self.rules.iter().filter_map(|rule| rule.forms[0].template.as_ref());
        let conditions = self.rules.iter().filter_map(|rule| rule.condition);
        let code =
            conditions.chain(templates.flat_map(|it| it.roots.clone())).chain(self.items.clone());
        for quote in code.flat_map(compute::surroundings) {
            let Some((source, bytes)) = compute::bytes_of(texts, quote.args()[0].span()) else {
                continue;
            };
            let (inner, limits) = (bytes.start + 1..bytes.end - 1, &self.options.limits);
            let pattern = Side::read(arena, source, inner, Dialect::Rust, limits)?;
            self.surroundings.push((quote.span(), Rule::new(arena, &pattern, None, None)?));
        }
        Ok(())
    }

    fn rule(
        &self,
        arena: &'a Arena,
        pattern: (Source<'a>, Range<usize>),
        template: Option<(Source<'a>, Range<usize>)>,
    ) -> Result<Rule<'a>, Diagnostic> {
        let Options { dialect, only, purpose, ref limits, .. } = self.options;
        let read = |(source, bytes)| Side::read(arena, source, bytes, dialect, limits);
        let (pattern, template) = (read(pattern)?, template.map(read).transpose()?);
        let rule = Rule::new(arena, &pattern, template.as_ref(), only)?;
        if purpose == Purpose::Search && template.is_some() {
            Rule::new(arena, &pattern, None, only)
        } else {
            Ok(rule)
        }
    }

    /// How many rules there are.
    pub fn count(&self) -> usize {
        self.rules.len()
    }

    /// The rule's name and the first line of its docs.
    pub fn name_and_message(&self, rule: usize) -> (Option<&'a str>, Option<&'a str>) {
        (self.rules[rule].name, self.rules[rule].message)
    }

    /// The rule's name, or else the start of its pattern.
    pub fn title(&self, rule: usize) -> String {
        let Rule { name, span, .. } = self.rules[rule];
        let pattern = self.sources.locate(span).map_or("", |place| place.text());
        name.map_or_else(
            || format!("`{}`", pattern.split_whitespace().collect::<Vec<_>>().join(" ")),
            str::to_owned,
        )
    }

    /// The warning for a rule that has matched nothing.
    pub fn idle(&self, rule: usize) -> Message {
        Resolver::new(&self.sources).resolve(&errors::matches_nothing(&self.rules[rule]))
    }
}

fn read_imports(
    arena: &Arena,
    source: Source<'_>,
    options: &Options,
) -> Result<Vec<Import>, Diagnostic> {
    let table = lexer::lex(source.text()).map_err(|fault| rust::not_tokens(fault, source))?;
    let tree = Reader::new(arena, source, &table, &options.limits)
        .part(0..table.tokens().len(), Reading::UseTree)?;
    Ok(Import::all_in(tree))
}

fn resolve(sources: &Sources<'_>, diagnostics: &[Diagnostic], limits: &Limits) -> Vec<Message> {
    let mut resolver = Resolver::new(sources);
    diagnostics
        .iter()
        .take(limits.get(les_core::Limit::Messages))
        .map(|it| resolver.resolve(it))
        .collect()
}
