//! The steps that one file goes through.

use std::collections::BTreeMap;

use les_core::internal::Provenance;
use les_core::{Arena, Capture, Diagnostic, Limit, Source, Sources};
use memchr::memmem;

use super::code::Code;
use super::compute::Computer;
use super::find::{Computing, Finder};
use super::found::{Found, Site};
use super::imports::{self, Identity, Import};
use super::rule::REST;
use super::splice::Splicer;
use super::{Captured, Dialect, Match, Outcome, Purpose, Rules, errors, resolve, verify};
use crate::message::Message;

impl Rules<'_> {
    /// Whether `text` holds all the words of some rule. If not, it need not be read.
    pub fn may_match(&self, text: &[u8]) -> bool {
        self.candidates(text).next().is_some()
    }

    fn candidates(&self, text: &[u8]) -> impl Iterator<Item = usize> {
        let has_words = move |&rule: &usize| {
            self.rules[rule].words.iter().all(|word| memmem::find(text, word.as_bytes()).is_some())
        };
        (0..self.rules.len()).filter(has_words)
    }

    /// Applies the rules to the file `name`.
    ///
    /// # Errors
    /// If `text` cannot be read, or the new text could not.
    pub fn apply(&self, name: &str, text: &str) -> Result<Outcome, Vec<Message>> {
        let (arena, limits) = (Arena::new(), &self.options.limits);
        let mut sources = if self.computes() { self.sources.clone() } else { Sources::new() };
        let mut warnings = Vec::new();
        let source = sources.add(name, text).map_err(|fault| vec![fault]);
        if let (Ok(source), Dialect::Rust) = (&source, self.options.dialect) {
            sources.set_provenance(*source, Provenance::Data);
        }
        match source.and_then(|source| self.apply_to(&arena, source, &sources, &mut warnings)) {
            Ok(outcome) => {
                Ok(Outcome { warnings: resolve(&sources, &warnings, limits), ..outcome })
            }
            Err(faults) => Err(resolve(&sources, &faults, limits)),
        }
    }

    fn apply_to<'a>(
        &'a self,
        arena: &'a Arena,
        source: Source<'a>,
        sources: &Sources<'a>,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Outcome, Vec<Diagnostic>> {
        let (options, text) = (&self.options, source.text());
        let rules: Vec<_> =
            self.candidates(text.as_bytes()).map(|index| (index, &self.rules[index])).collect();
        if rules.is_empty() {
            return Ok(Outcome::default());
        }
        let (code, trees) = Code::read(arena, source, options.dialect, &options.limits)?;
        let rewrites = options.purpose != Purpose::Search;
        let computes = rules.iter().any(|(_, rule)| rule.computes());
        let mut computer =
            computes.then(|| Computer::new(arena, sources.clone(), &options.limits, &self.items));
        let computing = computer.as_mut().map(|computer| Computing {
            computer,
            surroundings: &self.surroundings,
            around: Vec::new(),
        });
        let mut found = Finder::new(arena, &code, &options.limits, &rules, rewrites)
            .with(computing)
            .find(&trees);
        for message in computer.into_iter().flat_map(Computer::finish) {
            match found.failed_at.filter(|_| message.is_error()) {
                Some(site) => found.errors.push(message.with_label(site, "for this match")),
                None => warnings.push(message),
            }
        }
        if !found.errors.is_empty() {
            return Err(std::mem::take(&mut found.errors));
        }
        let mut results = vec![None; found.sites.len()];
        let mut new_text = None;
        let changes =
            |site: &Site<'_, '_>| site.form.template.as_ref().is_some_and(|it| !it.is_pattern);
        if found.sites.iter().any(changes) {
            let mut is_wanted: Vec<_> = found.sites.iter().map(changes).collect();
            self.drop_conflicts(arena, &code, &found, &mut is_wanted, warnings);
            let draft = self
                .draft(arena, &code, &found, &is_wanted)
                .map_err(|why| vec![self.blame(arena, &code, &found, &is_wanted, why)])?;
            (new_text, results) = (Some(draft.text).filter(|new| new != text), draft.results);
        }
        let mut matches = Vec::new();
        for (site, result) in found.sites.iter().zip(results) {
            let stays = site.form.template.as_ref().is_some_and(|it| it.is_pattern);
            if !changes(site) || result.is_some() {
                let replacement = result.or_else(|| {
                    (stays && options.has_details).then(|| text[site.bytes.clone()].to_owned())
                });
                let captures = if options.has_details { captures(&code, site) } else { Vec::new() };
                matches.push(Match {
                    rule: site.rule,
                    bytes: site.bytes.clone(),
                    captures,
                    replacement,
                });
            }
        }
        matches.sort_by_key(|it| (it.bytes.start, std::cmp::Reverse(it.bytes.end)));
        Ok(Outcome { matches, text: new_text, warnings: Vec::new() })
    }

    /// Leaves a module's sites alone where a name that their rule imports means something else.
    fn drop_conflicts<'a>(
        &self,
        arena: &'a Arena,
        code: &Code<'a>,
        found: &Found<'_, 'a>,
        is_wanted: &mut [bool],
        warnings: &mut Vec<Diagnostic>,
    ) {
        let mut groups: BTreeMap<_, Vec<usize>> = BTreeMap::new();
        for (index, site) in
            found.sites.iter().enumerate().filter(|(index, site)| {
                is_wanted[*index] && !self.rules[site.rule].imports.is_empty()
            })
        {
            groups.entry((site.module, site.rule)).or_default().push(index);
        }
        let mut granted: Vec<(usize, &Import)> = Vec::new();
        for ((module, rule), indices) in groups {
            let sites: Vec<_> = indices.iter().map(|&index| &found.sites[index]).collect();
            let others: Vec<_> =
                granted.iter().filter(|it| it.0 == module).map(|it| it.1).collect();
            let wanted = &self.rules[rule].imports;
            match wanted
                .iter()
                .find_map(|import| imports::conflict(arena, code, found, &sites, import, &others))
            {
                Some(warning) => {
                    warnings.push(warning);
                    indices.iter().for_each(|&index| is_wanted[index] = false);
                }
                None => granted.extend(wanted.iter().map(|import| (module, import))),
            }
        }
    }

    /// The text with the wanted sites rewritten, or why that is no code.
    fn draft<'a>(
        &self,
        arena: &'a Arena,
        code: &Code<'a>,
        found: &Found<'_, 'a>,
        is_wanted: &[bool],
    ) -> Result<Draft, String> {
        let (options, most) = (&self.options, self.options.limits.get(Limit::FileSize));
        let mut splicer =
            Splicer::new(code, arena.builder(), found, is_wanted, options.has_details, most);
        splicer.file();
        let (mut text, results) = (splicer.page.text, splicer.results);
        if text.len() > most {
            return Err(format!("it would pass the file-size limit of {most} bytes"));
        }
        let mut wanted: BTreeMap<usize, Vec<&Import>> = BTreeMap::new();
        for (site, _) in found.sites.iter().zip(&results).filter(|(_, result)| result.is_some()) {
            for import in &self.rules[site.rule].imports {
                let list = wanted.entry(site.module).or_default();
                list.extend((!list.contains(&import)).then_some(import));
            }
        }
        let wanted: Vec<_> = wanted
            .into_iter()
            .map(|(module, list)| (imports::identity(&found.modules, module), list))
            .collect();
        if let Some(with_imports) = self.read_again(&text, &wanted)? {
            text = with_imports;
        }
        if options.purpose == Purpose::Write && code.is_rust() {
            verify::with_syn(code.text, &text)?;
        }
        Ok(Draft { text, results })
    }

    /// Makes sure that `text` can be read, and gives it with the imports that its modules want.
    fn read_again(
        &self,
        text: &str,
        wanted: &[(Identity<'_>, Vec<&Import>)],
    ) -> Result<Option<String>, String> {
        let (arena, options) = (Arena::new(), &self.options);
        let source = Sources::new().add("", text).map_err(|fault| fault.to_string())?;
        let (code, trees) =
            Code::read(&arena, source, options.dialect, &options.limits).map_err(|faults| {
                faults
                    .iter()
                    .find(|it| it.is_error())
                    .map_or(String::new(), |it| it.message().to_owned())
            })?;
        if wanted.is_empty() {
            return Ok(None);
        }
        let modules = Finder::new(&arena, &code, &options.limits, &[], false).find(&trees).modules;
        let with_imports = |index| {
            let identity = imports::identity(&modules, index);
            Some((modules[index], &wanted.iter().find(|it| it.0 == identity)?.1[..]))
        };
        Ok(Some(imports::add(&code, &Vec::from_iter((0..modules.len()).filter_map(with_imports)))))
    }

    /// Finds the first site that spoils the text, by halving their number.
    fn blame<'a>(
        &self,
        arena: &'a Arena,
        code: &Code<'a>,
        found: &Found<'_, 'a>,
        is_wanted: &[bool],
        mut why: String,
    ) -> Diagnostic {
        let (mut good, mut bad) = (0, is_wanted.len());
        while bad - good > 1 {
            let middle = good.midpoint(bad);
            let first_ones: Vec<_> =
                is_wanted.iter().enumerate().map(|(index, &it)| it && index < middle).collect();
            match self.draft(arena, code, found, &first_ones) {
                Ok(_) => good = middle,
                Err(cause) => (bad, why) = (middle, cause),
            }
        }
        let site = &found.sites[good];
        errors::spoils_file(code.source.span(site.bytes.clone()), &self.title(site.rule), &why)
    }
}

struct Draft {
    text: String,
    /// For each site that has been rewritten, what it became.
    results: Vec<Option<String>>,
}

fn captures(code: &Code<'_>, site: &Site<'_, '_>) -> Vec<(String, Captured)> {
    let each = site.captures.iter().filter(|(name, _)| *name != REST).map(|(name, capture)| {
        let bytes = |&node| match code.extent(node) {
            _ if site.form.takes_statements(name) => code.statement(node),
            extent if extent == code.bytes(node) => code.inner(node),
            extent => extent,
        };
        let captured = match capture {
            Capture::One(node) => Captured::One(bytes(&node)),
            Capture::Run(nodes) => Captured::Run(nodes.iter().map(bytes).collect()),
        };
        (name.to_string(), captured)
    });
    each.collect()
}
