//! `les search` and `les rewrite`: finds patterns in a file, and edits only the bytes that match.
//!
//! A `rule` is read once, in each way that it can be. For each file, `find` walks the trees and
//! tries the one matcher through `likeness`. `splice` then copies the file, and at each site has
//! `fill` write the template's text around the captures' text. `wrap` tells which of those
//! need parentheses.

mod allow;
mod code;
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

use les_core::{Arena, Diagnostic, Limits, Source, Sources};

use self::imports::Import;
use self::rule::Rule;
use self::side::Side;
use crate::expand::surface::Position;
use crate::message::{Message, Resolver};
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
        let mut rules = Rules { rules: Vec::new(), sources: Sources::new(), options };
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
        match written {
            Written::One(pattern, template) => {
                let pattern = whole(self.sources.add("<pattern>", pattern)?);
                let template =
                    template.map(|text| self.sources.add("<template>", text)).transpose()?;
                self.rules.push(self.rule(arena, pattern, template.map(whole))?);
            }
            Written::File(name, text) => {
                let source = self.sources.add(name, text)?;
                for written in rust::rules::read(source)? {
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
                            ..rule
                        }),
                        Err(fault) => faults.push(fault),
                    }
                }
            }
        }
        self.rules.iter_mut().for_each(|rule| rule.imports.extend(shared.iter().cloned()));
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
